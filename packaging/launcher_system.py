"""System packages: installed where the launcher may, and otherwise named in a command for the user."""

import importlib.util
import json
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from typing import Any


class LaunchError(Exception):
    """The launcher cannot go on. The message gives the cause and the remedy."""


def say(progress: str) -> None:
    """Standard output belongs to the window or the tests."""
    print(progress, file=sys.stderr, flush=True)


def ensure_qt_libraries(check: list[str], environment: dict[str, str]) -> None:
    """Install what the check (the command that runs seamargin_gui.system_libraries) finds missing."""
    lack = _run_check(check, environment)
    if lack and _install_as_root(lack["commands"]):
        lack = _run_check(check, environment)
    if lack:
        raise LaunchError(lack["message"])


def ensure_venv_module() -> None:
    """Debian and Ubuntu keep part of the venv module in a package of its own."""
    if _has_venv_module():
        return
    cause = f"{sys.executable} cannot make a virtual environment: its venv or ensurepip module is missing."
    if sys.base_prefix != "/usr" or not shutil.which("apt-get"):
        raise LaunchError(f"{cause}\nInstall a complete Python, such as the one from python.org, and start with that.")
    package = f"python{sys.version_info.major}.{sys.version_info.minor}-venv"
    commands = _apt_commands([package])
    if not (_install_as_root(commands) and _has_venv_module()):
        raise LaunchError(f"{cause}\nInstall it, then start again:\n\n{_for_the_user(commands)}\n")


def ensure_debian_packages(packages: Sequence[str]) -> None:
    if not shutil.which("dpkg-query"):
        raise LaunchError(f"This needs Debian or a relative, with the packages {', '.join(packages)}.")
    if lacking := _not_installed(packages):
        commands = _apt_commands(lacking)
        if not _install_as_root(commands) or _not_installed(packages):
            raise LaunchError(f"Packages are missing. Install them, then start again:\n\n{_for_the_user(commands)}\n")


def _not_installed(packages: Sequence[str]) -> list[str]:
    query = ["dpkg-query", "--show", "--showformat", "${Package} ${db:Status-Status}\n", *packages]
    states = subprocess.run(query, capture_output=True, text=True).stdout.splitlines()
    return [package for package in packages if f"{package} installed" not in states]


def _apt_commands(packages: list[str]) -> list[list[str]]:
    return [["apt-get", "update"], ["apt-get", "install", "-y", "--no-install-recommends", *packages]]


def _for_the_user(commands: list[list[str]]) -> str:
    sudo = [] if _is_root() else ["sudo"]
    return "\n".join(f"    {shlex.join([*sudo, *command])}" for command in commands)


def _has_venv_module() -> bool:
    importlib.invalidate_caches()
    return all(importlib.util.find_spec(module) for module in ("venv", "ensurepip"))


def _run_check(check: list[str], environment: dict[str, str]) -> Any:
    done = subprocess.run(check, env=environment, stdout=subprocess.PIPE)
    if done.returncode:
        raise LaunchError("The check of the system's libraries failed, for the reason above.")
    return json.loads(done.stdout)


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _sudo_needs_no_password() -> bool:
    return bool(shutil.which("sudo")) and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0


def _install_as_root(commands: list[list[str]]) -> bool:
    """Run the commands if that needs no password, and tell whether they were run."""
    if not commands or not (_is_root() or _sudo_needs_no_password()):
        return False
    prefix = [*([] if _is_root() else ["sudo", "-n"]), "env", "DEBIAN_FRONTEND=noninteractive"]
    for command in commands:
        say(f"Installing system packages: {shlex.join(command)}")
        # One unreachable source fails `apt-get update` and does no harm, so the caller checks the outcome instead.
        subprocess.run([*prefix, *command], stdin=subprocess.DEVNULL, stdout=sys.stderr)
    return True
