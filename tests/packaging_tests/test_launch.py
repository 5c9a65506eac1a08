"""The real launcher, venv and pip, on a tiny project that needs no download."""

import ast
import json
import os
import runpy
import shutil
import subprocess
import sys

import pytest
from launcher import CHECKOUT, qt_platform
from launcher_venv import venv_program

PYPROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""
BACKEND = """
import os, zipfile

def build_editable(folder, *_, **__):
    name = "tiny-1-py3-none-any.whl"
    with zipfile.ZipFile(os.path.join(folder, name), "w") as wheel:
        wheel.writestr("tiny.pth", os.path.abspath("gui"))
        wheel.writestr("tiny-1.dist-info/METADATA", "Metadata-Version: 2.1\\nName: tiny\\nVersion: 1\\n")
        wheel.writestr("tiny-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        wheel.writestr("tiny-1.dist-info/RECORD", "")
    return name
"""
REPORTER = """
import json, os, sys
print(json.dumps({"arguments": sys.argv[1:], "cwd": os.getcwd(), "platform": os.environ["QT_QPA_PLATFORM"]}))
sys.exit(7)
"""


def test_first_start_sets_up_and_the_second_does_not(tmp_path):
    checkout, elsewhere = tmp_path / "Bjørn Á ships", tmp_path.resolve() / "elsewhere"
    shutil.copytree(CHECKOUT / "packaging", checkout / "packaging")
    files = {
        checkout / "pyproject.toml": PYPROJECT,
        checkout / "backend.py": BACKEND,
        checkout / "gui/pytest.py": REPORTER,
        checkout / "gui/seamargin_gui/__main__.py": REPORTER,
        checkout / "gui/seamargin_gui/system_libraries.py": "print('null')",
        elsewhere / "json.py": "raise SystemExit('a file of the user was imported')",
    }
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def launch(*arguments):
        environment = os.environ | {"PIP_NO_INDEX": "1", "QT_QPA_PLATFORM": "xcb"}
        command = [sys.executable, checkout / "packaging/launch.py", *arguments]
        done = subprocess.run(command, cwd=elsewhere, env=environment, capture_output=True, text=True)
        assert done.returncode == 7, done.stderr
        return json.loads(done.stdout), done.stderr

    tests, progress = launch("test", "-k", "a or b")
    assert tests == {"arguments": ["-k", "a or b"], "cwd": str(checkout.resolve()), "platform": "offscreen"}
    assert "Setting Seamargin up" in progress

    window, progress = launch("a tender.seamargin")
    assert window == {"arguments": ["a tender.seamargin"], "cwd": str(elsewhere), "platform": "xcb"}
    assert progress == ""

    # As on Windows, where Python 3.11 reads the path of the checkout in a code page that is not UTF-8.
    plain = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "QT_QPA_PLATFORM": ""}
    python = venv_program(checkout / ".venv", "python")
    assert subprocess.run([python, "-c", "import pytest"], env=plain).returncode == 7


def test_an_old_python_is_told_which_is_needed(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 10, 13))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or later"):
        runpy.run_path(str(CHECKOUT / "packaging/launch.py"), run_name="__main__")


def test_an_old_python_can_read_the_entry_point():
    tree = ast.parse((CHECKOUT / "packaging/launch.py").read_bytes(), feature_version=(3, 4))
    assert not any(isinstance(node, ast.JoinedStr | ast.FunctionDef) for node in ast.walk(tree))


@pytest.mark.parametrize(
    ("arguments", "platform"),
    [
        ([], None),
        (["fleet.xlsx"], None),
        (["test"], "offscreen"),
        (["a.seamargin", "--screenshot", "x.png"], "offscreen"),
        (["--screenshot=x.png"], "offscreen"),
    ],
)
def test_only_the_window_asks_for_a_screen(arguments, platform):
    assert qt_platform(arguments) == platform
