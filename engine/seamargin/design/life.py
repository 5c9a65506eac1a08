"""The ships year by year from delivery, under each year's control areas, rules and prices."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seamargin.inputs.market import Market
from seamargin.inputs.record import number_field
from seamargin.inputs.study import Study
from seamargin.results.result import StudyResult
from seamargin.units import Array
from seamargin.voyage.course import Course, course_of
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import Sailing
from seamargin.voyage.ship_cost import discount_rate_pct
from seamargin.voyage.speeds import best_speeds_kn
from seamargin.voyage.trip import Trip

_CARBON_PRICES = ("carbon_price_per_t", "eu_allowance_per_t", "uk_allowance_per_t")


@dataclass(frozen=True, kw_only=True, eq=False)
class Life:
    result: StudyResult
    speed: str
    years: Array
    trip: Trip
    """(design, year)."""
    worth: Array
    """Today, of a unit that is paid at the end of each year; a last year that is not whole counts by its part."""

    def present(self, cost: Array) -> Array:
        """For the transport work that the base design does in her first year, by as many ships as that takes."""
        base_tnm = self.trip.per_year(self.trip.work_tnm)[self.result.base.position, 0]
        return base_tnm * self.trip.per_tonne_mile(cost) @ self.worth

    @property
    def present_cost(self) -> Array:
        return self.present(self.trip.cost)

    @property
    def net_present_value(self) -> Array:
        """Against the base design."""
        return self.present_cost[self.result.base.position] - self.present_cost


def first_year(study: Study) -> int:
    return study.route.year or study.voyage.emissions.first_year


def life(result: StudyResult, speed: str = "cost") -> Life:
    """`speed` is "design", or "cost" for the speed of least cost in each year."""
    study, life_years = result.study, result.study.market.ship_life_years
    ages, trips = np.arange(math.ceil(life_years)), list(_trips(result, speed))
    by_year = {name: np.concatenate([vars(trip)[name] for trip in trips], axis=-1)[:, 0] for name in vars(trips[0])}
    worth = np.minimum(life_years - ages, 1) / (1 + discount_rate_pct(study) / 100) ** (ages + 1)
    return Life(
        result=result, speed=speed, years=first_year(study) + ages.astype(float), trip=Trip(**by_year), worth=worth
    )


def _trips(result: StudyResult, speed: str) -> Iterator[Trip]:
    study, ships, market = result.study, result.sailing().ships, result.study.market
    sailings: dict[Course, Sailing] = {}
    in_deficit, last_year = np.zeros_like(ships.mcr_kw), number_field(type(study.route), "year").high
    for age in range(math.ceil(market.ship_life_years)):
        route = study.route.replace(year=study.route.year and min(study.route.year + age, last_year))
        rise = (1 + market.allowance_rise_pct / 100) ** age
        prices = {name: min(rise * getattr(market, name), number_field(Market, name).high) for name in _CARBON_PRICES}
        then = study.replace(route=route, market=market.replace(**prices))
        if (course := course_of(route)) not in sailings:
            sailings[course] = Sailing(ships, then)
        round_trip = RoundTrip(sailings[course], then, 1 + in_deficit * study.voyage.emissions.rising_penalty)
        round_trip.make_fuel_dearer((1 + market.fuel_rise_pct / 100) ** age)
        trip = round_trip.at(best_speeds_kn(round_trip)[speed])
        in_deficit = np.where(trip.fueleu_cost > 0, in_deficit + 1, 0)
        yield trip
