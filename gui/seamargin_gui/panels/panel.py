"""A scrolling column of forms."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from seamargin.inputs.errors import FieldPath
from seamargin_gui.document import Document
from seamargin_gui.widgets.field_rows import FieldRow
from seamargin_gui.widgets.form import Form, Group
from seamargin_gui.widgets.labels import vertical
from seamargin_gui.widgets.watcher import Watcher


class Panel(Watcher):
    title = ""
    wanted = Signal()
    """One of its fields is about to get the cursor, so whatever hides the panel should show it."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        content = QWidget()
        self.column = vertical(spacing=6)
        padded = QVBoxLayout(content)
        padded.setContentsMargins(8, 6, 6, 8)
        padded.addLayout(self.column)
        padded.addStretch()
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setWidget(content)
        self.frame = vertical(self, spacing=0)
        self.frame.addWidget(self._scroll, 1)

    def add_group(self, title: str, content: QWidget, *, expanded: bool = False) -> Group:
        group = Group(title, content, expanded=expanded)
        self.column.addWidget(group)
        return group

    def refresh(self) -> None:
        for form in self.findChildren(Form):
            form.refresh()

    def row_at(self, path: FieldPath) -> FieldRow | None:
        self.catch_up()
        return next(filter(None, (form.row_at(path) for form in self.findChildren(Form))), None)

    def unfold(self, widget: QWidget) -> None:
        for group in self.findChildren(Group):
            if group.isAncestorOf(widget):
                group.button.setChecked(True)

    def reveal(self, row: FieldRow) -> None:
        """Unfolds the field's group and puts the cursor in it."""
        self.wanted.emit()
        self.unfold(row.editor)
        row.editor.setFocus(Qt.FocusReason.TabFocusReason)
        QTimer.singleShot(30, row.editor, lambda: self._scroll.ensureWidgetVisible(row.editor, 0, 60))
