"""Worked by hand from MEPC.364(79) and MEPC.231(65). The IMO's own examples are in `seamargin validate`."""

import math

import numpy as np
import pytest
from pytest import approx

from seamargin.inputs.kinds import Fuel, ShipType
from seamargin.rules.eedi import IndexShip, attained_eedi, estimated_index_value
from seamargin.rules.fuels import carbon_factor, heating_value_kj_kg
from seamargin.rules.powers import auxiliary_power_kw

HULL = {"lpp_m": 180, "beam_m": 27, "draught_m": 7.5, "block_coefficient": 0.6}
VOLUME_M3 = 0.6 * 180 * 27 * 7.5
EIV_CO2_G_H = 3.1144 * (190 * 9000 + 215 * 550)


def ship(ship_type, speed_kn=20, **more):
    return IndexShip(ship_type=ShipType(ship_type), deadweight_t=10_000, speed_kn=speed_kn, mcr_kw=12_000, **more)


def test_auxiliary_power():
    assert auxiliary_power_kw(np.array([4_000, 9_999, 10_000, 30_000])) == approx([200, 499.95, 500, 1000])


@pytest.mark.parametrize(("ship_type", "capacity"), [("tanker", 10_000), ("container", 7_000)])
def test_eiv_and_capacity(ship_type, capacity):
    assert estimated_index_value(ship(ship_type, gross_tonnage=30_000)).index == approx(EIV_CO2_G_H / (capacity * 20))


def test_a_cruise_ships_eiv_takes_capacity_and_pae_from_its_tonnage():
    co2_g_h = 3.1144 * (190 * 9000 + 215 * (0.1193 * 30_000 + 1814.4))
    assert estimated_index_value(ship("cruise", gross_tonnage=30_000)).index == approx(co2_g_h / (30_000 * 20))


def test_a_typed_auxiliary_power_replaces_the_rule():
    assert attained_eedi(ship("tanker"), 500, 600, 800).index == approx((9000 * 500 + 800 * 600) / 200_000)


@pytest.mark.parametrize(("ship_type", "alpha", "beta"), [("roro_cargo", 2, 0.5), ("roro_passenger", 2.5, 0.75)])
def test_roro_factor_acts_on_the_main_engines_only(ship_type, alpha, beta):
    froude = 0.5144 * 20 / math.sqrt(9.81 * 180)
    factor = 1 / (froude**alpha * (180 / 27) ** beta * 3.6**0.75 * 180 / VOLUME_M3 ** (1 / 3))
    roro = ship(ship_type, gross_tonnage=30_000, **HULL)
    assert factor < 1
    assert attained_eedi(roro, 500, 600, 550).index == approx((factor * 9000 * 500 + 550 * 600) / 200_000)
    assert estimated_index_value(roro).factors.fj == approx(factor)


@pytest.mark.parametrize(("speed_kn", "froude"), [(18, 0.5144 * 18 / (9.81 * VOLUME_M3 ** (1 / 3)) ** 0.5), (25, 0.6)])
def test_general_cargo_factor_is_in_the_eedi_but_not_the_eiv(speed_kn, froude):
    fast = ship("general_cargo", speed_kn, **HULL)
    assert attained_eedi(fast, 500, 600).factors.fj == approx(0.174 / (froude**2.3 * 0.6**0.3))
    assert estimated_index_value(fast).factors.fj == 1


@pytest.mark.parametrize(
    "plain",
    [
        ship("roro_cargo", 8, **HULL),
        ship("general_cargo", 8, **HULL),
        ship("vehicle_carrier", **HULL),
        ship("roro_cargo"),
    ],
)
def test_no_power_factor_for_slow_ships_vehicle_carriers_and_unknown_hulls(plain):
    assert attained_eedi(plain, 500, 600).factors.fj == 1


def test_capacity_factor_of_a_light_passenger_ferry():
    ferry = ship("roro_passenger", gross_tonnage=80_000)
    co2_g_h = 3.1144 * (190 * 9000 + 215 * 0.866 * 80_000**0.732)
    assert estimated_index_value(ferry).index == approx(co2_g_h / (0.5**-0.8 * 200_000))


def test_a_vehicle_carriers_eiv_follows_its_froude_number_where_the_length_is_known():
    froude = 0.5144 * 20 / math.sqrt(9.81 * 190)
    factor = (-15571 * froude**2 + 5538.4 * froude - 132.67) / 287
    eiv = estimated_index_value(ship("vehicle_carrier", lpp_m=np.array([190, np.nan, 50]))).index
    assert eiv == approx(np.array([factor, 1, 1]) * EIV_CO2_G_H / 200_000)


def test_a_shaft_generator_counts_up_to_the_auxiliary_power():
    eedi = attained_eedi(ship("tanker"), 500, 600, shaft_generator_kw=np.array([np.nan, 0, 400, 5000]))
    none, small = 9000 * 500 + 550 * 600, (8775 + 225) * 500 + 325 * 600
    assert eedi.index == approx(np.array([none, none, small, 9000 * 500]) / 200_000)


def test_fuels():
    assert {fuel.value: (heating_value_kj_kg(fuel), carbon_factor(fuel)) for fuel in Fuel} == {
        "diesel": (42_700, 3.206),
        "lfo": (41_200, 3.151),
        "hfo": (40_200, 3.114),
        "propane": (46_300, 3.000),
        "butane": (45_700, 3.030),
        "ethane": (46_400, 2.927),
        "lng": (48_000, 2.750),
        "methanol": (19_900, 1.375),
        "ethanol": (26_800, 1.913),
        "ammonia": (18_600, 0),
    }
