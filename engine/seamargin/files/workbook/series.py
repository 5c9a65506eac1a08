"""One trace as a series of an Excel chart, in the colours and shapes of the screen."""

import math
from typing import Any

from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal, StrData, StrRef, StrVal
from openpyxl.chart.error_bar import ErrorBars
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import Marker as ExcelMarker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties
from openpyxl.utils import quote_sheetname
from openpyxl.xml.constants import DRAWING_NS
from openpyxl.xml.functions import Element, SubElement

from seamargin.charts.colours import hex_colour, marker_shape
from seamargin.charts.description import Colour, Marker, Stroke
from seamargin.files.workbook.areas import STROKES_ACROSS
from seamargin.files.workbook.cells import FONT, caption
from seamargin.files.workbook.plot import Role, Trace
from seamargin.units import Array

_EMU_PER_PT = 12_700
_PT_PER_PX = 0.75
_MOST_CACHED_POINTS = 2000
_MOST_LARGE_DOTS = 300
_STROKES: dict[Stroke | None, tuple[float, Any]] = {
    Stroke.SOLID: (2.0, "solid"),
    Stroke.THIN: (1.0, "solid"),
    Stroke.DASHED: (1.25, "dash"),
    Stroke.DOTTED: (1.75, "sysDot"),
    None: (4.0, "solid"),
}
# Excel has fewer shapes than the screen, so some are told apart by being hollow.
_SHAPES: dict[str, tuple[Any, bool]] = {
    "circle": ("circle", True),
    "square": ("square", True),
    "triangle": ("triangle", True),
    "diamond": ("diamond", True),
    "triangle_down": ("triangle", False),
    "plus": ("plus", False),
    "cross": ("x", False),
    "star": ("star", False),
    "triangle_left": ("square", False),
    "triangle_right": ("diamond", False),
    "hourglass": ("dot", True),
    "bar": ("dash", True),
}


class _Translucent(LineProperties):
    """A flat-ended line with an opacity, which openpyxl has no field for."""

    def __init__(self, colour: str, width_pt: float, opacity: float) -> None:
        super().__init__()
        self._own = colour, round(width_pt * _EMU_PER_PT), round(opacity * 100_000)

    def to_tree(self, *_: Any, **__: Any) -> Any:
        colour, width, alpha = self._own
        root = Element(f"{{{DRAWING_NS}}}ln", w=str(width), cap="flat")
        fill: Any = SubElement(root, f"{{{DRAWING_NS}}}solidFill")
        shade: Any = SubElement(fill, f"{{{DRAWING_NS}}}srgbClr", val=colour)
        SubElement(shade, f"{{{DRAWING_NS}}}alpha", val=str(alpha))
        return root


def excel_series(trace: Trace, data_sheet: str, first_row: int, plot_width_px: float) -> XYSeries:
    """The trace's rows start at `first_row`, with the columns of `Plot.table`."""
    sheet, last_row = quote_sheetname(data_sheet), first_row + len(trace.x) - 1
    name = StrData(ptCount=1, pt=[StrVal(idx=0, v=caption(trace.name))])
    series = XYSeries(
        tx=SeriesLabel(strRef=StrRef(f"{sheet}!$A${first_row}", strCache=name)),
        xVal=AxDataSource(numRef=NumRef(f"{sheet}!$C${first_row}:$C${last_row}", cached(trace.x))),
        yVal=NumDataSource(numRef=NumRef(f"{sheet}!$D${first_row}:$D${last_row}", cached(trace.y))),
        marker=excel_marker(trace),
        smooth=False,
    )
    if trace.role in (Role.LABEL, Role.SHADING) or (trace.marker and not trace.stroke):
        series.spPr = GraphicalProperties(ln=LineProperties(noFill=True))
    else:
        series.spPr = GraphicalProperties(ln=stroke_line(trace.colour, trace.stroke))
    if trace.marker and not trace.stroke:
        series.spPr.solidFill = rgb(trace.colour)  # LibreOffice colours markers from the series
    if trace.rise is not None:
        stroke = _Translucent(rgb(trace.colour), _PT_PER_PX * plot_width_px / STROKES_ACROSS, trace.opacity)
        rises = NumRef(f"{sheet}!$E${first_row}:$E${last_row}", cached(trace.rise))
        series.errBars = ErrorBars(
            errDir="y",
            errBarType="plus",
            errValType="cust",
            noEndCap=True,
            plus=NumDataSource(numRef=rises),
            spPr=GraphicalProperties(ln=stroke),
        )
    if trace.role is Role.LABEL:
        # Excel shows whatever is not turned off by name.
        series.dLbls = DataLabelList(
            txPr=text_style(9, rgb(trace.colour)),
            spPr=GraphicalProperties(solidFill="FFFFFF") if trace.label_side == "ctr" else None,
            dLblPos=trace.label_side,
            showSerName=True,
            showVal=False,
            showCatName=False,
            showLegendKey=False,
            showPercent=False,
            showBubbleSize=False,
        )
    return series


def rgb(colour: Colour) -> str:
    return hex_colour(colour).lstrip("#").upper()


def line(colour: str, width_pt: float, dash: Any = "solid") -> LineProperties:
    return LineProperties(solidFill=colour, w=round(width_pt * _EMU_PER_PT), prstDash=dash, round=True)


def stroke_line(colour: Colour, stroke: Stroke | None) -> LineProperties:
    return line(rgb(colour), *_STROKES[stroke])


def lettering(size_pt: float, colour: str, *, bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=round(100 * size_pt), b=bold, solidFill=colour, latin=Font(typeface=FONT))


def text_style(size_pt: float, colour: str) -> RichText:
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=lettering(size_pt, colour)))
    paragraph.r = []  # openpyxl adds an empty run, which has no place in a style
    return RichText(p=[paragraph])


def cached(values: Array) -> NumData | None:
    """A copy of the numbers, for previews that draw a chart without reading its cells."""
    if len(values) > _MOST_CACHED_POINTS:
        return None
    points = [NumVal(idx=n, v=repr(value)) for n, value in enumerate(values.tolist()) if math.isfinite(value)]
    return NumData(formatCode="General", ptCount=len(values), pt=points)


def excel_marker(trace: Trace) -> ExcelMarker:
    if trace.marker is None:
        return ExcelMarker(symbol="none")
    symbol, filled, size = {
        Marker.OWN: (*_SHAPES[marker_shape(trace.colour.index)], 8),
        Marker.RING: ("circle", False, 9),
        Marker.DIAMOND: ("diamond", True, 9),
        Marker.DOT: ("circle", True, 3 if len(trace.x) > _MOST_LARGE_DOTS else 5),
    }[trace.marker]
    colour = rgb(trace.colour)
    outline = line(colour, 0.25 if filled else 1.5)
    look = GraphicalProperties(solidFill=colour if filled else None, noFill=not filled, ln=outline)
    return ExcelMarker(symbol=symbol, size=size, spPr=look)
