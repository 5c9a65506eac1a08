"""The direct route through heavy seas against a longer one in calmer seas.

Source: Lindstad, Asbjørnslett and Jullumstrø (2013), table 4. Each route is cut by distance into three seas, and each
sea has its own speed. A mile in a sea costs the same on either route, so the break-even distance needs no search.
"""

from dataclasses import dataclass

import numpy as np

from seamargin.inputs.route import Leg, SeaShare, Section
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.results.evaluate import round_trip_of
from seamargin.results.ranges import Ranges
from seamargin.results.result import StudyResult
from seamargin.units import HOURS_PER_DAY, Array, Mask
from seamargin.voyage.priorities import Planner, Priority
from seamargin.voyage.round_trip import DRIFTING_KN, Passage, RoundTrip
from seamargin.voyage.sailing import sailing_of

PRIORITIES = (Priority.DESIGN, Priority.SHARE, Priority.PROFIT_PER_DAY, Priority.COST, Priority.EMISSIONS)


@dataclass(frozen=True, kw_only=True, eq=False)
class Crossing:
    """One passage without its ports, for each design. NaN where a sea on the way stops the ship."""

    days: Array
    fuel_t: Array
    co2_t: Array
    cost: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class WeatherRouting:
    result: StudyResult
    priority: Priority
    speeds_kn: Array
    """As sailed: (sea, design)."""
    out_of_range: Mask
    """The designs that sail some sea outside a method's range."""
    cargo_t: Array
    direct: Crossing
    calmer: Crossing
    """In the longer route's seas, but over the direct distance."""

    def longer(self, quantity: str) -> Array:
        """One of a crossing's quantities on the longer route."""
        return getattr(self.calmer, quantity) * (1 + self.result.study.voyage.weather_routing.extra_distance_pct / 100)

    def change_pct(self, quantity: str) -> Array:
        return 100 * (_ratio(self.longer(quantity), getattr(self.direct, quantity)) - 1)

    def break_even_pct(self, quantity: str) -> Array:
        """The extra distance at which both routes come to the same. Negative if the other seas are worse."""
        return 100 * (_ratio(getattr(self.direct, quantity), getattr(self.calmer, quantity)) - 1)


class _ScarceTime(RoundTrip):
    """An hour also costs the profit that the ship would make in it on the study's own trade."""

    def __init__(self, case: Study, study: Study) -> None:
        super().__init__(sailing_of(case), case)
        best = Planner(round_trip_of(study)).plan(Priority.PROFIT_PER_DAY)
        self._profit_per_h = best.trip.per_day(best.profit) / HOURS_PER_DAY

    def section_cost(self, passage: Passage) -> Array:
        return super().section_cost(passage) + passage.hours * self._profit_per_h


def weather_routing(result: StudyResult, priority: Priority = Priority.COST) -> WeatherRouting:
    """`priority` is one of `PRIORITIES`."""
    study, case = result.study, result.study.voyage.weather_routing
    on_case, seas = _case_study(study), slice(len(case.heights_m))
    for_profit = priority is Priority.PROFIT_PER_DAY
    round_trip = _ScarceTime(on_case, study) if for_profit else round_trip_of(on_case)
    passage = Planner(round_trip).plan(Priority.COST if for_profit else priority).passage
    stopped = passage.ground_kn[seas, :, 0, 0] <= DRIFTING_KN
    if for_profit:  # a trade that cannot be sailed puts no price on time
        stopped = stopped | [not design.sails for design in result.designs]

    ranges, sailed_kn = Ranges(round_trip.ships), passage.ground_kn[seas]
    outside = ranges.calm_outside(sailed_kn) | ranges.waves_outside(sailed_kn)

    def crossing(shares_pct: tuple[float, ...]) -> Crossing:
        distances_nm = case.distance_nm * np.array(shares_pct) / 100

        def total(by_section: Array) -> Array:
            per_nm = (by_section / round_trip.sailing.distance_nm)[seas, :, 0, 0]
            return np.where(stopped[distances_nm > 0].any(axis=0), np.nan, distances_nm @ per_nm)

        return Crossing(
            days=total(passage.hours / HOURS_PER_DAY),
            fuel_t=total(passage.fuel_t),
            co2_t=total(round_trip.section_co2_t(passage)),
            cost=total(RoundTrip.section_cost(round_trip, passage)),
        )

    return WeatherRouting(
        result=result,
        priority=priority,
        speeds_kn=np.where(stopped, np.nan, passage.ground_kn[seas, :, 0, 0]),
        out_of_range=np.asarray(outside.any(axis=(0, 2, 3))),
        cargo_t=round_trip.cargo_aboard_t[0, :, 0, 0],
        direct=crossing(case.direct_pct),
        calmer=crossing(case.detour_pct),
    )


def _case_study(study: Study) -> Study:
    """The study's ships and market on one leg with a section for each of the three seas."""
    case = study.voyage.weather_routing
    own = {(sea.wave_height_m, sea.heading_deg): sea for sea in reversed(study.seas) if sea.scatter is None}
    seas = tuple(
        own.get((height_m, case.heading_deg), SeaState(wave_height_m=height_m, heading_deg=case.heading_deg)).replace(
            name=str(index)
        )
        for index, height_m in enumerate(case.heights_m)
    )
    sections = tuple(
        Section(distance_nm=case.distance_nm / len(seas), seas=(SeaShare(sea=sea.name, share_pct=100),)) for sea in seas
    )
    # A route must carry cargo somewhere, also when the case is in ballast.
    legs = (Leg(load_pct=case.load_pct, sections=sections), Leg(sections=(Section(distance_nm=1),)))
    return study.replace(seas=seas, route=study.route.replace(legs=legs))


def _ratio(values: Array, of: Array) -> Array:
    return values / np.where(of > 0, of, np.nan)
