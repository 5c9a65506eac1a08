"""The shortest track between two approaches: along the lanes, across between them, and then pulled taut."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from seamargin.inputs.place import Point, Track
from seamargin.routing.approach import Exit
from seamargin.routing.land import counted, overland_nm
from seamargin.routing.network import Graph, network
from seamargin.routing.open_water import is_open, open_between, room_nm
from seamargin.routing.passages import PASSAGES, near_a_canal, passages_on, through
from seamargin.routing.sphere import arc_nm, between, length_nm, positions, vectors
from seamargin.units import Array, Indices, Mask

# Lanes that are longer than the best by this share and distance may still be the shortest once straightened.
_RIVAL_SHARE, _RIVAL_NM = 0.08, 60.0
_TIE_SHARE = 0.03
_MOST_HUBS = 100
_COASTAL_NM = 60.0  # a taut track turns only at land, so nodes further out make poor hubs
_ROUND_ABOUT_DEG = 0.75
_GRAZING_NM = 0.5  # of land on a lane: within the error of the coastlines
_TURN_NM = 0.3  # what a turning point must save
_CUTS_NM = 3.0 ** np.arange(1, 8)  # from a corner, where a line across it may start and end
_CUTS_AHEAD = 20
_MOST_PULLS = 6


def shortest_track(origin: Sequence[Exit], destination: Sequence[Exit], closed: frozenset[str]) -> Track:
    """Empty if the closed passages leave no way."""
    points, pairs, ends = _joined(origin, destination, closed)
    units, count = vectors(points), len(points)
    out_nm, in_nm = ({node: length_nm(track) for node, track in tracks.items()} for tracks in ends)

    graph = Graph(count, pairs, arc_nm(*units[pairs.T]))
    from_start_nm, before = graph.spread(out_nm, [math.inf] * count)
    if not (path := _path(from_start_nm, before, in_nm)):
        return ()
    most_nm = (from_start_nm[path[-1]] + in_nm[path[-1]]) * (1 + _RIVAL_SHARE) + _RIVAL_NM
    by_way_of_nm = from_start_nm + graph.spread(in_nm, (most_nm - from_start_nm).tolist())[0]

    hubs = np.array(sorted({*path, *_hubs(points, by_way_of_nm), *range(len(network().positions), count)}))
    hubs = hubs[is_open(points[hubs])]
    across = hubs[np.column_stack(np.triu_indices(len(hubs), 1))]
    across = across[_can_be_sailed(units[across[:, 0]], units[across[:, 1]], closed)]
    pairs = np.vstack([pairs[np.isfinite(by_way_of_nm[pairs]).all(axis=1)], across])

    def track_by(links: Indices) -> Track:
        if not (nodes := _without_new_land(path, links, points, out_nm, in_nm)):
            return ()
        middle = (Point.rounded(*position) for position in points[nodes[1:-1]].tolist())
        return tuple(point for point, _ in groupby((*ends[0][nodes[0]], *middle, *ends[1][nodes[-1]][::-1])))

    # A near tie is settled on the taut tracks, or closing a passage could shorten the route.
    best = track_by(pairs)
    keys = [key for key in passages_on(vectors(best)) if key in PASSAGES]
    rivals = dict.fromkeys([best, *(track_by(pairs[~through([key], *units[pairs.T])]) for key in keys)])
    tied = (track for track in rivals if track and length_nm(track) <= (1 + _TIE_SHARE) * length_nm(best))
    return min((_taut(track, closed) for track in tied), key=length_nm)


def _joined(
    origin: Sequence[Exit], destination: Sequence[Exit], closed: frozenset[str]
) -> tuple[Array, Indices, list[dict[int, Track]]]:
    """The nodes of the lanes followed by new ones, the open links, and for either end its track to each first node."""
    lanes = network()
    added: list[Point] = []
    joins: list[tuple[int, int]] = []
    ends: list[dict[int, Track]] = []
    for exits in (origin, destination):
        ends.append({})
        # The longest first, so that the shortest to each node is kept.
        for way in sorted(_unblocked(exits, closed), key=lambda way: -length_nm(way.track)):
            if (node := way.node) is None:
                node = len(lanes.positions) + len(added)
                added.append(way.track[-1])
                joins += ((node, other) for other in way.nodes_in_sight)
            ends[-1][node] = way.track
        added += _round_about(exits[0].track[0])
    points, links = np.vstack([lanes.positions, added]), np.array(joins, dtype=int).reshape(-1, 2)
    return points, np.vstack([lanes.open_lanes(closed), links[~through(closed, *vectors(points[links.T]))]]), ends


def _round_about(place: Point) -> list[Point]:
    """Turning points off a port, where the lanes may have none on the side that serves."""
    north, east = place
    width = max(math.cos(math.radians(north)), 0.02)
    return [
        Point.rounded(north + _ROUND_ABOUT_DEG * math.cos(bearing), east + _ROUND_ABOUT_DEG * math.sin(bearing) / width)
        for bearing in np.linspace(0, math.tau, 24, endpoint=False).tolist()
    ]


def _unblocked(exits: Sequence[Exit], closed: frozenset[str]) -> list[Exit]:
    starts = vectors([point for way in exits for point in way.track[:-1]])
    ends = vectors([point for way in exits for point in way.track[1:]])
    blocked = counted(np.array([len(way.track) - 1 for way in exits]))[0][through(closed, starts, ends)]
    return [way for index, way in enumerate(exits) if index not in blocked]


def _path(costs_nm: Array, before: list[int], ends_nm: dict[int, float]) -> list[int]:
    """To the best of the ends. Empty if none was reached."""
    last = min(ends_nm, key=lambda node: costs_nm[node] + ends_nm[node], default=-1)
    path = []
    while last >= 0 and math.isfinite(costs_nm[last]):
        path.append(last)
        last = before[last]
    return path[::-1]


def _without_new_land(
    usual: list[int], links: Indices, points: Array, out_nm: dict[int, float], in_nm: dict[int, float]
) -> list[int]:
    """The shortest path by these links. Some lanes cut across land; a rival to the usual path may not gain by them."""
    units = vectors(points)
    costs_nm = arc_nm(*units[links.T])
    trusted = set(map(frozenset, pairwise(usual)))
    while True:
        path = _path(*Graph(len(points), links, costs_nm).spread(out_nm, [math.inf] * len(points)), in_nm)
        new = np.array([link for link in pairwise(path) if frozenset(link) not in trusted], dtype=int).reshape(-1, 2)
        trusted.update(map(frozenset, pairwise(path)))
        new = new[~open_between(*units[new.T]) & ~near_a_canal(units[new[:, 0]])]
        ashore = new[overland_nm([(Point(*start), Point(*end)) for start, end in points[new]]) > _GRAZING_NM]
        if not len(ashore):
            return path
        for link in ashore:
            costs_nm[np.isin(links, link).all(axis=1)] = math.inf


def _hubs(points: Array, by_way_of_nm: Array) -> list[int]:
    """Nodes off the coasts of the rival ways, to try great circles between: the best in each square of the map."""
    nodes = np.flatnonzero(np.isfinite(by_way_of_nm) & is_open(points) & (room_nm(points) < _COASTAL_NM))
    nodes = hubs = nodes[np.argsort(by_way_of_nm[nodes], kind="stable")]
    square_deg = 0.25
    while len(hubs) > _MOST_HUBS:
        hubs = nodes[np.unique(np.floor(points[nodes] / square_deg) @ [1, 1j], return_index=True)[1]]
        square_deg *= 1.3
    return hubs.tolist()


def _can_be_sailed(starts: Array, ends: Array, closed: frozenset[str]) -> Mask:
    result = open_between(starts, ends)
    result[result] = ~through(closed, starts[result], ends[result])
    return result


def _taut(track: Track, closed: frozenset[str]) -> Track:
    if len(track) < 3:
        return track
    corners, sailed_nm = vectors(track), math.inf
    for pull in range(_MOST_PULLS):
        # Other cuts each time, so that a corner which resisted one set may yield to the next.
        corners = _cut(corners, _CUTS_NM * 3 ** -(0.618 * pull % 1), closed)
        sailed_nm, earlier_nm = float(arc_nm(corners[:-1], corners[1:]).sum()), sailed_nm
        if earlier_nm - sailed_nm < max(_TURN_NM, 2e-4 * sailed_nm):
            break
    return (track[0], *(Point.rounded(*position) for position in positions(corners[1:-1]).tolist()), track[-1])


def _cut(corners: Array, cuts_nm: Array, closed: frozenset[str]) -> Array:
    """The shortest line that keeps to the track, or crosses open water from one point on it to a later one."""
    points, legs = _points_on(corners, cuts_nm)
    is_corner = np.diff(legs, prepend=-1) > 0
    first, last = np.triu_indices(len(points), 1)
    on_track = legs[first] == legs[last - 1]
    tried = ~on_track & ((last - first <= _CUTS_AHEAD) | (is_corner[first] & is_corner[last]))
    usable = on_track.copy()
    usable[tried] = _can_be_sailed(points[first[tried]], points[last[tried]], closed)
    first, last = first[usable], last[usable]
    costs_nm = arc_nm(points[first], points[last]) + _TURN_NM
    graph = Graph(len(points), np.column_stack([first, last]), costs_nm)
    return points[_path(*graph.spread({0: 0.0}, [math.inf] * len(points)), {len(points) - 1: 0.0})]


def _points_on(corners: Array, cuts_nm: Array) -> tuple[Array, Indices]:
    """The corners and the points in open water at the cuts from them, in order, each with the leg that it starts."""
    lengths_nm = np.maximum(arc_nm(corners[:-1], corners[1:]), 1e-9)[:, None]
    near = np.where(cuts_nm < 0.45 * lengths_nm, cuts_nm / lengths_nm, np.nan)
    table = np.hstack([np.zeros_like(lengths_nm), near, np.full_like(lengths_nm, 0.5), 1 - near[:, ::-1]])
    legs, columns = np.nonzero(np.isfinite(table))
    points = between(corners[legs], corners[legs + 1], table[legs, columns])
    kept = (columns == 0) | is_open(positions(points))
    return np.vstack([points[kept], corners[-1]]), np.append(legs[kept], len(corners) - 1)
