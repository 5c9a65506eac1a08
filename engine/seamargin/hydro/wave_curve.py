"""How Holtrop's wave resistance varies with speed: exp(decay Fn^-0.9 + amplitude cos(lam/Fn²))."""

from collections.abc import Callable

import numpy as np

from seamargin.caching import cached_property
from seamargin.units import Array

LEAST_GROWTH = 0.25
"""Resistance must grow as this power of speed, or a heavily loaded propeller gains more than the speed costs."""

_HUMP_PHASES = np.pi * np.arange(1, 20, 2)
_NO_HOLLOW_UNDER_FROUDE = 0.15


class WaveCurve:
    """The regression's curve, with the hollows bridged in which it would fall.

    A full hull that is driven hard gets hollows so deep that its power would fall as speed rises.
    """

    def __init__(self, decay: Array, lam: Array, amplitude: Callable[[Array], Array]) -> None:
        self._decay, self._lam, self._amplitude = decay, lam, amplitude

    def at(self, froude: Array) -> Array:
        value = self._published(froude)
        if np.any(froude > _NO_HOLLOW_UNDER_FROUDE):
            for top_froude, top_value in self._tops:
                bridge = top_value * (froude / top_froude) ** LEAST_GROWTH
                value = np.where(froude > top_froude, np.maximum(value, bridge), value)
        return value

    def _published(self, froude: Array) -> Array:
        return np.exp(self._decay * froude**-0.9 + self._amplitude(froude) * np.cos(self._lam / np.square(froude)))

    @cached_property
    def _tops(self) -> list[tuple[Array, Array]]:
        """Where each bridge starts, for the humps behind which some hull needs one."""
        phase = _HUMP_PHASES
        for _ in range(3):  # toward the phase at which the curve's growth drops to the least
            froude = np.sqrt(self._lam / phase)
            amplitude = np.minimum(self._amplitude(froude), -1e-9)
            swelling = np.maximum(self._amplitude(1.01 * froude) / amplitude - 1, 0) / 0.01
            swing = -amplitude * np.hypot(2 * phase, swelling)
            trend_of_swing = (-0.9 * self._decay * froude**-0.9 - LEAST_GROWTH) / swing
            shift = np.arcsin(np.clip(trend_of_swing, 0, 1)) + np.arctan2(swelling, 2 * phase)
            phase = np.maximum(_HUMP_PHASES - shift, 1)
        falls = trend_of_swing < 1
        froude = np.maximum(np.sqrt(self._lam / phase), _NO_HOLLOW_UNDER_FROUDE)
        value = falls * self._published(froude)
        humps = np.flatnonzero(falls.reshape(-1, len(_HUMP_PHASES)).any(axis=0))
        return [(froude[..., [hump]], value[..., [hump]]) for hump in humps]
