"""What slender hulls and weather routing save: the typed shares, or what the study's own designs come to."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from seamargin.inputs.air_and_sea import AirAndSea
from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.kinds import FULL_HULLS
from seamargin.inputs.outlook import Outlook, ShipGroup
from seamargin.inputs.study import Study
from seamargin.results.evaluate import evaluate, round_trip_of
from seamargin.results.result import DesignResult, StudyResult
from seamargin.results.weather_routing import weather_routing
from seamargin.units import Array

SAME_SIZE_PCT = 10
"""A design that differs more from the base in deadweight owes part of its saving to size, which is another measure."""
_SAME_SPEED_SHARE = 0.02
_SWITCH = ("outlook", "savings_from_study")
_OTHER_PARTS = {"outlook": Outlook(), "air_and_sea": AirAndSea(), "fleet": None, "title": "", "notes": ""}


@dataclass(frozen=True, kw_only=True, eq=False)
class Savings:
    """Shares of the fuel."""

    slender_pct: Array
    """By group."""
    routing_pct: float
    """On the voyages that are routed."""
    slender_basis: Caution | None = None
    """What the study's own saving rests on, or why it has none. None for typed shares."""
    routing_basis: Caution | None = None


@dataclass(frozen=True)
class _Saving:
    saving_pct: float | None
    words: str
    doubtful: bool = False


def savings_of(study: Study, groups: Sequence[ShipGroup]) -> Savings:
    typed_pct, outlook = np.array([group.slender_saving_pct for group in groups]), study.outlook
    if not outlook.savings_from_study:
        return Savings(slender_pct=typed_pct, routing_pct=outlook.routing_saving_pct)
    slender, routing = _computed(study.model_copy(update=_OTHER_PARTS))
    base_type, words = study.designs[study.base_index].ship_type, slender.words
    if slender.saving_pct is not None:
        alike = [group.ship_type == base_type or {group.ship_type, base_type} <= FULL_HULLS for group in groups]
        typed_pct = np.where(alike, slender.saving_pct, typed_pct)
        names = ", ".join(group.name for group, is_alike in zip(groups, alike, strict=True) if is_alike)
        words += f" This is used for {names or 'no type of this fleet'}; hulls of other kinds keep their stated shares."
    return Savings(
        slender_pct=typed_pct,
        routing_pct=outlook.routing_saving_pct if routing.saving_pct is None else routing.saving_pct,
        slender_basis=Caution(Code.SLENDER_SAVING, f"Slender hulls: {words}", _SWITCH, serious=slender.doubtful),
        routing_basis=Caution(
            Code.ROUTING_SAVING, f"Weather routing: {routing.words}", _SWITCH, serious=routing.doubtful
        ),
    )


@lru_cache(maxsize=4)
def _computed(study: Study) -> tuple[_Saving, _Saving]:
    result = evaluate(study)
    return _slender(result), _routing(result)


def _slender(result: StudyResult) -> _Saving:
    """All at the base design's speed, so that the saving of lower speeds is not counted again."""
    base, speed_kn = result.base, result.base.vessel.speed_kn
    trip = round_trip_of(result.study).at(np.full((len(result.designs), 1, 1), speed_kn))
    fuel_t, sea_days = np.ravel(trip.per_tonne_mile(trip.fuel_t)), np.ravel(trip.sea_days)
    keeps_up = sea_days <= sea_days[base.position] * (1 + _SAME_SPEED_SHARE)
    rivals = [design for design in result.shown if _is_slender_sister(design, base) and keeps_up[design.position]]
    if not rivals or not base.sails:
        wanted = f"of the type, fuel, speed and size (within {SAME_SIZE_PCT} %) of {base.name}"
        return _Saving(None, f"no design {wanted} has a lower block coefficient, so the stated shares are used.", True)
    best = min(rivals, key=lambda design: fuel_t[design.position])
    saving_pct = float(100 * (1 - fuel_t[best.position] / fuel_t[base.position]))
    if not saving_pct > 0:
        return _Saving(0.0, f"no slender design burns less than {base.name} at {speed_kn:g} kn, so nothing is saved.")
    words = (
        f"{best.name} burns {saving_pct:.1f} % less a tonne-mile than {base.name} at {speed_kn:g} kn on the study's "
        f'route, by the method "{result.study.methods.calm.label}".'
    )
    curves = (result.power_curve(design) for design in (base, best))
    doubtful = any(np.interp(speed_kn, curve.speed_kn, curve.calm_out_of_range) > 0.5 for curve in curves)
    return _Saving(saving_pct, words + " A hull is outside that method's range." * doubtful, doubtful)


def _is_slender_sister(design: DesignResult, base: DesignResult) -> bool:
    own, other = design.vessel, base.vessel
    return (
        design.sails
        and (own.ship_type, own.fuel) == (other.ship_type, other.fuel)
        and abs(own.deadweight_t / other.deadweight_t - 1) <= SAME_SIZE_PCT / 100
        and design.particulars["block_coefficient"] < base.particulars["block_coefficient"]
    )


def _routing(result: StudyResult) -> _Saving:
    base, case, routing = result.base, result.study.voyage.weather_routing, weather_routing(result)
    saving_pct = -float(routing.change_pct("fuel_t")[base.position])
    if np.isnan(saving_pct):
        return _Saving(None, f"a sea of the routing case stops {base.name}, so the stated share is used.", True)
    way = f"a route {case.extra_distance_pct:g} % longer, round seas of {case.heavy_m:g} m, at the speeds of least cost"
    if saving_pct <= 0:
        return _Saving(0.0, f"{base.name} burns no less on {way}, so nothing is saved.")
    doubtful = bool(routing.out_of_range[base.position])
    words = f"{base.name} burns {saving_pct:.1f} % less on {way}. This is used for all types."
    return _Saving(saving_pct, words + " A sea or a speed is outside a method's range." * doubtful, doubtful)
