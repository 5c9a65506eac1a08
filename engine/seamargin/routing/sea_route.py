"""The shortest way by sea through a row of places."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby, pairwise

from seamargin.inputs.errors import InputError
from seamargin.inputs.place import Place, Track
from seamargin.routing.approach import HARBOUR_NM, approach
from seamargin.routing.land import clear_of_land
from seamargin.routing.open_water import ICE_NORTH_DEG, ICE_SOUTH_DEG
from seamargin.routing.passages import ALWAYS_CLOSED, PASSAGES, passage_key, passages_on, through
from seamargin.routing.ports import find_port
from seamargin.routing.search import shortest_track
from seamargin.routing.sphere import between_nm, length_nm, map_line, vectors

_LOCK = threading.Lock()  # the network is built once, whichever thread asks first
_LONGEST_DIRECT_NM = 9000.0  # short of the antipode, where every great circle is as short as any other
_LONGEST_POLAR_NM = 1000.0  # a longer great circle would cut through the ice that the lanes keep clear of
_SMALL_CANALS = {
    "kiel": "The route takes the Kiel Canal, which large ships cannot. Close it to go round Skagen.",
    "volga_don": "The route takes the Volga–Don Canal, which only river-sea ships can.",
}


@dataclass(frozen=True)
class SeaRoute:
    """The fields are the keys of the JSON of `seamargin route`."""

    distance_nm: float
    passages: tuple[str, ...]
    """By key, in the order sailed."""
    avoided: tuple[str, ...]
    places: tuple[Place, ...]
    notes: tuple[str, ...]
    track: Track


def find_route(
    origin: str, destination: str, *, via: str | Iterable[str] = (), avoid: str | Iterable[str] = ()
) -> SeaRoute:
    """The shortest way by sea, to a tenth of a mile, as `seamargin route` gives it.

    A place is a name, "name, country", a UN/LOCODE or a position, such as "34S 18E". `avoid` closes passages.
    """
    closed = [passage_key(key) for keys in _texts("avoid", avoid) for key in keys.split(",") if key.strip()]
    places = [*_texts("origin", [origin]), *_texts("via", via), *_texts("destination", [destination])]
    route = sea_route([find_port(place) for place in places], closed)
    return replace(route, distance_nm=round(route.distance_nm, 1))


def _texts(argument: str, given: str | Iterable[str]) -> list[str]:
    texts = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for text in texts:
        if not isinstance(text, str):
            example = '"suez"' if argument == "avoid" else '"Rotterdam", "NLRTM" or "51.9N 4.1E"'
            raise InputError(f"{argument} takes text, such as {example}, not {text!r:.40}.", argument)
    return texts


def sea_route(places: Sequence[Place], avoid: Iterable[str] = ()) -> SeaRoute:
    """The first call loads the network and the coastlines, which is too slow for the GUI thread."""
    if len(places) < 2:
        raise InputError("A route needs two places: name where it starts and where it ends.")
    avoided = tuple(dict.fromkeys(map(passage_key, avoid)))
    with _LOCK:
        notes = [note for place in places for note in approach(place).notes]
        stages = [_stage(start, end, frozenset(avoided)) for start, end in pairwise(places)]
    track = tuple(point for point, _ in groupby(point for stage in stages for point in stage))
    distance_nm = length_nm(track)
    if distance_nm < 1:
        raise InputError(f"{places[0].label} and {places[-1].label} are the same place. Change one, or add a waypoint.")
    passages = passages_on(vectors(track))
    notes += (note for key, note in _SMALL_CANALS.items() if key in passages)
    if _is_polar(track):
        notes.append("The route enters polar waters, and takes no account of ice.")
    return SeaRoute(distance_nm, passages, avoided, tuple(places), tuple(dict.fromkeys(notes)), track)


def _is_polar(track: Track) -> bool:
    latitudes_deg = map_line(track)[1]
    return bool(latitudes_deg.min() < ICE_SOUTH_DEG or latitudes_deg.max() > ICE_NORTH_DEG)


def _stage(start: Place, end: Place, avoided: frozenset[str]) -> Track:
    if track := _shortest(start, end, avoided | ALWAYS_CLOSED):
        return track
    ends = f"from {start.label} to {end.label}"
    if not _shortest(start, end, ALWAYS_CLOSED):
        raise InputError(f"The shipping lanes hold no route {ends}. Choose another place, or type the distance.")
    closed = " and the ".join(name for key, name in PASSAGES.items() if key in avoided)
    raise InputError(f"There is no sea route {ends} with the {closed} closed. Open a passage.", "avoid")


def _shortest(start: Place, end: Place, closed: frozenset[str]) -> Track:
    """Always searched from the same end, so that the way back is the way out, and is found only once."""
    return _search(start, end, closed) if start.point <= end.point else _search(end, start, closed)[::-1]


@lru_cache(maxsize=256)
def _search(start: Place, end: Place, closed: frozenset[str]) -> Track:
    if _in_sight(start, end, closed):
        return start.point, end.point
    return shortest_track(approach(start).exits, approach(end).exits, closed)


def _in_sight(start: Place, end: Place, closed: frozenset[str]) -> bool:
    """Places with open water between them need no detour by the lanes."""
    distance_nm = between_nm(start.point, end.point)
    if distance_nm > _LONGEST_DIRECT_NM or through(closed, vectors([start.point]), vectors([end.point]))[0]:
        return False
    if distance_nm > _LONGEST_POLAR_NM and _is_polar((start.point, end.point)):
        return False
    harbours_nm = sum(min(approach(place).overland_nm, HARBOUR_NM) for place in (start, end))
    return distance_nm < 1 or clear_of_land(start.point, end.point, harbours_nm)
