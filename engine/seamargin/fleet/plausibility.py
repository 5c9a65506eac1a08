"""What a sheet leaves out, and the values in it that cannot be true."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seamargin.hydro.estimates import OVERALL_OF_LPP
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import SHIP_FIELDS, Fleet, Problem
from seamargin.inputs.kinds import ShipType
from seamargin.units import SEA_WATER_T_M3, Array, Mask, Values

# Bounds on deadweight^(2/3) · speed³ / MCR, in t, kn and kW. The class medians of the world fleet lie between about
# 100 and 750, so these catch a slipped digit or a wrong unit, not an odd ship. Tugs and fast craft go far lower.
_MOST_ADMIRALTY = 2000
_LEAST_ADMIRALTY, _LEAST_OF_CARGO_SHIP, _LEAST_OF_LARGE_CARGO_SHIP = 1, 12, 60
_LARGE_T = 10_000
_SLOWEST_KN = 8
_CARGO_SHIPS = (ShipType.BULK_CARRIER, ShipType.TANKER, ShipType.CONTAINER, ShipType.GENERAL_CARGO)
_MOST_DEADWEIGHT_PER_GT = 5
_LEAST_DEADWEIGHT_SHARE = 0.01
# The EIV of a coaster of 500 t with 1,000 kW at 11 kn is about 90.
_MOST_INDEX_OF_CARGO_SHIP = 200
_ROUNDING = 1.01

Finding = tuple[str, Mask, Callable[[int], str]]
"""A field, the ships whose value in it is impossible, and the cause for one of them."""


def first_known(first: Array, second: Values) -> Array:
    return np.where(np.isnan(first), second, first)


def lengths_m(fleet: Fleet) -> Array:
    """Between perpendiculars, or else estimated from the length overall."""
    return first_known(fleet.usable("lpp_m"), fleet.usable("loa_m") / OVERALL_OF_LPP)


def by_row(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Those of the whole sheet come first."""
    return tuple(sorted(problems, key=lambda problem: problem.row or 0))


def lacking(fleet: Fleet, name: str, needed_by: Mask, consequence: str) -> Iterator[Problem]:
    """The ships that need this field and have no value: once for a missing column, else row by row."""
    if not needed_by.any():
        return
    values = fleet.values.get(name)
    label = SHIP_FIELDS[name].label.lower() if name != "power_kw" else "engine power"
    remedy = " Choose one for the whole sheet." if name == "ship_type" else ""
    if values is None or (fleet.header_of(name) is None and values[0] is None):
        yield Problem(None, None, f"No column gives the {label}, so {consequence}.{remedy}")
        return
    unknown = np.isnan(values) if values.dtype.kind == "f" else np.equal(values, np.array(None))
    header = fleet.header_of(name)
    explained = {problem.row for problem in fleet.problems if problem.column == header}
    if name == "ship_type":
        listed = fleet.texts("listed_type")
        unlined = unknown & np.not_equal(listed, np.array(None))
        unknown &= ~unlined
        for row, words in zip(fleet.rows[needed_by & unlined].tolist(), listed[needed_by & unlined], strict=True):
            if row not in explained:
                yield Problem(row, header, f'The IMO has no line for the type "{words}", so {consequence}.')
    for row in fleet.rows[needed_by & unknown].tolist():
        if row not in explained:
            yield Problem(row, header, f"The {label} is missing, so {consequence}.")


def impossible_values(values: Mapping[str, NDArray[Any]], count: int) -> Iterator[tuple[str, int, str]]:
    """The field, the ship's index and the cause of each. A value found impossible accuses no other."""
    usable = {
        name: values[name].copy() if name in values else np.full(count, np.nan)
        for name, field in SHIP_FIELDS.items()
        if isinstance(field, Number)
    }
    types = values.get("ship_type", np.full(count, None))
    cargo_ship = np.array([key in _CARGO_SHIPS for key in types], dtype=bool)
    by_type = (partial(_power, cargo_ship=cargo_ship), partial(_stated_index, cargo_ship=cargo_ship))
    for check in (_ranges, _proportions, _pairs, _buoyancy, _tonnage, *by_type, _design_point):
        findings = list(check(usable))
        for name, wrong, cause in findings:
            yield from ((name, index, cause(index)) for index in np.flatnonzero(wrong).tolist())
        for name, wrong, _ in findings:
            usable[name][wrong] = np.nan


def _number(name: str) -> Number:
    field = SHIP_FIELDS[name]
    assert isinstance(field, Number)
    return field


def _said(ship: Mapping[str, Array], name: str, index: int) -> str:
    """Such as "beam 32.26 m"."""
    label = {"lpp_m": "Lpp", "loa_m": "LOA", "power_kw": "MCR", "ncr_kw": "NCR", "speed_kn": "speed"}
    field, value = _number(name), ship[name][index]
    return f"{label.get(name, field.label.lower())} {field.with_unit(round(value, 2 if value < 100 else 0))}"


def _conflict(ship: Mapping[str, Array], name: str, wrong: Mask, relation: str, *others: str) -> Finding:
    def cause(index: int) -> str:
        known = [_said(ship, other, index) for other in others if not np.isnan(ship[other][index])]
        text = f"{_said(ship, name, index)} {relation} {' and '.join(known)}. Check these figures and their units."
        return text[0].upper() + text[1:]

    return name, wrong, cause


