"""The window's size, place, panels and view, from one run to the next."""

from contextlib import suppress
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QSplitter

from seamargin.inputs.errors import InputError
from seamargin_gui.settings import read_setting, remember

if TYPE_CHECKING:
    from seamargin_gui.shell.window import Window

_FIRST_SIZE = (1680, 1000)
_TITLE_BAR_PX = 32
_LARGEST_PX = 100_000


def remember_layout(window: "Window") -> None:
    place = window.normalGeometry() if window.normalGeometry().isValid() else window.geometry()
    layout = {
        "place": [place.x(), place.y(), place.width(), place.height()],
        "maximised": window.isMaximized(),
        "columns": window.splitter.sizes(),
        "rows": window.results_splitter.sizes(),
        "hidden": [name for name, side in window.sides.items() if not side.isChecked()],
        "view": window.view.title,
        "panel": window.panels[window.panel_tabs.currentIndex()].title,
    }
    remember("layout", layout)


def restore_layout(window: "Window", *, with_view: bool) -> None:
    """Before the window is shown. What makes no sense is passed over."""
    layout: dict[str, Any] = read_setting("layout", {})
    _place(window, _pixels(layout.get("place"), 4), maximised=layout.get("maximised") is True)
    _split(window.splitter, layout.get("columns"), window.usual_columns, window.width(), stretching=1)
    _split(window.results_splitter, layout.get("rows"), window.usual_rows, window.height(), stretching=0)
    for name, side in window.sides.items():
        side.setChecked(not (isinstance(hidden := layout.get("hidden"), list) and name in hidden))
    for panel in window.panels:
        if panel.title == layout.get("panel"):
            window.panel_tabs.setCurrentWidget(panel)
    if with_view:
        with suppress(InputError):
            window.show_view(str(layout.get("view")))


def _place(window: "Window", saved: list[int], *, maximised: bool) -> None:
    """Wholly on a screen that is there now."""
    place = QRect(*saved) if saved and QRect(*saved).isValid() else QRect(0, 0, *_FIRST_SIZE)
    screen = QGuiApplication.screenAt(place.center()) if saved else None
    room = (screen or window.screen()).availableGeometry().adjusted(0, _TITLE_BAR_PX, 0, 0)
    if maximised or (place.width() >= room.width() and place.height() >= room.height()):
        window.setWindowState(Qt.WindowState.WindowMaximized)
    place.setSize(place.size().expandedTo(window.minimumSize()).boundedTo(room.size()))
    if screen is None:
        place.moveCenter(room.center())
    left = max(room.left(), min(place.left(), room.right() + 1 - place.width()))
    top = max(room.top(), min(place.top(), room.bottom() + 1 - place.height()))
    window.setGeometry(QRect(QPoint(left, top), place.size()))


def _split(splitter: QSplitter, saved: object, usual: list[int], room_px: int, *, stretching: int) -> None:
    """A part that was hidden or closed keeps its usual size, so that the cautions are in sight at every start."""
    if sizes := _pixels(saved, splitter.count()):
        sizes = [
            min(size, max(usual[index], room_px // 3)) if size > 0 else usual[index] for index, size in enumerate(sizes)
        ]
        sizes[stretching] = usual[stretching]
        splitter.setSizes(sizes)


def _pixels(saved: object, count: int) -> list[int]:
    if not isinstance(saved, list) or len(saved) != count:
        return []
    return saved if all(type(each) is int and abs(each) < _LARGEST_PX for each in saved) else []
