"""From a grid and an understanding of it to a Fleet."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seamargin.files.sheets.column_values import Remark, keys_of, numbers_of, own_cells, texts_of
from seamargin.files.sheets.engines import total_power
from seamargin.files.sheets.grid import Grid, text_of
from seamargin.files.sheets.headers import header_matches
from seamargin.files.sheets.kinds import Kind, fuel_kind, ship_kind
from seamargin.files.sheets.stated_index import index_kinds
from seamargin.files.sheets.understanding import Understanding
from seamargin.fleet.plausibility import first_known, impossible_values
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import SHIP_FIELDS, Cells, Fleet, Problem
from seamargin.inputs.kinds import Fuel, ShipType
from seamargin.units import Array, Mask


def build_fleet(
    grid: Grid,
    understanding: Understanding,
    *,
    source: str,
    ship_type: ShipType | None = None,
    types: Mapping[str, str | None] | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> Fleet:
    """`types` has the user's own reading of names of ship types."""
    if understanding.ships_in_columns:
        grid = grid.transposed()
    rows, fields = understanding.ship_rows, understanding.fields
    values: dict[str, NDArray[Any]] = {}
    own_columns: dict[str, Cells] = {}
    remarks: dict[str, list[Remark]] = {}
    for done, column in enumerate(understanding.columns):
        progress(done / len(understanding.columns))
        if column.computed:
            continue
        cells = grid.cells(column.index, rows)
        if column.field is None:
            if _is_headed(grid, understanding, column.index) or any(map(text_of, cells)):
                own_columns[column.header] = own_cells(cells, column.decimal_mark)
        elif isinstance(SHIP_FIELDS[column.field], Number):
            values[column.field], remarks[column.field] = numbers_of(cells, column)
        else:
            values[column.field] = texts_of(cells)

    if "power_kw" in values:
        values["power_kw"], of_engines = total_power(grid, understanding, values)
        remarks["power_kw"] += of_engines
    ship_at = {row: ship for ship, row in enumerate(rows)} if grid.faults else {}
    field_at = {column.index: field for field, column in fields.items()}
    cell_faults = [
        Problem(row + 1, fields[field_at[index]].header, fault)
        for (row, index), fault in grid.faults.items()
        if row in ship_at and index in field_at
    ]

    type_field = "ship_type" if "ship_type" in values else "listed_type"
    named = values.get(type_field, np.full(len(rows), None))
    values.setdefault("listed_type", named)
    if type_field == "ship_type":
        # A sheet written from a fleet has both, and only the listed type for a ship with no reference line.
        named = np.array([key or listed for key, listed in zip(named, values["listed_type"], strict=True)], object)
    given = {name: Kind(key) for name, key in (types or {}).items()}
    values["ship_type"], remarks[type_field] = keys_of(
        named, lambda name: given.get(name) or ship_kind(name), ShipType, ship_type
    )
    if "fuel" in values:
        values["fuel"], remarks["fuel"] = keys_of(values["fuel"], fuel_kind, Fuel)

    problems = [*grid.doubts, *understanding.doubts, *cell_faults]
    problems += [Problem(None, column.header, doubt) for column in understanding.columns for doubt in column.doubts]
    if stated := fields.get("stated_index"):
        indices, beside = values["stated_index"], values.get("stated_index_kind")
        values["stated_index_kind"] = kinds = index_kinds(
            indices, grid.cells(stated.index, rows), beside, stated.header
        )
        if unnamed := np.count_nonzero(~np.isnan(indices) & ~kinds.astype(bool)):
            message = f"For {unnamed:,} of the ships it does not say which index it is. Head it EEDI, EEXI or EIV."
            problems.append(Problem(None, stated.header, message))
    elif "stated_index_kind" in values:
        values["stated_index_kind"] = np.full(len(rows), None)
    impossible: dict[str, Mask] = {}
    for field, ship, cause in impossible_values(values, len(rows)):
        if field not in impossible:
            impossible[field] = np.zeros(len(rows), dtype=bool)
        impossible[field][ship] = True
        remarks[field].append(Remark(ship, cause))
    for ship in _overlong_rows(grid, understanding):
        message = "It has more cells than the header, so its figures may have slipped. Quote cells that hold a comma."
        problems.append(Problem(rows[ship] + 1, None, message))
        for field, numbers in values.items():
            if numbers.dtype.kind == "f" and not np.isnan(numbers[ship]):
                impossible.setdefault(field, np.zeros(len(rows), dtype=bool))[ship] = True
    for field, found in remarks.items():
        problems += [Problem(rows[remark.ship] + 1, fields[field].header, remark.message) for remark in found]
    values |= _implied(Fleet(source=source, rows=np.array(rows), values=values, impossible=impossible), understanding)

    return Fleet(
        source=source,
        rows=np.array(rows, dtype=np.int64) + 1,
        values={name: values[name] for name in SHIP_FIELDS if name in values},
        impossible=impossible,
        columns={column.header: field for field, column in fields.items()},
        own_columns=own_columns,
        problems=tuple(sorted(problems, key=lambda problem: problem.row or 0)),
    )


def _implied(read: Fleet, understanding: Understanding) -> dict[str, Array]:
    """What has no column of its own, but follows from others."""
    implied, fields = {}, understanding.fields
    if {"ncr_kw", "power_kw"} <= fields.keys():
        share_pct = 100 * read.usable("ncr_kw") / read.usable("power_kw")
        implied["service_load_pct"] = first_known(read.numbers("service_load_pct"), share_pct)
    lone = header_matches(fields["draught_m"].header) if "draught_m" in fields else ()
    if "design_draught_m" not in fields and any(match.field == "design_draught_m" for match in lone):
        implied["design_draught_m"] = read.usable("draught_m")
    return implied


def _is_headed(grid: Grid, understanding: Understanding, column: int) -> bool:
    return any(text_of(grid.columns[column][row]) for row in understanding.header_rows)


def _overlong_rows(grid: Grid, understanding: Understanding) -> list[int]:
    """The ships of a text file whose cells run past the header, as an unquoted comma makes them."""
    if not grid.comma_separated or not understanding.ship_rows:
        return []
    headed = (index for index in range(len(grid.columns)) if _is_headed(grid, understanding, index))
    width = 1 + max(headed, default=len(grid.columns))
    rows, beyond = understanding.ship_rows, grid.columns[width:]
    overlong = [ship for ship, row in enumerate(rows if beyond else ()) if any(text_of(cells[row]) for cells in beyond)]
    # Words past the header in every row are a column with no name.
    unnamed_column = len(overlong) == len(rows) and all(text_of(beyond[0][row])[:1].isalpha() for row in rows)
    return [] if unnamed_column else overlong
