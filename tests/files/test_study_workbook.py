from pathlib import Path

import openpyxl
import pytest

from seamargin.analyses.analysis import Workings
from seamargin.analyses.design.sweep import sweep_sheets
from seamargin.analyses.exports import study_sheets
from seamargin.design.exploration import sweep_designs
from seamargin.files.examples import load_example
from seamargin.files.sheets.read import read_fleet
from seamargin.files.workbook.write import write_workbook
from seamargin.inputs.design_space import Range, Variable
from seamargin.inputs.fields import MONEY, Number
from seamargin.inputs.outlook import Outlook
from seamargin.inputs.record import declared_fields
from seamargin.results.evaluate import evaluate

FLEET = Path(__file__).parents[2] / "docs" / "sample-fleet.csv"


@pytest.fixture
def study():
    example = load_example("panamax-slender")
    return example.replace(
        designs=example.designs[:2],
        design_space=example.design_space.replace(ranges=(Range(variable=Variable.BEAM, low=32, high=38, steps=3),)),
        uncertainty=example.uncertainty.replace(draws=declared_fields(type(example.uncertainty))["draws"].low),
    )


def written(sheets, path):
    write_workbook(path, sheets)
    return openpyxl.load_workbook(path)


def test_the_contents_lead_to_every_sheet_and_the_fleet_follows_the_summary(study, tmp_path):
    study = study.replace(fleet=read_fleet(FLEET), outlook=Outlook(target_cut_pct=70))
    book = written(study_sheets(Workings(evaluate(study))), tmp_path / "study.xlsx")
    assert book.sheetnames[:4] == ["Contents", "Summary", "Fleet", "Fleet charts"]
    assert {"Speed charts", "Sweep", "Outlook", "Chart data"} <= set(book.sheetnames)
    _, links, descriptions = zip(*book["Contents"].iter_rows(min_row=4), strict=True)
    assert [cell.value for cell in links] == book.sheetnames[1:]
    assert [cell.hyperlink.location for cell in links] == [f"'{name}'!A1" for name in book.sheetnames[1:]]
    assert all(cell.value and not cell.alignment.wrap_text for cell in descriptions)


@pytest.mark.filterwarnings("error:Unable to read chart")
def test_a_study_with_all_prices_zero_gets_its_workbook_and_its_sweep(study, tmp_path):
    prices = [
        name
        for name, field in declared_fields(type(study.market)).items()
        if isinstance(field, Number) and MONEY in field.unit and field.low == 0 and getattr(study.market, name)
    ]
    study = study.replace(
        market=study.market.replace(**dict.fromkeys(prices, 0)),
        designs=tuple(design.replace(daily_rate=0) for design in study.designs),
    )
    book = written(study_sheets(Workings(evaluate(study))), tmp_path / "study.xlsx")
    assert next(row[2:4] for row in book["Summary"].values if row[0] == "Cost at least cost") == (0, 0)
    assert {"Uncertainty", "Ranking by method", "Optimum"} <= set(book.sheetnames)
    sweep = written(sweep_sheets(sweep_designs(study)), tmp_path / "sweep.xlsx")["Sweep"]
    assert sorted(cell.value for cell in sweep["A"][3:6]) == [32, 35, 38]
