import datetime
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.files.workbook.write import write_workbook
from seamargin.inputs.errors import InputError

SHIPS = Table(
    "Ships",
    (
        Column("Name", ["Alfa", "Bravo", "Charlie"]),
        Column("Year", np.array([2001, 2012, 2020]), decimals=0, grouped=False),
        Column("Power", np.array([12345.678901234, np.nan, 9.0]), "kW", 0, estimated=[False, False, True]),
        Column("Deviation", [3.14, -2.0, -0.04], "%", 1, deviation=True),
    ),
    "In calm water.",
)
LONG = Table("Long", (Column("N", np.arange(9000), decimals=0),))


@pytest.fixture
def written(tmp_path):
    def write(*tables):
        write_workbook(tmp_path / "out.xlsx", [Sheet("Sheet", tables)], title="A & B")
        return openpyxl.load_workbook(tmp_path / "out.xlsx").active

    return write


def test_values_are_plain_and_unrounded_under_headers_with_units(written):
    rows = [row[:4] for row in written(SHIPS).values]
    assert rows[0][0] == "Ships"
    assert rows[2:5] == [
        ("Name", "Year", "Power (kW)", "Deviation (%)"),
        ("Alfa", 2001, 12345.678901234, 3.14),
        ("Bravo", 2012, None, -2.0),
    ]
    assert [row[0] for row in rows[6:]] == [None, "Values in italics are estimates.", "In calm water."]


def test_formats_and_colours(written):
    sheet = written(SHIPS)
    assert [cell.number_format for cell in sheet[4][1:4]] == ["0", "#,##0", "+#,##0.0;-#,##0.0"]
    worse, better, level = (sheet[f"D{row}"].font.color.rgb for row in (4, 5, 6))
    assert len({worse, better, level}) == 3
    assert level == sheet["A4"].font.color.rgb
    assert (sheet["C4"].font.italic, sheet["C6"].font.italic) == (False, True)


def test_one_table_is_frozen_filtered_and_printed_with_its_header(written):
    sheet = written(SHIPS)
    assert (sheet.freeze_panes, sheet.auto_filter.ref, sheet.print_title_rows) == ("A4", "A3:D6", "$3:$3")
    two = written(SHIPS, SHIPS)
    assert (two.freeze_panes, two.auto_filter.ref) == (None, None)


def test_cells_may_each_have_their_own_form(written):
    day = datetime.date(2020, 5, 17)
    sheet = written(Table("", (Column("A", [0.5, 7, day, True], decimals=[3, 0, None, None]),)))
    assert [cell.number_format for cell in sheet["A"][1:4]] == ["#,##0.000", "#,##0", "yyyy-mm-dd"]
    assert (sheet["A4"].value.date(), sheet["A5"].value) == (day, True)


def test_columns_fit_the_largest_number_and_long_text_wraps(written):
    values = [1.0] * 3000
    values[1234] = -1e15
    sheet = written(Table("", (Column("A", values, decimals=0), Column("B", ["long text " * 30] + [""] * 2999))))
    assert sheet.column_dimensions["A"].width > len("-1,000,000,000,000,000")
    assert sheet["B2"].alignment.wrap_text
    assert sheet.row_dimensions[2].height >= 60


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2", "@SUM(A1)", "#N/A", "007", " padded ", "two\nlines", "<b>&"])
def test_text_stays_text(written, text):
    sheet = written(Table(text, (Column(text, [text]),), text))
    assert [(sheet[at].value, sheet[at].data_type) for at in ("A1", "A3", "A4", "A6")] == [(text, "s")] * 4


def test_text_that_excel_cannot_hold_is_mended(tmp_path):
    texts = ["a\x00b\ud800c\uffff.", "_x0041_", "🚢" * 20_000]
    write_workbook(tmp_path / "out.xlsx", [Sheet("S", (Table("", (Column("A", texts),)),))])
    rows = CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_index(0).to_python()
    assert [row[0] for row in rows[1:]] == ["a b c .", "_x0041_", "🚢" * 16_383 + "…"]


def test_sheet_names_are_legal_and_unique(tmp_path):
    names = ["a/b: [c]?", "'Ship's'", "x" * 40, "X" * 40, "History", ""]
    write_workbook(tmp_path / "out.xlsx", [Sheet(name, (SHIPS,)) for name in names])
    expected = ["a b c", "Ship's", "x" * 30 + "…", "X" * 26 + "… (2)", "History (2)", "Sheet"]
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames == expected


@settings(max_examples=25)
@given(st.text(st.characters(), max_size=50))
def test_any_text_gives_a_readable_workbook(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "out.xlsx"
        table = Table(text, (Column(text, [text], text), Column("N", [42])), text)
        write_workbook(path, [Sheet(text, (table,))], title=text)
        with CalamineWorkbook.from_path(path) as book:
            assert any(42 in row for row in book.get_sheet_by_index(0).to_python())


def test_progress_rises_to_one(tmp_path):
    shares = []
    write_workbook(tmp_path / "out.xlsx", [Sheet("S", (LONG,))], progress=shares.append)
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)
    assert len(shares) > 4


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("stop_at", [0, 0.3, 1])
def test_cancelling_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch, stop_at):
    def cancel(share):
        if share >= stop_at:
            raise InterruptedByUser

    class InterruptedByUser(Exception):
        pass

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    path = tmp_path / "out.xlsx"
    path.write_text("old")
    with pytest.raises(InterruptedByUser):
        write_workbook(path, [Sheet("A", (SHIPS,)), Sheet("B", (LONG,))], progress=cancel)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_locked_file_is_named_and_stays_whole(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError

    path = tmp_path / "out.xlsx"
    path.write_text("old")
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match=r"out\.xlsx.*open in another program"):
        write_workbook(path, [Sheet("S", (SHIPS,))])
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_more_rows_than_excel_holds_are_refused(written):
    with pytest.raises(InputError, match="1,048,576 rows"):
        written(Table("", (Column("N", np.zeros(1_048_576)),)))
