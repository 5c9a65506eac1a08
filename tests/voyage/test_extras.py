"""Routing, charter table and emissions by hand, for a ship of 8,000 kW at 14 kn on a cubic curve, 65 % in ballast."""

import json
import math

import numpy as np
import pytest
from pytest import approx

from driving import cell, column
from sample_ships import BULKER, KNOT, data_of, out_and_back, section, sheets_of
from seamargin import InputError, Market, Methods, Route, SeaState, Study, evaluate, load_example
from seamargin.analyses.compliance.emissions import EMISSIONS, emissions, eu_table, exhaust_table
from seamargin.analyses.outlook.weather_routing import WEATHER_ROUTING, routing_table
from seamargin.analyses.voyage.charter import CHARTER, ENGINE_LOADS_PCT, charter, charter_table
from seamargin.inputs.assumptions import CharterTerms, EmissionTerms, RoutingCase, VoyageAssumptions
from seamargin.results.weather_routing import weather_routing
from seamargin.voyage.priorities import Priority
from voyage.cubic_ship import CUBIC, ROUTE

SHIP = BULKER.replace(
    known_power_kw=8000, power_kw=10_000, aux_power_kw=500, port_power_kw=1000, daily_rate=12_000, engine_rpm=100
)
PLAIN = CUBIC.replace(constant_sfc_g_kwh=200)
STILL = CharterTerms(wind_kn=0, wave_height_m=0, lowest_kn=7, highest_kn=16)
MAIN_KWH, AUXILIARY_KWH = 240 * (8000 + 5200), 480 * 500 + 120 * 1000
FUEL_T = 200e-6 * (MAIN_KWH + AUXILIARY_KWH)  # in 25 days, 14 times a year


def result_of(vessel=SHIP, route=ROUTE, methods=PLAIN, market=None, seas=None, **assumed):
    study = Study(designs=(vessel,), route=route, methods=methods, voyage=VoyageAssumptions(**assumed))
    return evaluate(study.replace(market=market or study.market, seas=seas or study.seas))


def emitted(**fields):
    return next(iter(emissions(result_of(**fields), Priority.DESIGN).of.values()))


def calling(*calls):
    return ROUTE.replace(legs=tuple(leg.replace(eu_calls=each) for leg, each in zip(ROUTE.legs, calls, strict=True)))


def test_break_even_against_a_storm_that_halves_the_speed():
    drag = 9000e3 * 0.65 / (7 * KNOT) / (1025 * 9.81 * 3**2 * 32**2 / 204)  # takes the whole engine at 7 kn
    storm = SeaState(name="storm", wave_height_m=6, heading_deg=90, wave_drag_coefficient=drag)
    case = RoutingCase(
        distance_nm=2800, heading_deg=90, light_m=0, moderate_m=0, heavy_m=6, direct_heavy_pct=50, detour_heavy_pct=0
    )
    result = result_of(seas=(storm,), market=Market(fuel_price_per_t=500), weather_routing=case)
    table = routing_table(weather_routing(result, Priority.DESIGN))
    calm_per_h, storm_per_h = 500 * 1.7 + 500, 500 * 2.1 + 500
    direct_cost = 100 * calm_per_h + 200 * storm_per_h
    for key, expected in {
        "passage_days.direct": 300 / 24,
        "passage_days.longer": 250 / 24,
        "passage_fuel_t.direct": 100 * 1.7 + 200 * 2.1,
        "passage_cost_k.direct": direct_cost / 1000,
        "detour_change_pct.cost": 100 * (250 * calm_per_h / direct_cost - 1),
        "break_even_nm.cost": 14 * direct_cost / calm_per_h - 2800,
        "break_even_nm.co2_t": 14 * 590 / 1.7 - 2800,
        "break_even_nm.days": 1400,
    }.items():
        assert cell(table, key, "Bulker") == approx(expected, rel=1e-4), key


