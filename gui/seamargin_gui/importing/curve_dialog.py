"""A design's own tank, CFD or trial curves, with a preview against the method."""

from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtWidgets import QFormLayout, QHeaderView, QLineEdit, QWidget

from seamargin.analyses.powering.method_spread import CalmSpread, calm_chart
from seamargin.files.sheets.small_tables import Rows, curve_in, without_blanks
from seamargin.inputs.edits import with_value
from seamargin.inputs.errors import InputError
from seamargin.inputs.kinds import Draught
from seamargin.inputs.power_curve import CurveQuantity, CurveUse, MeasuredCurve
from seamargin.inputs.record import number_field
from seamargin.inputs.study import Study
from seamargin_gui.document import Document
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.importing.table_dialog import REMOVED, TableDialog
from seamargin_gui.widgets.cell_grid import CellGrid
from seamargin_gui.widgets.editors import ChoiceEditor, TextEditor, number_text
from seamargin_gui.widgets.labels import vertical

_GUIDE = (
    "Speed and power from a tank test, CFD or a trial: at one draught, in calm deep water, with a clean hull and no "
    "sea margin. A pasted or imported table may have headers and other units."
)
_HEADERS = ("Speed (kn)", "Power (kW)")
_DRAUGHT = number_field(MeasuredCurve, "draught_m")
LIKELY_OF_METHOD = (0.6, 1.6)


def edit_power_curves(parent: QWidget, document: Document) -> None:
    """Of the chosen design."""
    position = document.chosen
    dialog = CurveDialog(parent, document.study, position)
    if outcome := dialog.exec():
        curves = dialog.curves_with(None if outcome == REMOVED else dialog.curve)
        label = "Remove measured curve" if outcome == REMOVED else "Set measured curve"
        document.change(label, lambda study: with_curves(study, position, curves))
    dialog.deleteLater()


def with_curves(study: Study, position: int, curves: Sequence[MeasuredCurve]) -> Study:
    return with_value(study, ("designs", position), study.designs[position].with_curves(curves))


