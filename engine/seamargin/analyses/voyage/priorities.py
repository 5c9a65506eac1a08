"""The priorities side by side: speeds, cost in its parts, profit and CO2."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from seamargin.analyses.common import COST_PER_T_CO2, Row, case_colour, sailing_row, stopped, table_by_design, unit_in
from seamargin.analyses.powering.summary import trip_rows
from seamargin.charts.cells import fixed
from seamargin.charts.description import (
    INK,
    Axis,
    Bars,
    Chart,
    Colour,
    Column,
    Guide,
    Key,
    Line,
    Palette,
    Stroke,
    Table,
)
from seamargin.inputs.fields import MONEY
from seamargin.inputs.route import CargoUnit
from seamargin.results.result import DesignResult
from seamargin.results.voyage import DesignPlan, Voyage, abatement
from seamargin.units import HOURS_PER_DAY, Array
from seamargin.voyage.income import income_is_estimated
from seamargin.voyage.priorities import Priority
from seamargin.voyage.trip import Trip

ESTIMATED_INCOME = "No freight rate or hire is typed, so the income is estimated as the cost at the design speed."
_EACH_SECTION = "Speeds here are chosen for each section; the headline figures keep one speed for the whole trip."
BY_SECTION: dict[str, tuple[str, int, Callable[[DesignPlan], Array]]] = {
    "Speed through the water": ("kn", 1, lambda plan: plan.passage.water_kn),
    "Speed over the ground": ("kn", 1, lambda plan: plan.passage.ground_kn),
    "Engine load": ("% MCR", 0, lambda plan: plan.load_pct),
    "Time": ("days", 2, lambda plan: plan.passage.hours / HOURS_PER_DAY),
    "Fuel": ("t", 1, lambda plan: plan.passage.fuel_t),
}
WATER_SPEED = next(iter(BY_SECTION))
_LEADING = ("Mean speed at sea", "Round trip", "Fuel per day at sea", "Cost per tonne", "CO₂ per tonne-mile")
_PARTS = {
    "Ship": "ship_cost",
    "Fuel": "fuel_cost",
    "Carbon": "carbon_cost",
    "Dues": "dues_cost",
    "Interest on cargo": "cargo_cost",
}


def priorities_table(voyage: Voyage, design: DesignResult) -> Table:
    tables = [table_by_design("", voyage.study, [design], _rows(voyage, priority)) for priority in Priority]
    columns = (replace(table.columns[-1], label=each.label) for table, each in zip(tables, Priority, strict=True))
    note = _note(voyage, [design], Priority)
    return Table(f"Priorities: {design.name}", (*tables[0].columns[:2], *columns), note)


def designs_table(voyage: Voyage, priority: Priority) -> Table:
    designs = voyage.result.shown
    note = _note(voyage, designs, [priority])
    return table_by_design(f"The designs: {priority.label}", voyage.study, designs, _rows(voyage, priority), note)


def sections_table(voyage: Voyage, design: DesignResult, quantity: str = WATER_SPEED) -> Table:
    unit, decimals, value_of = BY_SECTION[quantity]
    parts = [
        (leg, section, f"{leg.name}: {section.name or place}" if section.name or len(leg.sections) > 1 else leg.name)
        for leg in voyage.study.route.legs
        for place, section in enumerate(leg.sections, 1)
    ]
    columns = (
        Column("Section", [name for _, _, name in parts]),
        Column("Distance", [section.distance_nm for _, section, _ in parts], "nm", 0),
        *(
            Column(
                priority.label,
                value_of(voyage.plan(design, priority)) * (1 if design.sails else math.nan),
                unit,
                decimals,
            )
            for priority in Priority
        ),
    )
    note = f"{quantity}, as the mean over each section's seas. {_note(voyage, [design], Priority)}"
    return Table(f"{quantity} by section: {design.name}", columns, note)


def sections_chart(voyage: Voyage, design: DesignResult) -> Chart:
    ends_nm = np.cumsum([0, *voyage.round_trip.sailing.distance_nm.ravel()])
    # The most profit per tonne-mile has the speeds of least cost, and so has a route without an arrival time.
    alike = {Priority.PROFIT_PER_TNM} | (set() if _has_arrival(voyage) else {Priority.ARRIVAL})
    lines = [
        Line(
            name=priority.label,
            x=np.repeat(ends_nm, 2)[1:-1],
            y=np.repeat(voyage.plan(design, priority).passage.water_kn, 2),
            colour=case_colour(index),
            stroke=Stroke.DASHED if priority is Priority.ARRIVAL else Stroke.SOLID,
        )
        for index, priority in enumerate(priority for priority in Priority if priority not in alike and design.sails)
    ]
    legs = voyage.study.route.legs
    leg_ends = zip(legs, np.cumsum([leg.distance_nm for leg in legs]).tolist(), strict=True)
    return Chart(
        title=f"Speed along the route: {design.name}",
        x=Axis("Distance", "nm", 0, float(ends_nm[-1])),
        y=Axis(WATER_SPEED, "kn", 0),
        series=tuple(lines),
        guides=tuple(Guide(f"{leg.name} ends", end_nm, vertical=True) for leg, end_nm in leg_ends),
        keys=tuple(Key(line.name, line.colour, line.stroke) for line in lines),
        note=f"The most profit per t·nm has the speeds of least cost. {_note(voyage, [design], Priority)}",
    )


def late_arrivals(voyage: Voyage, design: DesignResult) -> list[str]:
    late_h = voyage.plan(design, Priority.ARRIVAL).late_h
    return [
        f'{design.name} cannot sail leg "{leg.name}" in {leg.passage_days:g} days: '
        f"at full power it is {_time(hours)} late."
        for leg, hours in zip(voyage.study.route.legs, late_h.tolist(), strict=True)
        if hours > 0 and design.sails
    ]


def _time(hours: float) -> str:
    if hours < 1:
        return f"{math.ceil(60 * hours)} min"
    return f"{hours:.1f} hours" if hours < 2 * HOURS_PER_DAY else f"{hours / HOURS_PER_DAY:,.1f} days"


def _has_arrival(voyage: Voyage) -> bool:
    return any(leg.passage_days is not None for leg in voyage.study.route.legs)


def _note(voyage: Voyage, designs: Sequence[DesignResult], priorities: Iterable[Priority]) -> str:
    notes = stopped(designs)
    if set(priorities) - {Priority.DESIGN, Priority.SHARE}:
        notes.append(_EACH_SECTION)
    if Priority.ARRIVAL in priorities:
        notes += [message for design in designs for message in late_arrivals(voyage, design)]
        if any(leg.passage_days is None for leg in voyage.study.route.legs):
            notes.append("A leg without an arrival time is sailed at least cost.")
    if income_is_estimated(voyage.study.market):
        notes.append(ESTIMATED_INCOME)
    return " ".join(notes)


def _rows(voyage: Voyage, priority: Priority) -> list[Row]:
    route, estimated = voyage.study.route, income_is_estimated(voyage.study.market)

    def row(label: str, unit: str, decimals: int | None, value_of: Callable[[DesignPlan], object]) -> Row:
        return sailing_row(label, unit, decimals, lambda design: value_of(voyage.plan(design, priority)))

    def earned(label: str, unit: str, decimals: int, value_of: Callable[[DesignPlan], object]) -> Row:
        return replace(row(label, unit, decimals, value_of), estimated=lambda _: estimated)

    def against_design(label: str, unit: str, decimals: int, name: str) -> Row:
        def value(design: DesignResult) -> object:
            return getattr(abatement(design, voyage.plan(design, priority).trip), name)

        return sailing_row(label, unit, decimals, value)

    def leg_speed(index: int) -> Row:
        return row(f"Speed, {route.legs[index].name}", "kn", 1, lambda plan: plan.leg_speeds_kn[index])

    def arrival(plan: DesignPlan) -> str:
        if priority is not Priority.ARRIVAL:
            return ""
        return "too late" if plan.late_h.any() else "on time" if _has_arrival(voyage) else "not set"

    account = {each.label: each for each in trip_rows(lambda design: voyage.plan(design, priority).trip)}
    speed, days, fuel, cost, co2 = (account[label] for label in _LEADING)
    unit = route.cargo_unit.label
    per_unit = (
        row(f"Cost per {unit}", f"{MONEY}/{unit}", 2, lambda plan: route.unit_t * plan.trip.cost_per_t),
        row(f"CO₂ per {unit} and mile", f"g/{unit}·nm", 1, lambda plan: route.unit_t * plan.trip.co2_g_per_tnm),
    )
    parts = [each for label, each in account.items() if label.startswith("of which")]
    return [
        speed,
        *map(leg_speed, range(len(route.legs)) if len(route.legs) > 1 else ()),
        days,
        row("Arrival time", "", None, arrival),
        row("Highest engine load", "% MCR", 0, lambda plan: plan.load_pct.max()),
        fuel,
        cost,
        *(() if route.cargo_unit is CargoUnit.TONNE else per_unit),
        earned("Profit per day", f"{MONEY}/day", 0, lambda plan: plan.trip.per_day(plan.profit)),
        earned("Profit per 1,000 t·nm", MONEY, 2, lambda plan: 1000 * plan.trip.per_tonne_mile(plan.profit)),
        co2,
        against_design("CO₂ saved", "%", 1, "saved_pct"),
        against_design("Abatement cost", COST_PER_T_CO2, 0, "cost_per_t_co2"),
        against_design("Ships for the same work", "", 2, "ships"),
        row("Methods' range", "", None, lambda plan: "outside" if plan.out_of_range else "within"),
        row("Waiting to arrive", "days", 1, lambda plan: plan.waiting_h / HOURS_PER_DAY),
        earned("Income per tonne", f"{MONEY}/t", 2, lambda plan: plan.trip.per_tonne(plan.income)),
        earned("Profit per tonne", f"{MONEY}/t", 2, lambda plan: plan.trip.per_tonne(plan.profit)),
        earned("Profit per year", f"M{MONEY}", 2, lambda plan: plan.trip.per_year(plan.profit) / 1e6),
        *(
            replace(part, label=part.label.replace("of which", "Cost of").replace("Cost of interest", "Interest"))
            for part in parts
        ),
        *(each for label, each in account.items() if label not in _LEADING and each not in parts),
    ]


def cost_by_priority(voyage: Voyage, design: DesignResult) -> Chart:
    trips = {
        _name(voyage, design, priority, priority.label): voyage.plan(design, priority).trip
        for priority in Priority
        if design.sails
    }
    return _chart(
        voyage, f"Cost by priority: {design.name}", trips, [*stopped([design]), *late_arrivals(voyage, design)]
    )


def cost_by_design(voyage: Voyage, priority: Priority) -> Chart:
    trips = {
        _name(voyage, design, priority, design.name): voyage.plan(design, priority).trip
        for design in voyage.sailing_designs
    }
    return _chart(voyage, f"Cost by design: {priority.label}", trips, stopped(voyage.result.shown))


def _name(voyage: Voyage, design: DesignResult, priority: Priority, name: str) -> str:
    return f"{name} (late)" if voyage.plan(design, priority).late_h.any() else name


def _chart(voyage: Voyage, title: str, trips: Mapping[str, Trip], notes: list[str]) -> Chart:
    places, total, bars = np.arange(len(trips), dtype=float), np.zeros(len(trips)), []
    for index, (name, field) in enumerate(_PARTS.items()):
        part = np.array([trip.per_tonne(getattr(trip, field)) for trip in trips.values()], dtype=float)
        if part.any():
            colour = Colour(Palette.PART, index)
            bars.append(Bars(name=name, x=total + part, y=places, base=total, colour=colour, horizontal=True))
            total = total + part
    labels = [f"{fixed(float(trip.cost_per_t), 2)} at {trip.mean_speed_kn:.1f} kn" for trip in trips.values()]
    totals = Bars(
        name="Total", x=total, y=places, base=total, colour=INK, horizontal=True, labels=labels, reads_end=True
    )
    return Chart(
        title=title,
        x=Axis("Cost", unit_in(voyage.study, f"{MONEY}/t"), 0),
        y=Axis("", categories=tuple(trips)),
        series=(*bars, totals),
        keys=tuple(Key(bar.name, bar.colour) for bar in bars),
        note=" ".join([*notes, "Per tonne of cargo, with the mean speed at sea."]),
    )
