"""Any `Table` on screen: sortable, selectable by key, and copied to a spreadsheet."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import (
    QAction,
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QKeySequence,
    QPaintEvent,
    QPalette,
    QResizeEvent,
)
from PySide6.QtWidgets import QHeaderView, QLabel, QMenu, QTableView, QToolTip, QWidget

from seamargin.charts.cells import ESTIMATES_NOTE, cell_line, has_estimates
from seamargin.charts.description import Table
from seamargin_gui.widgets.labels import plain_tip
from seamargin_gui.widgets.table_model import Rows, RowSelection, TableModel, copy_rows
from seamargin_gui.widgets.table_painting import (
    PADDING_PX,
    CellPainter,
    ColumnWidths,
    Heading,
    Look,
    paint_pinned,
    pinned_count,
)

_REFIT_DELAY_MS = 120
_TOOLTIP_CHARACTERS = 2000


class TableView(QTableView):
    selection_changed = Signal(object)
    """The keys of the selected rows, after the user changed them."""
    row_activated = Signal(int)
    """The key of the row under a double click or Enter."""

    def __init__(self, sortable: bool = False, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._sortable = sortable
        self._keys: NDArray[Any] = np.arange(0)
        self._quiet = self._laying_out = False
        self._model = TableModel(self)
        self._look = Look(self)
        self._widths = ColumnWidths(self._look)
        self._selection = RowSelection(self._model)
        self._heading = Heading(self._model, self._look, self)
        self._footnote = QLabel(ESTIMATES_NOTE, self, indent=PADDING_PX, margin=3)
        self._footnote.hide()
        self._refit = QTimer(self, singleShot=True, interval=_REFIT_DELAY_MS)

        self.setHorizontalHeader(self._heading)
        self.setModel(self._model)
        self.setSelectionModel(self._selection)
        # A header that shares the selection asks after every row of it.
        for header in (self._heading, self.verticalHeader()):
            header.setSelectionModel(QItemSelectionModel(self._model, self))
        self.setItemDelegate(CellPainter(self._model, self._look, self))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._heading.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self._heading.setSectionsClickable(sortable)
        self._heading.setSortIndicatorShown(sortable)
        self._heading.setSortIndicatorClearable(True)
        self._heading.sectionPressed.disconnect()  # Qt would select the column
        self._heading.sectionEntered.disconnect()
        self._heading.sectionHandleDoubleClicked.disconnect()
        self._follow_theme()

        self._heading.sortIndicatorChanged.connect(self._sort)
        self._heading.sectionResized.connect(self._note_drag)
        self._heading.sectionHandleDoubleClicked.connect(self._fit_column)
        self._selection.selectionChanged.connect(self._report_selection)
        self.verticalScrollBar().valueChanged.connect(self._select_in_sight)
        self.doubleClicked.connect(self._activate)
        self._refit.timeout.connect(self._widen_columns)

    @property
    def table(self) -> Table:
        return self._model.table

    def show_table(self, table: Table, keys: NDArray[Any] | None = None) -> None:
        """Keeps the sort, the scroll position and the selected keys that remain, and sends no signal."""
        headers, old_headers = ([column.header for column in shown.columns] for shown in (table, self.table))
        with self._quietly():
            if headers != old_headers:
                self._carry_sort(old_headers, headers)
            self._show(table, np.arange(len(table)) if keys is None else np.asarray(keys))
        self.setAccessibleName(table.title)
        if has_estimates(table) == self._footnote.isHidden() or headers != old_headers:
            self._footnote.setVisible(has_estimates(table))
            self.updateGeometries()
        if headers != old_headers:
            self._widths.start_over(len(headers))
            self._widen_columns()
        elif not self._refit.isActive():
            self._refit.start()  # measuring text is too slow for every step of a drag

    def whole_height_px(self) -> int:
        """With room for a scroll bar, which comes and goes with the width."""
        parts = (self.horizontalHeader(), self.horizontalScrollBar(), *[self._footnote] * has_estimates(self.table))
        rows_px = len(self.table) * self.verticalHeader().defaultSectionSize()
        return rows_px + sum(part.sizeHint().height() for part in parts) + 2 * self.frameWidth()

    def selected_keys(self) -> NDArray[Any]:
        """In the order shown."""
        return self._keys[self._model.order[self._selection.rows()]]

    def select_keys(self, keys: NDArray[Any] | Sequence[int]) -> None:
        """Selects these rows and brings one into view, with no signal. Unknown keys are passed over."""
        rows = self._rows_of(keys)
        with self._quietly():
            if len(rows):
                in_sight = rows[rows >= self.rowAt(0)]
                near = len(in_sight) and self.rowViewportPosition(int(in_sight[0])) < self.viewport().height()
                index = self._model.index(int(in_sight[0] if near else rows[0]), max(self.columnAt(0), 0))
                across = self.horizontalScrollBar().value()
                self._selection.setCurrentIndex(index, QItemSelectionModel.SelectionFlag.NoUpdate)
                self.scrollTo(index)
                self.horizontalScrollBar().setValue(across)
            self._selection.set_rows(rows, self.rowAt(0))

    def copy(self) -> None:
        """Puts the selected rows, or with none selected all, on the clipboard under their headers."""
        rows = self._selection.rows()
        copy_rows(self, self.table, self._model.order[rows] if len(rows) else self._model.order)

    def copy_actions(self, menu: QMenu) -> list[QAction]:
        selected, whole = QAction("Copy selected rows", menu), QAction("Copy whole table", menu)
        selected.setEnabled(self._selection.hasSelection())
        selected.triggered.connect(self.copy)
        whole.triggered.connect(lambda: copy_rows(self, self.table, self._model.order))
        return [selected, whole]

    def _show(self, table: Table, keys: NDArray[Any]) -> None:
        order = self._order(table)
        if len(table.columns) == len(self.table.columns) and np.array_equal(keys[order], self._keys[self._model.order]):
            self._keys = keys
            self._model.show(table, order)
            return
        selected, current = self.selected_keys(), self.currentIndex()
        current_keys = [self._key_at(current)] if current.isValid() else []
        scroll = [(bar, bar.value()) for bar in (self.horizontalScrollBar(), self.verticalScrollBar())]
        self._selection.clear()
        self._keys = keys
        self._model.show(table, order)
        self.updateGeometries()
        self._share_width()
        for row in self._rows_of(current_keys)[:1].tolist():
            index = self._model.index(row, min(current.column(), len(table.columns) - 1))
            self._selection.setCurrentIndex(index, QItemSelectionModel.SelectionFlag.NoUpdate)
        for bar, value in scroll:
            bar.setValue(value)
        self._selection.set_rows(self._rows_of(selected), self.rowAt(0))

    def _order(self, table: Table) -> Rows:
        section = self._heading.sortIndicatorSection()
        if not 0 <= section < len(table.columns):
            return np.arange(len(table))
        descending = self._heading.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        return self._model.sorted_order(table.columns[section], descending=descending)

    def _carry_sort(self, old_headers: list[str], headers: list[str]) -> None:
        """The sort follows its column to a new place, and ends if the column has gone."""
        section = self._heading.sortIndicatorSection()
        header = old_headers[section] if 0 <= section < len(old_headers) else None
        section = headers.index(header) if header in headers else -1
        self._heading.setSortIndicator(section, self._heading.sortIndicatorOrder())

    def _sort(self) -> None:
        if not self._quiet:
            with self._quietly():
                self._show(self.table, self._keys)

    def _rows_of(self, keys: NDArray[Any] | Sequence[int]) -> Rows:
        return np.flatnonzero(np.isin(self._keys, keys)[self._model.order]) if len(keys) else np.arange(0)

    def _key_at(self, index: QModelIndex) -> int:
        return int(self._keys[self._model.order[index.row()]])

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        """Marks changes as the program's own, not the user's."""
        before, self._quiet = self._quiet, True
        try:
            yield
        finally:
            self._quiet = before

    def _report_selection(self) -> None:
        if not self._quiet:
            self.selection_changed.emit(self.selected_keys())

    def _select_in_sight(self) -> None:
        if self._selection.partly_aside and not self._quiet:
            with self._quietly():
                self._selection.set_rows(self._selection.rows(), self.rowAt(0))

    def _activate(self, index: QModelIndex) -> None:
        self.row_activated.emit(self._key_at(index))

    def _widen_columns(self) -> None:
        self._widths.widen(self.table.columns, sortable=self._sortable)
        self._share_width()

    def _share_width(self) -> None:
        if len(self._widths.wanted) == len(self.table.columns):
            with self._quietly():
                self._widths.share(self)

    def _note_drag(self, section: int) -> None:
        if not self._quiet:
            self._widths.dragged.add(section)

    def _fit_column(self, section: int) -> None:
        self.setColumnWidth(section, min(self._widths.wanted[section], self.viewport().width()))

    def _follow_theme(self) -> None:
        self._look.follow(self)
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self._look.metrics.height() + 8)
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.WindowText, self._look.muted)
        palette.setColor(QPalette.ColorRole.Window, self._look.heading)
        self._footnote.setForegroundRole(QPalette.ColorRole.WindowText)
        self._footnote.setBackgroundRole(QPalette.ColorRole.Window)
        self._footnote.setAutoFillBackground(True)
        self._footnote.setPalette(palette)
        self._footnote.setFont(self._look.italic)
        self._refit.start()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self._follow_theme()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._share_width()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if dx and not self._sortable:  # a click on a pinned header would sort by the column under it
            self._heading.pinned = pinned_count(self, self.table)
            self._heading.viewport().update()
            self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        paint_pinned(self, min(self._heading.pinned, len(self.table.columns)), self._look)

    def updateGeometries(self) -> None:
        """Qt's own layout, less a strip at the foot for the note on estimates."""
        if self._laying_out:
            return
        self._laying_out = True
        bar = self.verticalScrollBar()
        position = bar.value()
        super().updateGeometries()
        if not self._footnote.isHidden():
            height = self._footnote.sizeHint().height()
            # First, or a table that fits only without the note would hide and show its scroll bar for ever.
            bar.setRange(0, max(self.verticalHeader().length() - self.viewport().height() + height, 0))
            self.setViewportMargins(0, self.viewportMargins().top(), 0, height)
            inside = self.viewport().geometry()
            self._footnote.setGeometry(inside.left(), inside.bottom() + 1, inside.width(), height)
            bar.setRange(0, max(self.verticalHeader().length() - inside.height(), 0))
            bar.setValue(position)
        self._laying_out = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self._activate(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            # With the focus here, Ctrl+C copies rows even if the window has its own use for it.
            event.setAccepted(event.matches(QKeySequence.StandardKey.Copy))
            return event.isAccepted()
        return super().event(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self.copy_actions(menu))
        menu.popup(event.globalPos())

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent) or event.type() != QEvent.Type.ToolTip:
            return super().viewportEvent(event)
        index, tip = self.indexAt(event.pos()), ""
        if index.isValid() and self._look.cell_width(*self._model.cell(index)) > self.columnWidth(index.column()):
            tip = plain_tip(cell_line(*self._model.cell(index))[:_TOOLTIP_CHARACTERS])
        QToolTip.showText(event.globalPos(), tip, self.viewport(), self.visualRect(index))
        return True
