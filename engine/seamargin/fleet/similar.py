"""Installed power from similar ships: sisters if there are any, else near ships, else the class medians."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from seamargin.fleet.indices import ship_types
from seamargin.fleet.similar_search import (
    LIKENESS_LIMITS,
    TRAITS,
    Neighbours,
    Positions,
    Ships,
    class_medians,
    described,
    is_world_fleet,
    log_dimensions,
    neighbours,
    of_type,
)
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Labelled
from seamargin.inputs.fleet import Cells, Fleet, Problem
from seamargin.inputs.kinds import ShipType
from seamargin.results.result import DesignResult
from seamargin.units import Array, Mask, Values

_CLASSES_ACROSS_STEP, _SHIPS_ACROSS_STEP = 8.0, 0.7
_WIDTH_OF_CLASS, _WIDTH_OF_SHIP = 2.0, 0.4
_MEDIANS_COUNT_AS_DISTANCE = 5.5
_SHIPS_FOR_HALF_THE_LEVEL = 4
_SISTER_DISTANCE = 1.5
_AGREEING = 0.06
# Standard deviations of the logarithm of power. The first goes with a median error of 6 %.
_SCATTER_IN_CLASS, _SCATTER_OF_NEAR_SHIPS, _SCATTER_OF_SISTERS = 0.09, 0.07, 0.04
_SCATTER_PER_DISTANCE, _MOST_SCATTER_BY_DISTANCE = 0.008, 0.3
_DOUBT_OF_SPEED_RULE = 0.7
_EIGHT_IN_TEN = 1.2816
_SHIPS_AT_ONCE = 20_000
# A fault in these does not keep a ship out of a calibration, so it would pass unseen.
_DESIGN_POINT = ("design_draught_m", "service_load_pct", "ncr_kw", "sea_margin_pct")
_GAP_WORDS = {
    "size": "its deadweight is {}",
    "length": "for its size, its length is {}",
    "beam": "for its size, its beam is {}",
    "draught": "for its size, its draught is {}",
    "speed": "its speed is {}",
}


class Basis(Labelled):
    SISTERS = "sister_ships", "Sister ships"
    SHIPS = "similar_ships", "Similar ships"
    MEDIANS = "class_medians", "Class medians"
    POWER_CURVE = "power_curve", "Power curve"


@dataclass(frozen=True, kw_only=True, eq=False)
class Estimates:
    """One entry a ship; NaN where there is nothing to go by."""

    log_power: Array
    scatter: Array
    basis: Cells
    """What carries most of the weight."""
    unlike: Mask
    """None of the nearest examples resembles the ship."""
    near: Neighbours
    """Among the ships given, or without any among the classes."""
    shares: Array
    """The weight of each of those in the estimate."""

    @property
    def power_kw(self) -> Array:
        return np.exp(self.log_power)

    @property
    def range_kw(self) -> tuple[Array, Array]:
        """Meant to hold eight ships in ten."""
        factor = np.exp(_EIGHT_IN_TEN * self.scatter)
        return self.power_kw / factor, self.power_kw * factor


def estimate_power(ships: Ships, ship_type: ShipType | None, examples: Ships | None = None) -> Estimates | None:
    """`ships` have a size, and `examples` are real ships. None if there are neither examples nor classes."""
    classes = class_medians(ship_type)[1] if ship_type else None
    by_class = from_classes(ships, classes, ship_type) if classes else None
    if not examples:
        return by_class

    near = neighbours(ships, examples, ship_type, _SHIPS_ACROSS_STEP)
    weights = _closeness(near.distance)
    shares = _shares(weights)
    log_power = _agreed(near.log_power, shares)
    measured = ~np.isnan((log_dimensions(ships.traits) + log_dimensions(examples.traits[:, near.chosen[:, 0]]))[:2])
    sisters = (near.distance[:, 0] <= _SISTER_DISTANCE) & measured.all(axis=0)  # by length and beam, not size alone
    scatter = _scatter(near, shares, log_power, np.where(sisters, _SCATTER_OF_SISTERS, _SCATTER_OF_NEAR_SHIPS))
    basis = np.where(sisters, Basis.SISTERS.value, Basis.SHIPS.value).astype(object)
    unlike = ~near.any_alike
    if classes and by_class:
        trust = weights.sum(axis=1) / (weights.sum(axis=1) + _closeness(np.array(_MEDIANS_COUNT_AS_DISTANCE)))
        levelled = by_class.log_power + _level(near, examples, classes, ship_type)
        log_power, scatter = np.where(trust > 0, log_power, levelled), np.where(trust > 0, scatter, 0)
        disagreement = trust * (1 - trust) * (log_power - levelled) ** 2
        scatter = np.sqrt(trust * scatter**2 + (1 - trust) * by_class.scatter**2 + disagreement)
        log_power = trust * log_power + (1 - trust) * levelled
        basis[trust < 0.5] = Basis.MEDIANS.value
        shares = np.where(trust[:, None] > 0, shares * trust[:, None], 0)
        unlike &= by_class.unlike
    return Estimates(log_power=log_power, scatter=scatter, basis=basis, unlike=unlike, near=near, shares=shares)


def from_classes(ships: Ships, classes: Ships, ship_type: ShipType | None) -> Estimates:
    near = neighbours(ships, classes, ship_type, _CLASSES_ACROSS_STEP)
    shares = _shares(classes.weight[near.chosen] / (near.distance + _WIDTH_OF_CLASS) ** 4)
    log_power = (shares * near.log_power).sum(axis=1)
    return Estimates(
        log_power=log_power,
        scatter=_scatter(near, shares, log_power, _SCATTER_IN_CLASS),
        basis=np.full(len(ships), Basis.MEDIANS.value, dtype=object),
        unlike=~near.any_alike,
        near=near,
        shares=shares,
    )


def _closeness(distance: Array) -> Array:
    return 1 / (distance + _WIDTH_OF_SHIP) ** 3


def _shares(weights: Array) -> Array:
    total = weights.sum(axis=1, keepdims=True)
    return np.asarray(weights / np.where(total > 0, total, np.nan))


def _agreed(values: Array, shares: Array) -> Array:
    """The weighted median, then the mean of those that agree with it, so that one mistyped engine does no harm."""
    rows, order = np.arange(len(values)), np.argsort(values, axis=1)
    middle = np.argmax(np.cumsum(shares[rows[:, None], order], axis=1) >= 0.5, axis=1)
    median = values[rows, order[rows, middle]]
    agreeing = _shares(shares / (1 + ((values - median[:, None]) / _AGREEING) ** 2))
    return np.asarray((agreeing * values).sum(axis=1))


def _scatter(near: Neighbours, shares: Array, centre: Array, least: Values) -> Array:
    among_them = (shares * (near.log_power - centre[:, None]) ** 2).sum(axis=1)
    by_distance = np.minimum(_SCATTER_PER_DISTANCE * near.distance[:, 0], _MOST_SCATTER_BY_DISTANCE)
    by_speed = _DOUBT_OF_SPEED_RULE * (shares * near.for_speed).sum(axis=1)
    return np.asarray(np.sqrt(least**2 + among_them + by_distance**2 + by_speed**2))


def _level(near: Neighbours, examples: Ships, classes: Ships, ship_type: ShipType | None) -> Array:
    """How far the neighbours lie above the medians. A few ships shift the medians a little, many most of the way."""
    used, where = np.unique(near.chosen, return_inverse=True)
    above = examples.log_power[used] - from_classes(examples[used], classes, ship_type).log_power
    above = above[where.reshape(near.chosen.shape)]
    counted = np.isfinite(near.distance) & ~np.isnan(above)
    count = counted.sum(axis=1)
    level = _agreed(np.where(counted, above, 0), _shares(counted.astype(float)))
    return np.where(count > 0, level * count / (count + _SHIPS_FOR_HALF_THE_LEVEL), 0)


@dataclass(frozen=True, kw_only=True, eq=False)
class InstalledPower:
    """NaN and None where there is nothing to go by."""

    power_kw: Array
    low_kw: Array
    high_kw: Array
    basis: Cells
    problems: tuple[Problem, ...]


def installed_power(fleet: Fleet, calibration: Fleet | None) -> InstalledPower:
    power_kw, low_kw, high_kw = np.full((3, len(fleet)), np.nan)
    basis, unlike = np.full(len(fleet), None, dtype=object), np.zeros(len(fleet), dtype=bool)
    problems = [] if calibration is None else list(_calibration_problems(fleet, calibration))
    for ship_type, ships, examples in _groups(fleet, calibration):
        if calibration is not None and ship_type and not examples:
            message = f'"{calibration.source}" has no usable ship of the type {ship_type.label}, so it plays no part.'
            problems.append(Problem(None, None, message))
        sized = ships[~np.isnan(ships.log_size)]
        for first in range(0, len(sized), _SHIPS_AT_ONCE):
            part = sized[first : first + _SHIPS_AT_ONCE]
            if estimates := estimate_power(part, ship_type, examples):
                at, known = part.positions, ~np.isnan(estimates.log_power)
                power_kw[at], (low_kw[at], high_kw[at]) = estimates.power_kw, estimates.range_kw
                basis[at[known]], unlike[at] = estimates.basis[known], estimates.unlike & known
    message = "No known ship is like this one in size, proportions and speed, so its predicted MCR may be far off."
    problems += (Problem(row, None, message) for row in fleet.rows[unlike].tolist())
    return InstalledPower(power_kw=power_kw, low_kw=low_kw, high_kw=high_kw, basis=basis, problems=tuple(problems))


def typed_like(calibration: Fleet, fleet: Fleet) -> Fleet:
    """If the fleet has one type, the calibration's ships that have none are of that."""
    if (only := _only_type(fleet)) is None:
        return calibration
    types = np.where(_untyped(calibration), only.value, calibration.texts("ship_type"))
    return replace(calibration, values={**calibration.values, "ship_type": types})


