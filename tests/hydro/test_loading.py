import numpy as np
import pytest
from pytest import approx

from sample_ships import BOXSHIP, BULKER, ships_of
from seamargin import Methods
from seamargin.inputs.kinds import Draught
from seamargin.inputs.library import typical_vessels
from seamargin.inputs.methods import CalmMethod


@pytest.mark.parametrize("share", [0.6, 0.8, 1.0])
def test_a_part_loaded_hull_floats_its_weight(share):
    ships = ships_of(*typical_vessels())
    carried_t = share * ships.designs.typed("deadweight_t")
    hull = ships.loaded(carried_t).hull
    assert np.all(hull.draught_m > ships.basis.ballast_draught_m)
    # A hull whose block coefficient is held at the estimate's limit floats less than its estimated lightweight.
    held = ships.weights.block_coefficient == 0.90
    room_t = ships.hull.displacement_t - ships.designs.typed("deadweight_t")
    empty_t = np.where(held, room_t, ships.weights.lightweight_t)
    assert held.mean() < 0.2
    assert 1.025 * hull.volume_m3 == approx(empty_t + carried_t, rel=1e-9)


def test_ballast_hull_by_hand():
    ships = ships_of(BULKER.replace(block_coefficient=0.816, wetted_surface_m2=10_000, frontal_area_m2=600))
    hull = ships.loaded(0.0).hull
    assert hull.draught_m.item() == approx(2 + 0.02 * 200)
    assert hull.block_coefficient.item() == approx(1 - 0.2 * 2 ** (1 / 3))
    assert hull.midship_coefficient.item() == approx(0.99)
    assert hull.wetted_surface_m2.item() == approx(10_000 - 2 * 6 * (204 + 32))
    assert hull.frontal_area_m2.item() == approx(600 + 32 * 6)
    assert hull.bulb_area_m2.item() == 0


def test_ballast_immerses_the_propeller_within_marpols_trim():
    hull = ships_of(*typical_vessels()).loaded(0.0).hull
    assert np.all(hull.aft_draught_m >= hull.propeller_diameter_m - 1e-9)
    assert np.all(hull.stern_trim_m <= 0.015 * hull.lpp_m + 1e-9)


@pytest.mark.parametrize("vessel", [BULKER, BOXSHIP], ids=lambda vessel: vessel.name)
def test_a_lighter_ship_needs_less_power(vessel):
    ships = ships_of(vessel)
    ballast_kw, part_kw, laden_kw = (ships.loaded(share * 52_000).brake_kw(12).item() for share in (0, 0.7, 1))
    assert ballast_kw < part_kw < laden_kw


@pytest.mark.parametrize("calm", CalmMethod)
def test_power_falls_from_the_summer_to_the_design_to_the_ballast_draught(calm):
    ships = ships_of(*typical_vessels(), methods=Methods(calm=calm))
    speeds_kn = ships.designs.typed("speed_kn") * np.array([0.5, 0.8, 1.0])
    summer_kw, design_kw, ballast_kw = (
        ships.at(draught).brake_kw(speeds_kn) for draught in (Draught.SUMMER, Draught.DESIGN, Draught.BALLAST)
    )
    assert np.all(ballast_kw < design_kw) and np.all(design_kw < summer_kw)
    assert summer_kw[0] == approx(ships.loaded(ships.designs.typed("deadweight_t")).brake_kw(speeds_kn))
    assert ballast_kw[0] == approx(ships.loaded(0.0).brake_kw(speeds_kn))


def test_the_speed_holds_at_the_summer_draught_if_the_methods_say_so_and_no_other_is_typed():
    ships = ships_of(BULKER, BULKER.replace(design_draught_m=11), methods=Methods(speed_at_summer_draught=True))
    assert ships.draught_m(Draught.DESIGN).ravel() == approx([12, 11])
