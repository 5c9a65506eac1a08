"""The priorities side by side: speeds, cost in its parts, profit and CO2."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, Option, TableLook, Workings, fixed_option
from seamargin.analyses.basis import route_table
from seamargin.analyses.common import (
    Row,
    case_colour,
    counted,
    featured,
    listed,
    sailing_row,
    season_note,
    stopped,
    table_by_design,
    trade_words,
    without_empty_columns,
)
from seamargin.analyses.powering.speed import SPEED_CURVES
from seamargin.analyses.powering.summary import cost_in_parts, cost_parts, speed_words, trip_rows, trip_table
from seamargin.charts.blocks import Block, Listing, Paragraph, RouteMap
from seamargin.charts.description import (
    Axis,
    Chart,
    Column,
    Guide,
    Key,
    Line,
    Stroke,
    Table,
)
from seamargin.charts.sheet import Sheet
from seamargin.inputs.market import Oil
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.result import TRIP_KEYS, DesignResult
from seamargin.results.voyage import DesignPlan, Voyage, abatement
from seamargin.units import HOURS_PER_DAY, Array
from seamargin.voyage.course import course_of, sailed_legs
from seamargin.voyage.income import income_is_estimated
from seamargin.voyage.priorities import Priority

ESTIMATED_INCOME = "No freight rate or hire is typed, so the income is estimated as the cost at the design speed."
_EACH_SECTION = "Speeds here are chosen for each section; the headline figures keep one speed for the whole trip."
BY_SECTION: dict[Quantity, Callable[[DesignPlan], Array]] = {
    Q.water_speed_kn: lambda plan: plan.passage.water_kn,
    Q.ground_speed_kn: lambda plan: plan.passage.ground_kn,
    Q.engine_load_pct: lambda plan: plan.load_pct,
    Q.passage_days: lambda plan: plan.passage.hours / HOURS_PER_DAY,
    Q.passage_fuel_t: lambda plan: plan.passage.fuel_t,
}
_LEADING = (Q.mean_speed_kn, Q.round_trip_days, Q.fuel_t_per_day, Q.cost_per_t, Q.co2_g_per_tnm)
_BRIEF = {
    Priority.DESIGN: "Design",
    Priority.SHARE: "Slow",
    Priority.PROFIT_PER_DAY: "Profit/day",
    Priority.PROFIT_PER_TNM: "Profit/t·nm",
    Priority.ARRIVAL: "Arrival",
}
"""Headers that let all the priorities fit a small screen."""
_BY_SECTION = (
    "Here the speed is chosen for each section of the route, so the least cost can be a little lower than in the "
    "tables above, which order one speed throughout."
)
_MOST_SULPHUR_OF_VLSFO_PCT = 0.5
_PROFITS = (Priority.PROFIT_PER_DAY, Priority.PROFIT_PER_TNM)
_EARNED = (Q.tce_per_day, Q.profit_per_day, Q.profit_per_1000_tnm, Q.income_per_t, Q.profit_per_t, Q.yearly_profit_m)


def offered(study: Study, priorities: Iterable[Priority] = Priority) -> list[Priority]:
    """In the window and the report: no profit on an invented income, and no arrival that nobody fixed."""
    idle = [*_PROFITS * income_is_estimated(study.market), *[Priority.ARRIVAL] * (not has_arrival(study))]
    return [each for each in priorities if each not in idle]


def as_offered(table: Table, study: Study) -> Table:
    if table.row_keys:
        idle = [*_EARNED * income_is_estimated(study.market)]
        idle += [] if has_arrival(study) else [Q.arrival_time, Q.waiting_to_arrive_days]
        table = table.with_rows([row for row in range(len(table)) if row not in table.rows(optional=idle)])
    cases = tuple(f".{each.value}" for each in Priority if each not in offered(study))
    columns = tuple(column for column in table.columns if not column.key.endswith(cases))
    return replace(table, columns=columns, note=table.note.replace(ESTIMATED_INCOME, "").strip())


def priorities_table(voyage: Voyage, design: DesignResult) -> Table:
    tables = [table_by_design("", voyage.study, [design], _rows(voyage, priority)) for priority in Priority]
    columns = (
        replace(table.columns[-1], key=Q.priority.case(at.value).key, label=at.label, brief=_BRIEF.get(at, ""))
        for table, at in zip(tables, Priority, strict=True)
    )
    note = _note(voyage, [design], Priority)
    return Table(f"Speed optimisation: {design.name}", (*tables[0].columns[:2], *columns), note, tables[0].row_keys)


def designs_table(voyage: Voyage, priority: Priority, *, note_income: bool = True) -> Table:
    designs = voyage.result.shown
    note = _note(voyage, designs, [priority], income=note_income)
    return table_by_design(f"The designs: {priority.label}", voyage.study, designs, _rows(voyage, priority), note)


def sections_table(voyage: Voyage, design: DesignResult, quantity: Quantity = Q.water_speed_kn) -> Table:
    value_of = BY_SECTION[quantity]
    parts = [
        (leg, section, f"{leg.name}: {section.name or place}" if section.name or len(leg.sections) > 1 else leg.name)
        for leg in sailed_legs(voyage.study.route)
        for place, section in enumerate(leg.sections, 1)
    ]
    columns = (
        Column.of(Q.section, [name for _, _, name in parts]),
        Column.of(Q.distance_nm, [section.distance_nm for _, section, _ in parts]),
        *(
            Column.of(
                quantity.case(priority.value, priority.label),
                value_of(voyage.plan(design, priority)) * (1 if design.sails else math.nan),
                brief=_BRIEF.get(priority, ""),
            )
            for priority in Priority
        ),
    )
    note = f"{quantity.label}, as the mean over each section's seas. {_note(voyage, [design], Priority)}"
    return Table(f"{quantity.label} by section: {design.name}", columns, note)


def sections_chart(voyage: Voyage, design: DesignResult) -> Chart:
    ends_nm = np.cumsum([0, *voyage.round_trip.sailing.distance_nm.ravel()])
    alike = {Priority.PROFIT_PER_TNM}  # it has the speeds of least cost
    lines = [
        Line(
            name=priority.label,
            x=np.repeat(ends_nm, 2)[1:-1],
            y=np.repeat(voyage.plan(design, priority).passage.water_kn, 2),
            colour=case_colour(index),
            stroke=Stroke.DASHED if priority is Priority.ARRIVAL else Stroke.SOLID,
        )
        for index, priority in enumerate(each for each in offered(voyage.study) if each not in alike and design.sails)
    ]
    legs = voyage.study.route.legs
    leg_ends = zip(legs, np.cumsum([leg.distance_nm for leg in legs]).tolist(), strict=True)
    return Chart(
        title=f"Speed along the route: {design.name}",
        x=Axis("Distance", "nm", 0, float(ends_nm[-1])),
        y=Axis(Q.water_speed_kn.label, "kn", 0),
        series=tuple(lines),
        guides=tuple(Guide(f"{leg.name} ends", end_nm, vertical=True) for leg, end_nm in leg_ends),
        keys=tuple(Key(line.name, line.colour, line.stroke) for line in lines),
        note=_note(voyage, [design], Priority, income=False),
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


def has_arrival(study: Study) -> bool:
    return any(leg.passage_days is not None for leg in study.route.legs)


def _note(
    voyage: Voyage, designs: Sequence[DesignResult], priorities: Iterable[Priority], *, income: bool = True
) -> str:
    notes = stopped(designs)
    if set(priorities) - {Priority.DESIGN, Priority.SHARE}:
        notes.append(_EACH_SECTION)
    if Priority.ARRIVAL in priorities:
        notes += [message for design in designs for message in late_arrivals(voyage, design)]
        if has_arrival(voyage.study) and any(leg.passage_days is None for leg in voyage.study.route.legs):
            notes.append("A leg without an arrival time is sailed at least cost.")
    if income and income_is_estimated(voyage.study.market):
        notes.append(ESTIMATED_INCOME)
    return " ".join(notes)


def _rows(voyage: Voyage, priority: Priority) -> list[Row]:
    route, estimated = voyage.study.route, income_is_estimated(voyage.study.market)

    def row(quantity: Quantity, value_of: Callable[[DesignPlan], object]) -> Row:
        return sailing_row(quantity, lambda design: value_of(voyage.plan(design, priority)))

    def earned(quantity: Quantity, value_of: Callable[[DesignPlan], object]) -> Row:
        return replace(row(quantity, value_of), estimated=lambda _: estimated)

    def against_design(quantity: Quantity, name: str) -> Row:
        def value(design: DesignResult) -> object:
            return getattr(abatement(design, voyage.plan(design, priority).trip), name)

        return sailing_row(quantity, value)

    def leg_speed(index: int) -> Row:
        return row(
            Q.leg_speed_kn.case(index, f"Speed, leg {index + 1}: {route.legs[index].name}"),
            lambda plan: plan.leg_speeds_kn[index],
        )

    def arrival(plan: DesignPlan) -> str:
        if priority is not Priority.ARRIVAL:
            return ""
        return "too late" if plan.late_h.any() else "on time" if has_arrival(voyage.study) else "not set"

    account = {row.quantity: row for row in trip_rows(voyage.study, lambda design: voyage.plan(design, priority).trip)}
    speed, days, fuel, cost, co2 = map(account.pop, _LEADING)
    parts = [replace(account.pop(part.quantity), quantity=part.quantity) for part in cost_parts(voyage.study)]
    return [
        speed,
        *map(leg_speed, range(len(route.legs)) if len(route.legs) > 1 else ()),
        days,
        row(Q.arrival_time, arrival),
        row(Q.highest_engine_load_pct, lambda plan: plan.load_pct.max()),
        fuel,
        cost,
        earned(Q.tce_per_day, lambda plan: plan.trip.per_day(plan.profit + plan.trip.ship_cost + plan.trip.cargo_cost)),
        earned(Q.profit_per_day, lambda plan: plan.trip.per_day(plan.profit)),
        earned(Q.profit_per_1000_tnm, lambda plan: 1000 * plan.trip.per_tonne_mile(plan.profit)),
        co2,
        against_design(Q.co2_saved_pct, "saved_pct"),
        against_design(Q.abatement_cost_per_t, "cost_per_t_co2"),
        against_design(Q.ships_for_same_work, "ships"),
        row(Q.methods_range, lambda plan: "outside" if plan.out_of_range else "within"),
        row(Q.waiting_to_arrive_days, lambda plan: plan.waiting_h / HOURS_PER_DAY),
        earned(Q.income_per_t, lambda plan: plan.trip.per_tonne(plan.income)),
        earned(Q.profit_per_t, lambda plan: plan.trip.per_tonne(plan.profit)),
        earned(Q.yearly_profit_m, lambda plan: plan.trip.per_year(plan.profit) / 1e6),
        *parts,
        *account.values(),
    ]


def cost_by_priority(voyage: Voyage, design: DesignResult) -> Chart:
    trips = {
        _name(voyage, design, priority, priority.label): voyage.plan(design, priority).trip
        for priority in offered(voyage.study)
        if design.sails
    }
    note = " ".join([*stopped([design]), *late_arrivals(voyage, design)])
    return cost_in_parts(voyage.study, f"Cost by priority: {design.name}", trips, note)


def cost_by_design(voyage: Voyage, priority: Priority) -> Chart:
    trips = {
        _name(voyage, design, priority, design.name): voyage.plan(design, priority).trip
        for design in voyage.sailing_designs
    }
    return cost_in_parts(
        voyage.study, f"Cost by design: {priority.label}", trips, " ".join(stopped(voyage.result.shown))
    )


def _name(voyage: Voyage, design: DesignResult, priority: Priority, name: str) -> str:
    return f"{name} (late)" if voyage.plan(design, priority).late_h.any() else name


def _plan_data(voyage: Voyage, design: DesignResult, priority: Priority) -> dict[str, Any]:
    plan = voyage.plan(design, priority)
    return {key: getattr(plan.trip, key) for key in TRIP_KEYS} | {
        "section_speeds_kn": plan.passage.water_kn,
        "leg_speeds_kn": plan.leg_speeds_kn,
        "late_h": plan.late_h,
        "waiting_h": plan.waiting_h,
        "cost_parts": {part.key: part.of(plan.trip) for part in cost_parts(voyage.study)},
        "income": plan.income,
        "income_estimated": income_is_estimated(voyage.study.market),
        "profit_per_day": plan.trip.per_day(plan.profit),
        "profit_per_tnm": plan.trip.per_tonne_mile(plan.profit),
        "out_of_range": plan.out_of_range,
    }


def _data(workings: Workings, design: DesignResult) -> dict[str, Any] | None:
    voyage = workings.of(BY_PRIORITY)
    return {priority.value: _plan_data(voyage, design, priority) for priority in Priority} if design.sails else None


def _report(workings: Workings) -> Iterator[Block]:
    result, study, voyage = workings.result, workings.study, workings.of(BY_PRIORITY)
    design = featured(result)
    trips = [result.at_equal_speed(each) for each in result.sailing_designs]
    paid = [part.in_a_sentence for part in cost_parts(study) if any(part.of(trip) for trip in trips)]
    burnt = any(reach.section.oil in (None, Oil.HFO) for reach in course_of(study.route).reaches)
    oil, sulphur_pct = study.market.oil, study.voyage.emissions.hfo_sulphur_pct
    yield Paragraph(
        f"The trade is {trade_words(result)}. It has {counted(len(study.route.legs), 'leg')}.{season_note(study)} "
        + f"Its cost takes in {listed(paid or ['nothing'])}, and is shared over the cargo carried. "
        + "It holds no port or canal dues. " * (not any(trip.dues_cost for trip in trips))
        + f"The rules are those of {study.route.year}. " * bool(study.route.year)
        + f"The fuel oil is VLSFO, with {sulphur_pct:g} % sulphur. "
        * (burnt and oil is Oil.HFO and sulphur_pct <= _MOST_SULPHUR_OF_VLSFO_PCT)
        + f"Money is in {study.market.currency}."
    )
    if any(leg.track for leg in study.route.legs):
        yield RouteMap(study, f"The route: {trade_words(result)}")
    route = without_empty_columns(route_table(result))
    if course_of(study.route).ocean:  # its many pieces need the width, and the map's legend names the legs
        route = replace(route, columns=route.columns[1:])
    yield Listing(route)
    main, equal = (Q.round_trip_days, Q.fuel_t_per_day, Q.co2_g_per_tnm, Q.cost_per_t), result.at_equal_speed
    title = f"The round trip, all ordered to sail at {speed_words(result.equal_speed_kn)}"
    whole = table_by_design(
        title, study, result.shown, (Row(Q.laden_draught_m, result.laden_draught_m), *trip_rows(study, equal))
    )
    best = trip_table(result, "cost")
    for table in (whole, best.with_rows(best.rows(Q.ordered_speed_kn, Q.mean_speed_kn, *main))):
        kept = table.with_rows(
            [row for row in range(len(table)) if any(each.values[row] for each in table.columns[2:])]
        )
        yield Listing(kept, strong=kept.rows(optional=(Q.cost_per_t, Q.co2_g_per_tnm)))
    yield workings.of(SPEED_CURVES, {DESIGN: design}).cost()
    speed_and_load = (Q.mean_speed_kn, Q.highest_engine_load_pct)
    table = as_offered(priorities_table(voyage, design), study)
    rows = table.rows(
        *speed_and_load,
        Q.round_trip_days,
        Q.fuel_t_per_day,
        Q.cost_per_t,
        Q.co2_saved_pct,
        Q.methods_range,
        optional=[Q.tce_per_day],
    )
    title, note = (
        f"Speed optimisation: {design.name}",
        f"{_BY_SECTION} {table.note.replace(_EACH_SECTION, '').strip()}".strip(),
    )
    yield Listing(replace(table.with_rows(rows), title=title, note=note))
    if has_arrival(voyage.study):
        table = designs_table(voyage, Priority.ARRIVAL, note_income=False)
        rows = table.rows(*speed_and_load, Q.arrival_time, *main, optional=[Q.leg_speed_kn])
        yield Listing(replace(table.with_rows(rows), title="The round trip with its arrival time"))


def priority_option(priorities: Collection[Priority]) -> Option:
    return Option(
        "Speed for",
        lambda _: [(priority.label, priority) for priority in priorities],
        Priority.COST,
        offered=lambda study: offered(study, priorities),
    )


PRIORITY = priority_option(list(Priority))
_SHOW = fixed_option("Table of", {quantity: quantity.label for quantity in BY_SECTION})
_OPTIMISATION, ALONG_THE_ROUTE = "Speed optimisation", "Along the route"
_COSTS = Sheet("Costs", holds="The cost of the cargo in its parts")
_SIDE_BY_SIDE = Sheet("Priorities", holds="Speed, cost, profit and CO₂ under each priority", filters=False)
_SECTIONS = Sheet("Sections", holds="The speed on each section of the route, by priority", filters=False)
_BY_DESIGN: dict[str, Any] = {"each": DESIGN, "printed": True, "titled": True, "in_window": as_offered}
BY_PRIORITY = Analysis(
    key="priorities",
    title="Speed optimisation",
    compute=lambda workings: Voyage(workings.result),
    looks=(
        ChartsLook(
            "by_priority",
            _OPTIMISATION,
            lambda *of: [cost_by_priority(*of)],
            [DESIGN],
            sheet=_COSTS,
            noted=False,
            height=2,
        ),
        TableLook("table", _OPTIMISATION, priorities_table, [DESIGN], sheet=_SIDE_BY_SIDE, height=3, **_BY_DESIGN),
        ChartsLook(
            "by_design",
            "Round trip",
            lambda *of: [cost_by_design(*of)],
            [PRIORITY],
            sheet=_COSTS,
            noted=False,
            height=2,
        ),
        TableLook("designs", "Round trip", designs_table, [PRIORITY], titled=True, in_window=as_offered, height=3),
        ChartsLook("along", ALONG_THE_ROUTE, lambda *of: [sections_chart(*of)], [DESIGN], sheet=_SECTIONS, noted=False),
        TableLook("sections", ALONG_THE_ROUTE, sections_table, [DESIGN, _SHOW], sheet=_SECTIONS, **_BY_DESIGN),
    ),
    data=_data,
    section=ReportSection.VOYAGE,
    report=_report,
)


ANALYSES = (BY_PRIORITY,)
