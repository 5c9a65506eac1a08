"""The report's optional chapters: rivals, uncertainty, emissions and the outlook."""

from collections.abc import Iterator

from seamargin.charts import outlook_path
from seamargin.charts.assumptions import cautions_table
from seamargin.charts.cii import cii_table
from seamargin.charts.emissions import eu_chart, exhaust_table
from seamargin.charts.method_ranking import MethodRankingCharts
from seamargin.charts.uncertainty import UncertaintyCharts
from seamargin.design.method_ranking import rankings
from seamargin.design.uncertainty import rivals_of, spread
from seamargin.files.report.blocks import Block, Listing, Paragraph
from seamargin.files.rival_sheets import rival_sheets
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.results.emissions import emissions
from seamargin.results.result import StudyResult
from seamargin.voyage.priorities import Priority

_NOTHING_TO_COMPARE = Paragraph("The study has no second design that can be compared with the base design.")


def rivals(result: StudyResult) -> Iterator[Block]:
    sheets = rival_sheets(result)
    if not sheets:
        yield _NOTHING_TO_COMPARE
        return
    yield Paragraph(f"Each design is weighed as an investment against the base design, {result.base.name}.")
    for sheet in sheets:
        yield from map(Listing, sheet.tables)
        yield from sheet.charts


def how_sure(result: StudyResult) -> Iterator[Block]:
    if not rivals_of(result):
        yield _NOTHING_TO_COMPARE
        return
    drawn = spread(result)
    sure, methods = UncertaintyCharts(drawn), MethodRankingCharts(rankings(drawn))
    yield Paragraph(f"The comparison is repeated with the uncertain inputs drawn from their ranges. {sure.verdict()}")
    yield from (Listing(sure.table()), sure.chance_chart(), Listing(sure.ranges_table()))
    yield from (Paragraph(methods.verdict()), Listing(methods.table()), Listing(methods.equal_speed_table()))


def emitted(result: StudyResult) -> Iterator[Block]:
    found = emissions(result, Priority.COST)
    yield Paragraph("The exhaust of the round trip at the speeds of least cost, and the yearly carbon intensity (CII).")
    yield from (Listing(exhaust_table(found)), Listing(cii_table(result)))
    if any(design.sails and found.of[design].eu_applies and found.of[design].in_scope_pct for design in result.shown):
        yield eu_chart(found)


def outlook(result: StudyResult) -> Iterator[Block]:
    found = evaluate_outlook(result.study)
    yield Paragraph(
        f"This scenario is of a whole fleet ({found.name}), not of the designs. {outlook_path.verdict(found)}"
    )
    yield from (outlook_path.waterfall_chart(found), Listing(outlook_path.path_table(found)))
    yield outlook_path.cost_curve(found)
    if found.cautions:
        yield Listing(cautions_table(found.cautions))
