"""Numbers and cells as they are shown, alike on the screen, in the terminal and in the workbook."""

import math
import numbers
import re

import numpy as np

from seamargin.charts.description import Column, Table
from seamargin.inputs.fields import Labelled
from seamargin.quantities import typed_decimals
from seamargin.units import Array, Values, deviation_pct

UNKNOWN = "–"
ESTIMATES_NOTE = "Values in italics are estimates."
NUMBER_TYPES = (float, int, np.floating, np.integer)

_SAMPLE_ROWS = 60
# Control characters, line separators, overrides of the writing direction, and halves of characters.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]+")


def fixed(value: float | None, decimals: int, *, signed: bool = False, grouped: bool = True) -> str:
    if value is None or not math.isfinite(value):
        return UNKNOWN
    sign = "+" if signed and round(value, decimals) > 0 else ""
    return f"{sign}{value:z{',' if grouped else ''}.{decimals}f}"


def as_typed(value: float, decimals: int) -> str:
    """With more decimals if it was typed with more."""
    return fixed(value, max(decimals, typed_decimals(value)))


def decimals_for(value: float, digits: int = 3) -> int:
    """The decimals that show this many significant digits."""
    if not math.isfinite(value) or value == 0:
        return 0
    return min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 9)


def significant(value: float, digits: int = 3) -> str:
    return fixed(value, decimals_for(value, digits))


def rounded(value: float, digits: int = 3) -> float:
    return float(f"{value:.{digits}g}")


def over_pct(values: Values, base: Values) -> Array:
    """By how much the values lie over the base; unknown where that is zero."""
    return deviation_pct(values, np.where(np.equal(base, 0), np.nan, base))


def cell_text(column: Column, row: int) -> str:
    value, decimals = column.values[row], column.decimals_at(row)
    if value is None:
        return "" if decimals is None else UNKNOWN
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        return str(value)
    if decimals is None:
        return f"{float(value):z.10g}" if math.isfinite(value) else UNKNOWN
    return fixed(float(value), decimals, signed=column.is_deviation(row), grouped=column.grouped)


def is_number(value: object) -> bool:
    return isinstance(value, NUMBER_TYPES) and not isinstance(value, bool)


def is_unknown(value: object) -> bool:
    return value is None or (isinstance(value, (float, np.floating)) and not math.isfinite(value))


def is_numeric(column: Column) -> bool:
    """Whether the column lines up on the right."""
    if column.decimals is not None:
        return True
    known = [value for row in sample_rows(column) if not is_unknown(value := column.values[row])]
    return 2 * sum(map(is_number, known)) > len(known)


def has_estimates(table: Table) -> bool:
    return any(column.estimated is not None and np.any(column.estimated) for column in table.columns)


def sample_rows(column: Column) -> list[int]:
    """Enough rows to judge a column's width by: the first, some throughout, and an array's extremes."""
    values, count = column.values, len(column.values)
    rows = {*range(min(count, _SAMPLE_ROWS)), *range(0, count, count // _SAMPLE_ROWS + 1)}
    if count > _SAMPLE_ROWS and isinstance(values, np.ndarray) and values.dtype.kind in "fiu":
        known = np.where(np.isfinite(values), values, 0)
        rows |= {int(known.argmin()), int(known.argmax())}
    return sorted(rows)


def typed_cell(value: object) -> object:
    """A field's value, with a tick or a choice in words."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value.label if isinstance(value, Labelled) else value


def one_line(text: str) -> str:
    """The text with a space for whatever would break a line or steer a terminal."""
    return _UNPRINTABLE.sub(" ", text)


def cell_line(column: Column, row: int) -> str:
    return one_line(cell_text(column, row))


def deviation_colours(*, dark: bool = False) -> tuple[str, str]:
    """Teal for better and rust for worse, which colour-blind readers tell apart."""
    return ("#5fd4c0", "#ffa07a") if dark else ("#00756a", "#b93a0e")


def deviation_colour(column: Column, row: int, *, dark: bool = False) -> str | None:
    """None for what shows as zero."""
    value = column.values[row]
    if not column.is_deviation(row) or not is_number(value) or is_unknown(value):
        return None
    decimals = column.decimals_at(row)
    shown = value if decimals is None else round(float(value), decimals)
    if shown == 0:
        return None
    better, worse = deviation_colours(dark=dark)
    return better if shown < 0 else worse
