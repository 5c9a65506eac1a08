"""The Voyage view's pages on speed, cost and profit."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import Qt

from seamargin.analyses.voyage.abatement import abatement_charts, abatement_table
from seamargin.analyses.voyage.charter import Charter, charter, charter_chart, charter_table, engine_load_chart
from seamargin.analyses.voyage.emissions import Emissions, emissions, eu_chart, eu_table, exhaust_table
from seamargin.analyses.voyage.priorities import (
    BY_SECTION,
    cost_by_design,
    cost_by_priority,
    designs_table,
    priorities_table,
    sections_chart,
    sections_table,
)
from seamargin.analyses.voyage.sensitivity import case_charts, elasticity_table
from seamargin.analyses.voyage.weather_routing import QUANTITIES, routing_chart, routing_note, routing_table
from seamargin.charts.description import Chart, Table
from seamargin.inputs import assumptions, market
from seamargin.inputs.assumptions import CharterTerms, EmissionTerms, RoutingCase
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.route import SERVICE, Leg, Route
from seamargin.results.result import DesignResult
from seamargin.results.sensitivity import ELASTIC_PRIORITIES, USUAL_RISE_PCT, elasticities, price_cases, sea_cases
from seamargin.results.voyage import Voyage
from seamargin.results.weather_routing import PRIORITIES, WeatherRouting, weather_routing
from seamargin.voyage.priorities import Priority
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import ChartGrid, ChartsPage, TablePage
from seamargin_gui.pages.analysis import InputsPage, WorkedPage
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import horizontal

_Answer = TypeVar("_Answer")
_SHORT = {
    Priority.DESIGN.label: "Design",
    Priority.SHARE.label: "Slow",
    Priority.PROFIT_PER_DAY.label: "Profit/day",
    Priority.PROFIT_PER_TNM.label: "Profit/t·nm",
    Priority.ARRIVAL.label: "Arrival",
}
"""Headers that let all the priorities fit a small screen."""
_RISES_PCT = (10.0, 25.0, 50.0, 100.0)


class VoyagePage(WorkedPage[object]):
    """Tables and charts that follow from a worker. Their makers get the voyage, the chosen design and the choices."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._voyage = Voyage(document.result)
        self._show: Callable[[Any], None] = lambda _: None
        self._pages_of: dict[ChoiceEditor, Sequence[str]] = {}
        self.rows.addWidget(self.failure, 1)

    def offer(self, label: str, options: Sequence[tuple[str, object]], value: object, *pages: str) -> ChoiceEditor:
        """On the pages named, or else on all."""
        choice = self.add_choice(label, max(len(text) for text, _ in options) - 3)
        choice.show_options(options, value)
        self._pages_of[choice] = pages
        return choice

    def offer_priorities(self, priorities: Sequence[Priority], *pages: str) -> ChoiceEditor:
        return self.offer("Speed for", [(priority.label, priority) for priority in priorities], Priority.COST, *pages)

    def add_table(self, name: str, make: Callable[..., Table], *choices: ChoiceEditor) -> TablePage:
        page = TablePage()

        def show(table: Table) -> None:
            columns = (replace(column, label=_SHORT.get(column.label, column.label)) for column in table.columns)
            page.show_table(replace(table, columns=tuple(columns), note=f"{table.title}. {table.note}"))

        self.add_page(name, page, lambda: self._follow(make, choices, show))
        return page

    def add_charts(
        self, name: str, page: ChartsPage, make: Callable[..., Sequence[Chart]], *choices: ChoiceEditor
    ) -> ChartGrid:
        def show(charts: Sequence[Chart]) -> None:
            page.show_charts(charts, max((chart.note for chart in charts), key=len))

        self.add_page(name, page, lambda: self._follow(make, choices, show))
        return page.grid

    def refresh(self) -> None:
        for choice, pages in self._pages_of.items():
            self.set_offered(choice, not pages or self.page_name in pages)
        super().refresh()

    def _follow(
        self, make: Callable[..., _Answer], choices: Sequence[ChoiceEditor], show: Callable[[_Answer], None]
    ) -> None:
        if self._voyage.result is not self.document.result:
            self._voyage = Voyage(self.document.result)
        arguments = (self._voyage, self.document.design, *(choice.value for choice in choices))
        self._show = show
        self.worker.request(lambda _: make(*arguments))

    def _take(self, answer: object) -> None:
        super()._take(answer)
        self._show(answer)


