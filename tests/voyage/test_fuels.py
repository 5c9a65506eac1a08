"""Second fuels, blends, a scrubber and a shaft generator, in the EEDI, the voyage, the CII and the EU's rules."""

import pytest
from pytest import approx

from sample_ships import KAMSARMAX, data_of, result_of
from seamargin import Market, Route, Study, evaluate
from seamargin.analyses.compliance.cii import CII
from seamargin.analyses.compliance.eedi import details_table
from seamargin.analyses.compliance.emissions import EMISSIONS
from seamargin.analyses.design.rivals import RIVALS
from seamargin.analyses.propulsion.guarantee import GUARANTEE

SHIP = KAMSARMAX.replace(reference_speed_kn=14, main_sfc_g_kwh=160, aux_sfc_g_kwh=200, building_price_m=35)
IN_THE_EU = Route(legs=tuple(leg.replace(eu_calls="both") for leg in Route().legs), deduct_bunkers=False)
FIXED = {"speed": "design"}


def eedi(main_g_kwh, aux_g_kwh=200 * 3.206, deadweight_t=81_700):
    return (7500 * main_g_kwh + 500 * aux_g_kwh) / (deadweight_t * 14)


def beside_base(route=IN_THE_EU, market=None, **changes):
    designs = (SHIP, SHIP.replace(name="Other", **changes))
    return evaluate(Study(designs=designs, route=route, market=market or Market(), requirements=FIXED))


def trips(result):
    return [design.at_speed["design"] for design in result.designs]


def on_oil_t():
    """Of the main engine and of the generators, on heavy fuel at the design speed."""
    result = beside_base(aux_power_kw=0)
    both, main = (float(trip.fuel_t) for trip in trips(result))
    return main, both - main


@pytest.mark.parametrize(
    ("fuel", "kj_kg", "carbon", "pilot"),
    [
        ("lng", 48_000, 2.75, 0.015),
        ("methanol", 19_900, 1.375, 0.05),
        ("propane", 46_300, 3.0, 0.05),
        ("ethane", 46_400, 2.927, 0.03),
        ("ammonia", 18_600, 0, 0.05),
    ],
)
def test_dual_fuel_burns_its_pilot_oil_and_the_generators_stay_on_oil(fuel, kj_kg, carbon, pilot):
    result = beside_base(dual_fuel={"fuel": fuel})
    (main_t, aux_t), trip = on_oil_t(), trips(result)[1]
    assert result.designs[1].eedi.attained == approx(
        eedi(160 * (pilot * 3.206 + (1 - pilot) * 42_700 / kj_kg * carbon))
    )
    gas_t, oil_t = (1 - pilot) * main_t * 40_200 / kj_kg, pilot * main_t + aux_t
    assert (trip.fuel_t, trip.co2_t) == approx((gas_t + oil_t, carbon * gas_t + 3.114 * oil_t))
    guarantees = [each["guarantee"] for each in data_of(result, GUARANTEE)]
    assert guarantees[1]["oil_t_day"] == approx(pilot * guarantees[0]["fuel_t_day"])


def test_time_on_gas_and_small_tanks():
    (main_t, aux_t), half = on_oil_t(), trips(beside_base(dual_fuel={"pilot_pct": 0, "time_pct": 50}))[1]
    assert half.fuel_cost == approx(550 * (main_t / 2 + aux_t) + 450 * main_t / 2 * 40_200 / 19_900)
    gas, oil = 1000 * 790 * 0.95 * 19_900, 2000 * 991 * 0.98 * 40_200
    share = 8000 / 7500 * gas / (gas + oil)
    small = result_of(SHIP.replace(dual_fuel={"pilot_pct": 0}, eedi={"lng_tanks_m3": 1000, "hfo_tanks_m3": 2000}))
    assert small.eedi.attained == approx(eedi(160 * (share * 42_700 / 19_900 * 1.375 + (1 - share) * 3.206)))


