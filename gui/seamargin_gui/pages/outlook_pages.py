"""The Scenarios view's pages, and the one worker that those of the outlook share."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QWidget

from seamargin.analyses.analysis import Analysis, Look, Workings
from seamargin.analyses.outlook.cells import ClassRows, TypeRows
from seamargin.analyses.outlook.exports import (
    AIR_AND_SEA,
    OUTLOOK,
    PATH_LOOKS,
    SCALE_LOOKS,
    SPEED_LOOKS,
    SPEEDS_TABLE,
    TYPE_LOOKS,
    YEAR_LOOKS,
    outlook_sheets,
)
from seamargin.analyses.outlook.path import outlook_headlines
from seamargin.analyses.outlook.short_sea import SHORT_SEA
from seamargin.analyses.outlook.weather_routing import WEATHER_ROUTING
from seamargin.analyses.outlook.year import speeds_table, type_names
from seamargin.charts.description import Table
from seamargin.inputs.errors import Caution, Code, FieldPath
from seamargin.inputs.outlook import FleetSource
from seamargin.inputs.study import Study
from seamargin.outlook.estimates import standing_in
from seamargin.outlook.evaluate import OutlookResult, evaluate_outlook
from seamargin_gui.background import Worker
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import split
from seamargin_gui.pages.air_and_sea import ModePage
from seamargin_gui.pages.analysis import AnalysisPages, busy_label
from seamargin_gui.pages.outlook_grid import GridPage
from seamargin_gui.pages.outlook_inputs import (
    OutlookCautions,
    OutlookHeadlines,
    OutlookInputs,
    PathInputs,
    scale_inputs,
    speed_inputs,
    year_inputs,
)
from seamargin_gui.pages.short_sea import ShortSeaPage
from seamargin_gui.pages.view import Surroundings
from seamargin_gui.widgets.labels import muted, text_button, vertical

if TYPE_CHECKING:
    from seamargin_gui.pages.outlook import OutlookView

_WHERE_THEY_APPLY = {each.title: each for each in (AIR_AND_SEA, SHORT_SEA, WEATHER_ROUTING)}


class OutlookPage(AnalysisPages):
    """Its looks follow the view's result, which may come later than the study's."""

    inputs: OutlookInputs

    def __init__(self, document: Document, looks: Sequence[Look[Any]], inputs: OutlookInputs) -> None:
        title = looks[0].page or ""
        shown = Analysis(key=OUTLOOK.key, title=title, compute=lambda _: self.outlook, looks=looks, live=True)
        super().__init__(document, [shown], inputs)
        document.changed.disconnect(self.invalidate)
        self.title = title
        self.outlook: OutlookResult | None = None

    def show_result(self, outlook: OutlookResult) -> None:
        self.outlook, self._workings = outlook, Workings(self.document.result)
        self.inputs.show_result(outlook)
        self.invalidate()

    def refresh(self) -> None:
        if self.outlook is not None:
            super().refresh()


class FleetDataPage(QWidget):
    title = "Fleet data"

    def __init__(self, document: Document, inputs: OutlookInputs) -> None:
        super().__init__()
        self.inputs, self._note = inputs, muted(wrap=True)
        self.types, self.classes = GridPage(document, TypeRows(), "Types"), GridPage(document, ClassRows(), "Classes")
        self.reset = self.classes.add_reset()
        column = vertical(self, spacing=3)
        column.addWidget(split(Qt.Orientation.Vertical, (self.types, 1), (self.classes, 1)), 1)
        column.addWidget(self._note)

    def show_result(self, outlook: OutlookResult) -> None:
        for page in (self.types, self.classes):
            page.grid.refresh(standing_in(outlook))
        self.reset.setEnabled(bool(outlook.study.outlook.groups))
        self._note.setText(f"{outlook.name}. Italics are estimates or defaults. Point at a header for its meaning.")


class SpeedsPage(OutlookPage):
    def __init__(self, document: Document) -> None:
        looks = [replace(look, make=self._table) if look is SPEEDS_TABLE else look for look in SPEED_LOOKS]
        super().__init__(document, looks, speed_inputs(document))
        self.kind = self.add_choice("Table for", 12)

    def _table(self, outlook: OutlookResult) -> Table:
        names = type_names(outlook)
        chosen = self.kind.value if self.kind.value in names else ""
        self.kind.show_options([("All types", ""), *zip(names, names, strict=True)], chosen)
        return speeds_table(outlook, names.index(chosen) if chosen else -1)


class OutlookParts(QObject):
    def __init__(self, view: "OutlookView") -> None:
        super().__init__(view)
        self._view, self._document = view, (document := view.document)
        self.outlook: OutlookResult | None = None
        self._asked: Study | None = None
        self.worker: Worker[OutlookResult] = Worker(self)
        self.worker.answered.connect(self._take)
        self.worker.failed.connect(self._fail)
        self.headlines, self.cautions = OutlookHeadlines(document), OutlookCautions(document)
        self.path = OutlookPage(document, PATH_LOOKS, PathInputs(document))
        self.by_type = OutlookPage(document, TYPE_LOOKS, self.path.inputs)
        self.year = OutlookPage(document, YEAR_LOOKS, year_inputs(document))
        self.data = FleetDataPage(document, self.year.inputs)
        self.scale = OutlookPage(document, SCALE_LOOKS, scale_inputs(document))
        self.speeds = SpeedsPage(document)
        self.surroundings: dict[str, Surroundings] = {}
        self._pages: Sequence[OutlookPage | FleetDataPage]
        self._pages = (self.path, self.by_type, self.year, self.data, self.scale, self.speeds)
        for page in self._pages:
            self.surroundings[page.title] = Surroundings(page.inputs, self.headlines, self.cautions)
            view.add_page(page.title, page, self._follow)
        self.modes = ModePage(view)
        self.surroundings[self.modes.page.title] = self.modes.surroundings
        self.short_sea, self.routing = ShortSeaPage(document), AnalysisPages(document, [WEATHER_ROUTING])
        for analysis, own in ((SHORT_SEA, self.short_sea), (WEATHER_ROUTING, self.routing)):
            view.add_page(analysis.title, own, own.catch_up)
            own.inputs_button.setChecked(False)  # the table needs the width
        self._bars = {each: self._lift_bar(each) for each in (self.by_type, self.speeds, self.modes.page)}
        view.turned.connect(self._turned)
        self.export_button = text_button("Export…", "Write the outlook's tables and charts to a workbook", self.export)
        view.bar.addWidget(busy_label(self.worker))
        view.bar.addWidget(self.export_button)

    def _lift_bar(self, page: AnalysisPages) -> QWidget:
        """Into the view's, since a chart and a table of all types need the whole height."""
        holder = QWidget()
        page.rows.removeItem(page.bar)
        holder.setLayout(page.bar)
        self._view.bar.addWidget(holder)
        holder.hide()
        return holder

    def _turned(self) -> None:
        shown = self._view.pages.currentWidget()
        for page, bar in self._bars.items():
            bar.setVisible(page is shown)
        if isinstance(shown, AnalysisPages) and not self.applies(self._view.page_name):
            shown.inputs.wanted.emit()  # they have the box that includes it

    def applies(self, page_name: str) -> bool:
        """The outlook's pages are about no design, and so suit any study."""
        return _WHERE_THEY_APPLY.get(page_name, OUTLOOK).asked_for(self._document.study)

    def show_cells(self, of_types: bool) -> GridPage:
        self._view.show_page(self.data.title)
        return self.data.types if of_types else self.data.classes

    def go_to_cells(self, path: FieldPath) -> None:
        """To the grid that holds a refused entry, or else to the classes."""
        for page in self._pages:
            for grid in page.inputs.grids.values():
                if grid.path == path:
                    self._view.show_page(page.title)
                    page.inputs.unfold(grid)
                    grid.setFocus()
                    return
        self.show_cells(of_types=path == self.data.types.grid.path).grid.setFocus()

    def export(self) -> None:
        from seamargin_gui.session.file_actions import export_workbook

        view, saved = self._view, self._document.path
        if not view.may_export():
            return
        suggestion = saved.with_name(f"{saved.stem} outlook.xlsx") if saved else Path("Outlook.xlsx")
        study = self._document.study
        if path := export_workbook(
            view, "Export the outlook", suggestion, lambda: outlook_sheets(evaluate_outlook(study)), study.title
        ):
            view.said.emit(f"Exported {path}")

    def _follow(self) -> None:
        """Sorting an imported fleet, or sailing the study's designs, can take longer than the window may wait."""
        study, outlook = self._document.study, self._document.study.outlook
        if study is self._asked:
            self._show()
        elif outlook.savings_from_study or outlook.source is FleetSource.IMPORTED:
            self._asked = study
            self.worker.request(lambda _: evaluate_outlook(study))
            self._show()
        else:
            self._asked = study
            self.worker.cancel()
            self._take(evaluate_outlook(study))

    def _take(self, outlook: OutlookResult) -> None:
        self.outlook = outlook
        self.headlines.show_figures(outlook_headlines(outlook))
        self.cautions.show_cautions(outlook.cautions)
        self._show()

    def _fail(self, message: str) -> None:
        stale = Caution(Code.STALE_FIGURES, f"The figures are those of earlier inputs. {message}", serious=True)
        self.cautions.show_cautions([stale])

    def _show(self) -> None:
        page = self._view.pages.currentWidget()
        if self.outlook is not None and isinstance(page, OutlookPage | FleetDataPage):
            page.show_result(self.outlook)
