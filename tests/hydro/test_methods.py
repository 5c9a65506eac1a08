"""The table of methods, and the calibrated one."""

import math
import runpy
import tomllib
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from sample_ships import BOXSHIP, BULKER, KNOT, ships_of
from seamargin import Methods
from seamargin.bundled import resource_path, table
from seamargin.hydro.calibrated import bundled_calibration
from seamargin.hydro.designs import Designs
from seamargin.hydro.methods import CALM_METHODS, WAVE_METHODS
from seamargin.hydro.seas import Seas
from seamargin.hydro.ships import build_ships
from seamargin.inputs.kinds import Draught, ShipType
from seamargin.inputs.library import typical_vessels
from seamargin.inputs.methods import Calibration, CalmMethod, TypeFactors, WaveMethod

SHIP = BULKER.replace(block_coefficient=0.8)
STEPS = 400


def assert_smooth(steps):
    """A jump of 0.1 % stands out from the steps on both sides of it. A bend, as at an estimate's limit, does not."""
    assert np.abs(steps[1:-1] - np.median([steps[:-2], steps[1:-1], steps[2:]], axis=0)).max() < 0.001


@pytest.mark.parametrize(("members", "entries"), [(CalmMethod, CALM_METHODS), (WaveMethod, WAVE_METHODS)])
def test_every_method_has_an_entry_of_its_own(members, entries):
    assert set(entries) == set(members)
    assert len({each.name for each in entries.values()}) == len(members)
    assert all(each.source and each.range and each.accuracy for each in entries.values())


@pytest.mark.parametrize(("part", "members"), [("calm", CalmMethod), ("waves", WaveMethod)])
def test_every_method_gives_its_own_numbers(part, members):
    def power_kw(member):  # of a rival, since the scaled method gives its reference Holtrop's
        ships = ships_of(SHIP, SHIP.replace(beam_m=36, block_coefficient=0.72), methods=Methods(**{part: member}))
        return ships.loaded(52_000, Seas.from_arrays(3.0)).brake_kw(np.array([9.0, 14]))[1]

    for one, other in combinations(map(power_kw, members), 2):
        assert one != approx(other, rel=0.002)


def test_a_method_without_an_entry_cannot_pass_as_another(monkeypatch):
    monkeypatch.delitem(CALM_METHODS, CalmMethod.HARVALD)
    with pytest.raises(KeyError):
        ships_of(SHIP, methods=Methods(calm=CalmMethod.HARVALD))


@pytest.mark.parametrize("draught", Draught)
def test_hollenbachs_mean_lies_in_his_band(draught):
    model = ships_of(*typical_vessels(), methods=Methods(calm="hollenbach")).at(draught)
    speed_kn = model.basis.design_speed_m_s / KNOT
    best_kw, poor_kw = (model.by(edge).brake_kw(speed_kn) for edge in CALM_METHODS[CalmMethod.HOLLENBACH].band)
    assert np.all(best_kw <= model.brake_kw(speed_kn)) and np.all(model.brake_kw(speed_kn) < poor_kw)


@pytest.mark.parametrize("calm", CalmMethod)
def test_power_has_no_step_between_the_ballast_and_the_summer_draught(calm):
    ships = ships_of(SHIP, BOXSHIP, methods=Methods(calm=calm))
    draughts_m = np.linspace(7.5, 12, STEPS).reshape(-1, 1, 1, 1)
    assert_smooth(np.diff(np.log(ships.at(draughts_m, loadings=STEPS).brake_kw(13.0)), axis=0))


