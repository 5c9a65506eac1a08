"""The Outlook view's pages, and the one worker that they share."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject

from seamargin.analyses.analysis import Analysis, Look, Workings
from seamargin.analyses.outlook.cells import ClassRows, TypeRows
from seamargin.analyses.outlook.exports import (
    OUTLOOK,
    PATH_LOOKS,
    SCALE_LOOKS,
    SPEED_LOOKS,
    SPEEDS_TABLE,
    YEAR_LOOKS,
    outlook_sheets,
)
from seamargin.analyses.outlook.path import outlook_headlines
from seamargin.analyses.outlook.year import speeds_table, type_names
from seamargin.charts.description import Table
from seamargin.inputs.errors import Caution, Code, FieldPath
from seamargin.inputs.outlook import FleetSource
from seamargin.inputs.study import Study
from seamargin.outlook.evaluate import OutlookResult, evaluate_outlook
from seamargin_gui.background import Worker
from seamargin_gui.document import Document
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
from seamargin_gui.pages.view import Surroundings
from seamargin_gui.widgets.labels import text_button

if TYPE_CHECKING:
    from seamargin_gui.pages.outlook import OutlookView


class OutlookPage(AnalysisPages):
    """Several looks at one question. They follow the view's result, which may come later than the study's."""

    inputs: OutlookInputs

    def __init__(self, document: Document, title: str, looks: Sequence[Look[Any]], inputs: OutlookInputs) -> None:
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

    def add_grid(self, name: str, grid: GridPage) -> GridPage:
        self.add_page(name, grid, lambda: grid.show_result(self.outlook) if self.outlook else None)
        return grid


class SpeedsPage(OutlookPage):
    def __init__(self, document: Document) -> None:
        looks = [replace(look, make=self._table) if look is SPEEDS_TABLE else look for look in SPEED_LOOKS]
        super().__init__(document, "Speeds", looks, speed_inputs(document))
        self.kind = self.add_choice("Type", 12)

    def refresh(self) -> None:
        self.set_offered(self.kind, self.page_name == SPEEDS_TABLE.page)
        super().refresh()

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
        self.path_inputs = PathInputs(document)
        self.path = OutlookPage(document, "To 2050", PATH_LOOKS, self.path_inputs)
        self.year = OutlookPage(document, "Fleet year", YEAR_LOOKS, year_inputs(document))
        self.classes = self.year.add_grid("Edit classes", GridPage(document, ClassRows(), "Classes"))
        self.types = self.year.add_grid("Edit types", GridPage(document, TypeRows(), "Types"))
        self.scale = OutlookPage(document, "Scale", SCALE_LOOKS, scale_inputs(document))
        self.speeds = SpeedsPage(document)
        self.surroundings: dict[str, Surroundings] = {}
        self._pages = (self.path, self.year, self.scale, self.speeds)
        for page in self._pages:
            self.surroundings[page.title] = Surroundings(page.inputs, self.headlines, self.cautions)
            view.add_page(page.title, page, self._follow)
        self.modes = ModePage(view)
        self.surroundings[self.modes.page.title] = self.modes.surroundings
        view.bar.addWidget(busy_label(self.worker))
        view.bar.addWidget(text_button("Export…", "Write the outlook's tables and charts to a workbook", self.export))

    def show_cells(self, of_types: bool) -> GridPage:
        self._view.show_page(self.year.title)
        self.year.show_page("Edit types" if of_types else "Edit classes")
        return self.types if of_types else self.classes

    def go_to_cells(self, path: FieldPath) -> None:
        """To the grid that holds a refused entry, or else to the classes."""
        for page in self._pages:
            for grid in page.inputs.grids.values():
                if grid.path == path:
                    self._view.show_page(page.title)
                    page.inputs.unfold(grid)
                    grid.setFocus()
                    return
        self.show_cells(of_types=path == self.types.grid.path).grid.setFocus()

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
        if self.outlook is not None and isinstance(page, OutlookPage):
            page.show_result(self.outlook)
