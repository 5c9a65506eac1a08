"""Small tables of numbers, pasted or in a file: a scatter table, and a curve of speed and power."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from seamargin.files.sheets.figures import decimal_marks_shown, read_figure
from seamargin.files.sheets.formats import grids_in
from seamargin.files.sheets.grid import Cell, distinct_texts, text_of
from seamargin.files.sheets.words import Unit, header_words, plain_words, unit_words
from seamargin.inputs.errors import InputError
from seamargin.inputs.power_curve import CurveQuantity
from seamargin.inputs.sea import PeriodKind, Scatter

Rows = Sequence[Sequence[Cell]]
_MOST_CELLS = 20_000
_NUMBER = r"(\d+(?:[.,]\d+)?(?:e[+-]\d\d)?)"
_BIN = re.compile(rf"{_NUMBER}(?: ?(?:-|–|to) ?{_NUMBER})? ?(?:m|s|sec)?")
_TOTALS = {"sum", "total", "totals", "all", "σ"}
_PERIOD_SYMBOLS = {
    PeriodKind.ENERGY: r"t_?(0m1|m-1,?0|e)",
    PeriodKind.ZERO_CROSSING: r"t_?(z|m?02)",
    PeriodKind.MEAN: r"t_?(1|m?01)",
    PeriodKind.PEAK: r"t_?p",
}
_PERIODS_FIRST = re.compile(r"t\w{0,3}\b[^\\/]*[\\/] ?h")
NO_CURVE = (
    'No curve was found. It needs two columns, speed and power; among more columns, head them "Speed (kn)" and '
    '"Brake power (kW)".'
)
_SPEED_WORDS = {"v", "vs", "stw", "speed", "velocity"}
_POWER_WORDS = {"p", "power"}
# In the order of preference: the nearer the engine, the less is left to estimate.
_QUANTITY_WORDS = {
    CurveQuantity.BRAKE: {"pb", "brake", "bhp", "bkw", "engine"},
    CurveQuantity.DELIVERED: {"pd", "delivered", "dhp", "propeller"},
    CurveQuantity.EFFECTIVE: {"pe", "effective", "ehp", "towing"},
}
_OF_MODEL = {"vm", "model"}
_FORCE = re.compile(r"kN|(?i:resistance|thrust|\b(rt|rts)\b)")


def tables_in(content: bytes) -> Iterator[Rows]:
    """Each sheet that is small enough to be a curve or a scatter table."""
    small = [grid for grid in grids_in(content) if 0 < grid.height * len(grid.columns) <= _MOST_CELLS]
    if not small:
        raise InputError(f"It has no table of 1 to {_MOST_CELLS:,} cells. Copy the part that is meant, and paste it.")
    return ([grid.row(row) for row in range(grid.height)] for grid in small)


def pasted_rows(text: str) -> Rows:
    """A spreadsheet parts its cells with tabs; text from a report has spaces or a CSV file's marks."""
    lines = text.strip("\r\n").splitlines()
    if not text.strip():
        raise InputError("The clipboard holds no table. Copy the cells first.")
    if "\t" not in text and (";" in text or not any(" " in line.replace(", ", ",").strip() for line in lines[-1:])):
        return next(tables_in(text.encode("utf-8", "replace")))
    rows = [line.split("\t" if "\t" in text else None) for line in lines]
    width = max(map(len, rows))
    if len(rows) * width > _MOST_CELLS:
        raise InputError(f"The clipboard holds more than {_MOST_CELLS:,} cells. Copy only the table.")
    return [[*row, *[""] * (width - len(row))] for row in rows]


def without_blanks(rows: Rows) -> Rows:
    """Without the rows and columns that are wholly empty."""
    filled = [row for row in rows if any(map(text_of, row))]
    return transposed([column for column in transposed(filled) if any(map(text_of, column))])


def transposed(rows: Rows) -> Rows:
    return list(zip(*rows, strict=True))


def decimal_mark_of(cells: Iterable[Cell], *, thousands: bool) -> str:
    """The mark that the cells prove. Failing that, `thousands` says what the mark in 1,250 or 1.250 is."""
    marks, open_cell = decimal_marks_shown(distinct_texts(cells))
    if len(marks) == 1 or open_cell is None:
        return min(marks, default=".")
    return "," if ("," in open_cell) != thousands else "."


def is_figure(cell: Cell) -> bool:
    return not math.isnan(read_figure(cell, "", ".").value)


def cell_for(value: float) -> str:
    """Text that reads back as this number: never with just three decimals, which could be thousands."""
    text = f"{value:.10g}"
    return text + "0" if len(text.partition(".")[2]) == 3 and "e" not in text else text


