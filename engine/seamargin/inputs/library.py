"""Typical vessels to start a design from."""

import math
from collections.abc import Sequence
from datetime import date
from functools import cache

from seamargin.bundled import table
from seamargin.inputs.assumptions import EmissionTerms, NoxTier, VoyageAssumptions
from seamargin.inputs.design_space import DesignSpace, Limits
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import PRESETS, Methods
from seamargin.inputs.months import ALL_MONTHS
from seamargin.inputs.route import Holding, Leg, Route, SeaShare
from seamargin.inputs.route_edits import with_legs
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel


@cache
def typical_vessels() -> tuple[Vessel, ...]:
    """Typical of their class, not any real ship."""
    return tuple(Vessel(**entry) for entry in table("vessels")["vessels"])


def nearest_typical(ship_type: ShipType, deadweight_t: float) -> Vessel:
    """The vessel of this type that is nearest in size, as a pattern for its proportions."""
    patterns = (*typical_vessels(), *(Vessel(**entry) for entry in table("vessels")["patterns"]))
    wanted = ShipType.TANKER if ship_type is ShipType.COMBINATION_CARRIER else ship_type
    return min(
        (vessel for vessel in patterns if vessel.ship_type is wanted),
        key=lambda vessel: abs(math.log(vessel.deadweight_t / deadweight_t)),
    )


_STAND_IN_SEAS = (SeaState(name="Moderate", wave_height_m=2.5, heading_deg=45), SeaState(name="Calm", wave_height_m=0))
_STAND_IN_SHARES = (SeaShare(sea="Moderate", share_pct=40), SeaShare(sea="Calm", share_pct=60))


def starting_study() -> Study:
    """One typical ship on a plain round trip, so that a new study is never an empty form."""
    legs = tuple(leg.replace(sections=(leg.sections[0].replace(seas=_STAND_IN_SHARES),)) for leg in Route().legs)
    return Study(
        designs=(nearest_typical(ShipType.BULK_CARRIER, 82_000),),
        seas=_STAND_IN_SEAS,
        route=Route(
            legs=legs,
            year=date.today().year + 1,
            months=ALL_MONTHS,
            canal_times=True,
            sailed_at=Holding.POWER,
            service_limit_pct=90,
        ),
        methods=Methods(**PRESETS["Standard"]),
        voyage=VoyageAssumptions(emissions=EmissionTerms(control_area_tier=NoxTier.THREE)),
        design_space=DesignSpace(limits=Limits(by_level_2=True)),
    )


def with_found_legs(study: Study, legs: Sequence[Leg]) -> Study:
    """A new study's seas only stand in until a leg has ports. Once the user has changed them, they stay."""
    if not study.route.months or study.seas[: len(_STAND_IN_SEAS)] != _STAND_IN_SEAS:
        return with_legs(study, legs)

    def on_the_atlas(leg: Leg) -> Leg:
        sections = (each.replace(seas=()) if each.seas == _STAND_IN_SHARES else each for each in leg.sections)
        return leg.replace(sections=tuple(sections))

    pairs = zip(legs, study.route.legs, strict=True)
    return with_legs(study, [on_the_atlas(leg) if leg.track and not before.track else leg for leg, before in pairs])
