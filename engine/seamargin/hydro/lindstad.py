"""The power model of Lindstad and co-authors, in consistent units.

Sources: Lindstad, Jullumstrø and Sandaas, Energy Policy 59 (2013), eq. 1; Lindstad and Eskeland,
Transportation Research D 41 (2015); Lindstad, Eskeland, Sandaas and Steen, SNAME Transactions 124 (2016).
"""

import numpy as np

from seamargin.hydro.holtrop import Holtrop
from seamargin.hydro.hull import Hull
from seamargin.hydro.power_basis import PowerBasis
from seamargin.hydro.seas import Seas
from seamargin.inputs.methods import Methods
from seamargin.units import CREEPING_M_S, GRAVITY_M_S2, SEA_WATER_KG_M3, Array, Values


class Scaled(Holtrop):
    """The reference ship's resistance, scaled. The papers give no wake or thrust deduction, so those are Holtrop's."""

    def __init__(self, hull: Hull, basis: PowerBasis, load_of_deadweight: Values) -> None:
        super().__init__(hull)
        self._reference = basis.scaled_from
        self._scale = calm_scale(basis.laden, self._reference.hull) * part_load_scale(load_of_deadweight, basis.methods)

    def resistance_n(self, speed_m_s: Values) -> Array:
        return self._scale * self._reference.resistance_n(speed_m_s)


def added_resistance_n(hull: Hull, reference: Hull, seas: Seas, speed_m_s: Values) -> Array:
    moving_m_s, drag = np.maximum(speed_m_s, CREEPING_M_S), seas.wave_drag * wave_drag_scale(hull, reference)
    return wave_power_w(hull, moving_m_s, seas.height_m, seas.peak_period_s, seas.heading_rad, drag) / moving_m_s


def calm_scale(hull: Hull, reference: Hull) -> Array:
    """Calm-water power over the reference ship's at the same speed: the ratio of S x Fn x Cb."""

    def product(of: Hull) -> Array:
        return of.wetted_surface_m2 * of.block_coefficient_pp / np.sqrt(of.waterline_length_m)

    return product(hull) / product(reference)


def part_load_scale(load_of_deadweight: Values, methods: Methods) -> Values:
    return 1 - methods.cargo_share_of_power * (1 - load_of_deadweight)


def wave_drag_scale(hull: Hull, reference: Hull) -> Array:
    """Cw over the reference ship's: a longer bow meets the waves better."""
    return np.sqrt(hull.beam_m / hull.bow_length_m * reference.bow_length_m / reference.beam_m)


def wave_power_w(
    hull: Hull, speed_m_s: Values, height_m: Values, peak_period_s: Values, heading_rad: Values, drag: Values
) -> Array:
    wave_speed_m_s = GRAVITY_M_S2 * peak_period_s / (2 * np.pi) * np.abs(np.cos(heading_rad))
    force_n = drag * SEA_WATER_KG_M3 * GRAVITY_M_S2 * (height_m / 2) ** 2 * hull.beam_m**2 / hull.waterline_length_m
    return force_n * (speed_m_s + wave_speed_m_s)


def efficiency(speed_of_design: Values, height_m: Values, methods: Methods) -> Array:
    """Falls below the design speed and in waves, whichever costs more. The floor acts only in extreme seas."""
    at_rest = methods.efficiency_at_rest
    by_speed = at_rest + (1 - at_rest) * np.sqrt(np.minimum(speed_of_design, 1))
    by_waves = np.maximum(1 - methods.efficiency_loss_per_m * height_m, 0.1)
    return methods.design_efficiency * np.minimum(by_speed, by_waves)


def slowed_power_share(speed_of_design: Values, wave_share: Values, efficiency_at_rest: float) -> Array:
    """Of the power at the design speed: it falls as the speed cubed in calm water, and as the speed against waves."""
    methods = Methods(efficiency_at_rest=efficiency_at_rest)
    efficiency_share = efficiency(speed_of_design, 0.0, methods) / methods.design_efficiency
    return (speed_of_design**3 + wave_share * speed_of_design) / (1 + wave_share) / efficiency_share


def boundary_speed_kn(block_coefficient: Values, length_m: Values) -> Array:
    """Above this, resistance climbs steeply with speed (Silverleaf and Dawson, 1966)."""
    return (1.7 - 1.4 * block_coefficient) * np.sqrt(length_m / 0.304)
