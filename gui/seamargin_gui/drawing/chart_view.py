"""A chart in the window, with the small buttons in its corner."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QMetaMethod, QPoint, QPointF, QSize, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QContextMenuEvent,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPalette,
    QPen,
    QPixmap,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolButton, QWidget

from seamargin.charts.description import Chart
from seamargin.units import Array
from seamargin_gui.drawing.canvas import Canvas
from seamargin_gui.drawing.export_dialog import ExportDialog, copy_to_clipboard, last_choice
from seamargin_gui.drawing.look import Look, density_of

BUTTON_SIDE = 20

Strokes = tuple[tuple[float, float, float, float], ...]
"""Straight lines about the button's centre."""

MORE: Strokes = ((-4.3, 0, -3.7, 0), (-0.3, 0, 0.3, 0), (3.7, 0, 4.3, 0))
EXPAND: Strokes = ((1, -4, 4, -4), (4, -4, 4, -1), (4, -4, 1, -1), (-4, 1, -4, 4), (-4, 4, -1, 4), (-4, 4, -1, 1))
HOME: Strokes = ((-5, 0, 0, -4.5), (0, -4.5, 5, 0), (-3.5, -1, -3.5, 4), (-3.5, 4, 3.5, 4), (3.5, 4, 3.5, -1))
_ZOOM_STEP = 1.4
_RESTYLING = (
    QEvent.Type.PaletteChange,
    QEvent.Type.FontChange,
    QEvent.Type.StyleChange,
    QEvent.Type.DevicePixelRatioChange,
)


