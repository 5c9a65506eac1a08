"""The route's year and months, and where its sea climate comes from."""

from PySide6.QtWidgets import QWidget

from seamargin.inputs.months import USUAL_CHOICES, months_words
from seamargin.inputs.record import replaced_at
from seamargin.inputs.route import CLIMATE, Route
from seamargin.routing.atlas import has_atlas
from seamargin_gui.document import Document
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import horizontal, muted, text_button, vertical


class Season(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.months = ChoiceEditor("Months")
        self.months.setToolTip("The atlas gives the seas of these months to each leg with ports.")
        self.months.setMinimumContentsLength(6)
        self.months.chosen.connect(self._choose)
        row = horizontal(self, spacing=4)
        row.addWidget(Form(document, Route, lambda: ("route",), ["year"]))
        row.addWidget(self.months, 1)

    def refresh(self) -> None:
        own = self._document.study.route.months
        choices = dict.fromkeys(((), *USUAL_CHOICES, own))
        self.months.show_options([(months_words(each) if each else "Typed seas", each) for each in choices], own)

    def _choose(self, months: tuple[int, ...]) -> None:
        self._document.change("Change months", lambda study: replaced_at(study, ("route", "months"), months))


class ClimateSource(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._source = muted(wrap=True)
        self.load = text_button("Own table…", "Use the office's own climate in place of the atlas.", self._edit)
        column = vertical(self, spacing=3)
        for widget in (self._source, self.load, Form(document, Route, lambda: ("route",), names_in(Route, CLIMATE))):
            column.addWidget(widget)

    def refresh(self) -> None:
        if own := self._document.study.route.climate_table:
            self._source.setText(f"Your table of {len(own.wave_height_m):,} rows. {own.source}")
        else:
            self._source.setText("The bundled atlas." if has_atlas() else "This copy has no atlas.")

    def _edit(self) -> None:
        from seamargin_gui.importing.climate_dialog import edit_climate_table

        edit_climate_table(self, self._document)
