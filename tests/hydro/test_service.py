"""Climates, STAWAVE, the flat margin, fouling and ageing."""

import numpy as np
import pytest
from pytest import approx

from sample_ships import BULKER, KNOT, PAPERS, ships_of
from seamargin import Methods, SeaState
from seamargin.bundled import table
from seamargin.hydro.climates import climates_of
from seamargin.hydro.power import Allowances
from seamargin.hydro.seas import Seas
from seamargin.inputs.sea import Scatter

ATLANTIC = Scatter(**table("scatter_tables")["north_atlantic_rev2"])
SPEEDS_KN = np.array([8.0, 11, 14])


def climate_kw(state):
    climates = climates_of((state,), Methods().waves)
    return climates.mean(ships_of(BULKER).loaded(52_000, climates.conditions).brake_kw(SPEEDS_KN)).ravel()


@pytest.mark.parametrize(("heading_deg", "spread_deg"), [(0, 0), (0, 180), (30, 60)])
def test_a_climate_is_the_mean_over_every_cell_and_heading(heading_deg, spread_deg):
    shares = np.array(ATLANTIC.shares)
    heights_m, periods_s = np.meshgrid(ATLANTIC.heights_m, np.array(ATLANTIC.periods_s) * 1.296 / 1.111, indexing="ij")
    headings_deg = np.abs(heading_deg + spread_deg * np.linspace(-35 / 36, 35 / 36, 36))
    each_kw = [
        shares.ravel()
        @ ships_of(BULKER).loaded(52_000, Seas.from_arrays(heights_m, periods_s, each)).brake_kw(SPEEDS_KN)
        for each in headings_deg[: 36 if spread_deg else 1]
    ]
    state = SeaState(scatter=ATLANTIC, heading_deg=heading_deg, heading_spread_deg=spread_deg)
    assert climate_kw(state) == approx(np.mean(each_kw, axis=0).ravel() / shares.sum(), rel=0.005)


def test_the_mean_power_is_more_than_the_power_at_the_mean_sea():
    mean_sea = SeaState(wave_height_m=2.61, peak_period_s=10)
    assert np.all(climate_kw(SeaState(scatter=ATLANTIC)) > 1.03 * climate_kw(mean_sea))


def test_stawave_1_by_hand_and_nothing_outside_its_sector():
    ships = ships_of(BULKER.replace(bow_length_m=50), methods=Methods(waves="stawave_1"))
    waves_n = ships.loaded(52_000, Seas.from_arrays(3.0, heading_deg=np.array([45, 46]))).resistances_n(7.0)[2]
    assert waves_n.ravel() == approx([1025 * 9.81 * 9 * 32 * 0.8 / 16, 0])


def test_a_flat_margin_stands_for_all_weather():
    ships = ships_of(BULKER, methods=Methods(waves="flat", flat_margin_pct=20))
    model, calm_kw = ships.loaded(52_000, Seas.from_arrays(6.0)), ships.laden_in_calm.brake_kw(SPEEDS_KN)
    assert model.brake_kw(SPEEDS_KN) == approx(1.2 * calm_kw)
    assert model.power(SPEEDS_KN).waves_kw == approx(0.2 * calm_kw)


def test_fouling_adds_to_the_friction_alone():
    ships, speed_m_s = ships_of(BULKER), 12 * KNOT
    reynolds = speed_m_s * 1.02 * BULKER.lpp_m / 1.1883e-6
    friction_n = 512.5 * speed_m_s**2 * ships.hull.wetted_surface_m2 * 0.075 / (np.log10(reynolds) - 2) ** 2
    fouled, clean = (ships.loaded(52_000, allowances=Allowances(fouling=share)).power(12.0) for share in (0.1, 0))
    assert fouled.effective_kw - clean.effective_kw == approx(0.1 * friction_n * speed_m_s / 1000)


@pytest.mark.parametrize("methods", [Methods(), Methods(waves="flat"), PAPERS], ids=["standard", "flat", "papers"])
def test_ageing_takes_its_share_of_all_the_power_and_the_parts_keep_the_trial_power(methods):
    ships, seas = ships_of(BULKER, methods=methods), Seas.from_arrays(3.0)
    fouled, worn = (ships.loaded(52_000, seas, allowances=Allowances(0.2, ageing)) for ageing in (0, 0.05))
    power = worn.power(SPEEDS_KN)
    assert worn.brake_kw(SPEEDS_KN) == approx(1.05 * fouled.brake_kw(SPEEDS_KN))
    assert power.brake_kw == approx(worn.brake_kw(SPEEDS_KN))
    assert power.calm_kw.ravel() == approx(ships.laden_in_calm.brake_kw(SPEEDS_KN).ravel())
    weather_kw = power.waves_kw + power.wind_kw + power.lost_efficiency_kw
    assert power.calm_kw + power.allowances_kw + weather_kw == approx(power.brake_kw)
