import threading

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu
from pytest import approx

from driving import column, pick, type_into
from seamargin import load_example
from seamargin.analyses.basis import inputs_table, route_table
from seamargin.analyses.common import case_colour
from seamargin.charts.colours import hex_colour
from seamargin.inputs.edits import with_sea
from seamargin.inputs.errors import Code
from seamargin.inputs.sea import SeaState
from seamargin.routing import legs as rerouting
from seamargin.routing.ports import find_port
from seamargin_gui.drawing.export import figure_image
from seamargin_gui.map.painting import MapFigure
from seamargin_gui.map.scene import projected
from seamargin_gui.map.view import Grip
from seamargin_gui.pages.map import MapPage, add_map_page
from seamargin_gui.panels.market import CurrencyDialog
from seamargin_gui.panels.route import RoutePanel

LEG = ("route", "legs", 0)
SECTION = (*LEG, "sections", 0)


@pytest.fixture(autouse=True)
def without_ports(window):
    study = window.document.study
    bare = (leg.replace(origin=None, destination=None, track="", passages=()) for leg in study.route.legs)
    window.document.reset(study.replace(route=study.route.replace(legs=tuple(bare))))


@pytest.fixture
def panel(window):
    panel = window.findChild(RoutePanel)
    window.panel_tabs.setCurrentWidget(panel)
    return panel


def legs(window):
    return window.document.study.route.legs


def sail(window, start, end):
    type_into(window, (*LEG, "origin"), start)
    type_into(window, (*LEG, "destination"), end)


def act(bar, text):
    next(action for action in bar.actions() if action.text() == text).trigger()


def tick(overview, name):
    item = overview.item([entry.name for entry in overview.entries].index(name))
    item.setCheckState(Qt.CheckState.Unchecked if item.checkState() == Qt.CheckState.Checked else Qt.CheckState.Checked)


def test_two_ports_give_the_usual_distance_and_closing_suez_the_cape(window, panel, monkeypatch):
    threads, routed = set(), rerouting.routed
    monkeypatch.setattr(rerouting, "routed", lambda leg: threads.add(threading.get_ident()) or routed(leg))
    sail(window, "Rotterdam", "SGSIN")
    by_suez_nm = legs(window)[0].distance_nm
    assert by_suez_nm == approx(8290, rel=0.04)
    foretold = panel.way.passages.entries[0].detail
    type_into(window, (*LEG, "canal_dues"), "300000")
    tick(panel.way.passages, "Suez Canal")
    assert legs(window)[0].distance_nm == approx(11_750, rel=0.04)
    assert foretold == f"+{legs(window)[0].distance_nm - by_suez_nm:,.0f} nm"
    assert "Cape of Good Hope" in panel.summary.text() and "Canal dues are still charged" in panel.doubts.text()
    window.document.history.undo()
    assert legs(window)[0].distance_nm == by_suez_nm and not panel.way.passages.entries[0].ticked
    assert (legs(window)[1].distance_nm, legs(window)[1].load_pct) == (by_suez_nm, 0)
    assert len(threads) == 1 and threading.get_ident() not in threads


def test_the_way_back_follows_in_one_undo_step_until_it_has_its_own_way(window, panel):
    sail(window, "Rotterdam", "SGSIN")
    by_suez = legs(window)
    assert by_suez[1].places == by_suez[0].places[::-1] and not panel.doubts.text()
    tick(panel.way.passages, "Suez Canal")
    assert legs(window)[1].distance_nm == approx(11_750, rel=0.04)
    window.document.history.undo()
    assert legs(window) == by_suez
    panel.legs.setCurrentRow(1)
    assert "follows the way out" in panel.summary.text() and panel.retrace.isHidden()
    tick(panel.way.passages, "Suez Canal")
    own = legs(window)[1]
    assert legs(window)[0] == by_suez[0]
    type_into(window, (*LEG, "origin"), "Hamburg")
    assert legs(window)[1] == own
    panel.legs.setCurrentRow(1)
    assert not panel.retrace.isHidden()
    panel.retrace.click()
    assert (legs(window)[1].destination.locode, legs(window)[1].avoid) == ("DEHAM", ())


