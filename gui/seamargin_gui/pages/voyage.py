"""The Voyage view: how fast to sail each part of the route, and what that costs, earns and emits."""

from seamargin_gui.pages.view import View


class VoyageView(View):
    """Its many pages are made when it is first wanted, so that the window starts without them."""

    title = "Voyage"

    def build(self) -> None:
        if self.page_names:
            return
        from seamargin_gui.pages.map import add_map_page
        from seamargin_gui.pages.voyage_pages import (
            AbatementPage,
            CharterPage,
            CostsPage,
            CurvesPage,
            ElasticitiesPage,
            EmissionsPage,
            PrioritiesPage,
            RoutingPage,
        )

        for kind in (PrioritiesPage, CostsPage, CurvesPage, AbatementPage, ElasticitiesPage):
            self.add_view(kind(self.document))
        add_map_page(self)
        for with_inputs in (RoutingPage, CharterPage, EmissionsPage):
            self.add_view(with_inputs(self.document))
