"""Errors of the program itself: logged, shown once each, and never the end of the work."""

import platform
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout

from seamargin.files.settings_file import settings_path
from seamargin.version import __version__
from seamargin_gui.widgets.labels import Label, heading, muted

_MOST_FAULTS = 50
_MOST_LOG_BYTES = 1_000_000


def log_path() -> Path:
    return settings_path().with_name("errors.log")


class Faults(QObject):
    """The hook may run on any thread or in the middle of a paint, so the dialog comes later, by a queued signal."""

    happened = Signal()
    """For each new fault, before it is shown."""
    repeated = Signal()
    _caught = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.dialog: FaultDialog | None = None
        self._places: set[object] = set()
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self.catch
        threading.excepthook = lambda fault: self.catch(fault.exc_type, fault.exc_value, fault.exc_traceback)

    @contextmanager
    def caught(self) -> Iterator[None]:
        """For code outside the event loop, where an error would end the program."""
        try:
            yield
        except Exception as error:
            self.catch(type(error), error, error.__traceback__)

    def catch(self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None) -> None:
        if issubclass(kind, KeyboardInterrupt | SystemExit):
            return
        steps = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(trace)]
        place, text = (kind, *steps[-1:]), ""
        if place not in self._places and len(self._places) < _MOST_FAULTS:
            self._places.add(place)
            system = f"Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
            text = f"{datetime.now():%Y-%m-%d %H:%M:%S} Seamargin {__version__}, {system}\n"
            text += "".join(traceback.format_exception(kind, error, trace))
            _log(text)
        traceback.clear_frames(trace)  # a painter that lived on in them would bring Qt down
        self._caught.emit(text)

    def _show(self, text: str) -> None:
        if not text:
            self.repeated.emit()
            return
        self.happened.emit()
        if self.dialog is None or not self.dialog.isVisible():
            self.dialog = FaultDialog()
        self.dialog.log.appendPlainText(text)
        self.dialog.show()


class FaultDialog(QDialog):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Seamargin")
        # Over a modal dialog, only another modal one can be reached.
        self.setModal(QApplication.activeModalWidget() is not None)
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.log = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.log.setAccessibleName("Log")
        self.log.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy = buttons.addButton("&Copy the log", QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.clicked.connect(lambda: QGuiApplication.clipboard().setText(self.log.toPlainText()))
        buttons.rejected.connect(self.reject)
        advice = (
            "Your work is still open. The last step may not have been carried out, and figures on screen may be out "
            "of date: save, and start Seamargin again before you rely on them."
        )
        layout = QVBoxLayout(self)
        layout.addWidget(heading("Seamargin met an unexpected error."))
        layout.addWidget(Label(advice, wrap=True))
        layout.addWidget(self.log, 1)
        layout.addWidget(muted(f"Nothing is sent anywhere. The log file is {log_path()}", wrap=True))
        layout.addWidget(buttons)
        self.resize(720, 420)


def _log(text: str) -> None:
    with suppress(OSError, ValueError):
        if sys.stderr is not None:
            sys.stderr.write(text)
    with suppress(OSError):
        path = log_path()
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _MOST_LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(text + "\n")
