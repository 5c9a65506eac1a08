"""One ordered speed for the whole round trip: the design speed, and those of least cost and least CO2."""

import numpy as np

from seamargin.hydro.numerics import lowest_point
from seamargin.units import Array
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import Sailing


def full_power_speed_kn(sailing: Sailing) -> Array:
    """The ordered speed at which the laden legs take the service limit, on average over their seas."""
    speeds_kn = sailing.speeds_kn
    excess = np.cbrt(sailing.averaged(sailing.mix(), sailing.curve_kw)) - np.cbrt(sailing.service_limit_kw)
    last = excess.shape[-1] - 1 - np.argmax(excess[..., ::-1] <= 0, axis=-1, keepdims=True)
    lower = np.minimum(last, excess.shape[-1] - 2)
    (slow_kn, fast_kn), (under, over) = (
        [np.take_along_axis(array, lower + step, -1) for step in (0, 1)] for array in (speeds_kn, excess)
    )
    crossing = np.clip(-under / np.maximum(over - under, 1e-12), 0, 1)
    return np.where(
        (excess <= 0).any(axis=-1, keepdims=True), slow_kn + crossing * (fast_kn - slow_kn), speeds_kn[..., :1]
    )


def fastest_through_water_kn(sailing: Sailing) -> Array:
    """On each section, at the highest ordered speed."""
    return sailing.through_water_kn(sailing.curve.deep_water_kn[..., -1:])


def highest_speed_kn(sailing: Sailing) -> Array:
    """The design speed is always a candidate, even if the ship slows from it in some seas: no optimum is worse."""
    design_kn = sailing.ships.designs.typed("speed_kn")
    return np.maximum(full_power_speed_kn(sailing), np.minimum(design_kn, sailing.highest_reach_kn))


def best_speeds_kn(round_trip: RoundTrip, highest_kn: Array | None = None) -> dict[str, Array]:
    """`highest_kn` is `highest_speed_kn`, for a caller that has it already."""
    sailing, curve = round_trip.sailing, round_trip.curve
    lowest_kn, design_kn = round_trip.route.lowest_speed_kn, round_trip.ships.designs.typed("speed_kn")
    if highest_kn is None:
        highest_kn = highest_speed_kn(sailing)
    return {
        "design": design_kn,
        "cost": lowest_point(sailing.speeds_kn, curve.cost, lowest_kn, highest_kn),
        "emissions": lowest_point(sailing.speeds_kn, curve.co2_t, lowest_kn, highest_kn),
    }
