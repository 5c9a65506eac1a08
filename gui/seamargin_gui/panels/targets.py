"""The list of the study's targets, and the fields of the chosen one."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from seamargin.analyses.design.scorecard import target_words
from seamargin.design.scorecard import KEY_FIGURES, Scorecard, suggested_targets, target_like_base
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.fields import Number
from seamargin.inputs.record import declared_fields, replaced_at
from seamargin.inputs.requirements import FIGURE_KEYS, MOST_TARGETS, Target, level_field
from seamargin.quantities import Quantity
from seamargin_gui.document import Document
from seamargin_gui.panels.overview import Entry, ListBar, Overview
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.field_rows import NumberRow
from seamargin_gui.widgets.form import Form
from seamargin_gui.widgets.labels import text_button, vertical

_PATH = ("requirements", "targets")
_LEVEL = declared_fields(Target)["value"]


class Targets(QWidget):
    """`card_of` gives the latest scorecard, from whose base design a new target takes its number."""

    def __init__(self, document: Document, card_of: Callable[[], Scorecard | None]) -> None:
        super().__init__()
        self._document, self._card_of, self._wanted = document, card_of, 0
        self.list = Overview("Targets", 10)
        self.list.chosen.connect(self._choose)
        self.bar = ListBar()
        self.add = self.bar.add("add", "Add target", "Add a target", self._add)
        self.remove = self.bar.add("remove", "Remove target", "Remove the chosen target", self._remove)
        self.list.addActions(self.bar.actions())
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.start = text_button("Edit the suggested targets", "Makes them the study's own.", self._start)
        self.figure = ChoiceEditor("Figure")
        self.figure.chosen.connect(self._set_figure)
        self._fields = QWidget()
        self._fields_column = vertical(self._fields, spacing=3)
        self._fields_column.addWidget(self.figure)
        self._form: Form | None = None
        self.level: NumberRow | None = None
        column = vertical(self, spacing=3)
        for widget in (self.start, self.list, self.bar, self._fields):
            column.addWidget(widget)

    def refresh(self) -> None:
        targets = self._targets()
        self.start.setVisible(not targets)
        self.list.setVisible(bool(targets))
        self._fields.setVisible(bool(targets))
        self.add.setEnabled(len(targets) < MOST_TARGETS)
        self.remove.setEnabled(bool(targets))
        if not targets:
            return
        entries = [Entry(KEY_FIGURES[target.figure].label, target_words(target)) for target in targets]
        self.list.show_entries(entries, self._index())
        chosen = targets[self._index()].figure
        self.figure.show_options([(field.label, key) for key, field in KEY_FIGURES.items()], chosen)
        self._show_fields(KEY_FIGURES[chosen])

    def _show_fields(self, figure: Quantity) -> None:
        assert isinstance(_LEVEL, Number)
        field = replace(_LEVEL, unit=figure.unit, decimals=figure.decimals or 0)
        if self._form is None or self.level is None:
            self._form = _TargetForm(self._document, Target, self._path, ["bound"])
            self.level = NumberRow(self._document, field, self._level_path)
            self.level.editor.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 10) + 10)
            self._form.add_row(self.level)
            self._fields_column.addWidget(self._form)
            self._form.follow(self.figure)
        self.level.field = field
        self._form.refresh()

    def _targets(self) -> tuple[Target, ...]:
        return self._document.study.requirements.targets

    def _index(self) -> int:
        return max(min(self._wanted, len(self._targets()) - 1), 0)

    def _path(self) -> FieldPath:
        return (*_PATH, self._index())

    def _level_path(self) -> FieldPath:
        targets = self._targets()
        return (*self._path(), level_field(targets[self._index()].figure) if targets else "value")

    def _base_figures(self) -> dict[str, float]:
        card = self._card_of()
        return dict(card.base_figures) if card else {}

    def _choose(self, row: int) -> None:
        self._wanted = row
        self._document.withdraw()
        self.refresh()

    def _start(self) -> None:
        self._set("Add targets", suggested_targets(self._base_figures()))
        self.list.setFocus()

    def _add(self) -> None:
        targets = self._targets() or suggested_targets(self._base_figures())
        unused = next((key for key in FIGURE_KEYS if all(target.figure != key for target in targets)), FIGURE_KEYS[0])
        self._wanted = len(targets)
        self._set("Add target", (*targets, target_like_base(unused, self._base_figures())))

    def _remove(self) -> None:
        targets, index = self._targets(), self._index()
        self._set("Remove target", targets[:index] + targets[index + 1 :])

    def _set_figure(self, figure: str) -> None:
        if figure != self._targets()[self._index()].figure:
            target = target_like_base(figure, self._base_figures())
            self._set("Change target", replaced_at(self._targets(), (self._index(),), target))

    def _set(self, label: str, targets: tuple[Target, ...]) -> None:
        self._document.apply(label, replaced_at(self._document.study, _PATH, targets))


class _TargetForm(Form):
    def refresh(self) -> None:
        if self._document.study.requirements.targets:  # the last one may just have gone
            super().refresh()
