"""Each caution comes when its cause is there, and only then."""

import re

import pytest

from sample_ships import BOXSHIP, BULKER, HOLTROP, out_and_back, section
from seamargin import Leg, Market, Methods, Route, Rules, SeaState, Study, evaluate, load_example
from seamargin.inputs.errors import WAVE_METHOD_CODES, Code
from seamargin.inputs.library import typical_vessels
from seamargin.inputs.record import value_at

TYPED = {"reference_speed_kn": 14, "main_sfc_g_kwh": 165, "aux_sfc_g_kwh": 190, "daily_rate": 12_000}
SOUND = BULKER.replace(power_kw=10_000, **TYPED)
BY_HOLTROP = {"methods": HOLTROP}
LADEN = Route(legs=(Leg(sections=(section(4000),)),))


def in_waves(height_m):
    legs = (Leg(sections=(section(4000, head=100),)),)
    return {"seas": (SeaState(name="head", wave_height_m=height_m),), "route": Route(legs=legs)}


def cautions_of(vessel=SOUND, **fields):
    return evaluate(Study(**{"designs": (vessel,), "route": LADEN, **fields})).cautions


def test_a_sound_design_has_none():
    assert cautions_of() == cautions_of(**in_waves(1)) == ()


CASES = [  # the design's changes, the study's changes, the code, its field, whether it is serious, a detail it gives
    ({"assumed": ("beam_m",)}, {}, Code.ASSUMED_FIGURES, "beam_m", True, ""),
    ({"deadweight_t": 68_000}, {}, Code.BLOCK_HELD, "block_coefficient", True, "0.9"),
    ({"deadweight_t": 61_000}, {}, Code.BLOCK_HELD, "block_coefficient", False, "0.9"),
    ({"deadweight_t": 15_000}, {}, Code.BLOCK_HELD, "block_coefficient", True, "0.45"),
    ({"block_coefficient": 0.84, "lightweight_t": 9000}, {}, Code.WEIGHTS_DISAGREE, "block_coefficient", True, ""),
    ({"block_coefficient": 0.7}, {}, Code.ODD_LIGHTWEIGHT, "block_coefficient", True, ""),
    ({"known_speed_kn": 13}, {}, Code.KNOWN_POWER_MISSING, "known_power_kw", False, ""),
    ({"beam_m": 54}, BY_HOLTROP, Code.CALM_HULL_RANGE, "block_coefficient", True, "Holtrop's"),
    ({"beam_m": 54}, {}, Code.CALM_HULL_RANGE, "block_coefficient", True, "calibrated"),
    ({"draught_m": 16}, {}, Code.CALM_HULL_RANGE, "draught_m", True, "B/T 2 (range 2.1 to 4)"),
    ({"deadweight_t": 57_500}, BY_HOLTROP, Code.PAST_PRISMATIC_LIMIT, "block_coefficient", False, "0.85"),
    ({"speed_kn": 22}, {}, Code.CALM_SPEED_RANGE, "speed_kn", True, "20.9 kn"),
    ({"block_coefficient": 0.92}, BY_HOLTROP, Code.WAKE_HELD, "block_coefficient", False, ""),
    ({"known_power_kw": 3000}, {}, Code.ODD_RESISTANCE, "known_power_kw", True, "calibrated"),
    ({"beam_m": 42}, in_waves(1), Code.WAVE_HULL_RANGE, "beam_m", False, "L/B 4.76"),
    ({"speed_kn": 7}, in_waves(1), Code.WAVE_SPEED_RANGE, "speed_kn", False, "7.7 to 25.8 kn"),
    ({"power_kw": 4000}, {}, Code.ENGINE_TOO_SMALL, "power_kw", True, "4,000 kW"),
    ({}, in_waves(4), Code.SLOWS_IN_SEA, "power_kw", False, '"head"'),
    ({"power_kw": 4000}, in_waves(5), Code.TOO_SLOW_TO_STEER, "power_kw", True, "only"),
    ({"power_kw": 1000}, in_waves(12), Code.TOO_SLOW_TO_STEER, "power_kw", True, "no way"),
    ({"deadweight_t": 200}, {}, Code.NO_CARGO, "deadweight_t", True, ""),
    ({"ship_type": "reefer", "daily_rate": None}, {}, Code.PRICE_OF_OTHER_TYPE, "building_price_m", True, ""),
    ({"daily_rate": None}, {}, Code.PRICE_ESTIMATED, "building_price_m", False, "2010 to 2016"),
    ({"fuel": "ethanol"}, {}, Code.FUEL_PRICED_AS_OIL, "fuel", False, ""),
    ({}, {"route": LADEN.replace(lowest_speed_kn=13)}, Code.CHEAPEST_AT_LOWEST_SPEED, "speed_kn", False, ""),
    ({"deadweight_t": 9000}, {}, Code.SIZE_EXEMPT, "deadweight_t", False, "Phase 3"),
    ({"speed_kn": 15.5}, {}, Code.ABOVE_BOUNDARY_SPEED, "speed_kn", False, ""),
    ({"aux_sfc_g_kwh": None}, {}, Code.EEDI_ESTIMATED, "aux_sfc_g_kwh", False, ""),
    ({}, {"route": out_and_back(section(4000)), **BY_HOLTROP}, Code.LIGHT_LEG_RANGE, "ballast_draught_m", False, ""),
    ({"beam_m": 39.5}, BY_HOLTROP, Code.UNUSUAL_PROPORTIONS, "beam_m", False, ""),
    ({}, BY_HOLTROP, Code.NO_ALLOWANCES, "speed_kn", False, ""),
    ({"ship_type": "reefer"}, {}, Code.LITTLE_CALIBRATION, "ship_type", False, ""),
]


