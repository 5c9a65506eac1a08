"""The pyqtgraph scene of a chart: its two items, zoom and pan."""

import math
from dataclasses import replace
from itertools import compress

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPen, QWheelEvent
from PySide6.QtWidgets import QApplication, QFrame, QGraphicsView, QLabel, QScrollArea, QWidget

from seamargin.charts.description import Chart, Guide, Line, Points
from seamargin.charts.scales import ChartScales, Scale, scales
from seamargin_gui.drawing.frame import paint_frame
from seamargin_gui.drawing.labels import Label, paint_plot, place_labels
from seamargin_gui.drawing.layout import Layout, lay_out, outline_of
from seamargin_gui.drawing.look import Look
from seamargin_gui.drawing.marks import Mark, looks_same, paint_marks, place_marks
from seamargin_gui.drawing.readout import Hit, describe, hit_at, key_at
from seamargin_gui.widgets.editors import Slider

_MOST_RINGS = 500
_CLOSEST = 1e-3
_WIDEST = 4.0
"""The limits of zoom, as shares of the fitted axis."""
_MOST_DECADES = 12
_REFIT_MS = 200


class _LaidOutItem(pg.GraphicsObject):
    def __init__(self) -> None:
        super().__init__()
        self.layout: Layout | None = None
        self._bounds = QRectF()

    def set_layout(self, layout: Layout) -> None:
        self.prepareGeometryChange()
        self.layout = layout
        self._bounds = QRectF(0, 0, layout.outline.width, layout.outline.height)
        self.update()

    def boundingRect(self) -> QRectF:
        return self._bounds


def _blank_picture(layout: Layout, colour: str | Qt.GlobalColor) -> QImage:
    outline, ratio, fill = layout.outline, layout.look.pixel_ratio or 1.0, QColor(colour)
    kind = QImage.Format.Format_RGB32 if fill.alpha() else QImage.Format.Format_ARGB32_Premultiplied
    picture = QImage(math.ceil(outline.width * ratio), math.ceil(outline.height * ratio), kind)
    picture.setDevicePixelRatio(ratio)
    picture.fill(fill)
    return picture


class FrameItem(_LaidOutItem):
    """Title, legend, grid and axes, painted once for each layout."""

    def __init__(self) -> None:
        super().__init__()
        self._picture: QImage | None = None

    def set_layout(self, layout: Layout) -> None:
        super().set_layout(layout)
        self._picture = None

    def paint(self, painter: QPainter, *_: object) -> None:
        if self.layout is None:
            return
        if self._picture is None:
            self._picture = _blank_picture(self.layout, self.layout.look.paper)
            with QPainter(self._picture) as own:
                own.setRenderHint(QPainter.RenderHint.Antialiasing)
                paint_frame(own, self.layout)
        painter.drawImage(0, 0, self._picture)


