"""The chosen design's figures."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from seamargin.inputs import eedi_details, vessel
from seamargin.inputs.eedi_details import MOST_OTHER_ENGINES, EediDetails, OtherEngine
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.power_curve import MeasuredCurve
from seamargin.inputs.propulsion import Propeller
from seamargin.inputs.record import declared_fields, replaced_at, value_at
from seamargin.inputs.vessel import Vessel
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.panels.fittings import Fittings, Link
from seamargin_gui.panels.hull_sketch import HullSketch
from seamargin_gui.panels.panel import Panel
from seamargin_gui.panels.power_check import PowerCheck
from seamargin_gui.widgets.field_rows import UNIT
from seamargin_gui.widgets.form import Form, Group, names_in
from seamargin_gui.widgets.labels import clear, horizontal, icon_button, muted, set_plain_tip, text_button, vertical

_WITHOUT_SLIDER = {"design_draught_m", "year_built"}


def narrow_units(owner: QWidget) -> None:
    """For the forms that it holds now."""
    for form in owner.findChildren(Form):
        if isinstance(grid := form.layout(), QGridLayout):
            grid.setColumnMinimumWidth(UNIT, owner.fontMetrics().horizontalAdvance("m/s "))


class OtherEngines(QWidget):
    def __init__(self, document: Document, details_path: Callable[[], FieldPath]) -> None:
        super().__init__()
        self._document, self._details_path = document, details_path
        self._engines = vertical(spacing=3)
        self.add = QPushButton("Add an unlike main engine")
        set_plain_tip(self.add, "Like engines need no entry: the design's SMCR is that of all of them.")
        self.add.clicked.connect(self._add)
        layout = vertical(self, spacing=3)
        layout.addLayout(self._engines)
        layout.addWidget(self.add)

    def refresh(self) -> None:
        count = len(self._typed())
        self.add.setEnabled(count < MOST_OTHER_ENGINES)
        if count != self._engines.count():
            clear(self._engines)
            for index in range(count):
                self._engines.addWidget(self._engine(index))

    def _path(self, *steps: int) -> FieldPath:
        return (*self._details_path(), "other_engines", *steps)

    def _typed(self) -> tuple[OtherEngine, ...]:
        return value_at(self._document.study, self._path())

    def _engine(self, index: int) -> QWidget:
        content, head = QWidget(), horizontal(spacing=3)
        head.addWidget(muted(f"Engine {index + 2}"), 1)
        head.addWidget(icon_button("remove", f"Remove engine {index + 2}", lambda: self._remove(index)))
        layout = vertical(content, spacing=3)
        layout.addLayout(head)
        layout.addWidget(Form(self._document, OtherEngine, partial(self._path, index), declared_fields(OtherEngine)))
        return content

    def _add(self) -> None:
        """It takes half of what the first engine has."""
        engines = self._typed()
        with reporting(self, "The engine was not added."):
            share_pct = max((100 - sum(engine.share_pct for engine in engines)) / 2, 1)
            self._set("Add engine", (*engines, OtherEngine(share_pct=share_pct)))

    def _remove(self, index: int) -> None:
        engines = self._typed()
        self._set("Remove engine", engines[:index] + engines[index + 1 :])

    def _set(self, label: str, engines: tuple[OtherEngine, ...]) -> None:
        self._document.apply(label, replaced_at(self._document.study, self._path(), engines))


class VesselPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.sketch, self.other_engines = HullSketch(), OtherEngines(document, self._details_path)
        self.frame.insertWidget(0, self.sketch)
        main = names_in(Vessel, vessel.MAIN)
        form = Form(document, Vessel, self._path, main, sliders=dict.fromkeys(set(main) - _WITHOUT_SLIDER))
        self.column.addWidget(form)
        narrow_units(self)
        self.power_check = PowerCheck(document)
        self.fittings, self.link = Fittings(document, self._path), Link(document)
        self.fittings.added.connect(document.field_wanted)
        self.sfoc_action, self.tank_action = QAction("SFOC c&urve…", self), QAction("&Tank test…", self)
        self.sfoc_action.triggered.connect(self._edit_sfoc_curve)
        self.tank_action.triggered.connect(self._edit_tank_test)
        self.sfoc_button = text_button("SFOC curve…", "The maker's, in place of the usual one.", self._edit_sfoc_curve)
        for title in (
            vessel.SIZE,
            vessel.MACHINERY,
            vessel.PROPELLER,
            vessel.INDEX,
            vessel.COST,
            vessel.FORM,
            vessel.SEAWAY,
        ):
            form = Form(document, Vessel, self._path, names_in(Vessel, title))
            group = self.add_group(title, self._with_details(form) if title == vessel.INDEX else form)
            if title == vessel.MACHINERY:
                group.add(self.sfoc_button)
            elif title == vessel.PROPELLER:
                group.add(Form(document, Propeller, lambda: (*self._path(), "propeller"), declared_fields(Propeller)))
                self.add_group("Fuels and devices", self.fittings)
        self.column.insertWidget(1, self.power_check)
        self.curve_action = QAction("&Measured curve…", self)
        self.curve_action.triggered.connect(self._edit_curve)
        self.curve_button = text_button(
            "Measured curve…",
            "Replace or calibrate the calm-water curve from a tank, CFD or a trial.",
            self._edit_curve,
        )
        self._curve_note = muted(wrap=True)
        self.tank_button = text_button(
            "Tank test…", "Extrapolate a model's resistance by ITTC 1978.", self._edit_tank_test
        )
        measured = horizontal(spacing=6)
        measured.addWidget(self.curve_button)
        measured.addWidget(self.tank_button)
        self.column.insertLayout(2, measured)
        self.column.insertWidget(3, self._curve_note)
        self.claim_button = text_button(
            "It was measured on this hull",
            "If the dimensions were only corrected: the measured power is then taken as it stands.",
            self._claim_measurements,
        )
        self.column.insertWidget(4, self.claim_button)
        self.column.insertWidget(0, self.link)

    def _edit_sfoc_curve(self) -> None:
        from seamargin_gui.importing.engine_dialogs import edit_sfoc_curve

        edit_sfoc_curve(self, self.document)

    def _edit_tank_test(self) -> None:
        from seamargin_gui.importing.tank_dialog import edit_tank_test

        edit_tank_test(self, self.document)

    def _edit_curve(self) -> None:
        from seamargin_gui.importing.curve_dialog import edit_power_curves

        edit_power_curves(self, self.document)

    def _claim_measurements(self) -> None:
        self.document.edit("Take as this hull's", (*self._path(), "measured_on"), self.document.design.vessel.hull)

    def _with_details(self, form: Form) -> QWidget:
        content = QWidget()
        column = vertical(content, spacing=3)
        column.addWidget(form)
        for title in dict.fromkeys(field.group for field in declared_fields(EediDetails).values()):
            group = Group(title, Form(self.document, EediDetails, self._details_path, names_in(EediDetails, title)))
            if title == eedi_details.ENGINES:
                group.add(self.other_engines)
            group.setContentsMargins(8, 0, 0, 0)
            column.addWidget(group)
        return content

    def _details_path(self) -> FieldPath:
        return (*self._path(), "eedi")

    def _path(self) -> FieldPath:
        return ("designs", self.document.chosen)

    def refresh(self) -> None:
        self.sketch.show_design(self.document.design, self.document.result.base)
        self.other_engines.refresh()
        design = self.document.design.vessel
        self.fittings.refresh()
        self.link.refresh()
        curves = [
            *map(_curve_words, design.curves),
            *([f"SFOC curve: {own.source or 'typed'}."] if (own := design.sfoc_curve) else []),
        ]
        self._curve_note.setVisible(bool(curves))
        self._curve_note.setText("\n".join(curves))
        self.claim_button.setVisible(design.carries_over)
        super().refresh()


def _curve_words(curve: MeasuredCurve) -> str:
    span = f"{curve.speeds_kn[0]:.1f} to {curve.speeds_kn[-1]:.1f} kn"
    draught = " at the scantling draught" if curve.draught_m is None else f" at {curve.draught_m:g} m"
    source = curve.source or ("A tank test" if curve.tank_test else "A measured curve")
    return f"{source}, {span}{draught}, {curve.use.label.lower()}."
