"""A chart or a table, described once. The screen, the print and the workbook each draw from this."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from seamargin.quantities import Quantity
from seamargin.units import Array, Mask


class Palette(Enum):
    DESIGN = auto()
    """One colour and one marker per design, the same everywhere. Twelve can be told apart."""
    CASE = auto()
    """Lines that are not designs: draughts, methods, legs, prices. Eight differ, each with a marker of its own."""
    PART = auto()
    """Parts of a whole, such as calm water, waves and wind. Ten differ, also in grey; none looks like a design."""
    NEUTRAL = auto()
    """Greys for rules and context, from strong (0) to faint (3)."""

    @property
    def is_marked(self) -> bool:
        return self in (Palette.DESIGN, Palette.CASE)


@dataclass(frozen=True)
class Colour:
    palette: Palette
    index: int = 0


INK = Colour(Palette.NEUTRAL, 0)


class Stroke(Enum):
    SOLID = auto()
    THIN = auto()
    DASHED = auto()
    DOTTED = auto()
    """Kept for the doubtful part of a curve."""


class Marker(Enum):
    OWN = auto()
    """The shape that belongs to the colour's index, so that designs differ on a grey printer too."""
    RING = auto()
    DIAMOND = auto()
    DOT = auto()
    """Small and translucent, for clouds of up to a million ships."""


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str = ""
    low: float | None = None
    """None fits the data, to a round number. Data beyond a stated limit is clipped."""
    high: float | None = None
    logarithmic: bool = False
    categories: tuple[str, ...] = ()
    """Names in place of numbers, at 0, 1, 2 and so on. On the y axis the first is at the top."""


class YearAxis(Axis):
    """Its numbers are whole, and have no thousands mark."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Series:
    name: str
    """For the hover read-out and the workbook. It may be the user's text, so it is never markup."""
    x: Array
    y: Array
    """NaN leaves a gap."""
    colour: Colour
    mirrored: bool = False
    """Drawn against the chart's `mirrored_x`."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Line(Series):
    stroke: Stroke = Stroke.SOLID
    doubtful: Mask | None = None
    """Points outside a method's range or beyond the engine. The stretches that touch them are dotted."""
    label: str = ""
    """Written beside the line's end, for lines that the legend does not explain."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Points(Series):
    marker: Marker = Marker.OWN
    names: Sequence[str] | NDArray[Any] | None = None
    """One for each point, for the hover read-out."""
    keys: NDArray[Any] | None = None
    """One integer for each point; a click on the point reports it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Band(Series):
    """The area between `base` and `y`. The read-out gives the difference.

    In a design's colour it is the spread about that design's curve: translucent, and read out by its two edges.
    """

    base: Array


@dataclass(frozen=True, eq=False, kw_only=True)
class Bars(Series):
    """Bars from `base` to `y`, centred on `x`; horizontal ones run from `base` to `x`, centred on `y`."""

    base: Array | float = 0.0
    width: Array | float = 0.7
    """In the units of the axis that the bars stand along."""
    horizontal: bool = False
    labels: Sequence[str] | None = None
    """Written beyond each bar's end, where there is room. A bar of no length can carry the total of a stack."""
    names: Sequence[str] | None = None
    """One for each bar, for the hover read-out."""
    keys: NDArray[Any] | None = None
    """One integer for each bar; a click on the bar reports it."""
    connected: Mask | None = None
    """The bars from whose end a thin line runs on to the next category, as in a waterfall."""
    reads_end: bool = False
    """The read-out gives where a bar ends, not its length."""

    @property
    def positions(self) -> Array:
        return self.y if self.horizontal else self.x

    @property
    def ends(self) -> Array:
        return self.x if self.horizontal else self.y

    @property
    def bases(self) -> Array:
        return np.zeros(len(self.x)) + self.base

    @property
    def widths(self) -> Array:
        return np.zeros(len(self.x)) + self.width


@dataclass(frozen=True, eq=False, kw_only=True)
class Contours(Series):
    """A map of `z` over the grid of rising `x` and `y`. A chart has one at most, as its first series.

    `name` and `unit` are those of `z`. A click reports the nearest grid point as `row * len(x) + column`.
    """

    z: Array
    """One row for each `y`, one column for each `x`. NaN leaves a gap."""
    unit: str = ""
    colour: Colour = INK
    levels: tuple[float, ...] = ()
    """The rising edges of the colour steps. Left empty, they are round numbers that span `z`."""
    forbidden: Mask | None = None
    """The grid points to hatch, shaped like `z`."""
    forbidden_label: str = "Outside the limits"
    keys: NDArray[Any] | None = None
    """Integers shaped like `z`, for a click to report instead."""


