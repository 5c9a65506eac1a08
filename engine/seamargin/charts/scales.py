"""Where a chart's axes begin and end, where their ticks stand, and where a value falls along them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seamargin.charts.cells import fixed
from seamargin.charts.description import Axis, Band, Bars, Chart, Contours, Points, Series
from seamargin.units import Array

Span = tuple[float, float]

_FITTED_STEPS = 10
"""A fitted axis spans its data in about this many round steps at most, so a small edit seldom moves it."""
_SLACK = 1e-9
_LABEL_ROOM = 0.08
"""Left beyond labelled bars, as a share of their span; twice as much where the text runs along the axis."""
_GAP = np.array([np.nan])


class ChartLimits(NamedTuple):
    x: Span
    y: Span
    mirrored_x: Span | None


class Tick(NamedTuple):
    value: float
    label: str


@dataclass(frozen=True)
class Scale:
    """One axis between its limits. Its plot coordinate is the value, or the value's common logarithm."""

    low: float
    high: float
    logarithmic: bool = False
    downward: bool = False
    """A y axis of categories, which reads from the top."""

    def to_plot(self, values: ArrayLike) -> Array:
        """NaN for what a logarithmic axis cannot show."""
        numbers = np.asarray(values, dtype=float)
        return np.log10(np.where(numbers > 0, numbers, np.nan)) if self.logarithmic else numbers

    def from_plot(self, coordinates: ArrayLike) -> Array:
        numbers = np.asarray(coordinates, dtype=float)
        return 10.0**numbers if self.logarithmic else numbers

    @property
    def plot_span(self) -> Span:
        return (math.log10(self.low), math.log10(self.high)) if self.logarithmic else (self.low, self.high)

    def position(self, values: ArrayLike, start: float, end: float) -> Array:
        """Places values on a ruler that has `low` at `start` and `high` at `end`. A mirrored ruler runs backwards."""
        low, high = self.plot_span[:: -1 if self.downward else 1]
        return start + (self.to_plot(values) - low) * ((end - start) / (high - low))

    def value_at(self, positions: ArrayLike, start: float, end: float) -> Array:
        low, high = self.plot_span[:: -1 if self.downward else 1]
        return self.from_plot(low + (np.asarray(positions, dtype=float) - start) * ((high - low) / (end - start)))

    def ticks(self, most: int) -> tuple[Tick, ...]:
        """The finest round ticks that number `most` or fewer."""
        most = max(most, 2)
        if self.logarithmic and self.high >= 3 * self.low:
            values = next(found for found in self._logarithmic_ticks() if len(found) <= most)
            return tuple(Tick(value, fixed(value, _decimals(value))) for value in values)
        for step in _round_numbers((self.high - self.low) / most):
            first, last = math.ceil(self.low / step - _SLACK), math.floor(self.high / step + _SLACK)
            if last - first < most:
                break
        return tuple(Tick(n * step, fixed(n * step, _decimals(step))) for n in range(first, last + 1))

    def _logarithmic_ticks(self) -> Iterator[list[float]]:
        low, high = self.plot_span
        decades = range(math.floor(low), math.ceil(high) + 1)
        choices = [((1, 2, 5), 1), ((1, 3), 1), *(((1,), stride) for stride in range(1, len(decades) + 1))]
        if high - low < 1:  # too short for 1, 2 and 5 alone
            choices.insert(0, ((1, 2, 3, 5, 7), 1))
        for digits, stride in choices:
            values = (digit * 10.0**decade for decade in decades if decade % stride == 0 for digit in digits)
            yield [value for value in values if low - _SLACK <= math.log10(value) <= high + _SLACK]


class ChartScales(NamedTuple):
    x: Scale
    y: Scale
    mirrored_x: Scale | None


def limits(chart: Chart) -> ChartLimits:
    """Stated limits as they are; the others fit the data that the stated ones leave visible, to round numbers."""
    if chart.series and isinstance(grid := chart.series[0], Contours):
        chart = replace(chart, x=_spanning(chart.x, grid.x), y=_spanning(chart.y, grid.y))
    right_x, right_y = _visible([series for series in chart.series if not series.mirrored], chart.x, chart.y)
    if chart.mirrored_x is None:
        return ChartLimits(_fit(chart.x, right_x), _fit(chart.y, right_y), None)
    left_x, left_y = _visible([series for series in chart.series if series.mirrored], chart.mirrored_x, chart.y)
    both_y = np.concatenate([right_y, left_y])
    return ChartLimits(_fit(chart.x, right_x), _fit(chart.y, both_y), _fit(chart.mirrored_x, left_x))


def scales(chart: Chart) -> ChartScales:
    x, y, left = limits(chart)
    mirrored = Scale(*left, chart.mirrored_x.logarithmic) if left and chart.mirrored_x else None
    return ChartScales(
        Scale(*x, chart.x.logarithmic), Scale(*y, chart.y.logarithmic, bool(chart.y.categories)), mirrored
    )


def round_steps(low: float, high: float, most: int) -> tuple[float, ...]:
    """The edges of the finest round steps, about `most` at most, that cover the span."""
    if high - low <= 1e-6 * max(abs(high), 1e-6):
        return _fit(Axis(""), np.array([low, high]))
    step = next(_round_numbers((high - low) / most))
    first, last = math.floor(low / step + _SLACK), math.ceil(high / step - _SLACK)
    return tuple(round(n * step, _decimals(step)) for n in range(first, last + 1))


