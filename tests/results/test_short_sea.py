import numpy as np
import pytest
from pytest import approx

from driving import column
from sample_ships import sheets_of
from seamargin import evaluate, load_example
from seamargin.analyses.analysis import ChartsLook, Workings
from seamargin.analyses.outlook.short_sea import (
    SHORT_SEA,
    co2_table,
    cost_table,
    power_chart,
    power_table,
    warnings,
)
from seamargin.files.study_file import study_from_text, study_text
from seamargin.inputs.edits import with_currency, with_value
from seamargin.inputs.errors import InputError
from seamargin.inputs.library import starting_study, typical_vessels
from seamargin.inputs.power_curve import MeasuredCurve
from seamargin.inputs.road import Road
from seamargin.inputs.short_sea_family import family, has_paper_curve, with_paper_ships, without_paper_power
from seamargin.results.short_sea import is_outgrown, short_sea, with_paper_power


@pytest.fixture(scope="module")
def example():
    return load_example("short-sea")


@pytest.fixture(scope="module")
def on_paper(example):
    return with_paper_power(evaluate(example))


def service_of(study, **road):
    return short_sea(evaluate(study.replace(road=study.road.replace(**road))))


def test_design_a_by_hand(on_paper):
    # Table 2: 3,582 dwt, 4,491 EUR a day and 1,611 kW with the sea margin, which must be counted once.
    fuel_t_h = (1611 + 105) * 180e-6
    year_eur = 4491 * 360 + 200 * 24 * fuel_t_h * 400
    co2_g_per_tkm = 3.206e6 * fuel_t_h / (12 * 1.852 * 3582 / 2)
    service = service_of(on_paper)
    at = (0, service.compared[0])
    assert service.cost_per_dwt_year[at] == approx(year_eur / 3582, rel=1e-4)
    assert service.cost_per_dwt_day[at] == approx(year_eur / 3582 / 360, rel=1e-4)
    assert service.cost_per_nm[at] == approx(year_eur / (200 * 24 * 12), rel=1e-4)
    assert service.co2_g_per_tkm[at] == approx(co2_g_per_tkm, rel=1e-4)
    sea_kg_per_t = co2_g_per_tkm * 777 * 1.852 / 1000
    assert service.door_kg_per_t[at] == approx(sea_kg_per_t + 100 * 0.06, rel=1e-4)
    assert column(co2_table(service), "vs_truck_pct")[0] == approx(100 * ((sea_kg_per_t + 6) / 84 - 1), rel=1e-3)


def test_a_faster_ship_pays_for_her_engine(on_paper):
    free, paid = service_of(on_paper, engine_cost_per_kw_day=0), service_of(on_paper, engine_cost_per_kw_day=0.5)
    extra = (paid.cost_per_dwt_day - free.cost_per_dwt_day)[0, paid.compared]
    assert extra == approx([0, 0.5 * (5072 - 1611) / 0.9 / 3582], abs=1e-4)


def test_at_the_break_even_legs_ship_and_truck_emit_the_same(on_paper):
    legs_km = float(service_of(on_paper).break_even_legs_km[1, -1])
    service = service_of(on_paper, to_port_km=legs_km - 20, from_port_km=20)
    assert service.door_kg_per_t[1, -1] == approx(1400 * 0.06)
    assert np.isnan(service_of(on_paper, direct_km=100).break_even_legs_km[1, -1])


@pytest.mark.parametrize("study", [starting_study(), load_example("tankers")], ids=["standard", "papers"])
def test_at_the_design_speed_it_is_the_ordinary_round_trip(study):
    result = evaluate(study)
    service = service_of(study, high_speed_kn=study.designs[0].speed_kn)
    for row, design in enumerate(result.designs):
        trip = design.at_speed["design"]
        assert service.trip.cost[row, -1] == approx(trip.cost, rel=1e-4)
        assert service.co2_g_per_tkm[row, -1] == approx(trip.co2_g_per_tnm / 1.852, rel=1e-4)


def test_holtrop_is_marked_where_it_fails_and_the_papers_power_clears_it(example, on_paper):
    service = service_of(example)
    assert "nor at 16 kn for A, A-3, D and D-3" in " ".join(warnings(service))
    line = power_chart(service).series[0]
    assert line.doubtful[-1] and not line.doubtful[0]
    for table in (power_table, cost_table, co2_table):
        assert column(table(service), "caution")[6:9] == ["Outside the method"] * 2 + ["Far from published"]
    cleared = service_of(on_paper)
    assert warnings(cleared) == []
    assert "caution" not in [each.key for each in cost_table(cleared).columns]
    assert column(cost_table(service_of(on_paper, high_speed_kn=18)), "caution")[6] == "Beyond the curve"


