import openpyxl
import pytest
from PySide6.QtWidgets import QMessageBox

from seamargin_gui.importing.preview import Preview

Button = QMessageBox.StandardButton


@pytest.mark.parametrize(
    ("answer", "names", "speeds_kn"),
    [
        (Button.Ok, ["Birch"], [15]),
        (Button.Yes, ["Alder", "Birch"], [0, 15]),
        (Button.Apply, ["Alder"], [15]),
        (Button.Cancel, ["Alder"], [0]),
    ],
)
def test_a_second_import_replaces_adds_or_joins(window, dialogs, tmp_path, answer, names, speeds_kn):
    (tmp_path / "a.csv").write_text("Name,Type,IMO,DWT\nAlder,Tanker,9074729,50000\n")
    (tmp_path / "b.csv").write_text("Name,Type,IMO,DWT,Speed (kn)\nBirch,Tanker,9074729,50000,15\n")
    window.files.import_path(tmp_path / "a.csv")
    assert not dialogs.seen
    dialogs.answer = answer
    window.files.import_path(tmp_path / "b.csv")
    fleet = window.document.study.fleet
    assert fleet.texts("name").tolist() == names
    assert [speed if speed > 0 else 0 for speed in fleet.numbers("speed_kn")] == speeds_kn


def test_the_preview_offers_the_like_sheets(window, tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    for name, ship in (("Tankers", "Alder"), ("Bulk carriers", "Birch")):
        sheet = book.create_sheet(name)
        sheet.append(["Name", "DWT", "Speed (kn)"])
        sheet.append([ship, 50000, 14])
    book.save(tmp_path / "fleet.xlsx")
    monkeypatch.setattr(Preview, "exec", lambda preview: (preview.all_sheets.click(), preview.go.click(), 1)[2])
    window.files.import_path(tmp_path / "fleet.xlsx")
    assert window.document.study.fleet.texts("ship_type").tolist() == ["tanker", "bulk_carrier"]
