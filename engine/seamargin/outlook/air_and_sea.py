"""One trip of an air freighter or a container ship, and how cargo divides between their services.

Source: Lindstad and Strømman, paper 5 of Lindstad's thesis (2013), section 3.3. Freight work is volume times the
distance by air, so a cubic metre counts the same by either mode.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seamargin.hydro import lindstad
from seamargin.inputs.air_and_sea import AirAndSea, ContainerShip, Freighter, Policy
from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.market import Market
from seamargin.inputs.study import Study
from seamargin.rules.powers import auxiliary_power_kw
from seamargin.units import HOURS_PER_DAY, Array, Values

_DAYS_PER_WEEK = 7


@dataclass(frozen=True, kw_only=True, eq=False)
class Haul:
    """One way, with the mean load. Money is in the study's currency."""

    distance_km: Values
    cargo_m3: float
    cargo_t: float
    days: Values
    """From terminal to terminal."""
    fuel_t: Values
    co2_t: Values
    fuel_cost: Values
    """With the carbon price."""
    time_cost: Values
    fees: float
    load_of_limit: Values
    """Take-off mass over its limit, or the main engine's power over its MCR."""

    @property
    def cost(self) -> Values:
        return self.fuel_cost + self.time_cost + self.fees

    @property
    def co2_kg_per_m3(self) -> Values:
        return 1000 * self.co2_t / self.cargo_m3

    @property
    def cost_per_m3(self) -> Values:
        return self.cost / self.cargo_m3

    @property
    def co2_g_per_m3km(self) -> Values:
        return 1000 * self.co2_kg_per_m3 / self.distance_km

    @property
    def cost_per_1000_m3km(self) -> Values:
        return 1000 * self.cost_per_m3 / self.distance_km

    @property
    def co2_g_per_tkm(self) -> Values:
        return self.co2_g_per_m3km * self.cargo_m3 / self.cargo_t

    @property
    def cost_per_1000_tkm(self) -> Values:
        return self.cost_per_1000_m3km * self.cargo_m3 / self.cargo_t


def take_off_over_landing(freighter: Freighter, leg_km: Values) -> Values:
    """Breguet's range equation: the fuel burnt per km is in proportion to the mass aloft."""
    return np.exp(leg_km / freighter.range_factor_km)


def most_cargo_t(freighter: Freighter, distance_km: Values) -> Values:
    """What the take-off limit leaves."""
    landing_t = freighter.most_take_off_t / take_off_over_landing(freighter, distance_km / (freighter.stops + 1))
    return np.maximum(landing_t - freighter.empty_t, 0)


def flight(freighter: Freighter, distance_km: Values, market: Market) -> Haul:
    legs, cargo_m3 = freighter.stops + 1, freighter.hold_m3 * freighter.filled_pct / 100
    cargo_t = cargo_m3 * freighter.cargo_kg_m3 / 1000
    landing_t = freighter.empty_t + cargo_t
    take_off_t = landing_t * take_off_over_landing(freighter, distance_km / legs)
    fuel_t = legs * (take_off_t - landing_t)
    co2_t = fuel_t * freighter.carbon_factor
    hours = distance_km / freighter.speed_km_h + legs * freighter.turnaround_hours
    return Haul(
        distance_km=distance_km,
        cargo_m3=cargo_m3,
        cargo_t=cargo_t,
        days=hours / HOURS_PER_DAY + freighter.waiting_days,
        fuel_t=fuel_t,
        co2_t=co2_t,
        fuel_cost=fuel_t * freighter.fuel_usd_per_t * market.per_usd + co2_t * market.carbon_price_per_t,
        time_cost=hours * freighter.hourly_usd * market.per_usd,
        fees=legs * freighter.fees_usd * market.per_usd,
        load_of_limit=take_off_t / freighter.most_take_off_t,
    )