@pytest.mark.parametrize(
    "change", [{"lpp_m": 66}, {"beam_m": 14.5}, {"draught_m": 6.1}, {"deadweight_t": 3500}, {"block_coefficient": 0.86}]
)
def test_a_changed_hull_is_no_longer_the_papers(example, on_paper, change):
    def changed(study):
        return evaluate(study.replace(designs=(study.designs[0].replace(**change),), base_design=None))

    assert with_paper_power(changed(example)).designs[0].power_curve is None
    result = changed(on_paper)
    assert is_outgrown(result.designs[0])
    assert warnings(short_sea(result))[0].startswith("No longer a hull of Lindstad")
    assert with_paper_power(result).designs[0].power_curve is None


def test_the_users_own_power_stays(example):
    own = MeasuredCurve(source="Tank", speeds_kn=(10, 14), powers_kw=(700, 2400))
    study = with_value(with_value(example, ("designs", 0, "power_curve"), own), ("designs", 1, "known_power_kw"), 1300)
    study = with_value(study, ("designs", 2, "name"), "Ours")
    after = with_paper_power(evaluate(study))
    assert [has_paper_curve(design) for design in after.designs] == [False, False, *[True] * 18]
    assert without_paper_power(after) == study
    assert study_from_text(study_text(after)) == after


def test_the_librarys_coaster_is_the_papers_c_1():
    coaster = next(vessel for vessel in typical_vessels() if vessel.name == "Coaster")
    study = with_paper_power(evaluate(starting_study().replace(designs=(coaster,))))
    assert study.designs[0].power_curve.powers_kw == approx((1492 / 1.35, 3985 / 1.35), abs=0.06)


def test_the_family_comes_in_the_studys_currency_and_only_once(example):
    study = with_paper_ships(starting_study(), family())
    assert len(study.designs) == 21
    assert study.designs[1].daily_rate == approx(4491 * 1.1)
    assert with_paper_ships(study, family()) == study
    assert [design.hidden for design in with_paper_ships(example, family()).designs] == [False] * 20


@pytest.mark.parametrize("engine_cost", [None, 0.5])
def test_another_currency_scales_the_costs(on_paper, engine_cost):
    study = on_paper.replace(road=on_paper.road.replace(engine_cost_per_kw_day=engine_cost))
    in_kroner = with_currency(study, "NOK", 11 * study.market.per_usd)
    assert service_of(in_kroner).cost_per_nm == approx(11 * service_of(study).cost_per_nm, rel=1e-6)


def test_a_ship_that_makes_no_way_has_no_figures(on_paper):
    service = service_of(with_value(on_paper, ("route", "legs", 0, "sections", 0, "current_kn"), -13))
    costs = column(cost_table(service), "cost_per_nm")
    assert np.isnan(costs[:6]).all() and np.isfinite(costs[6:]).all()
    assert column(cost_table(service), "caution")[0] == "Makes no way"
    looks = [look for look in SHORT_SEA.looks if isinstance(look, ChartsLook) and look.sheet]
    assert looks and all(chart.series for look in looks for chart in look.make(service))


def test_a_ship_that_the_seas_slow_says_so(on_paper):
    # Twice the calm-water power is more than the engine's 1.35 / 0.9.
    service = service_of(with_value(on_paper, ("methods", "flat_margin_pct"), 100))
    assert column(cost_table(service), "caution")[0] == f"Averages {12 * (1.5 / 2) ** (1 / 3):.1f} kn"


def test_impossible_inputs_name_their_cause(example):
    with pytest.raises(InputError, match="high speed, 12 kn, must be above the low one, 12 kn"):
        Road(high_speed_kn=12)
    with pytest.raises(InputError, match="365 days at sea are more than the route's 360"):
        service_of(example, sea_days=365)


@pytest.mark.parametrize(
    ("small", "distance_nm", "included", "offered"),
    [(True, 1500, False, True), (True, 3400, False, False), (True, 3400, True, True), (False, 500, False, False)],
)
def test_a_short_sea_trade_is_a_small_ship_on_short_legs(example, small, distance_nm, included, offered):
    ship = example.designs[0] if small else starting_study().designs[0]
    legs = [{"name": "Out", "sections": [{"distance_nm": distance_nm}]}]
    study = example.replace(designs=(ship,), base_design=None, route={"legs": legs})
    result = evaluate(study.replace(road=Road(included=included)))
    assert SHORT_SEA.asked_for(result.study) is offered
    assert bool(sheets_of(result, SHORT_SEA)) is offered
    assert (SHORT_SEA.data(Workings(result), result.base) is not None) is offered


def test_only_short_sea_studies_get_the_sheet(example):
    deep_sea = starting_study()
    assert sheets_of(evaluate(deep_sea), SHORT_SEA) == []
    assert sheets_of(evaluate(with_currency(deep_sea, "NOK", 10)), SHORT_SEA) == []
    assert len(sheets_of(evaluate(deep_sea.replace(road=Road(to_port_km=80))), SHORT_SEA)) == 1
    (sheet,) = sheets_of(evaluate(example), SHORT_SEA)
    assert "Holtrop 1984 method does not hold" in sheet.tables[0].note
    (refused,) = sheets_of(evaluate(with_value(example, ("road", "sea_days"), 365)), SHORT_SEA)
    assert "365 days at sea" in refused.tables[0].columns[0].values[0]
