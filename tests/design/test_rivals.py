"""Worked by hand: ten days each way at 14 kn and five in port make 14 round trips a year."""

import json
import math

import pytest
from pytest import approx

from sample_ships import BULKER, PAPERS, data_of, out_and_back, section, sheets_of
from seamargin import InputError, Market, Study, evaluate, load_example
from seamargin.analyses.design.rivals import RIVALS, break_even, cash_flow_chart, fuel_price_chart, rivals_table
from seamargin.analyses.design.scorecard import SCORECARD, scorecard_table, verdict
from seamargin.design.rivals import rivals
from seamargin.design.scorecard import Score, key_figures, scorecard
from seamargin.inputs.edits import with_currency
from seamargin.inputs.requirements import Requirements, Target

BASE = BULKER.replace(known_power_kw=8000, power_kw=10_000, aux_power_kw=500, port_power_kw=1000, building_price_m=30)
THRIFTY = BASE.replace(name="Rival", aux_power_kw=100, building_price_m=31)
SAVED_T = 400 * 200e-6 * 480 * 14  # 400 kW less at 200 g/kWh, for 480 hours a trip
BASE_FUEL_T = 200e-6 * (240 * (8500 + 5700) + 120 * 1000)  # a trip
WORTH_OF_1_A_YEAR = sum(1.1**-year for year in range(1, 26))
FIXED = Requirements(speed="design", discount_rate_pct=10)


def result_with(rival, base=BASE, needs=FIXED, **market):
    return evaluate(
        Study(
            designs=(base, rival),
            route=out_and_back(section(3360), port_days=5, deduct_bunkers=False),
            methods=PAPERS.replace(efficiency="constant", constant_sfc_g_kwh=200, carbon_factor=3),
            market=Market(**{"fuel_price_per_t": 500, **market}),
            requirements=needs,
        )
    )


def rival_of(*arguments, **options):
    return rivals(result_with(*arguments, **options)).others[0]


def test_the_whole_comparison():
    rival, saving = rival_of(THRIFTY), 500 * SAVED_T - 0.03e6
    assert (rival.ships, rival.extra_price, rival.yearly_saving) == approx((1, 1e6, saving))
    assert rival.payback_years == approx(1e6 / saving)
    assert sum(saving / 1.1**year for year in range(1, 6)) < 1e6 < sum(saving / 1.1**year for year in range(1, 7))
    assert 5 < rival.discounted_payback_years < 6
    assert rival.net_present_value == approx(saving * WORTH_OF_1_A_YEAR - 1e6)
    assert rival.abatement_cost_per_t == approx((1e6 / WORTH_OF_1_A_YEAR - saving) / (3 * SAVED_T))
    assert rival.break_even_prices == approx([(1e6 / WORTH_OF_1_A_YEAR + 0.03e6) / SAVED_T])
    assert break_even(rival) == "Above 261"


def test_the_charts_end_at_the_net_present_value_and_mark_the_break_even():
    found = rivals(result_with(THRIFTY))
    flow, (_, mark) = cash_flow_chart(found).series[0], fuel_price_chart(found).series
    assert (flow.y[0], flow.y[-1]) == approx((-1, (500 * SAVED_T - 0.03e6) * WORTH_OF_1_A_YEAR / 1e6 - 1))
    assert (mark.x[0], mark.y[0]) == approx((260.7, 0), abs=0.05)


def test_a_slower_rival_needs_more_ships():
    slow = BASE.replace(name="Rival", speed_kn=11.2, known_speed_kn=14)  # 25 days at sea and 5 in port
    rival = rival_of(slow)
    fuel_t = 200e-6 * (300 * (1.65 * 8000 * 0.8**3 + 1000) + 120 * 1000)
    assert (rival.ships, rival.extra_price) == approx((1.2, 6e6))
    running = 0.2 * (0.03 * 30e6 + 2000 * 350)
    assert rival.yearly_saving == approx(14 * 500 * (BASE_FUEL_T - fuel_t) - running, rel=2e-3)


@pytest.mark.parametrize("market", [{}, {"annuity_interest_pct": 7}, {"series_ships": 4, "series_saving_pct": 10}])
def test_capital_counts_once_so_the_saving_is_that_in_cost_per_tonne_mile(market):
    larger = BASE.replace(name="Rival", beam_m=36, deadweight_t=60_000, building_price_m=34)
    result = result_with(larger, needs=Requirements(), **market)
    base, own = (design.at_speed["cost"] for design in result.designs)
    expected = (base.cost_per_1000_tnm - own.cost_per_1000_tnm) * base.per_year(base.work_tnm) / 1000
    assert rivals(result).others[0].net_saving == approx(expected)


def test_a_series_lowers_the_extra_price():
    assert rival_of(THRIFTY, series_ships=2, series_saving_pct=10).extra_price == approx(0.95e6)


def test_a_daily_rate_without_a_price_stands_for_the_price_that_it_pays():
    rival = rival_of(THRIFTY.replace(building_price_m=None, daily_rate=2000 + 0.11 * 31e6 / 350))
    assert rival.price_from_rate
    assert (rival.extra_price, rival.yearly_saving) == approx((1e6, 500 * SAVED_T - 0.03e6))


