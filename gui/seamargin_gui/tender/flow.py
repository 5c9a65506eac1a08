"""Filling pages with strips: a line of text, a row of a table, a figure."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from PySide6.QtGui import QPainter

from seamargin_gui.tender.typeset import Text

Paint = Callable[[QPainter, float, float], None]
"""Takes the strip's top and its height. The left edge is at 0."""


@dataclass(frozen=True, eq=False)
class Strip:
    height: float
    paint: Paint
    gap: float = 0
    """Above it, except at the top of a page."""
    keep: bool = False
    """On one page with the next strip."""
    stretch: float = 0
    """How much taller it may grow to fill its page."""
    shrink: float = 0
    """How much lower it may become, sooner than go to the next page."""
    needs: float = 0
    """With less room left than this, it starts a new page."""
    heads: tuple["Strip", ...] = ()
    """Repeated above it if it starts a page."""
    entry: tuple[str, str, str] | None = None
    """For the contents: the kind, the number and the title."""


Page = list[Strip]


def text_strips(text: Text, gap: float, x: float = 0, *, keep: bool = False) -> Iterator[Strip]:
    """A paragraph's first and last lines never stand alone on a page."""

    def strip(number: int) -> Strip:
        held = number < text.lines - 1 and number in (0, text.lines - 2)
        return Strip(
            text.height / text.lines,
            lambda painter, top, _: text.draw_line(painter, number, x, top),
            0 if number else gap,
            keep or held,
        )

    return map(strip, range(text.lines))


def paginate(strips: Sequence[Strip], room: float) -> list[Page]:
    pages: list[Page] = [[]]
    used = 0.0
    for run in _runs(strips, room):
        if pages[-1] and used + max(_least(run), run[0].needs) > room:
            pages.append([])
            run, used = [*run[0].heads, *run], 0
        if not pages[-1]:
            run[0] = replace(run[0], gap=0)
        pages[-1] += run
        used += _least(run)
    return pages


def paint_page(painter: QPainter, page: Page, room: float) -> None:
    spare = room - _height(page)
    gives = [strip.stretch if spare > 0 else -strip.shrink for strip in page]
    share = min(spare / sum(gives), 1) if any(gives) else 0
    top = 0.0
    for strip, give in zip(page, gives, strict=True):
        height = strip.height + share * give
        strip.paint(painter, top + strip.gap, height)
        top += strip.gap + height


def _runs(strips: Sequence[Strip], room: float) -> Iterator[list[Strip]]:
    """What is kept together, unless that would nearly fill a page."""
    run: list[Strip] = []
    for strip in strips:
        if run and (not run[-1].keep or _height([*run, strip]) > 0.9 * room):
            yield run
            run = []
        run.append(strip)
    if run:
        yield run


def _least(strips: Sequence[Strip]) -> float:
    return _height(strips) - sum(strip.shrink for strip in strips)


def _height(strips: Sequence[Strip]) -> float:
    return sum(strip.gap + strip.height for strip in strips)
