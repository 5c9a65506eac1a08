"""The short sea ships of Lindstad et al. (2016) and their power, as a menu. Each action is one undo step."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from seamargin.inputs.short_sea_family import PaperShip, family, has_paper_curve, with_paper_ships, without_paper_power
from seamargin.results.short_sea import can_take_paper_power, is_outgrown, with_paper_power
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document

_USE, _RENEW = "&Use published power", "&Update published power"


class ShortSeaMenu(QMenu):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__("Short sea ships of &Lindstad et al. (2016)", parent)
        self._owner, self._document = parent, document
        self.ships = self.addMenu("&Add ships")
        self.ships.aboutToShow.connect(self.list_ships)
        self.use_power = self.addAction(_USE, self._use_power)
        self.use_power.setToolTip(
            "The power of Lindstad et al. (2016) at 12 and 16 kn, less the 35 % sea margin, becomes the measured "
            "curve of each design that has one of those hulls and no known power. "
            "A hull that was changed loses that curve."
        )
        self.drop_power = self.addAction("&Back to calculated power", self._drop_power)
        self.drop_power.setToolTip("Takes the published curves off again. Curves of your own stay.")
        self.aboutToShow.connect(self.follow_study)

    def list_ships(self) -> None:
        if not self.ships.isEmpty():
            return
        self.ships.addAction(f"&All {len(family())}", partial(self._add, family()))
        self.ships.addSeparator()
        for ship in family():
            figures = f"{ship.lpp_m:.0f} × {ship.beam_m:g} m, Cb {ship.block_coefficient:.2f}"
            self.ships.addAction(f"{ship.name}\t{figures}, {ship.deadweight_t:,.0f} dwt", partial(self._add, [ship]))

    def follow_study(self) -> None:
        designs = self._document.result.designs
        outgrown = any(map(is_outgrown, designs))
        self.use_power.setText(_RENEW if outgrown else _USE)
        self.use_power.setEnabled(outgrown or any(map(can_take_paper_power, designs)))
        self.drop_power.setEnabled(any(has_paper_curve(design.vessel) for design in designs))

    def _add(self, ships: Sequence[PaperShip]) -> None:
        with reporting(self._owner, "The ships were not added."):
            self._document.apply("Add short sea ships", with_paper_ships(self._document.study, ships))

    def _use_power(self) -> None:
        self._document.apply("Use published power", with_paper_power(self._document.result))

    def _drop_power(self) -> None:
        self._document.change("Drop published power", without_paper_power)