def passage(case: AirAndSea, ship: ContainerShip, speed_km_h: Values, market: Market) -> Haul:
    """Off the open sea only the auxiliaries run."""
    load = _engine_load(case, speed_km_h / ship.design_speed_km_h)
    sea_hours = case.sea_km / speed_km_h
    days = sea_hours / HOURS_PER_DAY + ship.port_days
    energy_kwh = load * ship.mcr_kw * sea_hours + auxiliary_power_kw(ship.mcr_kw) * days * HOURS_PER_DAY
    fuel_t = energy_kwh * case.sfc_g_kwh / 1e6
    co2_t = fuel_t * case.carbon_factor
    loaded_teu = ship.teu * case.loaded_pct / 100
    cargo_m3 = loaded_teu * case.teu_m3
    return Haul(
        distance_km=case.sea_km,
        cargo_m3=cargo_m3,
        cargo_t=cargo_m3 * case.cargo_kg_m3 / 1000,
        days=days,
        fuel_t=fuel_t,
        co2_t=co2_t,
        fuel_cost=fuel_t * market.fuel_price_per_t + co2_t * market.carbon_price_per_t,
        time_cost=days * ship.daily_usd * market.per_usd,
        fees=loaded_teu * case.handling_usd_per_teu * market.per_usd,
        load_of_limit=load,
    )


def _engine_load(case: AirAndSea, speed_of_design: Values) -> Values:
    share = lindstad.slowed_power_share(speed_of_design, case.wave_margin_pct / 100, case.efficiency_at_rest)
    return case.design_load_pct / 100 * share


@dataclass(frozen=True, kw_only=True, eq=False)
class Outcome:
    """A year of one scenario. The air comes first in `hauls` and in the arrays, then the services."""

    policy: Policy
    hauls: tuple[Haul, ...]
    air_lead_days: float
    share_pct: Array
    work_billion_m3km: Array
    co2_mt: Array
    cost_billion: Array


@dataclass(frozen=True, eq=False)
class Comparison:
    study: Study
    air: Haul
    outcomes: tuple[Outcome, ...]

    @property
    def case(self) -> AirAndSea:
        return self.study.air_and_sea

    @property
    def step(self) -> tuple[Outcome, Outcome]:
        """The policy that the outlook replaces, and the one that it applies."""
        return self.outcomes[self.case.improves_on], self.outcomes[self.case.chosen]

    @property
    def cautions(self) -> tuple[Caution, ...]:
        return tuple(_cautions(self))


class Factors(NamedTuple):
    co2: float
    cost: float


def compare_modes(study: Study) -> Comparison:
    case, market = study.air_and_sea, study.market
    air = flight(case.freighter, case.air_km, market)
    outcomes: list[Outcome] = []
    for policy in case.policies:
        ships = [passage(case, case.ship(service.ship), service.speed_km_h, market) for service in policy.services]
        lead_days = _urgent_days(case, policy, ships) - float(air.days)
        air_pct = outcomes[0].share_pct[0] if case.fixed_air_share and outcomes else air_share_pct(case, lead_days)
        outcomes.append(outcome_of(case, policy, (air, *ships), air_pct, lead_days))
    return Comparison(study, air, tuple(outcomes))


def container_factors(study: Study) -> Factors:
    """CO2 and cost of the chosen policy over those of the one it replaces: air and sea, at equal freight work."""
    return step_factors(compare_modes(study))


def step_factors(comparison: Comparison) -> Factors:
    before, after = comparison.step
    cost = before.cost_billion.sum()
    return Factors(
        float(after.co2_mt.sum() / before.co2_mt.sum()), float(after.cost_billion.sum() / cost) if cost else 1.0
    )


def present_work_billion_m3km(case: AirAndSea) -> tuple[float, float]:
    """By air and by sea, from the statistics in tonne-km."""
    air = 1000 * case.air_work_billion_tkm / case.freighter.cargo_kg_m3
    return air, 1000 * case.sea_work_billion_tkm / case.cargo_kg_m3 / case.sea_detour


