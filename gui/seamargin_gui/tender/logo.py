"""The office's logo: read from its file, kept in the study as text, and drawn."""

import base64
from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter
from PySide6.QtSvg import QSvgRenderer

from seamargin.inputs.errors import InputError
from seamargin.inputs.tender import MOST_LOGO_BYTES
from seamargin_gui.drawing.export import png_bytes

_LARGEST_FILE_BYTES = 50_000_000
_LONGEST_SIDE_PX = 1200
"""Over 400 dpi at the size that it has on the cover."""
_SIGNATURES = (b"\x89PNG", b"\xff\xd8")


class Logo:
    def __init__(self, content: bytes) -> None:
        self.picture = _image(content) if content.startswith(_SIGNATURES) else QSvgRenderer(QByteArray(content))
        size = self.picture.size() if isinstance(self.picture, QImage) else self.picture.defaultSize()
        if size.isEmpty():
            raise InputError("The logo is damaged, or is no PNG, JPEG or SVG picture.", "tender", "logo")
        self._size = QSizeF(size)

    @classmethod
    def stored(cls, text: str) -> "Logo | None":
        return cls(base64.b64decode(text)) if text else None

    def size_in(self, box: QSizeF) -> QSizeF:
        return self._size.scaled(box, Qt.AspectRatioMode.KeepAspectRatio)

    @cached_property
    def png(self) -> bytes:
        """Drawn anew, so that nothing of the file but its picture is passed on."""
        size = self.size_in(QSizeF(_LONGEST_SIDE_PX, _LONGEST_SIDE_PX)).expandedTo(QSizeF(1, 1))
        image = QImage(size.toSize(), QImage.Format.Format_ARGB32_Premultiplied)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.draw(painter, QRectF(image.rect()))
        return png_bytes(image)

    def draw(self, painter: QPainter, box: QRectF, align: float = 0.0) -> None:
        """As large as the box allows, in its own proportions. `align` runs from left (0) to right (1)."""
        size = self.size_in(box.size())
        left, top = box.left() + align * (box.width() - size.width()), box.center().y() - size.height() / 2
        rect = QRectF(left, top, size.width(), size.height())
        painter.save()
        if isinstance(self.picture, QImage):
            painter.setRenderHints(
                QPainter.RenderHint.SmoothPixmapTransform | QPainter.RenderHint.LosslessImageRendering
            )
            painter.drawImage(rect, self.picture)
        else:
            self.picture.render(painter, rect)
        painter.restore()


def read_logo(path: Path) -> str:
    """The logo as a study keeps it. A picture with more dots than print can show is scaled down."""
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot open {path}: {error.strerror}.") from error
    if len(content) <= _LARGEST_FILE_BYTES and isinstance(image := Logo(content).picture, QImage):
        side = min(_LONGEST_SIDE_PX, max(image.width(), image.height()))
        oversized = side < max(image.width(), image.height())
        while oversized or len(content) > MOST_LOGO_BYTES:
            smooth = Qt.TransformationMode.SmoothTransformation
            content = png_bytes(image.scaled(side, side, Qt.AspectRatioMode.KeepAspectRatio, smooth))
            oversized, side = False, side * 3 // 4
    if len(content) > MOST_LOGO_BYTES:
        raise InputError(f"{path.name} is too large to keep in a study. Save it as a PNG under 2 MB.")
    return base64.b64encode(content).decode()


def _image(content: bytes) -> QImage:
    buffer = QBuffer()
    buffer.setData(content)
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)
    return reader.read()
