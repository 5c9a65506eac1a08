"""One editor for each kind of field. They show values and report entries; they know no study."""

from collections.abc import Sequence
from typing import Any, ClassVar

from PySide6.QtCore import QEvent, QLocale, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QKeySequence, QPalette, QWheelEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QSlider
from shiboken6 import isValid

from seamargin.charts.cells import decimals_for, fixed
from seamargin.inputs.fields import Number
from seamargin_gui.theme import theme_of

TYPING_PAUSE_MS = 250
_SLIDER_STEPS = 400


class TextEditor(QLineEdit):
    """Hands in its text at a pause in typing. All from one visit to the field is one gesture."""

    entered = Signal(str)
    escaped = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.gesture: object = None
        self._refused = False
        self._pause = QTimer(self, singleShot=True, interval=TYPING_PAUSE_MS)
        self._pause.timeout.connect(lambda: self.entered.emit(self.text()))
        self.textEdited.connect(self._typed)
        self.editingFinished.connect(self.finish)

    def finish(self) -> None:
        if self._pause.isActive():
            self._pause.stop()
            self.entered.emit(self.text())
        self.gesture = None

    def show_text(self, text: str, estimate: str = "") -> None:
        if estimate != self.placeholderText():
            self.setPlaceholderText(estimate)
        if text != self.text():
            self._pause.stop()
            self.gesture = None
            self.setText(text)
            if not self.hasFocus():
                self.setCursorPosition(0)

    def mark_refused(self, refused: bool) -> None:
        if refused != self._refused:
            self._refused = refused
            palette = QPalette()
            if refused:
                palette.setColor(QPalette.ColorRole.Base, QColor(theme_of().refused_paper))
                palette.setColor(QPalette.ColorRole.Highlight, QColor(theme_of().bad))
            self.setPalette(palette)

    def _typed(self) -> None:
        self.gesture = self.gesture or object()
        self._pause.start()

    def event(self, event: QEvent) -> bool:
        # Undo belongs to the study, not to the few characters in this field.
        keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
        overriding = event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent)
        if overriding and any(event.matches(key) for key in keys):  # type: ignore[attr-defined]
            self.finish()
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and (self._refused or self._pause.isActive()):
            self._pause.stop()
            self.gesture = None
            self.escaped.emit()
        else:
            super().keyPressEvent(event)


class NumberEditor(TextEditor):
    stepped = Signal(int)
    """Up and Down give 1 and -1; with Page Up and Page Down, tens."""

    def __init__(self) -> None:
        super().__init__()
        self.setAlignment(Qt.AlignmentFlag.AlignRight)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() == Qt.FocusReason.MouseFocusReason:
            QTimer.singleShot(0, self, self.selectAll)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {Qt.Key.Key_Up: 1, Qt.Key.Key_Down: -1, Qt.Key.Key_PageUp: 10, Qt.Key.Key_PageDown: -10}
        if step := steps.get(Qt.Key(event.key())):
            self.finish()
            self.stepped.emit(step)
        else:
            super().keyPressEvent(event)


def number_text(value: float | None, field: Number, *, typed: bool = True) -> str:
    """Thousands are set apart by a narrow space, which no one takes for a decimal mark."""
    if value is None:
        return ""
    text = f"{value:,.10g}" if typed else fixed(value, field.decimals)
    text = text.replace(",", "\u202f" if abs(value) >= 10_000 else "")
    return text.replace(".", ",") if QLocale.system().decimalPoint() == "," and field.decimals else text


def step_of(field: Number, value: float) -> float:
    """About a three-hundredth of the value, and never finer than the field's decimals."""
    return float(
        10 ** -min(field.decimals, decimals_for(value, 3) if abs(value) < 1000 else 3 - len(f"{abs(value):.0f}"))
    )


class Slider(QSlider):
    """Covers a fixed span, or else a third either side of the value that it last found."""

    dragged = Signal(float)
    _last_pressed: ClassVar["Slider | None"] = None

    @staticmethod
    def is_any_held() -> bool:
        return (last := Slider._last_pressed) is not None and isValid(last) and last.isSliderDown()

    def __init__(self, field: Number, span: tuple[float, float] | None) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setMaximum(_SLIDER_STEPS)
        self.setPageStep(_SLIDER_STEPS // 20)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the field beside it takes the arrow keys
        self.setMinimumWidth(40)
        self.gesture: object = None
        self._field, self._fixed, self._span = field, span is not None, span or (0.0, 0.0)
        self._subject: object = None
        # Mouse moves can come faster than redraws: only the latest counts.
        self._latest = QTimer(self, singleShot=True, interval=0)
        self._latest.timeout.connect(self._report)
        self.actionTriggered.connect(lambda: self._latest.start())
        self.sliderPressed.connect(self._begin)
        self.sliderReleased.connect(self._end)

    def set_span(self, low: float, high: float) -> None:
        self._span = (low, high)

    def show_value(self, value: float, subject: object) -> None:
        if self.isSliderDown():
            return
        low, high = self._span
        if not self._fixed and (subject != self._subject or not low < value < high):
            low, high = self._span = (max(value * 2 / 3, self._field.low), min(value * 4 / 3, self._field.high))
        self._subject = subject
        self.setValue(round(_SLIDER_STEPS * min(max((value - low) / (high - low), 0), 1)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the panel must not change the ship

    def _begin(self) -> None:
        self.gesture, Slider._last_pressed = object(), self

    def _end(self) -> None:
        if self._latest.isActive():
            self._latest.stop()
            self._report()
        self.gesture = None

    def _report(self) -> None:
        low, high = self._span
        step = step_of(self._field, (low + high) / 2)
        value = low + (high - low) * self.sliderPosition() / _SLIDER_STEPS
        self.dragged.emit(round(round(value / step) * step, 9))


class ChoiceEditor(QComboBox):
    chosen = Signal(object)

    def __init__(self, name: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._options: list[tuple[str, object]] = []
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        self.setMaxVisibleItems(20)
        self.activated.connect(lambda index: self.chosen.emit(self._options[index][1]))

    @property
    def value(self) -> Any:
        return self._options[self.currentIndex()][1] if self._options else None

    def show_options(self, options: Sequence[tuple[str, object]], value: object) -> None:
        """Falls back on the first option if the value is not among them."""
        if list(options) != self._options:
            self._options = list(options)
            self.clear()
            self.addItems([label for label, _ in options])
            self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 500))
        self.setCurrentIndex(next((index for index, (_, each) in enumerate(options) if each == value), 0))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()
