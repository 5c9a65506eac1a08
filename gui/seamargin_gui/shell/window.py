"""The main window: where the panels and views stand."""

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QSizePolicy, QSplitter, QTableWidget, QTabWidget, QWidget

from seamargin.analyses.catalogue import all_analyses
from seamargin.files.examples import OPENS_ON
from seamargin.inputs.errors import FieldPath, InputError
from seamargin.inputs.outlook import FleetSource
from seamargin_gui.background import Worker
from seamargin_gui.document import Document
from seamargin_gui.importing.drops import accept_files, claim_drops
from seamargin_gui.pages.eedi import RulesView
from seamargin_gui.pages.fleet import FleetView
from seamargin_gui.pages.outlook import OutlookView
from seamargin_gui.pages.view import View
from seamargin_gui.pages.views import AlternativesView, DesignSpaceView, PropulsionView, SpeedView, VoyageView
from seamargin_gui.panels.cautions import CautionList
from seamargin_gui.panels.designs import DesignList
from seamargin_gui.panels.earlier_defaults import DefaultsOffer
from seamargin_gui.panels.headlines import Headlines
from seamargin_gui.panels.market import MarketPanel
from seamargin_gui.panels.methods import MethodsPanel
from seamargin_gui.panels.panel import Panel
from seamargin_gui.panels.route import RoutePanel
from seamargin_gui.panels.sea import SeaPanel
from seamargin_gui.panels.vessel import VesselPanel
from seamargin_gui.session.file_actions import FileActions
from seamargin_gui.shell.field_finding import reveal_field
from seamargin_gui.shell.menus import Menus
from seamargin_gui.widgets.editors import TextEditor
from seamargin_gui.widgets.field_rows import FieldRow
from seamargin_gui.widgets.labels import Label, Slot, vertical
from seamargin_gui.widgets.tab_order import next_stop, tab_stops

_MESSAGE_MS, _FIRST_LOOK_MS = 8000, 600
_FORMER_TITLES = {"eedi": RulesView.title, "outlook": OutlookView.title}
"""Which stored settings and `--view` may still have."""


