"""A chart as a figure for a document: on white, at a stated size, as a picture, an SVG or a PDF."""

import math
import re
from pathlib import Path
from typing import NamedTuple, Protocol

from PySide6.QtCore import QBuffer, QMarginsF, QRect, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPageSize, QPainter, QPdfWriter

from seamargin.charts.description import Chart
from seamargin.charts.scales import scales
from seamargin.files.atomic import replacing
from seamargin.inputs.errors import InputError
from seamargin_gui.drawing.frame import paint_frame
from seamargin_gui.drawing.labels import paint_plot, place_labels
from seamargin_gui.drawing.layout import Layout, lay_out, outline_of
from seamargin_gui.drawing.look import Look
from seamargin_gui.drawing.marks import place_marks
from seamargin_gui.drawing.svg import svg_bytes

_AREA = 640 * 400
"""A figure is drawn like a chart of this many pixels, then scaled. At 160 x 100 mm its text is about 8 points."""
_LEAST_PLOT_SHARE = 0.4
_LEAST_TYPE_FOR_NAMES = 0.72
MM_PER_INCH = 25.4
USUAL_DPI = 300
LEAST_DPI, MOST_DPI = 30, 1200
FORMATS = ("png", "svg", "pdf")
_PDF_DPI = 1200


def usual_scale(rect: QRectF | QRect) -> float:
    return math.sqrt(rect.width() * rect.height() / _AREA)


def figure_layout(chart: Chart, rect: QRectF | QRect, fullest: float) -> Layout:
    """A long legend or note makes the type smaller, not the plot a sliver. So do long names, within reason."""
    look, fitted, roomy = Look.for_print(), scales(chart), []
    for share in (0.95**step for step in range(16)):
        scale = fullest * share
        layout = lay_out(outline_of(chart, fitted, look, (rect.width() / scale, rect.height() / scale)))
        if layout.panes[0].rect.height() >= _LEAST_PLOT_SHARE * layout.outline.height:
            if layout.names_are_whole:
                return layout
            roomy.append(layout)
        if roomy and share < _LEAST_TYPE_FOR_NAMES:
            break
    return roomy[0] if roomy else layout


def paint_figure(painter: QPainter, rect: QRectF | QRect, chart: Chart, scale: float | None = None) -> None:
    """Draws with outlines and real text; only a cloud of many dots is a picture.

    `scale` is the painter's units to a pixel of the screen's chart. Left out, it follows from the area.
    """
    layout = figure_layout(chart, rect, scale or usual_scale(rect))
    scale = rect.width() / layout.outline.width
    marks = place_marks(chart, layout)
    painter.save()
    try:
        hints = QPainter.RenderHint
        painter.setRenderHints(hints.Antialiasing | hints.TextAntialiasing | hints.SmoothPixmapTransform)
        painter.translate(rect.x(), rect.y())
        painter.scale(scale, scale)
        paint_frame(painter, layout)
        paint_plot(painter, layout, marks, chart.guides, place_labels(chart.guides, marks, layout))
    finally:
        painter.restore()


def save_png(image: QImage, path: Path) -> None:
    """Raises InputError, with the cause, if the file cannot be written."""
    content = png_bytes(image)
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def png_bytes(image: QImage) -> bytes:
    """Encoded in memory, because Python's own write says why it failed and Qt's does not."""
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise InputError(f"The picture could not be made: {writer.errorString()}.")
    return bytes(buffer.data().data())


class FigureSize(NamedTuple):
    name: str
    width_mm: float
    height_mm: float
    mm_per_px: float
    """What a pixel of the screen's chart becomes on paper. It sets the size of type and lines."""

    @property
    def label(self) -> str:
        return f"{self.name.capitalize()}, {self.width_mm:g} × {self.height_mm:g} mm"

    def pixels(self, dpi: float) -> tuple[int, int]:
        return round(self.width_mm / MM_PER_INCH * dpi), round(self.height_mm / MM_PER_INCH * dpi)


COLUMN = FigureSize("column", 85, 85, 0.225)
PAGE = FigureSize("page", 160, 100, 0.25)
SLIDE = FigureSize("slide", 300, 160, 0.4)
SIZES = (COLUMN, PAGE, SLIDE)


