import numpy as np
import pytest
from pytest import approx

from seamargin.files.sheets.draft import SheetFile
from seamargin.files.sheets.read import read_fleet
from seamargin.files.sheets.understanding import Corrections


@pytest.mark.parametrize(
    ("header", "cell", "metres"),
    [
        ("LOA x B x Depth (m)", "180,0 x 30,0 x 14,7", 1),
        ("LOAxBxD", "180x30x14.7", 1),
        ("Dimensions (LOA × B × D)", "180 × 30 × 14.7 m", 1),
        ("LOA / Beam / Depth [ft]", "180 / 30 / 14.7", 0.3048),
        ("LOA x B x D", "180 x 30 x 14.7 ft", 0.3048),
    ],
)
def test_dimensions_in_one_cell_are_split(read_text, header, cell, metres):
    fleet = read_text(f"Name;{header};Speed (kn)", f"Aase;{cell};14")
    read = [fleet.numbers(name)[0] for name in ("loa_m", "beam_m", "depth_m")]
    assert read == approx(metres * np.array([180, 30, 14.7]))
    assert fleet.numbers("speed_kn")[0] == 14


def test_a_cell_with_a_figure_missing_is_not_guessed(read_text):
    fleet = read_text("Name,DWT,LOA / LBP", "A,37500,180 / 172", "B,37500,181 / 173", "C,37500,175")
    assert fleet.numbers("lpp_m") == approx([172, 173, np.nan], nan_ok=True)
    assert np.isnan(fleet.numbers("loa_m")[2])
    assert any(problem.row == 4 and "175" in problem.message for problem in fleet.problems)


def test_speed_and_consumption_are_split_but_a_unit_with_a_slash_is_not(read_text):
    fleet = read_text("Name;DWT;Speed / cons.", "A;37500;14 kn / 26 t")
    assert (fleet.numbers("speed_kn")[0], fleet.numbers("daily_fuel_t")[0]) == (14, 26)
    assert np.isnan(read_text("Name;DWT;Consumption t/day", "A;37500;26/28").numbers("daily_fuel_t")[0])


def test_each_ship_has_its_own_unit(workbook):
    rows = [["A", 63000, 8.125, "MW"], ["B", 37500, 10000, "PS"], ["C", 37500, 7000, "kW"], ["D", 37500, 7000, "zz"]]
    path = workbook(Fleet=[["Name", "DWT", "Power", "Unit"], *rows])
    sheet = SheetFile(path.read_bytes(), path.name)
    for fleet in (read_fleet(path), sheet.draft(sheet.guessed_place(), Corrections()).fleet):
        assert fleet.numbers("power_kw") == approx([8125, 7354.99, 7000, np.nan], nan_ok=True, rel=1e-5)


def test_a_named_unit_column_finds_its_figures(read_text):
    fleet = read_text("Name,Power,DWT,Power unit", "A,10000,37500,PS")
    assert (fleet.numbers("power_kw")[0], fleet.numbers("deadweight_t")[0]) == approx((7354.99, 37500), rel=1e-5)
