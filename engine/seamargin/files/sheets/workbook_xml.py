"""What a workbook's XML says beside its cells' values: errors, unsaved formulas, hidden rows and an ods's merges."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import iterparse

from seamargin.files.sheets.grid import Grid, Merged
from seamargin.inputs.fleet import Problem

_ATTRIBUTE = re.compile(r"""([\w:]+)=(["'])(.*?)\2""")
_ERROR = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^<]*</f>)?<v>([^<]{1,20})</v>')
_UNSAVED = re.compile(rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>]*>(?:<f[^>]*/>|<f[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
_HIDDEN_ROW = re.compile(rb'<row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="(\d+)"')
_DURATION_FORMAT = re.compile(rb'formatCode="[^"]*\[(?:h+|m+|s+)\][^"]*"')
_NO_VALUE = "It is a formula with no saved value. Open the workbook in Excel and save it again."
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CHUNK_BYTES = 1 << 22


def column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def with_markings(grid: Grid, content: bytes) -> Grid:
    """`content` is the workbook's zip archive."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return _with_ods_markings(grid, archive.read("content.xml"))
        faults, hidden = {}, []
        for chunk in _sheet_chunks(archive, grid.name):
            for letters, row, error in _ERROR.findall(chunk) if b't="e"' in chunk else ():
                faults[int(row) - 1, column_number(letters) - 1] = (
                    f"The cell holds the error {error.decode('ascii', 'replace')}."
                )
            for letters, row in _UNSAVED.findall(chunk) if b"<f" in chunk else ():
                faults[int(row) - 1, column_number(letters) - 1] = _NO_VALUE
            hidden += [int(row) - 1 for row in _HIDDEN_ROW.findall(chunk)] if b"hidden=" in chunk else []
    return _with_hidden_rows(replace(grid, faults=faults), hidden)


def _with_hidden_rows(grid: Grid, hidden: list[int]) -> Grid:
    if not (filled := [row for row in hidden if row < grid.height and any(cell != "" for cell in grid.row(row))]):
        return grid
    message = f"Hidden or filtered rows were read like the others: {len(filled):,}, from row {filled[0] + 1}."
    return replace(grid, doubts=(*grid.doubts, Problem(None, None, message)))


def _sheet_chunks(archive: zipfile.ZipFile, name: str | None) -> Iterator[bytes]:
    """Whole rows at a time. None from a binary workbook."""

    def elements(part: str, tag: str) -> Iterator[dict[str, str]]:
        text = archive.read(part).decode("utf-8", "replace") if part in archive.namelist() else ""
        for found in re.findall(rf"<(?:\w+:)?{tag} [^>]*>", text):
            yield {key.rpartition(":")[2]: html.unescape(value) for key, _, value in _ATTRIBUTE.findall(found)}

    ids = [each.get("id") for each in elements("xl/workbook.xml", "sheet") if each.get("name") == name]
    links = elements("xl/_rels/workbook.xml.rels", "Relationship")
    for target in (each.get("Target", "") for each in links if each.get("Id") in ids):
        if (part := target[1:] if target.startswith("/") else f"xl/{target}") in archive.namelist():
            with archive.open(part) as file:
                rest = b""
                while more := file.read(_CHUNK_BYTES):
                    rows, _, rest = (rest + more).rpartition(b"</row>")
                    rest = rest[-_CHUNK_BYTES:]
                    yield rows


def _with_ods_markings(grid: Grid, xml: bytes) -> Grid:
    if not any(mark in xml for mark in (b"-spanned=", b"table:visibility=", b'value-type="error"')):
        return grid
    merged: list[Merged] = []
    hidden: list[int] = []
    faults, row, inside = {}, 0, False
    for event, element in iterparse(io.BytesIO(xml), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            inside, row = element.get(f"{_TABLE}name") == grid.name, 0
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            column, repeats = 0, int(element.get(f"{_TABLE}number-rows-repeated", 1))
            for cell in element if inside else ():
                down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
                if (down or across) and row < grid.height and column < len(grid.columns):
                    merged.append(((row, column), (row + down, column + across)))
                if any(key.endswith("}value-type") and value == "error" for key, value in cell.items()):
                    faults[row, column] = f"The cell holds the error {''.join(cell.itertext()).strip()[:20]}."
                column += int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if inside and element.get(f"{_TABLE}visibility", "visible") != "visible":
                hidden += range(row, min(row + repeats, grid.height))
            row += repeats
            element.clear()
    return _with_hidden_rows(replace(grid, merged=tuple(merged), faults=faults), hidden)


def without_durations(content: bytes) -> bytes:
    """The same xlsx with its durations as plain numbers: the reader cannot hold one of millions of years."""
    copy = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as archive,
        zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as plain,
    ):
        for name in archive.namelist():
            part = archive.read(name)
            if name == "xl/styles.xml":
                part = _DURATION_FORMAT.sub(b'formatCode="General"', part).replace(b'numFmtId="46"', b'numFmtId="0"')
            plain.writestr(name, part)
    return copy.getvalue()
