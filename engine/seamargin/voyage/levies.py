"""What the rules of the route's year charge for the fuel: EU ETS, FuelEU, UK ETS and the IMO's draft."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from seamargin.hydro.rotors import eedi_credit_kw
from seamargin.hydro.ships import Ships
from seamargin.inputs.assumptions import GasEngine
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Oil
from seamargin.inputs.study import Study
from seamargin.rules import eu
from seamargin.rules.fuels import Grade
from seamargin.rules.net_zero import remedial_cost_usd
from seamargin.units import KNOT_M_S, Array, Values
from seamargin.voyage.course import course_of
from seamargin.voyage.engines import machinery_of, running_rpm
from seamargin.voyage.exhaust import Emitter
from seamargin.voyage.sailing import Sailing


class Charges(NamedTuple):
    ets_cost: Values = 0.0
    fueleu_cost: Values = 0.0
    uk_ets_cost: Values = 0.0
    net_zero_cost: Values = 0.0


class _Counted(NamedTuple):
    """Of some fuel, as far as each rule covers it."""

    eu_allowances_t: Values
    uk_allowances_t: Values
    eu_well_to_wake_t: Values
    eu_mj: Values
    eu_rewarded_mj: Values
    well_to_wake_t: Values
    energy_mj: Values


def counted_rules(study: Study) -> dict[str, bool]:
    """Whether each is switched on, and covers some of the route."""
    market, dated, calls = study.market, study.route.year is not None, course_of(study.route).calls
    in_eu, in_uk = any(call.eu_share for call in calls), any(call.uk_share for call in calls)
    return {
        "ets": dated and in_eu and market.count_ets,
        "fueleu": dated and in_eu and market.count_fueleu,
        "uk_ets": dated and in_uk and market.count_uk_ets,
        "net_zero": dated and market.count_net_zero,
    }


def wind_factors(ships: Ships) -> Array:
    """FuelEU's reward for rotors, by their credit in the EEDI at the design speed."""
    factors = np.ones_like(ships.mcr_kw)
    for position, vessel in enumerate(ships.designs.vessels):
        if vessel.rotors:
            wind_kw = eedi_credit_kw(vessel.rotors, KNOT_M_S * ships.designs.typed("speed_kn"))
            own = np.vectorize(eu.wind_factor)(wind_kw / machinery_of(vessel, ships).powers().shaft_kw)
            factors = np.where(ships.designs.only(position), own, factors)
    return factors


class Levies:
    """Tables are (figure of `_Counted`, burner, part of the route, design, 1, 1), for a tonne that is burnt."""

    def __init__(self, sailing: Sailing, study: Study, years_in_deficit: Values = 1.0) -> None:
        assert study.route.year is not None
        self._sailing, self._study, self._year, self._in_deficit = sailing, study, study.route.year, years_in_deficit
        ships, course = sailing.ships, sailing.course
        self._wind_factor, rpm = wind_factors(ships), running_rpm(ships).ravel()
        emitters = (
            Emitter(machinery_of(vessel, ships), rpm[place], study.voyage.emissions)
            for place, vessel in enumerate(ships.designs.vessels)
        )
        self._engines = [(each.gas_engine(main=True), each.gas_engine(main=False), None) for each in emitters]
        self.unpriced: set[tuple[int, str]] = set()
        """The designs' fuels that the rules' tables have no factors for. Their CO2 alone is counted."""
        self._by_oil: dict[Oil, Array] = {}
        ways = [course.ways[reach.leg] for reach in course.reaches]
        self.at_sea = self._table(
            [section.oil for section in sailing.sections],
            [eu.share_in_scope(way.eu_calls) for way in ways],
            [eu.uk_share_in_scope(way.uk_calls) for way in ways],
        )
        oils, _, eu_shares, uk_shares = zip(*course.calls, strict=True)
        self.in_port = self._table(oils, eu_shares, uk_shares)

    def charges(self, counted: Array) -> Charges:
        """Of a whole round trip's figures, since FuelEU and the draft judge its mean intensity."""
        of, market, tonnage = _Counted(*counted), self._study.market, self._sailing.ships.gross_tonnage
        intensity_g_mj = self._wind_factor * 1e6 * of.eu_well_to_wake_t / np.maximum(of.eu_rewarded_mj, 1e-9)
        penalty_eur = eu.penalty_at_eur(intensity_g_mj, of.eu_mj, self._year, self._in_deficit)
        remedial_usd = remedial_cost_usd(of.well_to_wake_t, of.energy_mj, self._year)
        return Charges(
            market.count_ets * eu.applies(tonnage) * market.eu_allowance_per_t * of.eu_allowances_t,
            market.count_fueleu * eu.fueleu_applies(tonnage) * market.per_euro * penalty_eur,
            market.count_uk_ets * eu.applies(tonnage) * market.uk_allowance_per_t * of.uk_allowances_t,
            market.count_net_zero * eu.fueleu_applies(tonnage) * market.per_usd * remedial_usd,
        )

    def marginal_prices(self, counted: Array) -> Array:
        """What a little more of each figure adds to the charges of this round trip."""
        steps = 1e-6 * np.maximum(np.abs(counted), 1)
        nudged = counted[:, None] + np.eye(len(counted)).reshape(len(counted), -1, 1, 1, 1) * steps
        return np.asarray((sum(self.charges(nudged)) - sum(self.charges(counted))) / steps)

    def _table(self, oils: Sequence[Oil | None], eu_shares: Sequence[float], uk_shares: Sequence[float]) -> Array:
        per_t = np.stack([self._of_oil(oil or self._study.market.oil) for oil in oils], axis=2)
        whole = np.ones(len(oils))
        scope = np.array([eu_shares, uk_shares, eu_shares, eu_shares, eu_shares, whole, whole])
        return per_t * scope[:, None, :, None, None, None]

    def _of_oil(self, oil: Oil) -> Array:
        if oil not in self._by_oil:
            burning = self._sailing.burning
            self._by_oil[oil] = values = np.zeros((len(_Counted._fields), 3, *burning.sea_aux_kw.shape))
            for place, (diets, engines) in enumerate(zip(burning.diets, self._engines, strict=True)):
                rows = slice(place, place + 1 if len(burning.diets) > 1 else None)
                for burner, (diet, engine) in enumerate(zip(diets, engines, strict=True)):
                    grades_t = diet.grades_t(Fuel.DIESEL, oil)
                    for grade, mass_t in grades_t.items():
                        per_t = _per_t(grade, engine, self._year, self._study.route.months)
                        values[:, burner, rows] += per_t * (mass_t / sum(grades_t.values()))
                        if "fueleu" not in grade.fuel.row:
                            self.unpriced.add((place, grade.label))
        return self._by_oil[oil]


@lru_cache(maxsize=256)
def _per_t(grade: Grade, engine: GasEngine | None, year: int, months: tuple[int, ...]) -> Array:
    use = eu.FuelUse(*np.nan_to_num(eu.fuel_use({grade: 1.0}, engine)))
    counted = _Counted(
        eu.allowances_t(use, year),
        eu.uk_allowances_t(use, year, months),
        use.well_to_wake_t * (use.energy_mj > 0),
        use.energy_mj,
        use.rewarded_mj(year),
        use.well_to_wake_t * (use.energy_mj > 0),
        use.energy_mj,
    )
    return np.reshape(np.array(counted), (-1, 1, 1, 1))
