"""Named seas as the single conditions that they stand for: one for each wave height and heading."""

from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from seamargin.hydro.ocean import HEADINGS_RAD, PERIODS_S, WIND_ANGLES_RAD, Mixed
from seamargin.hydro.seas import PEAK_OF_MEAN_PERIOD, SHORTEST_PEAK_PERIOD_S, Seas, spectrum_m2_s
from seamargin.inputs.methods import WaveMethod
from seamargin.inputs.sea import PeriodKind, SeaState
from seamargin.units import Array

# Of the ITTC two-parameter spectrum.
PEAK_OF = {
    PeriodKind.PEAK: 1.0,
    PeriodKind.MEAN: PEAK_OF_MEAN_PERIOD,
    PeriodKind.ZERO_CROSSING: PEAK_OF_MEAN_PERIOD / 0.920,
    PeriodKind.ENERGY: PEAK_OF_MEAN_PERIOD / 1.111,
}


@dataclass(frozen=True, eq=False)
class Climates:
    """A row of a scatter table is one condition, whose spectrum is the mean over the row's periods."""

    conditions: Seas
    shares: Array
    """(named sea, condition); each row adds up to 1."""

    def mean(self, values: Array) -> Array:
        """From (..., condition, speed) to (..., named sea, speed)."""
        if values.shape[-2] == 1:  # the same in all conditions
            return np.broadcast_to(values, (*values.shape[:-2], len(self.shares), values.shape[-1]))
        return self.shares @ values


@lru_cache(maxsize=8)
def climates_of(states: tuple[SeaState, ...], method: WaveMethod) -> Climates:
    parts = [_conditions(state) for state in states]
    heights_m, headings_deg, shares, periods_s, period_shares = zip(*parts, strict=True)
    counts = [len(share) for share in shares]

    def repeated(name: str) -> Array:
        return np.repeat(np.array([getattr(state, name) for state in states], dtype=float), counts)

    periods, weights = _joined(periods_s, 1), _joined(period_shares, 0)
    seas = Seas.from_arrays(
        np.concatenate(heights_m),
        np.sum(periods * weights, axis=1),
        np.concatenate(headings_deg),
        repeated("wind_speed_m_s"),
        repeated("short_crested"),
        repeated("wave_drag_coefficient"),
        method,
    )
    seas = replace(seas, period_mix=(np.where(np.isnan(periods), seas.peak_period_s, periods), weights))
    owner = np.repeat(np.arange(len(states)), counts)
    return Climates(seas, (owner == np.arange(len(states))[:, None]) * np.concatenate(shares))


@lru_cache(maxsize=8)
def with_ocean(named: Climates, ocean: tuple[Mixed, ...], height_factor: float) -> Climates:
    """The named seas, and after them one for each stretch of ocean."""
    if not ocean:
        return named
    if height_factor != 1:
        whole, typed_count = with_ocean(named, ocean, 1.0), len(named.conditions)
        seas = whole.conditions
        factors = np.where(np.arange(len(seas)) < typed_count, 1, height_factor)[:, None]
        return replace(whole, conditions=replace(seas, height_m=factors * seas.height_m, unscaled=seas))
    typed, count = named.conditions, len(named.conditions)
    own = Mixed(**{name: np.concatenate([vars(each)[name] for each in ocean]) for name in vars(ocean[0])})
    assert typed.period_mix is not None

    def stacked(above: Array, below: Array, filling: float = 1) -> Array:
        return _joined((above, np.broadcast_to(below, (len(own.share), below.shape[-1]))), filling)

    periods_s = np.maximum(PEAK_OF[PeriodKind.ZERO_CROSSING] * PERIODS_S, SHORTEST_PEAK_PERIOD_S)
    winds_m_s = np.hstack([np.maximum(own.wind_m_s + side * own.wind_sd_m_s, 0) for side in (-1, 1)])
    means = Seas.from_arrays(
        own.height_m,
        own.period_shares @ periods_s,
        np.degrees(own.heading_shares @ HEADINGS_RAD),
        np.sum(own.wind_shares * own.wind_m_s, axis=1),
    )
    columns: dict[str, Any] = {
        name: np.concatenate([vars(typed)[name], each])
        for name, each in vars(means).items()
        if isinstance(each, np.ndarray)
    }
    seas = Seas(
        **columns,
        period_mix=(stacked(typed.period_mix[0], periods_s), stacked(typed.period_mix[1], own.period_shares, 0)),
        heading_mix=(np.append(typed.heading_rad, HEADINGS_RAD), _side_by_side(np.eye(count), own.heading_shares)),
        wind_mix=(
            stacked(typed.wind_m_s, winds_m_s),
            stacked(typed.heading_rad, np.tile(WIND_ANGLES_RAD, 2)),
            stacked(np.ones((count, 1)), np.tile(own.wind_shares / 2, 2), 0),
        ),
    )
    return Climates(seas, reduce(_side_by_side, (each.share[None] for each in ocean), named.shares))


