"""Read a fleet from the sheet that an office already has."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from seamargin.files.sheets.build import build_fleet
from seamargin.files.sheets.columns import assign_fields
from seamargin.files.sheets.compound import with_plain_columns
from seamargin.files.sheets.formats import file_content, frame_grid, grids_in
from seamargin.files.sheets.grid import MAX_ROWS, Cell, Grid, text_of
from seamargin.files.sheets.header_rows import (
    FEWEST_FIELDS,
    SEARCHED_ROWS,
    column_labels,
    fields_named,
    header_block,
    header_candidates,
)
from seamargin.files.sheets.headers import Heading
from seamargin.files.sheets.kinds import ship_type_named
from seamargin.files.sheets.notation import settle_notation
from seamargin.files.sheets.ship_rows import ANOTHER_TABLE, find_ship_rows
from seamargin.files.sheets.understanding import Column, Corrections, Place, Understanding, corrected_columns
from seamargin.files.sheets.unread import unread_columns
from seamargin.fleet.join import stacked_fleets
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import FRAME_KEYS, SHIP_FIELDS, Fleet, Problem
from seamargin.inputs.kinds import ShipType

if TYPE_CHECKING:
    from pandas import DataFrame

_SAMPLE_ROWS = 200
_HEADERS_TRIED = 4
# A comparison table has a row for each particular, so a taller sheet is none.
TALLEST_COMPARISON = 300
_TURNED = Problem(None, None, "The ships stand in columns: a ship's row number counts columns, with A as 1.")
NO_SHIPS = (
    "No ship rows were found. A table needs a header that names at least two of a ship's particulars, "
    "such as Name, DWT, Speed (kn) and MCR (kW), and a row for each ship below it. "
    f"The header must be within the first {SEARCHED_ROWS} filled rows."
)
ALL_SHEETS = "all"
_UNDERSTOOD = 0.7
_FRAME = "Own fleet"  # a tender names the fleet by its source


def understand(grid: Grid, ships_in_columns: bool | None = None) -> Understanding | None:
    """None if the grid holds no table of ships. Unless told, it is tried both ways round."""
    upright = None if ships_in_columns else _best_table(grid, ships_in_columns=False)
    if ships_in_columns is False or grid.height > TALLEST_COMPARISON:
        return upright
    turned = _best_table(grid.transposed(), ships_in_columns=True)
    if turned is None or (upright and weight(upright) >= weight(turned)):
        return upright
    # A brief above a table that has no ships yet is not the fleet.
    headers = () if upright or ships_in_columns else header_candidates(grid)
    return None if any(fields_named(grid.row(row)) > len(turned.fields) for row in headers) else turned


def understand_at(grid: Grid, place: Place, corrections: Corrections) -> Understanding:
    """The table under a given row of a grid with a ship to a row. It may turn out to have no ships or no fields."""
    header_rows, headings = header_block(grid, place.header_row)
    labels = column_labels(headings)

    def columns_in(samples: list[list[Cell]]) -> list[Column]:
        guessed = assign_fields(headings, labels, samples)
        return corrected_columns(guessed, [heading.unit for heading in headings], corrections)

    # The columns tell which rows are ships, and the ships what the columns hold: a rough sample starts it off.
    rough = _rows_with_data(grid, header_rows.stop)
    columns = columns_in(_samples(grid, rough)) if rough else [Column(*each) for each in enumerate(labels)]
    ship_rows: list[int] = []
    doubts: list[Problem] = []
    if any(map(_is_numeric, columns)):
        ship_rows, doubts = find_ship_rows(grid, header_rows, columns)
    if ship_rows:
        samples = _samples(grid, ship_rows)
        columns = columns_in(samples)
        cells = [grid.cells(column.index, ship_rows) if _is_numeric(column) else [] for column in columns]
        columns = settle_notation(columns, cells, samples, corrections.decimal_mark)
        doubts += unread_columns(columns, samples, corrections.fields)
    return Understanding(
        sheet=grid.name,
        ships_in_columns=place.ships_in_columns,
        header_rows=header_rows,
        main_row=place.header_row,
        ship_rows=tuple(ship_rows),
        columns=tuple(columns),
        doubts=(_TURNED, *doubts) if place.ships_in_columns else tuple(doubts),
    )


def weight(understanding: Understanding) -> float:
    """How much of a fleet a table is, to choose between tables."""
    return (len(understanding.fields) - 1) * math.log(1 + len(understanding.ship_rows))


def _best_table(grid: Grid, *, ships_in_columns: bool) -> Understanding | None:
    tables: list[Understanding] = []
    seen: list[list[Cell]] = []
    for row in header_candidates(grid)[:_HEADERS_TRIED]:
        # A row inside a table that was already found is its repeated header, its units, or a ship.
        if grid.row(row) in seen or any(table.header_rows.start <= row <= table.ship_rows[-1] for table in tables):
            continue
        seen.append(grid.row(row))
        table = understand_at(grid, Place(sheet=0, ships_in_columns=ships_in_columns, header_row=row), Corrections())
        if table.ship_rows and len(table.fields) >= FEWEST_FIELDS and any(map(_is_numeric, table.columns)):
            tables.append(table)
    if not tables:
        return None
    best = max(tables, key=weight)
    above = [table.header_rows.start for table in tables if table.ship_rows[-1] < best.header_rows.start]
    doubts = [Problem(row + 1, None, ANOTHER_TABLE) for row in above]
    return replace(best, doubts=(*doubts, *best.doubts))


def _is_numeric(column: Column) -> bool:
    return isinstance(SHIP_FIELDS.get(column.field or ""), Number)


def _rows_with_data(grid: Grid, start: int) -> list[int]:
    """The first rows with several cells, up to any further header."""
    rows: list[int] = []
    for row in range(start, grid.height):
        cells = [cell for cell in grid.row(row) if cell != ""]
        if len(rows) == _SAMPLE_ROWS or (rows and row > rows[-1] + 1 and fields_named(cells) > FEWEST_FIELDS):
            break
        if len(cells) > 1:
            rows.append(row)
    return rows


def _samples(grid: Grid, rows: Sequence[int]) -> list[list[Cell]]:
    spread = rows[:: math.ceil(len(rows) / _SAMPLE_ROWS)]
    return [grid.cells(column, spread) for column in range(len(grid.columns))]


def read_fleet(
    path: "str | PathLike[str] | DataFrame",
    *,
    sheet: str | None = None,
    ship_type: str | None = None,
    progress: Callable[[float], None] | None = None,
) -> Fleet:
    """Every ship of a workbook, a text table or a pandas DataFrame.

    `sheet` names a workbook's sheet; without it, the one that is most like a fleet is read, and with "all" every sheet
    like that one. `ship_type`, such as "bulk", is for ships that have none. `progress` is given the share done, from 0
    to 1, and may raise to cancel.
    """
    report = progress or (lambda _: None)
    fallback = None if ship_type is None else ship_type_named(str(ship_type))
    if ship_type is not None and fallback is None:
        raise InputError(f'"{ship_type}" is no ship type. The types are {", ".join(ShipType)}.', "ship_type")
    if not isinstance(sheet, str | None):
        raise InputError(f'sheet takes the name of a worksheet, such as "Fleet", not {sheet!r:.40}.', "sheet")
    # Whoever has a frame has loaded pandas.
    is_frame = "pandas" in sys.modules and isinstance(path, sys.modules["pandas"].DataFrame)
    if not is_frame and not isinstance(path, str | PathLike):
        raise InputError(f"A fleet is read from a file's path or a pandas DataFrame, not a {type(path).__name__}.")
    source = source_name(Path(path)) if isinstance(path, str | PathLike) else _FRAME
    report(0.0)
    with naming(source):
        if isinstance(path, str | PathLike):
            content = file_content(Path(path))
            if (
                sheet is not None
                and sheet.strip().casefold() == ALL_SHEETS
                and (whole := _all_sheets(content, source, fallback))
            ):
                report(1.0)
                return whole
            grids = grids_in(content, sheet)
        elif _has_our_keys(grid := frame_grid(path)):
            return _keyed_fleet(grid, fallback).with_reading_of(path)
        else:
            grids = iter([grid])
        table = best_table(map(with_plain_columns, grids))
        if table is None:
            raise InputError(NO_SHIPS)
    fleet = build_fleet(
        *table,
        source=source,
        ship_type=fallback,
        progress=lambda share: report(_UNDERSTOOD + (1 - _UNDERSTOOD) * share),
    )
    report(1.0)
    return fleet


def _all_sheets(content: bytes, source: str, ship_type: ShipType | None) -> Fleet | None:
    """None if the file has no sheets, or one of that very name."""
    grids = [with_plain_columns(grid) for grid in grids_in(content)]
    if any(grid.name is None or grid.name.strip().casefold() == ALL_SHEETS for grid in grids):
        return None
    if not (tables := [(grid, found) for grid in grids if (found := understand(grid))]):
        raise InputError(NO_SHIPS)
    return sheets_as_one(
        tables, like_tables(tables, max((found for _, found in tables), key=weight)), source, ship_type
    )


def like_tables(tables: Sequence[tuple[Grid, Understanding]], model: Understanding) -> list[tuple[Grid, Understanding]]:
    """Those that have most of its fields. An export's other sheets only repeat its ships."""
    exported = any(column.computed for _, found in tables for column in found.columns)
    return [
        (grid, found)
        for grid, found in tables
        if found.sheet == model.sheet
        or (not exported and 2 * len(found.fields.keys() & model.fields) > len(model.fields))
    ]


