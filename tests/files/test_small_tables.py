"""Measured curves and scatter tables, as people paste and save them."""

import openpyxl
import pytest

from seamargin.files.sheets.small_tables import (
    curve_in,
    pasted_rows,
    rows_of,
    scatter_in,
    stated_period_kind,
    tables_in,
)
from seamargin.inputs.errors import InputError
from seamargin.inputs.sea import PeriodKind, Scatter


@pytest.mark.parametrize(
    ("text", "quantity"),
    [
        ("12\t4600\r\n13.5\t6750\r\n", None),
        ("12  4600\n13.5  6750", None),
        ("13.5,6750\n12,4600\n0,0", None),
        ("Speed (kn),Brake power (kW)\n12,4600\n13.5,6750", "brake"),
        ("Fart;Effekt\n12;4.600\n13,5;6.750", None),
        ("P_B [MW]\tV [kn]\n4.600\t12\n6.750\t13.500", "brake"),
        ("Vs\t12\t13.5\nPE (kW)\t4,600\t6,750", "effective"),
        ("Vs\tPs [kW]\n12\t4600\n13.5\t6750", None),
        (
            "Report 7\nVm\tVs\tRT\tPE\tPD\nm/s\tkn\tkN\tkW\tkW\n1.1\t12\t500\t3000\t4600\n1.2\t13.5\t640\t4400\t6750",
            "delivered",
        ),
    ],
)
def test_a_curve_is_read_however_it_is_written(text, quantity):
    points = curve_in([pasted_rows(text)])
    assert (points.speeds_kn, points.powers_kw, points.quantity) == ((12, 13.5), (4600, 6750), quantity)


def test_units_are_converted_and_the_right_sheet_is_found(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Lpp", 220])
    sheet = book.create_sheet("Prediction")
    for row in (["Speed (m/s)", "BHP"], [6, 10_000]):
        sheet.append(row)
    book.save(tmp_path / "tank.xlsx")
    points = curve_in(tables_in((tmp_path / "tank.xlsx").read_bytes()))
    assert (*points.speeds_kn, *points.powers_kw) == pytest.approx((6 * 3600 / 1852, 7354.9875))
    assert "metric" in " ".join(points.notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("12\t4600\n13\t59OO", 'power at 13 must be a number, not "59OO"'),
        ("12\t59OO\n13\t6000\n14\t7500", 'power at 12 must be a number, not "59OO"'),
        ("12\t0.14\t4600\n13\t0.15\t5900", "No curve"),
        ("Speed\tResistance (kN)\n12\t500\n13\t600", "No curve"),
        ("12\t500 t\n13\t600 t", "not a power"),
        (" ", "no table"),
    ],
)
def test_what_is_no_curve_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        curve_in([pasted_rows(text)])


@pytest.mark.parametrize(
    "text",
    [
        "\t6.5\t7.5\n0.5\t1,250\t\n1.5\t2.5\t40\n",
        "Area 9\nHs / Tz\t6-7\t7–8\tSum\n0-1\t1.250\t-\t1.250\n1-2\t2,5\t40\t42,5\nSum\t1.252,5\t40\t1.292,5",
        "Tz \\ Hs\t0.5\t1.5\n6.5\t1250%\t2.5%\n7.5\t0%\t40%",
    ],
)
def test_a_scatter_table_is_read_however_it_is_written(text):
    rows = pasted_rows(text)
    table = scatter_in(rows, PeriodKind.PEAK)
    assert (table.heights_m, table.periods_s, table.shares) == ((0.5, 1.5), (6.5, 7.5), ((1250, 0), (2.5, 40)))
    assert stated_period_kind(rows) == (PeriodKind.ZERO_CROSSING if "Tz" in text else None)


def test_three_decimals_survive_the_editor():
    table = Scatter(heights_m=(1, 2), periods_s=(8,), shares=((1.125,), (98,)))
    assert scatter_in(rows_of(table), table.period_kind) == table


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\t6\n2\t7", "corner"),
        ("\t6\t>7\n1\t2\t3", '">7" is not a period'),
        ("\t6\t7\n1\t2\t-3", "share at 1 m and 7 s"),
        ("\t6\t6\n1\t2\t3", "stands twice"),
        ("\t6\n1\t0", "empty"),
    ],
)
def test_a_faulty_scatter_table_names_its_fault(text, message):
    with pytest.raises(InputError, match=message):
        scatter_in(pasted_rows(text), PeriodKind.PEAK)
