"""A chart taken apart into what an Excel scatter chart can draw: plain runs of points, each in one style."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from seamargin.charts.description import INK, Band, Bars, Chart, Column, Contours, Key, Line, Palette, Points, Stroke
from seamargin.charts.scales import Scale, scales
from seamargin.files.workbook.areas import SPREAD_OPACITY, bar_traces, map_traces, shading_trace, under_curve
from seamargin.files.workbook.bars import BarPlot, bar_plot, has_named_bars, left_out
from seamargin.files.workbook.plot import Plot, Role, Trace, label_at
from seamargin.units import Array, Mask

MOST_POINTS = 50_000
"""Of one cloud. With more, Excel takes seconds for each redraw."""

_LABEL_HEIGHT = 0.045
"""As a share of the plot's height."""


def plots(chart: Chart) -> Sequence[Plot | BarPlot]:
    """From left to right. The last has the legend."""
    if has_named_bars(chart):
        return [bar_plot(chart)]
    x, y, mirrored_x = scales(chart)
    if chart.mirrored_x is None or mirrored_x is None:
        return [_filled(chart, Plot(chart.title, chart.x, chart.y, x, y, False, ()))]
    sides = ((chart.mirrored_x, mirrored_x, True), (chart.x, x, False))
    return [
        _filled(chart, Plot(f"{chart.title}: {axis.label}", axis, chart.y, scale, y, left, ()))
        for axis, scale, left in sides
    ]


def chart_note(chart: Chart) -> str:
    """The chart's own note, and what the workbook leaves out."""
    thinned = [
        f'Of "{series.name}", one point in {stride} is drawn.'
        for series in chart.series
        if isinstance(series, Points) and (stride := _stride(series)) > 1
    ]
    maps = [
        f"The numbered lines are those of equal {Column(series.name, (), series.unit).header}."
        for series in chart.series
        if isinstance(series, Contours)
    ]
    return " ".join([chart.note, *thinned, *maps, *(left_out(chart) if has_named_bars(chart) else ())]).strip()


def _filled(chart: Chart, plot: Plot) -> Plot:
    side = [series for series in chart.series if series.mirrored == plot.reversed]
    bands = [series for series in side if isinstance(series, Band)]
    stacked = {band.colour for band in bands if _rests_on_another(band, bands)}
    keys = [*chart.design_keys, *chart.keys]
    traces, labels = [], []
    for series in side:
        if isinstance(series, Contours):
            traces += map_traces(series, plot)
            continue
        if isinstance(series, Bars):
            traces += bar_traces(series, plot)
            continue
        # Excel warns of values that a logarithmic axis cannot show.
        shown = np.isfinite(plot.x.to_plot(series.x)) & np.isfinite(plot.y.to_plot(series.y))
        trace = Trace(series.name, Role.CURVE, series.colour, series.x, np.where(shown, series.y, np.nan))
        if isinstance(series, Points):
            traces.append(_points(trace, series, shown))
        elif isinstance(series, Band) and series.colour.palette is Palette.DESIGN:
            strokes = under_curve(series.x, series.y, series.base, plot.x)
            traces.append(shading_trace(series.name, series.colour, strokes, plot, SPREAD_OPACITY))
        elif isinstance(series, Band):
            traces += _band_edges(trace, series, bands, plot.y)
            if not any(_is_patch(key) and key.colour == series.colour for key in keys):
                keys.append(Key(series.name, series.colour))
        elif isinstance(series, Line):
            traces += _stretches(trace, series)
            if any(_same(band.y, series.y) for band in bands):
                # LibreOffice draws the first series on top and Excel the last, so this line is both.
                traces[:0] = _stretches(trace, series)
            labels += _end_label(trace, series.label, plot)
    traces = [_trimmed(trace, plot.x) for trace in traces if np.isfinite(trace.y).any()]
    limits = [trace for trace in traces if trace.role is Role.LIMIT]
    keys += [Key(trace.name, trace.colour) for trace in limits]
    traces += [*_guides(chart, plot), *_spread(labels, plot.y), *_category_names(plot)]
    if not plot.reversed:
        for key in dict.fromkeys(keys):
            name = f"{key.label} (top of its band)" if _is_patch(key) and key.colour in stacked else key.label
            traces.append(Trace(name, Role.KEY, key.colour, stroke=key.stroke, marker=key.marker))
    # Excel draws no axes for a chart without a series.
    return replace(plot, traces=tuple(traces) or (Trace("No data", Role.CURVE, INK),))


def _is_patch(key: Key) -> bool:
    return key.stroke is None and key.marker is None


def _stride(points: Points) -> int:
    return max(math.ceil(len(points.x) / MOST_POINTS), 1)


def _points(trace: Trace, points: Points, shown: Mask) -> Trace:
    rows = np.flatnonzero(shown)[:: _stride(points)]
    names = None if points.names is None else [points.names[row] for row in rows.tolist()]
    return replace(trace, role=Role.POINTS, x=trace.x[rows], y=trace.y[rows], marker=points.marker, point_names=names)


