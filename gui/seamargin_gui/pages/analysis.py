"""The pages of analyses, made from their declarations."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QToolButton, QVBoxLayout, QWidget

from seamargin.analyses.analysis import (
    DESIGN,
    Analysis,
    ChartsLook,
    Inputs,
    Look,
    Option,
    TableLook,
    WordsLook,
    Workings,
)
from seamargin.analyses.catalogue import Family, analyses_of
from seamargin_gui.background import Worker
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import ChartsPage, TablePage, scrolled, split
from seamargin_gui.pages.view import View
from seamargin_gui.panels.panel import Panel
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.form import Form, Group
from seamargin_gui.widgets.labels import Label, clear, heading, horizontal, muted, vertical

_PADDING_PX = 30  # a panel's margins and its scroll bar
_WIDEST_CHOICE = 16
_MOST_ROWS_IN_SIGHT = 2
_DIRECTLY = Qt.FindChildOption.FindDirectChildrenOnly

_Looks = list[tuple[Analysis[Any], Look[Any]]]


class AnalysisPages(View):
    """Their looks as pages, their options in the bar, and their inputs beside. If the work fails, it says why."""

    shown = Signal()

    def __init__(
        self, document: Document, analyses: Sequence[Analysis[Any]] = (), inputs: Panel | None = None, *, page: str = ""
    ) -> None:
        """With a `page`, only the looks of that one."""
        super().__init__(document)
        self._only = page
        self.answer: Any = None
        """Of the first analysis on the page that is shown."""
        self.choices: dict[Option, ChoiceEditor] = {}
        self.inputs, self._inputs_beside = inputs or Panel(document), inputs is None
        """A panel that is given stands in the window's left column instead."""
        self.worker: Worker[tuple[str, Any, list[Any]]] = Worker(self)
        self.worker.answered.connect(self._take)
        self.worker.failed.connect(self._fail)
        self.failure = Label("", lambda theme: theme.bad, wrap=True)
        self._looks: dict[str, _Looks] = {}
        self._parts: dict[str, QWidget] = {}
        self._shapes: dict[str, list[int]] = {}
        """The parts that each page is laid out for: how many charts each has."""
        self._workings = Workings(document.result)
        self._asked: object = None
        self._busy = busy_label(self.worker)
        self._busy.setParent(self)  # over the page, since most pages have no bar
        self._busy.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.worker.busy_changed.connect(self._place_busy)
        self.inputs_button = inputs_switch(self.inputs)
        self.rows.removeWidget(self.pages)
        body = horizontal(spacing=0)
        for widget, stretch in ((self.pages, 1), (self.failure, 1), (self.inputs, 0)):
            body.addWidget(widget, stretch)
        self.rows.addLayout(body, 1)
        self.failure.hide()
        self.add_analyses(analyses)
        self.bar.addWidget(self.inputs_button)
        self.inputs.hide()
        self.inputs_button.hide()
        self._groups: dict[str, Group] = {}
        self.add_inputs([group for analysis in analyses for group in analysis.inputs])

    def add_analyses(self, analyses: Iterable[Analysis[Any]]) -> None:
        for analysis in analyses:
            for look in analysis.looks:
                if look.page is None or self._only not in ("", look.page):
                    continue
                if look.page not in self._looks:
                    self.add_page(look.page, QWidget(), self._follow)
                self._looks.setdefault(look.page, []).append((analysis, look))
                for option in (*analysis.options, *look.options):
                    if option is not DESIGN and option not in self.choices:
                        self._add_option(option)

    def add_inputs(self, listed: Iterable[Inputs], *, expanded: bool = True) -> None:
        """Those with one title share a group."""
        groups = self._groups
        for inputs in listed:
            form = Form(self.document, inputs.record, partial(tuple, inputs.path), inputs.names)
            if inputs.title in groups:
                groups[inputs.title].add(form)
            else:
                groups[inputs.title] = self.inputs.add_group(inputs.title, form, expanded=expanded)
                self.inputs.show()
                self.inputs_button.setVisible(self._inputs_beside)

    def part(self, key: str) -> QWidget:
        """What shows the look of that key, once its page has been filled."""
        return self._parts[key]

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._inputs_beside and (forms := self.inputs.findChildren(Form)):
            for form in forms:
                form.build()  # they have no width without their rows
            self.inputs.setFixedWidth(max(form.minimumSizeHint().width() for form in forms) + _PADDING_PX)

    def refresh(self) -> None:
        self.build()
        shown = [analysis for analysis, _ in self._looks.get(self.page_name, ())]
        for name, looks in self._looks.items():
            asked_for = looks[0][0].asked_for(self.document.study) or looks[0][0] in shown
            self.set_page_offered(name, asked_for)
            for title in self._groups.keys() & {inputs.title for inputs in looks[0][0].inputs}:
                self._groups[title].setVisible(asked_for)
        offered = [(*analysis.options, *look.options) for analysis, look in self._looks.get(self.page_name, ())]
        for option, choice in self.choices.items():
            listed = option.in_window(self.document.result)
            choice.show_options(listed, choice.value if choice.value in dict(listed).values() else option.default)
            self.set_offered(choice, any(option in options for options in offered))
        super().refresh()

    def _place_busy(self) -> None:
        self._busy.adjustSize()
        self._busy.move(self.width() - self._busy.width() - _PADDING_PX, self.height() - self._busy.height())
        self._busy.raise_()

    def _add_option(self, option: Option) -> None:
        listed = option.choices(self.document.result)
        characters = min(max(len(text) for text, _ in listed) - 2, _WIDEST_CHOICE)
        self.choices[option] = choice = self.add_choice(option.label, characters)
        choice.show_options(listed, option.default)
        self.set_offered(choice, False)  # until a page that has it is shown

    def _follow(self) -> None:
        if self._workings.result is not self.document.result:
            self._workings = Workings(self.document.result)
        workings, name, looks = self._workings, self.page_name, self._looks[self.page_name]
        picks = {option: choice.value for option, choice in self.choices.items()} | {DESIGN: self.document.design}

        def work() -> tuple[str, Any, list[Any]]:
            contents = [look.make(*workings.arguments(analysis, look, picks)) for analysis, look in looks]
            contents = [look.in_window(each, workings.study) for (_, look), each in zip(looks, contents, strict=True)]
            return name, workings.of(looks[0][0], picks), contents

        asked, self._asked = self._asked, (workings, name, picks)
        if self._is_live():
            self._take(work())
        elif asked != self._asked:
            self.worker.request(lambda _: work())

    def _is_live(self) -> bool:
        return all(analysis.live for analysis, _ in self._looks.get(self.page_name, ()))

    def _take(self, worked: tuple[str, Any, list[Any]]) -> None:
        name, self.answer, contents = worked
        looks = [look for _, look in self._looks[name]]
        looks, contents = (
            [look for look, each in zip(looks, contents, strict=True) if each is not None],
            [each for each in contents if each is not None],
        )
        shape = [
            len(content) if isinstance(look, ChartsLook) else 0 for look, content in zip(looks, contents, strict=True)
        ]
        if self._shapes.get(name) != shape:
            self._shapes[name] = shape
            self._lay_out(self.page(name), looks, contents)
        for look, content in zip(looks, contents, strict=True):
            _show(self._parts[look.key], look, content)
        self.failure.hide()
        self.pages.show()
        self.shown.emit()

    def _fail(self, message: str) -> None:
        if self._is_live():  # the failure is that of a page which has been left
            return
        self.answer = None
        self.failure.setText(message)
        self.failure.show()
        self.pages.hide()
        self.shown.emit()

    def _lay_out(self, page: QWidget, looks: Sequence[Look[Any]], contents: Sequence[Any]) -> None:
        """Only when the page is first filled, since most are never opened."""
        column = page.findChild(QVBoxLayout, options=_DIRECTLY) or vertical(page, spacing=3)
        rows: list[list[tuple[QWidget, int]]] = []
        clear(column)
        for look, content in zip(looks, contents, strict=True):
            self._parts[look.key] = part = _part_for(look, content)
            if isinstance(part, Label):
                column.addWidget(part)
            elif look.beside and rows:
                rows[-1].append((part, look.height))
            else:
                rows.append([(part, look.height)])
        stacked = [(_joined(Qt.Orientation.Horizontal, row), row[0][1]) for row in rows]
        if len(rows) > _MOST_ROWS_IN_SIGHT or any(isinstance(look, TableLook) and look.long for look in looks):
            body: QWidget = scrolled(*(widget for widget, _ in stacked))
            for part, _ in (each for row in rows for each in row):
                assert isinstance(part, TablePage | ChartsPage)
                part.keep_whole()
        else:
            body = _joined(Qt.Orientation.Vertical, stacked)
        column.addWidget(body, 1)
        body.show()
        column.activate()


