"""Bars along named categories, as the columns and series of an Excel bar chart."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any

import numpy as np
from openpyxl.chart import BarChart, LineChart
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrData, StrRef, StrVal
from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.marker import DataPoint
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import Paragraph, RegularTextRun
from openpyxl.utils import get_column_letter, quote_sheetname

from seamargin.charts.cells import decimals_for, significant
from seamargin.charts.description import INK, Axis, Bars, Chart, Colour, Column, Line, Marker, Points, Stroke, Table
from seamargin.charts.scales import Scale, scales
from seamargin.files.workbook.cells import caption
from seamargin.files.workbook.plot import Role, Trace
from seamargin.files.workbook.series import cached, excel_marker, lettering, line, rgb, stroke_line
from seamargin.units import Array

_GAP_PERCENT = 45
_EDGE = "62676D"
# Excel shows whatever is not turned off by name.
_NOTHING_ELSE: dict[str, Any] = dict.fromkeys(
    ("showSerName", "showCatName", "showLegendKey", "showPercent", "showBubbleSize"), False
)


class Kind(Enum):
    BARS = auto()
    SPACE = auto()
    """Unseen bars, which lift others off the axis or carry labels."""
    LINE = auto()


@dataclass(frozen=True, eq=False)
class BarTrace:
    name: str
    kind: Kind
    values: Array
    """One for each category."""
    colour: Colour = INK
    in_legend: bool = False
    labels: dict[int, str] = field(default_factory=dict)
    colours: dict[int, Colour] = field(default_factory=dict)
    """For the bars that differ from `colour`."""
    stroke: Stroke | None = None
    marker: Marker | None = None


@dataclass(frozen=True, eq=False)
class BarPlot:
    title: str
    named_axis: Axis
    value_axis: Axis
    scale: Scale
    horizontal: bool
    stacked: bool
    side_by_side: bool
    origin: float
    traces: tuple[BarTrace, ...]

    @property
    def legend(self) -> list[str]:
        return [trace.name for trace in self.traces if trace.in_legend]

    def table(self) -> Table:
        """One row for each category, one column for each trace."""
        decimals = decimals_for(self.scale.high - self.scale.low, 4)
        columns = (Column(trace.name, trace.values, self.value_axis.unit, decimals) for trace in self.traces)
        return Table(self.title, (Column(self.named_axis.label or "Name", self.named_axis.categories), *columns))


def has_named_bars(chart: Chart) -> bool:
    return bool(chart.x.categories or chart.y.categories) and any(isinstance(one, Bars) for one in chart.series)


def bar_plot(chart: Chart) -> BarPlot:
    horizontal, fitted = not chart.x.categories, scales(chart)
    named, axis, scale = (chart.y, chart.x, fitted.x) if horizontal else (chart.x, chart.y, fitted.y)
    count, keys = len(named.categories), {key.colour: key.label for key in (*chart.design_keys, *chart.keys)}
    bars = [series for series in chart.series if isinstance(series, Bars)]
    bases = np.unique(np.concatenate([one.bases[np.isfinite(one.ends - one.bases)] for one in bars]))
    stacked = len(bases) > 1
    side_by_side = not stacked and any((np.abs(one.positions - one.positions.round()) > 0.01).any() for one in bars)
    traces = _stacked(bars, count, axis.label) if stacked else _from_one_base(bars, count, axis.label)
    for n, trace in enumerate(traces):
        if trace.kind is Kind.BARS and not trace.colours and trace.colour in keys:
            traces[n] = replace(trace, name=keys.pop(trace.colour), in_legend=True)
    if not horizontal:
        traces += _lines(chart, count, scale)
    elif stacked and any(trace.in_legend for trace in traces):
        # Here LibreOffice counts hidden legend entries from the last, so both ends get as many.
        traces[:0] = [BarTrace("Empty", Kind.SPACE, np.full(count, np.nan)) for trace in traces if trace.labels]
    origin = float(np.clip(0 if stacked or not len(bases) else bases[0], scale.low, scale.high))
    return BarPlot(chart.title, named, axis, scale, horizontal, stacked, side_by_side, origin, tuple(traces))


def left_out(chart: Chart) -> Iterator[str]:
    """Excel draws no lines over horizontal bars, so they are told in words."""
    if not chart.x.categories:
        for guide in chart.guides:
            if guide.vertical and guide.label:
                yield f"{guide.label}: {significant(guide.value)} {chart.x.unit}".rstrip() + "."
        for name in dict.fromkeys(series.name for series in chart.series if not isinstance(series, Bars)):
            yield f'"{name}" is not drawn here.'


def _by_category(positions: Array, values: Array, count: int) -> Array:
    spread, places = np.full(count, np.nan), positions.round()
    shown = (places >= 0) & (places < count)
    spread[places[shown].astype(int)] = values[shown]
    return spread


def _labels(bars: Bars, count: int) -> dict[int, str]:
    pairs = zip(bars.positions.tolist(), bars.ends.tolist(), () if bars.labels is None else bars.labels, strict=False)
    return {round(at): text for at, end, text in pairs if text and np.isfinite(at + end) and 0 <= round(at) < count}


def _from_one_base(bars: Sequence[Bars], count: int, quantity: str) -> list[BarTrace]:
    """Series that share a name and no category become one, with a colour for each bar."""
    traces: list[BarTrace] = []
    for one in bars:
        name, values = one.name or quantity, _by_category(one.positions, one.ends, count)
        known = np.isfinite(values)
        if traces and traces[-1].name == name and np.isnan(traces[-1].values[known]).all():
            traces[-1].values[known] = values[known]
            traces[-1].labels.update(_labels(one, count))
            traces[-1].colours.update(dict.fromkeys(np.flatnonzero(known).tolist(), one.colour))
        else:
            traces.append(BarTrace(name, Kind.BARS, values, one.colour, labels=_labels(one, count)))
    return traces


def _stacked(bars: Sequence[Bars], count: int, quantity: str) -> list[BarTrace]:
    """Excel stacks outwards from zero on either side, so a bar that floats gets a space under it."""
    traces = []
    reached = {1: np.zeros(count), -1: np.zeros(count)}
    labels: dict[int, dict[int, str]] = {1: {}, -1: {}}
    for one in bars:
        name = one.name or quantity
        base, end = (_by_category(one.positions, edge, count) for edge in (one.bases, one.ends))
        space, lengths = np.zeros((2, count)), np.zeros((2, count))
        for side, sign in enumerate(reached):
            near, far = np.sort(np.maximum(sign * np.array([base, end]), 0), axis=0)
            drawn = far > near
            space[side] = sign * np.where(drawn & ~np.isclose(near, reached[sign]), near - reached[sign], 0)
            lengths[side] = sign * np.where(drawn, far - near, 0)
            reached[sign] = np.where(drawn, far, reached[sign])
        traces += _columns(f"Space under {name}", Kind.SPACE, space, INK)
        traces += _columns(name, Kind.BARS, lengths, one.colour)
        for row, text in _labels(one, count).items():
            labels[-1 if max(base[row], end[row]) <= 0 and min(base[row], end[row]) < 0 else 1][row] = text
    # A stacked bar cannot be labelled outside, so one more of next to no length carries the text.
    for sign, texts in labels.items():
        if texts:
            tips = np.where(np.isin(np.arange(count), list(texts)), sign * 1e-9 * reached[sign].max(), np.nan)
            traces.append(BarTrace("Place of a label", Kind.SPACE, tips, labels=texts))
    return traces


def _columns(name: str, kind: Kind, sides: Array, colour: Colour) -> list[BarTrace]:
    """One for both sides of zero, unless a bar lies on both."""
    parts = {name: sides[0], f"{name} below zero": sides[1]} if sides.all(axis=0).any() else {name: sides.sum(axis=0)}
    return [
        BarTrace(text, kind, np.where(part != 0, part, np.nan), colour) for text, part in parts.items() if part.any()
    ]


def _lines(chart: Chart, count: int, scale: Scale) -> Iterator[BarTrace]:
    for series in chart.series:
        if isinstance(series, Bars) and series.connected is not None:
            for place, end in zip(series.x[series.connected], series.y[series.connected], strict=True):
                values = _by_category(np.array([place, place + 1]), np.full(2, end), count)
                yield BarTrace("Connector", Kind.LINE, values, Colour(INK.palette, 2), stroke=Stroke.THIN)
        elif isinstance(series, Line | Points):
            trace = BarTrace(series.name, Kind.LINE, _by_category(series.x, series.y, count), series.colour, True)
            yield (
                replace(trace, stroke=series.stroke)
                if isinstance(series, Line)
                else replace(trace, marker=series.marker)
            )
    for guide in chart.guides:
        if not guide.vertical and scale.low <= guide.value <= scale.high:
            values = np.full(count, guide.value)
            yield BarTrace(
                guide.label or "Guide", Kind.LINE, values, guide.colour, bool(guide.label), stroke=Stroke.DASHED
            )


class _WordedLabel(DataLabel):
    """A label with its own text, which openpyxl has no field for."""

    __elements__, __nested__ = DataLabel.__elements__, DataLabel.__nested__

    def __init__(self, row: int, text: str, position: Any) -> None:
        super().__init__(idx=row, dLblPos=position, showVal=True, **_NOTHING_ELSE)
        self._text = text

    def to_tree(self, *args: Any, **more: Any) -> Any:
        tree = super().to_tree(*args, **more)
        run = RegularTextRun(rPr=lettering(9, rgb(INK)), t=caption(self._text))
        tree.insert(1, Text(rich=RichText(p=[Paragraph(r=[run])])).to_tree("tx"))
        return tree


def add_bars(chart: BarChart, plot: BarPlot, data_sheet: str, first_row: int) -> list[int]:
    """The cells are those of `BarPlot.table`. Returns the series that the legend should leave out."""
    chart.grouping = "stacked" if plot.stacked else "clustered"
    chart.overlap, chart.gapWidth = 0 if plot.side_by_side else 100, _GAP_PERCENT
    sheet, names, lines = quote_sheetname(data_sheet), plot.named_axis.categories, LineChart(varyColors=False)
    last_row = first_row + len(names) - 1
    texts = StrData(ptCount=len(names), pt=[StrVal(idx=n, v=caption(name)) for n, name in enumerate(names)])
    for number, trace in enumerate(plot.traces, 2):
        column = get_column_letter(number)
        series = Series(
            tx=SeriesLabel(v=caption(trace.name)),
            cat=AxDataSource(strRef=StrRef(f"{sheet}!$A${first_row}:$A${last_row}", strCache=texts)),
            val=NumDataSource(NumRef(f"{sheet}!${column}${first_row}:${column}${last_row}", cached(trace.values))),
        )
        series.order = number - 2
        if trace.kind is Kind.LINE:
            _style_line(series, trace)
            lines.series.append(series)
        else:
            _style_bars(series, trace, "inBase" if plot.stacked else "outEnd")
            chart.series.append(series)
    if lines.series:
        lines.x_axis, lines.y_axis = chart.x_axis, chart.y_axis
        chart += lines
    return [n for n, trace in enumerate(plot.traces) if not trace.in_legend]


def _style_bars(series: Series, trace: BarTrace, label_position: str) -> None:
    series.invertIfNegative = False  # left unsaid, Excel paints negative bars white
    unseen = GraphicalProperties(noFill=True, ln=LineProperties(noFill=True))
    series.spPr = unseen if trace.kind is Kind.SPACE else _filled(trace.colour)
    series.dPt = [DataPoint(idx=n, invertIfNegative=False, spPr=_filled(own)) for n, own in trace.colours.items()]
    if trace.labels:
        labels = [_WordedLabel(row, text, label_position) for row, text in sorted(trace.labels.items())]
        series.dLbls = DataLabelList(dLbl=labels, showVal=False, **_NOTHING_ELSE)


def _style_line(series: Series, trace: BarTrace) -> None:
    series.smooth = False
    series.marker = excel_marker(Trace(trace.name, Role.POINTS, trace.colour, marker=trace.marker))
    stroke = stroke_line(trace.colour, trace.stroke) if trace.stroke else LineProperties(noFill=True)
    series.spPr = GraphicalProperties(ln=stroke)


def _filled(colour: Colour) -> GraphicalProperties:
    return GraphicalProperties(solidFill=rgb(colour), ln=line(_EDGE, 0.5))
