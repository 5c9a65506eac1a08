"""A fleet's classes as arrays, and their year (Lindstad, Asbjørnslett and Strømman, 2012)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seamargin.hydro import lindstad
from seamargin.inputs.outlook import ShipGroup
from seamargin.inputs.study import Study
from seamargin.rules.powers import auxiliary_power_kw
from seamargin.units import DAYS_PER_YEAR, HOURS_PER_DAY, Array, Indices, Values, mapped
from seamargin.voyage.ship_cost import BUILDING_CO2_OF_LIGHTWEIGHT, daily_rate, usual_lightweight_t


@dataclass(frozen=True, kw_only=True, eq=False)
class Classes:
    """Classes lie on the last axis. A state holds its freight work, and the ships that this needs follow."""

    groups: tuple[ShipGroup, ...]
    group_of: Indices
    typed: dict[str, Array]
    """Each numeric field of the classes."""
    lightweight_t: Array
    work_tnm: Array
    speed_share: Values = 1.0
    """Of the typed speed."""
    fuel_factor: Values = 1.0
    price_factor: Values = 1.0
    mode_fuel_factor: Values = 1.0
    mode_cost_factor: Values = 1.0
    """These two scale all of a class's fuel and all of its costs, when other services share its cargo."""

    @classmethod
    def of(cls, groups: Sequence[ShipGroup]) -> "Classes":
        listed = [each for group in groups for each in group.classes]
        names = [name for name in type(listed[0]).model_fields if name != "size"]
        typed = {name: np.array([getattr(each, name) for each in listed], dtype=float) for name in names}
        weights_t = [
            usual_lightweight_t(group.ship_type, np.array([each.deadweight_t for each in group.classes]))
            for group in groups
        ]
        return cls(
            groups=tuple(groups),
            group_of=np.repeat(np.arange(len(groups)), [len(group.classes) for group in groups]),
            typed=typed,
            lightweight_t=np.concatenate(weights_t),
            work_tnm=typed["ships"] * typed["cargo_voyages"] * cargo_t(typed) * typed["distance_nm"],
        )

    @property
    def names(self) -> list[str]:
        return [f"{group.name}, {each.size}" for group in self.groups for each in group.classes]

    def of_group(self, name: str) -> Array:
        """A numeric field of the groups, for each class."""
        return np.array([getattr(group, name) for group in self.groups], dtype=float)[self.group_of]

    def by_group(self, values: Array) -> Array:
        """Summed over each group's classes."""
        return values @ (self.group_of[:, None] == np.arange(len(self.groups)))


def cargo_t(typed: dict[str, Array]) -> Array:
    return typed["payload_t"] * typed["utilisation_pct"] / 100


@dataclass(frozen=True, kw_only=True, eq=False)
class Year:
    """Sums over all ships, so that classes add up. Money is in the study's currency."""

    ships: Array
    deadweight_t: Array
    work_tnm: Array
    sea_days: Array
    port_days: Array
    slow_days: Array
    fuel_t: Array
    fuel_co2_t: Array
    building_co2_t: Array
    """Spread over the ships' life."""
    co2_t: Array
    """With the building, if the market counts that."""
    fuel_cost: Array
    carbon_cost: Array
    ship_cost: Array
    cargo_cost: Array

    @property
    def cost(self) -> Array:
        return self.fuel_cost + self.carbon_cost + self.ship_cost + self.cargo_cost

    @property
    def co2_g_per_tnm(self) -> Array:
        return 1e6 * ratio(self.co2_t, self.work_tnm)

    @property
    def cost_per_1000_tnm(self) -> Array:
        return 1000 * ratio(self.cost, self.work_tnm)

    @property
    def total(self) -> "Year":
        return mapped(self, lambda values: values.sum(axis=-1))