def _groups(fleet: Fleet, calibration: Fleet | None) -> Iterator[tuple[ShipType | None, Ships, Ships | None]]:
    """Ships of a type that the IMO does not know are compared with those listed in the same words."""
    typed = None if calibration is None else typed_like(calibration, fleet)
    for ship_type, chosen in ship_types(fleet):
        examples = None
        if typed is not None:
            examples = of_type(typed, ship_type, typed.texts("ship_type") == ship_type.value).as_examples()
        yield ship_type, of_type(fleet, ship_type, chosen), examples
    if calibration is None:
        return
    own_words, other_words = _other_types(fleet), _other_types(calibration)
    if only := _only_type(calibration):
        other_words[calibration.texts("ship_type") == only.value] = ""
    for words in set(own_words) & set(other_words) - {None}:
        examples = of_type(calibration, None, other_words == words).as_examples()
        yield None, of_type(fleet, None, own_words == words), examples


def _calibration_problems(fleet: Fleet, calibration: Fleet) -> Iterator[Problem]:
    source = f'"{calibration.source}"'
    without = int(np.isnan(calibration.usable("power_kw")).sum())
    if without == len(calibration):
        raise InputError(f"{source} cannot calibrate: it gives no ship's engine power. Add a column such as MCR (kW).")
    if without:
        yield Problem(None, None, f"Ships of {source} left out for a missing or impossible engine power: {without:,}.")
    if (untyped := _untyped(calibration).sum()) and (only := _only_type(fleet)):
        yield Problem(None, None, f"Ships of {source} that have no type, and are taken as {only.label}: {untyped:,}.")
    if (untyped := _untyped(fleet).sum()) and (only := _only_type(calibration)):
        yield Problem(
            None, None, f"Ships that have no type, and are compared with {only.label} of {source}: {untyped:,}."
        )
    for problem in calibration.problems:
        if problem.row is None:
            yield Problem(None, problem.column, f"In {source}: {problem.message}")
        elif calibration.columns.get(problem.column or "") in _DESIGN_POINT:
            yield Problem(None, problem.column, f"In row {problem.row} of {source}: {problem.message}")


