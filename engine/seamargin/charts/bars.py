"""Bar charts from plain numbers. Each builder gives a whole chart; `dataclasses.replace` adds guides or a note."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from seamargin.charts.cells import decimals_for, fixed
from seamargin.charts.description import Axis, Bars, Chart, Colour, Guide, Key, Palette
from seamargin.units import Array

_GROUP_WIDTH = 0.8
_TOTAL = Colour(Palette.NEUTRAL, 2)
_DOWN, _UP = Colour(Palette.PART, 1), Colour(Palette.PART, 3)


def plain_bars(
    title: str,
    axis: Axis,
    names: Sequence[str],
    values: ArrayLike,
    colours: Sequence[Colour] | None = None,
    *,
    horizontal: bool = False,
) -> Chart:
    """One labelled bar for each name. A click reports the bar's place in `names`."""
    numbers = np.asarray(values, dtype=float)
    colours = colours or [Colour(Palette.PART)] * len(names)
    labels = _labels(numbers)
    series = [
        replace(_bars("", [n], numbers[[n]], colours[n], horizontal), labels=[labels[n]], keys=np.array([n]))
        for n in range(len(names))
    ]
    return _chart(title, axis, names, series, horizontal)


def stacked_bars(
    title: str, axis: Axis, names: Sequence[str], parts: Mapping[str, ArrayLike], *, horizontal: bool = False
) -> Chart:
    """One bar for each name, labelled with its net total. Negative parts stack below zero.

    A part's colour follows its place in `parts`, and a part that is zero throughout is left out.
    """
    places = np.arange(len(names))
    above, below, total = np.zeros((3, len(names)))
    series = []
    for index, (part, values) in enumerate(parts.items()):
        size = np.asarray(values, dtype=float)
        if size.any():
            base = np.where(size < 0, below, above)
            series.append(_bars(part, places, base + size, Colour(Palette.PART, index), horizontal, base))
            above, below, total = above + np.fmax(size, 0), below + np.fmin(size, 0), total + size
    keys = tuple(Key(bars.name, bars.colour) for bars in series)
    totals = replace(_bars("Total", places, above, _TOTAL, horizontal, above), labels=_labels(total))
    return _chart(title, axis, names, [*series, totals], horizontal, keys)


def grouped_bars(
    title: str,
    axis: Axis,
    names: Sequence[str],
    members: Mapping[str, ArrayLike],
    colours: Sequence[Colour] | None = None,
    *,
    horizontal: bool = False,
) -> Chart:
    """At each name, one bar for each member, side by side."""
    sizes = np.array(list(members.values()), dtype=float).reshape(len(members), len(names))
    colours = colours or [Colour(Palette.PART, n) for n in range(len(members))]
    width, labels = _GROUP_WIDTH / max(len(members), 1), _labels(sizes.ravel())
    series = []
    for n, member in enumerate(members):
        places = np.arange(len(names)) + (n + 0.5) * width - _GROUP_WIDTH / 2
        bars = _bars(member, places, sizes[n], colours[n], horizontal)
        series.append(replace(bars, width=width, labels=labels[n * len(names) : (n + 1) * len(names)]))
    return _chart(title, axis, names, series, horizontal, tuple(Key(bars.name, bars.colour) for bars in series))


def waterfall(
    title: str,
    axis: Axis,
    start: tuple[str, float],
    steps: Sequence[tuple[str, float | None]],
    end: str,
    *,
    horizontal: bool = False,
) -> Chart:
    """From `start` by signed steps to the total called `end`. A step of None shows the total so far."""
    names = [start[0], *(name for name, _ in steps), end]
    total = np.array([True, *(change is None for _, change in steps), True])
    changes = np.array([start[1], *(change or 0.0 for _, change in steps), 0.0])
    levels = np.cumsum(changes)
    bases = np.where(total, 0.0, levels - changes)
    labels = np.where(total, _labels(levels), _labels(changes, signed=True, like=levels))
    kinds = (
        ("Total", total, _TOTAL),
        ("Decrease", ~total & ~(changes > 0), _DOWN),
        ("Increase", ~total & (changes > 0), _UP),
    )
    series = []
    for name, chosen, colour in kinds:
        if len(rows := np.flatnonzero(chosen)):
            bars = _bars(name, rows, levels[rows], colour, horizontal, bases[rows])
            series.append(replace(bars, labels=labels[rows].tolist(), connected=rows < len(names) - 1))
    return _chart(title, axis, names, series, horizontal)


