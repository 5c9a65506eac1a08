"""Studies as the release of format 1 saved them. Never save these files again.

The figures of `everything-typed` are the release's own, and never change. The other two lean on estimates, and their
figures are renewed where a corrected estimate moves them.
"""

import json
import tomllib
from pathlib import Path

import pytest

from seamargin import Study, Vessel, evaluate, load_study
from seamargin.files.study_file import study_text
from seamargin.inputs.earlier_defaults import has_earlier_defaults, with_todays_defaults
from seamargin.voyage.allowances import allowances_pct

FOLDER = Path(__file__).parents[1] / "data" / "format-1"
FIGURES = json.loads((FOLDER / "figures.json").read_text(encoding="utf-8"))


def assert_holds(now, saved, path=()):
    if isinstance(saved, dict):
        for key, value in saved.items():
            assert_holds(now[key], value, (*path, key))
    elif isinstance(saved, list):
        for index, (each, value) in enumerate(zip(now, saved, strict=True)):
            assert_holds(each, value, (*path, index))
    else:
        assert now == saved, path


def key_figures(design):
    trip = design.at_speed["design"]
    return {
        "attained_eedi": design.eedi.attained,
        "required_eedi": design.eedi.required,
        **{name: design.particulars[name] for name in ("power_kw", "lightweight_t")},
        **{name: getattr(trip, name) for name in ("days", "cargo_t", "fuel_t", "co2_t", "cost")},
        "least_cost_kn": design.speeds_kn["cost"],
        "least_cost": design.at_speed["cost"].cost,
    }


@pytest.mark.parametrize("name", FIGURES)
def test_everything_that_was_saved_is_kept(name):
    path = FOLDER / f"{name}.seamargin"
    saved = tomllib.loads(path.read_text(encoding="utf-8"))
    assert_holds(tomllib.loads(study_text(load_study(path))), saved | {"format": 2})


def test_the_fleet_is_read():
    fleet = load_study(FOLDER / "papers-methods-with-fleet.seamargin").fleet
    assert list(fleet.numbers("deadweight_t")) == [176_400, 41_200, 49_900, 9_800]
    assert list(fleet.own_columns["Builder"]) == ["Yard A", "Yard B", "Yard C", "Yard D"]


@pytest.mark.parametrize("name", FIGURES)
def test_the_figures_are_those_of_the_earlier_version(name):
    designs = evaluate(load_study(FOLDER / f"{name}.seamargin")).designs
    assert [design.name for design in designs] == list(FIGURES[name])
    for design in designs:
        for key, value in key_figures(design).items():
            assert float(value) == pytest.approx(FIGURES[name][design.name][key], rel=1e-6), (design.name, key)


def test_a_bare_study_keeps_the_earlier_defaults_until_it_is_moved_to_todays(tmp_path):
    figures = {"lpp_m": 225, "beam_m": 32.26, "draught_m": 14.45, "deadweight_t": 82_000, "speed_kn": 14.3}
    lines = ("format = 1", "[[designs]]", 'name = "K"', 'ship_type = "bulk_carrier"')
    (path := tmp_path / "old.seamargin").write_text("\n".join((*lines, *(f"{k} = {v}" for k, v in figures.items()))))
    study = load_study(path)
    assert study.methods.calm == "holtrop" and has_earlier_defaults(study) and not any(allowances_pct(study).values())
    particulars = evaluate(study).designs[0].particulars
    assert particulars["design_draught_m"] == 14.45
    assert particulars["power_kw"] == pytest.approx(particulars["calm_design_power_kw"] * 1.15 / 0.9)
    assert with_todays_defaults(study) == Study(designs=(Vessel(name="K", ship_type="bulk_carrier", **figures),))
