"""Refused entries and cautions. A click leads to the field."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QListWidgetItem, QVBoxLayout

from seamargin.inputs.errors import Caution, FieldPath
from seamargin_gui.document import Document
from seamargin_gui.theme import theme_of
from seamargin_gui.widgets.labels import plain_tip
from seamargin_gui.widgets.watcher import Watcher
from seamargin_gui.widgets.wrapped_list import WrappedList


class CautionList(Watcher):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._entries: list[tuple[str, str, FieldPath]] = []
        self._dots: dict[str, QIcon] = {}
        self.list = WrappedList("Cautions")
        self.list.setMinimumHeight(30)
        self.list.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.list.itemClicked.connect(self._go_to_field)
        self.list.itemActivated.connect(self._go_to_field)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.list)

    def refresh(self) -> None:
        document, theme = self.document, theme_of(self)
        entries = [
            (f"Results are stale. {refusal.message}", theme.bad, path) for path, refusal in document.refusals.items()
        ]
        for caution in self._in_order():
            entries.append((str(caution), theme.warning if caution.serious else theme.muted, caution.path))
        for row, entry in enumerate(entries):
            if self._entries[row : row + 1] != [entry]:
                text, colour, _ = entry
                item = self.list.item(row) or QListWidgetItem(self.list)
                item.setText(text)
                item.setToolTip(plain_tip(text))
                self.list.scheduleDelayedItemsLayout()
                item.setIcon(self._dot(colour))
                item.setForeground(QColor(theme.text if colour == theme.muted else colour))
        while self.list.count() > len(entries):
            self.list.takeItem(len(entries))
        self._entries = entries

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._entries = []
            self.invalidate()

    def _in_order(self) -> Sequence[Caution]:
        """Serious ones first, and among equals those of the chosen design."""
        chosen = self.document.design.name
        cautions = self.document.result.cautions
        return sorted(cautions, key=lambda caution: (not caution.serious, caution.design != chosen))

    def _go_to_field(self, item: QListWidgetItem) -> None:
        self.document.field_wanted.emit(self._entries[self.list.row(item)][2])

    def _dot(self, colour: str) -> QIcon:
        if colour not in self._dots:
            pixmap = QPixmap(32, 32)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colour))
                painter.drawEllipse(8, 8, 17, 17)
            self._dots[colour] = QIcon(pixmap)
        return self._dots[colour]
