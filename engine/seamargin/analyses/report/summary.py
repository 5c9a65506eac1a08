"""The report's first page: the guarantee, what is met and what is not, and the designs side by side."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from seamargin.analyses.analysis import Workings
from seamargin.analyses.common import counted, featured, listed, table_by_design, trade_words
from seamargin.analyses.compliance.overview import COMPLIANCE, Compliance, Outcome, compliance_listing
from seamargin.analyses.design.comparison import cost_charts
from seamargin.analyses.design.rivals import RIVALS
from seamargin.analyses.powering.summary import IN_SERVICE, compared_rows, speed_words
from seamargin.analyses.propulsion.guarantee import GUARANTEE, sentence
from seamargin.analyses.report.wording import Wording
from seamargin.analyses.voyage.priorities import has_arrival
from seamargin.charts.blocks import Block, Listing, Notice, Paragraph
from seamargin.charts.cells import over_pct
from seamargin.charts.description import Column, Table
from seamargin.design.rivals import unpriced_differences
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.caution_lines import Weight, caution_lines
from seamargin.results.methods import calm_words
from seamargin.results.result import DesignResult, StudyResult
from seamargin.voyage.trip import Trip

STANDING = Notice(
    "Standing of this report",
    "This report is a concept estimate from main dimensions, by the methods that it names. It does not replace model "
    "tests, sea trials or an EEDI technical file verified by a recognised organisation. Some constants of the IMO's "
    "and the EU's rules are taken from secondary sources, and are to be confirmed with the class society before "
    "contract.",
)
_HEADERS = {
    Q.mean_speed_kn: "Made good",
    Q.fuel_t_per_day: "Fuel",
    Q.cost_per_t: "Cost",
    Q.cost_vs_base_pct: "Cost vs base",
    Q.co2_g_per_tnm: "CO₂",
    Q.co2_vs_base_pct: "CO₂ vs base",
    Q.least_cost_speed_kn: "Ordered speed",
}
_WARNING_LETTERS = 600
_TIE_PCT = 0.5
_MOST_PAYBACKS = 3


def summary(workings: Workings) -> Iterator[Block]:
    result, found = workings.result, workings.of(COMPLIANCE)
    verb, equal = "compares" if len(result.shown) > 1 else "assesses", speed_words(result.equal_speed_kn)
    scope = f"This report {verb} {counted(len(result.shown), 'design')} on {trade_words(result)}."
    yield Paragraph(" ".join((scope, *_cheapest(found), *_paybacks(workings), *_failures(found))))
    design = featured(result)
    power = calm_words(result.study.methods, [design.vessel])
    ncr = " The NCR is estimated from built ships." * (design.vessel.service_load_pct is None)
    basis = f"A prediction for the main engine, without tolerance, in calm deep water, clean hull. Power: {power}."
    yield Notice("Guarantee point", f"{sentence(workings.of(GUARANTEE), design)}\n{basis}{ncr}")
    yield compliance_listing(found)
    base = f" The base design is {result.base.name}." * (result.shown != (result.base,))
    late = " The arrival time does not bind these figures." * has_arrival(result.study)
    note = " ".join((IN_SERVICE + base + late, *_second_fuels(result)))
    yield Listing(_compared(result, f"The round trip, ordered to sail at {equal}", note, equal=True))
    yield from _warnings(result)
    yield Listing(_compared(result, "The round trip at the speed of least cost", "", equal=False))
    if result.sailing_designs:
        yield cost_charts(result)[0]


def _cheapest(found: Compliance) -> Iterator[str]:
    result = found.result
    base, designs = result.base, result.sailing_designs
    if len(designs) < 2:
        return

    def leader(trip: Callable[[DesignResult], Trip]) -> tuple[DesignResult, str]:
        best = min(designs, key=lambda design: float(trip(design).cost_per_t))
        saved_pct = -float(over_pct(trip(best).cost_per_t, trip(base).cost_per_t)) if base.sails else math.nan
        if best is base:
            return best, f"the base design, {best.name}"
        if saved_pct < _TIE_PCT:
            return best, f"{best.name}, but by only {saved_pct:.1f}\u00a0%, which is a tie with the base design"
        return best, best.name + f", {saved_pct:.1f}\u00a0% below the base design" * (saved_pct > 0)

    (equal, first), (best, second) = leader(result.at_equal_speed), leader(lambda design: design.at_speed["cost"])
    yield f"At {speed_words(result.equal_speed_kn)}, the cheapest to carry the cargo is {first}."
    yield f"With each at its own least-cost speed it is {second}."
    if unpriced := dict.fromkeys(
        name for each in (equal, best) for name in unpriced_differences(each.vessel, base.vessel)
    ):
        yield f"That leaves out the price of: {'; '.join(unpriced)}."


def _paybacks(workings: Workings) -> Iterator[str]:
    """Of those that cost more to build, if the report has that chapter."""
    study, life_years = workings.study, workings.study.market.ship_life_years
    others = workings.of(RIVALS).others if ReportSection.RIVALS in study.tender.sections else ()
    for each in [each for each in others if each.extra_price > 0][:_MOST_PAYBACKS]:
        years, at = each.payback_years, f"at {float(each.trip.mean_speed_kn):.1f}\u00a0kn"
        pays = f"pays back in {years:.1f} years, undiscounted," if years <= life_years else "does not pay back"
        yield f"{each.design.name} {pays} {at}."


def _second_fuels(result: StudyResult) -> Iterator[str]:
    for design in result.shown:
        if dual := design.vessel.dual_fuel:
            time_pct = result.estimate(("designs", design.position, "dual_fuel", "time_pct")) or dual.time_pct or 0
            yield f"{design.name} burns {dual.fuel.label} {time_pct:.0f}\u00a0% of the time."
    if any(Fuel.LNG in (d.vessel.fuel, d.vessel.dual_fuel and d.vessel.dual_fuel.fuel) for d in result.shown):
        yield "The CO₂ leaves out methane slip."


def _failures(found: Compliance) -> Iterator[str]:
    for outcome, lead in ((Outcome.FAILS, "Not met"), (Outcome.DOUBTFUL, "Needs attention")):
        subjects = [(each, designs) for each in found.checks if (designs := found.designs_with(each, outcome))]
        if subjects:
            yield f"{lead}: {'; '.join(f'{each.label}{_whose(found.result, designs)}' for each, designs in subjects)}."


def _whose(result: StudyResult, designs: Sequence[DesignResult]) -> str:
    if len(designs) == len(result.shown):
        return " (all designs)" * (len(designs) > 1)
    return f" ({designs[0].name if len(designs) == 1 else counted(len(designs), 'design')})"


def _warnings(result: StudyResult) -> Iterator[Notice]:
    """In full, as far as the page has room."""
    lines = [line for line in caution_lines(result.cautions) if line.weight is not Weight.NOTE]
    texts = [Wording(result.study).text(" ".join(line.groups(len(result.shown)))) for line in lines]
    told = [text for text, length in zip(texts, accumulate(map(len, texts)), strict=True) if length <= _WARNING_LETTERS]
    if texts:
        rest = [] if told == texts else ["All are listed in bold under the cautions."]
        yield Notice("To be heeded", "\n".join((*told, *rest)), warning=True)


def _compared(result: StudyResult, title: str, note: str, *, equal: bool) -> Table:
    """A design is a row, so that twelve fit the page."""
    table = table_by_design(title, result.study, result.shown, compared_rows(result, equal=equal))
    _, units, *designs = table.columns

    def outside(design: DesignResult) -> bool:
        trip, curve = result.at_equal_speed(design) if equal else design.at_speed["cost"], result.power_curve(design)
        return bool(np.interp(trip.mean_speed_kn, curve.speed_kn, curve.out_of_range) > 0.5)

    if names := [design.name for design in result.sailing_designs if outside(design)]:
        note = f"{note} This speed lies outside the range of a method or a measured curve for {listed(names)}.".strip()
    columns = (
        Column.of(
            replace(quantity(header, unit=units.values[row], decimals=designs[0].decimals_at(row)), key=key),
            [design.values[row] for design in designs],
            deviation=designs[0].is_deviation(row),
        )
        for row, key in enumerate(table.row_keys)
        for quantity, header in _HEADERS.items()
        if quantity.covers(key)
    )
    return Table(title, (Column.of(Q.design, [design.label for design in designs]), *columns), note)
