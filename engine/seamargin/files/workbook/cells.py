"""Styled cells and their rows, written as XML by hand. Whatever the user typed stays text.

openpyxl takes some 25 microseconds a cell and rounds numbers to 16 digits. So it writes each sheet without rows, and
the rows are put in as the file is packed.
"""

import datetime
import math
import re
import shutil
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from html import escape
from pathlib import Path
from typing import IO, Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel

from seamargin.charts.blocks import Emphasis
from seamargin.charts.cells import deviation_colour, is_number, is_unknown, one_line
from seamargin.charts.description import Column
from seamargin.charts.sheet import Formula, Link

_CELL_LENGTH = 32_767
_CAPTION_LENGTH = 250
_SHEET_NAME_LENGTH = 31

_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# Excel reads _x0041_ as the letter A, unless the first underscore is itself written that way.
_ESCAPE_START = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_NOT_IN_SHEET_NAME = re.compile(rf"[\[\]:*?/\\]|{_ESCAPE_START.pattern}")
FONT = "Calibri"

_INK, _GREY, _NAVY, _RULE, _LINK = "#1f2328", "#6e737a", "#1f3a56", "#dfe3e8", "#0b5cad"
_WASH = "#f0f4f8"
_FORMULA_STARTS = ("=", "+", "-", "@", "#", "'")
_FIRST_EXCEL_YEAR = 1900
_NO_ROWS = re.compile(rb"<sheetData\s*/>|<sheetData></sheetData>")
_SHEET_NUMBER = re.compile(r"worksheets/sheet(\d+)\.xml")
_LARGEST_PLAIN_ZIP_ENTRY = 2_000_000_000


def cell_string(text: str, length: int = _CELL_LENGTH) -> str:
    """Keeps line breaks and tabs. Text that is too long ends in an ellipsis."""
    text = _NOT_XML.sub(" ", text.replace("\r\n", "\n"))
    return _shortened(_ESCAPE_START.sub("_x005F_", text), length)


def caption(text: str) -> str:
    """One line, for a chart or the file's properties."""
    return cell_string(one_line(text), _CAPTION_LENGTH)


def sheet_name(wanted: str, taken: Iterable[str]) -> str:
    used = {"history", *(name.casefold() for name in taken)}  # Excel keeps "History" for itself
    stem = " ".join(_NOT_IN_SHEET_NAME.sub(" ", _NOT_XML.sub(" ", one_line(wanted))).split()).strip("' ") or "Sheet"
    name, copy = _shortened(stem, _SHEET_NAME_LENGTH), 1
    while name.casefold() in used:
        copy += 1
        name = _shortened(stem, _SHEET_NAME_LENGTH - len(f" ({copy})")) + f" ({copy})"
    return name


def _shortened(text: str, length: int) -> str:
    """Excel counts in 16-bit units, of which an emoji takes two."""
    units = text.encode("utf-16-le")
    return text if len(units) <= 2 * length else units[: 2 * length - 2].decode("utf-16-le", "ignore") + "…"


class _Style(NamedTuple):
    number_format: str = "General"
    colour: str = _INK
    italic: bool = False
    right: bool = False
    wrapped: bool = False
    quoted: bool = False
    """Stays text even after the user edits the cell."""
    bold: bool = False
    size: int = 11
    fill: str | None = None
    ruled: bool = True
    underlined: bool = False


