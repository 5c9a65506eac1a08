"""The air freighter against container ships: charts, tables and plain data of their scenarios."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import ChartsLook, TableLook, filled, fixed_option
from seamargin.analyses.common import CO2_PER_TKM, case_colour
from seamargin.analyses.outlook.path import in_colours
from seamargin.analyses.powering.summary import Headline
from seamargin.charts.bars import grouped_bars, plain_bars, stacked_bars
from seamargin.charts.cells import decimals_for, over_pct
from seamargin.charts.description import Axis, Chart, Colour, Column, Key, Line, Palette, Stroke, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.air_and_sea import AirAndSea, Concept
from seamargin.inputs.outlook import Measure
from seamargin.inputs.study import Study
from seamargin.outlook.air_and_sea import (
    Comparison,
    Haul,
    Outcome,
    compare_modes,
    flight,
    passage,
    present_air_share_pct,
    step_factors,
)
from seamargin.quantities import Q
from seamargin.units import Array, Values

AIR = "Air freighter"
_COLOURS = {name: case_colour(index) for index, name in enumerate((AIR, *(concept.label for concept in Concept)))}
_SHIP_NOTE = "Per km sailed, with ports and handling. Dotted: beyond the engine."
_FLIGHT_NOTE = "Per km flown, at the cargo's density. Dotted: above the take-off limit."
_PER_UNIT = ("co2_g_per_m3km", "co2_g_per_tkm", "cost_per_1000_m3km", "cost_per_1000_tkm")


def is_asked_for(study: Study) -> bool:
    """It is about no design of the study, so it never applies by itself."""
    return study.air_and_sea != AirAndSea() or Measure.AIR_AND_SEA in study.outlook.measures


def step_note(comparison: Comparison) -> str:
    case, factors = comparison.case, step_factors(comparison)
    return (
        f'All scenarios do the same freight work. The outlook takes "{case.policies[case.chosen].name}" against '
        f'"{case.policies[case.improves_on].name}": CO₂ {100 * (factors.co2 - 1):+.0f} %, '
        f"cost {100 * (factors.cost - 1):+.0f} %."
    )


def co2_bars(comparison: Comparison) -> Chart:
    return _by_carrier(comparison, "CO₂ of air and sea", Axis("CO₂", "Mt a year"), lambda each: each.co2_mt)


def cost_bars(comparison: Comparison) -> Chart:
    axis = Axis("Cost", f"billion {comparison.study.market.currency} a year")
    return _by_carrier(comparison, "Cost of air and sea", axis, lambda each: each.cost_billion)


def air_share_bars(comparison: Comparison) -> Chart:
    shares = [outcome.share_pct[0] for outcome in comparison.outcomes]
    chart = plain_bars("Air share", Axis("Share", "% of volume"), _names(comparison), shares, horizontal=True)
    return replace(chart, note=_shift_note(comparison))


def time_bars(comparison: Comparison) -> Chart:
    days = [
        np.array([haul.days for haul in outcome.hauls]) + comparison.case.inland_days for outcome in comparison.outcomes
    ]
    used = [each[1:][outcome.share_pct[1:] > 0] for each, outcome in zip(days, comparison.outcomes, strict=True)]
    members = {
        "Air": [each[0] for each in days],
        "Quickest ship": [min(each, default=np.nan) for each in used],
        "Slowest ship": [max(each, default=np.nan) for each in used],
    }
    chart = grouped_bars("Door to door", Axis("Time", "days"), _names(comparison), members, horizontal=True)
    return replace(chart, note=_shift_note(comparison))


def ship_charts(comparison: Comparison) -> list[Chart]:
    case, market = comparison.case, comparison.study.market
    curves = {}
    for concept in Concept:
        ship = case.ship(concept)
        sailed = [
            service.speed_km_h for policy in case.policies for service in policy.services if service.ship is concept
        ]
        speeds = np.linspace(min([ship.design_speed_km_h / 4, *sailed]), max([ship.design_speed_km_h, *sailed]), 60)
        curves[concept.label] = speeds, passage(case, ship, speeds, market)
    return _unit_charts(comparison, "Ships", Axis("Speed", "km/h"), curves, _SHIP_NOTE)


def flight_charts(comparison: Comparison) -> list[Chart]:
    case = comparison.case
    distances = np.linspace(min(2000, case.air_km), max(15_000, case.air_km), 60)
    curves = {
        f"{pct:g} % full": (
            distances,
            flight(case.freighter.replace(filled_pct=pct), distances, comparison.study.market),
        )
        for pct in sorted({50.0, case.freighter.filled_pct, 100.0})
    }
    return _unit_charts(comparison, AIR, Axis("Distance", "km"), curves, _FLIGHT_NOTE)


SCENARIO_CHARTS = (co2_bars, cost_bars)
SHIFT_CHARTS = (time_bars, air_share_bars)


def _shift_note(comparison: Comparison) -> str:
    case = comparison.case
    rule = (
        f"{present_air_share_pct(case):.1f} % flies when that saves {case.air_lead_days:g} days on the urgent sea "
        f"cargo, and {case.shift_pct_per_week:g} points more for each further week: an estimate."
    )
    return rule + (" All scenarios are held at the first one's share." if case.fixed_air_share else "")


def _names(comparison: Comparison) -> list[str]:
    return [outcome.policy.name for outcome in comparison.outcomes]


def _by_carrier(comparison: Comparison, title: str, axis: Axis, value_of: Callable[[Outcome], Array]) -> Chart:
    parts = {name: np.zeros(len(comparison.outcomes)) for name in _COLOURS}
    for row, outcome in enumerate(comparison.outcomes):
        carriers = (AIR, *(service.ship.label for service in outcome.policy.services))
        for carrier, value in zip(carriers, value_of(outcome), strict=True):
            parts[carrier][row] += value
    chart = stacked_bars(title, axis, _names(comparison), parts, horizontal=True)
    return replace(in_colours(chart, _COLOURS), note=step_note(comparison))


def _unit_charts(
    comparison: Comparison, carrier: str, x: Axis, curves: dict[str, tuple[Array, Haul]], note: str
) -> list[Chart]:
    money = comparison.study.market.currency
    colours = {name: _COLOURS.get(name, Colour(Palette.NEUTRAL, 2 - index)) for index, name in enumerate(curves)}
    keys = tuple(Key(name, colour, Stroke.SOLID) for name, colour in colours.items())

    def chart(title: str, y: Axis, value_of: Callable[[Haul], Values]) -> Chart:
        lines = tuple(
            Line(
                name=name,
                x=along,
                y=np.asarray(value_of(haul)),
                colour=colours[name],
                doubtful=np.greater(haul.load_of_limit, 1 + 1e-9),
            )
            for name, (along, haul) in curves.items()
        )
        return Chart(title=f"{carrier}: {title}", x=x, y=y, series=lines, keys=keys, note=note)

    return [
        chart("CO₂ by volume", Axis("CO₂", "g/m³·km", low=0), lambda haul: haul.co2_g_per_m3km),
        chart("cost by volume", Axis("Cost", f"{money}/1000 m³·km", low=0), lambda haul: haul.cost_per_1000_m3km),
        chart("CO₂ by weight", Axis("CO₂", CO2_PER_TKM, low=0), lambda haul: haul.co2_g_per_tkm),
        chart("cost by weight", Axis("Cost", f"{money}/1000 t·km", low=0), lambda haul: haul.cost_per_1000_tkm),
    ]


def scenario_table(comparison: Comparison) -> Table:
    outcomes = comparison.outcomes
    co2_mt = np.array([outcome.co2_mt.sum() for outcome in outcomes])
    cost = np.array([outcome.cost_billion.sum() for outcome in outcomes])
    columns = (
        Column.of(Q.scenario, [outcome.policy.name for outcome in outcomes]),
        Column.of(Q.air_gains_days("Air saves"), [outcome.air_lead_days for outcome in outcomes]),
        Column.of(Q.by_air_pct, [outcome.share_pct[0] for outcome in outcomes]),
        Column.of(Q.air_co2_mt, [outcome.co2_mt[0] for outcome in outcomes]),
        Column.of(Q.sea_co2_mt, [outcome.co2_mt[1:].sum() for outcome in outcomes]),
        Column.of(Q.freight_co2_mt, co2_mt),
        Column.of(Q.freight_co2_change_pct, over_pct(co2_mt, co2_mt[0]), deviation=True),
        Column.of(Q.freight_cost_billion(unit=f"bn {comparison.study.market.currency}"), cost),
        Column.of(Q.freight_cost_change_pct, over_pct(cost, cost[0]), deviation=True),
    )
    note = "A year. Changes are from the first scenario."
    return Table("Scenarios", columns, f"{note} {step_note(comparison)}")


def service_table(comparison: Comparison) -> Table:
    outcomes = comparison.outcomes
    columns = (
        Column.of(Q.scenario, [outcome.policy.name for outcome in outcomes for _ in outcome.hauls]),
        Column.of(
            Q.service, [name for outcome in outcomes for name in (AIR, *(one.label for one in outcome.policy.services))]
        ),
        Column.of(Q.trips_fuel_t, [haul.fuel_t for outcome in outcomes for haul in outcome.hauls]),
        Column.of(Q.service_share_pct, np.concatenate([outcome.share_pct for outcome in outcomes])),
        Column.of(Q.work_billion_m3km, np.concatenate([outcome.work_billion_m3km for outcome in outcomes])),
        Column.of(Q.freight_co2_mt, np.concatenate([outcome.co2_mt for outcome in outcomes])),
        Column.of(
            Q.freight_cost_billion(unit=f"bn {comparison.study.market.currency}"),
            np.concatenate([outcome.cost_billion for outcome in outcomes]),
        ),
    )
    return Table("Services", columns, "A year. Freight work is volume times the distance by air, for both modes.")


def carrier_table(comparison: Comparison) -> Table:
    """One row for the freighter, and one for each ship and speed that a scenario uses."""
    case, money = comparison.case, comparison.study.market.currency
    rows = {AIR: comparison.air}
    for outcome in comparison.outcomes:
        for service, haul in zip(outcome.policy.services, outcome.hauls[1:], strict=True):
            rows[service.label] = haul
    hauls = rows.values()
    columns = (
        Column.of(Q.carrier, list(rows)),
        Column.of(Q.door_to_door_days, [each.days + case.inland_days for each in hauls]),
        Column.of(Q.co2_g_per_m3km, [each.co2_g_per_m3km for each in hauls]),
        Column.of(Q.co2_g_per_tkm("CO₂", decimals=1), [each.co2_g_per_tkm for each in hauls]),
        Column.of(Q.cost_per_1000_m3km(f"Cost, {money}"), [each.cost_per_1000_m3km for each in hauls]),
        Column.of(Q.cost_per_1000_tkm(f"Cost, {money}"), [each.cost_per_1000_tkm for each in hauls]),
    )
    note = (
        f"One trip, per km of each mode's own way: {case.air_km:,.0f} km by air and {case.sea_km:,.0f} km by sea. "
        "The time is from door to door; cost and CO₂ are from terminal to terminal, with fees and handling."
    )
    return Table("Carriers", columns, note)


def mode_headlines(comparison: Comparison) -> Iterator[Headline]:
    for outcome in (comparison.outcomes[0], comparison.outcomes[comparison.case.chosen]):
        for label, value, unit in (
            ("CO₂", outcome.co2_mt.sum(), "Mt"),
            ("Cost", outcome.cost_billion.sum(), f"bn {comparison.study.market.currency}"),
            ("By air", outcome.share_pct[0], "%"),
        ):
            name = outcome.policy.name
            yield Headline(label, float(value), unit, min(decimals_for(value), 1), f"A year of: {name}", None, name)


def air_and_sea_data(study: Study) -> dict[str, Any]:
    comparison, case = compare_modes(study), study.air_and_sea
    factors = step_factors(comparison)
    return {
        "currency": study.market.currency,
        "scenarios": [_scenario(comparison, outcome) for outcome in comparison.outcomes],
        "step": {
            "policy": case.policies[case.chosen].name,
            "in_place_of": case.policies[case.improves_on].name,
            "co2_factor": factors.co2,
            "cost_factor": factors.cost,
        },
        "cautions": [str(caution) for caution in comparison.cautions],
    }


def _scenario(comparison: Comparison, outcome: Outcome) -> dict[str, Any]:
    case = comparison.case
    carriers = [("air", case.freighter.speed_km_h), *((s.ship.value, s.speed_km_h) for s in outcome.policy.services)]
    return {
        "name": outcome.policy.name,
        "air_share_pct": float(outcome.share_pct[0]),
        "co2_mt": float(outcome.co2_mt.sum()),
        "cost_billion": float(outcome.cost_billion.sum()),
        "services": [
            {
                "carrier": carrier,
                "speed_km_h": speed_km_h,
                "door_to_door_days": float(haul.days + case.inland_days),
                "share_pct": float(outcome.share_pct[row]),
                "work_billion_m3km": float(outcome.work_billion_m3km[row]),
                "co2_mt": float(outcome.co2_mt[row]),
                "cost_billion": float(outcome.cost_billion[row]),
                **{name: float(getattr(haul, name)) for name in _PER_UNIT},
            }
            for row, ((carrier, speed_km_h), haul) in enumerate(zip(carriers, outcome.hauls, strict=True))
        ],
    }


def _scenarios_with_cautions(comparison: Comparison) -> Table:
    """The window has a list for them; the workbook has only this note."""
    table = scenario_table(comparison)
    return replace(table, note=" ".join((table.note, *map(str, comparison.cautions))))


def _charts_in_window(comparison: Comparison, shown: int) -> list[Chart]:
    """The year's totals, and by volume the ships and the freighter."""
    note = "Ships and freighter per km of their own way. Dotted: beyond the engine or the take-off mass."
    totals = replace(SCENARIO_CHARTS[shown](comparison), note="")
    return [totals, replace(ship_charts(comparison)[shown], note=note), flight_charts(comparison)[shown]]


