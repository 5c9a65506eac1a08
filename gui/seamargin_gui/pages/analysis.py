"""The bases of pages whose answer comes from a worker."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QToolButton, QWidget

from seamargin.charts.description import Chart, Table
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.record import Record
from seamargin.results.result import StudyResult
from seamargin.voyage.priorities import Priority
from seamargin_gui.background import Worker
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import ChartGrid, ChartsPage, TablePage
from seamargin_gui.pages.view import View
from seamargin_gui.panels.panel import Panel
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import Label, horizontal, muted

_Answer = TypeVar("_Answer")
_PADDING_PX = 30  # a panel's margins and its scroll bar


def busy_label(worker: Worker[_Answer]) -> Label:
    label = muted()
    worker.busy_changed.connect(lambda busy: label.setText("Updating…" if busy else ""))
    return label


def inputs_switch(inputs: Panel) -> QToolButton:
    """Hides a page's inputs, until it is pressed again or one of their fields is wanted."""
    button = QToolButton(autoRaise=True)
    button.setText("Inputs")
    button.setToolTip("Without the inputs, the results have all the room.")
    button.setCheckable(True)
    button.setChecked(True)
    button.toggled.connect(inputs.setVisible)
    inputs.wanted.connect(lambda: button.setChecked(True))
    return button


class WorkedPage(View, Generic[_Answer]):
    """When the work fails, `failure` says why in place of the pages. A subclass lays it out."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.worker: Worker[_Answer] = Worker(self)
        self.worker.answered.connect(self._take)
        self.worker.failed.connect(self._fail)
        self.failure = Label("", lambda theme: theme.bad, wrap=True)
        self.failure.hide()
        self.bar.addWidget(busy_label(self.worker))

    def _take(self, answer: _Answer) -> None:
        self.failure.hide()
        self.pages.show()

    def _fail(self, message: str) -> None:
        self.failure.setText(message)
        self.failure.show()
        self.pages.hide()


class InputsPage(WorkedPage[_Answer]):
    """Inputs beside their charts and tables. The answer follows the edits from a worker."""

    def __init__(
        self, document: Document, work: Callable[[StudyResult, Priority], _Answer], priorities: Sequence[Priority] = ()
    ) -> None:
        super().__init__(document)
        self._work = work
        self._asked: tuple[StudyResult, Priority] | None = None
        self.answer: _Answer | None = None
        self.priority = self.add_choice("Speed for", 16)
        self.priority.show_options([(each.label, each) for each in priorities or (Priority.COST,)], Priority.COST)
        self.set_offered(self.priority, bool(priorities))

        self.inputs = Panel(document)
        self.rows.removeWidget(self.pages)
        self.inputs_button = inputs_switch(self.inputs)
        self.bar.addWidget(self.inputs_button)
        body = horizontal(spacing=0)
        body.addWidget(self.pages, 1)
        body.addWidget(self.failure, 1)
        body.addWidget(self.inputs)
        self.rows.addLayout(body, 1)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        forms = self.inputs.findChildren(Form)
        for form in forms:
            form.build()  # they have no width without their rows
        widest_px = max(form.minimumSizeHint().width() for form in forms)
        self.inputs.setFixedWidth(widest_px + _PADDING_PX)

    def add_inputs(self, record: type[Record], path: FieldPath, title: str, names: Sequence[str] = ()) -> None:
        """The record's group of that title, unless `names` are given."""
        form = Form(self.document, record, lambda: path, names or names_in(record, title))
        self.inputs.add_group(title, form, expanded=True)

    def add_table(self, name: str, table_of: Callable[[_Answer], Table]) -> TablePage:
        page = TablePage()
        self.add_result(name, page, lambda answer: page.show_table(table_of(answer)))
        return page

    def add_charts(
        self, name: str, makers: Sequence[Callable[[_Answer], Chart]], note_of: Callable[[_Answer], str] | None = None
    ) -> ChartGrid:
        page = ChartsPage(len(makers))

        def show(answer: _Answer) -> None:
            page.show_charts([make(answer) for make in makers], note_of(answer) if note_of else None)

        self.add_result(name, page, show)
        return page.grid

    def refresh(self) -> None:
        result, priority = self.document.result, Priority(self.priority.value)
        if self._asked is None or self._asked[0] is not result or self._asked[1] is not priority:
            self._asked, work = (result, priority), self._work
            self.worker.request(lambda _: work(result, priority))
        if not self.worker.busy:
            super().refresh()

    def add_result(self, name: str, page: QWidget, show: Callable[[_Answer], None]) -> None:
        self.add_page(name, page, lambda: None if self.answer is None else show(self.answer))

    def _take(self, answer: _Answer) -> None:
        self.answer = answer
        super()._take(answer)
        self.invalidate()

    def _fail(self, message: str) -> None:
        self.answer = None
        super()._fail(message)
