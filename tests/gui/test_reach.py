"""Every page and panel fits a laptop's screen, and can be worked from the menus and the keyboard."""

import re
from collections import Counter
from itertools import groupby

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QCheckBox,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QListWidget,
    QPushButton,
    QScrollArea,
    QTabBar,
    QToolButton,
)

from seamargin import load_example
from seamargin_gui.drawing.chart_view import ChartView, HeaderButton
from seamargin_gui.pages.view import View
from seamargin_gui.widgets.form import Group

FIELDS = (QLineEdit, QComboBox, QAbstractSpinBox, QCheckBox, QPushButton, QAbstractItemView, ChartView)


def crowded_study():
    study = load_example("panamax-slender")
    names = [f"Kamsarmax 82,000 dwt, the yard's proposal, revision {number}" for number in range(1, 13)]
    designs = tuple(study.designs[place % 3].replace(name=name) for place, name in enumerate(names))
    return study.replace(designs=designs, base_design=names[0], uncertainty=study.uncertainty.replace(draws=200))


def entries(menu):
    """Those of its submenus too, each with the way to it."""
    menu.aboutToShow.emit()
    for action in menu.actions():
        if action.menu():
            yield from (((action.text(), *way), each) for way, each in entries(action.menu()))
        elif not action.isSeparator():
            yield (action.text(),), action


def seen(owner, *kinds):
    return [each for kind in kinds for each in owner.findChildren(kind) if each.isVisible()]


def unfold(window, owner):
    for button in seen(owner, QToolButton):
        if button.isCheckable() and not button.group():
            button.setChecked(True)
    while folded := [group for group in seen(owner, Group) if not group.button.isChecked()]:
        for group in folded:
            group.button.setChecked(True)
    for _ in range(2):
        window.settle()
        QApplication.processEvents()


def misfits(window, sizes):
    left, _, right = window.splitter.sizes()
    if (window.width(), window.height()) != (1366, 768) or left != sizes[0] or right not in (0, sizes[2]):
        yield f"the window is {window.size().toTuple()} with columns {window.splitter.sizes()}"
    if window.view.minimumSizeHint().width() > window.view.width():
        yield f"the page needs {window.view.minimumSizeHint().width()} px"
    for area in seen(window, QScrollArea, QListWidget):
        if area.horizontalScrollBar().maximum():
            yield f"{type(area.parent()).__name__} scrolls sideways by {area.horizontalScrollBar().maximum()} px"


def out_of_reach(window, parts):
    fields = [
        each
        for part in parts
        for each in seen(part, *FIELDS)
        if each.isEnabled() and not isinstance(each, QHeaderView) and not isinstance(each.parent(), FIELDS)
    ]
    if parts[0] is window.view:
        window.view_tabs.tabBar().setFocus()
    else:
        (window.panel_tabs.tabBar() if parts[0] in window.panels else window.cautions.list).setFocus()
    visited = []
    while (focused := QApplication.focusWidget()) not in visited and not set(fields) <= set(visited):
        visited.append(focused)
        QTest.keyClick(focused, Qt.Key.Key_Tab)
    if visited and focused is visited[-1]:
        yield f"Tab is caught in {type(focused).__name__} {focused.accessibleName()}"
    columns = [next(n for n in range(3) if window.splitter.widget(n).isAncestorOf(each)) for each in visited]
    if len(list(groupby(columns))) > 4:
        yield "Tab goes to and fro between the columns"
    for field in fields:
        name = field.accessibleName() or (isinstance(field, QAbstractButton) and field.text())
        if not name:
            yield f"a {type(field).__name__} in {type(field.parent()).__name__} has no name"
        if field not in visited:
            yield f"Tab misses {type(field).__name__} {name}"


def _belongs_to_figure_or_tabs(button):
    return isinstance(button, HeaderButton) or isinstance(button.parent(), QTabBar)


def not_in_a_menu(window, parts):
    offered = {way[0] for way, _ in entries(window.menus.this_page)}
    for part in parts:
        for button in seen(part, QPushButton, QToolButton):
            name = (button.accessibleName() or button.text()).replace("&", "").rstrip(".")
            if not button.group() and not _belongs_to_figure_or_tabs(button) and name not in offered:
                yield f"no menu has {name}"


