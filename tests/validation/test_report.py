import json
import math
from dataclasses import asdict

import pytest

from seamargin.bundled import resource_path
from seamargin.files.examples import example_names
from seamargin.hydro import holtrop
from seamargin.hydro.methods import CALM_METHODS
from seamargin.inputs.methods import CalmMethod
from seamargin.validation.checks import Figure, Kind, Miss, declare_study, published
from seamargin.validation.report import STUDIES, all_checks
from seamargin.validation.tank_tests import kcs_hull, model_coefficients


@pytest.fixture(scope="module")
def validation():
    return all_checks()


@pytest.mark.parametrize("study", STUDIES)
def test_every_figure_is_within_its_tolerance_or_band(study, validation):
    findings = [each for each in (*validation.checks, *validation.known_differences) if each.study == study]
    assert findings
    assert [each for each in findings if not each.ok] == []
    assert len({each.item for each in findings}) == len(findings)


def test_bands_are_alike_within_a_study_and_narrower_than_the_miss(validation):
    bands = {}
    for each in validation.known_differences:
        assert each.band_points == bands.setdefault(each.study, each.band_points), each
        assert 0 < each.band_points <= min(5, abs(each.expected_pct) / 2), each


def test_a_known_difference_really_misses_its_tolerance(validation):
    known = [figure for figures in STUDIES.values() for figure in figures() if figure.known]
    assert len(known) == len(validation.known_differences) > 0
    for figure in known:
        miss = abs(figure.finding("any").computed - figure.published)
        assert miss > figure.tolerance


def test_a_known_difference_of_a_single_ship_is_no_gross_error(validation):
    # Two methods can differ by far more, and so can a fleet's classes, whose printed rows do not add up.
    # A slowly spinning rotor is no ship: it is run at higher spin ratios, which pass.
    no_single_ships = ("economies-of-scale", "outlook-2050", "rotor-wind-tunnel")
    for each in validation.known_differences:
        if "by Holtrop" not in each.item and each.study not in no_single_ships:
            assert abs(each.computed - each.published) < 0.25 * each.published, each


def test_the_report_is_plain_json(validation):
    report = json.loads(json.dumps(asdict(validation), allow_nan=False))
    assert {type(check[key]) for check in report["checks"] for key in ("published", "computed", "tolerance")} == {float}


def test_only_the_papers_and_the_built_ships_have_fitted_checks(validation):
    papers = set(STUDIES) & set(example_names())
    assert {check.study for check in validation.checks if check.fitted} == {*papers, "built-ships"}


def test_no_paper_or_published_method_is_checked_through_the_calibrated_method(monkeypatch):
    monkeypatch.delitem(CALM_METHODS, CalmMethod.CALIBRATED)
    for study in STUDIES.keys() - {"built-ships", "kcs-tank-test", "lightweight-peer"}:  # of the default methods
        assert list(STUDIES[study]())


@pytest.mark.parametrize(("computed", "ok"), [(10.5, True), (10.6, False), (9.4, False), (math.nan, False)])
def test_a_check_fails_outside_its_tolerance(computed, ok):
    assert Figure("item", 10, computed, 0.5, Kind.MEASURED).finding("study").ok is ok


@pytest.mark.parametrize(
    ("computed", "ok"),
    [(11.9, True), (12.1, True), (12.3, False), (11.7, False), (10, False), (8, False), (math.nan, False)],
)
def test_a_known_difference_fails_outside_its_band_even_if_it_shrinks(computed, ok):
    figure = Figure("item", 10, computed, 0.5, Kind.MEASURED, Miss(+20, 2, "reason"))
    assert figure.finding("study").ok is ok


def test_a_figure_takes_the_kind_of_its_study_unless_it_has_its_own():
    @declare_study(Kind.MEASURED)
    def figures():
        yield Figure("usual", 1, 1, 0)
        yield Figure("own", 1, 1, 0, Kind.FITTED)

    findings = [figure.finding("study") for figure in figures()]
    assert [(each.kind, each.fitted) for each in findings] == [(Kind.MEASURED, False), (Kind.FITTED, True)]


def test_a_miss_that_names_no_figure_is_refused():
    @declare_study(Kind.MEASURED, known_in="holtrop_1982")
    def figures():
        yield Figure("renamed", 1, 1, 0)

    with pytest.raises(LookupError, match="Shaft power, kW"):
        list(figures())


def test_an_error_of_one_per_cent_in_the_engine_is_caught(monkeypatch):
    correct = holtrop.friction_coefficient
    monkeypatch.setattr(holtrop, "friction_coefficient", lambda reynolds: 1.01 * correct(reynolds))
    assert {"holtrop-1982", "holtrop-1984"} <= {check.study for check in all_checks().checks if not check.ok}


def test_the_model_of_a_paper_never_counts_as_a_measurement(validation):
    findings = (*validation.checks, *validation.known_differences)
    assert not {each.study for each in findings if each.kind is Kind.MEASURED} & set(example_names())


def test_reference_figures_name_their_source_and_kind():
    files = [published(path.stem) for path in resource_path("published").glob("*.toml")]
    assert all(file["source"] for file in files)
    assert {file["kind"] for file in files} == {"published", "measured", "peer-computed", "derived"}


@pytest.mark.parametrize(
    ("edition", "errors_pct"), [(1984, [3.2, 2.2, 6.8, 11.0, 10.3, -2.9]), (1982, [0.6, -0.4, 4.0, 8.5, 8.2, -1.5])]
)
def test_kcs_errors_are_those_of_a_separate_calculation(edition, errors_pct):
    ratio = model_coefficients(kcs_hull(detailed=True), edition) / published("kcs")["model"]["total_coefficient"]
    assert 100 * (ratio - 1) == pytest.approx(errors_pct, abs=0.1)
