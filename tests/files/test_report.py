import datetime
import re
from collections import Counter

import numpy as np
import pytest

from driving import cell
from seamargin import InputError, evaluate, load_example
from seamargin.analyses.analysis import Workings
from seamargin.analyses.compliance.cii import rating_in, trip_cii
from seamargin.analyses.exports import study_sheets
from seamargin.analyses.powering.summary import headlines
from seamargin.analyses.report.basis import idle_inputs
from seamargin.analyses.report.whole import tender_report
from seamargin.charts.blocks import Listing, Notice, Paragraph
from seamargin.charts.cells import cell_text
from seamargin.charts.description import Chart
from seamargin.design.rivals import rivals
from seamargin.files.study_file import study_from_text, study_text
from seamargin.inputs.record import replaced_at, value_at
from seamargin.inputs.sea import Scatter
from seamargin.inputs.tender import ReportSection, Tender
from seamargin.quantities import Q
from trades import trade


def report_of(study, *sections):
    return tender_report(Workings(evaluate(study.replace(tender=Tender(sections=sections)))))


def blocks(report, kind):
    return [block for chapter in report.chapters for block in chapter.blocks if isinstance(block, kind)]


def cells_of(listing):
    table = listing.table
    return [[cell_text(column, row) for column in table.columns] for row in range(len(table))]


def words_of(report):
    texts = [getattr(block, name, "") for block in blocks(report, object) for name in ("text", "title", "note")]
    for listing in blocks(report, Listing):
        texts += [listing.table.title, listing.table.note, *(" | ".join(row) for row in cells_of(listing))]
    return "\n".join(texts)


def findings(study):
    """The compliance table by requirement, and the requirements that are marked as failed."""
    listing = blocks(report_of(study, "summary"), Listing)[0]
    rows = cells_of(listing)
    return {row[0]: row[1:] for row in rows}, {rows[row][0] for row, _ in listing.alarming}


def test_the_summary_compares_at_equal_speed_and_then_each_at_its_best():
    study = load_example("kamsarmax-tender")
    assert len({design.speed_kn for design in study.designs}) > 1
    assert f"{study.designs[0].speed_kn}\u00a0kn" in blocks(report_of(study, "summary"), Listing)[1].table.title
    speed_kn = 12.5  # a point of the curves
    study = replaced_at(study, ("requirements", "common_speed_kn"), speed_kn)
    result = evaluate(study)
    report = report_of(study, "summary")
    equal, best = (listing.table for listing in blocks(report, Listing)[1:])
    on_curves = [np.interp(speed_kn, each.curve.speed_kn, each.curve.cost_per_t) for each in result.designs]
    assert f"{speed_kn}\u00a0kn" in equal.title
    assert equal.column(Q.cost_per_t).values == pytest.approx(on_curves)
    assert blocks(report, Chart)[0].series[-1].ends == pytest.approx(equal.column(Q.cost_per_t).values)
    assert best.column(Q.cost_per_t).values == pytest.approx(
        [float(each.at_speed["cost"].cost_per_t) for each in result.designs]
    )
    cheapest = result.designs[int(np.argmin(on_curves))].name
    assert re.search(
        f"the cheapest to carry the cargo is (the base design, )?{cheapest}", blocks(report, Paragraph)[0].text
    )


def test_a_ship_without_the_power_fails_on_the_first_page():
    study = load_example("kamsarmax-fuels")
    study = study.replace(designs=(study.designs[0].replace(power_kw=4500),))
    found, failed = findings(study)
    assert failed == {"Design speed", "Minimum power"}
    assert f"level 1 asks {0.0763 * 82_000 + 3374.3:,.0f} kW" in found["Minimum power"][0]  # MEPC.1/Circ.850
    report = report_of(study, "summary")
    assert "Not met: Design speed; Minimum power." in blocks(report, Paragraph)[0].text
    assert "at the design draught of 12.20 m, at NCR" in blocks(report, Notice)[0].text


def test_a_canal_that_is_too_small_fails_on_the_first_page():
    study = trade("Santos", "Los Angeles")
    assert findings(study)[0]["Canals and draught"][0].startswith("✓ Passes the Panama Canal")
    wide = study.replace(designs=[study.designs[0].replace(beam_m=53)])
    assert "Canals and draught" in findings(wide)[1]


@pytest.mark.parametrize(("delivery", "years"), [(2029, ["2029", "2030"]), (2033, ["2033"])])
def test_the_cii_is_rated_from_delivery(delivery, years):
    study = load_example("kamsarmax-fuels")
    study = study.replace(designs=(study.designs[0].replace(year_built=delivery),))
    table = next(each.table for each in blocks(report_of(study, "eedi"), Listing) if "CII" in each.table.title)
    assert [column.label for column in table.columns[4:]] == years
    assert f"from {delivery}" in findings(study)[0]["CII"][0]


