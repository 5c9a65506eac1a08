"""The outlines of a contour map. Places are in grid steps: a column and a row, with fractions."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, cast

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
    """Each piece is an array of points (column, row). On a grid at `x` and `y`, NaN follows each piece."""

    loops: list[Array]
    """Closed, to be filled by the odd-even rule."""
    edge: list[Array]
    """The region's own edge, without the grid's border or a gap's."""

    def outline(self, x: Array, y: Array) -> tuple[Array, Array]:
        return _on_grid(self.loops, x, y)

    def edge_line(self, x: Array, y: Array) -> tuple[Array, Array]:
        return _on_grid(self.edge, x, y)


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
    nothing = Region([], [])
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
    above = tuple(region(z, level, known) for level in levels[1:-1])
    gaps = nothing if known.all() else region(smoothed(~known), 0.5)
    return ContourMap(tuple(levels), tuple(labels), above, gaps, forbidden)


def region(z: Array, level: float, known: Mask | None = None) -> Region:
    """Where a finite `z` is at least `level`. Its edge stops where `z` is not `known`."""
    from contourpy import contour_generator  # only a map needs it, so the start does not wait

    below = np.nextafter(level, -np.inf)  # contourpy leaves out the level itself
    areas = zip(*contour_generator(z=z, fill_type="OuterOffset").filled(below, np.inf), strict=True)
    loops = [loop for points, starts in areas for loop in np.split(points, starts[1:-1])]
    in_known = z if known is None else np.where(known, z, np.nan)
    return Region(loops, cast(list[Array], contour_generator(z=in_known, line_type="Separate").lines(below)))


def smoothed(mask: Mask) -> Array:
    """A field that passes one half along a smooth edge, which still has every grid point on its own side."""
    field = mask.astype(float)
    for _ in range(_BLURS):
        field = _blurred(field)
    return np.where(mask, np.maximum(field, 0.5 + _OWN_SIDE), np.minimum(field, 0.5 - _OWN_SIDE))


def _on_grid(pieces: list[Array], x: Array, y: Array) -> tuple[Array, Array]:
    points = np.vstack([np.empty((0, 2)), *(np.vstack([piece, (np.nan, np.nan)]) for piece in pieces)])
    return np.interp(points[:, 0], np.arange(len(x)), x), np.interp(points[:, 1], np.arange(len(y)), y)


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


def _level_labels(levels: tuple[float, ...]) -> list[str]:
    step = min(high - low for low, high in pairwise(levels))
    most = decimals_for(step)
    exact = (n for n in range(most) if all(math.isclose(v, round(v, n), abs_tol=step * 1e-6) for v in levels))
    decimals = next(exact, most)
    return [fixed(level, decimals) for level in levels]
