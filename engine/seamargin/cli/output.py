"""The three forms of a command's answer: aligned text, one JSON object, and a workbook."""

import argparse
import json
import sys
import textwrap
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Any, TypeAlias

from seamargin.charts.cells import cell_line, has_estimates, is_numeric, is_unknown, one_line
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.files.plain_data import Records, plain
from seamargin.inputs.errors import InputError

_PAGE_WIDTH = 120
_NARROWEST_WRAP = 36
_NARROWEST_LABEL = 10
_ITEMS_AT_ONCE = 2000
_GAP = "  "
_ESTIMATE_MARK = "*"
Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


@dataclass
class _TextColumn:
    label: str
    unit: str
    cells: list[str]
    numeric: bool
    width: int

    def heading(self) -> list[str]:
        return _wrapped(self.label, self.width)

    def padded(self, text: str) -> str:
        space = " " * (self.width - _width(text))
        return space + text if self.numeric else text + space


def table_text(table: Table) -> str:
    columns = [_text_column(column) for column in table.columns]
    _fit_to_page(columns)
    lines = [one_line(table.title), ""] if table.title else []
    if columns:
        lines += _head(columns)
    for row in range(len(table)):
        wrapped = [_wrapped(column.cells[row], column.width) for column in columns]
        lines += [_line(columns, parts) for parts in zip_longest(*wrapped, fillvalue="")]
    notes = [f"{_ESTIMATE_MARK} An estimate."] if has_estimates(table) else []
    for paragraph in table.note.splitlines():
        notes += _wrapped(one_line(paragraph), _PAGE_WIDTH)
    return "\n".join([*lines, "", *notes] if notes else lines)


def _text_column(column: Column) -> _TextColumn:
    numeric = is_numeric(column)
    cells = [cell_line(column, row) for row in range(len(column.values))]
    marked = [column.is_estimate(row) and not is_unknown(value) for row, value in enumerate(column.values)]
    if any(marked):
        blank = " " if numeric else ""  # keeps the digits in line
        cells = [cell + (_ESTIMATE_MARK if mark else blank) for cell, mark in zip(cells, marked, strict=True)]
    label, unit = one_line(column.label), one_line(column.unit)
    width = max(1, *map(_width, [unit, *cells]))
    label_lines = textwrap.wrap(label, max(width, _NARROWEST_LABEL), break_long_words=False)
    return _TextColumn(label, unit, cells, numeric, max([width, *map(_width, label_lines)]))


def _fit_to_page(columns: list[_TextColumn]) -> None:
    """Narrows the widest text until the table fits. Numbers are never broken, so it may stay wider."""
    texts = [column for column in columns if not column.numeric]
    for column in texts:
        column.width = min(column.width, _PAGE_WIDTH)
    excess = sum(column.width + len(_GAP) for column in columns) - len(_GAP) - _PAGE_WIDTH
    for _ in range(excess if texts else 0):
        widest = max(texts, key=lambda column: column.width)
        if widest.width <= _NARROWEST_WRAP:
            break
        widest.width -= 1


def _head(columns: list[_TextColumn]) -> list[str]:
    upwards = zip_longest(*(reversed(column.heading()) for column in columns), fillvalue="")
    lines = [_line(columns, parts) for parts in upwards][::-1]
    if any(column.unit for column in columns):
        lines.append(_line(columns, tuple(column.unit for column in columns)))
    return [*lines, _GAP.join("-" * column.width for column in columns)]


def _line(columns: list[_TextColumn], parts: tuple[str, ...]) -> str:
    return _GAP.join(column.padded(part) for column, part in zip(columns, parts, strict=True)).rstrip()


def _wrapped(text: str, width: int) -> list[str]:
    if _width(text) <= width:
        return [text]
    # textwrap counts characters, and some take two places.
    for characters in range(width, 0, -1):
        lines = textwrap.wrap(text, characters)
        if all(_width(line) <= width for line in lines):
            break
    return lines


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(character) in "WF" else 1
        for character in text
        if unicodedata.category(character) not in ("Mn", "Me", "Cf")
    )


@dataclass(frozen=True)
class Answer:
    """Each form is made only if it is asked for."""

    tables: Callable[[], Sequence[Table]]
    data: Callable[[], dict[str, Any]]
    sheets: Callable[[], Sequence[Sheet]] | None = None
    """By default, a sheet for each table."""
    exit_code: int = 0


def add_output_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of tables")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE.xlsx", help="also write a workbook")


def check_output(arguments: argparse.Namespace, *inputs: str | Path | None) -> None:
    output: Path | None = arguments.output
    if output is None:
        return
    if output.suffix.lower() != ".xlsx":
        raise InputError(f"The workbook's name must end in .xlsx, which {output} does not.")
    if output.exists() and any(path and Path(path).exists() and output.samefile(path) for path in inputs):
        raise InputError(f"{output} is the file being read. Choose another name, so that it is not overwritten.")


def deliver(answer: Answer, arguments: argparse.Namespace) -> int:
    if arguments.output is not None:
        from seamargin.files.workbook.write import write_workbook  # openpyxl is slow to load

        sheets = answer.sheets() if answer.sheets else [Sheet(table.title, (table,)) for table in answer.tables()]
        write_workbook(arguments.output, sheets)
    if arguments.json:
        sys.stdout.writelines(json_pieces(answer.data()))
    else:
        print("\n\n".join(table_text(table) for table in answer.tables() if len(table)))
    return answer.exit_code


def json_pieces(data: dict[str, Any]) -> Iterator[str]:
    """One line of JSON. A long list goes a part at a time, so that a large fleet is never held twice."""

    def text(value: object) -> str:
        return json.dumps(plain(value), allow_nan=False)

    yield "{"
    for place, (key, value) in enumerate(data.items()):
        yield f"{', ' * (place > 0)}{text(key)}: "
        if isinstance(value, list | Records) and len(value) > _ITEMS_AT_ONCE:
            for start in range(0, len(value), _ITEMS_AT_ONCE):
                yield (", " if start else "[") + text(value[start : start + _ITEMS_AT_ONCE])[1:-1]
            yield "]"
        else:
            yield text(value)
    yield "}\n"
