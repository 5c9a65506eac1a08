"""What a map shows: Mercator's projection, the land in sight and the route."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Self

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from seamargin.bundled import resource_path
from seamargin.charts.description import Colour, Palette
from seamargin.inputs.place import Place, Point
from seamargin.inputs.route import Leg, Route
from seamargin.routing.legs import section_tracks
from seamargin.routing.sphere import arc_nm, map_line, run_nm, vectors
from seamargin.units import Array, Indices

_FARTHEST_LATITUDE_DEG = 85.0
_TOP = 170.0
_MOST_PX_PER_DEG = 1500.0
_MARGIN_PX = 34
_LEAST_FIT_DEG = 3.0
_WORLD = np.array([[-150.0, -68.0], [170.0, 100.0]])
_FINE_FROM_PX_PER_DEG = 16
_SMALLEST_ISLAND_PX = 1.2
_OVERHANG_PX = 4
_ON_TRACK_NM = 0.2


def projected(longitude_deg: Array, latitude_deg: Array) -> Array:
    """A row of east and north for each point."""
    latitude_rad = np.radians(np.clip(latitude_deg, -_FARTHEST_LATITUDE_DEG, _FARTHEST_LATITUDE_DEG))
    return np.column_stack([longitude_deg, np.degrees(np.arcsinh(np.tan(latitude_rad)))])


@dataclass(frozen=True)
class Viewport:
    """East runs on past 180 degrees, where the world comes round again."""

    box: QRectF
    east: float
    north: float
    px_per_deg: float

    @classmethod
    def fitted(cls, box: QRectF, points: Array) -> Self:
        points = points if len(points) else _WORLD
        low, high = points.min(axis=0), points.max(axis=0)
        room_px = np.maximum([box.width() - 3 * _MARGIN_PX, box.height() - 2 * _MARGIN_PX], 20)
        east, north = (low + high) / 2
        return cls(box, east, north, float((room_px / np.maximum(high - low, _LEAST_FIT_DEG)).min()))

    def pixels(self, points: Array) -> Array:
        centre = self.box.center()
        return (points - (self.east, self.north)) * (self.px_per_deg, -self.px_per_deg) + (centre.x(), centre.y())

    def position(self, pixel: QPointF) -> tuple[float, float]:
        """Latitude and longitude, in degrees."""
        offset = (pixel - self.box.center()) / self.px_per_deg
        return float(np.degrees(np.arctan(np.sinh(np.radians(self.north - offset.y()))))), self.east + offset.x()

    def turns(self, west: float, east: float) -> list[float]:
        """The shifts by whole turns that bring some of this span into sight."""
        half = self.box.width() / 2 / self.px_per_deg
        first, last = np.ceil((self.east - half - east) / 360), np.floor((self.east + half - west) / 360)
        return [360.0 * turn for turn in range(int(first), int(last) + 1)]

    def panned(self, by_px: QPointF) -> Self:
        north = min(max(self.north + by_px.y() / self.px_per_deg, -_TOP), _TOP)
        return replace(self, east=self.east - by_px.x() / self.px_per_deg, north=north)

    def zoomed(self, factor: float, about: QPointF) -> Self:
        least = min(self.box.width() / 400, self.px_per_deg)
        scale = min(max(self.px_per_deg * factor, least), _MOST_PX_PER_DEG)
        return replace(self, px_per_deg=scale).panned((about - self.box.center()) * (1 - scale / self.px_per_deg))


@dataclass(frozen=True)
class _Rings:
    points: Array
    starts: NDArray[np.intp]
    sizes: NDArray[np.intp]
    low: Array
    high: Array


@cache
def _rings(level: str) -> _Rings:
    with np.load(resource_path("coastlines", "land.npz")) as stored:
        points = projected(*np.cumsum(stored[f"{level}_steps"], axis=1) * stored[f"{level}_grid_deg"])
        sizes = stored[f"{level}_sizes"]
    starts = np.cumsum(sizes) - sizes
    return _Rings(points, starts, sizes, np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts))


def land_rings(view: Viewport) -> list[QPolygonF]:
    """In pixels. A ring within another is water."""
    rings = _rings("fine" if view.px_per_deg >= _FINE_FROM_PX_PER_DEG else "coarse")
    box = view.box.adjusted(-_OVERHANG_PX, -_OVERHANG_PX, _OVERHANG_PX, _OVERHANG_PX)
    least, most = np.array([box.left(), box.top()]), np.array([box.right(), box.bottom()])
    large = (rings.high - rings.low).max(axis=1) * view.px_per_deg >= _SMALLEST_ISLAND_PX
    seen = []
    for turn in view.turns(rings.low[:, 0].min(), rings.high[:, 0].max()):
        corners = view.pixels(np.stack([rings.low, rings.high]) + np.array([turn, 0]))
        in_sight = ((corners.max(axis=0) >= least) & (corners.min(axis=0) <= most)).all(axis=1) & large
        for start, size in zip(rings.starts[in_sight], rings.sizes[in_sight], strict=True):
            pixels = view.pixels(rings.points[start : start + size] + np.array([turn, 0]))
            seen.append(polygon(_without_unseen(pixels, least, most) if size > 200 else pixels))
    return seen


def polygon(pixels: Array) -> QPolygonF:
    result = pg.functions.create_qpolygonf(len(pixels))
    pg.functions.ndarray_from_qpolygonf(result)[:] = pixels
    return result


def _without_unseen(pixels: Array, least: Array, most: Array) -> Array:
    """Of each run of points beyond one side or corner, only its ends matter."""
    (x, y), side = pixels.T, np.zeros(len(pixels), dtype=np.int8)
    for beyond in (x < least[0], x > most[0], y < least[1], y > most[1]):
        side = 2 * side + beyond
    kept = np.ones(len(pixels), dtype=bool)
    kept[1:-1] = (side[1:-1] == 0) | (side[1:-1] != side[:-2]) | (side[1:-1] != side[2:])
    return pixels[kept]


@dataclass(frozen=True, eq=False)
class Line:
    """One section."""

    tag: str
    name: str
    distance_nm: float
    colour: Colour
    points: Array
    leg: int
    waypoints_passed: Indices
    """On the way from each point to the next."""


@dataclass(frozen=True, eq=False)
class Stop:
    name: str
    point: Array
    leg: int
    waypoint: int | None
    """Its number on the leg; None for a port."""


@dataclass(frozen=True, eq=False)
class Scene:
    title: str
    note: str
    lines: tuple[Line, ...]
    stops: tuple[Stop, ...]

    @property
    def points(self) -> Array:
        return np.vstack([np.empty((0, 2)), *(line.points for line in self.lines), *(s.point for s in self.stops)])

    @property
    def ports(self) -> list[str]:
        return [stop.name for stop in self.stops if stop.waypoint is None]


def section_colour(route: Route, leg: int, section: int) -> Colour:
    return Colour(Palette.CASE, sum(len(each.sections) for each in route.legs[:leg]) + section)


@lru_cache(maxsize=4)  # most edits leave the route as it is
def scene_of(route: Route) -> Scene:
    lines: list[Line] = []
    stops: list[Stop] = []
    for index, leg in enumerate(route.legs):
        drawn = list(_lines(route, index, lines[-1].points[-1, 0] if lines else 0.0))
        lines += drawn
        stops += _stops(leg, index, drawn or lines[-1:])
    typed = ", ".join(f"{leg.name} ({leg.distance_nm:,.0f} nm)" for leg in route.legs if not leg.track)
    total_nm = sum(leg.distance_nm for leg in route.legs)
    note = f"Without a sea route, and not drawn: {typed[:200]}." if typed else ""
    return Scene(f"Round trip of {total_nm:,.0f} nm", note, tuple(lines), tuple(stops))


def _lines(route: Route, index: int, last_east_deg: float) -> Iterator[Line]:
    """Each goes on where the last one ended, also beyond the date line."""
    leg, sailed_nm = route.legs[index], 0.0
    waypoints_nm = _waypoints_nm(leg)
    for number, (section, track) in enumerate(zip(leg.sections, section_tracks(leg), strict=False)):
        east, north = map_line(track)
        east = east + 360 * np.round((last_east_deg - east[0]) / 360)
        at_nm = sailed_nm + run_nm(tuple(map(Point, north, east)))
        last_east_deg, sailed_nm = east[-1], at_nm[-1]
        yield Line(
            f"{index + 1}.{number + 1}",
            section.name or leg.name,
            section.distance_nm,
            section_colour(route, index, number),
            projected(east, north),
            index,
            np.searchsorted(waypoints_nm, (at_nm[:-1] + at_nm[1:]) / 2),
        )


def _waypoints_nm(leg: Leg) -> list[float]:
    """How far along the track each lies."""
    if not (leg.track and leg.via):
        return []
    points, first, found = vectors(leg.track_points), 0, []
    for place in leg.via:
        first += int(np.maximum(arc_nm(points[first:], vectors(place.point)), _ON_TRACK_NM).argmin())
        found.append(first)
    return run_nm(leg.track_points)[found].tolist()


def _stops(leg: Leg, index: int, near: list[Line]) -> Iterator[Stop]:
    easts = np.concatenate([line.points[:, 0] for line in near] or [np.zeros(1)])

    def stop(place: Place, waypoint: int | None) -> Stop:
        turns = np.round((easts - place.longitude_deg) / 360)
        turn = turns[np.abs(place.longitude_deg + 360 * turns - easts).argmin()]
        point = projected(np.array([place.longitude_deg + 360 * turn]), np.array([place.latitude_deg]))[0]
        return Stop(town(place), point, index, waypoint)

    yield from (stop(place, None) for place in (leg.origin, leg.destination) if place)
    yield from (stop(place, number) for number, place in enumerate(leg.via))


def town(place: Place) -> str:
    """Without its country."""
    return place.name.split(",")[0]
