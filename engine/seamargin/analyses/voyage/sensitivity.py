"""Cost, profit and CO2 against speed in several markets or seas, and the table of elasticities."""

from collections.abc import Callable, Iterable
from operator import itemgetter
from typing import Any

import numpy as np

from seamargin.analyses.common import CO2_INTENSITY, Row, case_colour, sailing_row, stopped, table_by_design, unit_in
from seamargin.analyses.voyage.abatement import abatement_charts, abatement_table
from seamargin.analyses.voyage.priorities import (
    ESTIMATED_INCOME,
    cost_by_design,
    cost_by_priority,
    priorities_table,
    sections_chart,
    sections_table,
)
from seamargin.charts.description import (
    INK,
    Axis,
    Chart,
    Key,
    Line,
    Marker,
    Points,
    Series,
    Stroke,
    Table,
)
from seamargin.charts.sheet import Sheet
from seamargin.inputs.fields import MONEY
from seamargin.inputs.study import Study
from seamargin.results.result import DesignResult
from seamargin.results.sensitivity import (
    ELASTIC_PRIORITIES,
    Case,
    Elasticities,
    Response,
    elasticities,
    price_cases,
    sea_cases,
)
from seamargin.results.voyage import Voyage, abatement
from seamargin.units import Array, mapped
from seamargin.voyage.income import income_is_estimated
from seamargin.voyage.priorities import Priority
from seamargin.voyage.trip import Trip

_RESPONSES = {
    "speed": "speed",
    "fuel": "fuel per tonne",
    "co2": "CO₂ per tonne",
    "cost": "cost per tonne",
    "ships": "ships needed",
}
_Quantity = Callable[[Trip, float], Array]
_TOTALS = ("mean_speed_kn", "days", "cargo_t", "fuel_t", "co2_t", "cost", "cost_per_t", "co2_g_per_tnm")
_COST_PARTS = ("fuel", "carbon", "ship", "dues", "cargo")


def case_charts(study: Study, all_cases: Iterable[Case]) -> tuple[Chart, ...]:
    """Of one design."""
    every = list(all_cases)
    cases, name = [case for case in every if case.design.sails], every[0].design.name
    colours = [INK if case.as_studied else case_colour(index) for index, case in enumerate(cases)]
    stuck = [f"{case.name}: the ship makes no way." for case in every if not case.design.sails]
    note = " ".join([*stuck, "At one ordered speed on all legs. Dotted: beyond the engine or a method's range."])
    estimated = income_is_estimated(study.market)

    def chart(what: str, unit: str, value_of: _Quantity, best: str, *, earned: bool = False) -> Chart:
        series: list[Series] = []
        for case, colour in zip(cases, colours, strict=True):
            curve = case.design.curve
            values = value_of(curve, case.income)
            series.append(Line(name=case.name, x=curve.speed_kn, y=values, colour=colour, doubtful=case.doubtful))
            trip = case.design.at_speed[best] if best else _most_profitable(case)
            x, y = np.atleast_1d(trip.speed_kn, value_of(trip, case.income))
            series.append(Points(name=f"{case.name}, best", x=x, y=y, colour=colour, marker=Marker.RING))
        return Chart(
            title=f"{what}{', estimated' if earned and estimated else ''}: {name}",
            x=Axis("Speed", "kn"),
            y=Axis(what.split()[0], unit_in(study, unit)),
            series=tuple(series),
            keys=(Key("Least cost" if best else "Most profit per day", marker=Marker.RING),),
            design_keys=tuple(
                Key(case.name, colour, Stroke.SOLID) for case, colour in zip(cases, colours, strict=True)
            ),
            note=f"{note} {ESTIMATED_INCOME}" if earned and estimated else note,
        )

    return (
        chart("Cost", f"{MONEY}/t", lambda trip, _: trip.cost_per_t, "cost"),
        chart("Profit per day", f"{MONEY}/day", lambda trip, paid: trip.per_day(paid - trip.cost), "", earned=True),
        chart("CO₂", CO2_INTENSITY, lambda trip, _: trip.co2_g_per_tnm, "cost"),
        chart(
            "Profit per tonne", f"{MONEY}/t", lambda trip, paid: trip.per_tonne(paid - trip.cost), "cost", earned=True
        ),
    )


def _most_profitable(case: Case) -> Trip:
    """Of the curve's own points that the laden ship can hold."""
    curve, within = case.design.curve, case.design.power_kw <= case.design.particulars["power_kw"]
    profit = np.where(within, curve.per_day(case.income - curve.cost), -np.inf)
    return mapped(curve, itemgetter(int(np.argmax(profit))))


