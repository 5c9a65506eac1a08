"""The designs side by side: the headline figures, and the round trip at each speed that matters."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, Workings, fixed_option, the_result
from seamargin.analyses.common import (
    Row,
    cargo_axis,
    cargo_word,
    featured,
    particular_text,
    per_cargo,
    sailing_row,
    table_by_design,
)
from seamargin.analyses.compliance.eedi import benchmark_note, on_estimates, range_rows, verdict_rows
from seamargin.analyses.powering.speed import SpeedCharts, power_range_rows
from seamargin.charts.blocks import Block, Listing, Paragraph, ProfileAndPlan, headings_of
from seamargin.charts.cells import as_typed, decimals_for, is_unknown, over_pct, significant
from seamargin.charts.description import INK, Axis, Bars, Chart, Colour, Key, Palette, Table
from seamargin.charts.sheet import Sheet
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.standing import design_standing
from seamargin.inputs.fields import MONEY, Number
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.inputs.vessel import COST, FORM, SEAWAY, Vessel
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

    @property
    def colour(self) -> Colour:
        return Colour(Palette.PART, _COST_PARTS.index(self))

    def of(self, trip: Trip) -> Array:
        return getattr(trip, f"{self.key}_cost")


_COST_PARTS = (
    CostPart("fuel", "Fuel", "fuel"),
    CostPart("carbon", "Carbon", "carbon"),
    CostPart("ship", "CAPEX and OPEX", "CAPEX and OPEX"),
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


def cost_in_parts(study: Study, title: str, trips: Mapping[str, Trip], note: str = "") -> Chart:
    """A bar for each trip, in its parts."""
    places, total, bars = np.arange(len(trips), dtype=float), np.zeros(len(trips)), []
    for each in cost_parts(study):
        part = study.route.unit_t * np.array([trip.per_tonne(each.of(trip)) for trip in trips.values()], dtype=float)
        if part.any():
            bars.append(
                Bars(name=each.label, x=total + part, y=places, base=total, colour=each.colour, horizontal=True)
            )
            total = total + part
    labels = [
        f"{significant(cost, 4)} at {trip.mean_speed_kn:.1f} kn"
        for cost, trip in zip(total, trips.values(), strict=True)
    ]
    totals = Bars(
        name="Total", x=total, y=places, base=total, colour=INK, horizontal=True, labels=labels, reads_end=True
    )
    return Chart(
        title=title,
        x=cargo_axis(study, Q.cost_per_t("Cost"), 0),
        y=Axis("", categories=tuple(trips)),
        series=(*bars, totals),
        keys=tuple(Key(bar.name, bar.colour) for bar in bars),
        note=f"{note} Per {cargo_word(study)} of cargo, with the mean speed at sea.".strip(),
    )


_DERIVED = "Derived figures"
_FUEL_NOTE = (
    "The fuel is that of the EEDI; on the voyage, oil engines burn the oil named for the route. "
    "The sea margin is that of the guarantee. Weights are without any added fuel system or device."
)
IN_SERVICE = (
    "Fuel at sea, cost and CO₂ are of the round trip in service, in the route's seas; a ship slows where her engine "
    "cannot hold the ordered speed."
)
_FORM_GROUPS = (FORM, SEAWAY)
_INTERNAL = ("lightweight_factor", "resistance_factor", "calibration_factor", "boundary_speed_kn")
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
    remark: str = ""
    """In place of a change that would mislead."""
    is_deviation: bool = False
    estimated: bool = False
    too_close: bool = False


def speed_words(speed_kn: float) -> str:
    return f"{as_typed(speed_kn, 1)}\u00a0kn"


def headline_basis(result: StudyResult, design: DesignResult) -> str:
    """Under the headline figures."""
    trial = f"Power: on trial, design draught {particular_text(design, 'design_draught_m')} m."
    if not design.sails:
        return f"{trial} The round trip cannot be sailed."
    sailed_kn = float(result.at_equal_speed(design).mean_speed_kn)
    return f"{trial} Fuel, cost, CO₂: round trip in service, {sailed_kn:.1f} kn made good."


def headlines(result: StudyResult, design: DesignResult) -> tuple[Headline, ...]:
    study, base, equal = result.study, None if design is result.base else result.base, result.at_equal_speed

    def relative(quantity: Quantity, value_of: Callable[[DesignResult], Values], help: str) -> Headline:
        value, (shown, factor) = float(value_of(design)), per_cargo(study, quantity)
        base_value = float(value_of(base)) if base else 0.0
        change = float(deviation_pct(value, base_value)) if base_value else None
        decimals = decimals_for(factor * value, 4 if MONEY in quantity.unit else 3)
        return Headline(shown.label, factor * value, shown.unit, decimals, help, change)

    at, (low_kw, high_kw) = f"at {speed_words(result.equal_speed_kn)}", design.trial_power_range_kw
    ordered = f"All designs are ordered to sail {at}, and slow down where the engine cannot hold it."
    power = relative(
        Q.calm_design_power_kw(f"Power at {speed_words(design.vessel.speed_kn)}"),
        lambda each: each.particulars["calm_design_power_kw"],
        "Brake power in calm water with a clean hull, at the design speed and draught. "
        f"Likely range: {low_kw:,.0f} to {high_kw:,.0f} kW.",
    )
    if base and base.vessel.speed_kn != design.vessel.speed_kn:
        power = replace(power, change=None, remark=f"base has {speed_words(base.vessel.speed_kn)}")
    fuel = relative(Q.fuel_t_per_day(f"Fuel {at}"), lambda each: equal(each).fuel_t_per_sea_day, f"At sea. {ordered}")
    if base and _fuels(design) != _fuels(base):  # their tonnes do not compare
        fuel = replace(fuel, change=None, remark="other fuel than base")
    least = relative(
        Q.cost_per_t(f"Least cost, {design.speeds_kn['cost']:.1f}\u00a0kn" if design.sails else "Least cost"),
        lambda each: each.at_speed["cost"].cost_per_t,
        "Each design at its own speed of least cost.",
    )
    of_trip = (
        fuel,
        relative(Q.cost_per_t(f"Cost {at}"), lambda each: equal(each).cost_per_t, ordered),
        relative(Q.co2_g_per_tnm(f"CO₂ {at}"), lambda each: equal(each).co2_g_per_tnm, ordered),
        least,
    )
    # A round trip that cannot be sailed has no figures, and none to compare with.
    blank = {} if design.sails else {"value": math.nan}
    blank |= {} if design.sails and result.base.sails else {"change": math.nan}
    return (power, *(replace(figure, **blank) for figure in of_trip), _eedi_headline(result, design))  # type: ignore[arg-type]


def _fuels(design: DesignResult) -> tuple[str | None, ...]:
    vessel, own = design.vessel, stated_fuel(design.vessel)
    return None if own.is_oil else own, vessel.dual_fuel.fuel if vessel.dual_fuel else None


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


def compared_rows(result: StudyResult, *, equal: bool) -> tuple[Row, ...]:
    """Speed, fuel, cost and CO2: at the equal speed, or each at its speed of least cost."""
    case, at = ("equal", f"at {speed_words(result.equal_speed_kn)}") if equal else ("best", "at least cost")

    def trip(design: DesignResult) -> Trip:
        return result.at_equal_speed(design) if equal else design.at_speed["cost"]

    def row(quantity: Quantity, label: str, name: str) -> Row:
        return sailing_row(quantity.case(case, f"{label} {at}"), lambda design: getattr(trip(design), name))

    def against_base(quantity: Quantity, label: str, name: str) -> Row:
        def change_pct(design: DesignResult) -> object:
            compared = design is not result.base and design.sails and result.base.sails
            return over_pct(getattr(trip(design), name), getattr(trip(result.base), name)) if compared else None

        return Row(quantity.case(case, f"{label} {at}, against base"), change_pct, deviation=True)

    several = result.shown != (result.base,)
    return (
        row(Q.mean_speed_kn, "Made good", "mean_speed_kn")
        if equal
        else sailing_row(Q.least_cost_speed_kn, lambda design: design.speeds_kn["cost"]),
        row(Q.fuel_t_per_day, "Fuel", "fuel_t_per_sea_day"),
        row(Q.cost_per_t, "Cost", "cost_per_t"),
        *[against_base(Q.cost_vs_base_pct, "Cost", "cost_per_t")] * several,
        row(Q.co2_g_per_tnm, "CO₂", "co2_g_per_tnm"),
        *[against_base(Q.co2_vs_base_pct, "CO₂", "co2_g_per_tnm")] * several,
    )


def particular_row(quantity: Quantity) -> Row:
    return Row(quantity, lambda d: d.particulars[quantity.key], lambda d: getattr(d.vessel, quantity.key) is None)


def summary_table(result: StudyResult) -> Table:
    rows = (
        *map(particular_row, (Q.speed_kn, Q.design_draught_m)),
        Row(Q.calm_design_power_kw, lambda design: design.particulars["calm_design_power_kw"]),
        *power_range_rows(),
        particular_row(Q.power_kw),
        *compared_rows(result, equal=True),
        *compared_rows(result, equal=False),
        sailing_row(Q.least_co2_speed_kn, lambda design: design.speeds_kn["emissions"]),
        Row(Q.eedi, lambda design: design.eedi.attained, on_estimates),
        *range_rows(result.shown),
        Row(Q.phase, lambda design: design.eedi.phase),
        Row(Q.required_eedi, lambda design: design.eedi.required),
        *verdict_rows("EEDI against required"),
    )
    note = (
        f"The base design is {result.base.name}. Trial power is at the design speed and draught; its low and high ends "
        f"are meant to hold eight built ships in ten. {IN_SERVICE}"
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
        Row(
            Q.source("SFOC curve"), lambda d: d.vessel.sfoc_curve and (d.vessel.sfoc_curve.source or "The engine's own")
        ),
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

    def for_client(row: int) -> bool:
        """Neither prices nor factors, nor guesses at the lines."""
        key = table.row_keys[row]
        if groups[row] in _FORM_GROUPS:
            return any(getattr(design.vessel, key) != Vessel.model_fields[key].default for design in result.shown)
        return key not in _INTERNAL and groups[row] != COST

    kept = (row for row in range(len(table)) if workings.study.tender.show_internal_factors or for_client(row))
    rows, design = sorted(kept, key=lambda row: order.index(groups[row])), featured(result)
    yield ProfileAndPlan(f"Profile and plan: {design.name}", design.vessel, design.particulars)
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
    looks=(
        TableLook("summary", None, summary_table, sheet=SUMMARY_SHEET, printed=True),
        ChartsLook(
            "cost", None, lambda result: [SpeedCharts(result, result.base.position).cost()], sheet=SUMMARY_SHEET
        ),
        TableLook("trip", None, trip_table, [_AT], sheet=_TRIP, each=_AT, printed=True),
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
