import json
from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx

from seamargin import InputError, SeaShare, evaluate, load_study, save_study
from seamargin.cli.main import main
from seamargin.files.sheets.climate_table import climate_table_in
from seamargin.files.sheets.small_tables import pasted_rows
from seamargin.hydro.seas import Seas
from seamargin.inputs.climate_table import ClimateTable
from seamargin.inputs.errors import Code
from seamargin.inputs.kinds import Draught
from seamargin.inputs.library import starting_study, with_found_legs
from seamargin.inputs.sea_presets import CALM_WATER, with_climate
from seamargin.results.passages import by_month, leg_figures, other_ways
from seamargin.routing import atlas
from seamargin.routing.sphere import steps_along
from seamargin.units import KNOT_M_S
from seamargin.voyage import course
from seamargin.voyage.course import course_of
from seamargin.voyage.priorities import Priority
from seamargin.voyage.sailing import Sailing, sailing_of
from trades import trade, with_first_leg


def codes(study):
    return {caution.code: caution for caution in evaluate(study).cautions}


def margins_pct(study):
    return leg_figures(evaluate(study), study.route, Priority.DESIGN).sea_margin_pct[:, 0]


def drawn_power_kw(study, ships, reach_index, speeds_kn, count=6000):
    """(draw, speed), each draw a sea of its own from the distributions that the manual states."""
    random, leg = np.random.default_rng(13), study.route.legs[0]
    ends_nm = np.cumsum([0, *(each.section.distance_nm for each in course_of(study.route).ways[0].reaches)])
    positions, course_deg = steps_along(leg.track_points, 5)
    at_nm = np.linspace(*ends_nm[reach_index : reach_index + 2], count, endpoint=False)
    step = (at_nm / ends_nm[-1] * len(positions)).astype(int)
    month = np.arange(count), random.integers(len(study.route.months), size=count)
    climate = {name: each[month] for name, each in vars(atlas.climate_at(positions[step], study.route.months)).items()}
    quantiles = np.array([NormalDist().inv_cdf((each + 0.5) / count) for each in range(count)])
    z, of_period, of_wind = (random.permutation(quantiles) for _ in range(3))
    variance = np.log(1 + (climate["height_sd_m"] / climate["height_m"]) ** 2)
    height_m = climate["height_m"] * np.exp(np.sqrt(variance) * z - variance / 2)
    period_s = climate["period_s"] + climate["period_sd_s"] * (0.5 * z + np.sqrt(0.75) * of_period)
    sector = (climate["wind_share"].cumsum(axis=1) < random.random((count, 1))).sum(axis=1)
    wind_m_s = np.maximum(climate["wind_m_s"][np.arange(count), sector] * (1 + 0.43 * (0.6 * z + 0.8 * of_wind)), 0)
    rose_deg = np.degrees(np.angle(climate["wind_share"] @ np.exp(1j * np.radians(45 * np.arange(8)))))
    waves_deg = climate["wave_from_deg"] + (random.random(count) < 0.5) * (45 * sector - rose_deg)

    def off_the_bow(from_deg):
        return np.abs((from_deg - course_deg[step] + 180) % 360 - 180)

    waves = ships.at(
        Draught.SUMMER, Seas.from_arrays(height_m, 1.409 * np.maximum(period_s, 2), off_the_bow(waves_deg), 0)
    )
    wind = ships.at(Draught.SUMMER, Seas.from_arrays(0, 5, off_the_bow(45 * sector), wind_m_s))
    speed_m_s = KNOT_M_S * speeds_kn
    resistance_n = sum(waves.resistances_n(speed_m_s)) + wind.resistances_n(speed_m_s)[3]
    return waves.brake_kw_for(resistance_n, speed_m_s, 0.0).reshape(count, -1)


