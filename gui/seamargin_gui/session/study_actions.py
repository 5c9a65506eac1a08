"""New, open and save, without losing this window's work or anyone else's."""

import os
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from seamargin.files.atomic import is_read_only
from seamargin.files.examples import load_example
from seamargin.files.study_file import SUFFIX, StudyWriter, fingerprint, load_study
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.study import Study
from seamargin_gui.background import wait_for
from seamargin_gui.dialogs import Button, ask, choose, path_to_save, reporting
from seamargin_gui.document import Document
from seamargin_gui.drawing.export import file_stem
from seamargin_gui.session.autosave import aside_folder, copy_aside
from seamargin_gui.session.locks import StudyLock
from seamargin_gui.session.new_study import NewStudyDialog
from seamargin_gui.settings import add_recent_file, last_folder, set_last_folder

_ELSEWHERE = {Button.Retry: "Save &as…"}
_CANCEL = {Button.Cancel: "Cancel"}


class StudyActions(QObject):
    done = Signal(str)
    """What was done, for the status bar."""
    example_opened = Signal(str)
    about_to_save = Signal()
    """The last chance for a field to hand in what is being typed."""
    about_to_write = Signal(object)
    """The path that the study is on its way to."""

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.writer = StudyWriter()
        self._lock: StudyLock | None = None

    @property
    def name(self) -> str:
        path = self._document.path
        return path.stem if path else file_stem(self._document.study.title, "Untitled")

    def suggestion(self, suffix: str) -> Path:
        """Beside the study, or else in the last folder."""
        path = self._document.path
        return (path.absolute().parent if path else last_folder()) / f"{self.name}{suffix}"

    def may_drop_work(self) -> bool:
        self.about_to_save.emit()
        if not self._document.modified:
            return True
        buttons = Button.Save | Button.Discard | Button.Cancel
        answer = ask(
            self._window, f"Save the changes to {self.name}?", "Otherwise they are lost.", buttons, Button.Save
        )
        return answer == Button.Discard or (answer == Button.Save and self.save())

    def may_export(self) -> bool:
        return self._result_is_accepted("exported")

    def new(self) -> None:
        def take(study: Study) -> bool:
            if not self.may_drop_work():
                return False
            self._take(study)
            if study.route.legs[0].track:  # otherwise there is next to nothing to lose
                self._document.mark_unsaved()
            for path in (("route", "year"), ("designs", 0, "lpp_m")):  # both panels come into sight
                self._document.field_wanted.emit(path)
            return True

        dialog = NewStudyDialog(self._window, take)
        dialog.exec()
        dialog.deleteLater()

    def open_example(self, name: str) -> None:
        if self.may_drop_work():
            self._take(load_example(name))
            self.example_opened.emit(name)

    def open_study(self, path: Path) -> None:
        with reporting(self._window, "The study was not opened. Your open work is unchanged."):
            study, mark = self._read(path)
            if not self.may_drop_work():
                return
            if fingerprint(path) != mark:  # saving may just have replaced the very file that was read
                study, mark = self._read(path)
            if path.absolute().parent == aside_folder().absolute():
                self.take_recovered(study, None, "")
                return
            lock = self._lock_for(path)
            answer = self._ask_about_sharing(path, lock.rival) if lock.rival else Button.Yes
            if answer == Button.Open:
                self._take(study)
                self.done.emit(f"Opened a copy of {path}")
            elif answer == Button.Yes:
                self._take(study, path, mark, lock)
                writable = not is_read_only(path) and os.access(lock.path.parent, os.W_OK)
                self._finished(path, "Opened" if writable else "Read-only, so changes need File > Save as:")
                add_recent_file(path)

    def take_recovered(self, study: Study, path: Path | None, mark: str) -> None:
        self._prepare_autosave(study.fleet)
        self._take(study, path, mark, self._lock_for(path) if path else None)
        self._document.mark_unsaved()
        self.done.emit("Recovered. The work is not saved yet.")

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = path_to_save(self._window, "Save the study", self.suggestion(SUFFIX), "Seamargin study")
        return path is not None and self._save_to(path)

    def hold(self, lock: StudyLock | None) -> None:
        """Lets go of the file that was held before."""
        if self._lock is not None and self._lock is not lock:
            self._lock.release()
        self._lock = lock

    def _read(self, path: Path) -> tuple[Study, str]:
        # The fingerprint first: a change in between then leads to a question, not to an overwrite.
        mark, study = wait_for(self._window, f"Opening {path.name}…", lambda _: (fingerprint(path), load_study(path)))
        self._prepare_autosave(study.fleet)
        return study, mark

    def _prepare_autosave(self, fleet: Fleet | None) -> None:
        """Now, while the user waits anyway. Later, even on a thread, a big fleet would make a drag stutter."""
        if fleet is not None:
            wait_for(self._window, "Preparing the fleet…", lambda _: self.writer.prepare(fleet), cancellable=False)

    def _take(self, study: Study, path: Path | None = None, mark: str = "", lock: StudyLock | None = None) -> None:
        self._document.reset(study, path, mark)
        self.hold(lock)

    def _is_open(self, path: Path) -> bool:
        return self._lock is not None and self._lock.guards(path)

    def _lock_for(self, path: Path) -> StudyLock:
        if self._lock is None or not self._is_open(path):
            return StudyLock(path)
        self._lock = self._lock.retried()
        return self._lock

    def _ask_about_sharing(self, path: Path, rival: str) -> Button:
        detail = "A copy is saved under a name of its own. If both work on the file, the second to save is warned."
        choices = {Button.Open: "Open a &copy", Button.Yes: "&Open anyway", **_CANCEL}
        return choose(self._window, f"{path.name} is open {rival}.", detail, choices)

    def _save_to(self, path: Path) -> bool:
        if not self._result_is_accepted("saved"):
            return False
        lock = self._lock_for(path)
        try:
            answer = self._ask_about_others(path, lock)
            if answer == Button.Yes:
                self._write(path, lock)
                return True
        except InputError as error:
            detail = f"{error}\n\nYour work is still open, and can be saved in another place."
            answer = choose(self._window, "The study was not saved.", detail, _ELSEWHERE | _CANCEL)
        finally:
            if lock is not self._lock:
                lock.release()
        if answer == Button.Reset:
            self._reload(path)
        return answer == Button.Retry and self.save_as()

    def _ask_about_others(self, path: Path, lock: StudyLock) -> Button:
        """Yes if the file may be written."""
        overwrite = {Button.Yes: "&Overwrite"}
        kept = "Overwrite keeps their version under File > Recover work."
        if not self._is_open(path):
            if not lock.rival:
                return Button.Yes
            headline, detail, choices = f"{path.name} is open {lock.rival}.", kept, overwrite
        elif fingerprint(path) in ("", self._document.fingerprint):
            return Button.Yes
        else:
            headline = f"{path.name} was changed by someone else since you opened or saved it."
            detail = f"Save as keeps both versions. {kept} Reload shows their version, and Undo brings yours back."
            choices = {**overwrite, Button.Reset: "&Reload"}
        answer = choose(self._window, headline, detail, _ELSEWHERE | choices | _CANCEL)
        if answer == Button.Yes and path.exists():
            copy_aside(path, f"{path.stem} overwritten")
        return answer

    def _write(self, path: Path, lock: StudyLock) -> None:
        self.about_to_write.emit(path)
        study = self._document.study
        mark = wait_for(
            self._window, f"Saving {path.name}…", lambda _: self.writer.save(study, path), cancellable=False
        )
        self.hold(lock)
        self._document.mark_saved(path, mark)
        if self._document.study is not study:  # a search finished meanwhile
            self._document.mark_unsaved()
        self._finished(path, "Saved")
        add_recent_file(path)

    def _reload(self, path: Path) -> None:
        with reporting(self._window, "The study was not reloaded. Your open work is unchanged."):
            study, mark = self._read(path)
            self._document.apply("Reload", study)
            self._document.mark_saved(path, mark)
            self._finished(path, "Reloaded")

    def _result_is_accepted(self, fate: str) -> bool:
        self.about_to_save.emit()
        if not self._document.stale:
            return True
        causes = "\n".join(refusal.message for refusal in self._document.refusals.values())
        headline = f"A refused entry cannot be {fate}. Go on with the last good value?"
        return ask(self._window, headline, causes, Button.Yes | Button.Cancel, Button.Cancel) == Button.Yes

    def _finished(self, path: Path, deed: str) -> None:
        set_last_folder(path.absolute().parent)
        self.done.emit(f"{deed} {path}")


def edit_notes(parent: QWidget, document: Document) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle("Title and notes")
    dialog.resize(620, 400)
    title, notes = QLineEdit(document.study.title), QPlainTextEdit(document.study.notes, tabChangesFocus=True)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)

    def accept() -> None:
        with reporting(dialog, "The text was not taken."):
            study = document.study.replace(title=title.text().strip(), notes=notes.toPlainText())
            document.apply("Change title and notes", study)
            dialog.accept()

    buttons.accepted.connect(accept)
    buttons.rejected.connect(dialog.reject)
    form = QFormLayout(dialog)
    form.addRow("&Title", title)
    form.addRow("&Notes", notes)
    form.addRow(buttons)
    dialog.exec()
    dialog.deleteLater()
