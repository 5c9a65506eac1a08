"""The report's first page: which design leads, and all of them side by side."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from seamargin.analyses.analysis import Workings
from seamargin.analyses.common import CO2_INTENSITY, counted, featured, listed, stopped, trade_words, unit_in
from seamargin.analyses.powering.summary import cost_parts, particulars_table, summary_table, trip_rows
from seamargin.analyses.propulsion.guarantee import GUARANTEE, sentence
from seamargin.analyses.report.wording import Wording
from seamargin.analyses.voyage.priorities import BY_PRIORITY, late_arrivals
from seamargin.charts.bars import stacked_bars
from seamargin.charts.blocks import Block, Finding, Findings, Listing, Notice, Paragraph
from seamargin.charts.cells import fixed, over_pct
from seamargin.charts.description import Axis, Chart, Column, Table
from seamargin.design.rivals import unpriced_differences
from seamargin.inputs.fields import MONEY
from seamargin.inputs.methods import CalmMethod
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.index import Verdict
from seamargin.results.result import DesignResult, StudyResult

STANDING = Notice(
    "Standing of this report",
    "This report is a concept estimate from main dimensions, by the methods that it names. It is not a verified "
    "technical file: it does not replace model tests, sea trials or an EEDI technical file verified by a recognised "
    "organisation.",
)
_AGAINST_BASE = (Q.cost_vs_base_pct, Q.co2_vs_base_pct)
_COLUMNS = (
    Q.speed_kn,
    Q.power_kw,
    Q.least_cost_speed_kn("Best speed"),
    Q.fuel_t_per_day("Fuel"),
    Q.cost_per_t("Cost"),
    Q.cost_vs_base_pct("Cost vs base"),
    Q.co2_g_per_tnm("CO₂"),
    Q.co2_vs_base_pct("CO₂ vs base"),
    Q.eedi("EEDI"),
    Q.eedi_deviation_pct("EEDI vs required"),
)
_DIMENSIONS = (Q.lpp_m, Q.beam_m, Q.draught_m, Q.deadweight_t, Q.design_draught_m, Q.block_coefficient, Q.lightweight_t)
_MOST_NAMED = 3
_WARNING_LETTERS = 400


def summary(workings: Workings) -> Iterator[Block]:
    result = workings.result
    yield Paragraph(" ".join((_scope(result), *_verdicts(workings))))
    yield Paragraph(sentence(workings.of(GUARANTEE), featured(result)))
    if findings := tuple(_findings(result)):
        yield Findings(findings)
    yield from _warnings(result)
    yield Listing(_comparison(result))
    yield Listing(Table("Main dimensions", _turned(particulars_table(result), _DIMENSIONS)))
    if any(design.sails for design in result.shown):
        yield _cost_chart(result)
    yield STANDING


def _scope(result: StudyResult) -> str:
    verb = "compares" if len(result.shown) > 1 else "assesses"
    return f"This report {verb} {counted(len(result.shown), 'design')} on {trade_words(result)}."


def _cost(design: DesignResult) -> float:
    return float(design.at_speed["cost"].cost_per_t) if design.sails else math.nan


def _co2(design: DesignResult) -> float:
    return float(design.at_speed["cost"].co2_g_per_tnm) if design.sails else math.nan


def _least(designs: Sequence[DesignResult], value_of: Callable[[DesignResult], float]) -> DesignResult | None:
    return min((design for design in designs if math.isfinite(value_of(design))), key=value_of, default=None)


def _verdicts(workings: Workings) -> Iterator[str]:
    result = workings.result
    base, cheapest = result.base, _least(result.shown, _cost)
    if cheapest is not None and len(result.shown) > 1:
        lead = f"{cheapest.name} carries the cargo at the least cost"
        saved_pct = -float(over_pct(_cost(cheapest), _cost(base)))
        if cheapest is base:
            yield f"{lead}, and is the base design."
        else:
            yield f"{lead}, {saved_pct:.1f}\u00a0% below the base design." if saved_pct > 0 else f"{lead}."
        if unpriced := unpriced_differences(cheapest.vessel, base.vessel):
            yield f"That leaves out the price of: {'; '.join(unpriced)}."
    yield from stopped(result.shown)
    yield _eedi_verdict(result.shown)
    measured = [bool(design.vessel.measurements) for design in result.shown]
    if result.study.methods.calm is CalmMethod.CALIBRATED and not all(measured):
        yield "Power is calibrated to built ships" + (" where none was measured." if any(measured) else ".")
    yield from _limits_of_the_trade(workings)
    if not any(caution.serious for caution in result.cautions):
        notes = result.cautions and ReportSection.BASIS in result.study.tender.sections
        yield "No warning applies" + ("; the cautions are notes on what the figures rest on." if notes else ".")


def _limits_of_the_trade(workings: Workings) -> Iterator[str]:
    result = workings.result
    short = {caution.design for caution in result.cautions if caution.path[-1:] == ("draught_limit_m",)}
    if count := sum(design.name in short for design in result.shown):
        yield f"A draught limit cuts the cargo of {_share(count, result)}."
    if any(leg.passage_days for leg in result.study.route.legs):
        voyage = workings.of(BY_PRIORITY)
        late = sum(bool(late_arrivals(voyage, design)) for design in result.shown)
        missed = f", which is out of reach for {_share(late, result)}" if late else ""
        yield f"The figures on this page are not bound by the arrival time{missed}."


def _share(count: int, result: StudyResult) -> str:
    if count < len(result.shown):
        return counted(count, "design")
    return "every design" if count > 1 else "the design"


def _warnings(result: StudyResult) -> Iterator[Notice]:
    """In full, as far as the page has room."""
    warnings = [
        Wording(result.study).text(str(replace(caution, advice=""))) for caution in result.cautions if caution.serious
    ]
    lengths = accumulate(map(len, warnings))
    told = [text for text, length in zip(warnings[:_MOST_NAMED], lengths, strict=False) if length <= _WARNING_LETTERS]
    if warnings:
        rest = [] if told == warnings else ["Every warning is listed in bold under the cautions."]
        heading = f"{counted(len(warnings), 'warning').capitalize()}: the figures may be far off"
        yield Notice(heading, "\n".join((*told, *rest)), warning=True)


def _eedi_verdict(designs: Sequence[DesignResult]) -> str:
    ruled = [design for design in designs if math.isfinite(design.eedi.deviation_pct)]
    if not ruled:
        return "No required EEDI applies."
    basis = "On estimated figures" if any(design.eedi.estimated for design in ruled) else "On the stated figures"
    meeting, close, failing = (
        [design.name for design in ruled if design.eedi.verdict is verdict] for verdict in Verdict
    )

    def named(names: Sequence[str]) -> str:
        if len(names) == len(designs):
            return "every design" if len(names) > 1 else "the design"
        few = 0 < len(names) <= _MOST_NAMED and sum(map(len, names)) < 80
        return listed(names) if few else counted(len(names), "design")

    meets = "meet" if 1 < len(meeting) < len(designs) else "meets"
    if close:
        said = f"whether {named(close)} will meet the required EEDI is too close to call"
        said += f"; {named(meeting)} {meets} it" if meeting else ""
        said += f"; {named(failing)} {'do' if len(failing) > 1 else 'does'} not meet it" if failing else ""
    elif len(designs) == 1 and not meeting:
        said = "the design does not meet the required EEDI"
    else:
        only = "only " * (0 < len(meeting) < len(designs))
        said = f"{only}{named(meeting)} {meets} the required EEDI"
    exempt = len(designs) - len(ruled)
    return f"{basis}, {said}" + (f"; none applies to {counted(exempt, 'design')}." if exempt else ".")


def _findings(result: StudyResult) -> Iterator[Finding]:
    designs, several = result.shown, len(result.shown) > 1
    if best := _least(designs, _cost):
        unit = unit_in(result.study, f"{MONEY}/t")
        yield Finding("Lowest cost" if several else "Cost", fixed(_cost(best), 2), unit, best.name)
    if best := _least(designs, _co2):
        label = "Lowest CO₂ at best speed" if several else "CO₂ at best speed"
        yield Finding(label, fixed(_co2(best), 2), CO2_INTENSITY, best.name)
    if best := _least(designs, lambda design: design.eedi.deviation_pct):
        label = "Best EEDI against required" if several else "EEDI against required"
        unit = "%, estimated" if best.eedi.estimated else "%"
        unit = "%, too close to call" if best.eedi.verdict is Verdict.TOO_CLOSE else unit
        yield Finding(label, fixed(best.eedi.deviation_pct, 1, signed=True), unit, best.name)


def _cost_chart(result: StudyResult) -> Chart:
    """Of the same trips as the table above it, so that their totals agree."""
    designs = list(result.sailing_designs)
    rows = {row.quantity: row for row in trip_rows(result.study, lambda design: design.at_speed["cost"])}
    parts = {part.label: np.array(list(map(rows[part.quantity].value, designs))) for part in cost_parts(result.study)}
    return stacked_bars(
        "Cost per tonne of cargo at the best speed",
        Axis("Cost", unit_in(result.study, f"{MONEY}/t"), 0),
        [design.name for design in designs],
        {name: costs for name, costs in parts.items() if costs.any()},
        horizontal=True,
    )


def _comparison(result: StudyResult) -> Table:
    alone = result.shown == (result.base,)
    shown = [quantity for quantity in _COLUMNS if not (alone and quantity in _AGAINST_BASE)]
    return Table(
        "Main results" if alone else "The designs compared",
        _turned(summary_table(result), shown),
        "The best speed is that of least cost; fuel at sea, cost and CO₂ are at that speed. Negative is better."
        + ("" if alone else f" The base design is {result.base.name}."),
    )


def _turned(table: Table, quantities: Sequence[Quantity]) -> tuple[Column, ...]:
    """Some rows of a table by design as columns, so that a design is a row and twelve fit the page."""
    _, units, *designs = table.columns
    columns = (
        Column.of(
            quantity(unit=units.values[row], decimals=designs[0].decimals_at(row)),
            [design.values[row] for design in designs],
            deviation=[design.is_deviation(row) for design in designs],
            estimated=[design.is_estimate(row) for design in designs],
        )
        for quantity in quantities
        for row in table.rows(quantity)
    )
    return Column.of(Q.design, [design.label for design in designs]), *columns
