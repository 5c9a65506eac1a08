import json

import numpy as np
import pytest
from pytest import approx

from seamargin import evaluate, load_example
from seamargin.analyses.fleet.similar import nearest_table, similar_table
from seamargin.cli.main import main
from seamargin.files.examples import world_fleet
from seamargin.fleet.power import fleet_power
from seamargin.fleet.similar import similar_ships
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType

# The particulars of the class "Bulk 55-60k, built to 2013", which has 9,480 kW.
SUPRAMAX = {"ship_type": "bulk_carrier", "deadweight_t": 56_900, "loa_m": 190, "lpp_m": 185, "beam_m": 32.26}
SUPRAMAX |= {"draught_m": 12.8, "speed_kn": 14.3, "year_built": 2011}


def fleet_of(*changes, impossible=None):
    ships = [SUPRAMAX | change for change in changes]
    values = {
        key: np.array(
            [ship.get(key) for ship in ships], object if key in ("name", "ship_type", "listed_type") else float
        )
        for key in {key for ship in ships for key in ship}
    }
    return Fleet(source="invented", rows=np.arange(len(ships)) + 2, values=values, impossible=impossible or {})


def sisters(power_kw, count=3, **change):
    return [
        {"name": f"{power_kw} {n}", "power_kw": power_kw, "year_built": 2010 + n % 3} | change for n in range(count)
    ]


def predicted(change, *others):
    return fleet_power(fleet_of({"name": "Asked"} | change), fleet_of(*others) if others else None).predicted_mcr_kw[0]


@pytest.mark.parametrize(
    "lacking",
    [(), ("speed_kn",), ("lpp_m",), ("loa_m", "lpp_m", "beam_m", "draught_m"), ("deadweight_t",), ("year_built",)],
)
def test_a_ship_like_a_class_gets_its_power_whatever_the_sheet_lacks(lacking):
    assert predicted(dict.fromkeys(lacking)) == approx(9480, rel=0.05)


def test_without_any_size_there_is_no_estimate():
    assert np.isnan(predicted(dict.fromkeys(("deadweight_t", "loa_m", "lpp_m", "beam_m", "draught_m"))))


def test_power_steps_down_after_2013():
    assert predicted({"year_built": 2013}) == approx(9480, rel=0.03)
    assert predicted({"year_built": 2014}) == approx(8120, rel=0.03)


def test_a_faster_ship_never_gets_less_power():
    power_kw = fleet_power(fleet_of(*({"speed_kn": kn} for kn in range(10, 19)))).predicted_mcr_kw
    assert np.all(np.diff(power_kw) > 0)


def test_one_sister_outweighs_many_look_alikes():
    look_alikes = sisters(10_500, 20, deadweight_t=58_000, lpp_m=182, draught_m=12.6)
    assert predicted({}, *sisters(8000, 1), *look_alikes) == approx(8000, rel=0.02)


def test_a_mistyped_or_flagged_engine_does_no_harm():
    assert predicted({}, *sisters(8000), *sisters(18_000, 1)) == approx(8000, rel=0.01)
    flagged = fleet_of(*sisters(8000, 1), *sisters(155), impossible={"power_kw": np.arange(4) > 0})
    power = fleet_power(fleet_of({"name": "Asked"}), flagged)
    assert power.predicted_mcr_kw[0] == approx(8000, rel=0.01)
    assert any("impossible engine power: 3" in problem.message for problem in power.problems)


def test_a_distant_ship_only_nudges_the_medians_and_the_physics_not_at_all():
    capesize = {"deadweight_t": 178_000, "loa_m": 292, "lpp_m": 282, "beam_m": 45, "draught_m": 18.2, "speed_kn": 14.9}
    alone, nudged = (fleet_power(fleet_of({}), other) for other in (None, fleet_of(capesize | {"power_kw": 21_000})))
    assert 1.01 < nudged.predicted_mcr_kw[0] / alone.predicted_mcr_kw[0] < 1.08
    assert nudged.predicted_mcr_basis[0] == "class_medians"
    assert nudged.brake_power_kw == alone.brake_power_kw and nudged.effective_power_kw == alone.effective_power_kw


@pytest.mark.parametrize(
    ("own", "copy"),
    [
        ({"imo": 9_000_001, "name": "New name"}, {"imo": 9_000_001, "name": "Old name", "deadweight_t": 57_000}),
        ({"name": "Sea Lark"}, {"name": "SEA  LARK", "deadweight_t": 57_000, "imo": 9_000_001}),
        ({"name": None}, {}),
    ],
)
def test_the_same_ship_in_the_calibration_sheet_is_passed_over(own, copy):
    others = sisters(8000, draught_m=12.7)
    assert predicted(own, copy | {"power_kw": 12_000}, *others) == approx(predicted(own, *others), rel=1e-9)


