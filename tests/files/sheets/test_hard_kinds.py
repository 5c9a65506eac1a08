"""Kinds of fault that real yards' sheets have shown."""

import json
import math
import random
import zipfile

import openpyxl
import pytest
from pytest import approx

from seamargin.cli.main import main
from seamargin.files.sheets.draft import SheetFile
from seamargin.files.sheets.read import read_fleet
from seamargin.files.sheets.remembered import as_record, headers_key
from seamargin.files.sheets.understanding import Corrections
from seamargin.inputs.errors import InputError

NAN = math.nan
HEAD = ["Name", "DWT", "Speed (kn)", "MCR (kW)"]


def said(fleet, row=...):
    return " ".join(problem.message for problem in fleet.problems if row in (..., problem.row))


@pytest.mark.parametrize(
    ("headers", "twin", "single", "power_kw", "doubted"),
    [
        ("Main engine model;MCR (kW)", "2 x 6AB25;1500", "6CD32;3000", 3000, True),
        ("M/E type;MCR (kW)", "6AB25 x 2 sets;1500", "6CD32;3000", 3000, True),
        ("No. of main engines;MCR (kW)", "2;3100", "1;3000", 3100, True),
        ("No. of main engines;MCR each (kW)", "2;1500", "1;3000", 3000, False),
        ("No. of main engines;Total MCR (kW)", "2;1500", "1;3000", 1500, False),
        ("No. of aux engines;MCR (kW)", "3;1500", "2;3000", 1500, False),
        ("No. of engine cylinders;MCR (kW)", "6;1500", "6;3000", 1500, False),
        ("主机台数;MCR (kW)", "2;1500", "1;3000", 3000, True),
        ("주기관 대수;MCR (kW)", "2;1500", "1;3000", 3000, True),
        ("Số lượng máy chính;MCR (kW)", "2;1500", "1;3000", 3000, True),
        ("Flag;MCR (kW)", "Malta;2х1500", "Malta;3000", 3000, False),
        ("Flag;MCR (kW)", "Malta;2 sets x 1500", "Malta;3000", 3000, False),
        ("Flag;MCR (kW)", "Malta;1500×2台", "Malta;3000", 3000, False),
        ("Flag;MCR (kW)", "Malta;1500(2台)", "Malta;3000", 3000, True),
        ("Engines, qty;MCR (kW)", "2;2 x 1500", "1;3000", 3000, False),
        ("Engines, qty;MCR (kW)", "2;1500 kW x 2", "1;3000", 3000, False),
        ("Main engine 1 (kW);Main engine 2 (kW)", "1500;1400", "3000;", 2900, True),
    ],
)
def test_engines_add_up(read_text, headers, twin, single, power_kw, doubted):
    fleet = read_text(f"Name;DWT;Speed (kn);{headers}", f"Alder;8000;12;{twin}", f"Birch;8000;12;{single}")
    assert fleet.numbers("power_kw").tolist() == [power_kw, 3000]
    assert (bool(said(fleet, 2)), said(fleet, 3)) == (doubted, "")


def test_the_first_of_numbered_fuels_is_the_main_one(read_text):
    fleet = read_text("Name,DWT,Fuel 1,Fuel 2", "A,9000,LNG,MGO", "B,9000,,MGO", "C,9000,,HFO")
    assert fleet.texts("fuel").tolist() == ["lng", None, None]


@pytest.mark.parametrize(
    ("dates", "years"),
    [
        (["99.03.16", "12.09.07"], [1999, 2012]),
        (["16.03.99", "07.09.12"], [1999, 2012]),
        (["03/16/99", "09/07/12"], [1999, 2012]),
        (["00-03-16", "12-09-07"], [2000, 2012]),
        (["20.11.30", "19.06.01"], [2020, 2019]),
        (["19.06", "15.10"], [2019, 2015]),
        (["98/03", "12/09"], [1998, 2012]),
    ],
)
def test_the_order_of_a_short_date_is_judged_by_the_column(read_text, dates, years):
    fleet = read_text("Name,DWT,Delivery", *(f"Ship {date},9000,{date}" for date in dates))
    assert fleet.numbers("year_built").tolist() == years and "year" in said(fleet)


@pytest.mark.parametrize("between", [[",,,"], ["-,-,-,-"], ["Xa,Xb,Xc,Xd", ",,,"], ["1,2,3,4"]])
def test_rows_between_the_names_and_the_units(read_text, between):
    fleet = read_text("Vessel,DWT,LOA,MCR", *between, ",t,ft,PS", "Alder,28300,550,8200")
    assert [fleet.numbers(name)[0] for name in ("loa_m", "power_kw")] == approx([167.64, 6031.1], rel=1e-4)
    assert len(fleet) == 1


def test_what_is_no_ship_is_not_counted(read_text):
    rows = ["(1),(2),(3),(4)", "Alder,9000,12,3000", "Yard A,Tanker,,(KNOTS)", "1,2,3,4", "Birch,9000,12,3000"]
    assert read_text("Name,DWT,MCR (kW),Speed", *rows).texts("name").tolist() == ["Alder", "Birch"]
    listed = read_text(
        "parameter,value,unit,range", "dwt,81000,t,1000 to 400000", "speed,14,kn,5 to 30", "mcr,9900,kW,"
    )
    assert listed.numbers("deadweight_t").tolist() == [81000]


