"""The chosen design's engine beside the power that similar ships have installed."""

from seamargin.analyses.fleet.similar import NOTHING_SIMILAR, check_text
from seamargin.fleet.similar import SimilarShips, similar_ships
from seamargin_gui.document import Document
from seamargin_gui.widgets.labels import Label, muted, vertical
from seamargin_gui.widgets.watcher import Watcher


class PowerCheck(Watcher):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.check: SimilarShips | None = None
        self._basis: object = None
        self.estimate = muted(wrap=True)
        self.estimate.setMinimumHeight(3 * self.fontMetrics().lineSpacing())  # or the fields below would jump
        self.warning = Label(tone=lambda theme: theme.warning, wrap=True)
        self.setToolTip(
            "An estimate from the loaded fleet, or else from the bundled class medians.\n"
            "It is a check only: no other result depends on it."
        )
        layout = vertical(self, spacing=2)
        layout.addWidget(self.estimate)
        layout.addWidget(self.warning)

    def refresh(self) -> None:
        design, fleet = self.document.design, self.document.study.fleet
        basis = (design.vessel, design.position, design.particulars["power_kw"], fleet)
        if basis == self._basis:
            return
        self._basis = basis
        self.check = check = similar_ships(design, fleet)
        self.estimate.setText(check_text(check) if check else NOTHING_SIMILAR)
        self.warning.setText(check.warning if check else "")
        self.warning.set_tone(lambda theme: theme.muted if check and check.from_medians else theme.warning)
        self.warning.setVisible(bool(self.warning.text()))
