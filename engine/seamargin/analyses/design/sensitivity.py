"""Cost, profit and CO2 against speed in several markets or seas, and the table of elasticities."""

from collections.abc import Callable, Iterable
from operator import itemgetter
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, Workings, fixed_option, the_result
from seamargin.analyses.common import (
    Row,
    case_colour,
    per_cargo,
    sailing_row,
    stopped,
    table_by_design,
    unit_in,
)
from seamargin.analyses.voyage.priorities import BY_PRIORITY, ESTIMATED_INCOME, priority_option
from seamargin.charts.description import INK, Axis, Chart, Key, Line, Marker, Points, Series, Stroke, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.fields import MONEY
from seamargin.inputs.study import Study
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult
from seamargin.results.sensitivity import (
    ELASTIC_PRIORITIES,
    USUAL_RISE_PCT,
    Case,
    Elasticities,
    Response,
    elasticities,
    price_cases,
    sea_cases,
)
from seamargin.results.voyage import Voyage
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
_Figure = Callable[[Trip, float], Array]


def case_charts(study: Study, all_cases: Iterable[Case]) -> tuple[Chart, ...]:
    """Of one design."""
    every = list(all_cases)
    cases, name = [case for case in every if case.design.sails], every[0].design.name
    colours = [INK if case.as_studied else case_colour(index) for index, case in enumerate(cases)]
    stuck = [f"{case.name}: the ship makes no way." for case in every if not case.design.sails]
    note = " ".join([*stuck, "At one ordered speed on all legs. Dotted: beyond the engine or a method's range."])
    estimated = income_is_estimated(study.market)
    (cost, unit_t), (co2, _) = per_cargo(study, Q.cost_per_t), per_cargo(study, Q.co2_g_per_tnm)

    def chart(what: str, unit: str, value_of: _Figure, best: str, *, earned: bool = False) -> Chart:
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
        chart("Cost", cost.unit, lambda trip, _: unit_t * trip.cost_per_t, "cost"),
        chart("Profit per day", f"{MONEY}/day", lambda trip, paid: trip.per_day(paid - trip.cost), "", earned=True),
        chart("CO₂", co2.unit, lambda trip, _: unit_t * trip.co2_g_per_tnm, "cost"),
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
    def row(quantity: Quantity, values: Array) -> Row:
        return sailing_row(quantity, lambda design: values[design.position])

    def group(case: str, cause: str, heading: str, response: Response) -> list[Row]:
        rows = [
            row(Q.elasticity.case(f"{case}.{key}", f"   elasticity of {label} to {cause}"), response.elasticities[key])
            for key, label in _RESPONSES.items()
        ]
        return [row(Q.mean_speed_kn.case(case, heading), response.speed_kn), *rows]

    study, shown = voyage.study, voyage.result.shown
    rows = [
        row(Q.mean_speed_kn("Mean speed at the study's prices"), elastic.speed_kn),
        *group("fuel_price", "fuel price", f"Mean speed, fuel {elastic.rise_pct:g} % dearer", elastic.fuel_price),
        *group(
            "carbon_fee",
            "carbon price",
            f"Mean speed, {elastic.fee_per_t:,.0f} {study.market.currency}/t more on CO₂",
            elastic.carbon_fee,
        ),
    ]
    notes = [
        *stopped(shown),
        "An elasticity is the change in per cent for each per cent on the price of fuel, with the speeds chosen anew.",
        "The fee adds as much to a tonne of oil as the dearer fuel does, and is counted as such a rise.",
    ]
    if elastic.priority is Priority.PROFIT_PER_DAY and income_is_estimated(study.market):
        notes.append(ESTIMATED_INCOME)
    return table_by_design(f"Elasticities: {elastic.priority.label}", study, shown, rows, " ".join(notes))


def _elasticities(workings: Workings, priority: Priority, rise_pct: float) -> tuple[Voyage, Elasticities]:
    return (voyage := workings.of(BY_PRIORITY)), elasticities(voyage, priority, rise_pct)


def _data(workings: Workings, design: DesignResult) -> dict[str, Any] | None:
    _, elastic = workings.of(ELASTICITIES)
    by_cause = {
        cause: {name: values[design.position] for name, values in response.elasticities.items()}
        for cause, response in (("fuel_price", elastic.fuel_price), ("carbon_fee", elastic.carbon_fee))
    }
    return {"rise_pct": elastic.rise_pct, "fee_per_t": elastic.fee_per_t} | by_cause if design.sails else None


def _curves(key: str, cases: Callable[..., Iterable[Case]], sheet: Sheet) -> ChartsLook:
    return ChartsLook(
        key,
        "Sensitivity",
        lambda result, design: case_charts(result.study, cases(result, design)),
        [DESIGN],
        sheet=sheet,
        in_window=lambda charts, study: charts[::2] if income_is_estimated(study.market) else charts,
    )


_PRICES = Sheet("Fuel prices", holds="How speed, cost and CO₂ answer to fuel and carbon prices")
_SEAS = Sheet("Other seas", holds="The base design's cost, profit and CO₂ in other seas")
_PRIORITY = priority_option(ELASTIC_PRIORITIES)
_RISE = fixed_option("Fuel dearer by", {pct: f"{pct:g} %" for pct in (10.0, 25.0, 50.0, 100.0)}, USUAL_RISE_PCT)
CURVES = Analysis(
    key="curves",
    title="Curves",
    compute=the_result,
    looks=(_curves("prices", price_cases, _PRICES), _curves("seas", sea_cases, _SEAS)),
)
ELASTICITIES = Analysis(
    key="elasticities",
    title="Elasticities",
    compute=_elasticities,
    options=(_PRIORITY, _RISE),
    looks=[
        TableLook(
            "table",
            "Sensitivity",
            lambda both: elasticity_table(*both),
            sheet=_PRICES,
            each=_PRIORITY,
            printed=True,
        )
    ],
    data=_data,
)
ANALYSES = (CURVES, ELASTICITIES)
