"""The climate along a stretch of track, as the few conditions that stand for it, from mild to stormy.

The height is log-normal, and period and wind rise with it. Every combination of place, month, wind sector and height
is sorted by how hard it is on a ship. A condition keeps its members' mix of periods, wave headings and winds, so the
mean resistance is that of all combinations, and only its spread is coarse.
"""

from dataclasses import dataclass

import numpy as np

from seamargin.routing.atlas import SECTORS_FROM_DEG, Climate, mean_from_deg
from seamargin.units import Array

PERIOD_CORRELATION = 0.5  # with the height; buoys give 0.3 to 0.7
# Chosen, since the atlas does not say:
WIND_CORRELATION = 0.6
WIND_SCATTER = 0.43  # of a Weibull distribution of shape 2.5
STEADY_SHARE = 0.5  # of the time the waves come from their mean direction; else they veer as the wind does

HEADINGS_RAD = np.radians(np.arange(0, 181, 7.5))
WIND_ANGLES_RAD = np.radians(np.arange(0, 181, 30))
PERIODS_S = 2.0 * 1.07 ** np.arange(33)
# Where each condition ends, as shares of the time, from a root mean square height on. Rough seas need more of them.
_ENDS_FROM_M = {0.0: (0.6, 0.93), 2.0: (0.55, 0.87, 0.98), 3.8: (0.25, 0.5, 0.72, 0.88, 0.96, 0.992)}
_NORMAL, _NORMAL_WEIGHTS = np.polynomial.hermite_e.hermegauss(5)
_WIND_OF_WAVES_M2_PER_M2_S2, _USUAL_SPEED_M_S = 0.015, 7.0  # they only sort the combinations


@dataclass(frozen=True, kw_only=True, eq=False)
class Mixed:
    """A row for each condition."""

    share: Array
    height_m: Array
    """The root mean square."""
    period_shares: Array
    """Of the waves' energy, at each zero-crossing period of `PERIODS_S`."""
    heading_shares: Array
    """Of the waves' energy, from each of `HEADINGS_RAD`."""
    wind_shares: Array
    """Of the time, from each of `WIND_ANGLES_RAD`."""
    wind_m_s: Array
    wind_sd_m_s: Array


class Combinations:
    """Arrays are (position, month, wind sector, height), and angles are off the bow.

    Each sector comes twice: with steady waves, and with veering ones.
    """

    def __init__(self, climate: Climate, course_deg: Array) -> None:
        def widened(values: Array) -> Array:
            return values[..., None, None]

        mean_m, course_deg = np.maximum(widened(climate.height_m), 1e-6), course_deg.reshape(-1, 1, 1, 1)
        log_variance = np.log1p((widened(climate.height_sd_m) / mean_m) ** 2)
        shares = np.concatenate([STEADY_SHARE * climate.wind_share, (1 - STEADY_SHARE) * climate.wind_share], axis=-1)
        self.weight = shares[..., None] * _NORMAL_WEIGHTS / _NORMAL_WEIGHTS.sum()
        self.square_m2 = np.square(mean_m * np.exp(np.sqrt(log_variance) * _NORMAL - log_variance / 2))
        period_sd_s = widened(climate.period_sd_s)
        self.period_s = widened(climate.period_s) + PERIOD_CORRELATION * _NORMAL * period_sd_s
        self.period_sd_s = np.sqrt(1 - PERIOD_CORRELATION**2) * period_sd_s
        sector_m_s = np.tile(climate.wind_m_s, 2)[..., None]
        self.wind_m_s = sector_m_s * (1 + WIND_CORRELATION * WIND_SCATTER * _NORMAL)
        self.wind_sd_m_s = sector_m_s * WIND_SCATTER * np.sqrt(1 - WIND_CORRELATION**2)

        sector_deg, from_deg = np.tile(SECTORS_FROM_DEG, 2)[:, None], widened(climate.wave_from_deg)
        veers = np.repeat([0, 1], len(SECTORS_FROM_DEG))[:, None]
        waves_deg = from_deg + veers * (sector_deg - widened(mean_from_deg(SECTORS_FROM_DEG, climate.wind_share)))
        self.wind_rad = _off_the_bow_rad(sector_deg - course_deg)
        self.heading_rad = _off_the_bow_rad(np.where(np.isnan(from_deg), sector_deg, waves_deg) - course_deg)
        ahead = (1 + np.cos(self.heading_rad)) / 2
        against_m2_s2 = self.wind_m_s * np.cos(self.wind_rad) * (2 * _USUAL_SPEED_M_S + self.wind_m_s)
        self.hardness = self.square_m2 * (0.15 + 0.85 * ahead**2) + _WIND_OF_WAVES_M2_PER_M2_S2 * against_m2_s2

    @property
    def mean_hardness(self) -> Array:
        """At each position."""
        return np.sum(self.weight * self.hardness, axis=(2, 3)).mean(axis=1)

    def mixed(self, shares: Array) -> Mixed:
        """Of the positions, in these shares."""
        rows = np.flatnonzero(shares)
        weight = self.weight[rows] * shares[rows, None, None, None]
        weight, order = weight / weight.sum(), np.argsort(self.hardness[rows], axis=None)
        energy = weight * self.square_m2[rows]
        ends = _ENDS_FROM_M[max(from_m for from_m in _ENDS_FROM_M if from_m**2 <= energy.sum())]
        count, condition = len(ends) + 1, np.empty(weight.size, dtype=int)
        condition[order] = np.searchsorted(ends, np.cumsum(weight.flat[order]))

        def spread(values: Array, nodes: Array, *weights: Array) -> Array:
            """Each of the weights, shared between the two nearest nodes: (weight, condition, node)."""
            place = np.broadcast_to(np.interp(values, nodes, np.arange(len(nodes))), weight.shape).ravel()
            lower = np.minimum(place.astype(int), len(nodes) - 2)
            cell, upper, size = condition * len(nodes) + lower, place - lower, count * len(nodes)
            totals = [
                np.bincount(cell, each.ravel() * (1 - upper), size) + np.bincount(cell + 1, each.ravel() * upper, size)
                for each in weights
            ]
            return np.reshape(totals, (-1, count, len(nodes)))

        wind_m_s = self.wind_m_s[rows]
        periods = sum(
            spread(self.period_s[rows] + side * self.period_sd_s[rows], PERIODS_S, share * energy)
            for side, share in zip(*np.polynomial.hermite_e.hermegauss(3), strict=True)
        )
        headings = spread(self.heading_rad[rows], HEADINGS_RAD, energy)
        square = weight * (wind_m_s**2 + self.wind_sd_m_s[rows] ** 2)
        time, *moments = spread(self.wind_rad[rows], WIND_ANGLES_RAD, weight, weight * wind_m_s, square)
        mean_m_s, square_m2_s2 = moments / np.maximum(time, 1e-30)
        met = (share := time.sum(axis=1)) > 0
        return Mixed(
            share=share[met],
            height_m=np.sqrt(headings[0, met].sum(axis=1) / share[met]),
            period_shares=_as_shares(np.asarray(periods)[0, met]),
            heading_shares=_as_shares(headings[0, met]),
            wind_shares=_as_shares(time[met]),
            wind_m_s=mean_m_s[met],
            wind_sd_m_s=np.sqrt(np.maximum(square_m2_s2 - mean_m_s**2, 0))[met],
        )


def _off_the_bow_rad(angle_deg: Array) -> Array:
    return np.radians(np.abs((angle_deg + 180) % 360 - 180))


def _as_shares(totals: Array) -> Array:
    return totals / totals.sum(axis=1, keepdims=True)
