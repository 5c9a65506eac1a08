"""Corrections as plain data, filed under the headers of the sheet that they were made for."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict

from seamargin.files.settings_file import settings_path
from seamargin.files.sheets.delimited import ENCODINGS
from seamargin.files.sheets.grid import Cell, Grid, text_of
from seamargin.files.sheets.header_rows import SEARCHED_ROWS
from seamargin.files.sheets.read import TALLEST_COMPARISON
from seamargin.files.sheets.understanding import Corrections, Place
from seamargin.files.sheets.words import units
from seamargin.inputs.fleet import SHIP_FIELDS
from seamargin.inputs.kinds import ShipType

SETTING = "sheet_corrections"
_TYPES = (None, *(each.value for each in ShipType))


def stored_corrections() -> Mapping[str, object]:
    """None if the window's settings are missing or damaged."""
    with suppress(OSError, ValueError, RecursionError, LookupError, TypeError):
        if isinstance(records := json.loads(settings_path().read_bytes())[SETTING], dict):
            return records
    return {}


def headers_key(grids: Sequence[Grid], place: Place) -> str:
    """The same for the same headers, whatever their case and spacing, and wherever they stand."""
    grid = grids[place.sheet]
    return _key((grid.transposed() if place.ships_in_columns else grid).row(place.header_row))


def as_record(corrections: Corrections) -> dict[str, object]:
    return asdict(corrections)


def recall(grids: Sequence[Grid], records: Mapping[str, object], guess: Place) -> tuple[Place, Corrections] | None:
    """The place of headers that are on record, with their corrections. A damaged record counts as none."""
    found = [
        (place, corrections)
        for place, cells in (_possible_headers(grids) if records else ())
        if (corrections := _corrections(records.get(_key(cells)))) is not None
    ]
    return next((each for each in found if each[0] == guess), found[0] if found else None)


def _key(cells: Sequence[Cell]) -> str:
    headers = "\n".join(text_of(cell).casefold() for cell in cells).strip()
    return hashlib.sha256(headers.encode("utf-8", "replace")).hexdigest()[:24]


def _possible_headers(grids: Sequence[Grid]) -> Iterator[tuple[Place, Sequence[Cell]]]:
    for sheet, grid in enumerate(grids):
        for row in range(min(grid.height, SEARCHED_ROWS)):
            yield Place(sheet=sheet, ships_in_columns=False, header_row=row), grid.row(row)
        for column, cells in enumerate(grid.columns[:SEARCHED_ROWS] if grid.height <= TALLEST_COMPARISON else ()):
            yield Place(sheet=sheet, ships_in_columns=True, header_row=column), cells


def _corrections(record: object) -> Corrections | None:
    if not isinstance(record, dict) or record.keys() != as_record(Corrections()).keys():
        return None
    single = {"encoding": (None, *ENCODINGS), "decimal_mark": (None, ".", ","), "ship_type": _TYPES}
    by_name = {"fields": (None, *SHIP_FIELDS), "units": tuple(units()), "types": _TYPES}
    valid = all(record[key] in allowed for key, allowed in single.items()) and all(
        isinstance(record[key], dict) and all(value in allowed for value in record[key].values())
        for key, allowed in by_name.items()
    )
    return Corrections(**record) if valid else None