def present_air_share_pct(case: AirAndSea) -> float:
    air, sea = present_work_billion_m3km(case)
    return 100 * air / (air + sea) if case.air_share_pct is None else case.air_share_pct


def air_share_pct(case: AirAndSea, lead_days: float) -> float:
    """A straight line through the present share."""
    shift_pct = case.shift_pct_per_week * (lead_days - case.air_lead_days) / _DAYS_PER_WEEK
    return min(max(present_air_share_pct(case) + shift_pct, 0.0), 100.0)


def outcome_of(case: AirAndSea, policy: Policy, hauls: Sequence[Haul], air_pct: float, lead_days: float) -> Outcome:
    share_pct = np.array([air_pct, *_sea_shares_pct(policy, air_pct)])
    work = sum(present_work_billion_m3km(case)) * share_pct / 100
    billion_m3 = work / case.air_km
    return Outcome(
        policy=policy,
        hauls=tuple(hauls),
        air_lead_days=lead_days,
        share_pct=share_pct,
        work_billion_m3km=work,
        co2_mt=billion_m3 * np.array([haul.co2_kg_per_m3 for haul in hauls]),
        cost_billion=billion_m3 * np.array([haul.cost_per_m3 for haul in hauls]),
    )


def _sea_shares_pct(policy: Policy, air_pct: float) -> Array:
    """Services without a share divide the rest. If none is left, the typed shares shrink alike."""
    typed = np.array([service.share_pct or 0.0 for service in policy.services])
    takes_rest = np.array([service.share_pct is None for service in policy.services])
    sea_pct, typed_pct = 100 - air_pct, float(typed.sum())
    if typed_pct > sea_pct:
        return typed * sea_pct / typed_pct
    return np.where(takes_rest, (sea_pct - typed_pct) / takes_rest.sum(), typed)


def _urgent_days(case: AirAndSea, policy: Policy, ships: Sequence[Haul]) -> float:
    """The mean time of the urgent cargo, which fills the quickest services first. A token one holds little of it."""
    days = np.array([ship.days for ship in ships])
    order = np.argsort(days)
    offered = _sea_shares_pct(policy, present_air_share_pct(case))[order]
    taken = np.diff(np.minimum(np.cumsum(offered), offered.sum() * case.urgent_pct / 100), prepend=0)
    return float(np.average(days[order], weights=taken) if taken.any() else days.min())


def _cautions(comparison: Comparison) -> Iterator[Caution]:
    case, air = comparison.case, comparison.air
    if air.load_of_limit > 1:
        yield Caution(
            Code.FREIGHTER_OVERLOADED,
            f"The freighter can lift {most_cargo_t(case.freighter, case.air_km):,.0f} t over this distance, not "
            f"{air.cargo_t:,.0f} t.",
            ("air_and_sea", "freighter", "stops"),
            serious=True,
            advice="Add a fuel stop or load less.",
        )
    for index, outcome in enumerate(comparison.outcomes):
        rows = zip(outcome.policy.services, outcome.hauls[1:], outcome.share_pct[1:], strict=True)
        for place, (service, haul, share_pct) in enumerate(rows):
            path, name = ("air_and_sea", "policies", index, "services", place), outcome.policy.name
            if haul.load_of_limit > 1 + 1e-9 and share_pct:
                yield Caution(
                    Code.SERVICE_BEYOND_ENGINE,
                    f'In "{name}", "{service.label}" needs {100 * haul.load_of_limit:,.0f} % of her engine; '
                    "she is worked out as if she had it.",
                    (*path, "speed_km_h"),
                )
            if service.share_pct and share_pct < service.share_pct - 1e-9:
                yield Caution(
                    Code.SHARES_SQUEEZED,
                    f'In "{name}", the air takes {outcome.share_pct[0]:.1f} % and the shares pass 100 %: '
                    f'"{service.label}" gets {share_pct:.1f} %, not {service.share_pct:g} %.',
                    (*path, "share_pct"),
                )
