import numpy as np
import pytest
from pytest import approx

from design.design_spaces import PANAMAX
from sample_ships import BULKER, out_and_back, section, sheets_of
from seamargin import InputError, Study, evaluate, load_example
from seamargin.analyses.design.method_ranking import METHOD_RANKING, MethodRankingCharts, rankings
from seamargin.analyses.design.uncertainty import UNCERTAINTY, UncertaintyCharts, band_charts, tornadoes
from seamargin.design.draws import Source, Span, draw
from seamargin.design.uncertainty import spread, typed_cost
from seamargin.inputs.edits import with_currency
from seamargin.inputs.market import Market
from seamargin.inputs.methods import Methods
from seamargin.inputs.sea import SeaState
from seamargin.inputs.uncertainty import Uncertainty
from seamargin.quantities import Q

SURE = Uncertainty(**{name: 0 for name in Uncertainty.model_fields if name not in ("draws", "seed")})
SHIP = BULKER.replace(name="A", power_kw=11_000, building_price_m=30)


def study_of(*designs, ranges=None, **fields):
    fields = {
        "methods": Methods(efficiency="constant"),
        "route": out_and_back(section(3000), deduct_bunkers=False),
    } | fields
    return Study(designs=designs, uncertainty=Uncertainty() if ranges is None else SURE.replace(**ranges), **fields)


def chances_of(study):
    return list(spread(evaluate(study)).chances().values())


def test_draws_have_the_mean_and_variance_of_a_triangle():
    values = Span(1, 2, 6).quantile((np.arange(100_000) + 0.5) / 100_000)
    assert (values.mean(), values.var()) == approx((9 / 3, (1 + 4 + 36 - 2 - 6 - 12) / 18), rel=1e-4)


def test_zero_ranges_give_the_ordinary_result():
    sure = spread(evaluate(PANAMAX.replace(uncertainty=SURE.replace(draws=100))))
    for design, own in sure.of.items():
        assert own.costs == approx(typed_cost(design), rel=1e-4)
        assert own.speeds_kn == approx(design.speeds_kn["cost"])
        for edge in (0, 1):
            assert own.power_band_kw[edge] == approx(design.power_kw)
            assert own.cost_band[edge] == approx(design.curve.cost_per_1000_tnm)
            assert own.co2_band_g_per_tnm[edge] == approx(design.curve.co2_g_per_tnm)
    assert sure.chances()[min(sure.of, key=typed_cost)] == 1


def test_a_draw_equals_the_study_typed_with_its_values():
    # At a constant efficiency, a power error is the same as that efficiency divided by it.
    def typed(fuel=1, carbon=20, waves=1, power=1, price=1):
        return study_of(
            SHIP.replace(building_price_m=30 * price),
            seas=(SeaState(name="rough", wave_height_m=4 * waves),),
            route=out_and_back(section(3000, rough=100), deduct_bunkers=False),
            market=Market(fuel_price_per_t=300 * fuel, carbon_price_per_t=carbon, cargo_value_of_fuel_price=1),
            methods=Methods(efficiency="constant", design_efficiency=0.65 / power),
        )

    (own,), drawn = spread(evaluate(typed())).of.values(), draw(typed(), ["A"])
    for index in (0, 1, 2, 3, 700, 1999):
        fuel, carbon, waves, power, own_power, price, own_price = (drawn[each].ravel()[index] for each in Source)
        alone = evaluate(typed(fuel, carbon, waves, power * own_power, price * own_price)).designs[0]
        assert own.costs[index] == approx(typed_cost(alone), rel=2e-3)
    for source, changes in {
        Source.FUEL: ({"fuel": 0.6}, {"fuel": 1.6}),
        Source.CARBON: ({"carbon": 0}, {"carbon": 120}),
        Source.WAVES: ({"waves": 0.8}, {"waves": 1.2}),
        Source.SHARED_POWER: ({"power": 0.85}, {"power": 1.15}),
        Source.OWN_PRICE: ({"price": 0.97}, {"price": 1.03}),
    }.items():
        assert own.at_ends[source] == approx([typed_cost(evaluate(typed(**each)).designs[0]) for each in changes])


