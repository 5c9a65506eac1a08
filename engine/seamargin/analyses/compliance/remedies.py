"""What it would take to reach the benchmark, as a table."""

import math
from collections.abc import Sequence

from seamargin.analyses.analysis import Analysis, TableLook, Workings
from seamargin.analyses.common import cargo_axis, design_colour, per_cargo
from seamargin.analyses.compliance.eedi import sources_table
from seamargin.analyses.compliance.eexi import PAGE
from seamargin.charts.bars import plain_bars
from seamargin.charts.description import Chart, Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.remedies import Remedy, remedies
from seamargin.inputs.study import Study
from seamargin.quantities import Q, Quantity
from seamargin.results.index import Verdict
from seamargin.results.result import DesignResult
from seamargin.rules.minimum_power import unverified_sources

TITLE = "Meeting the EEDI"


def remedies_chart(study: Study, remedies: Sequence[Remedy], design: DesignResult) -> Chart:
    own = [each for each in remedies if each.design.name == design.name and each.design.sails]
    own = [each for each in own if each.outcome.reaches or not each.changed]
    names, costs = [each.change for each in own], [study.route.unit_t * each.cost_per_t for each in own]
    colours, axis = [design_colour(design.position)] * len(own), cargo_axis(study, Q.cost_per_t("Least cost"), 0)
    return plain_bars(f"Changes that are enough: {design.name}", axis, names, costs, colours, horizontal=True)


def remedies_table(study: Study, remedies: Sequence[Remedy]) -> Table:
    benchmark, outcomes = Benchmark.of(study), [remedy.outcome for remedy in remedies]
    estimated = [remedy.changed or remedy.design.eedi.estimated for remedy in remedies]
    by_eiv = [benchmark.fitted_to_eivs(outcome.vessel.ship_type) is not None for outcome in outcomes]
    kind = "EEDI" if not any(by_eiv) else "EIV" if all(by_eiv) else "EEDI or EIV"

    def figure(quantity: Quantity, name: str) -> Column:
        return Column.of(quantity, [outcome.particulars[name] for outcome in outcomes])

    def remark(remedy: Remedy) -> str:
        outcome = remedy.outcome
        if math.isnan(outcome.benchmark):
            return benchmark.why_none(outcome.vessel.ship_type)
        if remedy.changed:
            return "; ".join(["Not enough"] * (not outcome.reaches) + remedy.warnings)
        too_close = remedy.design.eedi.too_close(outcome.attained, outcome.benchmark)
        return "; ".join([Verdict.TOO_CLOSE.label] * too_close + remedy.warnings)

    cost, unit_t = per_cargo(study, Q.cost_per_t("Least cost"))
    columns = (
        Column.of(Q.design, [remedy.design.name for remedy in remedies]),
        Column.of(Q.remedy, [remedy.change for remedy in remedies]),
        Column.of(Q.attained(kind), [outcome.attained for outcome in outcomes], estimated=estimated),
        Column.of(
            Q.deviation_from_benchmark_pct("Vs benchmark"),
            [outcome.deviation_pct for outcome in outcomes],
            deviation=True,
            estimated=estimated,
        ),
        Column.of(Q.guarantee_speed_kn, [remedy.speed_kn for remedy in remedies]),
        Column.of(cost, [unit_t * each.cost_per_t if each.design.sails else None for each in remedies]),
        figure(Q.power_kw("SMCR"), "power_kw"),
        Column.of(Q.warning, [remark(remedy) for remedy in remedies]),
    )
    note = (
        f"Benchmark: {benchmark.label}. Each row is the changed design, evaluated afresh. Speed: the engine shrinks "
        "with it. Power: a smaller engine in the same ship. Deadweight: a larger ship of the same proportions with "
        "the same engine. Fuels and devices have their usual figures, or those of a design that has them priced. "
        "Changes that are enough come first, cheapest first by their least cost; those not priced follow."
    )
    if any(remedy.design.eedi.estimated for remedy in remedies):
        note += " A change brings the middle of an estimate to the benchmark, not its whole range."
    if any(by_eiv):
        note += " A line fitted to EIVs is met by the design's own EIV, which no fuel changes."
    if unverified_sources():
        note += " Either level of the minimum power is enough; both rest on unverified figures."
    return Table(TITLE, columns, note)


def _table(workings: Workings) -> Table:
    study, designs = workings.study, workings.result.shown
    return remedies_table(study, [remedy for design in designs for remedy in remedies(study, design)])


_SHEET = Sheet(TITLE, holds="Changes that would bring each design to the benchmark")
_SOURCES = Sheet("Rule sources", holds="Each rule, its date, and what it was checked against")
REMEDIES = Analysis(
    key="remedies",
    title=TITLE,
    compute=_table,
    looks=[TableLook("remedies", None, lambda table: table, sheet=_SHEET)],
)
SOURCES = Analysis(
    key="rule_sources",
    title="Rules",
    compute=lambda _: sources_table(),
    live=True,
    looks=[TableLook("sources", PAGE, lambda table: table, sheet=_SOURCES)],
)
ANALYSES = (REMEDIES, SOURCES)
