"""searoute's network of shipping lanes, and the shortest way through it.

Only its data is used. Its own search keeps the closed passages on a shared graph, snaps any point to a node and
answers a blocked route with a length of zero.
"""

import heapq
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, pairwise

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.place import Point
from seamargin.routing.passages import through
from seamargin.routing.sphere import arc_nm, vectors
from seamargin.units import Array, Indices

_JOINING_NM = 10.0


@dataclass(frozen=True, eq=False)
class Network:
    positions: Array
    """Of the nodes: rows of latitude and longitude."""
    vectors: Array
    lanes: Indices
    """Rows of two nodes."""

    def point(self, node: int) -> Point:
        return Point.rounded(*self.positions[node].tolist())

    def nearest(self, point: Point, count: int) -> list[int]:
        away = -(self.vectors @ vectors(point))
        nodes = np.argpartition(away, count)[:count]
        return nodes[np.argsort(away[nodes])].tolist()

    def open_lanes(self, closed: frozenset[str]) -> Indices:
        return self.lanes[~through(closed, *self.vectors[self.lanes.T])]


class Graph:
    """Links that can be sailed both ways, each at a cost in nm."""

    def __init__(self, node_count: int, links: Indices, costs_nm: Array) -> None:
        starts = links.T.ravel()
        order = np.argsort(starts, kind="stable")
        self._first: list[int] = np.searchsorted(starts[order], np.arange(node_count + 1)).tolist()
        self._ends: list[int] = links.T[::-1].ravel()[order].tolist()
        self._costs_nm: list[float] = np.tile(costs_nm, 2)[order].tolist()

    def spread(self, starts_nm: Mapping[int, float], limits_nm: Sequence[float]) -> tuple[Array, list[int]]:
        """Dijkstra's search: the cost of each node, infinite if not under its limit, and the node before it, or -1."""
        first, ends, costs_nm = self._first, self._ends, self._costs_nm
        best_nm, before = list(limits_nm), [-1] * len(limits_nm)
        queue = sorted((cost_nm, node) for node, cost_nm in starts_nm.items() if cost_nm < best_nm[node])
        for cost_nm, node in queue:
            best_nm[node] = cost_nm
        while queue:
            cost_nm, node = heapq.heappop(queue)
            if cost_nm > best_nm[node]:
                continue
            for link in range(first[node], first[node + 1]):
                end, end_nm = ends[link], cost_nm + costs_nm[link]
                if end_nm < best_nm[end]:
                    best_nm[end], before[end] = end_nm, node
                    heapq.heappush(queue, (end_nm, end))
        return np.where(np.less(best_nm, limits_nm), best_nm, math.inf), before


@cache
def network() -> Network:
    from searoute.data.marnet_dict import edge_list

    numbers = {position: number for number, position in enumerate(edge_list)}
    pairs = [(numbers[start], numbers[end]) for start, ends in edge_list.items() for end in ends]
    known = vectors(np.array(list(numbers))[:, ::-1])
    for line in table("passages")["lanes"].values():
        nodes = [numbers.setdefault((east, north), len(numbers)) for north, east in line]
        pairs += pairwise(nodes)
        for end in (0, -1):
            nearest = int(np.argmax(known @ vectors(line[end])))
            if arc_nm(known[nearest], vectors(line[end])) < _JOINING_NM:
                pairs.append((nodes[end], nearest))

    # The source has the date line as both 180 and -180, and some longitudes beyond it.
    east, north = np.array(list(numbers)).T
    places, node_of = np.unique(np.round(north + 1j * ((east + 180) % 360 - 180), 4), return_inverse=True)
    starts, ends = node_of[np.fromiter(chain.from_iterable(pairs), int)].reshape(-1, 2).T
    codes = np.sort(np.minimum(starts, ends) * len(places) + np.maximum(starts, ends))
    lanes = np.column_stack(np.divmod(codes[np.diff(codes, prepend=-1) > 0], len(places)))
    positions = np.column_stack([places.real, places.imag])
    return Network(positions, vectors(positions), lanes)
