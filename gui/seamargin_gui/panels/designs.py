"""The list of designs."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QMenu,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolButton,
)

from seamargin.analyses.common import design_colour
from seamargin.charts.description import Key, Marker, Stroke
from seamargin.inputs.edits import with_value, without_design
from seamargin.inputs.fittings import Fitting
from seamargin.inputs.library import alternative, typical_vessels, usual_alternatives
from seamargin.inputs.links import linked
from seamargin.inputs.vessel import Vessel
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.drawing.legend import key_icon
from seamargin_gui.theme import DARK, icon, theme_of
from seamargin_gui.widgets.labels import heading, horizontal, icon_button, vertical
from seamargin_gui.widgets.watcher import Watcher

_IS_BASE = Qt.ItemDataRole.UserRole
_ROWS_SEEN = (3, 7)


class DesignList(Watcher):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._shown: object = None
        self.list = QListWidget()
        self.list.setAccessibleName("Designs")
        self.list.setIconSize(QSize(26, 14))
        self.list.setItemDelegate(_BaseTag(self.list))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.list.currentRowChanged.connect(document.choose)
        self.list.itemChanged.connect(self._item_changed)

        self.library = QMenu("&Add from the library", self)
        self.library.setIcon(icon("add"))
        for position, vessel in enumerate(typical_vessels()):
            if position and vessel.ship_type is not typical_vessels()[position - 1].ship_type:
                self.library.addSeparator()
            label = f"{vessel.name}\t{vessel.ship_type.label}, {vessel.deadweight_t:,.0f} dwt"
            self.library.addAction(label, partial(self.add, vessel))
        self.alternatives = QMenu("Add an a&lternative", self)
        self.alternatives.setIcon(icon("link"))
        self.list.addAction(self.alternatives.menuAction())
        self._offered: list[tuple[str, Fitting]] = []
        self.alternatives.aboutToShow.connect(self._offer_alternatives)
        self.duplicate = self._action("&Duplicate", "Ctrl+D", lambda: self.add(document.design.vessel), "duplicate")
        self.alternative = self.alternatives.addAction("&Linked copy, to change yourself", self._add_linked_copy)
        self.alternative.setShortcut(QKeySequence("Ctrl+Shift+D"))
        self.alternatives.insertSeparator(self.alternative)
        self.rename = self._action("Re&name", "F2", self._rename)
        self._action("&Hide or show", "Ctrl+Shift+H", self._hide_or_show)
        self.set_as_base = self._action("Set as &base", "Ctrl+B", self._set_as_base, "base")
        self.remove = self._action("&Remove", "Ctrl+Shift+Del", self._remove, "remove")

        bar = horizontal(spacing=0)
        bar.addWidget(heading("Designs"), 1)
        self.add_alternative = icon_button("link", "Add an alternative")
        self.add_alternative.setText("Alternative")
        self.add_alternative.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        add = icon_button("add", "Add from the library")
        for button, menu in ((self.add_alternative, self.alternatives), (add, self.library)):
            button.setMenu(menu)
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            bar.addWidget(button)
        for action in (self.duplicate, self.set_as_base, self.remove):
            button = icon_button("add", action.text())
            button.setDefaultAction(action)
            bar.addWidget(button)
        layout = vertical(self, spacing=2)
        layout.setContentsMargins(8, 4, 6, 0)
        layout.addLayout(bar)
        layout.addWidget(self.list)

    def add(self, vessel: Vessel) -> None:
        with reporting(self, "The design was not added."):
            self.document.add_design(vessel)

    def _offer_alternatives(self) -> None:
        if (usual := usual_alternatives(self.document.result.base.vessel)) == self._offered:
            return
        *earlier, separator, _ = self.alternatives.actions()
        for action in earlier:
            self.alternatives.removeAction(action)
        self._offered = usual
        for name, fitting in usual:
            action = QAction(fitting.label, self.alternatives)
            action.triggered.connect(partial(self._add_alternative, name, fitting))
            self.alternatives.insertAction(separator, action)

    def _add_alternative(self, name: str, fitting: Fitting, _checked: bool = False) -> None:
        """Then to its price, which has no estimate."""
        with reporting(self, "The alternative was not added."):
            self.document.add_design(alternative(self.document.result.base.vessel, name, fitting))
            self.document.field_wanted.emit(("designs", self.document.chosen, name, "price_m"))

    def _add_linked_copy(self) -> None:
        vessel = self.document.design.vessel
        self.add(linked(vessel.replace(name="Alternative"), vessel))
        self.document.field_wanted.emit(("designs", self.document.chosen, "lpp_m"))

    def refresh(self) -> None:
        study, dark = self.document.study, theme_of(self) is DARK
        shown = ([(design.name, design.hidden) for design in study.designs], study.base_index, dark)
        with QSignalBlocker(self.list):
            if shown != self._shown:
                self._shown = shown
                self._fill(dark)
            self.list.setCurrentRow(self.document.chosen)
        self.remove.setEnabled(len(study.designs) > 1)
        self.set_as_base.setEnabled(self.document.chosen != study.base_index)

    def _fill(self, dark: bool) -> None:
        """Items are reused, since one of them may be in the middle of reporting its own change."""
        study = self.document.study
        while self.list.count() > len(study.designs):
            self.list.takeItem(self.list.count() - 1)
        for position, design in enumerate(study.designs):
            item = self.list.item(position) or QListWidgetItem(self.list)
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable | Qt.ItemFlag.ItemIsUserCheckable)
            item.setText(design.name)
            item.setCheckState(Qt.CheckState.Unchecked if design.hidden else Qt.CheckState.Checked)
            item.setIcon(key_icon(Key("", design_colour(position), Stroke.SOLID, Marker.OWN), dark))
            item.setData(_IS_BASE, position == study.base_index)
        rows = min(max(len(study.designs), _ROWS_SEEN[0]), _ROWS_SEEN[1])
        self.list.setFixedHeight(rows * self.list.sizeHintForRow(0) + 2 * self.list.frameWidth() + 2)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.invalidate()

    def _action(self, text: str, keys: str, slot: Callable[[], None], picture: str = "") -> QAction:
        action = QAction(text, self, shortcut=QKeySequence(keys))
        if picture:
            action.setIcon(icon(picture))
        action.triggered.connect(lambda: slot())
        self.list.addAction(action)
        return action

    def _item_changed(self, item: QListWidgetItem) -> None:
        position, name = self.list.row(item), item.text().strip()
        hidden = item.checkState() == Qt.CheckState.Unchecked
        self._shown = None
        with reporting(self, "The design was not renamed."):
            if name != self.document.study.designs[position].name:
                self._set("Rename design", position, "name", name)
            else:
                self._set("Hide design" if hidden else "Show design", position, "hidden", hidden)
        self.refresh()

    def _set(self, label: str, position: int, field: str, value: object) -> None:
        self.document.apply(label, with_value(self.document.study, ("designs", position, field), value))

    def _rename(self) -> None:
        self.list.setFocus()
        self.list.editItem(self.list.currentItem())

    def _hide_or_show(self) -> None:
        hidden = not self.document.design.vessel.hidden
        self._set("Hide design" if hidden else "Show design", self.document.chosen, "hidden", hidden)

    def _set_as_base(self) -> None:
        self.document.apply("Set as base", self.document.study.replace(base_design=self.document.design.name))

    def _remove(self) -> None:
        self.document.apply("Remove design", without_design(self.document.study, self.document.chosen))


class _BaseTag(QStyledItemDelegate):
    """Marks the base design without touching the name that is edited."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> None:
        super().initStyleOption(option, index)
        option.textElideMode = Qt.TextElideMode.ElideMiddle
        # A full highlight would swallow the design's own colour.
        palette, tint = option.palette, option.palette.highlight().color()
        tint.setAlphaF(0.2)
        palette.setColor(QPalette.ColorRole.Highlight, tint)
        palette.setColor(QPalette.ColorRole.HighlightedText, palette.text().color())
        option.palette = palette
        if index.data(_IS_BASE):
            option.text += "  (base)"

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return QSize(50, option.fontMetrics.height() + 6)
