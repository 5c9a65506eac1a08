"""The designs side by side: the headline figures, and the round trip at each speed that matters."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, Workings, fixed_option, the_result
from seamargin.analyses.common import CO2_INTENSITY, Row, sailing_row, table_by_design, unit_in
from seamargin.analyses.compliance.eedi import benchmark_note, on_estimates, range_rows, verdict_rows
from seamargin.analyses.powering.speed import SpeedCharts, power_range_rows
from seamargin.charts.blocks import Block, Listing, Paragraph, headings_of
from seamargin.charts.cells import decimals_for, is_unknown
from seamargin.charts.description import Table
from seamargin.charts.sheet import Sheet
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.standing import design_standing
from seamargin.inputs.fields import MONEY, Number
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.inputs.vessel import Vessel
from seamargin.quantities import Q, Quantity
from seamargin.results.particulars import DERIVED
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules.firing import stated_fuel
from seamargin.units import Array, Values, deviation_pct
from seamargin.voyage.levies import counted_rules
from seamargin.voyage.trip import Trip


class CostPart(NamedTuple):
    key: str
    label: str
    in_a_sentence: str

    @property
    def quantity(self) -> Quantity:
        return getattr(Q, f"{self.key}_cost_per_t")

    def of(self, trip: Trip) -> Array:
        return getattr(trip, f"{self.key}_cost")


_COST_PARTS = (
    CostPart("fuel", "Fuel", "fuel"),
    CostPart("carbon", "Carbon", "carbon"),
    CostPart("ship", "Ship", "the ship"),
    CostPart("dues", "Dues", "dues"),
    CostPart("cargo", "Interest on cargo", "interest on cargo"),
    CostPart("ets", "EU ETS", "EU ETS"),
    CostPart("fueleu", "FuelEU", "FuelEU"),
    CostPart("uk_ets", "UK ETS", "UK ETS"),
    CostPart("net_zero", "IMO draft", "the IMO's draft"),
)


def cost_parts(study: Study) -> list[CostPart]:
    """Without the rules that cannot charge on this route."""
    counted = counted_rules(study)
    return [part for part in _COST_PARTS if counted.get(part.key, True)]


_DERIVED = "Derived figures"
_FUEL_NOTE = (
    "The fuel is that of the EEDI; on the voyage, oil engines burn the oil named for the route. "
    "The sea margin is that of the guarantee. Price and weights are without any added fuel system or device."
)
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

    def particular(quantity: Quantity, name: str) -> Row:
        return Row(quantity, lambda d: d.particulars[name], lambda d: getattr(d.vessel, name) is None)

    cost, co2 = at("cost", lambda trip: trip.cost_per_t), at("cost", lambda trip: trip.co2_g_per_tnm)
    rows = (
        Row(Q.speed_kn, lambda design: design.vessel.speed_kn),
        particular(Q.design_draught_m, "design_draught_m"),
        Row(Q.calm_design_power_kw, lambda design: design.particulars["calm_design_power_kw"]),
        *power_range_rows(),
        particular(Q.power_kw, "power_kw"),
        Row(Q.least_cost_speed_kn, at("cost", lambda trip: trip.speed_kn)),
        Row(Q.fuel_t_per_day("Fuel at that speed"), at("cost", lambda trip: trip.fuel_t_per_sea_day)),
        Row(Q.cost_per_t("Cost at that speed"), cost),
        Row(Q.cost_vs_base_pct, against_base(cost), deviation=True),
        Row(Q.co2_g_per_tnm("CO₂ at that speed"), co2),
        Row(Q.co2_vs_base_pct("CO₂ against the base"), against_base(co2), deviation=True),
        Row(Q.least_co2_speed_kn, at("emissions", lambda trip: trip.speed_kn)),
        Row(Q.eedi, lambda design: design.eedi.attained, on_estimates),
        *range_rows(result.shown),
        Row(Q.phase, lambda design: design.eedi.phase),
        Row(Q.required_eedi, lambda design: design.eedi.required),
        *verdict_rows("EEDI against required"),
    )
    note = (
        f"The base design is {result.base.name}. Calm power is on trial, at the design draught. The low and high ends "
        "are meant to hold eight built ships in ten."
    )
    return table_by_design(result.study.title or "Summary", result.study, result.shown, rows, note)


def trip_rows(study: Study, trip_of: Callable[[DesignResult], Trip]) -> tuple[Row, ...]:
    def row(quantity: Quantity, value_of: Callable[[Trip], Values]) -> Row:
        return sailing_row(quantity, lambda design: value_of(trip_of(design)))

    def part_row(part: CostPart) -> Row:
        return row(part.quantity(f"of which {part.in_a_sentence}"), lambda trip: trip.per_tonne(part.of(trip)))

    return (
        row(Q.mean_speed_kn, lambda trip: trip.mean_speed_kn),
        row(Q.round_trip_days, lambda trip: trip.days),
        row(Q.cargo_t, lambda trip: trip.cargo_t),
        row(Q.cargo_t_per_year, lambda trip: trip.per_year(trip.cargo_t)),
        row(Q.fuel_t, lambda trip: trip.fuel_t),
        row(Q.fuel_kg_per_t, lambda trip: 1e3 * trip.per_tonne(trip.fuel_t)),
        row(Q.fuel_g_per_tnm, lambda trip: 1e6 * trip.per_tonne_mile(trip.fuel_t)),
        row(Q.fuel_t_per_day, lambda trip: trip.fuel_t_per_sea_day),
        row(Q.fuel_t_per_trip_day, lambda trip: trip.per_day(trip.fuel_t)),
        row(Q.fuel_t_per_year, lambda trip: trip.per_year(trip.fuel_t)),
        row(Q.co2_kg_per_t, lambda trip: 1e3 * trip.per_tonne(trip.co2_t)),
        row(Q.co2_g_per_tnm, lambda trip: trip.co2_g_per_tnm),
        row(Q.co2_t_per_day, lambda trip: trip.per_day(trip.co2_t)),
        row(Q.co2_t_per_year, lambda trip: trip.per_year(trip.co2_t)),
        row(Q.cost_per_t, lambda trip: trip.cost_per_t),
        *map(part_row, cost_parts(study)),
        row(
            Q.cost_per_1000_tnm("Cost per 1,000 tonne-miles", unit=MONEY, decimals=2),
            lambda trip: trip.cost_per_1000_tnm,
        ),
        row(Q.cost_per_day, lambda trip: trip.per_day(trip.cost)),
        row(Q.yearly_cost_m, lambda trip: trip.per_year(trip.cost) / 1e6),
    )


def trip_table(result: StudyResult, priority: str) -> Table:
    ordered = Row(Q.ordered_speed_kn, lambda design: design.speeds_kn[priority])
    rows = (ordered, *trip_rows(result.study, lambda design: design.at_speed[priority]))
    return table_by_design(f"The round trip at the {PRIORITIES[priority]}", result.study, result.shown, rows)


def particulars_table(result: StudyResult) -> Table:
    def row(quantity: Quantity) -> Row:
        def estimated(design: DesignResult) -> bool:
            return quantity in DERIVED or result.estimate(("designs", design.position, quantity.key)) is not None

        return Row(
            Q.year_built if quantity == Q.year_built else quantity,
            lambda design: design.particulars[quantity.key],
            estimated,
        )

    loses_deadweight = any(design.vessel.lost_deadweight_t for design in result.shown)
    fields = [Quantity.of(name, field) for name, field in declared_fields(Vessel).items() if isinstance(field, Number)]
    rows = (
        Row(Q.ship_type, lambda design: design.vessel.ship_type.label),
        Row(Q.fuel, lambda design: stated_fuel(design.vessel).label, lambda design: not design.vessel.fuel),
        Row(Q.fuel.case("second", "Second fuel"), lambda d: d.vessel.dual_fuel and d.vessel.dual_fuel.fuel.label),
        Row(
            Q.fuel.case("generators", "Generators burn"),
            lambda d: d.vessel.generator_fuel and d.vessel.generator_fuel.label,
        ),
        Row(Q.source("SFOC curve"), lambda d: d.vessel.sfoc_curve and (d.vessel.sfoc_curve.source or "Its own")),
        *(row(quantity) for quantity in (*fields, *DERIVED) if quantity != Q.net_deadweight_t or loses_deadweight),
    )
    known = [row for row in rows if not all(is_unknown(row.value(design)) for design in result.shown)]
    return table_by_design("Particulars", result.study, result.shown, known)


def _particulars_report(workings: Workings) -> Iterator[Block]:
    result = workings.result
    table = particulars_table(result)
    group_of = {name: field.group for name, field in declared_fields(Vessel).items() if field.group}
    group_of |= dict.fromkeys(("fuel.second", "fuel.generators", Q.source.key), group_of["fuel"])
    groups = [group_of.get(key, _DERIVED) for key in table.row_keys]
    order = [*dict.fromkeys(group_of.values()), _DERIVED]
    rows = sorted(range(len(table)), key=lambda row: order.index(groups[row]))
    yield Paragraph(
        "Upright figures are inputs: stated for the design, or left at the program's standard value. Those in italics "
        "with an asterisk are estimated from the inputs, and are to be confirmed as the design matures."
    )
    title = "Particulars of the designs" if len(result.shown) > 1 else "Particulars of the design"
    yield Listing(
        replace(table.with_rows(rows), title=title, note=_FUEL_NOTE), headings_of([groups[row] for row in rows])
    )


SUMMARY_SHEET = Sheet("Summary", holds="The designs side by side: speed, cost, CO₂ and EEDI", filters=False)
_AT = fixed_option("At the", PRIORITIES, "cost")
_TRIP = Sheet("Round trip", holds="The trip at the design, least-cost and least-CO₂ speeds")
SUMMARY = Analysis(
    key="summary",
    title="Summary",
    compute=the_result,
    live=True,
    looks=(
        TableLook("summary", "Compare", summary_table, sheet=SUMMARY_SHEET, printed=True),
        ChartsLook(
            "cost", None, lambda result: [SpeedCharts(result, result.base.position).cost()], sheet=SUMMARY_SHEET
        ),
        TableLook("trip", "Round trip", trip_table, [_AT], sheet=_TRIP, each=_AT, printed=True),
        TableLook(
            "particulars",
            None,
            particulars_table,
            sheet=Sheet("Particulars", holds="Each design's particulars, typed or estimated", filters=False),
        ),
    ),
    section=ReportSection.PARTICULARS,
    report=_particulars_report,
)
ANALYSES = (SUMMARY,)
