"""A clean picture of the whole window, for a document or a slide."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QEventLoop, QPoint, Qt
from PySide6.QtGui import QGuiApplication, QImage, QPainter
from PySide6.QtWidgets import QApplication, QLineEdit, QToolTip, QWidget
from shiboken6 import isValid

from seamargin_gui.dialogs import path_to_save, reporting
from seamargin_gui.drawing.export import MM_PER_INCH, file_stem, save_png
from seamargin_gui.drawing.look import drawn_at_density

if TYPE_CHECKING:
    from seamargin_gui.shell.window import Window

_DENSITY = 2.0
_SCREEN_DPI = 96


def save_window_picture(window: "Window") -> None:
    """Asks where, and writes a PNG."""
    name = Path(f"{file_stem(f'Seamargin {window.view.title}')}.png")
    folder = window.document.path.parent if window.document.path else Path()
    if path := path_to_save(window, "Save a picture of the window", folder / name, "PNG picture"):
        with reporting(window, "The picture was not saved."):
            save_png(window_picture(window), path)
            window.say(f"Saved a picture of the window as {path.name}.")


def copy_window_picture(window: "Window") -> None:
    QGuiApplication.clipboard().setImage(window_picture(window))
    window.say("Copied a picture of the window.")


def window_picture(window: "Window") -> QImage:
    """At twice the usual density, or the screen's own if that is higher."""
    density = max(_DENSITY, window.devicePixelRatioF())
    with _at_rest(window), drawn_at_density(window, density):
        image = QImage(window.size() * density, QImage.Format.Format_ARGB32_Premultiplied)
        image.setDevicePixelRatio(density)
        image.fill(window.palette().window().color())
        with QPainter(image) as painter:
            window.render(painter, QPoint())
    image.convertTo(QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(1)
    image.setDotsPerMeterX(round(_SCREEN_DPI * density / MM_PER_INCH * 1000))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


@contextmanager
def _at_rest(window: "Window") -> Iterator[None]:
    """With every result in, and no trace of the pointer or the keyboard. The focus comes back afterwards."""
    focused = window.focusWidget()
    if focused is not None:
        focused.clearFocus()  # which also hands in what was being typed
    for _ in range(3):  # layouts settle in turn
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        window.settle()
    QToolTip.hideText()
    for widget in window.findChildren(QWidget):
        if widget.underMouse() or (widget.hasMouseTracking() and widget.isVisible()):
            widget.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False)
            QApplication.sendEvent(widget, QEvent(QEvent.Type.Leave))
        if isinstance(widget, QLineEdit):
            widget.deselect()
    window.menuBar().setActiveAction(None)  # type: ignore[arg-type]
    window.statusBar().clearMessage()
    try:
        yield
    finally:
        if focused is not None and isValid(focused):
            focused.setFocus(Qt.FocusReason.OtherFocusReason)
