"""The account of a round trip: from the effort on each section to days, fuel, CO2, cost and income."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from seamargin.caching import cached_property
from seamargin.inputs.study import Study
from seamargin.units import DAYS_PER_YEAR, HOURS_PER_DAY, Array, Values
from seamargin.voyage.bunkers import Bunkers, Burnt, of_burners
from seamargin.voyage.levies import Charges, Levies, counted_rules
from seamargin.voyage.sailing import Effort, Sailing
from seamargin.voyage.ship_cost import ShipCost
from seamargin.voyage.trip import Trip

DRIFTING_KN = 0.1  # keeps the account finite for a ship that makes no way; a caution says so


@dataclass(frozen=True, kw_only=True)
class Passage:
    """The sections as sailed: (section, design, 1, speed). Fuel is in tonnes of what is burnt there."""

    ordered_kn: Array
    water_kn: Array
    ground_kn: Array
    hours: Array
    main_kw: Array
    main_t: Array
    auxiliary_t: Array
    heating_t: Array

    @property
    def fuel_t(self) -> Array:
        return self.main_t + self.auxiliary_t + self.heating_t


@dataclass(frozen=True, kw_only=True)
class Stay:
    """Port, waiting and slow zones of one round trip: (design, 1, 1)."""

    hours: Values
    main_kwh: Array
    main_t: Array
    auxiliary_kwh: Array
    auxiliary_t: Array
    handling_t: Array

    @property
    def fuel_t(self) -> Array:
        return self.main_t + self.auxiliary_t + self.handling_t


_bunkers = lru_cache(maxsize=1)(Bunkers.of)  # an edit of the seas keeps them


class RoundTrip:
    """A sailing in a market. Another market, with the same oil, needs only another RoundTrip."""

    def __init__(self, sailing: Sailing, study: Study, years_in_deficit: Values = 1.0) -> None:
        """`years_in_deficit` raises FuelEU's penalty."""
        self.sailing, self.ships, self.engines = sailing, sailing.ships, sailing.engines
        self.route, self.market = route, market = study.route, study.market
        self.ship_cost = ShipCost.of(self.ships, market, route.days_per_year)
        oils = tuple(part.oil for parts in (sailing.sections, sailing.course.calls) for part in parts)
        self.at_sea, self.by_call = _bunkers(sailing.burning, oils, market, study.methods).split(len(sailing.sections))
        self.in_port = self.by_call.pooled()
        self.levies = Levies(sailing, study, years_in_deficit) if any(counted_rules(study).values()) else None
        self.cargo_aboard_t = sailing.loadings.cargo_t[sailing.loading_of]
        self.cargo_t = sailing.loadings.cargo_t[sailing.loadings.of_leg].sum(axis=0)
        self.work_tnm = np.sum(self.cargo_aboard_t * sailing.distance_nm, axis=0)
        self.dues = sum(leg.port_dues + leg.canal_dues for leg in route.legs)
        self.interest_per_t_h: Values = market.cargo_value * market.interest_pct / 100 / DAYS_PER_YEAR / HOURS_PER_DAY
        life_h = market.ship_life_years * route.days_per_year * HOURS_PER_DAY
        self.building_co2_t_h = market.count_building_co2 * self.ship_cost.building_co2_t / life_h

    def make_fuel_dearer(self, factor: Values) -> None:
        """Before any account is asked for."""
        self.at_sea, self.in_port = self.at_sea.dearer(factor), self.in_port.dearer(factor)
        if self.market.cargo_value_of_fuel_price is not None:
            self.interest_per_t_h = factor * self.interest_per_t_h

    def at(self, speed_kn: Values) -> Trip:
        """At one ordered speed on all legs."""
        return self.account(self.passage(self.sailing.effort(speed_kn)))

    @cached_property
    def curve(self) -> Trip:
        """At each of the sailing's speeds."""
        return self.account(self.passage(self.sailing.curve))

    def passage(self, effort: Effort) -> Passage:
        sailing = self.sailing
        water_kn = sailing.through_water_kn(effort.deep_water_kn)
        ground_kn = np.maximum(water_kn + sailing.current_kn, DRIFTING_KN)
        hours = sailing.distance_nm / ground_kn
        main_h, auxiliary_h, boilers_h = hours * self.at_sea.mass_ratio
        return Passage(
            ordered_kn=effort.ordered_kn,
            water_kn=water_kn,
            ground_kn=ground_kn,
            hours=hours,
            main_kw=effort.main_kw,
            main_t=main_h * effort.main_t_h,
            auxiliary_t=auxiliary_h * sailing.burning.auxiliary_t_h(sailing.burning.sea_aux_kw),
            heating_t=boilers_h * (self.cargo_aboard_t * self.route.heating_kg_per_t_day / 1000 / HOURS_PER_DAY),
        )

    def stay(self, extra_hours: Values = 0.0, call: int | None = None) -> Stay:
        """`extra_hours` are spent waiting, by a ship that is early. With a `call`, all is on that port's oil."""
        route, engines, burning = self.route, self.engines, self.sailing.burning
        of_main, of_auxiliary, of_boilers = (
            self.in_port.mass_ratio[:, 0] if call is None else self.by_call.mass_ratio[:, call]
        )
        slow_h, slow_kw = HOURS_PER_DAY * route.slow_zone_days, engines.mcr_kw * route.slow_zone_load_pct / 100
        still_h = HOURS_PER_DAY * (route.port_days + route.waiting_days) + extra_hours
        auxiliary_kwh = slow_h * burning.sea_aux_kw + still_h * engines.port_power_kw
        return Stay(
            hours=slow_h + still_h,
            main_kwh=slow_h * (slow_kw + burning.take_off_kw),
            main_t=of_main * slow_h * burning.main_t_h(slow_kw),
            auxiliary_kwh=auxiliary_kwh,
            auxiliary_t=of_auxiliary * burning.auxiliary_t_h(auxiliary_kwh),
            handling_t=of_boilers * self.cargo_t * route.pumping_kg_per_t / 1000,
        )

    def burnt_at_sea(self, passage: Passage) -> Burnt:
        return self.at_sea.burnt(passage.main_t, passage.auxiliary_t, passage.heating_t)

    def burnt_in_port(self, stay: Stay) -> Burnt:
        return Burnt(*(each[0] for each in self.in_port.burnt(stay.main_t, stay.auxiliary_t, stay.handling_t)))

    def cost_with_carbon(self, burnt: Burnt) -> Array:
        return burnt.cost + burnt.fossil_co2_t * self.market.carbon_price_per_t

    def fuel_cost_at_sea(self, passage: Passage) -> Array:
        """With carbon, and with what a tonne more adds to the rules' charges."""
        cost = self.cost_with_carbon(self.burnt_at_sea(passage))
        if self.levies is None:
            return cost
        per_t = np.sum(self._marginal_prices[:, None, None] * self.levies.at_sea, axis=0, keepdims=True)
        return cost + of_burners(per_t, passage.main_t, passage.auxiliary_t, passage.heating_t)[0]

    def fuel_cost_in_port(self, stay: Stay) -> Array:
        cost = self.cost_with_carbon(self.burnt_in_port(stay))
        return cost if self.levies is None else cost + np.sum(self._marginal_prices * self._counted_in_port(stay), 0)

    @cached_property
    def _marginal_prices(self) -> Array:
        """At the design speed: the mix of fuels, on which they depend, hardly changes with the speed."""
        assert self.levies is not None
        passage = self.passage(self.sailing.effort(self.ships.designs.typed("speed_kn")))
        return self.levies.marginal_prices(self._counted(passage, self.stay()))

    def _counted(self, passage: Passage, stay: Stay) -> Array:
        assert self.levies is not None
        at_sea = of_burners(self.levies.at_sea, passage.main_t, passage.auxiliary_t, passage.heating_t)
        return at_sea.sum(axis=1) + self._counted_in_port(stay)

    def _counted_in_port(self, stay: Stay) -> Array:
        assert self.levies is not None
        per_t = self.by_call.mean_by_mass(self.levies.in_port)
        return of_burners(per_t, stay.main_t, stay.auxiliary_t, stay.handling_t)[:, 0]

    def section_cost(self, passage: Passage) -> Array:
        """The part of the trip's cost that each section's speed decides."""
        per_hour = self.ship_cost.daily_rate / HOURS_PER_DAY + self.cargo_aboard_t * self.interest_per_t_h
        return self.fuel_cost_at_sea(passage) + passage.hours * per_hour

    def section_co2_t(self, passage: Passage) -> Array:
        return self.burnt_at_sea(passage).co2_t + passage.hours * self.building_co2_t_h

    def account(self, passage: Passage, waiting_h: Array | None = None) -> Trip:
        """`waiting_h` is the time spent at the end of each section, with its cargo on board."""
        distance_nm, sea_h, sea_fuel_t = self.sailing.distance_nm, passage.hours.sum(axis=0), passage.fuel_t
        stay = self.stay(0.0 if waiting_h is None else waiting_h.sum(axis=0))
        hours, stay_fuel_t = sea_h + stay.hours, stay.fuel_t
        parts = zip(self.burnt_at_sea(passage), self.burnt_in_port(stay), strict=True)
        burnt = Burnt(*(at_sea.sum(axis=0) + in_port for at_sea, in_port in parts))
        aboard_h = passage.hours if waiting_h is None else passage.hours + waiting_h
        cargo_t_h = np.sum(self.cargo_aboard_t * aboard_h, axis=0) + self.cargo_t * self.financed_days * HOURS_PER_DAY
        whole = np.ones_like(hours)
        charges = self.levies.charges(self._counted(passage, stay)) if self.levies else Charges()
        return Trip(
            speed_kn=passage.ordered_kn[0]
            + np.average(passage.ordered_kn - passage.ordered_kn[0], 0, distance_nm.ravel()),
            mean_speed_kn=distance_nm.sum() / sea_h,
            sea_days=sea_h / HOURS_PER_DAY,
            days=hours / HOURS_PER_DAY,
            trips_per_year=self.route.days_per_year * HOURS_PER_DAY / hours,
            cargo_t=whole * self.cargo_t,
            work_tnm=whole * self.work_tnm,
            sea_fuel_t=sea_fuel_t.sum(axis=0),
            fuel_t=sea_fuel_t.sum(axis=0) + stay_fuel_t,
            fuel_co2_t=burnt.co2_t,
            fossil_co2_t=burnt.fossil_co2_t,
            cii_co2_t=burnt.cii_co2_t,
            building_co2_t=hours * self.building_co2_t_h,
            fuel_cost=burnt.cost,
            carbon_cost=burnt.fossil_co2_t * self.market.carbon_price_per_t,
            **{name: whole * cost for name, cost in charges._asdict().items()},
            ship_cost=hours * self.ship_cost.daily_rate / HOURS_PER_DAY,
            dues_cost=whole * self.dues,
            cargo_cost=cargo_t_h * self.interest_per_t_h,
        )

    @property
    def financed_days(self) -> float:
        typed = self.market.financed_days
        return self.route.stay_days / len(self.route.legs) if typed is None else typed
