"""The profile and plan, to one scale, with the main dimensions. Lengths here are a figure's pixels."""

from dataclasses import dataclass

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform

from seamargin.charts.blocks import ProfileAndPlan
from seamargin.charts.cells import fixed
from seamargin.inputs.record import number_field
from seamargin.inputs.vessel import Vessel
from seamargin_gui.drawing.hull import Outline
from seamargin_gui.drawing.look import Look
from seamargin_gui.tender.typeset import ACCENT, MUTED, NAVY, PALE, WHITE

_DIMENSIONS = {
    "loa_m": "Loa",
    "lpp_m": "Lpp",
    "beam_m": "Beam",
    "depth_m": "Depth",
    "draught_m": "Scantling draught",
    "design_draught_m": "Design draught",
}
_MARGIN, _LEFT, _RIGHT, _BETWEEN, _BELOW = 8, 66, 128, 62, 6
_MOST_TYPED_DECIMALS = 4
"""A figure with more was worked out, as by the optimiser."""


def _is_estimate(block: ProfileAndPlan, name: str) -> bool:
    return getattr(block.vessel, name) is None or name in block.vessel.assumed


def _value(block: ProfileAndPlan, name: str) -> str:
    value_m, estimate = float(block.particulars[name]), _is_estimate(block, name)
    if not estimate and abs(value_m - round(value_m, _MOST_TYPED_DECIMALS)) < 1e-9:
        return f"{value_m:.10g} m"
    return f"{fixed(value_m, number_field(Vessel, name).decimals)} m{'*' * estimate}"


def arrangement_note(block: ProfileAndPlan) -> str:
    estimates = "* An estimate." if any(_is_estimate(block, name) for name in _DIMENSIONS) else ""
    schematic = "Schematic: the main dimensions are to one scale; the lines and the deck only indicate the type."
    return " ".join(filter(None, (schematic, estimates, block.note)))


def arrangement_height_px(block: ProfileAndPlan, width_px: float) -> float:
    """At which the ship, without title and note, fills the width."""
    outline, length_px = Outline(block.vessel, block.particulars), width_px - 2 * _MARGIN - _LEFT - _RIGHT
    ship_px = length_px / block.particulars["loa_m"] * (outline.top_m + block.vessel.beam_m)
    return ship_px + _BETWEEN + _BELOW + 2 * _MARGIN


@dataclass(frozen=True)
class Arrangement:
    block: ProfileAndPlan
    titled: bool = True

    @property
    def title(self) -> str:
        return self.block.title

    def paint(self, painter: QPainter, rect: QRectF, scale: float) -> None:
        look = Look.for_print()
        area = QRectF(0, 0, rect.width() / scale, rect.height() / scale) - QMarginsF(*[_MARGIN] * 4)
        painter.save()
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.translate(rect.topLeft())
        painter.scale(scale, scale)
        if self.titled:
            note = arrangement_note(self.block)
            note_px = look.note.wrapped_height(note, area.width())
            look.title.draw_wrapped(painter, self.title, area)
            look.note.draw_wrapped(painter, note, area.adjusted(0, area.height() - note_px, 0, 0))
            area.adjust(0, look.title.wrapped_height(self.title, area.width()) + 8, 0, -note_px - 8)
        views = _Views(painter, self.block, look, area.adjusted(_LEFT, 0, -_RIGHT, -_BELOW))
        views.paint_ship()
        views.paint_lengths()
        views.paint_depth_and_beam()
        views.paint_draughts()
        painter.restore()


