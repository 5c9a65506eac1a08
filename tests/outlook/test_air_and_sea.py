import json

import numpy as np
import pytest
from pytest import approx

from seamargin import InputError, load_example, load_study, save_study
from seamargin.analyses.outlook.air_and_sea import air_and_sea_data, air_and_sea_sheets
from seamargin.inputs.air_and_sea import AirAndSea, Concept, Freighter, Policy, Service
from seamargin.inputs.edits import with_currency, with_policy_copied, without_policy, without_service
from seamargin.inputs.market import Market
from seamargin.outlook.air_and_sea import compare_modes, container_factors, flight, passage
from seamargin.validation.air_and_sea import figures

EXAMPLE = load_example("air-and-sea")
MARKET = Market(fuel_price_per_t=600, carbon_price_per_t=0)


def study_with(**changes):
    return EXAMPLE.replace(air_and_sea=AirAndSea(**changes))


def one_policy(*services, **changes):
    return study_with(policies=(Policy(name="Mine", services=services),), chosen=0, improves_on=0, **changes)


def test_flight_fuel_is_that_of_burning_it_kilometre_by_kilometre():
    mass_t = landing_t = 207 + 857 * 0.75 * 0.090
    for _ in range(10_000):  # backwards from the landing
        mass_t += mass_t / 32_300
    flown = flight(Freighter(), 10_000, MARKET)
    assert flown.fuel_t == approx(mass_t - landing_t, rel=1e-4)
    # 96.11 t at 1,000 USD, 11.76 + 5 h at 4,000 USD, and 25,000 USD of fees.
    assert flown.cost == approx(96_110 + 67_059 + 25_000, rel=1e-4)
    assert flown.co2_g_per_tkm == approx(96.11e6 * 3.16 / (57.85 * 10_000), rel=1e-3)


def test_a_fuel_stop_makes_two_flights_of_half_the_distance():
    stopping, half = flight(Freighter(stops=1), 16_000, MARKET), flight(Freighter(), 8000, MARKET)
    assert (stopping.fuel_t, stopping.cost) == approx((2 * half.fuel_t, 2 * half.cost))
    assert stopping.load_of_limit == approx(half.load_of_limit)


@pytest.mark.parametrize(("speed_km_h", "main_kw"), [(46, 57_000), (23, 9618.3)])
def test_passage_by_hand(speed_km_h, main_kw):
    # At half speed: 57,000 * (0.125 + 0.0125) / 1.025 / (0.3 + 0.7 * 0.70711). PAE is 0.025 * 60,000 + 250.
    case, hours = AirAndSea(), 20_000 / speed_km_h
    fuel_t = (main_kw * hours + 1750 * (hours + 240)) * 190e-6
    sailed = passage(case, case.current, speed_km_h, MARKET.replace(carbon_price_per_t=50))
    assert sailed.fuel_t == approx(fuel_t, rel=1e-4)
    assert sailed.cost == approx(fuel_t * (600 + 3.17 * 50) + 30_000 * (hours / 24 + 10) + 4485 * 600, rel=1e-4)
    assert sailed.co2_g_per_m3km == approx(fuel_t * 3.17e6 / (4485 * 24.6 * 20_000), rel=1e-4)


def test_a_week_longer_at_sea_sends_two_points_to_the_air():
    today = compare_modes(EXAMPLE).outcomes[0]
    later = compare_modes(study_with(current=AirAndSea().current.replace(port_days=17))).outcomes[0]
    assert later.share_pct - today.share_pct == approx([2, -2])


def test_a_token_quick_service_does_not_hold_the_air_share_down():
    def lead_days(slow_pct):
        slow = Service(speed_km_h=20, share_pct=slow_pct)
        return compare_modes(one_policy(Service(speed_km_h=40), slow, air_share_pct=10)).outcomes[0].air_lead_days

    # The urgent cargo is 18 % of all; the slow ship takes 500 h longer.
    assert lead_days(72) == approx(lead_days(0))
    assert lead_days(81) - lead_days(0) == approx(250 / 24)
    assert lead_days(90) - lead_days(0) == approx(500 / 24)


