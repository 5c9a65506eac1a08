"""The Outlook view: what size, speed, slenderness and mode do for a whole fleet."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal

from seamargin_gui.document import Document
from seamargin_gui.pages.view import Surroundings, View
from seamargin_gui.panels.panel import Panel

if TYPE_CHECKING:
    from seamargin_gui.pages.outlook_pages import OutlookParts


class OutlookView(View):
    """It is about a fleet, so its inputs, figures and cautions stand where the designs' do. All are made late."""

    title = "Outlook"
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

    def surroundings(self) -> Surroundings | None:
        self.build()
        return self.parts.surroundings.get(self.page_name)

    def panels_of(self, page_name: str) -> list[Panel]:
        around = self.parts.surroundings.get(page_name)
        return [*super().panels_of(page_name), *([around.inputs] if around else [])]
