"""Wind resistance."""

from dataclasses import dataclass

import numpy as np

from seamargin.units import AIR_KG_M3, Array, Values

STILL_AIR_DRAG = 0.85
"""On the frontal area, where a calm-water method counts the air apart."""


@dataclass(frozen=True)
class WindCoefficients:
    side: Values
    bow: Values
    stern: Values
    cross_force: Values


def blendermann_resistance_n(
    speed_m_s: Values,
    wind_m_s: Values,
    heading_rad: Values,
    frontal_area_m2: Values,
    side_area_m2: Values,
    coefficients: WindCoefficients,
) -> Array:
    """What the wind adds to the drag in still air, which the calm-water resistance already holds.

    Source: Blendermann, Parameter identification of wind loads on ships, J. Wind Eng. Ind. Aerodyn. 51 (1994).
    """
    along_m_s = speed_m_s + wind_m_s * np.cos(heading_rad)
    across_m2_s2 = np.square(wind_m_s * np.sin(heading_rad))
    apparent_m2_s2 = np.maximum(along_m_s**2 + across_m2_s2, 1e-12)
    lengthwise = np.where(along_m_s >= 0, coefficients.bow, coefficients.stern)
    sin_twice_squared = 4 * along_m_s**2 * across_m2_s2 / apparent_m2_s2**2
    side_excess = 1 - lengthwise * frontal_area_m2 / (side_area_m2 * coefficients.side)
    drag = lengthwise / (1 - 0.5 * coefficients.cross_force * side_excess * sin_twice_squared)
    in_wind = drag * along_m_s * np.sqrt(apparent_m2_s2)
    return 0.5 * AIR_KG_M3 * frontal_area_m2 * (in_wind - coefficients.bow * np.square(speed_m_s))


def frontal_drag_n(air_speed_m_s: Values, frontal_area_m2: Values, drag_coefficient: Values) -> Array:
    """The papers' method. `air_speed_m_s` is the ship's speed plus the wind against it."""
    return 0.5 * drag_coefficient * AIR_KG_M3 * frontal_area_m2 * air_speed_m_s * np.abs(air_speed_m_s)
