"""Makes the manual's pictures by doing its jobs in the window: python packaging/make_pictures.py"""

import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import TypeVar

import numpy as np
from PySide6.QtCore import QLoggingCategory, QPoint, Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QListWidget, QMessageBox, QPushButton, QWidget

from seamargin.analyses.analysis import Workings
from seamargin.analyses.compliance.overview import COMPLIANCE, Outcome
from seamargin.files.pack_folder import CLIENT, REPORT
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.record import declared_fields
from seamargin.inputs.tender import ReportSection
from seamargin.inputs.vessel import Vessel
from seamargin_gui.importing.preview import Preview
from seamargin_gui.pages.fleet import FleetView
from seamargin_gui.session.new_study import NewStudyDialog
from seamargin_gui.shell.application import SMALLEST_SCREEN, application, unattended_window
from seamargin_gui.shell.window import Window
from seamargin_gui.tender.dialog import TenderDialog

DOCS = Path(__file__).resolve().parents[1] / "docs"
LOGO = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 220 64">
<circle cx="32" cy="32" r="30" fill="#12406b"/>
<path d="M30 11v30H15z M34 18l14 23H34z M13 44h38l-6 8H19z" fill="#fff"/>
<text x="74" y="33" font-family="Noto Sans" font-size="29" font-weight="bold" fill="#12406b">Example</text>
<text x="75" y="53" font-family="Noto Sans" font-size="15" fill="#5b6773">design office</text>
</svg>"""
COVER = {"client": "Example client", "office": "Example design office", "date": "2026-12-01", "revision": "A"}
_Dialog = TypeVar("_Dialog", bound=QWidget)


class User:
    """Works a new window through its menus, fields and buttons."""

    def __init__(self, pictures: Path) -> None:
        self._pictures = pictures
        self.window: Window = unattended_window(None, None)
        self.window.resize(*SMALLEST_SCREEN)
        self.window.show()
        self.window.activateWindow()
        self.wait()

    def wait(self) -> None:
        for _ in range(3):  # layouts and workers settle in turn
            QTest.qWait(40)
            self.window.settle()

    def choose(self, action: str, file: Path | None = None) -> None:
        """A menu's action, and the answer to its file dialog."""
        for name in ("getOpenFileName", "getSaveFileName"):
            setattr(QFileDialog, name, lambda *_: (str(file), ""))
        self.window.menus.actions[action].trigger()
        self.wait()

    def start(self, ship: str, origin: str, destination: str) -> None:
        def fill_in(form: NewStudyDialog) -> None:
            form.ship.setCurrentIndex(form.ship.findText(ship, Qt.MatchFlag.MatchStartsWith))
            for editor, text in zip((*form.ports[:2], form.year), (origin, destination, "2028"), strict=True):
                editor.setText(text)
            form.buttons.accepted.emit()

        with answering(NewStudyDialog, fill_in):
            self.choose("New")

    def add_alternative(self, name: str, price_m: str) -> None:
        menu = self.window.designs.alternatives
        menu.aboutToShow.emit()
        next(each for each in menu.actions() if each.text() == name).trigger()
        self.wait()
        self._enter(self.window.focusWidget(), price_m)  # the choice leads to its price

    def open(self, view: str, page: str) -> None:
        self.window.show_view(view).show_page(page)
        self.wait()

    def press(self, start: str) -> None:
        buttons = self.window.view.findChildren(QPushButton)
        next(each for each in buttons if each.isVisible() and each.text().startswith(start)).click()
        self.wait()

    def outcomes(self) -> set[Outcome]:
        """Those of the compliance table."""
        checks = Workings(self.window.document.result).of(COMPLIANCE).checks
        return {each.outcome for row in checks.values() for each in row.values()} - {Outcome.NOT_APPLICABLE}

    def type(self, path: FieldPath, text: str) -> None:
        if (row := self.window.go_to_field(path)) is None:
            raise SystemExit(f"The window has no field {path}.")
        self.wait()
        self._enter(row.editor, text)

    def _enter(self, editor: QWidget | None, text: str) -> None:
        if not isinstance(editor, QLineEdit):
            raise SystemExit(f"There is no field to take {text}.")
        editor.selectAll()
        QTest.keyClicks(editor, text)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        self.wait()
        for refusal in self.window.document.refusals.values():
            raise SystemExit(refusal.message)

    def tick(self, entries: QListWidget, text: str) -> None:
        entries.findItems(text, Qt.MatchFlag.MatchStartsWith)[0].setCheckState(Qt.CheckState.Checked)
        self.wait()

    def photograph(self, name: str, widget: QWidget | None = None) -> None:
        self.window.statusBar().clearMessage()
        self.wait()
        path, image = self._pictures / f"{name}.png", (widget or self.window).grab().toImage()
        save_with_256_colours(image, path)
        print(f"{path}: {path.stat().st_size / 1000:.0f} kB")


@contextmanager
def answering(kind: type[_Dialog], answer: Callable[[_Dialog], None]) -> Iterator[None]:
    """Answers the dialog that the block opens."""

    def look() -> None:
        if isinstance(dialog := QApplication.activeModalWidget(), kind):
            timer.stop()
            answer(dialog)

    timer = QTimer(interval=100)
    timer.timeout.connect(look)
    timer.start()
    yield
    timer.stop()


