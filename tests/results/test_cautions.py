"""Each caution comes when its cause is there, and only then."""

import pytest

from sample_ships import BOXSHIP, BULKER, HOLTROP, out_and_back, section
from seamargin import Leg, Market, Methods, Route, Rules, SeaState, Study, evaluate, load_example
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


CASES = [  # the design's changes, the study's changes, words of the message, its field, whether it is serious
    ({"assumed": ("beam_m",)}, {}, "Assumed from a typical ship", "beam_m", True),
    ({"deadweight_t": 68_000}, {}, "held at 0.9", "block_coefficient", True),
    ({"deadweight_t": 61_000}, {}, "held at 0.9", "block_coefficient", False),
    ({"deadweight_t": 15_000}, {}, "held at 0.45", "block_coefficient", True),
    ({"block_coefficient": 0.84, "lightweight_t": 9000}, {}, "One of the figures is off", "block_coefficient", True),
    ({"block_coefficient": 0.7}, {}, "for the empty ship", "block_coefficient", True),
    ({"known_speed_kn": 13}, {}, "no effect until", "known_power_kw", False),
    ({"beam_m": 54}, BY_HOLTROP, "Holtrop's method: ", "block_coefficient", True),
    ({"beam_m": 54}, {}, "the calibrated method: ", "block_coefficient", True),
    ({"draught_m": 16}, {}, "B/T 2 (range 2.1 to 4)", "draught_m", True),
    ({"deadweight_t": 57_500}, BY_HOLTROP, "past Holtrop's 0.85", "block_coefficient", False),
    ({"speed_kn": 22}, {}, "holds up to 20.9 kn", "speed_kn", True),
    ({"block_coefficient": 0.92}, BY_HOLTROP, "wake fraction is held", "block_coefficient", False),
    ({"known_power_kw": 3000}, {}, "times the resistance of the calibrated", "known_power_kw", True),
    ({"beam_m": 42}, in_waves(1), "SNNM wave method: L/B 4.76", "beam_m", False),
    ({"speed_kn": 7}, in_waves(1), "SNNM holds from 7.7 to 25.8 kn", "speed_kn", False),
    ({"power_kw": 4000}, {}, "the engine has 4,000 kW", "power_kw", True),
    ({}, in_waves(4), 'in the sea "head", so the ship slows', "power_kw", False),
    ({"power_kw": 4000}, in_waves(5), "too slow to steer", "power_kw", True),
    ({"power_kw": 1000}, in_waves(12), "ship makes no way", "power_kw", True),
    ({"deadweight_t": 200}, {}, "leaves no cargo", "deadweight_t", True),
    ({"ship_type": "reefer", "daily_rate": None}, {}, "No price is known", "building_price_m", True),
    ({"daily_rate": None}, {}, "prices of 2010 to 2016", "building_price_m", False),
    ({"fuel": "ethanol"}, {}, "priced as fuel oil", "fuel", False),
    ({}, {"route": LADEN.replace(lowest_speed_kn=13)}, "not at a true minimum", "speed_kn", False),
    ({"deadweight_t": 9000}, {}, "Phase 3 requires no EEDI", "deadweight_t", False),
    ({"speed_kn": 15.5}, {}, "above the boundary speed", "speed_kn", False),
    ({"aux_sfc_g_kwh": None}, {}, "the EEDI is an estimate", "aux_sfc_g_kwh", False),
    ({}, {"route": out_and_back(section(4000)), **BY_HOLTROP}, "on the lightest leg", "ballast_draught_m", False),
    ({"beam_m": 39.5}, BY_HOLTROP, "unusual for the type", "beam_m", False),
    ({}, BY_HOLTROP, "voyages hold no allowance", "speed_kn", False),
    ({"ship_type": "reefer"}, {}, "little data for the type", "ship_type", False),
]


@pytest.mark.parametrize(("design", "study", "words", "field", "serious"), CASES, ids=[case[2] for case in CASES])
def test_a_cause_gives_its_caution(design, study, words, field, serious):
    found = [caution for caution in cautions_of(SOUND.replace(**design), **study) if words in caution.message]
    assert [(caution.path, caution.serious) for caution in found] == [(("designs", 0, field), serious)]


@pytest.mark.parametrize(
    ("design", "study", "words"),
    [
        ({"beam_m": 54}, {"methods": Methods(calm="scaled")}, "Holtrop"),
        ({"beam_m": 42}, {}, "SNNM"),
        ({"beam_m": 42}, {**in_waves(1), "methods": Methods(waves="lindstad")}, "SNNM"),
        ({}, {"seas": in_waves(12)["seas"]}, "head"),
        ({"block_coefficient": 0.92}, {"methods": Methods(efficiency="constant")}, "wake"),
        ({"fuel": "ethanol"}, {"market": Market(other_fuel_price_per_t=700)}, "priced as"),
        ({"ship_type": "container"}, {"rules": Rules(phase=3)}, "required EEDI"),
        ({"ship_type": "reefer"}, {}, "price"),
    ],
)
def test_no_caution_about_what_is_not_used(design, study, words):
    assert [str(c) for c in cautions_of(SOUND.replace(**design), **study) if words in c.message] == []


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
    assert [any("has no sea route" in each.message for each in result.cautions) for result in (whole, half)] == [
        False,
        True,
    ]


@pytest.mark.parametrize(("lpp_m", "said"), [(84.99, None), (84.93, "L/B 4.996 (range 5"), (80, "L/B 4.71 (range 5")])
def test_a_ratio_outside_a_range_never_reads_as_its_end(lpp_m, said):
    coaster = next(each for each in typical_vessels() if each.name == "Coaster").replace(lpp_m=lpp_m)
    text = " ".join(each.message for each in cautions_of(coaster, **in_waves(2)))
    assert said in text if said else "(range 5" not in text
