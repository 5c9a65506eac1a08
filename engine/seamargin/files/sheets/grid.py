"""The cells of one sheet, whatever file they came from, and the limits of size."""

import datetime
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Problem

Cell = str | float | bool | datetime.date | datetime.time | datetime.timedelta
"""An empty cell is the empty string."""

Merged = tuple[tuple[int, int], tuple[int, int]]
"""The row and column of a merged range's first and last cell."""

MAX_ROWS = 1_048_576
MAX_CELLS = 50_000_000
MAX_FILE_BYTES = 500_000_000
MAX_UNPACKED_BYTES = 3_000_000_000
_WIDEST = 16_384

_INVISIBLE = re.compile("[\0-\x08\x0e-\x1b\x7f\u200b\ufeff]")


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells by column. Rows and columns count from 0, at the sheet's A1."""

    name: str | None
    """The sheet's name in its workbook; None for a text file."""
    columns: tuple[Sequence[Cell], ...]
    merged: tuple[Merged, ...] = ()
    comma_separated: bool = False
    encoding: str | None = None
    """None for a workbook."""
    doubts: tuple[Problem, ...] = ()
    """What had to be guessed to get the cells."""
    faults: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """By row and column, why a cell that is not empty in the workbook has no value."""

    @staticmethod
    def columns_of(rows: Sequence[Sequence[Cell]]) -> tuple[Sequence[Cell], ...]:
        width = max(map(len, rows), default=0)
        check_size(len(rows), width)
        flat: list[Cell] = []
        for row in rows:
            flat += row if len(row) == width else [*row, *[""] * (width - len(row))]
        return tuple(flat[column::width] for column in range(width))

    @property
    def height(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    def row(self, index: int) -> list[Cell]:
        return [column[index] for column in self.columns]

    def cells(self, column: int, rows: Sequence[int]) -> list[Cell]:
        """Some cells of a column, in rising rows. A cell merged down over several rows counts in each."""
        cells = self.columns[column]
        if spans := [(top, bottom) for (top, left), (bottom, _) in self.merged if left == column and bottom > top]:
            cells = list(cells)
            for top, bottom in spans:
                cells[top : bottom + 1] = cells[top : top + 1] * len(cells[top : bottom + 1])
        if rows and rows[-1] - rows[0] + 1 == len(rows):
            return list(cells[rows[0] : rows[-1] + 1])
        return [cells[row] for row in rows]

    def transposed(self) -> Self:
        if self.height > _WIDEST:
            raise InputError(f"A sheet of more than {_WIDEST:,} rows cannot have its ships in columns.")
        merged = tuple(((left, top), (right, bottom)) for (top, left), (bottom, right) in self.merged)
        return type(self)(
            self.name,
            tuple(zip(*self.columns, strict=True)),
            merged,
            encoding=self.encoding,
            doubts=self.doubts,
            faults={at[::-1]: fault for at, fault in self.faults.items()},
        )


def check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or rows * columns > MAX_CELLS:
        raise InputError(
            f"The sheet spans {rows:,} rows and {columns:,} columns; the limits are {MAX_ROWS:,} rows and "
            f"{MAX_CELLS:,} cells. Split it, or delete stray cells far outside the table."
        )


def text_of(cell: Cell) -> str:
    """A cell as a person would write it, on one line."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = str(cell)
    return " ".join((text if text.isprintable() else _INVISIBLE.sub("", text)).split())


def distinct_texts(cells: Iterable[Cell]) -> list[str]:
    """The cells that are text, each once, in their order."""
    return list(dict.fromkeys([cell for cell in cells if type(cell) is str]))


def column_letters(index: int) -> str:
    """A, B, ... Z, AA, as a spreadsheet names its columns."""
    leading, last = divmod(index, 26)
    return (column_letters(leading - 1) if leading else "") + chr(ord("A") + last)
