"""An imported fleet in the world fleet's place, and edits of types and classes."""

import pytest

from sample_ships import BULKER
from seamargin import InputError, Study
from seamargin.analyses.outlook.cells import ClassRows, TypeRows
from seamargin.files.examples import world_fleet
from seamargin.files.sheets.read import read_fleet
from seamargin.files.study_file import study_from_text, study_text
from seamargin.inputs.errors import Code
from seamargin.inputs.outlook import Outlook, world_fleet_2007
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.outlook.groups import groups_of, with_groups, without_group_edits

WORLD = Study(designs=(BULKER,))
SHEET = """Name,Ship type,DWT (t),Service speed (kn),Main engine MCR (kW),Year built
A,Bulk carrier,64000,14,8000,2010
B,Bulk carrier,80000,12,,2018
C,Bulk carrier,,14,9000,2024
D,Cruise ship,9000,21,40000,2015
E,Chemical tanker,20000,,,2012
"""


@pytest.fixture
def imported(tmp_path):
    def study_of(text=SHEET):
        (tmp_path / "ships.csv").write_text(text, encoding="utf-8")
        return WORLD.replace(fleet=read_fleet(tmp_path / "ships.csv"), outlook=Outlook(source="imported"))

    return study_of


def said(study, serious_only=False):
    cautions = evaluate_outlook(study).cautions
    return {caution.code: caution.message for caution in cautions if caution.serious or not serious_only}


def test_a_class_of_imported_ships_by_hand(imported):
    bulk, chemicals = groups_of(imported())
    (panamax,) = bulk.classes
    assert (panamax.size, panamax.ships, panamax.deadweight_t, panamax.speed_kn) == ("60-85k", 2, 72_000, 13)
    # B's engine is A's × (80/64)^(2/3) × (12/14)³ = 5,846 kW. The voyages of 349 days take 365.4 at 13 kn.
    assert panamax.power_kw == pytest.approx((8000 + 5846) / 2, abs=1)
    assert panamax.cargo_voyages == pytest.approx(8 * 349 / 365.4, abs=0.01)
    # From the 28,000 t, 7,820 kW class of 2007.
    assert (chemicals.classes[0].speed_kn, chemicals.classes[0].power_kw) == (15, 6249)


def test_what_is_estimated_or_left_out_is_said(imported):
    result, words = evaluate_outlook(imported()), said(imported())
    assert "estimated" in result.name and "2007" in evaluate_outlook(WORLD).name
    for code in (Code.SHIPS_WITHOUT_TYPE, Code.SHIPS_WITHOUT_DEADWEIGHT, Code.SHIPS_WITHOUT_SPEED):
        assert words[code].endswith(": 1.")
    assert words[Code.SHIPS_WITHOUT_POWER].endswith(": 2.") and "as one ship" in words[Code.SHIPS_PER_ROW]


def test_an_imported_fleet_grows_from_its_own_first_year(imported):
    study = imported()
    for typed, year in ((None, 2018), (2030, 2030)):
        path = evaluate_outlook(study.replace(outlook=study.outlook.replace(first_year=typed))).path
        growth = path.as_usual.year.total.work_tnm / path.first_year.year.total.work_tnm
        assert growth == pytest.approx(1.85 ** ((2050 - year) / 43))


def test_a_count_of_ships_is_honoured():
    study = WORLD.replace(fleet=world_fleet(), outlook=Outlook(source="imported"))
    assert evaluate_outlook(study).path.first_year.year.total.ships == pytest.approx(4501 - 105)
    assert ": 105." in said(study)[Code.SHIPS_WITHOUT_TYPE] and '"Ships in class"' in said(study)[Code.SHIPS_PER_ROW]


def test_without_a_ship_to_place_the_world_fleet_is_shown_with_a_serious_caution(imported):
    only_cruise = imported("Name,Ship type,DWT (t)\nD,Cruise ship,9000\n")
    for study in (only_cruise, only_cruise.replace(fleet=None)):
        assert evaluate_outlook(study).name == "World fleet of 2007"
        assert Code.NO_IMPORTED_FLEET in said(study, serious_only=True)


def with_first_class_of(study, ships):
    return with_groups(study, ClassRows().entered(groups_of(study), {(0, "ships"): ships}))


def test_an_edit_copies_the_groups_and_can_be_taken_back():
    edited = with_first_class_of(WORLD, "1,000")
    assert groups_of(edited)[0].classes[0].ships == 1000 and edited.outlook.groups[1:] == world_fleet_2007()[1:]
    assert "edited" in evaluate_outlook(edited).name
    assert without_group_edits(edited) == with_first_class_of(edited, "782") == WORLD


def test_edits_survive_saving_but_serve_no_other_fleet(imported):
    edited = study_from_text(study_text(with_first_class_of(imported(), "7")))
    assert groups_of(edited)[0].classes[0].ships == 7
    for other, ships in (
        (edited.replace(fleet=imported(SHEET.replace("64000", "65000")).fleet), 2),
        (edited.replace(fleet=None), 782),
        (edited.replace(outlook=edited.outlook.replace(source="world_2007")), 782),
    ):
        assert groups_of(other)[0].classes[0].ships == ships
        assert Code.EDITS_UNUSED in said(other, serious_only=True)


@pytest.mark.parametrize(
    ("rows", "cell", "text", "message"),
    [
        (ClassRows(), (1, "utilisation_pct"), "120", "^Dry bulk, 80-120k: Utilisation must lie between 1 and 100 %"),
        (ClassRows(), (1, "cargo_voyages"), "9", "^Dry bulk, 80-120k: Its voyages take 39[01]"),
        (ClassRows(), (1, "payload_t"), "99000", "^Dry bulk, 80-120k: Its payload"),
        (TypeRows(), (0, "replaced_pct"), "101", "^Dry bulk: Replaced must lie between 0 and 100 %"),
    ],
)
def test_a_refused_entry_names_its_class(rows, cell, text, message):
    with pytest.raises(InputError, match=message):
        rows.entered(groups_of(WORLD), {cell: text})


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("utilisation_pct = 97", "utilisation_pct = 197", "Utilisation"), ("port_days = 3", "port_days = 30", "a year")],
)
def test_a_refused_file_names_the_class(old, new, cause):
    text = study_text(with_first_class_of(WORLD, "7"))
    with pytest.raises(InputError, match=rf"Dry bulk, 120k\+: .*{cause}"):
        study_from_text(text.replace(old, new, 1))
