"""From one cell to one number."""

import datetime
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from seamargin.files.sheets.grid import Cell, text_of
from seamargin.files.sheets.stated_index import bare_index
from seamargin.files.sheets.words import Unit, is_blank, plain_words, unit_words, units

_DIGITS = r"(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?"
_FIGURE = re.compile(
    r"['~≈ ]*(?:(?:abt|about|approx|approximately|appx|apprx|appr|ca|circa|c|est|ок|约|約|약)\.? ?)?"
    rf"(?:(?P<count>[1-8]) ?[x×*] ?)?(?P<sign>[+-]?) ?(?P<digits>{_DIGITS}) ?(?P<unit>.*?)"
    r"(?: ?(?:@|at|bei|x|×|/) ?[\d.,]+ ?(?:rpm|r/min|1/min|об/мин|转/分))?[ *]*"
)
_REMARK = re.compile(
    r"(?<=[\w.'\"])\s*(?:[(\[]|@|\b(?:at|with|on|incl|approx|appx|abt|about|max|each)\b|[,;] (?=\D)).*"
)
_ONLY_ROUGHLY = re.compile(r"\W*(?:approx\w*|appx|abt|about|ca|circa|est\w*)\W*")
_COUNT_AFTER = re.compile(r"(.*\d.*?) ?\(?[x×*] ?([1-8])(?: ?(?:sets?|台|基|기|대))?\)?")
_TIMES = re.compile(r"(?<=\d) ?(?:(?:sets?|台|基|기|대) ?[x×*]|х)(?= ?\d)")  # the last is Cyrillic
_YEAR_AND_MONTH = re.compile(r"'?(\d\d) ?[年년].*")
_FEET_AND_INCHES = re.compile(r"""(\d+) ?(?:'|’|′|ft\.?)[ -]*(?:(\d{1,2}(?:\.\d+)?) ?(?:"|”|''|′′|in\.?)?)?""")
_PLAIN = re.compile(r"-?\d{1,15}(?:[.,](?:\d{1,2}|\d{4,}))?", re.ASCII)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d*)?"),
    ",": re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
}
_UNGROUPED = re.compile(r"(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?")
_YEAR = re.compile(r"(?<!\d)(1[89]\d\d|20\d\d)(?:[01]\d(?:[0-3]\d)?)?(?!\d)")
_SHORT_DATE = re.compile(r"(?:\d{1,2}[-./ ])?(?:\d{1,2}[-./]|[^\W\d]{3,9}[-./ ']+)(\d\d)")
_NUMERIC_DATE = re.compile(r"'?(\d{1,2})(?:[-./] ?(\d{1,2})[-./] ?|[-./])(\d{1,2})\.?", re.ASCII)
_LAST_SHORT_YEAR, _YEARS_ON_ORDER = 40, 4
_EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)
_EXCEL_DAYS = (10_000, 60_000)
# What may follow a number without changing it: "81,500 dwt".
_OWN_NAMES = frozenset(
    {
        "",
        "dwt",
        "tdw",
        "mtdw",
        "tdwt",
        "mtdwt",
        "gt",
        "grt",
        "brz",
        "ldt",
        "载重吨",
        "載重噸",
        "总吨",
        "總噸",
        "総トン",
        "двт",
    }
)
_PER_CENT = re.compile(r"(?:pct|percent)(?:(?:of)?[sc]?mcr|sm|seamargin)?")
_LARGEST_MARGIN_FACTOR = 1.5


class Figure(NamedTuple):
    value: float
    """NaN if the cell is blank or cannot be read."""
    unit: Unit | None = None
    """The cell's own."""
    doubt: str | None = None
    unreadable: bool = False


BLANK, UNREADABLE = Figure(math.nan), Figure(math.nan, unreadable=True)