class Picture(Protocol):
    """A figure that is no chart, such as the map."""

    @property
    def title(self) -> str: ...

    def paint(self, painter: QPainter, rect: QRectF, scale: float) -> None: ...


Figure = Chart | Picture


def save_figure_file(figure: Figure, path: Path, size: FigureSize = PAGE, dpi: float = USUAL_DPI) -> None:
    """In the format that the suffix names. Raises InputError, and leaves an earlier file whole, if it cannot."""
    content = figure_bytes(figure, path.suffix.lower().lstrip("."), size, dpi)
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def figure_bytes(figure: Figure, kind: str, size: FigureSize = PAGE, dpi: float = USUAL_DPI) -> bytes:
    if kind not in FORMATS:
        raise InputError(f'A figure cannot be saved as "{kind}". End its name with .png, .svg or .pdf.')
    if kind == "png":
        return png_bytes(figure_image(figure, size, dpi))
    return _svg(figure, size) if kind == "svg" else _pdf(figure, size)


def figure_image(figure: Figure, size: FigureSize = PAGE, dpi: float = USUAL_DPI) -> QImage:
    if not LEAST_DPI <= dpi <= MOST_DPI:
        raise InputError(f"The resolution is {dpi:g} dpi. It must be from {LEAST_DPI} to {MOST_DPI:,} dpi.")
    # With an alpha channel Qt leaves out the coloured fringes that suit only the screen at hand.
    image = QImage(*size.pixels(dpi), QImage.Format.Format_ARGB32_Premultiplied)
    if image.isNull():
        raise InputError(f"There is not enough memory for a figure at {dpi:g} dpi. Choose a lower resolution.")
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        _paint(painter, figure, size, image.width(), image.height())
    image.convertTo(QImage.Format.Format_RGB32)
    image.setDotsPerMeterX(round(dpi / MM_PER_INCH * 1000))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


def text_size_pt(figure: Figure, size: FigureSize) -> float:
    """Of the legend and the axes' names, on paper."""
    page = _page(size)
    shrunk = page.width() / figure_layout(figure, page, 1.0).outline.width if isinstance(figure, Chart) else 1.0
    return Look.for_print().text_px * shrunk * size.mm_per_px / MM_PER_INCH * 72


def file_stem(title: str, untitled: str = "Figure") -> str:
    """A name that every system's folders take."""
    return " ".join(re.sub(r'[<>:"/\\|?*\x00-\x1f]', " ", title).split())[:60].strip(". ") or untitled


def _paint(painter: QPainter, figure: Figure, size: FigureSize, width: float, height: float) -> None:
    """Laid out in the size's own pixels, so that every resolution and format breaks its lines at the same words."""
    rect = _page(size)
    painter.scale(width / rect.width(), height / rect.height())
    if isinstance(figure, Chart):
        paint_figure(painter, rect, figure, 1.0)
    else:
        figure.paint(painter, rect, 1.0)


def _page(size: FigureSize) -> QRectF:
    return QRectF(0, 0, size.width_mm / size.mm_per_px, size.height_mm / size.mm_per_px)


def _svg(figure: Figure, size: FigureSize) -> bytes:
    page = _page(size)
    return svg_bytes(
        lambda painter: _paint(painter, figure, size, page.width(), page.height()),
        page,
        (size.width_mm, size.height_mm),
        figure.title,
    )


def _pdf(figure: Figure, size: FigureSize) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    pdf = QPdfWriter(buffer)
    paper = QSizeF(size.width_mm, size.height_mm)
    pdf.setPageSize(QPageSize(paper, QPageSize.Unit.Millimeter, "", QPageSize.SizeMatchPolicy.ExactMatch))
    pdf.setPageMargins(QMarginsF())
    pdf.setResolution(_PDF_DPI)
    pdf.setTitle(figure.title)
    pdf.setCreator("Seamargin")
    with QPainter(pdf) as painter:
        _paint(painter, figure, size, pdf.width(), pdf.height())
    return bytes(buffer.data().data())
