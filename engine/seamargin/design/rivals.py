"""Each design as an investment against the base design, for the same transport work, over a range of fuel prices.

The daily rate pays for both capital and running. Its capital part is taken out here, since the price stands for it.
"""

import math
from dataclasses import dataclass, replace
from operator import itemgetter

import numpy as np

from seamargin.hydro.numerics import lowest_point
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.requirements import ServiceSpeed
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.result import DesignResult, StudyResult
from seamargin.results.sensitivity import with_supposed_prices
from seamargin.units import Array, Values, mapped
from seamargin.voyage.abatement import abatement_cost_per_t, ships_needed
from seamargin.voyage.bunkers import fuel_price_per_t, price_field, price_fields
from seamargin.voyage.burning import service_fuel
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import Sailing
from seamargin.voyage.ship_cost import annuity, capital_share, discount_rate_pct, series_factor, yearly_share
from seamargin.voyage.speeds import highest_speed_kn
from seamargin.voyage.trip import Trip

HIGHEST_FUEL_USD_PER_T = 3000
_PRICE_STEPS = 150
_ROUNDING = 1e-9  # of the base's cost: smaller differences are none


def present_value(outlay: float, yearly_saving: float, rate_pct: float, years: Values) -> Array:
    """Of the outlay and the savings up to each of `years`."""
    rate, years = rate_pct / 100, np.asarray(years, dtype=float)
    return yearly_saving * ((1 - (1 + rate) ** -years) / rate if rate > 1e-9 else years) - outlay


def crossing_years(outlay: float, yearly_saving: float, rate_pct: float) -> float:
    """When the present value changes sign; infinite if it never does."""
    if math.isnan(outlay):
        return math.nan
    if outlay * yearly_saving <= 0:
        return math.inf
    rate, simple_years = rate_pct / 100, outlay / yearly_saving
    if rate <= 1e-9:
        return simple_years
    return -math.log1p(-rate * simple_years) / math.log1p(rate) if rate * simple_years < 1 else math.inf


def base_fuel(study: Study) -> Fuel:
    return service_fuel(study.designs[study.base_index], study.market)


def base_fuel_price(study: Study) -> float:
    return fuel_price_per_t(base_fuel(study), study.market)


def with_fuel_price(study: Study, price: float) -> Study:
    """The base design's fuel at this price. If that is an oil, the other oil keeps its ratio to it."""
    fuel, market, today = base_fuel(study), study.market, base_fuel_price(study)
    oils = price_fields(oils_only=True) if fuel.is_oil and today > 0 else []
    in_ratio = {name: getattr(market, name) * price / today for name in oils}
    return with_supposed_prices(study, in_ratio | {price_field(fuel): price})


