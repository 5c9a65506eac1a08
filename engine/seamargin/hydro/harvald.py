"""Calm-water resistance, wake and thrust deduction by Guldhammer, Harvald and Kristensen.

Sources: Harvald, Resistance and Propulsion of Ships (1983); Kristensen and Lützen, Prediction of resistance and
propulsion power of ships (2012). The residual coefficient holds the form drag, so there is no form factor. Like
Kristensen, this leaves out the correction for the centre of buoyancy.
"""

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro.froude import unit_speed_m_s
from seamargin.hydro.holtrop import in_water_and_still_air_n
from seamargin.hydro.hull import Hull
from seamargin.ittc import friction_coefficient
from seamargin.units import SEA_WATER_VISCOSITY_M2_S, Array, Values

FULL, CARGO, FINE = range(3)
"""Kristensen's groups: tankers and bulk carriers, general cargo ships, container ships."""

PRISMATIC_RANGE = (0.50, 0.86)  # the charts end at 0.80; Kristensen carries them on for full hulls
SLENDERNESS_RANGE = (4.0, 8.0)
TOP_FROUDE = 0.33


def top_froude(hull: Hull) -> Array:
    """Beyond it the term for the last hump grows without bound."""
    return np.minimum(TOP_FROUDE, _hump_froude(hull.prismatic_coefficient, hull.slenderness))


def residual_per_mille(froude: Values, prismatic: Values, slenderness: Values, beam_to_draught: Values) -> Array:
    """Kristensen's regression of Harvald's charts, for a hull without a bulb."""
    m, log_froude = slenderness, np.log(np.maximum(froude, 1e-12))  # powers by one logarithm are much quicker
    rising = 1.5 * np.exp(1.8 * log_froude) + 0.0011 * np.power(m, 9.1) * np.exp((2 * m - 3.7) * log_froude)
    e = (1.35 - 0.23 * m + 0.012 * m**2 + rising) * (0.98 + 2.5 / (m - 2) ** 4) + np.square(
        np.square((m - 5) * (froude - 0.1))
    )
    # The hump is held past the range, and for full hulls from its peak: their power would fall with speed.
    from_hump = np.minimum(froude, np.interp(prismatic, (0.65, 0.70), (TOP_FROUDE, 0.315))) - 0.315
    width = 600 * from_hump**2 + 1
    g = (7 - 0.09 * m**2) * (5 * prismatic - 2.5) ** 2 / (width * np.sqrt(width))
    h = np.exp(np.minimum(80 * (froude - _hump_froude(prismatic, m)), 2))  # the cap acts past the range only
    k = 180 * np.exp(3.7 * log_froude + (20 * prismatic - 16))
    return e + g + h + k + 0.16 * (beam_to_draught - 2.5)


class Harvald:
    def __init__(self, hull: Hull, laden: Hull, group: Values) -> None:
        """The bulb and the slenderness in the wake are those of the `laden` hull, for which they were fitted."""
        self.hull, self._group, self._laden = hull, group, laden
        self._prismatic = np.clip(hull.prismatic_coefficient, 0.35, 0.94)
        self._slenderness = np.clip(hull.slenderness, 3.5, 8.8)
        self._u_shape = np.clip(hull.stern_shape / 10, -1, 1)
        log_volume = np.log10(hull.volume_m3)
        allowance = 0.5 * log_volume - 0.1 * log_volume**2
        self.correlation_allowance = np.where(group == FINE, allowance, np.maximum(allowance, -0.1)) / 1000

    def residual_coefficient(self, speed_m_s: Values) -> Array:
        hull = self.hull
        froude = speed_m_s / unit_speed_m_s(hull.waterline_length_m)
        plain = residual_per_mille(froude, self._prismatic, self._slenderness, hull.beam_m / hull.draught_m)
        plain = plain + 0.1 * self._u_shape
        of_fine_hull, of_full_hull = plain * np.clip(2.5 * froude - 0.9, -0.5, 0), np.maximum(-0.4, -0.1 - 1.6 * froude)
        bulb = np.where(self._group == FINE, of_fine_hull, of_full_hull) * (self._laden.bulb_area_m2 > 0)
        return (plain + bulb) / 1000

    def resistance_n(self, speed_m_s: Values) -> Array:
        hull = self.hull
        friction = friction_coefficient(speed_m_s * hull.waterline_length_m / SEA_WATER_VISCOSITY_M2_S)
        coefficient = friction + self.residual_coefficient(speed_m_s) + self.correlation_allowance
        return in_water_and_still_air_n(hull, speed_m_s, coefficient)

    def wake_at(self, speed_m_s: Values) -> Array:
        return self._wake

    @cached_property
    def _wake(self) -> Array:
        hull, width, block = self.hull, self._width, self.hull.block_coefficient
        harvald = (
            0.1 * width
            + 0.149
            + (0.05 * width + 0.449) / ((585 - 5027 * width + 11700 * width**2) * self._fineness + 1)
            - 0.05 * self._u_shape / (100 * (block - 0.7) ** 2 + 1)
            + np.minimum(0.1, 0.00756 / (self._propeller_size + 0.002) - 0.18)
        )
        single = 0.7 * harvald + (self._group == FULL) * (0.08 * self._laden.slenderness - 0.45)
        return np.where(hull.propellers > 1, 1.133 * block**2 - 0.797 * block + 0.215, np.clip(single, 0.1, 0.5))

    @cached_property
    def thrust_deduction(self) -> Array:
        width = self._width
        harvald = (
            0.625 * width
            + 0.08
            + (0.165 - 0.25 * width) / ((825 - 8060 * width + 20300 * width**2) * self._fineness + 1)
            + 0.02 * self._u_shape
            + 2 * (self._propeller_size - 0.04)
        )
        single = harvald + (self._group == FULL) * (0.04 * self._laden.slenderness - 0.26)
        return np.where(self.hull.propellers > 1, 0.0665 + 0.62833 * self._wake, np.clip(single, 0, 0.5))

    def rotative_efficiency(self, blade_area_ratio: Values) -> Values:
        return 1.0

    @property
    def _width(self) -> Array:
        return self.hull.beam_m / self.hull.waterline_length_m

    @property
    def _fineness(self) -> Array:
        return np.maximum(0.98 - self.hull.block_coefficient, 0) ** 3

    @property
    def _propeller_size(self) -> Array:
        return self.hull.propeller_diameter_m / self.hull.waterline_length_m


def _hump_froude(prismatic: Values, slenderness: Values) -> Values:
    return 0.04 + 0.59 * prismatic + 0.015 * (slenderness - 5)
