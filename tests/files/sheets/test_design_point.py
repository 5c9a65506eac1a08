"""The design draught, the service load and the sea margin, as yards write them."""

import numpy as np
import pytest
from pytest import approx

from seamargin.files.sheets.read import read_fleet


@pytest.fixture
def kamsarmax(read_text):
    def read(header, *cells):
        return read_text(f"Name;DWT;MCR (kW);Draught;{header}", *(f"Aurora;81500;10000;14.4;{cell}" for cell in cells))

    return read


def draughts(fleet):
    return fleet.numbers("draught_m")[0], fleet.numbers("design_draught_m")[0]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        *[("Summer draught (m);Design draught (m)", "14.4;12.2"), ("Td;Ts", "12.2;14.4"), ("T;T design", "14.4;12.2")],
        *[("Draft (design);Draft (scantling)", "12.2;14.4"), ("Design draft Td;Scantling draft Ts", "12.2;14.4")],
        *[("Td/Ts (m)", "12.2/14.4"), ("Draught (design / scantling)", "12,2 / 14,4")],
        *[("Scantling/design draught (cm)", "1440/1220"), ("Tiefgang;Konstruktionstiefgang", "14.4;12.2")],
    ],
)
def test_two_draughts(read_text, headers, cells):
    fleet = read_text(f"Name;DWT;{headers}", f"Aurora;81500;{cells}")
    assert draughts(fleet) == approx((14.4, 12.2))
    assert fleet.problems == ()


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        *[("Design draught", "12.2"), ("design_draught_m", "12.2"), ("Td", "12.2")],
        *[("Design draught;Summer draught", "12.2;"), ("Design draught;Arrival draught", "12.2;8")],
    ],
)
def test_a_lone_design_draught_stands_for_both(read_text, headers, cells):
    fleet = read_text(f"Name;DWT;{headers}", f"Aurora;81500;{cells}")
    assert draughts(fleet) == (12.2, 12.2)
    assert fleet.header_of("draught_m") == headers.split(";")[0]
    assert "only the design draught" in fleet.problems[0].message


def test_draughts_with_no_unit_are_in_feet_together(read_text):
    fleet = read_text("Name,DWT,LOA,Beam,Draft,Design draft", "Aurora,81500,751,106,47,40")
    assert draughts(fleet) == approx((14.3256, 12.192))


@pytest.mark.parametrize(
    ("header", "cell", "field", "expected"),
    [
        *[(header, "85", "service_load_pct", 85) for header in ("NCR", "NCR/CSR %", "Service load (% MCR)")],
        *[("CSR", cell, "service_load_pct", 85) for cell in ("0.85", "0,85", "85%", "85 % MCR")],
        *[("Service load", "1", "service_load_pct", 100), ("Continuous service rating", "90", "service_load_pct", 90)],
        *[("NCR (kW)", "8,500", "service_load_pct", 85), ("NCR", "8.5 MW", "service_load_pct", 85)],
        *[(header, "15", "sea_margin_pct", 15) for header in ("S.M.", "SM (%)", "Sea margin", "Service margin")],
        *[("Sea margin (%)", "0.15", "sea_margin_pct", 15), ("S/M", "0.5 %", "sea_margin_pct", 0.5)],
        ("Sea margin", "0", "sea_margin_pct", 0),
    ],
)
def test_shares(kamsarmax, header, cell, field, expected):
    fleet = kamsarmax(header, cell)
    assert fleet.numbers(field)[0] == approx(expected)
    assert fleet.numbers("power_kw")[0] == 10000
    assert fleet.problems == ()


def test_a_workbook_may_mix_fractions_and_per_cent(workbook):
    rows = [["Name", "DWT", "NCR (%)"], *(["Aurora", 81500, cell] for cell in (0.85, 90, "75%"))]
    assert read_fleet(workbook(Ships=rows)).numbers("service_load_pct").tolist() == [85, 90, 75]


@pytest.mark.parametrize(
    ("header", "cell", "field", "expected", "doubt"),
    [
        ("Sea margin", "1.15", "sea_margin_pct", 15, "as a factor"),
        ("Margin", "15", "sea_margin_pct", 15, "another margin"),
        ("Engine load", "80", "service_load_pct", 80, "at the listed speed"),
        ("NCR", "8500", "service_load_pct", 85, "read as kW"),
        ("t/d", "12", "daily_fuel_t", 12, "fuel burnt"),
    ],
)
def test_a_guess_is_named(kamsarmax, header, cell, field, expected, doubt):
    fleet = kamsarmax(header, cell)
    assert fleet.numbers(field)[0] == approx(expected)
    assert doubt in fleet.problems[0].message


def test_a_stated_share_goes_before_the_one_that_the_powers_give(kamsarmax):
    assert kamsarmax("NCR (kW);NCR (%)", "8000;85", "8000;").numbers("service_load_pct").tolist() == [85, 80]


def test_an_ncr_alone_is_neither_the_engine_nor_a_share(read_text):
    fleet = read_text("Name,DWT,NCR (kW)", "Aurora,81500,8500")
    assert fleet.values.keys().isdisjoint({"power_kw", "service_load_pct"})


@pytest.mark.parametrize(
    ("header", "cells", "field", "cause"),
    [
        ("Td", (12.2, 14.5), "design_draught_m", "Design draught 14.5 m is above the scantling draught 14.4 m"),
        ("Td", (12.2, 1.22), "design_draught_m", "far too little for the scantling draught"),
        ("NCR (kW)", (8500, 10500), "ncr_kw", "NCR 10,500 kW is above the MCR 10,000 kW"),
        ("NCR (kW)", (8500, 850), "ncr_kw", "far too little for the MCR"),
        ("Service load (%)", (85, 8500), "service_load_pct", "between 30 and 100"),
    ],
)
def test_a_part_that_does_not_fit_its_whole_is_flagged_alone(kamsarmax, header, cells, field, cause):
    fleet = kamsarmax(header, *cells)
    (problem,) = fleet.problems
    assert (problem.row, problem.column, list(fleet.impossible)) == (3, header, [field])
    assert cause in problem.message
    assert np.isnan([fleet.usable(name)[1] for name in (field, "service_load_pct")]).all()
