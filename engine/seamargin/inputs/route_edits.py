"""Changes to the legs and sections of a route."""

import re
from collections.abc import Iterable, Mapping, Sequence

from seamargin.inputs.edits import unused_name
from seamargin.inputs.errors import InputError
from seamargin.inputs.place import Place, track_text
from seamargin.inputs.record import replaced_at
from seamargin.inputs.route import Leg, SeaShare, Section
from seamargin.inputs.study import Study

_NEW_LEG_NM, _NEW_SECTION_NM = 1000, 100
_STAND_IN_NAMES = ("Leg", "Laden", "Ballast", "New leg", "Way back")


def with_legs(study: Study, legs: Iterable[Leg]) -> Study:
    return replaced_at(study, ("route", "legs"), tuple(legs))


def with_leg(study: Study, index: int, leg: Leg) -> Study:
    return replaced_at(study, ("route", "legs", index), leg)


def with_new_leg(study: Study, after: int) -> Study:
    """It starts where the leg before it ends, in the same seas."""
    before = study.route.legs[after]
    section = Section(distance_nm=_NEW_LEG_NM, seas=before.sections[-1].seas)
    return _inserted(study, after, Leg(name="New leg", origin=before.destination, sections=(section,)))


def with_way_back(study: Study, index: int) -> Study:
    """A further leg: the same way in reverse, in ballast after a loaded leg."""
    leg = study.route.legs[index]
    back = _reversed(leg).replace(load_pct=0 if leg.load_pct else 100, passage_days=None, port_dues=0)
    return _inserted(study, index, back.replace(name=_by_ports(back) or "Way back"))


def named_by_ports(legs: Sequence[Leg], before: Sequence[Leg]) -> tuple[Leg, ...]:
    """A leg whose ports have changed takes their names, unless the user has named it."""
    names = {
        index: leg.name
        for index, (leg, was) in enumerate(zip(legs, before, strict=True))
        if _by_ports(leg) == _by_ports(was)
        or re.sub(r" \(\d+\)$", "", leg.name) not in (*_STAND_IN_NAMES, _by_ports(was))
    }
    for index, leg in enumerate(legs):
        wanted = _by_ports(leg) or ("Laden" if leg.load_pct else "Ballast")
        names.setdefault(index, unused_name(wanted, names.values()))
    return tuple(leg.replace(name=names[index]) for index, leg in enumerate(legs))


def _by_ports(leg: Leg) -> str:
    return " to ".join(place.short_name[:90] for place in (leg.places[0], leg.places[-1])) if leg.places else ""


def neighbours_joined(legs: Sequence[Leg], index: int, changed: Leg) -> dict[int, Leg]:
    """The legs before and after, with the ports that they shared with this one moved. They are then to be routed.

    A leg that is just added ends nowhere yet, so naming its destination adds a call to the round trip.
    """
    was, joined = legs[index], {}
    for step, end, own, old, new in (
        (-1, "destination", "origin", was.origin, changed.origin),
        (1, "origin", "destination", was.destination or was.origin, changed.destination),
    ):
        other = legs[place := (index + step) % len(legs)]
        if old and new not in (None, old, getattr(other, own)) and getattr(other, end) == old:
            joined[place] = other.replace(**{end: new})
    return joined


def returning_by(leg: Leg, out: Leg) -> Leg:
    """With the other leg's places in reverse, and its own load, dues and sections. It is then to be routed."""
    return leg.replace(origin=out.destination, destination=out.origin, via=out.via[::-1], avoid=out.avoid)


def is_out_and_back(legs: Sequence[Leg]) -> bool:
    """Two legs, the second the first in reverse. Without a sea route, a distance of its own sets the second apart."""
    if len(legs) != 2:
        return False
    out, back = legs
    same_places = (back.origin, back.via, back.destination) == (out.destination, out.via[::-1], out.origin)
    return same_places and {*back.avoid} == {*out.avoid} and (bool(back.track) or back.distance_nm == out.distance_nm)


def with_end(leg: Leg, end: str, place: Place | None) -> Leg:
    """Naming the leg's other end turns it round, unless waypoints make it a loop. It is then to be routed."""
    other = leg.destination if end == "origin" else leg.origin
    if place and other and place.point == other.point and leg.places and not leg.via:
        return leg.replace(origin=leg.destination, destination=leg.origin)
    return leg.replace(**{end: place})


def with_waypoint(leg: Leg, index: int, place: Place | None, *, new: bool = False) -> Leg:
    """Moved, put in before the one at `index`, or removed if there is no place. The leg is then to be routed."""
    return leg.replace(via=(*leg.via[:index], *([place] if place else []), *leg.via[index + (not new) :]))


def with_passage_closed(leg: Leg, key: str, closed: bool) -> Leg:
    return leg.replace(avoid=_with_key(leg.avoid, key, closed))


