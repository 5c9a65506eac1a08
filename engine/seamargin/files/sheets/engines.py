"""The power of all main engines, where a sheet gives it engine by engine."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seamargin.bundled import table
from seamargin.files.sheets.column_values import Remark, numbers_of
from seamargin.files.sheets.figures import counts_engines, read_figure
from seamargin.files.sheets.grid import Cell, Grid, distinct_texts, text_of
from seamargin.files.sheets.understanding import Column, Understanding
from seamargin.files.sheets.words import fold
from seamargin.units import Array

_NUMBER = re.compile(r"(?<![\d.,/-])(?<!\bl)([1-8])(?![\d%/]|[.,]\d)")
_MOST_ENGINES = 12


def later_in_series(headers: Sequence[str], first: int) -> list[int]:
    """The columns "Engine 2" and "Engine 3", if this one is "Engine 1"."""
    own = fold(headers[first])
    if _NUMBER.findall(own) != ["1"]:
        return []
    stem = _NUMBER.sub("", own)
    return [at for at, each in enumerate(map(fold, headers)) if each != own and _NUMBER.sub("", each) == stem]


def names_engine(header: str) -> bool:
    """A main one."""
    folded = fold(header.replace("_", " "))
    return bool(_pattern("engine").search(folded) and not _pattern("not_main").search(folded))


def without_each(header: str) -> str:
    return _pattern("each").sub(" ", folded) if _pattern("each").search(folded := fold(header)) else header


def total_power(
    grid: Grid, understanding: Understanding, values: Mapping[str, NDArray[Any]]
) -> tuple[Array, list[Remark]]:
    column, rows, power_kw = understanding.fields["power_kw"], understanding.ship_rows, values["power_kw"]
    if any(each.computed for each in understanding.columns):
        return power_kw, []  # Seamargin's own figures are totals
    headers = [each.header for each in understanding.columns]
    if later := [at for at in later_in_series(headers, column.index) if understanding.columns[at].field is None]:
        read = [numbers_of(grid.cells(at, rows), column) for at in later]
        parts_kw = np.array([power_kw, *(numbers for numbers, _ in read)])
        remarks = [remark for _, found in read for remark in found]
        if (several := np.flatnonzero(np.sum(parts_kw > 0, axis=0) > 1)).size:
            names = ", ".join(f'"{headers[at]}"' for at in later)
            remarks.append(
                Remark(int(several[0]), f"The engines of {names} were added, in this row and in all like it.")
            )
        return np.where(np.isnan(parts_kw).all(axis=0), np.nan, np.nansum(parts_kw, axis=0)), remarks
    if _pattern("in_all").search(header := fold(column.header)):
        return power_kw, []
    counts = np.ones(len(rows))
    for found in _counts(grid, understanding):
        counts = np.where(counts > 1, counts, found)
    cells = grid.cells(column.index, rows)
    several = np.array(
        [at for at in np.flatnonzero((counts > 1) & (power_kw > 0)) if not counts_engines(cells[at])], int
    )
    factors = np.ones(len(rows))
    factors[several] = counts[several]
    if _pattern("each").search(header) or not several.size:
        return factors * power_kw, []
    each = _looks_like_each(values, factors, counts)
    taken = "that of each, as the sheet's other ships suggest" if each else "that of all"
    remarks = [
        Remark(
            int(at), f'She has {counts[at]:g} main engines. The power was taken as {taken}: head it "each" or "total".'
        )
        for at in several
    ]
    return (factors if each else 1) * power_kw, remarks


@cache
def _pattern(name: str) -> re.Pattern[str]:
    return re.compile(table("sheet_layout")["engines"][name])


def _counts(grid: Grid, understanding: Understanding) -> Iterator[Array]:
    """By each column that could say how many main engines a ship has; a column of counts first, the power last."""
    of_engines = [
        (bool(_pattern("count").search(fold(column.header.replace("_", " ")))), column)
        for column in understanding.columns
        if column.field is None and names_engine(column.header)
    ]
    for counting, column in sorted(of_engines, key=lambda each: not each[0]):
        cells = grid.cells(column.index, understanding.ship_rows)
        counts = {cell: _count(cell, column, counting=counting) for cell in set(cells)}
        yield np.array([counts[cell] for cell in cells])
    cells = grid.cells(understanding.fields["power_kw"].index, understanding.ship_rows)
    remarked = {
        cell: _pattern("count_in_remark").search(fold(cell))
        for cell in distinct_texts(cells)
        if not cell[-1:].isdigit()
    }
    if stated := {cell: float(found[1] or 2) for cell, found in remarked.items() if found}:
        yield np.array([stated.get(str(cell), 1.0) for cell in cells])


def _count(cell: Cell, column: Column, *, counting: bool) -> float:
    if counting and (stated := read_figure(cell, "", column.decimal_mark).value) in range(1, _MOST_ENGINES + 1):
        return stated
    if found := _pattern("count_in_model").search(text := fold(text_of(cell))):
        return float(next(filter(None, found.groups())))
    return 2.0 if _pattern("twin").search(text) else 1.0


def _looks_like_each(values: Mapping[str, NDArray[Any]], factors: Array, counts: Array) -> bool:
    """Whether all the engines together come nearer to what the ships with one have, for their size and speed."""
    size = next((values[name] for name in ("deadweight_t", "gross_tonnage") if name in values), np.nan)
    with np.errstate(all="ignore"):
        loading = np.log(values["power_kw"] / (size ** (2 / 3) * values.get("speed_kn", 1.0) ** 3))
    single, several = (np.isfinite(loading) & chosen for chosen in (counts == 1, factors > 1))
    if not (single.any() and several.any()):
        return False
    short = np.median(loading[single]) - loading[several]
    return bool(np.median(short / np.log(factors[several])) > 0.5)
