"""Columns that hold more or less than one figure: "L x B x D" is split, and a column of units joins its figures."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, product
from statistics import pstdev

from seamargin.files.sheets.exported import exported_fields
from seamargin.files.sheets.figures import read_figure
from seamargin.files.sheets.grid import Cell, Grid, text_of
from seamargin.files.sheets.header_rows import header_candidates
from seamargin.files.sheets.headers import LONGEST_HEADER, field_rules, header_matches, meanings_of, measure_of
from seamargin.files.sheets.small_tables import cell_for
from seamargin.files.sheets.words import header_words, is_blank, plain_words, unit_words
from seamargin.inputs.fleet import Problem

_SAMPLE_ROWS = 200
_MOST_PARTS = 5
_OUTSIDE_BRACKETS = r"(?![^(\[]*[)\]])"
_SEPARATORS = (  # in the header, and in the cells below it
    (re.compile(rf"(?:\s[xX]\s|[×*]|(?<=[A-Za-z])x(?=[A-Z]|d\b)){_OUTSIDE_BRACKETS}"), re.compile("[xXхХ×*]")),
    (re.compile(rf"/{_OUTSIDE_BRACKETS}"), re.compile(r"/(?=\s*(?:abt\.? ?|ca\.? ?)?[\d-])")),
)
_BRACKET = re.compile(r"[(\[]([^)\]]*)[)\]]")
_CLOSING_UNIT = re.compile(r"(?<=[\d ])[a-zA-Z]+\.?$")
_WORD_PAIR = re.compile(r"(\w+)\.? ?/ ?(\w+)")
_RPM = re.compile(r"(?i)\d ?(rpm|r/min|min-1|1/min)")
_OF_BEAM = {"loa_m": 6.3, "lpp_m": 6.0, "beam_m": 1.0, "depth_m": 0.56, "draught_m": 0.39, "design_draught_m": 0.35}
_KEEP_PLACE = 0.07  # what a figure's leaving its place must gain in fit
_COLUMN_NUMBER = re.compile(r"\(?[12]?\d\)?")
_CLOSING_SYMBOL = re.compile(r"[A-Za-z.]+$")
_DIGIT = re.compile(r"\d")
_UNIT_HEADERS = frozenset(
    {"unit", "units", "uom", "einheit", "eenheid", "unite", "unidad", "unidade", "enhet", "enhed"}
)


def with_plain_columns(grid: Grid) -> Grid:
    """The same grid if every column has one figure to a cell. Only ships in rows are looked at."""
    for row in header_candidates(grid)[:1]:
        headers = [text_of(cell)[:LONGEST_HEADER] for cell in grid.row(row)]
        if exported_fields(headers):
            break  # Its figures are converted already, whatever a column of the user's own says.
        for index in range(len(headers)):
            grid = _with_units_joined(grid, row, headers, index)
        for index in reversed(range(len(headers))):
            grid = _with_parts_named_in(grid, row, index)
            grid = _with_column_split(grid, row, text_of(grid.columns[index][row])[:LONGEST_HEADER], index)
    return grid


def _with_parts_named_in(grid: Grid, row: int, index: int) -> Grid:
    """Moves "L x B x D" into the header's main row, if it stands on a row beside it, as under "Dimensions"."""
    cells = grid.columns[index]
    for at in (at for at in (row, row + 1, row - 1, row + 2) if 0 <= at < grid.height):
        text = text_of(cells[at])[:LONGEST_HEADER]
        if (at == row or not _DIGIT.search(text)) and _part_names(text, _SEPARATORS[0][0]):
            if at == row:
                break
            moved = list(cells)
            moved[row], moved[at] = cells[at], ""
            return replace(grid, columns=(*grid.columns[:index], moved, *grid.columns[index + 1 :]))
    return grid


def _figure_fields(header: str) -> set[str]:
    fields = {match.field for match in header_matches(header)} - {"year_built", "imo"}
    return {field for field in fields if "typical" in field_rules().get(field, {})}


