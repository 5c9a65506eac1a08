"""A linked design holds only its differences."""

import pytest
from pytest import approx

from sample_ships import BULKER
from seamargin import InputError, Study, evaluate, load_example
from seamargin.files.study_file import study_from_text, study_text
from seamargin.inputs.edits import with_currency, with_design, with_value, without_design
from seamargin.inputs.links import following_again, linked

BASE = BULKER.replace(power_kw=9000, building_price_m=30)
STUDY = Study(designs=(BASE, {"name": "Wide", "linked_to": "Bulker", "beam_m": 34, "eedi": {"ice_class": "ic"}}))


def test_it_follows_all_but_its_own_fields():
    study = with_value(STUDY, ("designs", 0, "beam_m"), 31)
    study = with_value(study, ("designs", 0, "speed_kn"), 13)
    study = with_value(study, ("designs", 0, "eedi", "shaft_generator_kw"), 400)
    wide = study.designs[1]
    assert (wide.beam_m, wide.speed_kn, wide.eedi.shaft_generator_kw, wide.eedi.ice_class) == (34, 13, 400, "ic")
    assert STUDY.replace(designs=(BASE.replace(lpp_m=205), STUDY.designs[1])).designs[1].lpp_m == 205


def test_an_edit_makes_a_field_its_own_until_it_is_the_bases_again():
    study = with_value(STUDY, ("designs", 1, "speed_kn"), 13)
    assert with_value(study, ("designs", 0, "speed_kn"), 15).designs[1].speed_kn == 13
    assert with_value(study, ("designs", 1, "speed_kn"), 14) == STUDY
    assert study.replace(designs=(BASE, following_again(study.designs[1], "Design speed"))) == STUDY


def test_the_file_holds_the_differences_alone_and_what_was_cleared():
    study = with_value(STUDY, ("designs", 1, "power_kw"), None)
    text = study_text(study)
    assert text.count("lpp_m") == 1 and study_from_text(text) == study
    assert study.designs[1].power_kw is None
    example = load_example("kamsarmax-fuels")
    assert study_from_text(study_text(example)) == example


@pytest.mark.parametrize(
    "measured", [{"known_power_kw": 7000}, {"power_curve": {"speeds_kn": (12, 15), "powers_kw": (4200, 8800)}}]
)
def test_a_calibration_of_the_base_is_carried_over(measured):
    study = with_design(STUDY, linked(BASE.replace(name="Twin"), BASE))
    before = [design.particulars["calm_design_power_kw"] for design in evaluate(study).designs]
    study = with_value(study, ("designs", 0, *measured), *measured.values())
    base, wide, twin = (design.particulars["calm_design_power_kw"] for design in evaluate(study).designs)
    assert twin == base != approx(before[0], rel=0.02)
    assert wide / base == approx(before[1] / before[0], rel=0.01)
    assert [design.carries_over for design in study.designs] == [False, True, False]
    assert study_from_text(study_text(study)) == study


def test_renaming_removing_and_another_currency():
    assert with_value(STUDY, ("designs", 0, "name"), "New").designs[1].linked_to == "New"
    (alone,) = without_design(STUDY, 0).designs
    assert (alone.linked_to, alone.beam_m, alone.power_kw) == (None, 34, 9000)
    wide = with_currency(STUDY, "NOK", 10).designs[1]
    assert (wide.building_price_m, wide.differs_in) == (300, STUDY.designs[1].differs_in)


def test_an_edit_that_makes_a_follower_impossible_names_it():
    study = with_value(STUDY, ("designs", 1, "design_draught_m"), 11.9)
    with pytest.raises(InputError, match='"Wide" follows this design'):
        with_value(study, ("designs", 0, "draught_m"), 11.5)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ({"linked_to": "Other"}, "no unlinked design has that name"),
        ({"linked_to": "Wide"}, "no unlinked design has that name"),
        ({"linked_to": "Bulker", "beam": 30}, '"beam" is not a known field'),
        ({"linked_to": "Bulker", "eedi": 3}, "must be a table"),
        ({"linked_to": "Bulker", "differs_in": ["lpp_m"]}, "Lpp"),
    ],
)
def test_a_bad_link_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        Study(designs=(*STUDY.designs, {"name": "Third", **table}))
