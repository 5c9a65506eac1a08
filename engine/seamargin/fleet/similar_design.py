"""A design checked against the ships that were built."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from seamargin.fleet.similar import Basis, Estimates, estimate_power
from seamargin.fleet.similar_medians import class_medians, is_world_fleet
from seamargin.fleet.similar_search import LIKENESS_LIMITS
from seamargin.fleet.similar_ships import TRAITS, Positions, Ships, described, of_type
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.results.result import DesignResult
from seamargin.units import Array

_GAP_WORDS = {
    "size": "its deadweight is {}",
    "length": "for its size, its length is {}",
    "beam": "for its size, its beam is {}",
    "draught": "for its size, its draught is {}",
    "speed": "its speed is {}",
}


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
    found = estimate_power(ship, vessel.ship_type, loaded)
    if loaded and found and np.isinf(found.near.distance[0, 0]):
        loaded, found = None, estimate_power(ship, vessel.ship_type)
    if found is None or math.isnan(found.log_power[0]):
        return None
    source, examples = (fleet, loaded) if fleet and loaded else class_medians(vessel.ship_type)
    listed = np.isfinite(found.near.distance[0])
    low_kw, high_kw = found.range_kw
    return SimilarShips(
        design=design,
        fleet=source,
        from_medians=not loaded,
        examples=examples,
        nearest=examples.positions[found.near.chosen[0, listed]],
        scaled_kw=np.exp(found.near.log_power[0, listed]),
        shares=found.shares[0, listed],
        power_kw=float(found.power_kw[0]),
        low_kw=float(low_kw[0]),
        high_kw=float(high_kw[0]),
        basis=Basis(found.basis[0]),
        warning=_warning(
            found, "Unlike any ship of the fleet" if loaded else "A rough guide, as no class median is close"
        ),
    )


def _warning(found: Estimates, opening: str) -> str:
    if found.near.any_alike[0]:
        return ""
    worst = int(np.argmax(found.near.excess[:, 0, 0]))
    change_pct = 100 * math.expm1(found.near.gaps[worst, 0, 0])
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
