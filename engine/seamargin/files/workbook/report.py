"""A report's tables and charts as a workbook to print, with a sheet for each chapter and nothing else in it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

from openpyxl.drawing.spreadsheet_drawing import TwoCellAnchor

from seamargin.charts.blocks import DOUBT_COLOUR, RESERVATION, Chapter, Listing, Notice, Report, numbered
from seamargin.charts.cells import ESTIMATES_NOTE, cell_text, has_estimates, is_numeric
from seamargin.charts.description import Bars, Chart, Column, Points
from seamargin.charts.sheet import Sheet
from seamargin.files.atomic import replacing
from seamargin.files.workbook.cells import Rows
from seamargin.files.workbook.chart import height_px
from seamargin.files.workbook.page import DIGIT_PX, ROW_PT, ROW_PX, Page, fitted_width, footer_text, line_count
from seamargin.files.workbook.write import Book, ChartPlace, Content, Plotted
from seamargin.inputs.tender import Paper

_PAPERS = {Paper.A4: (9, 8.27, 11.69), Paper.LETTER: (1, 8.5, 11.0)}
"""Excel's number for it, and its sides in inches."""
# Widths are in digits. At these, type of 11 points prints at about 7.
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH, _LEAST_WIDTH = 165, 220, 110
_LEAST_TEXT, _LEAST_FIRST = 20, 30
_PAGE_FILL = 0.95
"""Programs and printers differ a little in what fits a page."""
_LEAST_ROWS, _UNBROKEN_ROWS = 4, 14


def write_report_workbook(path: Path, report: Report, progress: Callable[[float], None] = lambda share: None) -> None:
    with replacing(path) as scratch, _ReportBook(report, progress) as book:
        book.save(scratch)


