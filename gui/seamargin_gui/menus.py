"""The menus and the tool bar. Every action of the window is in a menu."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from seamargin.files.examples import example_names
from seamargin.version import __version__
from seamargin_gui.currency import change_currency
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.keeping.menus import RecentMenu, ThemeMenu
from seamargin_gui.page_menus import PagesMenu, ThisPageMenu
from seamargin_gui.panels.methods import MethodsPanel
from seamargin_gui.panels.route import RoutePanel
from seamargin_gui.panels.sea import SeaPanel
from seamargin_gui.short_sea_menu import ShortSeaMenu
from seamargin_gui.study_notes import edit_notes
from seamargin_gui.theme import icon
from seamargin_gui.window_picture import copy_window_picture, save_window_picture

if TYPE_CHECKING:
    from seamargin_gui.views.design_space_sweep import SweepPage
    from seamargin_gui.views.outlook_parts import OutlookParts
    from seamargin_gui.views.outlook_sheet import GridPage
    from seamargin_gui.views.view import Figure
    from seamargin_gui.window import Window

Keys = QKeySequence.StandardKey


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
        design.addAction(window.vessel.curve_action)
        design.addAction(next(each for each in window.panels if isinstance(each, MethodsPanel)).calibrate_action)
        design.addAction(window.offer.action)
        self._design_space(design)
        design.addMenu(ShortSeaMenu(window, window.document))
        bar.addMenu(next(each for each in window.panels if isinstance(each, SeaPanel)).menu)
        next(each for each in window.panels if isinstance(each, RoutePanel)).fill_menu(bar.addMenu("&Route"))
        self._outlook(bar.addMenu("&Outlook"))
        self._view(bar.addMenu("&View"))
        self.this_page = ThisPageMenu(window, lambda: window.view, window.parts)
        bar.addMenu(self.this_page)
        help_menu = bar.addMenu("&Help")
        self._add(help_menu, "&Manual", self._manual, "F1")
        self._add(help_menu, "&About Seamargin", self._about)
        self._tool_bar(
            ("Open", "Save"),
            ("Undo", "Redo"),
            ("Import fleet", "Export to Excel", "Make the tender pack"),
            ("Copy figure",),
        )

    def _file(self, menu: QMenu) -> None:
        window, files = self._window, self._window.files
        self._add(menu, "&New", files.new, Keys.New, "new")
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

        def sweep() -> "SweepPage":
            window.show_view(window.design_space.title).show_page("Sweep")
            return window.design_space.sweep

        self._add(menu, "Add the &optimum as a design", lambda: sweep().add_optimum(), "Ctrl+Shift+O")
        more = menu.addMenu("Design s&pace")
        self._add(more, "&Widen the ranges", lambda: sweep().widen())
        self._add(more, "&Reset the ranges", lambda: sweep().inputs.reset_ranges())
        self._add(more, "&Cancel or resume the sweep", lambda: sweep().cancel_or_resume())
        self._add(more, "&Export the sweep…", lambda: sweep().export())

    def _outlook(self, menu: QMenu) -> None:
        window = self._window

        def parts() -> "OutlookParts":
            window.show_view(window.outlook.title).build()
            return window.outlook.parts

        def shift(step: int) -> None:
            page = parts().path
            window.outlook.show_page(page.title)
            page.inputs.measures.shift(step)

        def cells() -> "GridPage":
            return parts().show_cells(of_types=parts().year.page_name == "Edit types")

        self._add(menu, "Edit &classes", lambda: parts().show_cells(of_types=False).grid.setFocus())
        self._add(menu, "Edit &types", lambda: parts().show_cells(of_types=True).grid.setFocus())
        self._add(menu, "&Add a row", lambda: cells().add.trigger())
        self._add(menu, "&Remove the selected rows", lambda: cells().remove.trigger())
        self._add(menu, "C&opy all rows", lambda: cells().copy.trigger())
        self._add(menu, "&Paste cells", lambda: cells().paste.trigger())
        self._add(menu, "Re&set types and classes", lambda: cells().drop_edits())
        menu.addSeparator()
        self._add(menu, "Apply the measure &earlier", partial(shift, -1))
        self._add(menu, "Apply the measure &later", partial(shift, 1))
        menu.addSeparator()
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
        from seamargin_gui.tender.action import make_tender_pack

        make_tender_pack(self._window)

    def _manual(self) -> None:
        from seamargin_gui.manual import show_manual

        show_manual(self._window)

    def _about(self) -> None:
        text = "Concept estimates of a ship's power, speed, cost, emissions and EEDI."
        QMessageBox.about(self._window, "About Seamargin", f"Seamargin {__version__}\n\n{text}")
