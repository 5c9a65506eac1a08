"""Messages and questions. Their text is always plain, since it quotes what users typed."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from seamargin.inputs.errors import InputError
from seamargin_gui.background import Cancelled
from seamargin_gui.settings import last_folder, set_last_folder

Button = QMessageBox.StandardButton


def ask(parent: QWidget, headline: str, detail: str, buttons: Button, default: Button) -> Button:
    kind = QMessageBox.Icon.Warning if buttons == Button.Ok else QMessageBox.Icon.Question
    return _answer(QMessageBox(kind, "Seamargin", "", buttons, parent), headline, detail, default)


def tell(parent: QWidget, headline: str, detail: str) -> None:
    ask(parent, headline, detail, Button.Ok, Button.Ok)


def choose(parent: QWidget, headline: str, detail: str, choices: Mapping[Button, str]) -> Button:
    """Buttons in words of their own. The first is the default, and Escape means Cancel."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Seamargin", "", Button.NoButton, parent)
    for meaning, words in choices.items():
        button = box.addButton(meaning)
        button.setText(words)
        button.setIcon(QIcon())
    return _answer(box, headline, detail, next(iter(choices)))


def _answer(box: QMessageBox, headline: str, detail: str, default: Button) -> Button:
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{headline}\n\n{detail}".strip())
    box.setDefaultButton(default)
    answer = Button(box.exec())
    box.deleteLater()
    return answer


@contextmanager
def reporting(parent: QWidget, headline: str) -> Iterator[None]:
    """Shows why the block was refused. A cancelled block ends in silence."""
    try:
        yield
    except Cancelled:
        pass
    except InputError as error:
        tell(parent, headline, str(error))


def path_to_open(parent: QWidget, title: str, folder: Path | None, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder or last_folder()), f"{kinds};;All files (*)")
    return Path(name) if name else None


def path_to_save(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path | None:
    """A path with the suggestion's suffix, added if the user left it out. A bare name starts in the last folder."""
    suffix = suggestion.suffix
    name, _ = QFileDialog.getSaveFileName(parent, title, str(last_folder() / suggestion), f"{kind} (*{suffix})")
    if name:
        set_last_folder(Path(name).parent)
    if not name or name.lower().endswith(suffix):
        return Path(name) if name else None
    path = Path(name + suffix)
    if (
        path.exists()
        and ask(parent, f"{path.name} exists.", "Replace it?", Button.Yes | Button.No, Button.No) != Button.Yes
    ):
        return None
    return path
