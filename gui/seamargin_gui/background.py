"""Work that takes too long for the GUI thread, with progress and a way to cancel it."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QLabel, QProgressDialog, QWidget

Progress = Callable[[float], None]
_Result = TypeVar("_Result")

_STEPS = 1000
_QUIET_MS = 400
POLL_MS = 15


class Cancelled(Exception):
    """Raised inside the work by its progress call, and again to the caller."""


def wait_for(parent: QWidget, label: str, work: Callable[[Progress], _Result], *, cancellable: bool = True) -> _Result:
    """Runs `work` on a thread while the window goes on painting. Returns its result or raises its error."""
    job = Job(work)
    dialog = QProgressDialog(parent, minimum=0, maximum=0, minimumDuration=2**30, autoReset=False)
    dialog.reset()  # stops the timer, started on construction, by which Qt shows the box unasked after 4 s
    dialog.setWindowTitle("Seamargin")
    dialog.setLabel(QLabel(label, textFormat=Qt.TextFormat.PlainText))
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setMinimumWidth(380)
    if cancellable:
        dialog.canceled.connect(job.cancelled.set)
    else:
        dialog.setCancelButton(None)
    loop, timer = QEventLoop(), QTimer(interval=POLL_MS)

    def poll() -> None:
        if not job.is_alive() or job.cancelled.is_set():
            loop.quit()
        elif dialog.wasCanceled() and not dialog.isVisible():
            dialog.show()  # Escape closed it, but the work goes on and the window must stay shielded
        elif job.share is not None and dialog.isVisible():
            dialog.setMaximum(_STEPS)
            dialog.setValue(min(round(job.share * _STEPS), _STEPS - 1))

    timer.timeout.connect(poll)
    job.start()
    timer.start()
    # Until the dialog shields the window, clicks and keys wait their turn.
    QTimer.singleShot(_QUIET_MS, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if job.is_alive():
        dialog.show()
        loop.exec()
    timer.stop()
    dialog.hide()
    dialog.deleteLater()
    return job.outcome()


class Job(threading.Thread, Generic[_Result]):
    def __init__(self, work: Callable[[Progress], _Result]) -> None:
        super().__init__()
        self._work = work
        self._results: list[_Result] = []
        self._error: Exception = Cancelled()
        self.cancelled = threading.Event()
        self.share: float | None = None

    def run(self) -> None:
        try:
            self._results.append(self._work(self._report))
        except Exception as error:  # handed to the GUI thread, which raises it
            self._error = error

    def _report(self, share: float) -> None:
        if self.cancelled.is_set():
            raise Cancelled
        self.share = share

    def outcome(self) -> _Result:
        if self._results:
            return self._results[0]
        self.cancelled.set()
        raise self._error
