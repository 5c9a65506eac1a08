"""File > New: the ship, the ports and the year on one form."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.library import new_study, starting_study, typical_vessels
from seamargin.inputs.place import Place
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.routing.ports import find_port
from seamargin.voyage.new_trade import route_notes
from seamargin_gui.background import Cancelled
from seamargin_gui.dialogs import tell
from seamargin_gui.route_finding import coming_port_choices, routed_study
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.labels import Label, muted
from seamargin_gui.widgets.place_row import PlaceEditor

_PORT = "A port, its UN/LOCODE or a position"
_PORTS = {"&From": _PORT, "&To": _PORT, "T&hen": "A third port, if there is one"}
_YEAR = Number("Year of delivery", "", "", 2000, 2100, 0, whole=True)
_Standard = QDialogButtonBox.StandardButton


class NewStudyDialog(QDialog):
    """`take` is given the study, and returns whether it took it. Until then the form stays, with all that was typed."""

    def __init__(self, parent: QWidget, take: Callable[[Study], bool]) -> None:
        super().__init__(parent)
        self.setWindowTitle("New study")
        self._take, usual = take, starting_study()
        self.ship, self._particulars = ChoiceEditor("Ship"), muted(wrap=True)
        ships = [(f"{each.name} ({each.ship_type.label.lower()})", each) for each in typical_vessels()]
        self.ship.show_options(ships, usual.designs[0])
        self.ship.setMaxVisibleItems(len(ships))
        self.ports = [PlaceEditor() for _ in _PORTS]
        self.year, self.title = QLineEdit(str(usual.route.year)), QLineEdit()
        self.problem = Label("", lambda theme: theme.bad, wrap=True)
        self.buttons = QDialogButtonBox(_Standard.Ok | _Standard.Cancel)
        self.buttons.accepted.connect(self._try)
        self.buttons.rejected.connect(self.reject)

        form = QFormLayout(self)
        form.addRow("&Ship", self.ship)
        form.addRow("", self._particulars)
        for editor, (label, hint) in zip(self.ports, _PORTS.items(), strict=True):
            editor.setPlaceholderText(hint)
            editor.installEventFilter(self)
            editor.escaped.connect(self.reject)
            editor.named.connect(self._follow)
            form.addRow(label, editor)
        form.addRow("&Year of delivery", self.year)
        form.addRow("T&itle", self.title)
        form.addRow(self.problem)
        form.addRow(self.buttons)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 85)
        self._offered = ""
        self.ship.currentIndexChanged.connect(self._follow)
        self.year.textChanged.connect(self._follow)
        self._follow()
        coming_port_choices()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # A port's field keeps Enter for itself. While it offers ports, the key goes to their list and not here.
        pressed = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key()
        if pressed in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._try()
            return True
        return False

    def _follow(self) -> None:
        """The title follows the form until the user has written one."""
        vessel: Vessel = self.ship.value
        self._particulars.setText(
            f"Lpp {vessel.lpp_m:g} m, beam {vessel.beam_m:g} m, scantling draught {vessel.draught_m:g} m, "
            f"{vessel.deadweight_t:,.0f} dwt, {vessel.speed_kn:g} kn. Change them in the study."
        )
        ports = []
        for editor in self.ports:
            with suppress(InputError):
                ports += [find_port(editor.text()).short_name] if editor.text().strip() else []
        trade = (" to " if len(ports) == 2 else " – ").join(ports)
        offered = ", ".join(filter(None, (vessel.name, trade, self.year.text().strip())))
        if self.title.text() == self._offered:
            self.title.setText(offered)
            self.title.setCursorPosition(0)
        self._offered = offered

    def _try(self) -> None:
        self._follow()
        self.problem.clear()
        try:
            study = self._study()
        except InputError as error:
            self.problem.setText(str(error))
            self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))
        except Cancelled:
            pass
        else:
            if self._take(study):
                self.accept()
                if (notes := route_notes(study)) and (window := self.parentWidget()):
                    tell(window, "The route is found. Please note:", "\n\n".join(notes))

    def _study(self) -> Study:
        """With no port at all, the distance is left to be typed."""
        named = any(editor.text().strip() for editor in self.ports)
        asked = [editor for editor in self.ports if editor.text().strip() or editor is not self.ports[-1]]
        ports: list[Place] = []
        editor: QLineEdit
        try:
            for editor in asked if named else ():
                ports.append(find_port(editor.text()))
            editor = self.year
            year = int(_YEAR.parse(editor.text()))
        except InputError:
            editor.setFocus()
            editor.selectAll()
            raise
        study = routed_study(self, self.ship.value, year, ports) if ports else new_study(self.ship.value, year)
        return study.replace(title=self.title.text().strip())
