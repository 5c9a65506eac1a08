"""Slender hulls and weather routing, from the study's own designs."""

import numpy as np
import pytest

from seamargin import evaluate, load_example
from seamargin.inputs.errors import Code
from seamargin.inputs.outlook import world_fleet_2007
from seamargin.outlook import savings
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.results.weather_routing import weather_routing

EXAMPLE = load_example("panamax-slender")
STUDY = EXAMPLE.replace(outlook=EXAMPLE.outlook.replace(savings_from_study=True, measures=("slender", "routing")))


def test_the_outlook_saves_what_the_voyage_shows():
    result, outlook = evaluate(STUDY), evaluate_outlook(STUDY)
    fuel_t = np.array([each.at_speed["design"].fuel_t / each.at_speed["design"].work_tnm for each in result.designs])
    usual, slender, routed = (stage.by_group.fuel_t for stage in (outlook.path.as_usual, *outlook.path.after.values()))
    # Bulk carriers and tankers take the study's saving; container ships keep the typed one.
    assert (slender / usual)[[0, 5, 2]] == pytest.approx([fuel_t.min() / fuel_t[0]] * 2 + [0.88])
    assert routed / slender == pytest.approx(1 + 0.2 * weather_routing(result).change_pct("fuel_t")[0] / 100)
    assert result.designs[fuel_t.argmin()].name in outlook.savings.slender_basis.message
    assert {outlook.savings.slender_basis, outlook.savings.routing_basis} <= set(outlook.cautions)


def test_a_larger_ship_is_no_slender_saving():
    larger = STUDY.designs[-1].replace(deadweight_t=95_000)
    found = savings.savings_of(STUDY.replace(designs=(STUDY.designs[0], larger)), world_fleet_2007())
    assert found.slender_pct[0] == 24
    assert found.slender_basis.serious and found.slender_basis.code is Code.SLENDER_SAVING


def test_only_an_edit_outside_the_outlook_sails_the_designs_again(monkeypatch):
    evaluate_outlook(STUDY)
    sailed = []
    monkeypatch.setattr(savings, "evaluate", lambda study: sailed.append(study) or evaluate(study))
    evaluate_outlook(STUDY.replace(outlook=STUDY.outlook.replace(last_year=2040)))
    assert not sailed
    evaluate_outlook(STUDY.replace(market=STUDY.market.replace(fuel_price_per_t=611)))
    assert len(sailed) == 1
