import time

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QDialog, QProgressDialog

from seamargin_gui.background import wait_for

# Qt shows a progress box unasked 4 s after it was made, and its coarse timers may be 5 % late.
PAST_QTS_DELAY_MS = 4600


def test_no_progress_box_comes_up_over_the_dialog_that_follows_quick_work(window, qtbot):
    on_top = []

    def read_then_ask():
        wait_for(window, "Reading…", lambda _: None)
        question = QDialog(window)

        def look():
            on_top.append(type(QApplication.activeModalWidget()))
            question.accept()

        QTimer.singleShot(PAST_QTS_DELAY_MS, question, look)
        question.exec()

    # From the event loop, as a menu's action is: the box is then deleted only after the question has closed.
    QTimer.singleShot(0, window, read_then_ask)
    qtbot.waitUntil(lambda: bool(on_top), timeout=30_000)
    assert on_top == [QDialog]


def test_slow_work_is_shielded_by_its_box_until_it_ends(window):
    shown = []

    def look():
        if isinstance(box := QApplication.activeModalWidget(), QProgressDialog) and box.value() > 0:
            shown.append(box.value() / box.maximum())

    def work(progress):
        end = time.monotonic() + 30
        while not shown and time.monotonic() < end:
            progress(0.25)
            time.sleep(0.01)
        return "done"

    watch = QTimer(window, interval=20, timeout=look)
    watch.start()
    assert wait_for(window, "Working…", work) == "done"
    watch.stop()
    assert shown[0] == 0.25 and QApplication.activeModalWidget() is None
