"""One fleet completed from another, ship by ship on the IMO number, or added to it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seamargin.fleet.plausibility import by_row, impossible_values
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import SHIP_FIELDS, Fleet, Problem
from seamargin.units import Mask

_ROUNDING = 0.01
_ORIGIN = "Read from"
# A value is never taken without the one that says what it is.
_FOLLOWS = {"stated_index_kind": "stated_index", "listed_type": "ship_type"}


def join_fleets(fleet: Fleet, other: Fleet) -> Fleet:
    """The ships of `fleet`, with what they lack taken from `other`. Where both have a value, that of `fleet` stays."""
    partners, duplicates = _partners(fleet, other)
    matched = partners >= 0
    beside = _beside(fleet, other, partners)
    summary = (
        f'{matched.sum():,} of {len(fleet):,} ships were found in "{other.source}" by their IMO number. '
        f"{len(other) - len(set(partners[matched].tolist())):,} of its {len(other):,} rows were not used."
    )
    problems = [Problem(None, fleet.header_of("imo"), summary), *fleet.problems, *duplicates]
    problems += _carried_problems(fleet, other, partners)
    values, impossible = {}, {}
    for name in (name for name in SHIP_FIELDS if name in fleet.values or name in other.values):
        taken = _taken(fleet, beside, _FOLLOWS.get(name, name))
        values[name] = np.where(taken, _read(beside, name), _read(fleet, name))
        impossible[name] = np.where(taken, beside.impossible.get(name, False), fleet.impossible.get(name, False))
        if name not in _FOLLOWS:
            problems += _differences(fleet, beside, name, taken)
    columns, own_columns = dict(fleet.columns), dict(fleet.own_columns)
    for header, name in other.columns.items():
        if name not in fleet.columns.values():
            columns[_unused(header, other.source, {*columns, *own_columns})] = name
    for header, cells in beside.own_columns.items():
        own_columns[_unused(header, other.source, {*columns, *own_columns})] = cells
    joined = Fleet(
        source=f"{fleet.source} + {other.source}",
        rows=fleet.rows,
        values=values,
        impossible=impossible,
        columns=columns,
        own_columns=own_columns,
    )
    # Figures from two sheets can be at odds, though each sheet was sound alone.
    usable = {name: joined.usable(name) if array.dtype.kind == "f" else array for name, array in values.items()}
    for name, ship, cause in impossible_values(usable, len(fleet)):
        impossible[name][ship] = True
        problems.append(Problem(int(fleet.rows[ship]), joined.header_of(name), cause))
    return replace(
        joined, impossible={name: mask for name, mask in impossible.items() if mask.any()}, problems=by_row(problems)
    )


def _ships_by_number(fleet: Fleet) -> dict[int, list[int]]:
    numbers, ships = fleet.usable("imo"), defaultdict(list)
    for ship in np.flatnonzero(~np.isnan(numbers)).tolist():
        ships[int(numbers[ship])].append(ship)
    if not ships:
        raise InputError(f'"{fleet.source}" has no IMO numbers to join on. Give it a column headed IMO.')
    return ships


def _partners(fleet: Fleet, other: Fleet) -> tuple[NDArray[np.intp], list[Problem]]:
    """Each ship's index in the other fleet, or -1."""
    ours, theirs = _ships_by_number(fleet), _ships_by_number(other)
    partners, problems = np.full(len(fleet), -1, dtype=np.intp), []
    for number, ships in ours.items():
        if not (found := theirs.get(number)):
            continue
        partners[ships] = found[0]
        for sheet, twins, outcome in ((fleet, ships, "Each was joined."), (other, found, "The first was used.")):
            if len(twins) > 1:
                rows = ", ".join(map(str, sheet.rows[twins[:5]])) + (" and more" if len(twins) > 5 else "")
                message = f'IMO {number} stands in rows {rows} of "{sheet.source}". {outcome}'
                problems.append(Problem(int(fleet.rows[ships[0]]), fleet.header_of("imo"), message))
    if partners.max() < 0:
        raise InputError(f'"{fleet.source}" and "{other.source}" have no IMO number in common.')
    return partners, problems


def _beside(fleet: Fleet, other: Fleet, partners: NDArray[np.intp]) -> Fleet:
    """The other fleet with a row for each ship of this one, empty where it has no partner."""

    def aligned(array: NDArray[Any]) -> NDArray[Any]:
        cells = array[partners]
        cells[partners < 0] = {"f": np.nan, "b": False}.get(array.dtype.kind)
        return cells

    return Fleet(
        source=other.source,
        rows=fleet.rows,
        values={name: aligned(array) for name, array in other.values.items()},
        impossible={name: aligned(mask) for name, mask in other.impossible.items()},
        own_columns={header: aligned(cells) for header, cells in other.own_columns.items()},
    )


def _read(fleet: Fleet, name: str) -> NDArray[Any]:
    return fleet.numbers(name) if isinstance(SHIP_FIELDS[name], Number) else fleet.texts(name)


def _standing(fleet: Fleet, name: str) -> NDArray[np.int_]:
    """2 for a usable value, 0 for none, and 1 for an impossible one or a type that has only a name."""
    if isinstance(SHIP_FIELDS[name], Number):
        return 2 - np.isnan(fleet.numbers(name)).astype(int) - np.isnan(fleet.usable(name))
    named = fleet.texts("listed_type" if name == "ship_type" else name).astype(bool)
    return np.where(fleet.texts(name).astype(bool), 2, named)


