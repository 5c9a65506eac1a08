"""Which rows below the header are ships, and which are totals, notes or another table."""

import math
import re
from collections.abc import Sequence

import numpy as np

from seamargin.bundled import table
from seamargin.files.sheets.figures import read_figure
from seamargin.files.sheets.grid import Cell, Grid, distinct_texts, text_of
from seamargin.files.sheets.header_rows import fields_named, numbers_the_columns
from seamargin.files.sheets.headers import meanings_of
from seamargin.files.sheets.kinds import ship_kind
from seamargin.files.sheets.understanding import Column
from seamargin.files.sheets.words import fold, is_blank, plain_words, vocabulary, word_list
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import SHIP_FIELDS, Problem
from seamargin.units import Mask

ANOTHER_TABLE = "Another table starts here and was not read. Give it its own sheet."
_STARTS_AS_FIGURE = re.compile(r"\W*(?:[a-zA-Z]{1,6}\W*)?\d")
_NAME_LIKE = re.compile(r"\s*(?:[=+@]|\w+ \d{1,2}\s*$)")  # "Total 2", or a name that looks like a formula
_BESIDE_SUMMARY = frozenset({"fleet", "all", "weighted", "grand", "overall", "sample", "standard", "dev", "sub"})
_LONGEST_NAME_WORDS = 4
_LAST_ROWS_CHECKED = 3
_ROWS_WITH_LABELS = 50


def find_ship_rows(grid: Grid, header_rows: range, columns: Sequence[Column]) -> tuple[list[int], list[Problem]]:
    fields = {column.field: column.index for column in columns if column.field}
    numeric = {field: index for field, index in fields.items() if isinstance(SHIP_FIELDS[field], Number)}
    start = header_rows.stop
    figures = np.zeros(grid.height - start, dtype=int)
    for index in numeric.values():
        figures += _figure_flags(grid.columns[index][start:])
    usual = float(np.median(figures[figures > 0])) if figures.any() else 0
    summaries = _summary_rows(grid, start, fields)
    explaining = _explaining_rows(grid, start, fields, numeric)
    figures[[row - start for row in explaining]] = 0
    headers = [_words(grid.row(row)) for row in header_rows]

    ships: list[int] = []
    doubts = []
    last_full = max(
        (start + at for at in np.flatnonzero(2 * figures > usual).tolist() if start + at not in summaries), default=0
    )
    for row, count in enumerate(figures.tolist(), start):
        if row in explaining:
            if _has_figures(cells := grid.row(row), numeric) and not numbers_the_columns(cells):
                message = f'"{_first_text(cells)[:60]}" was taken for a row that explains the columns, not a ship.'
                doubts.append(Problem(row + 1, None, f"{message} If it is one, give its type or IMO number."))
            continue
        if row in summaries:
            if "ship_type" in fields and ship_kind(text_of(grid.columns[fields["ship_type"]][row])):
                doubts.append(Problem(row + 1, None, "It was taken for a total or an average, not a ship."))
            continue
        if count and (2 * count > usual or row < last_full):
            ships.append(row)
            continue
        cells = grid.row(row)
        if not any(cells) or not (words := _words(cells)) or words in headers:
            continue
        if not count and fields_named(cells) >= min(3, len(fields)):
            doubts.append(Problem(row + 1, None, ANOTHER_TABLE))
            break
        follows_ship = row == (ships[-1] + 1 if ships else start)
        scrap = (
            not count
            and not _is_identified(cells, fields)
            and any(_is_header_word(cells[at]) for at in numeric.values())
        )
        if not scrap and _is_sparse_ship(cells, fields, within_table=follows_ship or row < last_full):
            ships.append(row)
        elif count or not _is_note(cells):
            shown = _first_text(cells)
            doubts.append(Problem(row + 1, None, f'"{shown[:60]}" was taken for a heading or a note, not a ship.'))
    for _ in range(_LAST_ROWS_CHECKED):
        if len(ships) > 2 and _is_unlabelled_summary(grid, ships, fields, numeric):
            doubts.append(Problem(ships.pop() + 1, None, "It has no name and sums up the rows above: not a ship."))
    return ships, doubts


def _explaining_rows(grid: Grid, start: int, fields: dict[str, int], numeric: dict[str, int]) -> set[int]:
    """Rows of the columns' numbers, and those labelled "Unit" or "Description", as a list of parameters has them."""
    rows, labels = set(), frozenset(map(fold, table("sheet_layout")["no_ship"]["labels"].split()))
    for index in {0, fields.get("name", 0)}:
        cells = grid.columns[index][start : start + _ROWS_WITH_LABELS]
        rows |= {row for row, cell in enumerate(cells, start) if fold(text_of(cell)) in labels}
    rows = {row for row in rows if not (_is_identified(grid.row(row), fields) or _is_named(grid.row(row), numeric))}
    # Only a row with a column's own number in it need be looked at, and a size is seldom so small.
    index = next(
        (numeric[name] for name in ("deadweight_t", "gross_tonnage", "power_kw") if name in numeric),
        max(numeric.values()),
    )
    near = range(max(index - 6, 1), index + 5)
    own = {*map(float, near), *(form.format(each) for each in near for form in ("{}", "({})", "[{}]"))}
    found = (row for row, cell in enumerate(grid.columns[index][start:], start) if cell in own)
    return rows | {row for row in found if numbers_the_columns(grid.row(row))}


def _is_named(cells: Sequence[Cell], numeric: dict[str, int]) -> bool:
    """A ship may be called Max."""
    return fold(_first_text(cells)) in ("max", "source") and _has_figures(cells, numeric)


