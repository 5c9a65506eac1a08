"""A table's parts, widths and cells, for the PDF and for Word; and its strips, with its header on every page."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from PySide6.QtGui import QPainter

from seamargin.charts.blocks import Listing
from seamargin.charts.cells import cell_text, has_estimates, is_numeric
from seamargin.charts.description import Column, Table
from seamargin.quantities import Q
from seamargin_gui.tender.flow import Strip, text_strips
from seamargin_gui.tender.typeset import (
    ACCENT,
    CAPTION,
    CELL,
    HAIRLINE,
    MUTED,
    NAVY,
    PALE,
    SMALL,
    WASH,
    WHITE,
    Text,
    Type,
    fill,
    unbroken,
)

PAD = 16
HEAD = Type(26, 34, WHITE, bold=True)
STRONG = replace(CELL, bold=True)
CHIP = 34
"""Room for a design's colour before its name."""
_LEAST_TEXT, _LEAST_FIRST, _MOST_FIGURE, _MOST_WORD = 200, 400, 260, 360
_MOST_HEAD_LINES = 5
_APART = 24
BLOCK_GAP = 62
_ROW_PAD = 6
_UNBROKEN_ROWS, _LEAST_ROWS = 12, 4
_UNIT = replace(HEAD, colour=PALE, bold=False, size=24)
_GROUP = Type(26, 37, NAVY, bold=True)
_ESTIMATES = "* In italics: an estimate, or resting on one."


@dataclass(frozen=True, eq=False)
class Measured:
    column: Column
    cells: list[str]
    numeric: bool
    least: float
    natural: float
    """The width at which no cell wraps."""
    indent: float = 0


class Cell(NamedTuple):
    text: str
    style: Type
    """Italic for an estimate, which also gets an asterisk."""
    indent: float
    chip: str | None


@dataclass(frozen=True)
class Part:
    """As much of a table as fits across a page."""

    listing: Listing
    columns: Sequence[tuple[Measured, float]]
    colours: Mapping[str, str]
    title: str
    note: str

    def cells(self, row: int) -> list[Cell]:
        first = self.columns[0][0]
        label = first.cells[row]
        chip = self.colours.get(label) if first.column.key == Q.design.key else None
        indent = CHIP if chip else 24 if label.startswith(("of which", "of it")) else 0
        rest = (Cell(each.cells[row], self._style(each.column, row), 0, None) for each, _ in self.columns[1:])
        return [Cell(label, self._style(first.column, row), indent, chip), *rest]

    def _style(self, column: Column, row: int) -> Type:
        bold, estimate, colour = self.listing.emphasis(row, self.listing.table.columns.index(column))
        if column.key in (Q.unit.key, Q.meaning.key) and colour is None:
            return CELL.coloured(MUTED)
        return replace(CELL, bold=bold, italic=estimate, colour=colour or CELL.colour)


def table_parts(listing: Listing, colours: Mapping[str, str], width: float) -> Iterator[Part]:
    table = listing.table
    parts, estimates = _split(table, colours, width), _ESTIMATES if has_estimates(table) else ""
    for index, columns in enumerate(parts, 1):
        title = table.title + (f" (part {index} of {len(parts)})" if len(parts) > 1 else "")
        note = f"{estimates} {table.note if index == len(parts) else ''}".strip()
        yield Part(listing, columns, colours, title, note)


