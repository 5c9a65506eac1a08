"""The direct route against the longer one in calmer seas."""

from collections.abc import Iterator

import numpy as np

from seamargin.analyses.common import (
    CO2_INTENSITY,
    COST_PER_WORK,
    Row,
    design_colour,
    design_keys,
    design_point,
    table_by_design,
)
from seamargin.charts.description import INK, Axis, Chart, Guide, Key, Line, Marker, Series, Table
from seamargin.inputs.fields import MONEY
from seamargin.inputs.methods import WaveMethod
from seamargin.results.weather_routing import WeatherRouting
from seamargin.units import Array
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

    def row(label: str, unit: str, decimals: int, values: Array, *, deviation: bool = False) -> Row:
        return Row(label, unit, decimals, lambda design: values[design.position], deviation=deviation)

    for quantity, label in (("cost", "cost"), ("co2_t", "CO₂"), ("days", "time")):
        even_nm = routing.break_even_pct(quantity) / 100 * case.distance_nm
        yield row(f"Break-even, {label}", "nm", 0, even_nm)
    for quantity, label in QUANTITIES.items():
        yield row(f"{label} change", "%", 1, routing.change_pct(quantity), deviation=True)
    totals = [("days", "Time", "days", 1, 1.0), ("fuel_t", "Fuel", "t", 0, 1.0), ("co2_t", "CO₂", "t", 0, 1.0)]
    scaled: list[tuple[str, str, str, int, Array | float]] = [*totals, ("cost", "Cost", f"1000 {MONEY}", 1, 1e-3)]
    if case.load_pct > 0:
        work_tnm = routing.cargo_t * case.distance_nm
        scaled.append(("cost", "Unit cost", COST_PER_WORK, 2, 1e3 / work_tnm))
        scaled.append(("co2_t", "Unit CO₂", CO2_INTENSITY, 2, 1e6 / work_tnm))
    for quantity, label, unit, decimals, scale in scaled:
        yield row(f"{label}, direct", unit, decimals, scale * getattr(routing.direct, quantity))
        yield row(f"{label}, longer", unit, decimals, scale * routing.longer(quantity))
    for height_m, speeds_kn in zip(case.heights_m, routing.speeds_kn, strict=True):
        yield row(f"Speed in {height_m:g} m waves", "kn", 1, speeds_kn)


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
