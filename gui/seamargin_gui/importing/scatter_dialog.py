"""A sea's scatter table, typed, pasted or imported."""

from collections.abc import Iterable
from contextlib import suppress

from PySide6.QtCore import QModelIndex, QPersistentModelIndex
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from seamargin.files.sheets.small_tables import (
    Rows,
    rows_of,
    scatter_cells,
    scatter_in,
    stated_period_kind,
    transposed,
    without_blanks,
)
from seamargin.inputs.edits import with_value
from seamargin.inputs.errors import InputError
from seamargin.inputs.sea import PeriodKind, Scatter, SeaState
from seamargin_gui.document import Document
from seamargin_gui.importing.table_dialog import REMOVED, TableDialog
from seamargin_gui.theme import theme_of
from seamargin_gui.widgets.cell_grid import CellGrid
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.labels import muted

_GUIDE = (
    "Periods in seconds along the top, significant wave heights in metres down the side, each as its bin's centre "
    "or as a range such as 2-3. The shares may have any total. Ctrl+V in the corner pastes a whole table."
)
_BLANK_TABLE: Rows = [["", *map(str, range(5, 17))], *([f"{metres}.5", *[""] * 12] for metres in range(10))]


def edit_scatter(parent: QWidget, document: Document, index: int) -> None:
    dialog = ScatterDialog(parent, document.study.seas[index])
    if outcome := dialog.exec():
        label, scatter = ("Remove scatter table", None) if outcome == REMOVED else ("Set scatter table", dialog.scatter)
        document.change(label, lambda study: with_value(study, ("seas", index, "scatter"), scatter))
    dialog.deleteLater()


class ScatterDialog(TableDialog):
    def __init__(self, parent: QWidget, sea: SeaState) -> None:
        grid = CellGrid("Scatter table", 21, 16, widens=True)
        super().__init__(parent, f"Scatter table: {sea.name}", _GUIDE, grid, removable=sea.scatter is not None)
        self.scatter: Scatter | None = sea.scatter
        self.swap = self.add_tool("&Swap rows and columns", "For a table with its heights along the top.", self._swap)
        self.kind = ChoiceEditor("The periods are")
        self.kind.setMinimumContentsLength(14)
        self._show_kind(sea.scatter.period_kind if sea.scatter else PeriodKind.PEAK)
        self.kind.chosen.connect(self.check)
        self.tools.addStretch()
        self.tools.addWidget(muted("The periods are"))
        self.tools.addWidget(self.kind)
        grid.horizontalHeader().hide()
        grid.horizontalHeader().setMinimumSectionSize(self.fontMetrics().horizontalAdvance("00000"))
        grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        grid.setItemDelegate(_Bins(grid))
        self.body.addWidget(grid)
        grid.show_rows(rows_of(sea.scatter) if sea.scatter else _BLANK_TABLE)
        if sea.scatter is None:
            self.status.setText("Type the shares, or paste or import a table.")
            self.status.set_tone(lambda theme: theme.muted)
        grid.setFocus()
        self.resize(940, 640)

    def take(self, tables: Iterable[Rows], source: str) -> None:
        """The first sheet that is a scatter table; failing that the first, so that it can be mended here."""
        found = [rows for rows in tables if len(without_blanks(rows)) > 1]
        if not found:
            raise InputError("There is no table with a row of periods and a column of heights.")
        chosen = found[0]
        for rows in reversed(found):
            with suppress(InputError):
                scatter_in(rows, PeriodKind.PEAK)
                chosen = rows
        self._show_kind(stated_period_kind(chosen) or self.kind.value)
        self.grid.show_rows(scatter_cells(chosen))

    def review(self) -> tuple[str, bool]:
        self.scatter = table = scatter_in(self.grid.cells, self.kind.value)
        text = (
            f"{len(table.heights_m)} heights by {len(table.periods_s)} periods ({table.period_kind.label}). The shares "
            f"add up to {sum(map(sum, table.shares)):,.6g}. Mean wave height: {table.mean_height_m:.2f} m."
        )
        swapped = table.mean_height_m > 6  # twice that of the North Atlantic
        return text + " That is very high: are rows and columns swapped?" * swapped, swapped

    def _show_kind(self, kind: PeriodKind) -> None:
        self.kind.show_options([(each.label, each) for each in PeriodKind], kind)

    def _swap(self) -> None:
        self.grid.show_rows(transposed(scatter_cells(self.grid.cells)))


class _Bins(QStyledItemDelegate):
    """Sets off the row of periods and the column of heights."""

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        if 0 in (index.row(), index.column()):
            painter.fillRect(option.rect, QColor(theme_of().line))
        super().paint(painter, option, index)
