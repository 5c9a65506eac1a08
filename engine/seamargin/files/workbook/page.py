"""One worksheet, laid out from the top down: tables, room for charts, and the print set-up."""

import math
import textwrap
from collections.abc import Callable, Sequence
from itertools import pairwise, zip_longest
from typing import Any

import numpy as np
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from seamargin.charts.blocks import Listing
from seamargin.charts.cells import (
    ESTIMATES_NOTE,
    cell_text,
    deviation_colours,
    has_estimates,
    is_number,
    is_numeric,
    is_unknown,
    sample_rows,
)
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import SCREEN_ROWS, Formula, Link
from seamargin.files.workbook.cells import Cells, Rows, caption, plain_values
from seamargin.inputs.errors import InputError

_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_384
# Widths are in Excel's unit, the width of a digit.
_NARROWEST, _WIDEST, _HEADER_WRAP, _NOTE_WIDTH = 10, 64, 16, 90
_WIDEST_OF_MANY = 44
"""On a sheet that would not fit across a page."""
_PORTRAIT_WIDTH, _WIDEST_PORTRAIT, _LANDSCAPE_WIDTH = 105, 175, 230
DIGIT_PX, ROW_PX, ROW_PT, _TALLEST_PT = 7, 20, 15, 409
_EMU_PER_PX = 9525
_A4 = 9
_LANDSCAPE_SHAPE, _PORTRAIT_SHAPE = 0.6, 1.33
"""Height over width of what a page prints, with a little to spare."""
_CHART_ROWS = 28
_MEASURED_ROWS, _BLOCK_ROWS = 2000, 500


