"""Places a chart's series in their panes, and paints them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from pyqtgraph.functions import arrayToQPolygonF
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from seamargin.charts.description import Band, Bars, Chart, Contours, Line, Marker, Palette, Points, Series, Stroke
from seamargin.units import Array, Mask
from seamargin_gui.drawing.bars import paint_bars
from seamargin_gui.drawing.contours import paint_contours
from seamargin_gui.drawing.layout import Layout, Pane
from seamargin_gui.drawing.look import Look, edge_colour, paint_colour, stroke_pen
from seamargin_gui.drawing.markers import LINE_RADIUS, POINT_RADIUS, cloud_picture, draw_markers

_MOST_BOLD_DOTS = 150
_MOST_SINGLE_DOTS = 600
_PRINT_CLOUD_RATIO = 3.0  # 300 dpi on a figure 160 mm wide
_PRINT_LINE_RADIUS = 3.0
_MARKER_SPACING = 130.0
_SPREAD_OPACITY = 0.16
"""Of a band in a design's colour. Several overlap, and their lines must still stand out."""


@dataclass(eq=False)
class Mark:
    """A series at its place in the picture."""

    series: Series
    pane: Pane
    x: Array
    y: Array
    visible: Mask
    cloud: tuple[QRectF, QImage] | None = None
    over_map: bool = False

    @property
    def is_cloud(self) -> bool:
        return isinstance(self.series, Points) and self.series.marker is Marker.DOT

    @property
    def base(self) -> Array:
        """The lower edge of a band. Zero on a logarithmic axis is the foot of the plot."""
        assert isinstance(self.series, Band)
        base = self.series.base
        return self.pane.down(np.maximum(base, self.pane.y.low) if self.pane.y.logarithmic else base)


def place_marks(chart: Chart, layout: Layout, earlier: Sequence[Mark] = ()) -> list[Mark]:
    """In drawing order. A cloud that has not moved since `earlier` keeps its picture."""
    marks: dict[int, Mark] = {}
    for pane in layout.panes:
        members = [(n, series) for n, series in enumerate(chart.series) if series.mirrored == pane.mirrored]
        if over_map := bool(members) and isinstance(members[0][1], Contours):
            n, grid = members.pop(0)
            marks[n] = Mark(grid, pane, pane.across(grid.x), pane.down(grid.y), np.empty(0, dtype=bool))
        if not members:
            continue
        # One mapping for all: dozens of short series would spend their time in numpy's overhead.
        x = pane.across(np.concatenate([series.x for _, series in members]))
        y = pane.down(np.concatenate([series.y for _, series in members]))
        visible, start = pane.holds(x, y), 0
        for n, series in members:
            part = slice(start, start := start + len(series.x))
            marks[n] = Mark(series, pane, x[part], y[part], visible[part], over_map=over_map)
    for old in (mark for mark in earlier if mark.cloud):
        for new in marks.values():
            if _same_cloud(old, new):
                new.cloud = old.cloud
    return [marks[n] for n in sorted(marks)]


def looks_same(old: Mark, new: Mark) -> bool:
    """Of lines, bands and plain points. Anything else is taken to have changed."""
    was, now = old.series, new.series
    if type(was) is not type(now) or old.pane is not new.pane or was.colour != now.colour:
        return False
    if isinstance(was, Line) and isinstance(now, Line):
        same = was.stroke is now.stroke and _bytes(was.doubtful) == _bytes(now.doubtful)
    elif isinstance(was, Band) and isinstance(now, Band):
        same = _bytes(was.base) == _bytes(now.base)
    else:
        same = isinstance(was, Points) and isinstance(now, Points) and was.marker is now.marker and now.keys is None
    return same and old.x.tobytes() == new.x.tobytes() and old.y.tobytes() == new.y.tobytes()


def _bytes(values: Array | Mask | None) -> bytes | None:
    return None if values is None else np.asarray(values).tobytes()


def _same_cloud(old: Mark, new: Mark) -> bool:
    return (
        new.pane is old.pane
        and new.series.colour == old.series.colour
        and np.array_equal(new.visible, old.visible)
        and bool((((new.x == old.x) & (new.y == old.y)) | ~new.visible).all())
    )


def paint_marks(painter: QPainter, marks: Sequence[Mark], look: Look) -> None:
    if look.pixel_ratio:
        _paint_in_order(painter, marks, look)
        return
    # On a grey print the markers are all that tells designs apart, so no line may cover them.
    points = [mark for mark in marks if isinstance(mark.series, Points) and not mark.is_cloud]
    _paint_in_order(painter, [mark for mark in marks if mark not in points], look)
    # A line through several points of its own needs no more, and they would be taken for data.
    marked = {mark.series.colour for mark in points if _has_own_markers(mark.series)}
    for mark in marks:
        if isinstance(line := mark.series, Line) and line.colour.palette.is_marked and line.colour not in marked:
            draw_markers(painter, look, _marker_places(mark, line, 1), Marker.OWN, line.colour, _PRINT_LINE_RADIUS)
    _paint_in_order(painter, points, look)


def _has_own_markers(series: Series) -> bool:
    return isinstance(series, Points) and series.marker is Marker.OWN and len(series.x) > 2


