import errno
import os

import pytest
from PySide6.QtCore import QSysInfo
from PySide6.QtWidgets import QMessageBox

from seamargin import load_example, load_study, save_study
from seamargin_gui.session.autosave import aside_folder
from seamargin_gui.session.locks import StudyLock

Button = QMessageBox.StandardButton
SAVE_AS, OVERWRITE, RELOAD = Button.Retry, Button.Yes, Button.Reset


@pytest.fixture
def path(window, tmp_path):
    """Open in the window, with an unsaved edit."""
    save_study(load_example("panamax-slender"), path := tmp_path / "tender.seamargin")
    window.files.open_path(path)
    window.document.edit("Beam", ("designs", 0, "beam_m"), 33.0)
    return path


@pytest.mark.parametrize("answer", [SAVE_AS, OVERWRITE, RELOAD], ids=["save as", "overwrite", "reload"])
def test_both_versions_outlive_a_colleagues_change(window, dialogs, path, answer):
    mine, theirs = window.document.study, load_example("tankers")
    save_study(theirs, path)
    dialogs.answer, dialogs.path = answer, path.with_stem("mine")
    assert window.files.save() == (answer != RELOAD)
    assert len(dialogs.seen) == 1 and "changed by someone else" in dialogs.seen[0] and not window.document.modified
    if answer == RELOAD:
        assert window.document.study == theirs
        window.document.history.undo()
        assert window.document.study == mine and window.document.modified
    else:
        assert load_study(window.document.path) == mine
        assert load_study(path if answer == SAVE_AS else next(aside_folder().iterdir())) == theirs


def test_a_file_that_is_open_elsewhere_opens_as_a_copy_and_is_not_overwritten_unasked(window, dialogs, path):
    assert StudyLock(path).rival and window.files.save()
    window.files.new()
    elsewhere = StudyLock(path)
    dialogs.answers, dialogs.path = [Button.Open, Button.Cancel], path
    window.files.open_path(path)
    assert (elsewhere.rival, window.document.study, window.document.path) == ("", load_study(path), None)
    assert not window.files.save()
    assert ["is open in another window" in text for text in dialogs.seen] == [True, True]


def test_the_lock_of_a_crash_on_another_computer_runs_out(tmp_path):
    (lock := tmp_path / ".a.seamargin.lock").write_text("4321\nseamargin\nDRAWING-OFFICE\nanother\nboot\n")
    assert StudyLock(tmp_path / "a.seamargin").rival == "on the computer DRAWING-OFFICE"
    os.utime(lock, (1e9, 1e9))
    assert StudyLock(tmp_path / "a.seamargin").rival == ""


@pytest.mark.parametrize(
    ("host", "in_lock", "rival"),
    [
        ("Design-PC", "DESIGN-PC", "in another window"),
        ("drawing-office-north", "DRAWING-OFFICE-", "in another window"),
        ("drawing-office-north", "drawing-office-south", "on the computer drawing-office-south"),
    ],
)
def test_this_computer_is_known_by_its_short_windows_name(tmp_path, monkeypatch, host, in_lock, rival):
    monkeypatch.setattr(QSysInfo, "machineHostName", lambda: host)
    (tmp_path / ".a.seamargin.lock").write_text(f"4321\nseamargin\n{in_lock}\nanother\nboot\n")
    assert StudyLock(tmp_path / "a.seamargin").rival == rival


def test_a_read_only_file_is_saved_elsewhere(window, dialogs, path):
    path.chmod(0o444)
    dialogs.answers, dialogs.path = [SAVE_AS], path.with_stem("mine")
    assert window.files.save() and "read-only" in dialogs.seen[0]
    assert load_study(dialogs.path) == window.document.study != load_study(path)


def test_a_full_disk_keeps_the_file_and_the_work(window, dialogs, path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "")

    monkeypatch.setattr(os, "fsync", full)
    assert not window.files.save() and "the disk is full" in dialogs.seen[0] and window.document.modified
    assert load_study(path) == load_example("panamax-slender") and not any(path.parent.glob("*.tmp*"))


def test_a_write_clears_only_its_own_old_leftovers(tmp_path):
    old, running, other = (tmp_path / f"~{name}.tmp.seamargin" for name in ("a.0000000a", "a.0000000b", "b.0000000a"))
    of_first_release = tmp_path / ".a.0000000c.tmp.seamargin"
    for file in (old, running, other, of_first_release):
        file.touch()
    for file in (old, other, of_first_release):
        os.utime(file, (1e9, 1e9))
    save_study(load_example("tankers"), tmp_path / "a.seamargin")
    assert set(tmp_path.glob("*.tmp.*")) == {running, other}
