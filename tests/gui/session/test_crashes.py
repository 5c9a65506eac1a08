"""The real program, in a process that is really killed."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from PySide6.QtWidgets import QMessageBox

from seamargin import load_example, load_study, save_study
from seamargin_gui.session.autosave import abandoned_autosaves, autosave_folder

Button = QMessageBox.StandardButton
PROGRAM = """
import itertools, os, sys, time
from PySide6.QtCore import QTimer
from seamargin_gui.session import autosave
from seamargin_gui.shell import application

autosave.PAUSE_MS, autosave.LONGEST_WAIT_S = 100, 0.1
begin, flush = application.Session.begin, os.fsync

def edit(self, beam_m):
    self.window.document.edit("Beam", ("designs", 0, "beam_m"), beam_m)

def editing(self):
    beams = itertools.count(33.0, 0.001)
    timer = QTimer(self, interval=1)
    timer.timeout.connect(lambda: edit(self, next(beams)))
    timer.start()
    self.autosave.reported.connect(lambda problem: print(problem or "now", flush=True))

def saving(self):
    def stall(descriptor):
        if any(name.startswith("~tender.") and ".tmp" in name for name in os.listdir()):
            os.ftruncate(descriptor, 100)
            print("now", flush=True)
            time.sleep(60)
        flush(descriptor)

    os.fsync = stall
    edit(self, 34.0)
    self.window.files.save()

application.Session.begin = lambda self, *rest: (begin(self, *rest), globals()[sys.argv[1]](self))
application.run(sys.argv[2], None)
"""


@contextmanager
def killed_after(deed, file, folder):
    command = [sys.executable, "-c", PROGRAM, deed, file]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder) as process,
        ThreadPoolExecutor(1) as reader,
    ):
        try:
            assert reader.submit(process.stdout.readline).result(timeout=120) == "now\n"
            yield
        finally:
            process.kill()


def test_untitled_work_outlives_a_kill_in_the_middle_of_edits(session, window, dialogs, tmp_path):
    with killed_after("editing", "panamax-slender", tmp_path):
        os.utime(next(autosave_folder().glob("*.lock")), (1e9, 1e9))  # as if it had been running for years
        assert abandoned_autosaves() == [] and any(autosave_folder().glob("[!~]*.seamargin"))
    dialogs.answer = Button.Yes
    session.begin(None)
    assert len(dialogs.seen) == 1 and "never saved" in dialogs.seen[0]
    assert 33 <= window.document.study.designs[0].beam_m < 36 and window.isWindowModified()
    dialogs.answer = Button.Discard
    assert window.close() and list(autosave_folder().iterdir()) == []


def test_a_kill_in_the_middle_of_a_save_loses_neither_version(session, window, dialogs, tmp_path):
    (office := tmp_path / "office").mkdir()
    save_study(before := load_example("panamax-slender"), path := office / "tender.seamargin")
    with killed_after("saving", path.name, office):
        os.utime(office / ".tender.seamargin.lock", (1e9, 1e9))
        window.files.open_path(path)
        assert "open in another window" in dialogs.seen.pop() and len(list(office.iterdir())) == 3
    assert load_study(path) == before
    dialogs.answer = Button.Yes
    session.begin(path)
    assert (window.document.path, window.document.study.designs[0].beam_m) == (path, 34)
    assert window.files.save() and len(dialogs.seen) == 1 and load_study(path).designs[0].beam_m == 34
    assert window.close() and list(office.iterdir()) == [path] and list(autosave_folder().iterdir()) == []


def test_a_screenshot_neither_asks_nor_keeps_anything(config_folder, tmp_path):
    autosave_folder().mkdir(parents=True)
    save_study(load_example("tankers"), autosave_folder() / "0.seamargin")
    (config_folder / "settings.json").write_text("{")
    before = set(config_folder.rglob("*"))
    subprocess.run([sys.executable, "-m", "seamargin_gui", "--screenshot", tmp_path / "a.png"], check=True, timeout=120)
    assert set(config_folder.rglob("*")) == before
