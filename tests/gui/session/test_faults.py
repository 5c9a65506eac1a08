import sys
import threading

import pytest
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication, QWidget

from seamargin import load_study
from seamargin_gui.background import Worker
from seamargin_gui.session.autosave import autosave_folder
from seamargin_gui.session.faults import FaultDialog, Faults, log_path
from seamargin_gui.shell.application import Session


class Unpaintable(QWidget):
    def paintEvent(self, event):
        painter = QPainter(self)
        raise ValueError(f"in a paint, {painter.isActive()}")


@pytest.mark.qt_no_exception_capture
def test_errors_anywhere_share_one_dialog_and_the_work_is_kept(window, qtbot, monkeypatch):
    for module in (sys, threading):
        monkeypatch.setattr(module, "excepthook", module.excepthook)
    faults = Faults(window)
    faults.install()
    Session(window, faults)
    window.document.edit("Beam", ("designs", 0, "beam_m"), 33.0)
    (broken := Unpaintable(window)).show()
    Worker(window).request(lambda _: {}["in a worker"])
    threading.Thread(target=lambda: int("in a thread")).start()
    for _ in range(5):
        broken.update()
        qtbot.wait(20)
    qtbot.waitUntil(lambda: faults.dialog is not None and faults.dialog.log.toPlainText().count("Traceback") == 3)
    broken.hide()
    faults.dialog.copy.click()
    for log in (QApplication.clipboard().text(), log_path().read_text(encoding="utf-8")):
        assert all(words in log for words in ("in a paint, True", "KeyError: 'in a worker'", "in a thread"))
    assert [each for each in QApplication.topLevelWidgets() if isinstance(each, FaultDialog)] == [faults.dialog]
    qtbot.waitUntil(lambda: any(autosave_folder().glob("[!~]*.seamargin")), timeout=1500)
    assert load_study(next(autosave_folder().glob("[!~]*.seamargin"))) == window.document.study
    faults.dialog.close()
