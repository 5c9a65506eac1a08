"""Every typed field is honoured, and changes what it should and nothing else."""

import numpy as np
import pytest
from pytest import approx

from sample_ships import BULKER, WITHOUT_ESTIMATE, out_and_back, result_of, section
from seamargin import Methods, SeaState, Vessel
from seamargin.inputs.fields import Number
from seamargin.inputs.record import declared_fields

CALM, WEATHER, FUEL, RATE, EEDI = "calm", "weather", "fuel", "rate", "eedi"
ALL = {CALM, WEATHER, FUEL, RATE, EEDI}
EFFECTS = {
    "block_coefficient": (0.82, ALL),
    "lightweight_t": (9000, ALL),
    "lightweight_factor": (0.9, ALL),
    "depth_m": (19, ALL),
    "loa_m": (215, set()),
    "gross_tonnage": (35_000, set()),
    "ballast_draught_m": (8, {FUEL}),
    "power_kw": (11_000, ALL),
    "sea_margin_pct": (30, ALL),
    "service_load_pct": (75, ALL),
    "main_sfc_g_kwh": (175, {FUEL, EEDI}),
    "aux_sfc_g_kwh": (210, {FUEL, EEDI}),
    "aux_power_kw": (700, {FUEL, EEDI}),
    "port_power_kw": (900, {FUEL}),
    "engine_rpm": (500, ALL),
    "shaft_efficiency": (0.95, ALL),
    "propellers": (2, ALL),
    "propeller_diameter_m": (7, ALL),
    "known_speed_kn": (12, set()),  # it waits for the known power
    "known_draught_m": (10, set()),
    "design_draught_m": (9, ALL),
    "year_built": (2005, ALL),
    "length_over_surface_m": (212, set()),  # only Hollenbach uses it
    "known_power_kw": (6000, ALL),
    "reference_speed_kn": (13, {EEDI}),
    "building_price_m": (40, {RATE}),
    "daily_rate": (15_000, {RATE}),
    "resistance_factor": (1.1, ALL),
    # These act only with a waterway, a cargo or a market that asks for them.
    **dict.fromkeys(("hold_volume_m3", "teu", "lane_length_m", "building_co2_t"), (1000, set())),
    "air_draught_m": (40, set()),
    "reference_price_m": (40, {RATE}),
    "reference_lightweight_t": (8000, {RATE}),
    "waterline_length_m": (210, ALL),
    "midship_coefficient": (0.97, ALL),
    "waterplane_coefficient": (0.85, ALL),
    "lcb_pct": (0, ALL),
    "wetted_surface_m2": (10_500, ALL),
    "entrance_angle_deg": (25, ALL),
    "bulb_area_m2": (0, ALL),
    "bulb_height_m": (7, ALL),
    "transom_area_m2": (20, {WEATHER, FUEL, EEDI}),  # it is dry at the design draught
    "stern_shape": (10, ALL),
    "appendage_area_m2": (300, ALL),
    "appendage_factor": (3, ALL),
    "entrance_length_m": (60, {WEATHER, FUEL}),
    "run_length_m": (70, {WEATHER, FUEL}),
    "bow_length_m": (50, set()),  # only Lindstad's waves use it
    "pitch_gyradius": (0.28, {WEATHER, FUEL}),
    "frontal_area_m2": (900, ALL),  # Harvald's air resistance has it
    "side_area_m2": (4000, {WEATHER, FUEL}),
}
SEA = SeaState(name="bow", wave_height_m=3, heading_deg=45)


def at_sea(vessel=BULKER, sea=SEA, **fields):
    return result_of(vessel, seas=(sea,), route=out_and_back(section(4000, bow=100)), **fields)


def outputs(design):
    return {
        CALM: design.particulars["calm_design_power_kw"],
        WEATHER: np.interp(10, design.curve.speed_kn, design.power_kw),
        FUEL: np.interp(10, design.curve.speed_kn, design.curve.fuel_t),
        RATE: design.particulars["daily_rate"],
        EEDI: design.eedi.attained,
    }


@pytest.fixture(scope="module")
def untyped():
    return at_sea()


def test_the_table_has_every_optional_number():
    fields = declared_fields(Vessel).items()
    numbers = {name for name, field in fields if isinstance(field, Number)}
    assert set(EFFECTS) == {name for name in numbers if not Vessel.model_fields[name].is_required()}


@pytest.mark.parametrize("field", EFFECTS)
def test_a_typed_field_is_kept_and_has_its_effects(field, untyped):
    value, effects = EFFECTS[field]
    typed = at_sea(BULKER.replace(**{field: value}))
    before, after = outputs(untyped), outputs(typed)
    assert typed.particulars[field] == value
    assert {name for name in before if after[name] != approx(before[name], rel=1e-9)} == effects


def test_typing_the_estimates_changes_nothing(untyped):
    estimates = {name: untyped.particulars[name] for name in EFFECTS if name not in WITHOUT_ESTIMATE}
    del estimates["entrance_angle_deg"]  # a typed angle holds in ballast too; the estimate follows the draught
    assert outputs(at_sea(BULKER.replace(**estimates))) == approx(outputs(untyped), rel=1e-6)


@pytest.mark.parametrize(
    "change", [{"peak_period_s": 12}, {"wind_speed_m_s": 0}, {"heading_deg": 150}, {"short_crested": False}]
)
def test_a_seas_fields_reach_the_power(change, untyped):
    assert outputs(at_sea(sea=SEA.replace(**change)))[WEATHER] != approx(outputs(untyped)[WEATHER], rel=0.005)


@pytest.mark.parametrize(
    "choice",
    [
        {"calm": "holtrop_1982"},
        {"waves": "lindstad"},
        {"wind": "frontal_drag"},
        {"efficiency": "lindstad"},
        {"efficiency": "constant"},
    ],
)
def test_each_method_can_be_chosen_alone(choice, untyped):
    assert 0.002 < abs(outputs(at_sea(methods=Methods(**choice)))[WEATHER] / outputs(untyped)[WEATHER] - 1) < 0.5
