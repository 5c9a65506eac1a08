"""The calibrated figures of `seamargin power`, beside the plain ones."""

import csv
import json

import numpy as np
import pytest
from pytest import approx

from seamargin.bundled import resource_path
from seamargin.cli.main import main

BUILT = resource_path("built_ships", "power.csv")
HEADER = "Name,Type,Built,DWT,Lpp,B,Ts,Td,Speed (kn),SMCR (kW),NCR (%),S.M."
KAMSARMAX = "Aurora,Bulk carrier,2020,82000,225,32.26,14.45,12.2,14.3,9800,80,15"
PLAIN, CALIBRATED = ("effective_power_kw", "brake_power_kw"), ("trial_power_kw", "eedi")


@pytest.fixture
def sheet(tmp_path):
    def write(*ships, name="asked.csv"):
        (tmp_path / name).write_text("\n".join((HEADER, *ships)))
        return tmp_path / name

    return write


@pytest.fixture
def power(capsys):
    def run(*arguments, as_json=True):
        assert main(["power", *map(str, arguments), *["--json"] * as_json]) == 0
        printed = capsys.readouterr().out
        return json.loads(printed) if as_json else " ".join(printed.split())

    return run


def sisters(mcr_kw, count=6):
    return [KAMSARMAX.replace("Aurora", f"Sister {n}").replace("9800", str(mcr_kw)) for n in range(count)]


def test_only_the_calibrated_figures_follow_the_office(sheet, power):
    asked = sheet(KAMSARMAX)
    before, after = power(asked), power(asked, "--calibrate", sheet(*sisters(12_000), name="built.csv"))
    (bundled,), (own,) = before["ships"], after["ships"]
    assert [own[key] for key in PLAIN] == [bundled[key] for key in PLAIN]
    assert own["trial_power_kw"] == approx(12_000 * 0.80 / 1.15, rel=0.01)
    assert own["eedi"] > 1.1 * bundled["eedi"]
    assert before["calibration"] is None
    assert [(each["ship_type"], each["ships"]) for each in after["calibration"]["types"]] == [("bulk_carrier", 6)]


def test_the_design_draught_moves_the_trial_power_and_the_listed_engine_nothing(sheet, power):
    ships = KAMSARMAX, KAMSARMAX.replace("9800", "13000"), KAMSARMAX.replace("12.2", "14.45")
    listed, larger_engine, deeper = power(sheet(*ships))["ships"]
    assert [larger_engine[key] for key in (*PLAIN, *CALIBRATED)] == [listed[key] for key in (*PLAIN, *CALIBRATED)]
    assert deeper["trial_power_kw"] > 1.05 * listed["trial_power_kw"]
    assert [deeper[key] for key in PLAIN] == [listed[key] for key in PLAIN]


def test_the_office_sees_its_error_with_each_ship_left_out(power):
    found = power(BUILT, "--calibrate", BUILT)["calibration"]
    errors = [abs(ship["left_out_kw"] / ship["trial_power_kw"] - 1) for ship in found["ships"]]
    assert found["error_pct"] == approx(100 * np.median(errors))
    text = power(BUILT, "--calibrate", BUILT, as_json=False)
    assert f"left out of the fit, the median error in trial power is {found['error_pct']:.1f} %" in text


def test_too_few_ships_are_named_and_still_serve_as_sisters(sheet, power):
    asked, built = sheet(KAMSARMAX), sheet(*sisters(12_000, 3), name="built.csv")
    answer = power(asked, "--calibrate", built)
    assert answer["calibration"] is None
    assert answer["ships"][0]["trial_power_kw"] == power(asked)["ships"][0]["trial_power_kw"]
    assert answer["ships"][0]["predicted_mcr_kw"] == approx(12_000, rel=0.01)
    assert "too few usable ships to calibrate the power curve: 3 of 3" in power(
        asked, "--calibrate", built, as_json=False
    )


def test_a_design_draught_above_the_summer_draught_is_named_in_either_sheet(sheet, power):
    wrong = KAMSARMAX.replace("12.2", "15")
    answer = power(sheet(KAMSARMAX, wrong), "--calibrate", sheet(*sisters(9800), wrong, name="built.csv"))
    cause = "Design draught 15 m is above the scantling draught 14.45 m."
    found = [(each["row"], each["message"].split(cause)[0]) for each in answer["problems"] if cause in each["message"]]
    assert found == [(None, 'In row 8 of "built.csv": '), (3, "")]
    assert answer["ships"][1]["trial_power_kw"] > 0


def test_an_lng_carrier_gets_the_engine_of_built_ones_from_six_numbers_and_her_year(tmp_path, power):
    (built,) = (row for row in csv.DictReader(BUILT.read_text().splitlines()) if row["ship_type"] == "lng_carrier")
    keys = ("ship_type", "lpp_m", "beam_m", "draught_m", "deadweight_t", "speed_kn", "year_built")
    (tmp_path / "lng.csv").write_text(f"{','.join(keys)}\n{','.join(built[key] for key in keys)}")
    assert power(tmp_path / "lng.csv")["ships"][0]["predicted_mcr_kw"] == approx(float(built["power_kw"]), rel=0.2)