def _paint_in_order(painter: QPainter, marks: Sequence[Mark], look: Look) -> None:
    painter.save()
    clipped_to: Pane | None = None
    for mark in marks:
        # A marker on the edge of the plot is drawn whole.
        pane = None if isinstance(mark.series, Points) else mark.pane
        if pane is not clipped_to:
            painter.restore()
            painter.save()
            if pane is not None:
                painter.setClipRect(pane.rect.adjusted(-0.5, -0.5, 0.5, 0.5), Qt.ClipOperation.IntersectClip)
            clipped_to = pane
        if isinstance(mark.series, Line):
            _paint_line(painter, mark, mark.series, look)
        elif isinstance(mark.series, Points):
            _paint_points(painter, mark, mark.series, look)
        elif isinstance(mark.series, Bars):
            paint_bars(painter, mark.series, mark.pane, look)
        elif isinstance(mark.series, Contours):
            paint_contours(painter, mark.series, mark.pane, look)
        else:
            _paint_band(painter, mark, look)
    painter.restore()


def _paint_line(painter: QPainter, mark: Mark, line: Line, look: Look) -> None:
    x, y = mark.x, mark.y
    for start, stop in _runs(np.isfinite(x) & np.isfinite(y)):
        if stop - start == 1 and mark.visible[start]:
            draw_markers(painter, look, [(x[start], y[start])], Marker.OWN, line.colour, LINE_RADIUS)
        if mark.over_map:  # a rim, for where the map is as dark as the line
            rim = QColor(look.paper)
            rim.setAlphaF(0.7)
            painter.setPen(QPen(rim, stroke_pen(line.colour, line.stroke, look.dark).widthF() + 2))
            painter.drawPolyline(arrayToQPolygonF(x[start:stop], y[start:stop]))
        for first, last, doubtful in _stretches(line.doubtful, start, stop):
            pen = stroke_pen(line.colour, Stroke.DOTTED if doubtful else line.stroke, look.dark)
            if doubtful:  # no heavier than the line that it continues
                pen = QPen(pen)
                pen.setWidthF(min(pen.widthF(), stroke_pen(line.colour, line.stroke, look.dark).widthF()))
            painter.setPen(pen)
            painter.drawPolyline(arrayToQPolygonF(x[first : last + 1], y[first : last + 1]))
    if line.colour.palette.is_marked and look.pixel_ratio:
        draw_markers(painter, look, _marker_places(mark, line), Marker.OWN, line.colour, LINE_RADIUS)


def _runs(flags: Mask) -> list[tuple[int, int]]:
    """The start and stop of each unbroken run of True."""
    if np.count_nonzero(flags) == len(flags):
        return [(0, len(flags))] if len(flags) else []
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _stretches(doubtful: Mask | None, start: int, stop: int) -> Iterator[tuple[int, int, bool]]:
    """First and last point of each stretch, and whether its segments touch a doubtful point."""
    if doubtful is None or stop - start < 2:
        yield start, stop - 1, False
        return
    touched = doubtful[start : stop - 1] | doubtful[start + 1 : stop]
    changes = ((touched[1:] != touched[:-1]).nonzero()[0] + 1).tolist()
    for first, last in pairwise([0, *changes, len(touched)]):
        yield start + first, start + last, bool(touched[first])


def _marker_places(mark: Mark, line: Line, extra: int = 0) -> Iterator[tuple[float, float]]:
    """A few places along the visible part, staggered by design so that close lines do not pile theirs up."""
    shown = mark.visible.nonzero()[0]
    if len(shown) < 2:
        return
    first, last = int(shown[0]), int(shown[-1])
    length = math.hypot(mark.x[last] - mark.x[first], mark.y[last] - mark.y[first])
    count = min(max(round(length / _MARKER_SPACING), 2), 5) if line.stroke is Stroke.SOLID else 1
    count += extra
    stagger = 0.1 + 0.8 * ((0.3 + line.colour.index * 0.382) % 1)
    for n in range(count):
        whole, share = divmod(first + (last - first) * (n + stagger) / count, 1)
        (x0, x1), (y0, y1) = (values[int(whole) : int(whole) + 2].tolist() for values in (mark.x, mark.y))
        if math.isfinite(x0 + x1 + y0 + y1):
            yield x0 + (x1 - x0) * share, y0 + (y1 - y0) * share


def _paint_points(painter: QPainter, mark: Mark, points: Points, look: Look) -> None:
    if mark.is_cloud and np.count_nonzero(mark.visible) > _MOST_SINGLE_DOTS:
        if mark.cloud is None:
            ratio = look.pixel_ratio or min(max(painter.deviceTransform().m11(), _PRINT_CLOUD_RATIO), 6.0)
            colour = paint_colour(points.colour, look.dark)
            mark.cloud = cloud_picture(mark.x[mark.visible], mark.y[mark.visible], colour, ratio)
        painter.drawImage(*mark.cloud)
    else:
        centres = zip(mark.x[mark.visible].tolist(), mark.y[mark.visible].tolist(), strict=True)
        few = mark.is_cloud and len(mark.x) <= _MOST_BOLD_DOTS
        draw_markers(painter, look, centres, points.marker, points.colour, POINT_RADIUS * (1.4 if few else 1))


def _paint_band(painter: QPainter, mark: Mark, look: Look) -> None:
    base, colour = mark.base, mark.series.colour
    fill, spread = QColor(paint_colour(colour, look.dark)), colour.palette is Palette.DESIGN
    fill.setAlphaF(_SPREAD_OPACITY if spread else 0.88)
    for start, stop in _runs(np.isfinite(mark.x) & np.isfinite(mark.y) & np.isfinite(base)):
        x, top, foot = mark.x[start:stop], mark.y[start:stop], base[start:stop]
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(fill)
        painter.drawPolygon(arrayToQPolygonF(np.concatenate([x, x[::-1]]), np.concatenate([top, foot[::-1]])))
        if not spread:  # its edge would be taken for one more curve
            painter.setPen(QPen(edge_colour(colour, look.dark), 1.0 if look.pixel_ratio else 0.7))
            painter.drawPolyline(arrayToQPolygonF(x, top))
