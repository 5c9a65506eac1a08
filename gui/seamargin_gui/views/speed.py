"""The Speed view: power, fuel and cost against speed."""

from dataclasses import replace
from functools import partial

from seamargin.charts.speed import SpeedCharts, loading_name
from seamargin.charts.speed_table import speed_table
from seamargin.charts.summary import PRIORITIES, summary_table, trip_table
from seamargin.inputs.kinds import Draught
from seamargin.results.result import Condition
from seamargin_gui.document import Document
from seamargin_gui.views.page_parts import ChartGrid, TablePage
from seamargin_gui.views.seaway_pages import ChartsOverTable, methods_content, seaway_content
from seamargin_gui.views.view import View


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
