"""A plot as a native Excel chart: its frame, axes and legend."""

import math
from collections.abc import Sequence
from typing import cast

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart.axis import ChartLines, NumericAxis
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import Legend, LegendEntry
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.text import Paragraph, ParagraphProperties, RegularTextRun, RichTextProperties

from seamargin.charts.cells import rounded
from seamargin.charts.description import INK, Axis, YearAxis
from seamargin.charts.scales import Scale
from seamargin.files.workbook.bars import BarPlot, add_bars
from seamargin.files.workbook.cells import caption
from seamargin.files.workbook.plot import Plot, Role
from seamargin.files.workbook.series import excel_series, lettering, line, rgb, text_style
from seamargin.inputs.errors import InputError

_MOST_SERIES = 255
_WHOLE_WIDTH_PX, _SIDE_WIDTH_PX, _PLOT_HEIGHT_PX = 880, 560, 340
_ABOVE_PX, _BELOW_PX, _Y_AXIS_PX, _EDGE_PX, _LEGEND_LINE_PX, _LETTER_PX = 56, 60, 84, 24, 22, 6.5
_GRID, _FAINT_GRID, _AXIS = "DFE3E8", "F0F2F4", "8F949A"
_QUARTER_TURN = -5_400_000


def widths_px(sides: Sequence[Plot | BarPlot]) -> list[int]:
    return [_WHOLE_WIDTH_PX if len(sides) == 1 else _SIDE_WIDTH_PX] * len(sides)


def height_px(sides: Sequence[Plot | BarPlot]) -> int:
    """Grows with the legend, which stands under the plot. Excel gives each entry the room of the longest."""
    keys = [len(name) for name in sides[-1].legend]
    per_line = max((widths_px(sides)[-1] - 2 * _EDGE_PX) // (max(keys, default=0) * _LETTER_PX + 50), 1)
    return _ABOVE_PX + _PLOT_HEIGHT_PX + _BELOW_PX + _LEGEND_LINE_PX * math.ceil(len(keys) / per_line) + 8


def excel_chart(
    plot: Plot | BarPlot, size_px: tuple[int, int], data_sheet: str, first_row: int
) -> ScatterChart | BarChart:
    if len(plot.traces) > _MOST_SERIES:
        raise InputError(
            f'The chart "{plot.title}" has {len(plot.traces)} series, and Excel can draw {_MOST_SERIES}. '
            "Hide some designs and export again."
        )
    chart = (
        _bar_chart(plot, data_sheet, first_row)
        if isinstance(plot, BarPlot)
        else _scatter_chart(plot, size_px, data_sheet, first_row)
    )
    chart.roundedCorners = False
    chart.visible_cells_only = False
    chart.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=line(_GRID, 0.75))
    chart.title = _title(plot.title, 13, bold=True)
    return chart


def _bar_chart(plot: BarPlot, data_sheet: str, first_row: int) -> BarChart:
    """Excel lays this one out itself, as only it knows how it will wrap the names."""
    chart = BarChart(barDir="bar" if plot.horizontal else "col", varyColors=False)
    hidden = add_bars(chart, plot, data_sheet, first_row)
    names, values = chart.x_axis, chart.y_axis
    _set_axis(values, plot.value_axis, plot.scale, upright=not plot.horizontal)
    values.crossBetween = "between"
    names.delete = False
    names.axPos = "l" if plot.horizontal else "b"
    names.title = _title(plot.named_axis.label, 10, upright=plot.horizontal) if plot.named_axis.label else None
    names.tickLblPos, names.tickLblSkip = "low", 1
    names.spPr = GraphicalProperties(ln=line(_AXIS, 0.75))
    names.txPr = text_style(9, rgb(INK))
    names.crosses, names.crossesAt = None, plot.origin
    if plot.horizontal:
        names.scaling.orientation = "maxMin"
        values.crosses = "max"
    entries = [LegendEntry(idx=n, delete=True) for n in hidden]
    legend = Legend(legendPos="b", legendEntry=entries, overlay=False, txPr=text_style(9, rgb(INK)))
    chart.legend = legend if plot.legend else None
    return chart


def _scatter_chart(plot: Plot, size_px: tuple[int, int], data_sheet: str, first_row: int) -> ScatterChart:
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    width, height = size_px
    inner = _plot_width_px(plot, width)
    for trace in plot.traces:
        chart.series.append(excel_series(trace, data_sheet, first_row, inner))
        first_row += len(trace.x)
    _set_axis(cast(NumericAxis, chart.x_axis), plot.x_axis, plot.x, upright=False)
    _set_axis(chart.y_axis, plot.y_axis, plot.y, upright=True)
    if plot.reversed:
        chart.x_axis.scaling.orientation = "maxMin"
        chart.y_axis.crosses = "max"
    if plot.y.downward:
        chart.y_axis.scaling.orientation = "maxMin"
        chart.x_axis.crosses = "max"
    chart.layout = _placed(_Y_AXIS_PX / width, _ABOVE_PX / height, inner / width, _PLOT_HEIGHT_PX / height, inner=True)
    chart.legend = _legend(plot, *size_px)
    return chart


