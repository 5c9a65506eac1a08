"""The outlook's types or classes as cells to type and paste in. Each entry or paste is one undo step."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QAction, QBrush, QColor, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QSizePolicy,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from seamargin.analyses.outlook.cells import Entries, Groups, Rows, pasted
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Field, Flag, Labelled, Number
from seamargin.outlook.groups import groups_of, with_groups, without_group_edits
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.theme import theme_of
from seamargin_gui.widgets.editors import number_text
from seamargin_gui.widgets.labels import Label, heading, horizontal, plain_tip, text_button, vertical

_Keys = QKeySequence.StandardKey
_PLAIN, _ESTIMATE, _STANDING_IN, _REFUSED = range(4)
_ONE_LINE = 11
"""Characters of a header."""


class OutlookGrid(QTableWidget):
    """Refused entries stay in their cells and are tried again with the next, which may make them possible."""

    def __init__(self, document: Document, rows: Rows, names: Sequence[str], title: str, *, whole: bool) -> None:
        """Unless it is `whole`, it is a short list with fixed rows, as tall as they are."""
        super().__init__(0, len(names))
        self.document, self.rows, self.names, self._whole = document, rows, list(names), whole
        self.path = ("outlook", "groups", title)
        self.problem = Label("", lambda theme: theme.bad, wrap=True)
        self._waiting: dict[tuple[int, str], str] = {}
        self._kept: Sequence[int] | None = None
        self._shown: dict[tuple[int, int], tuple[str, int]] = {}
        self._standing_in: Mapping[str, Sequence[float]] = {}
        self.setAccessibleName(title)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setItemDelegate(_Editors([rows.fields[name] for name in names], self))
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        for column, name in enumerate(names):
            field = rows.fields[name]
            words = field.label.rsplit(" ", 1) if whole and len(field.label) > _ONE_LINE else [field.label]
            unit = getattr(field, "unit", "")
            header = QTableWidgetItem("\n".join([*words, unit] if unit else words))
            header.setToolTip(plain_tip(field.help))
            self.setHorizontalHeaderItem(column, header)
        if not whole:
            self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
            self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemChanged.connect(lambda item: self.enter({(item.row(), self.names[item.column()]): item.text()}))

    def refresh(self, standing_in: Mapping[str, Sequence[float]] | None = None) -> None:
        """`standing_in` has, by field, the values that empty cells stand for."""
        self._standing_in = self._standing_in if standing_in is None else standing_in
        refusal = self.document.refusals.get(self.path)
        if refusal is None:
            self._waiting, self._kept = {}, None
        self.problem.setText(f"{refusal.message} Esc takes it back." if refusal else "")
        self.problem.setVisible(refusal is not None)
        groups = groups_of(self.document.study)
        rows, estimated = self.rows.of(groups), {group.name for group in groups if group.estimated}
        cells = {}
        for index, row in enumerate(rows):
            for column, name in enumerate(self.names):
                field, value = self.rows.fields[name], row[name]
                look = _ESTIMATE if row["name"] in estimated and name in self.rows.borrowed else _PLAIN
                if value is None and index < len(self._standing_in.get(name, ())):
                    value, look = self._standing_in[name][index], _STANDING_IN
                cells[index, column] = _text(field, value), look
        cells |= {(row, self.names.index(name)): (text, _REFUSED) for (row, name), text in self._waiting.items()}
        self._show(cells)

    def enter(self, entries: Entries, kept: Sequence[int] | None = None) -> None:
        for row, name in entries:
            self._shown.pop((row, self.names.index(name)), None)
        waiting, kept = {**self._waiting, **entries}, kept or self._kept
        label = f"Change {self.rows.fields[next(iter(entries))[1]].label}" if len(entries) == 1 else "Change cells"
        try:
            self.change(label, lambda groups: self.rows.entered(groups, waiting, kept))
        except InputError as error:
            self._waiting, self._kept = waiting, kept
            self.document.refuse(self.path, str(error))

    def change(self, label: str, change: Callable[[Groups], Groups]) -> None:
        self.document.change(label, lambda study: with_groups(study, change(groups_of(study))))

    def add_row(self) -> None:
        last = len(self.rows.of(groups_of(self.document.study))) - 1
        row = self.currentRow() if 0 <= self.currentRow() <= last else last
        self.change(f"Add {self.rows.noun}", lambda groups: self.rows.with_copy(groups, row))
        self.go_to(row + 1, self.names.index(self.rows.key[-1]))
        self.setFocus()

    def remove_rows(self) -> None:
        if not (chosen := {index.row() for index in self.selectedIndexes()}):
            raise InputError(f"Select a cell of each {self.rows.noun} that is to go.")
        self.change(f"Remove {self.rows.noun}", lambda groups: self.rows.without(groups, chosen))

    def copy(self, *, everything: bool = False) -> None:
        """Everything comes with its headers, and so can be pasted back as the whole table."""
        chosen = list(self._shown) if everything else [(each.row(), each.column()) for each in self.selectedIndexes()]
        rows, columns = sorted({row for row, _ in chosen}), sorted({column for _, column in chosen})
        lines = [[self.rows.fields[name].label for name in self.names]] if everything else []
        # A default that was pasted back would no longer follow what it comes from.
        texts = {at: text for at, (text, look) in self._shown.items() if not (everything and look == _STANDING_IN)}
        lines += [[texts.get((row, at), "").replace("\u202f", "") for at in columns] for row in rows]
        QGuiApplication.clipboard().setText("".join("\t".join(line) + "\n" for line in lines))

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text().strip("\r\n")
        if text and "\t" not in text and "\n" not in text:
            self._fill(text)
            return
        corner = min(((each.row(), each.column()) for each in self.selectedIndexes()), default=(0, 0))
        self.enter(*pasted(text, self.rows, groups_of(self.document.study), self.names, corner))

    def event(self, event: QEvent) -> bool:
        # The window would take Ctrl+V for a pasted fleet, and F2 to rename a design.
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and (event.matches(_Keys.Paste) or event.key() == Qt.Key.Key_F2):
            event.accept()
            return True
        if event.type() == QEvent.Type.PaletteChange and getattr(self, "_shown", None):
            cells, self._shown = self._shown, {}
            self._show(cells)
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_Keys.Paste):
            with reporting(self, "Nothing was pasted."):
                self.paste()
        elif event.matches(_Keys.Copy):
            self.copy()
        elif event.key() == Qt.Key.Key_Delete:
            self._fill("")
        elif event.key() == Qt.Key.Key_Escape:
            self.document.withdraw(self.path)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.state() != self.State.EditingState:  # or else the editor is about to close
                self.go_to(self.currentRow() + 1, self.currentColumn())
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint == QStyledItemDelegate.EndEditHint.SubmitModelCache:  # by Enter
            self.go_to(self.currentRow() + 1, self.currentColumn())

    def go_to(self, row: int, column: int) -> None:
        alone = QItemSelectionModel.SelectionFlag.ClearAndSelect
        self.setCurrentCell(min(row, self.rowCount() - 1), max(column, 0), alone)

    def _editable(self, name: str) -> bool:
        return self._whole or name != "name"

    def _fill(self, text: str) -> None:
        cells = ((each.row(), self.names[each.column()]) for each in self.selectedIndexes())
        if entries := {(row, name): text for row, name in cells if self._editable(name)}:
            self.enter(entries)

    def _show(self, cells: dict[tuple[int, int], tuple[str, int]]) -> None:
        theme, count, grew = theme_of(self), max(row for row, _ in cells) + 1, False
        with QSignalBlocker(self):
            self.setRowCount(count)
            for (row, column), (text, look) in cells.items():
                if self._shown.get((row, column)) == (text, look):
                    continue
                grew = grew or len(text) > len(self._shown.get((row, column), ("", 0))[0])
                if (item := self.item(row, column)) is None:
                    self.setItem(row, column, item := self._item(self.names[column]))
                font = self.font()
                font.setItalic(look in (_ESTIMATE, _STANDING_IN))
                item.setText(text)
                item.setFont(font)
                item.setForeground(QColor(theme.muted if look == _STANDING_IN else theme.text))
                item.setBackground(QColor(theme.refused_paper) if look == _REFUSED else QBrush())
        self._shown = cells
        for column in range(0 if self._whole else 1, len(self.names)) if grew else ():
            self.resizeColumnToContents(column)
        if not self._whole:
            rows_px = min(count, 14) * self.verticalHeader().defaultSectionSize()
            self.setFixedHeight(rows_px + self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth())

    def _item(self, name: str) -> QTableWidgetItem:
        item = QTableWidgetItem()
        if isinstance(self.rows.fields[name], Number):
            item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if not self._editable(name):
            item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
        return item


class _Editors(QStyledItemDelegate):
    def __init__(self, fields: Sequence[Field], parent: QWidget) -> None:
        super().__init__(parent)
        self._fields = fields

    def createEditor(
        self, parent: QWidget, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QWidget:
        field = self._fields[index.column()]
        if not isinstance(field, Choice | Flag):
            return super().createEditor(parent, option, index)
        editor = QComboBox(parent)
        editor.addItems([each.label for each in field.options] if isinstance(field, Choice) else ["no", "yes"])
        return editor


def _text(field: Field, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(field, Number):
        return number_text(value, field) if isinstance(value, int | float) else ""
    return value.label if isinstance(value, Labelled) else str(value)


class GridPage(QWidget):
    def __init__(self, document: Document, rows: Rows, title: str) -> None:
        super().__init__()
        self._document = document
        self.grid = grid = OutlookGrid(document, rows, list(rows.fields), title, whole=True)
        grid.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._tools = horizontal(spacing=4)
        self._tools.addWidget(heading(title), 1)
        self.add = self._tool(f"Add {rows.noun}", "A copy of the current row, without ships", grid.add_row)
        self.remove = self._tool(f"Remove {rows.noun}", "The rows of the selected cells", grid.remove_rows)
        self.copy = self._tool(
            f"Copy {title.lower()}", "All rows with the headers, for a spreadsheet", lambda: grid.copy(everything=True)
        )
        self.paste = self._tool(
            f"Paste {title.lower()}", "At the selection; with all the headers, in place of all rows", grid.paste
        )
        column = vertical(self, spacing=3)
        column.addLayout(self._tools)
        column.addWidget(grid, 1)
        column.addWidget(grid.problem)

    def add_reset(self) -> QAction:
        reset = partial(self._document.change, "Reset types and classes", without_group_edits)
        return self._tool("Reset both", "Drop all edits of types and classes", reset)

    def _tool(self, text: str, hint: str, work: Callable[[], object]) -> QAction:
        def run() -> None:
            with reporting(self, f"{text}: nothing was changed."):
                work()

        action = QAction(text, self)
        action.triggered.connect(lambda: run())
        button = text_button(text, hint, action.trigger)
        action.enabledChanged.connect(button.setEnabled)
        self.grid.addAction(action)
        self._tools.addWidget(button)
        return action