def test_dragging_the_way_back_on_the_map_moves_both_ways(window, panel):
    sail(window, "Rotterdam", "New York")
    page = MapPage(window.document)
    for grip, place in ((Grip(0, 0, True), "45N 20W"), (Grip(1, 0, True), "40N 50W"), (Grip(1, 1, False), "46N 25W")):
        page.map.waypoint_set.emit(grip, find_port(place))
    assert [[place.longitude_deg for place in leg.via] for leg in legs(window)] == [[-25, -50], [-50, -25]]


def test_a_way_back_with_a_distance_of_its_own_keeps_it(window, panel):
    type_into(window, ("route", "legs", 1, "sections", 0, "distance_nm"), "1234")
    sail(window, "Rotterdam", "SGSIN")
    assert legs(window)[1].distance_nm == 1234 and '"Ballast", has no sea route' in panel.doubts.text()


def test_typing_the_other_end_turns_the_trip_round(window, panel):
    sail(window, "Rotterdam", "SGSIN")
    type_into(window, (*LEG, "origin"), "SGSIN")
    assert not window.document.stale
    assert [[place.locode for place in leg.places] for leg in legs(window)] == [["SGSIN", "NLRTM"], ["NLRTM", "SGSIN"]]


def test_ports_are_completed_and_bad_ones_refused_at_their_field(window, panel, qtbot):
    before = window.document.study
    for text, message in (("Roterdam", "Near to it: Rotterdam"), ("Portland", "Add the country"), ("95, 4", "globe")):
        row = type_into(window, (*LEG, "origin"), text)
        assert message in row.problem.text() and row.editor.text() == text and window.document.study == before
    QTest.keyClick(row.editor, Qt.Key.Key_Escape)
    assert not window.document.stale and row.editor.text() == ""
    type_into(window, (*LEG, "origin"), "rotterd", enter=False)
    qtbot.waitUntil(lambda: QApplication.activePopupWidget() is not None)
    assert window.document.study == before
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(QApplication.activePopupWidget(), key)
    assert legs(window)[0].origin.locode == "NLRTM" and window.document.history.count() == 1
    type_into(window, (*LEG, "origin"), "hamburg", enter=False)
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_Tab)
    assert legs(window)[0].origin.locode == "DEHAM"


def test_closing_the_only_way_changes_nothing(window, panel, dialogs):
    sail(window, "Rotterdam", "Odessa, Ukraine")
    before = window.document.study
    tick(panel.way.passages, "Bosporus")
    assert "no sea route" in dialogs.seen[-1] and window.document.study == before
    assert not any(entry.ticked for entry in panel.way.passages.entries)


def test_legs_are_added_moved_and_removed(window, panel, dialogs):
    type_into(window, (*SECTION, "current_kn"), "1.5")
    act(panel.bar, "Add the way back")
    assert (legs(window)[1].load_pct, legs(window)[1].sections[0].current_kn) == (0, -1.5)
    act(panel.bar, "Move leg down")
    act(panel.bar, "Add leg")
    assert [leg.name for leg in legs(window)] == ["Laden", "Ballast", "Way back", "New leg"]
    window.document.history.undo()
    assert panel.legs.currentRow() == 2
    panel.legs.setCurrentRow(0)
    menu = QMenu(window)
    panel.fill_menu(menu)
    act(menu, "Remove leg")
    assert "No leg carries cargo" in dialogs.seen[-1] and len(legs(window)) == 3


