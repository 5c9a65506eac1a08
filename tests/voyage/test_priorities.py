"""The planner against a search over every combination of the sections' speeds, with the exact power chain."""

from functools import reduce

import numpy as np
import pytest
from pytest import approx

from seamargin import Leg, Market, Route, SeaShare, SeaState, Section, Study
from seamargin.inputs.library import typical_vessels
from seamargin.results.evaluate import round_trip_of
from seamargin.voyage.priorities import Priority, plans


def random_study(seed, **market):
    random = np.random.default_rng(seed)
    vessel = typical_vessels()[random.integers(len(typical_vessels()))]
    seas = [
        SeaState(name=name, wave_height_m=random.uniform(0, 0.02 * vessel.lpp_m), heading_deg=random.uniform(0, 180))
        for name in "ab"
    ]

    def section():
        share_pct = random.choice([0, 30, 100])
        return Section(
            distance_nm=random.uniform(300, 3000),
            current_kn=random.uniform(-1.5, 1.5),
            oil=random.choice([None, "diesel"]),
            water_depth_m=random.choice([None, 3 * vessel.draught_m]),
            seas=(SeaShare(sea="a", share_pct=share_pct), SeaShare(sea="b", share_pct=100 - share_pct)),
        )

    laden = Leg(sections=(section(), section()))
    laden = laden.replace(passage_days=laden.distance_nm / 24 / (random.uniform(0.5, 0.7) * vessel.speed_kn))
    prices = {"fuel_price_per_t": random.uniform(200, 1200), "cargo_value_per_t": random.choice([0, 2000])}
    return Study(
        designs=(vessel,),
        seas=seas,
        route=Route(legs=(laden, Leg(load_pct=0, sections=(section(),)))),
        market=Market(**{**prices, "hire_per_day": random.uniform(5000, 90_000), **market}),
    )


def every_combination(round_trip):
    """Each section's part of a total is found by changing that section alone, through the plain account."""
    sailing = round_trip.sailing
    speeds_kn = np.geomspace(round_trip.route.lowest_speed_kn, sailing.top_speed_kn.item(), 150)
    passage = round_trip.passage(sailing.effort(speeds_kn))
    trips = []
    for varied in np.eye(3, dtype=bool)[..., None, None, None]:
        alone = {name: np.where(varied, values, values[..., :1]) for name, values in vars(passage).items()}
        trips.append(round_trip.account(type(passage)(**alone)))

    def total(name):
        parts = [getattr(trip, name).ravel() for trip in trips]
        return reduce(np.add.outer, parts) - 2 * parts[0][0]

    return total("cost"), total("co2_t"), total("days"), np.add.outer(*passage.hours[:2, 0, 0])[..., None]


# Where a wind from astern drives the ship, the least CO2 is at a corner, which the planner's curve rounds off.
KNOWN_CO2_MISSES = {9: 8.1e-4}


@pytest.mark.parametrize("seed", range(12))
def test_the_planner_agrees_with_brute_force(seed):
    round_trip = round_trip_of(random_study(seed))
    planned = plans(round_trip)
    cost, co2_t, days, laden_h = every_combination(round_trip)
    earned = planned[Priority.COST].income.item()
    assert planned[Priority.COST].trip.cost.item() == approx(cost.min(), rel=5e-4)
    known_miss = KNOWN_CO2_MISSES.get(seed, 0)
    assert planned[Priority.EMISSIONS].trip.co2_t.item() / co2_t.min() - 1 == approx(known_miss, abs=5e-4)
    best = planned[Priority.PROFIT_PER_DAY]
    assert (best.profit / best.trip.days).item() == approx(
        ((earned - cost) / days).max(), abs=1e-3 * earned / days.min()
    )

    allowed_h, timed = 24 * round_trip.route.legs[0].passage_days, planned[Priority.ARRIVAL]
    waiting_h = allowed_h - laden_h
    hour_at_anchor = (
        round_trip.account(timed.passage, timed.waiting_h + np.eye(3)[1].reshape(3, 1, 1, 1)).cost - timed.trip.cost
    )
    with_waiting, step = cost + waiting_h * hour_at_anchor.item(), np.max(laden_h[:-1, :-1] / laden_h[1:, 1:]) - 1
    on_time, a_step_late = (np.where(waiting_h >= -late * allowed_h, with_waiting, np.inf).min() for late in (0, step))
    assert (timed.passage.hours + timed.waiting_h)[:2].sum() == approx(allowed_h) and not timed.late_h.any()
    # The search's grid seldom uses exactly all of the time, so it brackets the best plan.
    assert a_step_late * 0.9998 < timed.trip.cost.item() < on_time * 1.0002


@pytest.mark.parametrize("seed", range(6))
def test_every_plan_keeps_within_the_engine_and_above_the_lowest_speed(seed):
    round_trip = round_trip_of(random_study(seed))
    for plan in plans(round_trip).values():
        assert np.all(plan.passage.main_kw <= round_trip.ships.mcr_kw * (1 + 1e-9))
        assert np.all(plan.passage.ordered_kn >= 4)


@pytest.mark.parametrize("seed", range(6))
def test_dearer_fuel_never_raises_the_least_cost_speed(seed):
    speeds_kn = [
        plans(
            round_trip_of(random_study(seed, fuel_price_per_t=price, gas_oil_price_per_t=price, cargo_value_per_t=0))
        )[Priority.COST].passage.water_kn.ravel()
        for price in (100, 300, 600, 1200, 3000)
    ]
    assert np.all(np.diff(speeds_kn, axis=0) <= 1e-9) and np.all(speeds_kn[-1] < speeds_kn[0])


@pytest.mark.parametrize(("days", "late"), [(1, True), (300, False)])
def test_an_arrival_that_is_too_soon_is_late_and_one_too_far_off_waits(days, late):
    study = random_study(1)
    legs = (study.route.legs[0].replace(passage_days=days), study.route.legs[1])
    round_trip = round_trip_of(study.replace(route=study.route.replace(legs=legs)))
    plan = plans(round_trip)[Priority.ARRIVAL]
    assert (plan.passage.hours[:2].sum() + plan.waiting_h.sum() - plan.late_h.sum()) == approx(24 * days)
    assert (plan.late_h.any(), plan.waiting_h.any()) == (late, not late)
    assert not late or plan.passage.main_kw[:2].ravel() == approx(round_trip.ships.mcr_kw.item(), rel=0.02)
