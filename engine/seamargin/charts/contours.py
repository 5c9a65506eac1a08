"""The outlines of a contour map, by marching squares. Places are in grid steps: a column and a row, with fractions."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from seamargin.charts.cells import decimals_for, fixed
from seamargin.charts.description import Contours
from seamargin.charts.scales import round_steps
from seamargin.units import Array, Mask

_MOST_STEPS = 12
_BLURS = 4
_OWN_SIDE = 0.04
"""However much a mask is blurred, each grid point stays this far on its own side of one half."""


class Region(NamedTuple):
    """Closed loops one after another, to be filled by the odd-even rule."""

    columns: Array
    rows: Array
    loops: list[slice]
    edge: Mask
    """The points that are part of the region's own edge, and not of the grid's border or a gap."""

    def edge_line(self, x: Array, y: Array) -> tuple[Array, Array]:
        """On a grid at `x` and `y`, with NaN between the pieces."""
        breaks = [loop.stop for loop in self.loops]
        shown = np.insert(self.edge, breaks, False)
        kept = shown | np.roll(shown, 1)
        across, up = (np.where(shown, np.insert(values, breaks, 0), np.nan)[kept] for values in self.on(x, y))
        return across, up

    def on(self, x: Array, y: Array) -> tuple[Array, Array]:
        return np.interp(self.columns, np.arange(len(x)), x), np.interp(self.rows, np.arange(len(y)), y)


@dataclass(frozen=True, eq=False)
class ContourMap:
    levels: tuple[float, ...]
    labels: tuple[str, ...]
    """One for each level."""
    above: tuple[Region, ...]
    """Where z reaches each level between the first and the last."""
    gaps: Region
    forbidden: Region


@lru_cache(maxsize=8)
def contour_map(series: Contours) -> ContourMap:
    """Without levels if there is nothing to draw."""
    known = np.isfinite(series.z)
    nothing = Region(np.empty(0), np.empty(0), [], np.empty(0, dtype=bool))
    if min(series.z.shape) < 2:
        return ContourMap((), (), (), nothing, nothing)
    forbidden = nothing if series.forbidden is None else region(smoothed(series.forbidden), 0.5)
    if not known.any():
        return ContourMap((), (), (), nothing, forbidden)
    low, high = float(series.z[known].min()), float(series.z[known].max())
    levels = series.levels if len(series.levels) > 1 else round_steps(low, high, _MOST_STEPS)
    labels = _level_labels(levels)
    # The end colours also stand for what lies beyond stated levels.
    slack = 1e-6 * (levels[1] - levels[0])
    labels[0] = "≤ " * (low < levels[0] - slack) + labels[0]
    labels[-1] = "≥ " * (high > levels[-1] + slack) + labels[-1]
    z = _carried_into_gaps(series.z, known, low)
    above = tuple(_outside_gaps(region(z, level), known) for level in levels[1:-1])
    gaps = nothing if known.all() else region(smoothed(~known), 0.5)
    return ContourMap(tuple(levels), tuple(labels), above, gaps, forbidden)


def region(z: Array, level: float) -> Region:
    """Where a finite `z` is at least `level`."""
    # A rim of lower values closes every loop. It is given no width, so the loops follow the grid's border.
    padded = np.pad(z - level, 1, constant_values=-1.0)
    width, values = padded.shape[1], padded.ravel()
    inside = padded >= 0
    count = inside[:-1, :-1].astype(np.int8) + inside[:-1, 1:] + inside[1:, 1:] + inside[1:, :-1]
    row, column = np.nonzero(count % 4)
    # Corners and sides go round each cell. A side is numbered by its first node: doubled, plus one if upright.
    first = (row * width + column)[:, None]
    corners = values[first + np.array([0, 1, width + 1, width])]
    sides = 2 * first + np.array([0, 3, 2 * width, 1])
    here, after = corners >= 0, np.roll(corners, -1, axis=1) >= 0
    cell, leaving = np.nonzero(here & ~after)
    entering = ~here & after
    # A saddle has two ways on, and its middle decides.
    round_saddle = (leaving + np.where(corners.sum(axis=1)[cell] >= 0, 1, -1)) % 4
    onward = np.where(entering.sum(axis=1)[cell] == 2, round_saddle, entering.argmax(axis=1)[cell])
    path, loops = _linked(dict(zip(sides[cell, leaving].tolist(), sides[cell, onward].tolist(), strict=True)))

    node, upright = np.divmod(np.array(path, dtype=np.intp), 2)
    start, end = values[node], values[node + np.where(upright, width, 1)]
    share = start / (start - end)
    row, column = np.divmod(node, width)
    edge = (row > 0) & (column > 0) & (row + upright <= z.shape[0]) & (column + 1 - upright <= z.shape[1])
    columns = np.clip(column - 1 + share * (1 - upright), 0, z.shape[1] - 1)
    return Region(columns, np.clip(row - 1 + share * upright, 0, z.shape[0] - 1), loops, edge)


def smoothed(mask: Mask) -> Array:
    """A field that passes one half along a smooth edge, which still has every grid point on its own side."""
    field = mask.astype(float)
    for _ in range(_BLURS):
        field = _blurred(field)
    return np.where(mask, np.maximum(field, 0.5 + _OWN_SIDE), np.minimum(field, 0.5 - _OWN_SIDE))


def _linked(following: dict[int, int]) -> tuple[list[int], list[slice]]:
    path: list[int] = []
    loops = []
    while following:
        start, (first, side) = len(path), following.popitem()
        path += (first, side)
        while side != first:
            path.append(side := following.pop(side))
        loops.append(slice(start, len(path)))
    return path, loops


def _blurred(field: Array) -> Array:
    padded = np.pad(field, 1, mode="edge")
    rows = padded[:-2] + 2 * padded[1:-1] + padded[2:]
    return (rows[:, :-2] + 2 * rows[:, 1:-1] + rows[:, 2:]) / 16


def _carried_into_gaps(z: Array, known: Mask, rest: float) -> Array:
    """Gaps are painted over afterwards. Their rims take their neighbours' values, so that no false level shows."""
    if known.all():
        return z
    weight = _blurred(known.astype(float))
    near = _blurred(np.where(known, z, 0)) / np.maximum(weight, 1e-9)
    return np.where(known, z, np.where(weight > 0, near, rest))


def _outside_gaps(found: Region, known: Mask) -> Region:
    before, after = (known[way(found.rows).astype(int), way(found.columns).astype(int)] for way in (np.floor, np.ceil))
    return found._replace(edge=found.edge & before & after)


def _level_labels(levels: tuple[float, ...]) -> list[str]:
    step = min(high - low for low, high in pairwise(levels))
    most = decimals_for(step)
    exact = (n for n in range(most) if all(math.isclose(v, round(v, n), abs_tol=step * 1e-6) for v in levels))
    decimals = next(exact, most)
    return [fixed(level, decimals) for level in levels]
