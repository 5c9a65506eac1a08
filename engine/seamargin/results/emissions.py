"""Each design's exhaust, and what the EU's rules cost it by year. These stand beside the trip's cost, not in it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from seamargin.inputs.assumptions import LAST_EU_YEAR, GasEngine
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.study import Study
from seamargin.results.evaluate import round_trip_of
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules import eu
from seamargin.rules.exhaust import unverified_sources
from seamargin.units import mapped
from seamargin.voyage.engines import machinery_of
from seamargin.voyage.exhaust import Emitter, Exhaust
from seamargin.voyage.priorities import Plan, Planner, Priority
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.stretches import stretches
from seamargin.voyage.trip import Trip


@dataclass(frozen=True, kw_only=True)
class EuYear:
    """Of a whole year on the route, in the study's currency. NaN where the fuel has no factor."""

    year: int
    allowances_t: float
    ets_cost: float
    limit_g_mj: float
    balance_t: float
    fueleu_penalty: float

    @property
    def cost(self) -> float:
        return self.ets_cost + self.fueleu_penalty


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignEmissions:
    trip: Trip
    late: bool
    """Even full power misses the fixed arrival."""
    exhaust: Exhaust
    """Of one round trip."""
    fuels: tuple[Fuel, ...]
    unverified: tuple[str, ...]
    eu_applies: bool
    """The ETS."""
    fueleu_applies: bool
    in_scope_pct: float
    """Of the fuel's mass."""
    intensity_g_mj: float
    years: tuple[EuYear, ...]


@dataclass(frozen=True, eq=False)
class Emissions:
    result: StudyResult
    priority: Priority
    of: dict[DesignResult, DesignEmissions]
    """The designs that can sail the round trip."""


def emissions(result: StudyResult, priority: Priority = Priority.COST) -> Emissions:
    round_trip = round_trip_of(result.study)
    plan = Planner(round_trip).plan(priority)
    sailing = [design for design in result.designs if design.sails]
    return Emissions(result, priority, {each: _of_design(result.study, round_trip, plan, each) for each in sailing})


def _of_design(study: Study, round_trip: RoundTrip, plan: Plan, design: DesignResult) -> DesignEmissions:
    row, machinery = design.position, machinery_of(design.vessel, round_trip.ships)
    trip, parts = mapped(plan.trip, lambda values: values[row, 0, 0]), list(stretches(round_trip, plan, row))
    emitter = Emitter(machinery, design.particulars["engine_rpm"], study.voyage.emissions)
    gross_tonnage = design.particulars["gross_tonnage"]
    applies, fueleu_applies = eu.applies(gross_tonnage), eu.fueleu_applies(gross_tonnage)
    yearly_t: dict[tuple[Fuel, GasEngine | None], float] = defaultdict(float)
    for part in parts:
        times_in_scope = applies * eu.share_in_scope(part.leg.eu_calls) * float(trip.trips_per_year)
        for gas_engine, burnt_t in emitter.burners(part):
            for fuel, share in part.mass_shares.items():
                yearly_t[fuel, gas_engine] += times_in_scope * share * burnt_t
    use = eu.total_use(eu.fuel_use({fuel: tonnes}, gas_engine) for (fuel, gas_engine), tonnes in yearly_t.items())
    fuels = tuple(dict.fromkeys(fuel for fuel, _ in yearly_t))
    return DesignEmissions(
        trip=trip,
        late=bool(plan.late_h[:, row].any()),
        exhaust=emitter.exhaust(parts),
        fuels=fuels,
        unverified=emitter.unverified_on_gas if Fuel.LNG in fuels else unverified_sources((), usual_generators=False),
        eu_applies=applies,
        fueleu_applies=fueleu_applies,
        in_scope_pct=100 * sum(yearly_t.values()) / float(trip.per_year(trip.fuel_t)),
        intensity_g_mj=use.intensity_g_mj,
        years=tuple(_years(study, use, fueleu_applies)),
    )


def _years(study: Study, use: eu.FuelUse, fueleu_applies: bool) -> Iterator[EuYear]:
    fueleu_use = use if fueleu_applies else eu.total_use(())
    terms, market, in_deficit = study.voyage.emissions, study.market, 0
    for year in range(terms.first_year, LAST_EU_YEAR + 1):
        allowances_t, balance_g = eu.allowances_t(use, year), eu.balance_g(fueleu_use, year)
        in_deficit = in_deficit + 1 if balance_g < 0 else 0
        penalty_eur = eu.penalty_eur(fueleu_use, year, in_deficit if terms.rising_penalty else 1)
        yield EuYear(
            year=year,
            allowances_t=allowances_t,
            ets_cost=allowances_t * market.eu_allowance_per_t,
            limit_g_mj=eu.limit_g_mj(year),
            balance_t=balance_g / 1e6,
            fueleu_penalty=market.per_euro * penalty_eur,
        )
