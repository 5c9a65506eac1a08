"""The sea margin, the seaway's curves, the methods' spread and the climate presets."""

import numpy as np
import openpyxl
import pytest

from sample_ships import sheets_of
from seamargin import evaluate, load_example
from seamargin.analyses.catalogue import Family, analyses_of
from seamargin.analyses.powering.method_spread import CalmSpread, wave_spread
from seamargin.analyses.powering.seaway import HEADINGS_DEG, HEIGHTS_M, SeawayResult
from seamargin.files.workbook.write import write_workbook
from seamargin.hydro.climates import mean_spectrum_m2_s
from seamargin.inputs.edits import with_value
from seamargin.inputs.methods import WaveMethod
from seamargin.inputs.power_curve import MeasuredCurve
from seamargin.inputs.sea import Scatter, SeaState
from seamargin.inputs.sea_presets import CALM_WATER, ClimatePreset, climate_presets, with_climate
from seamargin.validation.weather import stawave_peer
from seamargin.voyage.allowances import on_trial

STUDY = on_trial(load_example("panamax-slender"))
ATLANTIC = climate_presets()[1]


def in_sea(study, **sea):
    return with_climate(study, ClimatePreset("", "", ((SeaState(name="Trial", **sea), 100),)))


def test_the_margin_by_hand_with_stawave_1_and_a_constant_efficiency():
    study = with_value(STUDY, ("designs", 0, "bow_length_m"), 30.0)
    study = study.replace(methods=study.methods.replace(waves="stawave_1", efficiency="constant"))
    mix = ((SeaState(name="Head", wave_height_m=2, wind_speed_m_s=0), 40), (SeaState(name="Still"), 60))
    margin = SeawayResult(evaluate(with_climate(study, ClimatePreset("", "", mix)))).design_margin
    added_kw = 1025 * 9.81 * 2**2 * 32.2 * (32.2 / 30) ** 0.5 / 16 * (14 * 1852 / 3600) / 0.65 / 1000
    assert margin.needed_pct[0] * margin.clean_calm_kw[0] / 100 == pytest.approx(0.4 * added_kw, rel=1e-3)


def test_the_margin_counts_fouling_and_its_parts_add_up():
    clean = SeawayResult(evaluate(STUDY)).design_margin
    fouled = SeawayResult(evaluate(with_value(STUDY, ("route", "fouling_pct"), 20.0))).design_margin
    assert fouled.clean_calm_kw == pytest.approx(clean.clean_calm_kw)
    assert np.all((fouled.fouling_pct > 5) & (fouled.fouling_pct < 25))
    parts = fouled.waves_pct + fouled.wind_pct + fouled.lost_efficiency_pct + fouled.fouling_pct
    assert fouled.needed_pct == pytest.approx(parts)


def test_calm_water_needs_no_margin_and_a_flat_margin_is_itself():
    calm = SeawayResult(evaluate(with_climate(STUDY, CALM_WATER)))
    flat = SeawayResult(evaluate(STUDY.replace(methods=STUDY.methods.replace(waves="flat", flat_margin_pct=22))))
    assert calm.design_margin.needed_pct == pytest.approx(0, abs=1e-6)
    assert flat.design_margin.needed_pct == pytest.approx(22)
    assert flat.heading_method is WaveMethod.SNNM


def test_the_curves_agree_with_a_study_in_that_very_sea():
    seaway = SeawayResult(evaluate(STUDY))
    abeam = evaluate(in_sea(STUDY, wave_height_m=4, heading_deg=90))
    curve = abeam.power_curve(abeam.designs[2])
    added_kw = np.interp(14, curve.speed_kn, curve.power.brake_kw - curve.power.calm_kw)
    assert seaway.added_by_heading[0][2, list(HEADINGS_DEG).index(90)] == pytest.approx(added_kw)

    ahead = evaluate(in_sea(STUDY, wave_height_m=3))
    curve = ahead.power_curve(ahead.designs[2])
    reach_kn = np.interp(np.interp(14, curve.speed_kn, curve.power.calm_kw), curve.power.brake_kw, curve.speed_kn)
    lost_kn = seaway.speed_lost[0][2]
    assert lost_kn[list(HEIGHTS_M).index(3)] == pytest.approx(14 - reach_kn, abs=0.01)
    assert lost_kn[0] == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize("quantity", ["brake", "delivered", "effective"])