def _split(table: Table, designs: Collection[str], width: float) -> list[list[tuple[Measured, float]]]:
    """Each part repeats the columns that name the rows, and fills the width."""
    columns = [_measured(column, designs, first=not number) for number, column in enumerate(table.columns)]
    for at, (before, each) in enumerate(pairwise(columns), 1):
        if before.numeric and not each.numeric:  # or the two would meet in the middle
            columns[at] = replace(each, least=each.least + _APART, natural=each.natural + _APART, indent=_APART)
    count = 2 if columns[1:] and columns[1].column.key == Q.unit.key else 1
    names, rest = columns[:count], columns[count:]
    if rest and all(_is_design(each.column) for each in rest):
        least, natural = max(each.least for each in rest), max(each.natural for each in rest)
        rest = [replace(each, least=least, natural=natural) for each in rest]
    parts = [names]
    for pieces in range(1, len(rest) + 1):
        size = math.ceil(len(rest) / pieces)
        parts = [names + rest[start : start + size] for start in range(0, len(rest), size)]
        if all(sum(each.least for each in part) <= width for part in parts):
            break
    return [list(zip(part, _widths(part, width), strict=True)) for part in parts]


def _measured(column: Column, designs: Collection[str], *, first: bool) -> Measured:
    cells = [_shown(cell_text(column, row), column.values[row]) for row in range(len(column.values))]
    numeric = not first and (is_numeric(column) or _is_design(column) or all(len(cell) == 1 for cell in cells))
    chip = CHIP if first and any(cell in designs for cell in cells) else 0
    natural = chip + max((STRONG.width(line) for cell in set(cells) for line in cell.split("\n")), default=0)
    if natural > _LEAST_FIRST and all(isinstance(value, str) for value in column.values):
        numeric = False  # sentences, under a design's name
    word = max(map(HEAD.width, f"{unbroken(column.label)} {column.unit}".split(" ")), default=0)
    head = min(max(word, HEAD.width(column.label) / _MOST_HEAD_LINES), _MOST_FIGURE)
    texts = (unbroken(cell) for cell, value in zip(cells, column.values, strict=True) if isinstance(value, str))
    longest = max(map(STRONG.width, {word for text in texts for word in re.findall("[^ \n/]+/?", text)}), default=0)
    least = min(natural, max(_LEAST_FIRST if first else _LEAST_TEXT, min(longest, _MOST_WORD)))
    if numeric:  # words among figures may wrap, a figure never
        figures = {cell for cell, value in zip(cells, column.values, strict=True) if not isinstance(value, str)}
        least = max([0, *map(STRONG.width, figures), min(longest, _MOST_WORD), min(natural / 4, _LEAST_TEXT)])
        natural = min(natural, _LEAST_FIRST)
    room = 2 * PAD + 2
    return Measured(column, cells, numeric, max(least, head) + room, max(natural, least, head) + room)


def _shown(text: str, value: object) -> str:
    """With a true minus, which is as wide as a plus."""
    return text if isinstance(value, str) else text.replace("-", "−")


def _widths(part: Sequence[Measured], width: float) -> list[float]:
    """Spare room goes first to text that would wrap, and then to all columns of figures alike."""
    spare = width - sum(each.least for each in part)
    wants = [each.natural - each.least for each in part]
    if sum(wants) > max(spare, 0):
        widths = [each.least for each in part]
        for left, at in enumerate(sorted(range(len(part)), key=wants.__getitem__)):
            share = min(wants[at], spare / (len(part) - left))
            widths[at], spare = widths[at] + share, spare - share
        return widths
    weights = [1.0 if each.numeric or not number else 0.3 for number, each in enumerate(part)]
    if not any(each.numeric for each in part):
        weights = [each.natural for each in part]
    spare -= sum(wants)
    return [each.natural + spare * weight / sum(weights) for each, weight in zip(part, weights, strict=True)]


def caption(kind: str, number: str, title: str, width: float, gap: float) -> Strip:
    label = f"{kind} {number}"
    indent = CAPTION.width(label) + 26
    text = Text(title, CAPTION, width - indent)

    def paint(painter: QPainter, top: float, _: float) -> None:
        CAPTION.coloured(ACCENT).draw(painter, label, 0, top)
        text.draw(painter, indent, top)

    return Strip(text.height + 12, paint, gap, keep=True, entry=(kind, number, title))