def test_typed_values_print_as_typed():
    study = load_example("kamsarmax-fuels")
    vessel = study.designs[0].replace(depth_m=20.05, speed_kn=14.25, lpp_m=225.35, service_load_pct=82.5)
    words = words_of(report_of(study.replace(designs=(vessel,)), "summary", "particulars", "speed"))
    assert all(f"| {typed}\n" in words for typed in ("20.05", "14.25", "225.35", "82.5"))
    assert "82.5 % of an SMCR" in words and "sail at 14.25\u00a0kn" in words


@pytest.mark.parametrize("example", ["kamsarmax-fuels", "kamsarmax-tender"])
def test_no_two_rows_share_a_label(example):
    study = load_example(example)
    details = {"saved_main_kw": 100, "saved_main_share": 0.5, "saved_aux_kw": 50, "saved_aux_share": 0.5}
    workings = Workings(evaluate(replaced_at(study, ("designs", 0, "eedi"), details)))
    by_label = [table for sheet in study_sheets(workings) for table in sheet.tables if table.row_keys]
    assert len(by_label) > 20
    repeated = {
        (table.title, label)
        for table in by_label
        for label, count in Counter(table.columns[0].values).items()
        if count > 1
    }
    inputs = blocks(report_of(study, *ReportSection), Listing)[-1]
    under = [
        (max(start for start in inputs.headings if start <= row), label)
        for row, label in enumerate(inputs.table.columns[0].values)
    ]
    assert repeated | {each for each, count in Counter(under).items() if count > 1} == set()


def test_the_client_sees_no_price_or_factor_unless_it_is_ticked():
    study = load_example("kamsarmax-fuels").replace(tender=Tender())
    secrets = (
        "Building price",
        "Daily rate",
        "Calibration factor",
        "Lightweight factor",
        "Extra CAPEX",
        "times the mean of",
    )

    def told(study, **reader):
        words = words_of(tender_report(Workings(evaluate(study)), **reader))
        return tuple(each for each in secrets if each in words)

    assert told(study, for_client=True) == ()
    assert told(study) == told(study.replace(tender=Tender(show_internal_factors=True)), for_client=True) == secrets


def test_doubts_about_the_rules_stand_once():
    report = report_of(load_example("kamsarmax-fuels"), "summary", "eedi", "emissions", "basis")
    assert "secondary sources" in report.standing.text
    assert not re.findall("[Uu]nverified(:| rule| factors)|secondary sources", words_of(report))


def test_a_tank_test_is_credited_in_captions_and_methods():
    study = load_example("kamsarmax-fuels")
    curve = {"source": "Tank report 123", "speeds_kn": (12, 15), "powers_kw": (4600, 9400)}
    report = report_of(study.replace(designs=(study.designs[0].replace(power_curve=curve),)), *Tender().sections)
    powered = [chart.note for chart in blocks(report, Chart) if "Calm" in chart.note]
    assert len(powered) == 3 and all("measured (Tank report 123)" in note for note in powered)
    assert "Calm water | Measured curve.\nTank report 123" in words_of(report)
    assert "Calm-water resistance is calibrated" not in " ".join(each.text for each in blocks(report, Paragraph))


def test_the_report_counts_in_the_cargos_unit():
    study = load_example("kamsarmax-fuels")
    in_boxes = study.replace(route=study.route.replace(cargo_unit="teu", tonnes_per_unit=12))
    per_t, per_teu = (
        blocks(report_of(each, "summary"), Listing)[1].table.column(Q.cost_per_t) for each in (study, in_boxes)
    )
    assert per_teu.unit == "USD/TEU" and per_teu.values == pytest.approx([12 * cost for cost in per_t.values])
    result = evaluate(in_boxes)
    assert (headlines(result, result.base)[2].unit, headlines(result, result.base)[2].value) == (
        "USD/TEU",
        pytest.approx(per_teu.values[0]),
    )


def test_the_class_medians_are_named_as_such():
    assert "class medians" in blocks(report_of(load_example("tankers"), "fleet"), Paragraph)[0].text


def test_a_warning_is_printed_even_without_the_last_section():
    study = load_example("tankers")
    study = study.replace(designs=(study.designs[0].replace(power_kw=1500),))
    warnings = [str(caution) for caution in evaluate(study).cautions if caution.serious]
    printed = blocks(report_of(study, "eedi"), Listing)[-1].table.columns[1].values
    assert warnings
    assert set(warnings) <= set(printed)


def test_the_summary_prints_the_warnings_and_no_note():
    study = load_example("tankers")
    study = study.replace(designs=(study.designs[0].replace(power_kw=6000),))
    cautions, report = evaluate(study).cautions, report_of(study, "summary")
    (notice,) = (each for each in blocks(report, Notice) if each.warning)
    assert "the engine has 6,000 kW" in notice.text
    assert not any(caution.message in notice.text for caution in cautions if not caution.serious)


