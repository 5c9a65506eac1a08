"""Designs with details, and the indices beyond the EEDI."""

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st
from pytest import approx

from sample_ships import BULKER, result_of, sheets_of
from seamargin import EediDetails, InputError, Methods, Study, evaluate
from seamargin.analyses.catalogue import Family, analyses_of
from seamargin.analyses.compliance.cii import design_cii
from seamargin.analyses.compliance.eexi import design_eexis
from seamargin.files.study_file import study_from_text, study_text
from seamargin.files.workbook.write import write_workbook
from seamargin.fleet.remedies import remedies
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships
from seamargin.inputs.edits import with_design
from seamargin.inputs.kinds import ShipType
from seamargin.results.index import attained_and_required
from strategies import some_fields
from voyage.cubic_ship import CUBIC

KNOWN = BULKER.replace(known_power_kw=8000, power_kw=10_000, main_sfc_g_kwh=170, aux_sfc_g_kwh=200)
GAS = {"gas_sfc_g_kwh": 140, "pilot_sfc_g_kwh": 5, "lng_tanks_m3": 500, "hfo_tanks_m3": 1500}
MUCH = GAS | {"ice_class": "ib", "shaft_generator_kw": 400, "contract_date": "2021-05-01"}
MUCH |= {"other_engines": [{"share_pct": 40, "sfc_g_kwh": 180}], "common_structural_rules": True}


@pytest.mark.parametrize(
    ("ship_type", "details", "shaft_kw"),
    [
        ("tanker", {"shaft_generator_kw": 400}, 0.75 * 9700),
        ("tanker", {"shaft_generator_kw": 400, "propulsion_limit_kw": 8000}, 6000),
        ("tanker", {"shaft_motor_kw": 1000, "motor_efficiency": 0.9}, 7500 + 675),
        ("lng_carrier", {"drive": "diesel_electric"}, 8300),
        ("cruise", {"drive": "diesel_electric"}, 7500),
    ],
)
def test_reference_speed_follows_the_rules_shaft_power(ship_type, details, shaft_kw):
    design = result_of(KNOWN.replace(ship_type=ship_type, eedi=details), methods=CUBIC)
    assert design.eedi.terms.speed_kn == approx(14 * (shaft_kw / 8000) ** (1 / 3))


@pytest.mark.parametrize("details", [{}, MUCH, {"contract_date": "2023-01-01"}, {"drive": "steam_turbine"}])
@pytest.mark.parametrize("ship_type", ["bulk_carrier", "gas_carrier", "container"])
def test_a_sweep_gives_the_figures_of_single_designs(ship_type, details):
    vessel, sizes = BULKER.replace(ship_type=ship_type, eedi=details), np.array([14_000.0, 40_000, 52_000])
    swept = attained_and_required(build_ships(Designs([vessel], {"deadweight_t": sizes}), Methods()), 1)
    singles = [result_of(vessel.replace(deadweight_t=size), rules={"phase": 1}).eedi for size in sizes]
    assert swept[0].ravel() == approx([each.attained for each in singles])
    assert swept[1].ravel() == approx([each.required for each in singles], nan_ok=True)


def test_details_stay_with_their_own_design_and_survive_the_file():
    study = Study(designs=(BULKER, BULKER.replace(name="Much", eedi=MUCH)))
    for together, vessel in zip(evaluate(study).designs, study.designs, strict=True):
        alone = result_of(vessel)
        assert together.eedi.attained == approx(alone.eedi.attained)
        assert together.at_speed["design"].co2_t == approx(alone.at_speed["design"].co2_t)
    assert study_from_text(study_text(study)) == study
    assert study_text(study).count("[designs.eedi]") == 1


def test_the_voyage_burns_the_mean_of_the_engines():
    two = result_of(KNOWN.replace(eedi={"other_engines": [{"share_pct": 25, "sfc_g_kwh": 190}]}))
    one = result_of(KNOWN.replace(main_sfc_g_kwh=175))
    assert two.eedi.attained == approx(one.eedi.attained)
    assert two.at_speed["design"].fuel_t == approx(one.at_speed["design"].fuel_t)


def test_a_dual_fuel_ship_on_gas_sails_like_a_gas_ship():
    dual = result_of(KNOWN.replace(eedi={"gas_sfc_g_kwh": 170, "aux_gas_sfc_g_kwh": 200, "lng_tanks_m3": 900}))
    gas = result_of(KNOWN.replace(fuel="lng"))
    assert dual.at_speed["design"].cost == approx(gas.at_speed["design"].cost)
    assert dual.at_speed["design"].co2_t == approx(gas.at_speed["design"].co2_t)