def test_a_pilot_sfc_counts_with_the_designs_own_fuel_and_is_marked_where_it_cannot():
    methanol = SHIP.replace(fuel="methanol", main_sfc_g_kwh=330, generator_fuel="diesel")
    assert result_of(methanol.replace(eedi={"pilot_sfc_g_kwh": 8})).eedi.attained == approx(
        eedi(330 * 1.375 + 8 * 3.206)
    )
    typed = methanol.replace(eedi={"gas_sfc_g_kwh": 320, "pilot_sfc_g_kwh": 8})
    assert result_of(typed).eedi.attained == approx(eedi(320 * 1.375 + 8 * 3.206))
    assert "not used" in details_table(beside_base(eedi={"pilot_sfc_g_kwh": 8})).columns[-1].values


def test_an_oil_engines_sfc_on_methanol_is_a_warning():
    assert {"odd_sfc", "no_pilot_oil"} <= {caution.code for caution in beside_base(fuel="methanol").cautions}


def test_generators_on_another_fuel():
    (main_t, aux_t), on_gas_oil = on_oil_t(), trips(beside_base(generator_fuel="diesel"))[1]
    assert on_gas_oil.fuel_cost == approx(550 * main_t + 750 * aux_t * 40_200 / 42_700)
    on_lng = 200 * (0.015 * 3.206 + 0.985 * 42_700 / 48_000 * 2.75)
    assert result_of(SHIP.replace(generator_fuel="lng")).eedi.attained == approx(eedi(160 * 3.206, on_lng))


def emitted(result):
    return data_of(result, EMISSIONS)[1]["emissions"]


def test_b30_in_each_rule():
    blend = {"share_pct": 30, "intensity_g_mj": 14.9, "price_per_t": 1000}
    result = beside_base(blend=blend, market=Market(carbon_price_per_t=100))
    base, own = trips(result)
    mass_t = base.fuel_t * 40_200 / (0.7 * 40_200 + 0.3 * 37_000)
    assert (own.fuel_t, own.fuel_cost) == approx((mass_t, mass_t * (0.7 * 550 + 0.3 * 1000)))
    assert (own.co2_t, own.carbon_cost) == approx((mass_t * (0.7 * 3.114 + 0.3 * 2.834), 100 * mass_t * 0.7 * 3.114))
    assert result.designs[1].eedi.attained == result.base.eedi.attained
    plain, blended = (each["cii"]["attained"]["design"] for each in data_of(result, CII))
    assert blended / plain == approx(mass_t * (0.7 * 3.114 + 0.3 * 14.9 * 0.037) / base.co2_t)

    others = 0.00005 * 25 + 0.00018 * 298
    grams = 0.7 * (0.0405 * 13.5 + 3.114) + 0.3 * 0.037 * 14.9 + others
    eu, trip, fuels = (emitted(result)[key] for key in ("eu", "round_trip", "fuels"))
    total_t = sum(each["round_trip_t"] for each in fuels)
    assert eu["intensity_g_mj"] == approx(grams / (0.7 * 0.0405 + 0.3 * 0.037))
    assert trip["well_to_wake_t"] == approx(total_t * grams)
    surrendered = 0.7 * 3.114 + 0.00005 * 28 + 0.00018 * 265
    per_energy = eu["years"][0]["allowances_t"] / eu["years"][0]["balance_t"]
    assert per_energy == approx(surrendered / ((91.16 * 0.98 - eu["intensity_g_mj"]) * (0.7 * 0.0405 + 0.3 * 0.037)))


def test_a_poor_biofuel_and_an_e_fuel_earn_nothing_in_the_cii():
    for blend in ({"intensity_g_mj": 34}, {"kind": "e_diesel"}):
        trip = trips(beside_base(blend=blend))[1]
        assert trip.cii_co2_t == approx(trip.fuel_t * (0.7 * 3.114 + 0.3 * 3.206))


