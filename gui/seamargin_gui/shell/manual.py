"""The manual, read offline beside the window."""

import re
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QFontDatabase,
    QGuiApplication,
    QImage,
    QKeySequence,
    QResizeEvent,
    QShortcut,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QSplitter, QTextBrowser, QWidget

from seamargin.bundled import resource_path
from seamargin_gui.theme import theme_of
from seamargin_gui.widgets.labels import horizontal, muted, text_button, vertical

_MARGIN_PX = 18


def anchor_of(heading: str) -> str:
    """As a link names it after its #."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


class ManualPage(QTextBrowser):
    """It follows no link by itself, and loads nothing but pictures from the disk."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Page of the manual")
        self.path: Path | None = None
        self._pictures: dict[str, QImage] = {}
        self.document().setUndoRedoEnabled(False)

    def show_page(self, path: Path) -> None:
        self.path, self._pictures = path, {}
        features = QTextDocument.MarkdownFeature
        self.document().setMarkdown(page_text(path), features.MarkdownDialectGitHub | features.MarkdownNoHTML)
        self.document().setDocumentMargin(_MARGIN_PX)
        self._dress()
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def go_to_heading(self, anchor: str) -> None:
        for block in self._blocks():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                self.moveCursor(QTextCursor.MoveOperation.End)  # so that the heading comes in at the top
                self.setTextCursor(QTextCursor(block))
                return

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        return QImage()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and getattr(self, "path", None):
            self._dress()

    def _dress(self) -> None:
        theme, edit = theme_of(self), QTextCursor(self.document())
        edit.beginEditBlock()  # one layout, not one for each change
        for block in self._blocks():
            cursor, form = QTextCursor(block), block.blockFormat()
            if form.headingLevel():
                form.setTopMargin(18 if block.position() else 0)
                form.setBottomMargin(8)
            elif form.hasProperty(QTextFormat.Property.BlockCodeLanguage) or form.nonBreakableLines():
                form.setNonBreakableLines(False)
                form.setBackground(QColor(theme.window))
            cursor.setBlockFormat(form)
        for cursor, old in self._pieces():
            new = QTextCharFormat()
            if old.isAnchor():
                new.setForeground(QColor(theme.accent))
            if old.fontFixedPitch() or cursor.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage):
                new.setFontFamilies([QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()])
                new.setFontPointSize(self.font().pointSizeF() * 0.95)
            if not new.isEmpty():
                cursor.mergeCharFormat(new)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                self._dress_table(table)
        self._fit_pictures()
        edit.endEditBlock()

    def _dress_table(self, table: QTextTable) -> None:
        theme, form = theme_of(self), table.format()
        form.setWidth(QTextLength(QTextLength.Type.PercentageLength, 99.5))  # the rest is for its border
        form.setBorderCollapse(True)
        form.setBorder(1)
        form.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        form.setBorderBrush(QColor(theme.line))
        form.setCellSpacing(0)
        form.setCellPadding(4)
        form.setTopMargin(8)
        form.setBottomMargin(8)
        table.setFormat(form)
        for column in range(table.columns()):
            head = table.cellAt(0, column).format()
            head.setBackground(QColor(theme.window))
            table.cellAt(0, column).setFormat(head)

    def _fit_pictures(self) -> None:
        """Scaled here, since the document's own scaling leaves small text ragged."""
        room_px, density = max(self.viewport().width() - 2 * _MARGIN_PX - 4, 50), self.devicePixelRatioF()
        for cursor, piece in self._pieces():
            if not piece.isImageFormat() or self.path is None:
                continue
            form = piece.toImageFormat()
            name = form.name()
            if name not in self._pictures:
                self._pictures[name] = QImage(str(self.path.parent / name))
            if not (picture := self._pictures[name]).isNull():
                width_px = min(picture.width(), room_px)
                scaled = picture.convertToFormat(QImage.Format.Format_RGB32).scaledToWidth(
                    round(width_px * density), Qt.TransformationMode.SmoothTransformation
                )
                self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), scaled)
                form.setWidth(width_px)
                form.setHeight(width_px * picture.height() / picture.width())
                cursor.setCharFormat(form)

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _pieces(self) -> list[tuple[QTextCursor, QTextCharFormat]]:
        """Each run of code, link or picture, selected."""
        pieces = []
        for block in self._blocks():
            is_code = block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage)
            for run in block.textFormats():
                form = QTextCharFormat(run.format)
                if is_code or form.isAnchor() or form.isImageFormat() or form.fontFixedPitch():
                    cursor = QTextCursor(block)
                    cursor.setPosition(block.position() + run.start)
                    cursor.setPosition(cursor.position() + run.length, QTextCursor.MoveMode.KeepAnchor)
                    pieces.append((cursor, form))
        return pieces


def page_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return f"# Missing page\n\nThis installation lacks `{path.name}`."


def show_manual(window: QWidget) -> "Manual":
    """Each window has one, which stays on its page when it is closed."""
    manual = window.findChild(Manual) or Manual(window, manual_folder())
    manual.show()
    manual.raise_()
    manual.activateWindow()
    return manual