def _has_figures(cells: Sequence[Cell], numeric: dict[str, int]) -> bool:
    return any(read_figure(cells[at], field, ".").value > 0 for field, at in numeric.items())


def _first_text(cells: Sequence[Cell]) -> str:
    return next(text for cell in cells if (text := text_of(cell)))


def _is_header_word(cell: Cell) -> bool:
    return not is_blank(text := text_of(cell)) and bool(meanings_of(text) - {"filler"})


def _figure_flags(cells: Sequence[Cell]) -> Mask:
    words = {text for text in distinct_texts(cells) if not text[:1].isdigit() and not _STARTS_AS_FIGURE.match(text)}
    return np.array([cell not in words for cell in cells] if words else np.ones(len(cells)), dtype=bool)


def _words(cells: Sequence[Cell]) -> list[str]:
    return [word for cell in cells if not is_blank(text := text_of(cell)) for word in plain_words(text)]


def _summary_rows(grid: Grid, start: int, fields: dict[str, int]) -> set[int]:
    """The rows labelled "Total", "Fleet average" or the like. A ship named "Total Energy" is not one."""
    rows = set()
    first = next(index for index, cells in enumerate(grid.columns) if any(cell != "" for cell in cells[start - 1 :]))
    for index in {first, *(fields[field] for field in ("name", "ship_type", "imo") if field in fields)}:
        cells = grid.columns[index][start:]
        texts = distinct_texts(cells)
        # One pass over the whole column spares looking at each name.
        if met := word_list("summary").intersection(plain_words(" ".join(texts))):
            holds_one = re.compile("|".join(met)).search
            labels = {text for text in texts if holds_one(fold(text)) and _is_summary_label(text)}
            labelled = (row for row, cell in enumerate(cells, start) if cell in labels)
            # Beside a name, "Total" is an owner.
            names = grid.columns[fields["name"]] if fields.get("name", index) != index else None
            rows |= {row for row in labelled if not names or not _is_name(text_of(names[row]))}
    return {row for row in rows if not _is_identified(grid.row(row), fields)}


def _is_name(text: str) -> bool:
    """Whether a cell could be a ship's name, unlike "" or "12 ships"."""
    return any(word.isalpha() and "ship" not in vocabulary().get(word, ()) for word in plain_words(text))


def _is_summary_label(text: str) -> bool:
    words = [word for word in plain_words(text) if not word.isdigit()]
    summary = word_list("summary")
    if summary.isdisjoint(words) or _NAME_LIKE.match(text):
        return False
    rest = [word for word in words if word not in summary and word not in _BESIDE_SUMMARY]
    of_a_type = len(rest) <= 2 and (kind := ship_kind(" ".join(rest))) is not None and kind.key is not None
    return (
        text.rstrip().endswith(":") or of_a_type or all(vocabulary().get(w, {""}) <= {"filler", "ship"} for w in rest)
    )


def _is_identified(cells: Sequence[Cell], fields: dict[str, int]) -> bool:
    """Whether a row has an IMO number, or a type beside a name, neither of them the label of a total."""
    texts = {field: text_of(cells[fields[field]]) for field in ("name", "ship_type") if field in fields}
    if len(texts) == 2 and texts["name"] and ship_kind(texts["ship_type"]):
        labelled = plain_words(texts["name"]) not in (["max"], ["media"]) and _is_summary_label(texts["name"])
        if not labelled and not _is_summary_label(texts["ship_type"]):
            return True
    return "imo" in fields and 1e6 <= read_figure(cells[fields["imo"]], "imo", ".").value < 1e7 and any(texts.values())


def _is_note(cells: Sequence[Cell]) -> bool:
    text = _first_text(cells)
    words = plain_words(text)
    return (
        len(words) > _LONGEST_NAME_WORDS
        or bool(re.search(r"^[*#(©]|^\d\)|[:：。]|[a-z]{3}\.$", text))
        or not word_list("note").isdisjoint(words)
    )


def _is_sparse_ship(cells: Sequence[Cell], fields: dict[str, int], *, within_table: bool) -> bool:
    """Whether a row with few figures or none is a ship all the same."""
    if _is_identified(cells, fields):
        return True
    filled = [index for index in fields.values() if text_of(cells[index])]
    if not within_table or not filled:
        return False
    if len(filled) > 1:
        return len(filled) > 2 or not _is_note(cells)
    text = text_of(cells[filled[0]])
    return filled[0] == fields.get("name") and not _is_note(cells) and not ship_kind(text)


def _is_unlabelled_summary(grid: Grid, ships: list[int], fields: dict[str, int], numeric: dict[str, int]) -> bool:
    """Whether the last row has no name, unlike the first, and holds only sums or means of those above."""
    labels = [grid.columns[fields[field]] for field in ("name", "ship_type", "imo") if field in fields]
    if any(text_of(cells[ships[-1]]) for cells in labels) or not any(text_of(cells[ships[0]]) for cells in labels):
        return False
    named = [row for row in ships if any(cells[row] != "" for cells in labels)]
    verdicts = []
    for field, index in numeric.items():
        cells = grid.columns[index]
        if text_of(cells[ships[-1]]):
            verdicts.append(any(_sums_up(cells, named, ships[-1], field, mark) for mark in ".,"))
    return bool(verdicts) and all(verdicts)


def _sums_up(cells: Sequence[Cell], rows: list[int], last_row: int, field: str, decimal_mark: str) -> bool:
    last = read_figure(cells[last_row], field, decimal_mark).value
    above = [value for row in rows if not math.isnan(value := read_figure(cells[row], field, decimal_mark).value)]
    return any(math.isclose(last, sum(above) / count, rel_tol=0.005) for count in (1, len(above) or 1))
