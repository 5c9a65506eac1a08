"""The dialog that asks for the report's cover, its sections and the pack's folder."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QGroupBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from seamargin.files.pack_folder import CLIENT, pack_folder_name
from seamargin.inputs.errors import InputError
from seamargin.inputs.record import declared_fields
from seamargin.inputs.tender import Paper, ReportSection, Tender
from seamargin_gui.dialogs import path_to_open, reporting
from seamargin_gui.tender.logo import Logo, read_logo

_TEXTS = {"project": "&Project", "client": "&Client", "office": "&Office", "date": "&Date", "revision": "&Revision"}
_PREVIEW = QRectF(0, 0, 170, 56)
_TICKS = {"show_fleet_ships": "&Single ships of the fleet", "show_internal_factors": "Prices and &internal factors"}
_HOLDS = (
    f'Send only the folder "{CLIENT}": the report as PDF and Word, its figures and a short workbook. '
    "Beside it lies the office's copy, with the full report, the full workbook and the study file."
)


class TenderDialog(QDialog):
    """`make` writes the pack. If it is refused or cancelled, the dialog stays open with all that was typed.

    The folder that it offers lies in `home`.
    """

    def __init__(
        self, parent: QWidget, tender: Tender, title: str, home: Path, make: Callable[["TenderDialog"], None]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Tender pack")
        self.setMinimumWidth(780)
        self._make, self._logo = make, ""
        self._title, self._home, self._offered = title, home, ""
        self.texts = {name: QLineEdit(str(getattr(tender, name) or "")) for name in _TEXTS}
        self.texts["project"].setPlaceholderText(title)
        self.texts["date"].setPlaceholderText("The day of export, or type one as 2025-03-31")
        self.paper, self.folder_edit = QComboBox(), QLineEdit()
        self.paper.addItems([paper.label for paper in Paper])
        self.paper.setCurrentText(tender.paper.label)
        self.sections = {section: QCheckBox(section.label) for section in ReportSection}
        self.ticks = {name: QCheckBox(label) for name, label in _TICKS.items()}
        self.template_edit = QLineEdit(
            placeholderText="None, or a .docx or .dotx; not for the PDF", clearButtonEnabled=True
        )
        self.template_edit.setToolTip("Its styles, page, header and footer are used. Its text is left out.")
        self.choose_template = _button("Choose &template…", self._pick_template)
        self.preview = QLabel()
        self.preview.setFixedSize(_PREVIEW.size().toSize())
        self.choose_logo = _button("Choose &logo…", self._pick_logo)
        self.remove_logo = _button("R&emove", lambda: self._show_logo(""))

        top, bottom, whole = QHBoxLayout(), QFormLayout(), QVBoxLayout(self)
        left = QVBoxLayout()
        left.addWidget(self._cover_box(), 1)
        left.addWidget(self._client_box(tender))
        top.addLayout(left, 1)
        top.addWidget(self._sections_box(tender))
        whole.addLayout(top)
        whole.addLayout(bottom)
        bottom.addRow(_buddy("&Word template", self.template_edit), _row(self.template_edit, self.choose_template))
        bottom.addRow(_buddy("&Folder", self.folder_edit), _row(self.folder_edit, _button("&Browse…", self._browse)))
        whole.addWidget(QLabel(_HOLDS, wordWrap=True))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("&Make the pack", QDialogButtonBox.ButtonRole.AcceptRole)
        whole.addWidget(buttons)
        self.go.setDefault(True)
        buttons.accepted.connect(self._try)
        buttons.rejected.connect(self.reject)
        self._show_logo(tender.logo)
        self._offer_folder()
        for name in ("project", "revision"):
            self.texts[name].textChanged.connect(self._offer_folder)

    @property
    def tender(self) -> Tender:
        typed = {name: edit.text().strip() for name, edit in self.texts.items()}
        return Tender().replace(
            **{**typed, "date": typed["date"] or None},
            **{name: tick.isChecked() for name, tick in self.ticks.items()},
            logo=self._logo,
            paper=list(Paper)[self.paper.currentIndex()],
            sections=[section for section, box in self.sections.items() if box.isChecked()],
        )

    @property
    def folder(self) -> Path:
        if (folder := _typed_path(self.folder_edit, "folder")) is None:
            raise InputError("Choose a folder for the pack.")
        return folder

    @property
    def word_template(self) -> Path | None:
        return _typed_path(self.template_edit, "Word template")

    def _cover_box(self) -> QGroupBox:
        box = QGroupBox("Cover")
        form = QFormLayout(box)
        for name, label in _TEXTS.items():
            self.texts[name].setToolTip(declared_fields(Tender)[name].help)
            form.addRow(label, self.texts[name])
        form.addRow("Logo", _row(self.preview, self.choose_logo, self.remove_logo))
        form.addRow("P&aper", self.paper)
        return box

    def _client_box(self, tender: Tender) -> QGroupBox:
        box = QGroupBox("The client's copy also shows")
        box.setLayout(_row(*self.ticks.values()))
        for name, tick in self.ticks.items():
            tick.setChecked(getattr(tender, name))
            tick.setToolTip(declared_fields(Tender)[name].help)
        return box

    def _sections_box(self, tender: Tender) -> QGroupBox:
        box = QGroupBox("Sections")
        column = QVBoxLayout(box)
        for section, tick in self.sections.items():
            tick.setChecked(section in tender.sections)
            column.addWidget(tick)
        return box

    def _try(self) -> None:
        with reporting(self, "The tender pack was not made."):
            self._make(self)
            self.accept()

    def _offer_folder(self) -> None:
        """Follows the cover, unless the user has put another folder there."""
        if self.folder_edit.text().strip() in ("", self._offered):
            project, revision = self.texts["project"].text().strip() or self._title, self.texts["revision"].text()
            self._offered = str(self._home / pack_folder_name(project, revision))
            self.folder_edit.setText(self._offered)

    def _browse(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, "Folder for the pack", self.folder_edit.text()):
            self._offered = ""
            self.folder_edit.setText(str(Path(name)))

    def _pick_template(self) -> None:
        if path := path_to_open(self, "The office's Word template", None, "Word files (*.dotx *.docx)"):
            self.template_edit.setText(str(path))

    def _pick_logo(self) -> None:
        if path := path_to_open(self, "The office's logo", None, "Pictures (*.png *.jpg *.jpeg *.svg)"):
            with reporting(self, "The logo was not taken."):
                self._show_logo(read_logo(path))

    def _show_logo(self, text: str) -> None:
        self._logo = text
        self.remove_logo.setEnabled(bool(text))
        try:
            logo = Logo.stored(text)
        except InputError:
            self.preview.setText("Damaged")
            return
        if logo is None:
            self.preview.setText("None")
            return
        picture = QPixmap(_PREVIEW.size().toSize() * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(Qt.GlobalColor.white)
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            logo.draw(painter, _PREVIEW.adjusted(4, 4, -4, -4), 0.5)
        self.preview.setPixmap(picture)


def _typed_path(edit: QLineEdit, what: str) -> Path | None:
    text = edit.text().strip()
    try:
        return Path(text).expanduser().absolute() if text else None
    except RuntimeError as error:
        raise InputError(f'The {what} "{text}" starts with ~, but names no home folder.') from error


def _button(label: str, pressed: Callable[[], None]) -> QPushButton:
    button = QPushButton(label, autoDefault=False)
    button.clicked.connect(pressed)
    return button


def _buddy(text: str, widget: QWidget) -> QLabel:
    label = QLabel(text)
    label.setBuddy(widget)
    return label


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row
