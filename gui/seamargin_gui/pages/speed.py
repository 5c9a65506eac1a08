"""The Speed view: power, fuel and cost against speed."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from seamargin.analyses.powering.speed import SpeedCharts, loading_name, speed_table
from seamargin.analyses.powering.summary import PRIORITIES, summary_table, trip_table
from seamargin.charts.description import Chart, Table
from seamargin.inputs.kinds import Draught
from seamargin.results.result import Condition, StudyResult
from seamargin_gui.background import Worker
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import ChartGrid, TablePage
from seamargin_gui.pages.view import View
from seamargin_gui.widgets.labels import Label, vertical

Content = tuple[Sequence[Chart], Table]


class ChartsOverTable(QWidget):
    """Its charts are made when first needed, so that the window starts without them."""

    charts: ChartGrid
    table: TablePage

    def __init__(self, count: int, shares: tuple[int, int]) -> None:
        super().__init__()
        self._count, self._shares = count, shares
        self.worker: Worker[Content] = Worker(self)
        self.worker.answered.connect(self._show)
        self.worker.failed.connect(self._show_problem)

    def follow(self, work: Callable[[], Content]) -> None:
        if self.layout() is None:
            self.charts, self.table = ChartGrid(self._count, columns=self._count), TablePage()
            self._problem = Label(tone=lambda theme: theme.bad, wrap=True)
            column = vertical(self, spacing=4)
            column.addWidget(self._problem)
            column.addWidget(self.charts, self._shares[0])
            column.addWidget(self.table, self._shares[1])
            self._problem.hide()
        self.worker.request(lambda _: work())

    def _show(self, content: Content) -> None:
        self.charts.show_charts(content[0])
        self.table.show_table(content[1])
        self._show_problem("")

    def _show_problem(self, message: str) -> None:
        self._problem.setText(message)
        self._problem.setVisible(bool(message))
        for widget in (self.charts, self.table):
            widget.setVisible(not message)


def seaway_content(result: StudyResult, condition: Condition) -> Content:
    from seamargin.analyses.powering.seaway import SeawayCharts

    charts = SeawayCharts(result, condition)
    return charts.all(), charts.margin_table()


def methods_content(result: StudyResult, chosen: int, condition: Condition) -> Content:
    from seamargin.analyses.powering.method_spread import MethodCharts

    charts = MethodCharts(result.study, chosen, condition)
    return charts.all(), charts.table()


class SpeedView(View):
    title = "Speed"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.charts = ChartGrid(4)
        self.table, self.summary, self.trip = TablePage(sortable=True), TablePage(), TablePage()
        self.add_page("Charts", self.charts, lambda: self.charts.show_charts(self._speed_charts().all()))
        self.add_page("Table", self.table, lambda: self.table.show_table(speed_table(self._speed_charts())))
        self.add_page("Compare", self.summary, lambda: self.summary.show_table(summary_table(document.result)))
        self.add_page("Round trip", self.trip, self._fill_trip)
        self.seaway, self.methods = ChartsOverTable(3, (5, 4)), ChartsOverTable(2, (1, 1))
        self.add_page("Seaway", self.seaway, self._fill_seaway)
        self.add_page("Methods", self.methods, self._fill_methods)
        self.loading, self.sea = self.add_choice("Loading", 12), self.add_choice("Sea", 11)
        self.priority = self.add_choice("At the", 14)
        self.priority.show_options([(label, key) for key, label in PRIORITIES.items()], "cost")
        document.sea_chosen.connect(self._show_sea)

    def refresh(self) -> None:
        loads_pct = sorted({leg.load_pct for leg in self.document.study.route.legs}, reverse=True)
        options = [(loading_name(load).removeprefix("in ").capitalize(), Condition(load)) for load in loads_pct]
        options += [(draught.label, Condition(draught=draught)) for draught in Draught]
        self.loading.show_options(options, self.loading.value)
        self._offer_seas(self.sea.value)
        for choice in (self.loading, self.sea):
            self.set_offered(choice, self.page_name in ("Charts", "Table", "Seaway", "Methods"))
        self.set_offered(self.priority, self.page_name == "Round trip")
        super().refresh()

    def _offer_seas(self, chosen: object) -> None:
        self.sea.show_options(
            [("Route's seas", None), *((sea.name, sea.name) for sea in self.document.study.seas)], chosen
        )

    def _show_sea(self, name: str) -> None:
        self._offer_seas(name)
        self.invalidate()

    @property
    def _condition(self) -> Condition:
        return replace(self.loading.value, sea=self.sea.value)

    def _fill_seaway(self) -> None:
        self.seaway.follow(partial(seaway_content, self.document.result, self._condition))

    def _fill_methods(self) -> None:
        self.methods.follow(partial(methods_content, self.document.result, self.document.chosen, self._condition))

    def _speed_charts(self) -> SpeedCharts:
        return SpeedCharts(self.document.result, self.document.chosen, self._condition)

    def _fill_trip(self) -> None:
        self.trip.show_table(trip_table(self.document.result, self.priority.value))