def read_figure(cell: Cell, field: str, decimal_mark: str) -> Figure:
    """A cell of a numeric field. The decimal mark decides only what can be read both ways, such as 1,250."""
    if isinstance(cell, str):
        cell = bare_index(cell) if field == "stated_index" else cell
        plain = _PLAIN.fullmatch(cell)
        figure = Figure(float(cell.replace(",", "."))) if plain else _written_figure(cell, field, decimal_mark)
    elif isinstance(cell, float | int) and not isinstance(cell, bool):
        figure = Figure(float(cell))
    else:
        figure = UNREADABLE
    if field == "year_built":
        return _year(cell, figure)
    if field == "imo":
        return _imo_number(cell, figure)
    if field.endswith("_pct") and "%" not in text_of(cell):
        figure = _in_per_cent(figure, field)
    return UNREADABLE if math.isinf(figure.value) else figure


def decimal_marks_shown(cells: Iterable[str]) -> tuple[set[str], str | None]:
    """The decimal marks that these cells prove, and a cell that can be read with either."""
    marks, open_cell = set(), None
    for cell in cells:
        if "," not in cell and "." not in cell:
            continue
        if _PLAIN.fullmatch(cell):
            marks.add("." if "." in cell else ",")
        elif match := _FIGURE.fullmatch(_tidy(cell)):
            digits = match["digits"]
            if _EITHER_WAY.fullmatch(digits):
                open_cell = open_cell or cell.strip()
            elif grouped := [mark for mark, pattern in _GROUPED.items() if pattern.fullmatch(digits)]:
                marks.update(grouped)
            elif digits.count(".") + digits.count(",") == 1:
                marks.add("." if "." in digits else ",")
    return marks, open_cell


def number_in(digits: str, decimal_mark: str) -> float | None:
    """Unsigned digits with their thousands and decimal marks."""
    digits = digits.replace(" ", "").replace("'", "").replace("’", "")
    for mark in (decimal_mark,) if _EITHER_WAY.fullmatch(digits) else ".,":
        if _GROUPED[mark].fullmatch(digits):
            return float(digits.replace("," if mark == "." else ".", "").replace(",", "."))
    return float(digits.replace(",", ".")) if _UNGROUPED.fullmatch(digits) else None


def _tidy(text: str) -> str:
    if not text.isascii():
        # Without this, a raised footnote number would become one more digit.
        text = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)[¹²³⁴-⁹]+\)?", "", text))
        text = text.replace("−", "-").replace("–", "-").replace("\u200b", "")
    return _TIMES.sub(" x ", " ".join(text[:200].lower().split())).replace("  ", " ")


def _written_figure(cell: str, field: str, decimal_mark: str) -> Figure:
    figure = _bare_figure(text := _tidy(cell), field, decimal_mark)
    if not figure.unreadable or field in ("", "year_built", "imo"):
        return figure
    if field.endswith("_kw") and (counted := _COUNT_AFTER.fullmatch(text)):
        return _bare_figure(f"{counted[2]} x {counted[1]}", field, decimal_mark)
    if (remark := _REMARK.search(text)) is None:
        return figure
    bare = _bare_figure(text[: remark.start()], field, decimal_mark)
    if math.isnan(bare.value):
        return figure
    return (
        bare
        if _ONLY_ROUGHLY.fullmatch(remark[0])
        else bare._replace(doubt=f'The remark "{remark[0].strip()[:40]}" was left out.')
    )


def counts_engines(cell: Cell) -> bool:
    """Whether a power is written as so many engines of so much."""
    text = _tidy(text_of(cell))
    return bool(_COUNT_AFTER.fullmatch(text) or ((match := _FIGURE.match(text)) and match["count"]))


def _bare_figure(text: str, field: str, decimal_mark: str) -> Figure:
    if field.endswith("_m") and (feet := _FEET_AND_INCHES.fullmatch(text)):
        return Figure(int(feet[1]) + float(feet[2] or 0) / 12, units()["ft"])
    match = _FIGURE.fullmatch(text)
    if not match:
        return BLANK if is_blank(text) else UNREADABLE
    value, suffix = number_in(match["digits"], decimal_mark), _unit_word(match["unit"])
    # "2 x 4,500" is two engines, but a beam written so is something else.
    if value is None or (match["count"] and not field.endswith("_kw")):
        return UNREADABLE
    if field.endswith("_pct") and _PER_CENT.fullmatch(suffix):
        suffix = ""
    if suffix not in _OWN_NAMES and suffix not in unit_words():
        return UNREADABLE
    return Figure(value * int(match["count"] or 1) * (-1 if match["sign"] == "-" else 1), unit_words().get(suffix))


