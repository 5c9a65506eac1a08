"""From a workbook, a web page, a text file or a DataFrame to its grids. Content decides the format, never the name."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from html.parser import HTMLParser
from itertools import groupby
from numbers import Real
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import numpy as np

from seamargin.files.sheets.delimited import decode, delimited_grid
from seamargin.files.sheets.grid import MAX_CELLS, MAX_FILE_BYTES, MAX_UNPACKED_BYTES, Cell, Grid, Merged, check_size
from seamargin.files.sheets.header_rows import SEARCHED_ROWS, header_candidates
from seamargin.files.sheets.workbook_xml import column_number, with_markings, without_durations
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Problem

if TYPE_CHECKING:
    from pandas import DataFrame

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "The workbook is encrypted with a password. Save a copy without one."
# The record FILEPASS, after the workbook's opening record and an optional WRITEPROT ([MS-XLS] 2.1.7.20.3).
_XLS_PASSWORD = re.compile(rb"\x09\x08\x10\x00\x00\x06\x05\x00.{12}(?:\x86\x00\x00\x00)?\x2f\x00", re.DOTALL)
_ODS_MANIFEST = "META-INF/manifest.xml"
_DECLARED_END = re.compile(rb'<(?:\w+:)?dimension ref="\w+:([A-Z]+)(\d+)"')
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]+)(\d+)"[^>/]*>(?!</)')
_NO_HEADER = re.compile(r"Unnamed: \d+(_level_\d+)?")  # what pandas calls an empty header cell


def is_markup(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<(\w+:)?table\b", text, re.IGNORECASE))


def markup_grids(text: str, doubts: tuple[Problem, ...]) -> list[Grid]:
    parser = _TableParser()
    parser.feed(text)
    parser.close()
    return [Grid(None, Grid.columns_of(table.rows), tuple(table.merged), doubts=doubts) for table in parser.tables]


class _Table:
    def __init__(self) -> None:
        self.rows: list[list[Cell]] = []
        self.merged: list[Merged] = []
        self.in_cell = False
        self._covered_to_row: dict[int, int] = {}

    def start_cell(self, first_column: int, more_columns: int, more_rows: int) -> None:
        row, column = len(self.rows) - 1, max(len(self.rows[-1]), first_column)
        while self._covered_to_row.get(column, -1) >= row:
            column += 1
        check_size(row + 1, column + more_columns + 1)
        self.rows[-1] += [""] * (column + 1 - len(self.rows[-1]))
        if more_columns or more_rows:
            self.merged.append(((row, column), (row + more_rows, column + more_columns)))
            self._covered_to_row.update(dict.fromkeys(range(column, column + more_columns + 1), row + more_rows))
        self.in_cell = True


class _TableParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif self._open and tag in ("tr", "row"):
            self._open[-1].rows.append([])
            self._open[-1].in_cell = False
        elif self._open and self._open[-1].rows and tag in ("td", "th", "cell"):
            counts = {
                name.rpartition(":")[2]: int(value)
                for name, value in attrs
                if value and re.fullmatch(r"\d{1,4}", value)
            }
            self._open[-1].start_cell(
                counts.get("index", 1) - 1,
                max(counts.get("colspan", 1) - 1, counts.get("mergeacross", 0)),
                max(counts.get("rowspan", 1) - 1, counts.get("mergedown", 0)),
            )
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if self._open and tag == "table":
            self._open.pop()
        elif self._open and tag in ("td", "th", "cell"):
            self._open[-1].in_cell = False

    def handle_data(self, data: str) -> None:
        if self._open and self._open[-1].in_cell:
            row = self._open[-1].rows[-1]
            row[-1] = f"{row[-1]}{data}"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


def workbook_grids(content: bytes, sheet: str | None) -> Iterator[Grid]:
    """The named sheet, or else every visible one, and the hidden ones if those name no ships' particulars."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with _refusing_damage():
        if content.startswith(_ZIP):
            _check_archive(content)
        elif "EncryptedPackage".encode("utf-16-le") in content or _XLS_PASSWORD.search(content):
            raise InputError(_ENCRYPTED)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = [entry for entry in workbook.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]

    def cells_of(book: CalamineWorkbook, name: str) -> Grid:
        cells = book.get_sheet_by_name(name)
        last_row, last_column = cells.end or (0, 0)
        check_size(last_row + 1, last_column + 1)
        return Grid(
            name, Grid.columns_of(cells.to_python(skip_empty_area=False)), tuple(cells.merged_cell_ranges or ())
        )

    def read(name: str) -> Grid:
        with _refusing_damage():
            if not content.startswith(_ZIP):
                return cells_of(workbook, name)
            try:
                grid = cells_of(workbook, name)
            except (InputError, KeyboardInterrupt, SystemExit):
                raise
            except BaseException:  # a panic of the Rust reader, as at a duration that is too long
                grid = cells_of(CalamineWorkbook.from_filelike(io.BytesIO(without_durations(content))), name)
            return with_markings(grid, content)

    if sheet is not None:
        yield read(_sheet_named(sheet, [entry.name for entry in sheets]))
        return
    hidden, headed = [entry.name for entry in sheets if entry.visible != SheetVisibleEnum.Visible], False
    for grid in (read(entry.name) for entry in sheets if entry.name not in hidden):
        headed = headed or not hidden or bool(header_candidates(grid))
        headed = headed or (grid.height <= SEARCHED_ROWS and bool(header_candidates(grid.transposed())))
        yield grid
    for grid in map(read, [] if headed else hidden):
        yield replace(grid, doubts=(Problem(None, None, f'The sheet "{grid.name}" is hidden.'), *grid.doubts))


