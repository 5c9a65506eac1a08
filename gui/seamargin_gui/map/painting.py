"""Draws a map and its legend, the same on screen and in print."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from seamargin.inputs.study import Study
from seamargin.units import Array
from seamargin_gui.drawing.export import usual_scale
from seamargin_gui.drawing.look import Look, paint_colour
from seamargin_gui.map.overlay import Overlay
from seamargin_gui.map.scene import Scene, Viewport, land_rings, polygon, projected, scene_of

_SWATCH_PX, _GAP_PX = 19, 13
# Sea, land and coast: on white, and on a dark background.
_GROUND = (("#e9f1f7", "#fbf8f0", "#a9b4bd"), ("#141c26", "#2d333b", "#56616d"))
_GRID_STEPS_DEG = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60)
_GRID_PX = 85
_LINE_PX = 2.4
_STARBOARD_PX = 2.0
"""Each leg keeps to its right, so that the way back does not hide the way out."""
_CORNER_PX = 5.0
_MARGIN_PX = 8
_LEGEND_ROWS = 7
_CREDIT = "Mercator projection. Coastlines: Natural Earth. Not for navigation."


@dataclass(frozen=True)
class Legend:
    scene: Scene
    look: Look
    entries: tuple[tuple[str, float, int], ...]
    """The text, the left edge and the row of each."""

    @classmethod
    def within(cls, scene: Scene, look: Look, width: float, most_rows: int) -> "Legend":
        """With as much of each section's name as the rows have room for."""
        for longest_px in (260 if look.pixel_ratio else max(width - 110, 150), 150, 80, 0):
            entries, x, row = [], 0.0, 0
            for line in scene.lines:
                name = f"{look.small.fit(line.name, longest_px)}, " if longest_px else ""
                text = f"{line.tag}  {name}{line.distance_nm:,.0f} nm"
                taken_px = _SWATCH_PX + look.small.width(text)
                if x and x + taken_px > width:
                    x, row = 0.0, row + 1
                entries.append((text, x, row))
                x += taken_px + _GAP_PX
            if row < most_rows:
                return cls(scene, look, tuple(entries))
        kept = [entry for entry in entries if entry[2] < most_rows - 1]
        return cls(scene, look, (*kept, (f"and {len(entries) - len(kept)} more sections", 0.0, most_rows - 1)))

    @property
    def height(self) -> float:
        return (self.entries[-1][2] + 1) * (self.look.small.height + 1) if self.entries else 0

    def paint(self, painter: QPainter, corner: QPointF) -> None:
        for line, (text, x, row) in zip(self.scene.lines, self.entries, strict=False):
            left, middle = corner.x() + x, corner.y() + (row + 0.5) * (self.look.small.height + 1)
            if text.startswith(line.tag):
                painter.fillRect(QRectF(left, middle - 1.5, 14, 3), paint_colour(line.colour, self.look.dark))
            self.look.small.draw(painter, text, left + _SWATCH_PX, middle)


def paint_ground(painter: QPainter, view: Viewport, look: Look, overlay: Overlay) -> None:
    sea, land, coast = map(QColor, _GROUND[look.dark])
    rings, path = land_rings(view), QPainterPath()
    for ring in rings:
        path.addPolygon(ring)
    painter.save()
    painter.setClipRect(view.box)
    painter.fillRect(view.box, sea)
    overlay.paint(painter, view, look)
    # The coast's own line hides the fill's jagged edge, and a smooth fill is several times slower.
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.fillPath(path, land)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(coast, 0 if look.pixel_ratio else 0.35))
    for ring in rings:
        painter.drawPolyline(ring)
    _paint_grid(painter, view, look)
    overlay.paint_key(painter, view, look)
    painter.restore()


