"""The propeller in open water: the power that a thrust costs."""

import numpy as np

from seamargin.units import GRAVITY_M_S2, SEA_WATER_KG_M3, Array, Values

BLADES = 4
KEEL_CLEARANCE_M = 0.2
AIR_LESS_VAPOUR_PRESSURE_PA = 99_047


def open_water_power_w(thrust_n: Values, advance_m_s: Values, diameter_m: Values) -> Array:
    """Thrust times advance over Kristensen's efficiency, which falls with the thrust loading CTh.

    That efficiency is the actuator disc's, 2/(1 + sqrt(1 + CTh)), times max(0.65, 0.81 - 0.014 CTh). It assumes
    that the revolutions are chosen freely. Multiplied out as here, it also holds at rest.
    """
    gain_m2_s2 = 8 * thrust_n / (np.pi * SEA_WATER_KG_M3 * np.square(diameter_m))
    advance_m2_s2 = np.square(advance_m_s)
    loading = gain_m2_s2 / np.maximum(advance_m2_s2, 1e-12)
    ideal_w = thrust_n * (advance_m_s + np.sqrt(advance_m2_s2 + gain_m2_s2)) / 2
    return ideal_w / np.maximum(0.65, 0.81 - 0.014 * loading)


def shaft_pressure_pa(diameter_m: Values, aft_draught_m: Values) -> Array:
    """Above that of vapour, at the depth of the shaft."""
    shaft_depth_m = np.maximum(aft_draught_m - diameter_m / 2 - KEEL_CLEARANCE_M, 0)
    return AIR_LESS_VAPOUR_PRESSURE_PA + SEA_WATER_KG_M3 * GRAVITY_M_S2 * shaft_depth_m


def blade_area_ratio(
    thrust_n: Values, diameter_m: Values, aft_draught_m: Values, blades: Values = BLADES, screws: Values = 1
) -> Array:
    """Keller's least expanded area that is free of cavitation. The thrust is that of one screw."""
    loading = thrust_n / (np.square(diameter_m) * shaft_pressure_pa(diameter_m, aft_draught_m))
    return np.minimum(0.2 / screws + (1.3 + 0.3 * blades) * loading, 1.3)


def burrill(
    thrust_n: Values, advance_m_s: Values, tip_m_s: Values, projected_m2: Values, pressure_pa: Values
) -> tuple[Array, Array]:
    """The cavitation number and the thrust loading of Burrill's diagram."""
    dynamic_pa = 0.5 * SEA_WATER_KG_M3 * (np.square(advance_m_s) + np.square(0.7 * tip_m_s))
    return pressure_pa / dynamic_pa, thrust_n / (dynamic_pa * projected_m2)


def burrill_limits(cavitation_number: Values) -> tuple[Array, Array]:
    """The thrust loadings at which 5 % and 10 % of the blades' backs cavitate."""
    return 0.1082 * np.log(cavitation_number) + 0.2675, 0.1452 * np.log(cavitation_number) + 0.3498
