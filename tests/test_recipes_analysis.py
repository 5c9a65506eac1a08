"""An analysis is declared once, and nothing finds a figure by its label."""

import json
from collections import Counter

import openpyxl
import pytest

from recipes import copy_of_product
from seamargin import evaluate, load_example, save_study
from seamargin.analyses.analysis import Workings
from seamargin.analyses.catalogue import all_analyses
from seamargin.analyses.design.sweep import sweep_data
from seamargin.analyses.exports import printed_tables, study_data, study_sheets
from seamargin.analyses.powering.summary import summary_table
from seamargin.analyses.report.whole import tender_report
from seamargin.charts.blocks import Listing
from seamargin.design.exploration import sweep_designs
from seamargin.files.examples import world_fleet
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity

CREW = """
from seamargin.analyses.analysis import Analysis, Inputs, TableLook
from seamargin.analyses.common import Row, table_by_design
from seamargin.charts.sheet import Sheet
from seamargin.inputs.assumptions import Crew
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q


def crew_days(workings):
    size = workings.study.voyage.crew.size
    return workings.result, {design: size * float(design.at_speed["design"].days) for design in workings.result.designs}


def crew_table(answer):
    result, days = answer
    return table_by_design("Crew", result.study, result.shown, [Row(Q.crew_days, days.get)])


CREW = Analysis(
    key="crew_days",
    title="Crew",
    compute=crew_days,
    inputs=[Inputs("Manning", Crew, ("voyage", "crew"))],
    looks=[TableLook("table", "Crew", crew_table, sheet=Sheet("Crew", holds="Days of work"), printed=True)],
    data=lambda workings, design: workings.of(CREW)[1][design],
    section=ReportSection.VOYAGE,
)
ANALYSES = (CREW,)
"""
RECORD = """class Crew(Record):
    size: Annotated[float, Number("Persons", "On board.", "", 1, 99, 0, group="Manning")] = 20.0


"""
IN_THE_WINDOW = """
from seamargin.analyses.analysis import Workings
from seamargin.analyses.report.whole import tender_report
from seamargin_gui.shell.application import application, unattended_window

app, window = application(), unattended_window(None, None)
window.show()
row = window.go_to_field(("voyage", "crew", "size"))
window.document.edit("Crew", row.path, 30)
app.processEvents()
window.settle()
print(window.view.page_name, window.view.page("Crew").part("table").view.table.columns[2].values[0])
chapters = tender_report(Workings(window.document.result)).chapters
print([chapter.title for chapter in chapters for block in chapter.blocks if "crew_days" in repr(block)])
"""


def test_a_new_analysis_takes_four_files_and_reaches_every_output(tmp_path):
    product, study = copy_of_product(tmp_path), load_example("kamsarmax-tender")
    product.write("seamargin/analyses/voyage/crew.py", CREW)
    product.edit("seamargin/analyses/catalogue.py", '"charter"', '"charter", "crew"')
    product.edit("seamargin/quantities.py", "    # The voyage\n", '    crew_days = Quantity("Crew days", "days", 0)\n')
    holder = "class VoyageAssumptions(Record):\n"
    product.edit("seamargin/inputs/assumptions.py", holder, f"{RECORD}{holder}    crew: Crew = Crew()\n")
    days = float(evaluate(study).base.at_speed["design"].days)

    save_study(study.replace(designs=study.designs[:1]), product.folder / "study.seamargin")
    run = ("-m", "seamargin", "run", "study.seamargin")
    assert json.loads(product.run(*run, "--json"))["designs"][0]["crew_days"] == pytest.approx(20 * days)
    assert "Crew days" in product.run(*run, "-o", "study.xlsx")
    book = openpyxl.load_workbook(product.folder / "study.xlsx", read_only=True)
    assert any(row[1:3] == ("Crew", "Days of work") for row in book["Contents"].values)
    assert any(row[:3] == ("Crew: Manning", "Persons", 20) for row in book["Inputs"].values)
    assert any(row[2:3] == (pytest.approx(20 * days),) for row in book["Crew"].values)
    on_page, in_report = product.run("-c", IN_THE_WINDOW).splitlines()
    assert (on_page.split()[0], float(on_page.split()[1])) == ("Crew", pytest.approx(30 * days))
    assert in_report == repr([ReportSection.VOYAGE.label])


@pytest.fixture(scope="module")
def result():
    study = load_example("short-sea")
    return evaluate(
        study.replace(
            designs=study.designs[:4],
            base_design=None,
            fleet=world_fleet(),
            outlook={"target_cut_pct": 70},
            design_space={"ranges": [{"variable": "beam_m", "low": 14, "high": 18, "steps": 3}]},
            uncertainty={"draws": 200},
            tender={"sections": list(ReportSection)},
        )
    )


def every_table(workings):
    yield from (table for sheet in study_sheets(workings) for table in sheet.tables)
    blocks = (block for chapter in tender_report(workings).chapters for block in chapter.blocks)
    yield from (block.table for block in blocks if isinstance(block, Listing))
    yield from printed_tables(workings)


def test_every_column_and_quantity_has_a_key_of_its_own_in_its_table(result):
    for table in every_table(Workings(result)):
        for keys in ([column.key for column in table.columns], table.row_keys):
            assert all(keys) and len(set(keys)) == len(keys), (table.title, keys)


def test_a_missing_key_raises(result):
    table = summary_table(result)
    for lookup in (table.column, table.rows):
        with pytest.raises(KeyError, match="has no crew_days"):
            lookup(Quantity("SMCR", key="crew_days"))


def test_no_figure_of_any_output_depends_on_a_label(result, monkeypatch):
    def figures():
        tables = every_table(Workings(result))
        return [(table.row_keys, [column.key for column in table.columns], len(table)) for table in tables]

    before = figures()
    for quantity in vars(Q).values():
        # An exported fleet's headers are its file format, which the reader must know again.
        if isinstance(quantity, Quantity) and quantity not in (Q.attained, Q.index_kind, Q.rank, Q.benchmark):
            monkeypatch.setitem(vars(quantity), "label", "Renamed")
    assert figures() == before


def test_an_export_works_each_analysis_out_once(result, monkeypatch):
    calls = Counter()
    for analysis in all_analyses():

        def counted(workings, *values, analysis=analysis, compute=analysis.compute):
            calls[analysis.key, *values] += 1
            return compute(workings, *values)

        monkeypatch.setitem(vars(analysis), "compute", counted)
    workings = Workings(result)
    assert list(every_table(workings)) and study_data(workings)
    assert ("uncertainty",) in calls and set(calls.values()) == {1}


def test_the_three_building_prices_have_keys_of_their_own():
    study = load_example("panamax-slender")
    design = study.designs[0].replace(daily_rate=15_000)
    market = study.market.replace(series_ships=2, series_saving_pct=10)
    study = study.replace(
        designs=[design],
        market=market,
        design_space={"ranges": [{"variable": "beam_m", "low": 32, "high": 36, "steps": 3}]},
    )
    (data,) = study_data(Workings(evaluate(study)))["designs"]
    single_m, swept = data["particulars"]["building_price_m"], sweep_data(sweep_designs(study))["base"]
    (scored,) = (score for score in data["scorecard"] if score["figure"] == "building_price_m")
    assert swept["series_price_m"] == swept["building_price_m"] == pytest.approx(0.95 * single_m, rel=1e-3)
    assert (scored["quantity"], scored["value"]) == ("investment_m", pytest.approx((15_000 - 2000) * 350 / 0.11 / 1e6))
