"""The EU's emissions trading (Directive 2003/87/EC) and FuelEU Maritime (Regulation (EU) 2023/1805).

What the rules' tables have no figure for comes out as NaN.
"""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from seamargin.bundled import table
from seamargin.inputs.assumptions import GasEngine
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.route import EuCalls
from seamargin.rules.fuels import carbon_factor


class FuelUse(NamedTuple):
    """Some fuel, by the rules' default factors."""

    energy_mj: float
    well_to_tank_t: float
    co2_t: float
    methane_t: float
    nitrous_oxide_t: float

    def equivalent_t(self, warming: Mapping[str, float]) -> float:
        """From tank to wake."""
        return self.co2_t + warming["methane"] * self.methane_t + warming["nitrous_oxide"] * self.nitrous_oxide_t

    @property
    def intensity_g_mj(self) -> float:
        """FuelEU's, from well to wake."""
        total_t = self.well_to_tank_t + self.equivalent_t(_rule("fueleu")["warming"])
        return 1e6 * total_t / self.energy_mj if self.energy_mj else math.nan


def applies(gross_tonnage: float) -> bool:
    """Whether the ETS does."""
    return gross_tonnage >= _rule("scope")["from_gross_tonnage"]


def fueleu_applies(gross_tonnage: float) -> bool:
    return gross_tonnage > _rule("scope")["from_gross_tonnage"]


def share_in_scope(calls: EuCalls) -> float:
    return _rule("scope")["share_by_eea_ends"][calls]


def fuel_use(fuel_t: Mapping[Fuel, float], gas_engine: GasEngine | None) -> FuelUse:
    """LNG needs its engine, for the share that slips through unburnt. None is a boiler, where nothing slips."""
    return total_use(_use_of(fuel, tonnes, gas_engine) for fuel, tonnes in fuel_t.items() if tonnes > 0)


def total_use(uses: Iterable[FuelUse]) -> FuelUse:
    parts = list(uses)
    return FuelUse(*(sum(part[index] for part in parts) for index in range(len(FuelUse._fields))))


def _use_of(fuel: Fuel, tonnes: float, gas_engine: GasEngine | None) -> FuelUse:
    rule = _rule("fueleu")
    if (factors := fuel.row.get("fueleu")) is None:
        return FuelUse(math.nan, math.nan, tonnes * carbon_factor(fuel), math.nan, math.nan)
    slipped_t = tonnes * rule["slip_pct"][gas_engine] / 100 if fuel is Fuel.LNG and gas_engine else 0.0
    burnt_t = tonnes - slipped_t
    return FuelUse(
        energy_mj=1e6 * tonnes * factors["mj_g"],
        well_to_tank_t=tonnes * factors["mj_g"] * factors["well_to_tank_g_mj"],
        co2_t=burnt_t * carbon_factor(fuel),
        methane_t=burnt_t * factors["methane"] + slipped_t,
        nitrous_oxide_t=burnt_t * factors["nitrous_oxide"],
    )


def allowances_t(use: FuelUse, year: int) -> float:
    """To surrender for the emissions of this year."""
    rule = _rule("ets")
    emitted_t = use.equivalent_t(rule["warming"]) if year >= rule["other_gases_from"] else use.co2_t
    return emitted_t * _in_force(rule["surrendered_pct_from_year"], year, 0.0) / 100


def limit_g_mj(year: int) -> float:
    """NaN before FuelEU began."""
    rule = _rule("limit")
    return rule["reference_g_mj"] * (1 - _in_force(rule["reduction_pct_from_year"], year, math.nan) / 100)


def balance_g(use: FuelUse, year: int) -> float:
    """Negative is a deficit."""
    limit = limit_g_mj(year)
    return 0.0 if math.isnan(limit) or use.energy_mj == 0 else (limit - use.intensity_g_mj) * use.energy_mj


def penalty_eur(use: FuelUse, year: int, years_in_deficit: int) -> float:
    """`years_in_deficit` counts this year and those in a row before it."""
    rule, deficit_g = _rule("fueleu"), -balance_g(use, year)
    if deficit_g <= 0:
        return 0.0
    rise = 1 + (years_in_deficit - 1) * _rule("limit")["rise_per_year_in_deficit"]
    return deficit_g / (use.intensity_g_mj * rule["penalty_mj_per_t"]) * rule["penalty_eur_per_t"] * rise


def _in_force(from_year: Mapping[str, float], year: int, before: float) -> float:
    return next((value for start, value in reversed(list(from_year.items())) if int(start) <= year), before)


def _rule(name: str) -> dict[str, Any]:
    return table("eu_rules")[name]