def test_the_calibrated_resistance_is_the_geometric_mean_times_the_types_factors():
    factors = TypeFactors(ship_type="bulk_carrier", ships=5, factor=0.9, small_factor=1.2, old_factor=1.1)
    office, vessel = Calibration(source="Ours", types=(factors,)), SHIP.replace(year_built=2012)
    calibrated, holtrop, harvald = (
        ships_of(vessel, methods=Methods(calm=calm, calibration=office)).laden_in_calm
        for calm in ("calibrated", "holtrop", "guldhammer_harvald")
    )
    small, old = 1 / (1 + (52 / 25) ** 2), 1 / (1 + math.exp(-1))
    mean_n = np.sqrt(holtrop.calm_resistance_n(7.0) * harvald.calm_resistance_n(7.0))
    assert calibrated.calm_resistance_n(7.0) == approx(0.9 * 1.2**small * 1.1**old * mean_n)
    assert 2 * calibrated.calm_water.wake_at(7.0) == approx(
        sum(each.calm_water.wake_at(7.0) for each in (holtrop, harvald))
    )


@pytest.mark.parametrize("calm", ["holtrop", "holtrop_1982", "guldhammer_harvald", "hollenbach"])
def test_no_published_method_is_tuned_by_year(calm):
    typed = SHIP.replace(propeller_diameter_m=6.5)
    old_kw, new_kw = ships_of(typed.replace(year_built=2000), typed, methods=Methods(calm=calm)).calm_design_power_kw
    assert old_kw == approx(new_kw)


def steps_of_power(vessel, **columns):
    """From each variant to the next, as a share."""
    return np.diff(np.log(build_ships(Designs([vessel], columns), Methods()).calm_design_power_kw.ravel()))


@pytest.mark.parametrize("ship_type", ["bulk_carrier", "tanker", "general_cargo", "gas_carrier", "container"])
def test_the_calibrated_power_is_smooth_in_size(ship_type):
    # The engine's speed is typed: its estimate changes from geared to direct at 10,000 dwt.
    vessel, scale = BULKER.replace(ship_type=ship_type, engine_rpm=100), np.geomspace(0.45, 1.7, STEPS)
    sizes = {name: getattr(vessel, name) * scale for name in ("lpp_m", "beam_m", "draught_m")}
    steps = steps_of_power(vessel, **sizes, deadweight_t=52_000 * scale**3, speed_kn=14 * np.sqrt(scale))
    assert_smooth(steps)
    assert np.all(steps > 0)


@pytest.mark.parametrize("vessel", [BULKER, BOXSHIP.replace(speed_kn=18)], ids=lambda vessel: vessel.name)
def test_the_calibrated_power_is_smooth_in_fullness(vessel):
    steps = steps_of_power(vessel, block_coefficient=np.linspace(0.55, 0.88, STEPS))
    assert_smooth(steps)
    assert np.all(steps > -0.001)


@pytest.mark.parametrize("ship_type", ["bulk_carrier", "tanker", "container"])
def test_the_calibrated_power_is_smooth_in_year(ship_type):
    assert_smooth(steps_of_power(BULKER.replace(ship_type=ship_type), year_built=np.linspace(1990, 2030, STEPS)))


def test_every_type_has_its_factors():
    assert {each.ship_type for each in bundled_calibration().types} == set(ShipType)


def test_the_script_makes_the_committed_table_from_no_calibration_at_all(monkeypatch):
    fitted_text = runpy.run_path(Path(__file__).parents[2] / "packaging" / "make_calibration.py")["fitted_text"]
    committed, loaded = resource_path("tables", "calibration.toml").read_text(encoding="utf-8"), table("calibration")
    plain = [
        {"ship_type": each.value, "ships": 0, "factor": 1, "small_factor": 1, "old_factor": 1} for each in ShipType
    ]
    for name, value in {
        "resistance": {"source": "None", "types": plain},
        "lightweight_factor": {each.value: [1, 1, 1] for each in ShipType},
        "service_load_pct": {each.value: [90, 1, 1] for each in ShipType},
        "new_slow_speed_sfc_g_kwh": 175,
        "allowances": dict.fromkeys(loaded["allowances"], 0),
    }.items():
        monkeypatch.setitem(loaded, name, value)
    bundled_calibration.cache_clear()
    assert tomllib.loads(fitted_text()) == tomllib.loads(committed)
