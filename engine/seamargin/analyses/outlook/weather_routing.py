"""The direct route against the longer one in calmer seas."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from seamargin.analyses.analysis import Analysis, ChartsLook, Inputs, TableLook, Workings, input_groups
from seamargin.analyses.common import Row, design_colour, design_keys, design_point, table_by_design
from seamargin.analyses.voyage.priorities import priority_option
from seamargin.charts.description import INK, Axis, Chart, Guide, Key, Line, Marker, Series, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.assumptions import DETOUR, DIRECT, PASSAGE, ROUTING, WAVES, RoutingCase, WaysAsked
from seamargin.inputs.methods import WaveMethod
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult
from seamargin.results.weather_routing import PRIORITIES, WeatherRouting, weather_routing
from seamargin.units import Array, Values
from seamargin.voyage.priorities import Priority

QUANTITIES = {"cost": "Cost", "co2_t": "CO₂"}


def routing_table(routing: WeatherRouting) -> Table:
    result = routing.result
    title = f"Weather routing: {routing.priority.label}"
    return table_by_design(title, result.study, result.shown, list(_rows(routing)), routing_note(routing))


def routing_chart(routing: WeatherRouting, quantity: str) -> Chart:
    """`quantity` is one of `QUANTITIES`."""
    designs, extra_pct = routing.result.shown, routing.result.study.voyage.weather_routing.extra_distance_pct
    even_pct, change_pct = routing.break_even_pct(quantity), routing.change_pct(quantity)
    drawn = [design for design in designs if np.isfinite(even_pct[design.position])]
    x = np.linspace(0, 1.15 * max(10, extra_pct, *(even_pct[design.position] for design in drawn)), 47)
    series: list[Series] = []
    for design in drawn:
        even = even_pct[design.position]
        y = 100 * (x - even) / (100 + even)
        series.append(Line(name=design.name, x=x, y=y, colour=design_colour(design.position)))
        series.append(design_point(design, "longer route", extra_pct, change_pct[design.position]))
        if even >= 0:
            series.append(design_point(design, "break-even", even, 0.0, Marker.RING))
    return Chart(
        title=f"{QUANTITIES[quantity]} of the longer route",
        x=Axis("Extra distance", "%", 0),
        y=Axis("Against direct", "%"),
        series=tuple(series),
        guides=(Guide("", 0),),
        keys=(Key("Break-even", INK, marker=Marker.RING),),
        design_keys=design_keys(designs),
        note=f"{routing.priority.label}. {routing_note(routing)}",
    )


def _rows(routing: WeatherRouting) -> Iterator[Row]:
    case = routing.result.study.voyage.weather_routing

    def row(quantity: Quantity, values: Array, *, deviation: bool = False) -> Row:
        return Row(quantity, lambda design: values[design.position], deviation=deviation)

    for name, label in (("cost", "cost"), ("co2_t", "CO₂"), ("days", "time")):
        even_nm = routing.break_even_pct(name) / 100 * case.distance_nm
        yield row(Q.break_even_nm.case(name, f"Break-even, {label}"), even_nm)
    for name, label in QUANTITIES.items():
        yield row(Q.detour_change_pct.case(name, f"{label} change"), routing.change_pct(name), deviation=True)
    scaled: list[tuple[str, Quantity, Values]] = [
        ("days", Q.passage_days(decimals=1), 1.0),
        ("fuel_t", Q.passage_fuel_t(decimals=0), 1.0),
        ("co2_t", Q.passage_co2_t, 1.0),
        ("cost", Q.passage_cost_k, 1e-3),
    ]
    if case.load_pct > 0:
        work_tnm = routing.cargo_t * case.distance_nm
        scaled.append(("cost", Q.cost_per_1000_tnm("Unit cost", decimals=2), 1e3 / work_tnm))
        scaled.append(("co2_t", Q.co2_g_per_tnm("Unit CO₂"), 1e6 / work_tnm))
    for name, quantity, scale in scaled:
        for way, values in (("direct", getattr(routing.direct, name)), ("longer", routing.longer(name))):
            yield row(quantity.case(way, f"{quantity.label}, {way}"), scale * values)
    for place, (height_m, speeds_kn) in enumerate(zip(case.heights_m, routing.speeds_kn, strict=True)):
        yield row(Q.water_speed_kn.case(place, f"Speed in {height_m:g} m waves"), speeds_kn)


def routing_note(routing: WeatherRouting) -> str:
    study = routing.result.study
    case = study.voyage.weather_routing

    def listed(values: tuple[float, ...]) -> str:
        return "/".join(f"{value:g}" for value in values)

    note = (
        f"Waves of {listed(case.heights_m)} m from {case.heading_deg:g}° over {listed(case.direct_pct)} % of "
        f"{case.distance_nm:,.0f} nm, or {listed(case.detour_pct)} % of a route {case.extra_distance_pct:g} % longer; "
        f"{case.load_pct:g} % load, no ports. Break-even is the extra distance at which both routes come to the same. "
        "Tonne-miles are the direct route's. Only the engine slows the ship, not slamming or green water."
    )
    if routing.priority is Priority.PROFIT_PER_DAY:
        note += " The speeds value a day at the best profit of the study's round trip; the cost leaves that value out."
    return " ".join((note, *_doubts(routing)))


def _doubts(routing: WeatherRouting) -> Iterator[str]:
    study, speeds_kn = routing.result.study, routing.speeds_kn
    waves, lowest_kn = study.methods.waves, study.route.lowest_speed_kn
    if waves is WaveMethod.FLAT:
        yield "A flat sea margin does not feel the waves, so it cannot compare routes. Choose another wave method."
    elif waves in (WaveMethod.STAWAVE_1, WaveMethod.STAWAVE_2):
        yield f"{waves.label} is for trials in mild head seas."
    for doubt, flagged in (
        ("No way in some of the seas, so no figures for a route through them", np.isnan(speeds_kn).any(axis=0)),
        (f"Under the lowest speed of {lowest_kn:g} kn in some seas", (speeds_kn < lowest_kn - 1e-6).any(axis=0)),
        ("Outside a method's range", routing.out_of_range),
    ):
        if names := [design.name for design in routing.result.shown if np.take(flagged, design.position)]:
            everyone = len(names) == len(routing.result.shown) > 1
            yield f"{doubt}: {'all designs' if everyone else '; '.join(names)}."


def _routing_data(routing: WeatherRouting, row: int) -> dict[str, Any]:
    quantities = vars(routing.direct)
    return {
        "speeds_kn": routing.speeds_kn[:, row].tolist(),
        "out_of_range": bool(routing.out_of_range[row]),
        "direct": {name: values[row] for name, values in quantities.items()},
        "longer": {name: routing.longer(name)[row] for name in quantities},
        "break_even_extra_pct": {name: routing.break_even_pct(name)[row] for name in quantities},
    }


def _data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    routings = (workings.of(WEATHER_ROUTING, {_PRIORITY: priority}) for priority in PRIORITIES)
    return {routing.priority.value: _routing_data(routing, design.position) for routing in routings}


_PRIORITY = priority_option(PRIORITIES)
_SHEET = Sheet("Weather routing", holds="The direct route against a longer one in calmer seas")
WEATHER_ROUTING = Analysis(
    key="weather_routing",
    title="Weather routing",
    applies=lambda result: result.study.voyage.asks_for_papers_case,
    asked_for=lambda study: study.voyage.asks_for_papers_case,
    compute=lambda workings, priority: weather_routing(workings.result, priority),
    options=[_PRIORITY],
    inputs=(
        Inputs(ROUTING, WaysAsked, ("voyage", "other_ways")),
        *input_groups(RoutingCase, ("voyage", "weather_routing"), PASSAGE, WAVES, DIRECT, DETOUR),
    ),
    looks=(
        ChartsLook(
            "charts",
            ROUTING,
            lambda routing: [routing_chart(routing, name) for name in QUANTITIES],
            sheet=_SHEET,
            noted=False,
        ),
        TableLook("table", ROUTING, routing_table, sheet=_SHEET, each=_PRIORITY, printed=True),
    ),
    data=_data,
)
ANALYSES = (WEATHER_ROUTING,)