def _sheet_named(wanted: str, names: list[str]) -> str:
    alike = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    if not alike:
        listed = ", ".join(f'"{name}"' for name in names)
        raise InputError(f'It has no sheet "{wanted}". Its sheets are {listed}.')
    return wanted if wanted in alike else alike[0]


@contextmanager
def _refusing_damage() -> Iterator[None]:
    from python_calamine import PasswordError

    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(_ENCRYPTED) from None
    except BaseException as error:  # A panic of the Rust reader is no Exception.
        raise InputError(
            f"It is damaged, or not a workbook ({str(error)[:120]}). Open it in Excel and save it again."
        ) from error


def _check_archive(content: bytes) -> None:
    """Refuse what is too large in time: the reader takes memory for every cell of a sheet's rectangle."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if any(member.flag_bits & 1 for member in archive.infolist()):
            raise InputError(_ENCRYPTED)
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"It unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**9} GB. Split it.")
        for name in archive.namelist():
            if name == _ODS_MANIFEST and b"encryption-data" in archive.read(name):
                raise InputError(_ENCRYPTED)
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                with archive.open(name) as part:
                    _check_extent(part)


def _check_extent(part: IO[bytes]) -> None:
    chunk = part.read(4096)
    declared = _DECLARED_END.search(chunk)
    if not declared or int(declared[2]) * column_number(declared[1]) <= MAX_CELLS:
        return
    # The declared size counts cells that are only formatted, so look for those that hold something.
    rows = columns = 0
    while chunk:
        if cells := _FILLED_CELL.findall(chunk):
            rows = max(rows, int(cells[-1][1]))
            columns = max(columns, *map(column_number, {letters for letters, _ in cells}))
            check_size(rows, columns)
        more = part.read(1 << 22)
        chunk = more and chunk[-200:] + more


def frame_grid(frame: "DataFrame") -> Grid:
    """The sheet that would hold the frame: a row for each level of its header, and its index first."""
    from pandas import RangeIndex, isna
    from pandas.api.types import is_numeric_dtype

    depth = frame.columns.nlevels
    check_size(depth + len(frame), frame.shape[1])
    listed: list[tuple[Any, Any]] = [(header if depth > 1 else (header,), column) for header, column in frame.items()]
    for level in reversed(range(frame.index.nlevels)):
        index = frame.index.get_level_values(level)
        # Unnamed numbers only count the rows; unnamed words may be the ships' names.
        if not is_numeric_dtype(index) if index.name is None else index.name not in list(frame.columns):
            name = index.name if isinstance(index.name, tuple) else (index.name,)
            listed.insert(0, ((*name, *[None] * depth)[:depth], index.to_series()))
    if isinstance(frame.columns, RangeIndex):
        depth = 0  # It was read with no header, which is then among its rows.
    columns = []
    for header, column in listed:
        parts = [None if _NO_HEADER.fullmatch(str(part)) else part for part in header[:depth]]
        values = np.fromiter([*parts, *column.tolist()], object)
        columns.append(["" if gap else _cell(value) for value, gap in zip(values, isna(values), strict=True)])
    merged = []
    for row in range(depth - 1):
        for group, spanned in groupby(range(len(columns)), [cells[row] for cells in columns].__getitem__):
            first, *others = spanned
            if group and others:
                merged.append(((row, first), (row, others[-1])))
                for at in others:
                    columns[at][row] = ""
    return Grid(None, tuple(columns), tuple(merged))


def _cell(value: object) -> Cell:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, float | Real | Decimal):
        return float(value)
    return value if isinstance(value, datetime.date | datetime.time | datetime.timedelta) else str(value)


def file_content(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError("It is a folder. Choose the sheet inside it.")
        with path.open("rb") as file:
            too_large = path.stat().st_size > MAX_FILE_BYTES
            content = b"" if too_large else file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("There is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"{error.strerror}. Check that you may read it and that no program locks it.") from None
    if too_large or len(content) > MAX_FILE_BYTES:
        raise InputError(f"It is larger than the limit of {MAX_FILE_BYTES // 10**6} MB. Split it.")
    return content


def grids_in(content: bytes, sheet: str | None = None, *, encoding: str | None = None) -> Iterator[Grid]:
    """The named sheet of a workbook, or else each sheet in turn. A text file has no names, so `sheet` is ignored."""
    if is_workbook(content):
        yield from workbook_grids(content, sheet)
        return
    text, encoding, doubts = decode(content, encoding)
    if not text.strip():
        raise InputError("The file is empty.")
    for grid in markup_grids(text, doubts) if is_markup(text) else [delimited_grid(text, doubts)]:
        yield replace(grid, encoding=encoding)
