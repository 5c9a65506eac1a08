"""Passenger ships, shaft motors and drives that need no EEDI, by hand, wherever their figures show."""

import numpy as np
import pytest
from pytest import approx

from driving import cell
from sample_ships import KAMSARMAX, result_of
from seamargin import Study, Vessel, evaluate
from seamargin.analyses.analysis import Workings
from seamargin.analyses.compliance.eedi import eedi_table
from seamargin.analyses.compliance.eexi import design_eexis
from seamargin.analyses.compliance.minimum_power import MINIMUM_POWER, minimum_power_table
from seamargin.analyses.exports import study_data
from seamargin.files.plain_data import plain
from seamargin.fleet.rating import rate_fleet
from seamargin.fleet.remedies import remedies
from seamargin.inputs.errors import Code
from seamargin.inputs.fleet import Fleet
from seamargin.results.evaluate import round_trip_of
from seamargin.results.index import attained_and_required
from voyage.cubic_ship import PLAIN, ROUTE

SFC = {"main_sfc_g_kwh": 175, "aux_sfc_g_kwh": 185}
ROPAX = Vessel(
    name="Ro-pax", ship_type="roro_passenger", lpp_m=175, beam_m=27, draught_m=6.6, deadweight_t=6500, speed_kn=22
).replace(gross_tonnage=32_000, lightweight_t=12_500, power_kw=24_000, reference_speed_kn=22.5, **SFC)
CRUISE = Vessel(
    name="Cruise", ship_type="cruise", lpp_m=270, beam_m=36, draught_m=8.2, deadweight_t=10_000, speed_kn=21
).replace(gross_tonnage=100_000, block_coefficient=0.66, power_kw=36_000, reference_speed_kn=21, **SFC)
ROPAX_PAE_KW, CRUISE_PAE_KW = 1719, 13_744.4
CRUISE_MOTORS_KW = 0.75 * 36_000 / 0.95**2


def evaluated(vessel, **fields):
    return evaluate(Study(designs=(vessel,), **fields))


def said(vessel):
    return {caution.code: caution.message for caution in evaluated(vessel).cautions}


@pytest.mark.parametrize(("vessel", "pae_kw"), [(ROPAX, ROPAX_PAE_KW), (CRUISE, CRUISE_PAE_KW)])
def test_a_passenger_ships_pae_is_estimated_from_its_tonnage(vessel, pae_kw):
    result = evaluated(vessel, route=ROUTE, methods=PLAIN)
    (design,) = result.designs
    assert cell(eedi_table(result), "pae_kw", vessel.name) == approx(pae_kw, abs=0.5)
    assert design.eedi.estimated_fields == ("aux_power_kw",)
    message = said(vessel)[Code.ELECTRIC_LOAD_ESTIMATED]
    assert f"{pae_kw:,.0f} kW" in message and "unverified" in message
    trip, idle = (
        result_of(each, route=ROUTE, methods=PLAIN).at_speed["design"]
        for each in (vessel, vessel.replace(aux_power_kw=0))
    )
    assert (trip.fuel_t - idle.fuel_t) / (200e-6 * 24 * trip.days) == approx(pae_kw, abs=0.5)


@pytest.mark.parametrize("typed", [{"aux_power_kw": 2000}, {"eedi": {"sea_load_kw": 1900}}])
def test_a_typed_load_replaces_the_estimate_and_its_caution(typed):
    eedi = result_of(ROPAX.replace(**typed)).eedi
    assert eedi.terms.powers.aux_kw == approx(2000)
    assert not eedi.estimated and Code.ELECTRIC_LOAD_ESTIMATED not in said(ROPAX.replace(**typed))


def test_the_ropax_fails_on_its_own_pae_and_would_pass_on_a_cargo_ships():
    fj = (19_000 / 1.025) ** (1 / 3) / ((0.5144 * 22.5 / (9.81 * 175) ** 0.5) ** 2.5 * (175 / 6.6) ** 0.75 * 175)
    work = (6500 / 32_000 / 0.25) ** -0.8 * 6500 * 22.5
    own, as_cargo_ship = (result_of(ROPAX.replace(aux_power_kw=kw)).eedi for kw in (None, 850))
    assert own.attained == approx(3.206 * (fj * 18_000 * 175 + ROPAX_PAE_KW * 185) / work, abs=0.005)
    assert as_cargo_ship.attained < 0.7 * 902.59 * 6500**-0.381 < own.attained


def test_a_cruise_ship_with_no_drive_typed_is_diesel_electric_throughout():
    study = Study(designs=(CRUISE, CRUISE.replace(name="Typed", eedi={"drive": "diesel_electric"})))
    assumed, typed = designs = evaluate(study).designs
    by_hand = 3.206 * 185 * (CRUISE_MOTORS_KW + CRUISE_PAE_KW) / (100_000 * 21), 0.7 * 170.84 * 100_000**-0.214
    assert (assumed.eedi.attained, assumed.eedi.required) == approx(by_hand)
    assert np.ravel(attained_and_required(round_trip_of(Study(designs=(CRUISE,))).ships, 3)) == approx(by_hand)
    assert [eexi.attained for eexi in design_eexis(study, designs)] == approx([by_hand[0]] * 2)
    assert assumed.at_speed["design"].fuel_t == approx(typed.at_speed["design"].fuel_t)
    assert "diesel-electric" in said(CRUISE)[Code.DRIVE_ASSUMED]