def year_of(classes: Classes, study: Study) -> Year:
    """A slower ship works as many days as before, so it makes fewer voyages and more ships are needed."""
    typed, outlook, market = classes.typed, study.outlook, study.market
    cargo_voyages, voyages = typed["cargo_voyages"], typed["cargo_voyages"] + typed["ballast_voyages"]
    today_sea_days = typed["distance_nm"] / (HOURS_PER_DAY * typed["speed_kn"])
    passage_days = today_sea_days / classes.speed_share
    off_sea_days = voyages * typed["slow_days"] + cargo_voyages * typed["port_days"]

    cargo_carried_t = classes.work_tnm / typed["distance_nm"]
    # The work of this many of today's ships is to be done.
    rounds = cargo_carried_t / (cargo_voyages * cargo_t(typed))
    ships = rounds * (voyages * passage_days + off_sea_days) / (voyages * today_sea_days + off_sea_days)

    laden_pct = np.where(typed["ballast_voyages"] > 0, outlook.cargo_load_pct, outlook.liner_load_pct)
    laden_kw, ballast_kw = (_sea_power_kw(classes, study, load) for load in (laden_pct, outlook.ballast_load_pct))
    kw_days = passage_days * (cargo_voyages * laden_kw + typed["ballast_voyages"] * ballast_kw)
    kw_days = kw_days + off_sea_days * typed["power_kw"] * outlook.off_sea_load_pct / 100
    fuel_t = rounds * classes.fuel_factor * kw_days * HOURS_PER_DAY * outlook.sfc_g_kwh / 1e6

    fuel_co2_t = classes.mode_fuel_factor * fuel_t * outlook.carbon_factor
    building_co2_t = ships * BUILDING_CO2_OF_LIGHTWEIGHT * classes.lightweight_t / market.ship_life_years
    price_m = market.per_usd * classes.price_factor * building_price_musd(classes)
    cargo_value = market.per_usd * classes.of_group("cargo_value_usd_per_t") * cargo_carried_t
    on_board_days = passage_days + typed["slow_days"] + typed["port_days"]
    of_modes = classes.mode_cost_factor
    year = Year(
        ships=ships,
        deadweight_t=ships * typed["deadweight_t"],
        work_tnm=classes.work_tnm,
        sea_days=rounds * voyages * passage_days,
        port_days=rounds * cargo_voyages * typed["port_days"],
        slow_days=rounds * voyages * typed["slow_days"],
        fuel_t=classes.mode_fuel_factor * fuel_t,
        fuel_co2_t=fuel_co2_t,
        building_co2_t=building_co2_t,
        co2_t=fuel_co2_t + building_co2_t * market.count_building_co2,
        fuel_cost=of_modes * fuel_t * market.fuel_price_per_t,
        carbon_cost=of_modes * fuel_t * outlook.carbon_factor * market.carbon_price_per_t,
        ship_cost=of_modes * ships * DAYS_PER_YEAR * daily_rate(price_m, market, DAYS_PER_YEAR),
        cargo_cost=of_modes * cargo_value * market.interest_pct / 100 * on_board_days / DAYS_PER_YEAR,
    )
    return mapped(year, lambda values: np.broadcast_to(values, fuel_t.shape))


def building_price_musd(classes: Classes) -> Array:
    size = classes.typed["deadweight_t"] / classes.of_group("price_deadweight_t")
    return classes.of_group("price_musd") * size ** classes.of_group("price_exponent")


def ratio(above: Values, below: Values) -> Array:
    """NaN where there is nothing to divide by."""
    return above / np.where(np.equal(below, 0), np.nan, below)


def _sea_power_kw(classes: Classes, study: Study, load_pct: Values) -> Array:
    """The auxiliaries do not slow down."""
    mcr_kw, share = classes.typed["power_kw"], classes.speed_share
    today_kw = mcr_kw * load_pct / 100
    auxiliary_kw = np.minimum(auxiliary_power_kw(mcr_kw), today_kw)
    waves = classes.of_group("wave_margin_pct") / 100
    slowed = lindstad.slowed_power_share(share, waves, study.outlook.efficiency_at_rest)
    return auxiliary_kw + (today_kw - auxiliary_kw) * slowed
