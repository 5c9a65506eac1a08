"""The marker shapes, drawn as outlines in print and stamped from small pictures on screen."""

import math
from collections.abc import Iterable
from functools import cache, lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from seamargin.charts.colours import marker_shape
from seamargin.charts.description import Colour, Marker
from seamargin.units import Array
from seamargin_gui.drawing.look import Look, is_dark, paint_colour

POINT_RADIUS = 4.4
LINE_RADIUS = 2.7
"""The markers along a line only say whose it is, so they are clearly smaller than a point that means something."""

_DOT_OF_POINT = 0.55
_TRIANGLE = [(0, -1.35), (1.2, 0.8), (-1.2, 0.8)]
_PLUS = [
    (x * along - y * across, x * across + y * along)
    for along, across in ((1, 0), (0, 1), (-1, 0), (0, -1))
    for x, y in ((1.25, -0.42), (1.25, 0.42), (0.42, 0.42))
]
_STAR = [(r * math.sin(n * math.pi / 5), -r * math.cos(n * math.pi / 5)) for n, r in enumerate([1.5, 0.68] * 5)]
# Corners, and the turn in degrees. The sizes give each shape about the weight of a unit circle.
_OUTLINES: dict[str, tuple[Iterable[tuple[float, float]], float]] = {
    "square": ([(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)], 0),
    "triangle": (_TRIANGLE, 0),
    "triangle_right": (_TRIANGLE, 90),
    "triangle_down": (_TRIANGLE, 180),
    "triangle_left": (_TRIANGLE, 270),
    "diamond": ([(0, -1.35), (1.15, 0), (0, 1.35), (-1.15, 0)], 0),
    "plus": (_PLUS, 0),
    "cross": (_PLUS, 45),
    "star": (_STAR, 0),
    "hourglass": ([(-1.05, -1.1), (1.05, -1.1), (0.25, 0), (1.05, 1.1), (-1.05, 1.1), (-0.25, 0)], 0),
    "bar": ([(-0.5, -1.4), (0.5, -1.4), (0.5, 1.4), (-0.5, 1.4)], 0),
}
_MOST_OPAQUE = 0.85
_LONE_DOT = 0.3
"""The opacity of a dot on its own: an outlier must show, however large the crowd."""


def draw_markers(
    painter: QPainter,
    look: Look,
    centres: Iterable[tuple[float, float]],
    marker: Marker,
    colour: Colour,
    radius: float = POINT_RADIUS,
) -> None:
    ratio = look.pixel_ratio
    if ratio is None:
        for x, y in centres:
            draw_marker(painter, QPointF(x, y), marker, colour, radius, look.paper, rim=radius > LINE_RADIUS)
        return
    stamp = _stamp(marker, colour, radius, look.paper, ratio)
    half = stamp.width() / 2
    for x, y in centres:
        painter.drawImage(QPointF(round(x * ratio - half) / ratio, round(y * ratio - half) / ratio), stamp)


def draw_marker(
    painter: QPainter, centre: QPointF, marker: Marker, colour: Colour, radius: float, paper: str, *, rim: bool
) -> None:
    """A rim of paper keeps a marker apart from the lines and points beneath it."""
    fill = QColor(paint_colour(colour, is_dark(paper)))
    if marker is Marker.DOT:
        fill.setAlphaF(0.9 if radius > POINT_RADIUS else 0.7)
        painter.fillPath(_outline("circle", _DOT_OF_POINT * radius).translated(centre), fill)
    elif marker in (Marker.RING, Marker.DIAMOND):
        # Hollow, so that neither is taken for a design's own marker.
        hollow = _outline("circle" if marker is Marker.RING else "diamond", radius * 0.9).translated(centre)
        painter.fillPath(hollow, QColor(paper))
        painter.strokePath(hollow, QPen(fill, 1.7))
    else:
        own = marker_shape(colour.index if colour.palette.is_marked else 0)
        path = _outline(own, radius).translated(centre)
        if rim:
            pen = QPen(QColor(paper), 1.8, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
            painter.strokePath(path, pen)
        painter.fillPath(path, fill)


@cache
def _outline(shape: str, radius: float) -> QPainterPath:
    path = QPainterPath()
    if shape == "circle":
        path.addEllipse(QPointF(), radius, radius)
    else:
        corners, turn = _OUTLINES[shape]
        path.addPolygon(QTransform().rotate(turn).map(QPolygonF([QPointF(x, y) * radius for x, y in corners])))
        path.closeSubpath()
    return path


@lru_cache(maxsize=512)
def _stamp(marker: Marker, colour: Colour, radius: float, paper: str, ratio: float) -> QImage:
    side = 2 * math.ceil((1.5 * radius + 1) * ratio) + 1
    stamp = QImage(side, side, QImage.Format.Format_ARGB32_Premultiplied)
    stamp.setDevicePixelRatio(ratio)
    stamp.fill(Qt.GlobalColor.transparent)
    with QPainter(stamp) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        draw_marker(painter, QPointF(side, side) / (2 * ratio), marker, colour, radius, paper, rim=radius > LINE_RADIUS)
    return stamp


def cloud_picture(x: Array, y: Array, colour: QColor, ratio: float) -> tuple[QRectF, QImage]:
    """The dots at these visible places, and where the picture goes. The more there are, the finer and fainter."""
    thousands = len(x) / 1000
    radius = min(max(2.1 * thousands**-0.13, 1.1), 2.2) * ratio
    opacity = min(max(0.35 * thousands**-0.45, 0.02), 0.45)
    reach = math.ceil(radius)
    column, row = (x * ratio).astype(np.intp), (y * ratio).astype(np.intp)
    left, top = int(column.min()) - reach, int(row.min()) - reach
    width, height = int(column.max()) + reach + 1 - left, int(row.max()) + reach + 1 - top
    pixels, counts = np.unique((row - top) * width + (column - left), return_counts=True)

    layers = np.zeros(width * height, dtype=np.float32)
    weights = counts.astype(np.float32)
    for down in range(-reach, reach + 1):
        for across in range(-reach, reach + 1):
            cover = min(radius + 0.5 - math.hypot(across, down), 1.0)
            if cover > 0:
                layers[pixels + (down * width + across)] += weights * cover
    crowding = 1 - np.exp(layers * math.log(1 - opacity))
    alpha = (255 * (_LONE_DOT * np.minimum(layers, 1) + (_MOST_OPAQUE - _LONE_DOT) * crowding)).astype(np.uint8)

    picture = QImage(alpha.data, width, height, width, QImage.Format.Format_Indexed8)
    picture.setColorTable([level << 24 | colour.rgb() & 0xFFFFFF for level in range(256)])
    place = QRectF(left / ratio, top / ratio, width / ratio, height / ratio)
    return place, picture.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
