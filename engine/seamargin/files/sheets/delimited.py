"""A grid from a text file in any encoding, with commas, semicolons, tabs or bars between its cells."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import islice

from seamargin.files.sheets.grid import MAX_ROWS, Grid
from seamargin.files.sheets.kinds import ship_kind
from seamargin.files.sheets.words import header_words, is_cjk, vocabulary
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Problem

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Of those that fit equally well, the first is taken.
_CODE_PAGES = {
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp932": "Japanese (Windows)",
    "euc_kr": "Korean",
    "cp949": "Korean (Windows)",
    "gbk": "Chinese (Windows)",
    "cp950": "Traditional Chinese (Big5)",
}
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "utf-32": "UTF-32",
    "utf-16-be": "UTF-16, big-endian",
    "utf-16-le": "UTF-16, little-endian",
    **_CODE_PAGES,
    "cp1257": "Baltic (Windows)",
    "cp866": "Cyrillic (DOS)",
}
_SAMPLE_LINES, _SAMPLE_BYTES = 300, 100_000
# Up to an ASCII character that is no letter, or a sign that ship tables often hold.
_WORD = re.compile("[^\0-@\\[-`{-\x7f\xa0°²³·×–—’€£№、。・（）［］【】／，：；％\u3000]+")
_KNOWN_WORD_WEIGHT = 6
_LONGEST_WORD = 30
_SEPARATORS = "\t;|,"
_SAMPLE_CHARACTERS = 50_000
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
_EXCEL_TEXT = re.compile(r'="(.*)"')
_UNSPLIT = re.compile(r"[\t;|]|,.*,")
_NUMBER = re.compile(r"[\d.,]+")


def decode(content: bytes, given: str | None = None) -> tuple[str, str, tuple[Problem, ...]]:
    """The text, its encoding, and a doubt if that had to be guessed."""
    encoding = given or _wide_encoding(content) or "utf-8"
    doubts: tuple[Problem, ...] = ()
    try:
        text = content.decode(encoding, "replace" if given else "strict")
    except UnicodeError:
        _refuse_binary(content[:4096].decode("latin-1"))
        text, encoding, message = _guess(content)
        doubts = (Problem(None, None, f"{message} If letters look wrong, save it as CSV UTF-8."),)
    text = text.rstrip("\0\x1a").replace("\ufeff", "")
    _refuse_binary(text[:4096])
    return text, encoding, doubts


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero half of each digit and separator.
    even, odd = content[0:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 4 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 4 > odd.count(0) else None


def _refuse_binary(start: str) -> None:
    if start.startswith("%PDF") or len(re.findall("[\0-\x08\x0e-\x19]", start)) > len(start) / 100:
        raise InputError("It is damaged, or neither a workbook nor a text table. Save the table as xlsx or CSV.")


def _guess(content: bytes) -> tuple[str, str, str]:
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken:
        return text, "utf-8", "The file is UTF-8, but for some broken letters."
    # The lines that tell code pages apart, wherever in the file they are.
    sample = b"\n".join(islice((line for line in content.splitlines() if not line.isascii()), _SAMPLE_LINES))
    code_page = max(_CODE_PAGES, key=lambda name: _likeness(sample[:_SAMPLE_BYTES].decode(name, "replace")))
    text = content.removeprefix(codecs.BOM_UTF8).decode(code_page, "replace")
    return text, code_page, f"The file does not state its encoding and was read as {_CODE_PAGES[code_page]}."


def _likeness(text: str) -> int:
    """How much the words with letters beyond ASCII look like words of some language."""
    words = {word for word in _WORD.findall(text) if not word.isascii()}
    return sum(_KNOWN_WORD_WEIGHT * _known_words(word) or (0 if _is_wordlike(word) else -len(word)) for word in words)


def _known_words(word: str) -> int:
    """How many header words or ship types it holds that are too long to be spelt by chance."""
    if any(map(is_cjk, word)):
        parts = [part for part in header_words(word[:_LONGEST_WORD]) if is_cjk(part) and len(part) > 1]
        return sum(part in vocabulary() for part in parts) or any(map(ship_kind, parts))
    if len(word) <= 2 or not _is_wordlike(word):
        return 0
    known = all(part in vocabulary() for part in header_words(word[:_LONGEST_WORD]))
    return known or (not re.search("[A-Za-z]", word) and ship_kind(word) is not None)


def _is_wordlike(word: str) -> bool:
    scripts = {re.split("[ -]", unicodedata.name(letter, ""))[0] for letter in word}
    if scripts == {"LATIN"}:
        spelt = len(word) <= 2 or bool(re.search("[A-Za-z]", word))
    else:
        spelt = scripts in ({"CYRILLIC"}, {"GREEK"}, {"HANGUL"}) or scripts <= {"CJK", "HIRAGANA", "KATAKANA"}
    return spelt and word.isalpha() and word in (word.lower(), word.upper(), word.title())


def delimited_grid(text: str, doubts: tuple[Problem, ...] = ()) -> Grid:
    if hint := _EXCEL_HINT.match(text):
        separator, text = hint[1], text[hint.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _clean_cells(text[:_SAMPLE_CHARACTERS], each))
    try:
        rows = _rows(text, separator)
        if rows is None:
            rows = [next(_reader([line], separator), []) for line in re.split("\r\n?|\n", text, maxsplit=MAX_ROWS)]
            message = "A quotation mark is never closed, so each line was read as one row. Check the names."
            doubts += (Problem(None, None, message),)
    except csv.Error as error:
        raise InputError(f"It is not a text table ({error}). Save the table as xlsx or CSV.") from None
    if '="' in text:
        rows = [[quoted[1] if (quoted := _EXCEL_TEXT.fullmatch(cell)) else cell for cell in row] for row in rows]
    return Grid(None, Grid.columns_of(rows), comma_separated=separator == ",", doubts=doubts)


def _reader(lines: Iterable[str], separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    return islice(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict), MAX_ROWS + 1)


def _rows(text: str, separator: str) -> list[list[str]] | None:
    """None if a stray quotation mark swallows the rows after it."""
    try:
        return list(_reader(io.StringIO(text, newline=None), separator, strict=True))
    except csv.Error:
        pass
    try:
        rows = list(_reader(io.StringIO(text, newline=None), separator))
    except csv.Error:
        return None
    return None if any("\n" in cell and separator in cell for row in rows for cell in row) else rows


def _clean_cells(sample: str, separator: str) -> int:
    """How many cells this separator gives that do not look like several cells of another."""
    rows = _reader(io.StringIO(sample, newline=None), separator)
    cells = (cell for row in rows if len(row) > 1 for cell in row if cell)
    return sum(not _UNSPLIT.search(cell) or bool(_NUMBER.fullmatch(cell)) for cell in cells)
