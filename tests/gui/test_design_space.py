import numpy as np
import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QScrollArea
from pytest import approx

from driving import column, drawn, pick, type_into
from seamargin.inputs.design_space import DesignSpace, Range, Variable
from seamargin_gui.widgets.form import Group

BEAM = Range(variable="beam_m", low=32, high=40, steps=9)
LENGTH = Range(variable="lpp_m", low=206, high=254, steps=7)
LIMITS, RANGES = ("design_space", "limits"), ("design_space", "ranges")


def opened(window, *ranges, **space):
    window.document.reset(window.document.study.replace(design_space=DesignSpace(ranges=ranges, **space)))
    return window.show_view("design-space").sweep


@pytest.fixture
def page(window):
    page = opened(window, BEAM)
    window.settle()
    return page


def test_it_is_the_fifth_view_and_sweeps_only_while_seen(window):
    assert window.views[4].title == "Design space" and not window.views[4].page_names
    page = opened(window, BEAM)
    assert page.worker.busy and page.progress.isVisible()
    window.show_view("speed")
    type_into(window, ("market", "fuel_price_per_t"), "700")
    assert not page.worker.busy and page.exploration is None
    window.show_view("design space")
    window.settle()
    assert page.exploration.study.market.fuel_price_per_t == 700 and page.verdict.text().startswith(
        "Least cost: 220.0 × "
    )


def test_a_click_on_the_map_adds_that_ship_in_one_step(window):
    page = opened(window, LENGTH, BEAM)
    window.settle()
    found, look = page.exploration, window.design_space.page("Map and limits")
    pick(look.across, "Beam")
    view = look.charts.views[0]
    surface = view.chart.series[0]
    assert surface.z.shape == (7, 9) and surface.forbidden[0, 0] and not surface.forbidden[3, 4]
    QTest.mouseClick(view.canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(*_middle(view)))
    design = window.document.design
    assert design.position == 4 and design.vessel.deadweight_t == 80_000
    row, across = list(surface.y).index(design.vessel.lpp_m), list(surface.x).index(design.vessel.beam_m)
    assert design.at_speed["cost"].cost_per_1000_tnm == approx(surface.z[row, across])
    assert page.exploration is found and not page.worker.busy
    window.document.history.undo()
    assert len(window.document.study.designs) == 4 and not window.document.modified


def _middle(view):
    return view.width() // 2, view.height() // 2


def test_the_menu_adds_the_optimum_once_it_is_found(window):
    page = opened(window, BEAM)
    window.show_view("speed")
    for _ in range(2):
        window.menus.actions["Add the optimum as a design"].trigger()
        window.settle()
    assert len(window.document.study.designs) == 5 and window.document.design.name.startswith("Optimum")
    assert window.document.design.at_speed["cost"].cost_per_1000_tnm == approx(page.exploration.optimum.best.score[0])


def test_an_old_result_is_stale_and_gives_no_design(window, page):
    type_into(window, (*RANGES, 0, "high"), "42")
    assert page.state.text() == "Stale. Sweeping…"
    page.stop_button.click()
    window.settle()
    window.design_space.page("Map and limits").pick(3)
    assert page.state.text() == "Stale. Cancelled." and len(window.document.study.designs) == 4
    page.stop_button.click()
    window.settle()
    assert not page.state.text() and drawn(window.design_space.page("Map and limits").charts.views[0])["Hulls"][0][
        -1
    ] == approx(42)


def test_too_large_a_sweep_is_refused_at_once(window):
    page = opened(window, LENGTH.replace(steps=100), BEAM)
    type_into(window, (*RANGES, 1, "steps"), "3000")
    assert not page.worker.busy and "300,000 designs" in page.verdict.text()


def test_the_usual_ranges_can_be_edited_and_added_to(window, dialogs):
    page = opened(window)
    row = type_into(window, (*RANGES, 1, "low"), "50")
    assert "must rise" in row.problem.text() and not window.document.study.design_space.ranges
    type_into(window, (*RANGES, 1, "high"), "55")
    page.inputs.ranges[Variable.SPEED].box.click()
    length, beam, speed = window.document.study.design_space.ranges
    assert (beam.low, beam.high) == (50, 55) and length.low < 220 < length.high and speed.low < 14 < speed.high
    for variable in (Variable.LENGTH, Variable.SPEED, Variable.BEAM):
        page.inputs.ranges[variable].box.click()
    assert "needs one variable" in dialogs.seen[-1] and page.inputs.ranges[Variable.BEAM].box.isChecked()


def test_a_conflict_is_named(window, page):
    type_into(window, (*LIMITS, "most_beam_m"), "30")
    window.settle()
    assert '"Beam at most 30 m"' in page.verdict.text() and not page.add_button.isVisible()


def test_the_cheapest_coaster_through_the_kiel_canal(window):
    window.menus.actions["New"].trigger()
    next(each for each in window.designs.library.actions() if each.text().startswith("Coaster")).trigger()
    type_into(window, ("designs", 1, "deadweight_t"), "4700")
    page = window.show_view("design-space").sweep
    page.inputs.use_chosen.click()
    type_into(window, ("design_space", "required_speed_kn"), "12")
    page.inputs.waterways.findItems("Kiel Canal", Qt.MatchFlag.MatchExactly)[0].setCheckState(Qt.CheckState.Checked)
    page.add_optimum()
    window.settle()
    ship = window.document.design.vessel
    assert ship.name.startswith("Optimum") and ship.deadweight_t == 4700 and "at 12.0 kn" in page.verdict.text()
    assert "Kiel Canal: draught" in column(window.design_space.show_page("Map and limits").table.view.table, "limit")


def test_every_page_fills_and_fits(window, page):
    for group in page.inputs.findChildren(Group):
        group.button.setChecked(True)
    view = window.design_space
    assert view.page_names == ["Map and limits", "Optimum", "All variants"]
    for name in view.page_names:
        assert view.show_page(name).table.view.table.columns
        window.settle()
    cost = drawn(view.page("Optimum").charts.views[0])
    assert np.nanmin(cost["Oil at 1,200 USD/t"][1]) > np.nanmax(cost["Oil at 300 USD/t"][1])
    table = view.page("All variants").table.view
    table.setCurrentIndex(table.model().index(0, 0))
    QTest.keyClick(table, Qt.Key.Key_Return)
    assert window.document.design.vessel.beam_m == column(table.table, "beam_m")[0]
    assert window.minimumSizeHint().width() <= 1366 and window.minimumSizeHint().height() <= 768
    assert page.inputs.findChild(QScrollArea).horizontalScrollBar().maximum() == 0


def test_each_page_remembers_whether_it_shows_the_inputs(window, page):
    view = window.design_space
    view.show_page("Optimum")
    assert not page.inputs.isVisible()
    page.inputs_button.click()
    for name, shown in (("All variants", False), ("Optimum", True), ("Map and limits", True)):
        view.show_page(name)
        assert page.inputs.isVisible() is shown


def test_the_sweep_is_exported(window, page, dialogs, tmp_path):
    dialogs.path = tmp_path / "sweep.xlsx"
    window.menus.actions["Export the sweep"].trigger()
    assert {"Optimum", "Design space", "Sweep"} <= set(openpyxl.load_workbook(dialogs.path).sheetnames)
