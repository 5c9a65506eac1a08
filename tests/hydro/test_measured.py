"""Known points and measured curves, at their draughts and on their hulls."""

import math

import numpy as np
import pytest
from pytest import approx

from sample_ships import BULKER, ships_of
from seamargin import InputError, Methods
from seamargin.inputs.methods import CalmMethod
from seamargin.inputs.power_curve import MeasuredCurve

SPEEDS_KN = np.array([10.0, 12, 15])
# Typed, so that a curve does not change the hull through the engine's weight.
SHIP = BULKER.replace(block_coefficient=0.8, design_draught_m=10.5, ballast_draught_m=6.5)
POWERS_KW = {12: (2000, 3500, 8000), 10.5: (1900, 3300, 7000), 6.5: (1300, 2400, 5500)}
SUMMER, DESIGN, BALLAST = (
    MeasuredCurve(draught_m=draught_m, speeds_kn=SPEEDS_KN, powers_kw=powers_kw)
    for draught_m, powers_kw in POWERS_KW.items()
)


def power_at(draught_m, *vessels, calm="calibrated"):
    return ships_of(*vessels, methods=Methods(calm=calm)).at(np.array(draught_m)).power(SPEEDS_KN)


def brake_kw(draught_m, *vessels, calm="calibrated"):
    return power_at(draught_m, *vessels, calm=calm).brake_kw.reshape(len(vessels), -1).squeeze()


@pytest.mark.parametrize("quantity", ["brake", "effective"])
def test_a_measured_curve_replaces_the_method(quantity):
    curve = MeasuredCurve(quantity=quantity, speeds_kn=SPEEDS_KN, powers_kw=POWERS_KW[12])
    ships = ships_of(BULKER.replace(power_curve=curve), BULKER)
    power = ships.laden_in_calm.power(SPEEDS_KN)
    assert getattr(power, f"{quantity}_kw")[0, 0] == approx(curve.powers_kw)
    assert power.brake_kw[1] == approx(ships_of(BULKER).laden_in_calm.brake_kw(SPEEDS_KN)[0])
    assert np.all(np.diff(ships.laden_in_calm.brake_kw(np.linspace(1, 20, 200))) > 0)
    assert np.all(ships.loaded(0.0).brake_kw(12)[0] < 0.9 * power.brake_kw[0, 0, 1])


def test_a_measured_curve_calibrates_by_the_geometric_mean():
    method_kw = power_at(12, SHIP).effective_kw.ravel()
    curve = MeasuredCurve(
        quantity="effective", use="calibrate", speeds_kn=SPEEDS_KN, powers_kw=method_kw * (0.8, 0.9, 1.0125)
    )
    assert power_at(12, SHIP.replace(power_curve=curve)).effective_kw.ravel() == approx(0.9 * method_kw)


def test_a_curve_that_falls_is_refused():
    with pytest.raises(InputError, match="Power must rise faster than speed"):
        MeasuredCurve(speeds_kn=(10, 12), powers_kw=(2000, 1900))


@pytest.mark.parametrize("calm", CalmMethod)
def test_curves_at_three_draughts_are_each_met(calm):
    vessel = SHIP.replace(power_curve=DESIGN, other_curves=(SUMMER, BALLAST))
    for draught_m, powers_kw in POWERS_KW.items():
        assert brake_kw(draught_m, vessel, calm=calm) == approx(powers_kw)
    ships = ships_of(vessel.replace(speed_kn=15), methods=Methods(calm=calm))
    assert ships.calm_design_power_kw.item() == approx(7000)
    assert ships.loaded(0.0).brake_kw(SPEEDS_KN).ravel() == approx(POWERS_KW[6.5])


@pytest.mark.parametrize("calm", CalmMethod)
@pytest.mark.parametrize("draught_m", [None, 10.5, 6.5])
def test_a_known_point_is_met_at_its_draught(draught_m, calm):
    vessel = SHIP.replace(known_speed_kn=12, known_power_kw=3000, known_draught_m=draught_m)
    assert brake_kw(draught_m or 12, vessel, calm=calm)[1] == approx(3000)


