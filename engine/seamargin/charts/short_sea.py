"""The Short sea charts: power, cost and CO2 against speed, and bars at the two speeds."""

from dataclasses import replace

import numpy as np

from seamargin.charts.bars import plain_bars, stacked_bars
from seamargin.charts.common import CO2_PER_TKM, design_colour, design_keys, design_point, unit_in
from seamargin.charts.description import INK, Axis, Band, Chart, Colour, Key, Line, Marker, Palette, Series, Stroke
from seamargin.charts.short_sea_tables import at_cases, cases, truck_note
from seamargin.charts.short_sea_words import basis, doubt
from seamargin.inputs.fields import MONEY
from seamargin.results.paper_power import is_outgrown, paper_ship_of
from seamargin.results.short_sea import ShortSea
from seamargin.units import Array

_DOUBT = Key("Out of range", INK, Stroke.DOTTED)
_MARK = "†"


def power_chart(service: ShortSea) -> Chart:
    points: list[Series] = []
    keys: dict[str, Key] = {}
    for design, calm_kw in zip(service.designs, service.calm_kw, strict=True):
        boundary_kn = design.particulars["boundary_speed_kn"]
        if service.speeds_kn[0] <= boundary_kn <= service.speeds_kn[-1]:
            at_boundary_kw = np.exp(np.interp(boundary_kn, service.speeds_kn, np.log(calm_kw)))
            points.append(design_point(design, "boundary speed", boundary_kn, at_boundary_kw, Marker.DIAMOND))
            keys["boundary"] = Key("Boundary speed", marker=Marker.DIAMOND)
        if ship := paper_ship_of(design):
            speeds_kn, powers_kw = np.array(ship.curve.speeds_kn), np.array(ship.curve.powers_kw)
            points.append(design_point(design, "the paper", speeds_kn, powers_kw, Marker.RING))
            keys["paper"] = Key("The paper's power", marker=Marker.RING)
    chart = _curves("Calm-water power, laden", service, Axis("Power", "kW", 0), service.calm_kw, calm=True)
    note = "Brake power. Dotted: beyond the method's range, or beyond the points of a design's own curve."
    if "paper" in keys:
        note += " Rings: Lindstad et al. (2016), table 2, less its 35 % sea margin."
    return replace(chart, series=(*chart.series, *points), keys=(*chart.keys, *keys.values()), note=note)


def daily_cost_chart(service: ShortSea) -> Chart:
    return _curves("Daily cost per deadweight tonne", service, _money(service, "dwt"), service.cost_per_dwt_day)


def mile_cost_chart(service: ShortSea) -> Chart:
    return _curves("Cost per mile", service, _money(service, "nm"), service.cost_per_nm)


def co2_chart(service: ShortSea) -> Chart:
    chart = _curves("CO₂ beside a truck", service, Axis("CO₂", CO2_PER_TKM, 0), service.co2_g_per_tkm)
    ends_kn, spread = service.speeds_kn[[0, -1]], service.road.truck_spread_pct / 100
    truck, grey = np.full(2, service.road.truck_co2_g_per_tkm), Colour(Palette.NEUTRAL, 3)
    band = Band(name="Spread of trucks", x=ends_kn, base=truck * (1 - spread), y=truck * (1 + spread), colour=grey)
    line = Line(name="Truck", x=ends_kn, y=truck, colour=INK, stroke=Stroke.DASHED)
    return replace(chart, series=(band, line, *chart.series), keys=(*chart.keys, Key("Truck", INK, Stroke.DASHED)))


def yearly_cost_bars(service: ShortSea) -> Chart:
    colours = [design_colour(service.designs[row].position) for row, _ in cases(service)]
    costs, title = at_cases(service, service.cost_per_dwt_year), "Yearly cost per deadweight tonne"
    chart = plain_bars(title, _money(service, "dwt"), _case_names(service), costs, colours, horizontal=True)
    return replace(chart, note=f"{basis(service)}{_mark_note(service)}")


def door_to_door_bars(service: ShortSea) -> Chart:
    sea_kg_per_t = at_cases(service, service.sea_kg_per_t)
    parts = {
        "Ship": [*sea_kg_per_t, 0],
        "Road": [*(service.legs_kg_per_t + 0 * sea_kg_per_t), service.truck_kg_per_t],
    }
    names = [*_case_names(service), "Truck alone"]
    chart = stacked_bars("CO₂ from door to door", Axis("CO₂", "kg/t"), names, parts, horizontal=True)
    return replace(chart, note=f"{truck_note(service)}{_mark_note(service)}")


CURVES = (power_chart, daily_cost_chart, mile_cost_chart, co2_chart)
BARS = (yearly_cost_bars, door_to_door_bars)


def _curves(title: str, service: ShortSea, axis: Axis, values: Array, *, calm: bool = False) -> Chart:
    doubtful = service.calm_outside if calm else service.doubtful | service.slowed
    doubtful = doubtful | np.array([[is_outgrown(design)] for design in service.designs])
    lines = (
        Line(name=each.name, x=service.speeds_kn, y=y, colour=design_colour(each.position), doubtful=dotted)
        for each, y, dotted in zip(service.designs, values, doubtful, strict=True)
    )
    return Chart(
        title=title,
        x=Axis("Speed", "kn"),
        y=axis,
        series=tuple(lines),
        keys=(_DOUBT,) if doubtful.any() else (),
        design_keys=design_keys(service.designs),
        note=f"{basis(service)} Dotted: beyond a method's range, a curve's points or the engine.",
    )


def _money(service: ShortSea, per: str) -> Axis:
    return Axis("Cost", unit_in(service.study, f"{MONEY}/{per}"))


def _case_names(service: ShortSea) -> list[str]:
    return [
        f"{service.designs[row].name}, {service.speeds_kn[column]:g} kn"
        + f" {_MARK}" * bool(doubt(service, row, column))
        for row, column in cases(service)
    ]


def _mark_note(service: ShortSea) -> str:
    doubts = dict.fromkeys(filter(None, (doubt(service, *place) for place in cases(service))))
    if len(doubts) > 2:
        return f" {_MARK} The tables have a caution."
    return f" {_MARK} {'; '.join(doubts)}." if doubts else ""