def test_the_compliant_power_limit_by_hand():
    study = Study(designs=(KNOWN,), methods=CUBIC)
    (eexi,) = design_eexis(study, evaluate(study).designs)

    def by_hand(limit_kw):
        main_kw = 0.83 * limit_kw
        now, before = (0.455 * load**2 - 0.71 * load + 1.28 for load in (main_kw / 10_000, 0.75))
        return 3.206 * (main_kw * 170 * now / before + 500 * 200) / (52_000 * 14 * (main_kw / 8000) ** (1 / 3))

    assert eexi.attained == approx(by_hand(7500 / 0.83))
    assert by_hand(eexi.compliant_limit_kw) <= 0.8 * 961.79 * 52_000**-0.477 < by_hand(eexi.compliant_limit_kw + 6)


def test_cii_is_the_trips_co2_over_deadweight_and_distance():
    study = Study(designs=(BULKER,))
    (design,) = evaluate(study).designs
    distance_nm = sum(leg.distance_nm for leg in study.route.legs)
    assert design_cii(design).attained["cost"] == approx(1e6 * design.at_speed["cost"].co2_t / 52_000 / distance_nm)


@pytest.mark.parametrize("vessel", [BULKER, KNOWN.replace(reference_speed_kn=13.9), KNOWN.replace(eedi=MUCH)])
def test_each_remedy_just_reaches_the_benchmark_when_added_to_the_study(vessel):
    less_pct = max(0, 5 - result_of(vessel).eedi.deviation_from_reference_pct)
    study = Study(designs=(vessel,), rules={"benchmark": {"line": "reference", "less_pct": less_pct}})
    _, *found = remedies(study, evaluate(study).designs[0])
    assert {"Speed", "Power", "Deadweight", "Rotor", "Duct"} <= {remedy.change.split()[0] for remedy in found}
    for remedy in found:
        added = evaluate(with_design(study, remedy.vessel)).designs[1]
        assert added.vessel.linked_to == vessel.name
        assert added.eedi.attained == approx(remedy.outcome.attained)
        assert added.at_speed["cost"].cost_per_t == approx(remedy.cost_per_t)
        if remedy.change.endswith("%"):
            line = (1 - less_pct / 100) * 961.79 * added.vessel.deadweight_t**-0.477
            assert 0.995 < added.eedi.attained / line <= 1


def test_remedies_warn_and_come_cheapest_first():
    priced = KNOWN.replace(name="Priced", rotors={"count": 6, "price_m": 9})
    study = Study(designs=(KNOWN, priced), rules={"benchmark": {"less_pct": 10}})
    present, *found = remedies(study, evaluate(study).designs[0])
    by_word = {remedy.change.split()[0]: remedy for remedy in reversed(found) if "+ " not in remedy.change}
    assert present.warnings == []
    assert by_word["Speed"].outcome.reaches and not by_word["Deadweight"].outcome.reaches
    assert by_word["Speed"].minimum_power.level_1_met is False
    assert "Misses design speed" in by_word["Power"].warnings and by_word["Power"].speed_kn < present.speed_kn
    assert by_word["Duct"].warnings == ["Not priced"] and by_word["Duct"].speed_kn > present.speed_kn
    assert by_word["Rotor"].outcome.vessel.rotors == priced.rotors and by_word["Rotor"].warnings == []
    ranked = [each for each in found if each.outcome.reaches and not each.unpriced and each.minimum_power.met]
    assert found[: len(ranked)] == sorted(ranked, key=lambda each: each.cost_per_t)
    combined = [each for each in found if " + " in each.change]
    assert combined and all(each.outcome.reaches for each in combined)


@settings(max_examples=40)
@given(st.sampled_from(ShipType), some_fields(EediDetails))
def test_any_details_give_finite_indices(ship_type, details):
    try:
        study = Study(designs=(BULKER.replace(ship_type=ship_type, eedi=details),))
    except InputError:
        reject()
    (design,) = evaluate(study).designs
    figures = [design.eedi.attained, design_eexis(study, [design])[0].attained, design_cii(design).attained["cost"]]
    assert np.isfinite(figures).all()


def test_the_sheets_hold_the_typed_details(tmp_path):
    sheets = sheets_of(
        evaluate(Study(designs=(BULKER, BULKER.replace(name="Much", eedi=MUCH)))), *analyses_of(Family.COMPLIANCE)
    )[1:]
    write_workbook(tmp_path / "indices.xlsx", sheets)
    assert {"2021-05-01", "IB", "yes", 180} <= set(sheets[0].tables[0].columns[-1].values)