def test_an_estimated_engine_is_not_sized_again():
    ship, free_fuel = SHIP.replace(power_kw=None), Market(fuel_price_per_t=0)
    result = evaluate(study_of(ship, ranges={"shared_power_pct": 30}, market=free_fuel))
    built = ship.replace(power_kw=result.designs[0].particulars["power_kw"])
    hungry = study_of(built, market=free_fuel, methods=Methods(efficiency="constant", design_efficiency=0.65 / 1.3))
    high = spread(result).of[result.designs[0]].at_ends[Source.SHARED_POWER][1]
    assert high == approx(typed_cost(evaluate(hungry).designs[0]), rel=1e-4)
    assert high > 1.03 * typed_cost(result.designs[0])  # with free fuel, only the lost speed can cost anything


def test_chance_has_its_closed_form():
    # Like hulls: A wins if 30 (1 + 0.2 t) is under 33, which a triangle on -1..1 is with 1 - (1 - 0.5)² / 2.
    rate = 33e6 * 0.11 / study_of(SHIP).route.days_per_year + 2000
    study = study_of(SHIP, SHIP.replace(name="B", daily_rate=rate), ranges={"own_price_pct": 20, "draws": 8000})
    assert chances_of(study)[0] == approx(0.875, abs=3 * np.sqrt(0.875 * 0.125 / 8000))


def test_the_power_band_holds_nine_tenths_of_a_triangle():
    ((design, own),) = spread(evaluate(study_of(SHIP, ranges={"shared_power_pct": 20}))).of.items()
    reach = 0.2 * (1 - np.sqrt(0.1))
    assert own.power_band_kw[:, 20] / design.power_kw[20] == approx([1 - reach, 1 + reach], abs=0.013)  # 3 errors


def test_twins_get_half_each():
    twins = (SHIP, SHIP.replace(name="B"))
    assert chances_of(study_of(*twins)) == approx([0.5, 0.5], abs=3 * np.sqrt(0.25 / 2000))
    tied = study_of(*twins, ranges={"fuel_up_pct": 50})
    assert chances_of(tied) == [0.5, 0.5]
    assert "cannot tell" in UncertaintyCharts(spread(evaluate(tied))).verdict()


def test_shared_errors_cannot_reorder_scaled_twins_but_own_errors_can():
    study = study_of(SHIP.replace(resistance_factor=1.01), SHIP.replace(name="B", resistance_factor=1))
    assert chances_of(study.replace(uncertainty=Uncertainty(own_power_pct=0, own_price_pct=0))) == [0, 1]
    assert 0.35 < chances_of(study)[0] < 0.5


def test_a_designs_draws_depend_on_the_seed_and_not_on_the_others():
    def costs(designs, seed=1):
        study = PANAMAX.replace(designs=designs, uncertainty=Uncertainty(draws=100, seed=seed))
        return {design.name: own.costs for design, own in spread(evaluate(study)).of.items()}

    a, b, c, d = PANAMAX.designs
    all_four, fewer = costs((a, b, c, d)), costs((a, d, b.replace(hidden=True), c))
    assert list(fewer) == [a.name, d.name, c.name]
    assert all(fewer[name] == approx(all_four[name], rel=1e-9) for name in fewer)
    assert costs((a, c), seed=2)[c.name] != approx(all_four[c.name], rel=1e-2)


def test_sampling_error_is_wilsons():
    sure = spread(evaluate(study_of(SHIP, ranges={"draws": 100})))
    # Wilson's 95 % intervals for 50 and 0 of 100 are 0.4038 to 0.5962, and 0 to 0.0370.
    assert (sure.sampling_error(0.5), sure.sampling_error(0)) == approx((0.0962, 0.0370), abs=5e-5)


