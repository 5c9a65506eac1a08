"""An office's own table of sea climate."""

from collections.abc import Iterable

from PySide6.QtWidgets import QFormLayout, QHeaderView, QLineEdit, QWidget

from seamargin.files.sheets.climate_table import climate_table_in
from seamargin.files.sheets.grid import Cell
from seamargin.files.sheets.small_tables import Rows, without_blanks
from seamargin.inputs.climate_table import ClimateTable
from seamargin.inputs.errors import InputError
from seamargin.inputs.months import ALL_MONTHS
from seamargin.inputs.record import declared_fields
from seamargin.routing.atlas import TABLE_REACH_NM
from seamargin_gui.document import Document
from seamargin_gui.importing.table_dialog import REMOVED, TableDialog
from seamargin_gui.widgets.cell_grid import CellGrid

_COLUMNS = [name for name in declared_fields(ClimateTable) if name != "source"]
_HEADERS = ("Latitude", "Longitude", "Hs (m)", "Month", "Hs sd (m)", "Tz (s)", "Waves from (°)", "Wind (m/s)")
_SHOWN_ROWS = 200
_GUIDE = (
    "A row for each position and month, with its means. Latitude, longitude and Hs are needed; what is left out is "
    f"estimated. A point of the track takes the nearest row within {TABLE_REACH_NM:g} nm, and else the atlas."
)


def edit_climate_table(parent: QWidget, document: Document) -> None:
    route = document.study.route
    dialog = ClimateDialog(parent, route.climate_table)
    if outcome := dialog.exec():
        own = None if outcome == REMOVED else dialog.table
        route = route.replace(climate_table=own, months=route.months or ALL_MONTHS * bool(own))
        document.change("Change sea climate", lambda study: study.replace(route=route))
    dialog.deleteLater()


class ClimateDialog(TableDialog):
    """A long table is shown by its first rows, and is changed in its file."""

    def __init__(self, parent: QWidget, table: ClimateTable | None) -> None:
        grid = CellGrid("Sea climate", 14, len(_HEADERS), widens=False)
        super().__init__(parent, "Own sea climate", _GUIDE, grid, removable=table is not None)
        self.table, self._unused, self._rest = table, list[str](), list[list[Cell]]()
        self.remove.setText("Use the &atlas")
        self.source = QLineEdit(table.source if table else "", maxLength=200, placeholderText="Named in the report")
        self.source.textChanged.connect(self._name_source)
        form = QFormLayout()
        form.addRow("&Source", self.source)
        self.tools.addLayout(form, 1)
        grid.setHorizontalHeaderLabels(_HEADERS)
        grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.body.addWidget(grid)
        self.resize(900, 540)
        self._show(table)
        grid.setFocus()

    def take(self, tables: Iterable[Rows], source: str) -> None:
        table, self._unused = climate_table_in(tables)
        self.source.setText(source)
        self._show(table)

    def review(self) -> tuple[str, bool]:
        if not without_blanks(self.grid.cells):
            raise InputError("Type the rows, or paste or import a table with its headers.")
        self.table, _ = climate_table_in([[_HEADERS, *self.grid.cells, *self._rest]], self.source.text().strip())
        heights_m = self.table.wave_height_m
        text = f"Rows: {len(heights_m):,}, with Hs from {min(heights_m):g} to {max(heights_m):g} m."
        text += f" The first {_SHOWN_ROWS} are shown." * bool(self._rest)
        return text + f" Not used: {', '.join(self._unused)[:200]}." * bool(self._unused), False

    def _name_source(self, text: str) -> None:
        self.table = self.table and self.table.replace(source=text.strip())

    def _show(self, table: ClimateTable | None) -> None:
        columns = [getattr(table, name) or [""] * len(table.wave_height_m) for name in _COLUMNS] if table else []
        rows = [list(row) for row in zip(*columns, strict=True)]
        self._rest = rows[_SHOWN_ROWS:]
        self.grid.show_rows(rows[:_SHOWN_ROWS])