@pytest.mark.parametrize(
    ("priority", "direct", "longer"),
    [(Priority.DESIGN, 9.4, 8.4), (Priority.SHARE, 9.3, 6.9), (Priority.COST, 8.6, 6.2)],
)
def test_co2_of_the_papers_storm_and_detour(priority, direct, longer):
    # Lindstad, Asbjørnslett and Jullumstrø (2013), table 4, whose speeds are whole knots. The example is fitted to it.
    # The most profit and the least CO₂ are sailed at other speeds than the paper's, and differ by up to 10 %.
    result = evaluate(load_example("sea-and-market"))
    table, name = routing_table(weather_routing(result, priority)), result.designs[0].name
    assert [cell(table, f"co2_g_per_tnm.{route}", name) for route in ("direct", "longer")] == approx(
        [direct, longer], 0.05
    )


def test_a_sea_that_stops_the_ship_leaves_only_the_route_round_it():
    wall = SeaState(name="wall", wave_height_m=20, wind_speed_m_s=50)
    case = RoutingCase(heavy_m=20, detour_heavy_pct=0)
    result = result_of(SHIP.replace(power_kw=300), seas=(wall,), weather_routing=case.replace(light_m=0, moderate_m=0))
    table = routing_table(weather_routing(result))
    assert math.isnan(cell(table, "passage_fuel_t.direct", "Bulker"))
    assert cell(table, "passage_fuel_t.longer", "Bulker") > 0
    assert "No way in some of the seas" in table.note


def test_a_flat_margin_is_said_to_be_blind_to_the_routes():
    assert "cannot compare routes" in routing_table(weather_routing(result_of(methods=Methods(waves="flat")))).note


def test_impossible_assumptions_are_refused():
    with pytest.raises(InputError, match="take 105 % of the route"):
        RoutingCase(direct_light_pct=50)
    with pytest.raises(InputError, match="from 12 down to 10 kn"):
        CharterTerms(lowest_kn=12, highest_kn=10)


def test_the_charter_table_follows_the_cube_until_the_engine_runs_out():
    result = result_of(charter=STILL)
    table, speeds_kn = charter_table(charter(result), result.designs[0]), np.arange(7, 17)
    laden_t = 24 * 200e-6 * 8000 * (speeds_kn / 14) ** 3
    assert column(table, "main_t_day.laden") == approx(np.where(speeds_kn <= 15, laden_t, np.nan), nan_ok=True)
    assert column(table, "main_t_day.ballast") == approx(0.65 * laden_t)
    assert "add 2.4 t/day at sea and burn 4.8 in port" in table.note


def test_consumption_follows_the_engines_load():
    quoted = charter(
        result_of(SHIP.replace(main_sfc_g_kwh=170), methods=CUBIC, market=Market(oil="diesel"), charter=STILL)
    )
    sfc_g_kwh = 170 * np.polyval([0.455, -0.71, 1.28], ENGINE_LOADS_PCT / 100) / 1.0034375
    assert quoted.sfc_g_kwh[0] == approx(sfc_g_kwh)
    assert quoted.clean.main_t_day[0, 0, 0] == approx(24e-6 * 1000 * sfc_g_kwh[0])  # 7 kn is a tenth of MCR


def test_fouling_adds_its_share_of_the_friction_only():
    fields = {"vessel": BULKER, "methods": Methods(constant_sfc_g_kwh=200), "charter": STILL.replace(highest_kn=12)}
    clean, fouled = (charter(result_of(route=Route(fouling_pct=pct), **fields)) for pct in (0, 10))
    assert fouled.clean.main_t_day == approx(clean.in_service.main_t_day)
    rise = fouled.in_service.main_t_day / fouled.clean.main_t_day - 1
    assert ((rise > 0.05) & (rise < 0.115)).all()  # friction is over half of a slow ship's resistance


def test_the_exhaust_of_a_round_trip():
    exhaust, all_kwh = emitted().exhaust, MAIN_KWH + AUXILIARY_KWH
    pm10_kg = all_kwh * (1.35 + 7 * 0.02247 * 200 * (0.005 - 0.0246)) / 1000
    assert exhaust.nox_kg == approx((14.4 * MAIN_KWH + 44 * 900**-0.23 * AUXILIARY_KWH) / 1000)
    assert exhaust.sox_kg == approx(1000 * FUEL_T * 2 * 0.97753 * 0.005)
    assert (exhaust.pm10_kg, exhaust.pm2_5_kg) == approx((pm10_kg, 0.92 * pm10_kg))
    assert exhaust.methane_kg == approx(0.01 * all_kwh / 1000)
    assert exhaust.nitrous_oxide_kg == approx((0.031 * MAIN_KWH + 0.04 * AUXILIARY_KWH) / 1000)


