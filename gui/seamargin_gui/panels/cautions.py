"""Refused entries and cautions. A click leads to the field."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QAbstractItemView, QListWidgetItem, QVBoxLayout

from seamargin.analyses.analysis import Workings
from seamargin.analyses.common import counted
from seamargin.inputs.errors import FieldPath
from seamargin.results.caution_lines import CautionLine, Weight, caution_lines, heaviest_first
from seamargin.results.result import StudyResult
from seamargin_gui.background import Worker
from seamargin_gui.document import Document
from seamargin_gui.theme import theme_of
from seamargin_gui.widgets.labels import plain_tip
from seamargin_gui.widgets.watcher import Watcher
from seamargin_gui.widgets.wrapped_list import WrappedList

_PAUSE_MS = 250
_Entry = tuple[str, str, str, FieldPath | None]
"""Text, tooltip, colour, and the field to go to; none for the line that folds the notes."""


def _failing(result: StudyResult) -> list[CautionLine]:
    from seamargin.analyses.compliance.overview import compliance, failing_lines

    return list(failing_lines(compliance(Workings(result))))


class CautionList(Watcher):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.notes_shown = False
        self._checked: StudyResult | None = None
        self._failing: list[CautionLine] = []
        self._worker: Worker[list[CautionLine]] = Worker(self, _PAUSE_MS)
        self._worker.answered.connect(self._take)
        self._entries: list[_Entry] = []
        self._dots: dict[str, QIcon] = {}
        self.list = WrappedList("Cautions")
        self.list.setMinimumHeight(30)
        self.list.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.list.itemClicked.connect(self._go_to_field)
        self.list.itemActivated.connect(self._go_to_field)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.list)

    def _lines(self) -> list[CautionLine]:
        if (result := self.document.result) is not self._checked:
            if self._checked and [each.name for each in self._checked.shown] != [each.name for each in result.shown]:
                self._failing = []
            self._checked = result
            self._worker.request(lambda _: _failing(result))
        return [*self._failing, *caution_lines(result.cautions)]

    def refresh(self) -> None:
        document, theme = self.document, theme_of(self)
        entries: list[_Entry] = [
            (f"Results are stale. {refusal.message}", "", theme.bad, path)
            for path, refusal in document.refusals.items()
        ]
        colours = {Weight.FAILS: theme.bad, Weight.WARNING: theme.warning, Weight.NOTE: theme.muted}
        chosen, count = document.design.name, len(document.result.shown)

        def entry(line: CautionLine) -> _Entry:
            return line.brief(count, chosen), "\n".join(line.groups(count)), colours[line.weight], line.path(chosen)

        lines = heaviest_first(self._lines())
        entries += [entry(line) for line in lines if line.weight is not Weight.NOTE]
        if notes := [line for line in lines if line.weight is Weight.NOTE]:
            fold = f"{'▾ Hide' if self.notes_shown else '▸ Show'} {counted(len(notes), 'note')} on method"
            entries += [(fold, "", "", None), *(map(entry, notes) if self.notes_shown else ())]
        for row, each in enumerate(entries):
            if self._entries[row : row + 1] != [each]:
                text, tip, colour, _ = each
                item = self.list.item(row) or QListWidgetItem(self.list)
                item.setText(text)
                item.setToolTip(plain_tip(tip or text))
                self.list.scheduleDelayedItemsLayout()
                item.setIcon(self._dot(colour) if colour else QIcon())
                item.setForeground(QColor(theme.text if colour == theme.muted else colour or theme.muted))
        while self.list.count() > len(entries):
            self.list.takeItem(len(entries))
        self._entries = entries

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._entries = []
            self.invalidate()

    def _take(self, lines: list[CautionLine]) -> None:
        self._failing = lines
        self.invalidate()

    def _go_to_field(self, item: QListWidgetItem) -> None:
        if (path := self._entries[self.list.row(item)][-1]) is not None:
            self.document.field_wanted.emit(path)
            return
        self.notes_shown = not self.notes_shown
        self.invalidate()
        self.list.scrollToItem(item, QAbstractItemView.ScrollHint.PositionAtTop)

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
