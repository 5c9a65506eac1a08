import json
from pathlib import Path

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget
from pytest import approx

from driving import pick
from seamargin import load_example, save_study

FLEETS = Path(__file__).parents[1] / "data" / "fleets"
OFFICE = [
    "Name;Kind;Tragf.;DWT;Length;Power",
    "Alpha;Sorte 7;81000;80000;220;13000",
    "Beta;Tanker;51000;50000;175;11000",
]


@pytest.fixture
def imported(window, dialogs, tmp_path):
    """Imports lines of text by the menu, with `correct` at the preview."""

    def run(lines, correct=lambda preview: None, encoding="utf-8"):
        dialogs.path = tmp_path / "fleet.csv"
        dialogs.path.write_bytes("\n".join(lines).encode(encoding))
        dialogs.at_preview = lambda preview: (correct(preview), preview.go.click())
        window.menus.actions["Import fleet"].trigger()
        return window.document.study.fleet

    return run


def correct_office(preview):
    assert preview.questions.count() == 3
    pick(preview.columns.choices["Length"][0], "Lpp")
    pick(preview.columns.choices["Power"][1], "imperial hp")
    pick(preview.columns.choices["Tragf."][0], "Deadweight")
    pick(preview.types.choices["Sorte 7"], "Bulk carrier")
    assert preview.draft.questions == [] and len(preview.problems.table) == 0


def test_corrections_are_followed_remembered_announced_and_forgotten(imported, window, dialogs):
    fleet = imported(OFFICE, correct_office)
    assert fleet.numbers("lpp_m").tolist() == [220, 175] and fleet.numbers("deadweight_t").tolist() == [81000, 51000]
    assert fleet.numbers("power_kw") == approx([9694.1, 8202.7], abs=0.05)
    assert fleet.texts("ship_type").tolist() == ["bulk_carrier", "tanker"] and list(fleet.own_columns) == ["DWT"]

    announced = []
    again = imported(["Next year", "", *OFFICE], lambda preview: announced.append(not preview.notice.isHidden()))
    assert announced == [True] and again.columns == fleet.columns and again.rows.tolist() == [4, 5]
    window.files.open_path(dialogs.path)
    assert len(dialogs.previews) == 2 and "Your corrections" in window.document.study.fleet.problems[0].message

    assert imported(OFFICE, lambda preview: preview.forget.click()).columns["Length"] == "loa_m"
    assert imported(OFFICE).columns["Length"] == "loa_m"
    assert all(seen.startswith("The study has a fleet") for seen in dialogs.seen)


def test_a_damaged_memory_is_passed_over(imported, config_folder):
    imported(OFFICE, correct_office)
    path = config_folder / "settings.json"
    path.write_text(json.dumps(json.loads(path.read_text())).replace("lpp_m", "mast_m"))
    assert imported(OFFICE).columns["Length"] == "loa_m"


def test_a_sheet_of_unknown_words_is_read_by_hand(imported):
    def correct(preview):
        assert not preview.go.isEnabled()
        preview.sheet.header_row.setValue(2)
        pick(preview.sheet.encoding, "Baltic (Windows)")
        pick(preview.columns.choices["Laivas"][0], "Name")
        pick(preview.columns.choices["Keliamoji"][0], "Deadweight")
        pick(preview.sheet.decimal_mark, "1.234,5")
        pick(preview.sheet.ship_type, "Tanker")

    lines = ["Lapas;1", "Laivas;Keliamoji", "Klaipėda;4.300", "Šventoji;5.100"]
    for fleet in (imported(lines, correct, "cp1257"), imported(lines, encoding="cp1257")):
        assert fleet.texts("name").tolist() == ["Klaipėda", "Šventoji"]
        assert fleet.numbers("deadweight_t").tolist() == [4300, 5100]
        assert fleet.texts("ship_type").tolist() == ["tanker"] * 2


def test_another_sheet_and_layout_can_be_chosen(window, dialogs, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Name", "DWT", "Speed (kn)"], *[["Alpha", 80000, 14]] * 3):
        book.active.append(row)
    rivals = book.create_sheet("Rivals")
    for row in (["Name", "Beta", "Gamma"], ["DWT", 50000, 60000]):
        rivals.append(row)
    book.save(path := tmp_path / "two.xlsx")

    def correct(preview):
        pick(preview.sheet.sheet, "Rivals")
        pick(preview.sheet.turned, "Ships in rows")
        assert not preview.go.isEnabled()
        pick(preview.sheet.turned, "Ships in columns")
        preview.go.click()

    dialogs.at_preview = correct
    window.files.open_path(path)
    assert window.document.study.fleet.numbers("deadweight_t").tolist() == [50000, 60000]


def test_only_a_doubt_stops_an_opened_sheet_and_cancel_changes_nothing(window, dialogs):
    dialogs.at_preview = lambda preview: preview.reject()
    window.files.open_path(FLEETS / "world-fleet-class-medians.csv")
    assert dialogs.previews == []
    window.files.open_path(FLEETS / "office-style.xlsx")
    assert "type" in dialogs.previews[0].questions[0].message and len(window.document.study.fleet) == 54


def test_cells_copied_in_excel_are_pasted(window, dialogs, qtbot):
    QApplication.clipboard().setText("")
    window.menus.actions["Paste fleet"].trigger()
    assert "no table" in dialogs.seen[0]
    QApplication.clipboard().setText('Name\tDWT\t"Speed\n(kn)"\r\nAlpha\t81.500\t14,3\r\n')
    qtbot.keySequence(window, "Ctrl+Shift+V")
    fleet = window.document.study.fleet
    assert (fleet.numbers("deadweight_t")[0], fleet.numbers("speed_kn")[0]) == (81500, 14.3)


def drop(widget, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    rest = (Qt.CopyAction | Qt.MoveAction, data, Qt.LeftButton, Qt.NoModifier)
    window = widget.window()
    (elsewhere := QWidget()).show()
    elsewhere.activateWindow()
    QTest.qWaitForWindowActive(elsewhere)
    point = QPointF(widget.mapTo(window, QPoint(5, 5)))
    QApplication.sendEvent(window.windowHandle(), QDragEnterEvent(point, *rest))
    QApplication.sendEvent(window.windowHandle(), QDropEvent(point, *rest))
    QApplication.processEvents()


def test_a_study_or_a_sheet_is_dropped_anywhere(window, dialogs, tmp_path):
    save_study(load_example("panamax-slender"), path := tmp_path / "a.seamargin")
    drop(next(field for field in window.findChildren(QLineEdit) if field.isVisible()), path)
    assert window.document.path == path
    drop(window.view.figure_view(), FLEETS / "register-style.csv")
    assert len(window.document.study.fleet) == 4
    drop(window, path, path)
    assert "one file" in dialogs.seen[0]


def test_a_sheet_is_joined_in_one_undo_step(window, dialogs, tmp_path):
    join = window.menus.actions["Join a sheet on IMO number"]
    join.trigger()
    assert "no fleet" in dialogs.seen[0]
    window.files.open_path(FLEETS / "dotted-style.csv")
    dialogs.path = tmp_path / "indices.csv"
    dialogs.path.write_text("IMO,EEXI\n1000021,6.1\n")
    join.trigger()
    assert window.document.study.fleet.numbers("stated_index")[1] == 6.1
    assert window.statusBar().currentMessage().startswith("1 of 3 ships")
    window.menus.actions["Undo"].trigger()
    assert "stated_index" not in window.document.study.fleet.values
