"""Starting Qt, and windows with a person at them: their work is autosaved and their faults are reported."""

import ctypes
import gc
import sys
from pathlib import Path

from PySide6.QtCore import QLoggingCategory, QObject, Qt, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from seamargin.bundled import resource_path
from seamargin.files.examples import OPENING_EXAMPLE, example_names, load_example
from seamargin.files.study_file import is_study_file, load_study
from seamargin.inputs.library import starting_study
from seamargin.inputs.study import Study
from seamargin.version import __version__
from seamargin_gui.background import wait_for
from seamargin_gui.dialogs import tell
from seamargin_gui.document import Document
from seamargin_gui.drawing.export import save_png
from seamargin_gui.session.autosave import Autosave, AutosaveFile, offer_recovery
from seamargin_gui.session.faults import Faults
from seamargin_gui.settings import damage_report
from seamargin_gui.shell.layout import remember_layout, restore_layout
from seamargin_gui.shell.menus import restore_theme
from seamargin_gui.shell.window import Window
from seamargin_gui.theme import even_out_font, follow_system_theme
from seamargin_gui.widgets.labels import Label, set_plain_tip

_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX = -1, -3, -8  # glibc's names for the settings
_KEPT_BYTES, _LARGEST_KEPT_BLOCK_BYTES = 24 * 2**20, 8 * 2**20
_CASCADE_PX = 28
_running: list["Session"] = []
SMALLEST_SCREEN = (1366, 768)


def keep_freed_memory() -> None:
    """By default glibc hands each edit's arrays back to the system, and the next edit faults every page in anew."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_ARENA_MAX, 1)  # or each worker thread would keep as much again
        mallopt(_TRIM_THRESHOLD, _KEPT_BYTES)
        mallopt(_MMAP_THRESHOLD, _LARGEST_KEPT_BLOCK_BYTES)


class Session(QObject):
    def __init__(self, window: Window, faults: Faults) -> None:
        super().__init__(window)
        self.window, self._faults = window, faults
        self.autosave = Autosave(window.document, window.files.writer, self)
        self.warning = Label("Autosave is failing: save your work ", lambda theme: theme.bad)
        self.warning.hide()
        window.statusBar().addPermanentWidget(self.warning)
        self.autosave.reported.connect(self._show_problem)
        window.files.about_to_write.connect(self._keep_before_saving)
        window.files.find_crashed_work = lambda: self._recover(None)
        window.closed.connect(self._end)
        faults.happened.connect(self.autosave.keep_now)
        faults.repeated.connect(self._say_fault)
        _running.append(self)

    def begin(self, path: Path | None, settings_damage: str = "") -> None:
        """Once the window is up: what there is to tell and to recover, and then the file that was asked for."""
        if settings_damage:
            detail = f"Your studies are not affected. {settings_damage}"
            tell(self.window, "The settings could not be read, so Seamargin starts with its defaults.", detail)
        self._recover(path)
        if path is not None and self.window.document.path is None:
            self.window.files.open_path(path)

    def _recover(self, wanted: Path | None) -> int:
        def take(study: Study, path: Path | None, fingerprint: str, file: AutosaveFile) -> None:
            document = self.window.document
            free = not document.modified and document.path is None
            fits = wanted is None or (path is not None and path.resolve() == wanted.resolve())
            session = self if free and fits else self._another()
            session.window.files.take_recovered(study, path, fingerprint)
            session.autosave.adopt(file)

        return offer_recovery(self.window, take)

    def _another(self) -> "Session":
        window = Window(Document(starting_study()))
        window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        restore_layout(window, with_view=False)
        window.move(window.x() + _CASCADE_PX * len(_running), window.y() + _CASCADE_PX * len(_running))
        window.show()
        return Session(window, self._faults)

    def _keep_before_saving(self, path: Path) -> None:
        """So that a crash in the save loses not even the last edit."""
        kept = self.autosave.keep_now(path)
        wait_for(self.window, f"Saving {path.name}…", lambda _: kept.result(), cancellable=False)

    def _show_problem(self, problem: str) -> None:
        if problem and self.warning.isHidden():
            self.window.say(problem)
        set_plain_tip(self.warning, problem)
        self.warning.setVisible(bool(problem))

    def _say_fault(self) -> None:
        self.window.say("The unexpected error happened again. Save, and start Seamargin again.")

    def _end(self) -> None:
        if self in _running:
            self.autosave.close()
            remember_layout(self.window)
            _running.remove(self)


def application() -> QApplication:
    app = QApplication.instance()
    if not isinstance(app, QApplication):
        keep_freed_memory()
        app = QApplication(["seamargin"])
    app.setApplicationName("Seamargin")
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("seamargin")
    app.setWindowIcon(QIcon(str(resource_path("icons", "seamargin.svg"))))
    follow_system_theme(app)
    even_out_font()
    return app


def run(file: str | None, view: str | None) -> int:
    app = application()
    settings_damage = damage_report()
    restore_theme()
    window, path = _first_window(file, view)
    faults = Faults(app)
    faults.install()
    session = Session(window, faults)
    with faults.caught():  # a remembered view that fails must not bar every later start
        restore_layout(window, with_view=view is None and (file is None or path is not None))
    with faults.caught():
        window.show()
    gc.freeze()  # or each full collection would walk through Qt's and numpy's objects in mid-drag
    gc.enable()
    QTimer.singleShot(0, window, lambda: session.begin(path, settings_damage))
    return app.exec()


def save_screenshot(file: str | None, view: str | None, picture: Path) -> None:
    QLoggingCategory.setFilterRules("default.warning=false")  # the offscreen platform remarks on size hints
    app = application()
    window = unattended_window(file, view)
    window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    window.resize(*SMALLEST_SCREEN)
    window.show()
    for _ in range(3):  # layouts settle in turn
        app.processEvents()
        window.settle()
    app.processEvents()
    save_png(window.grab().toImage(), picture)


def unattended_window(file: str | None, view: str | None) -> Window:
    """With its file read at once, and an InputError in place of a dialog."""
    window, path = _first_window(file, view)
    if path is not None and is_study_file(path):
        window.document.reset(load_study(path), path)
    elif path is not None:
        from seamargin.files.sheets.read import read_fleet

        window.document.set_fleet(read_fleet(path))
        window.show_view(view or "fleet")
    return window


def _first_window(file: str | None, view: str | None) -> tuple[Window, Path | None]:
    """The window on an example, and the file that is still to be opened in it."""
    example = file if file in example_names() and not Path(file).exists() else None
    window = Window(Document(load_example(example or OPENING_EXAMPLE)))
    if view is not None:
        window.show_view(view)
    elif example is not None:
        window.show_example(example)
    return window, None if file is None or example else Path(file)
