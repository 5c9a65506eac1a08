"""Table 2 of Lindstad and Eskeland (2015), as the bundled example `tankers` gives it."""

from typing import Any

import numpy as np

from seamargin.files.examples import load_example
from seamargin.inputs.study import Study
from seamargin.units import Array
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.voyage.priorities import Plan, Planner, Priority
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import Sailing, sailing_of

COST_TOLERANCE = 0.07
FUEL_TOLERANCE = 0.12
SPEED_TOLERANCE_KN = 2


@declare_study(Kind.FITTED)
def figures() -> Figures:
    paper, study = published("tankers"), load_example("tankers")
    sailing = sailing_of(study)
    markets = [
        _in_market(sailing, study, fuel_price_per_t=fuel, carbon_price_per_t=fee)
        for fuel, fee in zip(paper["fuel_usd_per_t"], paper["co2_usd_per_t"], strict=True)
    ]
    least = [_least_cost(round_trip) for round_trip in markets]
    for column, (round_trip, plan) in enumerate(zip(markets, least, strict=True)):
        yield from _column(paper, study, column, round_trip, plan)
    _, _, usual, with_fee, dearer_oil = least
    slower = int(np.count_nonzero(with_fee.trip.mean_speed_kn < dearer_oil.trip.mean_speed_kn))
    yield Figure("Slower with the CO₂ fee than with oil at 900 USD/t, number of ships", len(study.designs), slower, 0)
    yield from _cargo_capital(paper["aframax"], study, sailing, usual)


def _column(paper: dict[str, Any], study: Study, column: int, round_trip: RoundTrip, least: Plan) -> Figures:
    ships, market = [paper["ships"][design.name] for design in study.designs], round_trip.market
    trip = round_trip.at(np.array([ship["speed_kn"][column] for ship in ships], dtype=float).reshape(-1, 1, 1))
    fee = f" and CO₂ at {market.carbon_price_per_t:g}" if market.carbon_price_per_t else ""
    for row, (design, ship) in enumerate(zip(study.designs, ships, strict=True)):
        case = f"{design.name}, fuel at {market.fuel_price_per_t:g}{fee} USD/t"
        speed_kn, cost, fuel = (ship[key][column] for key in ("speed_kn", "usd_per_t", "fuel_kg_per_t"))
        for what, value, computed, tolerance in (
            (f"cost at {speed_kn} kn, USD/t", cost, trip.cost_per_t, COST_TOLERANCE),
            (f"fuel at {speed_kn} kn, kg/t", fuel, 1000 * trip.per_tonne(trip.fuel_t), FUEL_TOLERANCE),
        ):
            yield Figure(f"{case}: {what}", value, computed[row], tolerance * value)
        if column > 0:
            yield _speed(f"{case}: speed of least cost, kn", speed_kn, least.trip.mean_speed_kn[row])


def _cargo_capital(aframax: dict[str, Any], study: Study, sailing: Sailing, usual: Plan) -> Figures:
    free = {
        price: _least_cost(_in_market(sailing, study, fuel_price_per_t=price, interest_pct=0))
        for price in aframax["fuel_usd_per_t"]
    }
    for (price, plan), speed_kn in zip(free.items(), aframax["speed_without_interest_kn"], strict=True):
        item = f"Aframax, fuel at {price} USD/t, no interest: speed of least cost, kn"
        yield _speed(item, speed_kn, plan.trip.mean_speed_kn[0])
    for case, plan, printed_kn, faster_laden in (
        ("interest on the cargo", usual, aframax["laden_kn"], True),
        ("no interest", free[study.market.fuel_price_per_t], aframax["laden_without_interest_kn"], False),
    ):
        laden_kn, ballast_kn = (_leg_speed_kn(sailing, plan, leg) for leg in (0, 1))
        yield _speed(f"Aframax, {case}: laden speed of least cost, kn", printed_kn, laden_kn[0])
        holds = laden_kn[0] > ballast_kn[0] if faster_laden else laden_kn[0] < ballast_kn[0]
        item = f"Aframax, {case}: {'faster' if faster_laden else 'slower'} laden than in ballast, 1 for yes"
        yield Figure(item, 1, holds.astype(float), 0)


def _speed(item: str, printed_kn: float, computed_kn: Array) -> Figure:
    return Figure(item, printed_kn, computed_kn, SPEED_TOLERANCE_KN)


def _in_market(sailing: Sailing, study: Study, **prices: float) -> RoundTrip:
    return RoundTrip(sailing, study.replace(market=study.market.replace(**prices)))


def _least_cost(round_trip: RoundTrip) -> Plan:
    return Planner(round_trip).plan(Priority.COST)


def _leg_speed_kn(sailing: Sailing, plan: Plan, leg: int) -> Array:
    on_leg = sailing.leg_of == leg
    return np.asarray(sailing.distance_nm[on_leg].sum() / plan.passage.hours[on_leg].sum(axis=0))