def test_a_shared_error_cancels_in_the_tornado_of_twins():
    result = evaluate(study_of(SHIP, SHIP.replace(name="B"), ranges={"shared_power_pct": 20, "own_power_pct": 5}))
    cost, difference = tornadoes(spread(result), result.designs[1])
    assert cost.y.categories == ("Power, all hulls ±20 %", "Power, this hull ±5 %")
    at_high = dict(zip(difference.y.categories, difference.series[1].x, strict=True))
    assert at_high["Power, all hulls ±20 %"] == approx(0, abs=1e-9)
    assert at_high["Power, base hull ±5 %"] < 0 < at_high["Power, this hull ±5 %"]


def test_methods_that_disagree_are_named():
    both = rankings(spread(evaluate(PANAMAX.replace(uncertainty=Uncertainty(draws=200)))))
    charts = MethodRankingCharts(both)
    assert charts.disagree and charts.verdict().startswith("The methods disagree.")
    assert "by the calibrated method, but “Longer, 30 % wider” by the scaling of Lindstad (2013)" in charts.verdict()
    assert max(both[1].chances, key=both[1].chances.get) == "Longer, 30 % wider"


def test_at_equal_speed_the_scaling_follows_its_paper_and_the_calibrated_method_saves_less():
    table = MethodRankingCharts(rankings(spread(evaluate(PANAMAX), with_ends=False))).equal_speed_table()
    calibrated, scaled = (
        dict(zip(table.columns[0].values, each.values, strict=True))
        for each in table.columns
        if Q.power_vs_base_pct.covers(each.key)
    )
    # Lindstad, Jullumstrø and Sandaas (2013), table 2: 8,500 kW for the standard ship at 13 kn.
    printed_kw = {"10 % wider": 7900, "30 % wider": 6700, "Longer, 30 % wider": 6200}
    assert "13 kn" in table.title
    assert {name: scaled[name] for name in printed_kw} == approx(
        {k: v / 85 - 100 for k, v in printed_kw.items()}, abs=1.5
    )
    assert all(-8.5 < calibrated[name] < -5.5 for name in printed_kw), "The example's notes say 6 to 8 %."


def test_methods_agree_on_a_dearer_twin_and_doubt_an_unlike_ship():
    tanker = SHIP.replace(name="C", ship_type="tanker", building_price_m=90)
    result = evaluate(study_of(SHIP, SHIP.replace(name="B", building_price_m=40), tanker, ranges={}))
    both = rankings(spread(result))
    assert not MethodRankingCharts(both).disagree
    assert [both[1].doubtful(design) for design in result.designs] == [False, False, True]


def test_draws_that_stall_the_ship_are_told():
    sure = spread(evaluate(load_example("sea-and-market").replace(uncertainty=Uncertainty(draws=200))))
    assert "too slow to steer" in UncertaintyCharts(sure).note()
    assert "too slow" not in UncertaintyCharts(spread(evaluate(study_of(SHIP)))).note()


def test_a_hidden_base_is_compared_with_but_cannot_win():
    result = evaluate(study_of(SHIP.replace(hidden=True), SHIP.replace(name="B", building_price_m=60), ranges={}))
    sure = spread(result)
    assert (sure.chances(), sure.chance_under_base(result.designs[1])) == ({result.designs[1]: 1}, 0)
    assert all(len(chart.series) == 1 for chart in band_charts(sure, result.base))
    assert [sheet.name for sheet in sheets_of(result, UNCERTAINTY, METHOD_RANKING)] == [
        "Uncertainty",
        "Ranking by method",
    ]


def test_nothing_shown_is_refused_and_leaves_the_workbook_alone():
    result = evaluate(study_of(SHIP.replace(hidden=True)))
    assert sheets_of(result, UNCERTAINTY, METHOD_RANKING) == []
    with pytest.raises(InputError, match="nothing to compare"):
        spread(result)


def test_the_carbon_range_follows_the_currency():
    assert with_currency(PANAMAX, "NOK", 10).uncertainty.carbon_up_per_t == 1000
