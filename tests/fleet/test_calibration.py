"""An office's calibration, on invented ships whose trial power is known by construction."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from seamargin.fleet.calibration import calibrate, fit
from seamargin.fleet.power import fleet_power
from seamargin.hydro.calibrated import type_factors
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import Methods
from seamargin.inputs.vessel import Vessel

FIELDS = ("ship_type", "year_built", "deadweight_t", "lpp_m", "beam_m", "draught_m", "design_draught_m", "speed_kn")
SHIPS = [
    dict(zip(FIELDS, figures, strict=True), name=f"Ship {number}")
    for number, figures in enumerate(
        [
            ("bulk_carrier", 2008, 28_000, 160, 27, 9.8, 9.2, 14),
            ("bulk_carrier", 2018, 38_000, 177, 30, 10.5, 9.5, 14),
            ("bulk_carrier", 2011, 57_000, 185, 32.26, 12.8, 11.3, 14.2),
            ("bulk_carrier", 2020, 82_000, 225, 32.26, 14.45, 12.2, 14.3),
            ("bulk_carrier", 2016, 180_000, 285, 45, 18.2, 16.5, 14.5),
            ("tanker", 2019, 50_000, 174, 32.2, 13.3, 11, 14.5),
            ("tanker", 2009, 110_000, 234, 42, 15, 13.6, 15),
            ("container", 2017, 35_000, 176, 32, 11.5, 9.8, 19),
        ]
    )
]
LOAD_PCT, MARGIN_PCT = 80, 20
SCATTER = np.array([1.1, 1.25, 1.15, 1.3, 1.2, 1.05, 1.1, 1.35])
# Power grows as resistance to a power of 1.2 to 1.4, by ship, so one factor cannot give each of them just 20 % more.
ONE_FACTOR_FOR_ALL = 1.2 ** (0.1 / 1.3) - 1
# A calibration widens the propeller's blades and a ship's own factor does not: 0.1 % of power for 10 % of resistance.
BLADE_AREA = 0.003


def trial_kw(ships, calibration=None, **typed):
    """As designs of a study."""
    vessels = [Vessel(**ship, service_load_pct=LOAD_PCT, sea_margin_pct=MARGIN_PCT, **typed) for ship in ships]
    return build_ships(Designs(vessels), Methods(calibration=calibration)).calm_design_power_kw.ravel()


def sheet(ships, trial_power_kw):
    values = {key: np.array([ship[key] for ship in ships], object) for key in ("name", "ship_type")}
    values |= {key: np.array([ship[key] for ship in ships], float) for key in FIELDS[1:]}
    values["power_kw"] = trial_power_kw * (100 + MARGIN_PCT) / LOAD_PCT
    values["service_load_pct"], values["sea_margin_pct"] = np.outer((LOAD_PCT, MARGIN_PCT), np.ones(len(ships)))
    return Fleet(source="built.csv", rows=np.arange(len(ships)) + 2, values=values)


def changed(fleet, **columns):
    return replace(fleet, values={**fleet.values, **columns})


@pytest.mark.parametrize("multiple", [0.85, 1, 1.2])
def test_a_known_multiple_of_the_resistance_is_found(multiple):
    found = calibrate(sheet(SHIPS, trial_kw(SHIPS, resistance_factor=multiple)))
    assert [(each.ship_type, each.ships) for each in found.calibration.types] == [
        ("bulk_carrier", 5),
        ("tanker", 2),
        ("container", 1),
    ]
    for own in found.calibration.types:
        bundled = type_factors(own.ship_type)
        expected = (multiple * bundled.factor, bundled.small_factor, bundled.old_factor)
        assert (own.factor, own.small_factor, own.old_factor) == approx(expected, abs=1e-4)


def test_a_known_multiple_of_the_power_reaches_a_new_design():
    found = calibrate(sheet(SHIPS, 1.2 * trial_kw(SHIPS)))
    ultramax = dict(zip(FIELDS, ("bulk_carrier", 2022, 64_000, 195, 32.26, 13.3, 11.3, 14.4), strict=True), name="New")
    assert trial_kw([ultramax], found.calibration) == approx(1.2 * trial_kw([ultramax]), rel=ONE_FACTOR_FOR_ALL)
    assert found.bundled_error_pct == approx(100 * (1 - 1 / 1.2))
    assert found.error_pct < 1


def test_the_error_is_that_of_a_fit_without_the_ship():
    actual_kw = SCATTER * trial_kw(SHIPS)
    refitted_kw = []
    for place, ship in enumerate(SHIPS):
        others = sheet([each for each in SHIPS if each is not ship], np.delete(actual_kw, place))
        refitted_kw += trial_kw([ship], calibrate(others).calibration).tolist()
    found = calibrate(fleet := sheet(SHIPS, actual_kw))
    assert found.actual_kw == approx(actual_kw)
    assert found.left_out_kw == approx(refitted_kw, rel=BLADE_AREA)
    assert found.error_pct == approx(100 * np.median(np.abs(refitted_kw / actual_kw - 1)), abs=0.2)
    assert fleet_power(fleet, fleet).trial_power_kw == approx(refitted_kw, rel=BLADE_AREA)


@pytest.mark.parametrize("seed", range(5))
def test_the_shortcut_for_leaving_one_out_equals_refitting(seed):
    chance = np.random.default_rng(seed)
    values, small, old = chance.uniform(0.7, 1.4, 12), chance.random(12), chance.random(12)
    types = [ShipType.TANKER] * 7 + [ShipType.CONTAINER] * 4 + [ShipType.REEFER]
    for place, predicted in enumerate(fit(values, types, small, old).left_out):
        kept = np.arange(12) != place
        others = fit(values[kept], types[:place] + types[place + 1 :], small[kept], old[kept])
        assert predicted == approx(np.prod(others.factors(types[place]) ** [1, small[place], old[place]]))


def test_a_ships_own_engine_plays_no_part_in_her_figures():
    fleet, other = (sheet(SHIPS, trial_kw(SHIPS) * np.where(np.arange(8) == 3, share, 1)) for share in (1, 1.5))
    first, second = fleet_power(fleet, fleet), fleet_power(other, other)
    for name in ("trial_power_kw", "eedi", "predicted_mcr_kw"):
        assert getattr(second, name)[3] == approx(getattr(first, name)[3], rel=BLADE_AREA)
    assert second.trial_power_kw[4] > 1.03 * first.trial_power_kw[4]


def test_a_mistyped_engine_is_not_fitted():
    found = calibrate(sheet(SHIPS, trial_kw(SHIPS) * np.where(np.arange(8) == 2, 3, 1)))
    assert np.flatnonzero(~found.fitted).tolist() == [2]
    assert found.left_out_kw == approx(trial_kw(SHIPS), rel=1e-4)


def test_ships_with_no_type_take_the_only_one_of_the_fleet():
    bulkers = sheet(SHIPS[:5], 1.2 * trial_kw(SHIPS[:5]))
    untyped = changed(bulkers, ship_type=np.full(5, None))
    assert fleet_power(bulkers, untyped).trial_power_kw == approx(1.2 * trial_kw(SHIPS[:5]), rel=ONE_FACTOR_FOR_ALL)


@pytest.mark.parametrize(
    ("field", "value", "cause"),
    [
        ("power_kw", np.nan, "4 without an MCR"),
        ("beam_m", np.nan, "4 without a beam"),
        ("ship_type", None, "4 without a known type"),
        ("deadweight_t", 600_000, "4 with figures that do not fit together"),
    ],
)
def test_too_few_usable_ships_are_refused_with_the_cause(field, value, cause):
    fleet = sheet(SHIPS, trial_kw(SHIPS))
    with pytest.raises(InputError, match=f"too few usable ships .* 4 of 8, and at least 5 are needed. It has {cause}"):
        calibrate(changed(fleet, **{field: np.where(np.arange(8) < 4, value, fleet.values[field])}))