def paint_route(painter: QPainter, view: Viewport, scene: Scene, look: Look) -> None:
    painter.save()
    painter.setClipRect(view.box)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    lines = list(drawn_lines(view, scene))
    for number, pixels in lines:
        colour = paint_colour(scene.lines[number].colour, look.dark)
        painter.setPen(QPen(colour, _LINE_PX, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.RoundJoin))
        painter.drawPolyline(polygon(pixels))
    taken, ports = [], {}
    for number, at in drawn_stops(view, scene):
        stop, dot = scene.stops[number], QRectF(at.x() - 4, at.y() - 4, 8, 8)
        taken.append(dot)
        painter.setPen(QPen(look.tint(0.9 if stop.waypoint is not None else 0), 1.4))
        painter.setBrush(look.tint(0 if stop.waypoint is not None else 0.9))
        if stop.waypoint is None:
            painter.drawEllipse(dot.adjusted(-0.5, -0.5, 0.5, 0.5))
            ports[stop.name, round(at.x())] = at
        else:
            painter.drawRect(dot)
    points = np.concatenate([np.empty((0, 2)), *(_along(pixels, 4) for _, pixels in lines)])
    for (name, _), at in ports.items():
        if view.box.contains(at):
            taken.append(_paint_name(painter, view.box, look, name, at, taken, points))
    for number, pixels in lines:
        _paint_tag(painter, view.box, look, scene, number, pixels, taken)
    painter.restore()


def drawn_lines(view: Viewport, scene: Scene) -> Iterator[tuple[int, Array]]:
    """Each line's number and pixels, as often as it is in sight."""
    for number, line in enumerate(scene.lines):
        for turn in view.turns(line.points[:, 0].min(), line.points[:, 0].max()):
            yield number, _to_starboard(view.pixels(line.points + np.array([turn, 0])))


def drawn_stops(view: Viewport, scene: Scene) -> Iterator[tuple[int, QPointF]]:
    for number, stop in enumerate(scene.stops):
        for turn in view.turns(stop.point[0], stop.point[0]):
            yield number, QPointF(*view.pixels(stop.point + np.array([turn, 0])))


def _to_starboard(pixels: Array) -> Array:
    walked = _walked_px(pixels)
    ahead, astern = (_at(pixels, walked + step) for step in (_CORNER_PX, -_CORNER_PX))
    heading = (ahead - astern) / np.maximum(np.hypot(*(ahead - astern).T), 1e-9)[:, None]
    return pixels + _STARBOARD_PX * heading[:, ::-1] * (-1, 1)


def _walked_px(pixels: Array) -> Array:
    return np.concatenate([[0], np.cumsum(np.hypot(*np.diff(pixels, axis=0).T))])


def _at(pixels: Array, distances_px: Array) -> Array:
    walked = _walked_px(pixels)
    return np.column_stack([np.interp(distances_px, walked, axis) for axis in pixels.T])


def _along(pixels: Array, step_px: float) -> Array:
    length_px = _walked_px(pixels)[-1]
    return _at(pixels, np.linspace(0, length_px, min(int(length_px / step_px) + 2, 4000)))


def _inside(points: Array, box: QRectF) -> Array:
    return points[((points >= (box.left(), box.top())) & (points <= (box.right(), box.bottom()))).all(axis=1)]


def _paint_name(
    painter: QPainter, frame: QRectF, look: Look, name: str, at: QPointF, taken: list[QRectF], route: Array
) -> QRectF:
    """On the side where it hides least."""
    text = look.text.fit(name, 150 if look.pixel_ratio else frame.width() / 2)
    width, height = look.text.width(text) + 6, look.text.height
    corners = [(x, y) for y in (-height / 2, -height - 5, 5) for x in (7, -width - 7)]
    corners += [(-width / 2, -height - 7), (-width / 2, 7)]
    box = min(
        (QRectF(at.x() + x, at.y() + y, width, height) for x, y in corners),
        key=lambda box: (not frame.contains(box), sum(map(box.intersects, taken)), len(_inside(route, box))),
    )
    backing = look.tint(0)
    backing.setAlphaF(0.8)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(backing)
    painter.drawRoundedRect(box, 3, 3)
    look.text.draw(painter, text, box.center().x(), box.center().y(), 0.5)
    return box


def _paint_tag(
    painter: QPainter, frame: QRectF, look: Look, scene: Scene, number: int, pixels: Array, taken: list[QRectF]
) -> None:
    """The section's number beside its line, since colour alone does not survive a grey printer."""
    line, seen = scene.lines[number], _inside(_along(pixels, 4), frame)
    width, height = look.note.width(line.tag) + 7, look.note.height + 1
    for share in (0.5, 0.35, 0.65, 0.2, 0.8) if len(seen) > 2 else ():
        index = min(max(int(share * len(seen)), 1), len(seen) - 2)
        east, south = seen[index + 1] - seen[index - 1]
        reach = 1 / max(math.hypot(east, south), 1e-9)
        box = QRectF(0, 0, width, height)
        box.moveCenter(QPointF(*seen[index]) + QPointF(-south * (width / 2 + 4), east * (height / 2 + 4)) * reach)
        if frame.contains(box) and not any(map(box.intersects, taken)):
            taken.append(box)
            painter.setPen(QPen(paint_colour(line.colour, look.dark), 1))
            painter.setBrush(look.tint(0))
            painter.drawRoundedRect(box, 3, 3)
            look.note.draw(painter, line.tag, box.center().x(), box.center().y(), 0.5)
            return


