"""Weather routing: a leg as it is routed, against other ways between its ports."""

from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, Inputs, Option, TableLook, Workings
from seamargin.analyses.common import unit_in
from seamargin.analyses.voyage.priorities import priority_option
from seamargin.charts.bars import plain_bars
from seamargin.charts.cells import over_pct
from seamargin.charts.description import Axis, Chart, Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.assumptions import WAYS, WaysAsked
from seamargin.inputs.months import USUAL_CHOICES, months_words
from seamargin.quantities import Q
from seamargin.results.passages import OtherWays, other_ways
from seamargin.results.result import DesignResult
from seamargin.routing.passages import CANALS_NM
from seamargin.units import Array
from seamargin.voyage.priorities import Priority


def _of(ways: OtherWays, name: str, design: DesignResult) -> Array:
    return np.array([getattr(way.figures, name)[design.position] for way in ways.ways], dtype=float)


def ways_table(ways: OtherWays, design: DesignResult) -> Table:
    cost, study = _of(ways, "cost", design), ways.result.study
    columns = (
        Column.of(Q.way, [way.name for way in ways.ways]),
        Column.of(Q.distance_nm, [way.leg.distance_nm for way in ways.ways]),
        Column.of(Q.mean_wave_height_m, _of(ways, "mean_wave_height_m", design)),
        Column.of(Q.passage_days("Days"), _of(ways, "days", design)),
        Column.of(Q.passage_fuel_t("Fuel"), _of(ways, "fuel_t", design)),
        Column.of(Q.passage_cost_k(unit=unit_in(study, Q.passage_cost_k.unit)), cost / 1000),
        Column.of(Q.detour_change_pct("Change"), over_pct(cost, cost[:1]), deviation=True),
    )
    return Table(f"Other routes: {design.name}", columns, _note(ways, design))


def _note(ways: OtherWays, design: DesignResult) -> str:
    if not ways.ways:
        return " ".join(ways.problems)
    own, notes = ways.ways[0].leg, list(ways.problems)
    when = months_words(ways.months) if ways.months else "In the typed seas, which are the same on every way"
    notes.append(
        f'Leg "{own.name}" at sea. {when}. The cost is of fuel, rules, time and dues; the load may differ by way.'
    )
    if len(ways.ways) == 1:
        notes.append("Type a waypoint to compare another way.")
    if ways.months and any(section.seas for section in own.sections):
        notes.append("Typed seas stay on their sections, whichever way is taken.")
    dues = ways.result.study.route.legs[ways.result.study.voyage.other_ways.leg - 1].canal_dues
    if not dues and any(CANALS_NM.keys() & way.leg.passages for way in ways.ways):
        notes.append("No canal dues are typed for this leg, which favours a canal.")
    elif dues and any(not way.leg.canal_dues for way in ways.ways):
        notes.append("A way without a canal pays no canal dues.")
    notes += [f"{way.name}: the ship is too large for a waterway." for way in ways.ways if design.name in way.too_large]
    return " ".join(notes)


def ways_charts(ways: OtherWays, design: DesignResult) -> list[Chart]:
    names, thousands = [way.name for way in ways.ways], unit_in(ways.result.study, Q.passage_cost_k.unit)
    return [
        plain_bars(
            f"{axis.label} by route: {design.name}", axis, names, scale * _of(ways, name, design), horizontal=True
        )
        for name, axis, scale in (("cost", Axis("Cost", thousands), 1e-3), ("co2_t", Axis("CO₂", "t"), 1))
    ]


def _data(workings: Workings, design: DesignResult) -> list[dict[str, Any]]:
    return [
        {"name": way.name, "distance_nm": way.leg.distance_nm, "too_large": design.name in way.too_large}
        | {name: values[design.position] for name, values in vars(way.figures).items()}
        for way in (workings.of(OTHER_WAYS).ways if workings.study.route.months else ())
    ]


_MONTHS = Option(
    "Season", lambda _: [("Route's months", ()), *((months_words(each), each) for each in USUAL_CHOICES)], ()
)
_SHEET = Sheet("Other ways", holds="A leg by other waypoints and passages")
OTHER_WAYS = Analysis(
    key="other_ways",
    title="Routing",
    compute=lambda workings, priority, months: other_ways(workings.result, priority, months),
    options=[priority_option((Priority.COST, Priority.DESIGN, Priority.EMISSIONS)), _MONTHS],
    inputs=[Inputs(WAYS, WaysAsked, ("voyage", "other_ways"))],
    applies=lambda result: result.study.route.months and any(leg.places for leg in result.study.route.legs),
    looks=(
        ChartsLook("way_charts", "Routing", ways_charts, [DESIGN], sheet=_SHEET, noted=False),
        TableLook("ways", "Routing", ways_table, [DESIGN], sheet=_SHEET, printed=True),
    ),
    data=_data,
)
ANALYSES = (OTHER_WAYS,)
