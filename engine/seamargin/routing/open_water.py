"""Where a track may leave the lanes: clear of land, and outside the ice and reefs of passages.toml.

A grid of the whole sea answers for thousands of great circles at once, which the coastlines themselves cannot.
"""

from functools import cache
from itertools import pairwise

import numpy as np

from seamargin.bundled import table
from seamargin.routing.land import coasts, counted
from seamargin.routing.sphere import EARTH_RADIUS_NM, arc_nm, positions
from seamargin.units import Array, Indices, Mask

ICE_SOUTH_DEG, ICE_NORTH_DEG = -60, 72
_CELLS_PER_DEG = 12  # of 5 nm. Those next to land are shut, which keeps a track at least 4 nm off it
_FINEST_NM = 2.0  # between the points at which an arc is tried
_ROWS, _COLUMNS = (ICE_NORTH_DEG - ICE_SOUTH_DEG) * _CELLS_PER_DEG, 360 * _CELLS_PER_DEG
_BLOCK = 3  # cells along each side of a block, for which the room around is kept
_MOST_BLOCKS = 16
_LONGEST_NM = 10_000.0  # short of the antipode, where an arc has no middle


def is_open(points: Array) -> Mask:
    """For rows of latitude and longitude."""
    return ~_shut()[_cells(*points.T)]


def room_nm(points: Array) -> Array:
    """All water within this distance is open. It errs low, and is zero near a coast."""
    row, column = _cells(*points.T)
    return _room_nm()[row // _BLOCK, column // _BLOCK]


def open_between(starts: Array, ends: Array) -> Mask:
    """Which arcs between unit vectors lie wholly in open water.

    Each is halved until its pieces fit in the room round their middles, or one middle is shut.
    """
    lengths_nm = arc_nm(starts, ends)
    result = (lengths_nm < _LONGEST_NM) & is_open(positions(starts)) & is_open(positions(ends))
    arcs = np.flatnonzero(result)
    first, last = starts[arcs].T.astype(np.float32), ends[arcs].T.astype(np.float32)
    while len(arcs):
        lengths_nm = lengths_nm / 2
        x, y, z = middle = first + last
        middle /= np.sqrt(x * x + y * y + z * z)
        row, column = _cells(np.degrees(np.arcsin(z.clip(-1, 1))), np.degrees(np.arctan2(y, x)))
        result[arcs[_shut()[row, column]]] = False
        room = np.maximum(_room_nm()[row // _BLOCK, column // _BLOCK], _FINEST_NM)
        doubtful = np.flatnonzero(result[arcs] & (lengths_nm[arcs] > room))
        middle, arcs = middle.take(doubtful, axis=1), np.tile(arcs[doubtful], 2)
        first = np.concatenate([first.take(doubtful, axis=1), middle], axis=1)
        last = np.concatenate([middle, last.take(doubtful, axis=1)], axis=1)
    return result


def _cells(north_deg: Array, east_deg: Array) -> tuple[Indices, Indices]:
    """Rows count from the north. The first and the last stand for all beyond them."""
    row = ((ICE_NORTH_DEG - north_deg) * _CELLS_PER_DEG).astype(int).clip(0, _ROWS - 1)
    return row, ((east_deg + 540) * _CELLS_PER_DEG).astype(int) % _COLUMNS


@cache
def _shut() -> Mask:
    land = _filled(coasts())
    # A cell narrows towards the poles, so more of them make up the margin.
    widths = np.cos(np.radians(ICE_NORTH_DEG - np.arange(_ROWS) / _CELLS_PER_DEG))
    for step in range(int(1 / widths.min()) + 1):
        rows = np.flatnonzero(step * widths < 0.97)
        for band in np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1):
            _widen(land[band[0] : band[-1] + 1])
    shut = _heightened(land)
    for area in table("passages")["keep_off"].values():
        _shut_area(shut, np.array([*area, area[0]], dtype=float))
    shut[[0, -1]] = True
    return shut


def _filled(stretches: Array) -> Mask:
    """The cells that a coast runs through, and those with an odd number of coasts to their north."""
    east_0, north_0, east_1, north_1 = stretches
    counts = (np.maximum(np.abs(east_1 - east_0), np.abs(north_1 - north_0)) * _CELLS_PER_DEG * 1.01).astype(int) + 1
    stretch, step = counted(counts)
    share = step / counts[stretch]
    row, column = _cells(
        north_0[stretch] + share * (north_1 - north_0)[stretch], east_0[stretch] + share * (east_1 - east_0)[stretch]
    )
    next_column = np.roll(column, -1)
    next_column[np.cumsum(counts) - 1] = _cells(north_1, east_1)[1]
    moves = np.flatnonzero(column != next_column)
    crossed = np.where((next_column - column)[moves] % _COLUMNS == 1, next_column[moves], column[moves])
    land = np.zeros((_ROWS, _COLUMNS), dtype=bool)
    np.logical_xor.at(land, (row[moves], crossed), True)
    for above, below in pairwise(land):
        below ^= above
    land[row, column] = True
    return land


def _shut_area(shut: Mask, ring: Array) -> None:
    """Of a ring that no parallel meets more than twice."""
    north = ICE_NORTH_DEG - (np.arange(_ROWS) + 0.5) / _CELLS_PER_DEG
    (north_0, east_0), (north_1, east_1) = ring[:-1].T, ring[1:].T
    rows, side = np.nonzero((north_0 < north[:, None]) != (north_1 < north[:, None]))
    east = east_0[side] + (north[rows] - north_0[side]) * (east_1 - east_0)[side] / (north_1 - north_0)[side]
    spans = np.sort(((east + 180) * _CELLS_PER_DEG).astype(int).reshape(-1, 2))
    for row, (first, last) in zip(rows[::2].tolist(), spans.tolist(), strict=True):
        shut[row, first:last] = True
        shut[row, : max(last - _COLUMNS, 0)] = True


def _widen(cells: Mask) -> None:
    before = cells.copy()
    cells[:, 1:] |= before[:, :-1]
    cells[:, :-1] |= before[:, 1:]
    cells[:, [0, -1]] |= before[:, [-1, 0]]


def _heightened(cells: Mask) -> Mask:
    result = cells.copy()
    result[1:] |= cells[:-1]
    result[:-1] |= cells[1:]
    return result


@cache
def _room_nm() -> Array:
    rows = np.logical_or.reduce(_shut().reshape(-1, _BLOCK, _COLUMNS), axis=1)
    near: Mask = np.logical_or.reduce([rows[:, first::_BLOCK] for first in range(_BLOCK)])
    blocks = np.zeros(near.shape, dtype=np.uint8)
    for _ in range(_MOST_BLOCKS):
        _widen(near := _heightened(near))
        blocks += ~near
    block_deg = _BLOCK / _CELLS_PER_DEG
    poleward_deg = np.abs(ICE_NORTH_DEG - np.arange(len(near)) * block_deg) + (_MOST_BLOCKS + 1) * block_deg
    width_nm = EARTH_RADIUS_NM * np.radians(block_deg) * np.cos(np.radians(poleward_deg))
    return blocks * width_nm.astype(np.float32)[:, None]
