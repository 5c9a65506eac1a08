"""The workbook's sheets on the seas, what they cost, and how far the methods agree."""

from seamargin.charts.description import Column, Table
from seamargin.charts.method_spread import MethodCharts
from seamargin.charts.seaway import SeawayCharts
from seamargin.files.workbook.sheet import Sheet
from seamargin.inputs.power_curve import MeasuredCurve
from seamargin.inputs.sea import Scatter
from seamargin.inputs.vessel import Vessel
from seamargin.results.result import StudyResult


def seaway_sheets(result: StudyResult) -> list[Sheet]:
    study = result.study
    seaway, methods = SeawayCharts(result), MethodCharts(study, study.base_index)
    scatters = tuple(_scatter_table(sea.name, sea.scatter) for sea in study.seas if sea.scatter)
    curves = tuple(_curve_table(design, curve) for design in study.designs for curve in design.curves)
    return [
        Sheet("Seaway", (seaway.margin_table(),), seaway.all(), filters=False),
        Sheet("Spread of methods", (methods.table(),), methods.all(), filters=False),
        *([Sheet("Scatter tables", scatters, filters=False)] if scatters else []),
        *([Sheet("Measured curves", curves, filters=False)] if curves else []),
    ]


def _scatter_table(name: str, scatter: Scatter) -> Table:
    by_period = zip(scatter.periods_s, zip(*scatter.shares, strict=True), strict=True)
    return Table(
        f"{name}: shares of the time",
        (Column("Hs", scatter.heights_m, "m"), *(Column(f"{period_s:g} s", shares) for period_s, shares in by_period)),
        f"Periods: {scatter.period_kind.label}. The table takes the place of this sea's wave height and period.",
    )


def _curve_table(design: Vessel, curve: MeasuredCurve) -> Table:
    draught = "" if curve.draught_m is None else f" at {curve.draught_m:g} m"
    other_hull = " It is another hull's, and is carried over by the method's ratio." * design.carries_over
    return Table(
        f"{design.name}: measured curve{draught}",
        (Column("Speed", curve.speeds_kn, "kn", 2), Column(curve.quantity.label, curve.powers_kw, "kW", 0)),
        f"{curve.use.label}. Source: {curve.source or 'not stated'}.{other_hull}",
    )
