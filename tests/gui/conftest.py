from types import SimpleNamespace

import pytest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from seamargin import load_example
from seamargin_gui.document import Document
from seamargin_gui.importing.preview import Preview
from seamargin_gui.session import autosave
from seamargin_gui.session.faults import Faults
from seamargin_gui.session.new_study import NewStudyDialog
from seamargin_gui.shell.application import Session
from seamargin_gui.shell.window import Window
from seamargin_gui.theme import even_out_font


@pytest.fixture(autouse=True)
def program_font(qapp):
    even_out_font()


@pytest.fixture(autouse=True)
def config_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("SEAMARGIN_CONFIG_DIR", str(tmp_path / "config"))
    return tmp_path / "config"


@pytest.fixture
def dialogs(monkeypatch):
    """Stands in for the person at the message boxes and file dialogs, and at a sheet's preview."""
    person = SimpleNamespace(seen=[], answer=QMessageBox.StandardButton.Ok, path="", previews=[])
    person.answers = []  # given in turn, before the standing answer
    person.at_new_study = lambda form: form.buttons.accepted.emit()
    person.at_preview = lambda preview: preview.go.click()

    def answer(box):
        person.seen.append(box.text())
        return person.answers.pop(0) if person.answers else person.answer

    def review(preview):
        person.previews.append(preview.draft)
        person.at_preview(preview)
        return preview.result()

    monkeypatch.setattr(QMessageBox, "exec", answer)
    monkeypatch.setattr(Preview, "exec", review)
    monkeypatch.setattr(NewStudyDialog, "exec", lambda form: person.at_new_study(form))
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(person.path), ""))
    return person


@pytest.fixture
def session(window, monkeypatch):
    """The window as a person gets it, with an autosave that does not wait long."""
    monkeypatch.setattr(autosave, "PAUSE_MS", 20)
    return Session(window, Faults(window))


@pytest.fixture
def window(qtbot, dialogs):
    window = Window(Document(load_example("panamax-slender")))
    qtbot.addWidget(window, before_close_func=lambda closing: closing.document.history.setClean())
    window.resize(1366, 768)
    window.show()

    def is_active():
        # Asked again each time: a late event of an earlier test's window can take the activation back.
        window.activateWindow()
        QApplication.processEvents()
        return window.isActiveWindow()

    qtbot.waitUntil(is_active, timeout=30_000)
    return window