def test_every_page_is_in_the_menu_and_fits_and_can_be_worked_without_a_mouse(window):
    window.document.reset(crowded_study(), None)
    window.files.use_world_fleet()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # its progress dialog, as the event loop would
    window.show_view("speed")
    sizes, faults, reached = window.splitter.sizes(), {}, []

    def check(place, *parts):
        for part in parts:
            unfold(window, part)
        if found := [*misfits(window, sizes), *out_of_reach(window, parts), *not_in_a_menu(window, parts)]:
            faults[place] = found

    for panel in window.panels:
        window.show_panel(panel)
        check(panel.title, panel)
    window.sides["right"].setChecked(False)
    check("Designs", window.splitter.widget(0))
    window.sides["right"].setChecked(True)
    for way, action in list(entries(window.menus.pages)):
        action.trigger()
        reached.append((window.view.title, window.view.page_name))
        around = window.view.surroundings() if reached[-1][:2] not in (each[:2] for each in reached[:-1]) else None
        check(way, window.view, *([around.inputs] if around else []))
    assert not faults, "\n".join(f"{place}: {found}" for place, found in faults.items())
    assert reached == [(view.title, name) for view in window.views for name in view.page_names]
    assert len(reached) <= 45
    inner = [page for view in window.views for page in view.findChildren(View)]
    assert [page.page_names for page in inner if len(page.page_names) > 1] == []
    window.show_view("speed")
    QApplication.processEvents()
    assert window.splitter.sizes() == sizes


def test_no_two_shortcuts_or_mnemonics_clash(window):
    def twice(keys):
        return [key for key, count in Counter(keys).items() if count > 1]

    def clashes(menu):
        texts = [action.text().replace("&&", "") for action in menu.actions()]
        yield from ((texts, key) for key in twice(key.lower() for text in texts for key in re.findall("&(.)", text)))
        for action in menu.actions():
            if action.menu() and action.menu() is not window.menus.pages:
                action.menu().aboutToShow.emit()
                yield from clashes(action.menu())

    bar = window.menuBar()
    assert list(clashes(bar)) == []
    actions = {action for top in bar.actions() for _, action in entries(top.menu())}
    keys = [key.toString() for action in actions for key in action.shortcuts()]
    keys += [f"Alt+{re.search('&(.)', top.text())[1].upper()}" for top in bar.actions()]
    assert "Ctrl+S" in keys and twice(keys) == []


def test_the_page_menu_does_what_the_buttons_do(window):
    def choose(text):
        next(action for way, action in entries(window.menus.this_page) if way[-1] == text).trigger()

    window.show_panel(window.panels[-1])
    before = window.document.study.methods
    choose("Lindstad (2013)")
    assert window.document.study.methods != before
    page = window.show_view("voyage").show_page("Charter party")
    window.settle()
    choose("Inputs")
    assert page.inputs.isVisible()
    choose("Copy whole table")
    assert QApplication.clipboard().text().startswith("Speed")


def test_f6_goes_round_the_parts_of_the_window(window):
    window.designs.list.setFocus()
    for part in (window.view_tabs, window.cautions, window.panel_tabs, window.designs):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_F6)
        assert part.isAncestorOf(QApplication.focusWidget())


def test_the_outlook_has_the_room_of_the_right_panel_until_that_is_asked_for(window):
    window.show_view("scenarios")
    assert not window.panel_tabs.isVisible()
    assert window.go_to_field(("market", "fuel_price_per_t")).editor.isVisible() and window.view is window.outlook
    window.menus.actions["Route panel"].trigger()
    assert window.panels[1].isVisible()


@pytest.mark.parametrize("height_px", [80, 91])
def test_a_long_caution_is_written_out_in_whole_lines(window, height_px):
    window.document.refuse(("market", "fuel_price_per_t"), "This entry is refused at great length. " * 5)
    window.results_splitter.setSizes([sum(window.results_splitter.sizes()) - height_px, height_px])
    QTest.qWait(10)
    cautions = window.cautions.list
    metrics, box = cautions.fontMetrics(), cautions.visualItemRect(cautions.item(0))
    assert box.height() // metrics.lineSpacing() * box.width() > metrics.horizontalAdvance(cautions.item(0).text())
    assert cautions.viewport().height() % metrics.lineSpacing() == box.height() % metrics.lineSpacing() == 0
