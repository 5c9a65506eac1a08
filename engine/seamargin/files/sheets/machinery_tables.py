"""Small tables of a maker or a tank, pasted or in a file: an SFOC curve, a model's resistance, and engine types."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence

from seamargin.files.sheets.figures import read_figure
from seamargin.files.sheets.grid import Cell, text_of
from seamargin.files.sheets.small_tables import Rows, decimal_mark_of, is_figure, transposed, without_blanks
from seamargin.inputs.errors import InputError
from seamargin.inputs.propulsion import EngineType
from seamargin.inputs.record import declared_fields

_LOAD_AND_SFOC = {"load": r"load|%|mcr(?!.*kw)", "SFOC": r"s[fg]o?c|g ?/ ?kwh|consumption"}
_SPEED_AND_RESISTANCE = {
    "model speed": r"\bv_?m\b|m/s|model speed",
    "model resistance": r"\br_?t?_?m\b|\b(n|kgf?|kp)\b|resistance(?!.*\bkn\b)",
}
_ENGINE_COLUMNS = {
    "name": r"type|engine|name",
    "least_cylinders": r"(least|min).*cyl|cyl.*min",
    "most_cylinders": r"(most|max).*cyl|cyl.*max",
    "lowest_rpm": r"l3.*(speed|rpm)|rpm.*l3|lowest",
    "highest_rpm": r"^(?!.*sfo?c).*(l1.*(speed|rpm)|rpm.*l1|highest)",
    "l1_kw": r"^(?!.*(sfo?c|rpm|speed)).*l1",
    "l2_kw": r"^(?!.*(sfo?c|rpm|speed)).*l2",
    "sfoc_g_kwh": r"sfo?c",
}
_OWN_UNIT = re.compile(r"(?i)\s*(%.*|g ?/ ?kwh|m/s|n|rpm|r/min|kw)\s*$")
_NEWTONS_PER_KGF = 9.80665
_MOST_LOAD_AS_SHARE = 1.2

Points = tuple[tuple[float, ...], tuple[float, ...]]


def sfoc_points_in(tables: Iterable[Rows]) -> Points:
    """Loads in per cent, rising, and the SFOC at each."""
    _, rows = _named_columns(tables, _LOAD_AND_SFOC)
    loads, sfoc = _points(rows, _LOAD_AND_SFOC)
    return tuple(round(100 * load, 6) for load in loads) if max(loads) <= _MOST_LOAD_AS_SHARE else loads, sfoc


def tank_runs_in(tables: Iterable[Rows]) -> Points:
    """The model's speeds in m/s, rising, and its resistance in newtons."""
    headers, rows = _named_columns(tables, _SPEED_AND_RESISTANCE)
    speeds, forces = _points(rows, _SPEED_AND_RESISTANCE)
    if re.search(r"\b(kn|knots?|kts?)\b", " ".join(headers)):
        raise InputError("The table is in knots or kilonewtons, as for the ship. The model's runs are in m/s and N.")
    per_unit = _NEWTONS_PER_KGF if re.search(r"\b(kgf?|kp)\b", headers[1]) else 1
    return speeds, tuple(round(per_unit * force, 6) for force in forces)


def engine_types_in(tables: Iterable[Rows]) -> tuple[EngineType, ...]:
    fields = declared_fields(EngineType)
    _, rows = _named_columns(tables, {fields[name].label: pattern for name, pattern in _ENGINE_COLUMNS.items()})
    mark, engines = decimal_mark_of((cell for row in rows for cell in row[1:]), thousands=True), []
    for name, *cells in rows:
        try:
            keys = list(_ENGINE_COLUMNS)[1:]
            figures = {key: _number(cell, fields[key].label, mark) for key, cell in zip(keys, cells, strict=True)}
            engines.append(EngineType(name=text_of(name), **figures))  # type: ignore[arg-type]
        except InputError as error:
            raise InputError(f'In the row "{text_of(name)[:40]}": {error}') from None
    return tuple(engines)


def _named_columns(tables: Iterable[Rows], patterns: Mapping[str, str]) -> tuple[list[str], Rows]:
    """The headers and the cells of the first table that names them, in columns or rows, or else has no others."""
    trimmed = [without_blanks(rows) for rows in tables]
    for named in (True, False):
        for rows in (turned for table in trimmed for turned in (table, transposed(table))):
            start = next((at for at, row in enumerate(rows) if sum(map(_is_number, row)) >= 2), None)
            if start is None:
                continue
            while start and any(map(_is_number, rows[start - 1])):  # a first row with a slip in it is no header
                start -= 1
            above = [row for row in rows[:start] if sum(bool(text_of(cell)) for cell in row) > 1][-2:]
            headers = [" ".join(text_of(row[at]) for row in above).lower() for at in range(len(rows[0]))]
            places = _places(headers, patterns) if named else list(range(len(headers)))
            if len(places) == len(patterns):
                cells = [[row[at] for at in places] for row in rows[start:]]
                return [headers[at] for at in places], [row for row in cells if any(map(_is_number, row))]
    raise InputError(f"No such table was found. It needs these columns, headed so among more: {', '.join(patterns)}.")


def _places(headers: Sequence[str], patterns: Mapping[str, str]) -> list[int]:
    places: list[int] = []
    for label, pattern in reversed(list(patterns.items())):  # the later ones are the more telling
        found = [at for at, header in enumerate(headers) if at not in places and re.search(pattern, header)]
        if len(found) > 1 and not places:
            names = " and ".join(f'"{headers[at].strip()}"' for at in found[:2])
            raise InputError(f"Both {names} could be the {label}. Keep only the one that is meant.")
        places = found[:1] + places
    return places


def _points(rows: Rows, labels: Iterable[str]) -> Points:
    if not rows:
        raise InputError("The table has no figures.")
    mark, (x, y) = decimal_mark_of((_bare(cell) for row in rows for cell in row), thousands=False), labels
    first, second = zip(*sorted({(_number(row[0], x, mark), _number(row[1], y, mark)) for row in rows}), strict=True)
    return first, second


def _bare(cell: Cell) -> Cell:
    return _OWN_UNIT.sub("", cell) if isinstance(cell, str) else cell


def _is_number(cell: Cell) -> bool:
    return is_figure(_bare(cell))


def _number(cell: Cell, label: str, mark: str) -> float:
    figure = read_figure(_bare(cell), "", mark)
    if math.isnan(figure.value) or figure.unit:
        raise InputError(f'The {label} must be a number, not "{text_of(cell)[:40]}".')
    return figure.value
