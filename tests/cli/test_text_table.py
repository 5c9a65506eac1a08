import numpy as np

from seamargin.charts.description import Column, Table
from seamargin.cli.output import table_text


def test_numbers_line_up_under_their_labels_and_units():
    table = Table(
        "Ships",
        (
            Column("Name", ["Alfa", "Bravo"]),
            Column("Power", np.array([12345.6, np.nan]), "kW", 0),
            Column("Deviation", [3.14, -0.04], "%", 1, deviation=True),
        ),
        "In calm water.",
    )
    assert table_text(table).splitlines() == [
        "Ships",
        "",
        "Name    Power  Deviation",
        "           kW          %",
        "-----  ------  ---------",
        "Alfa   12,346       +3.1",
        "Bravo       –        0.0",
        "",
        "In calm water.",
    ]


def test_each_row_may_have_its_own_form_and_estimates_are_explained():
    column = Column("A", [0.8312, 9000.4, 2], decimals=[3, 0, 1], deviation=[0, 0, 1], estimated=[True, False, False])
    assert table_text(Table("", (column,))).splitlines()[2:] == ["0.831*", "9,000", " +2.0", "", "* An estimate."]


def test_long_text_wraps_within_the_page_and_loses_no_word():
    words = [f"word{n}" for n in range(80)]
    lines = table_text(Table("", (Column("Why", [" ".join(words)]), Column("N", [7], decimals=0)))).splitlines()
    assert max(map(len, lines)) <= 120
    assert lines[2].endswith(" 7")
    assert [word for word in " ".join(lines[2:]).split() if word != "7"] == words


def test_control_characters_never_reach_the_terminal():
    odd = "a\x1b[2J\r\n\x9b\u202eb\ud800"
    text = table_text(Table(odd, (Column(odd, [odd], odd),), odd))
    assert text.replace("\n", "").isprintable()


def test_wide_characters_take_two_places():
    table = Table("", (Column("Name", ["日本丸", "Nippon"]), Column("N", [1, 2], decimals=0)))
    assert table_text(table).splitlines()[2:] == ["日本丸  1", "Nippon  2"]


def test_empty_tables_keep_their_headings():
    assert table_text(Table("", (Column("Name", []),))) == "Name\n----"
    assert table_text(Table("Nothing", ())).strip() == "Nothing"