class Page:
    def __init__(
        self,
        worksheet: Any,
        rows: Rows,
        tables: Sequence[Table],
        chart_width_px: int,
        title: str,
        *,
        filters: bool = True,
        freeze: bool = True,
    ) -> None:
        """Widths and panes are set before the first row, so the tables to come are named here."""
        if any(len(table.columns) > _LAST_COLUMN for table in tables) or sum(len(t) + 6 for t in tables) > _LAST_ROW:
            raise InputError(
                f'The sheet "{worksheet.title}" would be larger than the {_LAST_ROW:,} rows and '
                f"{_LAST_COLUMN:,} columns that Excel can hold. Export a part at a time."
            )
        self._sheet = worksheet
        self._cells = Cells(worksheet)
        self._rows = rows
        self._last_break_row = 0
        self._frozen = freeze and len(tables) == 1 and len(tables[0]) > 0
        self._filtered = self._frozen and filters
        fitted = [[fitted_width(column) for column in table.columns] for table in tables]
        self._widths = self._column_widths([max(widths) for widths in zip_longest(*fitted, fillvalue=0.0)])
        titles = [1.4 * min(len(table.title), _NOTE_WIDTH) for table in tables]
        while sum(self._widths) < max(_NOTE_WIDTH, chart_width_px / DIGIT_PX, *titles):
            self._widths.append(_NARROWEST)
        for number, width in enumerate(self._widths, 1):
            worksheet.column_dimensions[get_column_letter(number)].width = width
        worksheet.sheet_view.showGridLines = False
        height_rows = sum(len(table) + 6 for table in tables) + _CHART_ROWS * bool(chart_width_px)
        self._page_rows = self._set_up_print(title, height_rows)
        if self._frozen:
            self._freeze_and_filter(tables[0], repeat_header=not chart_width_px)

    def add_table(self, table: Table, cells_done: Callable[[int], None]) -> int:
        """Returns the row of the first values. `cells_done` hears the number of cells in each block written."""
        self._leave_gap()
        if len(table) + 6 < self._page_rows:
            self._keep_on_one_page(len(table) + 6)
        estimates = has_estimates(table)
        if table.title:
            self._append([self._cells.title(table.title)], height_pt=21)
            if self._frozen:
                hint = estimates and len(table) > SCREEN_ROWS
                self._append([self._cells.note(ESTIMATES_NOTE, wrapped=False)] if hint else [])
        columns = self._columns(table)
        self._add_header(columns)
        first_row = self._row + 1
        for start in range(0, len(table), _BLOCK_ROWS):
            block = range(start, min(start + _BLOCK_ROWS, len(table)))
            for cells, height_pt in self._body(columns, block, first_row):
                self._append(cells, height_pt)
            cells_done(len(block) * len(columns))
        for number, column in enumerate(table.columns, 1):
            if column.deviation is True and _has_formulas(column):
                self._colour_by_sign(get_column_letter(number), first_row)
            if len(table) and isinstance(column.values[0], Link):
                self._link(column, get_column_letter(number), first_row)
        if estimates or table.note:
            self._append([])  # keeps the notes out of the filter
        self.add_note(ESTIMATES_NOTE if estimates else "")
        self.add_note(table.note)
        return first_row

    def add_note(self, note: str) -> None:
        if not note:
            return
        span = next(n for n in range(1, len(self._widths) + 1) if sum(self._widths[:n]) >= _NOTE_WIDTH)
        # Excel does not fit the height of merged cells itself.
        lines = line_count(note, 1.05 * sum(self._widths[:span]))
        self._append([self._cells.note(note)], height_pt=13.5 * lines + 1.5)
        self._sheet.merged_cells.add(f"A{self._row}:{get_column_letter(span)}{self._row}")

    def add_room(self, widths_px: Sequence[int], height_px: int) -> list[TwoCellAnchor]:
        """Leaves rows empty for charts side by side, on a new printed page if they would be cut."""
        self._leave_gap()
        top, rows = self._row, math.ceil(height_px / ROW_PX)
        self._keep_on_one_page(rows + 3)
        for _ in range(rows):
            self._append([], height_pt=ROW_PT)
        self._append([], height_pt=6)  # a chart's frame would touch its note
        edges = [sum(widths_px[:n]) for n in range(len(widths_px) + 1)]
        return [
            TwoCellAnchor("oneCell", self._marker(left, top), self._marker(right, top + rows))
            for left, right in pairwise(edges)
        ]

    def _column_widths(self, fitted: list[float]) -> list[float]:
        return [min(width, _WIDEST_OF_MANY) for width in fitted] if sum(fitted) > _LANDSCAPE_WIDTH else fitted

    def _columns(self, table: Table) -> list[tuple[Column, bool, float]]:
        """Each with whether it lines up on the right, and its width."""
        return [(column, is_numeric(column), self._widths[n]) for n, column in enumerate(table.columns)]

    def _add_header(self, columns: Sequence[tuple[Column, bool, float]]) -> None:
        lines = max((line_count(_header(column, width), width - 3) for column, _, width in columns), default=1)
        self._append(
            [self._cells.header(_header(column, width), right=right) for column, right, width in columns],
            height_pt=ROW_PT * (lines + self._filtered) + 2,  # the filter buttons get a line of their own
        )

    def _body(
        self,
        columns: Sequence[tuple[Column, bool, float]],
        block: range,
        first_row: int,
        listing: Listing | None = None,
    ) -> list[tuple[Sequence[str], float | None]]:
        """Rows of cells, with the height of those that wrap."""
        cells, lines = [], []
        for number, (column, right, width) in enumerate(columns):
            lines.append([_cell_lines(value, width) for value in plain_values(column, block)])
            looks = {row: listing.emphasis(row, number) for row in block} if listing else {}
            cells.append(self._cells.values(column, block, first_row, [n > 1 for n in lines[-1]], looks, right=right))
        tallest = map(max, zip(*lines, strict=True))
        rows = zip(zip(*cells, strict=True), tallest, strict=True)
        return [(row, ROW_PT * most if most > 1 else None) for row, most in rows]

    def _colour_by_sign(self, letter: str, first_row: int) -> None:
        operator: Any
        for operator, colour in zip(("lessThan", "greaterThan"), deviation_colours(), strict=True):
            look = DifferentialStyle(font=Font(color="FF" + colour[1:]))
            rule = Rule(type="cellIs", operator=operator, formula=["0"], dxf=look)
            self._sheet.conditional_formatting.add(f"{letter}{first_row}:{letter}{self._row}", rule)

    def _link(self, column: Column, letter: str, first_row: int) -> None:
        """openpyxl collects links from the cells that it writes, and it writes none of ours."""
        self._sheet._get_writer()  # starts the list of links anew, so it must come first
        for row, name in enumerate(column.values, first_row):
            place = f"{quote_sheetname(name)}!A1"
            self._sheet._hyperlinks.append(Hyperlink(ref=f"{letter}{row}", location=place, display=name))

    def _keep_on_one_page(self, rows: float) -> bool:
        """Returns whether that took a new page."""
        if full := self._row > 0 and self._row + rows - self._last_break_row > self._page_rows:
            self._break_page()
        return full

    def _break_page(self) -> None:
        self._sheet.row_breaks.append(Break(id=self._row))
        self._last_break_row = self._row

    def _marker(self, across_px: float, row: int) -> AnchorMarker:
        column = 0
        while column < len(self._widths) - 1 and across_px >= self._widths[column] * DIGIT_PX:
            across_px -= self._widths[column] * DIGIT_PX
            column += 1
        return AnchorMarker(col=column, colOff=round(across_px * _EMU_PER_PX), row=row, rowOff=2 * _EMU_PER_PX)

    def _leave_gap(self) -> None:
        if self._row:
            self._append([])

    @property
    def _row(self) -> int:
        return self._rows.count

    def _append(self, cells: Sequence[str], height_pt: float | None = None) -> None:
        self._rows.append(cells, height_pt and min(height_pt, _TALLEST_PT))

    def _freeze_and_filter(self, table: Table, *, repeat_header: bool) -> None:
        header_row = 3 if table.title else 1
        keep_names = sum(self._widths[: len(table.columns)]) > _PORTRAIT_WIDTH and self._widths[0] < _WIDEST
        self._sheet.freeze_panes = f"{'B' if keep_names else 'A'}{header_row + 1}"
        if self._filtered:
            last_cell = f"{get_column_letter(len(table.columns))}{header_row + len(table)}"
            self._sheet.auto_filter.ref = f"A{header_row}:{last_cell}"
        if repeat_header:
            self._sheet.print_title_rows = f"{header_row}:{header_row}"
        if keep_names and self._sheet.page_setup.fitToWidth > 1:
            self._sheet.print_title_cols = "A:A"

    def _set_up_print(self, title: str, height_rows: int) -> float:
        """Returns the rows that fit on a page."""
        sheet, width = self._sheet, sum(self._widths)
        square_rows = width * DIGIT_PX / ROW_PX
        portrait = width <= (_WIDEST_PORTRAIT if height_rows > _LANDSCAPE_SHAPE * square_rows else _PORTRAIT_WIDTH)
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize = _A4
        sheet.page_setup.orientation = "portrait" if portrait else "landscape"
        sheet.page_setup.fitToWidth = math.ceil(width / _LANDSCAPE_WIDTH)
        sheet.page_setup.fitToHeight = 0
        margins = sheet.page_margins
        margins.left = margins.right = 0.5
        margins.top, margins.bottom, margins.footer = 0.6, 0.7, 0.35
        sheet.oddFooter.left.text = footer_text(title)
        sheet.oddFooter.right.text = "&A, page &P of &N"
        return square_rows / math.ceil(width / _LANDSCAPE_WIDTH) * (_PORTRAIT_SHAPE if portrait else _LANDSCAPE_SHAPE)


