"""The public calls against the commands, and DataFrames as a notebook makes them."""

import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import seamargin
from seamargin import InputError, evaluate, load_example, read_fleet
from seamargin.cli.main import main

ROOT = Path(__file__).parents[1]
SAMPLE = ROOT / "docs/sample-fleet.csv"
SHEETS = [SAMPLE, *sorted(ROOT.glob("tests/data/fleets/*"))]
SHIPS = {"Name": ["Ada", "Bea", "Cleo"], "DWT": [28_300, 57_000, 81_700], "Speed (kn)": [14.0, 14.5, 14.3]}


@pytest.fixture
def printed(capsys):
    def run(*arguments):
        assert main([*map(str, arguments), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def records(frame):
    return frame.astype(object).where(frame.notna(), None).to_dict("records")


def test_the_new_names_and_pandas_load_late():
    probe = f"""
import sys, seamargin
late = {{"pandas", "contourpy", "seamargin.files.sheets.read", "seamargin.design", "seamargin.routing.sea_route"}}
assert not late & set(sys.modules) and "read_fleet" in dir(seamargin) and not hasattr(seamargin, "read_fleets")
from seamargin import *
import seamargin.cli.main
study = load_example("tankers")
rating = rate_fleet(read_fleet({str(SAMPLE)!r}))
sweep_designs(study), evaluate_outlook(study), evaluate(study), find_route("NLRTM", "Hamburg")
assert not {{"pandas", "contourpy"}} & set(sys.modules)
assert len(rating.to_dataframe())
"""
    subprocess.run([sys.executable, "-c", probe], check=True)


@pytest.mark.parametrize(
    ("flags", "options"),
    [("", {}), ("--phase 2 --benchmark fitted --less 10", {"phase": 2, "benchmark": "fitted", "less_pct": 10})],
)
def test_a_rating_is_the_commands(printed, flags, options):
    frame = seamargin.rate_fleet(read_fleet(str(SAMPLE)), **options).to_dataframe()
    assert records(frame) == printed("fleet", SAMPLE, *flags.split())["ships"]
    assert {str(frame[key].dtype) for key in ("imo", "year_built", "rank")} == {"Int64"}


def test_a_sweep_is_the_commands(printed):
    sweep, data = seamargin.sweep_designs(load_example("panamax-slender")), printed("sweep", "panamax-slender")
    assert records(sweep.to_dataframe()) == records(pd.DataFrame(data["designs"]))
    assert (sweep.optimum_figures, sweep.base_figures) == (data["optimum"], data["base"])


def test_an_outlook_is_the_commands(printed):
    frame = seamargin.evaluate_outlook(load_example("outlook-2050")).to_dataframe()
    data = printed("outlook", "outlook-2050")
    stages = [data["first_year"], data["as_usual"], *data["measures"], data["scale"], *data["speeds"]]
    listed = [(stage, ship_type) for stage in stages for ship_type in stage["types"]]
    for row, (stage, ship_type) in zip(records(frame), listed, strict=True):
        assert row.items() >= ship_type.items()
        assert (row["measure"], row["case"]) == (stage.get("measure"), stage.get("case"))
        assert stage in (data[row["part"]] if row["measure"] or row["case"] else [data[row["part"]]])
    assert frame.groupby("year").part.unique().map(list).to_dict() == {
        2007: ["first_year", "scale", "speeds"],
        2050: ["as_usual", "measures"],
    }


def test_a_result_is_the_commands(printed):
    frame = evaluate(load_example("kamsarmax-tender")).to_dataframe()
    assert {"name", "fuel", "beam_m", "speeds.cost", "trips.cost.cost_per_t", "eedi.attained"} <= set(frame)
    for row, design in zip(records(frame), printed("run", "kamsarmax-tender")["designs"], strict=True):
        assert row.items() <= (records(pd.json_normalize(design))[0] | design["particulars"]).items()


def test_no_result_floods_a_cell():
    study = load_example("kamsarmax-tender")
    results = (evaluate(study), evaluate(study).base, seamargin.sweep_designs(study), seamargin.evaluate_outlook(study))
    assert max(len(repr(result)) for result in results) < 200


def test_a_route_is_the_commands(printed):
    route = seamargin.find_route("NLRTM", "Singapore", via="40S 20E", avoid=["Suez Canal", "suez"])
    data = printed("route", "NLRTM", "Singapore", "--avoid", "suez", "--via", "40S 20E")
    places = data.pop("places")
    data = {key: data[key] for key in vars(route).keys() - {"places"}}
    assert json.loads(json.dumps({key: getattr(route, key) for key in data})) == data
    assert [{key: getattr(place, key) for key in places[0]} for place in route.places] == places


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda sheet: sheet.name)
def test_a_fleet_comes_back_equal(sheet):
    assert read_fleet(read_fleet(sheet).to_dataframe()) == read_fleet(sheet)


def test_an_odd_fleet_comes_back_equal(tmp_path):
    lines = (
        "Name,IMO,DWT,Speed (kn),Sea margin,Beam (m),row,Listed",
        "Ada,1e30,28300,fast,1 %,,7,yes",
        "Bea,9123456,-5,14,0.5 %,,8,",
        "Cleo, Ltd,9123457,57000,14,15,,9,no",
    )
    (tmp_path / "odd.csv").write_text("\n".join(lines))
    fleet = read_fleet(tmp_path / "odd.csv", ship_type="bulk")
    assert fleet.impossible and fleet.problems
    assert read_fleet(fleet.to_dataframe()) == fleet


def test_an_edited_frame_keeps_its_rows_and_is_checked_again():
    frame = read_fleet(SAMPLE).to_dataframe().iloc[[3, 0]].drop(columns="depth_m").set_index("name")
    frame["speed_kn"], frame["Owner's DWT"] = [13.0, 140.0], 1.0
    fleet = read_fleet(frame)
    # The sample's first ship stands in row 4.
    assert (fleet.source, fleet.rows.tolist(), fleet.texts("name")[1]) == ("Own fleet", [7, 4], "Handy 1")
    assert [(problem.row, problem.column) for problem in fleet.problems] == [(4, "speed_kn")]
    assert list(fleet.own_columns) == ["Trade", "Owner's DWT"]
    assert read_fleet(pd.concat([frame, frame])).rows.tolist() == [2, 3, 4, 5]


def test_a_ratings_results_are_not_read_as_fields():
    fleet = read_fleet(SAMPLE)
    assert read_fleet(seamargin.rate_fleet(fleet).to_dataframe()).values.keys() == fleet.values.keys()


def with_header(*header):
    return pd.DataFrame(SHIPS).set_axis(pd.MultiIndex.from_tuples(header), axis=1)


FRAMES = {
    "plain": pd.DataFrame(SHIPS),
    "nullable": pd.DataFrame(SHIPS).convert_dtypes(),
    "categories": pd.DataFrame(SHIPS).astype("category"),
    "text": pd.DataFrame(SHIPS).astype(str),
    "objects": pd.DataFrame(SHIPS | {"DWT": [Decimal(28_300), np.int32(57_000), "81700 t"]}),
    "named index": pd.DataFrame(SHIPS).set_index("Name"),
    "index and column": pd.DataFrame(SHIPS).set_index("Name", drop=False),
    "unnamed index": pd.DataFrame(SHIPS).set_index("Name").rename_axis(None),
    "two indices": pd.DataFrame(SHIPS).set_index(["Name", "DWT"]),
    "filtered": pd.DataFrame(SHIPS, index=[5000, 20_000, 70_000]),
    "no header": pd.DataFrame([list(SHIPS), *zip(*SHIPS.values(), strict=True)]),
    "ships in columns": pd.DataFrame(SHIPS).set_index("Name").T,
    "units below": with_header(("Name", "Unnamed: 0_level_1"), ("DWT", "t"), ("Speed", "kn")),
    "groups above": with_header(("Unnamed: 0_level_0", "Name"), ("Design", "DWT"), ("Design", "Speed (kn)")),
    "groups and index": with_header(("Name", ""), ("Design", "DWT"), ("Design", "Speed (kn)")).set_index("Name"),
}


@pytest.mark.parametrize("shape", FRAMES)
def test_a_frame_is_read_like_a_sheet(shape):
    fleet = read_fleet(FRAMES[shape])
    assert [fleet.column(key).tolist() for key in ("name", "deadweight_t", "speed_kn")] == list(SHIPS.values())
    assert (fleet.own_columns, fleet.problems if shape != "ships in columns" else ()) == ({}, ())


def test_gaps_dates_and_units_in_a_frame():
    more = {
        "Built": pd.to_datetime(["2007-03-01", None, "2015-12-31"]),
        "IMO": pd.array([9074729, None, None], "Int64"),
        "Beam (ft)": [100, np.nan, 100],
        "Sold": pd.array([True, None, False], "boolean"),
        "Docked": pd.to_datetime(["2024-05-06", None, None]),
    }
    ada, bea, cleo = records(read_fleet(pd.DataFrame(SHIPS | more)).to_dataframe())
    keys = ("row", "year_built", "imo", "beam_m", "Sold", "Docked")
    assert [ada[key] for key in keys] == [2, 2007, 9074729, pytest.approx(30.48), True, "2024-05-06"]
    assert [bea[key] for key in keys] == [3, None, None, None, None, None]
    assert (cleo["year_built"], cleo["Sold"]) == (2015, False)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: read_fleet(SHIPS), "or a pandas DataFrame, not a dict"),
        (lambda: read_fleet(pd.DataFrame()), "No ship rows"),
        (lambda: read_fleet(read_fleet(SAMPLE).to_dataframe()[:0]), "No ship rows"),
        (lambda: read_fleet(SAMPLE, ship_type="canoe"), '"canoe" is no ship type'),
        (lambda: read_fleet(SAMPLE, sheet=0), "name of a worksheet"),
        (lambda: seamargin.rate_fleet(pd.DataFrame(SHIPS)), "not a DataFrame. read_fleet"),
        (lambda: seamargin.rate_fleet(read_fleet(SAMPLE), phase=4), "between 0 and 3"),
        (lambda: seamargin.rate_fleet(read_fleet(SAMPLE), benchmark="best"), "best"),
        (lambda: seamargin.sweep_designs("tankers"), "needs a Study, not a str"),
        (lambda: seamargin.evaluate_outlook(read_fleet(SAMPLE)), "needs a Study, not a Fleet"),
        (lambda: evaluate("tankers"), "evaluate needs a Study, not a str"),
        (lambda: seamargin.save_study("a.seamargin", load_example("kamsarmax-tender")), r"\(study, path\) needs"),
        (lambda: seamargin.Study(designs=load_example("kamsarmax-tender").designs[0]), "must be a list"),
        (lambda: load_example("kamsarmax-tender").replace(fleet=pd.DataFrame(SHIPS)), "read_fleet gives, not a DataF"),
        (lambda: seamargin.find_route((51.9, 4.1), "Hamburg"), r"origin takes text.*not \(51.9, 4.1\)"),
        (lambda: seamargin.find_route("NLRTM", "Hamburg", via=None), "via takes text"),
        (lambda: seamargin.find_route("NLRTM", "Hamburg", avoid="rhine"), '"rhine" is no passage'),
    ],
)
def test_a_bad_argument_is_named(call, words):
    with pytest.raises(InputError, match=words):
        call()
