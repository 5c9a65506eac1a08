"""A fine grid round one place, on which to find the ways out through bays, sounds and fjords."""

import math
from itertools import pairwise

import numpy as np

from seamargin.inputs.place import Point, Track
from seamargin.routing.land import land_grid
from seamargin.routing.open_water import is_open
from seamargin.units import Array, Indices

_HALF = 75  # cells from the place to the edge
_SIZE = 2 * _HALF + 1
_LAND_COST = 40.0  # of a mile, in miles of water: land is crossed only where the coastlines show no way round
_SHORE_COST = 1.5  # keeps a track off the beach where there is room
_OFFING_NM = 2.5  # into open water, since little is in sight from its very edge
_SECTORS = 12
_MOST_SWEEPS = 8


class HarbourChart:
    def __init__(self, place: Point, reach_nm: float) -> None:
        self._place = place
        self._cell_nm = cell_nm = reach_nm / _HALF
        self._cell_deg = cell_nm / 60 / np.array([1, max(math.cos(math.radians(place.latitude_deg)), 0.02)])
        offsets = np.arange(-_HALF, _HALF + 1)
        land = land_grid(*(np.array(place) + offsets[:, None] * self._cell_deg).T)
        padded = np.pad(land, 1)
        shore = np.any([padded[i : i + _SIZE, j : j + _SIZE] for i in range(3) for j in range(3)], axis=0)
        self._costs = np.where(land, _LAND_COST, np.where(shore, _SHORE_COST, 1.0))
        self._totals = _totals(self._costs)
        self._before = _cells_before(self._totals, self._costs)
        self.from_water_nm = cell_nm * float(np.hypot(offsets[:, None], offsets)[~land].min(initial=math.inf))

    def way_to(self, point: Point) -> Track:
        """Empty if the point is off the chart."""
        cell = np.round(((np.subtract(point, self._place) + 180) % 360 - 180) / self._cell_deg).astype(int) + _HALF
        if cell.min() < 0 or cell.max() >= _SIZE:
            return ()
        return (self._place, *self._way(int(cell[0] * _SIZE + cell[1]))[1:-1], point)

    def ways_to_open_water(self) -> list[Track]:
        """The easiest in each direction."""
        cells = np.column_stack(np.divmod(np.arange(_SIZE**2), _SIZE))
        around = np.array([(0, 0), (-1, -1), (-1, 1), (1, -1), (1, 1)]) * round(_OFFING_NM / self._cell_nm)
        reached = np.flatnonzero(np.all([is_open(self._positions(cells + step)) for step in around], axis=0))
        reached = reached[np.argsort(self._totals.flat[reached], kind="stable")]
        sectors = np.round(np.arctan2(*(cells[reached] - _HALF).T) / math.tau * _SECTORS) % _SECTORS
        return [
            (self._place, *self._way(cell)[1:]) if cell != _SIZE**2 // 2 else (self._place, self._place)
            for cell in reached[np.unique(sectors, return_index=True)[1]].tolist()
        ]

    def _positions(self, cells: Indices) -> Array:
        return np.array(self._place) + (cells - _HALF) * self._cell_deg

    def _way(self, cell: int) -> Track:
        """From the place, with straight lines for the grid's steps wherever they cost no more."""
        path = [cell]
        while path[-1] != _SIZE**2 // 2:
            path.append(self._before[path[-1]])
        cells, totals = np.column_stack(np.divmod(path[::-1], _SIZE)), self._totals.flat[path[::-1]]
        corners = [0]
        while (last := corners[-1]) < len(cells) - 1:
            lines = cells[last + 1 :] - cells[last]
            count = 2 * int(np.abs(lines).max())
            row, column = cells[last, :, None, None] + 0.5 + lines.T[..., None] * (np.arange(count) + 0.5) / count
            costs = self._costs[row.astype(int), column.astype(int)].mean(axis=1) * np.hypot(*lines.T)
            corners.append(last + 1 + int(np.flatnonzero(costs < totals[last + 1 :] - totals[last] + 1).max(initial=0)))
        return tuple(Point.rounded(*position) for position in self._positions(cells[corners]).tolist())


def _totals(costs: Array) -> Array:
    """The least cost of each cell from the middle, by sweeps from the four sides, which numpy can do by rows."""
    totals = np.full(costs.shape, math.inf)
    totals[_HALF, _HALF] = 0
    for _ in range(_MOST_SWEEPS):
        earlier = totals.copy()
        for total, cost in ((totals, costs), (totals.T, costs.T)):
            for rows, row_costs in ((total, cost), (total[::-1], cost[::-1])):
                for (above, row), ahead, aslant in zip(
                    pairwise(rows), row_costs[1:], row_costs[1:] * 2**0.5, strict=True
                ):
                    np.minimum(row, above + ahead, out=row)
                    np.minimum(row[1:], above[:-1] + aslant[1:], out=row[1:])
                    np.minimum(row[:-1], above[1:] + aslant[:-1], out=row[:-1])
        if (earlier - totals).max() < 1:
            break
    return totals


def _cells_before(totals: Array, costs: Array) -> list[int]:
    """Of each cell, counted along the rows: the neighbour that it is best reached from."""
    padded = np.pad(totals, 1, constant_values=math.inf)
    steps = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]
    by_step = [padded[1 + i :, 1 + j :][:_SIZE, :_SIZE] + math.hypot(i, j) * costs for i, j in steps]
    return (np.arange(_SIZE**2) + (np.array(steps) @ [_SIZE, 1])[np.argmin(by_step, axis=0).ravel()]).tolist()
