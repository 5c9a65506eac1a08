import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QMessageBox
from pytest import approx

from driving import column, drawn, part, pick, type_into
from seamargin import load_study
from seamargin_gui.drawing.export_dialog import ExportDialog

Button = QMessageBox.StandardButton
BEAM = ("designs", 0, "beam_m")
WORLD_FLEET = Path(__file__).parents[1] / "data" / "fleets" / "world-fleet-class-medians.csv"


def test_a_saved_study_reopens_equal_with_its_fleet(window, dialogs, tmp_path):
    window.files.import_path(WORLD_FLEET)
    type_into(window, BEAM, "33", enter=False)
    dialogs.path = tmp_path / "tender"
    window.menus.actions["Save"].trigger()
    saved = window.document.study
    assert saved.designs[0].beam_m == 33 and not window.isWindowModified()
    window.menus.actions["New"].trigger()
    assert len(window.document.study.designs) == 1
    dialogs.path = tmp_path / "tender.seamargin"
    window.menus.actions["Open"].trigger()
    assert window.document.study == saved and dialogs.seen == []


@pytest.mark.parametrize(("answer", "closes", "saves"), [("Cancel", 0, 0), ("Discard", 1, 0), ("Save", 1, 1)])
def test_unsaved_work_is_asked_about(window, dialogs, tmp_path, answer, closes, saves):
    type_into(window, BEAM, "33")
    dialogs.answer, dialogs.path = Button[answer], tmp_path / "a.seamargin"
    assert window.close() == closes
    assert "Save the changes" in dialogs.seen[0] and dialogs.path.exists() == saves
    assert not saves or load_study(dialogs.path).designs[0].beam_m == 33


def test_a_failed_save_keeps_the_window_open(window, dialogs, tmp_path):
    type_into(window, BEAM, "33")
    dialogs.answer, dialogs.path = Button.Save, tmp_path / "gone" / "a.seamargin"
    assert not window.close()
    assert "folder does not exist" in dialogs.seen[1] and window.document.modified


@pytest.mark.parametrize(("text", "words"), [("format = 99", "newer Seamargin"), ("format = 1\n[[des", "damaged")])
def test_a_bad_file_leaves_the_open_work(window, dialogs, tmp_path, text, words):
    type_into(window, BEAM, "33")
    (path := tmp_path / "bad.seamargin").write_text(text)
    window.files.open_path(path)
    assert words in dialogs.seen[0] and window.document.study.designs[0].beam_m == 33


def test_a_fleet_sheet_is_rated_sorted_and_charted(window):
    window.files.open_path(WORLD_FLEET)
    fleet = window.view
    table = fleet.ships.view.table
    assert column(table, "attained")[4:7] == approx([6.5264, 5.2462, 4.4077], abs=5e-5)
    assert column(table, "reference_line")[4:7] == approx([6.4354, 5.1998, 4.9222], abs=5e-5)
    assert drawn(fleet.chart)["Fleet"][1][:3] == approx([6.5264, 5.2462, 4.4077], abs=5e-5)
    pick(fleet.ship_type, "Container ship")
    assert len(drawn(fleet.chart)["Fleet"][0]) == 11
    pick(fleet.ship_type, "All types")
    fleet.ships.view.sortByColumn([each.key for each in table.columns].index("deadweight_t"), Qt.DescendingOrder)
    assert fleet.ships.view.model().index(0, 0).data() == "Ore Carrier 260-420k"
    window.menus.actions["Undo"].trigger()
    assert window.document.study.fleet is None


def test_any_ship_becomes_a_design_with_its_assumptions_marked(window, dialogs):
    window.files.open_path(WORLD_FLEET)
    for position in range(54):
        window.view.chart.picked.emit(position)
        window.view.make_design.click()
        design = window.document.design.vessel
        assert design.name == window.document.study.fleet.texts("name")[position]
        assert design.assumed == ("lpp_m", "beam_m", "draught_m") and design.power_kw
        if position < 53:
            window.document.history.undo()
    assert dialogs.seen == [] and window.cautions.list.findItems(
        "Assumed from a typical ship", Qt.MatchFlag.MatchContains
    )
    row = window.go_to_field(("designs", window.document.chosen, "beam_m"))
    assert row.editor.text() == "" and row.editor.placeholderText()
    type_into(window, row.path, "60")
    assert window.document.design.vessel.assumed == ("lpp_m", "draught_m")


def test_the_workbook_holds_what_the_window_shows(window, dialogs, tmp_path):
    window.designs.list.item(0).setText("=1+1")
    dialogs.path = tmp_path / "out.xlsx"
    window.menus.actions["Export to Excel"].trigger()
    rows = {row[0].value: row for row in openpyxl.load_workbook(dialogs.path)["Summary"].iter_rows()}
    assert (rows["Quantity"][2].value, rows["Quantity"][2].data_type) == ("=1+1", "s")
    assert rows["Cost at least cost"][2].value == approx(window.headlines.figures[4].value)


def test_the_focused_figure_is_copied_and_saved(window, dialogs, tmp_path):
    part(window.view, "charts").views[1].setFocus()
    window.menus.actions["Copy figure"].trigger()
    assert "Cost and CO₂" in window.statusBar().currentMessage()
    dialogs.path = tmp_path / "figure.png"
    window.menus.actions["Save figure"].trigger()
    window.findChild(ExportDialog).go.click()
    assert QImage(str(dialogs.path)).size() == QApplication.clipboard().image().size()
    assert QImage(str(dialogs.path)).width() > 1500


def seamargin_gui(*arguments):
    return subprocess.run([sys.executable, "-m", "seamargin_gui", *map(str, arguments)], capture_output=True, text=True)


def test_a_screenshot_needs_no_screen(tmp_path):
    done = seamargin_gui(WORLD_FLEET, "--screenshot", tmp_path / "a.png")
    assert (done.returncode, done.stderr) == (0, "")
    assert QImage(str(tmp_path / "a.png")).size().toTuple() == (1366, 768)


def test_an_unknown_view_is_refused(tmp_path):
    done = seamargin_gui("--screenshot", tmp_path / "a.png", "--view", "bridge")
    assert done.returncode == 2 and "speed" in done.stderr
