"""A field of the study in a form: its label, its editor, its unit, and what is wrong with it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from seamargin.analyses.common import unit_in
from seamargin.inputs.edits import typed_value
from seamargin.inputs.errors import FieldPath, InputError
from seamargin.inputs.fields import MONEY, Field, Number
from seamargin_gui.document import Document
from seamargin_gui.widgets.editors import ChoiceEditor, NumberEditor, Slider, TextEditor, number_text, step_of
from seamargin_gui.widgets.labels import Label, muted, set_plain_tip

Options = Callable[[], Sequence[tuple[str, object]]]
LABEL, SLIDER, EDITOR, UNIT = range(4)


class FieldRow(QObject):
    """`path_of` is asked each time, so that one row can serve whichever design or sea is chosen."""

    editor: QWidget

    def __init__(self, document: Document, field: Field, path_of: Callable[[], FieldPath], editor: QWidget) -> None:
        super().__init__(editor)
        self.document, self.field, self._path_of, self.editor = document, field, path_of, editor
        self.label = Label(field.label)
        self.problem = Label("", lambda theme: theme.bad, wrap=True)
        self._cautions: list[str] | None = None
        editor.setAccessibleName(field.label)
        editor.setAccessibleDescription(f"{field.label}: {field.help}")

    @property
    def path(self) -> FieldPath:
        return self._path_of()

    def place(self, grid: QGridLayout) -> None:
        row = grid.rowCount()
        self._place(grid, row)
        grid.addWidget(self.problem, row + 1, LABEL, 1, 4)
        self.problem.hide()

    def _place(self, grid: QGridLayout, row: int) -> None:
        grid.addWidget(self.label, row, LABEL)
        grid.addWidget(self.editor, row, SLIDER, 1, 3)

    def refresh(self) -> None:
        path = self.path
        refusal = self.document.refusals.get(path)
        if refusal or not self.problem.isHidden():
            self.problem.setText(refusal.message if refusal else "")
            self.problem.setVisible(refusal is not None)
        cautions = [caution for caution in self.document.result.cautions if caution.path == path and caution.design]
        if (messages := [caution.text for caution in cautions]) != self._cautions:
            self._cautions = messages
            self.label.set_tone(lambda theme: theme.warning if messages else theme.text)
            for widget in (self.label, self.editor):
                set_plain_tip(widget, "\n".join([self.field.help, *messages]))
        self._show(typed_value(self.document.study, path), refused=refusal is not None)

    def _show(self, value: object, *, refused: bool) -> None:
        raise NotImplementedError

    def _set(self, value: object, gesture: object = None) -> bool:
        return self.document.edit(f"Change {self.field.label}", self.path, value, gesture)


class TextRow(FieldRow):
    editor: TextEditor

    def __init__(
        self, document: Document, field: Field, path_of: Callable[[], FieldPath], editor: TextEditor | None = None
    ) -> None:
        super().__init__(document, field, path_of, editor or TextEditor())
        self._entered: tuple[FieldPath, object] | None = None
        """The value that the typed text stands for. While the study has it, the text is left as typed."""
        self._before: tuple[object, object] = (None, None)
        self.editor.entered.connect(self._enter)
        self.editor.escaped.connect(self._escape)
        self.editor.editingFinished.connect(self._tidy)

    def _read(self, text: str) -> object:
        return text.strip()

    def _enter(self, text: str) -> None:
        path, gesture = self.path, self.editor.gesture
        if self._before[0] is not gesture:
            self._before = (gesture, typed_value(self.document.study, path))
        try:
            value = self._read(text)
        except InputError as error:
            self._roll_back(path, gesture)
            self.document.refuse(path, str(error))
            return
        self._entered = (path, value)
        if not self._set(value, gesture):
            refusal = self.document.refusals[path]
            self._roll_back(path, gesture)
            self.document.refuse(path, refusal.message, refusal.value)

    def _roll_back(self, path: FieldPath, gesture: object) -> None:
        """On the way to 900000 the study took 9000, which the user never meant."""
        self._entered = (path, self._before[1])
        if typed_value(self.document.study, path) != self._before[1]:
            self._set(self._before[1], gesture)

    def _tidy(self) -> None:
        if self.editor.isVisible():  # a field also loses the focus when its record is removed
            self.refresh()

    def _escape(self) -> None:
        self.document.withdraw(self.path)
        self.refresh()

    def _show(self, value: object, *, refused: bool) -> None:
        self.editor.mark_refused(refused)
        being_typed = self.editor.gesture is not None and self._entered == (self.path, value)
        text, estimate = self._texts(value)
        self.editor.show_text(self.editor.text() if refused or being_typed else text, estimate)

    def _texts(self, value: object) -> tuple[str, str]:
        return str(value or ""), ""


class DateRow(TextRow):
    def _read(self, text: str) -> object:
        return self.field.check(text) if text.strip() else None

    def _texts(self, value: object) -> tuple[str, str]:
        return str(value or ""), "yyyy-mm-dd"


class NumberRow(TextRow):
    editor: NumberEditor
    field: Number

    def __init__(
        self,
        document: Document,
        field: Number,
        path_of: Callable[[], FieldPath],
        *,
        cleared: object = ...,
        slider: Slider | None = None,
    ) -> None:
        """`cleared` is what an empty field means: None for the estimate, a default, or `...` if it is needed."""
        super().__init__(document, field, path_of, NumberEditor())
        self._cleared, self.slider, self._unit = cleared, slider, muted()
        self.editor.setFixedWidth(self.editor.fontMetrics().horizontalAdvance("0" * 8) + 10)
        self.editor.stepped.connect(self._step)
        if slider is not None:
            slider.setAccessibleName(field.label)
            slider.dragged.connect(lambda value: self._nudge(value, slider.gesture))
            slider.sliderReleased.connect(self._escape)

    def _place(self, grid: QGridLayout, row: int) -> None:
        grid.addWidget(self.label, row, LABEL, 1, 1 if self.slider else 2)
        if self.slider:
            grid.addWidget(self.slider, row, SLIDER)
        grid.addWidget(self.editor, row, EDITOR, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(self._unit, row, UNIT)

    def _read(self, text: str) -> object:
        if text.strip():
            return self.field.parse(text)
        if self._cleared is ...:
            raise InputError(f"{self.field.label} is needed and has no estimate.")
        if MONEY in self.field.unit and isinstance(self._cleared, float):
            # Defaults are in US dollars.
            return float(f"{self._cleared * self.document.study.market.per_usd:.8g}")
        return self._cleared

    def _standing(self) -> float | None:
        """The value in force: typed, or else estimated."""
        value = typed_value(self.document.study, self.path)
        return float(value) if isinstance(value, int | float) else self.document.result.estimate(self.path)

    def _step(self, steps: int) -> None:
        if (value := self._standing()) is not None:
            step = step_of(self.field, value)
            wanted = round((round(value / step) + steps) * step, 9)
            self._nudge(min(max(wanted, self.field.low), self.field.high), self)

    def _nudge(self, value: float, gesture: object) -> None:
        if not self._set(value, gesture):
            self.editor.show_text(number_text(value, self.field))

    def _texts(self, value: object) -> tuple[str, str]:
        self._unit.setText(unit_in(self.document.study, self.field.unit))
        standing = self._standing()
        if self.slider is not None and standing is not None:
            self.slider.show_value(standing, self.path)
        estimate = self.document.result.estimate(self.path)
        if estimate is not None:
            return "", number_text(estimate, self.field, typed=False)
        if value == self._cleared and isinstance(value, int | float) and self.path[0] == "designs":
            return "", number_text(value, self.field)
        return number_text(standing, self.field), ""


class ChoiceRow(FieldRow):
    editor: ChoiceEditor

    def __init__(self, document: Document, field: Field, path_of: Callable[[], FieldPath], options: Options) -> None:
        super().__init__(document, field, path_of, ChoiceEditor())
        self._options = options
        self.editor.chosen.connect(self._set)

    def _show(self, value: object, *, refused: bool) -> None:
        if not refused:
            self.editor.show_options(self._options(), value)


class FlagRow(FieldRow):
    editor: QCheckBox

    def __init__(self, document: Document, field: Field, path_of: Callable[[], FieldPath]) -> None:
        super().__init__(document, field, path_of, QCheckBox(field.label))
        self.label.setParent(self.editor)
        self.label.hide()
        self.editor.clicked.connect(self._set)

    def _place(self, grid: QGridLayout, row: int) -> None:
        grid.addWidget(self.editor, row, LABEL, 1, 4)

    def _show(self, value: object, *, refused: bool) -> None:
        self.editor.setChecked(bool(value))
