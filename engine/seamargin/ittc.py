"""From a model in a tank to the ship: ITTC Recommended Procedure 7.5-02-03-01.4, the method of 1978."""

import numpy as np

from seamargin.units import Array, Values

HULL_ROUGHNESS_M = 150e-6
AIR_DRAG = 0.8
RUDDER_WAKE = 0.04


def friction_coefficient(reynolds: Values) -> Array:
    """The ITTC 1957 model-ship correlation line, held at its value at the start of turbulent flow."""
    return 0.075 / (np.log10(np.maximum(reynolds, 1e5)) - 2) ** 2


def roughness_allowance(length_m: Values, reynolds: Values) -> Array:
    return 0.044 * (np.cbrt(HULL_ROUGHNESS_M / length_m) - 10 / np.cbrt(reynolds)) + 0.000125


def ship_coefficient(
    model_total: Values, model_friction: Values, form_factor: Values, length_m: Values, reynolds: Values, keels: Values
) -> Array:
    """CT of the ship, without the air. `form_factor` is k, and `keels` the bilge keels' share of the wetted surface."""
    correlation = (5.68 - 0.6 * np.log10(reynolds)) / 1000
    viscous = (1 + form_factor) * friction_coefficient(reynolds) + roughness_allowance(length_m, reynolds)
    return (1 + keels) * (viscous + correlation) + model_total - (1 + form_factor) * model_friction


def ship_wake(
    model_wake: Values,
    deduction: Values,
    model_friction: Values,
    form_factor: Values,
    length_m: Values,
    reynolds: Values,
) -> Array:
    """Of a single screw."""
    viscous = friction_coefficient(reynolds) + roughness_allowance(length_m, reynolds) / (1 + form_factor)
    potential = deduction + RUDDER_WAKE
    return np.minimum(model_wake, potential + (model_wake - potential) * viscous / model_friction)


def watanabe_form_factor(block: Values, length_m: Values, beam_m: Values, draught_m: Values) -> Array:
    return 25.6 * _fullness(block, length_m, beam_m, draught_m) - 0.095


def gross_form_factor(block: Values, length_m: Values, beam_m: Values, draught_m: Values) -> Array:
    """Of Gross and Watanabe."""
    return 0.017 + 20 * _fullness(block, length_m, beam_m, draught_m)


def _fullness(block: Values, length_m: Values, beam_m: Values, draught_m: Values) -> Array:
    return block * np.square(beam_m / length_m) * np.sqrt(draught_m / beam_m)


def fresh_water(temperature_c: float) -> tuple[float, float]:
    """Density in kg/m³ (Thiesen's formula) and kinematic viscosity in m²/s (the ITTC's of 1978)."""
    lighter = (temperature_c + 288.9414) * (temperature_c - 3.9863) ** 2 / (508_929.2 * (temperature_c + 68.12963))
    warmer = temperature_c - 12
    return 999.975 * (1 - lighter), ((0.585e-3 * warmer - 0.03361) * warmer + 1.235) * 1e-6