@pytest.mark.parametrize(
    ("origin", "destination", "months"),
    [("Rotterdam", "New York", (1,)), ("New York", "Rotterdam", (1,)), ("Santos", "Qingdao", tuple(range(1, 13)))],
)
def test_each_section_agrees_with_a_fine_integration_over_the_atlas(origin, destination, months):
    study = trade(origin, destination, months=months, fouling_pct=0, ageing_pct=0)
    study = study.replace(methods=study.methods.replace(efficiency="thrust_loading"))  # no torque limit
    sailing = Sailing(sailing_of(study).ships, study, Draught.SUMMER)
    speeds_kn, limit_kw = np.linspace(0.5, 17, 34), sailing.service_limit_kw.item()
    fastest_kn, curve = sailing.effort(30.0).deep_water_kn.ravel(), sailing.curve
    for index in range(len(sailing.course.ways[0].reaches)):
        drawn_kw = drawn_power_kw(study, sailing.ships, index, speeds_kn)
        full_kn, half_kn = (
            np.array([np.interp(kw, each, speeds_kn, left=0) for each in np.maximum.accumulate(drawn_kw, axis=1)])
            for kw in (limit_kw, limit_kw / 2)
        )
        assert fastest_kn[index] == approx(full_kn.mean(), rel=0.02)
        # At half power, with more where that would not keep her at the lowest speed of 4 kn.
        mean_kn = np.maximum(half_kn, np.minimum(full_kn, 4)).mean()
        mean_kw = np.clip(drawn_kw[:, speeds_kn == 4], limit_kw / 2, limit_kw).mean()
        assert np.interp(mean_kw, curve.main_kw[index, 0, 0], curve.deep_water_kn[index, 0, 0]) == approx(
            mean_kn, rel=0.02
        )


def test_westbound_in_january_needs_more_margin_than_eastbound_and_than_july():
    west, east, july = (
        margins_pct(trade(*ports, months=(month,)))[0]
        for *ports, month in (("Rotterdam", "New York", 1), ("New York", "Rotterdam", 1), ("Rotterdam", "New York", 7))
    )
    assert west > 1.5 * east and west > 1.5 * july


def test_the_arabian_sea_is_worst_in_july():
    months = by_month(evaluate(trade("Mumbai", "Aden")), Priority.DESIGN)
    assert np.argmax([month.sea_margin_pct[0, 0] for month in months]) + 1 == 7


def test_true_courses_of_a_great_circle():
    # From the equator towards the vertex at 45°N 90°E, the course turns from 045 to 090.
    _, course_deg = steps_along(((0, 0), (45, 90)), 5)
    assert course_deg[[0, -1]] == approx([45, 90], abs=0.1)
    assert steps_along(((10, -179), (10, 179)), 500)[1] == approx(270, abs=0.01)


def test_the_cuts_keep_the_distance_and_are_few():
    study = trade("Santos", "Qingdao")
    for leg, way in zip(study.route.legs, course_of(study.route).ways, strict=True):
        assert sum(reach.section.distance_nm for reach in way.reaches) == approx(leg.distance_nm)
        assert 2 <= len(way.reaches) <= 5


def test_typed_seas_override_the_atlas_and_a_study_without_months_has_none():
    study = trade("Santos", "Qingdao")
    (section,) = study.route.legs[0].sections
    typed = with_first_leg(study, sections=(section.replace(seas=(SeaShare(sea="Moderate", share_pct=100),)),))
    assert [bool(reach.ocean) for reach in course_of(typed.route).reaches[:2]] == [False, True]
    without = typed.replace(route=typed.route.replace(months=()))
    assert not course_of(without.route).ocean
    assert margins_pct(typed)[0] == approx(margins_pct(without)[0], abs=0.2)
    assert not course_of(with_climate(study, CALM_WATER).route).ocean


def test_seas_that_the_user_has_changed_stay_when_ports_are_named():
    found, new = trade("Santos", "Qingdao").route.legs, starting_study()
    legs = [leg.replace(sections=own.sections) for leg, own in zip(found, new.route.legs, strict=True)]
    changed = new.replace(seas=(new.seas[0].replace(wave_height_m=3), new.seas[1]))
    assert not with_found_legs(new, legs).route.legs[0].sections[0].seas
    assert with_found_legs(changed, legs).route.legs[0].sections[0].seas


def test_the_gulf_stream_helps_northwards_and_only_on_request():
    def currents_kn(study):
        return [way.reaches[0].section.current_kn for way in course_of(study.route).ways]

    north, south = currents_kn(trade("25N 79.8W", "30N 79.7W", currents=True, year=None))
    assert north > 0.5 and south == approx(-north, abs=0.1)
    assert currents_kn(trade("25N 79.8W", "30N 79.7W")) == [0, 0]


def test_empty_and_weak_waters_are_said():
    assert "has nothing for" in codes(trade("Murmansk", "Rotterdam"))[Code.NO_CLIMATE].message
    assert Code.WEAK_CLIMATE in codes(trade("Genoa", "Piraeus"))
    assert not {Code.NO_CLIMATE, Code.WEAK_CLIMATE} & codes(trade("Santos", "Cape Town")).keys()


