"""One leg of the route in other months, and by other ways."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from seamargin.inputs.errors import InputError
from seamargin.inputs.months import ALL_MONTHS
from seamargin.inputs.route import Leg, Route
from seamargin.inputs.route_edits import with_passage_closed
from seamargin.results.result import StudyResult
from seamargin.results.route_cautions import too_large_for
from seamargin.routing.legs import routed
from seamargin.routing.passages import CANALS_NM, PASSAGE_NAMES, PASSAGES
from seamargin.routing.ports import find_port
from seamargin.units import HOURS_PER_DAY, Array, mapped
from seamargin.voyage.priorities import Planner, Priority
from seamargin.voyage.round_trip import DRIFTING_KN, RoundTrip
from seamargin.voyage.sailing import Sailing

_MOST_WAYS = 8
_SAME_NM = 5.0
_CAPES = ("good_hope", "cape_horn")


@dataclass(frozen=True, kw_only=True)
class LegFigures:
    """(leg, design), at sea. NaN where the ship makes no way."""

    mean_wave_height_m: Array
    sea_margin_pct: Array
    """At the design speed, over a clean hull in calm water."""
    days: Array
    fuel_t: Array
    co2_t: Array
    cost: Array
    """With the leg's dues."""


def leg_figures(result: StudyResult, route: Route, priority: Priority) -> LegFigures:
    study = result.study.replace(route=route)
    sailing = Sailing(result.sailing().ships, study)
    round_trip = RoundTrip(sailing, study)
    passage, of_leg = Planner(round_trip).plan(priority).passage, sailing.leg_of == np.arange(len(route.legs))[:, None]
    stopped = of_leg @ (passage.ground_kn[..., 0, 0] <= DRIFTING_KN)

    def total(by_section: Array) -> Array:
        return np.where(stopped, np.nan, of_leg @ by_section[..., 0, 0])

    leg_nm = of_leg * sailing.distance_nm.ravel()
    weights = np.einsum("gs,slk->glk", leg_nm / leg_nm.sum(axis=1, keepdims=True), sailing.shares)
    power = sailing.model.power(sailing.ships.designs.typed("speed_kn"))
    in_service_kw, calm_kw = (
        sailing.averaged(weights, kw) for kw in (power.brake_kw - power.devices_kw, power.calm_kw)
    )
    return LegFigures(
        mean_wave_height_m=(leg_nm @ mean_heights_m(sailing) / leg_nm.sum(axis=1))[:, None] + 0 * stopped,
        sea_margin_pct=100 * (in_service_kw / calm_kw - 1)[..., 0, 0],
        days=total(passage.hours) / HOURS_PER_DAY,
        fuel_t=total(passage.fuel_t),
        co2_t=total(round_trip.burnt_at_sea(passage).co2_t),
        cost=total(round_trip.section_cost(passage)) + [[leg.port_dues + leg.canal_dues] for leg in route.legs],
    )


def mean_heights_m(sailing: Sailing) -> Array:
    """On each section. The atlas's conditions hold root mean squares, so its own means stand here."""
    typed_m = sailing.shares.sum(axis=1) @ sailing.climates.mean(sailing.climates.conditions.height_m)[:, 0]
    atlas_m = np.array([reach.mean_height_m for reach in sailing.course.reaches]) * sailing.route.atlas_height_factor
    return np.where(np.isnan(atlas_m), typed_m, atlas_m)


def by_month(result: StudyResult, priority: Priority) -> list[LegFigures]:
    return [leg_figures(result, result.study.route.replace(months=(month,)), priority) for month in ALL_MONTHS]


@dataclass(frozen=True, kw_only=True)
class OtherWay:
    name: str
    leg: Leg
    figures: LegFigures
    """Of that leg: (design,)."""
    too_large: tuple[str, ...]
    """The designs that a waterway on it does not admit."""


@dataclass(frozen=True, eq=False)
class OtherWays:
    result: StudyResult
    priority: Priority
    months: tuple[int, ...]
    ways: tuple[OtherWay, ...]
    """The route's own comes first."""
    problems: tuple[str, ...]


def other_ways(result: StudyResult, priority: Priority, months: tuple[int, ...] | None = None) -> OtherWays:
    """Each passage on the way closed in turn, each closed one opened, and the user's waypoints."""
    study, asked = result.study, result.study.voyage.other_ways
    route, index = study.route.replace(months=months or study.route.months), asked.leg - 1
    found = partial(OtherWays, result, priority, route.months)
    if index >= len(route.legs):
        return found((), (f"The route has no leg {asked.leg}.",))
    if not (own := route.legs[index]).places:
        return found(
            (), (f'Name the two ports of leg "{own.name}" in the Route panel, and its ways are compared here.',)
        )

    def way(name: str, leg: Leg) -> OtherWay:
        leg = leg if CANALS_NM.keys() & leg.passages else leg.replace(canal_dues=0)
        if capes := [PASSAGE_NAMES[key] for key in _CAPES if key in leg.passages and key not in own.passages]:
            name = f"{name}: {capes[0]}"
        legs = (*route.legs[:index], leg, *route.legs[index + 1 :])
        figures = leg_figures(result, route.replace(legs=legs), priority)
        barred = (d.name for d in result.shown if any(too_large_for(study, leg, d.vessel.ship_type, d.particulars)))
        return OtherWay(name=name, leg=leg, figures=mapped(figures, lambda each: each[index]), too_large=tuple(barred))

    ways, problems = [way("As routed", own)], []
    for name, changed in list(_changes(own, asked.waypoints))[:_MOST_WAYS]:
        try:
            leg = routed(changed())[0]
            if all(abs(leg.distance_nm - each.leg.distance_nm) > _SAME_NM for each in ways) or leg.via != own.via:
                ways.append(way(name, leg))
        except InputError as error:
            problems.append(f"{name}: {error}")
    return found(tuple(ways), tuple(problems))


def _changes(leg: Leg, waypoints: str) -> Iterator[tuple[str, partial[Leg]]]:
    for text in filter(None, map(str.strip, waypoints.split(";"))):
        yield f"By {text[:60]}", partial(_by_way_of, leg, text)
    for key, name in PASSAGES.items():
        if key in leg.avoid:
            yield f"{name} open", partial(with_passage_closed, leg, key, False)
        elif key in leg.passages:
            yield f"{name} closed", partial(with_passage_closed, leg, key, True)


def _by_way_of(leg: Leg, text: str) -> Leg:
    return leg.replace(via=tuple(find_port(place.strip()) for place in text.split(">")))