def test_sections_split_take_their_own_inputs_and_merge(window, panel):
    sail(window, "Rotterdam", "New York")
    found_nm, second = legs(window)[0].distance_nm, (*LEG, "sections", 1)
    act(panel.sections.bar, "Split section")
    type_into(window, (*SECTION, "distance_nm"), "400")
    pick(window.go_to_field((*SECTION, "oil")).editor, "Diesel/gas oil")
    panel.sections.fit.click()
    type_into(window, (*second, "water_depth_m"), "40")
    table = route_table(window.document.result)
    assert column(table, "distance_nm")[:2] == [400, found_nm - 400]
    assert column(table, "water_depth_m")[:2] == [None, 40]
    assert column(table, "oil_burnt")[:2] == ["Diesel/gas oil", "Heavy fuel oil"]
    panel.sections.list.setCurrentRow(0)
    act(panel.sections.bar, "Merge section with next")
    assert [section.distance_nm for section in legs(window)[0].sections] == [found_nm]


def test_shares_of_three_seas_stay_as_typed_and_must_add_up(window, panel):
    window.document.change("Add sea", lambda study: with_sea(study, SeaState(name="Storm", wave_height_m=7)))

    def shares():
        return {share.sea: share.share_pct for share in legs(window)[0].sections[0].seas}

    type_into(window, (*SECTION, "share_of", "Storm"), "10")
    type_into(window, (*SECTION, "share_of", "Head sea"), "30")
    assert shares() == {"Storm": 10, "Head sea": 30, "Calm": 60}
    row = type_into(window, (*SECTION, "share_of", "Calm"), "50")
    assert "add up to 90 %" in row.problem.text() and shares()["Calm"] == 60
    type_into(window, (*SECTION, "share_of", "Storm"), "20")
    assert shares() == {"Storm": 20, "Head sea": 30, "Calm": 50} and not window.document.stale


def test_nox_areas_and_a_waterways_water_are_set_in_the_panel(window, panel):
    for path in ((*SECTION, "nox_area"), ("route", "port_nox_area")):
        window.go_to_field(path).editor.click()
    assert legs(window)[0].sections[0].nox_area and window.document.study.route.port_nox_area
    assert column(route_table(window.document.result), "nox_area")[0] == "yes"
    type_into(window, ("waterway", "suez", "water_density_t_m3"), "1.01")
    assert window.document.study.waterways[0].water_density_t_m3 == 1.01


def test_a_ports_own_limits_reach_the_cautions_and_the_workbook(window, panel):
    act(panel.waterways.bar, "Add canal or port")
    type_into(window, ("waterway", "own", "name"), "Quay 7")
    type_into(window, ("waterway", "own", "beam_m"), "35")
    cautions = [caution for caution in window.document.result.cautions if caution.code is Code.TOO_LARGE_FOR_WATERWAY]
    too_wide = {caution.design for caution in cautions if "Quay 7" in caution.message}
    assert too_wide == {design.name for design in window.document.study.designs if design.beam_m > 35} != set()
    table = inputs_table(window.document.result, ())
    assert ("Limits: Quay 7", "Beam", 35) in zip(*(column(table, x) for x in ("part", "input", "value")), strict=True)
    act(panel.waterways.bar, "Remove own limits")
    assert window.document.study.waterways == legs(window)[0].passages == ()
    assert "beyond the most" in type_into(window, ("waterway", "suez", "beam_m"), "40").problem.text()


