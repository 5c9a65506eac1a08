import math
import warnings
from dataclasses import fields

import numpy as np
from hypothesis import given, settings
from pytest import approx

import strategies
from sample_ships import WITHOUT_ESTIMATE
from seamargin import evaluate, load_example, load_study, save_study
from seamargin.inputs.record import value_at
from seamargin.results.evaluate import round_trip_of
from seamargin.results.result import Condition
from seamargin.voyage.priorities import plans


def arrays_of(record):
    return [getattr(record, field.name) for field in fields(record)]


def assert_same(design, other):
    assert design.particulars == approx(other.particulars, rel=1e-6, nan_ok=True)
    assert design.eedi.attained == approx(other.eedi.attained, rel=1e-6)
    assert design.power_kw == approx(other.power_kw, rel=1e-6)
    assert design.curve.cost == approx(other.curve.cost, rel=1e-6)
    assert design.at_speed["cost"].cost == approx(other.at_speed["cost"].cost, rel=1e-6)


@settings(max_examples=80)
@given(strategies.studies())
def test_any_valid_study_gives_finite_results_without_a_warning(study):
    with warnings.catch_warnings(action="error"):
        result = evaluate(study)
    for design in result.designs:
        curves = [result.power_curve(design, Condition(sea=sea)) for sea in (None, *(sea.name for sea in study.seas))]
        for record in (design.curve, *design.at_speed.values(), *(curve.power for curve in curves)):
            assert all(np.isfinite(array).all() for array in arrays_of(record))
        assert all(math.isfinite(value) for name, value in design.particulars.items() if name not in WITHOUT_ESTIMATE)
        assert 0 < design.eedi.attained < math.inf or (design.eedi.attained, design.vessel.fuel) == (0, "ammonia")
        assert np.all(np.diff(design.curve.speed_kn) > 0)
        if design.vessel.speed_kn >= study.route.lowest_speed_kn:
            assert design.at_speed["cost"].cost <= 1.001 * design.at_speed["design"].cost
    with warnings.catch_warnings(action="error"):
        for plan in plans(round_trip_of(study)).values():
            assert all(np.isfinite(array).all() for array in (*arrays_of(plan.trip), plan.profit, plan.late_h))
    for caution in result.cautions:
        value_at(study, caution.path)


@settings(max_examples=30)
@given(strategies.studies())
def test_a_design_is_the_same_without_the_others(study):
    reference = study.designs[study.reference_index]
    methods = study.methods.replace(reference_design=reference.name)
    for design in evaluate(study).designs:
        fewer = tuple(dict.fromkeys((design.vessel, reference)))
        assert_same(design, evaluate(study.replace(designs=fewer, base_design=None, methods=methods)).designs[0])


def test_each_design_of_the_example_is_the_same_alone():
    study = load_example("panamax-slender")
    for design in evaluate(study).designs:
        assert_same(design, evaluate(study.replace(designs=(design.vessel,), base_design=None)).designs[0])


@settings(max_examples=40)
@given(strategies.studies())
def test_a_saved_study_reopens_equal(tmp_path_factory, study):
    path = tmp_path_factory.getbasetemp() / "saved.seamargin"
    save_study(study, path)
    assert load_study(path) == study