@pytest.mark.parametrize("count", [1, 5, 700])
def test_a_sheet_calibrated_on_itself_never_uses_a_ships_own_power(count):
    random = np.random.default_rng(count)
    ships = [{"deadweight_t": random.uniform(5e4, 6e4), "power_kw": random.uniform(8e3, 1e4)} for _ in range(count)]
    fleets = fleet_of(*ships), fleet_of(ships[0] | {"power_kw": 15_000}, *ships[1:])
    before, after = (fleet_power(fleet, fleet) for fleet in fleets)
    assert before.predicted_mcr_kw[0] == after.predicted_mcr_kw[0]
    assert before.predicted_mcr_high_kw[0] == after.predicted_mcr_high_kw[0]
    assert count == 1 or np.any(before.predicted_mcr_kw != after.predicted_mcr_kw)


def test_sisters_are_found_in_a_large_fleet():
    crowd = [{"deadweight_t": size_t, "lpp_m": 181, "power_kw": 11_000} for size_t in np.linspace(4e4, 6e4, 3000)]
    assert predicted({}, *crowd, *sisters(8000)) == approx(8000, rel=0.02)


def test_the_range_widens_when_sisters_disagree():
    agreed, split = (
        fleet_power(fleet_of({"name": "A"}), fleet_of(*sisters(8000), *sisters(kw))) for kw in (8001, 11e3)
    )
    assert agreed.predicted_mcr_basis[0] == "sister_ships"
    assert agreed.predicted_mcr_low_kw < 8000 < agreed.predicted_mcr_high_kw < 8800
    assert split.predicted_mcr_high_kw / split.predicted_mcr_low_kw > 1.4


def test_types_are_kept_apart_and_one_without_classes_falls_back():
    assert predicted({}, *sisters(20_000, ship_type="container")) == predicted({})
    assert predicted({"ship_type": None}, *sisters(8000)) == approx(8000)
    tug = {"ship_type": None, "listed_type": "Tug"}
    assert predicted(tug, *sisters(5000, **tug)) == approx(5000)
    assert fleet_power(fleet_of({"ship_type": "lng_carrier"})).predicted_mcr_basis[0] == "power_curve"


def test_a_calibration_sheet_without_engines_is_refused():
    with pytest.raises(InputError, match="gives no ship's engine power"):
        predicted({}, {"name": "Other"})


def test_the_command_calibrates_on_a_sheet_without_a_type(tmp_path, capsys):
    (asked := tmp_path / "a.csv").write_text("name,ship_type,deadweight_t,speed_kn\nA,bulk_carrier,56900,14\n")
    (built := tmp_path / "b.csv").write_text("name,deadweight_t,speed_kn,power_kw\nB,56900,14,7000\nC,56900,14,7000\n")
    assert main(["power", str(asked), "--calibrate", str(built), "--json"]) == 0
    (ship,) = json.loads(capsys.readouterr().out)["ships"]
    assert ship["predicted_mcr_kw"] == approx(7000, rel=0.01)
    assert (ship["predicted_mcr_basis"], ship["brake_power_kw"]) == ("similar_ships", None)


def result_with(**changes):
    study = load_example("panamax-slender")
    vessel = type(study.designs[0])(name="New", **{key: SUPRAMAX[key] for key in SUPRAMAX if key != "year_built"})
    return evaluate(study.replace(designs=(vessel.replace(**changes), *study.designs[1:])))


def test_a_design_is_a_new_ship_whose_own_engine_plays_no_part():
    check, other = (similar_ships(result_with(power_kw=kw).designs[0], None) for kw in (7000, 12_000))
    assert check.power_kw == other.power_kw == approx(8120, rel=0.03)
    assert nearest_table(check).columns[0].values[0] == "Bulk 55-60k, built 2014 or later"
    assert not check.warning


def test_a_design_with_a_year_is_compared_with_ships_of_her_age():
    check = similar_ships(result_with(year_built=2011).designs[0], None)
    assert check.power_kw == approx(9480, rel=0.03)


def test_the_bundled_world_fleet_does_not_pass_for_single_ships():
    design = result_with().designs[0]
    check = similar_ships(design, world_fleet())
    assert check.from_medians and check.power_kw == similar_ships(design, None).power_kw


def test_a_design_unlike_the_fleet_is_told_why():
    assert "its speed is 2" in similar_ships(result_with(speed_kn=17.5).designs[0], None).warning
    small = {"deadweight_t": 14_225, "lpp_m": 130, "loa_m": 136, "beam_m": 21, "draught_m": 8, "power_kw": 4500}
    warning = similar_ships(result_with().designs[0], fleet_of(small)).warning
    assert warning == "Unlike any ship of the fleet: its deadweight is 300 % above the nearest."


def test_the_workbook_table_has_a_row_for_a_design_with_nothing_to_compare():
    columns = {
        column.key: column.values for column in similar_table(result_with(ship_type=ShipType.LNG_CARRIER)).columns
    }
    assert np.isnan(columns["predicted_mcr_kw"][0]) and "No built ships" in columns["warning"][0]
    assert columns["predicted_mcr_low_kw"][1] < columns["predicted_mcr_kw"][1] < columns["predicted_mcr_high_kw"][1]
