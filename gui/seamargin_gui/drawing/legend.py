"""Legends: in a chart, in a bar above several charts, and as the icon of a design."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QSizePolicy, QWidget

from seamargin.charts.description import Key, Marker, Stroke
from seamargin_gui.drawing.look import Look, is_dark, paint_colour, paint_hatching, stroke_pen
from seamargin_gui.drawing.markers import draw_marker

_LINE_SWATCH = 18.0
_DASHED_SWATCH = 33.0
"""Long enough for a gap to show on each side of the marker."""
_SPOT_SWATCH = 10.0
_AFTER_SWATCH = 4.0
_BETWEEN_KEYS = 11.0
_SHORTEST_LABEL = 72.0


class _Entry(NamedTuple):
    key: Key | None
    text: str
    left: float
    row: int


@dataclass(frozen=True)
class Legend:
    look: Look
    entries: tuple[_Entry, ...]

    @property
    def row_height(self) -> float:
        return math.ceil(self.look.text.height) + 1

    @property
    def height(self) -> float:
        return (self.entries[-1].row + 1) * self.row_height if self.entries else 0.0

    def paint(self, painter: QPainter, corner: QPointF) -> None:
        for key, text, left, row in self.entries:
            x, middle = corner.x() + left, corner.y() + (row + 0.5) * self.row_height
            if key is not None:
                _draw_swatch(painter, key, QPointF(x + _swatch_width(key) / 2, middle), self.look.paper)
                x += _swatch_width(key) + _AFTER_SWATCH
            self.look.text.draw(painter, text, x, middle)


def lay_out_legend(keys: Sequence[Key], look: Look, width: float, most_rows: int | None = None) -> Legend:
    """Flows the keys in rows. When they need too many, the longest names are shortened, and then the rest counted.

    With no limit to the rows, every name is written out.
    """
    if most_rows is None:
        return Legend(look, _flow_whole(keys, look, width))
    longest = min(max((look.text.width(key.label) for key in keys), default=0), width - _LINE_SWATCH - _AFTER_SWATCH)
    entries = _flow(keys, 0, look, width, longest)
    shown = len(keys)
    while shown > 1 and entries[-1].row >= most_rows:
        if longest > _SHORTEST_LABEL:
            longest = max(longest * 0.92, _SHORTEST_LABEL)
        else:
            shown -= 1
        entries = _flow(keys[:shown], len(keys) - shown, look, width, longest)
    return Legend(look, entries)


def _flow_whole(keys: Sequence[Key], look: Look, width: float) -> tuple[_Entry, ...]:
    entries, left, row = [], 0.0, 0
    for key in keys:
        indent = _swatch_width(key) + _AFTER_SWATCH
        first, *rest = look.text.lines(" ".join(key.label.split()), width - indent) or [""]
        needed = width if rest else indent + look.text.width(first)
        if left and left + needed > width:
            left, row = 0.0, row + 1
        entries.append(_Entry(key, first, left, row))
        entries += [_Entry(None, line, indent, row + n) for n, line in enumerate(rest, 1)]
        left, row = left + needed + _BETWEEN_KEYS, row + len(rest)
    return tuple(entries)


def _flow(keys: Sequence[Key], left_out: int, look: Look, width: float, longest: float) -> tuple[_Entry, ...]:
    # Names often differ only at their ends, so the middle goes first.
    texts: list[tuple[Key | None, str]] = [
        (key, look.text.fit(key.label, longest, Qt.TextElideMode.ElideMiddle)) for key in keys
    ]
    if left_out:
        texts.append((None, f"+{left_out} more"))
    entries, left, row = [], 0.0, 0
    for key, text in texts:
        needed = look.text.width(text) + (_swatch_width(key) + _AFTER_SWATCH if key else 0)
        if left and left + needed > width:
            left, row = 0.0, row + 1
        entries.append(_Entry(key, text, left, row))
        left += needed + _BETWEEN_KEYS
    return tuple(entries)


def _swatch_width(key: Key) -> float:
    if key.stroke is Stroke.DASHED and key.colour.palette.is_marked:
        return _DASHED_SWATCH
    return _LINE_SWATCH if key.stroke else _SPOT_SWATCH


def _draw_swatch(painter: QPainter, key: Key, centre: QPointF, paper: str) -> None:
    dark = is_dark(paper)
    half = QPointF(_swatch_width(key) / 2, 0)
    if key.stroke:
        painter.setPen(stroke_pen(key.colour, key.stroke, dark))
        painter.drawLine(QLineF(centre - half, centre + half))
    marker = key.marker or (Marker.OWN if key.stroke and key.colour.palette.is_marked else None)
    if marker:
        draw_marker(painter, centre, marker, key.colour, 3.7, paper, rim=not key.stroke)
    elif not key.stroke:
        patch = QRectF(centre.x() - half.x(), centre.y() - half.x(), _SPOT_SWATCH, _SPOT_SWATCH)
        colour = paint_colour(key.colour, dark)
        if key.hatched:
            painter.save()
            painter.setClipRect(patch, Qt.ClipOperation.IntersectClip)
            paint_hatching(painter, patch, colour, 4.0)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(patch.adjusted(0.35, 0.35, -0.35, -0.35))
            painter.restore()
        else:
            painter.fillRect(patch, colour)


def key_icon(key: Key, dark: bool) -> QIcon:
    """The key's swatch, for a list on a light or a dark background."""
    icon = QIcon()
    for side in (16, 20, 24, 32, 48, 64):
        picture = QPixmap(side, side)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(side / 14, side / 14)
            _draw_swatch(painter, key, QPointF(7, 7), "#202124" if dark else "#ffffff")
        for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
            icon.addPixmap(picture, mode)
    return icon


class LegendBar(QWidget):
    """A legend on its own, as high as its keys need at the width that it is given."""

    _MARGIN = 4
    _MOST_ROWS = 2

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.keys: tuple[Key, ...] = ()
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.setAccessibleName("Legend")

    def show_keys(self, keys: Sequence[Key]) -> None:
        if tuple(keys) != self.keys:
            self.keys = tuple(keys)
            self.setAccessibleDescription(", ".join(key.label for key in keys))
            self.updateGeometry()
            self.update()

    def heightForWidth(self, width: int) -> int:
        return (math.ceil(self._legend(width).height) if self.keys else 0) + self._MARGIN

    def sizeHint(self) -> QSize:
        return QSize(400, self.heightForWidth(self.width()))

    def paintEvent(self, event: QPaintEvent) -> None:
        legend = self._legend(self.width())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            legend.paint(painter, QPointF(self._MARGIN, (self.height() - legend.height) // 2))

    def _legend(self, width: int) -> Legend:
        return lay_out_legend(self.keys, Look.of(self), width - 2 * self._MARGIN, self._MOST_ROWS)