class DataItem(_LaidOutItem):
    """Series, guides and labels, with rings round what is selected or pointed at."""

    def __init__(self) -> None:
        super().__init__()
        self.marks: list[Mark] = []
        self.labels: list[Label] = []
        self.selected = np.empty(0, dtype=np.int64)
        self.hit: Hit | None = None
        self._guides: tuple[Guide, ...] = ()
        self._still: list[bool] = []
        """The lines that the last edit left where they were, in a chart of lines and points alone."""
        self._picture: QImage | None = None
        """Of those."""

    def set_chart(self, chart: Chart, layout: Layout) -> None:
        if layout is not self.layout:
            self.set_layout(layout)
        earlier, self.marks = self.marks, place_marks(chart, layout, self.marks)
        same = list(map(looks_same, earlier, self.marks)) if len(earlier) == len(self.marks) else []
        before, self._guides = (self._guides, self.labels), chart.guides
        self.labels = place_labels(chart.guides, self.marks, layout)
        if same and all(same) and before == (self._guides, self.labels):
            return
        plain = same and all(isinstance(mark.series, Line | Points) and not mark.is_cloud for mark in self.marks)
        still = [
            is_same and isinstance(mark.series, Line) for is_same, mark in zip(same, self.marks, strict=False) if plain
        ]
        if still != self._still:
            self._still, self._picture = still, None
        self.update()

    def paint(self, painter: QPainter, *_: object) -> None:
        if self.layout is None:
            return
        look = self.layout.look
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        marks = self.marks
        if any(self._still):
            if self._picture is None:
                self._picture = _blank_picture(self.layout, Qt.GlobalColor.transparent)
                with QPainter(self._picture) as own:
                    own.setRenderHint(QPainter.RenderHint.Antialiasing)
                    paint_marks(own, list(compress(marks, self._still)), look)
            painter.drawImage(0, 0, self._picture)
            marks = [mark for mark, still in zip(marks, self._still, strict=True) if not still]
        paint_plot(painter, self.layout, marks, self._guides, self.labels)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        rings = [(centre, 7.5) for centre in self._selected_centres()]
        if self.hit:
            rings.append((QPointF(self.hit.x, self.hit.y), 6.0 if isinstance(self.hit.mark.series, Points) else 3.5))
        for colour, width in ((look.paper, 3.4), (look.ink, 1.4)) if rings else ():
            painter.setPen(QPen(QColor(colour), width))
            for centre, radius in rings:
                painter.drawEllipse(centre, radius, radius)

    def _selected_centres(self) -> list[QPointF]:
        centres = []
        for mark in self.marks if len(self.selected) else ():
            if isinstance(mark.series, Points) and mark.series.keys is not None:
                rows = (mark.visible & np.isin(mark.series.keys, self.selected)).nonzero()[0]
                # Past this many the rings merge anyway, so an even sample shows the same.
                centres += [QPointF(mark.x[row], mark.y[row]) for row in rows[:: len(rows) // _MOST_RINGS + 1]]
        return centres


class Canvas(pg.GraphicsView):
    picked = Signal(int)
    double_clicked = Signal()
    zoom_changed = Signal()

    def __init__(self, parent: QWidget, show_design_keys: bool) -> None:
        super().__init__(parent, background=None)
        self.chart: Chart | None = None
        self.zoom: ChartScales | None = None
        self.buttons_width = 0.0
        self._design_keys = show_design_keys
        self._fitted: ChartScales | None = None
        self._pressed_at: QPointF | None = None
        self._pointer: QPointF | None = None
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.scene().setItemIndexMethod(self.scene().ItemIndexMethod.NoIndex)

        self.frame_item, self.data_item = FrameItem(), DataItem()
        # One view box for each pane turns the wheel and drags into ranges.
        self._boxes = [pg.ViewBox(enableMenu=False, invertX=mirrored, defaultPadding=0) for mirrored in (False, True)]
        for item in (self.frame_item, self.data_item, *self._boxes):
            self.addItem(item)
        for box in self._boxes:
            box.disableAutoRange()
            box.setFlag(box.GraphicsItemFlag.ItemHasNoContents)
            box.hide()
            box.sigRangeChangedManually.connect(self._take_zoom)

        self._refit = QTimer(self, singleShot=True, interval=_REFIT_MS)
        self._refit.timeout.connect(lambda: self.chart and self.show_chart(self.chart))

        self.readout = QLabel(self)
        self.readout.setTextFormat(Qt.TextFormat.PlainText)
        self.readout.setFrameShape(QFrame.Shape.StyledPanel)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.readout.hide()

    def show_chart(self, chart: Chart) -> None:
        if self.zoom and self.chart and _quantities(chart) != _quantities(self.chart):
            self.zoom = None
            self.zoom_changed.emit()
        fitted = scales(chart)
        if Slider.is_any_held() and self.chart and self._fitted and _is_like(chart, self.chart):
            (x, y, mirrored), was = fitted, self._fitted
            mirrored = mirrored and _holding(was.mirrored_x or mirrored, mirrored)
            fitted = ChartScales(_holding(was.x, x), _holding(was.y, y), mirrored)
            self._refit.start()
        self.chart, self._fitted = chart, fitted
        self.redraw()

    def reset_zoom(self) -> None:
        self.zoom = None
        self.zoom_changed.emit()
        self.redraw()

    def zoom_by(self, factor: float) -> None:
        for box in self._boxes:
            box.scaleBy((1 / factor, 1 / factor))
        self._take_zoom()

    def redraw(self) -> None:
        if self.chart is None or self._fitted is None:
            return
        look = Look.of(self.parentWidget(), small=self.width() < 520 or self.height() < 300)
        outline = outline_of(
            self.chart,
            self.zoom or self._fitted,
            look,
            (self.width(), self.height()),
            design_keys=self._design_keys,
            buttons_width=self.buttons_width,
        )
        layout = self.frame_item.layout
        if layout is None or outline != layout.outline:
            if layout is None or look != layout.look:
                self._style_readout(look)
            layout = lay_out(outline)
            self.frame_item.set_layout(layout)
            self._fit_boxes(layout, self._fitted)
        self.data_item.set_chart(self.chart, layout)
        self._point_at(self._pointer)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """On a page that scrolls, the wheel zooms only with Ctrl."""
        areas = (each for each in self.window().findChildren(QScrollArea) if each.isAncestorOf(self))
        scrolls = any(area.verticalScrollBar().maximum() for area in areas)
        if scrolls and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            event.ignore()
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.parentWidget().setFocus(Qt.FocusReason.MouseFocusReason)
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed_at = event.position()
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        dragging = bool(event.buttons() & Qt.MouseButton.LeftButton)
        if self._pressed_at is not None and not _is_click(self._pressed_at, event.position()):
            self._pressed_at = None
        self._point_at(None if dragging else event.position())
        if self._pressed_at is None:  # an unsteady click is not a pan
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        super().mouseReleaseEvent(event)
        at, self._pressed_at = self._pressed_at, None
        if at is not None and (key := key_at(self.data_item.marks, at.x(), at.y())) is not None:
            self.picked.emit(key)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.double_clicked.emit()

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._point_at(None)

    def _fit_boxes(self, layout: Layout, fitted: ChartScales) -> None:
        self._boxes[1].setVisible(len(layout.panes) == 2)
        for box, pane, whole in zip(self._boxes, layout.panes, (fitted.x, fitted.mirrored_x), strict=False):
            box.show()
            box.setGeometry(pane.rect)
            box.invertY(pane.y.downward)
            # Set directly: setLimits would work out the range once more for every change.
            for name, scale in (("x", whole or pane.x), ("y", fitted.y)):
                low, high = scale.plot_span
                box.state["limits"][f"{name}Range"] = [(high - low) * _CLOSEST, (high - low) * _WIDEST]
                reach = _MOST_DECADES if scale.logarithmic else 1e300
                box.state["limits"][f"{name}Limits"] = [min(-reach, low), max(reach, high)]
            box.setRange(xRange=pane.x.plot_span, yRange=pane.y.plot_span, padding=0)

    def _take_zoom(self) -> None:
        if self._fitted is None or self.frame_item.layout is None:
            return
        (right, right_y), (left, left_y) = (box.viewRange() for box in self._boxes)
        x, y, mirrored = self._fitted
        shown_y = self.frame_item.layout.panes[0].y.plot_span
        left_moved = mirrored is not None and tuple(right_y) == shown_y
        self.zoom = ChartScales(
            _spanning(x, right),
            _spanning(y, left_y if left_moved else right_y),
            _spanning(mirrored, left) if mirrored else None,
        )
        self.zoom_changed.emit()
        self.redraw()

    def _point_at(self, position: QPointF | None) -> None:
        self._pointer = position
        hit = None if position is None else hit_at(self.data_item.marks, position.x(), position.y())
        if hit is None and self.data_item.hit is None:
            return
        self.data_item.hit = hit
        self.data_item.update()
        if hit and self.chart:
            lines = describe(hit, self.chart.y).splitlines()
            metrics, room = self.readout.fontMetrics(), self.width() - 20
            self.readout.setText(
                "\n".join(metrics.elidedText(line, Qt.TextElideMode.ElideMiddle, room) for line in lines)
            )
            size = self.readout.sizeHint()
            left = hit.x + 12 if hit.x + 12 + size.width() < self.width() else hit.x - 12 - size.width()
            top = hit.y - 12 - size.height() if hit.y - 12 > size.height() else hit.y + 16
            self.readout.setGeometry(QRect(max(round(left), 2), round(top), size.width(), size.height()))
        self.readout.setVisible(hit is not None)

    def _style_readout(self, look: Look) -> None:
        self.readout.setFont(look.text.font)
        self.readout.setStyleSheet(
            f"color: {look.ink}; background: {look.tint(0.04).name()}; padding: 3px 4px;"
            f"border: 1px solid {look.tint(0.3).name()}; border-radius: 4px"
        )


def _quantities(chart: Chart) -> list[tuple[str, str, bool, int]]:
    """A zoom means nothing once an axis shows something else."""
    axes = (chart.x, chart.y, chart.mirrored_x)
    return [(axis.label, axis.unit, axis.logarithmic, len(axis.categories)) for axis in axes if axis]


def _is_like(chart: Chart, other: Chart) -> bool:
    return chart.title == other.title and _quantities(chart) == _quantities(other)


def _holding(old: Scale, new: Scale) -> Scale:
    """While a slider is held, an axis moves only to take in more."""
    return replace(new, low=min(old.low, new.low), high=max(old.high, new.high))


def _spanning(scale: Scale, plot_span: list[float]) -> Scale:
    low, high = scale.from_plot(plot_span).tolist()
    return Scale(low, high, scale.logarithmic, scale.downward)


def _is_click(pressed: QPointF, now: QPointF) -> bool:
    return (now - pressed).manhattanLength() < QApplication.startDragDistance()
