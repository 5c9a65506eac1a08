"""A report's figures, whatever their kind: their notes, their sizes on the page, and their files."""

from collections.abc import Mapping
from concurrent.futures import Executor, Future
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from seamargin.charts.blocks import Figure, ProfileAndPlan, RouteMap
from seamargin.charts.description import Chart
from seamargin_gui.drawing.export import FigureSize, Picture, figure_bytes, figure_image, png_bytes
from seamargin_gui.map.painting import MapFigure, paint_map
from seamargin_gui.tender.arrangement import Arrangement, arrangement_height_px, arrangement_note
from seamargin_gui.tender.glyphs import printable
from seamargin_gui.tender.typeset import CELL

FIGURE_SCALE = 2.45
"""Makes a chart's text as large as a table's."""
_MOST_BAR_ROWS = 30
_IN_TEXT_DPI = 220
"""What Word reduces pictures to when it saves."""


class _UntitledMap(MapFigure):
    def paint(self, painter: QPainter, rect: QRectF, scale: float) -> None:
        paint_map(painter, rect, self.study, None, scale, titled=False)


def drawing(figure: Figure, *, titled: bool) -> Chart | Picture:
    """In a report, the title and the note are set in the report's own type, as a table's are."""
    if isinstance(figure, Chart):
        return figure if titled else replace(figure, title="", note="")
    if isinstance(figure, RouteMap):
        return MapFigure(figure.study) if titled else _UntitledMap(figure.study)
    return Arrangement(figure, titled)


def figure_note(figure: Figure) -> str:
    if isinstance(figure, ProfileAndPlan):
        return arrangement_note(figure)
    return figure.note if isinstance(figure, Chart) else ""


def figure_heights(figure: Figure, width: float) -> tuple[float, float, float]:
    """The least, the usual and the most."""
    if isinstance(figure, RouteMap):
        return 620, 750, 1100
    if isinstance(figure, ProfileAndPlan):
        height = FIGURE_SCALE * arrangement_height_px(figure, width / FIGURE_SCALE)
        return height, height, height + 60
    legend = 42 * sum(min(CELL.width(key.label) + 110, width) for key in (*figure.keys, *figure.design_keys)) / width
    if bars := min(len(figure.y.categories) * max(len(figure.design_keys) / 3, 1), _MOST_BAR_ROWS):
        return legend + 140 + 40 * bars, legend + 160 + 46 * bars, legend + 220 + 95 * bars
    return legend + 500, legend + 620, legend + 900


@dataclass
class Drawn:
    """Each form of a figure is drawn when first asked for."""

    figure: Figure
    _encoder: Executor
    _width: float

    @cached_property
    def svg(self) -> bytes:
        return figure_bytes(drawing(self._printable, titled=True), "svg")

    @cached_property
    def png(self) -> Future[bytes]:
        return self._encoder.submit(png_bytes, figure_image(drawing(self._printable, titled=True)))

    @cached_property
    def in_text(self) -> Future[bytes]:
        """As wide as the Word file's text."""
        height = figure_heights(self.figure, self._width)[1]
        size = FigureSize("text", self._width / 10, height / 10, FIGURE_SCALE / 10)
        return self._encoder.submit(png_bytes, figure_image(drawing(self._printable, titled=False), size, _IN_TEXT_DPI))

    @cached_property
    def _printable(self) -> Figure:
        return printable(self.figure)


class Gallery:
    """Draws a figure once for all copies of the report. Qt packs a PNG without Python's lock, hence the encoder."""

    def __init__(self, encoder: Executor, text_width: float) -> None:
        self._encoder, self._width = encoder, text_width
        self._drawn: list[Drawn] = []

    def drawn(self, figure: Figure) -> Drawn:
        if (found := next((each for each in self._drawn if alike(each.figure, figure)), None)) is None:
            self._drawn.append(found := Drawn(figure, self._encoder, self._width))
        return found


def alike(one: Any, other: Any) -> bool:
    """Whether two reports, or parts of them, have the same content down to the last number."""
    if one is other or type(one) is not type(other):
        return one is other
    if is_dataclass(one):
        return all(alike(getattr(one, each.name), getattr(other, each.name)) for each in fields(one))
    if isinstance(one, np.ndarray):
        return np.array_equal(one, other, equal_nan=one.dtype.kind == other.dtype.kind == "f")
    if isinstance(one, Mapping):
        return alike(list(one.items()), list(other.items()))
    if isinstance(one, list | tuple):
        return len(one) == len(other) and all(map(alike, one, other))
    return bool(one == other or (one != one and other != other))  # NaN differs from itself
