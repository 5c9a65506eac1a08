"""What the dialogs for a scatter table and a measured curve share: typing, pasting and importing cells."""

from collections.abc import Callable, Iterable
from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QWidget

from seamargin.files.sheets.formats import file_content
from seamargin.files.sheets.read import naming, source_name
from seamargin.files.sheets.small_tables import Rows, pasted_rows, tables_in
from seamargin.inputs.errors import InputError
from seamargin_gui.background import Cancelled, wait_for
from seamargin_gui.dialogs import path_to_open
from seamargin_gui.widgets.cell_grid import CellGrid
from seamargin_gui.widgets.labels import Label, horizontal, muted, text_button, vertical

REMOVED = 2
"""The dialog's result when the user removes the table."""
_SHEETS = "Tables (*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt)"


class TableDialog(QDialog):
    """The study is not touched until the dialog is accepted."""

    def __init__(self, parent: QWidget, title: str, guide: str, grid: CellGrid, *, removable: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.grid, self.status = grid, Label(wrap=True)
        self.tools, self.body = horizontal(spacing=6), horizontal(spacing=8)
        self.paste = self.add_tool("&Paste table", "Replace all cells with those copied.", self._paste_whole)
        self.from_file = self.add_tool("&Import…", "Replace all cells from a workbook or a CSV file.", self._import)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.remove = buttons.addButton("&Remove from study", QDialogButtonBox.ButtonRole.ResetRole)
        self.remove.setEnabled(removable)
        self.remove.clicked.connect(lambda: self.done(REMOVED))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.column = vertical(self, spacing=6)
        self.column.setContentsMargins(10, 10, 10, 10)
        self.column.addWidget(muted(guide, wrap=True))
        self.column.addLayout(self.tools)
        self.column.addLayout(self.body, 1)
        self.column.addWidget(self.status)
        self.column.addWidget(buttons)
        grid.edited.connect(self.check)
        grid.paste_wanted.connect(self._paste_at_cursor)

    def take(self, tables: Iterable[Rows], source: str) -> None:
        """Fills the grid from whole tables, or raises InputError and leaves it alone."""
        raise NotImplementedError

    def review(self) -> tuple[str, bool]:
        """Reads the grid, or raises InputError. Returns what to tell the user, and whether that is a warning."""
        raise NotImplementedError

    def add_tool(self, text: str, hint: str, work: Callable[[], object]) -> QPushButton:
        button = text_button(text, hint, lambda: self._attempt(work))
        button.setAutoDefault(False)
        self.tools.addWidget(button)
        return button

    def check(self) -> None:
        self.ok.setEnabled(False)
        self._attempt(self._show_review)

    def accept(self) -> None:
        self.ok.setFocus()  # hands in a cell that is still being typed
        self.check()
        if self.ok.isEnabled():
            super().accept()

    def _show_review(self) -> None:
        text, warning = self.review()
        self.status.setText(text)
        self.status.set_tone(lambda theme: theme.warning if warning else theme.text)
        self.ok.setEnabled(True)

    def _attempt(self, work: Callable[[], object]) -> None:
        try:
            work()
        except Cancelled:
            pass
        except InputError as error:
            self.status.setText(str(error))
            self.status.set_tone(lambda theme: theme.bad)

    def _paste_whole(self) -> None:
        self.take([pasted_rows(QGuiApplication.clipboard().text())], "")

    def _paste_at_cursor(self) -> None:
        def paste() -> None:
            rows = pasted_rows(QGuiApplication.clipboard().text())
            if self.grid.at_corner and len(rows) > 1 and len(rows[0]) > 1:
                self.take([rows], "")
            else:
                self.grid.write(rows, max(self.grid.currentRow(), 0), max(self.grid.currentColumn(), 0))

        self._attempt(paste)

    def _import(self) -> None:
        if path := path_to_open(self, "Import a table", None, _SHEETS):
            self._read(path)

    def _read(self, path: Path) -> None:
        name = source_name(path)
        with naming(name):
            self.take(wait_for(self, f"Reading {name}…", lambda _: list(tables_in(file_content(path)))), name)