def _with_units_joined(grid: Grid, row: int, headers: Sequence[str], index: int) -> Grid:
    """A column headed "Power unit" belongs to the power; one headed "Unit", or not at all, to its neighbour."""
    words = plain_words(headers[index])
    if words and _UNIT_HEADERS.isdisjoint(words):
        return grid
    sample = [text for cell in grid.columns[index][row + 1 :][:_SAMPLE_ROWS] if not is_blank(text := text_of(cell))]
    stated = [unit for text in sample if (unit := unit_words().get("".join(plain_words(text))))]
    measures = {unit.measure for unit in stated}
    if len(measures) != 1 or 2 * len(stated) <= len(sample) or any(map(_DIGIT.match, sample)):
        return grid
    named = _figure_fields(" ".join(word for word in words if word not in _UNIT_HEADERS))
    fitting = [
        at
        for at, header in enumerate(headers)
        for field in _figure_fields(header)
        if at != index and measure_of(field) in measures and (not named or field in named)
    ]
    owners = set([at for at in (index - 1, index + 1) if at in fitting][:1] or (fitting if words else ()))
    if len(owners) != 1:
        return grid
    owner = owners.pop()
    below = zip(grid.columns[owner][row + 1 :], grid.columns[index][row + 1 :], strict=True)
    joined = [*grid.columns[owner][: row + 1], *(_with_unit(cell, text_of(unit)) for cell, unit in below)]
    return replace(grid, columns=(*grid.columns[:owner], joined, *grid.columns[owner + 1 :]))


def _with_unit(cell: Cell, unit: str) -> Cell:
    """A unit that is not known is joined too, so that its figure is refused and not taken for the usual unit."""
    text = text_of(cell)
    if is_blank(unit) or not text[-1:].isdigit():
        return cell
    unit = f"? {unit}" if _DIGIT.search(unit) else unit  # "229" and "225" must not become "229 225"
    return f"{cell_for(cell) if isinstance(cell, float) else text} {unit}"


def _with_column_split(grid: Grid, row: int, header: str, index: int) -> Grid:
    cells = grid.columns[index]
    for in_header, in_cell in _SEPARATORS:
        if not (names := _part_names(_with_draughts_named(header), in_header)):
            continue
        sample = [
            text
            for cell in cells[row + 1 : row + 1 + _SAMPLE_ROWS]
            if _DIGIT.search(text := text_of(cell)) and not _COLUMN_NUMBER.fullmatch(text)
        ]
        if "power_kw" in _figure_fields(names[0]) and 2 * sum(bool(_RPM.search(text)) for text in sample) > len(sample):
            renamed = [*cells[:row], names[0], *cells[row + 1 :]]  # "Output / speed" is a power with its rpm
            return replace(grid, columns=(*grid.columns[:index], renamed, *grid.columns[index + 1 :]))
        proportions, counts = _proportions(names), [len(in_cell.split(text)) for text in sample]
        if 2 * sum(count == len(names) or bool(proportions and count > 1) for count in counts) <= len(sample):
            continue
        parts = {cell: _parts(cell, names, in_cell) for cell in set(cells[row + 1 :])}
        odd = {cell: found for cell in parts if (found := _aligned(text_of(cell), proportions, in_cell))}
        parts |= odd | {cells[row]: names}
        doubts = [
            Problem(
                at + 1,
                None,
                f'"{text_of(cell)[:60]}" has not the {len(names)} figures of its header. '
                f"By their proportions, it was read as {_listed(names, odd[cell])}.",
            )
            for at, cell in enumerate(cells)
            if at > row and cell in odd
        ]
        columns = [
            [*(cells[:row] if part == 0 else [""] * row), *(parts[cell][part] for cell in cells[row:])]
            for part in range(len(names))
        ]
        more = len(names) - 1
        merged = tuple(
            ((top, left + more * (left > index)), (bottom, right + more * (right >= index)))
            for (top, left), (bottom, right) in grid.merged
        )
        return replace(
            grid,
            columns=(*grid.columns[:index], *columns, *grid.columns[index + 1 :]),
            merged=merged,
            doubts=(*grid.doubts, *doubts),
            faults={(at, column + more * (column > index)): fault for (at, column), fault in grid.faults.items()},
        )
    return grid


def _proportions(names: Sequence[str]) -> list[float]:
    """The usual size of each, if they are three main dimensions or more."""
    usual = []
    for name in names:
        fields = sorted(_figure_fields(name) & _OF_BEAM.keys(), key=lambda field: -_OF_BEAM[field])
        # Of "D x d", the larger comes first.
        usual += [_OF_BEAM[field] for field in fields if _OF_BEAM[field] not in usual][:1]
    return usual if len(usual) == len(names) > 2 else []


