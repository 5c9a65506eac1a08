"""Filled areas, bars on an axis of numbers and contour maps, as the traces of a scatter chart."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seamargin.charts.contours import contour_map
from seamargin.charts.description import INK, Bars, Colour, Contours, Palette, Stroke
from seamargin.charts.scales import Scale
from seamargin.files.workbook.plot import Plot, Role, Trace, label_at
from seamargin.units import Array

STROKES_ACROSS = 200
"""Each stroke is as wide as the x axis divided by this."""
SPREAD_OPACITY = 0.18
_LEVEL, _OUTLINE, _FORBIDDEN = (Colour(Palette.NEUTRAL, index) for index in (1, 1, 3))
_FORBIDDEN_OPACITY = 0.5
_LABEL_MARGIN = 0.05
"""As a share of the plot."""


class Shading(NamedTuple):
    x: Array
    low: Array
    high: Array


def under_curve(x: Array, y: Array, base: Array, across: Scale) -> Shading:
    """Between `base` and `y`. Where a curve turns back on itself, strokes that overlap are joined."""
    places = across.position(x, 0, STROKES_ACROSS)
    spans: dict[int, list[tuple[float, float]]] = {}
    known = np.isfinite(places + y + base)
    for n in np.flatnonzero(known[:-1] & known[1:]).tolist():
        first, last = np.clip(np.sort(places[n : n + 2]), 0, STROKES_ACROSS).tolist()
        for stroke in range(math.ceil(first - 0.5), math.ceil(last - 0.5)):
            share = (stroke + 0.5 - places[n]) / (places[n + 1] - places[n])
            low, high = sorted(float(edge[n] + share * (edge[n + 1] - edge[n])) for edge in (base, y))
            spans.setdefault(stroke, []).append((low, high))
    rows: list[list[float]] = []
    for stroke, heights in sorted(spans.items()):
        for low, high in sorted(heights):
            if rows and rows[-1][0] == stroke + 0.5 and low <= rows[-1][2]:
                rows[-1][2] = max(rows[-1][2], high)
            else:
                rows.append([stroke + 0.5, low, high])
    return _shading(rows, across)


def in_bars(left: Array, right: Array, base: Array, end: Array, across: Scale) -> Shading:
    """The strokes overlap, so that no seam shows. A bar narrower than one has none."""
    rows = []
    starts, stops = (across.position(side, 0, STROKES_ACROSS).clip(0, STROKES_ACROSS) for side in (left, right))
    for start, stop, low, high in zip(starts, stops, np.minimum(base, end), np.maximum(base, end), strict=True):
        if stop - start >= 1 and high > low:
            places = np.linspace(start + 0.5, stop - 0.5, math.ceil(1.5 * (stop - start)))
            rows += [[place, low, high] for place in places.tolist()]
    return _shading(rows, across)


def in_loops(x: Array, y: Array, across: Scale) -> Shading:
    """Inside closed loops, with NaN after each."""
    places = across.position(x, 0, STROKES_ACROSS)
    starts, rows = np.flatnonzero(np.isfinite(x[:-1] + x[1:])), []
    for stroke in (np.arange(STROKES_ACROSS) + 0.5).tolist():
        n = starts[(places[starts] < stroke) != (places[starts + 1] < stroke)]
        heights = np.sort(y[n] + (y[n + 1] - y[n]) * (stroke - places[n]) / (places[n + 1] - places[n]))
        rows += [[stroke, low, high] for low, high in zip(heights[::2], heights[1::2], strict=False)]
    return _shading(rows, across)


def _shading(rows: list[list[float]], across: Scale) -> Shading:
    places, low, high = np.array(rows, dtype=float).reshape(-1, 3).T
    return Shading(across.value_at(places, 0, STROKES_ACROSS), low, high)


def shading_trace(name: str, colour: Colour, strokes: Shading, plot: Plot, opacity: float = 1.0) -> Trace:
    # A stroke whose foot is outside the axes would not be drawn.
    low, high = (np.clip(edge, plot.y.low, plot.y.high) for edge in (strokes.low, strokes.high))
    return Trace(name, Role.SHADING, colour, strokes.x, low, rise=high - low, opacity=opacity)


def bar_traces(bars: Bars, plot: Plot) -> list[Trace]:
    near, far = bars.positions - bars.widths / 2, bars.positions + bars.widths / 2
    scale = plot.x if bars.horizontal else plot.y
    bases = np.where(np.isfinite(bars.ends), np.clip(bars.bases, scale.low, scale.high), np.nan)
    gap = np.full(len(near), np.nan)
    along = np.column_stack([near, near, far, far, near, gap]).ravel()
    values = np.column_stack([bases, bars.ends, bars.ends, bases, bases, gap]).ravel()
    names = None if bars.names is None else [name for name in bars.names for _ in range(6)]
    if bars.horizontal:
        x, y = values, along
        strokes = in_bars(np.minimum(bases, bars.ends), np.maximum(bases, bars.ends), near, far, plot.x)
    else:
        x, y, strokes = along, values, in_bars(near, far, bases, bars.ends, plot.x)
    traces = [
        shading_trace(bars.name, bars.colour, strokes, plot),
        Trace(bars.name, Role.BAR, _OUTLINE, x, y, Stroke.THIN, point_names=names),
    ]
    across, up = plot.x.position(bars.x, 0, 1), plot.y.position(bars.y, 0, 1)
    for row, text in enumerate(() if bars.labels is None else bars.labels):
        if text and 0 <= across[row] <= 1 and 0 <= up[row] <= 1:
            label, falls = label_at(text, INK, plot, across[row], up[row]), bars.ends[row] < bars.bases[row]
            if bars.horizontal:
                traces.append(replace(label, label_side="l" if falls else "r"))
            else:
                traces.append(replace(label, label_side="b" if falls else "t"))
    return traces


def map_traces(grid: Contours, plot: Plot) -> list[Trace]:
    """Numbered lines of equal value, over the shaded region that is forbidden."""
    mapped, traces = contour_map(grid), []
    if mapped.forbidden.loops:
        x, y = mapped.forbidden.outline(grid.x, grid.y)
        name = grid.forbidden_label
        traces.append(shading_trace(name, _FORBIDDEN, in_loops(x, y, plot.x), plot, _FORBIDDEN_OPACITY))
        traces.append(Trace(name, Role.LIMIT, _FORBIDDEN, x, y, Stroke.THIN))
    taken: list[tuple[float, float]] = []
    for above, text in zip(mapped.above, mapped.labels[1:], strict=False):
        x, y = above.edge_line(grid.x, grid.y)
        traces.append(Trace(f"{grid.name} {text} {grid.unit}".strip(), Role.LEVEL, _LEVEL, x, y, Stroke.THIN))
        if place := _clearest(plot.x.position(x, 0, 1), plot.y.position(y, 0, 1), taken):
            taken.append(place)
            traces.append(replace(label_at(text, INK, plot, *place), label_side="ctr"))
    return traces


def _clearest(across: Array, up: Array, taken: list[tuple[float, float]]) -> tuple[float, float] | None:
    """The place on a line that is furthest from the plot's edges, among those clear of other labels."""
    inset = 0.5 - np.maximum(np.abs(across - 0.5), np.abs(up - 0.5))
    free = inset > _LABEL_MARGIN / 3
    for x, y in taken:
        free &= np.hypot(across - x, up - y) > _LABEL_MARGIN
    if not free.any():
        return None
    best = np.where(free, inset, -1).argmax()
    return float(across[best]), float(up[best])
