"""Great circles. On unit vectors the date line is no special place."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from seamargin.inputs.place import Point, Track
from seamargin.units import METRES_PER_NM, Array, Mask

EARTH_RADIUS_NM = 6_371_008.8 / METRES_PER_NM  # the mean radius of WGS 84


def vectors(points: ArrayLike) -> Array:
    """From (latitude, longitude) on the last axis."""
    north, east = np.moveaxis(np.radians(np.asarray(points, dtype=float)), -1, 0)
    return np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], axis=-1)


def arc_nm(start: Array, end: Array) -> Array:
    """Between unit vectors."""
    return 2 * EARTH_RADIUS_NM * np.arcsin(np.minimum(np.linalg.norm(end - start, axis=-1) / 2, 1))


def between_nm(start: Point, end: Point) -> float:
    return float(arc_nm(vectors(start), vectors(end)))


def run_nm(track: Track) -> Array:
    """The distance sailed at each point."""
    points = vectors(track)
    return np.concatenate([[0], np.cumsum(arc_nm(points[:-1], points[1:]))])


def length_nm(track: Track) -> float:
    return float(run_nm(track)[-1])


def positions(units: Array) -> Array:
    """Rows of latitude and longitude, from rows of vectors."""
    x, y, z = units.T
    return np.degrees(np.column_stack([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)]))


def between(starts: Array, ends: Array, shares: Array) -> Array:
    """Rows of unit vectors at shares of the way from unit vectors to others."""
    angles = np.maximum(arc_nm(starts, ends) / EARTH_RADIUS_NM, 1e-12)
    before, after = np.sin([(1 - shares) * angles, shares * angles]) / np.sin(angles)
    return starts * before[:, None] + ends * after[:, None]


def along(start: Point, end: Point, shares: Array) -> Array:
    """Rows of latitude and longitude at shares of the way."""
    return positions(between(vectors(start), vectors(end), shares))


def part(track: Track, from_nm: float, to_nm: float) -> Track:
    run = run_nm(track)

    def point_at(distance_nm: float) -> Point:
        index = int(np.clip(np.searchsorted(run, distance_nm) - 1, 0, len(track) - 2))
        share = (distance_nm - run[index]) / max(run[index + 1] - run[index], 1e-12)
        return Point(*along(track[index], track[index + 1], np.clip([share], 0, 1))[0].tolist())

    inner = (point for point, at_nm in zip(track, run, strict=True) if from_nm < at_nm < to_nm)
    return (point_at(from_nm), *inner, point_at(to_nm))


def map_line(track: Track, step_nm: float = 60) -> tuple[Array, Array]:
    """Longitudes and latitudes that follow the great circles. The longitudes run on past 180 and never jump."""
    pieces = [
        along(start, end, np.linspace(0, 1, int(between_nm(start, end) / step_nm) + 1, endpoint=False))
        for start, end in pairwise(track)
    ]
    north, east = np.vstack([*pieces, track[-1]]).T
    return np.unwrap(east, period=360), north


def crosses(starts: Array, ends: Array, gate: Array) -> Mask:
    """Which arcs cut the arc between the gate's two unit vectors."""
    normal = np.cross(*gate)
    before, after = starts @ normal, ends @ normal
    cut = (before > 0) != (after > 0)
    if cut.any():
        meeting = starts[cut] * np.abs(after[cut, None]) + ends[cut] * np.abs(before[cut, None])
        cut[cut] = (meeting @ np.cross(normal, gate[0]) >= 0) & (meeting @ np.cross(gate[1], normal) >= 0)
    return cut


def steps_along(track: Track, step_nm: float) -> tuple[Array, Array]:
    """The middles of equal steps about that long: rows of latitude and longitude, and the true courses in degrees."""
    run, points = run_nm(track), vectors(track)
    count = max(round(run[-1] / step_nm), 1)
    at_nm = (np.arange(count) + 0.5) * run[-1] / count
    index = np.clip(np.searchsorted(run, at_nm) - 1, 0, len(track) - 2)
    here = between(points[index], points[index + 1], (at_nm - run[index]) / np.maximum(np.diff(run)[index], 1e-12))
    ahead, east = np.cross(np.cross(points[index], points[index + 1]), here), np.cross([0, 0, 1], here)
    course_rad = np.arctan2(np.sum(ahead * east, axis=1), np.sum(ahead * np.cross(here, east), axis=1))
    return positions(here), np.degrees(course_rad) % 360