@lru_cache(maxsize=256)
def _unit_word(suffix: str) -> str:
    return "?" if re.search(r"\d", suffix) else "".join(plain_words(suffix))


def _in_per_cent(figure: Figure, field: str) -> Figure:
    """A spreadsheet holds 85 % as 0.85, whatever the header says."""
    if field == "sea_margin_pct" and 1 <= figure.value <= _LARGEST_MARGIN_FACTOR:
        doubt = f"A sea margin of 1 to {_LARGEST_MARGIN_FACTOR} was read as a factor, so that 1.15 is 15 %."
        return figure._replace(value=round(100 * (figure.value - 1), 10), doubt=doubt)
    return figure._replace(value=round(100 * figure.value, 10)) if 0 < figure.value <= 1 else figure


def _year(cell: Cell, figure: Figure) -> Figure:
    if isinstance(cell, datetime.date):
        return Figure(cell.year)
    text = text_of(cell)
    if match := _YEAR.search(text):
        several = len(set(_YEAR.findall(text))) > 1
        return Figure(int(match[1]), doubt="Of several years in a cell, the first was taken." if several else None)
    if short_year := _YEAR_AND_MONTH.fullmatch(text):
        return Figure(_full_year(short_year[1]))
    if _EXCEL_DAYS[0] <= figure.value <= _EXCEL_DAYS[1]:
        year = (_EXCEL_DAY_ZERO + datetime.timedelta(figure.value)).year
        return Figure(year, doubt="A number of five digits was read as a spreadsheet's date.")
    if figure.unreadable and (short := _SHORT_DATE.fullmatch(text)):
        doubt = f"The last two digits of a date were read as a year up to 20{_LAST_SHORT_YEAR}. Check that order."
        return Figure(_full_year(short[1]), doubt=doubt)
    return UNREADABLE if math.isinf(figure.value) else figure


def with_years_first(cells: Sequence[Cell], *, usually: bool) -> Sequence[Cell]:
    """Short dates as their years, if the column shows that the year leads: as 99.03.16, or as 21.03.31 beside 12.09.07.

    A number that can be no year of a ship is a day or a month, and one in the future is less likely a year. Where that
    does not settle it, `usually` does.
    """
    written = {cell: f"{cell:05.2f}" if type(cell) is float and cell % 1 else text_of(cell) for cell in set(cells)}
    dates = {cell: found for cell, text in written.items() if (found := _NUMERIC_DATE.fullmatch(text))}
    this_year = datetime.date.today().year % 100

    def likeliness(year: str, month: str | None, other: str) -> int:
        day_and_month = 1 <= int(other) <= 31 and 1 <= int(month) <= 12 if month else 1 <= int(other) <= 12
        ahead = int(year) - this_year if int(year) <= _LAST_SHORT_YEAR else 0
        return 0 if len(year) != 2 or ahead > _YEARS_ON_ORDER or not day_and_month else 10 - (ahead > 1)

    leading = sum(likeliness(*found.groups()) for found in dates.values())
    closing = sum(
        max(likeliness(last, middle, first), likeliness(last, first, middle) if middle else 0)
        for first, middle, last in (found.groups() for found in dates.values())
    )
    if not leading or leading + usually <= closing:
        return cells
    years = {cell: float(_full_year(found[1])) for cell, found in dates.items()}
    return [years.get(cell, cell) for cell in cells]


def _full_year(digits: str) -> int:
    return int(digits) + (2000 if int(digits) <= _LAST_SHORT_YEAR else 1900)


def _imo_number(cell: Cell, figure: Figure) -> Figure:
    if figure.unreadable and (match := re.fullmatch(r"(?:imo\D{0,6}|\()(\d{7})\)?", _tidy(text_of(cell)))):
        return Figure(int(match[1]))
    if -1e7 < figure.value <= -1e6:
        return Figure(-figure.value, doubt="The minus sign before an IMO number was dropped.")
    return UNREADABLE if math.isinf(figure.value) or figure.value % 1 > 0 else figure
