"""Writing a workbook of tables and native charts, with the numbers of its charts on the last sheet."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple, Self

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import TwoCellAnchor
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.writer.excel import ExcelWriter

from seamargin.charts.sheet import CHART_DATA, Sheet, parted
from seamargin.files.atomic import refuse_if_open, replacing
from seamargin.files.workbook.bars import BarPlot
from seamargin.files.workbook.cells import Archive, Rows, caption, sheet_name
from seamargin.files.workbook.chart import excel_chart, height_px, widths_px
from seamargin.files.workbook.page import Page
from seamargin.files.workbook.plot import Plot
from seamargin.files.workbook.traces import chart_note, plots

_SHARE_FOR_CELLS = 0.8
"""The rest of the time goes to packing the file."""


class Plotted(NamedTuple):
    sides: Sequence[Plot | BarPlot]
    note: str


class Content(NamedTuple):
    sheet: Sheet
    figures: Sequence[Plotted] = ()

    @property
    def widest_px(self) -> int:
        return max((sum(widths_px(figure.sides)) for figure in self.figures), default=0)


class ChartPlace(NamedTuple):
    worksheet: Any
    anchor: TwoCellAnchor
    size_px: tuple[int, int]


class Book:
    chart_data_state = "visible"

    def __init__(self, title: str, progress: Callable[[float], None]) -> None:
        self._title, self._progress = title, progress
        self._workbook = Workbook(write_only=True)
        self._workbook.properties.title = caption(title)
        self._workbook.properties.creator = "Seamargin"
        self._contents: list[Content] = []
        self._rows: dict[int, Rows] = {}
        self._row_files = ExitStack()
        self._cells_done = self._cells_in_all = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """Removes the temporary files of sheets that were begun and never saved."""
        self._row_files.close()
        worksheet: Any
        for worksheet in self._workbook.worksheets:
            if worksheet._writer is not None:
                with suppress(Exception):  # the first failure is the one to report
                    worksheet.close()
                with suppress(OSError):
                    worksheet._writer.cleanup()

    def add(self, sheet: Sheet) -> None:
        for part in parted(sheet):
            self._add_whole(part)

    def _add_whole(self, sheet: Sheet) -> None:
        self._contents.append(Content(sheet, [Plotted(plots(chart), chart_note(chart)) for chart in sheet.charts]))

    def save(self, path: Path) -> None:
        contents = self._contents or [Content(Sheet(""))]
        sides = [side for content in contents for figure in content.figures for side in figure.sides]
        chart_data = [side.table() for side in sides]
        tables = [*(table for content in contents for table in content.sheet.tables), *chart_data]
        self._cells_in_all = sum(len(table) * len(table.columns) for table in tables)
        self._progress(0.0)
        places = [place for content in contents for place in self._write(content)]
        if sides:
            data_sheet, rows = self._new_sheet(CHART_DATA)
            data_sheet.sheet_state = self.chart_data_state
            page = Page(data_sheet, rows, chart_data, 0, self._title)
            for side, table, place in zip(sides, chart_data, places, strict=True):
                chart = excel_chart(side, place.size_px, data_sheet.title, page.add_table(table, self._count))
                place.worksheet.add_chart(chart, place.anchor)
        with Archive(path, self._rows) as archive:
            ExcelWriter(self._workbook, archive).save()
        self._progress(1.0)

    def _write(self, content: Content) -> list[ChartPlace]:
        sheet = content.sheet
        worksheet, rows = self._new_sheet(sheet.name)
        page = Page(worksheet, rows, sheet.tables, content.widest_px, self._title, filters=sheet.filters)
        first_rows = [page.add_table(table, self._count) for table in sheet.tables]
        for name, (table, column, row) in sheet.names.items():
            start, first = f"${get_column_letter(column + 1)}$", first_rows[table] + (row or 0)
            cells = f"{start}{first}" + (f":{start}{first + len(sheet.tables[table]) - 1}" if row is None else "")
            self._workbook.defined_names[name] = DefinedName(
                name, attr_text=f"{quote_sheetname(worksheet.title)}!{cells}"
            )
        places = []
        for figure in content.figures:
            widths, height = widths_px(figure.sides), height_px(figure.sides)
            anchors = page.add_room(widths, height)
            places += [ChartPlace(worksheet, anchor, (w, height)) for anchor, w in zip(anchors, widths, strict=True)]
            page.add_note(figure.note)
        return places

    def _new_sheet(self, name: str) -> tuple[Any, Rows]:
        rows = Rows(self._row_files.enter_context(TemporaryFile()))  # noqa: SIM115
        self._rows[len(self._rows) + 1] = rows
        return self._workbook.create_sheet(sheet_name(name, self._workbook.sheetnames)), rows

    def _count(self, cells: int) -> None:
        self._cells_done += cells
        self._progress(_SHARE_FOR_CELLS * self._cells_done / self._cells_in_all)


def write_workbook(
    path: Path | str, sheets: Sequence[Sheet], *, title: str = "", progress: Callable[[float], None] | None = None
) -> None:
    """`progress` hears the share done, from 0 to 1, and may raise to cancel. Any failure leaves an old file whole."""
    with replacing(Path(path)) as scratch, Book(title, progress or (lambda share: None)) as book:
        refuse_if_open(Path(path))
        for sheet in sheets:
            book.add(sheet)
        book.save(scratch)