@pytest.mark.parametrize(
    ("cell", "read"),
    [
        ("174x32.2x19.1x11x13.3", [174, 32.2, 19.1, 11]),
        ("174X32.2X19.1", [174, 32.2, 19.1, NAN]),
        ("174x32.2x11", [174, 32.2, NAN, 11]),
    ],
)
def test_dimensions_with_a_figure_more_or_less(read_text, cell, read):
    fleet = read_text("Name,DWT,Dimensions (LBP x B x Depth x Draught)", f"Alder,50000,{cell}")
    assert [fleet.numbers(name)[0] for name in ("lpp_m", "beam_m", "depth_m", "draught_m")] == approx(read, nan_ok=True)
    assert "By their proportions" in said(fleet, 2)


@pytest.mark.parametrize(
    "header",
    [
        ["船名,载重吨,航速,交船日期,主尺度", "Name,DWT,Speed,Delivery,L×B×D×d", ",t,kn,,m"],
        ["船名,DWT,Speed,交船日期,Dimensions L×B×D×d"],
    ],
)
def test_a_chinese_yards_dimensions_and_dates(read_text, header):
    fleet = read_text(*header, "Alder,63000,14,14.01.20,199.9×32.26×18.5×13.3")
    assert [fleet.numbers(name)[0] for name in ("year_built", "beam_m", "depth_m", "draught_m")] == [
        2014,
        32.26,
        18.5,
        13.3,
    ]


def test_dimensions_whose_header_does_not_name_them_get_a_problem(read_text):
    assert "could hold the dimensions" in said(read_text("Name,DWT,Speed,主尺度", "Alder,63000,14,199.9×32.26×18.5"))


def test_a_figure_with_a_remark_is_kept(read_text):
    fleet = read_text(
        "Name;DWT;LOA;Speed (kn);Main engine output/speed",
        "Alder;46,000t (approx.);Appx. 182.9m;14.5 at 85% MCR;9,800kW x 84rpm",
    )
    assert [fleet.numbers(name)[0] for name in ("deadweight_t", "loa_m", "speed_kn", "power_kw")] == [
        46000,
        182.9,
        14.5,
        9800,
    ]
    assert [problem.column for problem in fleet.problems if "remark" in problem.message] == ["Speed (kn)"]


