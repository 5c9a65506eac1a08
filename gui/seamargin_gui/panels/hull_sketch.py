"""The chosen design in profile and in plan, to scale, over the outline of the base design."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QTransform
from PySide6.QtWidgets import QWidget

from seamargin.analyses.common import design_colour
from seamargin.charts.colours import hex_colour
from seamargin.results.result import DesignResult
from seamargin_gui.drawing.hull import Outline
from seamargin_gui.theme import DARK, scaled_font, theme_of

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
        outline = Outline(design.vessel, figures)
        height_m, beam_m = outline.top_m, max(each.vessel.beam_m for each in drawn)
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
            for rect in outline.works_in_profile():
                painter.drawRect(side.mapRect(rect))
            for shape in outline.stern_gear():
                painter.drawPolygon(side.map(shape))
            tint = QColor(colour)
            tint.setAlphaF(0.35)
            painter.setPen(QPen(colour, 1.4))
            painter.setBrush(tint)
            painter.drawPath(side.map(outline.profile()))
            painter.drawPolygon(plan.map(outline.waterline()))
            painter.setPen(QPen(QColor(theme.accent), 0.8))
            painter.drawLine(QPointF(area.left(), water_px), QPointF(area.right(), water_px))
            if self._base is not None:
                painter.setPen(QPen(QColor(theme.text), 0.8, Qt.PenStyle.DashLine))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawPolygon(plan.map(Outline(self._base.vessel, self._base.particulars).waterline()))
            painter.setPen(QColor(theme.muted))
            painter.setFont(scaled_font(self, 0.92))
            vessel = design.vessel
            caption = (
                f"Cb {figures['block_coefficient']:.3f}   L/B {vessel.lpp_m / vessel.beam_m:.2f}   "
                f"B/T {vessel.beam_m / vessel.draught_m:.2f}   Δ {figures['displacement_t']:,.0f} t"
            )
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom, caption)