def stated_period_kind(rows: Rows) -> PeriodKind | None:
    text = " ".join(text_of(cell) for row in rows for cell in row).lower()
    return next((kind for kind, symbol in _PERIOD_SYMBOLS.items() if re.search(rf"\b{symbol}\b", text)), None)


def scatter_cells(rows: Rows) -> Rows:
    """The table alone, without titles, notes, totals and empty lines. A corner of "Tz \\ Hs" turns it round."""
    rows = without_blanks(rows)
    top = next((at for at, row in enumerate(rows) if any(_centre(cell) is not None for cell in row[1:])), None)
    if top is None:
        return rows
    rows = [row for row in rows[top:] if not _is_total(row[0]) and not _is_note(row)]
    rows = transposed([column for column in transposed(rows) if not _is_total(column[0])])
    turned = rows and "\\" in text_of(rows[0][0]) and _PERIODS_FIRST.match(text_of(rows[0][0]).lower())
    return transposed(rows) if turned else rows


def scatter_in(rows: Rows, period_kind: PeriodKind) -> Scatter:
    """A bin is given by its centre or as a range. An empty share is zero."""
    rows = scatter_cells(rows)
    if len(rows) < 2 or len(rows[0]) < 2:
        raise InputError("A scatter table has periods in its first row, heights in its first column, and shares.")
    if _centre(rows[0][0]) is not None:
        raise InputError("The corner holds a number. Copy the table with its row of periods and column of heights.")
    mark = decimal_mark_of((cell for row in rows for cell in row), thousands=True)
    return Scatter(
        period_kind=period_kind,
        heights_m=_bins([row[0] for row in rows[1:]], "wave height"),
        periods_s=_bins(list(rows[0][1:]), "period"),
        shares=tuple(
            tuple(_share(cell, mark, row[0], period) for cell, period in zip(row[1:], rows[0][1:], strict=True))
            for row in rows[1:]
        ),
    )


def rows_of(scatter: Scatter) -> Rows:
    by_height = zip(scatter.heights_m, scatter.shares, strict=True)
    return [
        ["", *map(cell_for, scatter.periods_s)],
        *([cell_for(height_m), *(cell_for(share) if share else "" for share in row)] for height_m, row in by_height),
    ]


def _is_total(cell: Cell) -> bool:
    return bool(_TOTALS & set(plain_words(text_of(cell))))


def _is_note(row: Sequence[Cell]) -> bool:
    return _centre(row[0]) is None and not any(map(text_of, row[1:]))


def _centre(cell: Cell) -> float | None:
    match = _BIN.fullmatch(text_of(cell).lower())
    ends = [float(end.replace(",", ".")) for end in match.groups() if end] if match else []
    return sum(ends) / len(ends) if ends else None


def _bins(cells: list[Cell], what: str) -> tuple[float, ...]:
    centres: list[float] = []
    for cell in cells:
        centre, text = _centre(cell), text_of(cell)[:40]
        if centre is None:
            found = f'"{text}" is not a {what}' if text else f"Some shares have no {what}"
            raise InputError(f"{found}. Give each bin's centre, as 2.5, or its range, as 2-3.")
        if centre in centres:
            raise InputError(f"The {what} {centre:g} stands twice. Give each bin once.")
        centres.append(centre)
    return tuple(centres)


def _share(cell: Cell, mark: str, height: Cell, period: Cell) -> float:
    figure = read_figure(cell.strip().removesuffix("%") if isinstance(cell, str) else cell, "", mark)
    if figure.unreadable or figure.unit or figure.value < 0:
        place = f"{text_of(height)} m and {text_of(period)} s"
        raise InputError(f'The share at {place} must be a number, zero or more, not "{text_of(cell)[:40]}".')
    return 0.0 if math.isnan(figure.value) else figure.value


@dataclass(frozen=True)
class CurvePoints:
    """By rising speed."""

    speeds_kn: tuple[float, ...]
    powers_kw: tuple[float, ...]
    quantity: CurveQuantity | None
    """None if the table does not say."""
    notes: tuple[str, ...]
    """What was read, and what had to be assumed."""


