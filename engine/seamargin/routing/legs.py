"""A leg's sea route, the legs after one is changed, and what the other ways round would add."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seamargin.inputs.errors import InputError
from seamargin.inputs.place import Place, Track, track_text
from seamargin.inputs.route import Leg, Section
from seamargin.inputs.route_edits import is_out_and_back, named_by_ports, neighbours_joined, returning_by
from seamargin.routing.passages import PASSAGE_NAMES, PASSAGES
from seamargin.routing.sea_route import sea_route
from seamargin.routing.sphere import part, run_nm

_OLD_LOCKS = "panama_old"


def routed(leg: Leg) -> tuple[Leg, tuple[str, ...]]:
    """The leg with its track, passages and distances found, and the notes. Without both ends it has no track."""
    if not leg.places:
        return leg.replace(track=""), ()
    route = sea_route(leg.places, leg.avoid)
    # Limits that were set by hand, such as a port's, stay; the old locks only while the canal is on the way.
    by_hand = (key for key in leg.passages if key not in PASSAGE_NAMES)
    kept = (key for key in by_hand if key != _OLD_LOCKS or "panama" in route.passages)
    sections = _rescaled(leg.sections, route.distance_nm)
    return leg.replace(track=track_text(route.track), passages=(*route.passages, *kept), sections=sections), route.notes


def section_tracks(leg: Leg) -> tuple[Track, ...]:
    """Each section's share of the track, also where the distances were typed over. Empty without a track."""
    if not (track := leg.track_points):
        return ()
    ends_nm = np.cumsum([0, *(section.distance_nm for section in leg.sections)])
    return tuple(part(track, *span) for span in pairwise(ends_nm * run_nm(track)[-1] / ends_nm[-1]))


def _rescaled(sections: tuple[Section, ...], total_nm: float) -> tuple[Section, ...]:
    """In whole miles, at least one each. The longest takes what rounding leaves."""
    distances_nm = np.array([section.distance_nm for section in sections], dtype=float)
    distances_nm = np.maximum(np.round(distances_nm * round(total_nm) / distances_nm.sum()), 1)
    distances_nm[distances_nm.argmax()] += round(total_nm) - distances_nm.sum()
    return tuple(
        section.replace(distance_nm=max(distance_nm, 1))
        for section, distance_nm in zip(sections, distances_nm.tolist(), strict=True)
    )


@dataclass(frozen=True)
class Findings:
    """What the search told beside the track. It is not saved with the study."""

    notes: tuple[str, ...]
    other_way_nm: dict[str, float]
    """The change in distance if a passage on the way were closed, or a closed one opened. Absent if blocked."""


_FINDINGS: dict[tuple[tuple[Place, ...], frozenset[str]], Findings] = {}


def findings(leg: Leg) -> Findings | None:
    return _FINDINGS.get((leg.places, frozenset(leg.avoid)))


def rerouted(legs: tuple[Leg, ...], index: int, change: Callable[[Leg], Leg]) -> tuple[Leg, ...]:
    """The way back follows the way out, until it is given a way of its own. A longer round trip stays joined."""
    leg = change(legs[index])
    changed = {index: leg}
    if index == 0 and is_out_and_back(legs):
        changed[1] = returning_by(legs[1], leg)
    elif len(legs) > 2:
        changed |= neighbours_joined(legs, index, leg)
    found = {place: _found(each) for place, each in changed.items()}
    return named_by_ports([found.get(place, each) for place, each in enumerate(legs)], legs)


def round_trip(ports: Sequence[Place], home_load_pct: float, avoid: Collection[str] = ()) -> tuple[Leg, ...]:
    """From each port to the next and back to the first, laden but for that last leg."""
    bare = Leg(sections=(Section(distance_nm=1),))
    legs = [_found(bare.replace(origin=start, destination=end)) for start, end in pairwise((*ports, ports[0]))]
    for _ in avoid:  # the way round one may lead through another
        legs = [_found(leg.replace(avoid=(*leg.avoid, *(key for key in avoid if key in leg.passages)))) for leg in legs]
    legs[-1] = legs[-1].replace(load_pct=home_load_pct)
    return named_by_ports(legs, [bare] * len(legs))


def _found(leg: Leg) -> Leg:
    leg, notes = routed(leg)
    if leg.places and findings(leg) is None:
        other_way_nm = {}
        for key in PASSAGES.keys() & {*leg.passages, *leg.avoid}:
            with suppress(InputError):
                other_way_nm[key] = round(sea_route(leg.places, {*leg.avoid} ^ {key}).distance_nm) - leg.distance_nm
        _FINDINGS[leg.places, frozenset(leg.avoid)] = Findings(notes, other_way_nm)
    return leg