def trips_at_prices(sailing: Sailing, study: Study, prices: Array) -> Trip:
    """(design, 1, price). At a given speed every cost is linear in the price, so two markets give them all."""
    step = base_fuel_price(study) or 1.0
    free, priced = (RoundTrip(sailing, with_fuel_price(study, price)) for price in (0.0, step))
    share, needs = prices / step, study.requirements
    if needs.common_speed_kn is None and needs.speed is ServiceSpeed.COST:
        cost = free.curve.cost + share[:, None] * (priced.curve.cost - free.curve.cost)
        speeds_kn = np.broadcast_to(sailing.speeds_kn, cost.shape)
        speed_kn = lowest_point(speeds_kn, cost, study.route.lowest_speed_kn, highest_speed_kn(sailing)).swapaxes(1, 2)
    else:
        design_kn = sailing.ships.designs.typed("speed_kn")
        speed_kn = np.full_like(design_kn, needs.common_speed_kn or design_kn) + np.zeros(len(prices))
    passage = free.passage(sailing.effort(speed_kn))
    low, high = free.account(passage), priced.account(passage)
    return replace(
        low,
        fuel_cost=low.fuel_cost + share * (high.fuel_cost - low.fuel_cost),
        cargo_cost=low.cargo_cost + share * (high.cargo_cost - low.cargo_cost),
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Rival:
    """Money is in whole units of the currency, for as many ships as do the base's work."""

    design: DesignResult
    trip: Trip
    doubtful: bool
    """Its speed lies beyond the engine or a method's range."""
    ships: float
    price: float
    """Of one ship, as the mean of the series."""
    price_from_rate: bool
    rate_below_capital: bool
    """The typed daily rate does not cover the capital of the typed price, so none of it counts as running cost."""
    unpriced: tuple[str, ...]
    """Fittings without a price that only one of the two has. All that needs the price is then unknown."""
    extra_price: float
    fuel_saving: float
    """A year, with the carbon price."""
    yearly_saving: float
    """In all running costs; before capital."""
    net_saving: float
    """A year, after the annuity of the extra price."""
    payback_years: float
    discounted_payback_years: float
    """For a rival that is cheaper to build and dearer to run, both give the time until its lead is gone."""
    net_present_value: float
    co2_saved_t: float
    abatement_cost_per_t: float
    net_savings: Array
    """At each of `Rivals.fuel_prices`."""
    break_even_prices: tuple[float, ...]
    """Rising. There can be several, since the speeds follow the price."""
    wins_at_lowest_price: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class Rivals:
    result: StudyResult
    discount_rate_pct: float
    fuel_price: float
    fuel_prices: Array
    base: Rival | None
    """Against itself. None if it cannot sail the round trip; there are no rivals then."""
    others: tuple[Rival, ...]
    """The designs that are shown and can sail."""


def ship_price(design: DesignResult, study: Study) -> float:
    """A daily rate that is typed without a price counts as the price that it pays for."""
    market, vessel = study.market, design.vessel
    if vessel.daily_rate is None or vessel.building_price_m is not None:
        return 1e6 * (design.particulars["building_price_m"] + vessel.extra_price_m) * series_factor(market)
    share = yearly_share(market)
    by_price = max(vessel.daily_rate - market.fixed_cost_per_day, 0) * study.route.days_per_year
    return (by_price / share if share > 0 else 0.0) + 1e6 * vessel.extra_price_m * series_factor(market)


def unpriced_differences(design: Vessel, base: Vessel) -> tuple[str, ...]:
    own, bases = design.unpriced, base.unpriced
    return tuple(dict.fromkeys(each.label for each in (*own, *bases) if (each in own) != (each in bases)))


def is_doubtful(result: StudyResult, design: DesignResult, speed_kn: float) -> bool:
    return bool(np.interp(speed_kn, design.curve.speed_kn, result.trip_doubtful(design), right=1) > 0.5)


def rivals(result: StudyResult) -> Rivals:
    study, today = result.study, base_fuel_price(result.study)
    highest = max(HIGHEST_FUEL_USD_PER_T * study.market.per_usd, 3 * today)
    # Closer at low prices, where the best speed changes fastest.
    prices = np.unique([*highest * np.linspace(0, 1, _PRICE_STEPS + 1) ** 2, today])
    contest = _Contest(result, prices, int(np.searchsorted(prices, today)))
    others = (design for design in result.sailing_designs if design is not result.base)
    return Rivals(
        result=result,
        discount_rate_pct=contest.rate_pct,
        fuel_price=today,
        fuel_prices=prices,
        base=contest.rival(result.base) if result.base.sails else None,
        others=tuple(map(contest.rival, others)) if result.base.sails else (),
    )


class _Contest:
    def __init__(self, result: StudyResult, prices: Array, today: int) -> None:
        self.result, self.study, self.prices, self.today = result, result.study, prices, today
        self.rate_pct = discount_rate_pct(self.study)
        self.trips = trips_at_prices(result.sailing(), self.study, prices)

    def rival(self, design: DesignResult) -> Rival:
        study, base, now = self.study, self.result.base, self.today
        trip, base_trip = self._trip(design), self._trip(base)
        ships, price, life_years = (
            ships_needed(trip, base_trip),
            ship_price(design, study),
            study.market.ship_life_years,
        )

        def saved(own: Array, of_base: Array) -> Array:
            return _difference(base_trip.per_year(of_base), ships * trip.per_year(own))

        extra_prices = _difference(ships * price, np.array(ship_price(base, study)))
        savings = saved(self._running_cost(design), self._running_cost(base))
        if unpriced := unpriced_differences(design.vessel, base.vessel):
            extra_prices = np.full_like(extra_prices, np.nan)
        net_savings = savings - extra_prices * annuity(self.rate_pct, life_years)
        extra_price, saving = float(extra_prices[now]), float(savings[now])
        co2_saved_t = saved(trip.co2_t, base_trip.co2_t)[now]
        return Rival(
            design=design,
            trip=mapped(trip, itemgetter(now)),
            doubtful=is_doubtful(self.result, design, trip.speed_kn[now]),
            ships=float(ships[now]),
            price=price,
            price_from_rate=design.vessel.daily_rate is not None and design.vessel.building_price_m is None,
            rate_below_capital=bool(
                capital_share(study) * price > trip.per_year(trip.ship_cost)[now] * (1 + _ROUNDING)
            ),
            unpriced=unpriced,
            extra_price=extra_price,
            fuel_saving=float(saved(trip.burning_cost, base_trip.burning_cost)[now]),
            yearly_saving=saving,
            net_saving=float(net_savings[now]),
            payback_years=crossing_years(extra_price, saving, 0),
            discounted_payback_years=crossing_years(extra_price, saving, self.rate_pct),
            net_present_value=float(present_value(extra_price, saving, self.rate_pct, life_years)),
            co2_saved_t=float(co2_saved_t),
            abatement_cost_per_t=float(abatement_cost_per_t(0.0, 0.0, net_savings[now], co2_saved_t)),
            net_savings=net_savings,
            break_even_prices=_break_evens(self.prices, net_savings),
            wins_at_lowest_price=bool(np.any(net_savings[net_savings != 0][:1] > 0)),
        )

    def _trip(self, design: DesignResult) -> Trip:
        return mapped(self.trips, itemgetter((design.position, 0)))

    def _running_cost(self, design: DesignResult) -> Array:
        """Of a round trip: all but the capital."""
        trip = self._trip(design)
        capital = capital_share(self.study) * ship_price(design, self.study) / trip.trips_per_year
        return trip.cost - np.minimum(capital, trip.ship_cost)


def _difference(first: Array, second: Array) -> Array:
    return np.where(np.abs(first - second) > _ROUNDING * np.abs(first), first - second, 0.0)


def _break_evens(prices: Array, net_savings: Array) -> tuple[float, ...]:
    prices, net_savings = prices[net_savings != 0], net_savings[net_savings != 0]
    before = np.flatnonzero(net_savings[:-1] * net_savings[1:] < 0)
    slopes = np.diff(net_savings)[before] / np.diff(prices)[before]
    return tuple((prices[before] - net_savings[before] / slopes).tolist())