def test_a_control_area_has_its_own_oil_and_tier():
    laden = ROUTE.legs[0].replace(sections=(section(3360).replace(oil="diesel", nox_area=True),))
    route = ROUTE.replace(legs=(laden, ROUTE.legs[1]))
    exhaust, inside_t = emitted(route=route, emissions=EmissionTerms(control_area_tier="tier_3")).exhaust, 408
    assert exhaust.sox_kg == approx(2000 * 0.97753 * (0.001 * inside_t + 0.005 * (FUEL_T - inside_t)))
    main_g = 240 * (3.4 * 8000 + 14.4 * 5200)
    assert exhaust.nox_kg == approx((main_g + 9 * 900**-0.2 * 120_000 + 44 * 900**-0.23 * 240_000) / 1000)


def test_an_oil_of_its_own_makes_no_nox_area_and_the_idle_tier_is_said():
    laden = ROUTE.legs[0].replace(sections=(section(3360).replace(oil="diesel"),))
    route, terms = (
        ROUTE.replace(legs=(laden, ROUTE.legs[1]), port_oil="diesel"),
        EmissionTerms(control_area_tier="tier_3"),
    )
    tier_2_kg = (14.4 * MAIN_KWH + 44 * 900**-0.23 * AUXILIARY_KWH) / 1000
    assert emitted(route=route, emissions=terms).exhaust.nox_kg == approx(tier_2_kg)
    result = result_of(route=route, emissions=terms)
    (warning,) = (caution for caution in result.cautions if caution.path[-1] == "nox_area")
    assert warning.serious and warning.message in exhaust_table(emissions(result)).note

    in_port = {"route": route.replace(port_nox_area=True), "emissions": terms}
    assert emitted(**in_port).exhaust.nox_kg == approx(tier_2_kg - 120 * (44 * 900**-0.23 - 9 * 900**-0.2))
    assert all(caution.path[-1] != "nox_area" for caution in result_of(**in_port).cautions)


MAIN_GAS, AUX_GAS = {"gas_sfc_g_kwh": 140, "lng_tanks_m3": 900}, {"aux_gas_sfc_g_kwh": 160, "lng_tanks_m3": 900}


@pytest.mark.parametrize(
    ("design", "terms", "g_mj"),
    [
        ({"fuel": "propane"}, {}, 74.21),
        ({"fuel": "butane"}, {}, 74.86),
        ({"fuel": "lng", "eedi": {"drive": "steam_turbine"}}, {}, 75.18),
        # The generators burn 780 t for each 3,000 t of the main engine.
        ({"fuel": "lng", "aux_power_kw": 0.26 * 6600, "port_power_kw": 0}, {"gas_engine": "diesel_slow"}, 78.79),
        ({"fuel": "lng"}, {"gas_engine": "spark", "generator_gas_engine": "spark"}, 86.94),
        ({"fuel": "lng", "eedi": {"drive": "diesel_electric"}}, {"gas_engine": "spark"}, 86.94),
        ({"fuel": "lng", "eedi": {"drive": "diesel_electric"}}, {}, 89.20),
    ],
)
def test_each_burner_of_gas_has_its_own_slip(design, terms, g_mj):
    result = result_of(SHIP.replace(**design), calling("both", "both"), emissions=EmissionTerms(**terms))
    own = emissions(result, Priority.DESIGN).of[result.designs[0]]
    assert own.intensity_g_mj == approx(g_mj, abs=0.005)
    assert all(year.ets_cost > 0 and year.fueleu_penalty >= 0 for year in own.years)
    assert data_of(result, WEATHER_ROUTING, CHARTER, EMISSIONS)[0]["emissions"]["eu"]["intensity_g_mj"] is not None


