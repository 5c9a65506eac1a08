"""Ports and positions, from what a user types."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from seamargin.bundled import table
from seamargin.inputs.errors import InputError
from seamargin.inputs.place import SAME_PORT_NM, Place, Point
from seamargin.routing.approach import is_inland
from seamargin.routing.sphere import between_nm
from seamargin.routing.words import folded

_NUMBER = r"\d+(?:[.,]\d+)?"
_ANGLE = rf"({_NUMBER}(?:[ -]+{_NUMBER}){{0,2}})"
_LETTER_LAST = re.compile(rf"{_ANGLE} *([NSEW])[ ,;/]*{_ANGLE} *([NSEW])")
_LETTER_FIRST = re.compile(rf"([NSEW]) *{_ANGLE}[ ,;/]*([NSEW]) *{_ANGLE}")
_SIGNED = (
    re.compile(r"([+-]?\d+(?:\.\d+)?) *[ ,;/] *([+-]?\d+(?:\.\d+)?)"),
    re.compile(rf"([+-]?{_NUMBER})(?: *[ ;/]| *, ) *([+-]?{_NUMBER})"),
)
_EXAMPLES = "Type it as 51.9, 4.1 or as 51°54'N 4°06'E."
_MOST_SUGGESTED = 6
_LONGEST = 200


@dataclass(frozen=True)
class Port:
    place: Place
    names: frozenset[str]
    """Folded, as are the regions: its country's names and code, and its state."""
    regions: frozenset[str]
    famous: bool


@cache
def all_ports() -> tuple[Port, ...]:
    from searoute.data.ports_dict import node_list

    amended = table("ports")["ports"]
    replaced = {*(entry[0] for entry in amended), *table("ports")["dropped"]}
    listed = [
        (entry["port"], entry["name"], _country(entry["cty"]), entry["y"], entry["x"])
        # Of two entries for one port, the one that is marked as a terminal comes first.
        for entry in sorted(node_list.values(), key=lambda entry: not entry["t"])
        if entry["port"] not in replaced and not re.search(r"\b(Apt|Airport)\b", entry["name"])
    ]
    return tuple(_port(*entry) for entry in (*amended, *listed))


def _port(code: str, name: str, country: str, north: float, east: float) -> Port:
    amendments = table("ports")
    town, *rest = re.split("[(,/]", name)
    names = (name, town, *amendments["other_names"].get(code, ()))
    regions = (country, code[:2], *rest, *amendments["country_names"].get(code[:2], ()))
    place = Place(
        name=f"{name}, {country}",
        locode=code if re.fullmatch("[A-Z]{2}[A-Z2-9]{3}", code) else None,
        **Point.rounded(north, east)._asdict(),
    )
    return Port(place, frozenset(map(folded, set(names))), _folded_regions(regions), code in amendments["famous"])


@cache
def _folded_regions(regions: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(folded, regions))


@cache
def _country(key: str) -> str:
    small, capitals = ("and", "of", "the"), {"us": "US"}
    return " ".join(word if word in small else capitals.get(word, word.title()) for word in key.lower().split("_"))


def read_position(text: str) -> Place | None:
    """Signed degrees with the latitude first, or degrees, minutes and seconds with N, S, E and W. None for a name."""
    plain = " ".join(re.sub("[°º˚'′’\"″”:()]", " ", text).upper().replace("−", "-").split())
    if not re.fullmatch(r"[-+\d NSEW.,;/]*\d[-+\d NSEW.,;/]*", plain) or re.fullmatch(r"[A-Z]{2} ?\w{3}", plain):
        return None
    north, east = _angles(plain, text)
    if abs(north) > 90 or abs(east) > 180:
        raise InputError(
            f'"{text}" is off the globe: the latitude comes first, within ±90°, then the longitude, ±180°.'
        )
    return Place.at(north, east)


