"""The checkout's .venv: made once, updated when the requirements change, and made anew when it is damaged."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple

from launcher_system import LaunchError, ensure_venv_module, say

CONSTRAINTS = "packaging/constraints.txt"
STAMP = "launcher-stamp.json"
LOCK = "launcher.lock"


class Stamp(NamedTuple):
    """The record of a finished set-up. It is written last, so an interrupted one leaves none."""

    origin: list[str]
    requirements: str
    with_tests: bool
    files: list[str]


def child_environment() -> dict[str, str]:
    """The user's environment, less the settings that would mix other packages in or install ours elsewhere."""
    foreign = ("PYTHONHOME", "PYTHONPATH", "PIP_PREFIX", "PIP_TARGET")
    return {name: value for name, value in os.environ.items() if name not in foreign} | {"PIP_USER": "0"}


def venv_program(folder: Path, name: str) -> Path:
    return folder / "Scripts" / f"{name}.exe" if sys.platform == "win32" else folder / "bin" / name


class Venv:
    def __init__(self, checkout: Path) -> None:
        self.checkout = checkout
        self.folder = checkout / ".venv"

    def module_command(self, module: str) -> list[str]:
        # -P keeps a user's own random.py or numpy.py, in the current folder, from being imported.
        return [str(venv_program(self.folder, "python")), "-P", "-m", module]

    def ensure(self, *, with_tests: bool) -> None:
        try:
            if not self._is_ready(with_tests):
                with self._locked():
                    if not self._is_ready(with_tests):  # Another start may have done it while we waited.
                        self._set_up(with_tests)
        except OSError as error:
            raise LaunchError(
                f"Seamargin cannot be set up in {self.folder}: {error}\n"
                "Close any program that runs from there, and check that you may write there and the disk has room."
            ) from error

    def _is_ready(self, with_tests: bool) -> bool:
        stamp = self._stamp()
        return (
            stamp is not None
            and stamp.requirements == self._requirements()
            and (stamp.with_tests or not with_tests)
            and self._files().issuperset(stamp.files)
            and self._python_runs()
        )

    def _set_up(self, with_tests: bool) -> None:
        stamp = self._stamp()
        with_tests = with_tests or (stamp is not None and stamp.with_tests)
        requirements = self._requirements()
        # Files that the stamp does not list may be half of a package, which pip would take for the whole.
        if stamp is not None and self._files() == set(stamp.files) and self._python_runs():
            say(f"Updating {self.folder}")
        else:
            ensure_venv_module()
            say(f"Setting Seamargin up in {self.folder}. This is done once, and can take a few minutes.")
            self._clear()
            self._create()
        self._install(with_tests)
        self._shorten_paths()
        finished = Stamp(self._origin(), requirements, with_tests, sorted(self._files()))
        (self.folder / STAMP).write_text(json.dumps(finished._asdict()), encoding="utf-8")

    def _clear(self) -> None:
        (self.folder / STAMP).unlink(missing_ok=True)
        for entry in self.folder.iterdir():
            if entry.is_dir() and not entry.is_symlink():
                shutil.rmtree(entry)
            elif entry.name != LOCK:
                entry.unlink()

    def _create(self) -> None:
        # The launcher may have been started with the Python of the very .venv that has just been cleared.
        python = getattr(sys, "_base_executable", sys.executable)
        if self._run([python, "-P", "-m", "venv", str(self.folder)]):
            raise LaunchError(f"{python} could not make a virtual environment in {self.folder}, for the reason above.")

    def _install(self, with_tests: bool) -> None:
        options = ["--disable-pip-version-check", "--constraint", CONSTRAINTS]
        if self._run(
            [*self.module_command("pip"), "install", *options, "--editable", ".[test]" if with_tests else "."]
        ):
            raise LaunchError(
                "\npip could not install what Seamargin needs; its own account is above.\n"
                "The set-up needs the internet (behind a proxy, set HTTPS_PROXY), 1 GB of disk, and a 64-bit Python\n"
                f"for which the versions in {CONSTRAINTS} exist (3.11 to 3.13 are tested). Then start again."
            )

    def _shorten_paths(self) -> None:
        """pip writes the checkout's path in UTF-8, and Python 3.11 reads it in the system's code page.

        Seen from the file itself, the path has no letter of a user's name in it.
        """
        for file in self.folder.glob("**/site-packages/*.pth"):
            if not (written := file.read_bytes()).isascii():
                lines = written.decode(errors="surrogateescape").splitlines()
                short = (os.path.relpath(line, file.parent) if Path(line).is_absolute() else line for line in lines)
                file.write_text("\n".join(short), encoding="utf-8", errors="surrogateescape")

    def _run(self, command: list[str]) -> int:
        # Or pip, when redirected, fails to print a folder's name that the code page cannot hold.
        environment = child_environment() | {"PYTHONIOENCODING": "utf-8"}
        return subprocess.call(command, cwd=self.checkout, env=environment, stdout=sys.stderr)

    def _stamp(self) -> Stamp | None:
        """The stamp, if it was written in this place by this Python: a virtual environment cannot be moved."""
        try:
            stamp = Stamp(**json.loads((self.folder / STAMP).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None
        return stamp if stamp.origin == self._origin() else None

    def _origin(self) -> list[str]:
        return [str(self.checkout), os.path.realpath(sys.base_prefix), sys.version]

    def _requirements(self) -> str:
        declared = b"\0".join((self.checkout / name).read_bytes() for name in ("pyproject.toml", CONSTRAINTS))
        return hashlib.sha256(declared).hexdigest()

    def _files(self) -> set[str]:
        found: set[str] = set()
        for folder, subfolders, names in os.walk(self.folder):
            subfolders[:] = [name for name in subfolders if name != "__pycache__"]
            inner = folder.removeprefix(str(self.folder))
            found.update(f"{inner}/{name}" for name in names if name not in (STAMP, LOCK, ".DS_Store"))
        return found

    def _python_runs(self) -> bool:
        command = [str(venv_program(self.folder, "python")), "-I", "-c", ""]
        try:
            return subprocess.run(command, capture_output=True).returncode == 0
        except OSError:
            return False

    @contextmanager
    def _locked(self) -> Iterator[None]:
        """Keep a second start, such as an impatient double click, from clearing the first one's work."""
        if self.folder.is_symlink() or self.folder.is_file():  # What a link points to is not ours to clear.
            self.folder.unlink()
        self.folder.mkdir(exist_ok=True)
        with (self.folder / LOCK).open("ab") as lock:
            if not _try_lock(lock):
                say("Waiting for another start of Seamargin to finish the set-up.")
                while not _try_lock(lock):
                    time.sleep(0.2)
            yield


def _try_lock(file: IO[bytes]) -> bool:
    """The system drops the lock when the file closes, however its process ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