def table_strips(listing: Listing, number: str, colours: Mapping[str, str], width: float) -> Iterator[Strip]:
    table = listing.table
    for index, part in enumerate(table_parts(listing, colours, width), 1):
        title, note = part.title, Text(part.note, SMALL, width)
        grid, noted = _Grid(part), note.lines > 0
        first, header = caption("Table", number, title, width, BLOCK_GAP), grid.header()
        heads = (replace(caption("Table", number, f"{title}, continued", width, 0), entry=None), header)
        yield replace(first, entry=("Table", number, table.title) if index == 1 else None)
        yield header
        rows = [grid.row(row) for row in range(len(table))]
        whole = sum(strip.height for strip in rows) <= _UNBROKEN_ROWS * (CELL.leading + 2 * _ROW_PAD)
        for row, strip in enumerate(rows):
            if row in listing.headings:
                yield replace(grid.heading(listing.headings[row]), heads=heads)
            after = len(rows) - 1 - row
            near_end = min(row + 1, after) * strip.height < _LEAST_ROWS * CELL.leading
            opens_group = row in listing.headings and row + 1 not in listing.headings
            yield replace(strip, heads=heads, keep=(whole or near_end or opens_group) if after else noted)
        if noted:
            yield from text_strips(note, 14)


class _Grid:
    def __init__(self, part: Part) -> None:
        self._part = part
        *lefts, self._width = accumulate((width for _, width in part.columns), initial=0.0)
        self._columns = [
            (each, left + PAD + each.indent, width - 2 * PAD - each.indent)
            for (each, width), left in zip(part.columns, lefts, strict=True)
        ]

    def header(self) -> Strip:
        labels = [Text(each.column.label, HEAD, width) for each, _, width in self._columns]
        units = [Text(each.column.unit, _UNIT, width) for each, _, width in self._columns]
        label_height = max(text.height for text in labels)

        def paint(painter: QPainter, top: float, height: float) -> None:
            fill(painter, 0, top, self._width, height, NAVY)
            for (each, left, _), label, unit in zip(self._columns, labels, units, strict=True):
                label.draw(painter, left, top + 12 + label_height - label.height, each.numeric)
                unit.draw(painter, left, top + 12 + label_height, each.numeric)

        return Strip(label_height + max(text.height for text in units) + 24, paint, keep=True)

    def heading(self, title: str) -> Strip:
        text = Text(title, _GROUP, self._width - 2 * PAD)

        def paint(painter: QPainter, top: float, height: float) -> None:
            fill(painter, 0, top, self._width, height, WASH)
            text.draw(painter, PAD, top + _ROW_PAD)

        return Strip(text.height + 2 * _ROW_PAD, paint, keep=True)

    def row(self, row: int) -> Strip:
        shown = self._part.cells(row)
        cells = [
            (Text(text, style, width - indent), left + indent, width, each.numeric, style)
            for (text, style, indent, _), (each, left, width) in zip(shown, self._columns, strict=True)
        ]
        chip, last = shown[0].chip, row == len(self._part.listing.table) - 1

        def paint(painter: QPainter, top: float, height: float) -> None:
            if chip:
                fill(painter, PAD, top + _ROW_PAD + 9, 19, 19, chip)
            for text, left, width, numeric, style in cells:
                text.draw(painter, left, top + _ROW_PAD, numeric)
                if style.italic and text.lines:
                    after = width if numeric else text.line_width(text.lines - 1)
                    SMALL.draw(painter, "*", left + after + 2, top + _ROW_PAD + text.height - CELL.leading)
            thickness = 2.5 if last else 1.2
            fill(painter, 0, top + height - thickness, self._width, thickness, NAVY if last else HAIRLINE)

        return Strip(max(CELL.leading, *(text.height for text, *_ in cells)) + 2 * _ROW_PAD, paint)


def _is_design(column: Column) -> bool:
    return column.key != Q.design.key and Q.design.covers(column.key)
