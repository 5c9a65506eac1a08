"""`seamargin validate` passes as the engine is, and fails when the engine is wrong."""

import json
import math
from dataclasses import replace

import openpyxl
import pytest

from seamargin.cli.main import main
from seamargin.hydro import power
from seamargin.hydro.calibrated import Calibrated
from seamargin.hydro.harvald import Harvald
from seamargin.hydro.hollenbach import Hollenbach
from seamargin.hydro.holtrop import Holtrop
from seamargin.validation import report
from seamargin.validation.checks import Figure, Kind, Miss, declare_study
from seamargin.voyage.burning import Burning
from seamargin.voyage.engines import Engines


def validate(capsys, *, exits):
    assert main(["validate", "--json"]) == exits
    return json.loads(capsys.readouterr().out)


def more(value):
    return 1.15 * value


def more_of_each_force(parts):
    return replace(parts, **{name: more(value) for name, value in vars(parts).items() if name.endswith("_n")})


def more_on_the_test_bed(engines):
    return replace(engines, main_sfc_g_kwh=more(engines.main_sfc_g_kwh))


FAULTS = {
    "Holtrop's resistance": (
        Holtrop,
        "resistance",
        more_of_each_force,
        {"holtrop-1984", "kcs-tank-test", "built-ships"},
    ),
    "Harvald's resistance": (Harvald, "resistance_n", more, {"guldhammer-harvald-peer", "built-ships"}),
    "Hollenbach's resistance": (Hollenbach, "resistance_n", more, {"hollenbach-peer", "powering-derived"}),
    "calibrated resistance": (Calibrated, "resistance_n", more, {"kcs-tank-test", "built-ships"}),
    "propeller power": (power, "open_water_power_w", more, {"holtrop-1982", "powering-derived", "built-ships"}),
    "SFOC on the test bed": (Engines, "of", more_on_the_test_bed, {"built-ships"}),
    "SFOC in service": (Burning, "main_t_h", more, {"built-ships", "tankers"}),
}


@pytest.mark.parametrize(("owner", "name", "spoil", "caught_by"), FAULTS.values(), ids=FAULTS)
def test_15_per_cent_more_fails_the_validation(owner, name, spoil, caught_by, monkeypatch, capsys):
    correct = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: spoil(correct(*arguments)))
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