def _spanning(axis: Axis, grid: Array) -> Axis:
    """A map fills its plot."""
    if not len(grid):
        return axis
    low, high = float(grid[0]), float(grid[-1])
    return replace(axis, low=low if axis.low is None else axis.low, high=high if axis.high is None else axis.high)


def _bar_corners(bars: Bars) -> tuple[Array, Array]:
    half, ends, bases = bars.widths / 2, bars.ends, bars.bases
    along = np.concatenate([bars.positions - half, bars.positions + half])
    values = np.concatenate([np.where(np.isfinite(ends), bases, np.nan), ends])
    return (values, along) if bars.horizontal else (along, values)


def _label_corners(bars: Sequence[Bars]) -> list[tuple[Array, Array]]:
    """Points beyond the labelled bars, which keep room for the text."""
    values = np.concatenate([[], *(part for one in bars for part in (one.ends, one.bases))])
    values = values[np.isfinite(values)]
    corners = []
    for one in bars if values.size else ():
        if one.labels is not None:
            room = _LABEL_ROOM * (1 + one.horizontal) * np.ptp(values)
            beyond = one.ends + np.where(one.ends < one.bases, -room, room)
            corners.append((beyond, one.y) if one.horizontal else (one.x, beyond))
    return corners


def _visible(series: Sequence[Series], x_axis: Axis, y_axis: Axis) -> tuple[Array, Array]:
    """The x of the points within the y axis' stated limits, and the y of those within the x axis'."""
    curves = [(one.x, one.y) for one in series if not isinstance(one, Points | Bars | Contours)]
    curves += [(one.x, one.base) for one in series if isinstance(one, Band)]
    points = [(one.x, one.y) for one in series if isinstance(one, Points)]
    if bars := [one for one in series if isinstance(one, Bars)]:
        points += [*map(_bar_corners, bars), *_label_corners(bars)]
    joined = sum(len(x) + 1 for x, _ in curves)
    x, y = (
        np.concatenate([_GAP, *(part for c in curves for part in (c[n], _GAP)), *(p[n] for p in points)])
        for n in (0, 1)
    )
    real = np.isfinite(x) & np.isfinite(y)
    for values, axis in ((x, x_axis), (y, y_axis)):
        if axis.logarithmic:
            real &= values > 0

    def within(values: Array, axis: Axis) -> ArrayLike:
        low, high = -math.inf if axis.low is None else axis.low, math.inf if axis.high is None else axis.high
        inside = (values >= low) & (values <= high)
        # A curve runs on to the edge, towards its first point beyond.
        short_of_edge = ((values > low) & (values < high))[: joined + 1]
        inside[:joined] |= short_of_edge[1:]
        inside[1 : joined + 1] |= short_of_edge[:-1]
        return inside & real

    return np.extract(within(y, y_axis), x), np.extract(within(x, x_axis), y)


def _fit(axis: Axis, values: Array) -> Span:
    def usable(limit: float | None) -> float | None:
        return limit if limit is not None and math.isfinite(limit) and (limit > 0 or not axis.logarithmic) else None

    stated_low, stated_high = usable(axis.low), usable(axis.high)
    if axis.categories and (stated_low is None or stated_high is None):
        return -0.5, len(axis.categories) - 0.5
    if stated_low is not None and stated_high is not None:
        if stated_low < stated_high:
            return stated_low, stated_high
        return _fit(replace(axis, high=None), values)
    if values.size:
        low, high = float(values.min()), float(values.max())
    else:
        low, high = (1.0, 10.0) if axis.logarithmic else (0.0, 1.0)
    if stated_low is not None:
        low, high = stated_low, max(high, stated_low)
    if stated_high is not None:
        low, high = min(low, stated_high), stated_high
    if high - low <= 1e-6 * max(abs(high), 0 if axis.logarithmic else 1e-6):
        room = abs(high) / 10 if axis.logarithmic or abs(high) > 1e-9 else 1.0
        low, high = low - room, high + room
    low, high = _round_logarithmic(low, high) if axis.logarithmic else _round_linear(low, high)
    return low if stated_low is None else stated_low, high if stated_high is None else stated_high


def _round_linear(low: float, high: float) -> Span:
    step = next(_round_numbers((high - low) / _FITTED_STEPS))
    first, last = math.floor(low / step + _SLACK), math.ceil(high / step - _SLACK)
    return round(first * step, _decimals(step)), round(last * step, _decimals(step))


def _round_logarithmic(low: float, high: float) -> Span:
    below = [digit * 10.0 ** math.floor(math.log10(low)) for digit in (0.5, 1, 2, 5)]
    return max(value for value in below if value <= low * (1 + _SLACK)), next(_round_numbers(high))


def _round_numbers(least: float) -> Iterator[float]:
    """1, 2, 5, 10, 20 and so on, from the first that reaches `least`."""
    decade = math.floor(math.log10(least))
    while True:
        yield from (value for digit in (1, 2, 5) if (value := digit * 10.0**decade) >= least * (1 - _SLACK))
        decade += 1


def _decimals(step: float) -> int:
    return max(-math.floor(math.log10(step) + _SLACK), 0)