def manual_folder() -> Path:
    """Where README.md stands beside docs: in the installed resources, or else in the checkout."""
    bundled = resource_path("manual")
    return (bundled if (bundled / "README.md").is_file() else resource_path().parents[1]).resolve()


def pages_in(folder: Path) -> list[Path]:
    """The README, then the pages in the order of its table."""
    readme = folder / "README.md"
    listed = [folder / name for name in re.findall(r"\]\((docs/[^)#]+\.md)", page_text(readme).split("## Manual")[-1])]
    return [readme, *filter(Path.is_file, dict.fromkeys([*listed, *sorted(folder.glob("docs/*.md"))]))]


class Manual(QWidget):
    def __init__(self, parent: QWidget, folder: Path) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Manual – Seamargin")
        self._folder = folder
        self._texts = {path: page_text(path) for path in pages_in(folder)}
        self._trail: list[tuple[Path, int]] = []
        self.page, self.contents, self.note = ManualPage(), QListWidget(), muted(wrap=True)
        self.search = QLineEdit(placeholderText="Search; Enter finds the next", clearButtonEnabled=True)
        self.back = text_button("Back", "The page before (Alt+Left)", self._go_back)
        self.search.setAccessibleName("Search the manual")
        self.contents.setAccessibleName("Contents")
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for path, text in self._texts.items():
            QListWidgetItem(text.partition("\n")[0].lstrip("# ") or path.stem, self.contents)
        self._lay_out()

        self.contents.currentRowChanged.connect(self._choose)
        self.page.anchorClicked.connect(self.follow)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        for keys, slot in (
            ("Alt+Left", self._go_back),
            ("Ctrl+F", self._start_search),
            ("F3", self._find_next),
            ("Esc", self.close),
        ):
            QShortcut(QKeySequence(keys), self).activated.connect(slot)
        first = folder / "docs" / "getting-started.md"
        self._turn_to(first if first in self._texts else folder / "README.md")

    def _lay_out(self) -> None:
        side, splitter = QWidget(), QSplitter(childrenCollapsible=False)
        bar, column = horizontal(spacing=4), vertical(side, spacing=4)
        column.setContentsMargins(6, 6, 2, 6)
        bar.addWidget(self.back)
        bar.addWidget(self.search, 1)
        column.addLayout(bar)
        column.addWidget(self.contents, 1)
        column.addWidget(self.note)
        splitter.addWidget(side)
        splitter.addWidget(self.page)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([280, 860])
        vertical(self, spacing=0).addWidget(splitter)
        room = self.screen().availableSize()
        self.resize(min(1140, room.width() - 40), min(860, room.height() - 60))

    def follow(self, link: QUrl) -> None:
        """Nothing outside the manual is opened: its address is copied."""
        here = self.page.path or self._folder / "README.md"
        path = (here.parent / link.path()).resolve() if link.path() else here
        if not link.isRelative() or link.host() or not path.is_relative_to(self._folder):
            QGuiApplication.clipboard().setText(link.toString())
            self.note.setText("That link leads out of the manual. Its address is on the clipboard.")
        elif path in self._texts:
            self._open(path)
            self.page.go_to_heading(link.fragment())
        elif not path.is_file():
            self.note.setText(f"This installation lacks {path.name}.")
        else:
            QGuiApplication.clipboard().setText(str(path))
            self.note.setText(f"The path of {path.name} is on the clipboard.")
            if path.suffix == ".pdf":
                QDesktopServices.openUrl(QUrl.fromLocalFile(path))

    def _choose(self, row: int) -> None:
        if row >= 0 and (path := list(self._texts)[row]) != self.page.path:
            self._open(path)
            self.page.find(self.search.text().strip())

    def _open(self, path: Path) -> None:
        if self.page.path is not None:
            self._trail.append((self.page.path, self.page.verticalScrollBar().value()))
        self._turn_to(path)

    def _go_back(self) -> None:
        if self._trail:
            path, scrolled = self._trail.pop()
            self._turn_to(path)
            self.page.document().size()  # lays out the whole page, which sets the bar's range
            self.page.verticalScrollBar().setValue(scrolled)

    def _turn_to(self, path: Path) -> None:
        self.page.show_page(path)
        self.contents.setCurrentRow(list(self._texts).index(path))
        self.back.setEnabled(bool(self._trail))

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _matching_rows(self) -> list[int]:
        words = self.search.text().strip().casefold()
        return [row for row, text in enumerate(self._texts.values()) if words in _as_read(text)]

    def _filter(self, words: str) -> None:
        rows = self._matching_rows()
        for row in range(self.contents.count()):
            self.contents.setRowHidden(row, row not in rows)
        self.note.setText(f"Found on {len(rows)} of {len(self._texts)} pages." if words.strip() else "")
        if words.strip():
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(words.strip())

    def _find_next(self) -> None:
        """On this page, and then on the next that has the words."""
        words, rows = self.search.text().strip(), self._matching_rows()
        if words and rows and not self.page.find(words):
            self._open(list(self._texts)[next((row for row in rows if row > self.contents.currentRow()), rows[0])])
            self.page.find(words)


def _as_read(markdown: str) -> str:
    """Without links' targets, marks and line breaks."""
    return " ".join(re.sub(r"\]\([^)]*\)|[\[*`]", "", markdown).split()).casefold()