class Cells:
    def __init__(self, worksheet: Any) -> None:
        self._worksheet = worksheet
        self._style_id = cache(self._register)

    def title(self, text: str, size: int = 14) -> str:
        return self._text(text, _Style(colour=_NAVY, bold=True, size=size, ruled=False))

    def group(self, text: str, *, filled: bool = True, colour: str | None = None) -> str:
        """A heading among a table's rows, or over a note. Empty cells let a long one run on."""
        style = _Style(colour=colour or _NAVY, bold=True, fill=_WASH if filled else None, ruled=filled)
        return self._text(text, style) if text else f's="{self._style_id(style)}"/>'

    def note(self, text: str, *, wrapped: bool = True) -> str:
        return self._text(text, _Style(colour=_GREY, size=10, wrapped=wrapped, ruled=False))

    def header(self, text: str, *, right: bool) -> str:
        return self._text(text, _Style(colour="#ffffff", bold=True, fill=_NAVY, right=right, wrapped=True))

    def values(
        self,
        column: Column,
        rows: range,
        first_row: int,
        wrapped: Sequence[bool],
        looks: Mapping[int, Emphasis],
        *,
        right: bool,
    ) -> list[str]:
        """Some rows of a column, whose first value stands in the sheet's row `first_row`. `looks` are by row."""
        empty = f's="{self._style_id(_Style())}"/>'

        @cache
        def number_style(decimals: int | None, signed: str | None, estimate: bool, look: Emphasis | None) -> int:
            number_format = _number_format(decimals, grouped=column.grouped, signed=signed is not None)
            return self._style_id(
                _emphasised(_Style(number_format, signed or (_GREY if estimate else _INK), estimate, right), look)
            )

        @cache
        def text(value: str, estimate: bool, wrap: bool, look: Emphasis | None) -> str:
            return self._text(
                value, _emphasised(_Style("General", _GREY if estimate else _INK, estimate, right, wrap), look)
            )

        cells = []
        for row, value, wrap in zip(rows, plain_values(column, rows), wrapped, strict=True):
            estimate, look = column.is_estimate(row), looks.get(row)
            if (type(value) is float and math.isfinite(value)) or (is_number(value) and not is_unknown(value)):
                signed = deviation_colour(column, row) if column.deviation is not False else None
                cell = (
                    f's="{number_style(column.decimals_at(row), signed, estimate, look)}"><v>{float(value)!r}</v></c>'
                )
            elif is_unknown(value):
                cell = empty
            elif isinstance(value, Link):
                cell = self._text(value, _Style(colour=_LINK, underlined=True))
            elif isinstance(value, str):
                cell = text(value, estimate, wrap, look) if value else empty
            elif isinstance(value, Formula):
                style = number_style(
                    column.decimals_at(row), _INK if column.is_deviation(row) else None, estimate, look
                )
                cell = f's="{style}"><f>{escape(value.text.format(row=first_row + row), quote=False)}</f></c>'
            else:
                cell = self._other(value, _Style("General", _GREY if estimate else _INK, estimate, right))
            cells.append(cell)
        return cells

    def _other(self, value: Any, style: _Style) -> str:
        if isinstance(value, (bool, np.bool_)):
            return f's="{self._style_id(style)}" t="b"><v>{int(value)}</v></c>'
        if number_format := _date_format(value):
            days = to_excel(value)  # type: ignore[no-untyped-call]
            return f's="{self._style_id(style._replace(number_format=number_format))}"><v>{days}</v></c>'
        return self._text(str(value), style)

    def _text(self, text: str, style: _Style) -> str:
        if text.startswith(_FORMULA_STARTS):
            style = style._replace(quoted=True)
        content = escape(cell_string(text), quote=False)
        return f's="{self._style_id(style)}" t="inlineStr"><is><t xml:space="preserve">{content}</t></is></c>'

    def _register(self, style: _Style) -> int:
        cell = WriteOnlyCell(self._worksheet)
        cell.number_format = style.number_format
        underline: Any = "single" if style.underlined else None
        cell.font = Font(
            name=FONT,
            size=style.size,
            bold=style.bold,
            italic=style.italic,
            color=_argb(style.colour),
            underline=underline,
        )
        cell.alignment = Alignment(
            horizontal="right" if style.right else "left",
            vertical="top",
            wrap_text=style.wrapped,
            indent=1 if style.ruled and not style.right else 0,
        )
        cell.quotePrefix = style.quoted
        if style.fill:
            cell.fill = PatternFill("solid", fgColor=_argb(style.fill))
        elif style.ruled:
            cell.border = Border(bottom=Side("thin", color=_argb(_RULE)))
        return cell.style_id


def _emphasised(style: _Style, look: Emphasis | None) -> _Style:
    return style._replace(bold=look.bold, colour=look.colour or style.colour) if look else style


def plain_values(column: Column, rows: range) -> Sequence[Any]:
    values = column.values[rows.start : rows.stop]
    return list(values.tolist()) if isinstance(values, np.ndarray) else values


def _number_format(decimals: int | None, *, grouped: bool, signed: bool) -> str:
    if decimals is None:
        return "+General;-General" if signed else "General"
    digits = ("#,##0" if grouped else "0") + ("." + "0" * decimals if decimals else "")
    return f"+{digits};-{digits}" if signed else digits


def _date_format(value: object) -> str:
    """Empty for anything that Excel cannot hold as a date."""
    if not isinstance(value, datetime.date) or value.year < _FIRST_EXCEL_YEAR:
        return ""
    if not isinstance(value, datetime.datetime):
        return "yyyy-mm-dd"
    if value.tzinfo:
        return ""
    return "yyyy-mm-dd" if value.time() == datetime.time() else "yyyy-mm-dd hh:mm"


def _argb(colour: str) -> str:
    return "FF" + colour.lstrip("#").upper()


class Rows:
    def __init__(self, file: IO[bytes]) -> None:
        self.file = file
        self.count = 0

    def append(self, cells: Sequence[str], height_pt: float | None = None) -> None:
        """Each cell is what follows its address in the XML."""
        self.count += 1
        row = f'{self.count}" '
        height = "" if height_pt is None else f'ht="{height_pt:g}" customHeight="1"'
        body = "".join([start + row + cell for start, cell in zip(_cell_starts(len(cells)), cells, strict=True)])
        self.file.write(f'<row r="{row}{height}>{body}</row>'.encode())


class Archive(ZipFile):
    """Takes what openpyxl writes, and fills each sheet with its rows. The first sheet has the number 1."""

    def __init__(self, path: Path, rows: Mapping[int, Rows]) -> None:
        super().__init__(path, "w", ZIP_DEFLATED, compresslevel=3)
        self._rows = rows

    def write(self, filename: Any, arcname: Any = None, *args: Any, **kwargs: Any) -> None:
        if not (sheet := _SHEET_NUMBER.search(str(arcname))):
            super().write(filename, arcname, *args, **kwargs)
            return
        rows = self._rows[int(sheet[1])].file
        head, tail = _NO_ROWS.split(Path(filename).read_bytes())
        with self.open(arcname, "w", force_zip64=rows.tell() > _LARGEST_PLAIN_ZIP_ENTRY) as entry:
            entry.write(head + b"<sheetData>")
            rows.seek(0)
            shutil.copyfileobj(rows, entry)
            entry.write(b"</sheetData>" + tail)


@cache
def _cell_starts(count: int) -> list[str]:
    return [f'<c r="{get_column_letter(number)}' for number in range(1, count + 1)]
