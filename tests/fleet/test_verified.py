import json

import numpy as np
import openpyxl
import pytest
from pytest import approx

from seamargin import evaluate, load_example
from seamargin.analyses.compliance.eedi import eedi_chart, eedi_table
from seamargin.charts.description import Band
from seamargin.cli.main import main
from seamargin.files.study_file import study_from_text, study_text
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.verified import verified_eedis
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import BenchmarkChoice

VERIFIED = Benchmark(BenchmarkChoice(line="verified"), 3)


@pytest.mark.parametrize(
    ("ship_type", "deadweight_t", "quartiles"),
    [  # rows of THETIS-MRV 2023; the MR tankers are two groups, of 31 and 16 ships
        ("bulk_carrier", 61_228, (3.8, 3.86, 3.92)),
        ("bulk_carrier", 180_667, (2.41, 2.46, 2.52)),
        ("container", 199_489, (7.48, 7.57, 7.62)),
        ("tanker", 49_999, (np.array([4.16, 4.19, 4.48]) ** 31 * np.array([4.03, 4.11, 4.18]) ** 16) ** (1 / 47)),
    ],
)
def test_the_curves_pass_through_the_classes(ship_type, deadweight_t, quartiles):
    lower, upper = verified_eedis()[ship_type].quartiles(np.array(deadweight_t))
    assert (lower, VERIFIED.value(ShipType(ship_type), deadweight_t), upper) == approx(tuple(quartiles))


@pytest.mark.parametrize("ship_type", verified_eedis())
def test_the_median_falls_with_size_without_a_step_or_a_corner(ship_type):
    verified = verified_eedis()[ship_type]
    sizes = np.geomspace(*verified.reach_t, 2000)
    median, (lower, upper) = verified.median(sizes), verified.quartiles(sizes)
    slopes = np.diff(np.log(median)) / np.diff(np.log(sizes))
    assert (slopes < 0).all() and np.abs(np.diff(slopes)).max() < 0.002
    assert (lower < median).all() and (median < upper).all()


def test_the_command_rates_against_them_and_says_where_it_cannot(tmp_path, capsys):
    sheet = tmp_path / "ships.csv"
    sheet.write_text(
        "name,ship_type,deadweight_t,speed_kn,power_kw,EEDI\nCape,bulk_carrier,180667,14,15000,2.214\n"
        "Newcastlemax,bulk_carrier,208000,14,16000,\nHandy,bulk_carrier,35000,14,6000,5\nGas,gas_carrier,50000,16,13000,6\n"
    )
    command = ["fleet", str(sheet), "--benchmark", "verified"]
    assert main([*command, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    ships, problems = answer["ships"], " ".join(problem["message"] for problem in answer["problems"])
    assert ships[0]["deviation_from_benchmark_pct"] == approx(-10)
    assert [ship["extrapolated"] for ship in ships] == [False, True, False, False]
    assert [ship["benchmark"] for ship in ships[2:]] == [None, None]
    for words in ("1 of 3 ships", "from 49,000 to 226,000 dwt", "no verified EEDIs of this type", "EIV is set against"):
        assert words in problems
    assert main([*command, "-o", str(tmp_path / "fleet.xlsx")]) == 0
    book = openpyxl.load_workbook(tmp_path / "fleet.xlsx")
    assert "Vs median verified EEDI" in str(list(book["Fleet"].values))
    assert "THETIS-MRV" in str(list(book["Fleet methods"].values))


def test_the_chart_has_them_for_the_types_that_have_any():
    chart = eedi_chart(ShipType.BULK_CARRIER, 3, ())
    (band,) = (series for series in chart.series if isinstance(series, Band))
    assert [np.interp(61_228, band.x, edge) for edge in (band.base, band.y)] == approx([3.8, 3.92])
    assert "74 ships built from 2014 to 2023 (EMSA" in chart.note and "scrubbers" in chart.note
    for benchmark in (None, VERIFIED):
        chart = eedi_chart(ShipType.GAS_CARRIER, 3, (), benchmark=benchmark)
        assert not chart.keys and ("no verified EEDIs" in chart.note) == (benchmark is not None)


def test_a_design_with_no_verified_peers_is_told_why():
    study = load_example("short-sea")
    study = study.replace(rules=study.rules.replace(benchmark=VERIFIED.choice))
    assert "no verified EEDIs of this type" in eedi_table(evaluate(study)).note
    assert study_from_text(study_text(study)) == study
