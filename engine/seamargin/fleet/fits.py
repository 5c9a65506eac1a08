"""Lines fitted to a fleet by the procedure behind the IMO's reference lines (MEPC.231(65))."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seamargin.fleet.indices import once_per_fleet, ship_indices, ship_types
from seamargin.fleet.selection import ship_sizes
from seamargin.inputs.fleet import Cells, Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.units import Array, Mask, Values

FEWEST_SHIPS = 3
_ENOUGH_SHIPS = 10
_OUTLIER_DEVIATIONS = 2
_LEAST_SPAN = 1.05
"""The largest size over the smallest. Sister ships say nothing of how the index falls with size."""
_ENOUGH_SPAN = 1.5
_ROUNDING = 1e-9


@dataclass(frozen=True, kw_only=True, eq=False)
class Fit:
    """index = a * size^-c. The count, quality and range are those of the ships that were kept."""

    a: float
    c: float
    count: int
    r_squared: float
    """Of the logarithms."""
    scatter_pct: float
    """One standard deviation about the line."""
    smallest: float
    largest: float
    outliers: NDArray[np.int64]
    """The positions in the fleet of the ships that were dropped."""
    kinds: Mapping[str, int]
    """How many ships have each kind of index."""

    def value(self, size: Values) -> Array:
        return self.a * np.power(size, -self.c)

    def extrapolates(self, size: Values) -> Mask:
        return np.less(size, self.smallest) | np.greater(size, self.largest)

    @property
    def cautions(self) -> tuple[str, ...]:
        kinds = ", ".join(f"{count:,} {kind}" for kind, count in self.kinds.items())
        doubts = (
            (self.count < _ENOUGH_SHIPS, f"Too few ships to rely on: {self.count}."),
            (len(self.kinds) > 1, f"It mixes kinds of index: {kinds}."),
            (self.largest < _ENOUGH_SPAN * self.smallest, "The sizes are too alike to give a sure slope."),
            (self.c < 0, "The index rises with size, unlike any IMO line."),
        )
        return tuple(message for holds, message in doubts if holds)


@once_per_fleet
def fleet_fits(fleet: Fleet) -> dict[ShipType, Fit]:
    """For each type that has enough ships of different sizes."""
    indices = ship_indices(fleet)
    fits = {
        ship_type: fit_line(ship_sizes(fleet), np.where(rows, indices.attained, np.nan), indices.index_kind)
        for ship_type, rows in ship_types(fleet)
    }
    return {ship_type: fit for ship_type, fit in fits.items() if fit is not None}


def fit_line(size: Array, index: Array, kinds: Cells | None = None) -> Fit | None:
    """Least squares on the logarithms. Ships over two standard deviations off are dropped for one more fit."""
    ships = np.flatnonzero((size > 0) & (index > 0))
    if not _can_fit(size[ships]):
        return None
    x, y = np.log(size[ships]), np.log(index[ships])
    *_, residuals = _regression(x, y)
    kept = np.abs(residuals) <= _OUTLIER_DEVIATIONS * _deviation(residuals) + _ROUNDING
    if not _can_fit(size[ships[kept]]):
        return None
    slope, intercept, residuals = _regression(x[kept], y[kept])
    variance = float(np.var(y[kept]))
    return Fit(
        a=float(np.exp(intercept)),
        c=-slope,
        count=int(kept.sum()),
        r_squared=1 - float(np.var(residuals)) / variance if variance > _ROUNDING**2 else np.nan,
        scatter_pct=100 * float(np.expm1(_deviation(residuals))),
        smallest=float(size[ships[kept]].min()),
        largest=float(size[ships[kept]].max()),
        outliers=ships[~kept],
        kinds={} if kinds is None else dict(Counter(kinds[ships[kept]].tolist()).most_common()),
    )


def _can_fit(size: Array) -> bool:
    return len(size) >= FEWEST_SHIPS and bool(size.max() >= _LEAST_SPAN * size.min())


def _regression(x: Array, y: Array) -> tuple[float, float, Array]:
    slope = float(np.mean((x - x.mean()) * (y - y.mean())) / np.var(x))
    intercept = float(y.mean() - slope * x.mean())
    return slope, intercept, y - intercept - slope * x


def _deviation(residuals: Array) -> float:
    return float(np.std(residuals, ddof=2))