def _scenarios_in_window(comparison: Comparison) -> Table:
    """The chart above it has the parts of air and sea."""
    table, parts = scenario_table(comparison), (Q.air_co2_mt.key, Q.sea_co2_mt.key)
    return replace(table, columns=tuple(column for column in table.columns if column.key not in parts))


_PAGE, _SHOW = "Air and sea", fixed_option("Show", {0: "CO₂", 1: "Cost"})
_SCENARIOS = Sheet("Air and sea", holds="CO₂ and cost of the scenarios of air and sea freight")
_CARRIERS = Sheet("Air and sea carriers", holds="One trip of the freighter and of each ship")
AIR_AND_SEA_LOOKS = (
    ChartsLook("charts", _PAGE, _charts_in_window, [_SHOW], columns=3),
    TableLook("scenario_table", _PAGE, _scenarios_in_window),
    ChartsLook("totals", None, lambda comparison: [make(comparison) for make in SCENARIO_CHARTS], sheet=_SCENARIOS),
    ChartsLook("shift", None, lambda comparison: [make(comparison) for make in SHIFT_CHARTS], sheet=_SCENARIOS),
    ChartsLook("ships", None, ship_charts, sheet=_CARRIERS),
    ChartsLook("freighter", None, flight_charts, sheet=_CARRIERS),
    TableLook("scenarios_with_cautions", None, _scenarios_with_cautions, sheet=_SCENARIOS),
    TableLook("service_table", None, service_table, sheet=_SCENARIOS),
    TableLook("carrier_table", _PAGE, carrier_table, sheet=_CARRIERS, beside=True),
)


def air_and_sea_sheets(comparison: Comparison) -> list[Sheet]:
    return filled([], ((look.sheet, look.make(comparison)) for look in AIR_AND_SEA_LOOKS if look.sheet))
