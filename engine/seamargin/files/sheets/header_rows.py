"""Where a table's header is, and what it says above each column."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice, pairwise

from seamargin.files.sheets.grid import Cell, Grid, column_letters, text_of
from seamargin.files.sheets.headers import Heading, header_matches, heading_matches, meanings_of
from seamargin.files.sheets.words import header_words, is_blank, plain_words, unit_words, vocabulary

SEARCHED_ROWS = 200
FEWEST_FIELDS = 2
_MOST_ROWS_BELOW, _MOST_ROWS_TO_UNITS = 2, 5
_FIGURE = re.compile(r"\s*[-+]?\d[\d.,\s]*")


def fields_named(cells: Sequence[Cell]) -> int:
    """How many different fields the cells of a row could head."""
    found = (header_matches(cell) for cell in set(cells) if isinstance(cell, str) and not _FIGURE.fullmatch(cell))
    return len({max(matches, key=lambda match: match.score).field for matches in found if matches})


def header_candidates(grid: Grid) -> list[int]:
    """The rows that name several fields, the likeliest first."""
    filled = (row for row in range(grid.height) if any(column[row] != "" for column in grid.columns))
    counts: dict[int, int] = {}
    for row in islice(filled, SEARCHED_ROWS):
        cells = grid.row(row)
        if 2 * sum(map(_is_figure, cells)) <= sum(cell != "" for cell in cells) or not counts:
            counts[row] = fields_named(cells)
    return sorted((row for row in counts if counts[row] >= FEWEST_FIELDS), key=lambda row: -counts[row])


def header_block(grid: Grid, main_row: int) -> tuple[range, list[Heading]]:
    """The header's rows, from a row of groups above to a row of units below, and each column's heading."""
    last = main_row
    while last + 1 < min(grid.height, main_row + 1 + _MOST_ROWS_BELOW) and _continues(grid, main_row, last + 1):
        last += 1
    read = list(range(main_row + 1, last + 1))
    if (units_row := _units_further_down(grid, main_row, last + 1)) is not None:
        read, last = [*read, units_row], units_row
    first = main_row - 1 if main_row and _has_groups(grid, main_row - 1) else main_row
    headings = []
    for column, cells in enumerate(grid.columns):
        below = [text for row in read if not is_blank(text := text_of(cells[row]))]
        if column == 0 and cells[main_row] != "":  # there "Unit" labels the row, and is no part of the header
            below = [text for text in below if text.casefold() not in ("unit", "units")]
        unit = " ".join(text for text in below if _is_unit(text))
        parts = [text_of(cells[main_row]), *(text for text in below if not _is_unit(text))]
        text = " ".join(part for part in parts if part)
        if plain_words(unit) == plain_words(text)[1:][-1:]:
            unit = ""  # or "Lpp (m)" over "m" would spell mm
        group, surely = "", False
        if below and not parts[0]:
            group, surely = _group_over(grid, main_row, column, reach=True)
        if not group and first < main_row:
            group, surely = _group_over(grid, first, column, reach=bool(text))
        headings.append(Heading(text, unit, group, surely))
    return range(first, last + 1), headings


def column_labels(headings: Sequence[Heading]) -> list[str]:
    """Each header as written, with only as much of its group and unit as tells it from the others."""
    labels = []
    repeats = Counter(heading.text for heading in headings)
    for heading in headings:
        fields = {match.field for match in heading_matches(heading)}
        unclear = repeats[heading.text] > 1 or not heading.text
        label = heading.text
        if unclear or not fields <= {match.field for match in header_matches(heading.text)}:
            label = f"{heading.group} {label}".strip()
        if heading.unit and (unclear or not fields):
            label = f"{label} ({heading.unit.strip('()[]')})".strip()
        labels.append(label)
    unique: dict[str, None] = {}
    for column, label in enumerate(labels):
        label = label or f"Column {column_letters(column)}"
        while label in unique:
            label += f" (column {column_letters(column)})"
        unique[label] = None
    return list(unique)


def _is_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_FIGURE.fullmatch(cell))


def _is_unit(text: str) -> bool:
    meanings = meanings_of(text) - {"filler"}
    return text[0] in "([" or (bool(meanings) and all(m.startswith("unit_") or m == "other" for m in meanings))


def _continues(grid: Grid, main_row: int, row: int) -> bool:
    """Whether a row holds units or the header's second line, and not the first ship."""
    cells = [cell for cell in grid.row(row) if not is_blank(text_of(cell))]
    if not cells or any(map(_is_figure, cells)) or grid.row(row) == grid.row(main_row):
        return False
    texts = [text_of(cell)[:200] for cell in cells]
    known = sum(all(word in vocabulary() for word in header_words(text)) for text in texts)
    units = sum(unit_words().keys() >= set(header_words(text)) for text in texts)
    # One known word alone, such as "Sea Power", is as likely a ship's name.
    return (2 * known > len(texts) and (known > 1 or units > 0)) or units > 2


def _units_further_down(grid: Grid, main_row: int, start: int) -> int | None:
    """A row of units under rows that hold no ship: empty, dashes, another language or the columns' numbers."""
    for row in range(start, min(grid.height, main_row + 1 + _MOST_ROWS_TO_UNITS)):
        cells = [cell for cell in grid.row(row) if not is_blank(text_of(cell))]
        if numbers_the_columns(cells):
            continue
        if any(map(_is_figure, cells)):
            return None
        if len(cells) > 1 and 3 * sum(_is_unit(text_of(cell)[:200]) for cell in cells) > 2 * len(cells):
            return row
    return None


def numbers_the_columns(cells: Sequence[Cell]) -> bool:
    """Such as 1, 2, 3, or (1), (2), (3)."""
    texts = [text.strip("()[].-") for cell in cells if (text := text_of(cell))]
    numbers = [int(text) for text in texts if text.isascii() and text.isdigit() and len(text) < 4]
    rising = all(0 < after - before < 3 for before, after in pairwise(numbers))
    return len(numbers) >= max(3, len(texts) - 2) and numbers[0] <= 3 and rising


def _has_groups(grid: Grid, row: int) -> bool:
    """Whether the row above the header groups its columns, and is not a title."""
    filled = [column for column, cell in enumerate(grid.row(row)) if text_of(cell)]
    if not filled or any(_is_figure(grid.columns[column][row]) for column in filled):
        return False
    first_headed = next((column for column, cell in enumerate(grid.row(row + 1)) if text_of(cell)), len(grid.columns))
    texts = [text_of(grid.columns[column][row]) for column in filled]
    return filled[-1] > first_headed and not any(":" in text or len(text.split()) > 6 for text in texts)


def _group_over(grid: Grid, row: int, column: int, *, reach: bool) -> tuple[str, bool]:
    """The text of the cell that stands over a column, and whether it surely does."""
    if own := text_of(grid.columns[column][row]):
        return own, True
    spans = [(left, right) for (top, left), (_, right) in grid.merged if top == row and left < right]
    if spans:
        return next((text_of(grid.columns[left][row]) for left, right in spans if left <= column <= right), ""), True
    # Text files lose their merges: the nearest cell to the left may have reached this far.
    to_left = (text_of(cells[row]) for cells in reversed(grid.columns[:column]))
    return next(filter(None, to_left), "") if reach else "", False
