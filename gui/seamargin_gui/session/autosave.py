"""A copy of each window's unsaved work on disk, and offering it back after a crash."""

import json
import secrets
import shutil
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from seamargin.files.atomic import SCRATCH_MARKS, make_folder, remove_leftovers, replacing
from seamargin.files.settings_file import settings_path
from seamargin.files.study_file import SUFFIX, StudyWriter, fingerprint, load_study
from seamargin.inputs.errors import InputError
from seamargin.inputs.study import Study
from seamargin_gui.background import wait_for
from seamargin_gui.dialogs import Button, choose, reporting, tell
from seamargin_gui.document import Document
from seamargin_gui.session.locks import StudyLock, take_lock

PAUSE_MS = 2000
LONGEST_WAIT_S = 10.0
RETRY_MS = 30_000
_CHOICES = {Button.Yes: "&Recover", Button.No: "Set &aside", Button.Cancel: "Ask &next time"}


def autosave_folder() -> Path:
    return settings_path().with_name("autosave")


def aside_folder() -> Path:
    """For work that was declined, damaged or overwritten. The program never empties it."""
    return settings_path().with_name("set aside")


def copy_aside(source: Path, name: str) -> Path:
    path = _free_place_aside(name)
    with replacing(path) as scratch:
        shutil.copyfile(source, scratch)
    return path


def _free_place_aside(name: str) -> Path:
    make_folder(aside_folder())
    plain = "".join(letter if letter.isalnum() or letter in " -_" else "_" for letter in name[:50])
    return aside_folder() / f"{datetime.now():%Y-%m-%d %H.%M} {plain} {secrets.token_hex(2)}{SUFFIX}"


@dataclass(frozen=True)
class Origin:
    """Where autosaved work belongs. Empty for what is not known."""

    name: str = "Untitled"
    path: str = ""
    fingerprint: str = ""
    saving_to: str = ""


class AutosaveFile:
    """An ordinary study file, with a note of its origin and a lock beside it."""

    def __init__(self, token: str = "") -> None:
        self.path = autosave_folder() / f"{token or secrets.token_hex(8)}{SUFFIX}"
        self._note = self.path.with_suffix(".json")
        self._lock: QLockFile | None = None

    def claim(self) -> bool:
        if self._lock is None:
            lock, got = take_lock(self.path.with_suffix(".lock"))
            self._lock = lock if got else None
        return self._lock is not None

    def write(self, study: Study, origin: Origin, writer: StudyWriter) -> None:
        make_folder(self.path.parent)
        if not self.claim():
            raise InputError(f"Cannot write in {self.path.parent}: the disk is full or the folder is read-only.")
        with replacing(self._note) as scratch:
            scratch.write_text(json.dumps(asdict(origin)), encoding="utf-8")
        writer.save(study, self.path)

    def origin(self) -> Origin:
        """The work is worth having without its note."""
        with suppress(OSError, ValueError, TypeError, RecursionError):
            origin = Origin(**json.loads(self._note.read_bytes()))
            if all(isinstance(text, str) and "\0" not in text for text in vars(origin).values()):
                return origin
        return Origin()

    def set_aside(self) -> Path:
        path = _free_place_aside(self.origin().name)
        try:
            self.path.rename(path)
        except OSError as error:
            raise InputError(f"Cannot move {self.path} to {path.parent}: {error.strerror}.") from error
        self.remove()
        return path

    def remove(self) -> None:
        if self._lock is not None:
            with suppress(OSError):
                self.path.unlink(missing_ok=True)
                self._note.unlink(missing_ok=True)
            self.release()

    def release(self) -> None:
        if self._lock is not None:
            self._lock.unlock()
            self._lock = None

    def tidy(self) -> None:
        """Removes the half-written files and the locks that its window left."""
        origin = self.origin()
        remove_leftovers(self.path)
        remove_leftovers(self._note)
        for name in {origin.path, origin.saving_to}:
            if Path(name).name:
                StudyLock(Path(name)).release()


def abandoned_autosaves() -> list[AutosaveFile]:
    """Those of windows that run no longer, newest first. They are claimed, so no other window offers them too."""
    try:
        tokens = {path.stem for path in autosave_folder().iterdir() if path.suffix in (SUFFIX, ".json", ".lock")}
    except OSError:
        return []
    ages: dict[AutosaveFile, float] = {}
    for file in (AutosaveFile(token) for token in tokens if not token.startswith(SCRATCH_MARKS)):
        if file.claim():
            file.tidy()
            try:
                ages[file] = file.path.stat().st_mtime
            except FileNotFoundError:
                file.remove()
            except OSError:
                file.release()
    return sorted(ages, key=ages.__getitem__, reverse=True)


