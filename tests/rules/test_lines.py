"""Against the tables of MARPOL Annex VI, regulation 24, typed here a second time."""

import math

import pytest
from pytest import approx

from seamargin.inputs.kinds import ShipType
from seamargin.rules.lines import PHASES, reduction_pct, reference_line, required_eedi
from seamargin.units import deviation_pct

NONE = math.nan
TABLE = {  # a, c, the two sizes, and the reduction in phases 0 to 3
    "bulk_carrier": (961.79, 0.477, 10_000, 20_000, (0, 10, 20, 30)),
    "gas_carrier": (1120.00, 0.456, 2_000, 10_000, (0, 10, 20, 30)),
    "tanker": (1218.80, 0.488, 4_000, 20_000, (0, 10, 20, 30)),
    "container": (174.22, 0.201, 10_000, 15_000, (0, 10, 20, 30)),
    "general_cargo": (107.48, 0.216, 3_000, 15_000, (0, 10, 15, 30)),
    "reefer": (227.01, 0.244, 3_000, 5_000, (0, 10, 15, 30)),
    "combination_carrier": (1219.00, 0.488, 4_000, 20_000, (0, 10, 20, 30)),
    "lng_carrier": (2253.7, 0.474, 10_000, 10_000, (NONE, 10, 20, 30)),
    "vehicle_carrier": (1812.63, 0.471, 10_000, 10_000, (NONE, 5, 15, 30)),
    "roro_cargo": (1405.15, 0.498, 1_000, 2_000, (NONE, 5, 20, 30)),
    "roro_passenger": (752.16, 0.381, 250, 1_000, (NONE, 5, 20, 30)),
    "cruise": (170.84, 0.214, 25_000, 85_000, (NONE, 5, 20, 30)),
}
A_FROM_PHASE_2 = {"roro_cargo": 1686.17, "roro_passenger": 902.59}


@pytest.mark.parametrize("phase", PHASES)
@pytest.mark.parametrize("ship_type", ShipType)
def test_required_at_full_size_between_the_sizes_and_under_them(ship_type, phase):
    a, c, smallest, full, reductions = TABLE[ship_type]
    a = A_FROM_PHASE_2.get(ship_type, a) if phase >= 2 else a
    for size in (full, 2 * full):
        expected = (1 - reductions[phase] / 100) * a * size**-c
        assert required_eedi(ship_type, phase, size, size) == approx(expected, nan_ok=True)
    assert math.isnan(required_eedi(ship_type, phase, smallest - 1, smallest - 1))
    if smallest < full:
        halfway = 22.5 if (ship_type, phase) == ("container", 3) else reductions[phase] / 2 if phase else NONE
        assert reduction_pct(ship_type, phase, (smallest + full) / 2) == approx(halfway, nan_ok=True)


@pytest.mark.parametrize(("size", "below", "at"), [(40e3, 30, 35), (80e3, 35, 40), (120e3, 40, 45), (200e3, 45, 50)])
def test_container_steps_of_phase_3(size, below, at):
    assert reduction_pct(ShipType.CONTAINER, 3, [size - 1, size]).tolist() == [below, at]
    assert reduction_pct(ShipType.CONTAINER, 2, size) == 20


@pytest.mark.parametrize(
    ("ship_type", "phase", "deadweight_t", "gross_tonnage", "expected"),
    [
        ("bulk_carrier", 3, 400_000, NONE, 961.79 * 279_000**-0.477),
        ("tanker", 3, 400_000, NONE, 1218.8 * 400_000**-0.488),
        ("roro_cargo", 1, 25_000, NONE, 1405.15 * 25_000**-0.498),
        ("roro_cargo", 2, 25_000, NONE, 1686.17 * 17_000**-0.498),
        ("roro_passenger", 3, 12_000, NONE, 902.59 * 10_000**-0.381),
        ("vehicle_carrier", 3, 15_000, 60_000, 780.36 * 0.25**-0.7 * 15_000**-0.471),
        ("vehicle_carrier", 3, 15_000, NONE, NONE),
        ("cruise", 3, 9_000, 100_000, 170.84 * 100_000**-0.214),
    ],
)
def test_caps_and_gross_tonnage(ship_type, phase, deadweight_t, gross_tonnage, expected):
    assert reference_line(ShipType(ship_type), phase, deadweight_t, gross_tonnage) == approx(expected, nan_ok=True)


def test_a_better_ship_deviates_below_zero():
    assert deviation_pct(3, 4) == approx(-25)
