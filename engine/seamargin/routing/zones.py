"""Emission control areas by year, and the ports that come under the EU's and the UK's rules."""

from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.months import ALL_MONTHS
from seamargin.inputs.place import Place
from seamargin.inputs.route import EuCalls, UkCalls
from seamargin.units import Array, Mask


def share_in_force(start: date, year: int, months: Sequence[int]) -> float:
    """Of these months of a year; of all, if there are none."""
    return float(np.mean([date(year, month, 1) >= start for month in months or ALL_MONTHS]))


@cache
def sulphur_areas(year: int, months: tuple[int, ...]) -> tuple[str, ...]:
    """Those in force for at least half of the months."""
    areas = table("zones")["areas"]
    return tuple(key for key, area in areas.items() if share_in_force(area["sulphur_from"], year, months) >= 0.5)


@cache
def nox_areas(year: int) -> tuple[str, ...]:
    """For a ship that is new in this year."""
    return tuple(key for key, area in table("zones")["areas"].items() if area.get("nox_from", np.inf) <= year)


@cache
def area_rings(key: str) -> tuple[Array, ...]:
    return tuple(np.array(ring) for ring in table("zones")["areas"][key]["rings"])


def within_areas(positions: Array, keys: Iterable[str]) -> Mask:
    """Of rows of latitude and longitude."""
    inside = np.zeros(len(positions), dtype=bool)
    for ring in (ring for key in keys for ring in area_rings(key)):
        inside |= _within(positions, ring)
    return inside


def _within(positions: Array, ring: Array) -> Mask:
    inside = ((positions >= ring.min(axis=0)) & (positions <= ring.max(axis=0))).all(axis=1)
    north, east = positions[inside].T[..., None]
    (from_north, from_east), (to_north, to_east) = ring.T, np.roll(ring, 1, axis=0).T
    rise = np.where(to_north == from_north, 1, to_north - from_north)
    to_the_east = east < from_east + (north - from_north) * (to_east - from_east) / rise
    inside[inside] = np.sum(((from_north > north) != (to_north > north)) & to_the_east, axis=1) % 2 == 1
    return inside


def in_eea(place: Place) -> bool:
    """A position without a UN/LOCODE is no port."""
    prefixes, code = table("zones")["eea"], place.locode or ""
    return code.startswith(tuple(prefixes["inside"])) and not code.startswith(tuple(prefixes["outside"]))


def eu_calls_of(origin: Place, destination: Place) -> EuCalls:
    return list(EuCalls)[in_eea(origin) + in_eea(destination)]


def uk_calls_of(origin: Place, destination: Place) -> UkCalls:
    rule = table("zones")["uk"]
    ends = [place.point for place in (origin, destination) if (place.locode or "").startswith(rule["prefix"])]
    if len(ends) == 2 and _within(np.array(ends), np.array(rule["northern_ireland"])).sum() == 1:
        return UkCalls.NORTHERN_IRELAND
    return list(UkCalls)[len(ends)]
