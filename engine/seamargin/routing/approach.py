"""The ways by water from a place to the shipping lanes and to open water."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from seamargin.inputs.errors import InputError
from seamargin.inputs.place import Place, Point, Track
from seamargin.routing.harbour_chart import HarbourChart
from seamargin.routing.land import from_sea_nm, overland_nm
from seamargin.routing.network import network
from seamargin.routing.open_water import is_open, open_between
from seamargin.routing.sphere import between_nm, vectors

MOST_INLAND_NM = 30.0  # leaves room for docks, estuaries and the Great Lakes, which the coastlines lack
MOST_OVERLAND_NM = 100.0
HARBOUR_NM = 3.0  # so much land on an approach is the harbour itself
CHECK_THE_MAP = " Check it on the map."
_NODES_TRIED = 24
_NODES_CHARTED = 4  # the lanes know the channels, so they are joined early
_AS_CLEAR_NM = 0.5
_ALONGSIDE_NM = 2.0  # a lane so near serves the place, by a dock or canal that the coastlines lack
_CHART_REACHES_NM = (30.0, 90.0)


@dataclass(frozen=True)
class Exit:
    track: Track
    """From the place."""
    node: int | None = None
    """Of the lanes, where the track ends. Without one it ends in open water."""
    nodes_in_sight: tuple[int, ...] = ()
    """From its end in open water."""


@dataclass(frozen=True)
class Approach:
    exits: tuple[Exit, ...]
    """Those that cross the least land."""
    overland_nm: float
    notes: tuple[str, ...]


def is_inland(point: Point) -> bool:
    """Far from the sea, and from the lanes on rivers and lakes."""
    return _from_lanes_nm(point) > MOST_INLAND_NM and from_sea_nm(point) > MOST_INLAND_NM


@lru_cache(maxsize=256)
def approach(place: Place) -> Approach:
    point = place.point
    if is_inland(point):
        raise InputError(
            f"{place.label} lies inland, about {from_sea_nm(point):,.0f} nm from the sea and on no shipping lane. "
            "Choose a seaport or a position at sea (latitude first), or type the distance."
        )
    land_nm = _exits(point)
    least_nm = _least_nm(land_nm)
    if least_nm > MOST_OVERLAND_NM:
        raise InputError(
            f"No shipping lane reaches {place.label}: about {least_nm:,.0f} nm of land lie between. "
            "Choose another place, or type the distance."
        )
    notes = []
    if least_nm > HARBOUR_NM:
        if (inland_nm := min(from_sea_nm(point), _from_lanes_nm(point))) > HARBOUR_NM:
            notes.append(f"{place.label} lies about {inland_nm:.0f} nm from the sea or the nearest shipping lane.")
        notes.append(
            f"The way from {place.label} to the shipping lanes crosses about {least_nm:.0f} nm of land or "
            f"inland water, so the distance may be well off.{CHECK_THE_MAP}"
        )
    exits = (
        way
        for way in land_nm
        if land_nm[way] < least_nm + _AS_CLEAR_NM or between_nm(point, way.track[-1]) < _ALONGSIDE_NM
    )
    return Approach(tuple(exits), least_nm, tuple(notes))


def _exits(point: Point) -> dict[Exit, float]:
    """Each with the land that it crosses, in nm."""
    lanes = network()
    nodes = lanes.nearest(point, _NODES_TRIED)
    straight = [Exit((point, lanes.point(node)), node) for node in nodes]
    if is_open(np.array([point]))[0]:
        return _with_land([*straight, _in_open_water((point, point))])
    land_nm = _with_land(straight)
    for reach_nm in _CHART_REACHES_NM:
        chart = HarbourChart(point, reach_nm)
        exits = [Exit(track, node) for node in nodes[:_NODES_CHARTED] if (track := chart.way_to(lanes.point(node)))]
        land_nm |= _with_land([*exits, *map(_in_open_water, chart.ways_to_open_water())])
        if _least_nm(land_nm) < min(chart.from_water_nm, _from_lanes_nm(point)) + 2 * _AS_CLEAR_NM:
            break
    return land_nm


def _in_open_water(track: Track) -> Exit:
    lanes = network()
    nodes = np.array(lanes.nearest(track[-1], _NODES_TRIED))
    in_sight = open_between(vectors([track[-1]] * len(nodes)), lanes.vectors[nodes])
    return Exit(track, nodes_in_sight=tuple(nodes[in_sight].tolist()))


def _with_land(exits: list[Exit]) -> dict[Exit, float]:
    return dict(zip(exits, overland_nm([way.track for way in exits]).tolist(), strict=True))


def _least_nm(land_nm: dict[Exit, float]) -> float:
    """Open water counts only if the lanes can be reached from it: it may be a lagoon."""
    return min(land_nm[way] for way in land_nm if way.node is not None or way.nodes_in_sight)


def _from_lanes_nm(point: Point) -> float:
    lanes = network()
    return between_nm(point, lanes.point(lanes.nearest(point, 1)[0]))
