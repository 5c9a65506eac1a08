"""A plan's work and fuel, cut where the fuel or the rules can change: each section, and each call."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Oil
from seamargin.rules.eu import share_in_scope
from seamargin.rules.fuels import Grade
from seamargin.units import Values
from seamargin.voyage.priorities import Plan
from seamargin.voyage.round_trip import RoundTrip


@dataclass(frozen=True, kw_only=True)
class Stretch:
    """Of one design."""

    eu_share: float
    nox_area: bool
    mass_shares: tuple[dict[Grade, float], ...]
    """Of the main engines, the generators and the boilers."""
    main_load: float
    main_kwh: float
    main_t: float
    auxiliary_kwh: float
    auxiliary_t: float
    fuel_t: float
    """With what the boilers burn for the cargo."""

    @property
    def burnt_t(self) -> list[dict[Grade, float]]:
        """In the order of `mass_shares`."""
        masses_t = self.main_t, self.auxiliary_t, max(self.fuel_t - self.main_t - self.auxiliary_t, 0)
        return [
            {grade: share * mass_t for grade, share in shares.items() if mass_t > 1e-9}
            for shares, mass_t in zip(self.mass_shares, masses_t, strict=True)
        ]


def stretches(round_trip: RoundTrip, plan: Plan, row: int) -> Iterator[Stretch]:
    """Each call has an equal part of the time off the open sea, and each leg its own wait for a fixed arrival."""
    sailing, route, passage = round_trip.sailing, round_trip.route, plan.passage
    burning, mcr_kw = sailing.burning, round_trip.engines.mcr_kw

    def own(values: Values) -> float:
        return float(np.broadcast_to(values, mcr_kw.shape)[row, 0, 0])

    def mass_shares(oil: Oil | None) -> tuple[dict[Grade, float], ...]:
        masses_t = [diet.grades_t(Fuel.DIESEL, oil or round_trip.market.oil) for diet in burning.diets[row]]
        return tuple({grade: own(t / sum(each.values())) for grade, t in each.items()} for each in masses_t)

    fuel_t = passage.fuel_t
    for index, section in enumerate(sailing.sections):
        hours, main_kw = own(passage.hours[index]), own(passage.main_kw[index] + burning.take_off_kw)
        yield Stretch(
            eu_share=share_in_scope(sailing.course.ways[sailing.leg_of[index]].eu_calls),
            nox_area=section.nox_area,
            mass_shares=mass_shares(section.oil),
            main_load=main_kw / own(mcr_kw),
            main_kwh=hours * main_kw,
            main_t=own(passage.main_t[index]),
            auxiliary_kwh=hours * own(burning.sea_aux_kw),
            auxiliary_t=own(passage.auxiliary_t[index]),
            fuel_t=own(fuel_t[index]),
        )
    count = len(sailing.course.calls)
    for index, call in enumerate(sailing.course.calls):
        stay = round_trip.stay(len(route.legs) * plan.waiting_h[sailing.leg_of == index // 2].sum(axis=0), index)
        yield Stretch(
            eu_share=call.eu_share,
            nox_area=call.nox_area,
            mass_shares=mass_shares(call.oil),
            main_load=route.slow_zone_load_pct / 100,
            main_kwh=own(stay.main_kwh) / count,
            main_t=own(stay.main_t) / count,
            auxiliary_kwh=own(stay.auxiliary_kwh) / count,
            auxiliary_t=own(stay.auxiliary_t) / count,
            fuel_t=own(stay.fuel_t) / count,
        )
