"""A towing tank's runs at model scale, extrapolated to the ship by ITTC 1978."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtWidgets import QFormLayout, QHeaderView, QLineEdit, QWidget

from seamargin import ittc
from seamargin.analyses.powering.method_spread import CalmSpread, calm_chart
from seamargin.files.sheets.machinery_tables import tank_runs_in
from seamargin.files.sheets.small_tables import Rows, without_blanks
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.kinds import Draught
from seamargin.inputs.power_curve import MeasuredCurve
from seamargin.inputs.record import declared_fields, number_field
from seamargin.inputs.tank_test import TankTest
from seamargin.results.result import DesignResult, StudyResult
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.importing.curve_dialog import LIKELY_OF_METHOD, with_curves
from seamargin_gui.importing.table_dialog import REMOVED, TableDialog
from seamargin_gui.widgets.cell_grid import CellGrid
from seamargin_gui.widgets.editors import ChoiceEditor, TextEditor, number_text
from seamargin_gui.widgets.labels import set_plain_tip, vertical

_GUIDE = (
    "The resistance test of a tank report, at model scale. It is extrapolated by ITTC 1978, and takes the place of the "
    "method and of any curve at that draught."
)
_HEADERS = ("Vm (m/s)", "RTm (N)")
_FIELDS = {
    "draught_m": number_field(MeasuredCurve, "draught_m"),
    **{name: field for name, field in declared_fields(TankTest).items() if isinstance(field, Number)},
}


def edit_tank_test(parent: QWidget, document: Document) -> None:
    """Of the chosen design."""
    position = document.chosen
    dialog = TankDialog(parent, document.result, document.design)
    if outcome := dialog.exec():
        curves = dialog.curves_with(None if outcome == REMOVED else dialog.curve)
        with reporting(parent, "The tank test was not changed."):
            document.change("Change tank test", lambda study: with_curves(study, position, curves))
    dialog.deleteLater()


class TankDialog(TableDialog):
    """Shows one of the design's tests at a time."""

    def __init__(self, parent: QWidget, result: StudyResult, design: DesignResult) -> None:
        grid = CellGrid("Model speeds and resistances", 14, 2, widens=False)
        super().__init__(parent, f"Tank test: {design.name}", _GUIDE, grid, removable=False)
        self._result, self._design, self._curves = result, design, list(design.vessel.curves)
        self._summer_m = (design.vessel.measured_on or design.vessel).draught_m
        self._shown: MeasuredCurve | None = None
        self.curve: MeasuredCurve | None = None
        self.which, self.preview = ChoiceEditor("Test"), ChartView()
        self.source = QLineEdit(maxLength=200, placeholderText="Tank and report")
        self.editors = {name: TextEditor() for name in _FIELDS}
        self.which.chosen.connect(self._turn_to)
        self._lay_out()
        self._show_test(next((curve for curve in self._curves if curve.tank_test), None))

    def curves_with(self, curve: MeasuredCurve | None) -> list[MeasuredCurve]:
        """All of the design's, with this in place of the test that is shown and of any curve at its draught."""
        taken_m = curve and (curve.draught_m or self._summer_m)
        kept = [
            each for each in self._curves if each is not self._shown and (each.draught_m or self._summer_m) != taken_m
        ]
        return [*kept, curve] if curve else kept

    def _lay_out(self) -> None:
        self.tools.addStretch()
        self.grid.setHorizontalHeaderLabels(_HEADERS)
        self.grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        form, runs = QFormLayout(), vertical(spacing=6)
        form.addRow(self.which)
        for name, editor in self.editors.items():
            field = _FIELDS[name]
            form.addRow(f"{field.label} ({field.unit})" if field.unit else field.label, editor)
            set_plain_tip(editor, field.help)
            editor.setAccessibleName(field.label)
            editor.entered.connect(self.check)
        form.addRow("&Source", self.source)
        runs.addWidget(self.grid, 1)
        self.body.addLayout(form, 3)
        self.body.addLayout(runs, 2)
        self.body.addWidget(self.preview, 5)
        self.resize(1080, 560)

    def _turn_to(self, place: int) -> None:
        """A test that is half typed is not left, so that nothing is lost."""
        wanted = self._curves[place] if place >= 0 else None
        if without_blanks(self.grid.cells):
            self.check()
            if not self.ok.isEnabled():
                self._list_tests()
                return
            self._curves = self.curves_with(self.curve)
        self._show_test(wanted if any(each is wanted for each in self._curves) else None)

    def _list_tests(self) -> None:
        tests = [(at, each) for at, each in enumerate(self._curves) if each.tank_test]
        options = [(f"Test at {each.draught_m or self._summer_m:g} m", at) for at, each in tests]
        self.which.show_options(
            [*options, ("A new test", -1)], next((at for at, each in tests if each is self._shown), -1)
        )

    def _show_test(self, curve: MeasuredCurve | None) -> None:
        self._shown, test = curve, curve.tank_test if curve else None
        self._list_tests()
        self.remove.setEnabled(curve is not None)
        self.source.setText(curve.source if curve else "")
        for name, editor in self.editors.items():
            typed, usual = getattr(curve if name == "draught_m" else test, name, None), self._usual().get(name)
            hint = {"form_factor": "Prohaska's"}.get(name, number_text(usual, _FIELDS[name], typed=False))
            editor.show_text(number_text(typed, _FIELDS[name]), hint)
        self.grid.show_rows(list(zip(test.speeds_m_s, test.resistances_n, strict=True)) if test else [])
        if test is None:
            self.status.set_tone(lambda theme: theme.muted)

    def _usual(self) -> dict[str, float]:
        """What an empty field stands for."""
        figures = self._design.particulars
        defaults = {
            name: field.default for name, field in TankTest.model_fields.items() if isinstance(field.default, float)
        }
        return defaults | {
            "draught_m": min(round(figures["design_draught_m"], 2), self._summer_m),
            "frontal_area_m2": round(figures["frontal_area_m2"]),
        }

    def take(self, tables: Iterable[Rows], source: str) -> None:
        runs = tank_runs_in(tables)
        self.source.setText(source or self.source.text())
        self.grid.show_rows(list(zip(*runs, strict=True)))

    def review(self) -> tuple[str, bool]:
        try:
            self.curve = curve = self._typed_curve()
        except InputError as error:
            self._draw(None)
            raise InputError(f"{error}{self._form_factor_hint() * (error.field == 'form_factor')}") from None
        spread, test = self._draw(curve), curve.tank_test
        assert test is not None
        ratios = curve.powers_kw / np.interp(curve.speeds_kn, spread.bare.speed_kn, spread.bare.power_kw)
        shares = f"{100 * ratios.min():.0f} to {100 * ratios.max():.0f} %"
        text = (
            f"With k = {test.used_form_factor:.3f}, the ship's effective power from {curve.speeds_kn[0]:.1f} to "
            f"{curve.speeds_kn[-1]:.1f} kn is {shares} of {spread.bare.label}."
        )
        if (wake := test.ship_wake(self._design.vessel.speed_kn)) is not None and self._design.particulars[
            "propellers"
        ] == 1:
            text += f" Her wake is {wake:.3f}."
        length_m, own_m = test.scale * test.length_m, self._design.particulars["waterline_length_m"]
        if abs(length_m / own_m - 1) > 0.05:
            return f"{text} The model scales to {length_m:.1f} m, but the design's waterline is {own_m:.1f} m.", True
        unlikely = not LIKELY_OF_METHOD[0] < np.median(ratios) < LIKELY_OF_METHOD[1]
        return text + " Check the units." * unlikely, unlikely

    def _form_factor_hint(self) -> str:
        hull = self._result.sailing().ships.design_in_calm.hull
        by_hull = ittc.watanabe_form_factor(
            hull.block_coefficient, hull.waterline_length_m, hull.beam_m, hull.draught_m
        )
        return f" Watanabe's formula gives {by_hull[self._design.position].item():.3f} for this hull."

    def _typed_curve(self) -> MeasuredCurve:
        texts = {name: editor.text() for name, editor in self.editors.items()}
        values = self._usual() | {name: _FIELDS[name].parse(text) for name, text in texts.items() if text.strip()}
        if not without_blanks(self.grid.cells):
            raise InputError("Type the model's figures, and its runs; or paste or import a table of those.")
        speeds_m_s, resistances_n = tank_runs_in([[_HEADERS, *self.grid.cells]])
        draught_m = values.pop("draught_m")
        test = {**values, "speeds_m_s": speeds_m_s, "resistances_n": resistances_n}
        return MeasuredCurve(source=self.source.text().strip(), draught_m=draught_m, tank_test=test)

    def _draw(self, curve: MeasuredCurve | None) -> CalmSpread:
        position = self._design.position
        study = with_curves(self._result.study, position, self.curves_with(curve))
        spread = CalmSpread(study, position, curve or Draught.DESIGN)
        self.preview.show_chart(calm_chart(spread, (spread.bare, spread.in_use)))
        return spread
