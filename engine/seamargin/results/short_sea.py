"""The shown designs as a short sea service, beside a truck (Lindstad, Eskeland, Sandaas and Steen, 2016)."""

from dataclasses import dataclass, replace

import numpy as np

from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import service_load_pct
from seamargin.hydro.ships import Ships
from seamargin.inputs.errors import InputError
from seamargin.inputs.road import Road
from seamargin.inputs.short_sea_family import PaperShip, has_outgrown_paper_curve, paper_ship
from seamargin.inputs.study import Study
from seamargin.results.evaluate import round_trip_of
from seamargin.results.ranges import Ranges
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import HOURS_PER_DAY, METRES_PER_NM, Array, Mask, mapped
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import sailing_of
from seamargin.voyage.trip import Trip

KM_PER_NM = METRES_PER_NM / 1000
ENGINE_EUR_PER_KW_DAY = 0.32  # fitted to the paper's cost of ships built for 16 kn
CURVES_FROM_KN = 6.0  # as the paper's figures

_KEPT = ("block_coefficient", "lightweight_t", "aux_power_kw", "port_power_kw")
_STEP_KN = 0.5
_SLOWED = 0.995


def paper_ship_of(design: DesignResult) -> PaperShip | None:
    return paper_ship(design.vessel, design.particulars["block_coefficient"])


def is_outgrown(design: DesignResult) -> bool:
    return has_outgrown_paper_curve(design.vessel, design.particulars["block_coefficient"])


def can_take_paper_power(design: DesignResult) -> bool:
    """What the user has measured or knows is never overwritten."""
    vessel = design.vessel
    return vessel.power_curve is None and vessel.known_power_kw is None and paper_ship_of(design) is not None


def with_paper_power(result: StudyResult) -> Study:
    """The paper's curve on every design that can take it, hidden or not, and off every one that has outgrown it."""
    designs = []
    for design in result.designs:
        vessel, ship = design.vessel, paper_ship_of(design)
        if can_take_paper_power(design) or is_outgrown(design):
            vessel = vessel.replace(power_curve=ship.curve if ship else None)
        designs.append(vessel)
    return result.study.replace(designs=tuple(designs))


@dataclass(frozen=True, kw_only=True, eq=False)
class ShortSea:
    """Arrays are (design, speed). Where a ship makes no way, her trip is NaN."""

    study: Study
    designs: tuple[DesignResult, ...]
    speeds_kn: Array
    """Half knots, and the two speeds that are compared."""
    trip: Trip
    calm_kw: Array
    """Brake power, laden."""
    mcr_kw: Array
    calm_outside: Mask
    """Beyond the method's range, or beyond the points of a measured curve."""
    waves_outside: Mask
    slowed: Mask
    """The engine cannot hold the speed in some of the route's seas."""

    @property
    def road(self) -> Road:
        return self.study.road

    @property
    def compared(self) -> list[int]:
        """The places of the low and the high speed."""
        return [int(np.searchsorted(self.speeds_kn, speed_kn)) for speed_kn in self.road.speeds_kn]

    @property
    def doubtful(self) -> Mask:
        return self.calm_outside | self.waves_outside

    def particular(self, name: str) -> Array:
        return _column(self.designs, name) + np.zeros_like(self.speeds_kn)

    @property
    def cost_per_dwt_day(self) -> Array:
        return self.trip.per_day(self.trip.cost) / self.particular("deadweight_t")

    @property
    def cost_per_dwt_year(self) -> Array:
        return self.trip.per_year(self.trip.cost) / self.particular("deadweight_t")

    @property
    def cost_per_nm(self) -> Array:
        return self.trip.cost / self.study.route.distance_nm

    @property
    def co2_g_per_tkm(self) -> Array:
        """Of the fuel alone, as the truck's is."""
        return self.trip.fuel_co2_g_per_tnm / KM_PER_NM

    @property
    def sea_kg_per_t(self) -> Array:
        return 1000 * self.trip.per_tonne(self.trip.fuel_co2_t)

    @property
    def legs_kg_per_t(self) -> float:
        return self.road.legs_km * self.road.truck_co2_g_per_tkm / 1000

    @property
    def door_kg_per_t(self) -> Array:
        return self.sea_kg_per_t + self.legs_kg_per_t

    @property
    def direct_km(self) -> float:
        """As typed, or the laden legs' mean length by their loads."""
        legs = self.study.route.legs
        loads = [leg.load_pct for leg in legs] if self.road.utilisation_pct is None else None
        return self.road.direct_km or KM_PER_NM * float(np.average([leg.distance_nm for leg in legs], weights=loads))

    @property
    def truck_kg_per_t(self) -> float:
        return self.direct_km * self.road.truck_co2_g_per_tkm / 1000

    @property
    def break_even_legs_km(self) -> Array:
        """Both road legs together, at which the sea route emits as much as the truck. NaN if it always emits more."""
        legs_km = self.direct_km - 1000 * self.sea_kg_per_t / self.road.truck_co2_g_per_tkm
        return np.where(legs_km >= 0, legs_km, np.nan)


