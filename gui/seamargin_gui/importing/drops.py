"""Files that are dropped on the window."""

from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QWidget

SHEET_PATTERNS = "*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.tsv *.txt *.htm *.html *.xml"
SHEETS = f"Fleet sheets ({SHEET_PATTERNS})"


def local_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


def accept_files(event: QDropEvent) -> list[Path]:
    """Accepts a drag or a drop if it brings files, and gives them."""
    paths = local_files(event.mimeData())
    event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file manager would delete the file
    event.setAccepted(bool(paths))
    return paths


def claim_drops(window: QWidget) -> None:
    """Charts and text fields would otherwise take a file for themselves."""
    window.setAcceptDrops(True)
    for child in window.findChildren(QWidget):
        if child.acceptDrops():
            child.setAcceptDrops(False)
