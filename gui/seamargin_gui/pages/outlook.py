"""The Scenarios view: Lindstad's studies of a whole fleet, of other modes of transport and of weather routing."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal

from seamargin.analyses.catalogue import Family
from seamargin.inputs.air_and_sea import AIR_AND_SEA_APPLIES
from seamargin.inputs.assumptions import ROUTING_APPLIES
from seamargin.inputs.road import SHORT_SEA_APPLIES
from seamargin_gui.document import Document
from seamargin_gui.pages.view import Surroundings, View
from seamargin_gui.panels.panel import Panel
from seamargin_gui.widgets.labels import plain_tip

if TYPE_CHECKING:
    from seamargin_gui.pages.outlook_pages import OutlookParts

PAGES = {
    "Outlook": "A whole fleet's CO₂, as usual and with each measure, after Lindstad (2013).",
    "By type": "That outlook's CO₂ and abatement cost for each ship type.",
    "Base year": "The fleet's freight work, fuel, CO₂ and cost in its first year.",
    "Fleet data": "The fleet's types and size classes, to edit.",
    "Ship size": "Economies of scale: what larger ships save, after Lindstad et al. (2012).",
    "Fleet speed": "What slow steaming saves in the whole fleet, after Lindstad et al. (2011).",
    "Air and sea": AIR_AND_SEA_APPLIES,
    "Short sea": SHORT_SEA_APPLIES,
    "Weather routing": ROUTING_APPLIES,
}
"""With their tooltips. The menu lists them before they are made."""


class OutlookView(View):
    """A page about a fleet puts its inputs, figures and cautions where the designs' stand. All are made late."""

    title, family = "Scenarios", Family.OUTLOOK
    said = Signal(str)
    parts: "OutlookParts"

    def __init__(self, document: Document, may_export: Callable[[], bool]) -> None:
        super().__init__(document)
        self.may_export = may_export

    def build(self) -> None:
        if self.page_names:
            return
        from seamargin_gui.pages.outlook_pages import OutlookParts

        self.parts = OutlookParts(self)
        for index, name in enumerate(self.page_names):
            self._buttons.button(index).setToolTip(plain_tip(PAGES[name]))
        self.document.was_reset.connect(self._leave_what_does_not_apply)

    def refresh(self) -> None:
        self.build()
        for name in self.page_names:
            self.set_page_offered(name, self.parts.applies(name))
        self.parts.export_button.setVisible(self.surroundings() is not None)
        super().refresh()

    def _leave_what_does_not_apply(self) -> None:
        if not self.parts.applies(self.page_name):
            self.show_page(self.page_names[0])

    def surroundings(self) -> Surroundings | None:
        self.build()
        return self.parts.surroundings.get(self.page_name)

    def panels_of(self, page_name: str) -> list[Panel]:
        around = self.parts.surroundings.get(page_name)
        return [*super().panels_of(page_name), *([around.inputs] if around else [])]