def _paint_grid(painter: QPainter, view: Viewport, look: Look) -> None:
    box, faint = view.box, look.tint(1)
    faint.setAlphaF(0.07)
    step = next((step for step in _GRID_STEPS_DEG if step * view.px_per_deg >= _GRID_PX), _GRID_STEPS_DEG[-1])
    (south, west), (north, east) = view.position(box.bottomLeft()), view.position(box.topRight())
    for longitude in np.arange(math.ceil(west / step), east / step) * step:
        x = view.pixels(np.array([longitude, 0]))[0]
        painter.setPen(QPen(faint, 0.8))
        painter.drawLine(QLineF(x, box.top(), x, box.bottom()))
        if box.left() + 25 < x < box.right() - 20:
            look.note.draw(painter, _angle((longitude + 180) % 360 - 180, "EW"), x, box.bottom() - 8, 0.5)
    for latitude in np.arange(math.ceil(max(south, -80) / step), min(north, 81) / step) * step:
        y = view.pixels(projected(np.zeros(1), np.array([latitude])))[0, 1]
        painter.setPen(QPen(faint, 0.8))
        painter.drawLine(QLineF(box.left(), y, box.right(), y))
        if box.top() + 8 < y < box.bottom() - 20:
            look.note.draw(painter, _angle(latitude, "NS"), box.left() + 4, y)


def _angle(degrees: float, sides: str) -> str:
    size = round(abs(degrees), 1)
    return f"{size:g}°{'' if size in (0, 180) else sides[int(degrees < 0)]}"


@dataclass(frozen=True)
class MapFigure:
    """The map, for `save_figure_file`."""

    study: Study
    seen: Viewport | None = None

    @property
    def title(self) -> str:
        return scene_of(self.study.route).title

    def paint(self, painter: QPainter, rect: QRectF, scale: float) -> None:
        paint_map(painter, rect, self.study, self.seen, scale)


def paint_map(
    painter: QPainter,
    rect: QRectF | QRect,
    study: Study,
    seen: Viewport | None = None,
    scale: float | None = None,
    *,
    titled: bool = True,
) -> None:
    """Fitted to the route, or showing all that is `seen` in a window."""
    scene, look = scene_of(study.route), Look.for_print()
    scale = scale or usual_scale(rect)
    page = QRectF(0, 0, rect.width() / scale, rect.height() / scale)
    inner = page.adjusted(_MARGIN_PX, _MARGIN_PX, -_MARGIN_PX, -_MARGIN_PX)
    legend = Legend.within(scene, look, inner.width(), _LEGEND_ROWS)
    note = f"{scene.note} {_CREDIT}".strip()
    note_px = look.note.wrapped_height(note, inner.width())
    title_px = look.title.wrapped_height(scene.title, inner.width()) + 4 if titled else 0
    box = inner.adjusted(0, title_px, 0, -legend.height - note_px - 7)
    view = Viewport.fitted(box, scene.points)
    if seen is not None:
        shrink = min(box.width() / seen.box.width(), box.height() / seen.box.height())
        view = replace(seen, box=box, px_per_deg=seen.px_per_deg * shrink)
    painter.save()
    try:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.translate(rect.x(), rect.y())
        painter.scale(scale, scale)
        painter.fillRect(page, Qt.GlobalColor.white)
        if titled:
            look.title.draw_wrapped(painter, scene.title, inner)
        paint_ground(painter, view, look, Overlay.of(study.route))
        paint_route(painter, view, scene, look)
        painter.setPen(look.rule(0.35))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(box)
        legend.paint(painter, box.bottomLeft() + QPointF(0, 4))
        look.note.draw_wrapped(painter, note, QRectF(inner.left(), inner.bottom() - note_px, inner.width(), note_px))
    finally:
        painter.restore()