@pytest.mark.parametrize(
    ("changes", "paid", "wins"),
    [
        ({"building_price_m": 29}, "Always cheaper", "Always cheaper"),
        ({"aux_power_kw": 540, "building_price_m": 29}, "At once", "Below 2,607"),
        ({"aux_power_kw": 900}, "Never pays back", "Never cheaper"),
        ({"aux_power_kw": 900, "building_price_m": 29}, "Ahead for 4.2 years", "Below 261"),
        ({"aux_power_kw": 450}, "Not in its life", "Above 2,086"),
        ({"aux_power_kw": 500, "building_price_m": 30}, "No difference", "No difference"),
    ],
)
def test_verdicts_are_words(changes, paid, wins):
    table = rivals_table(rivals(result_with(THRIFTY.replace(**changes))))
    cells = dict(zip(table.columns[0].values, table.columns[-1].values, strict=True))
    assert (cells["Payback time"], cells["Cheaper if Heavy fuel oil costs"]) == (paid, wins)


def test_at_each_break_even_the_study_itself_shows_equal_costs():
    study = load_example("panamax-slender").replace(requirements=Requirements())
    rival = rivals(evaluate(study)).others[0]
    assert len(rival.break_even_prices) == 2 and " to " in break_even(rival)
    for price in rival.break_even_prices:
        base, own, *_ = evaluate(study.replace(market=study.market.replace(fuel_price_per_t=price))).designs
        assert own.at_speed["cost"].cost_per_1000_tnm == approx(base.at_speed["cost"].cost_per_1000_tnm, rel=2e-4)


def test_a_ship_on_gas_oil_breaks_even_on_its_price():
    rival = rival_of(THRIFTY, oil="diesel", gas_oil_price_per_t=900)
    assert (rival.fuel_saving, *rival.break_even_prices) == approx((900 * SAVED_T, 260.73), rel=1e-4)


def test_the_figures_of_the_service():
    result = result_with(THRIFTY)
    figures, cost = key_figures(result, result.base), 500 * BASE_FUEL_T + 25 * (2000 + 0.11 * 30e6 / 350)
    expected = {
        "cost_per_nm": cost / 6720,
        "daily_cost_per_dwt": cost / 25 / 52_000,
        "yearly_cost_m": 14 * cost / 1e6,
        "co2_g_per_tkm": 3e6 * BASE_FUEL_T / (52_000 * 3360 * 1.852),
        "trips_per_year": 14,
        "speed_reserve_kn": 14 * (1.25 ** (1 / 3) - 1),
    }
    assert {key: figures[key] for key in expected} == approx(expected, rel=1e-3)


def test_a_speed_beyond_the_engine_is_not_credited():
    result = result_with(THRIFTY, needs=Requirements(common_speed_kn=20))
    assert key_figures(result, result.base)["ordered_speed_kn"] == approx(14 * 1.25 ** (1 / 3), rel=1e-3)
    assert "Beyond the engine" in scorecard_table(scorecard(result)).note


@pytest.mark.parametrize(
    ("figure", "bound", "level", "value", "words"),
    [
        ("beam_m", "at_most", 32, 33.6, "✗ missed by 5.0 %"),
        ("beam_m", "at_least", 32, 33.6, "✓ met by 5.0 %"),
        ("beam_m", "at_most", 32, 32, "✓ met exactly"),
        ("eedi_deviation_pct", "at_most", -10, -4, "✗ missed by 6.0 pts"),
        ("profit_per_day", "at_least", -1000, -900, "✓ met by 10.0 %"),
        ("gm_m", "at_least", 1, math.nan, "? not known"),
    ],
)
def test_met_or_missed(figure, bound, level, value, words):
    assert verdict(Score(Target.of(figure, bound, level), value)) == words


def test_suggested_targets_are_met_by_the_base_but_for_its_emissions():
    card = scorecard(result_with(THRIFTY))
    missed = {score.target.figure for score in card.concepts[0].scores if not score.met}
    assert card.suggested and missed - {"eedi_deviation_pct"} == {"co2_g_per_tnm"}


def test_only_amounts_follow_the_currency():
    targets = with_currency(load_example("panamax-slender"), "NOK", 10).requirements.targets
    assert [target.level for target in targets] == [135, 6.5, 600_000, 320, 10]


@pytest.mark.parametrize("fields", [{"figure": "luck", "value": 1}, {"figure": "cost_per_t", "value": 1}])
def test_a_bad_target_is_refused_by_name(fields):
    with pytest.raises(InputError, match=fields["figure"]):
        Target(**fields)


def test_sheets_and_json():
    result = result_with(
        THRIFTY.replace(aux_power_kw=900), needs=FIXED.replace(targets=(Target.of("beam_m", "at_most", 30),))
    )
    base, rival = json.loads(json.dumps(data_of(result, RIVALS, SCORECARD), allow_nan=False))
    assert base["against_base"] is None and rival["against_base"]["payback_years"] is None
    assert (rival["scorecard"][0]["margin"], rival["scorecard"][0]["met"]) == (-2, False)
    assert [sheet.name for sheet in sheets_of(result, RIVALS, SCORECARD)] == ["Payback", "Requirements"]
    assert [sheet.name for sheet in sheets_of(result_with(THRIFTY.replace(hidden=True)), RIVALS, SCORECARD)] == [
        "Requirements"
    ]
