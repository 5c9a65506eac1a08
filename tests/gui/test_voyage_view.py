import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

from driving import cell, column, drawn, part, pick
from seamargin import InputError, Route, load_example
from seamargin.results.voyage import Voyage


@pytest.fixture
def view(window):
    window.document.reset(load_example("tankers"))
    return window.show_view("voyage")


def enter(form, path, text):
    editor = form.row_at(path).editor
    editor.setFocus()
    editor.selectAll()
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)


def test_the_table_follows_an_edit_and_its_undo(window, view):
    page = view.show_page("Speed optimisation")
    enter(page.forms[1], ("route", "speed_share_pct"), "50")
    assert cell(part(page, "table").view.table, "mean_speed_kn", "priority.share") == approx(8)
    window.document.history.undo()
    assert cell(part(page, "table").view.table, "mean_speed_kn", "priority.share") == approx(12.8)


def test_an_arrival_that_cannot_be_met_is_said_so(window, view):
    page = view.show_page("Speed optimisation")
    pick(page.leg, "Ballast")
    enter(page.forms[2], ("route", "legs", 1, "passage_days"), "15")
    table = part(page, "table").view.table
    assert cell(table, "arrival_time", "priority.arrival") == "on time"
    assert cell(table, "leg_speed_kn.1", "priority.arrival") == approx(4500 / 15 / 24)
    enter(page.forms[2], ("route", "legs", 1, "passage_days"), "5")
    table = part(page, "table").view.table
    assert cell(table, "arrival_time", "priority.arrival") == "too late"
    assert 'Aframax cannot sail leg "Ballast" in 5 days' in table.note


def test_the_chosen_leg_may_be_removed(window, view):
    page = view.show_page("Speed optimisation")
    pick(page.leg, "Ballast")
    study = window.document.study
    window.document.apply("One leg", study.replace(route=Route(legs=study.route.legs[:1])))
    assert page.leg.count() == 1
    assert column(part(view.show_page("Along the route"), "sections").view.table, "distance_nm") == [3150, 1350]


def test_curves_are_those_of_the_chosen_design(window, view):
    page = window.show_view("alternatives").show_page("Sensitivity")
    window.document.choose(5)
    window.settle()
    assert drawn(part(page, "prices").views[0])["Oil at 600 USD/t"][1] == approx(
        window.document.design.curve.cost_per_t
    )


def test_a_failure_takes_the_place_of_the_old_figures(window, view, monkeypatch):
    def refuse(*_):
        raise InputError("No way.")

    page = view.show_page("Slow steaming")
    charts = part(page, "charts")
    monkeypatch.setattr(Voyage, "free_abatement", refuse)
    window.document.choose(1)
    window.settle()
    assert page.failure.text() == "No way." and not charts.isVisible()


def test_every_page_fits_a_small_screen(window, view):
    for name in view.page_names:
        view.show_page(name)
        window.settle()
        QApplication.processEvents()
        assert window.size().toTuple() == (1366, 768), name


def test_the_map_is_copied_as_a_figure(window, view):
    view.show_page("Map")
    QApplication.clipboard().clear()
    window.menus.actions["Copy figure"].trigger()
    assert QApplication.clipboard().image().width() > 1000


def test_a_caution_reaches_a_field_on_one_of_the_pages(window):
    row = window.go_to_field(("voyage", "charter", "wind_kn"))
    assert window.view.page_name == "Charter party" and row.editor.isVisible()
