from PySide6.QtWidgets import QTabWidget

from driving import cell, type_into
from seamargin_gui.pages.eedi import RulesView


def page(window, name):
    view = window.findChild(RulesView)
    next(tabs for tabs in window.findChildren(QTabWidget) if tabs.indexOf(view) >= 0).setCurrentWidget(view)
    view.show_page(name)
    return view


def test_a_date_sets_the_phase_and_a_term_shows_once_it_applies(window):
    view, name = page(window, "EEDI"), window.document.design.name
    assert "motor_kw" not in view.terms.view.table.row_keys
    type_into(window, ("designs", 0, "eedi", "contract_date"), "1.3.2021")
    type_into(window, ("designs", 0, "eedi", "shaft_motor_kw"), "950")
    assert cell(view.terms.view.table, "phase", name) == 2
    assert cell(view.terms.view.table, "motor_kw", name) == 750
    assert "2025-03-31" in type_into(window, ("designs", 0, "eedi", "keel_date"), "soon").problem.text()


def test_an_engine_is_added_typed_and_undone(window):
    window.go_to_field(("designs", 0, "eedi", "drive"))
    window.vessel.other_engines.add.click()
    type_into(window, ("designs", 0, "eedi", "other_engines", 0, "sfc_g_kwh"), "190")
    assert window.document.design.vessel.eedi.other_engines[0].sfc_g_kwh == 190
    window.document.history.setIndex(0)
    assert not window.document.design.vessel.eedi


def test_settling_waits_for_the_remedies(window):
    remedies = page(window, "Meeting the EEDI").remedies
    assert remedies.busy and not remedies.table.isEnabled()
    window.settle()
    assert not remedies.busy and remedies.table.isEnabled() and len(remedies.table.view.table)


def test_a_remedy_becomes_a_design(window, qtbot):
    window.document.edit("Benchmark", ("rules", "benchmark", "less_pct"), 25)
    remedies = page(window, "Meeting the EEDI").remedies
    qtbot.waitUntil(lambda: not remedies.busy, timeout=60_000)
    assert not remedies.add.isEnabled()
    remedies.table.view.selectRow(1)
    qtbot.waitUntil(remedies.add.isEnabled)
    remedies.add.click()
    assert -25.5 < window.document.design.eedi.deviation_pct <= -25
