import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

from seamargin.cli.main import main

FLEETS = Path(__file__).parents[1] / "data" / "fleets"


@pytest.fixture
def seamargin(capsys):
    def run(*arguments, exits=0):
        assert main([str(argument) for argument in arguments]) == exits
        out, error = capsys.readouterr()
        return error if exits == 2 else json.loads(out) if "--json" in arguments else out

    return run


def test_every_example_is_listed_copied_and_run(seamargin, tmp_path):
    names = [example["name"] for example in seamargin("examples", "--json")["examples"]]
    assert {"panamax-slender", "thesis-bulkers"} <= set(names)
    for name in names:
        seamargin("examples", name, "-o", tmp_path / "copy.seamargin")
        assert seamargin("run", tmp_path / "copy.seamargin", "--json") == seamargin("run", name, "--json")


def test_run_gives_the_promised_keys(seamargin):
    answer = seamargin("run", "panamax-slender", "--json")
    design = answer["designs"][0]
    curve, eedi = design["curve"], design["eedi"]
    assert len({len(curve[key]) for key in ("speed_kn", "power_kw", "cost_per_t", "co2_g_per_tnm")}) == 1
    assert np.all(np.diff(curve["speed_kn"]) > 0) and max(curve["power_kw"]) > design["particulars"]["power_kw"]
    assert design["speeds"]["cost"] == approx(curve["speed_kn"][np.argmin(curve["cost_per_t"])], abs=0.25)
    assert design["speeds"]["emissions"] == approx(curve["speed_kn"][np.argmin(curve["co2_g_per_tnm"])], abs=0.25)
    assert eedi["required"] == approx(0.7 * 961.79 * 80_000**-0.477)
    assert eedi["deviation_pct"] == approx(100 * (eedi["attained"] / eedi["required"] - 1))
    assert eedi["estimated"] is True and answer["cautions"]


def test_run_prints_tables_and_writes_a_workbook(seamargin, tmp_path):
    assert "Least-cost speed" in seamargin("run", "thesis-bulkers", "-o", tmp_path / "a.xlsx")
    assert {"Summary", "Particulars", "EEDI", "Methods"} <= set(openpyxl.load_workbook(tmp_path / "a.xlsx").sheetnames)


def test_the_world_fleet_has_its_known_answers(seamargin):
    answer = seamargin("fleet", FLEETS / "world-fleet-class-medians.csv", "--phase", 2, "--json")
    ships = answer["ships"]
    assert len(ships) == 54 and answer["columns"]["DWT (t)"] == "deadweight_t"
    assert [ship["attained"] for ship in ships[:3]] == approx([6.5264, 5.2462, 4.4077], abs=5e-5)
    assert [ship["reference"] for ship in ships[:3]] == approx([6.4354, 5.1998, 4.9222], abs=5e-5)
    assert ships[0]["deviation_pct"] == approx(100 * (6.5264 / (0.8 * 6.4354) - 1), abs=0.005)
    assert (ships[0]["index_kind"], ships[0]["year_built"], ships[0]["imo"]) == ("EIV", 2014, None)


def test_field_names_are_headers_and_consumption_gives_the_eedi(seamargin, tmp_path):
    # MEPC.364(79), appendix 4, case 1.
    (sheet := tmp_path / "a.csv").write_text(
        "name,ship_type,deadweight_t,speed_kn,power_kw,fuel,main_sfc_g_kwh,aux_sfc_g_kwh\n"
        "Case 1,bulk_carrier,81200,14,9930,diesel,165,210\nNo speed,bulk_carrier,81200,,9930,,,\n"
    )
    answer = seamargin("fleet", sheet, "--json")
    first, second = answer["ships"]
    assert (first["index_kind"], first["attained"]) == ("EEDI", approx(3.76, abs=0.005))
    assert (second["index_kind"], second["attained"]) == (None, None)
    assert [(problem["row"], problem["column"]) for problem in answer["problems"]] == [(3, "speed_kn")]


def test_power_never_uses_a_ships_listed_power(seamargin, tmp_path):
    source = FLEETS / "bulk-carrier-class-medians.csv"
    ships = seamargin("power", source, "--json")["ships"]
    assert len(ships) == 18
    assert all(0.55 < ship["effective_power_kw"] / ship["brake_power_kw"] < 0.8 for ship in ships)
    # Ship by ship, Holtrop's method gave 0.68 to 1.20 of the installed power for eight real ships in ten.
    assert 0.68 < np.median([ship["brake_power_kw"] / ship["power_kw"] for ship in ships]) < 1.2
    (changed := tmp_path / "a.csv").write_text(source.read_text().replace(",9930,", ",15000,"))
    again = seamargin("power", changed, "--json")["ships"]
    assert [ship["predicted_mcr_kw"] for ship in again] == [ship["predicted_mcr_kw"] for ship in ships]


def test_validate_passes_and_its_flags_are_booleans(seamargin):
    checks = seamargin("validate", "--json")["checks"]
    assert "thesis-bulkers" in {check["study"] for check in checks}
    assert all(check["ok"] is True and isinstance(check["fitted"], bool) for check in checks)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("run", "nowhere"), "neither a study file nor an example"),
        (("run", "panamax-slender", "-o", "a.txt"), "must end in .xlsx"),
        (("examples", "nothing"), "no example called"),
        (("fleet", FLEETS / "office-style.xlsx", "--type", "zeppelin"), "is no ship type"),
        (("fleet", FLEETS / "office-style.xlsx", "-o", FLEETS / "office-style.xlsx"), "is the file being read"),
    ],
)
def test_refused_input_exits_2_with_the_cause(seamargin, arguments, words):
    assert words in seamargin(*arguments, exits=2)


def test_redirected_output_is_utf8_whatever_the_code_page():
    def run(*arguments):
        command = [sys.executable, "-m", "seamargin", *arguments]
        return subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True)

    assert "CO₂" in run("run", "panamax-slender").stdout.decode("utf-8")
    assert "Gdańsk is neither" in run("run", "Gdańsk").stderr.decode("utf-8")


def test_the_engine_loads_without_qt_or_the_heavy_libraries():
    heavy = "{'PySide6', 'openpyxl', 'scipy', 'searoute'}"
    probe = f"import sys, seamargin.cli.main; sys.exit(bool({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", probe]).returncode == 0
