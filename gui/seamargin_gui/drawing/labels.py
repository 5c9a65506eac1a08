"""Adds guides and labels to the series. Labels keep clear of each other, and inside the picture."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from seamargin.charts.description import INK, Band, Bars, Colour, Contours, Guide, Line, Points
from seamargin.units import Array
from seamargin_gui.drawing.bars import points_on_bars, value_labels
from seamargin_gui.drawing.layout import LABEL_GAP, Layout, Pane
from seamargin_gui.drawing.look import Look, paint_colour
from seamargin_gui.drawing.marks import Mark, paint_marks


class Label(NamedTuple):
    text: str
    box: QRectF
    colour: Colour
    leader: QLineF | None = None
    """From the line's end, for a label that could be taken for another line's."""
    over_plot: bool = True


class _End(NamedTuple):
    y: float
    x: float
    line: Line
    pane: Pane


def paint_plot(
    painter: QPainter, layout: Layout, marks: Sequence[Mark], guides: Sequence[Guide], labels: Sequence[Label]
) -> None:
    """Guides go over the bands, bars, maps and clouds that a chart begins with, and under the rest."""
    areas = list(takewhile(lambda mark: isinstance(mark.series, Band | Bars | Contours) or mark.is_cloud, marks))
    paint_marks(painter, areas, layout.look)
    _paint_guides(painter, guides, layout)
    paint_marks(painter, marks[len(areas) :], layout.look)
    _paint_labels(painter, labels, layout.look)


def _paint_guides(painter: QPainter, guides: Sequence[Guide], layout: Layout) -> None:
    for guide in guides:
        pen = QPen(paint_colour(guide.colour, layout.look.dark), 1.0 if layout.look.pixel_ratio else 0.8)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        pen.setDashPattern([7, 3, 1, 3])
        painter.setPen(pen)
        painter.drawLines(_guide_lines(guide, layout))


def place_labels(guides: Sequence[Guide], marks: Sequence[Mark], layout: Layout) -> list[Label]:
    ends = [end for mark in marks if (end := _line_end(mark))]
    bars = [(mark.series, mark.pane) for mark in marks if isinstance(mark.series, Bars)]
    values = [Label(text, box, INK) for text, box in value_labels(bars, layout)] if bars else []
    if not ends and not guides:
        return values
    lettering, main = layout.look.small, layout.panes[0]
    at_edge = [end for end in ends if end.pane is main and end.x > main.right - 12 and layout.outline.end_labels]
    labels = [*values, *_margin_labels(at_edge, layout)]
    x, y = _obstacles(marks)

    def place(
        text: str, colour: Colour, corners: list[tuple[float, float]], within: QRectF, end: _End | None = None
    ) -> None:
        width, height = lettering.width(text) + 4, lettering.height
        boxes = [
            QRectF(
                max(min(left, within.right() - width), within.left()),
                max(min(top, within.bottom() - height), within.top()),
                width,
                height,
            )
            for left, top in corners
        ]
        if box := _clearest(boxes, [label.box for label in labels], x, y):
            labels.append(Label(text, box, colour, end and _leader(end, box, ends)))

    for end in sorted((end for end in ends if end not in at_edge), key=lambda end: end.y):
        room = end.pane.rect
        if end.pane is main:
            room.setRight(layout.labels_right - 2)
        text = lettering.fit(end.line.label, room.width() / 2)
        sides = [end.x + 3, end.x - lettering.width(text) - 7][:: -1 if end.pane.mirrored else 1]
        steps = (-0.5, -1.1, 0.1, -1.6, 0.6, -2.2, 1.2, -3.3, 2.3)
        corners = [(left, end.y + n * lettering.height) for n in steps for left in sides]
        place(text, end.line.colour, corners, room, end)
    for guide in guides:
        if guide.label and (lines := _guide_lines(guide, layout)):
            text = lettering.fit(guide.label, main.rect.width() - 8)
            corners = _guide_corners(lines[0], lettering.width(text) + 4, lettering.height, guide.vertical)
            place(text, guide.colour, corners, main.rect.adjusted(1, -6, 0, -1))
    return labels


def _paint_labels(painter: QPainter, labels: Sequence[Label], look: Look) -> None:
    backing = QColor(look.paper)
    backing.setAlphaF(0.78)
    for text, box, colour, leader, over_plot in labels:
        if over_plot:
            painter.fillRect(box.adjusted(0, 1, 0, -1), backing)
        if leader is not None:
            painter.setPen(QPen(paint_colour(colour, look.dark), 0.8))
            painter.drawLine(leader)
        # Pale lines need darker words than themselves.
        strong = colour.palette.is_marked or colour == INK
        ink = paint_colour(colour, look.dark) if strong else None
        look.small.draw(painter, text, box.center().x(), box.center().y(), 0.5, ink)


def _guide_lines(guide: Guide, layout: Layout) -> list[QLineF]:
    main, snap = layout.panes[0], layout.look.snap
    scale = main.x if guide.vertical else main.y
    if not scale.low <= guide.value <= scale.high:
        return []
    if guide.vertical:
        x = snap(float(main.across(guide.value)))
        return [QLineF(x, main.top, x, main.bottom)]
    y = snap(float(main.down(guide.value)))
    return [QLineF(pane.left, y, pane.right, y) for pane in layout.panes]


def _guide_corners(line: QLineF, width: float, height: float, vertical: bool) -> list[tuple[float, float]]:
    """Top left corners beside the guide, the best first."""
    if vertical:
        rows = [line.y1() + n * (height + 1) for n in range(max(int(line.dy() / (height + 1)), 1))]
        return [(left, top) for top in rows for left in (line.x1() - width - 2, line.x1() + 2)]
    columns = [line.x1() + 3 + (line.dx() - width - 3) * share for share in (0, 1, 0.25, 0.5, 0.75)]
    return [(left, top) for left in columns for top in (line.y1() - height - 1, line.y1() + 1)]


def _line_end(mark: Mark) -> _End | None:
    """Where a labelled line ends, or last leaves the plot."""
    if not isinstance(mark.series, Line) or not mark.series.label or not len(mark.x):
        return None
    x, y = _traced(mark, 400)
    shown = mark.pane.holds(x, y).nonzero()[0]
    return _End(float(y[shown[-1]]), float(x[shown[-1]]), mark.series, mark.pane) if len(shown) else None


def _traced(mark: Mark, count: int) -> tuple[Array, Array]:
    """At least `count` points along a line, however few it was given."""
    if not 1 < len(mark.x) < count:
        return mark.x, mark.y
    known = np.arange(len(mark.x))
    steps = -(-count // (len(known) - 1))
    wanted = np.arange((len(known) - 1) * steps + 1) / steps
    return np.interp(wanted, known, mark.x), np.interp(wanted, known, mark.y)


def _margin_labels(ends: list[_End], layout: Layout) -> list[Label]:
    lettering, pane = layout.look.small, layout.panes[0]
    pitch, left = lettering.height, pane.right + LABEL_GAP
    top, bottom = pane.top - pitch / 4, pane.bottom - pitch / 4
    ends = sorted(ends, key=lambda end: end.y)[: int((bottom - top) / pitch) + 1]
    middles = _spread([end.y for end in ends], pitch, top, bottom)
    # Once one label has had to move, a label with no leader may be level with the wrong line.
    crowded = any(abs(middle - end.y) > 2 for end, middle in zip(ends, middles, strict=True))
    labels = []
    for end, middle in zip(ends, middles, strict=True):
        text = lettering.fit(end.line.label, layout.labels_right - left - 3)
        box = QRectF(left, middle - pitch / 2, lettering.width(text), pitch)
        leader = QLineF(end.x, end.y, left - 2, middle) if crowded else None
        labels.append(Label(text, box, end.line.colour, leader, over_plot=False))
    return labels


def _leader(end: _End, box: QRectF, ends: Sequence[_End]) -> QLineF | None:
    """For a label over the plot that has moved off its line's end, or lies nearer to another's."""

    def towards(each: _End) -> QLineF:
        return QLineF(each.x, each.y, min(max(each.x, box.left()), box.right()), box.center().y())

    own = towards(end)
    return own if abs(own.dy()) > box.height() or any(towards(each).length() < own.length() for each in ends) else None


def _spread(wanted: list[float], pitch: float, least: float, most: float) -> list[float]:
    """Rising places at least `pitch` apart: those that crowd each other move as a group about their mean."""
    groups: list[list[float]] = []

    def start(group: list[float]) -> float:
        length = (len(group) - 1) * pitch
        return max(min(sum(group) / len(group) - length / 2, most - length), least)

    for place in wanted:
        groups.append([place])
        while len(groups) > 1 and start(groups[-2]) + len(groups[-2]) * pitch > start(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    return [start(group) + n * pitch for group in groups for n in range(len(group))]


def _obstacles(marks: Sequence[Mark]) -> tuple[Array, Array]:
    """Points on the data that a label should not cover. A cloud has dots to spare."""
    traces = [
        (mark.x, mark.y) if isinstance(mark.series, Points) else _traced(mark, 30)
        for mark in marks
        if not mark.is_cloud and not isinstance(mark.series, Bars | Contours)
    ]
    traces += [points_on_bars(mark.series, mark.pane) for mark in marks if isinstance(mark.series, Bars)]
    return np.concatenate([[], *(x for x, _ in traces)]), np.concatenate([[], *(y for _, y in traces)])


def _clearest(boxes: list[QRectF], taken: list[QRectF], x: Array, y: Array) -> QRectF | None:
    """The first box that is free of other labels and covers the least data."""
    best, least = None, np.inf
    for box in boxes:
        if any(box.intersects(other) for other in taken):
            continue
        level = (y > box.top() - 2) & (y < box.bottom() + 2)
        covered = int(np.count_nonzero(level & (x > box.left() - 2) & (x < box.right() + 2)))
        if covered == 0:
            return box
        if covered < least:
            best, least = box, covered
    return best
