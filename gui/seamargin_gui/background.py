"""Work that takes too long for the GUI thread: waited for, or following the edits."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QEventLoop, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QLabel, QProgressDialog, QWidget

from seamargin.inputs.errors import InputError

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


class Worker(QObject, Generic[_Result]):
    """Runs one job at a time, on frozen inputs: the work must touch no widget and no Document.

    Give it a parent in the window, so that `Window.settle` and closing find it.
    """

    answered = Signal(object)
    """The result of the latest request. Those of earlier ones are dropped."""
    failed = Signal(str)
    progressed = Signal(float)
    busy_changed = Signal(bool)

    def __init__(self, parent: QObject, patience_ms: int = 0) -> None:
        """With patience it waits for a pause in the requests, so that it takes no time from a drag."""
        super().__init__(parent)
        self._patience_ms = patience_ms
        self._running: Job[_Result] | None = None
        self._waiting: Job[_Result] | None = None
        self.busy = False
        self._timer = QTimer(self, interval=POLL_MS)
        self._timer.timeout.connect(self._poll)

    def request(self, work: Callable[[Progress], _Result]) -> None:
        """Long work should call its argument now and then with the share done; that is where it is cancelled."""
        if self._running is not None:
            self._running.cancelled.set()
        # Started by the timer, so that the edit's own redraw goes first.
        self._waiting = Job(work)
        if self._patience_ms or not self._timer.isActive():
            self._timer.start(self._patience_ms or POLL_MS)
        self._set_busy(True)

    def cancel(self) -> None:
        self._waiting = None
        if self._running is not None:
            self._running.cancelled.set()
        self._set_busy(False)

    def settle(self) -> None:
        """Blocks until the latest request is answered, and any that the answer leads to."""
        while self._running is not None or self._waiting is not None:
            if self._running is not None:
                self._running.join()
            self._poll()

    def stop(self) -> None:
        self.cancel()
        self.settle()

    def _poll(self) -> None:
        self._timer.setInterval(POLL_MS)
        job = self._running
        if job is not None and job.is_alive():
            if job.share is not None and not job.cancelled.is_set():
                self.progressed.emit(job.share)
            return
        self._running, self._waiting = self._waiting, None
        if self._running is not None:
            self._running.start()
            return
        self._timer.stop()
        if job is not None and not job.cancelled.is_set():
            self._set_busy(False)
            self._deliver(job)

    def _deliver(self, job: Job[_Result]) -> None:
        try:
            result = job.outcome()
        except InputError as error:
            self.failed.emit(str(error))
        except Exception as error:
            self.failed.emit(f"This could not be worked out: {type(error).__name__}: {error}")
            raise  # a fault of the program, so it is also reported as one
        else:
            self.answered.emit(result)

    def _set_busy(self, busy: bool) -> None:
        if busy != self.busy:
            self.busy = busy
            self.busy_changed.emit(busy)
