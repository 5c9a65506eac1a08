from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from seamargin.analyses.analysis import Workings
from seamargin.analyses.exports import study_sheets
from seamargin.analyses.fleet.workbook import fleet_sheets
from seamargin.files.examples import load_example
from seamargin.files.sheets.exported import is_computed
from seamargin.files.sheets.read import read_fleet
from seamargin.files.workbook.write import write_workbook
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.rating import rate_fleet
from seamargin.inputs.errors import InputError
from seamargin.inputs.study import BenchmarkChoice, BenchmarkLine
from seamargin.results.evaluate import evaluate

SAMPLES = sorted((Path(__file__).parents[1] / "data" / "fleets").glob("*-*.*"))
OWN = """\
Name,Type,DWT,Service speed (kn),MCR (kW),Rank,Owner,Hull no,Max speed,Price †,EEDI
=SUM(A1),Bulk carrier,82000,14.123456789012345,9800,3,=Acme,007,15.5,31.5,
Bravo,Tug,400,12,3000,1,Total,A12,13,4,
Charlie,Tanker,105000,15,13500,2,,13,16,52,3.9
"""


def exported(fleet, path, benchmark=None):
    write_workbook(path, fleet_sheets(rate_fleet(fleet, 3, benchmark)))
    return path


def below_the_title(path, sheet="Fleet"):
    return list(openpyxl.load_workbook(path)[sheet].values)[2:]


def assert_same_ships(again, fleet):
    assert (list(again.values), list(again.own_columns)) == (list(fleet.values), list(fleet.own_columns))
    for name, values in fleet.values.items():
        np.testing.assert_array_equal(again.values[name], values, err_msg=name)
    for header, cells in fleet.own_columns.items():
        assert list(again.own_columns[header]) == list(cells)


@pytest.fixture
def own(tmp_path):
    (tmp_path / "own.csv").write_text(OWN, encoding="utf-8")
    return read_fleet(tmp_path / "own.csv")


@pytest.mark.parametrize("sample", [*SAMPLES, None], ids=lambda path: path.name if path else "own columns")
def test_an_export_imports_again_and_exports_the_same(sample, own, tmp_path):
    fleet = read_fleet(sample) if sample else own
    again = read_fleet(exported(fleet, tmp_path / "first.xlsx"))
    assert_same_ships(again, fleet)
    assert below_the_title(exported(again, tmp_path / "second.xlsx")) == below_the_title(tmp_path / "first.xlsx")


def test_an_own_column_headed_like_a_field_does_not_take_its_place(own, tmp_path):
    fleet = replace(own, own_columns={"Speed (kn)": np.array([20.0, 21.0, 22.0], object)})
    again = read_fleet(exported(fleet, tmp_path / "out.xlsx"))
    assert_same_ships(again, replace(fleet, own_columns={"Speed (kn) (own)": fleet.own_columns["Speed (kn)"]}))


def test_the_design_point_imports_again(tmp_path):
    (tmp_path / "in.csv").write_text(
        "Name,Type,DWT,MCR (kW),NCR (kW),Ts,Td,S.M.\nA,Tanker,50000,8000,6000,13.3,11,0.15"
    )
    fleet = read_fleet(tmp_path / "in.csv")
    assert_same_ships(read_fleet(exported(fleet, tmp_path / "out.xlsx")), fleet)


def test_an_export_of_the_first_release_keeps_its_draught(tmp_path):
    header = "Name,Type,Rank †,Deadweight (t),Draught (m),Summer draught (m),Design draught (m)"
    (tmp_path / "old.csv").write_text(f"{header}\nA,Tanker,1,50000,13.3,13.1,11", encoding="utf-8")
    fleet = read_fleet(tmp_path / "old.csv")
    assert [fleet.numbers(name)[0] for name in ("draught_m", "design_draught_m")] == [13.3, 11]
    assert list(fleet.own_columns) == ["Summer draught (m)"]


