"""What surrounds the chapters: the cover, the contents, and each page's header and footer."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter, QPen

from seamargin.charts.blocks import RESERVATION, Report
from seamargin_gui.tender.chapters import heading, notice
from seamargin_gui.tender.flow import Page, Strip, paginate, paint_page, text_strips
from seamargin_gui.tender.logo import Logo
from seamargin_gui.tender.typeset import (
    ACCENT,
    BODY,
    CELL,
    HAIRLINE,
    LABEL,
    NAVY,
    PALE,
    SMALL,
    SUBHEADING,
    WHITE,
    Text,
    Type,
    fill,
)

SIDE, TOP, BOTTOM = 200, 250, 220
_LIST_GAP, _GUTTER = 50, 70
Entry = tuple[str, str, str, int]
"""Kind, number, title and page."""


def paint_cover(painter: QPainter, paper: QSizeF, report: Report, logo: Logo | None) -> None:
    width = paper.width() - 2 * SIDE
    if logo:
        logo.draw(painter, QRectF(SIDE, 190, 700, 230))
    elif report.tender.office:
        office = _fitted(report.tender.office, replace(SUBHEADING, size=52), width, 260)
        office.draw(painter, SIDE, 305 - office.height / 2)

    band = QRectF(0, 590, paper.width() + 10, 0.42 * paper.height())
    painter.fillRect(band, QColor(NAVY))
    _paint_swell(painter, band)
    title = _fitted(report.title, Type(116, 0, WHITE, bold=True), width, 450)
    title.draw(painter, SIDE, band.top() + 245)
    _fitted(report.subtitle, Type(42, 0, PALE), width, 170).draw(painter, SIDE, band.top() + 290 + title.height)

    top = band.bottom() + 120
    for label, text in report.facts.items():
        value = _fitted(text, Type(38, 0), width - 380, 110)
        LABEL.draw(painter, label.upper(), SIDE, top + 8)
        value.draw(painter, SIDE + 380, top)
        top += value.height + 52
        fill(painter, SIDE, top - 26, width, 1.5, HAIRLINE)
    standing = notice(report.standing, width)
    painter.translate(SIDE, 0)
    standing.paint(painter, paper.height() - 170 - standing.height, standing.height)
    SMALL.draw(painter, f"Computed with {report.program}", 0, paper.height() - 145)


def paint_margins(painter: QPainter, paper: QSizeF, report: Report, logo: Logo | None, page: int, pages: int) -> None:
    right, width, foot = paper.width() - SIDE, paper.width() - 2 * SIDE, paper.height() - 150
    title = replace(SMALL, colour=NAVY, bold=True)
    title.draw(painter, title.fit(report.title, 0.62 * width), SIDE, 124)
    if logo:
        logo.draw(painter, QRectF(right - 340, 92, 340, 68), 1)
    else:
        SMALL.draw(painter, SMALL.fit(report.tender.office, 0.35 * width), right, 124, 1)
    fill(painter, SIDE, 176, width, 1.5, HAIRLINE)
    fill(painter, SIDE, foot - 14, width, 1.5, HAIRLINE)
    SMALL.draw(painter, RESERVATION, SIDE, foot)
    number = f"Page {page} of {pages}"
    title.draw(painter, number, right, foot, 1)
    SMALL.draw(painter, SMALL.fit(report.edition, 0.5 * width), right - title.width(number) - 50, foot, 1)


def contents(entries: Sequence[Entry], width: float, room: float) -> Page:
    """One page. Figures and tables are listed in one column, in two, or if need be not at all."""
    style = replace(BODY, bold=True, leading=56)
    chapters = [_line(entry, style, width) for entry in entries if entry[0] == "Chapter"]
    page = [replace(heading("Contents"), gap=0), Strip(26, lambda *_: None), *chapters]
    left = room - sum(strip.height for strip in page)
    if len(columns := paginate(list(_lists(entries, replace(CELL, leading=40), width)), left - _LIST_GAP)) == 1:
        return [*page, _side_by_side(columns, width)]
    narrow = list(_lists(entries, replace(CELL, size=24, leading=34), (width - _GUTTER) / 2))
    half = sum(strip.gap + strip.height for strip in narrow) / 2
    for height in range(round(half), round(left - _LIST_GAP), 20):
        if len(columns := paginate(narrow, height)) <= 2:
            return [*page, _side_by_side(columns, width)]
    return page


def _lists(entries: Sequence[Entry], style: Type, width: float) -> Iterator[Strip]:
    for kind in ("Figure", "Table"):
        if listed := [entry for entry in entries if entry[0] == kind]:
            yield from text_strips(Text(f"{kind}s", replace(SUBHEADING, size=33), width), _LIST_GAP, keep=True)
            yield from (_line(entry, style, width) for entry in listed)


def _side_by_side(columns: Sequence[Page], width: float) -> Strip:
    def paint(painter: QPainter, top: float, height: float) -> None:
        for number, column in enumerate(columns):
            painter.save()
            painter.translate(number * (width + _GUTTER) / 2, top)
            paint_page(painter, column, height)
            painter.restore()

    return Strip(max(sum(strip.gap + strip.height for strip in column) for column in columns), paint, _LIST_GAP)


def _line(entry: Entry, style: Type, width: float) -> Strip:
    _, number, title, page = entry
    indent = 3.3 * style.size
    text = Text(title, style, width - indent - 2.5 * style.size)

    def paint(painter: QPainter, top: float, height: float) -> None:
        last = top + height - style.leading
        style.coloured(ACCENT).draw(painter, number, 0, top)
        text.draw(painter, indent, top)
        style.draw(painter, str(page), width, last, 1)
        start = indent + 15 + text.line_width(max(text.lines - 1, 0))
        fill(painter, start, style.baseline(last), max(width - 2 * style.size - start, 0), 1, HAIRLINE)

    return Strip(max(text.height, style.leading), paint)


def _fitted(text: str, style: Type, width: float, height: float) -> Text:
    """In the largest type, up to the style's, at which all of it fits."""
    for size in range(style.size, 16, -2):
        fitted = Text(text, replace(style, size=size, leading=round(1.28 * size)), width)
        if fitted.height <= height:
            break
    return fitted


def _paint_swell(painter: QPainter, band: QRectF) -> None:
    painter.save()
    for line in range(9):
        level, phase = band.bottom() - 290 + 25 * line, 0.24 * line
        xs = (band.width() * step / 120 for step in range(121))
        points = [QPointF(x, level + (20 + 0.022 * x) * math.sin(x / 235 + phase)) for x in xs]
        painter.setPen(QPen(QColor(ACCENT).darker(165 - 9 * line), 2.5))
        painter.drawPolyline(points)
    painter.restore()