@pytest.mark.parametrize(("details", "idle"), [(MAIN_GAS, "generator_gas_engine"), (AUX_GAS, "gas_engine")])
def test_engines_that_burn_no_gas_slip_none(details, idle):
    fields = {"vessel": SHIP.replace(eedi=details), "route": calling("both", "both")}
    usual, other = (emitted(emissions=EmissionTerms(**{idle: kind}), **fields) for kind in (None, "spark"))
    assert (usual.intensity_g_mj, usual.exhaust.methane_kg) == approx((other.intensity_g_mj, other.exhaust.methane_kg))


@pytest.mark.parametrize(("gross_tonnage", "fueleu"), [(5000, False), (5001, True)])
def test_the_ets_applies_at_5000_gt_and_fueleu_only_above(gross_tonnage, fueleu):
    result = result_of(SHIP.replace(gross_tonnage=gross_tonnage), calling("both", "both"))
    table = eu_table(emissions(result), result.designs[0])
    assert min(column(table, "ets_cost_k")) > 0
    assert any(column(table, "fueleu_penalty_k")) == any(column(table, "fueleu_balance_t")) == fueleu
    assert ("Only the ETS applies" not in table.note) == fueleu
    assert data_of(result, WEATHER_ROUTING, CHARTER, EMISSIONS)[0]["emissions"]["eu"]["fueleu_applies"] is fueleu


def test_lng_slips_methane_and_its_missing_factor_is_said():
    result = result_of(SHIP.replace(fuel="lng"))
    table = exhaust_table(emissions(result, Priority.DESIGN))
    assert cell(table, "exhaust_kg.methane_kg", "Bulker") == approx((2.5 * MAIN_KWH + 5.5 * AUXILIARY_KWH) / 1000)
    assert cell(table, "exhaust_t_per_year.sox_kg", "Bulker") == 0
    assert "no factor for LNG: PM10; PM2.5" in table.note


def test_eu_costs_count_each_leg_by_its_ports():
    market = Market(eu_allowance_per_t=80, per_euro=1.2)
    years = emitted(route=calling("both", "one"), market=market, emissions=EmissionTerms(first_year=2025)).years
    in_scope_t = 14 * ((408 + 12) + (273.6 + 12) / 2)
    g_mj = 13.5 + (3.114 + 25 * 0.00005 + 298 * 0.00018) / 0.0405
    first_eur = (g_mj - 89.3368) * in_scope_t * 40_500 / (g_mj * 41_000) * 2400
    assert [each.ets_cost for each in years[:2]] == approx([80 * in_scope_t * 0.7 * 3.114, 80 * in_scope_t * 3.1631])
    assert [each.fueleu_penalty for each in years[:3]] == approx([1.2 * first_eur * rise for rise in (1, 1.1, 1.2)])


def test_years_in_deficit_are_counted_from_the_first_deficit():
    fields = {"vessel": SHIP.replace(fuel="lng"), "route": calling("both", "both")}  # 83.5 g/MJ passes until 2035
    rising, flat = (
        {each.year: each.fueleu_penalty for each in emitted(emissions=EmissionTerms(rising_penalty=on), **fields).years}
        for on in (True, False)
    )
    assert rising[2034] == 0 < rising[2035] == flat[2035] == flat[2036]
    assert rising[2036] == approx(1.1 * flat[2036])


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({}, "No leg calls in the EEA"),
        ({"vessel": SHIP.replace(gross_tonnage=4999), "route": calling("both", "both")}, "under 5,000 GT"),
    ],
)
def test_outside_the_rules_nothing_is_due_and_the_table_says_why(fields, said):
    result = result_of(**fields)
    table = eu_table(emissions(result), result.designs[0])
    assert set(column(table, "ets_cost_k")) == set(column(table, "fueleu_penalty_k")) == {0}
    assert said in table.note


def test_a_design_that_cannot_sail_still_exports():
    result = result_of(route=out_and_back(section(1000).replace(current_kn=-15)), vessel=SHIP.replace(power_kw=4000))
    assert (
        json.loads(json.dumps(data_of(result, WEATHER_ROUTING, CHARTER, EMISSIONS), allow_nan=False))[0]["emissions"]
        is None
    )
    assert "cannot sail" in sheets_of(result, WEATHER_ROUTING, CHARTER, EMISSIONS)[-1].tables[0].note
