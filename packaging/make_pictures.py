"""Makes the manual's pictures by doing the jobs of docs/use.md in the window: python packaging/make_pictures.py"""

import os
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
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QListWidget, QWidget

from seamargin.inputs.errors import FieldPath
from seamargin.inputs.library import starting_study
from seamargin.inputs.tender import ReportSection
from seamargin_gui.importing.preview import Preview
from seamargin_gui.pages.fleet import FleetView
from seamargin_gui.shell.application import SMALLEST_SCREEN, application, unattended_window
from seamargin_gui.shell.window import Window
from seamargin_gui.tender.dialog import TenderDialog

DOCS = Path(__file__).resolve().parents[1] / "docs"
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

    def start_with(self, vessel: str) -> None:
        designs = self.window.designs
        self.window.document.reset(starting_study())
        next(each for each in designs.library.actions() if each.text().startswith(f"{vessel}\t")).trigger()
        self.choose_design(0)
        designs.remove.trigger()

    def choose_design(self, position: int) -> None:
        self.wait()
        self.window.designs.list.setCurrentRow(position)
        self.wait()

    def type(self, path: FieldPath, text: str) -> None:
        row = self.window.go_to_field(path)
        if row is None or not isinstance(row.editor, QLineEdit):
            raise SystemExit(f"The window has no field {path}.")
        self.wait()
        row.editor.selectAll()
        QTest.keyClicks(row.editor, text)
        QTest.keyClick(row.editor, Qt.Key.Key_Return)
        self.wait()
        for refusal in self.window.document.refusals.values():
            raise SystemExit(refusal.message)

    def sail(self, origin: str, destination: str) -> None:
        self.type(("route", "legs", 0, "origin"), origin)
        self.type(("route", "legs", 0, "destination"), destination)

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


def compare_kamsarmaxes(user: User, scratch: Path) -> None:
    window = user.window
    window.document.reset(starting_study())
    user.type(("designs", 0, "design_draught_m"), "12.2")
    for position, (name, field, value) in enumerate((("Wide", "beam_m", "36"), ("Slow", "speed_kn", "13")), 1):
        user.choose_design(0)
        window.designs.duplicate.trigger()
        user.wait()
        window.designs.list.currentItem().setText(name)
        user.type(("designs", position, field), value)
    user.sail("Santos", "Qingdao")
    user.photograph("kamsarmax-speed")
    window.show_view("design space").show_page("Rivals")
    user.photograph("kamsarmax-rivals")
    user.choose("Save", scratch / "Kamsarmax.seamargin")

    def fill_in(dialog: TenderDialog) -> None:
        for name, text in (("project", "Kamsarmax for Santos to Qingdao"), ("revision", "A")):
            QTest.keyClicks(dialog.texts[name], text)
        dialog.sections[ReportSection.RIVALS].click()
        dialog.folder_edit.setText("Kamsarmax tender pack")
        user.photograph("kamsarmax-pack", dialog)
        dialog.go.click()

    with answering(TenderDialog, fill_in):
        user.choose("Make the tender pack")
    if not any(scratch.glob("Kamsarmax tender pack/*.pdf")):
        raise SystemExit("The tender pack has no report.")


def rank_a_fleet(user: User, scratch: Path) -> None:
    def review(preview: Preview) -> None:
        user.photograph("fleet-preview", preview)
        preview.go.click()

    with answering(Preview, review):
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
    window = user.window
    user.start_with("Coaster")
    user.type(("designs", 0, "deadweight_t"), "4700")
    user.sail("Rotterdam", "Gdansk")
    user.choose("Design space")
    sweep = window.design_space.sweep
    user.type(("design_space", "required_speed_kn"), "12")
    user.tick(sweep.inputs.waterways, "Kiel")
    for _ in range(6):
        if not sweep.widen_button.isVisible():
            break
        sweep.widen_button.click()
        user.wait()
    user.photograph("coaster-sweep")
    sweep.add_button.click()


def main(pictures: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        os.environ.update(QT_QPA_PLATFORM="offscreen", SEAMARGIN_CONFIG_DIR=scratch)
        QLoggingCategory.setFilterRules("default.warning=false")  # the offscreen platform remarks on size hints
        application()
        pictures.mkdir(exist_ok=True)
        User(pictures).photograph("window")
        for job in (compare_kamsarmaxes, rank_a_fleet, find_a_coaster):
            user = User(pictures)
            job(user, Path(scratch))
            user.window.document.history.setClean()
            user.window.close()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if sys.argv[1:] else DOCS / "pictures")
