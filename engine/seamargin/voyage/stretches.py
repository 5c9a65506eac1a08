"""A plan's work and fuel, cut where the fuel or the rules can change: each section, and each leg's time in port."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Oil
from seamargin.inputs.route import Leg
from seamargin.units import Values
from seamargin.voyage.bunkers import fuel_burnt
from seamargin.voyage.priorities import Plan
from seamargin.voyage.round_trip import RoundTrip


@dataclass(frozen=True, kw_only=True)
class Stretch:
    """Of one design."""

    leg: Leg
    nox_area: bool
    mass_shares: dict[Fuel, float]
    main_load: float
    main_kwh: float
    main_t: float
    auxiliary_kwh: float
    auxiliary_t: float
    fuel_t: float
    """With what the boilers burn for the cargo."""


def stretches(round_trip: RoundTrip, plan: Plan, row: int) -> Iterator[Stretch]:
    """Each leg has an equal part of the time off the open sea, and its own wait for a fixed arrival."""
    sailing, route, passage = round_trip.sailing, round_trip.route, plan.passage
    vessel, mcr_kw = round_trip.ships.designs.vessels[row], round_trip.engines.mcr_kw

    def own(values: Values) -> float:
        return float(np.broadcast_to(values, mcr_kw.shape)[row, 0, 0])

    def mass_shares(oil: Oil | None, lng_share: Values) -> dict[Fuel, float]:
        shares = {Fuel.LNG: own(lng_share)}
        fuel = fuel_burnt(vessel, round_trip.market, oil)
        shares[fuel] = shares.get(fuel, 0) + 1 - own(lng_share)
        return {fuel: share for fuel, share in shares.items() if share > 0}

    fuel_t = passage.fuel_t
    for index, section in enumerate(sailing.sections):
        hours, main_kw = own(passage.hours[index]), own(passage.main_kw[index])
        yield Stretch(
            leg=route.legs[sailing.leg_of[index]],
            nox_area=section.nox_area,
            mass_shares=mass_shares(section.oil, round_trip.at_sea.lng_share[index]),
            main_load=main_kw / own(mcr_kw),
            main_kwh=hours * main_kw,
            main_t=own(passage.main_t[index]),
            auxiliary_kwh=hours * own(sailing.burning.sea_aux_kw),
            auxiliary_t=own(passage.auxiliary_t[index]),
            fuel_t=own(fuel_t[index]),
        )
    count = len(route.legs)
    for index, leg in enumerate(route.legs):
        stay = round_trip.stay(count * plan.waiting_h[sailing.leg_of == index].sum(axis=0))
        yield Stretch(
            leg=leg,
            nox_area=route.port_nox_area,
            mass_shares=mass_shares(route.port_oil, round_trip.in_port.lng_share[0]),
            main_load=route.slow_zone_load_pct / 100,
            main_kwh=own(stay.main_kwh) / count,
            main_t=own(stay.main_t) / count,
            auxiliary_kwh=own(stay.auxiliary_kwh) / count,
            auxiliary_t=own(stay.auxiliary_t) / count,
            fuel_t=own(stay.fuel_t) / count,
        )