def elasticity_table(voyage: Voyage, elastic: Elasticities) -> Table:
    def row(label: str, unit: str, decimals: int, values: Array) -> Row:
        return sailing_row(label, unit, decimals, lambda design: values[design.position])

    def group(heading: str, response: Response) -> list[Row]:
        rows = [
            row(f"   elasticity of {label}", "", 2, response.elasticities[key]) for key, label in _RESPONSES.items()
        ]
        return [row(heading, "kn", 1, response.speed_kn), *rows]

    study, shown = voyage.study, voyage.result.shown
    rows = [
        row("Mean speed at the study's prices", "kn", 1, elastic.speed_kn),
        *group(f"With fuel {elastic.rise_pct:g} % dearer", elastic.fuel_price),
        *group(f"With {elastic.fee_per_t:,.0f} {study.market.currency}/t more on CO₂", elastic.carbon_fee),
    ]
    notes = [
        *stopped(shown),
        "An elasticity is the change in per cent for each per cent on the price of fuel, with the speeds chosen anew.",
        "The fee adds as much to a tonne of oil as the dearer fuel does, and is counted as such a rise.",
    ]
    if elastic.priority is Priority.PROFIT_PER_DAY and income_is_estimated(study.market):
        notes.append(ESTIMATED_INCOME)
    return table_by_design(f"Elasticities: {elastic.priority.label}", study, shown, rows, " ".join(notes))


def trip_data(trip: Trip) -> dict[str, Any]:
    return {name: getattr(trip, name) for name in _TOTALS}


def voyage_data(voyage: Voyage) -> list[dict[str, Any]]:
    """For each of the study's designs, in order."""
    elastic = elasticities(voyage)
    return [
        {
            "priorities": {priority.value: _plan_data(voyage, design, priority) for priority in Priority}
            if design.sails
            else None,
            "abatement": _abatement_data(voyage, design) if design.sails else None,
            "elasticities": _elasticity_data(elastic, design.position) if design.sails else None,
        }
        for design in voyage.result.designs
    ]


def _plan_data(voyage: Voyage, design: DesignResult, priority: Priority) -> dict[str, Any]:
    plan = voyage.plan(design, priority)
    return trip_data(plan.trip) | {
        "section_speeds_kn": plan.passage.water_kn,
        "leg_speeds_kn": plan.leg_speeds_kn,
        "late_h": plan.late_h,
        "waiting_h": plan.waiting_h,
        "cost_parts": {part: getattr(plan.trip, f"{part}_cost") for part in _COST_PARTS},
        "income": plan.income,
        "income_estimated": income_is_estimated(voyage.study.market),
        "profit_per_day": plan.trip.per_day(plan.profit),
        "profit_per_tnm": plan.trip.per_tonne_mile(plan.profit),
        "out_of_range": plan.out_of_range,
    }


def _abatement_data(voyage: Voyage, design: DesignResult) -> dict[str, Any]:
    """The arrays run along the design's curve."""
    return {"free_speed_kn": voyage.free_abatement(design).speed_kn, **vars(abatement(design, design.curve))}


def _elasticity_data(elastic: Elasticities, row: int) -> dict[str, Any]:
    responses = {"fuel_price": elastic.fuel_price, "carbon_fee": elastic.carbon_fee}
    return {"rise_pct": elastic.rise_pct, "fee_per_t": elastic.fee_per_t} | {
        key: {name: values[row] for name, values in response.elasticities.items()}
        for key, response in responses.items()
    }


def voyage_sheets(voyage: Voyage) -> list[Sheet]:
    """The curves for other prices and seas are those of the base design."""
    result, study = voyage.result, voyage.study
    costs = (cost_by_design(voyage, Priority.COST), cost_by_priority(voyage, result.base))
    prices, seas = (case_charts(study, cases(result, result.base)) for cases in (price_cases, sea_cases))
    found = (elasticities(voyage, priority) for priority in ELASTIC_PRIORITIES)
    return [
        Sheet("Priorities", tuple(priorities_table(voyage, design) for design in result.shown), filters=False),
        Sheet("Costs", (), costs),
        Sheet(
            "Sections",
            tuple(sections_table(voyage, design) for design in result.shown),
            (sections_chart(voyage, result.base),),
            filters=False,
        ),
        Sheet("Abatement", (abatement_table(voyage),), abatement_charts(voyage), filters=False),
        Sheet("Fuel prices", tuple(elasticity_table(voyage, each) for each in found), prices),
        Sheet("Other seas", (), seas),
    ]
