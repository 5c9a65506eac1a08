import pytest
from pytest import approx

from driving import cell, choose, column, drawn, part, type_into


@pytest.fixture
def view(window):
    return window.show_view("voyage")


def opened(view, name, result_name):
    view.show_page(name)
    page = view.pages.currentWidget()
    page.show_page(result_name)
    page.worker.settle()
    return page


def papers_case(window, view):
    window.document.edit("Show", ("voyage", "other_ways", "papers_case"), True)
    return opened(view, "Routing", "Its table")


def enter(page, path, text):
    page.go_to_field = page.inputs.row_at
    type_into(page, path, text)
    page.worker.settle()


def test_a_longer_detour_takes_more_fuel_in_proportion_and_is_undone(window, view):
    page, name = papers_case(window, view), window.document.design.name
    before_t = cell(part(page, "table").view.table, "passage_fuel_t.longer", name)
    enter(page, ("voyage", "weather_routing", "extra_distance_pct"), "50")
    assert cell(part(page, "table").view.table, "passage_fuel_t.longer", name) == approx(before_t * 1.5 / 1.25)
    window.document.history.undo()
    page.worker.settle()
    assert cell(part(page, "table").view.table, "passage_fuel_t.longer", name) == approx(before_t)
    assert drawn(part(opened(view, "Routing", "Lindstad's case"), "charts").views[0])[name][0][0] == 0


def test_the_charter_table_follows_the_allowance_and_the_chosen_design(window, view):
    page = opened(view, "Charter", "Table")
    enter(page, ("route", "sfc_tolerance_pct"), "0")
    assert "It holds no allowance" in part(page, "table").view.table.note
    clean_t = column(part(page, "table").view.table, "main_t_day.ballast")
    window.document.edit("Fouling", ("route", "fouling_pct"), 10)
    page.worker.settle()
    assert "It holds 10 % on friction for fouling;" in part(page, "table").view.table.note
    assert column(part(page, "table").view.table, "clean_main_t_day.ballast") == approx(clean_t, nan_ok=True)
    assert column(part(page, "table").view.table, "main_t_day.ballast")[0] > clean_t[0]
    window.document.choose(2)
    assert window.document.design.name in part(page, "table").view.table.note


def test_the_exhaust_follows_the_sulphur_and_the_priority(window, view):
    page, name = opened(view, "Emissions", "Exhaust"), window.document.design.name
    sox_t = cell(part(page, "exhaust").view.table, "exhaust_t_per_year.sox_kg", name)
    enter(page, ("voyage", "emissions", "hfo_sulphur_pct"), "2.5")
    assert cell(part(page, "exhaust").view.table, "exhaust_t_per_year.sox_kg", name) == approx(5 * sox_t)
    choose(page, "Speed for", "Design speed")
    page.worker.settle()
    assert cell(part(page, "exhaust").view.table, "exhaust_t_per_year.sox_kg", name) > 5.5 * sox_t


def test_a_refusal_leads_back_to_its_field(window, view):
    page, path = papers_case(window, view), ("voyage", "weather_routing", "direct_light_pct")
    enter(page, path, "50")
    assert "105 %" in window.document.refusals[path].message
    page.inputs_button.click()
    window.show_view("speed")
    window.document.field_wanted.emit(path)
    assert window.focusWidget().isVisible()
    assert window.focusWidget().text() == "50"
