"""The figures by which variants are judged."""

import numpy as np

from seamargin.hydro.estimates import length_overall_m
from seamargin.hydro.hull import Hull
from seamargin.hydro.numerics import lowest_point
from seamargin.inputs.design_space import Objective
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import Study
from seamargin.quantities import Q
from seamargin.results.index import attained_and_required
from seamargin.units import Array, Values, deviation_pct
from seamargin.voyage.income import income
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.speeds import best_speeds_kn, highest_speed_kn

_USUAL_GRAVITY_CENTRE_OF_DEPTH = 0.56  # unverified
_WITH_USUAL_CENTRE = (ShipType.BULK_CARRIER, ShipType.TANKER, ShipType.COMBINATION_CARRIER, ShipType.GENERAL_CARGO)


def gravity_centre_of_depth(ship_type: ShipType, typed: float | None) -> float:
    """NaN for a type whose centre of gravity the user must give."""
    return typed or (_USUAL_GRAVITY_CENTRE_OF_DEPTH if ship_type in _WITH_USUAL_CENTRE else np.nan)


def metacentric_height_m(hull: Hull, gravity_centre_m: Values) -> Array:
    """KB by Morrish and BM by McCloghrie."""
    block, waterplane = hull.block_coefficient, hull.waterplane_coefficient
    buoyancy_centre_m = hull.draught_m * (5 / 6 - block / (3 * waterplane))
    radius_m = 1.04 * waterplane**2 / 12 * hull.beam_m**2 / (block * hull.draught_m)
    return buoyancy_centre_m + radius_m - gravity_centre_m


def roll_period_s(hull: Hull, metacentric_height_m: Array) -> Array:
    """By the IMO's Intact Stability Code (2008), part A, 2.3.4. NaN for a ship that is unstable."""
    gyration = 0.373 + 0.023 * hull.beam_m / hull.draught_m - 0.043 * hull.waterline_length_m / 100
    return 2 * gyration * hull.beam_m / np.sqrt(np.where(metacentric_height_m > 0, metacentric_height_m, np.nan))


FIGURES = {
    {Q.series_price_m: "building_price_m"}.get(quantity, quantity.key): quantity
    for quantity in (
        *(Q.lpp_m, Q.beam_m, Q.draught_m, Q.block_coefficient, Q.bow_length_m, Q.speed_kn),
        *(Q.cost_per_1000_tnm, Q.cost_per_t, Q.co2_g_per_tnm("CO₂"), Q.profit_per_day("Profit")),
        *(Q.ordered_speed_kn("Speed in service"), Q.fuel_t_per_day("Fuel at sea"), Q.cargo_t_per_year),
        *(Q.deadweight_t, Q.lightweight_t, Q.displacement_t, Q.loa_m, Q.calm_design_power_kw("Trial power")),
        *(Q.power_kw, Q.series_price_m, Q.daily_rate, Q.eedi, Q.eedi_deviation_pct, Q.boundary_speed_kn),
        *(Q.gm_m, Q.roll_period_s),
    )
}
"""By their keys in the JSON, where a sweep's `building_price_m` is the series price."""

COST, CO2, BLOCK = "cost_per_1000_tnm", "co2_g_per_tnm", "block_coefficient"

AIMS = {Objective.COST: (COST, 1), Objective.EMISSIONS: (CO2, 1), Objective.PROFIT: ("profit_per_day", -1)}
"""Each objective's figure, and the sign that makes less better."""


def service_speed_kn(round_trip: RoundTrip, study: Study, earned: Array) -> Array:
    """The required speed, or else each hull's own best for the objective."""
    space = study.design_space
    if space.required_speed_kn is not None:
        return np.full_like(round_trip.ships.mcr_kw, space.required_speed_kn)
    if space.objective is not Objective.PROFIT:
        return best_speeds_kn(round_trip)[space.objective.value]
    sailing, curve = round_trip.sailing, round_trip.curve
    loss_per_day = (curve.cost - earned) / curve.days
    return lowest_point(sailing.speeds_kn, loss_per_day, study.route.lowest_speed_kn, highest_speed_kn(sailing))


def figures_of(round_trip: RoundTrip, study: Study) -> dict[str, Array]:
    """Each of `FIGURES` as (design, 1, 1), for variants of one vessel."""
    ships, earned = round_trip.ships, income(round_trip)
    designs, hull = ships.designs, ships.hull
    trip = round_trip.at(service_speed_kn(round_trip, study, earned))
    attained, required = attained_and_required(round_trip.ships, study.rules.phase)
    typed_centre = study.design_space.limits.gravity_centre_of_depth
    centre_m = gravity_centre_of_depth(designs.vessels[0].ship_type, typed_centre) * ships.depth_m
    gm_m = metacentric_height_m(hull, centre_m)
    return {
        **{name: designs.typed(name) for name in ("lpp_m", "beam_m", "draught_m", "speed_kn", "deadweight_t")},
        "block_coefficient": ships.weights.block_coefficient,
        "bow_length_m": hull.bow_length_m,
        "cost_per_1000_tnm": trip.cost_per_1000_tnm,
        "cost_per_t": trip.cost_per_t,
        "co2_g_per_tnm": trip.co2_g_per_tnm,
        "profit_per_day": trip.per_day(earned - trip.cost),
        "ordered_speed_kn": trip.speed_kn,
        "fuel_t_per_day": trip.fuel_t_per_sea_day,
        "cargo_t_per_year": trip.per_year(trip.cargo_t),
        "lightweight_t": ships.weights.lightweight_t,
        "displacement_t": hull.displacement_t,
        "loa_m": length_overall_m(designs),
        "calm_design_power_kw": ships.calm_design_power_kw,
        "power_kw": ships.mcr_kw,
        **dict.fromkeys(("building_price_m", Q.series_price_m.key), round_trip.ship_cost.series_price_m),
        "daily_rate": round_trip.ship_cost.daily_rate,
        "eedi": attained,
        "eedi_deviation_pct": deviation_pct(attained, required),
        "boundary_speed_kn": ships.boundary_speed_kn,
        "gm_m": gm_m,
        "roll_period_s": roll_period_s(hull, gm_m),
    }