class HeaderButton(QToolButton):
    """Drawn in the chart's own colours. The keyboard reaches the same actions through the chart's menu."""

    def __init__(self, parent: QWidget, name: str, strokes: Strokes) -> None:
        super().__init__(parent)
        self._strokes = strokes
        self._picture: QPixmap | None = None
        self._drawn_for: object = None
        self.setToolTip(name)
        self.setAccessibleName(name)
        self.setFixedSize(BUTTON_SIDE, BUTTON_SIDE)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def paintEvent(self, event: QPaintEvent) -> None:
        # The chart beneath repaints this at every step of a drag, so the picture is kept.
        colours = (self.palette().cacheKey(), self.underMouse(), density_of(self))
        if self._picture is None or colours != self._drawn_for:
            self._picture, self._drawn_for = self._drawn(), colours
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)

    def _drawn(self) -> QPixmap:
        look, lit, ratio = Look.of(self), self.underMouse(), density_of(self)
        picture = QPixmap(self.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if lit:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(look.tint(0.1))
                painter.drawRoundedRect(self.rect(), 4, 4)
            width = 1.9 if self._strokes is MORE else 1.2
            painter.setPen(QPen(look.tint(0.9 if lit else 0.55), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
            painter.translate(QPointF(BUTTON_SIDE + 1, BUTTON_SIDE + 1) / 2)
            painter.drawLines([QLineF(*stroke) for stroke in self._strokes])
        return picture


class ChartView(QWidget):
    """The wheel or + and - zoom, a drag pans, and Home shows the whole chart again."""

    picked = Signal(int)
    """The key of a point that was clicked."""
    expand_requested = Signal()
    """Its button and menu entry show only if this is connected by the time that the view is shown."""

    def __init__(self, show_design_keys: bool = True, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.canvas = Canvas(self, show_design_keys)
        self.canvas.picked.connect(self.picked)
        self.canvas.double_clicked.connect(self.expand_requested)
        self.canvas.zoom_changed.connect(self._arrange_buttons)

        self.menu = QMenu(self)
        self._exports = (
            self._action("Copy figure", self.copy_figure),
            self._action("Copy figure as…", self.copy_figure_as),
            self._action("Save figure…", self.save_figure),
        )
        self.menu.addSeparator()
        self._reset = self._action("Reset zoom", self.reset_zoom)
        self._expand = self._action("Expand or restore", self.expand_requested.emit)
        for action in self._exports:
            action.setEnabled(False)

        self._menu_button = HeaderButton(self, "Copy or save the figure", MORE)
        self._expand_button = HeaderButton(self, self._expand.text(), EXPAND)
        self._reset_button = HeaderButton(self, self._reset.text(), HOME)
        self._menu_button.clicked.connect(self._open_menu)
        self._expand_button.clicked.connect(self._expand.trigger)
        self._reset_button.clicked.connect(self._reset.trigger)
        self._arrange()

    @property
    def chart(self) -> Chart | None:
        return self.canvas.chart

    @property
    def figure(self) -> Chart | None:
        """The chart as it is seen: with a zoom, its axes end where the view's do."""
        chart, zoom = self.chart, self.canvas.zoom
        if chart is None or zoom is None:
            return chart
        x, y = (replace(axis, low=to.low, high=to.high) for axis, to in ((chart.x, zoom.x), (chart.y, zoom.y)))
        left = chart.mirrored_x
        if left and zoom.mirrored_x:
            left = replace(left, low=zoom.mirrored_x.low, high=zoom.mirrored_x.high)
        return replace(chart, x=x, y=y, mirrored_x=left)

    def show_chart(self, chart: Chart) -> None:
        """A zoom stays for as long as the axes show the same quantities."""
        if self.chart is None or chart.title != self.chart.title:
            self.setAccessibleName(chart.title)
            for action in self._exports:
                action.setEnabled(True)
        self.canvas.show_chart(chart)

    def drawn(self) -> list[tuple[str, Array, Array]]:
        """Each series' name, x and y, read back from where it is drawn, so equal to its data only within rounding."""
        return [(mark.series.name, *mark.pane.values(mark.x, mark.y)) for mark in self.canvas.data_item.marks]

    def select(self, keys: Iterable[int]) -> None:
        """Rings the points with these keys, in this chart and the next ones."""
        self.canvas.data_item.selected = np.fromiter(keys, dtype=np.int64)
        self.canvas.data_item.update()

    def reset_zoom(self) -> None:
        self.canvas.reset_zoom()

    def copy_figure(self) -> None:
        if figure := self.figure:
            copy_to_clipboard(figure, last_choice())

    def copy_figure_as(self) -> None:
        if figure := self.figure:
            ExportDialog(self, figure, save=False).open()

    def save_figure(self) -> None:
        if figure := self.figure:
            ExportDialog(self, figure, save=True).open()

    def sizeHint(self) -> QSize:
        return QSize(390, 235)

    def minimumSizeHint(self) -> QSize:
        return QSize(220, 150)

    def event(self, event: QEvent) -> bool:
        if event.type() in _RESTYLING and hasattr(self, "canvas"):
            self.canvas.redraw()
        return super().event(event)

    def showEvent(self, event: QShowEvent) -> None:
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Only the border shows round the canvas."""
        border = self.palette().color(QPalette.ColorRole.Highlight) if self.hasFocus() else Look.of(self).tint(0.16)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), border)
            painter.fillRect(self.canvas.geometry(), self.palette().base())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu.popup(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy_figure()
        elif event.key() in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self.canvas.zoom_by(1 / _ZOOM_STEP if event.key() == Qt.Key.Key_Minus else _ZOOM_STEP)
        elif event.key() in (Qt.Key.Key_Home, Qt.Key.Key_Escape) and self.canvas.zoom:
            self.reset_zoom()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.expand_requested.emit()
        else:
            super().keyPressEvent(event)

    def _action(self, text: str, slot: Callable[[], None]) -> QAction:
        action = self.menu.addAction(text)
        action.triggered.connect(slot)
        return action

    def _open_menu(self) -> None:
        self.menu.popup(self._menu_button.mapToGlobal(QPoint(0, BUTTON_SIDE)))

    def _arrange(self) -> None:
        self.canvas.setGeometry(self.rect().adjusted(1, 1, -1, -1))
        self._arrange_buttons()
        self.canvas.redraw()

    def _arrange_buttons(self) -> None:
        expandable = self.isSignalConnected(QMetaMethod.fromSignal(self.expand_requested))
        zoomed = self.canvas.zoom is not None
        self._expand.setVisible(expandable)
        self._reset.setEnabled(zoomed)
        taken = 0
        for button, shown in (
            (self._menu_button, True),
            (self._expand_button, expandable),
            (self._reset_button, zoomed),
        ):
            button.setVisible(shown)
            taken += BUTTON_SIDE * shown
            button.move(self.width() - 4 - taken, 3)
        self.canvas.buttons_width = taken