def test_the_electric_drive_alone_raises_the_cruise_ships_eedi():
    # On a cargo ship's PAE.
    vessel = CRUISE.replace(aux_power_kw=1150, reference_speed_kn=21.15)
    assert result_of(vessel).eedi.attained == approx(8.71, abs=0.005)


def test_a_cruise_ship_with_a_shaft_generator_is_direct_in_both_indices():
    vessel = CRUISE.replace(eedi={"shaft_generator_kw": 1000})
    eedi = result_of(vessel).eedi
    assert eedi.terms.powers.main_kw == approx(0.75 * (36_000 - 750)) and np.isnan(eedi.required)
    assert "on the shaft" in said(vessel)[Code.DRIVE_ASSUMED]


def test_a_fleet_rates_passenger_ships_like_designs():
    ships = (ROPAX, CRUISE, CRUISE)
    names = ("deadweight_t", "gross_tonnage", "power_kw", "lpp_m", "beam_m", "draught_m", *SFC)
    values = {name: np.array([getattr(ship, name) for ship in ships], float) for name in names}
    values["speed_kn"] = np.array([ship.reference_speed_kn for ship in ships])
    values["ship_type"] = np.array([ship.ship_type.value for ship in ships], object)
    values["block_coefficient"] = np.full(3, 19_000 / (1.025 * 175 * 27 * 6.6))
    values["main_sfc_g_kwh"][2] = np.nan
    rating = rate_fleet(Fleet(source="test", rows=np.arange(3) + 2, values=values), 3)
    eiv = 3.1144 * (190 * 27_000 + 215 * CRUISE_PAE_KW) / (100_000 * 21)
    assert rating.attained == approx([result_of(ROPAX).eedi.attained, result_of(CRUISE).eedi.attained, eiv])
    assert rating.estimated.all()
    assert any("estimate from the gross tonnage" in problem.message for problem in rating.problems)


@pytest.mark.parametrize(("limit_kw", "shaft_kw"), [(9000, 6750), (11_000, 8250), (12_000, 7500 + 1425)])
def test_a_propulsion_limit_caps_engine_and_shaft_motor_together(limit_kw, shaft_kw):
    # 2020 Industry Guidelines for calculation and verification of EEDI, 6.4. Together they give 11,900 kW.
    vessel = KAMSARMAX.replace(eedi={"shaft_motor_kw": 2000, "propulsion_limit_kw": limit_kw})
    powers = result_of(vessel).eedi.terms.powers
    assert powers.shaft_kw == approx(shaft_kw)
    assert powers.main_kw + powers.motor_kw * 0.95**2 == approx(shaft_kw)
    assert (Code.POWER_LIMIT_UNUSED in said(vessel)) == (limit_kw > 11_900) != (Code.UNVERIFIED_RULE in said(vessel))


@pytest.mark.parametrize(
    ("drive", "verdict", "least_kw"),
    [
        (None, "Met by level 2", 9608.01),
        ("diesel_electric", "Does not apply", None),
        ("steam_turbine", "Does not apply", None),
    ],
)
def test_minimum_power_binds_only_a_drive_that_needs_an_eedi(drive, verdict, least_kw):
    result = evaluated(KAMSARMAX.replace(power_kw=9000, eedi={"drive": drive}))
    assert cell(minimum_power_table(*Workings(result).of(MINIMUM_POWER)), "overall_power_verdict", "K") == verdict
    data = plain(study_data(Workings(result))["designs"][0]["minimum_power"])
    assert (data["required_kw"], data["met"]) == ((approx(least_kw), False) if least_kw else (None, None))
    level_1 = cell(minimum_power_table(*Workings(result).of(MINIMUM_POWER)), "minimum_power_verdict", "K")
    assert level_1 == ("Not met" if least_kw else None)
    weak = evaluated(KAMSARMAX.replace(power_kw=4000, eedi={"drive": drive}))
    assert ("Under the minimum power" in remedies(weak.study, weak.base)[0].warnings) == bool(least_kw)


def test_the_term_table_says_what_pme_is():
    assert cell(eedi_table(evaluated(KAMSARMAX)), "pme_kw", "K") == 7500
    table = eedi_table(evaluated(KAMSARMAX.replace(eedi={"shaft_generator_kw": 400})))
    assert cell(table, "pme_kw", "quantity") == "PME, main power"
    assert "is 75 % of SMCR. A shaft generator or a propulsion limit lowers it." in table.note
    steam = KAMSARMAX.replace(ship_type="lng_carrier", eedi={"drive": "steam_turbine"})
    assert "counts 83 %" in eedi_table(evaluated(steam)).note
