"""A small sheet of cells to type in, which copies and pastes as a spreadsheet does."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from seamargin.files.sheets.grid import text_of
from seamargin.files.sheets.small_tables import Rows, cell_for

_SPARE = 2


class CellGrid(QTableWidget):
    """It keeps empty rows after the last filled one, and empty columns unless their number is fixed."""

    edited = Signal()
    paste_wanted = Signal()

    def __init__(self, name: str, rows: int, columns: int, *, widens: bool) -> None:
        super().__init__(rows, columns)
        self.setStyleSheet("QTableView { gridline-color: palette(mid) }")  # Fusion's is lost on a dark ground
        self._least, self._widens = (rows, columns), widens
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.setItemPrototype(_item(""))
        self.itemChanged.connect(lambda item: self.write([], item.row() + 1, item.column() + 1))

    @property
    def cells(self) -> list[list[str]]:
        return [[self._text(row, at) for at in range(self.columnCount())] for row in range(self.rowCount())]

    @property
    def at_corner(self) -> bool:
        return self.currentRow() <= 0 and self.currentColumn() <= 0

    def show_rows(self, rows: Rows) -> None:
        self.clearContents()
        self.setRowCount(self._least[0])
        self.setColumnCount(self._least[1])
        self.write(rows, 0, 0)
        self.setCurrentCell(0, 0)

    def write(self, rows: Rows, top: int, left: int) -> None:
        self.setRowCount(max(self.rowCount(), top + len(rows) + _SPARE))
        if self._widens:
            self.setColumnCount(max(self.columnCount(), left + max(map(len, rows), default=0) + _SPARE))
        self.blockSignals(True)
        for row, cells in enumerate(rows, top):
            for column, cell in enumerate(cells[: self.columnCount() - left], left):
                self.setItem(row, column, _item(cell_for(cell) if isinstance(cell, float) else text_of(cell)))
        self.blockSignals(False)
        self.edited.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste_wanted.emit()
        elif event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for index in self.selectedIndexes():
                if item := self.item(index.row(), index.column()):
                    self.blockSignals(True)
                    item.setText("")
                    self.blockSignals(False)
            self.edited.emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # the next row, not the dialog's OK
            self.setCurrentCell(min(self.currentRow() + 1, self.rowCount() - 1), max(self.currentColumn(), 0))
        else:
            super().keyPressEvent(event)

    def _copy(self) -> None:
        chosen = self.selectedIndexes()
        rows, columns = sorted({index.row() for index in chosen}), sorted({index.column() for index in chosen})
        QGuiApplication.clipboard().setText("".join("\t".join(self._text(r, c) for c in columns) + "\n" for r in rows))

    def _text(self, row: int, column: int) -> str:
        item = self.item(row, column)
        return item.text() if item else ""


def _item(text: str) -> QTableWidgetItem:
    item = QTableWidgetItem(text)
    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return item
