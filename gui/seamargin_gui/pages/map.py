"""The map as a page of a view."""

from PySide6.QtWidgets import QWidget

from seamargin.inputs.place import Place
from seamargin.inputs.route_edits import is_out_and_back, with_waypoint
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.map.view import Grip, MapView
from seamargin_gui.pages.view import View
from seamargin_gui.route_finding import reroute
from seamargin_gui.widgets.labels import muted, vertical

_WITH_ROUTE = "Drag the line to add a waypoint, a waypoint to move it; a double click removes it. The wheel zooms."
_WITHOUT_ROUTE = "Name a leg's two ports in the Route panel, and its sea route is drawn here."


def add_map_page(view: View) -> None:
    page = MapPage(view.document)
    view.add_page("Map", page, page.fill)


class MapPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.map = MapView()
        self.map.waypoint_set.connect(self._set_waypoint)
        self._note = muted(wrap=True)
        column = vertical(self, spacing=3)
        column.addWidget(self.map, 1)
        column.addWidget(self._note)

    def fill(self) -> None:
        self.map.show_study(self._document.study)
        scene = self.map.scene
        self._note.setText(f"{scene.note} {_WITH_ROUTE}".strip() if scene.lines else _WITHOUT_ROUTE)

    def _set_waypoint(self, grip: Grip, place: Place | None) -> None:
        label = f"{'Add' if grip.new else 'Move' if place else 'Remove'} waypoint"
        legs = self._document.study.route.legs
        if grip.leg and is_out_and_back(legs):  # the two lines lie too close to aim at one, so both move
            grip = Grip(0, len(legs[0].via) - grip.waypoint - (not grip.new), grip.new)
        with reporting(self, "The route stays as it was."):
            reroute(
                self,
                self._document,
                label,
                grip.leg,
                lambda leg: with_waypoint(leg, grip.waypoint, place, new=grip.new),
            )
