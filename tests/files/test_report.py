import datetime
import re

import pytest

from seamargin import InputError, evaluate, load_example
from seamargin.analyses.analysis import Workings
from seamargin.analyses.report.basis import idle_inputs
from seamargin.analyses.report.whole import tender_report
from seamargin.charts.blocks import Findings, Listing, Notice, Paragraph
from seamargin.charts.description import Chart
from seamargin.files.study_file import study_from_text, study_text
from seamargin.inputs.record import replaced_at, value_at
from seamargin.inputs.sea import Scatter
from seamargin.inputs.tender import Tender


def report_of(study, *sections):
    return tender_report(Workings(evaluate(study.replace(tender=Tender(sections=sections)))))


def blocks(report, kind):
    return [block for chapter in report.chapters for block in chapter.blocks if isinstance(block, kind)]


def test_the_summarys_table_chart_and_finding_agree():
    study = load_example("tankers")
    costs = [float(design.at_speed["cost"].cost_per_t) for design in evaluate(study).designs]
    report = report_of(study, "summary")
    columns = {column.key: column.values for column in blocks(report, Listing)[0].table.columns}
    assert columns["cost_per_t"] == pytest.approx(costs)
    assert blocks(report, Chart)[0].series[-1].ends == pytest.approx(costs)
    cheapest = blocks(report, Findings)[0].each[0]
    assert (cheapest.design, cheapest.value) == ("VLCC", f"{min(costs):.2f}")
    assert f"{100 * (1 - costs[-1] / costs[0]):.1f}\u00a0% below the base" in blocks(report, Paragraph)[0].text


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
    assert "No warning" not in blocks(report, Paragraph)[0].text


def test_a_draught_limit_and_a_missed_arrival_reach_the_summary():
    study = load_example("panamax-slender")
    leg = study.route.legs[0].replace(draught_limit_m=11, passage_days=2)
    report = report_of(replaced_at(study, ("route", "legs", 0), leg), "summary", "voyage")
    text = blocks(report, Paragraph)[0].text
    assert "cuts the cargo of every design" in text and "out of reach for every design" in text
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