def _aligned(text: str, proportions: Sequence[float], separator: re.Pattern[str]) -> list[str] | None:
    """Too few or too many figures, each under the name that its size suits, in their order."""
    parts = [part.strip() for part in separator.split(text)]
    if not proportions or len(parts) in (1, len(proportions)) or len(parts) > _MOST_PARTS + 1:
        return None
    sizes = [read_figure(part, "lpp_m", ".").value for part in parts]
    if not all(0 < size < math.inf for size in sizes):
        return None
    count = min(len(parts), len(proportions))

    def misfit(pairs: list[tuple[int, int]]) -> float:
        logs = [math.log(sizes[part] / proportions[name]) for part, name in pairs]
        return pstdev(logs) + _KEEP_PLACE * sum(part != name for part, name in pairs)

    ways = product(combinations(range(len(parts)), count), combinations(range(len(proportions)), count))
    best = {name: part for part, name in min((list(zip(*way, strict=True)) for way in ways), key=misfit)}
    return [parts[best[name]] if name in best else "" for name in range(len(proportions))]


def _listed(names: Sequence[str], parts: Sequence[str]) -> str:
    return ", ".join(f"{name} {part}" for name, part in zip(names, parts, strict=True) if part)


def _with_draughts_named(header: str) -> str:
    """Spells "Draught (design / scantling)" out as "design draught / scantling draught"."""
    pair = _WORD_PAIR.search(header)
    if not pair or {meanings_of(word) for word in pair.groups()} != {frozenset({"design"}), frozenset({"summer"})}:
        return header
    rest = header_words(header.replace(pair[0], " "))
    if meanings_of(" ".join(rest)) - {"unit_length", "moulded", "filler"} != {"draught"}:
        return header
    return " / ".join(f"{word} {' '.join(rest)}" for word in pair.groups())


def _part_names(header: str, separator: re.Pattern[str]) -> list[str]:
    """Empty unless the header lists several quantities, a ship's figure first. "t/day" is one unit, not two."""
    for inner in _BRACKET.finditer(header):
        if separator.search(inner[1]) and not _figure_fields(header[: inner.start()]):
            header = inner[1] + header[inner.end() :]  # "Dimensions (L x B x D)"
            break
    names = [name.strip() for name in separator.split(header)]
    if len(names) > 2 and not _figure_fields(names[0]) and (symbol := _CLOSING_SYMBOL.search(names[0])):
        names[0] = symbol[0]  # "Dimensions L x B x D"
    if not 1 < len(names) <= _MOST_PARTS or not all(names) or not _figure_fields(names[0]):
        return []
    if header_words(" ".join(names)) != tuple(word for name in names for word in header_words(name)):
        return []
    closing = _BRACKET.search(names[-1]) or _CLOSING_UNIT.search(names[-1])
    if closing and "".join(plain_words(closing[0])) in unit_words():
        names[:-1] = [_with_shared_unit(name, closing[0]) for name in names[:-1]]
    return names


def _with_shared_unit(name: str, unit: str) -> str:
    has_own = any(match.unit for match in header_matches(name))
    return f"{name} {unit}" if not has_own and any(match.unit for match in header_matches(f"{name} {unit}")) else name


def _parts(cell: Cell, names: Sequence[str], separator: re.Pattern[str]) -> Sequence[Cell]:
    text = text_of(cell)
    parts = [part.strip() for part in separator.split(text)]
    closing = _CLOSING_UNIT.search(f" {parts[-1]}")
    unit = unit_words().get("".join(plain_words(closing[0]))) if closing else None
    shared = closing[0] if closing and unit and unit.measure == "length" else ""
    if not _DIGIT.search(text):
        return [cell, *[cell if shared or _BRACKET.fullmatch(text) else ""] * (len(names) - 1)]
    if len(parts) == len(names):
        return [f"{part} {shared}".strip() if part[-1:].isdigit() else part for part in parts]
    if len(parts) == 1 and (_COLUMN_NUMBER.fullmatch(text) or not any(map(_figure_fields, names[1:]))):
        return [cell, *[""] * (len(names) - 1)]
    return [f"{text} is not {len(names)} figures"] * len(names)