def with_limits_of(leg: Leg, key: str, applied: bool) -> Leg:
    return leg.replace(passages=_with_key(leg.passages, key, applied))


def without_leg(study: Study, index: int) -> Study:
    return with_legs(study, study.route.legs[:index] + study.route.legs[index + 1 :])


def with_leg_moved(study: Study, index: int, to: int) -> Study:
    legs = list(study.route.legs)
    legs.insert(to, legs.pop(index))
    return with_legs(study, legs)


def with_seas_everywhere(study: Study, like: Section) -> Study:
    def in_those_seas(leg: Leg) -> Leg:
        return leg.replace(sections=tuple(section.replace(seas=like.seas) for section in leg.sections))

    return with_legs(study, map(in_those_seas, study.route.legs))


def with_new_section(leg: Leg, after: int) -> Leg:
    section = leg.sections[after]
    return _spliced(leg, after, section, Section(distance_nm=_NEW_SECTION_NM, seas=section.seas))


def with_section_split(leg: Leg, index: int) -> Leg:
    section = leg.sections[index]
    if section.distance_nm < 2:
        raise InputError("A section of less than 2 nm cannot be split.")
    first_nm = round(section.distance_nm / 2)
    second = section.replace(name="", distance_nm=round(section.distance_nm - first_nm, 6))
    return _spliced(leg, index, section.replace(distance_nm=first_nm), second)


def with_sections_merged(leg: Leg, index: int) -> Leg:
    """The section takes over the next one's distance, and keeps its own seas, current, depth and oil."""
    first, second = leg.sections[index : index + 2]
    merged = first.replace(distance_nm=round(first.distance_nm + second.distance_nm, 6))
    return leg.replace(sections=(*leg.sections[:index], merged, *leg.sections[index + 2 :]))


def with_shares(section: Section, typed_pct: Mapping[str, float], all_seas: Iterable[str]) -> Section:
    """The typed shares stand, and the other seas make up the rest."""
    typed = [SeaShare(sea=sea, share_pct=share_pct) for sea, share_pct in typed_pct.items()]
    rest_pct = 100 - sum(typed_pct.values())
    met = {share.sea: share.share_pct for share in section.seas if share.sea not in typed_pct and share.share_pct > 0}
    weights = met or dict.fromkeys([sea for sea in all_seas if sea not in typed_pct][:1], 1.0)
    rest = [
        SeaShare(sea=sea, share_pct=round(max(rest_pct, 0) * weight / sum(weights.values()), 4))
        for sea, weight in weights.items()
    ]
    return section.replace(seas=tuple(share for share in (*typed, *rest) if share.share_pct > 0))


def without_section(leg: Leg, index: int) -> Leg:
    """Between two ports the way gets no shorter: a neighbour takes over the distance."""
    rest = _spliced(leg, index)
    if not leg.track:
        return rest
    heir = max(index - 1, 0)
    distance_nm = round(rest.sections[heir].distance_nm + leg.sections[index].distance_nm, 6)
    return replaced_at(rest, ("sections", heir, "distance_nm"), distance_nm)


def made_up_to(leg: Leg, total_nm: float, kept: int) -> Leg:
    """The longest of the other sections makes up the difference; a lone section does so itself."""
    others = [index for index in range(len(leg.sections)) if index != kept] or [kept]
    index = max(others, key=lambda each: leg.sections[each].distance_nm)
    distance_nm = round(leg.sections[index].distance_nm + total_nm - leg.distance_nm, 1)
    if distance_nm < 1:
        raise InputError(f"No other section is long enough to give up {leg.distance_nm - total_nm:,.0f} nm.")
    return replaced_at(leg, ("sections", index, "distance_nm"), distance_nm)


def _inserted(study: Study, after: int, leg: Leg) -> Study:
    legs = list(study.route.legs)
    legs.insert(after + 1, leg.replace(name=unused_name(leg.name, (other.name for other in legs))))
    return with_legs(study, legs)


def _spliced(leg: Leg, index: int, *sections: Section) -> Leg:
    return leg.replace(sections=(*leg.sections[:index], *sections, *leg.sections[index + 1 :]))


def _reversed(leg: Leg) -> Leg:
    """A current that helped now hinders. The seas stay as they are, and so do their headings."""
    return leg.replace(
        origin=leg.destination,
        destination=leg.origin,
        via=leg.via[::-1],
        passages=leg.passages[::-1],
        track=track_text(leg.track_points[::-1]),
        sections=tuple(section.replace(current_kn=0 - section.current_kn) for section in leg.sections[::-1]),
    )


def _with_key(keys: tuple[str, ...], key: str, present: bool) -> tuple[str, ...]:
    return (*(each for each in keys if each != key), *([key] if present else []))
