import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolButton
from pytest import approx

from driving import choose, column, drawn, pick, type_into
from seamargin import load_example, load_study
from seamargin.files.examples import OPENS_ON, example_names
from seamargin.inputs.outlook import Measure, Outlook
from seamargin.inputs.record import declared_fields
from seamargin.outlook.groups import groups_of
from seamargin_gui.pages.outlook import PAGES
from seamargin_gui.pages.view import View

Key, CONTROL = Qt.Key, Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def parts(window):
    assert not window.outlook.page_names
    return window.show_view("outlook").parts


def type_cell(grid, row, name, text):
    grid.setFocus()
    grid.go_to(row, grid.names.index(name))
    QTest.keyClicks(grid, text[0])
    QTest.keyClicks(QApplication.focusWidget(), text[1:])
    QTest.keyClick(QApplication.focusWidget(), Key.Key_Return)
    QApplication.processEvents()


def paste(grid, row, name, text):
    QGuiApplication.clipboard().setText(text)
    grid.setFocus()
    grid.go_to(row, grid.names.index(name))
    QTest.keyClick(grid, Key.Key_V, CONTROL)


def test_every_page_fits_and_the_designs_come_back(window, parts):
    assert window.outlook.page_names == list(PAGES) and len(PAGES) <= 9
    for name in PAGES:
        window.menus.actions[name].trigger()
        window.settle()
        QApplication.processEvents()
        page = window.outlook.page(name)
        assert page.isVisible() and page.inputs.isVisible(), name
        assert not isinstance(page, View) or len(page.page_names) == 1
        assert window.vessel.isVisible() is (name in ("Short sea", "Weather routing"))
        assert (window.width(), window.height()) == (1366, 768)
    window.outlook.show_page("Outlook")
    window.show_view("speed")
    assert window.vessel.isVisible() and window.headlines.isVisible() and not parts.headlines.isVisible()


def offered(window):
    return {each.text() for each in window.outlook.findChildren(QToolButton) if each.isVisible()} & set(list(PAGES)[6:])


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("Air and sea", ("air_and_sea", "included")),
        ("Short sea", ("road", "included")),
        ("Weather routing", ("voyage", "other_ways", "papers_case")),
    ],
)
def test_a_special_study_is_offered_once_it_is_included(window, parts, name, path):
    assert not offered(window)
    window.go_to_field(path).editor.click()
    assert window.view.page_name == name
    window.outlook.show_page("Outlook")
    assert offered(window) == {name}
    window.document.history.undo()
    assert not offered(window)


def test_a_tanker_that_is_opened_is_not_left_beside_a_truck(window):
    window.menus.actions["short-sea"].trigger()
    assert offered(window) == {"Short sea"}
    window.document.reset(load_example("tankers"))
    assert window.outlook.page_name == "Outlook" and not offered(window)


def test_a_page_about_the_fleet_has_the_fleets_cautions_and_not_the_designs(window, parts):
    window.document.reset(load_example("outlook-2050"))
    window.settle()
    listed = parts.cautions.list
    texts = [listed.item(row).text() for row in range(listed.count())]
    assert "counted twice" in texts[0] and not any("EEDI" in text for text in texts)


def test_the_types_chart_and_table_show_the_same_quantity(window, parts):
    page = window.outlook.show_page("By type")
    choose(page, "Show", "Abatement cost")
    assert page.part("type_chart").grid.views[0].chart.y.label == "Abatement cost"
    assert page.part("by_type").view.table.title == "Abatement cost by type"


def test_an_edit_redraws_as_one_step_and_leaves_the_designs_alone(window, parts):
    chart, designs = parts.path.part("waterfall").grid.views[0], window.document.result.designs
    before = drawn(chart)["2007"][1][0]
    pick(window.go_to_field(("outlook", "scenario")).editor, "All types alike")
    assert drawn(chart)["2050 as usual"][1][0] == approx(2.66 * before)
    type_into(window, ("outlook", "target_cut_pct"), "75")
    assert chart.chart.guides[0].value == approx(before / 4)
    assert window.document.history.count() == 2
    assert all(new is old for new, old in zip(window.document.result.designs, designs, strict=True))


