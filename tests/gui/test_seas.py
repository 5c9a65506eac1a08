"""The Sea panel, its dialogs, and the Seaway and Methods pages."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from driving import choose, column, drawn, part, pick, type_into
from seamargin.inputs.kinds import Draught
from seamargin.inputs.library import starting_study
from seamargin.results.result import Condition
from seamargin_gui.dialogs import Button
from seamargin_gui.importing.table_dialog import TableDialog


@pytest.fixture
def at_dialog(monkeypatch, qtbot):
    def stand_in(person):
        def run(dialog):
            dialog.setModal(True)
            dialog.show()
            dialog.activateWindow()
            qtbot.waitUntil(lambda: QApplication.activeWindow() is dialog)
            person(dialog)
            dialog.hide()
            return dialog.result()

        monkeypatch.setattr(TableDialog, "exec", run)

    return stand_in


def trial_kw(window, draught):
    document = window.document
    curve = document.result.power_curve(document.design, Condition(draught=Draught(draught)))
    return curve.power.calm_kw[list(curve.speed_kn).index(14)]


def paste(dialog, text):
    QGuiApplication.clipboard().setText(text)
    QTest.keyClick(dialog.grid, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)


def test_beaufort_and_wmo_numbers_set_the_sea_in_one_step(window):
    panel, document = window.panels[0], window.document
    pick(panel.beaufort, "Beaufort 6: Strong breeze, 3 m")
    assert (document.study.seas[0].wave_height_m, document.study.seas[0].wind_speed_m_s) == (3, 12.3)
    pick(panel.wmo, "WMO 6: Very rough, 5 m")
    assert (document.study.seas[0].wave_height_m, document.study.seas[0].wind_speed_m_s) == (5, None)
    assert panel.beaufort.currentText() == "Beaufort"
    document.history.undo()
    assert panel.beaufort.currentText().startswith("Beaufort 6")


def test_the_dial_turns_by_mouse_and_keys_and_the_spectrum_follows_the_period(window):
    panel, document = window.panels[0], window.document
    QTest.mouseClick(panel.dial, Qt.MouseButton.LeftButton, pos=QPoint(4, panel.dial.height() // 2))
    QApplication.processEvents()
    assert document.study.seas[0].heading_deg == 90
    for key, heading_deg in ((Qt.Key.Key_Left, 85), (Qt.Key.Key_End, 180), (Qt.Key.Key_Right, 180)):
        QTest.keyClick(panel.dial, key)
        assert document.study.seas[0].heading_deg == panel.dial.heading_deg == heading_deg
    type_into(window, ("seas", 0, "peak_period_s"), "8")
    assert panel.spectrum.frequency_rad_s[panel.spectrum.density_m2_s.argmax()] == pytest.approx(6.283 / 8, abs=0.02)


def test_a_climate_changes_the_margin_and_undo_restores_it(window):
    window.view.show_page("Sea margin")
    climate = window.panels[0].climate

    def needed_pct():
        return drawn(part(window.view, "seaway").views[2])["Standard Panamax, design speed"][1][0]

    for allowance in ("fouling_pct", "ageing_pct"):
        type_into(window, ("route", allowance), "0")
    before_pct = needed_pct()
    pick(climate.preset, "Calm water")
    pick(climate.where, "Ballast")
    climate.apply.click()
    assert needed_pct() == pytest.approx(before_pct)
    choose(window.view, "Loading", "Ballast")
    assert needed_pct() == pytest.approx(0, abs=1e-6)
    window.document.history.undo()
    assert needed_pct() > 5


def test_a_scatter_table_is_pasted_mended_and_removed(window, at_dialog):
    def person(dialog):
        paste(dialog, "Hs \\ Tz\t6\t8\n1\t30\tmany\n3\t\t50\n")
        assert not dialog.ok.isEnabled()
        assert "1 m and 8 s" in dialog.status.text()
        dialog.grid.setCurrentCell(1, 2)
        paste(dialog, "20\n")
        dialog.ok.click()

    panel = window.panels[0]
    at_dialog(person)
    panel.scatter.click()
    table = window.document.study.seas[0].scatter
    assert (table.period_kind, table.shares) == ("zero_crossing", ((30, 20), (0, 50)))
    assert not panel.beaufort.isVisible()
    at_dialog(lambda dialog: dialog.remove.click())
    panel.scatter.click()
    assert window.document.study.seas[0].scatter is None
    assert window.document.history.count() == 2


def test_an_imported_curve_replaces_the_method_and_is_overlaid(window, at_dialog, dialogs, tmp_path):
    dialogs.path = tmp_path / "tank.csv"
    dialogs.path.write_text("Speed (kn);PB (MW)\n12;4,6\n14;7,5\n15;9,8\n")
    at_dialog(lambda dialog: (dialog.from_file.click(), dialog.ok.click()))
    window.vessel.curve_button.click()
    assert window.document.design.vessel.power_curve.source == "tank.csv"
    assert trial_kw(window, "summer") == pytest.approx(7500, rel=1e-5)
    window.view.show_page("Methods")
    assert list(drawn(part(window.view, "methods").views[0])["tank.csv"][1]) == pytest.approx([4600, 7500, 9800])
    assert {"SNNM", "STAWAVE-1", "STAWAVE-2", "Flat sea margin"} <= set(drawn(part(window.view, "methods").views[1]))
    assert "Measured curve" in column(part(window.view, "spread").view.table, "method")


def test_a_doubtful_curve_is_questioned_and_cancel_changes_nothing(window, at_dialog):
    def person(dialog):
        paste(dialog, "12\t4600\n14\t4000")
        assert "must rise" in dialog.status.text()
        assert not dialog.ok.isEnabled()
        paste(dialog, "12\t4.6\n14\t7.5")
        assert "Check the units" in dialog.status.text()
        dialog.reject()

    at_dialog(person)
    window.vessel.curve_action.trigger()
    assert not window.document.modified


def test_a_typed_point_calibrates_the_method(window, at_dialog):
    def person(dialog):
        for at, text in enumerate(("14", "8000")):
            dialog.grid.setCurrentCell(0, at)
            QTest.keyClick(dialog.grid, text[0])
            QTest.keyClicks(QApplication.focusWidget(), text[1:])
            QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
            QApplication.processEvents()
            assert dialog.isVisible()
        pick(dialog.use, "Calibrates the method")
        dialog.ok.click()

    at_dialog(person)
    window.vessel.curve_button.click()
    assert window.document.design.vessel.power_curve.use == "calibrate"
    assert trial_kw(window, "summer") == pytest.approx(8000, rel=1e-5)


def test_curves_at_two_draughts_are_each_met_and_stay_with_their_hull(window, at_dialog):
    def person(dialog):
        paste(dialog, "12\t4600\n14\t7500")
        pick(dialog.which, "Add one at another draught")
        paste(dialog, "12\t3900\n14\t6300")
        assert "Two curves are for the draught of 14.55 m" in dialog.status.text()
        pick(dialog.which, "At 14.55 m")
        assert dialog.which.currentText() == "New curve"
        QTest.keyClicks(dialog.draught, "12.2")
        dialog.draught.finish()
        dialog.ok.click()

    type_into(window, ("designs", 0, "design_draught_m"), "12.2")
    at_dialog(person)
    window.vessel.curve_button.click()
    assert (trial_kw(window, "summer"), trial_kw(window, "design")) == pytest.approx((7500, 6300), rel=1e-4)
    assert not window.vessel.claim_button.isVisible()
    window.designs.duplicate.trigger()
    type_into(window, ("designs", window.document.chosen, "beam_m"), "35")
    assert "another hull" in window.cautions.list.item(0).text() and trial_kw(window, "design") < 6100
    window.vessel.claim_button.click()
    assert trial_kw(window, "design") == pytest.approx(6300, rel=1e-4)
    at_dialog(lambda dialog: dialog.remove.click())
    window.vessel.curve_button.click()
    assert [curve.draught_m for curve in window.document.design.vessel.curves] == [12.2]


@pytest.mark.parametrize("method", ["STAWAVE-1", "STAWAVE-2", "Flat sea margin"])
def test_the_further_wave_methods_can_be_chosen(window, method):
    before = window.document.design.power_kw[-1]
    pick(window.go_to_field(("methods", "waves")).editor, method)
    assert window.document.study.methods.waves.label == method
    assert window.document.design.power_kw[-1] != pytest.approx(before)


def test_removing_a_sea_that_the_route_meets_is_asked_about(window, dialogs):
    window.document.reset(before := starting_study())
    panel = window.panels[0]
    dialogs.answers = [Button.Cancel, Button.Yes, Button.Yes]
    panel.remove.click()
    assert window.document.study == before
    assert '"Moderate"' in dialogs.seen[0] and "Laden: Calm 100 %" in dialogs.seen[0]
    panel.remove.click()
    panel.remove.click()
    assert window.document.study.seas == () and "Ballast: calm water" in dialogs.seen[2]
    panel.add.click()
    panel.remove.click()
    assert window.document.study.seas == () and len(dialogs.seen) == 3
