"""What slowing down from the design speed saves and costs."""

from collections.abc import Callable
from operator import itemgetter
from typing import Any

import numpy as np

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, Workings
from seamargin.analyses.common import (
    COST_PER_T_CO2,
    Row,
    design_colour,
    design_keys,
    design_point,
    stopped,
    table_by_design,
    unit_in,
)
from seamargin.analyses.voyage.priorities import BY_PRIORITY
from seamargin.charts.description import Axis, Chart, Guide, Key, Line, Marker, Series, Table
from seamargin.charts.sheet import Sheet
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult
from seamargin.results.voyage import Abatement, Voyage, abatement
from seamargin.units import Array, mapped
from seamargin.voyage.trip import Trip

_NOTE = "Against each design at its design speed, for the same transport work, at one ordered speed on all legs."
_Figure = Callable[[Trip, Abatement], Array]


def abatement_charts(voyage: Voyage) -> tuple[Chart, ...]:
    cost: tuple[Axis, _Figure] = (Axis("Cost", unit_in(voyage.study, COST_PER_T_CO2)), lambda _, of: of.cost_per_t_co2)
    saved: tuple[Axis, _Figure] = (Axis("CO₂ saved", "%", 0), lambda _, of: of.saved_pct)
    speed: tuple[Axis, _Figure] = (Axis("Speed", "kn"), lambda trip, _: trip.speed_kn)
    ships: tuple[Axis, _Figure] = (Axis("Ships", "", 1), lambda _, of: of.ships)
    free = (Guide("Free", 0),)
    return (
        _chart(voyage, "Abatement cost curve", saved, cost, free),
        _chart(voyage, "Abatement cost against speed", speed, cost, free),
        _chart(voyage, "CO₂ saved by slowing down", speed, saved),
        _chart(voyage, "Ships for the same transport work", speed, ships),
    )


def _chart(
    voyage: Voyage, title: str, x: tuple[Axis, _Figure], y: tuple[Axis, _Figure], guides: tuple[Guide, ...] = ()
) -> Chart:
    def place(design: DesignResult, trip: Trip) -> tuple[Array, Array]:
        abated = abatement(design, trip)
        return x[1](trip, abated), y[1](trip, abated)

    lines: list[Series] = []
    marks: list[Series] = []
    for design in voyage.sailing_designs:
        free, speeds_kn = voyage.free_abatement(design), design.curve.speed_kn
        # Below the speed of least CO2, slowing down only costs more and saves less.
        lowest_kn = min(design.speeds_kn["emissions"], float(free.speed_kn))
        useful = (speeds_kn >= speeds_kn[speeds_kn <= lowest_kn].max(initial=0)) & (speeds_kn <= design.vessel.speed_kn)
        xs, ys = place(design, mapped(design.curve, itemgetter(useful)))
        doubtful = voyage.result.trip_doubtful(design)[useful]
        lines.append(Line(name=design.name, x=xs, y=ys, colour=design_colour(design.position), doubtful=doubtful))
        for what, trip, marker in (
            ("least cost", design.at_speed["cost"], Marker.RING),
            ("free", free, Marker.DIAMOND),
        ):
            if trip.speed_kn < design.vessel.speed_kn:
                marks.append(design_point(design, what, *place(design, trip), marker))
    return Chart(
        title=title,
        x=x[0],
        y=y[0],
        series=(*lines, *marks),
        guides=guides,
        keys=(Key("Least cost", marker=Marker.RING), Key("Free abatement", marker=Marker.DIAMOND)),
        design_keys=design_keys(voyage.sailing_designs),
        note=f"{_NOTE} Dotted: beyond the engine or a method's range.",
    )


def abatement_table(voyage: Voyage) -> Table:
    def group(
        case: str, heading: str, at: str, trip_of: Callable[[DesignResult], Trip], *, priced: bool = True
    ) -> list[Row]:
        def row(quantity: Quantity, value_of: _Figure) -> Row:
            def value(design: DesignResult) -> object:
                return value_of(trip_of(design), abatement(design, trip_of(design))) if design.sails else np.nan

            return Row(quantity.case(case, quantity.label.format(at)), value)

        prices = [
            row(Q.extra_cost_pct("   cost change {}"), lambda _, of: of.extra_cost_pct),
            row(Q.abatement_cost_per_t("   abatement cost {}"), lambda _, of: of.cost_per_t_co2),
        ]
        return [
            row(Q.ordered_speed_kn(heading), lambda trip, _: trip.speed_kn),
            row(Q.co2_g_per_tnm("   CO₂ {}"), lambda trip, _: trip.co2_g_per_tnm),
            row(Q.co2_saved_pct("   CO₂ saved {}"), lambda _, of: of.saved_pct),
            *(prices if priced else ()),
            row(Q.ships_for_same_work("   ships needed {}"), lambda _, of: of.ships),
        ]

    rows = [
        *group("design", "Design speed", "at design speed", lambda design: design.at_speed["design"])[:2],
        *group("cost", "Speed of least cost", "at least cost", lambda design: design.at_speed["cost"]),
        *group("free", "Slowest at no extra cost", "at no extra cost", voyage.free_abatement, priced=False),
        *group("emissions", "Speed of least CO₂", "at least CO₂", lambda design: design.at_speed["emissions"]),
    ]
    note = " ".join([*stopped(voyage.result.shown), _NOTE])
    return table_by_design("Abatement by slowing down", voyage.study, voyage.result.shown, rows, note)


def _data(workings: Workings, design: DesignResult) -> dict[str, Any] | None:
    """The arrays run along the design's curve."""
    if not design.sails:
        return None
    free = workings.of(ABATEMENT).free_abatement(design)
    return {"free_speed_kn": free.speed_kn, **vars(abatement(design, design.curve))}


_SHEET = Sheet("Abatement", holds="What slowing down saves in CO₂, and what it costs", filters=False)
ABATEMENT = Analysis(
    key="abatement",
    title="Abatement",
    compute=lambda workings: workings.of(BY_PRIORITY),
    looks=(
        ChartsLook(
            "charts",
            "Slow steaming",
            abatement_charts,
            sheet=_SHEET,
            noted=False,
            in_window=lambda charts, _: charts[::2],
        ),
        TableLook("table", "Slow steaming", abatement_table, sheet=_SHEET, printed=True, long=True),
    ),
    data=_data,
)
ANALYSES = (ABATEMENT,)
