"""A `Table` as a Qt model, with its selected rows and their text for the clipboard."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QLocale,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

from seamargin.charts.cells import cell_line, fixed, is_number, is_numeric, is_unknown, one_line
from seamargin.charts.description import Column, Table

Index = QModelIndex | QPersistentModelIndex
Rows = NDArray[np.intp]

_DISPLAY = Qt.ItemDataRole.DisplayRole
_Flag = QItemSelectionModel.SelectionFlag
_MOST_RANGES = 200
_FORMULA_STARTS = ("=", "+", "-", "@", "#")
_STEP_ROWS = 500


class TableModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.table = Table("", ())
        self.order: Rows = np.arange(0)
        """The table's row at each row of the view."""
        self.numeric: list[bool] = []
        self._last_sort: tuple[object, bool, Rows] = (None, False, self.order)

    def show(self, table: Table, order: Rows) -> None:
        reshaped = (len(order), len(table.columns)) != (len(self.order), len(self.numeric))
        if reshaped:
            self.beginResetModel()
        self.table, self.order = table, order
        self.numeric = [is_numeric(column) for column in table.columns]
        if reshaped:
            self.endResetModel()
        elif len(order):
            self.dataChanged.emit(self.index(0, 0), self.index(len(order) - 1, len(self.numeric) - 1))

    def sorted_order(self, column: Column, *, descending: bool) -> Rows:
        """Sorts again only for other values: a million names take a second."""
        if self._last_sort[0] is not column.values or self._last_sort[1] != descending:
            self._last_sort = (column.values, descending, _sorted_rows(column, descending=descending))
        return self._last_sort[2]

    def cell(self, index: Index) -> tuple[Column, int]:
        return self.table.columns[index.column()], int(self.order[index.row()])

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.order)

    def columnCount(self, parent: Index | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.numeric)

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        return cell_line(*self.cell(index)) if role == _DISPLAY and index.isValid() else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role != _DISPLAY or orientation != Qt.Orientation.Horizontal or not 0 <= section < len(self.numeric):
            return None
        column = self.table.columns[section]
        return f"{column.label}\n{column.unit}" if column.unit else column.label


def _sorted_rows(column: Column, *, descending: bool) -> Rows:
    """Numbers, then text whatever its case, then the unknown. Equal values keep the table's order."""
    values = column.values
    texts: dict[int, str] = {}
    if isinstance(values, np.ndarray) and values.dtype.kind in "fiu":
        numbers = values.astype(float)
    else:
        numbers = np.full(len(values), np.nan)
        for row, value in enumerate(values.tolist() if isinstance(values, np.ndarray) else values):
            if isinstance(value, str) or not (is_number(value) or is_unknown(value)):
                if text := str(value).strip().casefold():
                    texts[row] = text
            elif value is not None:
                numbers[row] = value
    known = np.isfinite(numbers)
    by_number = np.flatnonzero(known)[np.argsort(-numbers[known] if descending else numbers[known], kind="stable")]
    by_text = np.array(sorted(texts, key=texts.__getitem__, reverse=descending), dtype=np.intp)
    known[by_text] = True
    return np.concatenate([by_number, by_text, np.flatnonzero(~known)])


class RowSelection(QItemSelectionModel):
    """Gives Qt only the ranges near the rows in sight, and holds the others aside."""

    def __init__(self, model: TableModel) -> None:
        super().__init__(model, model)
        self._model = model
        self._aside: Rows = np.arange(0)

    def rows(self) -> Rows:
        ranges = self.selection()
        spans = [np.arange(ranges.at(n).top(), ranges.at(n).bottom() + 1) for n in range(ranges.count())]
        if not spans:
            return self._aside
        selected = np.zeros(len(self._model.order), dtype=bool)
        selected[np.concatenate([self._aside, *spans])] = True
        return np.flatnonzero(selected)

    def set_rows(self, rows: Rows, top_row: int) -> None:
        """`rows` rise; `top_row` is the first in sight."""
        starts = rows[np.diff(rows, prepend=-2) > 1]
        ends = rows[np.diff(rows, append=len(self._model.order) + 1) > 1]
        first = max(0, min(int(np.searchsorted(ends, top_row)) - _MOST_RANGES // 4, len(ends) - _MOST_RANGES))
        starts, ends = starts[first : first + _MOST_RANGES], ends[first : first + _MOST_RANGES]
        self._aside = rows[(rows < starts[0]) | (rows > ends[-1])] if len(rows) else rows
        ranges, last_column = QItemSelection(), self._model.columnCount() - 1
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
            ranges.select(self._model.index(start, 0), self._model.index(end, last_column))
        # In two steps, which spares Qt comparing every old range with every new one.
        super().select(QItemSelection(), _Flag.Clear)
        super().select(ranges, _Flag.Select)

    @property
    def partly_aside(self) -> bool:
        return len(self._aside) > 0

    def select(self, selection: Index | QItemSelection, command: QItemSelectionModel.SelectionFlag) -> None:
        if command & _Flag.Clear:
            self._aside = np.arange(0)
        super().select(selection, command)


def copy_rows(parent: QWidget, table: Table, rows: Rows) -> None:
    """Under their headers. If the user cancels, the clipboard stays as it was."""
    decimal_point = QLocale.system().decimalPoint()
    progress = QProgressDialog("Copying rows…", "Cancel", 0, len(rows), parent, minimumDuration=500)
    progress.setWindowModality(Qt.WindowModality.WindowModal)
    parts = [header_line(table)]
    for start in range(0, len(rows), _STEP_ROWS):
        progress.setValue(start)
        if progress.wasCanceled():
            break
        parts.append(row_lines(table, rows[start : start + _STEP_ROWS].tolist(), decimal_point))
    else:
        QApplication.clipboard().setText("".join(parts))
    progress.reset()
    progress.deleteLater()


def header_line(table: Table) -> str:
    return "\t".join(_text(column.header) for column in table.columns) + "\n"


def row_lines(table: Table, rows: Iterable[int], decimal_point: str) -> str:
    """Numbers have the digits that are shown, with no thousands marks and with the system's decimal point."""
    return "".join("\t".join(_cell(column, row, decimal_point) for column in table.columns) + "\n" for row in rows)


def _cell(column: Column, row: int, decimal_point: str) -> str:
    value = column.values[row]
    if is_unknown(value):
        return ""
    if not is_number(value):
        return _text(str(value))
    decimals = column.decimals_at(row)
    digits = f"{float(value):z.15g}" if decimals is None else fixed(float(value), decimals, grouped=False)
    return digits.replace(".", decimal_point)


def _text(text: str) -> str:
    text = one_line(text)
    if text.lstrip().startswith(_FORMULA_STARTS):
        text = f"'{text}"
    # A spreadsheet strips the quotes around a field, which could lay a formula bare.
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
