"""The File menu's work: to opening and saving studies, it adds imports and exports."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from seamargin.analyses.analysis import Workings
from seamargin.charts.sheet import Sheet
from seamargin.files.study_file import SUFFIX, is_study_file
from seamargin.fleet.indices import ship_indices
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet
from seamargin_gui.background import Cancelled, Progress, wait_for
from seamargin_gui.dialogs import Button, choose, path_to_open, path_to_save, reporting, tell
from seamargin_gui.document import Document
from seamargin_gui.importing.drops import SHEET_PATTERNS, SHEETS, local_files
from seamargin_gui.session.autosave import aside_folder
from seamargin_gui.session.study_actions import StudyActions
from seamargin_gui.settings import add_recent_file, set_last_folder

_NOT_IMPORTED = "The sheet was not imported. Your open work is unchanged."


def export_workbook(
    parent: QWidget, caption: str, suggestion: Path, sheets: Callable[[], Sequence[Sheet]], title: str
) -> Path | None:
    """Asks where to, and returns that once it is written. `sheets` runs off the GUI thread."""
    if (path := path_to_save(parent, caption, suggestion, "Excel workbook")) is None:
        return None

    from seamargin.files.workbook.write import write_workbook  # openpyxl is slow to load

    def write(report: Progress) -> None:
        write_workbook(path, sheets(), title=title, progress=report)

    with reporting(parent, "The workbook was not written."):
        wait_for(parent, f"Writing {path.name}…", write)
        return path
    return None


class FileActions(StudyActions):
    fleet_imported = Signal()

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(document, window)
        self.find_crashed_work: Callable[[], int] = lambda: 0
        """Offers it, and returns how much there was. Set by the window's session."""

    def open(self) -> None:
        kinds = f"Studies and fleet sheets (*{SUFFIX} {SHEET_PATTERNS});;Studies (*{SUFFIX})"
        if path := path_to_open(self._window, "Open", None, kinds):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        if is_study_file(path):
            self.open_study(path)
        else:
            self.import_path(path)

    def recover(self) -> None:
        if self.find_crashed_work():
            return
        if not any(aside_folder().glob(f"*{SUFFIX}")):
            tell(self._window, "There is no work to recover.", "No window has crashed, and nothing was set aside.")
        elif path := path_to_open(self._window, "Work that was set aside", aside_folder(), f"Studies (*{SUFFIX})"):
            self.open_study(path)

    def import_fleet(self) -> None:
        if path := path_to_open(self._window, "Import a fleet", None, SHEETS):
            self.import_path(path, preview=True)

    def import_path(self, path: Path, *, preview: bool = False) -> None:
        """Without `preview`, the preview opens only if something is in doubt."""
        from seamargin_gui.importing.reading import fleet_from_file

        with reporting(self._window, _NOT_IMPORTED):
            fleet = fleet_from_file(self._window, path, preview=preview)
            self._take_fleet(fleet)
            self._finished(path, f"Read {len(fleet):,} ships from")
            add_recent_file(path)

    def take_files(self, paths: list[Path]) -> None:
        """Files that were dropped or pasted."""
        if len(paths) > 1:
            detail = "To combine two sheets, import one and then choose File > Join a sheet on IMO number."
            tell(self._window, "Only one file can be opened at a time.", detail)
        elif is_study_file(paths[0]):
            self.open_path(paths[0])
        else:
            self.import_path(paths[0], preview=True)

    def paste_fleet(self) -> None:
        from seamargin_gui.importing.reading import fleet_from_text

        data = QGuiApplication.clipboard().mimeData()
        if data and (paths := local_files(data)):
            self.take_files(paths)
            return
        with reporting(self._window, _NOT_IMPORTED):
            if not data or not data.text().strip():
                raise InputError("The clipboard holds no table. In Excel, copy the ships' rows with their header.")
            fleet = fleet_from_text(self._window, data.text())
            self._take_fleet(fleet)
            self.done.emit(f"Pasted {len(fleet):,} ships")

    def join_sheet(self) -> None:
        from seamargin.fleet.join import join_fleets
        from seamargin_gui.importing.reading import fleet_from_file

        fleet = self._document.study.fleet
        with reporting(self._window, "The sheets were not joined. Your open work is unchanged."):
            if fleet is None:
                raise InputError("There is no fleet to join a sheet to. Import one first.")
            if path := path_to_open(self._window, "Join a sheet on IMO number", None, SHEETS):
                other = fleet_from_file(self._window, path, preview=True, verb="Join")
                joined = wait_for(self._window, f"Joining {path.name}…", lambda _: join_fleets(fleet, other))
                self._prepare_autosave(joined)
                self._document.apply("Join sheet", self._document.study.replace(fleet=joined))
                self.fleet_imported.emit()
                set_last_folder(path.absolute().parent)
                self.done.emit(joined.problems[0].message)

    def use_world_fleet(self) -> None:
        from seamargin.files.examples import world_fleet

        self._take_fleet(world_fleet())

    def _with_present_fleet(self, fleet: Fleet) -> Fleet:
        from seamargin.fleet.join import join_fleets, stacked_fleets

        if (present := self._document.study.fleet) is None:
            return fleet
        choices = {Button.Ok: "&Replace", Button.Yes: "&Add the ships", Button.Cancel: "Cancel"}
        if "imo" in present.values and "imo" in fleet.values:
            choices[Button.Apply] = "&Join on IMO number"
        headline = f"The study has a fleet of {len(present):,} ships, from {present.source}."
        answer = choose(
            self._window, headline, f"What shall be done with the {len(fleet):,} of {fleet.source}?", choices
        )
        if answer == Button.Yes:
            parts = {present.source: present, fleet.source + " again" * (fleet.source == present.source): fleet}
            return stacked_fleets(parts, " + ".join(parts))
        if answer == Button.Apply:
            return wait_for(self._window, f"Joining {fleet.source}…", lambda _: join_fleets(present, fleet))
        if answer != Button.Ok:
            raise Cancelled
        return fleet

    def _take_fleet(self, fleet: Fleet) -> None:
        fleet = self._with_present_fleet(fleet)
        wait_for(self._window, "Rating the ships…", lambda _: ship_indices(fleet))  # which keeps its answer
        self._prepare_autosave(fleet)
        self._document.set_fleet(fleet)
        self.fleet_imported.emit()

    def export_excel(self) -> None:
        from seamargin.analyses.exports import study_sheets

        if not self.may_export():
            return
        result, suggestion = self._document.result, self.suggestion(".xlsx")
        sheets, title = partial(study_sheets, Workings(result)), result.study.title
        if path := export_workbook(self._window, "Export to Excel", suggestion, sheets, title):
            self._finished(path, "Exported")
