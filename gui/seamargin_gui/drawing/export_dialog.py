"""Asks for a figure's size, format and resolution, and remembers the answer."""

import atexit
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QMimeData, QRectF, QSizeF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLabel, QVBoxLayout, QWidget

from seamargin_gui.dialogs import path_to_save, reporting
from seamargin_gui.drawing.export import (
    FORMATS,
    LEAST_DPI,
    MM_PER_INCH,
    PAGE,
    SIZES,
    USUAL_DPI,
    Figure,
    FigureSize,
    figure_bytes,
    figure_image,
    file_stem,
    save_figure_file,
    text_size_pt,
)
from seamargin_gui.settings import read_setting, remember
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.labels import Label, muted

RESOLUTIONS_DPI = (96, 150, 300, 600)
_KEY = "figure"
_MIME_TYPES = {"svg": "image/svg+xml", "pdf": "application/pdf"}
_KINDS = {"png": "PNG picture", "svg": "SVG drawing", "pdf": "PDF document"}
_LEAST_LEGIBLE_PT = 6.0
_FOLDER_KEY = "figure_folder"


class ExportChoice(NamedTuple):
    size: FigureSize = PAGE
    dpi: int = USUAL_DPI
    kind: str = "png"


def last_choice() -> ExportChoice:
    stored: dict[str, object] = read_setting(_KEY, {})
    usual = ExportChoice()
    return ExportChoice(
        next((size for size in SIZES if size.name == stored.get("size")), usual.size),
        next((dpi for dpi in RESOLUTIONS_DPI if dpi == stored.get("dpi")), usual.dpi),
        next((kind for kind in FORMATS if kind == stored.get("kind")), usual.kind),
    )


def remember_choice(choice: ExportChoice) -> None:
    remember(_KEY, {"size": choice.size.name, "dpi": choice.dpi, "kind": choice.kind})


def copy_to_clipboard(figure: Figure, choice: ExportChoice) -> None:
    """A vector figure goes with a picture of itself, for programs that paste only those."""
    image = figure_image(figure, choice.size, choice.dpi)
    if choice.kind not in _MIME_TYPES:
        QGuiApplication.clipboard().setImage(image)
        return
    content = QMimeData()
    content.setData(_MIME_TYPES[choice.kind], figure_bytes(figure, choice.kind, choice.size))
    content.setImageData(image)
    QGuiApplication.clipboard().setMimeData(content)
    content.setObjectName(_KEY)
    atexit.unregister(_leave_picture)
    atexit.register(_leave_picture)


def _leave_picture() -> None:
    """Qt would free the content after Python has gone, and crash. The plain picture that stays is Qt's own."""
    if QGuiApplication.instance() is not None:
        clipboard = QGuiApplication.clipboard()
        if (content := clipboard.mimeData()) is not None and content.objectName() == _KEY:
            clipboard.setImage(clipboard.image())


class Preview(QWidget):
    """The figure on its white sheet, as large as there is room for."""

    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self.setAccessibleName("Preview")
        self.setMinimumSize(360, 240)
        self._figure, self._size = figure, PAGE
        self._drawn: tuple[object, QImage] = (None, QImage())

    def show_size(self, size: FigureSize) -> None:
        self._size = size
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        size, room = self._size, QRectF(self.rect()).adjusted(12, 12, -12, -12)
        sheet = QRectF(room)
        sheet.setSize(QSizeF(size.width_mm, size.height_mm).scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio))
        sheet.moveCenter(room.center())
        dpi = max(sheet.width() * self.devicePixelRatioF() / size.width_mm * MM_PER_INCH, LEAST_DPI)
        if self._drawn[0] != (size, dpi):
            self._drawn = ((size, dpi), figure_image(self._figure, size, min(dpi, RESOLUTIONS_DPI[-1])))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.fillRect(self.rect(), self.palette().mid())
            painter.drawImage(sheet.toRect(), self._drawn[1])


class ExportDialog(QDialog):
    """It stays open if the file cannot be written, so that another place can be tried."""

    def __init__(self, parent: QWidget, figure: Figure, *, save: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Save figure" if save else "Copy figure as")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._figure, self._save = figure, save
        self.preview, self.summary = Preview(figure), muted()
        self.caution = Label("", lambda theme: theme.warning)
        self.sizes, self.kinds, self.resolutions = map(ChoiceEditor, ("Size", "Format", "Resolution"))
        last = last_choice()
        self.sizes.show_options([(size.label, size) for size in SIZES], last.size)
        self.kinds.show_options([(label, kind) for kind, label in _KINDS.items()], last.kind)
        self.resolutions.show_options([(f"{dpi} dpi", dpi) for dpi in RESOLUTIONS_DPI], last.dpi)

        choices = QGridLayout()
        for place, (text, editor) in enumerate(
            (("Si&ze", self.sizes), ("&Format", self.kinds), ("&Resolution", self.resolutions))
        ):
            label = QLabel(text)
            label.setBuddy(editor)
            choices.addWidget(label, 0, place)
            choices.addWidget(editor, 1, place)
            editor.currentIndexChanged.connect(self._show_choice)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("&Save…" if save else "&Copy", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._export)
        buttons.rejected.connect(self.reject)
        foot = QGridLayout()
        foot.addWidget(self.summary, 0, 0)
        foot.addWidget(self.caution, 1, 0)
        foot.addWidget(buttons, 0, 1, 2, 1, Qt.AlignmentFlag.AlignBottom)
        foot.setVerticalSpacing(0)
        foot.setColumnStretch(0, 1)
        rows = QVBoxLayout(self)
        rows.addLayout(choices)
        rows.addWidget(self.preview, 1)
        rows.addLayout(foot)
        self.resize(760, 580)
        self.go.setDefault(True)
        self._show_choice()

    @property
    def choice(self) -> ExportChoice:
        return ExportChoice(self.sizes.value, self.resolutions.value, self.kinds.value)

    def _show_choice(self) -> None:
        size, dpi, kind = self.choice
        points, (width, height) = text_size_pt(self._figure, size), size.pixels(dpi)
        self.preview.show_size(size)
        self.resolutions.setEnabled(kind == "png")
        made_of = f"{width:,} × {height:,} pixels" if kind == "png" else "Sharp at any size, with real text"
        self.summary.setText(f"{made_of}. Labels are {points:.1f} pt.")
        self.caution.setText("Long names or notes make the text small at this size." * (points < _LEAST_LEGIBLE_PT))

    def _export(self) -> None:
        choice = self.choice
        with reporting(self, f"The figure was not {'saved' if self._save else 'copied'}."):
            if not self._save:
                copy_to_clipboard(self._figure, choice)
            elif path := self._ask_path(choice.kind):
                save_figure_file(self._figure, path, choice.size, choice.dpi)
                remember(_FOLDER_KEY, str(path.parent))
            else:
                return
            remember_choice(choice)
            self.accept()

    def _ask_path(self, kind: str) -> Path | None:
        suggestion = Path(read_setting(_FOLDER_KEY, ""), f"{file_stem(self._figure.title)}.{kind}")
        return path_to_save(self, "Save figure", suggestion, _KINDS[kind])