def test_an_e_fuel_counts_double_until_2033_and_rotors_earn_their_factor():
    eu = emitted(beside_base(blend={"kind": "e_diesel", "share_pct": 100}))["eu"]
    by_year = {year["year"]: year["intensity_g_mj"] for year in eu["years"]}
    assert (by_year[2033], by_year[2034]) == approx((eu["intensity_g_mj"] / 2, eu["intensity_g_mj"]))
    for credit_kw, factor in ((370, 1), (380, 0.99), (760, 0.97), (1130, 0.95)):
        eu = emitted(beside_base(rotors={"credit_kw": credit_kw}))["eu"]
        assert eu["years"][0]["intensity_g_mj"] == approx(factor * eu["intensity_g_mj"])


def test_a_blend_for_a_fuel_that_is_not_burnt_says_so():
    assert "blend_unused" in {caution.code for caution in beside_base(blend={"kind": "bio_methanol"}).cautions}


def test_a_scrubber_keeps_its_heavy_oil_in_a_control_area():
    result = beside_base(IN_THE_EU.replace(port_oil="diesel"), scrubber={})
    own, data = trips(result)[1], emitted(result)
    assert own.fuel_t == approx(1.02 * sum(on_oil_t())) and own.fuel_cost == approx(450 * own.fuel_t)
    assert data["round_trip"]["sox_kg"] == approx(data["fuels"][0]["round_trip_t"] * 2 * 0.97753)
    assert result.designs[1].eedi.attained == result.base.eedi.attained


def test_a_shaft_generator_takes_the_load_at_sea():
    result = beside_base(shaft_generator={})
    burning = result.sailing().burning
    assert burning.sea_aux_kw.ravel() == approx([500, 0])
    assert burning.main_t_h(6000.0)[1] == approx(burning.main_t_h(6000 + 500 / 0.9)[0])
    assert result.designs[1].eedi.attained == approx(160 * 3.206 * 7500 / (81_700 * 14))


def test_an_engines_own_curve_is_followed():
    curve = {"loads_pct": (25, 50, 75, 100), "sfoc_g_kwh": (170, 158, 156, 164)}
    result = beside_base(sfoc_curve=curve, main_sfc_g_kwh=None, service_load_pct=85)
    assert result.designs[1].eedi.attained == approx(eedi(156 * 3.206))
    assert data_of(result, GUARANTEE)[1]["guarantee"]["fuel_t_day"] == approx(24e-6 * 8500 * 159.2)
    assert result.sailing().burning.main_t_h(5000.0)[1] == approx(5000e-6 * 158 * 1.06 * 42_700 / 40_200)


def test_price_weight_and_lost_deadweight():
    result = beside_base(scrubber={"price_m": 2, "weight_t": 300, "lost_deadweight_t": 1000})
    base, own = trips(result)
    assert base.cargo_t - own.cargo_t == approx(1000)
    assert result.designs[1].eedi.attained == approx(eedi(160 * 3.206, deadweight_t=80_700))
    assert own.per_year(own.ship_cost) - base.per_year(base.ship_cost) == approx(0.11 * 2e6)
    displaced_t = result.sailing().model.hull.displacement_t[0].ravel()
    assert displaced_t[0] - displaced_t[1] == approx(700, abs=1)
    assert data_of(result, RIVALS)[1]["against_base"]["payback_years"] > 0
    fuller = beside_base(scrubber={"weight_t": 300, "lost_deadweight_t": 0})
    assert fuller.designs[1].particulars["displacement_t"] == approx(81_700 + 13_800 + 300)


def test_what_is_not_priced_gets_no_payback_time():
    result = beside_base(scrubber={})
    rival = data_of(result, RIVALS)[1]["against_base"]
    assert (rival["payback"], rival["payback_years"], rival["net_present_value"]) == ("Not priced", None, None)
    assert rival["yearly_saving"] > 0 and "fitting_unpriced" in {caution.code for caution in result.cautions}
