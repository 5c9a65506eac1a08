"""The workbook's sheets on how sure the comparison of the designs is."""

from seamargin.charts.description import Table
from seamargin.charts.method_ranking import MethodRankingCharts
from seamargin.charts.uncertainty import UncertaintyCharts
from seamargin.charts.uncertainty_bands import band_charts
from seamargin.charts.uncertainty_tornado import tornadoes
from seamargin.design.method_ranking import rankings
from seamargin.design.uncertainty import rivals_of, spread
from seamargin.files.workbook.sheet import Sheet
from seamargin.results.result import StudyResult


def uncertainty_sheets(result: StudyResult) -> list[Sheet]:
    if not rivals_of(result):
        return []
    drawn = spread(result)
    sure, methods = UncertaintyCharts(drawn), MethodRankingCharts(rankings(drawn))
    swings = (chart for chart in tornadoes(drawn, result.base) if chart.y.categories)
    charts = (sure.chance_chart(), *swings, *band_charts(drawn, max(sure.chances, key=sure.chances.__getitem__)))
    by_method = (_said(methods.table(), methods.verdict()), methods.equal_speed_table())
    return [
        Sheet("How sure", (_said(sure.table(), sure.verdict()), sure.ranges_table()), charts, filters=False),
        Sheet("Ranking by method", by_method, (methods.chart(),), filters=False),
    ]


def _said(table: Table, verdict: str) -> Table:
    return Table(table.title, table.columns, f"{verdict} {table.note}")