def test_measures_are_moved_and_ticked_from_the_keyboard(window, parts):
    listed = parts.path.inputs.measures.list
    listed.setFocus()
    QTest.keyClick(listed, Key.Key_Down, CONTROL)
    assert parts.path.part("waterfall").grid.views[0].chart.x.categories[3:5] == ("Lower speeds", "Larger ships")
    QTest.keyClick(listed, Key.Key_Space)
    assert Measure.SCALE not in window.document.study.outlook.measures
    QTest.keyClick(listed, Key.Key_Space)
    assert window.document.study.outlook.measures[-1] is Measure.SCALE
    assert window.document.history.count() == 3


def test_a_types_own_growth_goes_before_the_scenario_until_deleted(window, parts):
    grid = parts.path.inputs.grids["growth_factor"]
    parts.path.inputs.unfold(grid)
    type_cell(grid, 0, "growth_factor", "3")
    window.outlook.show_page("By type")
    assert column(parts.by_type.part("by_type").view.table, "growth")[:2] == approx([3, 1.85])
    QTest.keyClick(grid, Key.Key_Up)
    QTest.keyClick(grid, Key.Key_Delete)
    assert grid.item(0, 1).text() == "1.85" and not window.document.study.outlook.groups


def test_too_many_days_are_refused_by_class_until_another_cell_makes_room(window, parts):
    grid = parts.show_cells(of_types=False).grid
    type_cell(grid, 0, "cargo_voyages", "10")
    assert "Dry bulk, 120k+" in grid.problem.text() and "more than a year" in grid.problem.text()
    assert window.document.stale and grid.item(0, grid.names.index("cargo_voyages")).text() == "10"
    type_cell(grid, 0, "ballast_voyages", "1")
    assert groups_of(window.document.study)[0].classes[0].cargo_voyages == 10
    assert not window.document.stale and window.document.history.count() == 1


def test_escape_takes_back_a_share_over_the_whole(window, parts):
    grid = parts.show_cells(of_types=False).grid
    type_cell(grid, 1, "utilisation_pct", "120")
    assert "Dry bulk, 80-120k: Utilisation" in parts.cautions.list.item(0).text()
    QTest.keyClick(grid, Key.Key_Escape)
    assert grid.item(1, grid.names.index("utilisation_pct")).text() == "97" and not window.document.stale


def test_pasted_cells_are_one_step_and_are_saved(window, parts, dialogs, tmp_path):
    page = parts.show_cells(of_types=False)
    paste(page.grid, 0, "ships", "1,782\n1 119\n")
    assert parts.outlook.path.first_year.year.total.ships == approx(45_032 + 2000)
    assert window.document.history.count() == 1 and not dialogs.seen
    dialogs.path = tmp_path / "own.seamargin"
    window.files.save()
    assert groups_of(load_study(dialogs.path))[0].classes[1].ships == 1119
    parts.data.reset.trigger()
    assert page.grid.item(0, 2).text() == "782"


@pytest.mark.parametrize("of_types", [False, True])
def test_a_table_that_was_sorted_and_cut_in_a_spreadsheet_keeps_each_row_whole(window, parts, of_types):
    page, before = parts.show_cells(of_types=of_types), groups_of(window.document.study)
    page.copy.trigger()
    header, *lines = QGuiApplication.clipboard().text().splitlines()
    kept = sorted((line for line in lines if line.startswith("L")), key=lambda line: line[:3], reverse=True)
    paste(page.grid, 3, "name", "\n".join([header, *kept]))
    assert set(groups_of(window.document.study)) == set(before[-2:])


def test_cells_under_the_headers_of_an_earlier_version_are_pasted(window, parts):
    paste(parts.show_cells(of_types=False).grid, 0, "name", "Type\tClass\tEngine (kW)\nDry bulk\t120k+\t17000")
    assert groups_of(window.document.study)[0].classes[0].power_kw == 17_000


