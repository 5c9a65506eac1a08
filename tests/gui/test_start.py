"""The seamargin-gui command, as Windows starts it."""

import os
import subprocess
import sys

import pytest

from seamargin_gui import start
from seamargin_gui.shell import application


def test_a_packs_folder_is_named_in_utf8_whatever_the_code_page(tmp_path):
    command = [sys.executable, "-m", "seamargin_gui", "panamax-slender", "--tender-pack", tmp_path / "Gdańsk"]
    done = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True, timeout=300)
    assert done.returncode == 0 and "Gdańsk" in done.stdout.decode("utf-8")


def test_without_a_console_a_wrong_option_still_exits_2(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(SystemExit) as ending:
        patch.setattr(sys, "stdout", None)
        patch.setattr(sys, "stderr", None)
        start.main(["--no-such-option"])
    assert ending.value.code == 2


def test_a_screenshot_on_windows_is_taken_with_the_systems_fonts(monkeypatch):
    platforms = []
    monkeypatch.setattr(application, "save_screenshot", lambda *_: platforms.append(os.environ.get("QT_QPA_PLATFORM")))
    monkeypatch.setattr(start, "startup_problem", lambda _: None)
    for system in ("win32", "linux"):
        with monkeypatch.context() as patch:
            patch.delenv("QT_QPA_PLATFORM")
            patch.setattr(sys, "platform", system)
            assert start.main(["--screenshot", "a.png"]) == 0
    assert platforms == [None, "offscreen"]