def _only_type(fleet: Fleet) -> ShipType | None:
    present = [ship_type for ship_type, _ in ship_types(fleet)]
    return present[0] if len(present) == 1 else None


def _untyped(fleet: Fleet) -> Mask:
    return np.asarray(_other_types(fleet) == "")


def _other_types(fleet: Fleet) -> Cells:
    """None for a ship of a known type; else the sheet's words for it, which may be empty."""
    pairs = zip(fleet.texts("ship_type"), fleet.texts("listed_type"), strict=True)
    return np.array([None if known else str(words or "").casefold() for known, words in pairs], dtype=object)


@dataclass(frozen=True, kw_only=True, eq=False)
class SimilarShips:
    """A design with no year is taken as a new ship. Its own engine plays no part."""

    design: DesignResult
    fleet: Fleet
    """The loaded one, or the class medians if that has no ship of the type with a size and an engine."""
    from_medians: bool
    examples: Ships
    nearest: Positions
    """In the fleet, the nearest first."""
    scaled_kw: Array
    """The power of each of the nearest, brought to the design's size, speed and age."""
    shares: Array
    power_kw: float
    low_kw: float
    high_kw: float
    basis: Basis
    warning: str
    """Empty unless the design is unlike any ship of the fleet."""

    @property
    def own_kw(self) -> float:
        return self.design.particulars["power_kw"]

    @property
    def own_over_estimate_pct(self) -> float:
        return 100 * (self.own_kw / self.power_kw - 1)