def test_a_draught_limit_and_a_missed_arrival_reach_the_summary():
    study = load_example("panamax-slender")
    leg = study.route.legs[0].replace(draught_limit_m=11, passage_days=2)
    report = report_of(replaced_at(study, ("route", "legs", 0), leg), "summary", "voyage")
    text = blocks(report, Paragraph)[0].text
    assert re.search(
        r"Not met: .*Arrival time \(all designs\).*Needs attention: .*Canals and draught \(all designs\)", text
    )
    table = next(each.table for each in blocks(report, Listing) if "arrival time" in each.table.title)
    assert all("too late" in column.values for column in table.columns[2:])


def test_the_client_is_not_told_to_type_and_names_stay():
    study = load_example("panamax-slender")
    odd = study.designs[1].replace(name="Type b, typed", assumed=("beam_m",))
    study = study.replace(designs=(study.designs[0], odd))
    assert any(caution.advice for caution in evaluate(study).cautions)
    tables = [each.table for each in blocks(report_of(study, "voyage", "rivals", "uncertainty", "basis"), Listing)]
    cells = [cell for table in tables for column in table.columns for cell in (column.label, *column.values)]
    text = "\n".join(map(str, (*cells, *(table.note for table in tables))))
    assert "Type b, typed: Assumed from a typical ship, not known: beam.\n" in text
    assert not re.findall(r"[Tt]yped|\. Type ", text.replace(odd.name, ""))


def test_inputs_that_are_left_out_change_no_figure():
    def figures(study):
        listings = blocks(report_of(study, *Tender().sections), Listing)
        return repr([[list(column.values) for column in each.table.columns] for each in listings])

    study = changed = load_example("panamax-slender")
    numbers = [path for path in idle_inputs(study) if isinstance(value_at(study, path), float)]
    for path in numbers:
        changed = replaced_at(changed, path, 0.9 * value_at(study, path))
    assert {("market", "lng_price_per_t"), ("methods", "flat_margin_pct")} <= {*numbers}
    assert figures(changed) == figures(study)
    assert ("market", "lng_price_per_t") not in idle_inputs(replaced_at(study, ("designs", 1, "fuel"), "lng"))


def test_a_climate_is_listed_by_its_mean_height():
    scatter = Scatter(heights_m=(1, 5), periods_s=(9,), shares=((3,), (1,)))
    study = replaced_at(load_example("panamax-slender"), ("seas", 0, "scatter"), scatter)
    labels, values, *_ = blocks(report_of(study, "basis"), Listing)[-1].table.columns
    assert (labels.values[0], values.values[0], labels.values[1]) == ("Mean wave height", 2, "Heading")


def test_the_cover_survives_the_study_file():
    tender = Tender(client="R&D <1>", date="31.03.2025", logo="AAEC", paper="letter", sections=["eedi", "summary"])
    again = study_from_text(study_text(load_example("tankers").replace(tender=tender))).tender
    assert again == tender
    assert (again.date, again.sections) == (datetime.date(2025, 3, 31), ("summary", "eedi"))


@pytest.mark.parametrize("wrong", [{"sections": []}, {"sections": "eedi"}, {"sections": ["x"]}, {"logo": "logo.png"}])
def test_a_wrong_entry_names_its_field(wrong):
    with pytest.raises(InputError) as refusal:
        Tender(**wrong)
    assert refusal.value.field in wrong


def test_a_port_far_inland_is_noted_in_the_report_of_a_reopened_study():
    study = study_from_text(study_text(trade("Rouen", "Rotterdam")))
    assert "so the distance may be well off." in words_of(report_of(study, "basis"))


def test_the_speed_that_keeps_a_c_does_so():
    study = load_example("kamsarmax-fuels")
    base = study.designs[0].replace(power_kw=9000)
    top_kn = float(re.search(r"keeps a C up to ([\d.]+)", findings(study.replace(designs=[base]))[0]["CII"][0])[1])

    def rating(speed_kn):
        result = evaluate(study.replace(designs=[base], requirements={"common_speed_kn": speed_kn}))
        return rating_in(result.base, 2030, trip_cii(result.base, result.at_equal_speed(result.base)))

    assert [rating(top_kn), rating(top_kn + 0.15)] == ["C", "D"]


def test_a_season_is_named_on_the_cover_and_beside_the_cii():
    report = report_of(trade("Rotterdam", "New York", months=(12, 1, 2)), "summary")
    assert "in the seas of December to February" in report.subtitle
    assert "December to February all year round" in blocks(report, Listing)[0].table.note


def test_the_payback_has_the_typed_price_and_the_equal_speed_but_not_the_ships_price():
    study = load_example("kamsarmax-fuels")
    report = tender_report(Workings(evaluate(study)), for_client=True)
    table = next(each.table for each in blocks(report, Listing) if "against the base" in each.table.title)
    assert cell(table, "fittings_price_m", "Rotor sails") == pytest.approx(study.designs[2].rotors.price_m)
    at_14_kn = rivals(evaluate(replaced_at(study, ("requirements", "common_speed_kn"), 14))).others[1]
    assert cell(table, "payback_years.equal", "Rotor sails") == pytest.approx(at_14_kn.payback_years)
    assert "Building price" not in words_of(report) and "Rotor sails pays back in" in blocks(report, Paragraph)[0].text
