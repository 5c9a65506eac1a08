import math

import numpy as np
import pytest
from pytest import approx

from sample_ships import BULKER, HOLTROP, KNOT, PAPERS, ships_of
from seamargin import Methods
from seamargin.hydro.designs import Designs
from seamargin.hydro.holtrop import Holtrop
from seamargin.hydro.propeller import open_water_power_w
from seamargin.hydro.seas import Seas, spectrum_m2_s
from seamargin.hydro.ships import build_ships
from seamargin.inputs.library import typical_vessels
from seamargin.validation.holtrop import example_hull


def test_open_water_efficiency_of_holtrops_example():
    # Its printed RT, t and w give 0.6675 by Kristensen's formula.
    thrust_n, advance_m_s = 1_793_260 / (1 - 0.1747), (1 - 0.2584) * 25 * KNOT
    assert thrust_n * advance_m_s / open_water_power_w(thrust_n, advance_m_s, 8) == approx(0.6675, abs=1e-4)


def test_twin_screws_by_hand():
    vessel = BULKER.replace(block_coefficient=0.714, propellers=2, propeller_diameter_m=5, lcb_pct=-1)
    model, speed_m_s = ships_of(vessel, methods=HOLTROP).laden_in_calm, 14 * KNOT
    resistance = model.calm_water.resistance(speed_m_s)
    viscous = model.calm_water.viscous_coefficient(resistance.friction_coefficient).item()
    size, total_n = 5 / math.sqrt(32 * 12), resistance.total_n.item()
    wake, deduction = 0.3095 * 0.7 + 10 * viscous * 0.7 - 0.23 * size, 0.325 * 0.7 - 0.1885 * size
    loading = 8 * total_n / (1 - deduction) / 2 / (math.pi * 1025 * ((1 - wake) * speed_m_s * 5) ** 2)
    open_water = 2 / (1 + math.sqrt(1 + loading)) * (0.81 - 0.014 * loading)
    rotative = 0.9737 + 0.111 * 0.7 / 0.995 - 0.06325
    efficiency = (1 - deduction) / (1 - wake) * open_water * rotative * 0.99
    assert model.brake_kw(14).item() == approx(total_n * speed_m_s / efficiency / 1000)


def test_1984_wave_resistance_is_straight_between_its_two_regressions():
    wave_n = Holtrop(example_hull()).resistance(np.linspace(0.4, 0.55, 4) * math.sqrt(9.81 * 205)).wave_n.ravel()
    assert wave_n == approx(np.linspace(wave_n[0], wave_n[-1], 4))


@pytest.mark.parametrize("calm", ["holtrop", "holtrop_1982"])
def test_power_of_a_full_hull_rises_through_the_hollows(calm):
    vessel = BULKER.replace(block_coefficient=0.92, beam_m=50)
    power_kw = ships_of(vessel, methods=Methods(calm=calm)).laden_in_calm.brake_kw(np.linspace(1, 45, 2000))
    assert np.all(np.diff(power_kw) > 0)


def test_no_power_at_rest():
    assert ships_of(BULKER).laden_in_calm.brake_kw(0.0).item() == 0


def test_parts_add_up_and_efficiency_falls_in_waves():
    power = ships_of(BULKER).loaded(52_000, Seas.from_arrays(np.array([0, 2, 4, 6]))).power(np.array([12.0]))
    assert power.calm_kw + power.waves_kw + power.wind_kw + power.lost_efficiency_kw == approx(power.brake_kw)
    assert power.effective_kw == approx(power.efficiency * power.brake_kw)
    assert power.brake_kw[0, 0] == approx(power.calm_kw[0, 0])
    assert np.all(np.diff(power.efficiency.ravel()) < 0)


@pytest.mark.parametrize("methods", [Methods(), PAPERS, Methods(calm="scaled"), Methods(efficiency="constant")])
def test_the_calm_curve_meets_each_known_point(methods):
    known = BULKER.replace(known_speed_kn=13, known_power_kw=6000)
    ships = ships_of(known, known.replace(beam_m=36, known_power_kw=5000), methods=methods)
    assert ships.loaded(52_000, Seas.from_arrays(0.0)).brake_kw(13).ravel() == approx([6000, 5000])


def test_speed_from_power_in_waves():
    model = ships_of(*typical_vessels()).loaded(0.0, Seas.from_arrays(np.array([0, 3, 6]), heading_deg=30.0))
    assert model.speed_kn(model.brake_kw(np.array([9.0])), 30) == approx(9, rel=1e-6)


def test_too_little_power_makes_no_way():
    assert ships_of(BULKER).loaded(52_000, Seas.from_arrays(10.0)).speed_kn(100, 15).item() == 0


def test_variants_equal_the_same_ships_typed_one_by_one():
    beams_m, seas = np.array([30.0, 34, 40]), Seas.from_arrays(3.0)
    varied = build_ships(Designs([BULKER], {"beam_m": beams_m}), Methods())
    typed = ships_of(*(BULKER.replace(beam_m=beam_m) for beam_m in beams_m))
    assert varied.loaded(0.0, seas).brake_kw(12) == approx(typed.loaded(0.0, seas).brake_kw(12))


def test_the_spectrum_holds_the_variance_and_peaks_at_its_period():
    frequency = np.linspace(0.1, 12, 20_000)
    density = spectrum_m2_s(frequency, 4, 10)
    assert np.trapezoid(density, frequency) == approx(4**2 / 16, rel=0.002)
    assert 2 * math.pi / frequency[np.argmax(density)] == approx(10, rel=0.002)


def test_estimates_of_a_sea():
    seas = Seas.from_arrays(4.0)
    assert seas.peak_period_s.item() == approx(1.296 * 3.86 * 2)
    assert seas.wind_m_s.item() == approx(30 * KNOT)  # Beaufort 7
    assert Seas.from_arrays(4.0, method=PAPERS.waves).peak_period_s.item() == approx(8)
