"""Telling a file that a running window holds from one that a crashed window left."""

import os
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QSysInfo

from seamargin.files.atomic import remove_leftovers

_WINDOWS_NAME_LETTERS = 15
"""A lock on Windows has the computer's short name: in capitals, and cut to this length."""


def take_lock(path: Path) -> tuple[QLockFile, bool]:
    """The lock, and whether it was got.

    Qt takes over the lock of a dead process at once, and one from another computer after half a minute, but never
    while the operating system says that its owner still has it open.
    """
    lock = QLockFile(str(path))
    return lock, lock.tryLock(0)


class StudyLock:
    """A warning to other windows, never a bar: where no lock can be written, the study opens without one."""

    def __init__(self, study_path: Path) -> None:
        self.path = Path(os.path.realpath(study_path))
        self._lock, got = take_lock(self.path.with_name(f".{self.path.name}.lock"))
        self.rival = ""
        """Where else the study is open, in words."""
        if got:
            remove_leftovers(self.path)
            with suppress(OSError):  # whoever may write in the folder may clear it after a crash
                Path(self._lock.fileName()).chmod(self.path.parent.stat().st_mode & 0o666)
        elif self._lock.error() == QLockFile.LockError.LockFailedError and os.access(self.path.parent, os.W_OK):
            self.rival = self._owner()

    def guards(self, study_path: Path) -> bool:
        return self.path == Path(os.path.realpath(study_path))

    def retried(self) -> "StudyLock":
        """The other window may have let go."""
        return self if self._lock.isLocked() else StudyLock(self.path)

    def release(self) -> None:
        self._lock.unlock()

    def _owner(self) -> str:
        try:
            computer = Path(self._lock.fileName()).read_text(encoding="utf-8").splitlines()[2][:80]
        except (OSError, ValueError, IndexError):
            computer = ""
        host = QSysInfo.machineHostName().casefold()
        own_names = ("", host, host[:_WINDOWS_NAME_LETTERS])
        return "in another window" if computer.casefold() in own_names else f"on the computer {computer}"
