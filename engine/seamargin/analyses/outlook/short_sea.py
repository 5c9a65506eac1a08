"""Small ships at two speeds beside a truck: charts, tables, and where their figures come from."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, WordsLook, Workings, fixed_option, input_groups
from seamargin.analyses.common import CO2_PER_TKM, design_colour, design_keys, design_point, listed, unit_in
from seamargin.charts.bars import plain_bars, stacked_bars
from seamargin.charts.cells import over_pct
from seamargin.charts.description import (
    INK,
    Axis,
    Band,
    Chart,
    Colour,
    Column,
    Key,
    Line,
    Marker,
    Palette,
    Series,
    Stroke,
    Table,
)
from seamargin.charts.sheet import Sheet
from seamargin.inputs import road
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import MONEY
from seamargin.inputs.power_curve import CurveUse
from seamargin.inputs.road import Road
from seamargin.inputs.short_sea_family import PRINTED_SPEEDS_KN, has_paper_curve
from seamargin.inputs.study import Study
from seamargin.quantities import Q
from seamargin.results.result import DesignResult
from seamargin.results.short_sea import ShortSea, engine_cost_per_kw_day, is_outgrown, paper_ship_of, short_sea
from seamargin.units import Array

_FAR_FROM_PAPER = 0.15
_NAMES_LISTED = 6
_NAME_CHARACTERS = 30
_DOUBT = Key("Out of range", INK, Stroke.DOTTED)
_MARK = "†"
_SOURCE = "Lindstad et al. (2016)"


def follows_curve(design: DesignResult) -> bool:
    curve = design.vessel.power_curve
    return curve is not None and curve.use is CurveUse.REPLACE


def paper_kw(design: DesignResult, speed_kn: float) -> float | None:
    """The paper's calm-water power, for its own hulls at its own two speeds."""
    ship = paper_ship_of(design)
    return dict(zip(PRINTED_SPEEDS_KN, ship.curve.powers_kw, strict=True)).get(speed_kn) if ship else None


def doubt(service: ShortSea, row: int, column: int) -> str:
    """The gravest reason not to trust one design at one speed; empty if there is none."""
    design, mean_kn = service.designs[row], service.trip.mean_speed_kn[row, column]
    if math.isnan(mean_kn):
        return "Makes no way"
    if is_outgrown(design):
        return "Another hull's curve"
    if service.calm_outside[row, column]:
        return "Beyond the curve" if follows_curve(design) else "Outside the method"
    if service.slowed[row, column]:
        return f"Averages {mean_kn:.1f} kn"
    if service.waves_outside[row, column]:
        return "Outside wave method"
    printed_kw = paper_kw(design, float(service.speeds_kn[column]))
    far = printed_kw is not None and abs(service.calm_kw[row, column] / printed_kw - 1) > _FAR_FROM_PAPER
    return "Far from published" if far else ""


def warnings(service: ShortSea) -> list[str]:
    said = []
    if outgrown := [design for design in service.designs if is_outgrown(design)]:
        said.append(f"No longer a hull of {_SOURCE}, but still on its published power: {_names(outgrown)}.")
    where: list[str] = []
    worst: tuple[float, str] = (0, "")
    for column in service.compared:
        speed_kn = float(service.speeds_kn[column])
        outside = [
            (design, float(service.calm_kw[row, column]))
            for row, design in enumerate(service.designs)
            if service.calm_outside[row, column] and not follows_curve(design)
        ]
        if outside:
            where.append(f"at {speed_kn:g} kn for {_names([each for each, _ in outside])}")
        for design, calm_kw in outside:
            if printed_kw := paper_kw(design, speed_kn):
                worst = max(worst, (calm_kw / printed_kw, f"{_names([design])} at {speed_kn:g} kn"))
    if where:
        said.append(f"The {service.study.methods.calm.short_name} method does not hold {', nor '.join(where)}.")
    if worst[0] > 1 + _FAR_FROM_PAPER:
        said.append(f"For {worst[1]} it gives {worst[0]:.1f} times the power in {_SOURCE}.")
    return said


def power_source(service: ShortSea) -> str:
    on_paper = [design for design in service.designs if has_paper_curve(design.vessel) and not is_outgrown(design)]
    if not on_paper:
        return ""
    return f"On the power of {_SOURCE} at 12 and 16 kn, less its 35 % sea margin: {_names(on_paper)}."