def footer_text(text: str) -> str:
    """There, "&" starts a code."""
    return caption(text)[:80].replace("&", "&&")


def _has_formulas(column: Column) -> bool:
    return len(column.values) > 0 and isinstance(column.values[0], Formula)


def fitted_width(column: Column) -> float:
    values = [] if _has_formulas(column) else column.values
    rows = list(range(len(values))) if len(values) <= _MEASURED_ROWS else sample_rows(column)
    # A number that is too wide shows as ####, so the largest is never left to the sample.
    numbers = (row for row, value in enumerate(values) if is_number(value) and not is_unknown(value))
    sampled = isinstance(values, np.ndarray) and values.dtype.kind in "fiu"  # with its extremes
    if not sampled and (largest := max(numbers, key=lambda row: abs(values[row]), default=None)) is not None:
        rows.append(largest)
    lines = [line for row in rows for line in cell_text(column, row).splitlines()]
    lines += textwrap.wrap(column.header, max([_HEADER_WRAP, *map(len, lines)]), break_long_words=False)
    widest = max((len(line) + 0.25 * sum(map(str.isupper, line)) for line in lines), default=0)
    return min(max(math.ceil(widest) + 4, _NARROWEST + 3 * _has_formulas(column)), _WIDEST)


def _header(column: Column, width: float) -> str:
    """Breaks before a unit, never inside it."""
    if " " in column.unit and len(column.header) > width - 4:
        return f"{column.label}\n({column.unit})"
    return column.header


def _cell_lines(value: object, width: float) -> int:
    if not isinstance(value, str) or (len(value) <= width - 4 and "\n" not in value):
        return 1
    return line_count(value, width - 4)


def line_count(text: str, width: float) -> int:
    return sum(len(textwrap.wrap(paragraph, int(width))) or 1 for paragraph in text.split("\n"))
