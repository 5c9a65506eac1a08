"""A fleet as the [fleet] section of a study file.

The ships and the problems are lines of JSON inside TOML's literal strings, which tomllib reads many times as fast as
arrays of its own. A ship's line is its row number, its `fields` in order, and then its `own_columns`.
"""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Number
from seamargin.inputs.fleet import SHIP_FIELDS, Fleet, Problem
from seamargin.units import Mask

_KEYS = ("source", "fields", "own_columns", "columns", "impossible", "ships", "problems")
_NOTHING = type(None)
_PROBLEM_TYPES: tuple[set[type], ...] = ({int, _NOTHING}, {str, _NOTHING}, {str})
# What JSON leaves as it is, but a literal string or UTF-8 cannot hold.
_UNSAFE = re.compile("'(?='')|[\x7f\ud800-\udfff]")
_to_json = json.JSONEncoder(ensure_ascii=False).encode


def fleet_to_toml(fleet: Fleet) -> str:
    """The finished section, to append to the rest of the study's TOML. tomli_w writes no literal strings."""
    columns = [fleet.rows.tolist(), *map(_plain, fleet.values.values()), *map(_plain, fleet.own_columns.values())]
    headers = ", ".join(f"{_toml(header)} = {_toml(field)}" for header, field in fleet.columns.items())
    flagged = ", ".join(f"{name} = {np.flatnonzero(mask).tolist()}" for name, mask in fleet.impossible.items())
    return (
        "[fleet]\n"
        f"source = {_toml(fleet.source)}\n"
        f"fields = {_toml(list(fleet.values))}\n"
        f"own_columns = {_toml(list(fleet.own_columns))}\n"
        f"columns = {{{headers}}}\n"
        "# By field, the ships whose value cannot be true, counted from 0.\n"
        f"impossible = {{{flagged}}}\n"
        "# A line for each ship: its row in the sheet, its fields, its own columns.\n"
        f"ships = {_lines(zip(*columns, strict=True))}\n"
        "# A line for each problem: row, column, message.\n"
        f"problems = {_lines((problem.row, problem.column, problem.message) for problem in fleet.problems)}\n"
    )


def fleet_from_table(table: object) -> Fleet:
    """The fleet of a [fleet] section, as tomllib has read it."""
    if not isinstance(table, dict):
        raise _damaged("it is not a table")
    if odd := sorted(table.keys() ^ set(_KEYS)):
        raise _damaged(f'"{odd[0]}" is {"missing" if odd[0] in _KEYS else "not one of its keys"}')
    _require([table["source"]], {str}, "source")
    fields, own = _names(table, "fields"), _names(table, "own_columns")
    if unknown := [name for name in fields if name not in SHIP_FIELDS]:
        raise _damaged(f'"{unknown[0]}" is not a field of a ship')
    rows, *columns = _columns(table, "ships", 1 + len(fields) + len(own))
    _require(rows, {int}, "ships")
    for cells in columns[len(fields) :]:
        _require(cells, {_NOTHING, str, int, float, bool}, "ships")
    _require([table["columns"], table["impossible"]], {dict}, "columns or impossible")
    _require(table["columns"].values(), {str}, "columns")
    if not SHIP_FIELDS.keys() >= set(table["columns"].values()):
        raise _damaged('"columns" names a field that a ship does not have')
    problems = _columns(table, "problems", 3)
    for cells, types in zip(problems, _PROBLEM_TYPES, strict=True):
        _require(cells, types, "problems")
    try:
        return Fleet(
            source=table["source"],
            rows=np.array(rows, dtype=np.int64),
            values={name: _field_array(name, cells) for name, cells in zip(fields, columns, strict=False)},
            impossible={name: _mask(name, ships, len(rows)) for name, ships in table["impossible"].items()},
            columns=table["columns"],
            own_columns={
                name: np.array(cells, object) for name, cells in zip(own, columns[len(fields) :], strict=True)
            },
            problems=tuple(map(Problem, *problems)),
        )
    except OverflowError:
        raise _damaged('"ships" holds a number that is too large') from None


def _plain(array: NDArray[Any]) -> list[Any]:
    """Unknown numbers as null, and whole ones without their ".0"."""
    if array.dtype.kind != "f":
        return array.tolist()
    cells = array.astype(object)
    whole = (array == np.trunc(array)) & (np.abs(array) < 1e15)
    cells[whole] = array[whole].astype(np.int64)
    cells[np.isnan(array)] = None
    return cells.tolist()


def _toml(value: str | list[str]) -> str:
    """JSON's strings and lists of them are TOML's too."""
    return _to_json(value).replace("\x7f", "\\u007f")


def _lines(records: Iterable[tuple[object, ...]]) -> str:
    text = "".join(f"{_to_json(record)}\n" for record in records)
    return "'''\n" + _UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", text) + "'''"


def _damaged(cause: str) -> InputError:
    return InputError(f"The study's fleet is damaged: {cause}. Delete [fleet] and import the sheet again.", "fleet")


def _require(values: Iterable[object], types: set[type], key: str) -> None:
    if not set(map(type, values)) <= types:
        raise _damaged(f'"{key}" holds a value of the wrong kind')


def _names(table: Mapping[str, Any], key: str) -> list[str]:
    _require([table[key]], {list}, key)
    _require(table[key], {str}, key)
    if len(set(table[key])) < len(table[key]):
        raise _damaged(f'"{key}" holds a name twice')
    return table[key]


def _columns(table: Mapping[str, Any], key: str, width: int) -> list[tuple[Any, ...]]:
    _require([table[key]], {str}, key)
    lines = [line for line in table[key].split("\n") if line.strip()]
    try:
        records = json.loads("[" + ",\n".join(lines) + "]")
    except (ValueError, RecursionError) as error:
        raise _damaged(f'line {getattr(error, "lineno", 1)} of "{key}" cannot be read') from None
    for line, record in enumerate(records, 1):
        if not isinstance(record, list) or len(record) != width:
            raise _damaged(f'line {line} of "{key}" is not a list of {width} values')
    return list(zip(*records, strict=True)) or [()] * width


def _field_array(name: str, cells: tuple[Any, ...]) -> NDArray[Any]:
    field = SHIP_FIELDS[name]
    if isinstance(field, Number):
        _require(cells, {_NOTHING, int, float}, name)
        return np.array(cells, dtype=float)
    _require(cells, {_NOTHING, str}, name)
    if isinstance(field, Choice) and (unknown := set(cells) - {None, *field.options}):
        raise _damaged(f'"{min(unknown)}" is not a known {name}')
    return np.array(cells, dtype=object)


def _mask(name: str, ships: object, count: int) -> Mask:
    valid = isinstance(ships, list) and all(type(ship) is int and 0 <= ship < count for ship in ships)
    if name not in SHIP_FIELDS or not valid:
        raise _damaged(f'"impossible" lists ships or a field that it does not have, under "{name}"')
    mask = np.zeros(count, dtype=bool)
    mask[np.array(ships, dtype=int)] = True
    return mask