def _taken(fleet: Fleet, beside: Fleet, name: str) -> Mask:
    return _standing(beside, name) > _standing(fleet, name)


def _differences(fleet: Fleet, beside: Fleet, name: str, taken: Mask) -> Iterator[Problem]:
    field, ours, theirs = SHIP_FIELDS[name], _read(fleet, name), _read(beside, name)
    if isinstance(field, Number):
        differs = ~np.isclose(ours, theirs, rtol=0 if field.whole else _ROUNDING, atol=0)
    else:
        differs = np.array([str(a).casefold() != str(b).casefold() for a, b in zip(ours, theirs, strict=True)], bool)
    if name == "stated_index":
        differs |= fleet.texts("stated_index_kind") != beside.texts("stated_index_kind")
    both = (_standing(fleet, name) > 0) & (_standing(beside, name) == 2)
    for ship in np.flatnonzero(both & differs).tolist():
        message = (
            f'{field.label} is {_said(fleet, name, ship)} here and {_said(beside, name, ship)} in "{beside.source}". '
            f"The {'second was taken' if taken[ship] else 'first was kept'}."
        )
        yield Problem(int(fleet.rows[ship]), fleet.header_of(name), message)


def _said(fleet: Fleet, name: str, ship: int) -> str:
    field = SHIP_FIELDS[name]
    if not isinstance(field, Number):
        listed = fleet.texts("listed_type")[ship] if name == "ship_type" else None
        return f'"{listed or fleet.texts(name)[ship]}"'
    value = fleet.numbers(name)[ship]
    kind = fleet.texts("stated_index_kind")[ship] if name == "stated_index" else None
    return f"{value:.0f}" if field.whole else f"{kind or ''} {field.with_unit(round(value, 3))}".strip()


def _carried_problems(fleet: Fleet, other: Fleet, partners: NDArray[np.intp]) -> Iterator[Problem]:
    """Those of the other sheet as a whole, and those of its rows that were used, each at its ship's row here."""
    matched = partners >= 0
    rows = dict(zip(other.rows[partners[matched]].tolist(), fleet.rows[matched].tolist(), strict=True))
    for problem in other.problems:
        if problem.row is None:
            yield replace(problem, message=f'In "{other.source}": {problem.message}')
        elif problem.row in rows:
            message = f'In row {problem.row} of "{other.source}": {problem.message}'
            yield Problem(rows[problem.row], problem.column, message)


def _unused(header: str, source: str, used: set[str]) -> str:
    while header in used:
        header += f" ({source})"
    return header


def _origin(part: str, problem: Problem) -> str:
    """Nothing if an earlier stacking has said it."""
    return (
        "" if problem.message.endswith('".)') else f' (In {f"row {problem.row} of " if problem.row else ""}"{part}".)'
    )


def stacked_fleets(parts: Mapping[str, Fleet], source: str) -> Fleet:
    """The ships of each in turn. Rows are numbered on, and an own column says where each came from."""
    fleets = list(parts.values())
    if len(fleets) == 1:
        return fleets[0]
    starts = np.cumsum(
        [0, *(max(fleet.rows.max(), *(each.row or 0 for each in fleet.problems), 0) for fleet in fleets)]
    )
    names = [name for name in SHIP_FIELDS if any(name in fleet.values for fleet in fleets)]
    headers = {name: next(filter(None, (fleet.header_of(name) for fleet in fleets)), None) for name in names}
    own = {
        header: np.concatenate([fleet.own_columns.get(header, np.full(len(fleet), None)) for fleet in fleets])
        for header in dict.fromkeys(header for fleet in fleets for header in fleet.own_columns)
    }
    columns: dict[str, str] = {}
    for name, header in headers.items():
        if header is not None:
            columns[_unused(header, name, {*columns, *own})] = name
    places = [f"{part}, row {row}" for part, fleet in parts.items() for row in fleet.rows.tolist()]
    own[_ORIGIN] = np.array(
        [known or place for known, place in zip(own.get(_ORIGIN, places), places, strict=True)], object
    )
    problems = [
        Problem(
            problem.row and int(start + problem.row),
            headers.get(fleet.columns.get(problem.column or "", "")) or problem.column,
            problem.message + _origin(part, problem),
        )
        for (part, fleet), start in zip(parts.items(), starts, strict=False)
        for problem in fleet.problems
    ]
    stacked = Fleet(
        source=source,
        rows=np.concatenate([start + fleet.rows for start, fleet in zip(starts, fleets, strict=False)]),
        values={name: np.concatenate([_read(fleet, name) for fleet in fleets]) for name in names},
        impossible={
            name: np.concatenate([fleet.impossible.get(name, np.zeros(len(fleet), bool)) for fleet in fleets])
            for name in names
            if any(name in fleet.impossible for fleet in fleets)
        },
        columns=columns,
        own_columns=own,
    )
    numbers = stacked.usable("imo")[~np.isnan(stacked.usable("imo"))]
    if repeats := len(numbers) - len(set(numbers.tolist())):
        problems.append(
            Problem(None, stacked.header_of("imo"), f"{repeats:,} of the ships have the IMO number of another.")
        )
    return replace(stacked, problems=by_row(problems))