@dataclass(frozen=True)
class Guide:
    """A labelled line across the whole plot. It does not widen the axes."""

    label: str
    value: float
    vertical: bool = False
    colour: Colour = INK


@dataclass(frozen=True)
class Key:
    """One entry of the legend: a stroke, a marker, both, or with neither a filled patch."""

    label: str
    colour: Colour = INK
    stroke: Stroke | None = None
    marker: Marker | None = None
    hatched: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    """Drawn in this order."""
    mirrored_x: Axis | None = None
    """Makes the chart two-sided: `x` grows to the right of the centre, this to the left, over one `y`."""
    guides: tuple[Guide, ...] = ()
    keys: tuple[Key, ...] = ()
    design_keys: tuple[Key, ...] = ()
    """The designs' legend. A view of several charts shows it once; an exported figure has its own."""
    note: str = ""
    """Methods and caveats, under an exported figure."""


@dataclass(frozen=True, eq=False)
class Column:
    label: str
    values: Sequence[Any] | NDArray[Any]
    """Text or numbers. None and NaN are unknown."""
    unit: str = ""
    decimals: int | Sequence[int | None] | None = None
    """One for the column, or one for each row. None for text, and for cells that each have their own form."""
    deviation: bool | Sequence[bool] = False
    """Signed, and coloured: negative is better. One for the column, or one for each row."""
    grouped: bool = True
    """Thousands marks; not for years and IMO numbers."""
    estimated: Sequence[bool] | Mask | None = None
    """The cells that are estimates."""
    key: str = ""
    brief: str = ""
    """A shorter label, for a narrow window."""

    @classmethod
    def of(cls, quantity: Quantity, values: Sequence[Any] | NDArray[Any], **more: Any) -> Self:
        return replace(cls(quantity.label, values, quantity.unit, quantity.decimals, key=quantity.key), **more)

    def decimals_at(self, row: int) -> int | None:
        return self.decimals if self.decimals is None or isinstance(self.decimals, int) else self.decimals[row]

    def is_deviation(self, row: int) -> bool:
        return self.deviation if isinstance(self.deviation, bool) else bool(self.deviation[row])

    def is_estimate(self, row: int) -> bool:
        return self.estimated is not None and bool(self.estimated[row])

    @property
    def header(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True, eq=False)
class Table:
    title: str
    columns: tuple[Column, ...]
    note: str = ""
    row_keys: tuple[str, ...] = ()
    """Where each row is a quantity. The first two columns then hold its label and its unit."""

    def __len__(self) -> int:
        return len(self.columns[0].values) if self.columns else 0

    def column(self, quantity: Quantity) -> Column:
        return self.columns[_places(self.title, [column.key for column in self.columns], [quantity])[0]]

    def rows(self, *quantities: Quantity, optional: Sequence[Quantity] = ()) -> list[int]:
        """In the table's order, with all their cases. Raises KeyError if one that is not optional is missing."""
        return _places(self.title, self.row_keys, quantities, optional)

    def with_columns(self, *quantities: Quantity) -> Self:
        return replace(self, columns=tuple(map(self.column, quantities)))

    def with_rows(self, rows: Sequence[int]) -> Self:
        def kept(per_row: Any) -> Any:
            return per_row if per_row is None or isinstance(per_row, int) else [per_row[row] for row in rows]

        names = ("values", "decimals", "deviation", "estimated")
        columns = (replace(column, **{name: kept(getattr(column, name)) for name in names}) for column in self.columns)
        return replace(self, columns=tuple(columns), row_keys=tuple(kept(self.row_keys)) if self.row_keys else ())


def _places(
    title: str, keys: Sequence[str], needed: Sequence[Quantity], optional: Sequence[Quantity] = ()
) -> list[int]:
    if missing := [quantity.key for quantity in needed if not any(map(quantity.covers, keys))]:
        raise KeyError(f'The table "{title}" has no {", ".join(missing)}.')
    return [place for place, key in enumerate(keys) if any(wanted.covers(key) for wanted in (*needed, *optional))]
