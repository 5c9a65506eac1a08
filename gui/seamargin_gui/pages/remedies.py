"""The ways to meet the EEDI. Their searches run off the GUI thread, and the latest study wins."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from seamargin.analyses.compliance.remedies import TITLE, remedies_chart, remedies_table
from seamargin.fleet.remedies import Remedy, remedies
from seamargin.results.result import StudyResult
from seamargin_gui.background import Progress, Worker
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import ChartsPage, TablePage, split
from seamargin_gui.widgets.labels import horizontal, muted, vertical


class RemediesPage(QWidget):
    title = TITLE

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._asked: StudyResult | None = None
        self._remedies: list[Remedy] = []
        self._current = False
        self._worker: Worker[list[Remedy]] = Worker(self)
        self._worker.answered.connect(self._take)
        self._worker.failed.connect(self._fail)
        self._worker.progressed.connect(self._show_progress)
        self.table, self._status, self.add = TablePage(), muted(wrap=True), QPushButton("Add as a design")
        self.add.clicked.connect(self._add)
        self.table.view.selection_changed.connect(self._offer)
        foot = horizontal(spacing=6)
        foot.addWidget(self._status, 1)
        foot.addWidget(self.add)
        layout = vertical(self, spacing=4)
        self.chart = ChartsPage(1)
        layout.addWidget(split(Qt.Orientation.Vertical, (self.chart, 2), (self.table, 3)), 1)
        layout.addLayout(foot)

    @property
    def busy(self) -> bool:
        return self._worker.busy

    def fill(self) -> None:
        result = self._document.result
        if result is not self._asked:
            self._asked, self._current = result, False
            self._worker.request(partial(_search, result))
            self.table.setEnabled(False)
            self.add.setEnabled(False)
            self._show_progress(0)
        elif self._current:
            self._show_chart()

    def _show_chart(self) -> None:
        self.chart.show_charts([remedies_chart(self._document.study, self._remedies, self._document.design)])

    def _show_progress(self, share: float) -> None:
        count = len(self._asked.shown) if self._asked is not None else 0
        self._status.setText(f"Working: {round(share * count)} of {count} designs…")

    def _take(self, changes: list[Remedy]) -> None:
        assert self._asked is not None
        self._remedies, self._current = changes, True
        self.table.show_table(remedies_table(self._asked.study, changes))
        self._show_chart()
        self.table.setEnabled(True)
        self._offer()

    def _fail(self, message: str) -> None:
        """The table stays greyed out, since it is of an earlier study."""
        self._status.setText(message)

    def _chosen(self) -> Remedy | None:
        keys: list[int] = self.table.view.selected_keys().tolist() if self._current else []
        return self._remedies[keys[0]] if len(keys) == 1 and self._remedies[keys[0]].changed else None

    def _offer(self) -> None:
        if not self._current:
            return
        self.add.setEnabled(self._chosen() is not None)
        if chosen := self._chosen():
            self._status.setText(". ".join([f"{chosen.design.name}, {chosen.change}", *chosen.warnings]) + ".")
        elif any(remedy.changed for remedy in self._remedies):
            self._status.setText("Select a change to add it to the study, linked to its design.")
        else:
            self._status.setText("No design is above the benchmark.")

    def _add(self) -> None:
        if remedy := self._chosen():
            with reporting(self, "The design was not added."):
                self._document.add_design(remedy.vessel)


def _search(result: StudyResult, progress: Progress) -> list[Remedy]:
    changes: list[Remedy] = []
    for done, design in enumerate(result.shown):
        progress(done / len(result.shown))
        changes += remedies(result.study, design)
    return changes
