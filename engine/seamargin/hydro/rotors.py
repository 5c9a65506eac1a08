"""Rotor sails: their thrust and their drive power, as means over the wind's speeds and angles.

One table holds what a square metre of rotor gives at each ship speed, wind speed and angle, spun as pays best. A wind
climate is a set of weights on it. Its means are smooth in the ship's speed, so they are kept as polynomials in that.
"""

import math
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

from seamargin.bundled import table
from seamargin.hydro.numerics import polynomial_at
from seamargin.hydro.seas import Seas
from seamargin.inputs.fittings import Rotors
from seamargin.units import AIR_KG_M3, Array, Values

FASTEST_M_S = 15.0
_SHIP_M_S = np.linspace(0, FASTEST_M_S, 16)
_WIND_M_S = np.arange(46.0)
_ANGLES_RAD = np.radians(np.arange(5, 180, 10))
_WIND_HEIGHT_M = 10.0
_DEGREE = 6
_WORTH_SPINNING_M_S = 3.0  # a slower ship spins them as at this speed: she needs the thrust, whatever it saves


class Forces(NamedTuple):
    """For a square metre of height times diameter."""

    thrust_n: Array
    side_n: Array
    drive_w: Array


def coefficients(spin_ratio: Values) -> tuple[Array, ...]:
    """Of lift, drag and power."""
    return tuple(polyval(spin_ratio, table("devices")["rotor"][name]) for name in ("lift", "drag", "power"))


def forces(speed_m_s: Values, wind_m_s: Values, angle_rad: Values, spin_ratio: Values) -> Forces:
    """The true wind's angle is 0 from ahead."""
    along_m_s, across_m_s, apparent_m_s = _apparent(speed_m_s, wind_m_s, angle_rad)
    lift, drag, power = coefficients(spin_ratio)
    flow = 0.5 * AIR_KG_M3 * apparent_m_s
    return Forces(
        flow * (lift * across_m_s - drag * along_m_s),
        flow * (lift * along_m_s + drag * across_m_s),
        flow * apparent_m_s**2 * power,
    )


def _apparent(speed_m_s: Values, wind_m_s: Values, angle_rad: Values) -> tuple[Array, Array, Array]:
    along_m_s, across_m_s = speed_m_s + wind_m_s * np.cos(angle_rad), np.abs(wind_m_s * np.sin(angle_rad))
    return along_m_s, across_m_s, np.hypot(along_m_s, across_m_s)


@lru_cache(maxsize=8)
def _at_best_spin(thrust_factor: float) -> tuple[Array, Array]:
    """Thrust, and electric power: (ship speed, wind speed, angle)."""
    rule, efficiency = table("devices")["rotor"], table("eedi_terms")["wind_propulsion"]["propulsive_efficiency"]
    flow = _SHIP_M_S[:, None, None, None], _WIND_M_S[:, None, None], _ANGLES_RAD[:, None]
    apparent_m_s, (least, most) = _apparent(*flow)[2], rule["spin_ratio"]
    spins = np.minimum([0, *np.arange(least, most + 0.1, 0.5)], rule["most_surface_m_s"] / (apparent_m_s + 1e-9))
    thrust_n, _, drive_w = forces(*flow, spins * (apparent_m_s <= rule["most_apparent_wind_m_s"]))
    thrust_n, drive_w = np.where(thrust_n > 0, thrust_factor * thrust_n, thrust_n), drive_w / rule["drive_efficiency"]
    best = np.argmax(thrust_n * np.maximum(flow[0], _WORTH_SPINNING_M_S) / efficiency - drive_w, axis=-1, keepdims=True)
    return np.take_along_axis(thrust_n, best, -1)[..., 0], np.take_along_axis(drive_w, best, -1)[..., 0]


