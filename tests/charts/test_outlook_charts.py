import numpy as np
import pytest
from pytest import approx

from driving import column
from sample_ships import sheets_of
from seamargin import evaluate, load_example
from seamargin.analyses.analysis import Workings
from seamargin.analyses.catalogue import Family, analyses_of
from seamargin.analyses.exports import study_sheets
from seamargin.analyses.outlook.exports import OUTLOOK, outlook_sheets
from seamargin.analyses.outlook.path import cost_curve, outlook_headlines, path_table, split_chart
from seamargin.analyses.outlook.year import speeds_table, types_and_classes_table
from seamargin.charts.description import Palette
from seamargin.files.sheets.read import read_fleet
from seamargin.files.workbook.write import write_workbook
from seamargin.inputs.outlook import Measure, Outlook, world_fleet_2007
from seamargin.outlook.evaluate import evaluate_outlook

STUDY = load_example("panamax-slender")


def found_with(**fields):
    return evaluate_outlook(STUDY.replace(outlook=Outlook(**fields)))


def test_the_cost_curves_width_and_area_are_the_whole_cut_and_its_cost():
    found = found_with()
    before, after = found.path.as_usual.year.total, found.path.last.year.total
    bars = cost_curve(found).series
    assert sum(each.widths.sum() for each in bars) == approx((before.co2_t - after.co2_t) / 1e6)
    assert sum(each.widths @ each.y for each in bars) == approx((after.cost - before.cost) / 1e6)


def test_a_step_that_adds_co2_is_named_and_not_drawn_and_moves_the_target():
    bulk = world_fleet_2007()[0]
    thirsty = bulk.replace(classes=(bulk.classes[0].replace(power_kw=90_000), *bulk.classes[1:]))
    found = found_with(groups=(thirsty,), measures=(Measure.SCALE, Measure.ROUTING))
    chart = cost_curve(found)
    assert [each.name for each in chart.series] == ["Weather routing"] and "Not drawn: 1" in chart.note
    gap_t = found.path.last.year.total.co2_t - found.path.target_co2_t
    assert chart.guides[0].value - chart.series[0].widths.sum() == approx(gap_t / 1e6)


def test_a_types_parts_add_up_to_business_as_usual():
    found = found_with()
    assert sum(each.x - each.bases for each in split_chart(found).series) == approx(
        found.path.as_usual.by_group.co2_t / 1e6
    )
    avoided = column(path_table(found), "avoided_co2_t")
    assert sum(avoided[2:-1]) == approx(avoided[-1])


def test_what_lower_speeds_avoid_is_net_of_building_and_within_its_limit():
    table = speeds_table(found_with())
    fuel, building = np.array(column(table, "fleet_co2_t.fuel")), np.array(column(table, "building_extra_co2_t"))
    assert column(table, "avoided_co2_t") == approx(fuel[0] - fuel - building)
    assert (np.array(column(table, "abatement_cost_per_t")[2:5]) <= [0, 20, 50]).all() and (building[1:] > 0).all()


def test_a_fleet_without_ships_or_measures_still_has_its_workbook(tmp_path):
    bulk = world_fleet_2007()[0]
    for found in (
        found_with(groups=(bulk.replace(classes=(bulk.classes[0].replace(ships=0),)),)),
        found_with(groups=(bulk,), measures=(), most_speed_cut_pct=0),
    ):
        write_workbook(tmp_path / "outlook.xlsx", outlook_sheets(found))
        assert not cost_curve(found).series and np.isnan(outlook_headlines(found)[-1].value)


def test_the_studys_workbook_has_the_outlook_only_once_it_is_touched():
    assert not sheets_of(evaluate(STUDY), *analyses_of(Family.OUTLOOK))
    study = STUDY.replace(designs=STUDY.designs[:1], outlook=Outlook(target_cut_pct=70))
    names = [sheet.name for sheet in study_sheets(Workings(evaluate(study)))]
    assert "Outlook" in names and len(set(names)) == len(names)


def test_an_outlook_brings_air_and_sea_to_the_studys_workbook_only_if_that_is_asked_for():
    def names(**changes):
        return [sheet.name for sheet in sheets_of(evaluate(STUDY.replace(**changes)), *analyses_of(Family.OUTLOOK))]

    assert "Air and sea" not in names(outlook={"target_cut_pct": 70})
    assert names(outlook={"measures": ["air_and_sea"]}).count("Air and sea") == 1
    assert names(air_and_sea={"included": True}) == ["Air and sea", "Air and sea carriers"]


def test_the_joined_table_of_the_base_year_has_the_fleet_its_types_and_its_classes():
    groups = world_fleet_2007()
    table = types_and_classes_table(found_with())
    by_class = [each.ships for group in groups for each in group.classes]
    by_type = [sum(each.ships for each in group.classes) for group in groups]
    assert column(table, "ships") == approx([45_032, *by_type, *by_class])
    assert column(table, "ship_class")[:2] == ["All", "Dry bulk"]
    largest = groups[0].classes[0]
    assert column(table, "ship_days.1")[1 + len(groups)] == approx(largest.cargo_voyages * largest.port_days)


def test_no_chart_of_a_fleet_has_a_designs_colour():
    charts = [chart for sheet in outlook_sheets(found_with()) for chart in sheet.charts]
    assert len(charts) > 20
    assert Palette.DESIGN not in {series.colour.palette for chart in charts for series in chart.series}


@pytest.mark.parametrize("shown", [False, True])
def test_the_report_names_the_offices_file_only_if_asked_and_never_a_ship(tmp_path, shown):
    sheet = tmp_path / "Prospects.csv"
    sheet.write_text("Name,Type,DWT,Speed (kn),SMCR (kW),Vessel count\nNordic Secret,Bulk carrier,80000,14,10000,2\n")
    study = STUDY.replace(
        fleet=read_fleet(sheet), outlook={"source": "imported"}, tender={"show_internal_factors": shown}
    )
    text = repr(list(OUTLOOK.report(Workings(evaluate(study)))))
    assert "imported fleet" in text and "Nordic Secret" not in text
    assert ("Prospects" in text, "Vessel count" in text) == (shown, shown)
