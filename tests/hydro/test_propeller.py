"""The B-series propeller in the power chain, the guarantee that it works at, and the engine's limit."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from sample_ships import BOXSHIP, BULKER, KAMSARMAX, KNOT, data_of, out_and_back, section, ships_of
from seamargin import Methods, SeaState, Study, evaluate
from seamargin.analyses.analysis import Workings
from seamargin.analyses.compliance.minimum_power import MINIMUM_POWER
from seamargin.analyses.propulsion.engine import ENGINE
from seamargin.analyses.propulsion.guarantee import GUARANTEE, tank_table
from seamargin.analyses.propulsion.propeller import PROPELLER
from seamargin.bundled import table
from seamargin.hydro.seas import Seas
from seamargin.inputs.kinds import Draught
from seamargin.inputs.library import typical_vessels
from seamargin.results.engine_choice import engine_choice, with_engine

SERIES = Methods(efficiency="b_series")


def coefficients(screw, ratio):
    """KT and KQ at full scale, term by term."""
    blades, pitch, area, diameter = (screw[key] for key in ("blades", "pitch_ratio", "area_ratio", "diameter_m"))
    thrust, torque = (
        sum(c * ratio**j * pitch**p * area**a * blades**z for c, j, p, a, z, _ in table("wageningen_b")["terms"][name])
        for name in ("KT", "KQ")
    )
    chord = 2.073 * area * diameter / blades
    drag = (2 + 4 * (0.0185 - 0.00125 * blades) * diameter / chord) * (
        0.003605 - (1.89 + 1.62 * np.log10(chord / 30e-6)) ** -2.5
    )
    return thrust + 0.3 * drag * pitch * chord * blades / diameter, torque - 0.25 * drag * chord * blades / diameter


def of(vessel, *analyses, methods=SERIES):
    result = evaluate(Study(designs=(vessel,), methods=methods))
    return result, *data_of(result, *analyses)[0].values()


def codes(result):
    return {caution.code.value: caution for caution in result.cautions}


@pytest.mark.parametrize("vessel", typical_vessels(), ids=lambda vessel: vessel.name)
def test_thrust_and_torque_balance_at_every_speed_draught_and_sea(vessel):
    result, screw = of(vessel, PROPELLER)
    ships, diameter = result.sailing().ships, screw["diameter_m"]
    speeds_kn, screws = np.linspace(0.5, 1.1 * vessel.speed_kn, 12), ships.hull.propellers
    for draught in Draught:
        model = ships.at(draught, Seas.from_arrays(np.array([0, 3, 7])))
        thrust_n = sum(model.resistances_n(KNOT * speeds_kn)) / (1 - model.thrust_deduction) / screws
        advance = (1 - model.wake_at(KNOT * speeds_kn)) * KNOT * speeds_kn
        hertz = ships.shaft_line.screw.revolutions_hz(thrust_n, advance)
        thrust, torque = coefficients(screw, advance / (hertz * diameter))
        assert 1025 * hertz**2 * diameter**4 * thrust == approx(thrust_n, rel=1e-6)
        delivered_kw = screws * 2 * np.pi * 1025 * hertz**3 * diameter**5 * torque / 1000 / model.rotative_efficiency
        assert model.brake_kw(speeds_kn) == approx(delivered_kw / ships.basis.shaft_efficiency, rel=1e-6)


@settings(max_examples=25)
@given(st.integers(3, 7), st.floats(0.5, 1.4), st.floats(0.3, 1.1), st.floats(4, 8))
def test_power_rises_with_speed_for_any_propeller(blades, pitch, area, diameter_m):
    own = {"blades": blades, "pitch_ratio": pitch, "area_ratio": area}
    ships = ships_of(BULKER.replace(propeller=own, propeller_diameter_m=diameter_m), methods=SERIES)
    assert np.all(np.diff(ships.laden_in_calm.brake_kw(np.linspace(0, 16, 33))) > 0)


def test_no_other_pitch_takes_less_power():
    result, screw = of(BULKER, PROPELLER)
    others = [BULKER.replace(propeller={"pitch_ratio": screw["pitch_ratio"] + step}) for step in (-0.05, 0.05)]
    assert np.all(
        ships_of(*others, methods=SERIES).calm_design_power_kw > result.base.particulars["calm_design_power_kw"]
    )


@pytest.mark.parametrize("methods", [SERIES, Methods()])
@pytest.mark.parametrize("typed", [{}, {"power_kw": 8000}])
def test_the_pitch_meets_a_typed_rpm_with_the_light_running_margin(methods, typed):
    vessel = BULKER.replace(engine_rpm=110, service_load_pct=85, propeller={"light_running_pct": 6}, **typed)
    _, screw = of(vessel, PROPELLER, methods=methods)
    assert screw["rpm_without_margin"] == approx(110 * 1.06 * (0.85 / 1.15) ** (1 / 3), rel=2e-3)
    assert screw["rpm_at_smcr"] == 110 and screw["rpm"] > screw["rpm_without_margin"]


def test_the_guarantee_goes_either_way_round():
    vessel = BULKER.replace(service_load_pct=85, main_sfc_g_kwh=160, design_draught_m=11, lightweight_t=10_000)
    result, sized = of(vessel, GUARANTEE)
    assert (sized["speed_kn"], sized["draught_m"]) == (14, 11)
    assert (
        sized["power_kw"] == approx(1.15 * result.base.particulars["calm_design_power_kw"]) == 0.85 * sized["smcr_kw"]
    )
    by_load = (0.455 * 0.85**2 - 0.71 * 0.85 + 1.28) / (0.455 * 0.75**2 - 0.71 * 0.75 + 1.28)
    assert sized["fuel_t_day"] == approx(24e-6 * 160 * by_load * sized["power_kw"])
    assert sized["summer"]["speed_kn"] < 14 < sized["ballast"]["speed_kn"] and sized["trial_speed_kn"] > 14.8

    result, typed = of(vessel.replace(power_kw=sized["smcr_kw"]), GUARANTEE)
    assert typed["speed_kn"] == approx(14, abs=1e-3) and "margins_not_met" not in codes(result)
    result, short = of(vessel.replace(power_kw=0.9 * sized["smcr_kw"]), GUARANTEE)
    assert codes(result)["margins_not_met"].serious
    assert f"{short['speed_kn']:.2f} kn" in codes(result)["margins_not_met"].message
    assert short["smcr_for_design_speed_kw"] == approx(sized["smcr_kw"], rel=2e-3)


@pytest.mark.parametrize("methods", [SERIES, Methods(calm="holtrop")])
def test_the_tank_table_adds_up(methods):
    result = evaluate(Study(designs=(BOXSHIP,), methods=methods))
    found = tank_table(GUARANTEE.compute(Workings(result)), result.base, Draught.DESIGN)
    of = {column.label: np.array(column.values) for column in found.columns}
    parts = [np.array(column.values) for column in found.columns if column.key.startswith("resistance_kn.")]
    assert np.min(parts) >= 0 and sum(parts) == approx(of["RT"])
    assert of["PE"] == approx(of["RT"] * of["Speed"] * KNOT)
    assert of["PD"] * of["η0"] * of["ηR"] * (1 - of["t"]) / (1 - of["w"]) == approx(of["PE"])
    assert np.interp(22, of["Speed"], of["PB"]) == approx(result.base.particulars["calm_design_power_kw"])


def test_the_torque_limit_caps_speed_and_power_in_a_gale_only():
    seas = (SeaState(name="Gale", wave_height_m=6), SeaState(name="Slight", wave_height_m=1))
    route = out_and_back(section(1000, Gale=50, Slight=50))
    sailing = evaluate(Study(designs=(KAMSARMAX,), seas=seas, route=route, methods=SERIES)).sailing()
    (_, gale_kw, slight_kw), reach_kn = sailing.most_kw[0, 0, :, 0], sailing.reach_kn
    assert slight_kw == 10_000 and 5000 < gale_kw < 9700
    assert sailing.model.brake_kw(reach_kn) == approx(sailing.most_kw, rel=1e-5)
    model, line = sailing.model, sailing.ships.shaft_line
    hertz = line.screw.revolutions_hz(*model.screw_load(sum(model.resistances_n(KNOT * reach_kn)), KNOT * reach_kn))
    share = (60 * hertz / line.rated_rpm)[0, 0, 1, 0]
    assert gale_kw == approx(10_000 * (1.111 * share**2 - 0.067 * share), rel=1e-5)

    geared = evaluate(Study(designs=(KAMSARMAX.replace(engine_rpm=500),), seas=seas, route=route, methods=SERIES))
    assert np.all(geared.sailing().most_kw == 10_000)


@pytest.mark.parametrize(
    ("typed", "code", "remedy"),
    [
        ({"engine_rpm": 220}, "no_pitch_for_rpm", "a diameter of"),
        ({"engine_rpm": 40}, "no_pitch_for_rpm", "type more than"),
        ({"propeller": {"pitch_ratio": 1.8}}, "propeller_outside_series", "Type one within"),
        ({"propeller_diameter_m": 3}, "propeller_outside_series", "larger diameter"),
        ({"engine_rpm": 100, "propeller": {"pitch_ratio": 1.1}}, "odd_light_running", "Clear the pitch"),
    ],
)
def test_a_propeller_that_cannot_be_had_is_told_with_the_remedy(typed, code, remedy):
    caution = codes(of(BULKER.replace(**typed))[0])[code]
    assert caution.serious and remedy in caution.advice


def test_the_advised_diameter_ends_the_caution():
    advice = codes(of(BULKER.replace(engine_rpm=220))[0])["no_pitch_for_rpm"].advice
    mended = BULKER.replace(engine_rpm=220, propeller_diameter_m=float(advice.split()[-2]))
    assert "no_pitch_for_rpm" not in codes(of(mended)[0])


def test_an_engine_that_is_taken_still_fits_and_gives_its_sfoc():
    result = of(KAMSARMAX)[0]
    fit = engine_choice(result.study, result.sailing().ships, 0).fits[0]
    taken = evaluate(with_engine(result.study, 0, fit))
    (data,) = data_of(taken, ENGINE)
    assert fit.name in [each["name"] for each in data["engine"]["fits"]] and data["engine"]["message"] is None
    assert taken.base.particulars["main_sfc_g_kwh"] == approx(
        0.979 * fit.engine.sfoc_g_kwh - 25 * (1 - fit.pressure_share), abs=0.06
    )


def test_no_engine_fits():
    _, engine = of(BULKER.replace(power_kw=1200, speed_kn=8), ENGINE)
    assert engine["fits"] == [] and "geared four-stroke" in engine["message"]
    _, engine = of(BULKER.replace(engine_rpm=62), ENGINE)
    assert "The nearest is the" in engine["message"]


def test_level_2_by_hand():
    vessel = KAMSARMAX.replace(power_kw=9000, frontal_area_m2=700, engine_rpm=85, deck_cranes=True)
    result, screw, least = of(vessel, PROPELLER, MINIMUM_POWER)
    share, speed, diameter = 25.3 / 50, 2 * KNOT, screw["diameter_m"]
    waves_n = 1336 * (5.3 + speed) * (32.26 * 14.45 / 225.3) ** 0.75 * (4.5 + 1.5 * share) ** 2
    wind_n = 0.5 * 1.2 * 1.4 * 700 * (19 + 3.6 * share + speed) ** 2
    thrust_n = (waves_n + wind_n + result.sailing().ships.laden_in_calm.calm_resistance_n(speed).item()) / 0.87
    hertz = np.linspace(0.5, 2, 3001)
    thrust, torque = coefficients(screw, 0.85 * speed / (hertz * diameter))
    rpm, power_kw = (
        np.interp(thrust_n, 1025 * hertz**2 * diameter**4 * thrust, values)
        for values in (60 * hertz, 2 * np.pi * 1025 * hertz**3 * diameter**5 * torque / 990)
    )
    available_kw = 9000 * (1.111 * (rpm / 85) ** 2 - 0.067 * rpm / 85)
    assert least["level_2"] == approx(
        {"met": True, "rpm": rpm, "required_kw": power_kw, "available_kw": available_kw}, rel=1e-5
    )
    assert (least["met"], least["met_by_either_level"]) == (False, True)
    assert of(vessel.replace(power_kw=4000, engine_rpm=None), MINIMUM_POWER)[1]["met_by_either_level"] is False
    assert of(BOXSHIP, MINIMUM_POWER)[1]["level_2"] is None