def test_an_unread_column_that_could_be_a_missing_field_is_named(read_text, tmp_path, capsys):
    fleet = read_text("Qwx,DWT,Speed (kn),Zzyz,Air draught", "Alder,50000,14,8900,45", "Birch,46000,14,8600,44")
    asked = {problem.column: problem.message for problem in fleet.problems}
    assert asked.keys() == {"Qwx", "Zzyz"} and "name" in asked["Qwx"] and "MCR" in asked["Zzyz"]
    assert main(["fleet", str(tmp_path / "fleet.csv"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["unused_columns"] == ["Qwx", "Zzyz", "Air draught"]


def test_like_sheets_read_as_one(workbook):
    path = workbook(
        Tankers=[HEAD, ["Alder", 46000, 14.5, 8600], ["Birch", 50000, "fast", 8900]],
        Bulkers=[
            ["List"],
            ["Vessel", "Deadweight", "Speed (kn)", "MCR (PS)"],
            ["Cedar", 82000, "? slow", 10000],
            ["Dahl", 82000, 14, 10000],
        ],
    )
    fleet = read_fleet(path, sheet="all")
    assert fleet.texts("ship_type").tolist() == ["tanker", "tanker", "bulk_carrier", "bulk_carrier"]
    assert fleet.numbers("power_kw") == approx([8600, 8900, 7355, 7355], abs=0.1)
    assert fleet.own_columns["Read from"].tolist()[:3] == ["Tankers, row 2", "Tankers, row 3", "Bulkers, row 3"]
    assert said(fleet, fleet.rows[2]).endswith('(In row 3 of "Bulkers".)')
    file = SheetFile(path.read_bytes(), path.name)
    assert file.with_like_sheets(file.draft(file.guessed_place(), Corrections())) == fleet


def test_errors_formulas_hidden_rows_and_endless_durations(workbook):
    ships = [["Alder", 46000, 14.5, "#DIV/0!"], ["Birch", "=B2+1", 14.5, 8900], ["Cedar", 9000, 12, 3000, 1e300]]
    book = openpyxl.load_workbook(path := workbook(Fleet=[[*HEAD, "Hours"], *ships]))
    book.active.row_dimensions[4].hidden = True
    book.active["E4"].number_format = "[h]:mm:ss"
    book.save(path)
    fleet = read_fleet(path)
    assert "#DIV/0!" in said(fleet, 2) and "no saved value" in said(fleet, 3) and "from row 4" in said(fleet, None)
    assert len(fleet) == 3


def test_ships_on_a_hidden_sheet_are_read_if_no_other_has_any(workbook):
    book = openpyxl.load_workbook(path := workbook(Cover=[["Hello"]], Data=[HEAD, ["Alder", 46000, 14.5, 8600]]))
    book["Data"].sheet_state = "hidden"
    book.save(path)
    assert 'The sheet "Data" is hidden' in said(read_fleet(path))


def test_merged_cells_of_an_ods_count_in_each_row(tmp_path):
    def row(*cells):
        return f"<table:table-row>{''.join(cells)}</table:table-row>"

    def cell(text, more=""):
        return f'<table:table-cell office:value-type="string" {more}><text:p>{text}</text:p></table:table-cell>'

    rows = (
        row(*map(cell, ("Type", "Name", "DWT"))),
        row(cell("Tanker", 'table:number-rows-spanned="2"'), cell("Alder"), cell(9000)),
        row("<table:covered-table-cell/>", cell("Birch"), cell(8000)),
    )
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"' for each in ("office", "table", "text")
    )
    table = f'<table:table table:name="F">{"".join(rows)}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet>"
    with zipfile.ZipFile(path := tmp_path / "fleet.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml", f"<office:document-content {spaces}>{body}</office:body></office:document-content>"
        )
    assert read_fleet(path).texts("ship_type").tolist() == ["tanker", "tanker"]


def test_a_late_header_is_refused_with_the_limit(read_text):
    with pytest.raises(InputError, match="first 200 filled rows"):
        read_text(*(f"note {line}," for line in range(250)), "Name,DWT", "Alder,9000")


def test_the_commands_apply_remembered_corrections_only_when_told(tmp_path, monkeypatch, capsys):
    (path := tmp_path / "fleet.csv").write_text("Name,DWT,Speed (kn),Zzyz\nAlder,50000,14,8900\n")
    file = SheetFile(path.read_bytes(), path.name)
    records = {headers_key(file.grids, file.guessed_place()): as_record(Corrections(fields={"Zzyz": "power_kw"}))}
    (tmp_path / "settings.json").write_text(json.dumps({"format": 1, "sheet_corrections": records}))
    monkeypatch.setenv("SEAMARGIN_CONFIG_DIR", str(tmp_path))
    for flags, power_kw in (([], None), (["--remembered"], 8900)):
        assert main(["fleet", str(path), "--json", *flags]) == 0
        assert json.loads(capsys.readouterr().out)["ships"][0]["power_kw"] == power_kw


@pytest.mark.parametrize("seed", range(150))
def test_a_random_yard_list_is_read_rightly_or_with_a_problem_on_that_figure(read_text, seed):
    chance = random.Random(seed)
    dated = chance.choice(["{y:02}.{m:02}.{d:02}", "{d:02}.{m:02}.{y:02}", "{m}/{d}/{y:02}", "{year}-{m:02}"])
    engines, each = chance.choice(["model", "count", "numbered"]), chance.random() < 0.5
    power_header = {"model": "Engine type;MCR", "count": "No. of engines;MCR", "numbered": "MCR 1;MCR 2"}[engines]
    lines = [f"Name;Delivery;DWT;{chance.choice(['Speed', 'Qzv'])};LBP x B x Depth x Draught;{power_header}"]
    lines += chance.choice([[], [";;;;;;"], ["1;2;3;4;5;6;7"], ["-;-;-;-;-;-;-"]])
    lines.append(f";;t;kn;m;{'kW' * (engines == 'numbered')};kW")
    ships = []
    for number in range(chance.randint(1, 10)):
        root, count, year = chance.uniform(15, 55), chance.choice([1, 1, 2]), chance.randint(1985, 2024)
        sizes = [round(share * root, 1) for share in (5.3, 0.86, 0.48, 0.34)]
        ship = {"year_built": year, "deadweight_t": round(root**3), "speed_kn": round(chance.uniform(12, 16), 1)}
        ship |= {"lpp_m": sizes[0], "beam_m": sizes[1], "power_kw": 2 * round(root**2 * ship["speed_kn"] ** 3 / 1000)}
        one_kw = ship["power_kw"] // count
        power = {
            "model": f"{count} x 6AB;{one_kw if each else ship['power_kw']}",
            "count": f"{count};{one_kw if each else ship['power_kw']}",
            "numbered": f"{one_kw};{one_kw if count > 1 else ''}",
        }[engines]
        date = dated.format(year=year, y=year % 100, m=chance.randint(1, 12), d=chance.randint(1, 28))
        dimensions = "x".join(map(str, [*sizes, round(0.37 * root, 1)][: chance.choice([3, 4, 4, 5])]))
        remark = chance.choice(["", "", " (approx.)", " (summer)"])
        lines.append(f"Ship {number};{date};{ship['deadweight_t']}{remark};{ship['speed_kn']};{dimensions};{power}")
        ships.append(ship)
    fleet = read_text(*lines)
    assert len(fleet) == len(ships)
    for at, ship in enumerate(ships):
        for name, value in ship.items():
            if fleet.numbers(name)[at] != value:
                excuse = {"power_kw": "main engines", "year_built": "year", "speed_kn": "service speed"}[name]
                assert excuse in said(fleet, fleet.rows[at] if name == "power_kw" else ...), (name, lines)
