"""The map in the window, where waypoints can be dragged."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPoint, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from seamargin.inputs.place import Place
from seamargin.inputs.route import Route
from seamargin.inputs.study import Study
from seamargin_gui.drawing.chart_view import BUTTON_SIDE, HOME, MORE, HeaderButton
from seamargin_gui.drawing.export_dialog import ExportDialog, copy_to_clipboard, last_choice
from seamargin_gui.drawing.look import Look, density_of
from seamargin_gui.map.overlay import Overlay
from seamargin_gui.map.painting import Legend, MapFigure, drawn_lines, drawn_stops, paint_ground, paint_route
from seamargin_gui.map.scene import Scene, Viewport, scene_of

_WAYPOINT_REACH_PX, _LINE_REACH_PX = 10, 5
_ZOOM_STEP = 1.4
_LEGEND_ROWS = 4
_ARROWS_PX = {Qt.Key.Key_Left: (60, 0), Qt.Key.Key_Right: (-60, 0), Qt.Key.Key_Up: (0, 60), Qt.Key.Key_Down: (0, -60)}


class Grip(NamedTuple):
    leg: int
    waypoint: int
    new: bool


def grip_at(view: Viewport, scene: Scene, at: QPointF) -> Grip | None:
    waypoints = [
        ((pixel - at).manhattanLength(), Grip(stop.leg, stop.waypoint, False))
        for number, pixel in drawn_stops(view, scene)
        if (stop := scene.stops[number]).waypoint is not None
    ]
    if waypoints and min(waypoints)[0] <= _WAYPOINT_REACH_PX:
        return min(waypoints)[1]
    lines = []
    for number, pixels in drawn_lines(view, scene):
        line, steps, offsets = scene.lines[number], np.diff(pixels, axis=0), (at.x(), at.y()) - pixels[:-1]
        along = np.clip((offsets * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-12), 0, 1)
        away_px = np.hypot(*(offsets - along[:, None] * steps).T)
        lines.append((float(away_px.min()), Grip(line.leg, int(line.waypoints_passed[away_px.argmin()]), True)))
    return min(lines)[1] if lines and min(lines)[0] <= _LINE_REACH_PX else None


class MapView(QWidget):
    """The wheel or + and - zoom, a drag or the arrows pan, and Home fits the route again."""

    waypoint_set = Signal(object, object)
    """A grip, and the place where it was dropped or None to remove it."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setAccessibleName("Map of the route")
        self._study: Study | None = None
        self.scene = Scene("", "", (), ())
        self._moved: Viewport | None = None
        self._ground: tuple[object, QPixmap] = (None, QPixmap())
        self._press: tuple[QPointF, Viewport, Grip | None] | None = None
        self._dragged_to: QPointF | None = None
        self._pointer: QPointF | None = None
        self.menu = QMenu(self)
        self.menu.addAction("Copy figure", self.copy_figure)
        self.menu.addAction("Copy figure as…", self.copy_figure_as)
        self.menu.addAction("Save figure…", self.save_figure)
        self.menu.addAction("Fit to the route", self.reset_zoom)
        self._more = HeaderButton(self, "Copy or save the figure", MORE)
        self._more.clicked.connect(lambda: self.menu.popup(self._more.mapToGlobal(QPoint(0, BUTTON_SIDE))))
        self._home = HeaderButton(self, "Fit to the route", HOME)
        self._home.clicked.connect(self.reset_zoom)
        self._home.hide()

    @property
    def viewport(self) -> Viewport:
        box = QRectF(self.rect()).adjusted(1, BUTTON_SIDE + 6, -1, -round(self._legend().height) - 8)
        return replace(self._moved, box=box) if self._moved else Viewport.fitted(box, self.scene.points)

    def show_study(self, study: Study) -> None:
        """A zoom stays for as long as the ports do."""
        self._study, scene = study, scene_of(study.route)
        if scene is not self.scene:
            same_ports, self.scene, self._press = scene.ports == self.scene.ports, scene, None
            self._look_at(self._moved if same_ports else None)

    def reset_zoom(self) -> None:
        self._look_at(None)

    def copy_figure(self) -> None:
        if self._study:
            copy_to_clipboard(MapFigure(self._study, self._moved), last_choice())

    def copy_figure_as(self) -> None:
        if self._study:
            ExportDialog(self, MapFigure(self._study, self._moved), save=False).open()

    def save_figure(self) -> None:
        if self._study:
            ExportDialog(self, MapFigure(self._study, self._moved), save=True).open()

    def minimumSizeHint(self) -> QSize:
        return QSize(260, 200)

    def resizeEvent(self, event: QResizeEvent) -> None:
        for place, button in enumerate((self._more, self._home), 1):
            button.move(self.width() - 4 - place * BUTTON_SIDE, 3)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, view = Look.of(self), self.viewport
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().highlight() if self.hasFocus() else look.tint(0.16))
            painter.fillRect(self.rect().adjusted(1, 1, -1, -1), look.tint(0))
            painter.drawPixmap(0, 0, self._ground_picture(view, look))
            middle, right = view.box.top() / 2 + 1, self.width() - 2 * BUTTON_SIDE - 10
            pointed = Place.at(*view.position(self._pointer)).name if self._pointer else ""
            look.small.draw(painter, pointed, right, middle, 1)
            look.title.draw(painter, look.title.fit(self.scene.title, right - 130), 8, middle)
            paint_route(painter, view, self.scene, look)
            self._legend().paint(painter, view.box.bottomLeft() + QPointF(8, 4))
            if self._press and self._press[2] and self._dragged_to:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(look.tint(0.8), 1.2, Qt.PenStyle.DashLine))
                painter.drawLine(QLineF(self._press[0], self._dragged_to))
                painter.setPen(QPen(look.tint(0.9), 1.4))
                painter.setBrush(look.tint(0))
                painter.drawRect(QRectF(self._dragged_to - QPointF(4, 4), self._dragged_to + QPointF(4, 4)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.viewport.box.contains(event.position()):
            self._press, self._dragged_to = (event.position(), self.viewport, self._grip(event.position())), None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        self._pointer = at if self.viewport.box.contains(at) else None
        if self._press is None:
            self.setCursor(Qt.CursorShape.PointingHandCursor if self._grip(at) else Qt.CursorShape.ArrowCursor)
        elif self._dragged_to or (at - self._press[0]).manhattanLength() >= QApplication.startDragDistance() / 2:
            start, view, grip = self._press
            self._dragged_to = at
            if grip is None:
                self._look_at(view.panned(at - start))
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press, self._press, view = self._press, None, self.viewport
        if press and press[2] and self._dragged_to and view.box.contains(event.position()):
            self.waypoint_set.emit(press[2], Place.at(*view.position(event.position())))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (grip := self._grip(event.position())) and not grip.new:
            self.waypoint_set.emit(grip, None)

    def leaveEvent(self, event: object) -> None:
        self._pointer = None
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._press is None:
            self._look_at(self.viewport.zoomed(_ZOOM_STEP ** (event.angleDelta().y() / 120), event.position()))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if (grip := self._grip(QPointF(event.pos()))) and not grip.new:
            menu.addAction("Remove waypoint", lambda: self.waypoint_set.emit(grip, None))
            menu.addSeparator()
        menu.addActions(self.menu.actions())
        menu.popup(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, view = Qt.Key(event.key()), self.viewport
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy_figure()
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self._look_at(view.zoomed(1 / _ZOOM_STEP if key == Qt.Key.Key_Minus else _ZOOM_STEP, view.box.center()))
        elif key in _ARROWS_PX:
            self._look_at(view.panned(QPointF(*_ARROWS_PX[key])))
        elif key == Qt.Key.Key_Escape and self._press:
            self._press = None
            self.update()
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_Escape):
            self.reset_zoom()
        else:
            super().keyPressEvent(event)

    def _look_at(self, view: Viewport | None) -> None:
        self._moved = view
        self._home.setVisible(view is not None)
        self.update()

    def _grip(self, at: QPointF) -> Grip | None:
        return grip_at(self.viewport, self.scene, at)

    def _legend(self) -> Legend:
        return Legend.within(self.scene, Look.of(self), self.width() - 18, _LEGEND_ROWS)

    def _ground_picture(self, view: Viewport, look: Look) -> QPixmap:
        overlay = Overlay.of(self._study.route if self._study else Route())
        if self._ground[0] != (view, look, overlay):
            picture = QPixmap(self.size() * density_of(self))
            picture.setDevicePixelRatio(density_of(self))
            picture.fill(Qt.GlobalColor.transparent)
            with QPainter(picture) as painter:
                paint_ground(painter, view, look, overlay)
            self._ground = ((view, look, overlay), picture)
        return self._ground[1]