class Window(QMainWindow):
    closed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        document.setParent(self)
        self.files = FileActions(document, self)
        self.designs, self.vessel = DesignList(document), VesselPanel(document)
        self.headlines, self.cautions = Headlines(document), CautionList(document)
        self.offer = DefaultsOffer(document, self)
        self.design_space = DesignSpaceView(document)
        self.outlook = OutlookView(document, self.files.may_export)
        self.views: list[View] = [
            SpeedView(document),
            PropulsionView(document),
            VoyageView(document),
            AlternativesView(document),
            self.design_space,
            RulesView(document),
            FleetView(document, self.files.import_fleet),
            self.outlook,
        ]
        self.panels: list[Panel] = [kind(document) for kind in (SeaPanel, RoutePanel, MarketPanel, MethodsPanel)]
        self.view_tabs, self.panel_tabs = QTabWidget(documentMode=True), QTabWidget(documentMode=True)
        for view in self.views:
            self.view_tabs.addTab(view, view.title)
        for panel in self.panels:
            self.panel_tabs.addTab(panel, panel.title)
        self._stale = Label("Stale: an entry is refused ", lambda theme: theme.bad)
        self.view_tabs.setCornerWidget(self._stale)
        self._size_by_shown_view()
        self._lay_out()
        self.menus = Menus(self)
        claim_drops(self)
        self.statusBar().setSizeGripEnabled(False)

        document.file_changed.connect(self._show_title)
        document.changed.connect(self._show_staleness)
        document.field_wanted.connect(self.go_to_field)
        self.files.done.connect(self.say)
        self.design_space.said.connect(self.say)
        self.outlook.said.connect(self.say)
        self.outlook.turned.connect(self._surround)
        self.view_tabs.currentChanged.connect(self._surround)
        self.designs.library.triggered.connect(self.show_designs)
        for action in self.designs.list.actions():
            action.triggered.connect(self.show_designs)
        self.files.example_opened.connect(self.show_example)
        self.files.fleet_imported.connect(self._show_fleet)
        self.files.about_to_save.connect(self._finish_typing)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._show_help)
        self.view_tabs.currentChanged.connect(self._size_by_shown_view)
        self._show_title()
        self._show_staleness()
        # While the user takes a first look, so that no view has to load its analyses as it opens.
        Worker[object](self, _FIRST_LOOK_MS).request(lambda _: all_analyses())

    def _lay_out(self) -> None:
        left, middle = QWidget(), QWidget()
        column = vertical(left, spacing=2)
        column.addWidget(self.designs)
        column.addWidget(self.vessel, 1)
        self._slots = [Slot(widget) for widget in (left, self.headlines, self.cautions)]
        self.left_slot, headlines, self._cautions_slot = self._slots
        self.results_splitter = QSplitter(Qt.Orientation.Vertical)
        self.results_splitter.addWidget(self.view_tabs)
        self.results_splitter.addWidget(self._cautions_slot)
        self.results_splitter.setCollapsible(0, False)
        self.results_splitter.setStretchFactor(0, 1)
        self.usual_rows = [600, 4 * self.fontMetrics().lineSpacing() + 8]
        self.results_splitter.setSizes(self.usual_rows)
        column = vertical(middle, spacing=4)
        column.setContentsMargins(0, 6, 0, 0)
        column.addWidget(self.offer)
        column.addWidget(headlines)
        column.addWidget(self.results_splitter, 1)
        self.splitter = QSplitter(handleWidth=3)
        for widget in (self.left_slot, middle, self.panel_tabs):
            self.splitter.addWidget(widget)
        self.splitter.setChildrenCollapsible(False)
        self.splitter.setStretchFactor(1, 1)
        digit_px = self.fontMetrics().horizontalAdvance("0" * 10) / 10
        self.usual_columns = [round(40.5 * digit_px), 800, round(41 * digit_px)]
        self.splitter.setSizes(self.usual_columns)
        # Stated, because the splitter would take a page's own minimum from the panels and never give it back.
        middle.setMinimumWidth(round(90 * digit_px))
        self.setCentralWidget(self.splitter)
        self.sides: dict[str, QAction] = {}
        for name in ("left", "right"):
            self.sides[name] = QAction(f"Show the &{name} panel", self, checkable=True, checked=True)
            self.sides[name].toggled.connect(self._surround)

    @property
    def view(self) -> View:
        return self.views[self.view_tabs.currentIndex()]

    def show_view(self, name: str) -> View:
        """By its title, in any case and with or without its spaces."""
        name = _FORMER_TITLES.get(name.lower(), name)
        keys = ["".join(filter(str.isalnum, title)).lower() for title in (name, *(view.title for view in self.views))]
        if keys[0] not in keys[1:]:
            names = ", ".join(view.title.lower().replace(" ", "-") for view in self.views)
            raise InputError(f'There is no view called "{name}". The views are {names}.')
        self.view_tabs.setCurrentIndex(keys.index(keys[0], 1) - 1)
        return self.view

    def parts(self) -> dict[str, QWidget]:
        """What can have buttons, by name."""
        panel = self.panels[self.panel_tabs.currentIndex()]
        left = "Inputs" if self.view.surroundings() else "Designs"
        return {self.view.page_name: self.view, left: self.left_slot, f"{panel.title} panel": panel}

    def focus_next_part(self) -> None:
        parts = self._parts_in_sight()
        focused = self.focusWidget()
        place = next((place for place, part in enumerate(parts) if focused and part.isAncestorOf(focused)), -1)
        for widget in tab_stops(parts[(place + 1) % len(parts)])[:1]:
            widget.setFocus(Qt.FocusReason.TabFocusReason)

    def show_panel(self, panel: Panel) -> None:
        self.show_designs()
        self.sides["right"].setChecked(True)
        self.panel_tabs.setCurrentWidget(panel)

    def show_example(self, name: str) -> None:
        """Turns to what it is about."""
        if name in OPENS_ON:
            title, page = OPENS_ON[name]
            self.show_view(title).show_page(page)
        else:
            self.show_designs()

    def show_designs(self) -> None:
        """Leaves a view that has put its own inputs in their place."""
        if self.view.surroundings():
            self.view_tabs.setCurrentIndex(0)

    def go_to_field(self, path: FieldPath) -> FieldRow | None:
        return reveal_field(self, path)

    def say(self, message: str) -> None:
        self.statusBar().showMessage(message, _MESSAGE_MS)

    def settle(self) -> None:
        """Waits until every worker has answered."""
        while busy := [worker for worker in self.findChildren(Worker) if worker.busy]:
            busy[0].settle()

    def focusNextPrevChild(self, forward: bool) -> bool:
        stop = next_stop(self._parts_in_sight(), self.focusWidget(), 1 if forward else -1)
        if stop is None:
            return super().focusNextPrevChild(forward)
        self.setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)  # which shows the focus on buttons
        stop.setFocus(Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason)
        return True

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_drop_work())
        if event.isAccepted():
            for worker in self.findChildren(Worker):
                worker.stop()
            self.files.hold(None)
            self.closed.emit()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # A drag starts in another window, and this one may have new charts and fields by then.
        if event.type() == QEvent.Type.ActivationChange and not self.isActiveWindow():
            claim_drops(self)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        accept_files(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := accept_files(event):
            # Later, so that the program they came from does not wait for a dialog.
            QTimer.singleShot(0, self, lambda: self.files.take_files(paths))

    def _parts_in_sight(self) -> list[QWidget]:
        return [
            part for part in (self.left_slot, self.view_tabs, self._cautions_slot, self.panel_tabs) if part.isVisible()
        ]

    def _surround(self) -> None:
        around = self.view.surroundings()
        for slot, widget in zip(self._slots, around or (None, None, None), strict=True):
            slot.hold(widget)
        self.left_slot.setVisible(self.sides["left"].isChecked())
        # The right panel is about the designs' voyage, so a page with inputs of its own gets that room.
        self.sides["right"].setEnabled(around is None)
        self.panel_tabs.setVisible(around is None and self.sides["right"].isChecked())
        self.splitter.setContentsMargins(0, 0, 6 * self.panel_tabs.isHidden(), 0)

    def _size_by_shown_view(self) -> None:
        """A view that is out of sight must not hold the window taller than a laptop's screen."""
        policy = QSizePolicy.Policy
        for view in self.views:
            view.setSizePolicy(policy.Preferred, policy.Preferred if view is self.view else policy.Ignored)

    def _show_fleet(self) -> None:
        if self.view is not self.outlook or self.document.study.outlook.source is not FleetSource.IMPORTED:
            self.show_view("fleet")

    def _finish_typing(self) -> None:
        if isinstance(editor := self.focusWidget(), TextEditor):
            editor.finish()
        elif editor is not None:
            for grid in self.outlook.findChildren(QTableWidget):
                if grid.isAncestorOf(editor):
                    grid.setFocus()  # which hands in the cell

    def _show_title(self) -> None:
        document = self.document
        self.setWindowTitle(f"{document.name.replace('[*]', '[*][*]')}[*] – Seamargin")
        self.setWindowModified(document.modified)

    def _show_staleness(self) -> None:
        self._stale.setVisible(self.document.stale)

    def _show_help(self, _: QWidget | None, focused: QWidget | None) -> None:
        if focused is not None and focused.window() is self and focused.accessibleDescription():
            self.statusBar().showMessage(focused.accessibleDescription())
