"""Prices, and the currency that they are in."""

from functools import partial

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from seamargin.inputs import market
from seamargin.inputs.edits import with_currency
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.market import Market
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import Study
from seamargin_gui.document import Document
from seamargin_gui.panels.panel import Panel
from seamargin_gui.widgets.field_rows import NumberRow
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import Label, muted, text_button

_SLIDER_TOPS_USD = {"fuel_price_per_t": 1500.0, "carbon_price_per_t": 400.0}
_GROUPS = (market.FUEL, market.FREIGHT, market.SHIP, market.CARGO, market.EU, market.CURRENCY)


def change_currency(parent: QWidget, document: Document) -> None:
    dialog = CurrencyDialog(parent, document)
    dialog.exec()
    dialog.deleteLater()


class CurrencyDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Change currency")
        self._document = document
        self.code, self.rate = QLineEdit(), QLineEdit()
        self.code.setPlaceholderText("Such as EUR or NOK")
        self.rate.setPlaceholderText("In the new currency")
        self.outcome = Label(wrap=True)
        self.outcome.setMinimumSize(380, 2 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.convert = buttons.addButton("Convert", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._convert)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(muted("Every price, rate and due in the study is converted at your rate.", wrap=True))
        form.addRow("New &currency", self.code)
        form.addRow("One US &dollar", self.rate)
        form.addRow(self.outcome)
        form.addRow(buttons)
        self.code.textChanged.connect(self._suggest_rate)
        for editor in (self.code, self.rate):
            editor.textChanged.connect(self._preview)
        self._preview()

    def _suggest_rate(self, code: str) -> None:
        """Only the rates that the study already holds."""
        market = self._document.study.market
        known = {market.currency.upper(): market.per_usd, "USD": 1.0, "EUR": market.per_usd / market.per_euro}
        if not self.rate.isModified():
            rate = known.get(code.strip().upper())
            self.rate.setText(f"{rate:.6g}" if rate else "")

    def _converted(self) -> Study:
        field = declared_fields(Market)["per_usd"]
        assert isinstance(field, Number)
        return with_currency(self._document.study, self.code.text(), field.parse(self.rate.text()))

    def _preview(self) -> None:
        text, possible = "", False
        if self.code.text().strip() and self.rate.text().strip():
            try:
                markets = (self._document.study.market, self._converted().market)
                before, after = (f"{market.fuel_price_per_t:,.2f} {market.currency}/t" for market in markets)
                text, possible = f"Fuel oil at {before} becomes {after}.", True
            except InputError as error:
                text = str(error)
        self.outcome.setText(text)
        self.outcome.set_tone(lambda theme: theme.text if possible else theme.bad)
        self.convert.setEnabled(possible)

    def _convert(self) -> None:
        self._document.apply("Change currency", self._converted())
        self.accept()


class MarketPanel(Panel):
    title = "Market"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        sliders = {name: (0.0, top) for name, top in _SLIDER_TOPS_USD.items()}
        self._forms: dict[str, Form] = {}
        for title in _GROUPS:
            self._forms[title] = Form(document, Market, lambda: ("market",), names_in(Market, title), sliders=sliders)
            group = self.add_group(title, self._forms[title], expanded=title in (market.FUEL, market.FREIGHT))
            if title == market.CURRENCY:
                group.add(muted("Typing here converts no prices. The button below does.", wrap=True))
        self.currency = text_button(
            "Change currency…", "Converts every amount in the study.", partial(change_currency, self, document)
        )
        self.column.addWidget(self.currency)
        self.column.addWidget(muted("The starting prices are examples, not quotations. Type your own.", wrap=True))

    def refresh(self) -> None:
        for name, top_usd in _SLIDER_TOPS_USD.items():
            row = self._forms[market.FUEL].row_at(("market", name))
            assert isinstance(row, NumberRow) and row.slider is not None
            row.slider.set_span(0, min(float(f"{top_usd * self.document.study.market.per_usd:.2g}"), row.field.high))
        super().refresh()
