"""A short list from which one item is chosen for editing, and the buttons that change it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QAction, QColor, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from seamargin.charts.description import Colour
from seamargin_gui.dialogs import reporting
from seamargin_gui.drawing.look import paint_colour
from seamargin_gui.theme import DARK, theme_of
from seamargin_gui.widgets.editors import TextEditor
from seamargin_gui.widgets.labels import horizontal, icon_button, muted, plain_tip


class Entry(NamedTuple):
    name: str
    detail: str = ""
    """At the right, and never cut short."""
    colour: Colour | None = None
    ticked: bool | None = None
    tip: str = ""


class Overview(QListWidget):
    """As tall as its entries, up to `most_rows`."""

    chosen = Signal(int)
    ticked = Signal(int, bool)

    def __init__(self, name: str, most_rows: int) -> None:
        super().__init__()
        self.entries: list[Entry] = []
        self._most_rows = most_rows
        self.setAccessibleName(name)
        self.setItemDelegate(_Row(self))
        self.setUniformItemSizes(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self.chosen)
        self.itemChanged.connect(self._report_tick)

    def sizeHint(self) -> QSize:
        return QSize(100, self.height())

    def show_entries(self, entries: Sequence[Entry], current: int | None = None) -> None:
        """Items are reused, since one of them may be in the middle of reporting its own change."""
        with QSignalBlocker(self):
            if list(entries) != self.entries:
                self.entries = list(entries)
                while self.count() > len(entries):
                    self.takeItem(self.count() - 1)
                for row, entry in enumerate(entries):
                    item = self.item(row) or QListWidgetItem(self)
                    item.setText(" ".join(entry.name.split()))
                    item.setToolTip(plain_tip(entry.tip or entry.name))
                    if entry.ticked is not None:
                        item.setCheckState(Qt.CheckState.Checked if entry.ticked else Qt.CheckState.Unchecked)
                rows = min(len(entries), self._most_rows)
                self.setFixedHeight(rows * self.sizeHintForRow(0) + 2 * self.frameWidth())
                self.viewport().update()
            if current is not None and current != self.currentRow():
                self.setCurrentRow(current)

    def _report_tick(self, item: QListWidgetItem) -> None:
        row, ticked = self.row(item), item.checkState() == Qt.CheckState.Checked
        self.entries[row] = self.entries[row]._replace(ticked=ticked)
        self.ticked.emit(row, ticked)


class _Row(QStyledItemDelegate):
    def __init__(self, overview: Overview) -> None:
        super().__init__(overview)
        self._overview = overview

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        entry, theme, box = self._overview.entries[index.row()], theme_of(self._overview), option.rect
        if option.state & QStyle.StateFlag.State_Selected:
            tint = QColor(theme.accent)
            tint.setAlphaF(0.3 if self._overview.hasFocus() else 0.18)
            painter.fillRect(box, tint)
        if entry.colour is not None:
            painter.fillRect(box.x() + 3, box.y() + 3, 5, box.height() - 6, paint_colour(entry.colour, theme is DARK))
        painter.setPen(QColor(theme.muted))
        right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        painter.drawText(box.adjusted(0, 0, -4, 0), right, entry.detail)
        name = QStyleOptionViewItem(option)
        name.state &= ~(QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus)
        name.rect = box.adjusted(
            9 if entry.colour else 0, 0, -option.fontMetrics.horizontalAdvance(entry.detail) - 6, 0
        )
        super().paint(painter, name, index)

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return QSize(50, option.fontMetrics.height() + 5)


class ListBar(QWidget):
    """Each button has an action, so that a menu can offer it too."""

    def __init__(self, caption: str = "") -> None:
        super().__init__()
        self._row = horizontal(self, spacing=0)
        self._row.addWidget(muted(caption), 1)

    def add(self, picture: str, text: str, hint: str, work: Callable[[], object]) -> QAction:
        action = QAction(text, self)
        action.triggered.connect(lambda: self._run(text, work))
        self.addAction(action)
        button = icon_button(picture, hint, action.trigger)
        button.setAccessibleName(text)
        action.enabledChanged.connect(button.setEnabled)
        self._row.addWidget(button)
        return action

    def _run(self, text: str, work: Callable[[], object]) -> None:
        # These buttons take no focus, so an entry may still wait for its pause.
        if isinstance(editor := QApplication.focusWidget(), TextEditor):
            editor.finish()
        with reporting(self, f"{text}: nothing was changed."):
            work()
