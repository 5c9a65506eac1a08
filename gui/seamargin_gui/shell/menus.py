"""The menus and the tool bar. Every action of the window is in a menu."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QCheckBox, QMenu, QMessageBox, QPushButton, QTabBar, QToolButton, QWidget

from seamargin.files.examples import example_names
from seamargin.version import __version__
from seamargin_gui.drawing.chart_view import ChartView, HeaderButton
from seamargin_gui.pages.outlook import PAGES
from seamargin_gui.pages.short_sea_menu import ShortSeaMenu
from seamargin_gui.pages.view import View
from seamargin_gui.panels.market import change_currency
from seamargin_gui.panels.methods import MethodsPanel
from seamargin_gui.panels.route import RoutePanel
from seamargin_gui.panels.sea import SeaPanel
from seamargin_gui.session.study_actions import edit_notes
from seamargin_gui.settings import read_setting, recent_files, remember, set_recent_files
from seamargin_gui.shell.window_picture import copy_window_picture, save_window_picture
from seamargin_gui.theme import SCHEMES, choose_theme, chosen_theme, icon
from seamargin_gui.widgets.form import Form
from seamargin_gui.widgets.labels import plain_tip
from seamargin_gui.widgets.tab_order import in_reading_order
from seamargin_gui.widgets.table_view import TableView

if TYPE_CHECKING:
    from seamargin_gui.pages.outlook_pages import OutlookParts
    from seamargin_gui.pages.sweep import SweepResults
    from seamargin_gui.pages.view import Figure
    from seamargin_gui.shell.window import Window

_WIDEST_PX = 320
Keys = QKeySequence.StandardKey


class RecentMenu(QMenu):
    def __init__(self, window: "Window") -> None:
        super().__init__("Open &recent", window)
        self._files = window.files
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.clear()
        paths = recent_files()
        for number, path in enumerate(paths, 1):
            name, folder = (
                self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, _WIDEST_PX).replace("&", "&&")
                for text in (path.name, str(path.parent))
            )
            self.addAction(f"&{number}  {name}  –  {folder}").triggered.connect(partial(self._open, path))
        self.addSeparator()
        clear = self.addAction("&Clear the list" if paths else "No recent files")
        clear.setEnabled(bool(paths))
        clear.triggered.connect(lambda: set_recent_files([]))

    def _open(self, path: Path, _checked: bool = False) -> None:
        self._files.open_path(path)


class ThemeMenu(QMenu):
    def __init__(self, parent: QWidget) -> None:
        super().__init__("&Theme", parent)
        group = QActionGroup(self)
        for name in SCHEMES:
            action = group.addAction(self.addAction(f"&{name}"))
            action.setCheckable(True)
            action.triggered.connect(partial(self._choose, name))
        self.aboutToShow.connect(self._tick)

    def _tick(self) -> None:
        self.actions()[list(SCHEMES).index(chosen_theme())].setChecked(True)

    def _choose(self, name: str, _checked: bool = False) -> None:
        choose_theme(name)
        remember("theme", name)


def restore_theme() -> None:
    choose_theme(read_setting("theme", ""))


class PagesMenu(QMenu):
    """Filled as it opens, since a view makes its pages only when they are wanted."""

    def __init__(self, parent: QWidget, view: View, show: Callable[[], object]) -> None:
        super().__init__(view.title, parent)
        self._view, self._show = view, show
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        if not self.isEmpty():
            return
        self._view.build()
        for name in self._view.page_names:
            self.addAction(name).triggered.connect(partial(self._turn_to, name))

    def _turn_to(self, name: str, _checked: bool = False) -> None:
        self._view.show_page(name)
        self._show()


class ThisPageMenu(QMenu):
    """An entry for each button in sight, under the name of the part of the window that has it."""

    def __init__(self, parent: QWidget, view: Callable[[], View], parts: Callable[[], Mapping[str, QWidget]]) -> None:
        super().__init__("This &page", parent)
        self._view, self._parts = view, parts
        self.setToolTipsVisible(True)
        self.aboutToShow.connect(self._fill)
        self.addAction(self.title())  # some platforms will not open an empty menu

    def _fill(self) -> None:
        self.clear()
        for submenu in self.findChildren(QMenu):
            submenu.deleteLater()
        for title, part in self._parts().items():
            buttons = [each for each in in_reading_order(part) if isinstance(each, QAbstractButton) and _acts(each)]
            if buttons:
                self.addSection(title)
                for button in buttons:
                    self._offer(button)
        view = self._view()
        if chart := view.figure_view():
            self.addSection("Chart")
            _mirror(chart.menu.actions(), self)
        if tables := [each for each in view.findChildren(TableView) if each.isVisible()]:
            self.addSection("Table")
            self.addActions(next((table for table in tables if table.hasFocus()), tables[0]).copy_actions(self))

    def _offer(self, button: QAbstractButton) -> None:
        text = (button.accessibleName() or button.text()).replace("&", "").rstrip(".")
        if isinstance(button, QPushButton | QToolButton) and (menu := button.menu()):
            action = (copy := self.addMenu(text)).menuAction()
            copy.aboutToShow.connect(partial(_borrow, menu, copy))
        else:
            action = self.addAction(button.icon(), text)
            action.setCheckable(button.isCheckable())
            action.setChecked(button.isChecked())
            action.triggered.connect(button.click)
        action.setEnabled(button.isEnabled())
        action.setToolTip(button.toolTip())


def _borrow(menu: QMenu, copy: QMenu) -> None:
    menu.aboutToShow.emit()
    if copy.isEmpty():
        _mirror(menu.actions(), copy)


def _mirror(actions: Sequence[QAction], menu: QMenu) -> None:
    """Not the actions themselves: clearing a menu makes PySide drop all that it shows, even those of others."""
    for action in actions:
        if action.isVisible() and not action.isSeparator():
            entry = menu.addAction(action.text())
            entry.setEnabled(action.isEnabled())
            entry.triggered.connect(action.trigger)


def _acts(button: QAbstractButton) -> bool:
    """As against turning a page, folding a group or being a field."""
    if button.group() or isinstance(button, HeaderButton) or isinstance(button.parent(), QTabBar):
        return False
    if isinstance(button, QCheckBox):
        return not isinstance(button.parent(), Form)
    return isinstance(button, QPushButton | QToolButton)


class Menus(QObject):
    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window = window
        self.actions: dict[str, QAction] = {}
        """By their text, without the marks for menus."""
        bar = window.menuBar()
        self._file(bar.addMenu("&File"))
        self._edit(bar.addMenu("&Edit"))
        design = bar.addMenu("&Design")
        design.addMenu(window.designs.library)
        design.addActions(window.designs.list.actions())
        design.addSeparator()
        design.addMenu(window.vessel.fittings.menu)
        design.addActions([window.vessel.curve_action, window.vessel.tank_action, window.vessel.sfoc_action])
        design.addAction(next(panel for panel in window.panels if isinstance(panel, MethodsPanel)).calibrate_action)
        design.addAction(window.offer.action)
        self._design_space(design)
        bar.addMenu(next(panel for panel in window.panels if isinstance(panel, SeaPanel)).menu)
        next(panel for panel in window.panels if isinstance(panel, RoutePanel)).fill_menu(bar.addMenu("&Route"))
        self._scenarios(bar.addMenu("S&cenarios"))
        self._view(bar.addMenu("&View"))
        self.this_page = ThisPageMenu(window, lambda: window.view, window.parts)
        bar.addMenu(self.this_page)
        help_menu = bar.addMenu("&Help")
        self._add(help_menu, "&Manual", self._manual, "F1")
        self._add(help_menu, "&About Seamargin", self._about)
        self._tool_bar(
            ("New", "Open", "Save"),
            ("Undo", "Redo"),
            ("Import fleet", "Export to Excel", "Make the tender pack"),
            ("Copy figure",),
        )

    def _file(self, menu: QMenu) -> None:
        window, files = self._window, self._window.files
        self._add(menu, "&New…", files.new, Keys.New, "new")
        self._add(menu, "&Open…", files.open, Keys.Open, "open")
        menu.addMenu(RecentMenu(window))
        examples = menu.addMenu("Open e&xample")
        for name in example_names():
            self._add(examples, name, partial(files.open_example, name))
        self._add(menu, "&Save", files.save, Keys.Save, "save")
        self._add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
        self._add(menu, "Reco&ver work…", files.recover)
        menu.addSeparator()
        self._add(menu, "&Import fleet…", files.import_fleet, "Ctrl+I", "import")
        self._add(menu, "Use the &world fleet's class medians", files.use_world_fleet)
        self._add(menu, "&Join a sheet on IMO number…", files.join_sheet)
        self._add(menu, "&Export to Excel…", files.export_excel, "Ctrl+E", "table")
        self._add(menu, "Make the &tender pack…", self._tender_pack, "Ctrl+P", "report")
        self.actions["Make the tender pack"].setIconText("Tender pack")
        self._add(menu, "Save &figure…", partial(self._with_figure, lambda figure: figure.save_figure()))
        self._add(menu, "Save a &picture of the window…", partial(save_window_picture, window))
        menu.addSeparator()
        self._add(menu, "&Quit", window.close, "Ctrl+Q")

    def _edit(self, menu: QMenu) -> None:
        document = self._window.document
        for action, name, keys in (
            (document.history.createUndoAction(self, "&Undo"), "Undo", [QKeySequence("Ctrl+Z")]),
            (
                document.history.createRedoAction(self, "&Redo"),
                "Redo",
                [QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")],
            ),
        ):
            action.setShortcuts(keys)
            action.setIcon(icon(name.lower()))
            action.setIconText(name)
            menu.addAction(action)
            self.actions[name] = action
        menu.addSeparator()
        self._add(menu, "&Paste fleet…", self._window.files.paste_fleet)
        # A text field keeps Ctrl+V for itself.
        self.actions["Paste fleet"].setShortcuts([QKeySequence("Ctrl+Shift+V"), QKeySequence("Ctrl+V")])
        self._add(menu, "&Copy figure", self._copy_figure, "Ctrl+Shift+C", "figure")
        self._add(menu, "Copy figure &as…", partial(self._with_figure, lambda figure: figure.copy_figure_as()))
        self._add(menu, "Copy a picture of the &window", partial(copy_window_picture, self._window))
        menu.addSeparator()
        self._add(menu, "&Title and notes…", partial(edit_notes, self._window, document))
        self._add(menu, "Change curre&ncy…", partial(change_currency, self._window, document))
        self._add(menu, "Remove &fleet", partial(document.set_fleet, None))

    def _design_space(self, menu: QMenu) -> None:
        window = self._window

        def sweep() -> "SweepResults":
            window.show_view(window.design_space.title).build()
            return window.design_space.sweep

        self._add(menu, "Add the &optimum as a design", lambda: sweep().add_optimum(), "Ctrl+Shift+O")
        more = menu.addMenu("Design s&pace")
        self._add(more, "&Widen the ranges", lambda: sweep().widen())
        self._add(more, "&Reset the ranges", lambda: sweep().inputs.reset_ranges())
        self._add(more, "&Cancel or resume the sweep", lambda: sweep().cancel_or_resume())
        self._add(more, "&Export the sweep…", lambda: sweep().export())

    def _scenarios(self, menu: QMenu) -> None:
        window = self._window

        def parts() -> "OutlookParts":
            window.show_view(window.outlook.title).build()
            return window.outlook.parts

        def show(name: str) -> None:
            window.outlook.show_page(name)
            window.show_view(window.outlook.title)

        menu.setToolTipsVisible(True)
        for name, tip in PAGES.items():
            self._add(menu, name, partial(show, name))
            self.actions[name].setToolTip(plain_tip(tip))
        menu.addSeparator()
        menu.addMenu(ShortSeaMenu(window, window.document))
        self._add(menu, "E&xport the outlook…", lambda: parts().export())

    def _view(self, menu: QMenu) -> None:
        window = self._window
        for number, view in enumerate(window.views, 1):
            self._add(menu, view.title, partial(window.show_view, view.title), f"Ctrl+{number}")
        menu.addSeparator()
        self.pages = menu.addMenu("&Go to page")
        for view in window.views:
            self.pages.addMenu(PagesMenu(self.pages, view, partial(window.show_view, view.title)))
        self._add(menu, "&Next page", lambda: window.view.turn_page(1), "Ctrl+PgDown")
        self._add(menu, "&Previous page", lambda: window.view.turn_page(-1), "Ctrl+PgUp")
        menu.addSeparator()
        for number, panel in enumerate(window.panels, 1):
            self._add(menu, f"{panel.title} panel", partial(window.show_panel, panel), f"Alt+{number}")
        self._add(menu, "Next part of the &window", window.focus_next_part, "F6")
        menu.addSeparator()
        for side, keys in zip(window.sides.values(), ("F9", "Shift+F9"), strict=True):
            side.setShortcut(QKeySequence(keys))
            menu.addAction(side)
        menu.addMenu(ThemeMenu(window))

    def _tool_bar(self, *groups: tuple[str, ...]) -> None:
        bar = self._window.addToolBar("Tools")
        bar.setObjectName("tools")
        bar.setMovable(False)
        bar.setIconSize(QSize(17, 17))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.toggleViewAction().setVisible(False)
        for group in groups:
            if group is not groups[0]:
                bar.addSeparator()
            bar.addActions([self.actions[name] for name in group])

    def _add(
        self, menu: QMenu, text: str, slot: Callable[[], object], keys: Keys | str = "", picture: str = ""
    ) -> None:
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(keys))
        if picture:
            action.setIcon(icon(picture))
        action.triggered.connect(lambda: slot())
        name = text.replace("&", "").rstrip("…")
        action.setIconText(name)
        self.actions[name] = action

    def _with_figure(self, deed: Callable[[Any], object]) -> None:
        view = self._window.view
        chart = view.figure_view()
        if figure := chart if chart and chart.chart else view.other_figure():
            deed(figure)
        else:
            self._window.say("This page has no figure. A table copies with Ctrl+C.")

    def _copy_figure(self) -> None:
        def copy(figure: "Figure") -> None:
            figure.copy_figure()
            if isinstance(figure, ChartView) and figure.chart:
                self._window.say(f'Copied "{figure.chart.title}". Click another chart to copy that one.')
            else:
                self._window.say("Copied the figure.")

        self._with_figure(copy)

    def _tender_pack(self) -> None:
        from seamargin_gui.shell.tender_pack import make_tender_pack

        make_tender_pack(self._window)

    def _manual(self) -> None:
        from seamargin_gui.shell.manual import show_manual

        show_manual(self._window)

    def _about(self) -> None:
        text = "Concept estimates of a ship's power, speed, cost, emissions and EEDI."
        QMessageBox.about(self._window, "About Seamargin", f"Seamargin {__version__}\n\n{text}")
