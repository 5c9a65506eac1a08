"""The offer to move a study from the defaults of format 1 to today's."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from seamargin.inputs.earlier_defaults import has_earlier_defaults, with_todays_defaults
from seamargin_gui.document import Document
from seamargin_gui.widgets.labels import Label, horizontal, text_button

_OFFER = (
    "This study uses untuned Holtrop, which overstates the power of most built ships. Its estimates are today's, so "
    "figures may differ from an earlier version's."
)
_CHANGES = (
    "Calibrates the power to built ships, holds the speed at the design draught, and allows for fouling and ageing. "
    "A service load of 90 % goes back to its estimate, and a typed resistance factor is cleared. Undo takes it back."
)


class DefaultsOffer(QWidget):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.document, self._declined = document, False
        self.action = QAction("Move to the calibrated de&faults", self, statusTip=_CHANGES)
        self.action.triggered.connect(lambda: document.change("Move to the calibrated defaults", with_todays_defaults))
        self.take = text_button("Use the calibrated defaults", _CHANGES, self.action.trigger)
        self.decline = text_button("Not now", "The Design menu keeps the offer.", self._decline)
        row = horizontal(self, spacing=6)
        row.addWidget(Label(_OFFER, lambda theme: theme.warning, wrap=True), 1)
        row.addWidget(self.take)
        row.addWidget(self.decline)
        document.changed.connect(self.refresh)
        document.file_changed.connect(self.refresh)
        document.was_reset.connect(self._offer_anew)
        self.refresh()

    def refresh(self) -> None:
        study = self.document.study
        self.action.setEnabled(study.methods.speed_at_summer_draught)
        # An example has no file, and keeps the methods of its paper.
        self.setHidden(self._declined or self.document.path is None or not has_earlier_defaults(study))

    def _decline(self) -> None:
        self._declined = True
        self.refresh()

    def _offer_anew(self) -> None:
        self._declined = False
        self.refresh()