def test_a_known_point_counts_beside_a_curve_at_another_draught_only():
    vessel = SHIP.replace(power_curve=BALLAST, known_speed_kn=12, known_power_kw=3000)
    assert (brake_kw(6.5, vessel)[1], brake_kw(12, vessel)[1]) == approx((2400, 3000))
    assert brake_kw(6.5, vessel.replace(known_draught_m=6.5))[1] == approx(2400)


@pytest.mark.parametrize(("draught_m", "factor"), [(5, 0.8), (6.5, 0.8), (8.5, math.sqrt(0.8 * 1.1)), (12, 1.1)])
def test_the_factor_on_the_method_is_interpolated_between_draughts_and_held_beyond(draught_m, factor):
    light, deep = (
        MeasuredCurve(
            draught_m=at_m,
            quantity="effective",
            speeds_kn=SPEEDS_KN,
            powers_kw=share * power_at(at_m, SHIP).effective_kw.ravel(),
        )
        for at_m, share in ((6.5, 0.8), (10.5, 1.1))
    )
    measured = power_at(draught_m, SHIP.replace(power_curve=deep, other_curves=(light,)))
    assert measured.effective_kw == approx(factor * power_at(draught_m, SHIP).effective_kw)


@pytest.mark.parametrize("calm", ["calibrated", "holtrop", "guldhammer_harvald", "hollenbach"])
@pytest.mark.parametrize(
    "change", [{"beam_m": 36, "block_coefficient": 0.72}, {"lpp_m": 220}, {"draught_m": 14, "design_draught_m": 13}]
)
def test_a_curve_on_a_changed_hull_is_carried_over_by_the_methods_ratio(change, calm):
    def effective_kw(vessel):
        return power_at(vessel.draught_m, vessel, calm=calm).effective_kw.ravel()

    curve = MeasuredCurve(quantity="effective", speeds_kn=SPEEDS_KN, powers_kw=POWERS_KW[12])
    ratio = effective_kw(SHIP.replace(**change)) / effective_kw(SHIP)
    assert np.max(np.abs(ratio - 1)) > 0.01
    assert effective_kw(SHIP.replace(power_curve=curve).replace(**change)) == approx(ratio * POWERS_KW[12])


def test_a_carried_curve_is_measured_against_its_own_hull_with_its_own_engine():
    def effective_kw(vessel):
        return ships_of(vessel).laden_in_calm.power(SPEEDS_KN).effective_kw.ravel()

    curve = MeasuredCurve(quantity="effective", speeds_kn=SPEEDS_KN, powers_kw=effective_kw(BULKER))
    larger = {"lpp_m": 280, "beam_m": 45, "draught_m": 17, "deadweight_t": 150_000}
    carried = BULKER.replace(power_curve=curve).replace(**larger)
    assert effective_kw(carried) == approx(effective_kw(BULKER.replace(**larger)), rel=1e-3)


def test_a_hull_that_is_changed_back_has_its_own_curve_again():
    vessel = SHIP.replace(power_curve=SUMMER).replace(beam_m=36).replace(beam_m=32)
    assert brake_kw(12, vessel) == approx(POWERS_KW[12])


def test_no_design_is_moved_by_what_was_measured_on_the_others():
    vessels = (
        SHIP.replace(power_curve=DESIGN, other_curves=(SUMMER, BALLAST)),
        SHIP.replace(resistance_factor=0.9),
        SHIP.replace(known_power_kw=5000, known_draught_m=10.5),
        SHIP.replace(power_curve=BALLAST).replace(beam_m=36),
    )
    for draught_m in (6.5, 9, 12):
        assert brake_kw(draught_m, *vessels) == approx(np.array([brake_kw(draught_m, each) for each in vessels]))
