"""The designs side by side: the headline figures, and the round trip at each speed that matters."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from seamargin.analyses.common import CO2_INTENSITY, Row, sailing_row, table_by_design, unit_in
from seamargin.analyses.compliance.eedi import benchmark_note, on_estimates, range_rows, verdict_rows
from seamargin.analyses.powering.speed import power_range_rows
from seamargin.charts.cells import decimals_for
from seamargin.charts.description import Table
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.standing import design_standing
from seamargin.inputs.fields import MONEY
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import Values, deviation_pct
from seamargin.voyage.trip import Trip

PRIORITIES = {"design": "design speed", "cost": "least-cost speed", "emissions": "least-CO₂ speed"}


@dataclass(frozen=True)
class Headline:
    label: str
    value: float
    unit: str
    decimals: int
    help: str
    change: float | None
    """From the base design; None for the base itself."""
    change_unit: str = "%"
    lower_is_better: bool = True
    is_deviation: bool = False
    estimated: bool = False
    too_close: bool = False


def headlines(result: StudyResult, design: DesignResult) -> tuple[Headline, ...]:
    base = None if design is result.base else result.base

    def relative(label: str, unit: str, value_of: Callable[[DesignResult], Values], help: str) -> Headline:
        value = float(value_of(design))
        base_value = float(value_of(base)) if base else 0.0
        change = float(deviation_pct(value, base_value)) if base_value else None
        return Headline(
            label, value, unit_in(result.study, unit), decimals_for(value, 4 if MONEY in unit else 3), help, change
        )

    def best(each: DesignResult) -> Trip:
        return each.at_speed["cost"]

    speed_kn = design.speeds_kn["cost"]
    low_kw, high_kw = design.trial_power_range_kw
    figures = (
        relative(
            "Trial power",
            "kW",
            lambda each: each.particulars["calm_design_power_kw"],
            f"Brake power in calm water with a clean hull, at {design.vessel.speed_kn:g} kn and the design draught of "
            f"{design.particulars['design_draught_m']:.2f} m. Likely range: {low_kw:,.0f} to {high_kw:,.0f} kW.",
        ),
        Headline(
            "Best speed",
            speed_kn,
            "kn",
            1,
            "The ordered speed of least cost for the round trip.",
            speed_kn - base.speeds_kn["cost"] if base else None,
            "kn",
            lower_is_better=False,
        ),
        relative("Fuel", "t/day", lambda each: best(each).fuel_t_per_sea_day, "Mean at sea, at the best speed."),
        relative("Cost", f"{MONEY}/t", lambda each: best(each).cost_per_t, "Per tonne of cargo, at the best speed."),
        relative("CO₂", CO2_INTENSITY, lambda each: best(each).co2_g_per_tnm, "Round trip, at the best speed."),
        _eedi_headline(result, design),
    )
    # A round trip that cannot be sailed has no figures, and none to compare with.
    blank = {} if design.sails else {"value": math.nan}
    blank |= {} if design.sails and result.base.sails else {"change": math.nan}
    return (figures[0], *(replace(figure, **blank) for figure in figures[1:-1]), figures[-1])  # type: ignore[arg-type]


def _eedi_headline(result: StudyResult, design: DesignResult) -> Headline:
    benchmark = Benchmark.of(result.study).for_index(design.eedi)
    own_pct, base_pct = (
        design_standing(each, Benchmark.of(result.study)).deviation_pct for each in (design, result.base)
    )
    label = f"phase {benchmark.phase}" if benchmark.is_required and design.eedi.phase is not None else "benchmark"
    standing, note, index = design_standing(design, benchmark), benchmark_note(benchmark, [design]), design.eedi
    kind, too_close = standing.kind, index.too_close(standing.index, standing.benchmark)
    if index.estimated:
        note += f" The EEDI is estimated as {index.attained:.2f}; likely range: {index.low:.2f} to {index.high:.2f}."
    return Headline(
        f"{kind} too close to call" if too_close else f"{kind} vs {label}",
        own_pct,
        "%",
        1,
        f"The attained {kind} against the benchmark: {benchmark.label}. Negative is better.{note}",
        None if design is result.base else own_pct - base_pct,
        "points",
        is_deviation=True,
        estimated=index.estimated,
        too_close=too_close,
    )


def summary_table(result: StudyResult) -> Table:
    def at(priority: str, value_of: Callable[[Trip], Values]) -> Callable[[DesignResult], Values]:
        return lambda design: value_of(design.at_speed[priority]) if design.sails else math.nan

    def against_base(value_of: Callable[[DesignResult], Values]) -> Callable[[DesignResult], object]:
        base_value = value_of(result.base)
        return lambda design: deviation_pct(value_of(design), base_value) if base_value else None

    def particular(label: str, name: str, unit: str, decimals: int) -> Row:
        return Row(label, unit, decimals, lambda d: d.particulars[name], lambda d: getattr(d.vessel, name) is None)

    cost, co2 = at("cost", lambda trip: trip.cost_per_t), at("cost", lambda trip: trip.co2_g_per_tnm)
    rows = (
        Row("Design speed", "kn", 1, lambda design: design.vessel.speed_kn),
        particular("Design draught", "design_draught_m", "m", 2),
        Row("Calm power at design speed", "kW", 0, lambda design: design.particulars["calm_design_power_kw"]),
        *power_range_rows(),
        particular("Engine MCR", "power_kw", "kW", 0),
        Row("Least-cost speed", "kn", 1, at("cost", lambda trip: trip.speed_kn)),
        Row("Fuel at that speed", "t/day", 1, at("cost", lambda trip: trip.fuel_t_per_sea_day)),
        Row("Cost at that speed", f"{MONEY}/t", 2, cost),
        Row("Cost against the base", "%", 1, against_base(cost), deviation=True),
        Row("CO₂ at that speed", CO2_INTENSITY, 2, co2),
        Row("CO₂ against the base", "%", 1, against_base(co2), deviation=True),
        Row("Least-CO₂ speed", "kn", 1, at("emissions", lambda trip: trip.speed_kn)),
        Row("Attained EEDI", CO2_INTENSITY, 2, lambda design: design.eedi.attained, on_estimates),
        *range_rows(result.shown),
        Row("Phase", "", 0, lambda design: design.eedi.phase),
        Row("Required EEDI", CO2_INTENSITY, 2, lambda design: design.eedi.required),
        *verdict_rows("EEDI against required"),
    )
    note = (
        f"The base design is {result.base.name}. Calm power is on trial, at the design draught. The low and high ends "
        "are meant to hold eight built ships in ten."
    )
    return table_by_design(result.study.title or "Summary", result.study, result.shown, rows, note)


def trip_rows(trip_of: Callable[[DesignResult], Trip]) -> tuple[Row, ...]:
    def row(label: str, unit: str, decimals: int, value_of: Callable[[Trip], Values]) -> Row:
        return sailing_row(label, unit, decimals, lambda design: value_of(trip_of(design)))

    return (
        row("Mean speed at sea", "kn", 1, lambda trip: trip.mean_speed_kn),
        row("Round trip", "days", 1, lambda trip: trip.days),
        row("Cargo per trip", "t", 0, lambda trip: trip.cargo_t),
        row("Cargo per year", "t", 0, lambda trip: trip.per_year(trip.cargo_t)),
        row("Fuel per trip", "t", 1, lambda trip: trip.fuel_t),
        row("Fuel per tonne", "kg/t", 2, lambda trip: 1e3 * trip.per_tonne(trip.fuel_t)),
        row("Fuel per tonne-mile", CO2_INTENSITY, 2, lambda trip: 1e6 * trip.per_tonne_mile(trip.fuel_t)),
        row("Fuel per day at sea", "t/day", 1, lambda trip: trip.fuel_t_per_sea_day),
        row("Fuel per day, with port time", "t/day", 1, lambda trip: trip.per_day(trip.fuel_t)),
        row("Fuel per year", "t", 0, lambda trip: trip.per_year(trip.fuel_t)),
        row("CO₂ per tonne", "kg/t", 1, lambda trip: 1e3 * trip.per_tonne(trip.co2_t)),
        row("CO₂ per tonne-mile", CO2_INTENSITY, 2, lambda trip: trip.co2_g_per_tnm),
        row("CO₂ per day", "t/day", 1, lambda trip: trip.per_day(trip.co2_t)),
        row("CO₂ per year", "t", 0, lambda trip: trip.per_year(trip.co2_t)),
        row("Cost per tonne", f"{MONEY}/t", 2, lambda trip: trip.cost_per_t),
        row("of which fuel", f"{MONEY}/t", 2, lambda trip: trip.per_tonne(trip.fuel_cost)),
        row("of which carbon", f"{MONEY}/t", 2, lambda trip: trip.per_tonne(trip.carbon_cost)),
        row("of which the ship", f"{MONEY}/t", 2, lambda trip: trip.per_tonne(trip.ship_cost)),
        row("of which dues", f"{MONEY}/t", 2, lambda trip: trip.per_tonne(trip.dues_cost)),
        row("of which interest on cargo", f"{MONEY}/t", 2, lambda trip: trip.per_tonne(trip.cargo_cost)),
        row("Cost per 1,000 tonne-miles", MONEY, 2, lambda trip: trip.cost_per_1000_tnm),
        row("Cost per day", f"{MONEY}/day", 0, lambda trip: trip.per_day(trip.cost)),
        row("Cost per year", f"M{MONEY}", 2, lambda trip: trip.per_year(trip.cost) / 1e6),
    )


def trip_table(result: StudyResult, priority: str) -> Table:
    ordered = Row("Ordered speed", "kn", 1, lambda design: design.speeds_kn[priority])
    rows = (ordered, *trip_rows(lambda design: design.at_speed[priority]))
    return table_by_design(f"The round trip at the {PRIORITIES[priority]}", result.study, result.shown, rows)
