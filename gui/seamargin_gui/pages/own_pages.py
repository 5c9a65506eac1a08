"""Analyses' pages that have controls of their own."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent

from seamargin.analyses.analysis import Analysis
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.route import Leg, Route
from seamargin_gui.document import Document
from seamargin_gui.pages.analysis import AnalysisPages
from seamargin_gui.panels.targets import Targets
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.form import Form
from seamargin_gui.widgets.labels import horizontal


class PrioritiesPage(AnalysisPages):
    """With the limits on speed, and each leg's fixed arrival, in a row above."""

    def __init__(self, document: Document, analyses: Sequence[Analysis[Any]], *, page: str) -> None:
        super().__init__(document, analyses, page=page)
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


class ScorecardPage(AnalysisPages):
    def __init__(self, document: Document, analyses: Sequence[Analysis[Any]], *, page: str) -> None:
        super().__init__(document, analyses, page=page)
        self.targets = Targets(document, lambda: self.answer)
        self.inputs.column.insertWidget(0, self.inputs.add_group("Requirements", self.targets, expanded=True))
        self.inputs_button.setText("Edit requirements")
        self.shown.connect(self.targets.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.inputs.setFixedWidth(self.fontMetrics().horizontalAdvance("Target 0000000000 USD/1000 t·nm") + 55)

    def refresh(self) -> None:
        self.targets.refresh()
        super().refresh()


OWN_CLASSES = {
    "Speed optimisation": PrioritiesPage,
    "Requirements": ScorecardPage,
}