@pytest.mark.parametrize(("design", "study", "code", "field", "serious", "detail"), CASES)
def test_a_cause_gives_its_caution(design, study, code, field, serious, detail):
    (caution,) = (caution for caution in cautions_of(SOUND.replace(**design), **study) if caution.code is code)
    assert (caution.path, caution.serious) == (("designs", 0, field), serious)
    assert detail in caution.message
    assert not re.search(r"(?i)\btyped\b|\. (Type|Check|Remove) ", caution.message)


def test_the_advice_follows_the_message_in_the_window():
    (caution,) = cautions_of(SOUND.replace(name="Guess", assumed=("beam_m",)))
    assert caution.message == "Assumed from a typical ship, not known: beam."
    assert str(caution) == f"Guess: {caution.text}" == f"Guess: {caution.message} Type the real figures."


@pytest.mark.parametrize(
    ("design", "study", "codes"),
    [
        ({"beam_m": 54}, {"methods": Methods(calm="scaled")}, {Code.CALM_HULL_RANGE, Code.UNUSUAL_PROPORTIONS}),
        ({"beam_m": 42}, {}, WAVE_METHOD_CODES),
        ({"beam_m": 42}, {**in_waves(1), "methods": Methods(waves="lindstad")}, WAVE_METHOD_CODES),
        ({}, {"seas": in_waves(12)["seas"]}, {Code.SLOWS_IN_SEA, Code.TOO_SLOW_TO_STEER}),
        ({"block_coefficient": 0.92}, {"methods": Methods(efficiency="constant")}, {Code.WAKE_HELD}),
        ({"fuel": "ethanol"}, {"market": Market(other_fuel_price_per_t=700)}, {Code.FUEL_PRICED_AS_OIL}),
        ({"ship_type": "container"}, {"rules": Rules(phase=3)}, {Code.SIZE_EXEMPT}),
        ({"ship_type": "reefer"}, {}, {Code.PRICE_OF_OTHER_TYPE, Code.PRICE_ESTIMATED}),
    ],
)
def test_no_caution_about_what_is_not_used(design, study, codes):
    assert [caution for caution in cautions_of(SOUND.replace(**design), **study) if caution.code in codes] == []


def test_cautions_lead_to_their_own_design_serious_first_and_skip_hidden_ones():
    weak = SOUND.replace(name="Weak", power_kw=4000)
    study = Study(designs=(BOXSHIP.replace(hidden=True), SOUND, weak), route=LADEN)
    cautions = evaluate(study).cautions
    assert [caution.serious for caution in cautions] == [True, False]
    assert {value_at(study, caution.path[:2]) for caution in cautions} == {weak}


def test_a_return_leg_that_was_not_routed_is_cautioned_against():
    study = load_example("lower-speeds")
    out, home = study.route.legs
    unrouted = home.replace(origin=None, destination=None, via=(), track="", passages=())
    whole, half = (evaluate(study.replace(route=study.route.replace(legs=(out, leg)))) for leg in (home, unrouted))
    assert Code.NEXT_LEG_UNROUTED not in {caution.code for caution in whole.cautions}
    assert Code.NEXT_LEG_UNROUTED in {caution.code for caution in half.cautions}


@pytest.mark.parametrize(("lpp_m", "said"), [(84.99, None), (84.93, "L/B 4.996 (range 5"), (80, "L/B 4.71 (range 5")])
def test_a_ratio_outside_a_range_never_reads_as_its_end(lpp_m, said):
    coaster = next(vessel for vessel in typical_vessels() if vessel.name == "Coaster").replace(lpp_m=lpp_m)
    cautions = cautions_of(coaster, **in_waves(2))
    text = " ".join(caution.message for caution in cautions if caution.code is Code.WAVE_HULL_RANGE)
    assert said in text if said else "(range 5" not in text


def test_least_cost_is_at_full_power_only_if_no_sea_leaves_any_in_hand():
    def is_said(vessel, **fields):
        return Code.CHEAPEST_AT_FULL_POWER in {caution.code for caution in cautions_of(vessel, **fields)}

    part_gale = Route(legs=(Leg(sections=(section(4000, gale=30, swell=70),)),))
    assert is_said(SOUND.replace(daily_rate=150_000))
    seas = (SeaState(name="gale", wave_height_m=7), SeaState(name="swell", wave_height_m=1))
    assert not is_said(SOUND, seas=seas, route=part_gale)
