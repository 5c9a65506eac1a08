"""File > Tender pack."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QPushButton

from seamargin.files.pack_folder import CLIENT, STUDY, holds_pack
from seamargin.inputs.errors import InputError
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection, Tender
from seamargin_gui.background import Cancelled, wait_for
from seamargin_gui.dialogs import Button, ask, choose
from seamargin_gui.settings import read_setting, remember
from seamargin_gui.tender.dialog import TenderDialog
from seamargin_gui.widgets.labels import text_button

if TYPE_CHECKING:
    from seamargin_gui.shell.window import Window

_SETTING, _REMEMBERED = "tender", ("office", "logo", "paper")
_TEMPLATE_SETTING = "word_template"


def make_tender_pack(window: "Window") -> None:
    if not window.files.may_export():
        return
    document = window.document

    def make(dialog: TenderDialog) -> None:
        from seamargin_gui.tender.pack import TenderPack, kept_words, made_words

        study, folder = document.study.replace(tender=dialog.tender), dialog.folder
        template = dialog.word_template
        pack = wait_for(dialog, "Working out the report…", lambda _: TenderPack(study, template))
        if pack.warning and not _may_go_on(dialog, pack.warning):
            raise Cancelled
        if holds_pack(folder) and not _may_replace(dialog, folder):
            raise Cancelled
        document.apply("Change tender details", study)
        remember(_SETTING, {name: getattr(study.tender, name) for name in _REMEMBERED})
        remember(_TEMPLATE_SETTING, str(template or ""))
        kept = wait_for(dialog, "Making the tender pack…", lambda report: pack.write(folder, report))
        window.say(made_words(folder))
        _offer_folder(window, folder / CLIENT)
        if kept:
            ask(dialog, "The tender pack is made.", kept_words(kept), Button.Ok, Button.Ok)

    study = document.study
    dialog = TenderDialog(window, _first_cover(study), study.title, _home_of_packs(document.path), make)
    dialog.template_edit.setText(read_setting(_TEMPLATE_SETTING, ""))
    dialog.exec()
    dialog.deleteLater()
    window.activateWindow()  # some window managers leave the focus with the closed progress box


def _first_cover(study: Study) -> Tender:
    """A study that has never had one starts from the last office, logo and paper, and weighs priced alternatives."""
    stored: dict[str, object] = read_setting(_SETTING, {})
    if (tender := study.tender) != Tender():
        return tender
    if any(design.extra_price_m and not design.hidden for design in study.designs):
        tender = tender.replace(sections=(*tender.sections, ReportSection.RIVALS))
    with suppress(InputError):
        tender = tender.replace(**{name: stored[name] for name in _REMEMBERED if name in stored})
    return tender


def _offer_folder(window: "Window", folder: Path) -> None:
    """In the status bar, until the study changes."""
    button = text_button(
        "The tender pack is made. Open the client's folder",
        str(folder),
        lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(folder)),
    )
    for earlier in window.statusBar().findChildren(QPushButton):
        earlier.deleteLater()
    window.statusBar().addPermanentWidget(button)
    window.document.changed.connect(button.deleteLater)


def _may_go_on(dialog: TenderDialog, warning: str) -> bool:
    choices = {Button.Cancel: "&Go back", Button.Yes: "&Make it anyway"}
    return choose(dialog, "Some characters cannot be printed.", warning, choices) == Button.Yes


def _may_replace(dialog: TenderDialog, folder: Path) -> bool:
    detail = f"The new pack would replace the one in {folder}. To keep both, go back and change the revision or folder."
    choices = {Button.Cancel: "&Go back", Button.Yes: "&Replace the pack"}
    return choose(dialog, "This folder already holds a tender pack.", detail, choices) == Button.Yes


def _home_of_packs(study_path: Path | None) -> Path:
    """Beside the study; or, for a pack's own study, beside that pack."""
    if study_path is None:
        return Path.home()
    path = study_path.absolute()
    return path.parent.parent if path.name == STUDY else path.parent
