"""The steps of launch.py: the virtual environment, the system's libraries, then the window or the tests."""

import os
import subprocess
import sys
from pathlib import Path

from launcher_system import LaunchError, ensure_qt_libraries
from launcher_venv import Venv, child_environment

CHECKOUT = Path(__file__).resolve().parent.parent
SCREENLESS_OPTIONS = ("--screenshot", "--tender-pack")
IN_PARALLEL = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")


def main(arguments: list[str]) -> int:
    testing = arguments[:1] == ["test"]
    venv = Venv(CHECKOUT)
    try:
        venv.ensure(with_tests=testing)
        check = [*venv.module_command("seamargin_gui.system_libraries"), qt_platform(arguments) or ""]
        ensure_qt_libraries(check, child_environment())
        if testing:
            os.chdir(CHECKOUT)
            # pytest's parallel workers are sent their path in UTF-8, and would read it in Windows' code page.
            environment = child_environment() | {"QT_QPA_PLATFORM": "offscreen", "PYTHONIOENCODING": "utf-8"}
            return _hand_over([*venv.module_command("pytest"), *(arguments[1:] or IN_PARALLEL)], environment)
        return _hand_over([*venv.module_command("seamargin_gui"), *arguments], child_environment())
    except LaunchError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nInterrupted. The next start repairs whatever was left half done.", file=sys.stderr)
        return 130


def qt_platform(arguments: list[str]) -> str | None:
    """The Qt platform that these arguments will run on; None leaves the choice to Qt."""
    screenless = arguments[:1] == ["test"] or any(word.partition("=")[0] in SCREENLESS_OPTIONS for word in arguments)
    return "offscreen" if screenless else None


def _hand_over(command: list[str], environment: dict[str, str]) -> int:
    """Become the command, so that signals reach it. Windows cannot, and waits for it."""
    if sys.platform != "win32":
        os.execve(command[0], command, environment)
    return subprocess.call(command, env=environment)
