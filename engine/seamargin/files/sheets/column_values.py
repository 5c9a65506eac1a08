"""From the cells of one column to its array."""

import datetime
import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from seamargin.files.sheets.figures import UNREADABLE, Figure, number_in, read_figure, with_years_first
from seamargin.files.sheets.grid import Cell, distinct_texts, text_of
from seamargin.files.sheets.headers import measure_of
from seamargin.files.sheets.kinds import Kind
from seamargin.files.sheets.understanding import Column
from seamargin.files.sheets.words import is_blank, units
from seamargin.inputs.fields import Labelled, Number
from seamargin.inputs.fleet import SHIP_FIELDS, Cells
from seamargin.units import Array

# No leading zero and at most 15 digits: anything else is a code, which a number would spoil.
_OWN_NUMBER = re.compile(r"-?(?!0\d)\d[\d.,]{0,14}", re.ASCII)


@dataclass(frozen=True)
class Remark:
    ship: int
    """The index of the first ship that it concerns."""
    message: str


def numbers_of(cells: Sequence[Cell], column: Column) -> tuple[Array, list[Remark]]:
    """In the field's unit. Plain numbers are taken all at once; of the other cells, each distinct one is read once."""
    field = SHIP_FIELDS[column.field or ""]
    turned, east_asian = [], any(unicodedata.east_asian_width(letter) == "W" for letter in column.header)
    if column.field == "year_built" and (years := with_years_first(cells, usually=east_asian)) is not cells:
        first = next(at for at, cell in enumerate(cells) if cell != years[at])
        turned = [Remark(first, f"{_quoted(cells[first])} and the dates like it were read with the year first.")]
        cells = years
    numbers = np.array([cell if type(cell) is float else math.nan for cell in cells], dtype=float)
    plain = np.isfinite(numbers)
    if isinstance(field, Number) and field.whole:
        plain &= (numbers >= field.low) & (numbers <= field.high) & (numbers == np.trunc(numbers))
    if (column.field or "").endswith("_pct"):
        plain[:] = False  # any of them may be a fraction
    with np.errstate(over="ignore"):
        numbers *= units()[column.unit].factor if column.unit else 1
    others = np.flatnonzero(~plain).tolist()
    written = [cells[at] for at in others]
    figures = {cell: _converted(cell, column) for cell in set(written)}
    numbers[others] = [figures[cell].value for cell in written]
    remarks = _grouped(cells, {cell: figure.doubt for cell, figure in figures.items() if figure.doubt})
    if unreadable := {cell for cell, figure in figures.items() if figure.unreadable}:
        cause = f"is not a figure for {field.label}, and was left empty."
        remarks += [Remark(at, f"{_quoted(cells[at])} {cause}") for at in others if cells[at] in unreadable]
    return numbers, [*turned, *remarks]


def _converted(cell: Cell, column: Column) -> Figure:
    """A cell's own unit counts before its column's."""
    field = column.field or ""
    figure = read_figure(cell, field, column.decimal_mark)
    own, stated = figure.unit, units()[column.unit] if column.unit else None
    if own is None or (stated and stated.key in (own.key, own.imperial)):
        return Figure(figure.value * stated.factor, None, figure.doubt, figure.unreadable) if stated else figure
    if field in ("gross_tonnage", "daily_fuel_t") and own.key in ("t", "ton"):
        return figure
    if own.measure != measure_of(field):
        return UNREADABLE
    return Figure(figure.value * own.factor, doubt=figure.doubt or own.doubt)


def texts_of(cells: Sequence[Cell]) -> Cells:
    texts = {cell: None if len(text := text_of(cell)) < 5 and _says_nothing(text) else text for cell in set(cells)}
    return np.array([texts[cell] for cell in cells], dtype=object)


def keys_of(
    texts: Cells, kind_of: Callable[[str], Kind | None], options: type[Labelled], fallback: Labelled | None = None
) -> tuple[Cells, list[Remark]]:
    """The ship types or fuels that the texts name. `fallback` is for those that name none."""
    keys: dict[str | None, str | None] = {}
    doubts: dict[Cell, str] = {}
    for text in set(texts):
        kind = None if text is None else kind_of(text)
        keys[text] = kind.key if kind else fallback and fallback.value
        if kind and kind.key and kind.doubt:
            doubts[text] = f"{_quoted(text)} was read as {options(kind.key).label}. {kind.doubt}"
        elif not kind and text is not None and not is_blank(text):
            outcome = f"taken as {fallback.label}" if fallback else "left empty"
            doubts[text] = f"{_quoted(text)} is not known, and was {outcome}. Known are: {', '.join(options)}."
    return np.array([keys[text] for text in texts], dtype=object), _grouped(texts.tolist(), doubts)


def own_cells(cells: Sequence[Cell], decimal_mark: str) -> Cells:
    """A column of the user's own. Text stays text, unless all of it is numbers."""
    texts = {cell: cell.strip() or None for cell in distinct_texts(cells)}
    plain: Mapping[str, str | float | None] = texts
    if all(text is None or _OWN_NUMBER.fullmatch(text) for text in texts.values()):
        numbers = {cell: _signed(text, decimal_mark) if text else None for cell, text in texts.items()}
        if all(numbers[cell] is not None for cell, text in texts.items() if text):
            plain = numbers
    return np.array(
        [plain[cell] if isinstance(cell, str) else cell if type(cell) is float else _own(cell) for cell in cells],
        dtype=object,
    )


def _says_nothing(text: str) -> bool:
    """A ship may be called "X" or "Nan", but not "n/a" or "-"."""
    return is_blank(text) and (not text.isalpha() or text in ("NA", "NULL", "null", "NaN", "nan", "None"))


def _signed(text: str, decimal_mark: str) -> float | None:
    number = number_in(text.removeprefix("-"), decimal_mark)
    return -number if number and text.startswith("-") else number


def _own(cell: Cell) -> str | float | bool:
    if isinstance(cell, bool):
        return cell
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        return str(cell).removesuffix(" 00:00:00")
    return float(cell)


def _quoted(cell: Cell) -> str:
    return f'"{text_of(cell)[:60]}"'


def _grouped(cells: Sequence[Cell], doubts: Mapping[Cell, str]) -> list[Remark]:
    """Each doubt once, at the first ship that it concerns."""
    ships = defaultdict(list)
    for at, cell in enumerate(cells if doubts else ()):
        if cell in doubts:
            ships[doubts[cell]].append(at)
    return [
        Remark(found[0], doubt + (f" This is the first of {len(found):,} such rows." if len(found) > 1 else ""))
        for doubt, found in ships.items()
    ]
