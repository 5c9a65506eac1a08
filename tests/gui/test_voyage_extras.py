import pytest
from pytest import approx

from driving import cell, choose, column, part, type_into


@pytest.fixture
def view(window):
    return window.show_view("voyage")


def opened(view, name):
    page = view.show_page(name)
    page.inputs_button.setChecked(True)
    page.worker.settle()
    return page


def enter(page, path, text):
    page.go_to_field = page.inputs.row_at
    type_into(page, path, text)
    page.worker.settle()


def test_the_charter_table_follows_the_allowance_and_the_chosen_design(window, view):
    page = opened(view, "Charter party")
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


def test_the_exhaust_follows_the_sulphur_and_the_priority(window):
    page, name = opened(window.show_view("rules"), "Emissions"), window.document.design.name
    sox_t = cell(part(page, "exhaust").view.table, "exhaust_t_per_year.sox_kg", name)
    enter(page, ("voyage", "emissions", "hfo_sulphur_pct"), "2.5")
    assert cell(part(page, "exhaust").view.table, "exhaust_t_per_year.sox_kg", name) == approx(5 * sox_t)
    choose(page, "Speed for", "Design speed")
    page.worker.settle()
    assert cell(part(page, "exhaust").view.table, "exhaust_t_per_year.sox_kg", name) > 5.5 * sox_t
