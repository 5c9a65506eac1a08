"""Shares out a chart's area between the title, the legend, the axes and the plot."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from numpy.typing import ArrayLike
from PySide6.QtCore import QRectF

from seamargin.charts.contours import contour_map
from seamargin.charts.description import Axis, Bars, Chart, Contours, Key, Line, YearAxis
from seamargin.charts.scales import ChartScales, Scale, Tick
from seamargin.units import Array, Mask
from seamargin_gui.drawing.categories import Names, are_whole, names_below, names_beside
from seamargin_gui.drawing.legend import Legend, lay_out_legend
from seamargin_gui.drawing.look import Look

MARGIN = 8.0
TICK_GAP = 5.0
LABEL_GAP = 15.0
COLOUR_BAR_WIDTH = 10.0
_LEAST_PLOT = 10.0
_NAMES_SHARE_OF_HEIGHT = 0.24
_NAMES_SHARES_OF_WIDTH = (0.34, 0.42, 0.5)
"""The first on screen; in print, the first that leaves the names whole."""


class ColourBar(NamedTuple):
    axis: Axis
    labels: tuple[str, ...]
    """At the edges of its steps, from the foot up."""


class Outline(NamedTuple):
    """All that a layout depends on. While it stays equal, the layout and its painted frame can be kept."""

    look: Look
    width: float
    height: float
    title: str
    axes: tuple[Axis, Axis, Axis | None]
    scales: ChartScales
    keys: tuple[Key, ...]
    end_labels: tuple[str, ...]
    buttons_width: float
    note: str
    empty: bool
    colour_bar: ColourBar | None
    has_bars: bool
    bar_labels: tuple[tuple[float, str], ...]
    """In print, which has no read-out: how far along the x axis each lying bar ends, from 0 to 1, and its value."""


def outline_of(
    chart: Chart,
    scales: ChartScales,
    look: Look,
    size: tuple[float, float],
    *,
    design_keys: bool = True,
    buttons_width: float = 0.0,
) -> Outline:
    keys = (*chart.design_keys, *chart.keys) if design_keys else chart.keys
    labels = tuple(s.label for s in chart.series if isinstance(s, Line) and s.label and not s.mirrored)
    note = "" if look.pixel_ratio else chart.note
    empty = not any(len(series.x) for series in chart.series)
    axes = (chart.x, chart.y, chart.mirrored_x)
    colour_bar = None
    if chart.series and isinstance(grid := chart.series[0], Contours):
        mapped = contour_map(grid)
        colour_bar = ColourBar(Axis(grid.name, grid.unit), mapped.labels) if mapped.levels else None
        labels = ()  # they stand on the map, so that its colour bar can be next to it
        if mapped.forbidden.loops:
            keys = (*keys, Key(grid.forbidden_label, hatched=True))
    bars = any(isinstance(series, Bars) for series in chart.series)
    values = _bar_labels(chart, scales.x)
    if look.pixel_ratio and values:  # in coarse steps on screen, so that the axes stay still during a drag
        values = ((math.ceil(10 * max(values)[0]) / 10, "0" * max(len(text) for _, text in values)),)
    return Outline(
        look, *size, chart.title, axes, scales, keys, labels, buttons_width, note, empty, colour_bar, bars, values
    )


def _bar_labels(chart: Chart, x: Scale) -> tuple[tuple[float, str], ...]:
    return tuple(
        (float(share), text)
        for bars in chart.series
        if isinstance(bars, Bars) and bars.horizontal and bars.labels is not None
        for share, text, rising in zip(x.position(bars.x, 0, 1), bars.labels, bars.ends >= bars.bases, strict=True)
        if text and rising and 0 < share <= 1
    )


@dataclass(frozen=True, eq=False)
class Pane:
    """A plotting area. A two-sided chart has two, and the left one is mirrored."""

    left: float
    top: float
    right: float
    bottom: float
    x_axis: Axis
    x: Scale
    y: Scale
    mirrored: bool = False

    @property
    def rect(self) -> QRectF:
        return QRectF(self.left, self.top, self.right - self.left, self.bottom - self.top)

    @property
    def ends(self) -> tuple[float, float]:
        """Where the x axis is lowest and highest."""
        return (self.right, self.left) if self.mirrored else (self.left, self.right)

    def across(self, x: ArrayLike) -> Array:
        return self.x.position(x, *self.ends)

    def down(self, y: ArrayLike) -> Array:
        return self.y.position(y, self.bottom, self.top)

    def values(self, across: ArrayLike, down: ArrayLike) -> tuple[Array, Array]:
        return self.x.value_at(across, *self.ends), self.y.value_at(down, self.bottom, self.top)

    def holds(self, across: Array, down: Array) -> Mask:
        inside = (across >= self.left - 0.01) & (across <= self.right + 0.01)
        return inside & (down >= self.top - 0.01) & (down <= self.bottom + 0.01)


@dataclass(frozen=True, eq=False)
class Layout:
    outline: Outline
    title: QRectF
    legend: Legend
    note: QRectF
    panes: tuple[Pane, ...]
    """The pane of `x`, then that of `mirrored_x`."""
    x_ticks: tuple[tuple[Tick, ...], ...]
    y_ticks: tuple[Tick, ...]
    x_names: Names | None
    """For an x axis of categories."""
    labels_right: float
    """Where the room for labels ends, and a colour bar begins."""

    @property
    def look(self) -> Look:
        return self.outline.look

    @property
    def names_are_whole(self) -> bool:
        x_axis, y_axis, _ = self.outline.axes
        return are_whole(self.x_ticks[0], x_axis.categories) and are_whole(self.y_ticks, y_axis.categories)


def lay_out(outline: Outline) -> Layout:
    # The room that names need depends on the plot's width, so a first layout measures them.
    layout = _lay_out(outline, outline.look.small.height, _NAMES_SHARE_OF_HEIGHT * outline.height)
    if layout.x_names is None:
        return layout
    return _lay_out(outline, layout.x_names.height, layout.x_names.height + 0.1)


def _lay_out(outline: Outline, ticks_height: float, names_room: float) -> Layout:
    look, width, height, scales = outline.look, outline.width, outline.height, outline.scales
    x_axis, y_axis, mirrored_axis = outline.axes
    inner = width - 2 * MARGIN
    if look.pixel_ratio:
        title = QRectF(MARGIN, 3, inner - outline.buttons_width, math.ceil(look.title.height) + 5)
        legend = lay_out_legend(outline.keys, look, inner, max(2, int(height // 130)))
    else:
        title = QRectF(MARGIN, MARGIN, inner, look.title.wrapped_height(outline.title, inner) + 6)
        legend = lay_out_legend(outline.keys, look, inner)
    note_height = look.note.wrapped_height(outline.note, inner) + MARGIN if outline.note else 0.0
    note = QRectF(MARGIN, height - note_height, inner, note_height)

    air = min(max((height - 235) / 30, 0), 6)
    top = title.bottom() + legend.height + 7 + air + (look.text.height + 2 if mirrored_axis else 0)
    bottom = max(note.top() - ticks_height - _title_height(x_axis, look) - 9 - 1.5 * air, top + _LEAST_PLOT)
    top, bottom = look.snap(top), look.snap(bottom)
    y_ticks = scales.y.ticks(min(int((bottom - top) / (1.7 * look.small.height)) + 1, 11))
    if y_axis.categories:
        for share in _NAMES_SHARES_OF_WIDTH[: 1 if look.pixel_ratio else None]:
            y_ticks = names_beside(y_axis.categories, scales.y, bottom - top, share * width, look.small)
            if are_whole(y_ticks, y_axis.categories):
                break
    if outline.empty:  # numbers on the axes would be made up
        y_ticks = ()
    numbers_width = max((look.small.width(line) for tick in y_ticks for line in tick.label.split("\n")), default=0)

    labels_width = max((look.small.width(label) + LABEL_GAP + 4 for label in outline.end_labels), default=0)
    labels_right = width
    if outline.colour_bar:
        numbers = max(map(look.small.width, outline.colour_bar.labels))
        labels_right -= COLOUR_BAR_WIDTH + TICK_GAP + numbers + look.text.height + MARGIN + air
    right = labels_right - max(MARGIN + 4 + air, min(labels_width + air, width / 4))
    if mirrored_axis and scales.mirrored_x:
        left = MARGIN + 4 + air
        centre, half_gutter = (left + right) / 2, max(numbers_width / 2 + TICK_GAP + 1, 13)
        sides = [
            (centre + half_gutter, max(right, centre + half_gutter + _LEAST_PLOT), x_axis, scales.x, False),
            (
                min(left, centre - half_gutter - _LEAST_PLOT),
                centre - half_gutter,
                mirrored_axis,
                scales.mirrored_x,
                True,
            ),
        ]
    else:
        left = MARGIN + _title_height(y_axis, look) + 2 + air + numbers_width + TICK_GAP
        for share, text in outline.bar_labels:
            fitting = left + (labels_right - MARGIN - 4 - look.small.width(text) - left) / share
            right = min(right, max(fitting, (left + width) / 2))
        sides = [(left, max(right, left + _LEAST_PLOT), x_axis, scales.x, False)]
    panes = tuple(
        Pane(look.snap(start), top, look.snap(end), bottom, axis, scale, scales.y, mirrored)
        for start, end, axis, scale, mirrored in sides
    )
    x_ticks = tuple(() if outline.empty else _x_ticks(pane, look) for pane in panes)
    names = None
    if x_axis.categories and not outline.empty:
        names = names_below(
            x_axis.categories, scales.x, panes[0].ends, names_room, look.small, in_print=not look.pixel_ratio
        )
        x_ticks = (names.ticks, *x_ticks[1:])
    return Layout(outline, title, legend, note, panes, x_ticks, y_ticks, names, labels_right)


def _title_height(axis: Axis, look: Look) -> float:
    return 0.0 if axis.categories and not axis.label else look.text.height


def _x_ticks(pane: Pane, look: Look) -> tuple[Tick, ...]:
    """As many as have room for their labels."""
    for most in range(min(int((pane.right - pane.left) / 28) + 1, 13), 2, -1):
        ticks = _round_ticks(pane, most)
        places = pane.across([tick.value for tick in ticks])
        widths = [look.small.width(tick.label) for tick in ticks]
        if all(abs(places[n] - places[n - 1]) >= (widths[n] + widths[n - 1]) / 2 + 12 for n in range(1, len(ticks))):
            return ticks
    return _round_ticks(pane, 2)


def _round_ticks(pane: Pane, most: int) -> tuple[Tick, ...]:
    ticks = pane.x.ticks(most)
    if isinstance(pane.x_axis, YearAxis):
        return tuple(Tick(value, f"{value:.0f}") for value, _ in ticks if abs(value - round(value)) < 1e-6)
    return ticks
