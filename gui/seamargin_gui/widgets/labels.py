"""Labels, small buttons and layouts in the window's manner. A label's text is never taken for markup."""

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QLabel, QLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from seamargin_gui.theme import Theme, icon, scaled_font, theme_of

_Box = TypeVar("_Box", bound=QBoxLayout)


class Label(QLabel):
    """`tone` picks its colour from the theme."""

    def __init__(self, text: str = "", tone: Callable[[Theme], str] | None = None, *, wrap: bool = False) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
        self._tone, self._colour = tone, ""
        self.setText(text)
        self._follow_theme()

    def set_tone(self, tone: Callable[[Theme], str]) -> None:
        self._tone = tone
        self._follow_theme()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._follow_theme()

    def _follow_theme(self) -> None:
        if self._tone is not None and (colour := self._tone(theme_of())) != self._colour:
            self._colour = colour
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
            self.setPalette(palette)


def muted(text: str = "", *, wrap: bool = False) -> Label:
    return Label(text, lambda theme: theme.muted, wrap=wrap)


def heading(text: str) -> Label:
    label = Label(text)
    label.setFont(scaled_font(label, bold=True))
    return label


def icon_button(name: str, hint: str, clicked: Callable[[], object] | None = None) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setToolTip(hint)
    button.setAccessibleName(hint)
    button.setIcon(icon(name))
    button.setIconSize(QSize(17, 17))
    if clicked is not None:
        button.clicked.connect(lambda: clicked())
    return button


def text_button(text: str, hint: str, clicked: Callable[[], object]) -> QPushButton:
    button = QPushButton(text)
    button.setToolTip(hint)
    button.setAccessibleDescription(hint)
    button.clicked.connect(lambda: clicked())
    return button


def set_plain_tip(widget: QWidget, text: str) -> None:
    widget.setToolTip(plain_tip(text))


def plain_tip(text: str) -> str:
    """A tooltip cannot be told to be plain, so the text is escaped."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def vertical(owner: QWidget | None = None, *, spacing: int) -> QVBoxLayout:
    return _bare(QVBoxLayout(), owner, spacing)


def horizontal(owner: QWidget | None = None, *, spacing: int) -> QHBoxLayout:
    return _bare(QHBoxLayout(), owner, spacing)


def clear(layout: QLayout) -> None:
    while (item := layout.takeAt(0)) is not None:
        if (widget := item.widget()) is not None:
            widget.hide()
            widget.setParent(None)
            widget.deleteLater()


def _bare(layout: _Box, owner: QWidget | None, spacing: int) -> _Box:
    layout.setSpacing(spacing)
    layout.setContentsMargins(0, 0, 0, 0)
    if owner is not None:
        owner.setLayout(layout)
    return layout


class Slot(QWidget):
    """Unlike in a stack, only the widget that is shown has a say in the size."""

    def __init__(self, usual: QWidget) -> None:
        super().__init__()
        self._usual = self._held = usual
        self._column = vertical(self, spacing=0)
        self._column.addWidget(usual)

    def hold(self, widget: QWidget | None) -> None:
        """None brings the usual one back."""
        if (widget := widget or self._usual) is not self._held:
            self._held.hide()
            if widget.parent() is not self:
                self._column.addWidget(widget)
            self._held = widget
            widget.show()
