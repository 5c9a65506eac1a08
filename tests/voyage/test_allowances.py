"""Fouling, ageing and the tolerance on SFC act in service only."""

import numpy as np
import pytest
from pytest import approx

from sample_ships import BULKER, out_and_back, result_of, section
from seamargin import Methods, Study
from seamargin.analyses.compliance.cii import design_cii
from seamargin.inputs.methods import CalmMethod
from seamargin.inputs.route import ALLOWANCES
from seamargin.results.evaluate import round_trip_of
from seamargin.voyage.allowances import allowances_pct
from voyage.cubic_ship import CUBIC, PLAIN, ROUTE, SHIP

CLEAN = out_and_back(section(3000), **dict.fromkeys(ALLOWANCES, 0))


def trip_at_12_kn(methods, **allowances):
    study = Study(designs=(SHIP,), route=ROUTE.replace(**allowances), methods=methods)
    return round_trip_of(study).at(np.array([12.0]))


@pytest.mark.parametrize("name", ALLOWANCES)
@pytest.mark.parametrize("ship_type", ["bulk_carrier", "container"])
def test_an_allowance_acts_on_the_voyage_and_the_cii_and_never_on_the_eedi(name, ship_type):
    vessel = BULKER.replace(ship_type=ship_type)
    clean, worn = (result_of(vessel, route=CLEAN.replace(**{name: pct})) for pct in (0, 10))
    more_fuel = worn.at_speed["design"].fuel_t / clean.at_speed["design"].fuel_t
    assert 1.04 < more_fuel < 1.11
    assert design_cii(worn).attained["design"] / design_cii(clean).attained["design"] == approx(more_fuel)
    assert (worn.eedi.attained, worn.eedi.low, worn.eedi.high) == (clean.eedi.attained, clean.eedi.low, clean.eedi.high)
    for figure in ("power_kw", "calm_design_power_kw", "reference_speed_kn", "main_sfc_g_kwh"):
        assert worn.particulars[figure] == clean.particulars[figure]


def test_ageing_by_hand():
    main_kw = 1.05 * (8000 + 5200) * (12 / 14) ** 3
    assert trip_at_12_kn(PLAIN, ageing_pct=5).sea_fuel_t == approx(200e-6 * 280 * (main_kw + 2 * 500))


def test_the_tolerance_is_on_all_engines_but_not_on_a_constant_sfc():
    assert trip_at_12_kn(CUBIC, sfc_tolerance_pct=5).fuel_t == approx(1.05 * trip_at_12_kn(CUBIC).fuel_t)
    assert trip_at_12_kn(PLAIN, sfc_tolerance_pct=5).fuel_t == approx(trip_at_12_kn(PLAIN).fuel_t)


@pytest.mark.parametrize("calm", CalmMethod)
def test_only_the_calibrated_method_has_allowances_that_are_not_typed(calm):
    study = Study(designs=(BULKER,), methods=Methods(calm=calm), route=ROUTE.replace(ageing_pct=2))
    in_use = allowances_pct(study)
    assert in_use.pop("ageing_pct") == 2
    assert [pct > 0 for pct in in_use.values()] == [calm is CalmMethod.CALIBRATED] * 2
