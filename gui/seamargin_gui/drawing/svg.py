"""SVG that other programs show as Qt drew it: clipped, at a size on paper, and with each line of text in one piece."""

import re
import unicodedata
from collections.abc import Callable
from html import escape

from PySide6.QtCore import QBuffer, QPointF, QRectF
from PySide6.QtGui import QFontInfo, QGuiApplication, QPainter
from PySide6.QtSvg import QSvgGenerator

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ANCHORS = {0.0: "start", 0.5: "middle", 1.0: "end"}


class SvgPainter(QPainter):
    """Qt cuts a line of text wherever its script changes, and the pieces collide in a reader with other fonts.

    So it is given a number in place of each line, and the lines are put into the finished file.
    """

    def __init__(self, svg: QSvgGenerator) -> None:
        super().__init__(svg)
        self.lines: list[tuple[str, str]] = []

    def draw_line_of_text(self, at: QPointF, text: str, align: float) -> None:
        self.drawText(at, str(len(self.lines)))
        self.lines.append((_ANCHORS[align], text))


def svg_bytes(paint: Callable[[QPainter], None], rect: QRectF, size_mm: tuple[float, float], title: str) -> bytes:
    # SVG 1.1, because Qt's usual SVG Tiny has no clipping, and curves would run out of a zoomed plot.
    buffer, svg = QBuffer(), QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    svg.setOutputDevice(buffer)
    svg.setViewBox(rect)
    svg.setTitle(_NOT_IN_XML.sub("", title))
    svg.setDescription("A figure from Seamargin")
    painter = SvgPainter(svg)
    try:
        paint(painter)
    finally:
        painter.end()
    text = re.sub(r"<g [^>]*>\s*</g>\s*", "", bytes(buffer.data().data()).decode())
    # Qt can state a size only in whole dots.
    text = text.replace("<svg", f'<svg width="{size_mm[0]:g}mm" height="{size_mm[1]:g}mm"', 1)
    # The window's font may go by an alias, and a reader without it would fall back on one with serifs.
    family = f"font-family=\"'{escape(QFontInfo(QGuiApplication.font()).family())}', Arial, sans-serif\""
    text = re.sub(r'(<(?:g|text) [^>]*?)font-family="[^"]*"', lambda match: match[1] + family, text)
    return re.sub(r">(\d+)</text>", lambda match: _text_end(*painter.lines[int(match[1])]), text).encode()


def _text_end(anchor: str, line: str) -> str:
    line = _NOT_IN_XML.sub("", line)
    strong = (kind for kind in map(unicodedata.bidirectional, line) if kind in ("L", "R", "AL"))
    if next(strong, "L") != "L":  # Qt takes the direction from the first letter; SVG must be told
        line = f"\u202b{line}\u202c"
    return f' text-anchor="{anchor}">{escape(line, quote=False)}</text>'