def basis(service: ShortSea) -> str:
    road, study = service.road, service.study
    days = study.route.days_per_year
    year = f"{road.sea_days:g} of {days:g} days at sea" if road.sea_days else f"{days:g} days a year on the route"
    load = (
        f"laden power with {road.utilisation_pct:g} % of the deadweight used"
        if road.utilisation_pct
        else "with the route's loads"
    )
    return (
        f"{year}, {load}. A larger engine, where the speed takes one, costs "
        f"{engine_cost_per_kw_day(study):,.2f} {study.market.currency}/kW a day."
    )


def _names(designs: Sequence[DesignResult]) -> str:
    names = [name if len(name := each.name) <= _NAME_CHARACTERS else f"{name[:_NAME_CHARACTERS]}…" for each in designs]
    if len(names) > _NAMES_LISTED:
        names[_NAMES_LISTED - 1 :] = [f"{len(names) - _NAMES_LISTED + 1} more"]
    return listed(names)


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
            points.append(design_point(design, _SOURCE, speeds_kn, powers_kw, Marker.RING))
            keys["paper"] = Key(_SOURCE, marker=Marker.RING)
    chart = _curves("Calm-water power, laden", service, Axis("Power", "kW", 0), service.calm_kw, calm=True)
    note = "Brake power. Dotted: beyond the method's range, or beyond the points of a design's own curve."
    if "paper" in keys:
        note += f" Rings: {_SOURCE}, table 2, less its 35 % sea margin."
    return replace(chart, series=(*chart.series, *points), keys=(*chart.keys, *keys.values()), note=note)


def daily_cost_chart(service: ShortSea) -> Chart:
    return _curves("Daily cost per deadweight tonne", service, _money(service, "dwt"), service.cost_per_dwt_day)


def mile_cost_chart(service: ShortSea) -> Chart:
    return _curves("Cost per mile", service, _money(service, "nm"), service.cost_per_nm)


def co2_chart(service: ShortSea) -> Chart:
    chart = _curves("CO₂ against a truck", service, Axis("CO₂", CO2_PER_TKM, 0), service.co2_g_per_tkm)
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
    parts = {"Ship": [*sea_kg_per_t, 0], "Road": [*(service.legs_kg_per_t + 0 * sea_kg_per_t), service.truck_kg_per_t]}
    names = [*_case_names(service), "Truck alone"]
    chart = stacked_bars("CO₂ from door to door", Axis("CO₂", "kg/t"), names, parts, horizontal=True)
    return replace(chart, note=f"{truck_note(service)}{_mark_note(service)}")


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


def cases(service: ShortSea) -> list[tuple[int, int]]:
    """Places in the arrays: all designs at the low speed, then all at the high one."""
    return [(row, column) for column in service.compared for row in range(len(service.designs))]


def at_cases(service: ShortSea, values: Array) -> Array:
    return values[:, service.compared].T.ravel()


def power_table(service: ShortSea) -> Table:
    calm_kw = at_cases(service, service.calm_kw)
    printed_kw = np.array(
        [paper_kw(service.designs[row], float(service.speeds_kn[column])) for row, column in cases(service)], float
    )
    columns = [
        Column.of(Q.boundary_speed_kn("Boundary speed"), at_cases(service, service.particular("boundary_speed_kn"))),
        Column.of(Q.sized_mcr_kw("SMCR"), at_cases(service, service.mcr_kw)),
        Column.of(Q.trial_power_kw("Calm water"), calm_kw),
    ]
    note = "Brake power, laden. Above the boundary speed (Silverleaf and Dawson, 1966) resistance rises steeply."
    if not np.isnan(printed_kw).all():
        columns += [
            Column.of(Q.paper_power_kw("Published"), printed_kw),
            Column.of(Q.power_over_papers, calm_kw / printed_kw),
        ]
        note += f" Published: {_SOURCE}, table 2, less its 35 % sea margin."
    return _table("Short sea: boundary speed and power", service, columns, note)


def cost_table(service: ShortSea) -> Table:
    columns = [
        Column.of(quantity(study=service.study), at_cases(service, values))
        for quantity, values in (
            (Q.fuel_t_per_day("Sea fuel"), service.trip.fuel_t_per_sea_day),
            (Q.daily_cost_per_dwt("Daily", unit=f"{MONEY}/dwt", decimals=2), service.cost_per_dwt_day),
            (Q.yearly_cost_per_dwt("Yearly"), service.cost_per_dwt_year),
            (Q.cost_per_nm("Per mile"), service.cost_per_nm),
            (Q.cost_per_t("Cargo"), service.trip.cost_per_t),
        )
    ]
    return _table("Short sea: cost", service, columns, f"All costs of the voyage. {basis(service)}")


