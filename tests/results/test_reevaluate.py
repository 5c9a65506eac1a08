import numpy as np
import pytest

from seamargin import evaluate, load_example
from seamargin.inputs.edits import with_value, without_design
from seamargin.results.evaluate import reevaluate

EDITS = {
    "beam": lambda study: with_value(study, ("designs", 1, "beam_m"), 44),
    "reference's beam": lambda study: with_value(study, ("designs", 0, "beam_m"), 34),
    "base's speed": lambda study: with_value(study, ("designs", study.base_index, "speed_kn"), 13),
    "common speed": lambda study: with_value(study, ("requirements", "common_speed_kn"), 12),
    "hidden": lambda study: with_value(study, ("designs", 0, "hidden"), True),
    "name": lambda study: with_value(study, ("designs", 1, "name"), "Other"),
    "fuel price": lambda study: with_value(study, ("market", "fuel_price_per_t"), 900),
    "oil": lambda study: with_value(study, ("market", "oil"), "diesel"),
    "port time": lambda study: with_value(study, ("route", "port_days"), 3),
    "seas": lambda study: study.replace(seas=tuple(sea.replace(wave_height_m=2.5) for sea in study.seas)),
    "phase": lambda study: with_value(study, ("rules", "phase"), 1),
    "title": lambda study: study.replace(title="Other"),
    "first removed": lambda study: without_design(study, 0),
    "last removed": lambda study: without_design(study, len(study.designs) - 1),
}


@pytest.mark.parametrize("example", ["panamax-slender", "thesis-bulkers"])
@pytest.mark.parametrize("edit", EDITS)
def test_reusing_an_earlier_result_changes_nothing(example, edit):
    earlier = evaluate(load_example(example))
    study = EDITS[edit](earlier.study)
    quick, whole = reevaluate(study, earlier), evaluate(study)
    assert quick.study is study and quick.cautions == whole.cautions
    for reused, fresh in zip(quick.designs, whole.designs, strict=True):
        assert (reused.vessel, reused.position) == (fresh.vessel, fresh.position)
        np.testing.assert_allclose(reused.curve.cost_per_t, fresh.curve.cost_per_t, rtol=1e-6)
        costs = quick.at_equal_speed(reused).cost_per_t, whole.at_equal_speed(fresh).cost_per_t
        np.testing.assert_allclose(*costs, rtol=1e-6)
        np.testing.assert_allclose(reused.eedi.deviation_pct, fresh.eedi.deviation_pct, rtol=1e-6)
