"""Currents, depths, fuels, limits and stays, worked by hand for the ship of cubic_ship.py."""

import math

import numpy as np
import pytest
from pytest import approx

from sample_ships import BULKER, KAMSARMAX, KNOT, out_and_back, section
from seamargin import Leg, Market, Route, SeaState, Study, evaluate
from seamargin.inputs.edits import with_currency
from seamargin.inputs.errors import Code
from seamargin.inputs.waterway import Waterway, bundled_waterways
from seamargin.results.evaluate import round_trip_of
from seamargin.voyage.income import income
from seamargin.voyage.waterways import allowed_draught_m
from voyage.cubic_ship import CUBIC, PLAIN, SHIP

AT_14 = np.array([14.0])


def one_way(*sections, leg=None, **route):
    return Route(legs=(Leg(sections=sections, **(leg or {})),), **{"port_days": 0, "deduct_bunkers": False, **route})


def study_of(route, vessel=SHIP, methods=PLAIN, **fields):
    return Study(designs=(vessel,), route=route, methods=methods, **fields)


def trip_of(*arguments, **fields):
    return round_trip_of(study_of(*arguments, **fields)).at(AT_14)


def said(study, code):
    return " ".join(caution.message for caution in evaluate(study).cautions if caution.code is code)


def test_a_current_changes_the_time_and_not_the_power():
    trip = trip_of(one_way(section(1200).replace(current_kn=-2), section(1600).replace(current_kn=2)))
    assert (24 * trip.days, trip.fuel_t) == approx((200, 200 * 8500 * 200e-6))


def test_shallow_water_slows_the_ship_by_lackenby():
    midship_m2, speed_m_s = 0.995 * SHIP.beam_m * SHIP.draught_m, 14 * KNOT
    loss = 0.1242 * (midship_m2 / 400 - 0.05) + 1 - math.sqrt(math.tanh(9.81 * 20 / speed_m_s**2))
    assert trip_of(one_way(section(100).replace(water_depth_m=20))).mean_speed_kn == approx(14 * (1 - loss))


def test_gas_oil_in_a_control_area_has_its_own_mass_price_and_carbon():
    heavy = trip_of(one_way(section(1000)), methods=CUBIC)
    gas_oil = trip_of(one_way(section(1000).replace(oil="diesel")), methods=CUBIC)
    assert gas_oil.fuel_t == approx(heavy.fuel_t * 40_200 / 42_700)
    assert (gas_oil.fuel_cost / gas_oil.fuel_t, gas_oil.co2_t / gas_oil.fuel_t) == approx((750, 3.206))


def test_slow_zones_waiting_heating_pumping_and_dues():
    route = one_way(
        section(3360),
        leg={"port_dues": 70_000, "canal_dues": 5000},
        waiting_days=2,
        slow_zone_days=1,
        heating_kg_per_t_day=0.1,
        pumping_kg_per_t=0.5,
    )
    fuel_t = 200e-6 * (240 * 8500 + 48 * 1000 + 24 * (2000 + 500)) + 52 * (0.1 * 10 + 0.5)
    trip = trip_of(route)
    assert (trip.days, trip.fuel_t, trip.cost) == approx((13, fuel_t, 550 * fuel_t + 13 * 12_000 + 75_000))


@pytest.mark.parametrize(
    ("room", "cargo", "cargo_t"),
    [
        ({"hold_volume_m3": 60_000}, {"stowage_m3_per_t": 1.5}, 40_000),
        ({"hold_volume_m3": 60_000}, {"stowage_m3_per_t": 0.5}, 52_000),
        ({"teu": 3000}, {"cargo_unit": "teu", "tonnes_per_unit": 14}, 42_000),
        ({"lane_length_m": 3000}, {"cargo_unit": "lane_metre"}, 6000),
    ],
)
def test_room_limits_the_cargo(room, cargo, cargo_t):
    assert trip_of(one_way(section(100), **cargo), SHIP.replace(**room)).cargo_t == approx(cargo_t)


def test_a_draught_limit_short_loads_the_ship():
    study = study_of(one_way(section(100), leg={"draught_limit_m": SHIP.draught_m - 1}))
    round_trip = round_trip_of(study)
    # A metre of draught is worth the waterplane's area, which lies between 0.85 and 0.95 of L x B.
    assert 0.85 < (52_000 - round_trip.cargo_t.item()) / (1.025 * 1.02 * SHIP.lpp_m * SHIP.beam_m) < 0.95
    assert round_trip.sailing.model.hull.draught_m.item() == approx(SHIP.draught_m - 1)
    assert said(study, Code.SHORT_LOADED)


@pytest.mark.parametrize(
    ("key", "length_m", "beam_m", "draught_m"),
    [
        ("suez", 300, 45, 20.1),
        ("suez", 300, 77.5, 12.2),
        ("suez", 300, 63.75, 975.25 / 63.75),
        ("kiel", 197.5, 20, 8.25),
    ],
)
def test_waterways_trade_size_for_draught(key, length_m, beam_m, draught_m):
    waterway = next(each for each in bundled_waterways() if each.key == key)
    assert allowed_draught_m(waterway, length_m, beam_m) == approx(draught_m)


