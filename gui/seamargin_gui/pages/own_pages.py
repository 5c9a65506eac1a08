"""Analyses' pages that have controls of their own."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from seamargin.analyses.analysis import Analysis
from seamargin.analyses.design.short_sea import power_source, warnings
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.route import Leg, Route
from seamargin_gui.document import Document
from seamargin_gui.pages.analysis import AnalysisPages
from seamargin_gui.pages.short_sea_menu import ShortSeaMenu
from seamargin_gui.panels.targets import Targets
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.form import Form
from seamargin_gui.widgets.labels import Label, horizontal, text_button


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


class ShortSeaPage(AnalysisPages):
    """With the paper's ships and its power on offer."""

    def __init__(self, document: Document, analyses: Sequence[Analysis[Any]]) -> None:
        super().__init__(document, analyses)
        self.menu = ShortSeaMenu(self, document)
        self.add_button = _menu_button("Add the paper's ships", self.menu.ships)
        self.bar.insertWidget(self.bar.indexOf(self.inputs_button), self.add_button)
        self.notice = Label(wrap=True)
        self.use_button, self.back_button = (
            text_button(action.iconText(), action.toolTip(), action.trigger)
            for action in (self.menu.use_power, self.menu.drop_power)
        )
        self._banner = QWidget()
        line = horizontal(self._banner, spacing=8)
        line.setContentsMargins(6, 0, 6, 0)
        line.addWidget(self.notice, 1)
        line.addWidget(self.use_button)
        line.addWidget(self.back_button)
        self.rows.insertWidget(1, self._banner)
        self.shown.connect(self.invalidate)

    def refresh(self) -> None:
        super().refresh()
        self.menu.follow_study()
        # Both buttons act on the study as it is now; the words wait for its answer.
        offered = self.menu.use_power.isEnabled()
        had_focus = self.use_button.hasFocus() or self.back_button.hasFocus()
        self.use_button.setText(self.menu.use_power.iconText())
        self.use_button.setVisible(offered)
        self.back_button.setVisible(self.menu.drop_power.isEnabled())
        if had_focus and not (self.use_button.hasFocus() or self.back_button.hasFocus()):
            (self.use_button if offered else self.back_button).setFocus()
        if not self.worker.busy:
            said = warnings(self.answer) if self.answer else []
            self.notice.set_tone(lambda theme: theme.bad if said else theme.muted)
            self.notice.setText(" ".join(said) or (power_source(self.answer) if self.answer else ""))
        self._banner.setVisible(bool(self.notice.text()) or offered or self.menu.drop_power.isEnabled())


def _menu_button(text: str, menu: QMenu) -> QPushButton:
    button = QPushButton(text)
    button.setToolTip("The general cargo ships of Lindstad, Eskeland, Sandaas and Steen (2016).")
    button.setMenu(menu)
    return button


OWN_CLASSES = {
    "Speed optimisation": PrioritiesPage,
    "Requirements": ScorecardPage,
}