def curve_in(tables: Iterable[Rows]) -> CurvePoints:
    """The first curve whose headers name it, in columns or in rows; or else a bare table of two columns."""
    trimmed = [without_blanks(rows) for rows in tables]
    candidates = [turned for rows in trimmed for turned in (rows, transposed(rows))]
    for named in (True, False):
        for rows in candidates if named else trimmed:
            start = next((at for at, row in enumerate(rows) if sum(map(is_figure, row)) >= 2), None)
            if start is None:
                continue
            while start and any(map(is_figure, rows[start - 1])):  # a first point with a slip in it is no header
                start -= 1
            above = [row for row in rows[:start] if sum(bool(text_of(cell)) for cell in row) > 1][-2:]
            headers = [" ".join(text_of(row[at]) for row in above).strip() for at in range(len(rows[0]))]
            speeds, powers = _columns(headers)
            if named and speeds and powers:
                return _points(rows[start:], headers, speeds, powers)
            if not named and len(headers) == 2 and not any(map(_FORCE.search, headers)):
                order = [1, 0] if speeds == [1] or powers == [0] else [0, 1]
                return _points(rows[start:], headers, order[:1], order[1:])
    raise InputError(NO_CURVE)


def _columns(headers: Sequence[str]) -> tuple[list[int], list[int]]:
    """Those that may hold the speed and the power, the likeliest first."""
    words = {
        at: set(plain_words(header))
        for at, header in enumerate(headers)
        if not _FORCE.search(header) and not _OF_MODEL & set(plain_words(header)) and "%" not in header
    }
    named = _POWER_WORDS.union(*(each - {"engine", "propeller"} for each in _QUANTITY_WORDS.values()))
    powers = [at for at, own in words.items() if own & named or _unit(headers[at], "power")]
    speeds = [
        at
        for at, own in words.items()
        if at not in powers and not own & {"rpm", "wind"} and (own & _SPEED_WORDS or _unit(headers[at], "speed"))
    ]
    ranks = [CurveQuantity.BRAKE, None, CurveQuantity.DELIVERED, CurveQuantity.EFFECTIVE]
    return speeds, sorted(powers, key=lambda at: ranks.index(_quantity(headers[at])))


def _unit(header: str, measure: str) -> Unit | None:
    # "Ps" before another unit is the shaft power's symbol, not horsepower.
    stated = [unit_words().get(word) for word in (*plain_words(header), *header_words(header))]
    return next((unit for unit in reversed(stated) if unit and unit.measure == measure), None)


def _quantity(header: str) -> CurveQuantity | None:
    words = {*plain_words(header), *plain_words(re.sub(r"(?i)\bp[_ ]", "p", header))}
    return next((quantity for quantity, own in _QUANTITY_WORDS.items() if own & words), None)


def _points(rows: Rows, headers: Sequence[str], speeds: list[int], powers: list[int]) -> CurvePoints:
    speed, power, notes = speeds[0], powers[0], []
    if len(speeds) > 1 or len(powers) > 1:
        notes.append(f'Of several columns, "{headers[speed]}" and "{headers[power]}" were read.')
    pairs = [(row[speed], row[power]) for row in rows]
    whole = [pair for pair in pairs if all(map(is_figure, pair))]
    for pair in pairs:
        if pair not in whole and any(map(is_figure, pair)):
            if is_figure(pair[0]):
                raise InputError(f'The power at {text_of(pair[0])} must be a number, not "{text_of(pair[1])[:40]}".')
            raise InputError(f'The speed for {text_of(pair[1])} must be a number, not "{text_of(pair[0])[:40]}".')
    if not whole:
        raise InputError(NO_CURVE)
    speeds_kn = _values([pair[0] for pair in whole], headers[speed], "speed", notes)
    powers_kw = _values([pair[1] for pair in whole], headers[power], "power", notes)
    points = sorted({point for point in zip(speeds_kn, powers_kw, strict=True) if point != (0, 0)})
    return CurvePoints(
        tuple(speed_kn for speed_kn, _ in points),
        tuple(power_kw for _, power_kw in points),
        _quantity(headers[power]),
        tuple(dict.fromkeys(notes)),
    )


def _values(cells: list[Cell], header: str, measure: str, notes: list[str]) -> list[float]:
    stated = _unit(header, measure)
    mark = decimal_mark_of(cells, thousands=measure == "power" and (stated is None or stated.key != "mw"))
    values = []
    for cell in cells:
        figure = read_figure(cell, "", mark)
        unit = figure.unit or stated
        if math.isnan(figure.value) or (unit and unit.measure != measure):
            raise InputError(f'"{text_of(cell)[:40]}" is not a {measure}.')
        if unit is None:
            notes.append(f"The {measure} states no unit and was read as {'kW' if measure == 'power' else 'knots'}.")
        elif unit.factor != 1:
            notes.append(unit.doubt or f"The {measure} was converted from {unit.label}.")
        values.append(round(figure.value * (unit.factor if unit else 1), 6))
    return values
