"""What is land, by the bundled coastlines. Lakes, rivers and docks count as land."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from seamargin.bundled import resource_path
from seamargin.inputs.place import Point, Track
from seamargin.routing.sphere import along, arc_nm, between, between_nm, positions, vectors
from seamargin.units import Array, Indices, Mask

_STEP_NM = 0.25


def on_land(points: Array) -> Mask:
    """For rows of latitude and longitude: whether an odd number of coasts lie due north."""
    point, coast_north = _coasts_met(points[:, 1], points[:, 0])
    return np.bincount(point[coast_north > points[point, 0]], minlength=len(points)) % 2 == 1


def land_grid(north_deg: Array, east_deg: Array) -> Mask:
    """`on_land` for a row at each of the rising latitudes, and a column at each longitude."""
    column, coast_north = _coasts_met((east_deg + 180) % 360 - 180, np.full(len(east_deg), north_deg[0]))
    met = np.zeros((len(north_deg) + 1, len(east_deg)), dtype=int)
    np.add.at(met, (np.searchsorted(north_deg, coast_north), column), 1)
    return np.cumsum(met[::-1], axis=0)[-2::-1] % 2 == 1


def _coasts_met(east_deg: Array, from_north_deg: Array) -> tuple[Indices, Array]:
    """Where meridians meet a coast: the meridian's index and the latitude. Those further south may be left out."""
    strips = np.floor(east_deg)
    meridians, latitudes = [], []
    for strip in set(strips.tolist()):
        within = np.flatnonzero(strips == strip)
        within = within[np.argsort(east_deg[within])]
        near = _coasts_in(int(strip))
        near = near[:, np.maximum(near[1], near[3]) >= from_north_deg[within].min()]
        first, last = np.sort(np.searchsorted(east_deg[within], near[::2]), axis=0)
        coast, step = counted(last - first)
        meridian = within[first[coast] + step]
        east_0, north_0, east_1, north_1 = near[:, coast]
        meridians.append(meridian)
        latitudes.append(north_0 + (east_deg[meridian] - east_0) * (north_1 - north_0) / (east_1 - east_0))
    return np.concatenate(meridians), np.concatenate(latitudes)


def counted(counts: Indices) -> tuple[Indices, Indices]:
    """Each index as often as its count says, and beside it 0, 1, 2 and so on."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - np.repeat(np.cumsum(counts) - counts, counts)


def overland_nm(tracks: Sequence[Track]) -> Array:
    """How much of each track lies on land."""
    if not tracks:
        return np.zeros(0)
    starts = vectors([point for track in tracks for point in track[:-1]])
    ends = vectors([point for track in tracks for point in track[1:]])
    lengths_nm = arc_nm(starts, ends)
    counts = (lengths_nm / _STEP_NM).astype(int) + 1
    leg, step = counted(counts)
    ashore = leg[on_land(positions(between(starts[leg], ends[leg], (step + 0.5) / counts[leg])))]
    track_of_leg, _ = counted(np.array([len(track) - 1 for track in tracks]))
    return np.bincount(track_of_leg[ashore], (lengths_nm / counts)[ashore], len(tracks)).astype(float)


def clear_of_land(start: Point, end: Point, allowed_nm: float) -> bool:
    """Whether no more than this much of the great circle lies on land. A few points find a continent at once."""
    if between_nm(start, end) > 100 * allowed_nm and on_land(along(start, end, np.linspace(0.1, 0.9, 9))).sum() > 2:
        return False
    return bool(overland_nm([(start, end)])[0] <= allowed_nm)


def from_sea_nm(point: Point) -> float:
    """Zero at sea."""
    if not on_land(np.array([point]))[0]:
        return 0.0
    target = vectors(point)
    return float(arc_nm(_coast_vectors()[np.argmax(_coast_vectors() @ target)], target))


@cache
def coasts() -> Array:
    """Four rows: the longitude and latitude of each stretch's start, and of its end."""
    with np.load(resource_path("coastlines", "land.npz")) as file:
        corners = np.cumsum(file["fine_steps"], axis=1) * file["fine_grid_deg"]
        ring_ends = np.cumsum(file["fine_sizes"])[:-1] - 1
    return np.delete(np.vstack([corners[:, :-1], corners[:, 1:]]), ring_ends, axis=1)


@cache
def _coast_vectors() -> Array:
    return vectors(coasts()[1::-1].T)


@cache
def _strips() -> tuple[Indices, Indices]:
    """The stretches in each degree of longitude: these degrees from 0 to 359, sorted, and the stretches."""
    west, east = np.floor(coasts()[::2].min(axis=0)), np.floor(coasts()[::2].max(axis=0))
    coast, step = counted((east - west).astype(int) + 1)
    strips = (west.astype(np.int16)[coast] + step.astype(np.int16)) % 360
    order = np.argsort(strips, kind="stable")
    return strips[order].astype(int), coast[order]


@cache
def _coasts_in(strip_deg: int) -> Array:
    """Those within one degree of longitude. A ring that crosses the date line is stored running on past it."""
    strips, stretches = _strips()
    first, last = np.searchsorted(strips, [strip_deg % 360, strip_deg % 360 + 1])
    near = coasts()[:, stretches[first:last]]
    near[::2] -= 360 * np.round((near[::2].mean(axis=0) - strip_deg - 0.5) / 360)
    return near
