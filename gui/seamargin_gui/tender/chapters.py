"""A chapter as strips: heading, paragraphs, notices, and numbered figures and tables."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from seamargin.charts.blocks import (
    Chapter,
    Figure,
    Listing,
    Notice,
    Paragraph,
    ProfileAndPlan,
    RouteMap,
    Subheading,
    numbered,
)
from seamargin.charts.description import Chart
from seamargin_gui.drawing.export import paint_figure
from seamargin_gui.tender.figures import FIGURE_SCALE, drawing, figure_heights, figure_note
from seamargin_gui.tender.flow import Strip, text_strips
from seamargin_gui.tender.tables import BLOCK_GAP, caption, table_strips
from seamargin_gui.tender.typeset import (
    ACCENT,
    BODY,
    CAPTION,
    CELL,
    HEADING,
    NAVY,
    SMALL,
    SUBHEADING,
    WASH,
    Text,
    fill,
)
from seamargin_gui.theme import LIGHT

_CHAPTER_NEEDS = 600
_LONGEST_LEAD_IN = 600


def chapter_strips(chapter: Chapter, number: int, colours: Mapping[str, str], width: float) -> Iterator[Strip]:
    yield replace(heading(chapter.title, str(number)), entry=("Chapter", str(number), chapter.title))
    for (block, label), (_, next_label) in pairwise((*numbered(chapter, number), (None, ""))):
        match block:
            case Paragraph(text):
                leads_in = bool(next_label) and len(text) < _LONGEST_LEAD_IN
                yield from text_strips(Text(text, BODY, width), 26, keep=leads_in)
            case Subheading(text):
                yield from text_strips(Text(text, SUBHEADING, width), BLOCK_GAP, keep=True)
            case Notice():
                yield notice(block, width)
            case Listing():
                yield from table_strips(block, label, colours, width)
            case Chart() | RouteMap() | ProfileAndPlan():
                yield from _figure(block, label, width)


def heading(title: str, number: str = "") -> Strip:
    def paint(painter: QPainter, top: float, _: float) -> None:
        HEADING.coloured(ACCENT).draw(painter, number, 0, top)
        HEADING.draw(painter, title, HEADING.width(number) + 40 if number else 0, top)

    return Strip(HEADING.leading + 6, paint, 120, keep=True, needs=_CHAPTER_NEEDS)


def notice(block: Notice, width: float) -> Strip:
    text = Text(block.text, replace(CELL, leading=41), width - 84)

    def paint(painter: QPainter, top: float, height: float) -> None:
        fill(painter, 0, top, width, height, WASH)
        fill(painter, 0, top, 8, height, LIGHT.warning if block.warning else ACCENT)
        CAPTION.coloured(LIGHT.warning if block.warning else NAVY).draw(painter, block.heading, 44, top + 24)
        text.draw(painter, 44, top + 28 + CAPTION.leading)

    return Strip(text.height + CAPTION.leading + 54, paint, 44)


def _figure(figure: Figure, number: str, width: float) -> Iterator[Strip]:
    def paint(painter: QPainter, top: float, height: float) -> None:
        rect = QRectF(-16, top, width + 32, height)  # a figure brings a margin of its own
        painter.save()
        painter.setClipRect(rect)
        if isinstance(drawn := drawing(figure, titled=False), Chart):
            paint_figure(painter, rect, drawn, FIGURE_SCALE)
        else:
            drawn.paint(painter, rect, FIGURE_SCALE)
        painter.restore()

    note = Text(figure_note(figure), SMALL, width)
    least, usual, most = figure_heights(figure, width + 32)
    yield caption("Figure", number, figure.title, width, BLOCK_GAP)
    yield Strip(usual, paint, keep=note.lines > 0, stretch=most - usual, shrink=usual - least)
    yield from text_strips(note, 0)
