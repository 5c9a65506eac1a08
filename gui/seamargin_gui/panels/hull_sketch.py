"""The chosen design in profile and in plan, to scale, over the outline of the base design."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QWidget

from seamargin.analyses.common import design_colour
from seamargin.charts.colours import hex_colour
from seamargin.inputs.kinds import ShipType
from seamargin.results.result import DesignResult
from seamargin_gui.theme import DARK, scaled_font, theme_of

_HIGH_SIDED = (ShipType.VEHICLE_CARRIER, ShipType.RORO_CARGO, ShipType.RORO_PASSENGER, ShipType.CRUISE)
_MARGIN_PX = 10


class HullSketch(QWidget):
    def __init__(self) -> None:
        super().__init__(accessibleName="Sketch of the hull")
        self.setFixedHeight(132)
        self.design: DesignResult | None = None
        self._base: DesignResult | None = None
        self._drawn: object = None

    def show_design(self, design: DesignResult, base: DesignResult) -> None:
        # A base of quite another size would only shrink the drawing.
        comparable = base is not design and 0.6 < base.vessel.lpp_m / design.vessel.lpp_m < 1.6
        self.design, self._base = design, base if comparable else None
        drawn = [(each.vessel, each.position) for each in (design, self._base) if each]
        if (drawn, design.particulars["displacement_t"]) != self._drawn:
            self._drawn = (drawn, design.particulars["displacement_t"])
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (design := self.design) is None:
            return
        theme, figures = theme_of(self), design.particulars
        colour = QColor(hex_colour(design_colour(design.position), theme is DARK))
        drawn = [design] if self._base is None else [design, self._base]
        caption_px = self.fontMetrics().height() + 2
        area = QRectF(self.rect()).adjusted(_MARGIN_PX, 6, -_MARGIN_PX, -caption_px - 2)
        length_m = max(each.particulars["loa_m"] for each in drawn)
        height_m, beam_m = _top_m(design), max(each.vessel.beam_m for each in drawn)
        # Whole steps of scale, so that a longer ship is seen to grow.
        scale = 1.15 ** np.floor(
            np.log(min(area.width() / length_m, (area.height() - 8) / (height_m + beam_m))) / np.log(1.15)
        )
        gap_px = (area.height() - scale * (height_m + beam_m)) / 3
        keel_px = area.top() + gap_px + scale * height_m
        left_px = area.center().x() - scale * design.vessel.lpp_m / 2
        side = QTransform(scale, 0, 0, -scale, left_px, keel_px)
        plan = QTransform(scale, 0, 0, scale, left_px, area.bottom() - gap_px / 2 - scale * beam_m / 2)

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            water_px = keel_px - scale * design.vessel.draught_m
            sea = QColor(theme.accent)
            sea.setAlphaF(0.13)
            painter.fillRect(QRectF(area.left(), water_px, area.width(), keel_px - water_px + 3), sea)
            painter.setPen(QPen(QColor(theme.muted), 0.8))
            painter.setBrush(QColor(theme.paper))
            painter.drawPath(side.map(_upper_works(design)))
            tint = QColor(colour)
            tint.setAlphaF(0.35)
            painter.setPen(QPen(colour, 1.4))
            painter.setBrush(tint)
            painter.drawPath(side.map(_profile(design)))
            painter.drawPolygon(plan.map(_waterline(design)))
            painter.setPen(QPen(QColor(theme.accent), 0.8))
            painter.drawLine(QPointF(area.left(), water_px), QPointF(area.right(), water_px))
            if self._base is not None:
                painter.setPen(QPen(QColor(theme.text), 0.8, Qt.PenStyle.DashLine))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawPolygon(plan.map(_waterline(self._base)))
            painter.setPen(QColor(theme.muted))
            painter.setFont(scaled_font(self, 0.92))
            vessel = design.vessel
            caption = (
                f"Cb {figures['block_coefficient']:.3f}   L/B {vessel.lpp_m / vessel.beam_m:.2f}   "
                f"B/T {vessel.beam_m / vessel.draught_m:.2f}   Δ {figures['displacement_t']:,.0f} t"
            )
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom, caption)


def _top_m(design: DesignResult) -> float:
    return design.particulars["depth_m"] + 0.5 * design.vessel.beam_m


def _profile(design: DesignResult) -> QPainterPath:
    """In metres, from the aft perpendicular and the keel."""
    figures, length, draught = design.particulars, design.vessel.lpp_m, design.vessel.draught_m
    depth, overhang = figures["depth_m"], (figures["loa_m"] - length) / 2
    bulb = min(overhang, 0.6 * figures["bulb_area_m2"] ** 0.5)
    path = QPainterPath(QPointF(-overhang, depth))
    path.lineTo(-overhang, 0.95 * draught)
    path.cubicTo(0.03 * length, 0.75 * draught, 0.035 * length, 0.5 * draught, 0.035 * length, 0.15 * draught)
    path.quadTo(0.04 * length, 0, 0.08 * length, 0)
    path.lineTo(0.975 * length, 0)
    path.cubicTo(length + 1.5 * bulb, 0, length + 1.5 * bulb, 0.7 * draught, length, 0.78 * draught)
    path.quadTo(length - 0.2 * bulb, draught, length + overhang, 1.12 * depth)
    path.lineTo(0.93 * length, 1.12 * depth)
    path.lineTo(0.92 * length, depth)
    path.closeSubpath()
    return path


def _upper_works(design: DesignResult) -> QPainterPath:
    """Only a hint of the type: no figure of the study depends on it."""
    length, beam, depth = design.vessel.lpp_m, design.vessel.beam_m, design.particulars["depth_m"]
    ship_type, path = design.vessel.ship_type, QPainterPath()
    if ship_type in _HIGH_SIDED:
        path.addRect(0, depth, 0.9 * length, 0.4 * beam)
        path.addRect(0.76 * length, depth + 0.4 * beam, 0.09 * length, 0.1 * beam)
        return path
    path.addRect(0.06 * length, depth, 0.07 * length, 0.45 * beam)
    path.addRect(0.02 * length, depth, 0.03 * length, 0.34 * beam)
    deck_load = {ShipType.CONTAINER: 0.36, ShipType.TANKER: 0.0}.get(ship_type, 0.06)
    for hold in range(7 if deck_load else 0):
        path.addRect((0.16 + 0.107 * hold) * length, depth, 0.088 * length, deck_load * beam)
    return path


def _waterline(design: DesignResult) -> QPolygonF:
    """Parabolic ends of the entrance and run lengths, about the centre line."""
    length, figures = design.vessel.lpp_m, design.particulars
    along = np.linspace(0, 1, 10) ** 1.6
    shape = 1 - (1 - along) ** 2
    entrance_m = min(figures["entrance_length_m"], length - figures["run_length_m"])
    x = np.concatenate([along * figures["run_length_m"], length - along[::-1] * entrance_m])
    y = design.vessel.beam_m / 2 * np.concatenate([0.3 + 0.7 * shape, shape[::-1]])
    return QPolygonF([QPointF(*point) for point in zip([*x, *x[::-1]], [*y, *-y[::-1]], strict=True)])