def similar_ships(design: DesignResult, fleet: Fleet | None) -> SimilarShips | None:
    """None if neither the fleet nor the class medians have the design's type."""
    vessel = design.vessel
    typed = {name: getattr(vessel, name, None) for name in TRAITS if name not in vessel.assumed}
    figures = {name: np.array([value], dtype=float) for name, value in typed.items()}
    ship = described(figures, np.array([vessel.name], dtype=object), vessel.ship_type, np.arange(1))
    ship = replace(ship, late_share=np.nan_to_num(ship.late_share, nan=1))
    loaded = None if fleet is None else _examples(_ByIdentity(fleet), vessel.ship_type)
    estimates = estimate_power(ship, vessel.ship_type, loaded)
    if loaded and estimates and np.isinf(estimates.near.distance[0, 0]):
        loaded, estimates = None, estimate_power(ship, vessel.ship_type)
    if estimates is None or math.isnan(estimates.log_power[0]):
        return None
    source, examples = (fleet, loaded) if fleet and loaded else class_medians(vessel.ship_type)
    listed = np.isfinite(estimates.near.distance[0])
    low_kw, high_kw = estimates.range_kw
    return SimilarShips(
        design=design,
        fleet=source,
        from_medians=not loaded,
        examples=examples,
        nearest=examples.positions[estimates.near.chosen[0, listed]],
        scaled_kw=np.exp(estimates.near.log_power[0, listed]),
        shares=estimates.shares[0, listed],
        power_kw=float(estimates.power_kw[0]),
        low_kw=float(low_kw[0]),
        high_kw=float(high_kw[0]),
        basis=Basis(estimates.basis[0]),
        warning=_warning(
            estimates, "Unlike any ship of the fleet" if loaded else "A rough guide, as no class median is close"
        ),
    )


def _warning(estimates: Estimates, opening: str) -> str:
    if estimates.near.any_alike[0]:
        return ""
    worst = int(np.argmax(estimates.near.excess[:, 0, 0]))
    change_pct = 100 * math.expm1(estimates.near.gaps[worst, 0, 0])
    amount = f"{abs(change_pct):,.0f} % {'above' if change_pct > 0 else 'below'} the nearest"
    return f"{opening}: {_GAP_WORDS[list(LIKENESS_LIMITS)[worst]].format(amount)}."


@dataclass(frozen=True, eq=False)
class _ByIdentity:
    """A key for the cache: comparing two fleets by value takes longer than an estimate."""

    fleet: Fleet

    def __hash__(self) -> int:
        return id(self.fleet)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ByIdentity) and other.fleet is self.fleet


@lru_cache(maxsize=4)
def _examples(key: _ByIdentity, ship_type: ShipType) -> Ships | None:
    if is_world_fleet(key.fleet):
        return None
    return of_type(key.fleet, ship_type, key.fleet.texts("ship_type") == ship_type.value).as_examples()