class _Views:
    def __init__(self, painter: QPainter, block: ProfileAndPlan, look: Look, area: QRectF) -> None:
        self._painter, self._block, self._look = painter, block, look
        self._outline = outline = Outline(block.vessel, block.particulars)
        loa_m, beam_m = block.particulars["loa_m"], block.vessel.beam_m
        scale = min(area.width() / loa_m, max(area.height() - _BETWEEN, 1) / (outline.top_m + beam_m))
        top = area.center().y() - (scale * (outline.top_m + beam_m) + _BETWEEN) / 2
        self._stern, self._stem = area.center().x() - scale * loa_m / 2, area.center().x() + scale * loa_m / 2
        self._scale, self._keel = scale, top + scale * outline.top_m
        self._aft = self._stern - scale * outline.stern_m
        self._centre = self._keel + _BETWEEN + scale * beam_m / 2

    def paint_ship(self) -> None:
        painter, outline, scale = self._painter, self._outline, self._scale
        side = QTransform(scale, 0, 0, -scale, self._aft, self._keel)
        plan = QTransform(scale, 0, 0, scale, self._aft, self._centre)
        self._ink(MUTED, 0.5, WHITE)
        for rect in outline.works_in_profile():
            painter.drawRect(side.mapRect(rect))
        self._ink(NAVY, 0.6, PALE)
        for shape in outline.stern_gear():
            painter.drawPolygon(side.map(shape))
        self._ink(NAVY, 1.0, PALE)
        painter.drawPath(side.map(outline.profile()))
        painter.drawPolygon(plan.map(outline.deck()))
        self._ink(MUTED, 0.5, WHITE)
        for rect in outline.works_in_plan():
            painter.drawRect(plan.mapRect(rect))
        painter.setPen(QPen(QColor(MUTED), 0.4, Qt.PenStyle.DashDotLine))
        painter.drawLine(QLineF(self._stern - 6, self._centre, self._stem + 8, self._centre))

    def paint_lengths(self) -> None:
        fore, water = self._aft + self._scale * self._block.vessel.lpp_m, self._level("design_draught_m")
        for name, aft, forward, level in (("lpp_m", self._aft, fore, 22), ("loa_m", self._stern, self._stem, 44)):
            y = self._keel + level
            self._witness(QLineF(aft, water, aft, y + 3), QLineF(forward, water, forward, y + 3))
            self._arrows(QLineF(aft, y, forward, y))
            words = f"{_DIMENSIONS[name]} {_value(self._block, name)}"
            self._look.text.draw(self._painter, words, (aft + forward) / 2, y - 8, 0.5)
        self._look.note.draw(self._painter, "AP", self._aft + 3, self._keel + 12)
        self._look.note.draw(self._painter, "FP", fore - 3, self._keel + 12, 1)
        self._look.note.draw(self._painter, "SCHEMATIC", self._stem + 26, self._centre)

    def paint_depth_and_beam(self) -> None:
        x, half = self._stern - 12, self._scale * self._block.vessel.beam_m / 2
        reach = self._aft + 0.2 * (self._stem - self._stern)
        spans = {"depth_m": (self._level("depth_m"), self._keel), "beam_m": (self._centre - half, self._centre + half)}
        for name, (top, foot) in spans.items():
            self._witness(QLineF(x - 3, top, reach, top), QLineF(x - 3, foot, reach, foot))
            self._arrows(QLineF(x, top, x, foot))
            self._label(name, x - 5, (top + foot) / 2, 1)

    def paint_draughts(self) -> None:
        """The two may be equal, so one label stands above the water and the other below."""
        self._witness(QLineF(self._stem - 0.1 * (self._stem - self._stern), self._keel, self._stem + 23, self._keel))
        middle = self._level("draught_m")
        for name, x, y, stroke in (
            ("draught_m", self._stem + 20, middle - 14, Qt.PenStyle.SolidLine),
            ("design_draught_m", self._stem + 10, max(middle + 16, self._keel - 8), Qt.PenStyle.DashLine),
        ):
            level, text_x = self._level(name), self._stem + 29
            self._painter.setPen(QPen(QColor(ACCENT), 0.8, stroke))
            self._painter.drawLine(QLineF(self._stern - 5, level, x + 3, level))
            self._arrows(QLineF(x, level, x, self._keel))
            self._witness(QLineF(x, level, text_x - 2, y - 6))
            self._label(name, text_x, y, 0)

    def _level(self, name: str) -> float:
        return self._keel - self._scale * self._block.particulars[name]

    def _label(self, name: str, x: float, middle: float, align: float) -> None:
        self._look.small.draw(self._painter, _DIMENSIONS[name], x, middle - 6.5, align)
        self._look.text.draw(self._painter, _value(self._block, name), x, middle + 6.5, align)

    def _ink(self, colour: str, width: float, fill: str) -> None:
        self._painter.setPen(QPen(QColor(colour), width))
        self._painter.setBrush(QColor(fill))

    def _witness(self, *lines: QLineF) -> None:
        self._ink(MUTED, 0.35, MUTED)
        self._painter.drawLines(lines)

    def _arrows(self, line: QLineF) -> None:
        self._ink(self._look.ink, 0.5, self._look.ink)
        self._painter.drawLine(line)
        step = (line.p2() - line.p1()) * min(4.5 / line.length(), 0.4)
        for tip, back in ((line.p1(), step), (line.p2(), -step)):
            wing = QPointF(-back.y(), back.x()) * 0.25
            self._painter.drawPolygon(QPolygonF([tip, tip + back + wing, tip + back - wing]))
