"""Finding the sheet, the header and the ships."""

import datetime
from dataclasses import replace

import pytest

from seamargin.files.sheets.build import build_fleet
from seamargin.files.sheets.draft import SheetFile
from seamargin.files.sheets.formats import grids_in
from seamargin.files.sheets.read import read_fleet, understand
from seamargin.files.sheets.understanding import Corrections, Place
from seamargin.inputs.errors import InputError

HEADER = "Name,DWT,Speed (kn),MCR (kW)"
AURORA, BOREAS = "Aurora,81500,14.3,9930", "Boreas,28300,13.8,6480"


def names(fleet):
    return fleet.texts("name").tolist()


def test_totals_notes_and_repeated_headers_are_not_ships(read_text):
    fleet = read_text(
        *("Fleet list", "", HEADER, AURORA, "Subtotal,81500,,9930", "", HEADER, "Total Energy,50000,14,8000"),
        *("Unnamed Yet", BOREAS, "Fleet average,53267,14,8137", "Total (3 ships),159800,,24410", "Source: own records"),
    )
    assert names(fleet) == ["Aurora", "Total Energy", "Unnamed Yet", "Boreas"]
    assert fleet.rows.tolist() == [4, 8, 9, 10]
    assert fleet.problems == ()


@pytest.mark.parametrize(
    "below", [[",109800,14.05,16410"], ["", "Bunkers,600"], ["", "Name,Lpp,Beam,Draught", "Other,100,16,6"]]
)
def test_a_doubtful_row_that_is_left_out_is_named(read_text, below):
    fleet = read_text(HEADER, AURORA, BOREAS, *below)
    assert names(fleet) == ["Aurora", "Boreas"]
    assert [problem.row for problem in fleet.problems] == [4 if below[0] else 5]


def test_a_first_ship_with_no_figures_is_not_a_row_of_units(read_text):
    assert names(read_text(HEADER, "Cargo Master,n/a,-,?", BOREAS)) == ["Cargo Master", "Boreas"]


GROUPED = [
    ["Ship", "Type", "Length", None, "Main engine", None, "Aux engine", None, "Built"],
    [None, None, "OA", "BP", "Maker", "Power", "Maker", "Power", None],
    [None, None, "m", "m", None, "kW", None, "kW", None],
    ["Aurora", "Tanker", 229, 225, "Works", 9930, "Works", 2400, datetime.date(2016, 5, 17)],
    ["Boreas", None, 169, 160, "Works", 6480, "Works", 1500, datetime.date(2008, 1, 2)],
]


@pytest.mark.parametrize("merge", [(), ("A1:A3", "C1:D1", "E1:F1", "G1:H1", "B4:B5")])
def test_headers_over_several_rows(workbook, merge):
    fleet = read_fleet(workbook(merge, Fleet=GROUPED))
    assert [fleet.numbers(name)[0] for name in ("loa_m", "lpp_m", "power_kw", "year_built")] == [229, 225, 9930, 2016]
    assert fleet.texts("ship_type").tolist() == ["tanker", "tanker" if merge else None]
    assert names(fleet) == ["Aurora", "Boreas"]
    assert fleet.problems == ()


def test_a_publication_with_groups_above_and_no_size(workbook):
    rows = [
        ["Ship", None, None, None, "Verifier", "Monitoring methods", None, "Annual results"],
        [None] * 7 + ["Totals"],
        [
            "IMO Number",
            "Name",
            "Ship type",
            "Reporting Period",
            "Verifier Name",
            "B",
            "D",
            "CO₂ per transport work (dwt)",
        ],
        ["6602898", "FIRST", "Ro-pax ship", 2020, "A society", "Yes", None, "Division by zero!"],
        ["6703343", "SECOND", "Other ship types", 2020, "A society", None, "Yes", 169.97],
    ]
    fleet = read_fleet(workbook(Report=rows))
    assert fleet.columns == {"IMO Number": "imo", "Name": "name", "Ship type": "ship_type"}
    assert fleet.rows.tolist() == [4, 5]


def test_a_comparison_with_a_ship_in_each_column(read_text):
    fleet = read_text(",,Aurora,Boreas", "Lpp,m,225,160", "Deadweight,t,81500,28300", "Speed,kn,14.3,13.8")
    assert names(fleet) == ["Aurora", "Boreas"]
    assert fleet.numbers("deadweight_t").tolist() == [81500, 28300]
    assert "columns" in fleet.problems[0].message


def test_the_sheet_most_like_a_fleet_is_read_unless_one_is_named(workbook):
    table = [line.split(",") for line in (HEADER, AURORA, BOREAS)]
    path = workbook(Cover=[["Tender"]], Empty=[], Small=table[:2], Large=table)
    fleet = read_fleet(path)
    assert len(fleet) == 2
    assert '"Small"' in fleet.problems[0].message
    assert len(read_fleet(path, sheet="small")) == 1
    with pytest.raises(InputError, match=r'no sheet "Ships".*"Cover", "Empty"'):
        read_fleet(path, sheet="Ships")


def test_a_corrected_understanding_is_followed():
    (grid,) = grids_in(b"Name,Length,Power\nAurora,225,10000")
    understood = understand(grid)
    name, length, power = understood.columns
    columns = (name, replace(length, field="lpp_m", doubts=()), replace(power, unit="metric_hp", doubts=()))
    fleet = build_fleet(grid, replace(understood, columns=columns), source="pasted")
    assert (fleet.numbers("lpp_m")[0], round(fleet.numbers("power_kw")[0]), fleet.problems) == (225, 7355, ())


def test_ships_that_sound_like_totals_are_kept(read_text):
    fleet = read_text(
        "Owner,Name,DWT", "Total,Aurora,81500", "B,=SUM(A1),28300", "B,Total 2,4000", "Total,3 ships,113800"
    )
    assert names(fleet) == ["Aurora", "=SUM(A1)", "Total 2"]


def test_the_empty_row_under_a_title_can_be_chosen_as_the_header():
    sheet = SheetFile(b"Our fleet,,\n,,\nName,DWT,Speed (kn)\nA,50000,14\nB,60000,14\n", "fleet.csv")
    draft = sheet.draft(Place(sheet=0, ships_in_columns=False, header_row=1), Corrections())
    assert draft.understanding.header_rows.start == 1
    assert draft.fleet.numbers("deadweight_t").tolist() == [50_000, 60_000]


def test_a_unit_may_stand_in_the_header_and_again_below_it(read_text):
    fleet = read_text("Name,Lpp (m),Beam m,Td,Sea margin (%)", ",m,m,m,%", "Aurora,225,32.2,12.2,15")
    assert [fleet.numbers(name)[0] for name in ("lpp_m", "beam_m", "draught_m", "sea_margin_pct")] == [
        225,
        32.2,
        12.2,
        15,
    ]


@pytest.mark.parametrize("name", ["Range", "Unit"])
def test_a_ship_named_like_a_label_is_not_dropped_in_silence(read_text, name):
    fleet = read_text(HEADER, "Unit,t,kn,kW", AURORA, f"{name},50000,14,8000", BOREAS)
    (problem,) = (each for each in fleet.problems if each.row)
    assert names(fleet) == ["Aurora", "Boreas"] and problem.row == 4 and f'"{name}" was taken for' in problem.message
