"""Abatement and elasticities against closed forms, and against studies that are evaluated afresh."""

import numpy as np
import pytest
from pytest import approx

from sample_ships import data_of
from seamargin import Leg, Market, Route, SeaShare, SeaState, Section, evaluate, load_example
from seamargin.analyses.design.sensitivity import ELASTICITIES, case_charts
from seamargin.analyses.voyage.abatement import ABATEMENT, abatement_charts, abatement_table
from seamargin.analyses.voyage.priorities import (
    BY_PRIORITY,
    cost_by_design,
    cost_by_priority,
    priorities_table,
    sections_chart,
    sections_table,
)
from seamargin.results.evaluate import round_trip_of
from seamargin.results.sensitivity import elasticities, elasticity, price_cases, sea_cases
from seamargin.results.voyage import Voyage, abatement
from seamargin.voyage.abatement import abatement_cost_per_t, free_abatement_speed_kn
from seamargin.voyage.priorities import Priority


def in_market(study, **prices):
    return study.replace(market=study.market.replace(**prices))


@pytest.fixture(scope="module")
def tankers():
    return Voyage(evaluate(load_example("tankers")))


def test_abatement_cost_is_extra_cost_over_co2_saved_on_any_array():
    found = abatement_cost_per_t(np.array([[90.0], [130.0]]), np.array([8.0, 10.0, 11.0]), 100.0, 10.0)
    assert found == approx(np.array([[-5, np.nan, np.nan], [15, np.nan, np.nan]]), nan_ok=True)


def test_the_free_speed_costs_what_the_design_speed_does(tankers):
    for design in tankers.result.designs:
        free, base = tankers.free_abatement(design), design.at_speed["design"]
        assert free.speed_kn < design.speeds_kn["cost"] < base.speed_kn
        assert free.cost == approx(base.cost, rel=3e-4)


@pytest.mark.parametrize(
    "prices, speed_kn", [({"fuel_price_per_t": 10}, 16), ({"fuel_price_per_t": 90_000, "interest_pct": 0}, 4)]
)
def test_the_free_speed_stays_between_the_lowest_and_the_design_speed(tankers, prices, speed_kn):
    assert free_abatement_speed_kn(round_trip_of(in_market(tankers.study, **prices)))[0].item() == speed_kn


def test_half_the_speed_without_port_time_takes_two_ships():
    study = load_example("panamax-slender").replace(seas=(), route=Route(port_days=0, speed_share_pct=50))
    voyage = Voyage(evaluate(study))
    design = voyage.result.designs[0]
    assert abatement(design, voyage.plan(design, Priority.SHARE).trip).ships == approx(2)


def test_elasticity_by_hand():
    assert elasticity(np.array([10.0, 0.0]), np.array([9.0, 1.0]), 0.5) == approx([-0.2, np.nan], nan_ok=True)


def test_elasticities_match_studies_at_the_dearer_prices(tankers):
    """The paper's step: oil from 600 to 900 USD/t, or the same 300 USD/t as a fee on 3.17 t of CO2."""

    def speeds_kn(**prices):
        return Voyage(evaluate(in_market(tankers.study, **prices))).plans[Priority.COST].trip.mean_speed_kn.ravel()

    found, before = elasticities(tankers), speeds_kn()
    assert found.fee_per_t == approx(300 / 3.17)
    assert found.fuel_price.elasticities["speed"] == approx(2 * (speeds_kn(fuel_price_per_t=900) / before - 1))
    assert found.carbon_fee.elasticities["speed"] == approx(2 * (speeds_kn(carbon_price_per_t=300 / 3.17) / before - 1))
    assert np.all(found.carbon_fee.elasticities["speed"] < found.fuel_price.elasticities["speed"])


def test_a_fee_acts_like_dearer_fuel_when_the_cargo_has_no_value(tankers):
    found = elasticities(Voyage(evaluate(in_market(tankers.study, interest_pct=0))))
    assert found.carbon_fee.elasticities["cost"] == approx(found.fuel_price.elasticities["cost"])


def test_cases_are_the_chosen_design_in_another_market_or_sea(tankers):
    result, design = tankers.result, tankers.result.designs[3]
    cheap = next(price_cases(result, design))
    expected = evaluate(in_market(tankers.study, fuel_price_per_t=300)).designs[3]
    assert (cheap.name, cheap.design.curve.cost) == ("Oil at 300 USD/t", approx(expected.curve.cost))
    own, calm, rough = sea_cases(result, design)
    assert own.design.curve.cost == approx(design.curve.cost)
    assert calm.design.curve.cost[20] < own.design.curve.cost[20] < rough.design.curve.cost[20]
    assert calm.income == rough.income == approx(tankers.plan(design, Priority.COST).income)


def test_the_parts_of_the_cost_stack_up_to_the_whole(tankers):
    *parts, _ = cost_by_design(tankers, Priority.DESIGN).series
    expected = [float(design.at_speed["design"].cost_per_t) for design in tankers.result.designs]
    assert sum(part.x - part.base for part in parts) == approx(expected)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("current_kn", [0, -15])
def test_a_stopped_ship_has_no_figures_and_a_free_market_no_elasticities(current_kn):
    study = load_example("panamax-slender")
    section = Section(distance_nm=900, current_kn=current_kn, seas=(SeaShare(sea="Gale", share_pct=100),))
    study = study.replace(
        designs=study.designs[:1],
        seas=(SeaState(name="Gale", wave_height_m=5),),
        route=Route(legs=(Leg(sections=(section,)),)),
        market=Market(fuel_price_per_t=0),
    )
    voyage = Voyage(evaluate(study))
    design, data = voyage.result.base, data_of(voyage.result, BY_PRIORITY, ABATEMENT, ELASTICITIES)[0]
    tables = [priorities_table(voyage, design), sections_table(voyage, design), abatement_table(voyage)]
    charts = [sections_chart(voyage, design), *abatement_charts(voyage)]
    charts += case_charts(study, sea_cases(voyage.result, design))
    assert [("cannot sail" in each.note) for each in (*tables, cost_by_priority(voyage, design))] == [
        current_kn < 0
    ] * 4
    assert {bool(chart.series) for chart in charts} == {current_kn == 0}
    if current_kn:
        assert set(data.values()) == {None}
    else:
        assert data["elasticities"]["fuel_price"]["speed"] is None
