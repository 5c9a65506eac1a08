"""The Design space view: which hull wins this trade, and how sure that is."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal

from seamargin_gui.pages.view import View

if TYPE_CHECKING:
    from seamargin_gui.pages.sweep import SweepPage


class DesignSpaceView(View):
    """Its pages are made when it is first wanted, so that the window starts without them."""

    title = "Design space"
    said = Signal(str)
    sweep: "SweepPage"

    def build(self) -> None:
        if self.page_names:
            return
        from seamargin_gui.pages.rivals import RivalsPage, ScorecardPage
        from seamargin_gui.pages.short_sea import ShortSeaPage
        from seamargin_gui.pages.sweep import SweepPage
        from seamargin_gui.pages.uncertainty import HowSurePage

        self.sweep = SweepPage(self.document)
        self.sweep.said.connect(self.said)
        self.add_view(self.sweep)
        for kind in (RivalsPage, ScorecardPage, HowSurePage, ShortSeaPage):
            self.add_view(kind(self.document))
