import itertools
import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from seamargin import load_example, load_study
from seamargin.files.study_file import StudyWriter
from seamargin_gui.session import autosave
from seamargin_gui.session.autosave import AutosaveFile, Origin, abandoned_autosaves, aside_folder, autosave_folder
from seamargin_gui.shell.application import _running

Button = QMessageBox.StandardButton
BEAM = ("designs", 0, "beam_m")


def autosaves():
    return list(autosave_folder().glob("[!~]*.seamargin"))


def crashed(example):
    file = AutosaveFile()
    file.write(load_example(example), Origin(example), StudyWriter())
    file.release()
    return file


def test_the_autosave_waits_for_a_drag_and_goes_with_the_changes(session, window, qtbot):
    window.files.use_world_fleet()
    qtbot.mousePress(window.statusBar(), Qt.LeftButton)
    window.document.edit("Beam", BEAM, 33.0)
    qtbot.wait(100)
    with qtbot.waitSignal(session.autosave.reported):
        during_drag = autosaves()
        qtbot.mouseRelease(window.statusBar(), Qt.LeftButton)
    assert [load_study(path) for path in autosaves()] == [window.document.study]
    assert during_drag == [] and abandoned_autosaves() == []
    window.document.history.setIndex(0)
    qtbot.waitUntil(lambda: list(autosave_folder().iterdir()) == [])


def test_edits_that_leave_no_turn_to_a_timer_are_autosaved(session, window, monkeypatch):
    monkeypatch.setattr(autosave, "LONGEST_WAIT_S", 0.05)
    beams_m, deadline = itertools.count(33.0, 0.001), time.monotonic() + 10
    while not autosaves():
        assert time.monotonic() < deadline
        window.document.edit("Beam", BEAM, next(beams_m))
        time.sleep(0.01)
    session.autosave.keep_now().result()
    assert load_study(autosaves()[0]).designs[0].beam_m > 33


def test_a_failing_autosave_is_shown_until_it_works(session, window, config_folder, qtbot):
    config_folder.mkdir(exist_ok=True)
    autosave_folder().write_text("in the way")
    window.document.edit("Beam", BEAM, 33.0)
    qtbot.waitUntil(session.warning.isVisible)
    assert "Cannot make the folder" in session.warning.toolTip()
    autosave_folder().unlink()
    window.document.edit("Beam", BEAM, 34.0)
    qtbot.waitUntil(session.warning.isHidden)
    assert load_study(autosaves()[0]).designs[0].beam_m == 34


def test_each_crashed_window_comes_back_in_its_own(session, window, dialogs):
    crashed("tankers"), crashed("panamax-slender")
    dialogs.answer = Button.Yes
    session.begin(None)
    other = _running[-1].window
    studies = [window.document.study, other.document.study]
    assert load_example("tankers") in studies and load_example("panamax-slender") in studies
    assert "(2 of 2)" in dialogs.seen[1] and len(autosaves()) == 2 and abandoned_autosaves() == []
    dialogs.answer = Button.Discard
    assert other.close()


def test_declined_work_can_still_be_had(session, window, dialogs):
    crashed("tankers")
    dialogs.answers = [Button.Cancel, Button.No]
    for _ in range(3):
        session.begin(None)
    assert len(dialogs.seen) == 2 and autosaves() == []
    (dialogs.path,) = aside_folder().iterdir()
    window.menus.actions["Recover work"].trigger()
    assert (window.document.study, window.document.path) == (load_example("tankers"), None)


@pytest.mark.parametrize(("suffix", "words"), [(".seamargin", "cannot be recovered"), (".json", 'on "Untitled"?')])
def test_a_damaged_autosave_is_told_of_and_kept(session, dialogs, suffix, words):
    file = crashed("tankers")
    file.path.with_suffix(suffix).write_text("format = 1\n[[des")
    content, dialogs.answer = file.path.read_bytes(), Button.No
    session.begin(None)
    assert words in dialogs.seen[0] and [path.read_bytes() for path in aside_folder().iterdir()] == [content]