def test_the_fleet_of_a_study_imports_again(own, tmp_path):
    study = load_example("panamax-slender").model_copy(update={"fleet": own})
    write_workbook(tmp_path / "study.xlsx", study_sheets(Workings(evaluate(study))))
    again = read_fleet(tmp_path / "study.xlsx")
    assert_same_ships(again, own)
    assert not [problem for problem in again.problems if "also found" in problem.message]


def test_results_lead_as_plain_values_and_own_columns_follow(own, tmp_path):
    sheet = openpyxl.load_workbook(exported(own, tmp_path / "out.xlsx"))["Fleet"]
    headers = [" ".join(cell.value.split()) for cell in sheet[3]]
    assert headers[:6] == ["Name", "Type", "Attained † (g/t·nm)", "Index kind †", "Vs phase 3 † (%)", "Rank †"]
    assert headers[-5:] == ["Rank", "Owner", "Hull no", "Max speed", "Price †"]
    assert not any(map(is_computed, headers[-5:]))
    eiv = 3.1144 * (190 * 0.75 * 9800 + 215 * 0.05 * 9800) / (82000 * 14.123456789012345)
    assert sheet["C4"].value == pytest.approx(eiv)
    assert sheet["E4"].value == pytest.approx(100 * (eiv / (0.7 * 961.79 * 82000**-0.477) - 1))
    assert sheet["A4"].value == "=SUM(A1)"
    assert not [cell for row in sheet for cell in row if cell.data_type == "f"]


def test_a_fitted_line_and_its_outlier_are_listed_and_drawn(tmp_path):
    sizes = np.geomspace(20_000, 200_000, 15)
    index = 500 * sizes**-0.4 * np.where(np.arange(15) == 7, 2, 1)
    ships = [f"Ship {n},Tanker,{size},{value}" for n, (size, value) in enumerate(zip(sizes, index, strict=True))]
    (tmp_path / "in.csv").write_text("\n".join(["Name,Type,DWT,EEDI", *ships]))
    fleet = read_fleet(tmp_path / "in.csv")
    benchmark = Benchmark(BenchmarkChoice(line=BenchmarkLine.FITTED, less_pct=20), 3, fleet)
    path = exported(fleet, tmp_path / "out.xlsx", benchmark)
    assert below_the_title(path, "Fitted lines")[1][:5] == ("Tanker", pytest.approx(500), pytest.approx(0.4), 14, 1)
    outlier = below_the_title(path, "Outliers")[1]
    assert (*outlier[:2], outlier[6]) == ("Ship 7", 9, pytest.approx(100))
    header, first = (row[4] for row in below_the_title(path)[:2])
    assert (header, first) == ("Vs fitted line less 20 % † (%)", pytest.approx(25))
    (chart,) = openpyxl.load_workbook(path)["Fleet charts"]._charts
    drawn = {series.tx.strRef.strCache.pt[0].v for series in chart.series}
    assert drawn >= {"Fitted line", "Outliers", "Fitted line less 20 %"}
    assert_same_ships(read_fleet(path), fleet)


def test_a_fleet_with_no_result_still_exports(own, tmp_path):
    bare = replace(own, values={name: own.values[name] for name in ("name", "deadweight_t")})
    path = exported(bare, tmp_path / "out.xlsx")
    assert [row[0] for row in below_the_title(path)[1:4]] == ["=SUM(A1)", "Bravo", "Charlie"]


@pytest.mark.parametrize(("lock", "program"), [("~$out.xlsx", "Excel"), (".~lock.out.xlsx#", "LibreOffice")])
def test_a_workbook_that_is_open_stays_whole(own, tmp_path, lock, program):
    path = tmp_path / "out.xlsx"
    path.write_text("old")
    (tmp_path / lock).touch()
    with pytest.raises(InputError, match=f"out.xlsx: it is open in {program}"):
        exported(own, path)
    assert path.read_text() == "old"
