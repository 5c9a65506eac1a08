"""Writing a file so that a failure leaves the old one whole."""

import errno
import os
import re
import secrets
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from seamargin.inputs.errors import InputError

# No write takes this long, even by the clock of another computer on the same drive.
_ABANDONED_AFTER_S = 24 * 3600
SCRATCH_MARKS = ("~", ".")
"""How a scratch file's name starts. Version 0.1.0 used the dot, for which some shares hide the saved file for good."""
NOT_IN_WINDOWS_NAMES = '<>:"/\\|?*'
_WINDOWS_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|COM[1-9]|LPT[1-9]|CONIN\$|CONOUT\$) *(\..*)?", re.IGNORECASE)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a scratch path beside `path`, and moves it into place if the block ends well."""
    if sys.platform == "win32" and (fault := windows_name_fault(path.name)):
        raise InputError(f"Cannot write {path}: {fault}. Nothing on disk was changed.")
    target = Path(os.path.realpath(path))  # through a link, so that the link survives
    scratch = target.parent / f"{SCRATCH_MARKS[0]}{_scratch_stem(target)}{secrets.token_hex(4)}.tmp{target.suffix}"
    try:
        if target.is_dir():
            raise IsADirectoryError(errno.EISDIR, "it is a folder")
        if target.exists() and (not target.is_file() or is_read_only(target)):
            raise PermissionError(errno.EACCES, "")
        remove_leftovers(target, older_than_s=_ABANDONED_AFTER_S)
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        _move(scratch, target)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {plain_cause(error)}. Nothing on disk was changed.") from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def is_read_only(file: Path) -> bool:
    """A file that is marked so counts even for an administrator, who could write to it."""
    try:
        return not (file.stat().st_mode & 0o222 and os.access(file, os.W_OK))
    except OSError:
        return False


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {plain_cause(error)}.") from error


def remove_leftovers(target: Path, *, older_than_s: float | None = None) -> None:
    """The scratch files of writes that were killed. Give no age only if nobody else can be writing `target`."""
    start = f"[{''.join(SCRATCH_MARKS)}]{re.escape(_scratch_stem(target))}"
    scratch_name = re.compile(rf"{start}[0-9a-f]{{8}}\.tmp{re.escape(target.suffix)}")
    with suppress(OSError), os.scandir(target.parent) as entries:
        for path in [Path(entry) for entry in entries if scratch_name.fullmatch(entry.name)]:
            if older_than_s is None or time.time() - path.stat().st_mtime > older_than_s:
                path.unlink()


def _scratch_stem(target: Path) -> str:
    return f"{target.stem[:50]}."


def _move(scratch: Path, target: Path) -> None:
    if sys.platform == "win32":
        for wait_s in (0.05, 0.2, 0.5):  # a virus scanner holds a new file for a moment
            with suppress(PermissionError):
                scratch.replace(target)
                return
            time.sleep(wait_s)
    scratch.replace(target)
    with suppress(OSError):  # so that the new name outlasts a power cut, where a folder can be flushed
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def windows_name_fault(name: str) -> str:
    """Why Windows takes no file of this name, or nothing."""
    if device := _WINDOWS_DEVICE.fullmatch(name):
        return f"Windows keeps the name {device[1].upper()} for a device"
    if signs := [sign for sign in NOT_IN_WINDOWS_NAMES if sign in name]:
        return f"a name on a Windows drive may not hold {' or '.join(signs)}"
    return ""


def plain_cause(error: OSError) -> str:
    if error.errno == errno.EINVAL and error.filename:  # also from a Windows drive that another system has mounted
        path = Path(os.fsdecode(error.filename))
        if fault := next(filter(None, (windows_name_fault(each.name) for each in (path, *path.parents))), ""):
            return fault
    if isinstance(error, PermissionError):
        return "it is read-only, in a read-only folder or open in another program"
    if isinstance(error, FileNotFoundError):
        return "its folder does not exist"
    if error.errno == errno.ENOSPC:
        return "the disk is full"
    if error.errno == errno.EDQUOT:
        return "your share of the disk is full"
    if error.errno == errno.EROFS:
        return "it is on a read-only drive"
    return error.strerror or str(error)


def refuse_if_open(path: Path) -> None:
    """Only Windows stops the writing itself. Elsewhere the open copy would later be saved over the new one."""
    target = path.resolve()
    office = ("Word", f"~${target.name[2:]}") if target.suffix == ".docx" else ("Excel", f"~${target.name}")
    for program, lock in (office, ("LibreOffice", f".~lock.{target.name}#")):
        if target.is_file() and (target.parent / lock).exists():
            raise InputError(
                f"Cannot write {path}: it is open in {program}. Close it there, or choose another name. "
                f'If it is not open, delete the hidden file "{lock}" beside it. Nothing on disk was changed.'
            )
