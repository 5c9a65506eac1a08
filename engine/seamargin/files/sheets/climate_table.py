"""An office's table of sea climate, pasted or in a file: a row for each position and month."""

import math
import re
from collections.abc import Iterable, Sequence

from seamargin.files.sheets.figures import read_figure
from seamargin.files.sheets.grid import Cell, text_of
from seamargin.files.sheets.small_tables import Rows, decimal_mark_of, is_figure, without_blanks
from seamargin.files.sheets.words import units
from seamargin.inputs.climate_table import ClimateTable
from seamargin.inputs.errors import InputError
from seamargin.inputs.months import MONTHS
from seamargin.inputs.record import declared_fields
from seamargin.units import KNOT_M_S

# A header belongs to the first that it matches.
_HEADERS = {
    "latitude_deg": r"\blat",
    "longitude_deg": r"\blon|\blng",
    "month": r"\bmonth\b",
    "height_sd_m": r"^(?!.*(wind|period|\bt[zp]\b)).*(\bsd\b|\bstd|deviation)",
    "wave_from_deg": r"^(?!.*wind).*(\bdir|from\b|\bmwd\b)",
    "period_s": r"^(?!.*(\bsd\b|\bstd|deviation)).*(period|\bt(z|p|m?02)\b)",
    "wind_m_s": r"^(?!.*(\bdir|from\b|\bsd\b|\bstd|deviation)).*(wind|\bu10\b)",
    "wave_height_m": r"^(?!.*(max|\bp\d)).*(\bhs\b|\bhm0\b|\bswh\b|height)",
}
_NEEDED = ("latitude_deg", "longitude_deg", "wave_height_m")
_ZERO_CROSSING_OF_PEAK = 0.71


def climate_table_in(tables: Iterable[Rows], source: str = "") -> tuple[ClimateTable, list[str]]:
    """With the headers of the columns that are not used."""
    for rows in map(without_blanks, tables):
        for start, row in enumerate(rows[:30]):
            headers = [text_of(cell).lower().replace("_", " ") for cell in row]
            fields = [
                next((name for name, words in _HEADERS.items() if re.search(words, each)), "") for each in headers
            ]
            if all(name in fields for name in _NEEDED):
                unused = [text_of(cell) for cell, name in zip(row, fields, strict=True) if text_of(cell) and not name]
                body = [row for row in rows[start + 1 :] if any(map(is_figure, row))]
                return ClimateTable(source=source[:200], **_columns(body, headers, fields)), unused
    raise InputError('No climate table was found. It needs columns headed "Latitude", "Longitude" and "Hs".')


def _columns(rows: Rows, headers: Sequence[str], fields: Sequence[str]) -> dict[str, tuple[float, ...]]:
    mark, columns = decimal_mark_of((cell for row in rows for cell in row), thousands=False), {}
    for at, (name, header) in enumerate(zip(fields, headers, strict=True)):
        cells = [row[at] for row in rows]
        if not name or not any(map(text_of, cells)):
            continue
        label = declared_fields(ClimateTable)[name].label
        if name in columns:
            raise InputError(f'Two columns could be the {label.lower()}, one of them "{header}". Keep only one.')
        values = [_factor(name, header) * _number(cell, name, mark) for cell in cells]
        if (wrong := next((row for row, value in enumerate(values) if math.isnan(value)), None)) is not None:
            found = f'"{text_of(cells[wrong])[:40]}"' if text_of(cells[wrong]) else "empty"
            raise InputError(f"{label} must be a number, but in row {wrong + 1} of the figures it is {found}.")
        columns[name] = tuple(round(value, 6) for value in values)
    return dict.fromkeys(_NEEDED, ()) | columns


def _factor(name: str, header: str) -> float:
    for field, words, factor in (
        ("period_s", r"\btp\b|peak", _ZERO_CROSSING_OF_PEAK),
        ("wind_m_s", r"\b(kn|kts?|knots?)\b", KNOT_M_S),
        ("wave_height_m", r"\b(ft|feet)\b", units()["ft"].factor),
        ("height_sd_m", r"\b(ft|feet)\b", units()["ft"].factor),
    ):
        if name == field and re.search(words, header):
            return factor
    return 1.0


def _number(cell: Cell, name: str, mark: str) -> float:
    text = text_of(cell).lower()
    if (
        name == "month"
        and len(text) >= 3
        and (named := [month.lower().startswith(text) for month in MONTHS]).count(True)
    ):
        return named.index(True) + 1
    if name in _NEEDED[:2] and (side := re.fullmatch(r"([\d.,]+)\s*°?\s*([nsew-])", text)):
        return read_figure(side[1], "", mark).value * (-1 if side[2] in "sw-" else 1)
    own_unit = getattr(declared_fields(ClimateTable)[name], "unit", "")
    figure = read_figure(text.removesuffix(own_unit).strip() if isinstance(cell, str) else cell, "", mark)
    return math.nan if figure.unit else figure.value
