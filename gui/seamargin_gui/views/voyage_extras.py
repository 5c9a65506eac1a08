"""The Voyage view's pages that have inputs of their own: weather routing, the charter party's table, emissions."""

from functools import partial

from seamargin.charts.charter import charter_chart, charter_table, engine_load_chart
from seamargin.charts.emissions import eu_chart, eu_table, exhaust_table
from seamargin.charts.weather_routing import QUANTITIES, routing_chart, routing_note, routing_table
from seamargin.inputs import assumptions, market
from seamargin.inputs.assumptions import CharterTerms, EmissionTerms, RoutingCase
from seamargin.inputs.route import SERVICE, Route
from seamargin.results.charter import Charter, charter
from seamargin.results.emissions import Emissions, emissions
from seamargin.results.weather_routing import PRIORITIES, WeatherRouting, weather_routing
from seamargin.voyage.priorities import Priority
from seamargin_gui.document import Document
from seamargin_gui.views.worked_pages import InputsPage
from seamargin_gui.widgets.form import names_in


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