@pytest.mark.parametrize("seed", range(25))
def test_freight_work_is_kept_and_the_services_add_up(seed):
    random = np.random.default_rng(seed)

    def service(share_pct):
        return Service(ship=list(Concept)[random.integers(3)], speed_km_h=random.uniform(5, 80), share_pct=share_pct)

    policies = [
        Policy(name=str(count), services=[service(None), *map(service, 100 * random.dirichlet([1] * count)[1:])])
        for count in range(1, 7)
    ]
    changes = {"sea_km": random.uniform(100, 50_000), "shift_pct_per_week": random.uniform(0, 20)}
    data = air_and_sea_data(study_with(policies=policies, fixed_air_share=seed % 3 == 0, **changes))
    for scenario in json.loads(json.dumps(data, allow_nan=False))["scenarios"]:
        rows = scenario["services"]
        assert min(row["share_pct"] for row in rows) >= 0
        assert sum(row["work_billion_m3km"] for row in rows) == approx(180 / 0.090 + 13_884 / 0.370 / 2)
        detours = [1 if row["carrier"] == "air" else changes["sea_km"] / 10_000 for row in rows]
        grams = [row["work_billion_m3km"] * row["co2_g_per_m3km"] for row in rows]
        assert scenario["co2_mt"] == approx(np.dot(grams, detours) / 1000)


def test_the_step_compares_two_speeds_with_larger_and_slower_ships():
    totals = {each["name"]: each for each in air_and_sea_data(EXAMPLE)["scenarios"]}
    ratios = [totals["Two speeds"][key] / totals["Larger, slower"][key] for key in ("co2_mt", "cost_billion")]
    assert container_factors(EXAMPLE) == approx(ratios)
    copied = with_policy_copied(AirAndSea(), 3).replace(chosen=6)
    assert container_factors(EXAMPLE.replace(air_and_sea=copied)) == (1, 1)


def test_another_currency_scales_every_cost():
    dollars, kroner = compare_modes(EXAMPLE), compare_modes(with_currency(EXAMPLE, "NOK", 10))
    for before, after in zip(dollars.outcomes, kroner.outcomes, strict=True):
        assert after.cost_billion == approx(10 * before.cost_billion)


def test_shares_over_100_name_the_service():
    with pytest.raises(InputError, match=r'"Fast ship at 50 km/h" brings the shares of "Mine" to 110 %'):
        one_policy(Service(), Service(share_pct=70), Service(ship="fast", speed_km_h=50, share_pct=40))
    squeezed = compare_modes(one_policy(Service(), Service(speed_km_h=30, share_pct=95), shift_pct_per_week=0))
    assert '"Today\'s ship at 30 km/h" gets 90.4 %, not 95 %' in str(squeezed.cautions[0])


def test_what_cannot_fly_or_sail_gets_a_caution():
    assert not compare_modes(one_policy(Service())).cautions
    # 440 / exp(18,000 / 32,300) - 207
    assert "can lift 45 t" in str(compare_modes(one_policy(Service(), air_km=18_000)).cautions[0])
    note = air_and_sea_sheets(compare_modes(EXAMPLE))[0].tables[0].note
    assert '"Ultra-large ship at 46 km/h" needs 124 % of her engine' in note


def test_removals_leave_a_case_that_means_the_same():
    case = AirAndSea()
    assert container_factors(EXAMPLE.replace(air_and_sea=without_policy(case, 1))) == container_factors(EXAMPLE)
    assert container_factors(EXAMPLE.replace(air_and_sea=without_policy(case, 3))) == (1, 1)
    assert without_service(case.policies[4], 0).services == (Service(ship="large", speed_km_h=22),)


def test_edited_services_are_saved_with_the_study(tmp_path):
    study = one_policy(Service(), Service(ship="fast", share_pct=5), freighter=Freighter(stops=1))
    study = study.replace(air_and_sea=study.air_and_sea.replace(fast=AirAndSea().fast.replace(teu=7000)))
    save_study(study, tmp_path / "mine.seamargin")
    assert load_study(tmp_path / "mine.seamargin") == study


def test_each_published_figure_is_met_or_a_known_difference():
    for figure in figures():
        assert figure.item.startswith(("Model: ", "Arithmetic: "))
        assert (abs(figure.computed - figure.published) <= figure.tolerance) == (not figure.known), figure.item
