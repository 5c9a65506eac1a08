"""The default calm-water method: the mean of two published ones, times a factor that is fitted to built ships."""

from functools import cache

import numpy as np

from seamargin.bundled import table
from seamargin.caching import cached_property
from seamargin.hydro import harvald
from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import oldness, smallness
from seamargin.hydro.froude import unit_speed_m_s
from seamargin.hydro.holtrop import Holtrop
from seamargin.hydro.hull import Hull
from seamargin.hydro.power_basis import PowerBasis
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import Calibration, EfficiencyMethod, Methods, TypeFactors
from seamargin.units import Array, Values


class Calibrated:
    """The geometric mean of Holtrop's and Guldhammer-Harvald's resistance, with the mean of their propulsion factors.

    Past the top speed of Guldhammer-Harvald the curve goes on in proportion to Holtrop's.
    """

    def __init__(self, hull: Hull, basis: PowerBasis) -> None:
        self._holtrop, self._harvald = Holtrop(hull), harvald.Harvald(hull, basis.laden, basis.harvald_group)
        self._factor = basis.built_factor
        self._top_m_s = harvald.top_froude(hull) * unit_speed_m_s(hull.waterline_length_m)

    def resistance_n(self, speed_m_s: Values) -> Array:
        by_holtrop_n = self._holtrop.resistance_n(speed_m_s)
        by_harvald_n = self._harvald.resistance_n(speed_m_s)
        if np.any(beyond := speed_m_s > self._top_m_s):
            by_harvald_n = np.where(beyond, self._ratio_at_top * by_holtrop_n, by_harvald_n)
        return self._factor * np.sqrt(by_holtrop_n * by_harvald_n)

    @cached_property
    def _ratio_at_top(self) -> Array:
        return self._harvald.resistance_n(self._top_m_s) / self._holtrop.resistance_n(self._top_m_s)

    def wake_at(self, speed_m_s: Values) -> Array:
        return (self._holtrop.wake_at(speed_m_s) + self._harvald.wake_at(speed_m_s)) / 2

    @cached_property
    def thrust_deduction(self) -> Array:
        return (self._holtrop.thrust_deduction + self._harvald.thrust_deduction) / 2

    def rotative_efficiency(self, blade_area_ratio: Values) -> Array:
        by_holtrop = self._holtrop.rotative_efficiency(blade_area_ratio)
        return (by_holtrop + self._harvald.rotative_efficiency(blade_area_ratio)) / 2


@cache
def bundled_calibration() -> Calibration:
    return Calibration(**table("calibration")["resistance"])


def type_factors(ship_type: ShipType, office: Calibration | None = None) -> TypeFactors:
    own = office.types if office else ()
    return next(each for each in (*own, *bundled_calibration().types) if each.ship_type is ship_type)


def built_factor(designs: Designs, methods: Methods) -> Array:
    """It knows nothing of the hull's fullness, so that it cannot tune what a slender hull saves."""
    small, old = smallness(designs), oldness(designs)

    def of_type(ship_type: ShipType) -> Array:
        fitted = type_factors(ship_type, methods.calibration)
        return fitted.factor * fitted.small_factor**small * fitted.old_factor**old

    by_propeller = table("calibration")["b_series_factor"] if methods.efficiency is EfficiencyMethod.B_SERIES else 1
    return by_propeller * designs.by_type(of_type)
