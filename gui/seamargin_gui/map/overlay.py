"""What lies on the sea of a map: the mean wave height, and the control areas."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from seamargin.inputs.climate_table import ClimateTable
from seamargin.inputs.months import months_words
from seamargin.inputs.route import Route
from seamargin.routing.atlas import height_map_m
from seamargin.routing.zones import area_rings, sulphur_areas
from seamargin.units import Array
from seamargin_gui.drawing.look import Look
from seamargin_gui.map.scene import Viewport, polygon, projected

_HEIGHTS_M = (0, 1, 2, 3, 4, 5)
# From the lowest to the highest waves: on white, and on a dark background.
_SHADES = (((240, 246, 250), (150, 178, 208)), ((16, 22, 30), (72, 104, 142)))
_AREA = ("#2e7d4f", "#6fcf97")
_PIXELS_A_CELL = 3


@dataclass(frozen=True)
class Overlay:
    months: tuple[int, ...]
    own: ClimateTable | None
    height_factor: float
    year: int | None
    key_at_left: bool = False
    """Where the route runs to the north-east."""

    @classmethod
    def of(cls, route: Route) -> "Overlay":
        ports = sorted((place for leg in route.legs for place in leg.places), key=lambda place: place.latitude_deg)
        north_east = bool(ports) and (ports[-1].longitude_deg - ports[0].longitude_deg) % 360 < 180
        return cls(route.months, route.climate_table, route.atlas_height_factor, route.year, north_east)

    def paint(self, painter: QPainter, view: Viewport, look: Look) -> None:
        if self.months:
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(view.box, self._picture(view, look))
            painter.restore()
        colour = QColor(_AREA[look.dark])
        painter.setPen(QPen(colour, 1, Qt.PenStyle.DashLine))
        colour.setAlphaF(0.17)
        painter.setBrush(colour)
        for key in sulphur_areas(self.year, self.months) if self.year else ():
            for points in map(_outline, area_rings(key)):
                for turn in view.turns(points[:, 0].min(), points[:, 0].max()):
                    painter.drawPolygon(polygon(view.pixels(points + np.array([turn, 0]))))
        painter.setBrush(Qt.BrushStyle.NoBrush)

    def paint_key(self, painter: QPainter, view: Viewport, look: Look) -> None:
        title, areas = f"Mean Hs, m: {months_words(self.months)}", f"Sulphur areas of {self.year}"
        line_px, rows = look.note.height + 2, 2 * bool(self.months) + bool(self.year)
        width = max(look.note.width(title), look.note.width(areas) + 18, 120)
        left = view.box.left() + 45 if self.key_at_left else view.box.right() - width - 12
        box = QRectF(left, view.box.top() + 8, width, line_px)
        if not rows or view.box.width() < 2 * width:
            return
        painter.fillRect(box.adjusted(-5, -3, 5, (rows - 1) * line_px + 3), look.tint(0))
        if self.months:
            look.note.draw(painter, title, box.left(), box.center().y())
            for place, height_m in enumerate(_HEIGHTS_M):
                cell = QRectF(box.left() + place * width / 6, box.bottom(), width / 6, line_px)
                painter.fillRect(cell, QColor(*_shades(np.array(height_m), look).tolist()))
                look.note.draw(painter, str(height_m), cell.center().x(), cell.center().y(), 0.5)
            box.translate(0, 2 * line_px)
        if self.year:
            painter.setPen(QPen(QColor(_AREA[look.dark]), 1, Qt.PenStyle.DashLine))
            painter.drawRect(QRectF(box.left(), box.center().y() - 3, 13, 7))
            look.note.draw(painter, areas, box.left() + 18, box.center().y())

    def _picture(self, view: Viewport, look: Look) -> QImage:
        box = view.box
        x, y = (
            ((np.arange(count) + 0.5) / count - 0.5) * size
            for size in (box.width(), box.height())
            for count in [int(size / _PIXELS_A_CELL) + 1]
        )
        north_deg = np.degrees(np.arctan(np.sinh(np.radians(view.north - y / view.px_per_deg))))
        rows = np.clip(np.floor(north_deg + 80), 0, 159).astype(int)
        columns = np.floor(view.east + x / view.px_per_deg + 180).astype(int) % 360
        heights_m = self.height_factor * _heights_m(self.months, self.own)[rows[:, None], columns]
        pixels = np.dstack([_shades(np.nan_to_num(heights_m), look), 255 * ~np.isnan(heights_m)]).astype(np.uint8)
        return QImage(pixels.tobytes(), len(x), len(y), QImage.Format.Format_RGBA8888).copy()


_heights_m = lru_cache(maxsize=2)(height_map_m)


def _shades(height_m: Array, look: Look) -> Array:
    low, high = np.array(_SHADES[look.dark])
    return np.round(low + np.minimum(height_m / _HEIGHTS_M[-1], 1)[..., None] * (high - low)).astype(int)


def _outline(ring: Array) -> Array:
    return projected(ring[:, 1], ring[:, 0])