def _angles(plain: str, text: str) -> tuple[float, float]:
    for pattern in _SIGNED:
        if match := pattern.fullmatch(plain):
            return _number(match[1]), _number(match[2])
    lettered: dict[str, str] = {}
    if match := _LETTER_LAST.fullmatch(plain):
        lettered = {match[2]: match[1], match[4]: match[3]}
    elif match := _LETTER_FIRST.fullmatch(plain):
        lettered = {match[1]: match[2], match[3]: match[4]}
    angles = {
        letter in "NS": _degrees(angle, text) * (-1 if letter in "SW" else 1) for letter, angle in lettered.items()
    }
    if len(angles) != 2:
        raise InputError(f'"{text}" is no position. {_EXAMPLES}')
    return angles[True], angles[False]


def _degrees(angle: str, text: str) -> float:
    parts = [_number(part) for part in re.split("[ -]+", angle)]
    if any(part >= 60 for part in parts[1:]):
        raise InputError(f'The minutes and seconds in "{text}" must be under 60. {_EXAMPLES}')
    return sum(part / 60**place for place, part in enumerate(parts))


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def find_port(text: str) -> Place:
    """From a name, "name, country", a UN/LOCODE, one of `port_choices`, or a position."""
    text = text.strip()[:_LONGEST]
    if not folded(text):
        raise InputError("Name a port, its UN/LOCODE or a position.")
    if position := read_position(text):
        return position
    ports = _matches(text)
    if not ports:
        near = _near(folded(text.split(",")[0]))
        raise InputError(
            f'No port is known as "{text}". '
            + (f"Near to it: {_listed(near)}. " if near else "")
            + "A UN/LOCODE or a position, as 51.9N 4.1E, works too."
        )
    ports = [port for port in ports if port.famous] or ports
    if len(ports) > 1:
        ports = [port for port in ports if not is_inland(port.place.point)] or ports
    if any(between_nm(ports[0].place.point, port.place.point) > SAME_PORT_NM for port in ports):
        raise InputError(f'"{text}" can be {_listed(ports)}. Add the country, or give the UN/LOCODE.')
    return ports[0].place


@cache
def port_choices() -> tuple[str, ...]:
    """For completion, such as "Rotterdam, Netherlands (NLRTM)". Each is the label of the place that it finds."""
    return tuple(sorted(_by_label(), key=folded))


@cache
def _by_label() -> dict[str, Port]:
    choices = {port.place.label: port for port in reversed(all_ports())}
    return dict(reversed(choices.items()))


def _matches(text: str) -> list[Port]:
    if text in _by_label():
        return [_by_label()[text]]
    words, ports = folded(text), all_ports()
    code = words.replace(" ", "").upper()
    coded = [port for port in ports if port.place.locode == code]
    # A name of five letters can also be another port's code; the name wins unless it is spaced as a code.
    if coded and words[2:3] == " ":
        return coded
    return (
        _named(words)
        or coded
        or [port for port in ports if words[-5:].upper() == port.place.locode and words == folded(port.place.label)]
        or _named(words.removeprefix("port of "))
        or [port for port in ports if any(name.replace(" ", "") == code.lower() for name in port.names)]
    )


def _named(words: str) -> list[Port]:
    """By the whole text, or else by a name and the region after it."""
    parts = words.split()
    for count in range(len(parts), 0, -1):
        name, region = " ".join(parts[:count]), " ".join(parts[count:])
        if found := [port for port in all_ports() if name in port.names and (not region or region in port.regions)]:
            return found
    return []


def _near(words: str) -> list[Port]:
    names = sorted({name for port in all_ports() for name in port.names})
    containing = sorted((name for name in names if f" {words}" in f" {name}"), key=len)[:_MOST_SUGGESTED]
    near = dict.fromkeys([*containing, *difflib.get_close_matches(words, names, cutoff=0.75)])
    ports = (port for name in near for port in all_ports() if name in port.names)
    return [port for port in ports if not is_inland(port.place.point)][:_MOST_SUGGESTED]


def _listed(ports: Iterable[Port]) -> str:
    return "; ".join(dict.fromkeys(port.place.label for port in ports))
