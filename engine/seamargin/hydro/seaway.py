"""The mean added resistance in irregular seas: SNNM or STAWAVE-2 integrated over frequency and direction.

The integral is worked out once for each hull and sea, at a few Froude numbers, and interpolated in speed.
Frequencies, directions and Froude numbers lie on fixed lattices, so a result does not depend on what else
was asked for together with it.
"""

from functools import lru_cache

import numpy as np

from seamargin.hydro import snnm, stawave
from seamargin.hydro.seas import Seas, spectrum_m2_s
from seamargin.hydro.snnm import WaveHull
from seamargin.inputs.methods import WaveMethod
from seamargin.units import Array, Values

LOG_FREQUENCY_STEP = 0.08
SPECTRUM_OF_PEAK_FREQUENCY = (0.55, 6.0)

# Cubics in the root of the Froude number, joined where the method's speed term has its corner.
_PANEL_EDGES = np.sqrt([0, 0.12, 0.24, 0.42, 0.7, 1.2])
_POWERS_FROM_NODES = np.linalg.inv(np.vander(np.linspace(0, 1, 4), increasing=True))
_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)


class Seaway:
    """Added resistance of some hulls in some seas, at any speed."""

    def __init__(self, hull: WaveHull, seas: Seas, method: WaveMethod = WaveMethod.SNNM) -> None:
        self._hull, self._seas, self._method = hull, seas, method
        self._cubics: Array | None = None
        """(..., sea, panel, power), for as many panels as have been needed."""

    def resistance_n(self, speed_m_s: Values) -> Array:
        root = np.minimum(np.sqrt(speed_m_s / self._hull.unit_speed_m_s), _PANEL_EDGES[-1])
        panel = np.maximum(np.searchsorted(_PANEL_EDGES, root) - 1, 0)
        self.prepare(speed_m_s)
        assert self._cubics is not None
        along = (root - _PANEL_EDGES[panel]) / np.diff(_PANEL_EDGES)[panel]
        leading = self._cubics.shape[:-2]
        index = np.arange(np.prod(leading)).reshape(*leading, 1) * self._cubics.shape[-2] + panel
        c0, c1, c2, c3 = self._cubics.reshape(-1, 4).T
        return c0[index] + along * (c1[index] + along * (c2[index] + along * c3[index]))

    def prepare(self, top_speed_m_s: Values) -> None:
        """Integrates up to this speed, unless that is done."""
        top = np.sqrt(np.max(top_speed_m_s / self._hull.unit_speed_m_s))
        panels = int(np.clip(np.searchsorted(_PANEL_EDGES, top), 1, len(_PANEL_EDGES) - 1))
        if self._cubics is None or self._cubics.shape[-2] < panels:
            roots = np.interp(np.arange(3 * panels + 1) / 3, np.arange(len(_PANEL_EDGES)), _PANEL_EDGES)
            at_nodes = _mean_resistance_n(self._hull, self._seas, roots**2, self._method)
            self._cubics = at_nodes[..., 3 * np.arange(panels)[:, None] + np.arange(4)] @ _POWERS_FROM_NODES.T


def _mean_resistance_n(hull: WaveHull, seas: Seas, froude: Array, method: WaveMethod) -> Array:
    """(..., sea, Froude number). Inside, the last three axes are Froude number, direction and frequency."""
    precision = seas.precision
    hull = hull.with_extra_axis(precision)
    speed_m_s = froude[:, None, None].astype(precision) * hull.unit_speed_m_s
    mean_n = np.zeros((*hull.length_m.shape[:-3], len(seas), len(froude)))
    rough = seas.height_m[:, 0] > 0
    if not rough.any():
        return mean_n
    frequency, energy_m2 = (each.astype(precision) for each in _frequencies(seas))
    if method is WaveMethod.STAWAVE_2:
        in_head_seas = stawave.stawave_2_n_m2(hull, speed_m_s, frequency)[..., 0, :] @ (2 * energy_m2.T)
        return np.swapaxes(in_head_seas, -1, -2) * seas.share_from(stawave.in_sector)
    for short_crested in (True, False):
        chosen = rough & (seas.short_crested[:, 0] == short_crested)
        if not chosen.any():
            continue
        heading_rad = seas.heading_rad[chosen, 0]
        if not short_crested:
            direction, share = _single(heading_rad)
        elif seas.heading_mix is None:
            direction, share = _spread(hull, heading_rad)
        else:
            direction, share = _spread(hull, seas.heading_mix[0])
            share = share @ seas.heading_mix[1][chosen].T
        transfer = _transfer_n_m2(_Question(hull, (speed_m_s, frequency, direction.astype(precision))))
        # Many small products rather than one large: that one would wait for threads on a busy machine.
        by_direction = transfer @ (2 * energy_m2[chosen].T)
        mean_n[..., chosen, :] = np.swapaxes(np.einsum("...ds,...ds->...s", by_direction, share), -1, -2)
    return mean_n


