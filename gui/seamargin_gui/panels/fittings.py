"""The chosen design's fuels and devices, and its link to another design."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from seamargin.inputs.edits import with_value
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.fittings import EXTRAS, FITTINGS
from seamargin.inputs.library import usual_fitting
from seamargin.inputs.links import differences, following_again, unlinked
from seamargin.inputs.record import replaced_at
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import heading, horizontal, icon_button, muted, text_button, vertical


class Fittings(QWidget):
    """A card for each that the design has."""

    added = Signal(object)
    """The path of the new fitting's first field."""

    def __init__(self, document: Document, design_path: Callable[[], FieldPath]) -> None:
        super().__init__()
        self._document, self._design_path = document, design_path
        self.cards: dict[str, QWidget] = {}
        self.menu = QMenu("Add a fuel or de&vice", self)
        self._actions = {
            name: self.menu.addAction(each.title, partial(self._add, name)) for name, each in FITTINGS.items()
        }
        self.menu.aboutToShow.connect(self.refresh)
        self.add = QPushButton("Add a fuel or device")
        self.add.setMenu(self.menu)
        self._column = vertical(self, spacing=6)
        self._column.addWidget(self.add)

    def refresh(self) -> None:
        fitted = self._document.design.vessel.fittings
        for name, action in self._actions.items():
            action.setEnabled(name not in fitted)
            if name in fitted and name not in self.cards:
                self.cards[name] = self._card(name)
                self._column.insertWidget(self._column.count() - 1, self.cards[name])
            if name in self.cards and self.cards[name].isHidden() == (name in fitted):
                self.cards[name].setVisible(name in fitted)

    def _card(self, name: str) -> QWidget:
        record, card, head = FITTINGS[name], QWidget(self), horizontal(spacing=3)
        head.addWidget(heading(record.title), 1)
        head.addWidget(icon_button("remove", f"Remove: {record.title}", partial(self._set, "Remove", name, None)))
        column = vertical(card, spacing=2)
        column.addLayout(head)
        names = (*names_in(record, ""), *names_in(record, EXTRAS))
        column.addWidget(Form(self._document, record, lambda: (*self._design_path(), name), names))
        card.hide()
        return card

    def _add(self, name: str) -> None:
        if self._set("Add", name, usual_fitting(name, self._document.design.vessel)):
            self.added.emit((*self._design_path(), name, names_in(FITTINGS[name], "")[0]))

    def _set(self, verb: str, name: str, fitting: object) -> bool:
        with reporting(self, "The design was not changed."):
            study = with_value(self._document.study, (*self._design_path(), name), fitting)
            self._document.apply(f"{verb} {FITTINGS[name].title.lower()}", study)
            return True
        return False


class Link(QWidget):
    """Seen only for a linked design."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.words, self.menu, self.follow = muted(wrap=True), QMenu(self), QPushButton("Reset to base")
        self.follow.setToolTip("Takes the base design's value for one of its differences.")
        self.follow.setMenu(self.menu)
        self.menu.aboutToShow.connect(self._list_differences)
        self.unlink = text_button(
            "Unlink", "It keeps its figures, and no longer follows the base design.", self._unlink
        )
        buttons, column = horizontal(spacing=6), vertical(self, spacing=3)
        buttons.addWidget(self.follow)
        buttons.addWidget(self.unlink)
        column.addWidget(self.words)
        column.addLayout(buttons)

    def refresh(self) -> None:
        vessel = self._document.design.vessel
        self.setVisible(vessel.linked_to is not None)
        if vessel.linked_to is not None:
            own = ", ".join(differences(vessel))
            self.words.setText(f"As {vessel.linked_to}" + (f", except: {own}." if own else " in everything."))
            self.follow.setEnabled(bool(own))

    def _list_differences(self) -> None:
        self.menu.clear()
        for label in differences(self._document.design.vessel):
            self.menu.addAction(label, partial(self._follow_again, label))

    def _follow_again(self, label: str) -> None:
        with reporting(self, "The design was not changed."):
            self._set(f"Follow {label}", following_again(self._document.design.vessel, label))

    def _unlink(self) -> None:
        self._set("Unlink design", unlinked(self._document.design.vessel))

    def _set(self, label: str, vessel: object) -> None:
        self._document.apply(label, replaced_at(self._document.study, ("designs", self._document.chosen), vessel))
