"""The papers' methods, worked by hand."""

import math

import pytest
from pytest import approx

from sample_ships import BULKER, HOLTROP, KNOT, PAPERS, ships_of
from seamargin.hydro.lindstad import boundary_speed_kn
from seamargin.hydro.seas import Seas

REFERENCE = BULKER.replace(
    block_coefficient=0.8,
    waterline_length_m=200,
    wetted_surface_m2=10_000,
    bow_length_m=32,
    frontal_area_m2=600,
    known_power_kw=8000,
)
RIVAL = REFERENCE.replace(
    lpp_m=242, waterline_length_m=242, block_coefficient=0.7, wetted_surface_m2=11_000, bow_length_m=50
).replace(known_power_kw=None)
EFFECTIVE_KW = 8000 * 0.65


def effective_kw(seas, speed_kn=14.0, carried_t=52_000):
    return ships_of(REFERENCE, RIVAL, methods=PAPERS).loaded(carried_t, seas).power(speed_kn).effective_kw.ravel()


def test_calm_power_follows_the_cube_of_speed_and_s_fn_cb():
    scale = (11_000 / 10_000) * (1 / 1.1) * (0.7 / 0.8)
    assert effective_kw(Seas.from_arrays(0.0), 7.0) == approx([EFFECTIVE_KW / 8, scale * EFFECTIVE_KW / 8])


@pytest.mark.parametrize(("carried_t", "factor"), [(0.0, 0.65), (26_000, 0.825)])
def test_part_load(carried_t, factor):
    assert effective_kw(Seas.from_arrays(0.0), carried_t=carried_t)[0] == approx(factor * EFFECTIVE_KW)


@pytest.mark.parametrize(("heading_deg", "along"), [(0, 1), (60, 0.5), (90, 0), (180, 1)])
def test_wave_power(heading_deg, along):
    added_kw = effective_kw(Seas.from_arrays(4.0, 8.0, heading_deg, 0.0, wave_drag=0.2))
    added_kw = added_kw - effective_kw(Seas.from_arrays(0.0))
    times_length = 0.2 * 1025 * 9.81 * 2**2 * 32**2 * (14 * KNOT + along * 9.81 * 8 / (2 * math.pi)) / 1000
    assert added_kw == approx([times_length / 200, math.sqrt(32 / 50) * times_length / 242])


@pytest.mark.parametrize(("heading_deg", "against_m_s"), [(0, 15), (90, 0), (180, -15)])
def test_wind_power_is_what_the_wind_adds_to_still_air(heading_deg, against_m_s):
    speed_m_s = 14 * KNOT
    air_m_s = speed_m_s + against_m_s
    added_kw = 0.5 * 0.8 * 1.225 * 600 * (air_m_s * abs(air_m_s) - speed_m_s**2) * speed_m_s / 1000
    assert effective_kw(Seas.from_arrays(0.0, 8.0, heading_deg, 15.0))[0] == approx(EFFECTIVE_KW + added_kw)


@pytest.mark.parametrize(
    ("speed_kn", "height_m", "share"), [(14, 0, 1), (16, 0, 1), (3.5, 0, 0.85), (14, 4, 0.84), (3.5, 2, 0.85)]
)
def test_efficiency(speed_kn, height_m, share):
    power = ships_of(REFERENCE, methods=PAPERS).loaded(52_000, Seas.from_arrays(height_m)).power(speed_kn)
    assert power.efficiency.item() == approx(0.65 * share)


@pytest.mark.parametrize("factor", [None, 0.8])
def test_a_reference_without_a_known_point_lends_its_holtrop_curve(factor):
    vessel = BULKER.replace(resistance_factor=factor, block_coefficient=0.8)
    scaled, own = (ships_of(vessel, methods=each) for each in (HOLTROP.replace(calm="scaled"), HOLTROP))
    assert scaled.laden_in_calm.brake_kw(9).item() == approx(own.laden_in_calm.brake_kw(9).item())


def test_boundary_speed():
    assert boundary_speed_kn(0.75, 121.6) == approx(0.65 * 20)
