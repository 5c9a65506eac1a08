"""The chosen design's headline figures, against the base design."""

import math

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip

from seamargin.analyses.powering.summary import Headline, headline_basis, headlines
from seamargin.charts.cells import fixed
from seamargin_gui.document import Document
from seamargin_gui.theme import Theme, deviation_tone, scaled_font, theme_of
from seamargin_gui.widgets.labels import plain_tip
from seamargin_gui.widgets.watcher import Watcher

_GAP_PX, _PADDING_PX = 5, 8


class Headlines(Watcher):
    """Painted as one widget: six cards of labels would be laid out again at every step of a drag."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.figures: tuple[Headline, ...] = ()
        self.basis = ""
        self._cards_px = round(self.fontMetrics().height() * 3.5) + 11
        self.setFixedHeight(self._cards_px + self.fontMetrics().height())
        self.setAccessibleName("Headline figures")

    def refresh(self) -> None:
        self.figures = headlines(self.document.result, self.document.design)
        self.basis = headline_basis(self.document.result, self.document.design)
        self.update()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip and self.figures:
            figure = self.figures[min(event.pos().x() * len(self.figures) // self.width(), len(self.figures) - 1)]
            QToolTip.showText(event.globalPos(), plain_tip(self._tip(figure)), self)
            return True
        return super().event(event)

    def _tip(self, figure: Headline) -> str:
        return f"{self.document.design.name}\n{figure.help}"

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_of(self)
        width = (self.width() + _GAP_PX) / max(len(self.figures), 1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for index, figure in enumerate(self.figures):
                card = QRectF(round(index * width) + 0.5, 0.5, round(width) - _GAP_PX - 1, self._cards_px - 1)
                painter.setOpacity(1)
                painter.setPen(QColor(theme.line))
                painter.setBrush(QColor(theme.paper))
                painter.drawRoundedRect(card, 4, 4)
                painter.setOpacity(0.4 if self.document.stale else 1)
                self._paint_figure(painter, card.adjusted(_PADDING_PX, 5, -2, -5), figure, theme)
            painter.setFont(scaled_font(self, 0.92))
            painter.setPen(QColor(theme.muted))
            painter.drawText(self.rect().adjusted(2, self._cards_px, 0, 0), Qt.AlignmentFlag.AlignVCenter, self.basis)

    def _paint_figure(self, painter: QPainter, box: QRectF, figure: Headline, theme: Theme) -> None:
        small, large = scaled_font(self, 0.92), scaled_font(self, 1.55, bold=True)
        line_px = QFontMetricsF(small).height()

        def write(text: str, font: QFont, colour: str, x: float, baseline: float) -> float:
            metrics = QFontMetricsF(font)
            painter.setFont(font)
            painter.setPen(QColor(colour))
            painter.drawText(
                QPointF(x, baseline), metrics.elidedText(text, Qt.TextElideMode.ElideRight, box.right() - x)
            )
            return x + metrics.horizontalAdvance(text)

        write(figure.label, small, theme.muted, box.left(), box.top() + 0.8 * line_px)
        value = fixed(figure.value, figure.decimals, signed=figure.is_deviation)
        baseline = box.center().y() + 0.55 * line_px
        colour = deviation_tone(figure.value, theme) if figure.is_deviation and not figure.too_close else theme.text
        unit = "" if math.isnan(figure.value) else figure.unit + " est." * figure.estimated
        write(unit, small, theme.muted, write(value, large, colour, box.left(), baseline) + 4, baseline)
        if figure.change is None or math.isnan(figure.change):
            write(
                figure.remark or "base design" * (self.document.design is self.document.result.base),
                small,
                theme.muted,
                box.left(),
                box.bottom() - 2,
            )
            return
        colour = deviation_tone(round(figure.change, 1), theme)
        change = f"{fixed(figure.change, 1, signed=True)} {figure.change_unit}"
        write(
            " vs base", small, theme.muted, write(change, small, colour, box.left(), box.bottom() - 2), box.bottom() - 2
        )
