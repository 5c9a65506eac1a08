import json

import openpyxl
from pytest import approx

from seamargin.cli.main import main


def test_json_and_workbook_hold_the_same_priorities(tmp_path, capsys):
    assert main(["run", "tankers", "--json", "-o", str(tmp_path / "a.xlsx")]) == 0
    design = json.loads(capsys.readouterr().out)["designs"][0]
    plans = design["priorities"]
    assert plans["arrival"]["leg_speeds_kn"][0] == approx(4500 / 15 / 24)
    assert max(plans, key=lambda key: plans[key]["profit_per_day"]) == "profit_per_day"
    assert sum(plans["cost"]["cost_parts"].values()) == approx(plans["cost"]["cost"])
    assert {"abatement", "elasticities", "weather_routing", "charter", "emissions"} <= set(design)

    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    row = next(row for row in book["Priorities"].values if row and row[0] == "Cost per tonne")
    assert row[2:9] == approx([plan["cost_per_t"] for plan in plans.values()])
    assert [len(book[name]._charts) for name in ("Costs", "Abatement", "Other seas")] == [2, 4, 4]


def test_the_priorities_are_printed(capsys):
    assert main(["run", "tankers"]) == 0
    printed = capsys.readouterr().out
    assert all(
        title in printed for title in ("Speed optimisation: Aframax", "Slowest at no extra cost", "Elasticities")
    )
