"""The EU's emissions trading (Directive 2003/87/EC), the UK's, and FuelEU Maritime (Regulation (EU) 2023/1805).

What the rules' tables have no figure for comes out as NaN.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.assumptions import GasEngine
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.route import EuCalls, UkCalls
from seamargin.routing.zones import share_in_force
from seamargin.rules.fuels import Grade
from seamargin.units import Array, Values


class FuelUse(NamedTuple):
    """Some fuel, by the rules' default factors."""

    energy_mj: float
    well_to_tank_t: float
    co2_t: float
    methane_t: float
    nitrous_oxide_t: float
    certified_co2_t: float = 0.0
    """The part of the CO2 that is from bio and e-fuels."""
    e_fuel_mj: float = 0.0

    def equivalent_t(self, warming: Mapping[str, float]) -> float:
        """From tank to wake."""
        return self.co2_t + warming["methane"] * self.methane_t + warming["nitrous_oxide"] * self.nitrous_oxide_t

    @property
    def intensity_g_mj(self) -> float:
        """FuelEU's, from well to wake."""
        return 1e6 * self.well_to_wake_t / self.energy_mj if self.energy_mj else math.nan

    @property
    def tank_to_wake_t(self) -> float:
        """CO2 equivalent, as FuelEU weighs the gases."""
        return self.equivalent_t(_rule("fueleu")["warming"])

    @property
    def well_to_wake_t(self) -> float:
        return self.well_to_tank_t + self.tank_to_wake_t

    def rewarded_g_mj(self, year: int, wind_factor: float = 1.0) -> float:
        """The intensity that is set against the limit."""
        return wind_factor * 1e6 * self.well_to_wake_t / (self.rewarded_mj(year) or math.nan)

    def rewarded_mj(self, year: int) -> float:
        return self.energy_mj + self.e_fuel_mj * (year <= _rule("rewards")["e_fuel_counts_double_until"])


def wind_factor(wind_of_main_power: float) -> float:
    return min([1.0, *(factor for share, factor in _rule("rewards")["wind"] if wind_of_main_power >= share)])


def applies(gross_tonnage: Any) -> Any:
    """Whether the ETS does, for one ship or an array of them."""
    return gross_tonnage >= _rule("scope")["from_gross_tonnage"]


def fueleu_applies(gross_tonnage: Any) -> Any:
    return gross_tonnage > _rule("scope")["from_gross_tonnage"]


def share_in_scope(calls: EuCalls) -> float:
    return _rule("scope")["share_by_eea_ends"][calls]


def fuel_use(fuel_t: Mapping[Grade, float], gas_engine: GasEngine | None) -> FuelUse:
    """LNG needs its engine, for the share that slips through unburnt. None is a boiler, where nothing slips."""
    return total_use(_use_of(grade, tonnes, gas_engine) for grade, tonnes in fuel_t.items() if tonnes > 0)


def total_use(uses: Iterable[FuelUse]) -> FuelUse:
    parts = list(uses)
    return FuelUse(*(sum(part[index] for part in parts) for index in range(len(FuelUse._fields))))


def _use_of(grade: Grade, tonnes: float, gas_engine: GasEngine | None) -> FuelUse:
    """A certificate covers the whole life cycle, so the CO2 that is counted at the funnel comes off its figure."""
    rule, fuel, blend = _rule("fueleu"), grade.fuel, grade.blend
    if (factors := fuel.row.get("fueleu")) is None:
        return FuelUse(math.nan, math.nan, tonnes * grade.carbon_factor, math.nan, math.nan)
    mj_g, upstream_g_mj = factors["mj_g"], factors["well_to_tank_g_mj"]
    if blend is not None:
        mj_g = blend.kind.row.get("heating_value", 1e6 * mj_g) / 1e6
        upstream_g_mj = grade.certified_g_mj - grade.carbon_factor / mj_g
    slipped_t = tonnes * rule["slip_pct"][gas_engine] / 100 if fuel is Fuel.LNG and gas_engine else 0.0
    burnt_t = tonnes - slipped_t
    return FuelUse(
        energy_mj=1e6 * tonnes * mj_g,
        well_to_tank_t=tonnes * mj_g * upstream_g_mj,
        co2_t=burnt_t * grade.carbon_factor,
        methane_t=burnt_t * factors["methane"] + slipped_t,
        nitrous_oxide_t=burnt_t * factors["nitrous_oxide"],
        certified_co2_t=burnt_t * (grade.carbon_factor - grade.fossil_carbon_factor),
        e_fuel_mj=1e6 * tonnes * mj_g * grade.synthetic,
    )


def allowances_t(use: FuelUse, year: int) -> float:
    """To surrender for the emissions of this year."""
    rule = _rule("ets")
    emitted_t = use.equivalent_t(rule["warming"]) if year >= rule["other_gases_from"] else use.co2_t
    return (emitted_t - use.certified_co2_t) * _in_force(rule["surrendered_pct_from_year"], year, 0.0) / 100


def limit_g_mj(year: int) -> float:
    """NaN before FuelEU began."""
    rule = _rule("limit")
    return rule["reference_g_mj"] * (1 - _in_force(rule["reduction_pct_from_year"], year, math.nan) / 100)


def balance_g(use: FuelUse, year: int, wind_factor: float = 1.0) -> float:
    """Negative is a deficit."""
    limit = limit_g_mj(year)
    if math.isnan(limit) or use.energy_mj == 0:
        return 0.0
    return (limit - use.rewarded_g_mj(year, wind_factor)) * use.energy_mj


def penalty_eur(use: FuelUse, year: int, years_in_deficit: int, wind_factor: float = 1.0) -> float:
    """`years_in_deficit` counts this year and those in a row before it."""
    return float(penalty_at_eur(use.rewarded_g_mj(year, wind_factor), use.energy_mj, year, years_in_deficit))


def penalty_at_eur(intensity_g_mj: Values, energy_mj: Values, year: int, years_in_deficit: Values) -> Array:
    """Of the rewarded intensity."""
    rule, limit = _rule("fueleu"), limit_g_mj(year)
    deficit_g = np.maximum(intensity_g_mj - limit, 0) * energy_mj
    rise = 1 + (years_in_deficit - 1) * _rule("limit")["rise_per_year_in_deficit"]
    penalty = (
        deficit_g / (np.maximum(intensity_g_mj, 1e-9) * rule["penalty_mj_per_t"]) * rule["penalty_eur_per_t"] * rise
    )
    return np.where(math.isnan(limit) | (np.asarray(energy_mj) == 0), 0.0, penalty)


def uk_share_in_scope(calls: UkCalls) -> float:
    """Of a leg at sea."""
    return _rule("uk_ets")["share_by_uk_ends"][calls]


def uk_allowances_t(use: FuelUse, year: int, months: Sequence[int]) -> float:
    emitted_t = use.equivalent_t(_rule("ets")["warming"]) - use.certified_co2_t
    return emitted_t * share_in_force(_rule("uk_ets")["from"], year, months)


def _in_force(from_year: Mapping[str, float], year: int, before: float) -> float:
    return next((value for start, value in reversed(list(from_year.items())) if int(start) <= year), before)


def _rule(name: str) -> dict[str, Any]:
    return table("eu_rules")[name]
