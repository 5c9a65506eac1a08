import numpy as np
import pytest
from pytest import approx

from sample_ships import KAMSARMAX
from seamargin import Leg, Route, SeaShare, SeaState, Section, Study, evaluate, load_example
from seamargin.analyses.analysis import Workings
from seamargin.analyses.compliance.emissions import emissions
from seamargin.analyses.exports import study_data
from seamargin.analyses.voyage.priorities import BY_PRIORITY, as_offered, priorities_table
from seamargin.design.life import life
from seamargin.design.rivals import rivals
from seamargin.files.examples import example_names
from seamargin.inputs.fittings import Scrubber
from seamargin.results.evaluate import round_trip_of
from seamargin.routing import zones
from seamargin.routing.ports import find_port
from seamargin.rules.net_zero import remedial_cost_usd
from seamargin.voyage.course import course_of
from seamargin.voyage.priorities import Planner, Priority
from seamargin.voyage.sailing import sailing_of
from trades import trade, with_first_leg


def trip_of(study, speed="design"):
    return evaluate(study).designs[0].at_speed[speed]


def with_market(study, **changes):
    return study.replace(market=study.market.replace(**changes))


def typed_trade(calls="both", **route):
    legs = (Leg(eu_calls=calls, sections=(Section(distance_nm=3000),)),)
    return Study(designs=(KAMSARMAX,), route=Route(legs=legs, **route))


def test_ets_and_fueleu_by_hand():
    trip = trip_of(typed_trade("one", year=2030))
    in_scope_t = trip.fuel_t / 2
    assert trip.ets_cost == approx(in_scope_t * (3.114 + 28 * 0.00005 + 265 * 0.00018) * 82.5)
    g_mj = 13.5 + (3.114 + 25 * 0.00005 + 298 * 0.00018) / 0.0405
    deficit_g = (g_mj - 0.94 * 91.16) * in_scope_t * 40_500
    assert trip.fueleu_cost == approx(deficit_g / (g_mj * 41_000) * 2400 * 1.1)
    assert trip.cost - trip_of(typed_trade("one")).cost == approx(trip.ets_cost + trip.fueleu_cost)


def test_without_a_year_or_switched_off_nothing_is_charged():
    assert trip_of(typed_trade()).rules_cost == 0
    assert trip_of(typed_trade(year=2023)).rules_cost == 0
    assert trip_of(with_market(typed_trade(year=2030), count_ets=False, count_fueleu=False)).rules_cost == 0
    assert {reach.section.oil for reach in course_of(trade("Rotterdam", "Gdansk", year=None).route).reaches} == {None}


def test_the_rules_slow_the_ship_as_the_same_carbon_price_would():
    dated = typed_trade(year=2035)
    trip = trip_of(dated)
    priced = with_market(typed_trade(), carbon_price_per_t=float(trip.rules_cost / trip.fuel_co2_t))
    assert trip_of(dated, "cost").speed_kn == approx(trip_of(priced, "cost").speed_kn, abs=1e-6)
    by_section = [Planner(round_trip_of(each)).plan(Priority.COST).trip.speed_kn for each in (dated, priced)]
    assert by_section[0] == approx(by_section[1]) and by_section[0] < trip_of(typed_trade(), "cost").speed_kn - 1


@pytest.mark.parametrize("year", [2025, 2027, 2032, 2040])
def test_the_trips_parts_are_those_of_the_eu_table_for_every_fuel(year):
    study = trade("Rotterdam", "Santos", year=year).replace(designs=load_example("kamsarmax-fuels").designs)
    for own in emissions(evaluate(study)).of.values():
        yearly = [own.trip.per_year(cost) for cost in (own.trip.ets_cost, own.trip.fueleu_cost)]
        assert yearly == approx([own.years[0].ets_cost, own.years[0].fueleu_penalty], rel=1e-6)


def test_uk_ets_covers_a_voyage_between_its_ports_from_july_2026():
    def allowances_per_t(*ports, **route):
        trip = trip_of(trade(*ports, months=(), port_oil="hfo", **route).replace(designs=(KAMSARMAX,)))
        return float(trip.uk_ets_cost / 65 / trip.fuel_co2_t)

    gases = (3.114 + 28 * 0.00005 + 265 * 0.00018) / 3.114
    assert allowances_per_t("Liverpool", "Cardiff") == approx(gases)
    assert allowances_per_t("Liverpool", "Cardiff", year=2026) == approx(gases / 2)
    assert allowances_per_t("Liverpool", "Belfast", port_days=0) == approx(gases / 2)
    assert allowances_per_t("Liverpool", "Dakar", port_days=0) == 0 < allowances_per_t("Liverpool", "Dakar")


def test_the_imo_draft_is_off_by_default_and_has_two_tiers():
    # 1 TJ at 95 g/MJ in 2030: the base target is 85.836 and the direct one 73.707 g/MJ.
    assert remedial_cost_usd(95, 1e6, 2030) == approx(380 * (95 - 85.836) + 100 * (85.836 - 73.707))
    assert remedial_cost_usd(95, 1e6, 2027) == remedial_cost_usd(60, 1e6, 2030) == 0
    study = typed_trade("none", year=2030)
    assert trip_of(study).net_zero_cost == 0 < trip_of(with_market(study, count_net_zero=True)).net_zero_cost


@pytest.mark.parametrize(
    ("port", "sulphur", "nox", "eea"),
    [
        ("Gdansk", True, True, True),
        ("Genoa", True, False, True),
        ("Houston", True, True, False),
        ("Las Palmas, Spain", False, False, True),
        ("Felixstowe", True, True, False),
        ("Singapore", False, False, False),
    ],
)
def test_ports_in_their_zones(port, sulphur, nox, eea):
    place = find_port(port)
    at = np.array([place.point])
    assert zones.within_areas(at, zones.nox_areas(2026)).item() == nox
    assert zones.in_eea(place) == eea
    assert zones.within_areas(at, zones.sulphur_areas(2026, ())).item() == sulphur


