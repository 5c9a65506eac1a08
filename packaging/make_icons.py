"""Draws the program's icon in the formats that desktops want. build.py runs it.

python packaging/make_icons.py FOLDER
"""

import os
import shutil
import struct
import sys
from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from seamargin.bundled import resource_path

SIZES_PX = (16, 24, 32, 48, 64, 128, 256)


def windows_icon(pngs: dict[int, bytes]) -> bytes:
    """An .ico file is a directory of pictures, then the pictures. It writes a side of 256 as 0."""
    directory, offset = struct.pack("<3H", 0, 1, len(pngs)), 6 + 16 * len(pngs)
    for size_px, png in pngs.items():
        directory += struct.pack("<4B2H2I", size_px % 256, size_px % 256, 0, 0, 1, 32, len(png), offset)
        offset += len(png)
    return directory + b"".join(pngs.values())


def make_icons(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    drawing = shutil.copy(resource_path("icons", "seamargin.svg"), folder)
    for size_px in SIZES_PX:
        image = QImage(size_px, size_px, QImage.Format.Format_ARGB32)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            QSvgRenderer(str(drawing)).render(painter)
        image.save(str(folder / f"{size_px}.png"))
    pngs = {size_px: (folder / f"{size_px}.png").read_bytes() for size_px in SIZES_PX}
    (folder / "seamargin.ico").write_bytes(windows_icon(pngs))
    # The side of the Windows installer's last page, at twice its size for dense screens.
    panel = QImage(328, 628, QImage.Format.Format_RGB888)
    panel.fill(QImage(str(folder / "256.png")).pixelColor(128, 20))
    with QPainter(panel) as painter:
        QSvgRenderer(str(drawing)).render(painter, QRectF(36, 150, 256, 256))
    panel.save(str(folder / "installer.bmp"))


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QGuiApplication([])
    make_icons(Path(sys.argv[1]))
