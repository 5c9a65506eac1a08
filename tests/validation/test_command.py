"""`seamargin validate` passes as the engine is, and fails when the engine is wrong."""

import json
import math
from dataclasses import fields, replace

import openpyxl
import pytest

from seamargin.cli.main import main
from seamargin.hydro import power
from seamargin.hydro.holtrop import Holtrop
from seamargin.validation import report
from seamargin.validation.checks import Figure, Kind, Miss, declare_study


def scale_resistance(monkeypatch, factor):
    correct = Holtrop.resistance

    def scaled(self, speed_m_s):
        parts = correct(self, speed_m_s)
        forces = [field.name for field in fields(parts) if field.name.endswith("_n")]
        return replace(parts, **{name: factor * getattr(parts, name) for name in forces})

    monkeypatch.setattr(Holtrop, "resistance", scaled)


def scale_propeller_power(monkeypatch, factor):
    correct = power.open_water_power_w
    monkeypatch.setattr(power, "open_water_power_w", lambda *arguments: factor * correct(*arguments))


def validate(capsys, *, exits):
    assert main(["validate", "--json"]) == exits
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("scale", "caught_by"),
    [
        pytest.param(scale_resistance, {"holtrop-1982", "holtrop-1984", "kcs-tank-test"}, id="resistance"),
        pytest.param(scale_propeller_power, {"holtrop-1982"}, id="propeller power"),
    ],
)
def test_15_per_cent_more_fails_the_validation(scale, caught_by, monkeypatch, capsys):
    scale(monkeypatch, 1.15)
    answer = validate(capsys, exits=1)
    failed = [each for each in answer["checks"] + answer["known_differences"] if not each["ok"]]
    assert caught_by <= {each["study"] for each in failed}
    assert answer["ok"] is False
    assert sum(row["failed"] for row in answer["summary"]) == len(failed)


def test_the_json_keeps_its_keys_and_counts_each_figure_once(capsys):
    answer = validate(capsys, exits=0)
    checks, known, summary = answer["checks"], answer["known_differences"], answer["summary"]
    shared = {"study", "item", "published", "computed", "kind", "ok"}
    assert set(checks[0]) == shared | {"tolerance", "fitted"}
    assert set(known[0]) == shared | {"reason", "found_pct", "expected_pct", "band_points"}
    assert answer["ok"] is True
    assert summary == [
        {
            "kind": kind,
            "passed": sum(each["kind"] == kind for each in checks),
            "known_differences": sum(each["kind"] == kind for each in known),
            "failed": 0,
        }
        for kind in ("measured", "published_example", "other_program", "fitted", "arithmetic")
    ]


@pytest.fixture
def a_failing_study(monkeypatch):
    @declare_study(Kind.MEASURED)
    def figures():
        yield Figure("met", 10, 10, 1)
        yield Figure("missed", 10, 12, 1)
        yield Figure("as explained", 10, 12, 1, known=Miss(+20, 1, "why"))
        yield Figure("grown", 10, 13, 1, known=Miss(+20, 1, "why"))
        yield Figure("no number", 10, math.nan, 1, known=Miss(+20, 1, "why"))

    monkeypatch.setattr(report, "STUDIES", {"trial": figures})


@pytest.mark.usefixtures("a_failing_study")
def test_text_and_workbook_name_each_failure_and_the_size_found(capsys, tmp_path):
    assert main(["validate", "-o", str(tmp_path / "validation.xlsx")]) == 1
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "trial missed 10.00 12.00 outside the tolerance of 1" in lines
    assert "trial grown 10.00 13.00 found +30.0 %, expected +20.0 ± 1" in lines
    assert "measured 1 1 3" in lines
    sheets = openpyxl.load_workbook(tmp_path / "validation.xlsx").sheetnames
    assert sheets == ["Checks", "Known differences", "Failed", "Summary"]


@pytest.mark.usefixtures("a_failing_study")
def test_a_result_that_is_no_number_fails_as_null(capsys):
    last = validate(capsys, exits=1)["known_differences"][-1]
    assert (last["computed"], last["found_pct"], last["ok"]) == (None, None, False)
