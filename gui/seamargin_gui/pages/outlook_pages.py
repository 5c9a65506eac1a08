"""The Outlook view's pages, and the one worker that they share."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from seamargin.analyses.outlook.cells import ClassRows, TypeRows
from seamargin.analyses.outlook.path import (
    cost_curve,
    costs_table,
    outlook_headlines,
    path_table,
    split_chart,
    split_table,
    waterfall_chart,
)
from seamargin.analyses.outlook.year import (
    classes_table,
    days_table,
    replacement_charts,
    scale_table,
    size_charts,
    speed_charts,
    speed_cuts_table,
    speeds_table,
    type_names,
    types_table,
    year_charts,
)
from seamargin.charts.description import Chart, Table
from seamargin.inputs.errors import Caution, Code, FieldPath
from seamargin.inputs.outlook import FleetSource
from seamargin.inputs.study import Study
from seamargin.outlook.evaluate import OutlookResult, evaluate_outlook
from seamargin_gui.background import Worker
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import ChartGrid, ChartsPage, TablePage
from seamargin_gui.pages.air_and_sea import ModePage
from seamargin_gui.pages.analysis import busy_label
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
from seamargin_gui.pages.view import Surroundings, View
from seamargin_gui.widgets.labels import text_button

if TYPE_CHECKING:
    from seamargin_gui.pages.outlook import OutlookView


class OutlookPage(View):
    """Several looks at one question, with the inputs that they share."""

    def __init__(self, document: Document, inputs: OutlookInputs) -> None:
        super().__init__(document)
        document.changed.disconnect(self.invalidate)  # it follows the result, which may come later
        self.inputs = inputs
        self.outlook: OutlookResult | None = None

    def show_result(self, outlook: OutlookResult) -> None:
        self.outlook = outlook
        self.inputs.show_result(outlook)
        self.invalidate()

    def add_look(self, name: str, look: QWidget, show: Callable[[OutlookResult], None]) -> None:
        self.add_page(name, look, lambda: None if self.outlook is None else show(self.outlook))

    def add_charts(self, name: str, count: int, make: Callable[[OutlookResult], Sequence[Chart]]) -> ChartGrid:
        look = ChartsPage(count)
        self.add_look(name, look, lambda outlook: look.show_charts(make(outlook)))
        return look.grid

    def add_table(self, name: str, make: Callable[[OutlookResult], Table]) -> TablePage:
        look = TablePage()

        def show(outlook: OutlookResult) -> None:
            table = make(outlook)
            look.show_table(replace(table, note=f"{table.title}. {table.note}"))

        self.add_look(name, look, show)
        return look


class PathPage(OutlookPage):
    title = "To 2050"
    inputs: PathInputs

    def __init__(self, document: Document) -> None:
        super().__init__(document, PathInputs(document))
        self.waterfall = self.add_charts("Waterfall", 1, lambda outlook: [waterfall_chart(outlook)])
        self.split = self.add_charts("By type", 1, lambda outlook: [split_chart(outlook)])
        self.curve = self.add_charts("Cost curve", 1, lambda outlook: [cost_curve(outlook)])
        self.table = self.add_table("Table", path_table)
        self.add_table("CO₂ by type", split_table)
        self.add_table("Cost by type", costs_table)


class YearPage(OutlookPage):
    title = "Fleet year"

    def __init__(self, document: Document) -> None:
        super().__init__(document, year_inputs(document))
        self.by_class = self.add_table("By class", classes_table)
        self.by_type = self.add_table("By type", types_table)
        self.add_table("Days", days_table)
        self.add_charts("Charts", 2, year_charts)
        self.classes, self.types = GridPage(document, ClassRows(), "Classes"), GridPage(document, TypeRows(), "Types")
        self.add_look("Edit classes", self.classes, self.classes.show_result)
        self.add_look("Edit types", self.types, self.types.show_result)


class ScalePage(OutlookPage):
    title = "Scale"

    def __init__(self, document: Document) -> None:
        super().__init__(document, scale_inputs(document))
        self.sizes = self.add_charts("Against size", 2, size_charts)
        self.add_charts("Ships and cost", 2, replacement_charts)
        self.table = self.add_table("Table", scale_table)


class SpeedsPage(OutlookPage):
    title = "Speeds"

    def __init__(self, document: Document) -> None:
        super().__init__(document, speed_inputs(document))
        self.kind = self.add_choice("Type", 12)
        self.curves = self.add_charts("Curves", 2, speed_charts)
        self.table = self.add_table("Table", self._table)
        self.add_table("Cut by type", speed_cuts_table)

    def refresh(self) -> None:
        self.set_offered(self.kind, self.page_name == "Table")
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
        self.path, self.year, self.scale = PathPage(document), YearPage(document), ScalePage(document)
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
        return self.year.types if of_types else self.year.classes

    def go_to_cells(self, path: FieldPath) -> None:
        """To the grid that holds a refused entry, or else to the classes."""
        for page in self._pages:
            for grid in page.inputs.grids.values():
                if grid.path == path:
                    self._view.show_page(page.title)
                    page.inputs.unfold(grid)
                    grid.setFocus()
                    return
        self.show_cells(of_types=path == self.year.types.grid.path).grid.setFocus()

    def export(self) -> None:
        from seamargin.analyses.outlook.exports import outlook_sheets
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