def _joined(orientation: Qt.Orientation, parts: Sequence[tuple[QWidget, int]]) -> QWidget:
    return parts[0][0] if len(parts) == 1 else split(orientation, *parts)


def _part_for(look: Look[Any], content: Any) -> QWidget:
    if isinstance(look, TableLook):
        return TablePage(sortable=look.sortable)
    if isinstance(look, ChartsLook):
        return ChartsPage(len(content), look.columns)
    label = Label("", lambda theme: theme.bad) if isinstance(look, WordsLook) and look.warns else heading("")
    label.setWordWrap(True)
    return label


def _show(part: QWidget, look: Look[Any], content: Any) -> None:
    if isinstance(part, TablePage) and isinstance(look, TableLook):
        columns = (replace(column, label=column.brief) if column.brief else column for column in content.columns)
        note = f"{content.title}. {content.note}" if look.titled and not part.whole else content.note
        part.show_table(replace(content, columns=tuple(columns), note=note))
    elif isinstance(part, ChartsPage) and isinstance(look, ChartsLook):
        part.show_charts(content, max((chart.note for chart in content), key=len) if look.noted else "")
    elif isinstance(part, Label):
        part.setText(content)
        part.setVisible(bool(content))


def add_family(view: View, family: Family, own_classes: Mapping[str, type[AnalysisPages]]) -> None:
    """A page for each that the looks name. `own_classes`, by page, add what a declaration cannot say."""
    by_page: dict[str, list[Analysis[Any]]] = {}
    for analysis in analyses_of(family):
        for name in dict.fromkeys(look.page for look in analysis.looks if look.page):
            by_page.setdefault(name, []).append(analysis)
    for name, analyses in by_page.items():
        page = own_classes.get(name, AnalysisPages)(view.document, analyses, page=name)
        page.title = name
        page.inputs_button.setChecked(False)  # the results need the width
        view.add_view(page)


def busy_label(worker: Worker[Any]) -> Label:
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