def _weights(rotors: Rotors, mean_m_s: Array, shape: float, heading_rad: Array | None) -> Array:
    """(climate, wind speed, angle): Weibull speeds, and angles spread as cos² about a heading or from all sides."""
    middle_m = rotors.foot_m + rotors.height_m / 2
    shear = (middle_m / _WIND_HEIGHT_M) ** table("eedi_terms")["wind_propulsion"]["shear_exponent"]
    scale_m_s = np.maximum(shear * mean_m_s, 1e-3) / math.gamma(1 + 1 / shape)
    speeds = np.diff(1 - np.exp(-((np.array([0, *(_WIND_M_S[:-1] + 0.5), np.inf]) / scale_m_s) ** shape)))
    angles = np.ones((1, len(_ANGLES_RAD)))
    if heading_rad is not None:
        angles = np.sum([np.maximum(np.cos(side * _ANGLES_RAD - heading_rad), 0) ** 2 for side in (1, -1)], axis=0)
    weights: Array = np.einsum(
        "cs,ca->csa",
        speeds,
        np.broadcast_to(angles / angles.sum(axis=-1, keepdims=True), (len(speeds), len(_ANGLES_RAD))),
    )
    return weights


@cache
def _fitting() -> Array:
    return np.asarray(np.linalg.pinv(np.vander(_SHIP_M_S, _DEGREE + 1, increasing=True)), dtype=np.float64)


def _area_m2(rotors: Rotors) -> float:
    return rotors.count * rotors.height_m * rotors.diameter_m


def stopped_drag_area_m2(rotors: Rotors | None) -> float:
    return _area_m2(rotors) * float(coefficients(0.0)[1]) if rotors else 0.0


@lru_cache(maxsize=64)
def in_seas(rotors: Rotors, seas: Seas) -> Array:
    """Mean thrust in N and electric power in kW: (power of the ship's speed, which of the two, sea, 1)."""
    rule = table("devices")["rotor"]
    if rotors.mean_wind_m_s is None and seas.wind_mix is not None:
        wind_m_s, angle_rad, share = (each.reshape(-1, 1) for each in seas.wind_mix)
        each = share[..., None] * _weights(rotors, wind_m_s, rule["shape_in_a_sea"], angle_rad)
        weights = each.reshape(len(seas), -1, *each.shape[1:]).sum(axis=1)
    elif rotors.mean_wind_m_s is None:
        weights = _weights(rotors, seas.wind_m_s, rule["shape_in_a_sea"], seas.heading_rad)
    else:
        weights = _weights(rotors, np.full_like(seas.wind_m_s, rotors.mean_wind_m_s), rule["shape_of_a_climate"], None)
    thrust_n, drive_w = (np.tensordot(each, weights, ((1, 2), (1, 2))) for each in _at_best_spin(rotors.thrust_factor))
    return _area_m2(rotors) * np.stack([_fitting() @ thrust_n, _fitting() @ drive_w / 1000], axis=1)[..., None]


def at_speed(polynomials: Array, speed_m_s: Values) -> Array:
    return polynomial_at(polynomials, np.minimum(speed_m_s, FASTEST_M_S))


def eedi_credit_kw(rotors: Rotors, speed_m_s: Values) -> Values:
    """feff times Peff: typed, or by MEPC.1/Circ.896 in an ocean's wind from all sides."""
    if rotors.credit_kw is not None:
        return rotors.credit_kw
    return np.maximum(at_speed(_credit(rotors), speed_m_s), 0)


@lru_cache(maxsize=64)
def _credit(rotors: Rotors) -> Array:
    """The rule keeps the winds of most thrust, for half of the time."""
    own, rule = table("devices")["rotor"], table("eedi_terms")["wind_propulsion"]
    weights = _weights(rotors, np.array([[own["ocean_wind_m_s"]]]), own["shape_of_a_climate"], None).ravel()
    thrust_n, drive_w = (each.reshape(len(_SHIP_M_S), -1) for each in _at_best_spin(rotors.thrust_factor))
    order = np.argsort(-thrust_n, axis=1)
    kept = np.diff(np.minimum(np.cumsum(weights[order], axis=1), rule["best_share_of_time"]), prepend=0)
    net_w = np.take_along_axis(thrust_n * _SHIP_M_S[:, None] / rule["propulsive_efficiency"] - drive_w, order, 1)
    return _fitting() @ (_area_m2(rotors) / 1000 * np.average(net_w, axis=1, weights=kept))
