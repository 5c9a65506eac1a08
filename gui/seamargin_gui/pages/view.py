"""The base of the views: a bar of choices over pages of charts and tables."""

from collections.abc import Callable
from typing import NamedTuple, Protocol, runtime_checkable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QBoxLayout, QButtonGroup, QStackedWidget, QToolButton, QWidget

from seamargin.analyses.catalogue import Family
from seamargin_gui.document import Document
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.panels.panel import Panel
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.labels import horizontal, muted, vertical
from seamargin_gui.widgets.watcher import Watcher


@runtime_checkable
class Figure(Protocol):
    def copy_figure(self) -> None: ...

    def save_figure(self) -> None: ...


class Surroundings(NamedTuple):
    """What a page that is not about the designs shows in place of their inputs, figures and cautions."""

    inputs: Panel
    headlines: QWidget
    cautions: QWidget


class View(Watcher):
    """Only the page that is seen is kept up to date."""

    title = ""
    family: Family | None = None
    turned = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.pages = QStackedWidget()
        self._fillers: list[Callable[[], None]] = []
        self.page_names: list[str] = []
        self._captions: dict[QWidget, QWidget] = {}
        self._buttons = QButtonGroup(self)
        self._buttons.idClicked.connect(self._turn_to)
        self._switch = horizontal(spacing=1)
        self.bar = horizontal(spacing=6)
        self.bar.addLayout(self._switch)
        self.bar.addStretch()
        self.rows = vertical(self, spacing=4)
        self.rows.setContentsMargins(0, 4, 0, 0)
        self.rows.addLayout(self.bar)
        self.rows.addWidget(self.pages, 1)

    def build(self) -> None:
        """Where a view that is slow to make adds its pages. It is called whenever they are wanted."""

    def surroundings(self) -> Surroundings | None:
        """Of the page that is shown."""
        return None

    def panels_of(self, page_name: str) -> list[Panel]:
        return list(self.page(page_name).findChildren(Panel))

    def add_page(self, name: str, page: QWidget, fill: Callable[[], None]) -> None:
        button = QToolButton(autoRaise=True)
        button.setText(name)
        button.setCheckable(True)
        button.setChecked(not self._fillers)
        self._buttons.addButton(button, len(self._fillers))
        self._switch.addWidget(button)
        self.pages.addWidget(page)
        self._fillers.append(fill)
        self.page_names.append(name)
        self._buttons.button(0).setVisible(len(self._fillers) > 1)

    def add_view(self, page: "View") -> None:
        """A page that has pages of its own."""
        self.add_page(page.title, page, page.catch_up)

    def add_choice(self, label: str, characters: int = 10, row: QBoxLayout | None = None) -> ChoiceEditor:
        """A choice that belongs to the view, not to the study."""
        choice = ChoiceEditor(label)
        choice.setMinimumContentsLength(characters)
        choice.chosen.connect(self.invalidate)
        self._captions[choice] = muted(label)
        for widget in (self._captions[choice], choice):
            (self.bar if row is None else row).addWidget(widget)
        return choice

    def set_offered(self, choice: ChoiceEditor, offered: bool) -> None:
        for widget in (choice, self._captions[choice]):
            widget.setVisible(offered)

    def set_page_offered(self, name: str, offered: bool) -> None:
        """The first page is always offered, and so is the one that is shown."""
        if index := self.page_names.index(name):
            self._buttons.button(index).setVisible(offered or name == self.page_name)

    @property
    def page_name(self) -> str:
        return self.page_names[self.pages.currentIndex()]

    def show_page(self, name: str) -> QWidget:
        self.build()
        index = self.page_names.index(name)
        self._buttons.button(index).click()
        return self.page(name)

    def page(self, name: str) -> QWidget:
        self.build()
        page = self.pages.widget(self.page_names.index(name))
        assert page is not None
        return page

    def turn_page(self, step: int) -> None:
        names = [name for at, name in enumerate(self.page_names) if not (at and self._buttons.button(at).isHidden())]
        self.show_page(names[(names.index(self.page_name) + step) % len(names)])

    def refresh(self) -> None:
        self.build()
        self._fillers[self.pages.currentIndex()]()

    def figure_view(self) -> ChartView | None:
        """The chart that "Copy figure" means: the one with the focus, or else the first."""
        seen = [chart for chart in self.findChildren(ChartView) if chart.isVisible()]
        return next((chart for chart in seen if chart.hasFocus()), seen[0] if seen else None)

    def other_figure(self) -> Figure | None:
        """A figure that is no chart, such as the map."""
        seen = (each for each in self.findChildren(QWidget) if each.isVisible() and not isinstance(each, ChartView))
        return next((each for each in seen if isinstance(each, Figure)), None)

    def _turn_to(self, index: int) -> None:
        self.pages.setCurrentIndex(index)
        self.turned.emit()
        self.invalidate()
