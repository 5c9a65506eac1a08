"""Where the designs stand against the ranges in which the methods hold."""

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro.froude import unit_speed_m_s
from seamargin.hydro.methods import CALM_METHODS, WAVE_METHODS, Ratio
from seamargin.hydro.ships import Ships
from seamargin.units import KNOT_M_S, Array, Mask


class Ranges:
    def __init__(self, ships: Ships) -> None:
        hull, methods, self._designs = ships.hull, ships.basis.methods, ships.designs
        self._hull = hull
        calm, waves = CALM_METHODS[methods.calm], WAVE_METHODS[methods.waves]
        self.calm, self.waves = calm.ratios(hull), waves.ratios(hull)
        self.calm_top_speed_kn = calm.top_speed_m_s(hull, ships.designs) / KNOT_M_S + np.zeros_like(ships.mcr_kw)
        unit_speed_kn = unit_speed_m_s(hull.lpp_m) / KNOT_M_S
        self.wave_speeds_kn = tuple(froude * unit_speed_kn for froude in waves.froude_range)

    @cached_property
    def usual(self) -> list[Ratio]:
        """For the type, in Holtrop's data."""
        hull, form = self._hull, self._designs.form
        return [
            Ratio("L/B", "beam_m", hull.waterline_length_m / hull.beam_m, *form("usual_length_to_beam")),
            Ratio("B/T", "draught_m", hull.beam_m / hull.draught_m, *form("usual_beam_to_draught")),
        ]

    def calm_outside(self, speed_kn: Array) -> Mask:
        """A design that follows curves of its own hull is judged by their speeds instead."""
        outside = _any_outside(self.calm) | (speed_kn > self.calm_top_speed_kn)
        if not any(vessel.curves for vessel in self._designs.vessels):
            return outside
        slowest_kn = self._designs.each(lambda vessel: min(vessel.followed_speeds_kn, default=None))
        fastest_kn = self._designs.each(lambda vessel: max(vessel.followed_speeds_kn, default=None))
        extended = (speed_kn < slowest_kn - 1e-9) | (speed_kn > fastest_kn + 1e-9)
        by_method = np.isnan(slowest_kn) | (self._designs.each(lambda vessel: vessel.carries_over) > 0)
        return extended | (by_method & outside)

    def waves_outside(self, speed_kn: Array) -> Mask:
        slowest_kn, fastest_kn = self.wave_speeds_kn
        return _any_outside(self.waves) | (speed_kn < slowest_kn) | (speed_kn > fastest_kn)


def _any_outside(ratios: list[Ratio]) -> Mask:
    return np.logical_or.reduce([ratio.outside for ratio in ratios], dtype=bool)