def tornado(
    title: str,
    axis: Axis,
    centre: float,
    names: Sequence[str],
    at_low: ArrayLike,
    at_high: ArrayLike,
    sides: tuple[str, str] = ("Input at its low end", "Input at its high end"),
) -> Chart:
    """The result with each input at either end of its range, about `centre`. The widest swing is on top."""
    ends = np.array([at_low, at_high], dtype=float).reshape(2, len(names))
    swing = np.fmax(np.fmax(*ends), centre) - np.fmin(np.fmin(*ends), centre)
    order = np.argsort(-swing, kind="stable")
    ends = ends[:, order]
    # Two ends on one side of the centre share the row, so that neither hides the other.
    shared = (ends[0] - centre) * (ends[1] - centre) > 0
    width = np.where(shared, 0.35, 0.7)
    decimals = max(decimals_for(centre), decimals_for(float(swing.max(initial=0)), 2))
    series = []
    for side, values, colour, shift in zip(sides, ends, (_DOWN, _UP), (-0.5, 0.5), strict=True):
        bars = _bars(side, np.arange(len(names)) + shared * shift * width, values, colour, True, centre)
        labels = ["" if value == centre else fixed(value, decimals) for value in values.tolist()]
        series.append(replace(bars, width=width, labels=labels, reads_end=True))
    chart = _chart(title, axis, [names[n] for n in order], series, True, tuple(Key(s.name, s.colour) for s in series))
    return replace(chart, guides=(Guide("", centre, vertical=True),))


def stepped_bars(
    title: str,
    x: Axis,
    y: Axis,
    names: Sequence[str],
    widths: ArrayLike,
    heights: ArrayLike,
    groups: Sequence[str] | None = None,
) -> Chart:
    """A marginal cost curve: bars edge to edge from the lowest to the highest, each as wide as what it achieves.

    Bars of one group share a colour and a legend entry; without groups each has its own. One without a positive
    width or a known height is left out.
    """
    width, height = np.asarray(widths, dtype=float), np.asarray(heights, dtype=float)
    groups = names if groups is None else groups
    order = np.array([n for n in np.argsort(height, kind="stable") if width[n] > 0 and np.isfinite(height[n])], int)
    middles = np.cumsum(width[order]) - width[order] / 2
    series = []
    for index, group in enumerate(dict.fromkeys(groups)):
        chosen = np.array([groups[n] == group for n in order], dtype=bool)
        if len(rows := order[chosen]):
            bars = _bars(group, middles[chosen], height[rows], Colour(Palette.PART, index), False)
            series.append(replace(bars, width=width[rows], names=[names[n] for n in rows], keys=rows))
    return Chart(title=title, x=x, y=y, series=tuple(series), keys=tuple(Key(s.name, s.colour) for s in series))


def _bars(name: str, places: ArrayLike, ends: Array, colour: Colour, horizontal: bool, base: Array | float = 0) -> Bars:
    positions = np.asarray(places, dtype=float)
    x, y = (ends, positions) if horizontal else (positions, ends)
    return Bars(name=name, x=x, y=y, base=base, colour=colour, horizontal=horizontal)


def _labels(values: Array, *, signed: bool = False, like: Array | None = None) -> list[str]:
    """All with the decimals that give the largest three digits."""
    sizes = np.abs(values if like is None else like)
    decimals = decimals_for(float(sizes.max(initial=0, where=np.isfinite(sizes))))
    return [fixed(value, decimals, signed=signed) for value in values.tolist()]


def _chart(
    title: str, axis: Axis, names: Sequence[str], series: Sequence[Bars], horizontal: bool, keys: tuple[Key, ...] = ()
) -> Chart:
    named = Axis("", categories=tuple(names))
    x, y = (axis, named) if horizontal else (named, axis)
    return Chart(title=title, x=x, y=y, series=tuple(series), keys=keys)
