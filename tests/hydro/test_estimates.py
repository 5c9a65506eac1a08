"""Expected values are worked by hand from the sources' formulas."""

import math

import pytest
from pytest import approx

from sample_ships import BOXSHIP, BULKER, result_of, ships_of
from seamargin.inputs.kinds import Draught
from seamargin.inputs.library import typical_vessels

BOX_M3 = 200 * 32 * 12


def between(ratios, deadweights_t):
    """Of the built ships' medians for two classes of size, at the sample ships' 52,000 t."""
    share = math.log(52_000 / deadweights_t[0]) / math.log(deadweights_t[1] / deadweights_t[0])
    return ratios[0] + share * (ratios[1] - ratios[0])


BULKER_CLASSES_T, BOXSHIP_CLASSES_T = (42_000, 80_000), (42_000, 90_000)


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("waterline_length_m", 204),
        ("midship_coefficient", 0.995),
        ("waterplane_coefficient", 0.55 + 0.45 * 0.8 / 1.02),
        ("prismatic_coefficient", 0.8 / 1.02 / 0.995),
        ("wetted_surface_m2", 0.99 * (0.8 * 200 * 32 + 1.9 * 204 * 12)),
        ("lcb_pct", 8.8 - 38.9 * 0.16260),
        ("bulb_area_m2", 0.08 * 0.995 * 32 * 12),
        ("bulb_height_m", 4.8),
        ("appendage_area_m2", 0.04 * 204 * 12),
        ("propeller_diameter_m", 12 * between((0.546, 0.498), BULKER_CLASSES_T) * math.sqrt(1.07)),
        ("design_draught_m", 12 * between((0.896, 0.848), BULKER_CLASSES_T)),
        ("length_over_surface_m", 204 + 5),
        ("entrance_length_m", 37.816),
        ("run_length_m", 49.8),
        ("bow_length_m", 0.86 * 37.816),
        ("frontal_area_m2", (0.07e-3 - 0.02e-3 * 7 / 20) * 9673.5 * 1025 / (1.225 * 0.85)),
        ("depth_m", 12 * between((1.43, 1.39), BULKER_CLASSES_T)),
        ("loa_m", 208),
        ("displacement_t", 1.025 * 0.8 * BOX_M3),
        ("lightweight_t", 1.025 * 0.8 * BOX_M3 - 52_000),
        ("ballast_draught_m", 6),
        ("boundary_speed_kn", 0.58 * 25.6495),
        ("engine_rpm", 100),
    ],
)
def test_bulk_carrier(field, expected):
    assert result_of(BULKER.replace(block_coefficient=0.8)).particulars[field] == approx(expected, rel=1e-4)


def test_container_ship():
    figures = result_of(BOXSHIP.replace(block_coefficient=0.65)).particulars
    assert figures["wetted_surface_m2"] == approx(0.995 * (0.65 * 250 * 38 + 1.9 * 252.5 * 12))
    assert figures["propeller_diameter_m"] == approx(
        12 * between((0.618, 0.627), BOXSHIP_CLASSES_T) * math.sqrt(1.026), rel=1e-4
    )
    assert figures["depth_m"] == approx(12 * between((1.522, 1.745), BOXSHIP_CLASSES_T))
    assert figures["run_length_m"] == approx(250 * (1.247 * 0.65 - 0.6726))


def test_centre_of_buoyancy_moves_to_the_waterline_as_in_holtrops_example():
    ships = ships_of(BOXSHIP.replace(lpp_m=200, deadweight_t=40_000, waterline_length_m=205, lcb_pct=-2.02))
    assert ships.hull.lcb_pct.item() == approx(-0.75, abs=0.005)


def test_lightweight_is_watsons_times_its_factor_and_the_hull_floats_it():
    figures = result_of(BULKER.replace(depth_m=17, power_kw=9000, lightweight_factor=0.9)).particulars
    block = figures["block_coefficient"]
    numeral = 200 * 44 + 0.85 * 200 * 5 + 300
    steel_t = 0.031 * numeral**1.36 * (1 + 0.5 * (block + (1 - block) * 1.6 / 36 - 0.7))
    outfit_t = (0.28 - 0.11 / 3) * 200 * 32
    machinery_t = 12 * 90**0.84 + 0.69 * 9000**0.7
    assert figures["lightweight_t"] == approx(0.9 * 1.025 * (steel_t + outfit_t + machinery_t))
    assert 1.025 * block * BOX_M3 == approx(52_000 + figures["lightweight_t"])


def test_a_typed_lightweight_sets_the_block_coefficient():
    assert result_of(BULKER.replace(lightweight_t=10_976)).particulars["block_coefficient"] == approx(0.8)


@pytest.mark.parametrize(("deadweight_t", "block"), [(5_000, 0.45), (75_000, 0.90)])
def test_an_estimated_block_coefficient_stays_that_of_a_ship(deadweight_t, block):
    assert result_of(BULKER.replace(deadweight_t=deadweight_t)).particulars["block_coefficient"] == block


def test_engine_is_sized_at_the_design_draught_from_calm_power_and_the_margins():
    ships = ships_of(BULKER.replace(design_draught_m=10.5, sea_margin_pct=25, service_load_pct=80))
    at_design = ships.at(Draught.DESIGN)
    assert at_design.hull.draught_m.item() == 10.5
    assert ships.calm_design_power_kw.item() == approx(at_design.brake_kw(14).item())
    assert ships.mcr_kw.item() == approx(1.25 / 0.8 * at_design.brake_kw(14).item())


@pytest.mark.parametrize(("year_built", "screws"), [(2005, 1), (2020, 2), (None, 2)])
def test_todays_lng_carriers_have_two_screws(year_built, screws):
    assert ships_of(BOXSHIP.replace(ship_type="lng_carrier", year_built=year_built)).hull.propellers.item() == screws


def test_two_passes_settle_the_displacement_for_the_sized_engine():
    sized = ships_of(*typical_vessels())
    typed = ships_of(*(v.replace(power_kw=kw) for v, kw in zip(typical_vessels(), sized.mcr_kw.ravel(), strict=True)))
    assert sized.hull.displacement_t == approx(typed.hull.displacement_t, rel=0.002)