def _stretches(trace: Trace, line: Line) -> list[Trace]:
    if line.doubtful is None:
        return [replace(trace, stroke=line.stroke)]
    touched = line.doubtful.copy()
    touched[1:] |= line.doubtful[:-1]
    touched[:-1] |= line.doubtful[1:]
    return [
        replace(trace, y=np.where(touched, trace.y, np.nan), role=Role.DOUBTFUL, stroke=Stroke.DOTTED),
        replace(trace, y=np.where(line.doubtful, np.nan, trace.y), stroke=line.stroke),
    ]


def _rests_on_another(band: Band, bands: Sequence[Band]) -> bool:
    return any(other is not band and _same(other.y, band.base) for other in bands)


def _same(one: Array, other: Array) -> bool:
    return one.shape == other.shape and np.allclose(one, other, equal_nan=True)


def _band_edges(trace: Trace, band: Band, bands: Sequence[Band], y: Scale) -> list[Trace]:
    """A scatter chart cannot fill, so a band is its top edge, and its bottom edge unless that is already drawn."""
    if _rests_on_another(band, bands) or not np.nan_to_num(band.base).any():
        return [replace(trace, role=Role.STACKED)]
    base = np.where(np.isfinite(y.to_plot(band.base)), band.base, np.nan)
    return [replace(trace, role=Role.BAND), replace(trace, role=Role.BAND, y=base)]


def _trimmed(trace: Trace, x: Scale) -> Trace:
    if trace.role is Role.POINTS:
        return trace
    known = np.flatnonzero(np.isfinite(trace.y))
    kept = slice(known[0], known[-1] + 1)
    return replace(trace, x=np.where(np.isfinite(x.to_plot(trace.x)), trace.x, np.nan)[kept], y=trace.y[kept])


def _guides(chart: Chart, plot: Plot) -> Iterator[Trace]:
    uprights = 0
    for guide in chart.guides:
        scale = plot.x if guide.vertical else plot.y
        if not scale.low <= guide.value <= scale.high or (guide.vertical and plot.reversed):
            continue
        at, share = np.full(2, guide.value), float(scale.position(guide.value, 0, 1))
        if guide.vertical:
            x, y = at, np.array([plot.y.low, plot.y.high])
            label = label_at(guide.label, guide.colour, plot, share, 1 - (uprights + 0.6) * _LABEL_HEIGHT)
            label = replace(label, label_side="l" if share > 0.75 else "r")
            uprights += 1
        else:
            x, y = np.array([plot.x.low, plot.x.high]), at
            lift = 0.6 * _LABEL_HEIGHT * (-1 if share > 1 - _LABEL_HEIGHT else 1)
            label = label_at(guide.label, guide.colour, plot, 0, share + lift)
        yield Trace(guide.label, Role.GUIDE, guide.colour, x, y, Stroke.DASHED)
        if guide.label and not plot.reversed:
            yield label


def _category_names(plot: Plot) -> Iterator[Trace]:
    """A scatter chart has only numbers along its axes, so names hang on unseen points."""
    for n, name in enumerate(plot.x_axis.categories):
        yield replace(label_at(name, INK, plot, float(plot.x.position(n, 0, 1)), 0), label_side="b")
    for n, name in enumerate(plot.y_axis.categories):
        yield replace(label_at(name, INK, plot, 0, float(plot.y.position(n, 0, 1))), label_side="l")


def _end_label(trace: Trace, text: str, plot: Plot) -> list[Trace]:
    """At the line's last visible place, which may lie between two of its points."""
    if not text or not len(trace.x):
        return []
    points = np.arange(len(trace.x))
    fine = np.linspace(0, points[-1], 200 * points[-1] + 1)
    across, up = (np.interp(fine, points, s.position(v, 0, 1)) for s, v in ((plot.x, trace.x), (plot.y, trace.y)))
    inside = np.flatnonzero((np.abs(across - 0.5) <= 0.5 + 1e-9) & (np.abs(up - 0.5) <= 0.5 + 1e-9))
    return [label_at(text, trace.colour, plot, across[last], up[last]) for last in inside[-1:]]


def _spread(labels: list[Trace], y: Scale) -> list[Trace]:
    """Moves labels apart, upwards and then back from the top, where they would overlap."""
    labels = sorted(labels, key=lambda label: label.y[0])
    steps = _LABEL_HEIGHT * np.arange(len(labels))
    heights = y.position([label.y[0] for label in labels], 0, 1)
    heights = np.minimum(np.maximum.accumulate(heights - steps) + steps, 1 - steps[::-1])
    values = np.clip(y.value_at(heights, 0, 1), y.low, y.high)
    return [replace(label, y=np.array([value])) for label, value in zip(labels, values, strict=True)]