def co2_table(service: ShortSea) -> Table:
    door_kg_per_t = at_cases(service, service.door_kg_per_t)
    columns = [
        Column.of(Q.fuel_co2_g_per_tkm, at_cases(service, service.co2_g_per_tkm)),
        Column.of(Q.door_to_door_kg_t, door_kg_per_t),
        Column.of(Q.vs_truck_pct, over_pct(door_kg_per_t, service.truck_kg_per_t), deviation=True),
        Column.of(Q.break_even_legs_km, at_cases(service, service.break_even_legs_km)),
    ]
    note = f"{truck_note(service)} With road legs of the break-even length, both ends together, the two emit the same."
    return _table("Short sea: CO₂ against a truck", service, columns, note)


def truck_note(service: ShortSea) -> str:
    road = service.road
    assumed = "" if road.direct_km else " (taken as the distance by sea)"
    return (
        f"A truck at {road.truck_co2_g_per_tkm:g} g/t·km emits {service.truck_kg_per_t:,.1f} kg/t over "
        f"{service.direct_km:,.0f} km{assumed}. Door to door is the ship and {road.legs_km:,g} km of road legs, "
        f"which add {service.legs_kg_per_t:,.1f} kg/t."
    )


def _table(title: str, service: ShortSea, columns: list[Column], note: str) -> Table:
    places = cases(service)
    names = Column.of(Q.design, [service.designs[row].name for row, _ in places])
    speeds = Column.of(Q.ordered_speed_kn("Speed"), [float(service.speeds_kn[column]) for _, column in places])
    doubts = [doubt(service, *place) for place in places]
    return Table(title, (names, speeds, *columns, *([Column.of(Q.caution, doubts)] if any(doubts) else [])), note)


def is_asked_for(study: Study) -> bool:
    """In a short-sea trade, or if the study has inputs of its own for it."""
    small = any(design.deadweight_t < road.LARGEST_SHIP_DWT for design in study.designs if not design.hidden)
    short = all(leg.distance_nm <= road.LONGEST_LEG_NM for leg in study.route.legs)
    return (small and short) or study.road != Road()


def _data(workings: Workings, design: DesignResult) -> list[dict[str, Any]] | None:
    """At the low and at the high speed."""
    if design.vessel.hidden or not is_asked_for(workings.study):
        return None
    try:
        service = workings.of(SHORT_SEA)
    except InputError:  # the workbook says why
        return None
    tables = (make(service) for make in (power_table, cost_table, co2_table))
    columns = [column for table in tables for column in table.columns[1:]]
    rows = (place for place, (row, _) in enumerate(cases(service)) if service.designs[row] is design)
    return [{Q.caution.key: ""} | {column.key: column.values[row] for column in columns} for row in rows]


def _charts(service: ShortSea, makers: Sequence[Callable[[ShortSea], Chart]]) -> list[Chart]:
    return [make(service) for make in makers]


_CHARTS = {"co2": (co2_chart, door_to_door_bars), "cost": (daily_cost_chart, mile_cost_chart), "power": (power_chart,)}
_TABLES = {"co2": co2_table, "cost": cost_table, "power": power_table}
_EXPORTED = (power_chart, daily_cost_chart, mile_cost_chart, co2_chart, yearly_cost_bars, door_to_door_bars)
_PAGE, _SHOW = "Short sea", fixed_option("Show", {"co2": "CO₂", "cost": "Cost", "power": "Power"})
_SHEET = Sheet("Short sea", holds="Power and cost at two speeds, and CO₂ against a truck")
SHORT_SEA = Analysis(
    key="short_sea",
    title="Short sea",
    compute=lambda workings: short_sea(workings.result),
    applies=lambda result: result.shown and is_asked_for(result.study),
    asked_for=is_asked_for,
    inputs=input_groups(Road, ("road",), road.COMPARISON, road.SPEEDS, road.YEAR, road.TRUCK, road.DISTANCES),
    looks=(
        WordsLook("doubts", None, lambda service: " ".join((*warnings(service), power_source(service))), sheet=_SHEET),
        ChartsLook(
            "charts", _PAGE, lambda service, shown: _charts(service, _CHARTS[shown]), [_SHOW], noted=False, height=5
        ),
        TableLook("table", _PAGE, lambda service, shown: _TABLES[shown](service), [_SHOW], height=4),
        ChartsLook("all_charts", None, lambda service: _charts(service, _EXPORTED), sheet=_SHEET),
        *(TableLook(key, None, _TABLES[key], sheet=_SHEET) for key in ("power", "cost", "co2")),
    ),
    data=_data,
)
ANALYSES = (SHORT_SEA,)