def save_with_256_colours(image: QImage, path: Path) -> None:
    """The commonest colours, and one for each coarse shade; Qt's own palette would tint the greys."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    colours = colours[np.argsort(-counts)]
    shades = colours[np.sort(np.unique(colours & 0xE0E0E0, return_index=True)[1])]
    palette = list(dict.fromkeys([*colours[:64].tolist(), *shades.tolist()]))[:256]
    image.convertToFormat(QImage.Format.Format_Indexed8, palette).save(str(path), quality=0)


def yard_figures() -> Iterator[tuple[str, str]]:
    """Read from the manual's own table, by the groups and labels that it prints."""
    names = {(field.group, field.label): name for name, field in declared_fields(Vessel).items()}
    page = (DOCS / "getting-started.md").read_text(encoding="utf-8")
    for group, label, text in re.findall(r"(?m)^\| ([^|]+) \| ([^|]+) \| `([\d.]+)` \|$", page):
        yield names[group, label], text


def first_tender(user: User, scratch: Path) -> Path:
    """Returns the client's report."""
    user.start("Aframax", "Ras Tanura", "Singapore")
    user.open("Rules", "Compliance")
    if user.outcomes() == {Outcome.MET}:
        raise SystemExit("The manual says that the library's ship does not surely meet the EEDI.")
    for name, text in yard_figures():
        user.type(("designs", 0, name), text)
    user.open("Propulsion", "Engine")
    user.press("Use the ")
    user.add_alternative("Methanol dual fuel", "8")
    user.add_alternative("Rotor sails", "4.5")
    user.window.designs.list.setCurrentRow(0)
    user.window.go_to_field(("designs", 0, "lpp_m"))
    user.open("Rules", "Compliance")
    user.photograph("compliance")
    if user.outcomes() != {Outcome.MET}:
        raise SystemExit("The first tender no longer meets every rule.")
    user.choose("Save", scratch / "Aframax.seamargin")

    def fill_in(dialog: TenderDialog) -> None:
        for name, text in COVER.items():
            QTest.keyClicks(dialog.texts[name], text)
        dialog.choose_logo.click()
        dialog.folder_edit.setText("Aframax tender pack")  # the offered one would show the scratch folder
        user.photograph("pack", dialog)
        dialog.go.click()

    (logo := scratch / "logo.svg").write_text(LOGO, encoding="utf-8")
    with answering(TenderDialog, fill_in):
        user.choose("Make the tender pack", logo)
    if not (report := scratch / "Aframax tender pack" / CLIENT / REPORT).is_file():
        raise SystemExit("The tender pack has no report for the client.")
    if ReportSection.RIVALS not in user.window.document.study.tender.sections:
        raise SystemExit("The manual says that the payback comes with priced alternatives.")
    return report


def rank_a_fleet(user: User, scratch: Path) -> None:
    with answering(Preview, lambda preview: preview.go.click()):
        user.choose("Import fleet", DOCS / "sample-fleet.csv")
    fleet = user.window.view
    assert isinstance(fleet, FleetView)
    table = fleet.ships.view
    labels = [str(table.model().headerData(n, Qt.Orientation.Horizontal)) for n in range(table.model().columnCount())]
    deviation = next(n for n, label in enumerate(labels) if label.startswith("Deviation"))
    header = table.horizontalHeader()
    for _ in range(2):
        at = QPoint(header.sectionViewportPosition(deviation) + header.sectionSize(deviation) // 2, 10)
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=at)
    user.photograph("fleet-ranked")
    user.choose("Export to Excel", scratch / "Fleet.xlsx")


def find_a_coaster(user: User, scratch: Path) -> None:
    with answering(QMessageBox, QMessageBox.accept):  # the note on the Kiel Canal
        user.start("Coaster", "Rotterdam", "Gdansk")
    user.open("Design space", "Map and limits")
    sweep = user.window.design_space.sweep
    user.type(("design_space", "required_speed_kn"), "12")
    user.tick(sweep.inputs.waterways, "Kiel")
    for _ in range(6):
        if not sweep.widen_button.isVisible():
            break
        sweep.widen_button.click()
        user.wait()
    user.photograph("coaster-sweep")
    sweep.add_button.click()


@contextmanager
def new_user(pictures: Path | None = None) -> Iterator[tuple[User, Path]]:
    """With new settings, in a scratch folder, which also takes the pictures if they are not wanted."""
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        os.environ.update(QT_QPA_PLATFORM="offscreen", SEAMARGIN_CONFIG_DIR=scratch)
        QLoggingCategory.setFilterRules("default.warning=false")  # the offscreen platform remarks on size hints
        application()
        user = User(pictures or Path(scratch))
        yield user, Path(scratch)
        user.window.document.history.setClean()
        user.window.close()


def main(pictures: Path) -> None:
    pictures.mkdir(exist_ok=True)
    for job in (lambda user, _: user.photograph("window"), first_tender, rank_a_fleet, find_a_coaster):
        with new_user(pictures) as (user, scratch):
            job(user, scratch)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if sys.argv[1:] else DOCS / "pictures")