def test_the_map_crosses_the_date_line_and_its_waypoints_move(window, panel):
    sail(window, "Yokohama", "Los Angeles")
    direct_nm, view = legs(window)[0].distance_nm, window.view
    add_map_page(view)
    view.show_page("Map")
    QApplication.processEvents()
    chart = view.findChild(MapPage).map
    points = chart.scene.lines[0].points
    assert np.ptp(points[:, 0]) == approx(360 - 118.2 - 139.7, abs=1) and np.abs(np.diff(points[:, 0])).max() < 3

    def pixel(north, east):
        return QPoint(*map(round, chart.viewport.pixels(projected(np.array([east]), np.array([north])))[0]))

    def drag(start, end):
        QTest.mousePress(chart, Qt.MouseButton.LeftButton, pos=start)
        QTest.mouseMove(chart, end)
        QTest.mouseRelease(chart, Qt.MouseButton.LeftButton, pos=end)

    drag(QPoint(*map(round, chart.viewport.pixels(points[len(points) // 2]))), pixel(30, 195))
    assert legs(window)[0].via[0].point == approx((30, -165), abs=0.3) and legs(window)[0].distance_nm > direct_nm
    drag(pixel(30, 195), pixel(32, 170))
    assert [place.point for place in legs(window)[0].via] == [approx((32, 170), abs=0.3)]
    points = chart.scene.lines[0].points
    drag(QPoint(*map(round, chart.viewport.pixels(points[-len(points) // 4]))), pixel(33, 215))
    assert [place.longitude_deg for place in legs(window)[0].via] == approx([170, -145], abs=0.3)
    for place in ((32, 170), (33, 215)):
        QTest.mouseDClick(chart, Qt.MouseButton.LeftButton, pos=pixel(*place))
    assert legs(window)[0].distance_nm == direct_nm
    image = figure_image(MapFigure(window.document.study))
    assert hex_colour(case_colour(0)) in {image.pixelColor(image.width() // 2, y).name() for y in range(image.height())}


def test_another_currency_converts_every_amount(window, panel):
    type_into(window, (*LEG, "port_dues"), "50000")
    type_into(window, ("market", "hire_per_day"), "14000")
    dialog = CurrencyDialog(window, window.document)
    QTest.keyClicks(dialog.code, "NOK")
    QTest.keyClicks(dialog.rate, "0")
    assert not dialog.convert.isEnabled()
    dialog.rate.setText("10")
    dialog.convert.click()
    market = window.document.study.market
    assert (market.currency, market.hire_per_day, legs(window)[0].port_dues) == ("NOK", 140_000, 500_000)


def test_tab_runs_down_the_panel(window, panel):
    window.go_to_field((*LEG, "name"))
    QApplication.processEvents()
    visited = []
    for _ in range(16):
        QTest.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
        visited.append(window.focusWidget().accessibleName())
    wanted = ["From", "To", "Load", "Distance", "Current", "Water depth", "Oil burnt", "Head sea", "Calm"]
    assert [name for name in visited if name in wanted] == wanted


def test_legs_take_their_ports_names_unless_the_user_has_named_them(window, panel):
    sail(window, "Tubarao", "Qingdao")
    assert [leg.name for leg in legs(window)] == ["Tubarao to Qingdao", "Qingdao to Tubarao"]
    type_into(window, (*LEG, "origin"), "Qingdao")
    assert [leg.name for leg in legs(window)] == ["Qingdao to Tubarao", "Tubarao to Qingdao"]
    type_into(window, (*LEG, "name"), "Steel")
    type_into(window, (*LEG, "destination"), "Santos")
    assert [leg.name for leg in legs(window)] == ["Steel", "Santos to Qingdao"]


def test_a_stored_studys_legs_keep_their_names_until_their_ports_change(window, panel):
    window.document.reset(load_example("kamsarmax-tender"))
    tick(panel.way.passages, "Suez Canal")
    assert legs(window)[0].avoid == ("suez",) and [leg.name for leg in legs(window)] == ["Laden", "Ballast"]


def test_a_call_is_added_with_one_click_and_its_name(window, panel):
    sail(window, "Rotterdam", "Hamburg")
    act(panel.bar, "Add leg")
    editor = window.focusWidget()
    QTest.keyClicks(editor, "Gdansk")
    QTest.keyClick(editor, Qt.Key.Key_Return)
    assert [leg.name for leg in legs(window)] == ["Rotterdam to Hamburg", "Hamburg to Gdansk", "Gdansk to Rotterdam"]
    type_into(window, (*LEG, "origin"), "Antwerp")
    assert legs(window)[2].destination.locode == "BEANR" and all(leg.track for leg in legs(window))
