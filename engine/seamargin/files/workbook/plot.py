"""What an Excel scatter chart can draw: plain runs of points, each in one style."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from seamargin.charts.cells import decimals_for
from seamargin.charts.description import Axis, Colour, Column, Marker, Stroke, Table
from seamargin.charts.scales import Scale
from seamargin.units import Array

_INSIDE = 1e-6
"""LibreOffice can round a point on the edge of a logarithmic axis out of the plot."""


class Role(Enum):
    CURVE = "Curve"
    DOUBTFUL = "Doubtful stretch"
    BAND = "Edge of a band"
    STACKED = "Cumulative"
    POINTS = "Point"
    BAR = "Outline of a bar"
    LEVEL = "Line of equal value"
    LIMIT = "Edge of a shaded region"
    SHADING = "Foot of a stroke of shading"
    GUIDE = "Guide"
    LABEL = "Place of a label"
    KEY = "Legend entry"


def _nowhere() -> Array:
    return np.array([np.nan])


@dataclass(frozen=True, eq=False)
class Trace:
    name: str
    role: Role
    colour: Colour
    x: Array = field(default_factory=_nowhere)
    y: Array = field(default_factory=_nowhere)
    stroke: Stroke | None = None
    marker: Marker | None = None
    """With neither a stroke nor a marker, a trace is the broad line that stands for a band."""
    point_names: Sequence[str] | NDArray[Any] | None = None
    label_side: Literal["l", "r", "t", "b", "ctr"] = "r"
    rise: Array | None = None
    """Of the strokes of shading, each from its point."""
    opacity: float = 1.0


@dataclass(frozen=True, eq=False)
class Plot:
    """One Excel chart: a whole chart, or one side of a two-sided one."""

    title: str
    x_axis: Axis
    y_axis: Axis
    x: Scale
    y: Scale
    reversed: bool
    traces: tuple[Trace, ...]

    @property
    def legend(self) -> list[str]:
        return [trace.name for trace in self.traces if trace.role is Role.KEY]

    def table(self) -> Table:
        """The traces one under another."""
        names, roles, points = [], [], list[object]()
        for trace in self.traces:
            names += [trace.name] * len(trace.x)
            roles += [trace.role.value] * len(trace.x)
            points += [None] * len(trace.x) if trace.point_names is None else list(trace.point_names)
        columns = [
            Column("Series", names),
            Column("Drawn as", roles),
            _axis_column(self.x_axis, self.x, [trace.x for trace in self.traces]),
            _axis_column(self.y_axis, self.y, [trace.y for trace in self.traces]),
        ]
        if any(trace.rise is not None for trace in self.traces):
            rises = [trace.x * np.nan if trace.rise is None else trace.rise for trace in self.traces]
            columns.append(replace(_axis_column(self.y_axis, self.y, rises), label="Height of shading"))
        named = any(trace.point_names is not None for trace in self.traces)
        return Table(self.title, (*columns, Column("Point", points)) if named else tuple(columns))


def _axis_column(axis: Axis, scale: Scale, parts: list[Array]) -> Column:
    typical = 10 * scale.low if scale.logarithmic else scale.high - scale.low
    return Column(axis.label, np.concatenate(parts), axis.unit, decimals_for(typical, 4))


def label_at(text: str, colour: Colour, plot: Plot, across: float, up: float) -> Trace:
    """Excel labels points only, so a label hangs on an unseen point, which must not stray outside the axes."""
    shares = np.clip([across, up], _INSIDE, 1 - _INSIDE)
    x, y = (scale.value_at([share], 0, 1) for scale, share in zip((plot.x, plot.y), shares, strict=True))
    return Trace(text, Role.LABEL, colour, x, y, label_side="l" if plot.reversed else "r")