def sheets_as_one(
    tables: Sequence[tuple[Grid, Understanding]],
    alike: Sequence[tuple[Grid, Understanding]],
    source: str,
    ship_type: ShipType | None,
    types: Mapping[str, str | None] | None = None,
) -> Fleet:
    """The ships of those that are `alike`. A sheet's name is the type of its ships that have none, if it names one."""
    fleets = {
        grid.name or "": build_fleet(
            grid, table, source=source, ship_type=ship_type_named(grid.name or "") or ship_type, types=types
        )
        for grid, table in alike
    }
    whole = stacked_fleets(fleets, source)
    others = (
        f'The sheet "{grid.name}" has ships too, but other columns, and was not read.'
        for grid, _ in tables
        if grid.name not in fleets
    )
    return replace(whole, problems=(*(Problem(None, None, each) for each in others), *whole.problems))


def _has_our_keys(grid: Grid) -> bool:
    """Whether it comes from `to_dataframe`, perhaps with some columns dropped."""
    keys = set(FRAME_KEYS).intersection(grid.row(0)) if grid.height > 1 else set()
    return "row" in keys and 2 * len(keys) > len(FRAME_KEYS)


def _keyed_fleet(grid: Grid, ship_type: ShipType | None) -> Fleet:
    """Nothing is guessed: each row is a ship, each key its field in its own unit, and the rest the user's own."""
    headers = column_labels([Heading(text_of(header)) for header in grid.row(0)])
    columns, cells_read = [], list(grid.columns)
    for index, (header, cells) in enumerate(zip(headers, grid.columns, strict=True)):
        if header not in FRAME_KEYS:
            plain = header.removesuffix(" (own)")
            columns.append(Column(index, plain if plain in FRAME_KEYS else header))
        elif header == "row":
            columns.append(Column(index, header, computed=True))
        elif header.endswith("_type") or any(cell != "" for cell in cells[1:]):
            columns.append(Column(index, header, header))
            if header.endswith("_pct"):  # or a small one would be taken for a spreadsheet's fraction
                cells_read[index] = [f"{cell} %" if type(cell) is float else cell for cell in cells]
    ships = tuple(range(1, grid.height))
    understanding = Understanding(
        sheet=None, ships_in_columns=False, header_rows=range(1), main_row=0, ship_rows=ships, columns=tuple(columns)
    )
    fleet = build_fleet(Grid(None, tuple(cells_read)), understanding, source=_FRAME, ship_type=ship_type)
    stated = grid.cells(headers.index("row"), ships)
    rows = [int(row) for row in stated if type(row) is float and row.is_integer() and 0 < row <= MAX_ROWS]
    if len(set(rows)) < len(ships):
        return fleet  # Ships were added, so the sheet's row numbers no longer tell them apart.
    problems = (replace(problem, row=problem.row and rows[problem.row - 2]) for problem in fleet.problems)
    return replace(fleet, rows=np.array(rows, dtype=np.int64), problems=tuple(problems))


def source_name(path: Path) -> str:
    """A file's name can hold bytes that are no text, and a study could not be saved with those."""
    return path.name.encode("utf-8", "replace").decode()


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Puts the file's name before any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f'Cannot read "{source}". {error}') from error


def best_table(grids: Iterable[Grid], ships_in_columns: bool | None = None) -> tuple[Grid, Understanding] | None:
    best: tuple[Grid, Understanding] | None = None
    tables = []
    for grid in grids:
        if understanding := understand(grid, ships_in_columns):
            if any(column.computed for column in understanding.columns):
                return grid, understanding  # An export's other sheets only repeat these ships.
            tables.append(understanding)
            if best is None or weight(understanding) > weight(best[1]):
                best = grid, understanding
    if best is None:
        return None
    grid, chosen = best
    if others := [other.sheet for other in tables if other is not chosen]:
        listed = ", ".join(f'"{name}"' for name in others)
        message = (
            f'The sheet "{chosen.sheet}" was read. Ships are also in {listed}: choose one, or read them all.'
            if chosen.sheet
            else "The page holds several tables of ships, and only the largest was read."
        )
        chosen = replace(chosen, doubts=(Problem(None, None, message), *chosen.doubts))
    return grid, chosen
