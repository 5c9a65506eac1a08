"""The pages that judge the study's designs: as investments against the base design, and against targets."""

from PySide6.QtGui import QShowEvent

from seamargin.analyses.design.rivals import cash_flow_chart, fuel_price_chart, rivals_table
from seamargin.analyses.design.scorecard import margins_chart, scorecard_table
from seamargin.design.rivals import Rivals, discount_rate_pct, rivals
from seamargin.design.scorecard import Scorecard, scorecard
from seamargin.inputs.fields import Number
from seamargin.inputs.market import Market
from seamargin.inputs.record import declared_fields
from seamargin.inputs.requirements import INVESTMENT, SPEED, Requirements
from seamargin_gui.document import Document
from seamargin_gui.pages.analysis import InputsPage
from seamargin_gui.panels.targets import Targets
from seamargin_gui.widgets.editors import number_text
from seamargin_gui.widgets.field_rows import NumberRow
from seamargin_gui.widgets.form import Form

_PATH = ("requirements",)


class RivalsPage(InputsPage[Rivals]):
    title = "Rivals"

    def __init__(self, document: Document) -> None:
        super().__init__(document, lambda result, _: rivals(result))
        self.add_inputs(Requirements, _PATH, SPEED)
        rate, form = declared_fields(Requirements)["discount_rate_pct"], Form(document, Requirements, lambda: _PATH, [])
        assert isinstance(rate, Number)
        form.add_row(_DiscountRow(document, rate, lambda: (*_PATH, "discount_rate_pct"), cleared=None))
        group = self.inputs.add_group(INVESTMENT, form, expanded=True)
        group.add(Form(document, Market, lambda: ("market",), ["ship_life_years"]))
        group.add(Form(document, Requirements, lambda: _PATH, ["upkeep_pct"]))
        self.add_inputs(Market, ("market",), "Series", ["series_ships", "series_saving_pct"])
        self.table = self.add_table("Table", rivals_table)
        self.charts = self.add_charts("Charts", [cash_flow_chart, fuel_price_chart])
        self.inputs_button.setChecked(False)  # the table needs the width


class ScorecardPage(InputsPage[Scorecard]):
    title = "Scorecard"

    def __init__(self, document: Document) -> None:
        super().__init__(document, lambda result, _: scorecard(result))
        self.targets = Targets(document, lambda: self.answer)
        self.inputs.add_group("Targets", self.targets, expanded=True)
        self.add_inputs(Requirements, _PATH, SPEED)
        self.table = self.add_table("Table", scorecard_table)
        self.margins = self.add_charts("Margins", [margins_chart])
        self.inputs_button.setText("Edit targets")
        self.inputs_button.setChecked(False)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.inputs.setFixedWidth(self.fontMetrics().horizontalAdvance("Target 0000000000 USD/1000 t·nm") + 55)

    def refresh(self) -> None:
        self.targets.refresh()
        super().refresh()


class _DiscountRow(NumberRow):
    """Shows the rate that the market implies as its estimate."""

    def _standing(self) -> float:
        return discount_rate_pct(self.document.study)

    def _texts(self, value: object) -> tuple[str, str]:
        texts = super()._texts(value)
        return ("", number_text(self._standing(), self.field, typed=False)) if value is None else texts