def test_the_same_draught_floats_less_in_a_canals_fresh_water():
    fresh = study_of(one_way(section(100), leg={"passages": ("panama_old",)}), KAMSARMAX)
    # As a study holds the entry if it was edited with no density.
    salt = fresh.replace(waterways=(Waterway(key="panama_old", name="Old locks", draught_m=12.04),))
    in_fresh, in_salt = round_trip_of(fresh), round_trip_of(salt)
    assert in_salt.sailing.model.hull.draught_m.item() == approx(12.04)
    # Archimedes: the same volume, in lighter water.
    floated_t = in_salt.cargo_t.item() + KAMSARMAX.lightweight_t
    assert in_salt.cargo_t.item() - in_fresh.cargo_t.item() == approx(floated_t * (1 - 0.9954 / 1.025))
    assert "lighter water it is 12.04 m" in said(fresh, Code.SHORT_LOADED)
    assert "lighter water" not in said(salt, Code.SHORT_LOADED)


@pytest.mark.parametrize(("draught_m", "short_loaded"), [(14.5, True), (15, False)])
def test_a_ship_within_the_limit_at_sea_may_exceed_it_in_fresh_water(draught_m, short_loaded):
    # The fresh water allowance is about a 45th of the draught: 14.45 m becomes 14.8 m.
    river = Waterway(key="river", name="River", draught_m=draught_m, water_density_t_m3=1)
    study = study_of(one_way(section(100), leg={"passages": ("river",)}), KAMSARMAX, waterways=(river,))
    assert (round_trip_of(study).cargo_t.item() < 81_700) == short_loaded


@pytest.mark.parametrize(
    ("key", "ship_type", "length_m", "draught_m", "density_t_m3"),
    [
        ("panama", "tanker", 370.33, 15.24, 0.9954),
        ("panama", "container", 370.33, 15.24, 0.9954),
        ("panama_old", "tanker", 289.56, 12.04, 0.9954),
        ("panama_old", "container", 294.13, 12.04, 0.9954),
        ("panama_old", "cruise", 294.13, 12.04, 0.9954),
        ("panama_old", "roro_passenger", 294.13, 12.04, 0.9954),
        ("st_lawrence", "bulk_carrier", 225.5, 8.08, 1),
        ("kiel", "bulk_carrier", 235, 9.5, 1),
    ],
)
def test_the_canals_limits_by_type(key, ship_type, length_m, draught_m, density_t_m3):
    waterway = next(each for each in bundled_waterways() if each.key == key)
    assert (waterway.draught_m, waterway.water_density_t_m3) == (draught_m, density_t_m3)
    route = one_way(section(100), leg={"passages": (key,)})
    ship = SHIP.replace(ship_type=ship_type, lpp_m=length_m - 10)
    at_limit, longer = (
        said(study_of(route, ship.replace(loa_m=length_m + more_m)), Code.TOO_LARGE_FOR_WATERWAY) for more_m in (0, 0.1)
    )
    assert "its length overall" not in at_limit and f"the limit {length_m} m" in longer


@pytest.mark.parametrize(
    ("route", "code", "words", "sails"),
    [
        (one_way(section(100), leg={"passages": ("st_lawrence",)}), Code.TOO_LARGE_FOR_WATERWAY, "St Lawrence", True),
        (one_way(section(100).replace(water_depth_m=10)), Code.AGROUND, "is 10 m deep", True),
        (one_way(section(100).replace(current_kn=-15)), Code.CANNOT_SAIL, "current of 15 kn on section 1", False),
        (one_way(section(100, storm=100)), Code.CANNOT_SAIL, "the seas of section 1", False),
    ],
)
def test_what_stops_a_ship_is_said(route, code, words, sails):
    storm = SeaState(name="storm", wave_height_m=18, wave_drag_coefficient=1)
    study = study_of(route, SHIP.replace(power_kw=8000), seas=(storm,))
    assert words in said(study, code) and evaluate(study).designs[0].sails is sails


def test_building_co2_is_spread_over_the_life_and_not_priced():
    market = Market(count_building_co2=True, ship_life_years=20, carbon_price_per_t=10)
    trip = trip_of(one_way(section(3360)), SHIP.replace(building_co2_t=70_000), market=market)
    assert (trip.co2_t - 3 * trip.fuel_t, trip.carbon_cost / trip.fuel_t) == approx((100, 30))


def test_an_annuity_and_a_cargo_tied_to_the_oil_price():
    market = Market(annuity_interest_pct=8, ship_life_years=20, cargo_value_of_fuel_price=1.2, carbon_price_per_t=99)
    trip = trip_of(one_way(section(3360)), SHIP.replace(daily_rate=None, building_price_m=35), market=market)
    # Annuity tables give 0.101852 for 8 % over 20 years.
    assert trip.ship_cost == approx(10 * (35e6 * 0.101852 / 350 + 2000), rel=1e-5)
    assert trip.cargo_cost == approx(52_000 * 660 * 0.06 * 10 / 365)


@pytest.mark.parametrize(
    ("market", "expected"),
    [
        (Market(freight_rate_per_t=20, hire_per_day=1), 20 * 52_000),
        (Market(hire_per_day=15_000, contract_speed_kn=10, contract_fuel_t_per_day=30), 28 * (15_000 + 30 * 550)),
        (Market(hire_per_day=15_000), 20 * 15_000 + 550 * 200e-6 * 240 * (8500 + 5700)),
    ],
)
def test_income(market, expected):
    route = out_and_back(section(3360), deduct_bunkers=False)
    assert income(round_trip_of(study_of(route, market=market))).item() == approx(expected)


def test_another_currency_changes_the_amounts_and_nothing_else():
    study = study_of(one_way(section(3000), leg={"port_dues": 50_000}), BULKER, market=Market(carbon_price_per_t=80))
    in_dollars, in_kroner = (evaluate(each).designs[0] for each in (study, with_currency(study, "NOK", 10.5)))
    assert in_kroner.curve.cost_per_t == approx(10.5 * in_dollars.curve.cost_per_t)
    assert in_kroner.speeds_kn == approx(in_dollars.speeds_kn)
