import json
import zipfile

import numpy as np
import pytest
from pytest import approx

from design.design_spaces import PANAMAX, spaced
from seamargin import evaluate, load_example
from seamargin.analyses.design.optimum import flags
from seamargin.analyses.design.sweep import design_space_sheets, map_chart
from seamargin.cli.main import main
from seamargin.design.exploration import gain, sweep_designs, swept_only, with_wider_ranges
from seamargin.design.sweep import sweep_points, variants_of
from seamargin.inputs.design_space import Limits, Variable
from seamargin.inputs.edits import with_waterway, without_waterway
from seamargin.inputs.library import starting_study, typical_vessels
from seamargin.inputs.waterway import Waterway


def test_the_worth_of_a_limit_is_that_of_the_two_ships_alone():
    found = sweep_designs(spaced(("beam_m", 32, 42, 6), hold="block_coefficient", limits=Limits(most_beam_m=36)))
    best, lifted = found.optimum.best, found.optimum.binding[0].lifted
    ships = (best.vessel(0, "Held"), lifted.vessel(0, "Free"))
    result = evaluate(PANAMAX.replace(designs=(*PANAMAX.designs, *ships)))
    held, free = (design.at_speed["cost"] for design in result.designs[-2:])
    worth = gain(best, lifted)
    assert worth.money_per_year == approx((held.cost_per_t - free.cost_per_t) * held.cargo_t * held.trips_per_year)
    assert worth.aim_pct == approx(100 * (1 - free.cost_per_t / held.cost_per_t))


def test_an_optimum_at_the_end_of_a_range_is_flagged_and_the_range_widened():
    study = spaced(("beam_m", 38, 42, 3))
    found = sweep_designs(study)
    assert "range of beam ends here" in flags(found)[-1]
    (wider,) = with_wider_ranges(study, found.optimum).design_space.ranges
    assert (wider.low, wider.high) == (36, 42)


def test_an_optimum_that_rests_on_a_guess_says_so():
    study = spaced(("beam_m", 32, 36, 3), objective="profit")
    assert any("No freight rate" in flag for flag in flags(sweep_designs(study)))
    priced = study.replace(market=study.market.replace(freight_rate_per_t=20))
    assert not any("No freight rate" in flag for flag in flags(sweep_designs(priced)))
    scaled = load_example("tankers").replace(design_space=spaced(("beam_m", 42, 48, 3)).design_space)
    assert any("no range" in flag for flag in flags(sweep_designs(scaled)))


def test_the_map_cuts_further_variables_and_draws_equal_deadweight():
    ranges = ("lpp_m", 200, 240, 9), ("beam_m", 29, 36, 8), ("speed_kn", 13, 14, 2)
    found = swept_only(spaced(*ranges, hold="block_coefficient", limits=Limits(method_range=False)))
    chart = map_chart(found, "deadweight_t", Variable.BEAM, Variable.LENGTH)
    surface, line = chart.series[:2]
    speed_kn = found.swept.point(found.swept.best())[Variable.SPEED]
    assert set(found.swept.points[Variable.SPEED][surface.keys].ravel()) == {speed_kn}
    assert f"design speed {speed_kn:.1f} kn" in chart.note and line.name == "Equal deadweight"
    on = np.isfinite(line.x)
    points = {Variable.BEAM: line.x[on], Variable.LENGTH: line.y[on], Variable.SPEED: np.full(on.sum(), speed_kn)}
    assert on.sum() > 5 and sweep_points(found.swept.variants, points).figures["deadweight_t"] == approx(80_000, 1e-3)


def test_variants_of_a_ship_without_a_bulb_have_none():
    study = PANAMAX.replace(designs=(PANAMAX.designs[0].replace(bulb_area_m2=0),))
    assert variants_of(study).template.bulb_area_m2 == 0


def test_a_removed_port_leaves_the_limits():
    study = with_waterway(spaced(limits=Limits(waterways=("own", "kiel"))), Waterway(key="own", name="Quay"))
    assert without_waterway(study, "own").design_space.limits.waterways == ("kiel",)


def test_a_study_workbook_has_the_design_space_if_it_was_set():
    assert design_space_sheets(PANAMAX) == []
    assert len(design_space_sheets(spaced(("beam_m", 32, 42, 6)))[-1].tables[0]) == 6
    (note,) = design_space_sheets(spaced(("beam_m", 32, 42, 50_000)))
    assert "50,000 designs are left out" in note.tables[0].columns[0].values[0]


def test_the_command_writes_json_and_native_charts(capsys, tmp_path):
    path, vary = tmp_path / "sweep.xlsx", ["--vary", "length=200:240:5", "--vary", "beam=30:40:6"]
    assert main(["sweep", "panamax-slender", *vary, "--speed", "12", "--json", "-o", str(path)]) == 0
    data = json.loads(capsys.readouterr().out)
    costs = data["designs"]["cost_per_1000_tnm"]
    allowed = [cost for cost, kept in zip(costs, data["designs"]["allowed"], strict=True) if kept]
    assert len(costs) == 30 and costs[0] is None  # 200 x 30 m cannot float 80,000 t
    assert data["optimum"]["cost_per_1000_tnm"] <= min(allowed) and data["optimum"]["ordered_speed_kn"] == 12
    assert sum("charts/chart" in name for name in zipfile.ZipFile(path).namelist()) >= 5


@pytest.mark.parametrize(
    ("flags", "code", "words"),
    [
        (["--vary", "beam=32:40:3", "--speed", "25"], 1, "required speed"),
        (["--vary", "beam=15:20:3"], 1, "Every hull"),
        (["--vary", "width=1:2"], 2, "bow-length"),
        (["--vary", "beam=30"], 2, "FROM:TO"),
        (["--vary", "beam=40:30"], 2, "must rise"),
        (["--vary", "beam=30:40:1000", "--vary", "length=200:240:1000"], 2, "1,000,000 designs"),
    ],
)
def test_the_command_says_what_is_wrong(capsys, flags, code, words):
    assert main(["sweep", "panamax-slender", *flags]) == code
    assert words in "".join(capsys.readouterr())


def test_a_deep_optimum_says_what_is_left_to_the_user():
    coaster = next(each for each in typical_vessels() if each.name == "Coaster").replace(lpp_m=78, beam_m=16)
    ranges = (("draught_m", 5.5, 8.2, 4),)

    def said(**limits):
        space = spaced(*ranges, required_speed_kn=12, limits=Limits(**limits)).design_space
        return " ".join(flags(sweep_designs(starting_study().replace(designs=(coaster,), design_space=space))))

    free, held = said(), said(most_draught_m=6)
    assert "your ports' draught" in free and "Unusual for the type: B/T" in free
    assert "your ports' draught" not in held and "Odd" not in held
