"""The report as a PDF, with text that can be searched and vector charts."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QBuffer, QMarginsF, QSizeF
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter

from seamargin.charts.blocks import Chapter, Report
from seamargin.charts.colours import hex_colour
from seamargin.inputs.tender import Paper
from seamargin_gui.background import Progress
from seamargin_gui.tender.chapters import chapter_strips
from seamargin_gui.tender.flow import Page, Strip, paginate, paint_page
from seamargin_gui.tender.front_pages import BOTTOM, SIDE, TOP, Entry, contents, paint_cover, paint_margins
from seamargin_gui.tender.glyphs import printable
from seamargin_gui.tender.logo import Logo
from seamargin_gui.tender.typeset import DOTS_PER_INCH

# Qt names each glyph after the first character that shows it: for many Chinese characters that is a dictionary's
# radical, and for Arabic letters one of their positional forms.
_STAND_IN = re.compile(rb"<(2[EF][0-9A-F]{2}|F[B-E][0-9A-F]{2})>", re.IGNORECASE)
_CHARACTER_MAP = re.compile(rb"beginbfrange.*?endbfrange", re.DOTALL)
_CHARACTERS = re.compile(rb"\[[^\]]*\]")
# The radicals that normalising leaves alone, and the characters that share their glyphs in the Noto fonts.
_RADICALS = str.maketrans(
    "⺂⺃⺅⺉⺎⺏⺐⺒⺓⺔⺕⺖⺘⺙⺛⺞⺟⺠⺡⺣⺤⺦⺨⺫⺭⺯⺰⺱⺲⺹⺺⺾⻂⻃⻄⻅⻆⻈⻉⻋⻌⻍⻐⻑⻒"
    "⻓⻔⻖⻘⻙⻚⻛⻜⻝⻟⻠⻢⻣⻤⻥⻦⻧⻨⻩⻪⻫⻬⻭⻮⻯⻰⻱⻲⻳",
    "乛乚亻刂兀尣尢巳幺彑彐忄扌攵旡歺母民氵灬爫丬犭罒礻糹纟罓罒耂肀艹衤覀西见角讠贝车辶辶钅長镸"
    "长门阝青韦页风飞食飠饣马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙龜亀龟",
)
_PAPERS = {Paper.A4: QPageSize.PageSizeId.A4, Paper.LETTER: QPageSize.PageSizeId.Letter}


def searchable(pdf: bytes) -> bytes:
    """Of the same length, so that the file's index still holds."""

    def plain(match: re.Match[bytes]) -> bytes:
        letter = unicodedata.normalize("NFKC", chr(int(match[1], 16))).translate(_RADICALS)
        return b"<%04X>" % ord(letter) if len(letter) == 1 and ord(letter) <= 0xFFFF else match[0]

    return _CHARACTER_MAP.sub(lambda found: _CHARACTERS.sub(lambda row: _STAND_IN.sub(plain, row[0]), found[0]), pdf)


def report_pdf(report: Report, progress: Progress = lambda share: None) -> bytes:
    logo, buffer = Logo.stored(report.tender.logo), QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    pdf = QPdfWriter(buffer)
    pdf.setPageSize(QPageSize(_PAPERS[report.tender.paper]))
    pdf.setPageMargins(QMarginsF())
    pdf.setResolution(DOTS_PER_INCH)
    pdf.setTitle(report.title)
    pdf.setCreator(report.program)
    paper = paper_size(report.tender.paper)
    width, room = _text_area(paper)
    report = printable(as_printed(report))
    body = _body(report, width, room)
    pages = [contents(_entries(body, 3), width, room), *body]
    with QPainter(pdf) as painter:
        paint_cover(painter, paper, report, logo)
        for number, page in enumerate(pages, 2):
            progress(number / (len(pages) + 1))
            pdf.newPage()
            painter.resetTransform()
            paint_margins(painter, paper, report, logo, number, len(pages) + 1)
            painter.translate(SIDE, TOP)
            paint_page(painter, page, room)
    return searchable(bytes(buffer.data().data()))


def paper_size(paper: Paper) -> QSizeF:
    return QPageSize(_PAPERS[paper]).size(QPageSize.Unit.Millimeter) * 10


def as_printed(report: Report) -> Report:
    """Without what its chapters of one page give up, so that every form of it has the same tables and figures."""
    width, room = _text_area(paper_size(report.tender.paper))
    return replace(report, chapters=tuple(_shortened(each, _colours(report), width, room) for each in report.chapters))


def _text_area(paper: QSizeF) -> tuple[float, float]:
    return paper.width() - 2 * SIDE, paper.height() - TOP - BOTTOM


def _colours(report: Report) -> dict[str, str]:
    return {name: hex_colour(colour) for name, colour in report.colours.items()}


def _body(report: Report, width: float, room: float) -> list[Page]:
    strips: list[Strip] = []
    new_page = False
    for number, chapter in enumerate(report.chapters, 1):
        first, *rest = chapter_strips(chapter, number, _colours(report), width)
        strips += [replace(first, needs=room) if new_page or chapter.one_page else first, *rest]
        new_page = chapter.one_page and len(paginate([first, *rest], room)) == 1
    return paginate(strips, room)


def _shortened(chapter: Chapter, colours: Mapping[str, str], width: float, room: float) -> Chapter:
    """To one page, or to as few as it can have. It gives up no more than that takes."""
    if not (spare := chapter.dispensable):
        return chapter
    versions = [
        replace(chapter, blocks=tuple(block for block in chapter.blocks if all(block is not each for each in gone)))
        for gone in (spare[:count] for count in range(len(spare) + 1))
    ]
    return min(versions, key=lambda each: len(paginate(list(chapter_strips(printable(each), 1, colours, width)), room)))


def _entries(pages: list[Page], first: int) -> list[Entry]:
    return [(*strip.entry, number) for number, page in enumerate(pages, first) for strip in page if strip.entry]