def _ranges(ship: Mapping[str, Array]) -> Iterator[Finding]:
    for name, numbers in ship.items():
        field = _number(name)
        grouping = "" if field.whole else ","
        span = f"{field.low:{grouping}.10g} and {field.high:{grouping}.10g} {field.unit}".strip()

        def cause(index: int, field: Number = field, numbers: Array = numbers, span: str = span) -> str:
            return f"{field.label} must lie between {span}, not {numbers[index]:.8g}."

        yield name, (numbers < field.low) | (numbers > field.high), cause


def _proportions(ship: Mapping[str, Array]) -> Iterator[Finding]:
    """A dimension that fits neither of the other two is the one at fault; of a mere pair, both are suspect."""
    length = first_known(ship["lpp_m"], ship["loa_m"])
    beam, draught = ship["beam_m"], ship["draught_m"]
    length_beam = (length < 1.8 * beam) | (length > 25 * beam)
    beam_draught = (beam < 0.8 * draught) | (beam > 15 * draught)
    length_draught = (length < 4 * draught) | (length > 100 * draught)
    wrong_length = length_beam & ~(beam_draught & ~length_draught)
    wrong_beam = (length_beam | beam_draught) & ~length_draught
    wrong_draught = beam_draught & ~(length_beam & ~length_draught)
    relation = "is out of all proportion to"
    yield _conflict(ship, "lpp_m", wrong_length & ~np.isnan(ship["lpp_m"]), relation, "beam_m", "draught_m")
    yield _conflict(ship, "loa_m", wrong_length & np.isnan(ship["lpp_m"]), relation, "beam_m", "draught_m")
    yield _conflict(ship, "beam_m", wrong_beam, relation, "lpp_m", "loa_m", "draught_m")
    yield _conflict(ship, "draught_m", wrong_draught, relation, "beam_m")


def _pairs(ship: Mapping[str, Array]) -> Iterator[Finding]:
    """Nothing tells which of the two is wrong, so neither is used."""
    for smaller, larger in (("lpp_m", "loa_m"), ("draught_m", "depth_m")):
        wrong = ship[smaller] > _ROUNDING * ship[larger]
        yield _conflict(ship, smaller, wrong, "exceeds", larger)
        yield _conflict(ship, larger, wrong, "is less than", smaller)


def _buoyancy(ship: Mapping[str, Array]) -> Iterator[Finding]:
    deadweight, hull = ship["deadweight_t"], ("lpp_m", "loa_m", "beam_m", "draught_m")
    length = first_known(ship["lpp_m"], ship["loa_m"])
    box_t = SEA_WATER_T_M3 * length * ship["beam_m"] * ship["draught_m"]
    sinks = deadweight > box_t
    # If it happens to many ships, the column holds the draughts of the day, as position reports give them.
    if sinks.sum() >= max(5, 0.1 * np.count_nonzero(box_t > 0)):
        yield _conflict(ship, "draught_m", sinks, "is too small to float", "deadweight_t")
    else:
        yield _conflict(ship, "deadweight_t", sinks, "is more than can float with", *hull)
    yield _conflict(ship, "deadweight_t", deadweight < _LEAST_DEADWEIGHT_SHARE * box_t, "is far too little for", *hull)


def _tonnage(ship: Mapping[str, Array]) -> Iterator[Finding]:
    wrong = ship["deadweight_t"] > _MOST_DEADWEIGHT_PER_GT * ship["gross_tonnage"]
    yield _conflict(ship, "deadweight_t", wrong, "is far too much for", "gross_tonnage")
    yield _conflict(ship, "gross_tonnage", wrong, "is far too little for", "deadweight_t")


def _power(ship: Mapping[str, Array], cargo_ship: Mask) -> Iterator[Finding]:
    deadweight, speed = ship["deadweight_t"], ship["speed_kn"]
    per_knot_cubed = deadweight ** (2 / 3) / ship["power_kw"]
    of_cargo_ship = np.where(deadweight >= _LARGE_T, _LEAST_OF_LARGE_CARGO_SHIP, _LEAST_OF_CARGO_SHIP)
    too_little = per_knot_cubed * np.nan_to_num(speed, nan=_SLOWEST_KN) ** 3 > _MOST_ADMIRALTY
    too_much = per_knot_cubed * speed**3 < np.where(cargo_ship, of_cargo_ship, _LEAST_ADMIRALTY)
    yield _conflict(ship, "power_kw", too_little, "is far too little for", "deadweight_t", "speed_kn")
    yield _conflict(ship, "power_kw", too_much, "is far too much for", "deadweight_t", "speed_kn")


def _design_point(ship: Mapping[str, Array]) -> Iterator[Finding]:
    """Checked last, against figures that have passed all else. The usual share then stands in."""
    for part, whole, least in (
        ("design_draught_m", "draught_m", 0.25),
        ("ncr_kw", "power_kw", _number("service_load_pct").low / 100),
    ):
        yield _conflict(ship, part, ship[part] > ship[whole], "is above the", whole)
        yield _conflict(ship, part, ship[part] < least * ship[whole], "is far too little for the", whole)


def _stated_index(ship: Mapping[str, Array], cargo_ship: Mask) -> Iterator[Finding]:
    def cause(index: int) -> str:
        return f"A stated index of {ship['stated_index'][index]:.8g} g/t·nm is far too high for a cargo ship."

    yield "stated_index", cargo_ship & (ship["stated_index"] > _MOST_INDEX_OF_CARGO_SHIP), cause
