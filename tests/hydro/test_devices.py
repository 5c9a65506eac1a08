"""Devices that save power, in the power chain and in the EEDI."""

import math

import numpy as np
import pytest
from pytest import approx

from sample_ships import BOXSHIP, HOLTROP, KAMSARMAX, KNOT, out_and_back, result_of, section, ships_of
from seamargin import Methods, SeaState, Study, evaluate
from seamargin.hydro import rotors
from seamargin.hydro.seas import Seas
from seamargin.inputs.fittings import Rotors
from seamargin.inputs.kinds import Draught


def share_of_power(vessel, methods=None, **fitted):
    bare, own = ships_of(vessel, vessel.replace(**fitted), methods=methods).calm_design_power_kw.ravel()
    return own / bare


def test_the_usual_devices_of_a_new_ship_are_not_counted_twice():
    assert share_of_power(KAMSARMAX, HOLTROP, pre_swirl={}) == approx(0.95)
    assert share_of_power(KAMSARMAX.replace(year_built=1995), pre_swirl={}) == approx(0.95, abs=1e-5)
    assert share_of_power(KAMSARMAX, pre_swirl={}) == approx(0.95 / 0.97, abs=1e-4)
    assert share_of_power(KAMSARMAX, post_swirl={"kind": "boss_cap_fins"}) == approx(1, abs=1e-4)
    assert share_of_power(KAMSARMAX, pre_swirl={"saving_pct": 6, "held_pct": 0}) == approx(0.94)
    assert share_of_power(BOXSHIP.replace(power_kw=30_000), pre_swirl={}) == approx(0.98)


def test_the_smaller_of_two_counts_by_half_also_on_a_measured_curve():
    measured = KAMSARMAX.replace(known_power_kw=8000)
    assert share_of_power(measured, pre_swirl={}, post_swirl={}) == approx(0.95 * 0.985)


def test_air_saves_its_net_share_at_the_design_point_and_nothing_when_slow():
    ships = ships_of(KAMSARMAX, KAMSARMAX.replace(air_lubrication={}))
    speeds_kn = np.array([14.3, 12, 7])
    bare, own = ships.at(Draught.DESIGN, Seas.from_arrays(0.0)).brake_kw(speeds_kn)[0, :, 0]
    assert own[0] / bare[0] == approx(0.96) and 0.96 < own[1] / bare[1] < 1 and own[2] == bare[2]
    assert np.ptp(ships.calm_design_power_kw) == 0


def by_integration(speed, mean_wind, shape, heading_deg=None):
    """Thrust in N and electric power in kW of one rotor of 30 by 5 m, with the weights of the winds."""
    wind, angle = np.arange(0.125, 45, 0.25)[:, None, None], np.radians(np.arange(1, 360, 2))[:, None]
    scale = mean_wind * 2.3 ** (1 / 9) / math.gamma(1 + 1 / shape)
    spread = 1 + 0 * angle if heading_deg is None else np.maximum(np.cos(angle - np.radians(heading_deg)), 0) ** 2
    weights = (wind ** (shape - 1) * np.exp(-((wind / scale) ** shape)) * spread)[..., 0]
    along, across = speed + wind * np.cos(angle), np.abs(wind * np.sin(angle))
    apparent, beta = np.hypot(along, across), np.arctan2(across, along)
    spin = np.minimum([0, *np.linspace(1, 5, 33)], 47 / apparent) * (apparent <= 35)
    lift = np.polyval([-0.0046, 0.1145, -0.9817, 3.1309, -0.1039, 0], spin)
    drag = np.polyval([-0.0017, 0.0464, -0.4424, 1.7243, -1.641, 0.6375], spin)
    pressure = 0.5 * 1.225 * apparent**2 * 150
    thrust = pressure * (lift * np.sin(beta) - drag * np.cos(beta))
    thrust = np.where(thrust > 0, 0.75 * thrust, thrust)
    drive = pressure * apparent * np.polyval([0.0001, -0.0004, 0.0143, -0.0168, 0.0234, 0], spin) / 0.9
    best = np.argmax(thrust * speed / 0.7 - drive, axis=-1, keepdims=True)
    thrust, drive = (np.take_along_axis(each, best, -1).ravel() for each in (thrust, drive))
    return thrust, drive / 1000, weights.ravel() / weights.sum()


@pytest.mark.parametrize(("speed", "wind", "heading_deg"), [(7, 10, 90), (5, 8, 45), (11, 12, 150), (7, 7, None)])
def test_rotors_are_averaged_over_the_winds_speeds_and_angles(speed, wind, heading_deg):
    own = Rotors(count=1, mean_wind_m_s=wind if heading_deg is None else None)
    seas = Seas.from_arrays(2.0, heading_deg=heading_deg or 0, wind_m_s=wind)
    thrust_n, drive_kw = rotors.at_speed(rotors.in_seas(own, seas), speed).ravel()
    thrust, drive, weights = by_integration(speed, wind, 2 if heading_deg is None else 3.5, heading_deg)
    assert thrust_n * speed / 700 - drive_kw == approx(weights @ (thrust * speed / 700 - drive), rel=0.02)


def test_the_credit_in_the_eedi_is_that_of_the_better_half_of_the_winds():
    vessel = KAMSARMAX.replace(reference_speed_kn=14, main_sfc_g_kwh=160)
    thrust, drive, weights = by_integration(14 * KNOT, 7, 2)
    order = np.argsort(-thrust)
    kept = order[np.cumsum(weights[order]) <= 0.5]
    credit_kw = 3 * np.average((thrust * 14 * KNOT / 700 - drive)[kept], weights=weights[kept])
    bare, estimated, typed = (result_of(vessel.replace(rotors=each)).eedi for each in (None, {}, {"credit_kw": 500}))
    assert bare.attained - estimated.attained == approx(credit_kw * 160 * 3.206 / (81_700 * 14), rel=0.02)
    assert bare.attained - typed.attained == approx(500 * 160 * 3.206 / (81_700 * 14))
    assert "rotors" in estimated.estimated_fields and "rotors" not in typed.estimated_fields


@pytest.mark.parametrize("methods", [Methods(), Methods(efficiency="b_series"), Methods(waves="flat")])
def test_rotors_save_in_wind_drag_in_a_calm_and_leave_the_sea_margin_alone(methods):
    designs = (KAMSARMAX, KAMSARMAX.replace(name="Rotors", rotors={}))
    seas = (SeaState(name="Beam", wave_height_m=2, heading_deg=90),)
    windy = evaluate(Study(designs=designs, seas=seas, route=out_and_back(section(3000, Beam=100)), methods=methods))
    calm = evaluate(Study(designs=designs, methods=methods))
    (bare, own), (bare_in_calm, own_in_calm) = ([d.curve.fuel_t[28] for d in each.designs] for each in (windy, calm))
    assert 0.6 * bare < own < 0.9 * bare and bare_in_calm < own_in_calm < 1.03 * bare_in_calm
    assert [caution.serious for caution in calm.cautions if caution.code == "little_wind"] == [True]
    plain, fitted = (windy.power_curve(design).power for design in windy.designs)
    assert fitted.brake_kw - fitted.devices_kw == approx(plain.brake_kw)
    assert windy.sailing().brake_kw(windy.sailing().speeds_kn) == approx(windy.sailing().power.brake_kw)