def _side_by_side(first: Array, second: Array) -> Array:
    """Each has its own rows and its own columns."""
    return np.block(
        [[first, np.zeros((len(first), second.shape[1]))], [np.zeros((len(second), first.shape[1])), second]]
    )


def _joined(tables: tuple[Array, ...], filling: float) -> Array:
    """A narrow table repeats its last column, times `filling`."""
    widest = max(each.shape[1] for each in tables)
    return np.concatenate(
        [np.hstack([table, filling * table[:, [-1] * (widest - table.shape[1])]]) for table in tables]
    )


def mean_spectrum_m2_s(state: SeaState, method: WaveMethod, frequency_rad_s: Array) -> Array:
    """Over the time, and so over all the bins of a scatter table."""
    climates = climates_of((state.replace(heading_spread_deg=0),), method)
    seas = climates.conditions
    assert seas.period_mix is not None
    periods_s, shares = seas.period_mix
    density = spectrum_m2_s(frequency_rad_s, seas.height_m[..., None], periods_s[..., None])
    return np.einsum("c,cp,cpf->f", climates.shares[0], shares, density)


@lru_cache(maxsize=32)
def _conditions(state: SeaState) -> tuple[Array, Array, Array, Array, Array]:
    """Height, heading and share of each condition, and the periods within it with their shares."""
    if state.scatter is None:
        heights_m, periods_s = np.array([state.wave_height_m]), np.array([state.peak_period_s], dtype=float)
        table = np.ones((1, 1))
    else:
        heights_m, table = np.array(state.scatter.heights_m), np.array(state.scatter.shares)
        periods_s = PEAK_OF[state.scatter.period_kind] * np.array(state.scatter.periods_s)
        met = table.sum(axis=1) > 1e-12 * table.sum()
        heights_m, periods_s, table = heights_m[met], np.maximum(periods_s, SHORTEST_PEAK_PERIOD_S), table[met]
    headings_deg, heading_shares = _headings(state)
    rows = np.repeat(np.arange(len(heights_m)), len(headings_deg))
    row_totals = table.sum(axis=1)
    return (
        heights_m[rows],
        np.tile(headings_deg, len(heights_m)),
        np.outer(row_totals / row_totals.sum(), heading_shares).ravel(),
        np.tile(periods_s, (len(rows), 1)),
        (table / row_totals[:, None])[rows],
    )


def _headings(state: SeaState) -> tuple[Array, Array]:
    """Short-crested waves vary so smoothly with the heading that a few of them do."""
    spread_deg, fineness = state.heading_spread_deg, 1 if state.short_crested else 4
    if spread_deg == 0:
        return np.array([state.heading_deg]), np.ones(1)
    if spread_deg == 180:
        count = 4 * fineness
        return (np.arange(count) + 0.5) * 180 / count, np.full(count, 1 / count)
    nodes, weights = np.polynomial.legendre.leggauss(fineness * (2 + int(np.ceil(spread_deg / 30))))
    folded = np.abs((state.heading_deg + spread_deg * nodes + 180) % 360 - 180).round(9)
    headings_deg, place = np.unique(folded, return_inverse=True)
    return headings_deg, np.bincount(place, weights / 2).astype(float)