class CurveDialog(TableDialog):
    """Shows one of the design's curves at a time."""

    def __init__(self, parent: QWidget, study: Study, position: int) -> None:
        vessel, grid = study.designs[position], CellGrid("Speeds and powers", 14, 2, widens=False)
        super().__init__(parent, f"Measured curves: {vessel.name}", _GUIDE, grid, removable=bool(vessel.curves))
        self._study, self._position, self._curves, self._place = study, position, list(vessel.curves), 0
        self._summer_m = (vessel.measured_on or vessel).draught_m
        self._notes: tuple[str, ...] = ()
        self.curve: MeasuredCurve | None = None
        self.source = QLineEdit(maxLength=200, placeholderText="Report or trial")
        self.draught = TextEditor()
        self.which, self.quantity, self.use = (ChoiceEditor(name) for name in ("Curve", "Quantity", "Use"))
        self.preview = ChartView()
        self.which.chosen.connect(self._turn_to)
        for signal in (self.quantity.chosen, self.use.chosen, self.draught.entered):
            signal.connect(self.check)
        self._lay_out()
        self._show_curve(0)

    def curves_with(self, shown: MeasuredCurve | None) -> list[MeasuredCurve]:
        """All of them, with this in place of the one that is shown."""
        return [*self._curves[: self._place], *([shown] if shown else []), *self._curves[self._place + 1 :]]

    def _turn_to(self, place: int) -> None:
        """A curve that is half typed is not left, so that nothing is lost."""
        if without_blanks(self.grid.cells):
            self.check()
            if not self.ok.isEnabled():
                self.which.setCurrentIndex(self._place)
                return
            self._curves = self.curves_with(self.curve)
        self._show_curve(len(self._curves) if place < 0 else place)

    def _show_curve(self, place: int) -> None:
        self._place, self._notes = place, ()
        self.curve = curve = self._curves[place] if place < len(self._curves) else None
        options = [(f"At {each.draught_m or self._summer_m:g} m", index) for index, each in enumerate(self._curves)]
        options += [] if curve else [("New curve", place)]
        self.which.show_options([*options, ("Add one at another draught", -1)], place)
        self.remove.setEnabled(curve is not None)
        self.source.setText(curve.source if curve else "")
        self.draught.show_text(
            number_text(curve.draught_m if curve else None, _DRAUGHT), f"{self._summer_m:g} (summer)"
        )
        self._show_quantity(curve.quantity if curve else CurveQuantity.BRAKE)
        self.use.show_options([(use.label, use) for use in CurveUse], curve and curve.use)
        self.grid.show_rows(list(zip(curve.speeds_kn, curve.powers_kw, strict=True)) if curve else [])
        if curve is None:
            self.status.set_tone(lambda theme: theme.muted)

    def _lay_out(self) -> None:
        self.tools.addStretch()
        self.grid.setHorizontalHeaderLabels(_HEADERS)
        self.grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        form, left = QFormLayout(), vertical(spacing=6)
        form.addRow("&Draught (m)", self.draught)
        for label, editor in (("&Quantity", self.quantity), ("&Use", self.use), ("&Source", self.source)):
            form.addRow(label, editor)
        left.addWidget(self.which)
        left.addWidget(self.grid, 1)
        left.addLayout(form)
        self.body.addLayout(left, 1)
        self.body.addWidget(self.preview, 2)
        self.grid.setFocus()
        self.resize(860, 560)

    def take(self, tables: Iterable[Rows], source: str) -> None:
        points = curve_in(tables)
        unnamed = ("The table does not say which power it is: check the quantity.",)
        self._notes = points.notes + (() if points.quantity else unnamed)
        self._show_quantity(points.quantity or self.quantity.value)
        self.source.setText(source or self.source.text())
        self.grid.show_rows(list(zip(points.speeds_kn, points.powers_kw, strict=True)))

    def review(self) -> tuple[str, bool]:
        try:
            self.curve = curve = self._typed_curve()
            spread = self._draw(curve)
        except InputError:
            self._draw(None)
            raise
        ratios = curve.powers_kw / np.interp(curve.speeds_kn, spread.bare.speed_kn, spread.bare.power_kw)
        text = f"The points are {100 * ratios.min():.0f} to {100 * ratios.max():.0f} % of {spread.bare.label}."
        if curve.use is CurveUse.CALIBRATE:
            fitted_kw = np.interp(curve.speeds_kn, spread.in_use.speed_kn, spread.in_use.power_kw)
            text += (
                f" The fitted curve misses them by up to {100 * np.abs(fitted_kw / curve.powers_kw - 1).max():.1f} %."
            )
        if spread.vessel.carries_over:
            text += " They count as another hull's, and are carried over."
        unlikely = not LIKELY_OF_METHOD[0] < np.median(ratios) < LIKELY_OF_METHOD[1]
        return " ".join([text + " Check the units and the quantity." * unlikely, *self._notes]), unlikely

    def _typed_curve(self) -> MeasuredCurve:
        if not without_blanks(self.grid.cells):
            raise InputError("Type speeds and powers, or paste or import a table.")
        if not any(all(map(str.strip, row)) for row in self.grid.cells):
            raise InputError("Each point needs both a speed and a power.")
        points = curve_in([[_HEADERS, *self.grid.cells]])
        shown = self._curves[self._place] if self._place < len(self._curves) else None
        typed = (self.quantity.value, points.speeds_kn, points.powers_kw)
        untouched = shown is not None and typed == (shown.quantity, shown.speeds_kn, shown.powers_kw)
        return MeasuredCurve(
            tank_test=shown.tank_test if shown and untouched else None,
            source=self.source.text().strip(),
            draught_m=_DRAUGHT.parse(self.draught.text()) if self.draught.text().strip() else None,
            quantity=self.quantity.value,
            use=self.use.value,
            speeds_kn=points.speeds_kn,
            powers_kw=points.powers_kw,
        )

    def _draw(self, curve: MeasuredCurve | None) -> CalmSpread:
        study = with_curves(self._study, self._position, self.curves_with(curve))
        spread = CalmSpread(study, self._position, curve or Draught.SUMMER)
        self.preview.show_chart(calm_chart(spread, (spread.bare, spread.in_use)))
        return spread

    def _show_quantity(self, quantity: CurveQuantity) -> None:
        self.quantity.show_options([(each.label, each) for each in CurveQuantity], quantity)
