"""The dialog that shows what was understood of a sheet, where that can be corrected."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHeaderView,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QWidget,
)

from seamargin.analyses.fleet.ships import problems_table
from seamargin.files.sheets.delimited import ENCODINGS
from seamargin.files.sheets.draft import Draft, ListedType, SheetFile
from seamargin.files.sheets.understanding import Corrections, Place
from seamargin.inputs.kinds import ShipType
from seamargin_gui.background import wait_for
from seamargin_gui.dialogs import reporting
from seamargin_gui.importing import memory
from seamargin_gui.importing.column_table import ColumnTable
from seamargin_gui.theme import theme_of
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.labels import Label, heading, horizontal, muted, vertical
from seamargin_gui.widgets.table_view import TableView

_NUMBER_STYLES = {".": "1,234.5", ",": "1.234,5"}
TYPE_OPTIONS = [(each.label, each.value) for each in ShipType]
_MOST_NAMES = 200
_SIZE = QSize(1180, 660)
_HOW_TO_ANSWER = "Choose the right entry to settle a question. Those left open are listed with the fleet's problems."


def _some(names: list[str], most: int = 12) -> str:
    return ", ".join(name[:24] for name in names[:most]) + f" and {len(names) - most:,} more" * (len(names) > most)


class SheetChoices(QWidget):
    def __init__(self, file: SheetFile) -> None:
        super().__init__()
        self._sheets = [(grid.name or f"Table {index + 1}", index) for index, grid in enumerate(file.grids)]
        self.sheet, self.turned = ChoiceEditor(), ChoiceEditor()
        self.header_row = QSpinBox(minimum=1)
        self.header_row.setKeyboardTracking(False)
        self.decimal_mark, self.encoding, self.ship_type = ChoiceEditor(), ChoiceEditor(), ChoiceEditor()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(2)
        self._header_label = muted("Header row")
        for column, (label, editor, stretch) in enumerate(
            (
                (muted("Sheet"), self.sheet, 3),
                (muted("Layout"), self.turned, 3),
                (self._header_label, self.header_row, 2),
                (muted("Numbers"), self.decimal_mark, 4),
                (muted("Encoding"), self.encoding, 5),
                (muted("Type, for ships with none"), self.ship_type, 4),
            )
        ):
            editor.setAccessibleName(label.text())
            self._grid.addWidget(label, 0, column)
            self._grid.addWidget(editor, 1, column)
            self._grid.setColumnStretch(column, stretch)

    def show_draft(self, draft: Draft) -> None:
        place, corrections = draft.place, draft.corrections
        self.sheet.show_options(self._sheets, place.sheet)
        self.sheet.setEnabled(len(self._sheets) > 1)
        self.turned.show_options([("Ships in rows", False), ("Ships in columns", True)], place.ships_in_columns)
        self._header_label.setText("Header column" if place.ships_in_columns else "Header row")
        self.header_row.blockSignals(True)
        self.header_row.setMaximum(draft.grid.height)
        self.header_row.setValue(place.header_row + 1)
        self.header_row.blockSignals(False)
        marks = {column.decimal_mark for column in draft.understanding.fields.values()}
        found = f"Found: {_NUMBER_STYLES[min(marks)]}" if len(marks) == 1 else "By column"
        styles = [(style, mark) for mark, style in _NUMBER_STYLES.items()]
        self.decimal_mark.show_options(
            [("Automatic" if corrections.decimal_mark else found, None), *styles], corrections.decimal_mark
        )
        encoding = draft.grid.encoding
        found = f"Found: {ENCODINGS[encoding]}" if encoding else "The workbook's own"
        encodings = [(label, key) for key, label in ENCODINGS.items() if encoding]
        self.encoding.show_options(
            [("Automatic" if encoding and corrections.encoding else found, None), *encodings], corrections.encoding
        )
        self.encoding.setEnabled(encoding is not None)
        self.ship_type.show_options([("None", None), *TYPE_OPTIONS], corrections.ship_type)


class TypeTable(QTableWidget):
    type_chosen = Signal(str, object)

    def __init__(self) -> None:
        super().__init__(0, 3)
        self.setAccessibleName("Ship types")
        self.setHorizontalHeaderLabels(["In the sheet", "Ships", "Read as"])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.choices: dict[str, ChoiceEditor] = {}
        self._names: set[str] = set()

    def show_types(self, types: list[ListedType]) -> None:
        """The rows keep their places while the names stay the same."""
        by_name = {each.name: each for each in types}
        if by_name.keys() != self._names:
            self._names = set(by_name)
            self.choices = {each.name: ChoiceEditor(f"Type of {each.name}") for each in types[:_MOST_NAMES]}
            self.setRowCount(0)
            self.setRowCount(len(self.choices))
            for row, (name, choice) in enumerate(self.choices.items()):
                choice.chosen.connect(partial(self.type_chosen.emit, name))
                self.setCellWidget(row, 2, choice)
        for row, (name, choice) in enumerate(self.choices.items()):
            listed = by_name[name]
            item = QTableWidgetItem(f"{'? ' if listed.in_doubt else ''}{name[:200]}")
            item.setForeground(QColor(theme_of().warning if listed.in_doubt else theme_of().text))
            self.setItem(row, 0, item)
            self.setItem(row, 1, QTableWidgetItem(f"{listed.ships:,}"))
            choice.show_options([("No reference line", None), *TYPE_OPTIONS], listed.key)


class Preview(QDialog):
    def __init__(self, parent: QWidget, file: SheetFile, draft: Draft, *, verb: str, recalled: bool) -> None:
        super().__init__(parent)
        self._file, self.draft, self._verb = file, draft, verb
        self.setWindowTitle(f"{verb} {file.source}")
        self.sheet, self.columns, self.types = SheetChoices(file), ColumnTable(), TypeTable()
        self.questions = QListWidget()
        self.questions.setWordWrap(True)
        self.questions.setAccessibleName("Questions")
        self.questions.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.problems, self._tabs, self._summary = TableView(sortable=True), QTabWidget(), heading("")
        self.notice = Label("Your corrections to a sheet with these headers were applied.", lambda theme: theme.accent)
        self.forget = QPushButton("Forget them", autoDefault=False)
        self.remember = QCheckBox("Remember corrections for sheets with these headers")
        self.remember.setChecked(True)
        self.all_sheets, self._unused = QCheckBox(), muted(wrap=True)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = self._buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out()
        self.go.setDefault(True)
        self._connect()
        self._announce(recalled)
        self._show_draft()
        if draft.fleet.problems and not draft.questions:
            self._tabs.setCurrentWidget(self.problems)
        self.resize(parent.screen().availableSize().boundedTo(parent.size()).boundedTo(_SIZE))

    def accept(self) -> None:
        draft = self.draft
        corrected = draft.corrections != Corrections() or draft.place != self._file.guessed_place()
        if self.remember.isChecked():
            with reporting(self, "The corrections hold for this sheet, but could not be remembered."):
                if corrected:
                    memory.remember(self._file, draft.place, draft.corrections)
                elif not self.notice.isHidden():
                    memory.forget(self._file, draft.place)
        super().accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in the header row's field only ends the number."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or not self.sheet.header_row.hasFocus():
            super().keyPressEvent(event)

    def _lay_out(self) -> None:
        top, lower, foot = horizontal(spacing=8), horizontal(spacing=8), horizontal(spacing=8)
        top.addWidget(self._summary, 1)
        top.addWidget(self.notice)
        top.addWidget(self.forget)
        self._tabs.addTab(self.questions, "")
        self._tabs.addTab(self.problems, "")
        lower.addWidget(self._tabs, 5)
        lower.addWidget(self.types, 3)
        foot.addWidget(self.remember, 1)
        foot.addWidget(self._buttons)
        page = vertical(self, spacing=8)
        page.setContentsMargins(12, 10, 12, 10)
        page.addLayout(top)
        page.addWidget(self._unused)
        page.addWidget(self.sheet)
        page.addWidget(self.all_sheets)
        page.addWidget(self.columns, 5)
        page.addLayout(lower, 4)
        page.addWidget(muted(_HOW_TO_ANSWER, wrap=True))
        page.addLayout(foot)

    def _connect(self) -> None:
        sheet, file = self.sheet, self._file
        sheet.sheet.chosen.connect(lambda index: self._move(lambda: file.guessed_place(index)))
        sheet.turned.chosen.connect(lambda turned: self._move(lambda: file.guessed_place(sheet.sheet.value, turned)))
        sheet.header_row.valueChanged.connect(
            lambda row: self._move(lambda: replace(self.draft.place, header_row=row - 1))
        )
        sheet.decimal_mark.chosen.connect(lambda mark: self._correct(decimal_mark=mark))
        sheet.encoding.chosen.connect(lambda encoding: self._correct(encoding=encoding))
        sheet.ship_type.chosen.connect(lambda key: self._correct(ship_type=key))
        self.columns.field_chosen.connect(self._choose_field)
        self.columns.unit_chosen.connect(
            lambda header, unit: self._correct(units={**self.draft.corrections.units, header: unit})
        )
        self.types.type_chosen.connect(
            lambda name, key: self._correct(types={**self.draft.corrections.types, name: key})
        )
        self.questions.currentItemChanged.connect(self._reveal)
        self.forget.clicked.connect(self._forget)
        self.all_sheets.clicked.connect(self._show_draft)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def _choose_field(self, header: str, name: str | None) -> None:
        place = self.draft.place
        self._read_again(lambda: place, self.draft.corrections.with_field(header, name))

    def _correct(self, **changes: Any) -> None:
        place = self.draft.place
        self._read_again(lambda: place, replace(self.draft.corrections, **changes))

    def _move(self, find_place: Callable[[], Place]) -> None:
        self._read_again(find_place, self.draft.corrections)

    def _forget(self) -> None:
        with reporting(self, "The corrections were not forgotten."):
            if found := memory.recalled(self._file):
                memory.forget(self._file, found[0])
            self._announce(False)
            self._read_again(self._file.guessed_place, Corrections())

    def _read_again(self, find_place: Callable[[], Place], corrections: Corrections) -> None:
        with reporting(self, "The sheet cannot be read that way."):
            self.draft = wait_for(
                self, "Reading the sheet again…", lambda report: self._file.draft(find_place(), corrections, report)
            )
        self._show_draft()

    def _announce(self, recalled: bool) -> None:
        self.notice.setVisible(recalled)
        self.forget.setVisible(recalled)

    def _show_draft(self) -> None:
        draft, fleet = self.draft, self.draft.fleet
        ships = f"{len(fleet):,} ship{'' if len(fleet) == 1 else 's'}"
        self._summary.setText(
            f"{ships}. Columns read: {len(fleet.columns)}; kept as your own: {len(fleet.own_columns)}."
            + " Only this sheet is shown." * self.all_sheets.isChecked()
        )
        self._unused.setText(f"Not used: {_some(list(fleet.own_columns))}.")
        self._unused.setVisible(bool(fleet.own_columns))
        alike = self._file.like_sheets(draft)
        self.all_sheets.setText(f"Also read the sheets like this one: {_some(alike, 4)}".replace("&", "&&"))
        self.all_sheets.setVisible(bool(alike))
        self.all_sheets.setChecked(self.all_sheets.isChecked() and bool(alike))
        self.sheet.show_draft(draft)
        self.columns.show_draft(draft)
        self.types.show_types(draft.listed_types)
        self.types.setVisible(bool(draft.listed_types))
        self.problems.show_table(problems_table(fleet.problems))
        self.questions.clear()
        for question in draft.questions:
            text = f"{question.column[:80]}: {question.message}" if question.column else question.message
            item = QListWidgetItem(text, self.questions)
            item.setData(Qt.ItemDataRole.UserRole, question.column)
            item.setForeground(QColor(theme_of().warning))
        if not draft.questions:
            text = "None, but see the problems." if fleet.problems else "Nothing is in doubt."
            QListWidgetItem(text, self.questions).setFlags(Qt.ItemFlag.NoItemFlags)
        self._tabs.setTabText(0, f"Questions ({len(draft.questions)})")
        self._tabs.setTabText(1, f"Problems ({len(fleet.problems):,})")
        self.go.setText(f"{self._verb} {'all these sheets' if self.all_sheets.isChecked() else ships}")
        self.go.setEnabled(draft.has_ships)

    def _reveal(self, item: QListWidgetItem | None) -> None:
        if item is not None and (header := item.data(Qt.ItemDataRole.UserRole)):
            self.columns.reveal(header)
