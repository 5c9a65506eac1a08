"""The Design space view: it runs the sweep and the optimiser, and has their pages."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QProgressBar, QToolButton, QWidget

from seamargin.analyses.design.optimum import (
    binding_words,
    flags,
    hull_words,
    limits_table,
    optimum_in_window,
    remarks,
    verdict,
)
from seamargin.analyses.design.sweep import OPTIMUM, map_chart, pareto_chart, price_charts, sweep_table
from seamargin.charts.description import Chart
from seamargin.design.exploration import (
    DIMENSIONS,
    Exploration,
    optimised,
    same_space,
    slender_series,
    swept_only,
    with_wider_ranges,
)
from seamargin.design.figures import AIMS, FIGURES
from seamargin.design.sweep import Sweep, refuse_too_many
from seamargin.inputs.edits import ranges_of
from seamargin.inputs.errors import InputError
from seamargin.inputs.study import Study
from seamargin_gui.background import Worker
from seamargin_gui.dialogs import reporting
from seamargin_gui.drawing.parts import ChartGrid, TablePage, split
from seamargin_gui.pages.analysis import inputs_switch
from seamargin_gui.pages.sweep_inputs import SweepInputs
from seamargin_gui.pages.view import View
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.labels import Label, horizontal, muted, text_button, vertical
from seamargin_gui.widgets.watcher import Watcher


class Look(QWidget):
    """Charts with their table."""

    title = ""
    picked = Signal(object, int)
    """A sweep, and the index of the variant that is to become a design."""

    def __init__(
        self, count: int, orientation: Qt.Orientation, shares: tuple[int, int], *, sortable: bool = False
    ) -> None:
        super().__init__()
        self.exploration: Exploration | None = None
        self.charts, self.table = ChartGrid(count, columns=1), TablePage(sortable=sortable)
        self.note, self._choices, drawn = muted(wrap=True), horizontal(spacing=4), QWidget()
        column = vertical(drawn, spacing=3)
        column.addLayout(self._choices)
        column.addWidget(self.charts, 1)
        column.addWidget(self.note)
        vertical(self, spacing=0).addWidget(split(orientation, (drawn, shares[0]), (self.table, shares[1])))
        for view in self.charts.views:
            view.picked.connect(self.pick)

    def take(self, exploration: Exploration) -> None:
        if exploration is not self.exploration:
            self.exploration = exploration
            self.fill(exploration)

    def fill(self, exploration: Exploration) -> None:
        raise NotImplementedError

    def pick(self, key: int) -> None:
        if self.exploration is not None and key != OPTIMUM:
            self.picked.emit(self.exploration.swept, key)
        elif self.exploration is not None and self.exploration.optimum is not None:
            self.picked.emit(self.exploration.optimum.best, 0)

    def add_choice(self, label: str, stretch: int = 1) -> ChoiceEditor:
        choice = ChoiceEditor(label)
        choice.setMinimumContentsLength(4)
        choice.chosen.connect(self._refill)
        self._choices.addWidget(muted(label))
        self._choices.addWidget(choice, stretch)
        return choice

    def _refill(self) -> None:
        if self.exploration is not None:
            self.fill(self.exploration)

    def show_charts(self, charts: Sequence[Chart]) -> None:
        self.charts.show_charts(charts)
        self.note.setText(f"{charts[0].note} A click adds a design.")


class MapLook(Look):
    title = "Map and limits"

    def __init__(self) -> None:
        super().__init__(1, Qt.Orientation.Vertical, (3, 1))
        self.figure, self.across, self.up = (
            self.add_choice("Show", 3),
            self.add_choice("over", 2),
            self.add_choice("and", 2),
        )
        self._aim = ""

    def fill(self, exploration: Exploration) -> None:
        aim = AIMS[exploration.study.design_space.objective][0]
        figures = [(field.label, name) for name, field in FIGURES.items()]
        self.figure.show_options(figures, self.figure.value if aim == self._aim else aim)
        self._aim = aim
        variables = [(span.variable.label, span.variable) for span in exploration.ranges]
        self.across.show_options(variables, self.across.value)
        self.up.show_options([each for each in variables if each[1] is not self.across.value], self.up.value)
        self.up.setEnabled(len(variables) > 1)
        self.show_charts([map_chart(exploration, self.figure.value, self.across.value, self.up.value)])
        limits = limits_table(exploration)
        self.table.show_table(replace(limits, note=" ".join(remarks(exploration))))
        self.table.setToolTip(limits.note)


class OptimumLook(Look):
    """The optimum against the base design, and how the best block coefficient moves with the fuel price."""

    title = "Optimum"

    def __init__(self) -> None:
        super().__init__(2, Qt.Orientation.Horizontal, (4, 6))
        self.dimension = self.add_choice("Cb varied by")
        self.dimension.show_options([(dimension.label, dimension) for dimension in DIMENSIONS], None)
        self._series: list[Sweep] = []
        self.worker: Worker[list[Sweep]] = Worker(self)
        self.worker.answered.connect(self._show)
        self.worker.failed.connect(self.note.setText)
        self.worker.busy_changed.connect(self._wait)

    def fill(self, exploration: Exploration) -> None:
        self.table.show_table(optimum_in_window(exploration))
        dimension = self.dimension.value
        self.worker.request(lambda _: slender_series(exploration.study, dimension))

    def pick(self, key: int) -> None:
        if self._series and not self.worker.busy:
            self.picked.emit(self._series[0], key)

    def _wait(self, busy: bool) -> None:
        if busy:
            self.note.setText("Updating…")

    def _show(self, series: list[Sweep]) -> None:
        self._series = series
        self.show_charts(price_charts(series))


class VariantsLook(Look):
    title = "All variants"

    def __init__(self) -> None:
        super().__init__(1, Qt.Orientation.Vertical, (3, 2), sortable=True)
        self.table.view.row_activated.connect(self.pick)

    def fill(self, exploration: Exploration) -> None:
        self.show_charts([pareto_chart(exploration)])
        table = sweep_table(exploration)
        note = f"{table.note} Enter or a double click adds a design."
        self.table.show_table(replace(table, note=note), exploration.swept.ranking())


class SweepResults(Watcher):
    """All of the view under its bar: the verdict, the view's pages and the inputs."""

    said = Signal(str)

    def __init__(self, view: View) -> None:
        super().__init__(document := view.document)
        self._view, self.pages = view, view.pages
        self.exploration: Exploration | None = None
        self._asked: Study | None = None
        self._found_for: Study | None = None
        self._trouble = ""
        self._when_finished: Callable[[], None] | None = None
        self.worker: Worker[Exploration] = Worker(self)
        self.worker.answered.connect(self._take)
        self.worker.failed.connect(self._fail)
        for look in (MapLook(), OptimumLook(), VariantsLook()):
            look.picked.connect(self._add)
            view.add_page(look.title, look, partial(self._fill, look))

        self.state = Label("", lambda theme: theme.warning)
        self.progress = QProgressBar(textVisible=False)
        self.worker.progressed.connect(lambda share: self.progress.setValue(round(100 * share)))
        self.progress.setFixedSize(90, 8)
        self.progress.setAccessibleName("Progress of the sweep")
        self.stop_button = QToolButton()
        self.stop_button.clicked.connect(self.cancel_or_resume)
        self.inputs = SweepInputs(document)
        self.inputs_button = inputs_switch(self.inputs)
        for widget in (self.state, self.progress, self.stop_button, self.inputs_button):
            view.bar.addWidget(widget)
        # The other pages need the width, until the user says otherwise.
        self._with_inputs = {name: name == MapLook.title for name in view.page_names}
        self.inputs_button.toggled.connect(lambda shown: self._with_inputs.update({view.page_name: shown}))
        view.turned.connect(lambda: self.inputs_button.setChecked(self._with_inputs[view.page_name]))
        self._lay_out()

    def _lay_out(self) -> None:
        self.verdict, self.flags = Label(wrap=True), Label("", lambda theme: theme.warning, wrap=True)
        self.add_button = text_button("Add", "Add the optimum as a design", self.add_optimum)
        self.widen_button = text_button("Widen", "Extend the ranges at whose ends the optimum lies", self.widen)
        results, body = vertical(self, spacing=3), horizontal(spacing=0)
        for label, button in ((self.verdict, self.add_button), (self.flags, self.widen_button)):
            button.setAccessibleName(button.toolTip())
            button.setFixedWidth(self.fontMetrics().horizontalAdvance("Widen") + 18)
            line = horizontal(spacing=6)
            line.addWidget(label, 1)
            line.addWidget(button)
            results.addLayout(line)
        self._view.rows.removeWidget(self.pages)
        policy = self.pages.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.pages.setSizePolicy(policy)
        body.addWidget(self.pages, 1)
        body.addWidget(self.inputs)
        results.addLayout(body, 1)
        self._view.rows.addWidget(self, 1)

    @property
    def stale(self) -> bool:
        """Whether what is shown belongs to other inputs."""
        return self._found_for is None or not same_space(self._found_for, self.document.study)

    def refresh(self) -> None:
        if self.isVisible() and (self._asked is None or not same_space(self._asked, self.document.study)):
            self._when_finished = None
            self._start()
        self._show_state()
        self._view.invalidate()

    def showEvent(self, event: QShowEvent) -> None:
        self.invalidate()

    def hideEvent(self, event: QHideEvent) -> None:
        if self.worker.busy and not event.spontaneous():
            self.worker.cancel()
            self._asked = None

    def cancel_or_resume(self) -> None:
        self._when_finished = None
        if self.worker.busy:
            self.worker.cancel()
        else:
            self._start()
        self._show_state()

    def add_optimum(self) -> None:
        self._with_result(
            lambda exploration: (
                self._add(exploration.optimum.best, 0) if exploration.optimum else self.said.emit(exploration.conflict)
            )
        )

    def widen(self) -> None:
        def widen(exploration: Exploration) -> None:
            if exploration.optimum is None or not exploration.optimum.at_range_ends:
                self.said.emit("No optimum lies at the end of a range.")
            else:
                self.document.change("Widen ranges", partial(with_wider_ranges, optimum=exploration.optimum))

        self._with_result(widen)

    def export(self) -> None:
        self._with_result(self._export)

    def _export(self, exploration: Exploration) -> None:
        from seamargin.analyses.design.sweep import sweep_sheets
        from seamargin_gui.session.file_actions import export_workbook

        source = self.document.path or Path("Study")
        suggestion, sheets = source.with_name(f"{source.stem} sweep.xlsx"), partial(sweep_sheets, exploration)
        if path := export_workbook(self, "Export the sweep", suggestion, sheets, exploration.study.title):
            self.said.emit(f"Exported {path.name}.")

    def _with_result(self, act: Callable[[Exploration], None]) -> None:
        """At once, or when the running sweep has found its optimum."""
        if self.document.stale:
            self.said.emit("An entry is refused. Mend it, or press Esc in its field.")
        elif self.exploration is not None and self.exploration.finished and not self.stale:
            act(self.exploration)
        else:
            if not self.worker.busy:
                self._start()
                self._show_state()
            self._when_finished = partial(self._with_result, act) if self.worker.busy else None

    def _start(self) -> None:
        self._asked, self._trouble = self.document.study, ""
        self.progress.setValue(0)
        if self.exploration is None or self.stale:
            try:
                refuse_too_many(ranges_of(self._asked))
            except InputError as error:
                self.worker.cancel()
                self._trouble = str(error)
            else:
                self.worker.request(partial(swept_only, self._asked))
        elif self.exploration.finished:
            self.worker.cancel()
        else:
            self.worker.request(partial(optimised, self.exploration))

    def _take(self, exploration: Exploration) -> None:
        self.exploration, self._found_for = exploration, self._asked
        if not exploration.finished:
            self._start()
        self.invalidate()
        if exploration.finished and (act := self._when_finished) is not None:
            self._when_finished = None
            act()

    def _fail(self, message: str) -> None:
        self._trouble, self._when_finished = message, None
        self._show_state()

    def _fill(self, look: Look) -> None:
        if self.exploration is not None:
            look.take(self.exploration)

    def _show_state(self) -> None:
        exploration, busy, stale = self.exploration, self.worker.busy, self.stale
        finished = exploration is not None and exploration.finished and not stale
        doing = ("Sweeping…" if stale else "Optimising…") if busy else "" if finished or self._trouble else "Cancelled."
        self.state.setText(f"Stale. {doing}".strip() if stale and exploration else doing)
        self.progress.setVisible(busy)
        self.stop_button.setText("Cancel" if busy else "Resume")
        self.stop_button.setVisible(not finished and not self._trouble)
        self.pages.setVisible(exploration is not None)
        optimum = exploration.optimum if exploration and not self._trouble else None
        trouble = self._trouble or (exploration.conflict if exploration else "")
        if optimum and exploration:
            self.verdict.setText(" ".join((verdict(exploration), *binding_words(exploration))))
        else:
            self.verdict.setText(trouble or ("Seeking the optimum…" if busy else "The optimum has not been sought."))
        self.verdict.set_tone(
            lambda theme: theme.muted if stale and not self._trouble else theme.bad if trouble else theme.text
        )
        self.flags.setText(" ".join(flags(exploration)) if optimum and exploration else "")
        self.flags.setVisible(bool(self.flags.text()))
        self.add_button.setVisible(optimum is not None)
        self.widen_button.setVisible(bool(optimum and optimum.at_range_ends))
        for button in (self.add_button, self.widen_button):
            button.setEnabled(finished)

    def _add(self, swept: Sweep, index: int) -> None:
        study = self.document.study
        if self.stale:
            self.said.emit("This sweep is stale, so no design was added.")
            return
        if not swept.possible[index]:
            self.said.emit(f"That hull is not feasible. It fails: {'; '.join(swept.broken(index))}.")
            return
        is_best = self.exploration and self.exploration.optimum and swept is self.exploration.optimum.best
        name = f"Optimum {hull_words(swept, index)}" if is_best else hull_words(swept, index)
        with reporting(self, "The design was not added."):
            vessel = swept.vessel(index, name)
            if vessel in study.designs:
                self.document.choose(study.designs.index(vessel))
                self.said.emit(f"{name} is a design already.")
                return
            self.document.add_design(vessel)
            broken = "; ".join(swept.broken(index))
            self.said.emit(f"Added {name}." + (f" It breaks: {broken}." if broken else ""))