class _Question:
    """The arguments of the transfer function, equal by their values."""

    def __init__(self, hull: WaveHull, waves: tuple[Array, Array, Array]) -> None:
        self.hull, self.waves = hull, waves
        self._key = tuple((each.shape, each.tobytes()) for each in (*vars(hull).values(), *waves))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Question) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)


@lru_cache(maxsize=1)
def _transfer_n_m2(asked: _Question) -> Array:
    """Kept, since it stays the same while a sea's height, wind or heading is dragged."""
    return snnm.added_resistance_n_m2(asked.hull, *asked.waves)


@lru_cache(maxsize=4)
def _frequencies(seas: Seas) -> tuple[Array, Array]:
    """The lattice's frequencies that these seas need, and each sea's variance at each: (sea, frequency)."""
    if (unscaled := seas.unscaled) is not None:
        frequency, energy_m2 = _frequencies(unscaled)
        return frequency, energy_m2 * np.square(seas.height_m / np.maximum(unscaled.height_m, 1e-30))
    periods_s, shares = seas.period_mix or (seas.peak_period_s, np.ones_like(seas.peak_period_s))
    log_peak = np.log(2 * np.pi / periods_s)
    first, last = ((log_peak + np.log(share)) / LOG_FREQUENCY_STEP for share in SPECTRUM_OF_PEAK_FREQUENCY)
    met = (shares > 0) & (seas.height_m > 0)
    steps = np.arange(np.round(first[met].min()), np.round(last[met].max()) + 1)
    covered = np.clip(np.minimum(steps + 0.5, last[..., None]) - np.maximum(steps - 0.5, first[..., None]), 0, 1)
    frequency = np.exp(steps * LOG_FREQUENCY_STEP)
    density = spectrum_m2_s(frequency, seas.height_m[..., None], periods_s[..., None]) * covered
    return frequency, np.einsum("sp,spf->sf", shares, density) * (frequency * LOG_FREQUENCY_STEP)


def _spread(hull: WaveHull, heading_rad: Array) -> tuple[Array, Array]:
    """Directions (..., 1, direction, 1), and their cos² shares in each sea (..., 1, direction, sea).

    The transfer function jumps where a side of the bow or stern comes into the waves, so Gauss's rule is
    applied between those angles.
    """
    sharp, blunt = (
        np.minimum(hull.bow_angle_rad, hull.stern_angle_rad),
        np.maximum(hull.bow_angle_rad, hull.stern_angle_rad),
    )
    edges = [np.zeros_like(sharp), sharp, blunt, np.full_like(sharp, np.pi / 2)]
    if heading_rad.max() > 0:
        edges += [np.pi - edge for edge in edges[2::-1]]
    start = np.concatenate(edges[:-1], axis=-2)
    half_width = (np.concatenate(edges[1:], axis=-2) - start) / 2
    shape = (*start.shape[:-2], -1, 1)
    direction = (start + half_width * (1 + _GAUSS_NODES)).reshape(shape)
    # Port and starboard fold onto the same direction.
    along, across = np.cos(direction) * np.cos(heading_rad), np.sin(direction) * np.sin(heading_rad)
    density = 2 / np.pi * (np.maximum(along + across, 0) ** 2 + np.maximum(along - across, 0) ** 2)
    return direction, density * (half_width * _GAUSS_WEIGHTS).reshape(shape)


def _single(heading_rad: Array) -> tuple[Array, Array]:
    direction = np.unique(heading_rad)[:, None]
    return direction, (direction == heading_rad).astype(float)
