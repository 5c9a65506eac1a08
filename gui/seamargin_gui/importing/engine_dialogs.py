"""A maker's SFOC curve for one design, and the study's table of engine types."""

from collections.abc import Iterable

from PySide6.QtWidgets import QFormLayout, QHeaderView, QLineEdit, QWidget

from seamargin.analyses.propulsion.engine import sfoc_chart
from seamargin.files.sheets.machinery_tables import engine_types_in, sfoc_points_in
from seamargin.files.sheets.small_tables import Rows, without_blanks
from seamargin.inputs.edits import with_values
from seamargin.inputs.errors import FieldPath, InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.propulsion import MOST_ENGINE_TYPES, EngineType, SfocCurve, bundled_engines
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.engine_choice import engine_types
from seamargin.rules.firing import stated_fuel
from seamargin.rules.fuels import heating_value_kj_kg, sfc_load_factor
from seamargin.rules.powers import MAIN_ENGINE_LOAD
from seamargin_gui.document import Document
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.importing.table_dialog import REMOVED, TableDialog
from seamargin_gui.widgets.cell_grid import CellGrid
from seamargin_gui.widgets.labels import vertical

_SFOC_HEADERS = ("Load (%)", "SFOC (g/kWh)")
_ENGINE_HEADERS = tuple(
    f"{field.label} ({field.unit})" if isinstance(field, Number) and field.unit else field.label
    for field in declared_fields(EngineType).values()
)
_ENGINES_GUIDE = (
    "The two-stroke engines that this study chooses from. The bundled ones are indicative: correct them, or add rows "
    "from a maker's programme. The table is saved with the study; copy it to use it in another."
)


def edit_sfoc_curve(parent: QWidget, document: Document) -> None:
    """Of the chosen design. A new curve takes the place of a typed SFC."""
    position = document.chosen
    dialog = SfocDialog(parent, document.design.vessel)
    if outcome := dialog.exec():
        changes = {"sfoc_curve": None} if outcome == REMOVED else {"sfoc_curve": dialog.curve, "main_sfc_g_kwh": None}
        values: dict[FieldPath, object] = {("designs", position, name): value for name, value in changes.items()}
        document.change("Change SFOC curve", lambda study: with_values(study, values))
    dialog.deleteLater()


def edit_engine_types(parent: QWidget, document: Document) -> None:
    dialog = EnginesDialog(parent, document.study)
    if outcome := dialog.exec():
        own = () if outcome == REMOVED or dialog.engines == bundled_engines() else dialog.engines
        document.change("Change engine table", lambda study: study.replace(engines=own))
    dialog.deleteLater()


class SfocDialog(TableDialog):
    def __init__(self, parent: QWidget, vessel: Vessel) -> None:
        fuel, grid = stated_fuel(vessel), CellGrid("Loads and SFOC", 14, 2, widens=False)
        guide = (
            f"The main engine's SFOC against its load in per cent of SMCR, as on the test bed and with no tolerance. "
            f"It is on the design's fuel: {fuel.label}, {heating_value_kj_kg(fuel):,g} kJ/kg."
        )
        super().__init__(parent, f"SFOC curve: {vessel.name}", guide, grid, removable=vessel.sfoc_curve is not None)
        self.curve, self._typed_g_kwh = vessel.sfoc_curve, vessel.main_sfc_g_kwh
        self.source, self.preview = QLineEdit(maxLength=200, placeholderText="Engine, or maker's sheet"), ChartView()
        self.tools.addStretch()
        grid.setHorizontalHeaderLabels(_SFOC_HEADERS)
        grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        form, left = QFormLayout(), vertical(spacing=6)
        form.addRow("&Source", self.source)
        left.addWidget(grid, 1)
        left.addLayout(form)
        self.body.addLayout(left, 1)
        self.body.addWidget(self.preview, 2)
        self.resize(780, 500)
        self.source.setText(self.curve.source if self.curve else "")
        grid.show_rows(list(zip(self.curve.loads_pct, self.curve.sfoc_g_kwh, strict=True)) if self.curve else [])
        grid.setFocus()
        if self.curve is None:
            self.status.set_tone(lambda theme: theme.muted)

    def take(self, tables: Iterable[Rows], source: str) -> None:
        points = sfoc_points_in(tables)
        self.source.setText(source)
        self.grid.show_rows(list(zip(*points, strict=True)))

    def review(self) -> tuple[str, bool]:
        self.preview.show_chart(sfoc_chart(None))
        if not without_blanks(self.grid.cells):
            raise InputError("Type loads and SFOC, or paste or import a table.")
        loads_pct, sfoc_g_kwh = sfoc_points_in([[_SFOC_HEADERS, *self.grid.cells]])
        self.curve = curve = SfocCurve(source=self.source.text().strip(), loads_pct=loads_pct, sfoc_g_kwh=sfoc_g_kwh)
        self.preview.show_chart(sfoc_chart(curve))
        text = f"The EEDI takes {float(sfc_load_factor(MAIN_ENGINE_LOAD, curve)):.1f} g/kWh, at 75 % load."
        return text + (f" That replaces the typed {self._typed_g_kwh:g}." if self._typed_g_kwh else ""), False


class EnginesDialog(TableDialog):
    def __init__(self, parent: QWidget, study: Study) -> None:
        grid = CellGrid("Engine types", 16, len(_ENGINE_HEADERS), widens=False)
        super().__init__(parent, "Engine table", _ENGINES_GUIDE, grid, removable=bool(study.engines))
        self.engines = engine_types(study)
        self.remove.setText("Use the &bundled table")
        self.tools.addStretch()
        grid.setHorizontalHeaderLabels([header.replace(" (", "\n(") for header in _ENGINE_HEADERS])
        grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.body.addWidget(grid)
        self.resize(980, 560)
        self._show(self.engines)
        grid.setFocus()

    def take(self, tables: Iterable[Rows], source: str) -> None:
        self._show(engine_types_in(tables))

    def review(self) -> tuple[str, bool]:
        if not without_blanks(self.grid.cells):
            raise InputError("Type at least one engine, or paste or import a table.")
        self.engines = engine_types_in([[_ENGINE_HEADERS, *self.grid.cells]])
        if not 1 <= len(self.engines) <= MOST_ENGINE_TYPES:
            raise InputError(f"The table needs 1 to {MOST_ENGINE_TYPES} engine types.")
        return f"Engine types: {len(self.engines)}.", False

    def _show(self, engines: Iterable[EngineType]) -> None:
        self.grid.show_rows([list(vars(engine).values()) for engine in engines])
