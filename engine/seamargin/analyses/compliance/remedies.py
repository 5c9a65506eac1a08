"""What it would take to reach the benchmark, as a table."""

import math
from collections.abc import Sequence

from seamargin.analyses.common import CO2_INTENSITY
from seamargin.analyses.compliance.cii import cii_chart, cii_table
from seamargin.analyses.compliance.eedi import details_table, sources_table
from seamargin.analyses.compliance.eexi import eexi_table, minimum_power_table
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.remedies import Remedy, remedies
from seamargin.inputs.study import Study
from seamargin.results.index import Verdict
from seamargin.results.result import StudyResult
from seamargin.rules.minimum_power import unverified_sources


def remedies_table(study: Study, remedies: Sequence[Remedy]) -> Table:
    benchmark, outcomes = Benchmark.of(study), [remedy.outcome for remedy in remedies]
    estimated = [remedy.changed or remedy.design.eedi.estimated for remedy in remedies]
    by_eiv = [benchmark.fitted_to_eivs(outcome.vessel.ship_type) is not None for outcome in outcomes]
    kind = "EEDI" if not any(by_eiv) else "EIV" if all(by_eiv) else "EEDI or EIV"

    def figure(label: str, name: str, unit: str, decimals: int) -> Column:
        return Column(label, [outcome.particulars[name] for outcome in outcomes], unit, decimals)

    def remark(remedy: Remedy) -> str:
        outcome = remedy.outcome
        if math.isnan(outcome.benchmark):
            return benchmark.why_none(outcome.vessel.ship_type)
        if remedy.changed:
            return "; ".join(["Not enough"] * (not outcome.reaches) + outcome.warnings)
        too_close = remedy.design.eedi.too_close(outcome.attained, outcome.benchmark)
        return "; ".join([Verdict.TOO_CLOSE.label] * too_close + outcome.warnings)

    columns = (
        Column("Design", [remedy.design.name for remedy in remedies]),
        Column("Change", [remedy.change for remedy in remedies]),
        Column(kind, [outcome.attained for outcome in outcomes], CO2_INTENSITY, 2, estimated=estimated),
        Column("Above", [outcome.deviation_pct for outcome in outcomes], "%", 1, deviation=True, estimated=estimated),
        figure("Speed", "speed_kn", "kn", 2),
        figure("MCR", "power_kw", "kW", 0),
        Column("Warning", [remark(remedy) for remedy in remedies]),
    )
    note = (
        f"Benchmark: {benchmark.label}. Each row is the changed design, evaluated afresh. Speed: the engine shrinks "
        "with it. Power: a smaller engine in the same ship. Deadweight: a larger ship of the same proportions with "
        "the same engine. Fuel: the same energy, without the tanks' weight or methane slip."
    )
    if any(remedy.design.eedi.estimated for remedy in remedies):
        note += " A change brings the middle of an estimate to the benchmark, not its whole range."
    if any(by_eiv):
        note += " A line fitted to EIVs is met by the design's own EIV, which no fuel changes."
    if unverified_sources():
        note += " The minimum power is that of level 1, whose present edition is unverified."
    return Table("What would it take?", columns, note)


def index_sheets(result: StudyResult) -> list[Sheet]:
    study, details = result.study, details_table(result)
    changes = [remedy for design in result.shown for remedy in remedies(study, design)]
    return [
        *([Sheet("EEDI details", (details,))] if len(details) else []),
        Sheet("EEXI and minimum power", (eexi_table(result), minimum_power_table(result))),
        Sheet("CII", (cii_table(result),), tuple(cii_chart(design) for design in result.shown)),
        Sheet("What would it take", (remedies_table(study, changes),)),
        Sheet("Rule sources", (sources_table(),)),
    ]
