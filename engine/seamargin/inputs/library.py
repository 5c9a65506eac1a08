"""Typical vessels, new studies and the usual alternatives to start from."""

import math
from collections.abc import Sequence
from datetime import date
from functools import cache

from seamargin.bundled import table
from seamargin.inputs.assumptions import EmissionTerms, NoxTier, VoyageAssumptions
from seamargin.inputs.design_space import DesignSpace, Limits
from seamargin.inputs.fittings import FITTINGS, Blend, BlendKind, DualFuel, Fitting, SecondFuel
from seamargin.inputs.kinds import Fuel, ShipType
from seamargin.inputs.links import linked
from seamargin.inputs.methods import PRESETS, Methods
from seamargin.inputs.months import ALL_MONTHS
from seamargin.inputs.route import CargoUnit, Holding, Leg, Route, SeaShare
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


_LINERS = (ShipType.CONTAINER, ShipType.RORO_CARGO, ShipType.VEHICLE_CARRIER)


def home_load_pct(vessel: Vessel) -> float:
    """A liner is loaded both ways; any other ship returns in ballast."""
    return 100 if vessel.ship_type in _LINERS else 0


def new_study(vessel: Vessel, year: int, legs: Sequence[Leg] = (), title: str = "") -> Study:
    """The ship as a newbuilding of that year. Without legs it has the starting study's plain round trip."""
    study = starting_study()
    out, home = study.route.legs
    if load_pct := home_load_pct(vessel):
        home = home.replace(name="Way back", load_pct=load_pct)
    unit = CargoUnit.TEU if vessel.teu else CargoUnit.TONNE
    route = study.route.replace(legs=tuple(legs) or (out, home), year=year, cargo_unit=unit)
    return study.replace(title=title, designs=(vessel.replace(year_built=year),), route=route)


def usual_fitting(name: str, vessel: Vessel) -> Fitting:
    """By its key in `FITTINGS`. A blend is one for the fuel that the ship mostly burns."""
    if FITTINGS[name] is not Blend:
        return FITTINGS[name]()
    fuel = Fuel(vessel.dual_fuel.fuel.value) if vessel.dual_fuel else vessel.fuel or Fuel.DIESEL
    return Blend(kind=next((kind for kind in BlendKind if kind.replaces(fuel)), BlendKind.FAME))


def usual_alternatives(base: Vessel) -> list[tuple[str, Fitting]]:
    """The fuels and devices that it does not have, each with its key in `FITTINGS`."""
    fuels = [("dual_fuel", DualFuel(fuel=SecondFuel(fuel))) for fuel in ("methanol", "lng", "ammonia")]
    others = [(name, usual_fitting(name, base)) for name in FITTINGS if name != "dual_fuel"]
    return [
        (name, each)
        for name, each in (*fuels, *others)
        if each.label not in (own.label for own in base.fittings.values())
    ]


def alternative(base: Vessel, name: str, fitting: Fitting) -> Vessel:
    """It follows the base in all else."""
    return linked(base.replace(name=fitting.label, **{name: fitting}), base)


def with_found_legs(study: Study, legs: Sequence[Leg]) -> Study:
    """A new study's seas only stand in until a leg has ports. Once the user has changed them, they stay."""
    if not study.route.months or study.seas[: len(_STAND_IN_SEAS)] != _STAND_IN_SEAS:
        return with_legs(study, legs)

    def on_the_atlas(leg: Leg) -> Leg:
        sections = (each.replace(seas=()) if each.seas == _STAND_IN_SHARES else each for each in leg.sections)
        return leg.replace(sections=tuple(sections))

    pairs = zip(legs, study.route.legs, strict=True)
    return with_legs(study, [on_the_atlas(leg) if leg.track and not before.track else leg for leg, before in pairs])
