import json

import openpyxl
from pytest import approx

from seamargin.cli.main import main

SHIPS = "Name,Type,DWT,Speed (kn),SMCR (kW)\nA,Bulk carrier,80000,14,10000\nB,Tanker,110000,15,13000\n"


def data(capsys, *arguments):
    assert main(["outlook", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_without_a_study_it_gives_the_world_fleet(capsys):
    found = data(capsys)
    first = found["first_year"]
    assert first["year"] == 2007 and first["total"]["work_tnm"] == approx(41e12, rel=0.02)  # the paper's total
    for part in ("types", "classes"):
        assert sum(each["co2_t"] for each in first[part]) == approx(first["total"]["co2_t"])
    avoided_t = sum(each["total"]["avoided_co2_t"] for each in found["measures"])
    assert found["as_usual"]["total"]["co2_t"] - avoided_t == approx(found["left_co2_t"])
    assert found["speeds"][0]["total"]["abatement_cost_per_t"] is None


def test_it_prints_tables_and_writes_charts(capsys, tmp_path):
    assert main(["outlook", "tankers", "-o", str(tmp_path / "out.xlsx")]) == 0
    assert "To 2050, from the world fleet of 2007" in capsys.readouterr().out
    assert len(openpyxl.load_workbook(tmp_path / "out.xlsx")["Larger ships"]._charts) == 4


def test_a_fleet_sheet_stands_in(capsys, tmp_path):
    (sheet := tmp_path / "own.csv").write_text(SHIPS)
    for found in (data(capsys, sheet), data(capsys, "tankers", "--fleet", sheet)):
        assert found["estimated"] and found["first_year"]["total"]["ships"] == approx(2)


def test_a_sheet_without_cargo_ships_is_refused_and_not_replaced_by_the_world(capsys, tmp_path):
    (sheet := tmp_path / "own.csv").write_text("Name,Type,DWT\nA,Cruise ship,8000\n")
    assert main(["outlook", str(sheet)]) == 2
    assert "own.csv has no ship with a cargo type" in capsys.readouterr().err