@pytest.fixture
def no_atlas(monkeypatch):
    def forget():
        course._way.cache_clear()
        course._course.cache_clear()

    forget()
    monkeypatch.setattr(atlas, "_file", lambda _: None)
    yield
    forget()


def test_without_the_file_it_says_so_and_typed_seas_work(no_atlas, capsys):
    caution = codes(trade("Santos", "Cape Town"))[Code.NO_CLIMATE]
    assert caution.serious and "no atlas" in caution.message
    assert Code.NO_CLIMATE not in codes(starting_study())
    assert main(["climate", "50N 30W"]) != 0
    assert "no climate atlas" in capsys.readouterr().err


def test_an_own_table_takes_the_place_of_the_atlas_and_is_saved(tmp_path):
    rows = "".join(f"0;{east} W;Jan;{1.5 if east < 30 else 3.5};9;20;x\n".replace(".", ",") for east in range(20, 41))
    table, unused = climate_table_in([pasted_rows("Lat;Lon;Month;Hs [m];Tp (s);Wind, kn;Remark\n" + rows)])
    assert (table.period_s[0], table.wind_m_s[0], unused) == (approx(6.39), approx(10.29, abs=0.01), ["Remark"])
    study = trade("0N 19.5W", "0N 39.5W", months=(1,), climate_table=table)
    assert leg_figures(evaluate(study), study.route, Priority.DESIGN).mean_wave_height_m[0] == approx(2.5, abs=0.06)
    save_study(study, tmp_path / "own.seamargin")
    assert load_study(tmp_path / "own.seamargin") == study
    july = study.replace(route=study.route.replace(months=(7,)))
    assert "is not used" in codes(july)[Code.NO_CLIMATE].message
    assert margins_pct(july) == approx(margins_pct(trade("0N 19.5W", "0N 39.5W", months=(7,))))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Lat\tLon\n1\t2", "No climate table"),
        ("Lat\tLon\tHs\n1\t2\thigh", 'in row 1 of the figures it is "high"'),
        ("Lat\tLon\tHs\n1\t2\t99", "Wave height must lie between"),
        ("Lat\tLon\tHs\tSwell height\n1\t2\t3\t1", "Two columns"),
    ],
)
def test_a_bad_table_names_its_fault(text, cause):
    with pytest.raises(InputError, match=cause):
        climate_table_in([pasted_rows(text)])


def test_bad_months_and_columns_are_refused():
    with pytest.raises(InputError, match="Month must lie between 1 and 12"):
        trade("Mumbai", "Aden", months=[0])
    with pytest.raises(InputError, match="has 1 values for 2 rows"):
        ClimateTable(latitude_deg=[0], longitude_deg=[0, 1], wave_height_m=[1, 2])


def test_other_ways_close_each_passage_and_take_the_users_waypoints():
    study = trade("Genoa", "Mumbai", months=(7,))
    asked = study.voyage.other_ways.replace(waypoints="5N 60E; Nowhereville")
    found = other_ways(evaluate(study.replace(voyage=study.voyage.replace(other_ways=asked))), Priority.COST)
    own, *others = found.ways
    assert [way.name for way in others] == ["By 5N 60E", "Suez Canal closed: Cape of Good Hope"]
    assert all(way.figures.cost > own.figures.cost for way in others)
    assert "good_hope" in others[1].leg.passages and "Nowhereville" in found.problems[0]


def test_the_commands(capsys):
    def answer(*arguments):
        assert main([*arguments, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    # NOAA's buoy 42058 in the Caribbean has a mean of 2.12 m in January, in the trade wind.
    buoy = answer("climate", "14.5N 75.2W", "--month", "1")
    assert buoy["wave_height_m"] == approx(2.12, abs=0.3) and 45 < buoy["wave_from_deg"] < 100
    assert 5 < buoy["zero_crossing_period_s"] < 8 and 7 < buoy["wind_m_s"] < 12
    assert answer("climate", "Hamburg")["notes"]
    baltic = answer("route", "Rotterdam", "Gdansk", "--month", "1", "--year", "2027")
    assert (baltic["eca_nm"], baltic["eu_calls"]) == (baltic["distance_nm"], "both")
    in_the_med = [answer("route", "Genoa", "Alexandria, Egypt", "--year", year) for year in ("2024", "2026")]
    assert [each["eca_nm"] for each in in_the_med] == [0, in_the_med[0]["distance_nm"]]
    assert in_the_med[0]["eu_calls"] == "one"