def short_sea(result: StudyResult) -> ShortSea:
    study, designs = result.study, result.shown
    if not designs:
        raise InputError("All designs are hidden. Tick one in the list of designs.")
    low_kn, high_kn = study.road.speeds_kn
    speeds_kn = np.union1d(np.arange(np.ceil(min(CURVES_FROM_KN, low_kn)), high_kn, _STEP_KN), [low_kn, high_kn])
    vessels = [design.vessel for design in designs]
    ships = sailing_of(study, Designs(vessels)).ships
    calm_kw = ships.laden_in_calm.brake_kw(speeds_kn)
    mcr_kw = _engines_kw(ships, ships.design_in_calm.brake_kw(speeds_kn))[:, 0]

    # Each design at each speed is a ship of its own: the same hull, with the engine for that speed.
    extra_rate = engine_cost_per_kw_day(study) * (mcr_kw - ships.mcr_kw[:, 0])
    varied = {name: _column(designs, name) + np.zeros_like(mcr_kw) for name in _KEPT}
    varied |= {"power_kw": mcr_kw, "daily_rate": _column(designs, "daily_rate") + extra_rate}
    each = Designs(
        [vessel for vessel in vessels for _ in speeds_kn], {name: values.ravel() for name, values in varied.items()}
    )
    round_trip = round_trip_of(_on_the_year(study), each)
    trip, held = _sailed(round_trip, study.road, np.tile(speeds_kn, len(designs)).reshape(-1, 1, 1))

    ranges, climates = Ranges(ships), round_trip.sailing.climates
    sailed_seas = round_trip.sailing.shares.sum(axis=(0, 1)) @ climates.shares
    in_waves = bool(sailed_seas @ climates.conditions.height_m[:, 0] > 0)
    return ShortSea(
        study=study,
        designs=designs,
        speeds_kn=speeds_kn,
        trip=mapped(trip, lambda values: values.reshape(mcr_kw.shape)),
        calm_kw=calm_kw[:, 0],
        mcr_kw=mcr_kw,
        calm_outside=ranges.calm_outside(speeds_kn)[:, 0],
        waves_outside=ranges.waves_outside(speeds_kn)[:, 0] & in_waves,
        slowed=~held.reshape(mcr_kw.shape),
    )


def engine_cost_per_kw_day(study: Study) -> float:
    typed = study.road.engine_cost_per_kw_day
    return ENGINE_EUR_PER_KW_DAY * study.market.per_euro if typed is None else typed


def _column(designs: tuple[DesignResult, ...], name: str) -> Array:
    return np.array([[design.particulars[name]] for design in designs])


def _engines_kw(ships: Ships, calm_kw: Array) -> Array:
    """A ship's own engine, or a larger one with her margins. A typed engine that has less margin passes that on."""
    typed = ships.designs.typed
    margin = (100 + typed("sea_margin_pct")) / service_load_pct(ships.designs)
    return np.maximum(ships.mcr_kw, calm_kw * np.minimum(margin, ships.mcr_kw / ships.calm_design_power_kw))


def _on_the_year(study: Study) -> Study:
    """The route, without what the typed days at sea and utilisation stand in for."""
    road, route = study.road, study.route
    if road.sea_days is not None:
        if road.sea_days > route.days_per_year:
            raise InputError(
                f"{road.sea_days:g} days at sea are more than the route's {route.days_per_year:g} days in service. "
                "Reduce or clear the days at sea.",
                *("road", "sea_days"),
            )
        route = route.replace(port_days=0, waiting_days=0)
    if road.utilisation_pct is not None:
        share = road.utilisation_pct / 100
        route = route.replace(
            legs=tuple(leg.replace(load_pct=100) for leg in route.legs),
            deduct_bunkers=False,
            heating_kg_per_t_day=share * route.heating_kg_per_t_day,
            pumping_kg_per_t=share * route.pumping_kg_per_t,
        )
    return study.replace(route=route)


def _sailed(round_trip: RoundTrip, road: Road, speed_kn: Array) -> tuple[Trip, Mask]:
    """The trips, and whether each holds its speed."""
    route, sailing = round_trip.route, round_trip.sailing
    effort = sailing.effort(speed_kn)
    passage, waiting_h = round_trip.passage(effort), None
    if road.sea_days is not None:
        slow_share = HOURS_PER_DAY * route.slow_zone_days / passage.hours.sum(axis=0)
        waiting_h = passage.hours * np.maximum(route.days_per_year / road.sea_days - 1 - slow_share, 0)
    trip = round_trip.account(passage, waiting_h)
    if road.utilisation_pct is not None:
        share = road.utilisation_pct / 100
        trip = replace(
            trip, cargo_t=share * trip.cargo_t, work_tnm=share * trip.work_tnm, cargo_cost=share * trip.cargo_cost
        )
    makes_way = np.all(passage.water_kn + sailing.current_kn >= passage.ground_kn, axis=0)
    trip = mapped(trip, lambda values: np.where(makes_way, values, np.nan))
    return trip, np.all(effort.deep_water_kn >= _SLOWED * speed_kn, axis=0)
