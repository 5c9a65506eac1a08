"""A model's runs, extrapolated by ITTC 1978."""

import numpy as np
import pytest
from pytest import approx

from sample_ships import BULKER, KNOT, ships_of
from seamargin import InputError, Methods, Study
from seamargin.files.study_file import study_from_text, study_text
from seamargin.inputs.tank_test import TankTest

SPEEDS = np.array([0.9, 1.0, 1.1, 1.2, 1.3, 1.4, 1.5])
FRICTION = 0.075 / (np.log10(SPEEDS * 8.16 / 1.139e-6) - 2) ** 2
WAVES = 0.4 * (SPEEDS**2 / (9.81 * 8.16)) ** 2
RUNS = {"speeds_m_s": SPEEDS, "resistances_n": 0.5 * 999.1 * SPEEDS**2 * 15.5 * (1.2 * FRICTION + WAVES)}
TEST = {"scale": 25, "length_m": 8.16, "wetted_surface_m2": 15.5, "frontal_area_m2": 600, **RUNS}


def test_prohaska_finds_the_form_factor_that_the_runs_were_made_with():
    assert TankTest(**TEST).used_form_factor == approx(0.2, abs=1e-3)


@pytest.mark.parametrize("efficiency", ["b_series", "thrust_loading"])
def test_the_ship_has_the_extrapolated_resistance_and_factors(efficiency):
    test = TEST | {"form_factor": 0.2, "wake": 0.45, "thrust_deduction": 0.2, "rotative_efficiency": 1.02}
    vessel = BULKER.replace(power_curve={"tank_test": test})
    model, speed = ships_of(vessel, methods=Methods(efficiency=efficiency)).laden_in_calm, 5 * SPEEDS
    reynolds = speed * 204 / 1.1883e-6
    viscous = (
        1.2 * 0.075 / (np.log10(reynolds) - 2) ** 2
        + 0.044 * (np.cbrt(150e-6 / 204) - 10 / np.cbrt(reynolds))
        + 0.000125
    )
    total = viscous + (5.68 - 0.6 * np.log10(reynolds)) / 1000 + WAVES
    assert model.calm_resistance_n(speed).ravel() == approx(
        0.5 * speed**2 * (1025 * 15.5 * 625 * total + 1.225 * 0.8 * 600), rel=1e-3
    )
    wake = np.interp(14 * KNOT, speed, 0.24 + 0.21 * viscous / (1.2 * FRICTION))
    assert np.ravel([model.wake_at(14 * KNOT), model.thrust_deduction, model.rotative_efficiency]) == approx(
        [wake, 0.2, 1.02], rel=1e-3
    )
    assert study_from_text(study_text(Study(designs=(vessel,)))).designs == (vessel,)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"resistances_n": RUNS["resistances_n"] / 9.81}, "in newtons"),
        ({"speeds_m_s": SPEEDS[-2:], "resistances_n": RUNS["resistances_n"][-2:]}, "Type the form factor"),
        ({"wake": 0.4}, "thrust deduction"),
        ({"speeds_m_s": SPEEDS[::-1]}, "must rise"),
    ],
)
def test_what_no_tank_measured_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        BULKER.replace(power_curve={"tank_test": TEST | changes})
