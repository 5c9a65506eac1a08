"""Typical vessels to start a design from."""

import math
from functools import cache

from seamargin.bundled import table
from seamargin.inputs.design_space import DesignSpace, Limits
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import PRESETS, Methods
from seamargin.inputs.route import Route, SeaShare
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


def starting_study() -> Study:
    """One typical ship on a plain round trip, so that a new study is never an empty form."""
    seas = (SeaState(name="Moderate", wave_height_m=2.5, heading_deg=45), SeaState(name="Calm", wave_height_m=0))
    shares = (SeaShare(sea="Moderate", share_pct=40), SeaShare(sea="Calm", share_pct=60))
    legs = tuple(leg.replace(sections=(leg.sections[0].replace(seas=shares),)) for leg in Route().legs)
    return Study(
        designs=(nearest_typical(ShipType.BULK_CARRIER, 82_000),),
        seas=seas,
        route=Route(legs=legs),
        methods=Methods(**PRESETS["Standard"]),
        design_space=DesignSpace(limits=Limits(by_level_2=True)),
    )
