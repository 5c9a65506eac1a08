"""The open study with its result, its history and its file. Everything in the window watches this."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.rating import Rating, rate_fleet
from seamargin.inputs.edits import with_design, with_values
from seamargin.inputs.errors import FieldPath, InputError
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.evaluate import evaluate, reevaluate
from seamargin.results.result import DesignResult, StudyResult

_UNREADABLE = object()
_UNDO_STEPS = 500


@dataclass(frozen=True)
class Refusal:
    """An entry that stands at its field but is not in the study."""

    message: str
    value: object = _UNREADABLE


class Document(QObject):
    changed = Signal()
    """The study and its result, the chosen design, or the refusals."""
    file_changed = Signal()
    """Its path, or whether it has unsaved changes."""
    field_wanted = Signal(object)
    """The path of a field that the user asked to be taken to."""
    sea_chosen = Signal(str)
    was_reset = Signal()
    """Another study has taken this one's place."""

    def __init__(self, study: Study, path: Path | None = None) -> None:
        super().__init__()
        self.history = QUndoStack(self, undoLimit=_UNDO_STEPS)
        self.history.cleanChanged.connect(self.file_changed)
        self._rating: Rating | None = None
        self.reset(study, path)

    def reset(self, study: Study, path: Path | None = None, fingerprint: str = "") -> None:
        self.result: StudyResult = evaluate(study)
        self.path = path
        self.fingerprint = fingerprint
        """Of the file as it was read or last saved."""
        self.edited_at = time.monotonic()
        self.chosen = study.base_index
        self.refusals: dict[FieldPath, Refusal] = {}
        self.history.clear()
        self.was_reset.emit()
        self.changed.emit()
        self.file_changed.emit()

    @property
    def study(self) -> Study:
        return self.result.study

    @property
    def design(self) -> DesignResult:
        return self.result.designs[self.chosen]

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.study.title or "Untitled"

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def stale(self) -> bool:
        """Whether the result lags behind what the fields show."""
        return bool(self.refusals)

    @property
    def rating(self) -> Rating | None:
        """Worked out when first asked for, and kept while only designs change."""
        fleet, benchmark = self.study.fleet, Benchmark.of(self.study)
        if fleet is None:
            return None
        if self._rating is None or self._rating.fleet is not fleet or self._rating.against != benchmark:
            self._rating = rate_fleet(fleet, benchmark.phase, benchmark)
        return self._rating

    def mark_saved(self, path: Path, fingerprint: str = "") -> None:
        self.path, self.fingerprint = path, fingerprint
        self.history.setClean()
        self.file_changed.emit()

    def mark_unsaved(self) -> None:
        self.history.resetClean()
        self.file_changed.emit()

    def choose(self, position: int) -> None:
        if position != self.chosen:
            self.chosen, self.refusals = position, {}
            self.changed.emit()

    def apply(self, label: str, study: Study, *, choose: int | None = None, gesture: object = None) -> None:
        """One undo step. Steps of one gesture, such as a drag, become one."""
        self._push(label, study, self.chosen if choose is None else choose, gesture, {})

    def change(self, label: str, change: Callable[[Study], Study]) -> None:
        self.apply(label, change(self.study))

    def add_design(self, vessel: Vessel) -> None:
        """It becomes the chosen one."""
        self.apply("Add design", with_design(self.study, vessel), choose=len(self.study.designs))

    def set_fleet(self, fleet: Fleet | None) -> None:
        self.apply("Remove fleet" if fleet is None else "Import fleet", self.study.replace(fleet=fleet))

    def edit(self, label: str, path: FieldPath, value: object, gesture: object = None) -> bool:
        """Sets a field, or refuses the value at its field. Returns whether it was taken.

        Refused entries of the same record are tried again with it: a shorter ship may be impossible until
        its beam and deadweight are typed too.
        """
        others = {each: refusal for each, refusal in self.refusals.items() if each != path}
        waiting = {
            each: refusal.value
            for each, refusal in others.items()
            if each[:-1] == path[:-1] and refusal.value is not _UNREADABLE and "name" not in (each[-1], path[-1])
        }
        message = ""
        for values in ({**waiting, path: value}, {path: value})[: 2 if waiting else 1]:
            try:
                study = with_values(self.study, values)
            except InputError as error:
                message = message or str(error)
                continue
            standing = {each: refusal for each, refusal in others.items() if each not in values}
            self._push(label, study, self.chosen, gesture, standing)
            return True
        self.refuse(path, message, value)
        return False

    def refuse(self, path: FieldPath, message: str, value: object = _UNREADABLE) -> None:
        self.refusals = {**self.refusals, path: Refusal(message, value)}
        self.changed.emit()

    def withdraw(self, path: FieldPath | None = None) -> None:
        """Drops a refused entry, or all of them, so that the field shows the study's value again."""
        standing = {each: refusal for each, refusal in self.refusals.items() if path not in (None, each)}
        if standing != self.refusals:
            self.refusals = standing
            self.changed.emit()

    def _push(self, label: str, study: Study, chosen: int, gesture: object, standing: dict[FieldPath, Refusal]) -> None:
        if study == self.study:
            self.refusals = standing
            self.changed.emit()
        else:
            self.history.push(_Step(self, label, reevaluate(study, self.result), chosen, gesture, standing))

    def _show(self, result: StudyResult, chosen: int, refusals: dict[FieldPath, Refusal]) -> None:
        self.result, self.refusals, self.edited_at = result, refusals, time.monotonic()
        self.chosen = min(chosen, len(result.designs) - 1)
        self.changed.emit()


class _Step(QUndoCommand):
    """Holds studies, which share most of their parts, and not results."""

    def __init__(
        self,
        document: Document,
        label: str,
        result: StudyResult,
        chosen: int,
        gesture: object,
        refusals: dict[FieldPath, Refusal],
    ) -> None:
        super().__init__(label)
        self._document, self._gesture = document, gesture
        self._before, self._after = (document.study, document.chosen), (result.study, chosen)
        self._first: tuple[StudyResult, int, dict[FieldPath, Refusal]] | None = (result, chosen, refusals)

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Step) or other._gesture is not self._gesture:
            return False
        self._after = other._after
        self.setObsolete(self._after == self._before)
        return True

    def redo(self) -> None:
        shown, self._first = (
            self._first or (reevaluate(self._after[0], self._document.result), self._after[1], {}),
            None,
        )
        self._document._show(*shown)

    def undo(self) -> None:
        self._document._show(reevaluate(self._before[0], self._document.result), self._before[1], {})
