"""The views that are made of a family's analyses. All but the first load theirs when they are first wanted."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal

from seamargin.analyses.catalogue import Family, analyses_of
from seamargin.analyses.powering.speed import SEA_SHOWN
from seamargin_gui.document import Document
from seamargin_gui.pages.analysis import AnalysisPages, add_family
from seamargin_gui.pages.view import View
from seamargin_gui.panels.panel import Panel

if TYPE_CHECKING:
    from seamargin_gui.pages.engine import EngineButtons
    from seamargin_gui.pages.sweep import SweepResults


class SpeedView(AnalysisPages):
    title, family = "Speed", Family.POWERING

    def __init__(self, document: Document) -> None:
        super().__init__(document, analyses_of(Family.POWERING))
        document.sea_chosen.connect(self._show_sea)

    def _show_sea(self, name: str) -> None:
        self.choices[SEA_SHOWN].show_options(SEA_SHOWN.choices(self.document.result), name)
        self.invalidate()


class PropulsionView(AnalysisPages):
    title, family = "Propulsion", Family.PROPULSION
    engine_buttons: "EngineButtons | None" = None

    def build(self) -> None:
        if not self.page_names:
            self.add_analyses(analyses_of(Family.PROPULSION))
            self.shown.connect(self._offer_engines)

    def _offer_engines(self) -> None:
        from seamargin_gui.pages.engine import EngineButtons

        if self.page_name == "Engine":
            self.engine_buttons = self.engine_buttons or EngineButtons(self.document, self.part("engines"))
            self.engine_buttons.offer(self.answer.choice.fits)


class VoyageView(View):
    title, family = "Voyage", Family.VOYAGE

    def build(self) -> None:
        if self.page_names:
            return
        from seamargin_gui.pages.map import add_map_page
        from seamargin_gui.pages.own_pages import OWN_CLASSES

        add_family(self, Family.VOYAGE, OWN_CLASSES)
        add_map_page(self)


class AlternativesView(View):
    title, family = "Alternatives", Family.DESIGN

    def build(self) -> None:
        if not self.page_names:
            from seamargin_gui.pages.own_pages import OWN_CLASSES

            add_family(self, Family.DESIGN, OWN_CLASSES)


class DesignSpaceView(View):
    title = "Design space"
    said = Signal(str)
    sweep: "SweepResults"

    def build(self) -> None:
        if self.page_names:
            return
        from seamargin_gui.pages.sweep import SweepResults

        self.sweep = SweepResults(self)
        self.sweep.said.connect(self.said)

    def panels_of(self, page_name: str) -> list[Panel]:
        return [self.sweep.inputs]