class _ReportBook(Book):
    chart_data_state = "hidden"  # and so not printed

    def __init__(self, report: Report, progress: Callable[[float], None]) -> None:
        super().__init__(report.title, progress)
        self._report = report
        self._chapters: list[tuple[int, Chapter]] = []
        for number, chapter in enumerate(report.chapters, 1):
            blocks = list(numbered(chapter, number))
            tables = tuple(block.table for block, _ in blocks if isinstance(block, Listing))
            charts = tuple(_as_shown(block, label) for block, label in blocks if isinstance(block, Chart))
            if tables or charts:
                self._chapters.append((number, chapter))
                self._add_whole(Sheet(chapter.title, tables, charts))

    def _write(self, content: Content) -> list[ChartPlace]:
        if not self._chapters:
            return super()._write(content)
        number, chapter = self._chapters.pop(0)
        worksheet, rows = self._new_sheet(chapter.title)
        page = _ReportPage(worksheet, rows, content, self._report)
        page.add_heading(f"{number}  {chapter.title}")
        for block, label in numbered(chapter, number):
            if isinstance(block, Notice):
                page.add_notice(block)
            elif isinstance(block, Listing):
                page.add_listing(block, f"Table {label}  {block.table.title}")
                self._count(len(block.table) * len(block.table.columns))
        places = []
        for figures in _abreast(content.figures, 1 if page.portrait else 2):
            sides = [side for figure in figures for side in figure.sides]
            height = max(height_px(figure.sides) for figure in figures) + ROW_PX * (len(figures) - 1)
            size = (page.width_px // max(len(sides), 1 if page.portrait else 2), height)
            notes = [f"{each.sides[0].title}: " * (len(figures) > 1) + each.note for each in figures if each.note]
            anchors = page.add_charts([size[0]] * len(sides), height, notes)
            places += [ChartPlace(worksheet, anchor, size) for anchor in anchors]
        return places


def _abreast(figures: Sequence[Plotted], most: int) -> list[list[Plotted]]:
    """A two-sided chart counts as two."""
    rows: list[list[Plotted]] = []
    for figure in figures:
        if not rows or sum(len(each.sides) for each in (*rows[-1], figure)) > most:
            rows.append([])
        rows[-1].append(figure)
    return rows


def _as_shown(chart: Chart, label: str) -> Chart:
    """Without the names that only the window's read-out shows, such as those of the fleet's ships."""
    series = (replace(each, names=None) if isinstance(each, Points | Bars) else each for each in chart.series)
    return replace(chart, title=f"Figure {label}  {chart.title}", series=tuple(series))


class _ReportPage(Page):
    """One page wide. Excel repeats only one band of rows, the heading, so a table's header is written again."""

    def __init__(self, worksheet: Any, rows: Rows, content: Content, report: Report) -> None:
        self._report, self._used_pt, self._heading_pt = report, 0.0, 0.0
        tables, self._charts_width = content.sheet.tables, content.widest_px / DIGIT_PX
        self._least = _widest([[_least_width(each, not n) for n, each in enumerate(table.columns)] for table in tables])
        self.portrait = max(sum(self._least), self._charts_width) <= _PORTRAIT_WIDTH
        super().__init__(worksheet, rows, tables, content.widest_px, report.title, freeze=False)
        self.width_px = round(DIGIT_PX * sum(self._widths)) - 4  # clear of the page's edge

    def _column_widths(self, fitted: list[float]) -> list[float]:
        """Text wraps sooner than the print shrinks."""
        room = max((_PORTRAIT_WIDTH if self.portrait else _LANDSCAPE_WIDTH) - sum(self._least), 0)
        wanted = sum(fitted) - sum(self._least)
        share = min(room / wanted, 1) if wanted else 1
        widths = [least + share * (most - least) for least, most in zip(self._least, fitted, strict=True)]
        needed = max(_LEAST_WIDTH, self._charts_width) if self.portrait else _LANDSCAPE_WIDTH - 20
        stretch = max(needed / sum(widths), 1) if widths else 1
        return [math.ceil(width * min(stretch, 2)) for width in widths]

    def _set_up_print(self, title: str, height_rows: int) -> float:
        super()._set_up_print(title, height_rows)
        sheet, margins = self._sheet, self._sheet.page_margins
        sheet.page_setup.paperSize, *sides_in = _PAPERS[self._report.tender.paper]
        sheet.page_setup.orientation = "portrait" if self.portrait else "landscape"
        sheet.page_setup.fitToWidth = 1
        sheet.print_title_rows = "1:1"
        sheet.oddFooter.left.text = RESERVATION
        sheet.oddFooter.right.text = f"{footer_text(self._report.edition)}  ·  Page &P of &N"
        sheet.oddHeader.left.text, margins.header, margins.top = footer_text(title), 0.35, 0.7
        width_in, height_in = sides_in if self.portrait else sides_in[::-1]
        scale = min(96 * (width_in - margins.left - margins.right) / (DIGIT_PX * sum(self._widths)), 1)
        return _PAGE_FILL * 96 * (height_in - margins.top - margins.bottom) / scale / ROW_PX

    def add_heading(self, text: str) -> None:
        self._append([self._cells.title(text, size=18)], height_pt=28)
        self._heading_pt = self._used_pt

    def add_notice(self, notice: Notice) -> None:
        self._leave_gap()
        self._keep_on_one_page(2 + line_count(notice.text, _LEAST_WIDTH))
        self._append([self._cells.group(notice.heading, filled=False, colour=DOUBT_COLOUR if notice.warning else None)])
        self.add_note(notice.text)

    def add_listing(self, listing: Listing, title: str) -> None:
        table = listing.table
        columns = self._columns(table)
        rows = self._body(columns, range(len(table)), 0, listing)
        notes = [note for note in (ESTIMATES_NOTE * has_estimates(table), table.note) if note]
        heights = [
            (height_pt or ROW_PT) / ROW_PT + (row in listing.headings) for row, (_, height_pt) in enumerate(rows)
        ]
        if rows:
            heights[-1] += sum(line_count(note, _LEAST_WIDTH) for note in notes)
        self._leave_gap()
        self._keep_on_one_page(5 + sum(heights[: len(rows) if len(rows) <= _UNBROKEN_ROWS else _LEAST_ROWS]))
        self._append([self._cells.title(title, size=12)], height_pt=19)
        self._add_header(columns)
        for row, (cells, height_pt) in enumerate(rows):
            ahead = heights[row:] if row == len(rows) - _LEAST_ROWS else heights[row : row + 1]
            if self._keep_on_one_page(sum(ahead)):
                self._append([self._cells.title(f"{title}, continued", size=12)], height_pt=19)
                self._add_header(columns)
            if row in listing.headings:
                self._append([self._cells.group(listing.headings[row]), *[self._cells.group("")] * (len(columns) - 1)])
            self._append(cells, height_pt)
        for note in notes:
            self.add_note(note)

    def add_charts(self, widths_px: Sequence[int], height_px: int, notes: Sequence[str]) -> list[TwoCellAnchor]:
        self._keep_on_one_page(height_px / ROW_PX + 3 + sum(line_count(note, _LEAST_WIDTH) for note in notes))
        anchors = self.add_room(widths_px, height_px)
        for note in notes:
            self.add_note(note)
        return anchors

    def _keep_on_one_page(self, rows: float) -> bool:
        full = self._used_pt > self._heading_pt + ROW_PT and self._used_pt / ROW_PT + rows > self._page_rows
        if full:
            self._break_page()
            self._used_pt = self._heading_pt
        return full

    def _append(self, cells: Sequence[str], height_pt: float | None = None) -> None:
        super()._append(cells, height_pt or ROW_PT)
        self._used_pt += height_pt or ROW_PT


def _widest(tables: Sequence[Sequence[float]]) -> list[float]:
    return [max(widths) for widths in zip_longest(*tables, fillvalue=0.0)]


def _least_width(column: Column, first: bool) -> float:
    """At which no figure is cut and no word is broken."""
    words = (word for row in range(len(column.values)) for word in cell_text(column, row).split())
    longest = max(map(len, (*words, *column.header.split())), default=0) + 4
    least = _LEAST_FIRST if first else 0 if is_numeric(column) else _LEAST_TEXT
    return min(max(longest, least), fitted_width(column))