def _title(text: str, size_pt: float, *, bold: bool = False, upright: bool = False) -> Title:
    letters = lettering(size_pt, rgb(INK), bold=bold)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=letters), r=[RegularTextRun(rPr=letters, t=caption(text))])
    body = RichTextProperties(rot=_QUARTER_TURN, vert="horz") if upright else None
    # Left unsaid, Excel lays a title over the plot.
    return Title(tx=Text(rich=RichText(bodyPr=body, p=[paragraph])), overlay=False)


def _set_axis(excel: NumericAxis, axis: Axis, scale: Scale, *, upright: bool) -> None:
    excel.delete = False  # left unsaid, Excel hides the axis
    excel.axPos = "l" if upright else "b"
    excel.title = _title(f"{axis.label} ({axis.unit})" if axis.unit else axis.label, 10, upright=upright)
    excel.scaling.min, excel.scaling.max = scale.low, scale.high
    excel.crosses = "min"
    excel.crossBetween = "midCat"
    excel.tickLblPos = "nextTo"
    excel.majorTickMark = "out"
    excel.spPr = GraphicalProperties(ln=line(_AXIS, 0.75))
    excel.txPr = text_style(9, rgb(INK))
    excel.majorGridlines = ChartLines(GraphicalProperties(ln=line(_GRID, 0.5)))
    # Excel counts its ticks from the low end, so each branch makes that round.
    if axis.categories:
        excel.majorUnit, excel.number_format = 1, ";;;"
    elif scale.logarithmic:
        # Excel numbers only whole powers of the base, so a short axis goes in doublings.
        excel.scaling.logBase = excel.majorUnit = 10 if scale.high > 250 * scale.low else 2
        if excel.scaling.logBase == 10:
            excel.minorGridlines = ChartLines(GraphicalProperties(ln=line(_FAINT_GRID, 0.5)))
        magnitude = 10.0 ** math.floor(math.log10(scale.low) + 1e-9)
        excel.scaling.min = max(n * magnitude for n in (1, 2, 2.5, 4, 5) if n * magnitude <= scale.low * (1 + 1e-9))
        excel.number_format = _tick_format(excel.scaling.min)
    elif len(ticks := scale.ticks(9)) > 1:
        excel.majorUnit = rounded(ticks[1].value - ticks[0].value)
        excel.scaling.min = round(math.floor(scale.low / excel.majorUnit + 1e-9) * excel.majorUnit, 12)
        excel.number_format = "0" if isinstance(axis, YearAxis) else _tick_format(excel.majorUnit)


def _tick_format(step: float) -> str:
    decimals = next((n for n in range(9) if math.isclose(step, round(step, n))), 9)
    return "#,##0" + ("." + "0" * decimals if decimals else "")


def _plot_width_px(plot: Plot, width: int) -> float:
    """Fixed, so that the two sides of a chart stand level and labels at the lines' ends have room."""
    overhang = max(
        (
            len(trace.name) * _LETTER_PX + 16 - float(plot.x.position(trace.x[0], width - _Y_AXIS_PX, 0))
            for trace in plot.traces
            if trace.role is Role.LABEL and trace.label_side == "r"
        ),
        default=0,
    )
    return width - _Y_AXIS_PX - min(max(overhang, _EDGE_PX), width / 4)


def _legend(plot: Plot, width: int, height: int) -> Legend | None:
    hidden = [LegendEntry(idx=n, delete=True) for n, trace in enumerate(plot.traces) if trace.role is not Role.KEY]
    if len(hidden) == len(plot.traces):
        return None
    top = _ABOVE_PX + _PLOT_HEIGHT_PX + _BELOW_PX
    place = _placed(_EDGE_PX / width, top / height, 1 - 2 * _EDGE_PX / width, (height - top - 4) / height)
    return Legend(legendPos="b", legendEntry=hidden, layout=place, overlay=False, txPr=text_style(9, rgb(INK)))


def _placed(x: float, y: float, width: float, height: float, *, inner: bool = False) -> Layout:
    target = ManualLayout(xMode="edge", yMode="edge", x=x, y=y, w=width, h=height)
    if inner:
        target.layoutTarget = "inner"
    return Layout(manualLayout=target)