class Autosave(QObject):
    """There is an autosave only while there are unsaved changes."""

    reported = Signal(str)
    """Why the work could not be kept, or nothing once all is well."""

    def __init__(self, document: Document, writer: StudyWriter, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._writer = document, writer
        self._file = AutosaveFile()
        # One thread, so that a removal cannot overtake a write.
        self._thread = ThreadPoolExecutor(1, "autosave")
        self._seen: Study | None = None
        self._waiting_since: float | None = None
        self._closed = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._keep_unless_dragging)
        self.reported.connect(self._retry_later)
        document.changed.connect(self._follow)
        document.file_changed.connect(self._follow)

    def keep_now(self, saving_to: Path | None = None) -> Future[bool]:
        """The future says whether the work is safe."""
        self._timer.stop()
        self._waiting_since = None
        document = self._document
        if self._closed or not document.modified:
            nothing_to_keep: Future[bool] = Future()
            nothing_to_keep.set_result(True)
            return nothing_to_keep
        path, target = (str(each.absolute()) if each else "" for each in (document.path, saving_to))
        origin = Origin(document.name, path, document.fingerprint, target)
        return self._thread.submit(self._write, self._file, document.study, origin)

    def adopt(self, file: AutosaveFile) -> None:
        """Goes on in a crashed window's autosave, so that recovered work is never without a copy."""
        self._thread.submit(self._file.remove)
        self._file = file

    def close(self) -> None:
        """For when the work was saved or given up on purpose."""
        if not self._closed:
            self._closed = True
            self._timer.stop()
            self._thread.submit(self._file.remove)
            self._thread.shutdown()

    def _follow(self) -> None:
        document = self._document
        if self._closed:
            return
        if document.modified and document.study is not self._seen:
            self._seen, now = document.study, time.monotonic()
            self._waiting_since = self._waiting_since or now
            if now - self._waiting_since < LONGEST_WAIT_S:
                self._timer.start(PAUSE_MS)
            else:  # on Windows a timer never fires while other events keep coming
                self._keep_unless_dragging()
        elif not document.modified and self._seen is not None:
            self._seen = self._waiting_since = None
            self._timer.stop()
            self._thread.submit(self._remove, self._file)

    def _keep_unless_dragging(self) -> None:
        # A release that went to a native dialog is never seen, so a long-held button counts only while it edits.
        held = QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton
        if held and time.monotonic() - self._document.edited_at < LONGEST_WAIT_S:
            self._timer.start(PAUSE_MS)
        else:
            self.keep_now()

    def _retry_later(self, problem: str) -> None:
        if problem and not self._closed and not self._timer.isActive():
            self._timer.start(RETRY_MS)

    def _write(self, file: AutosaveFile, study: Study, origin: Origin) -> bool:
        try:
            file.write(study, origin, self._writer)
        except Exception as error:  # a future would keep it to itself
            self.reported.emit(str(error) if isinstance(error, InputError) else repr(error))
            return False
        self.reported.emit("")
        return True

    def _remove(self, file: AutosaveFile) -> None:
        file.remove()
        self.reported.emit("")


def offer_recovery(parent: QWidget, take: Callable[[Study, Path | None, str, AutosaveFile], None]) -> int:
    """Returns how many autosaves there were. `take` gets the work, its file and fingerprint, and its autosave."""
    files = abandoned_autosaves()
    try:
        for number, file in enumerate(files, 1):
            count = f" ({number} of {len(files)})" if len(files) > 1 else ""
            with reporting(parent, "The autosave stays where it is, and will be offered again."):
                if study := _wanted_study(parent, file, count):
                    origin = file.origin()
                    path = Path(origin.path) if origin.path else None
                    take(study, path, origin.fingerprint, file)
                    files[number - 1] = AutosaveFile()  # its lock is now the window's
    finally:
        for file in files:
            file.release()
    return len(files)


def _wanted_study(parent: QWidget, file: AutosaveFile, count: str) -> Study | None:
    origin = file.origin()
    try:
        study = wait_for(parent, "Reading unsaved work…", lambda _: load_study(file.path))
    except InputError as error:
        cause = str(error).removeprefix(f"Cannot open {file.path}. ")
        detail = f"{cause}\n\nIt is kept as {file.set_aside()}, and can be read in a text editor."
        tell(parent, f'The unsaved work on "{origin.name}" cannot be recovered.', detail)
        return None
    autosaved, state = fingerprint(file.path), "It was never saved."
    if origin.saving_to and fingerprint(Path(origin.saving_to)) == autosaved != "":
        file.remove()  # the crash came just after the save
        return None
    if origin.path:
        state = f"It belongs to {origin.path}, which stays as it is until you save."
        if fingerprint(Path(origin.path)) not in ("", origin.fingerprint):
            state += " That file has been changed since."
    when = datetime.fromtimestamp(file.path.stat().st_mtime)
    detail = (
        f"Seamargin did not close properly. The work was autosaved on {when:%Y-%m-%d at %H:%M}. {state}\n\n"
        "Work that you set aside can still be opened with File > Recover work."
    )
    answer = choose(parent, f'Recover the unsaved work on "{origin.name}"?{count}', detail, _CHOICES)
    if answer == Button.No:
        file.set_aside()
    return study if answer == Button.Yes else None