class PrioritiesPage(VoyagePage):
    title = "Priorities"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.priority = self.offer_priorities(tuple(Priority), "By design")
        self.quantity = self.offer("Show", [(name, name) for name in BY_SECTION], None, "By section")
        self.table = self.add_table("Side by side", priorities_table)
        self.sections = self.add_table("By section", sections_table, self.quantity)
        self.along = self.add_charts("Along the route", ChartsPage(1), lambda *of: [sections_chart(*of)])
        self.designs = self.add_table("By design", lambda voyage, _, at: designs_table(voyage, at), self.priority)

        self.leg = ChoiceEditor("Leg with a fixed arrival")
        self.leg.setMinimumContentsLength(12)
        self.leg.chosen.connect(self._turn_leg)
        self.forms = [
            Form(document, Route, lambda: ("route",), ["lowest_speed_kn"]),
            Form(document, Route, lambda: ("route",), ["speed_share_pct"]),
            Form(document, Leg, self._leg_path, ["passage_days"]),
        ]
        inputs = horizontal(spacing=4)
        for widget in (*self.forms[:2], self.leg, self.forms[2]):
            inputs.addWidget(widget, 0, Qt.AlignmentFlag.AlignTop)
        inputs.addStretch()
        self.rows.insertLayout(1, inputs)

    def refresh(self) -> None:
        legs = self.document.study.route.legs
        self.leg.show_options([(leg.name, index) for index, leg in enumerate(legs)], self.leg.value)
        for form in self.forms:
            form.refresh()
        super().refresh()

    def _leg_path(self) -> FieldPath:
        return ("route", "legs", min(self.leg.value or 0, len(self.document.study.route.legs) - 1))

    def _turn_leg(self) -> None:
        self.document.withdraw()
        self.invalidate()


class CostsPage(VoyagePage):
    title = "Costs"

    def __init__(self, document: Document) -> None:
        super().__init__(document)

        def charts(voyage: Voyage, design: DesignResult, priority: Priority) -> Sequence[Chart]:
            return cost_by_priority(voyage, design), cost_by_design(voyage, priority)

        self.priority = self.offer_priorities(tuple(Priority))
        self.charts = self.add_charts("Charts", ChartsPage(2, columns=1), charts, self.priority)


class CurvesPage(VoyagePage):
    title = "Curves"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.prices = self.add_charts(
            "Fuel prices",
            ChartsPage(4),
            lambda voyage, design: case_charts(voyage.study, price_cases(voyage.result, design)),
        )
        self.seas = self.add_charts(
            "Seas", ChartsPage(4), lambda voyage, design: case_charts(voyage.study, sea_cases(voyage.result, design))
        )


class AbatementPage(VoyagePage):
    title = "Abatement"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.charts = self.add_charts("Charts", ChartsPage(4), lambda voyage, _: abatement_charts(voyage))
        self.table = self.add_table("Table", lambda voyage, _: abatement_table(voyage))


class ElasticitiesPage(VoyagePage):
    title = "Elasticities"

    def __init__(self, document: Document) -> None:
        super().__init__(document)

        def table(voyage: Voyage, _: DesignResult, priority: Priority, rise_pct: float) -> Table:
            return elasticity_table(voyage, elasticities(voyage, priority, rise_pct))

        self.priority = self.offer_priorities(ELASTIC_PRIORITIES)
        self.rise = self.offer("Fuel dearer by", [(f"{each:g} %", each) for each in _RISES_PCT], USUAL_RISE_PCT)
        self.table = self.add_table("Table", table, self.priority, self.rise)


class RoutingPage(InputsPage[WeatherRouting]):
    title = "Routing"

    def __init__(self, document: Document) -> None:
        super().__init__(document, weather_routing, PRIORITIES)
        for group in (assumptions.PASSAGE, assumptions.WAVES, assumptions.DIRECT, assumptions.DETOUR):
            self.add_inputs(RoutingCase, ("voyage", "weather_routing"), group)
        makers = [partial(routing_chart, quantity=quantity) for quantity in QUANTITIES]
        self.charts = self.add_charts("Charts", makers, routing_note)
        self.table = self.add_table("Table", routing_table)


class CharterPage(InputsPage[Charter]):
    title = "Charter"

    def __init__(self, document: Document) -> None:
        super().__init__(document, lambda result, _: charter(result))
        for group in (assumptions.WEATHER, assumptions.SPEEDS):
            self.add_inputs(CharterTerms, ("voyage", "charter"), group)
        self.add_inputs(Route, ("route",), SERVICE, ["sfc_tolerance_pct"])
        self.table = self.add_table("Table", lambda quoted: charter_table(quoted, document.design))
        self.curves = self.add_charts("Curves", [charter_chart])
        self.add_charts("Engine load", [engine_load_chart])


class EmissionsPage(InputsPage[Emissions]):
    title = "Emissions"

    def __init__(self, document: Document) -> None:
        super().__init__(document, emissions, tuple(Priority))
        for group in (assumptions.SULPHUR, assumptions.ENGINES, assumptions.EU):
            self.add_inputs(EmissionTerms, ("voyage", "emissions"), group)
        self.add_inputs(market.Market, ("market",), "EU prices", names_in(market.Market, market.EU))
        self.exhaust = self.add_table("Exhaust", exhaust_table)
        self.add_table("EU costs", lambda emitted: eu_table(emitted, document.design))
        self.eu_chart = self.add_charts("EU chart", [eu_chart])