def test_a_sulphur_area_switches_the_oil_unless_there_is_a_scrubber_or_it_is_typed():
    def fuels(study):
        (own,) = emissions(evaluate(study)).of.values()
        return {grade.fuel.value for grade in own.fuel_t}

    study = trade("Rotterdam", "Gdansk", avoid=("kiel",))
    assert fuels(study) == {"diesel"}
    assert fuels(study.replace(designs=(study.designs[0].replace(scrubber=Scrubber()),))) == {"hfo"}
    typed = with_first_leg(study, areas_as_typed=True, calls_as_typed=True)
    assert fuels(typed) == {"diesel", "hfo"}
    assert [way.eu_calls for way in course_of(typed.route).ways] == ["none", "both"]


@pytest.mark.parametrize(("ports", "hours"), [(("Genoa", "Jeddah"), 14), (("Houston", "Callao"), 10)])
@pytest.mark.parametrize("sailed_at", ["constant_speed", "constant_power"])
def test_a_canal_takes_its_time_under_every_priority(ports, hours, sailed_at):
    round_trip = round_trip_of(trade(*ports, sailed_at=sailed_at))
    in_canal = np.isfinite(round_trip.sailing.canal_kn.ravel())
    for priority in Priority:
        assert Planner(round_trip).plan(priority).passage.hours.ravel()[in_canal] == approx([hours, hours])


def two_seas(**route):
    seas = (SeaState(name="Head", wave_height_m=4), SeaState(name="Calm"))
    section = Section(distance_nm=1000, seas=(SeaShare(sea="Head", share_pct=30), SeaShare(sea="Calm", share_pct=70)))
    return Study(designs=(KAMSARMAX,), seas=seas, route=Route(legs=(Leg(sections=(section,)),), **route))


def test_at_constant_power_the_ordered_speed_is_the_mean_of_those_that_one_power_gives():
    sailing = sailing_of(two_seas(sailed_at="constant_power"))
    _, head_kn, calm_kn = sailing.model.speed_kn(5000.0, 20.0).ravel()
    effort = sailing.effort(0.3 * head_kn + 0.7 * calm_kn)
    assert effort.main_kw.item() == approx(5000, rel=1e-3)


@pytest.mark.parametrize("sailed_at", ["constant_speed", "constant_power"])
def test_power_stops_at_the_service_limit(sailed_at):
    sailing = sailing_of(two_seas(sailed_at=sailed_at, service_limit_pct=80))
    assert sailing.curve.main_kw.max() == approx(0.8 * sailing.ships.mcr_kw.item())


def test_full_power_gives_the_same_speeds_either_way_also_at_the_torque_limit():
    designs = load_example("kamsarmax-fuels").designs  # one has rotors, which take power even at rest
    by_power, by_speed = (
        sailing_of(trade("Rotterdam", "New York", months=(1,), sailed_at=each).replace(designs=designs))
        for each in ("constant_power", "constant_speed")
    )
    assert by_speed.most_kw.min() < 0.9 * by_speed.service_limit_kw.min()
    assert by_power.effort(30.0).deep_water_kn == approx(by_speed.effort(30.0).deep_water_kn, abs=0.02)
    assert by_power.effort(30.0).main_kw == approx(by_speed.effort(30.0).main_kw, rel=0.003)


def test_cost_against_speed_has_one_minimum():
    on_the_atlas = [trade("Santos", "Qingdao"), trade("Rotterdam", "New York", months=(1,))]
    for study in (*map(load_example, example_names()), *on_the_atlas):
        for design in evaluate(study).designs:
            assert design.sails
            rise = np.diff(design.curve.cost)
            rise = rise[np.abs(rise) > 1e-9 * design.curve.cost.max()]
            assert np.all(np.diff(np.sign(rise)) >= 0), design.name


def test_with_flat_prices_and_no_rules_the_life_has_the_rivals_net_present_value():
    result = evaluate(load_example("kamsarmax-tender"))
    found = life(result)
    for rival in rivals(result).others:
        assert found.net_present_value[rival.design.position] == approx(rival.net_present_value, rel=1e-3)


def test_the_life_follows_prices_rules_and_new_areas():
    study = with_market(typed_trade(year=2030), fuel_rise_pct=3, allowance_rise_pct=10)
    trip = life(evaluate(study), "design").trip
    assert trip.fuel_cost[0, 10] == approx(1.03**10 * trip.fuel_cost[0, 0])
    assert trip.ets_cost[0, 10] == approx(1.1**10 * trip.ets_cost[0, 0])
    assert trip.fueleu_cost[0, :5] / trip.fueleu_cost[0, 0] == approx([1, 1.1, 1.2, 1.3, 1.4])
    fuel_cost = life(evaluate(trade("Lisbon", "Brest, France")), "design").trip.fuel_cost[0]
    assert fuel_cost[1] == fuel_cost[0] < 0.85 * fuel_cost[2]  # the North-East Atlantic, from September 2028


def test_profit_from_an_invented_income_is_only_for_the_commands():
    def shown(study):
        result = evaluate(study)
        table = as_offered(priorities_table(Workings(result).of(BY_PRIORITY), result.base), study)
        return " ".join([*table.columns[0].values, *(column.label for column in table.columns)]).lower()

    study = typed_trade()
    assert "profit" not in shown(study) and "profit" in shown(with_market(study, freight_rate_per_t=20))
    assert study_data(Workings(evaluate(study)))["designs"][0]["priorities"]["cost"]["income_estimated"]
