"""The preview's columns: what each is read as, over its first cells."""

import math
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from seamargin.files.sheets.draft import Draft
from seamargin.files.sheets.exported import field_label
from seamargin.files.sheets.grid import text_of
from seamargin.files.sheets.understanding import Column, units_of
from seamargin.files.sheets.words import units
from seamargin.inputs.fleet import SHIP_FIELDS
from seamargin_gui.theme import theme_of
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.labels import plain_tip

_CHOICE_ROWS = ("Read as", "Unit")
_SAMPLE_ROWS = 20
_MOST_COLUMNS = 300
_MOST_WIDTH_DIGITS = 40


class ColumnTable(QTableWidget):
    field_chosen = Signal(str, object)
    unit_chosen = Signal(str, object)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Columns")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.choices: dict[str, tuple[ChoiceEditor, ChoiceEditor]] = {}
        """Each header's field and unit, in the order shown."""
        self._headers: list[str] = []

    def show_draft(self, draft: Draft) -> None:
        columns = {column.header: column for column in draft.understanding.columns}
        if list(columns) != self._headers:
            self._headers = list(columns)
            self._lay_out(sorted(columns.values(), key=lambda column: column.field is None)[:_MOST_COLUMNS])
        below = range(draft.understanding.header_rows.stop, draft.grid.height)
        rows = list((draft.understanding.ship_rows or below)[:_SAMPLE_ROWS])
        self.setRowCount(len(_CHOICE_ROWS) + len(rows))
        self.setVerticalHeaderLabels([*_CHOICE_ROWS, *(str(row + 1) for row in rows)])
        for position, header in enumerate(self.choices):
            self._show_choices(position, columns[header])
            for ship, cell in enumerate(draft.grid.cells(columns[header].index, rows)):
                self.setItem(len(_CHOICE_ROWS) + ship, position, _sample(draft, columns[header], ship, text_of(cell)))
            self._widen(position)

    def reveal(self, header: str) -> None:
        if header in self.choices:
            self.scrollTo(self.model().index(0, list(self.choices).index(header)), self.ScrollHint.PositionAtCenter)

    def _lay_out(self, columns: list[Column]) -> None:
        """The columns that are read come first, and keep their places while the user corrects them."""
        self.setColumnCount(0)
        self.setColumnCount(len(columns))
        self.setRowCount(len(_CHOICE_ROWS))
        self.choices = {}
        for position, column in enumerate(columns):
            header = column.header
            self.choices[header] = ChoiceEditor(f"Field of {header}"), ChoiceEditor(f"Unit of {header}")
            for row, signal in enumerate((self.field_chosen, self.unit_chosen)):
                self.choices[header][row].chosen.connect(partial(signal.emit, header))
                self.setCellWidget(row, position, self.choices[header][row])

    def _widen(self, position: int) -> None:
        items = [self.horizontalHeaderItem(position), *(self.item(row, position) for row in range(self.rowCount()))]
        texts = [*(item.text() for item in items if item), f"{self.cellWidget(0, position).property('currentText')}000"]
        width_px = self.fontMetrics().horizontalAdvance
        wanted_px = min(max(width_px(f"{text}00") for text in texts), width_px("0" * _MOST_WIDTH_DIGITS))
        self.setColumnWidth(position, max(wanted_px, self.columnWidth(position)))

    def _show_choices(self, position: int, column: Column) -> None:
        title = QTableWidgetItem(f"{'? ' if column.doubts else ''}{column.header[:200]}")
        title.setToolTip(plain_tip("\n".join((column.header[:500], *column.doubts))))
        theme = theme_of()
        title.setForeground(QColor(theme.warning if column.doubts else theme.text if column.field else theme.muted))
        self.setHorizontalHeaderItem(position, title)
        field, unit = self.choices[column.header]
        unread = "Result, left out" if column.computed else "Own column"
        field.show_options([(unread, None), *((field_label(name), name) for name in SHIP_FIELDS)], column.field)
        options = units_of(column.field)
        factor = units()[column.unit].factor if column.unit else 1
        shown = next((option.key for option in options if option.factor == factor), None)
        unit.show_options([(option.label, option.key) for option in options], shown)
        unit.setEnabled(bool(options))


def _sample(draft: Draft, column: Column, ship: int, written: str) -> QTableWidgetItem:
    """A cell as it is written, and as it is read if that differs."""
    text, colour, fleet = written[:200], theme_of().text if column.field else theme_of().muted, draft.fleet
    if column.field and ship < len(fleet) and written and fleet.values[column.field].dtype.kind == "f":
        value = float(fleet.numbers(column.field)[ship])
        if not _is_written_plainly(value, written):
            unit = getattr(SHIP_FIELDS[column.field], "unit", "")
            text += " → empty" if math.isnan(value) else f" → {round(value, 3 if value < 1000 else 0):.10g} {unit}"
        if column.field in fleet.impossible and fleet.impossible[column.field][ship]:
            text, colour = f"{text} (impossible)", theme_of().bad
    item = QTableWidgetItem(text)
    item.setForeground(QColor(colour))
    item.setToolTip(plain_tip(text))
    return item


def _is_written_plainly(value: float, written: str) -> bool:
    try:
        return math.isclose(float(written), value)
    except ValueError:
        return False