def test_a_short_list_takes_pasted_rows_by_name(window, parts, dialogs):
    window.outlook.show_page("Ship size")
    grid = parts.scale.inputs.grids["replaced_pct"]
    paste(grid, 0, "name", "LPG\t0\nDry bulk\t40")
    assert [group.replaced_pct for group in groups_of(window.document.study)] == [40, *[100] * 8, 0]
    paste(grid, 0, "name", "Ferries\t0")
    assert "Nothing was pasted" in dialogs.seen[0] and window.document.history.count() == 1


def test_rows_are_added_without_ships_and_removed(window, parts):
    grid = parts.show_cells(of_types=True).grid
    grid.go_to(0, 0)
    parts.data.types.add.trigger()
    assert parts.outlook.groups[1].name == "New type"
    assert parts.outlook.path.first_year.year.total.ships == approx(45_032)
    grid.go_to(0, 0)
    parts.data.types.remove.trigger()
    assert parts.outlook.path.first_year.year.total.ships == approx(45_032 - 7523)


def test_an_imported_fleet_takes_the_worlds_place_as_an_estimate(window, parts, tmp_path):
    sheet = tmp_path / "own.csv"
    sheet.write_text(
        "Name,Type,DWT,Speed (kn),SMCR (kW)\nA,Bulk carrier,80000,14,10000\nB,Bulk carrier,30000,14,6000\n"
    )
    pick(window.go_to_field(("outlook", "source")).editor, "Imported fleet")
    window.files.import_path(sheet)
    window.outlook.show_page("Base year")
    window.settle()
    table = parts.year.part("classes").view.table
    assert window.view is window.outlook and column(table, "ships")[0] == approx(2)
    assert all(next(each for each in table.columns if each.key == "fleet_co2_t").estimated)


def test_the_view_exports_an_untouched_outlook(window, dialogs, tmp_path):
    dialogs.path = tmp_path / "outlook.xlsx"
    window.menus.actions["Export the outlook"].trigger()
    assert len(openpyxl.load_workbook(dialogs.path)["Outlook"]._charts) == 3


def test_examples_open_on_what_they_are_about(window):
    assert set(OPENS_ON) <= set(example_names())
    for name, place in OPENS_ON.items():
        window.menus.actions[name].trigger()
        assert (window.view.title, window.view.page_name) == place
    window.menus.actions["tankers"].trigger()
    assert window.view.title == "Speed"


def test_every_assumption_has_a_field_that_can_be_reached(window):
    for name in declared_fields(Outlook).keys() - {"groups_from", "first_year"}:
        row = window.go_to_field(("outlook", name))
        QApplication.processEvents()
        assert row.editor.isVisible(), name


def test_saving_hands_in_the_cell_that_is_being_typed(window, parts, dialogs, tmp_path):
    grid = parts.show_cells(of_types=False).grid
    grid.setFocus()
    grid.go_to(0, grid.names.index("ships"))
    QTest.keyClicks(grid, "9")
    dialogs.path = tmp_path / "own.seamargin"
    window.files.save()
    assert groups_of(load_study(dialogs.path))[0].classes[0].ships == 9


def test_f2_edits_the_cell_and_a_design_is_renamed_where_it_is_seen(window, parts):
    grid = parts.show_cells(of_types=True).grid
    grid.setFocus()
    grid.go_to(0, grid.names.index("estimated"))
    QTest.keyClick(grid, Key.Key_F2)
    for key in (Key.Key_Down, Key.Key_Return):
        QTest.keyClick(QApplication.focusWidget(), key)
    QApplication.processEvents()
    assert parts.outlook.groups[0].estimated
    next(each for each in window.designs.list.actions() if "name" in each.text()).trigger()
    assert window.designs.isVisible() and window.designs.isAncestorOf(QApplication.focusWidget())
