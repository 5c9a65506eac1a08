"""Columns that were not read, though their values could be a field that the sheet otherwise lacks."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from statistics import median

from seamargin.files.sheets.columns import field_label
from seamargin.files.sheets.figures import read_figure
from seamargin.files.sheets.grid import Cell, text_of
from seamargin.files.sheets.headers import LONGEST_HEADER, field_rules, header_matches, meanings_of
from seamargin.files.sheets.understanding import Column
from seamargin.files.sheets.words import header_words, is_blank, vocabulary
from seamargin.inputs.fleet import Problem

# The range of each over the tonnage to a power. They are wide, since only a question hangs on them.
_BY_SIZE = {
    "year_built": (1930, 2040, 0),
    "deadweight_t": (0.3, 2.2, 1),
    "lpp_m": (3.8, 9, 1 / 3),
    "beam_m": (0.65, 1.5, 1 / 3),
    "draught_m": (0.2, 0.48, 1 / 3),
    "speed_kn": (7, 30, 0),
    "power_kw": (2.5, 40, 2 / 3),
    "daily_fuel_t": (0.008, 0.15, 2 / 3),
}
_DIMENSIONS = re.compile(r"\d{2}[\d.,]* ?m? ?[xXхХ×*] ?\d[\d.,]* ?m? ?[xXхХ×*] ?\d")
_STANDS_IN = {"lpp_m": "loa_m"}
_MOST_OF_THE_CELLS = 0.75


def unread_columns(
    columns: Sequence[Column], samples: Sequence[list[Cell]], settled: Collection[str]
) -> Iterator[Problem]:
    """A header that is understood as something else, or that the user has settled, raises no question."""
    if any(column.computed for column in columns):
        return
    fields = {column.field: column for column in columns if column.field}
    missing = [name for name in ("name", *_BY_SIZE) if name not in fields and _STANDS_IN.get(name) not in fields]
    sized_by = next((fields[name] for name in ("deadweight_t", "gross_tonnage") if name in fields), None)
    size = _middle(samples[sized_by.index], sized_by) if sized_by else math.nan
    if math.isnan(size):  # a small figure could then be anything
        missing = [name for name in missing if name not in ("beam_m", "draught_m", "daily_fuel_t")]
    for column in columns:
        if column.field or column.header in settled:
            continue
        cells = [cell for cell in samples[column.index] if not is_blank(text_of(cell))]
        if "lpp_m" in missing and 2 * sum(bool(_DIMENSIONS.search(text_of(cell))) for cell in cells) > len(cells):
            yield Problem(
                None, column.header, 'It could hold the dimensions. To read them, head it as "Lpp x B x D x d".'
            )
        if not _is_unknown(column.header):
            continue
        if any(match.field in fields for match in header_matches(column.header)):
            continue  # another draught or speed
        if could_be := [field_label(name) for name in missing if cells and _could_be(name, cells, column, size)]:
            message = f"It was not read, but its values could be the {' or the '.join(could_be)}, which is missing."
            yield Problem(None, column.header, message)


def _is_unknown(header: str) -> bool:
    words = header_words(header[:LONGEST_HEADER])
    return "other" not in meanings_of(header) and any(word not in vocabulary() for word in words)


def _middle(cells: Sequence[Cell], column: Column) -> float:
    values = [
        value for cell in cells if (value := read_figure(cell, column.field or "", column.decimal_mark).value) > 0
    ]
    return median(values) if values else math.nan


def _could_be(name: str, cells: Sequence[Cell], column: Column, size: float) -> bool:
    enough = _MOST_OF_THE_CELLS * len(cells)
    if name == "name":
        return len({text for cell in cells if (text := text_of(cell))[0].isalpha()}) >= enough
    values = [value for cell in cells if (value := read_figure(cell, name, column.decimal_mark).value) > 0]
    low, high, power = _BY_SIZE[name]
    low, high = (
        field_rules()[name]["typical"] if power and math.isnan(size) else (low * size**power, high * size**power)
    )
    is_serial = len(values) > 2 and values == [values[0] + step for step in range(len(values))] and name != "year_built"
    return len(values) >= enough and not is_serial and low <= median(values) <= high