def test_a_measured_curve_is_followed_in_its_own_quantity(quantity):
    curve = MeasuredCurve(quantity=quantity, speeds_kn=(12, 14, 15), powers_kw=(4000, 6500, 8400))
    spread = CalmSpread(with_value(STUDY, ("designs", 1, "power_curve"), curve), 1)
    assert spread.in_use.design_kw == pytest.approx(6500, rel=1e-5)
    assert spread.bare.design_kw != pytest.approx(6500, rel=0.02)


def test_delivered_power_leaves_the_shaft_loss_to_add():
    curve = MeasuredCurve(quantity="delivered", speeds_kn=(14,), powers_kw=(7000,))
    design = STUDY.designs[0].replace(power_curve=curve, design_draught_m=14.55, shaft_efficiency=0.95)
    figures = evaluate(with_value(STUDY, ("designs", 0), design)).designs[0].particulars
    assert figures["calm_design_power_kw"] == pytest.approx(7000 / 0.95, rel=1e-5)


def test_each_overlaid_wave_method_is_what_choosing_it_gives():
    for method, overlaid in zip(WaveMethod, wave_spread(STUDY, 2), strict=True):
        result = evaluate(STUDY.replace(methods=STUDY.methods.replace(waves=method)))
        power = result.power_curve(result.designs[2]).power
        assert overlaid.power_kw == pytest.approx(power.brake_kw - power.calm_kw)


def test_a_preset_goes_only_where_it_is_sent_and_is_not_added_twice():
    once = with_climate(STUDY, ATLANTIC, [(1, 0)])
    assert once.route.legs[0] == STUDY.route.legs[0]
    assert [share.sea for share in once.route.legs[1].sections[0].seas] == ["North Atlantic"]
    assert with_climate(once, ATLANTIC).seas == once.seas
    for preset in climate_presets()[1:]:
        assert np.all(SeawayResult(evaluate(with_climate(STUDY, preset))).design_margin.needed_pct > 5)


def test_the_mean_spectrum_holds_the_mean_variance():
    sea = SeaState(scatter=Scatter(heights_m=(2, 4), periods_s=(8, 11), shares=((3, 0), (0.5, 0.5))))
    frequency = np.linspace(0.1, 8, 4000)
    variance = mean_spectrum_m2_s(sea, WaveMethod.SNNM, frequency).sum() * (frequency[1] - frequency[0])
    assert variance == pytest.approx((0.75 * 2**2 + 0.25 * 4**2) / 16, rel=0.005)


def test_stawave_2_meets_two_other_programs():
    findings = [figure.finding("stawave-peer") for figure in stawave_peer()]
    assert len(findings) == 19
    assert [finding for finding in findings if not finding.ok] == []


def test_the_workbook_holds_the_scatter_table_and_the_measured_curve(tmp_path):
    curve = MeasuredCurve(speeds_kn=(12, 14), powers_kw=(4321, 7654))
    study = with_value(with_climate(STUDY, ATLANTIC), ("designs", 0, "power_curve"), curve)
    write_workbook(tmp_path / "sea.xlsx", sheets_of(evaluate(study), *analyses_of(Family.POWERING)[2:]))
    book = openpyxl.load_workbook(tmp_path / "sea.xlsx")
    assert any(12750.82 in row for row in book["Scatter tables"].values)
    assert any(7654 in row for row in book["Measured curves"].values)
    assert any("STAWAVE-2" in row for row in book["Spread of methods"].values)
    assert any("30 % wider" in row for row in book["Seaway"].values)
