"""The range about an estimate, and the verdicts that follow from it."""

import pytest

from sample_ships import BULKER, result_of
from seamargin import InputError, Study, evaluate, load_example
from seamargin.analyses.analysis import Workings
from seamargin.analyses.compliance.eexi import EEXI, eexi_table
from seamargin.analyses.compliance.overview import compliance, compliance_listing
from seamargin.analyses.design.scorecard import scorecard_table
from seamargin.analyses.exports import study_data
from seamargin.analyses.powering.summary import headlines
from seamargin.analyses.propulsion.guarantee import GUARANTEE
from seamargin.design.scorecard import scorecard

TYPED = {"power_kw": 8000, "reference_speed_kn": 14, "main_sfc_g_kwh": 165, "aux_sfc_g_kwh": 190}


def width(low, high):
    return high / low - 1


def test_each_typed_figure_narrows_the_eedis_range_until_there_is_none():
    steps = ({}, {"power_kw": 8000}, {"power_kw": 8000, "known_power_kw": 6500}, TYPED)
    indices = [result_of(BULKER.replace(**typed)).eedi for typed in steps]
    widths = [width(index.low, index.high) for index in indices]
    assert all(index.low <= index.attained <= index.high for index in indices)
    assert widths[0] > widths[1] > widths[2] > widths[3] == 0


def test_the_powers_range_is_narrower_if_measured_and_wider_for_a_type_without_data():
    measured, plain, reefer = (
        width(*result_of(BULKER.replace(**typed)).trial_power_range_kw)
        for typed in ({"known_power_kw": 6500}, {}, {"ship_type": "reefer"})
    )
    assert measured < plain < reefer


def test_a_required_value_inside_the_range_is_too_close_to_call_everywhere():
    study = load_example("kamsarmax-tender")
    targets = [{"figure": "eedi_deviation_pct", "bound": "at_most", "value": 0}]
    result = evaluate(study.replace(requirements={"targets": targets}))
    fails, close, _, passes = (each["eedi"] for each in study_data(Workings(result))["designs"])
    assert fails["low"] > fails["required"] and fails["verdict"] == "not_met"
    assert close["low"] < close["required"] < close["high"] and close["verdict"] == "too_close"
    assert passes["high"] < passes["required"] and passes["verdict"] == "met"

    assert [headlines(result, each)[-1].too_close for each in result.designs[:2]] == [False, True]
    said = compliance_listing(compliance(Workings(result))).table
    assert [column.values[1][:7] for column in said.columns[1:]] == ["✗ Not m", "! Too c", "! Too c", "✓ Met: "]
    verdicts = [column.values for column in scorecard_table(scorecard(result)).columns[1:]]
    assert (verdicts[1][0], verdicts[1][2], verdicts[3][0]) == ("0 of 1", "? too close to call", "1 of 1")
    built_before_the_eedi = evaluate(study.replace(designs=[each.replace(year_built=2014) for each in study.designs]))
    eexis = eexi_table(*Workings(built_before_the_eedi).of(EEXI))
    assert any("Too close to call" in column.values for column in eexis.columns)


def test_a_design_with_all_typed_gets_a_verdict_however_near_it_is():
    required = result_of(BULKER.replace(**TYPED)).eedi.required
    at_14_kn = 3.206 * (6000 * 165 + 400 * 190) / (52_000 * 14)
    verdicts = [
        result_of(BULKER.replace(**TYPED | {"reference_speed_kn": 14 * at_14_kn / required * share})).eedi.verdict
        for share in (0.999, 1.001)
    ]
    assert verdicts == ["not_met", "met"]


def test_a_design_draught_above_the_summer_draught_is_refused_with_both():
    with pytest.raises(InputError, match=r"design draught, 12\.5 m, is above the scantling draught of 12 m"):
        Study(designs=[BULKER.replace(design_draught_m=12.5)])


def test_the_report_credits_a_measured_curve_and_not_the_calibration():
    curve = {"source": "Tank report 123", "speeds_kn": (12, 15), "powers_kw": (4000, 8400)}
    said = " ".join(
        getattr(block, "text", "")
        for block in GUARANTEE.report(Workings(evaluate(Study(designs=[BULKER.replace(power_curve=curve)]))))
    )
    assert "The power of Bulker rests on a measured curve (Tank report 123)." in said and "calibrated" not in said
