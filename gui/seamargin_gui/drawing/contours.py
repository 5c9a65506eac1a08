"""Paints a contour map: its colour steps, its gaps and its hatched region."""

from itertools import pairwise

import numpy as np
from pyqtgraph.functions import arrayToQPolygonF
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from seamargin.charts.colours import ramp
from seamargin.charts.contours import Region, contour_map
from seamargin.charts.description import Contours
from seamargin.units import Array
from seamargin_gui.drawing.layout import Pane
from seamargin_gui.drawing.look import Look, paint_hatching

_VEIL = 0.45


def paint_contours(painter: QPainter, series: Contours, pane: Pane, look: Look) -> None:
    mapped, x, y = contour_map(series), pane.across(series.x), pane.down(series.y)
    if not (len(x) and len(y) and np.isfinite(x).all() and np.isfinite(y).all()):
        return
    if mapped.levels:
        first, *colours = ramp(len(mapped.levels) - 1, look.dark)
        painter.fillRect(QRectF(QPointF(x[0], y[-1]), QPointF(x[-1], y[0])).normalized(), QColor(first))
        for above, colour in zip(mapped.above, colours, strict=True):
            painter.fillPath(_path(above, x, y), QColor(colour))
        line = QColor(look.ink)
        line.setAlphaF(0.3)
        for above in mapped.above:
            _paint_edge(painter, above, x, y, QPen(line, 1.0 if look.pixel_ratio else 0.5))
        gaps = _path(mapped.gaps, x, y)
        painter.fillPath(gaps, QColor(look.paper))
        painter.strokePath(gaps, QPen(QColor(look.paper), 1.0))
    if mapped.forbidden.loops:
        path, veil = _path(mapped.forbidden, x, y), QColor(look.paper)
        veil.setAlphaF(_VEIL)
        painter.fillPath(path, veil)
        painter.save()
        painter.setClipPath(path, Qt.ClipOperation.IntersectClip)
        paint_hatching(painter, pane.rect, look.tint(0.55), 7.0)
        painter.restore()
        # Qt's SVG loses an outer clip on restoring it, and would hide all that follows.
        painter.setClipRect(pane.rect.adjusted(-0.5, -0.5, 0.5, 0.5), Qt.ClipOperation.IntersectClip)
        _paint_edge(painter, mapped.forbidden, x, y, QPen(look.tint(0.8), 1.0))
    # The map has covered the axes.
    painter.setPen(look.rule(0.45))
    painter.drawLine(QLineF(pane.left, pane.bottom, pane.right, pane.bottom))
    painter.drawLine(QLineF(pane.ends[0], pane.top, pane.ends[0], pane.bottom))


def _path(region: Region, x: Array, y: Array) -> QPainterPath:
    path = QPainterPath()
    for loop in _pieces(*region.outline(x, y)):
        path.addPolygon(loop)
    return path


def _paint_edge(painter: QPainter, region: Region, x: Array, y: Array, pen: QPen) -> None:
    painter.setPen(pen)
    for line in _pieces(*region.edge_line(x, y)):
        painter.drawPolyline(line)


def _pieces(across: Array, down: Array) -> list[QPolygonF]:
    breaks = pairwise([-1, *np.flatnonzero(np.isnan(across)).tolist()])
    return [arrayToQPolygonF(across[last + 1 : stop], down[last + 1 : stop]) for last, stop in breaks]
