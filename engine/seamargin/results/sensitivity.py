"""The round trip in other markets and seas: curves against speed, and elasticities."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Market
from seamargin.inputs.route import SeaShare, Section
from seamargin.inputs.route_edits import with_seas_everywhere
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.results.evaluate import evaluate, reevaluate
from seamargin.results.result import DesignResult, StudyResult
from seamargin.results.voyage import Voyage
from seamargin.rules.fuels import carbon_factor
from seamargin.units import Array, Mask, Values
from seamargin.voyage.bunkers import fuel_price_per_t, price_fields
from seamargin.voyage.course import course_of
from seamargin.voyage.income import income
from seamargin.voyage.priorities import Planner, Priority
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import sailing_of
from seamargin.voyage.trip import Trip

PRICE_FACTORS = (0.5, 1.0, 1.5, 2.0)
ELASTIC_PRIORITIES = (Priority.COST, Priority.PROFIT_PER_DAY)
USUAL_RISE_PCT = 50.0
"""From 600 to 900 USD/t, as in Lindstad and Eskeland (2015)."""
RESPONSES: Mapping[str, Callable[[Trip], Array]] = {
    "speed": lambda trip: trip.mean_speed_kn,
    "fuel": lambda trip: trip.fuel_t,
    "co2": lambda trip: trip.co2_t,
    "cost": lambda trip: trip.cost,
    "ships": lambda trip: trip.days,
}
"""Each for the same transport work, since a trip's cargo does not depend on its speed."""


def with_fuel_prices(study: Study, factor: float) -> Study:
    """Every fuel's price times the factor. A cargo value that is tied to the oil price follows."""
    prices = {name: getattr(study.market, name) for name in price_fields()}
    return with_supposed_prices(study, {key: price and factor * price for key, price in prices.items()})


def with_supposed_prices(study: Study, prices: Mapping[str, float | None]) -> Study:
    """Unchecked, since a supposed price may lie past the highest that can be typed."""
    return study.replace(market=study.market.model_copy(update=prices))


def oil_price_per_t(market: Market) -> float:
    return fuel_price_per_t(Fuel(market.oil.value), market)


@dataclass(frozen=True, kw_only=True, eq=False)
class Case:
    """One design in one market or sea, at one ordered speed on all legs."""

    name: str
    design: DesignResult
    doubtful: Mask
    income: float
    as_studied: bool


def price_cases(result: StudyResult, design: DesignResult) -> Iterator[Case]:
    study, earlier = _alone(result.study, design), None
    sailing = sailing_of(study)
    for factor in PRICE_FACTORS if oil_price_per_t(study.market) else (1.0,):
        priced = with_fuel_prices(study, factor)
        earlier = reevaluate(priced, earlier)
        name = f"Oil at {oil_price_per_t(priced.market):,.0f} {study.market.currency}/t"
        yield _case(name, earlier, RoundTrip(sailing, priced), as_studied=factor == 1)


def sea_cases(result: StudyResult, design: DesignResult) -> Iterator[Case]:
    """The route's own seas, then each sea on the whole route. The income stays that of the route's own."""
    study = _alone(result.study, design)
    market = RoundTrip(sailing_of(study), study)
    yield _case("Route's seas", evaluate(study), market, as_studied=True)
    if any(reach.section.seas or reach.ocean for reach in course_of(study.route).reaches):
        yield _case("Calm water", evaluate(_all_in(study, None)), market, as_studied=False)
    for sea in study.seas:
        yield _case(sea.name, evaluate(_all_in(study, sea)), market, as_studied=False)


def _case(name: str, result: StudyResult, paid_as: RoundTrip, *, as_studied: bool) -> Case:
    design, paid = result.designs[-1], income(paid_as)[-1].item()
    return Case(name=name, design=design, doubtful=result.trip_doubtful(design), income=paid, as_studied=as_studied)


def _alone(study: Study, design: DesignResult) -> Study:
    """With this design last, after the reference ship that the papers' methods scale from."""
    positions = dict.fromkeys((study.reference_index, design.position))
    return study.replace(designs=tuple(study.designs[each] for each in positions), base_design=None, fleet=None)


def _all_in(study: Study, sea: SeaState | None) -> Study:
    shares = (SeaShare(sea=sea.name, share_pct=100),) if sea else ()
    study = study.replace(route=study.route.replace(months=()))
    return with_seas_everywhere(study, Section(distance_nm=1, seas=shares)).replace(seas=(sea,) if sea else ())


def elasticity(before: Values, after: Values, price_rise: Values) -> Array:
    """The relative change of a quantity over that of the price. NaN if either starts from nothing."""
    change = np.divide(after, np.where(before, before, np.nan)) - 1
    return np.asarray(change / np.where(price_rise, price_rise, np.nan))


@dataclass(frozen=True, kw_only=True, eq=False)
class Response:
    """To one rise in price, by design."""

    speed_kn: Array
    elasticities: Mapping[str, Array]


@dataclass(frozen=True, kw_only=True, eq=False)
class Elasticities:
    priority: Priority
    rise_pct: float
    fee_per_t: float
    """On CO2, beside the study's own. It adds as much to a tonne of the market's oil as the rise does."""
    speed_kn: Array
    fuel_price: Response
    carbon_fee: Response


def elasticities(voyage: Voyage, priority: Priority = Priority.COST, rise_pct: float = USUAL_RISE_PCT) -> Elasticities:
    """The speeds are chosen anew. A fee counts as the rise in the price of fuel that it amounts to for each design."""
    study, market, before = voyage.study, voyage.study.market, voyage.plans[priority].trip

    def response(dearer: Study, price_rise: Values) -> Response:
        after = Planner(RoundTrip(voyage.round_trip.sailing, dearer)).plan(priority).trip
        found = {name: elasticity(of(before), of(after), price_rise).ravel() for name, of in RESPONSES.items()}
        return Response(speed_kn=after.mean_speed_kn.ravel(), elasticities=found)

    rise = rise_pct / 100 if oil_price_per_t(market) else 0.0
    fee_per_t = rise * oil_price_per_t(market) / (study.methods.carbon_factor or carbon_factor(Fuel(market.oil.value)))
    with_fee = with_supposed_prices(study, {"carbon_price_per_t": market.carbon_price_per_t + fee_per_t})
    fee_as_rise = fee_per_t * before.fossil_co2_t / np.where(before.fuel_cost, before.fuel_cost, np.nan)
    return Elasticities(
        priority=priority,
        rise_pct=rise_pct,
        fee_per_t=fee_per_t,
        speed_kn=before.mean_speed_kn.ravel(),
        fuel_price=response(with_fuel_prices(study, 1 + rise), rise),
        carbon_fee=response(with_fee, fee_as_rise),
    )
