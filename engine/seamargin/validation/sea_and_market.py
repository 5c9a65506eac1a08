"""Tables 2 to 4 of Lindstad, Asbjørnslett and Jullumstrø (2013), as the bundled example `sea-and-market` gives them."""

from typing import Any

import numpy as np

from seamargin.files.examples import load_example
from seamargin.inputs.study import Study
from seamargin.results.evaluate import round_trip_of
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.voyage.income import income
from seamargin.voyage.priorities import Planner, Priority
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.trip import Trip

TOLERANCE = 0.05
SPEED_TOLERANCE_KN = 1.5
STORM_M = 8  # its least-cost speeds are set by the engine's limit and by the fitted drag, so they test nothing


@declare_study(Kind.FITTED)
def figures() -> Figures:
    paper, study = published("sea_and_market"), load_example("sea-and-market")
    round_trip = round_trip_of(study)
    yield from _all_voyages(paper, round_trip)
    yield from _head_seas(paper, study)
    yield from _least_cost_speeds(paper, study, round_trip)


def _all_voyages(paper: dict[str, Any], round_trip: RoundTrip) -> Figures:
    table = paper["all_voyages"]
    for column, priority in enumerate(paper["priorities"]):
        trip = _at_printed_speeds(paper, round_trip, column)
        cost, earned = trip.cost - trip.cargo_cost, income(round_trip) - trip.cargo_cost
        for key, what, computed in (
            ("usd_per_1000_tnm", "cost, USD/1000 t·nm", 1000 * trip.per_tonne_mile(cost)),
            ("usd_per_day", "cost, USD/day", trip.per_day(cost)),
            ("co2_g_per_tnm", "CO₂, g/t·nm", trip.co2_g_per_tnm),
            ("income_usd_per_1000_tnm", "income, USD/1000 t·nm", 1000 * trip.per_tonne_mile(earned)),
        ):
            value = table[key][column]
            yield Figure(f"Six voyages, {priority} speeds: {what}", value, computed, TOLERANCE * value)


def _head_seas(paper: dict[str, Any], study: Study) -> Figures:
    """A detour does no more transport work than the direct route."""
    leg = study.route.legs[0]
    for name, case in paper["head_seas"].items():
        pairs = zip(leg.sections, case["distances_nm"], strict=True)
        sailed = leg.replace(sections=tuple(section.replace(distance_nm=nm) for section, nm in pairs))
        round_trip = round_trip_of(study.replace(route=study.route.replace(legs=(sailed,))))
        for column, priority in enumerate(paper["priorities"]):
            trip = _at_printed_speeds(paper, round_trip, column)
            work_tnm = trip.cargo_t * leg.distance_nm
            for key, what, computed in (
                ("usd_per_1000_tnm", "cost, USD/1000 t·nm", 1000 * (trip.cost - trip.cargo_cost) / work_tnm),
                ("co2_g_per_tnm", "CO₂, g/t·nm", 1e6 * trip.co2_t / work_tnm),
            ):
                value = case[key][column]
                yield Figure(f"{name}, {priority} speeds: {what}", value, computed, TOLERANCE * value)


def _least_cost_speeds(paper: dict[str, Any], study: Study, round_trip: RoundTrip) -> Figures:
    """The paper's cost has no interest on the cargo."""
    free_cargo = study.replace(market=study.market.replace(interest_pct=0))
    plan = Planner(RoundTrip(round_trip.sailing, free_cargo)).plan(Priority.COST)
    computed_kn, column = iter(plan.passage.water_kn), paper["priorities"].index("least cost")
    heights_m = {sea.name: sea.wave_height_m for sea in study.seas}
    for leg in study.route.legs:
        for section, printed_kn in zip(leg.sections, paper["speeds_kn"][leg.name], strict=True):
            height_m, speed_kn = heights_m[section.seas[0].sea], next(computed_kn)
            if height_m < STORM_M:
                item = f"{leg.name} of {height_m:g} m: speed of least cost, kn"
                yield Figure(item, printed_kn[column], speed_kn, SPEED_TOLERANCE_KN)


def _at_printed_speeds(paper: dict[str, Any], round_trip: RoundTrip, column: int) -> Trip:
    speeds_kn = [row[column] for leg in round_trip.route.legs for row in paper["speeds_kn"][leg.name]]
    effort = round_trip.sailing.effort_by_section(np.array(speeds_kn, dtype=float).reshape(-1, 1, 1, 1))
    return round_trip.account(round_trip.passage(effort))
