"""The EU's rules and the exhaust factors against their tables, a published example and sums by hand."""

import math

import pytest
from pytest import approx

from seamargin.inputs.assumptions import GasEngine, NoxTier
from seamargin.inputs.kinds import Fuel
from seamargin.rules import eu, exhaust
from seamargin.rules.fuels import Grade

HEAVY = eu.fuel_use({Grade(Fuel.HFO): 1000}, None)


@pytest.mark.parametrize(
    ("fuel", "engine", "g_mj"),
    [
        ("hfo", None, 91.74),
        ("lfo", None, 91.39),
        ("diesel", None, 90.77),
        ("methanol", None, 103.15),
        ("propane", None, 74.21),
        ("butane", None, 74.86),
        ("lng", None, 75.18),
        ("lng", GasEngine.OTTO_MEDIUM, 89.20),
        ("lng", GasEngine.OTTO_SLOW, 82.87),
        ("lng", GasEngine.DIESEL_SLOW, 76.08),
        ("lng", GasEngine.SPARK, 86.94),
    ],
)
def test_default_intensities_from_well_to_wake(fuel, engine, g_mj):
    assert eu.fuel_use({Grade(Fuel(fuel)): 7}, engine).intensity_g_mj == approx(g_mj, abs=0.005)


def test_the_first_example_of_the_sustainable_shipping_forum():
    use = eu.fuel_use({Grade(Fuel.HFO): 12_000, Grade(Fuel.DIESEL): 1400}, None)
    assert use.intensity_g_mj == approx(91.63722, abs=1e-4)
    assert eu.penalty_eur(use, 2025, 1) == approx(802_011, abs=5)
    assert eu.penalty_eur(use, 2025, 3) == approx(1.2 * 802_011, abs=6)


def test_the_limit_falls_in_steps():
    limits = [eu.limit_g_mj(year) for year in (2025, 2029, 2030, 2035, 2040, 2045, 2050)]
    assert limits == approx([89.3368, 89.3368, 85.6904, 77.9418, 62.9004, 34.6408, 18.232])
    assert eu.penalty_eur(HEAVY, 2024, 1) == 0


def test_a_surplus_earns_nothing():
    use = eu.fuel_use({Grade(Fuel.LNG): 1000}, GasEngine.DIESEL_SLOW)
    assert eu.balance_g(use, 2030) == approx((85.69 - 76.08) * 49.1e6, rel=1e-3)
    assert eu.penalty_eur(use, 2030, 1) == 0


def test_allowances_are_phased_in_and_then_count_methane_and_nitrous_oxide():
    due_t = [eu.allowances_t(HEAVY, year) for year in (2023, 2024, 2025, 2026)]
    assert due_t == approx([0, 0.4 * 3114, 0.7 * 3114, 3114 + 28 * 0.05 + 265 * 0.18])
    slipping = eu.fuel_use({Grade(Fuel.LNG): 1000}, GasEngine.OTTO_MEDIUM)
    assert eu.allowances_t(slipping, 2026) == approx(969 * (2.75 + 265 * 0.00011) + 31 * 28)


def test_a_fuel_without_factors_has_no_cost_rather_than_none_due():
    use = eu.fuel_use({Grade(Fuel.ETHANOL): 1000}, None)
    assert math.isnan(eu.penalty_eur(use, 2030, 1))
    assert math.isnan(eu.allowances_t(use, 2030))


@pytest.mark.parametrize(
    ("tier", "g_kwh"),
    [(NoxTier.ONE, (17.0, 12.1, 9.8)), (NoxTier.TWO, (14.4, 9.7, 7.7)), (NoxTier.THREE, (3.4, 2.4, 2.0))],
)
def test_nox_limits_at_100_720_and_2000_rpm(tier, g_kwh):
    assert [exhaust.nox_limit_g_kwh(tier, rpm) for rpm in (100, 720, 2000)] == approx(g_kwh, abs=0.05)


def test_low_load_multipliers_pass_through_the_table_and_bend_between():
    at = [exhaust.low_load_multiplier("nox", load) for load in (0, 0.02, 0.05, 0.1, 0.2, 0.9)]
    between = 1.22 + (4.63 - 1.22) * (2**1.5 - 1) / (5**1.5 - 1)
    assert at == approx([4.63, 4.63, between, 1.22, 1, 1])
