"""The chosen leg's closed passages and waypoints, and the size limits of canals and ports."""

from PySide6.QtWidgets import QWidget

from seamargin.inputs.edits import unused_name, with_waterway, without_waterway
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.record import declared_fields
from seamargin.inputs.route_edits import with_leg, with_limits_of, with_passage_closed, with_waypoint
from seamargin.inputs.waterway import Waterway, bundled_waterways
from seamargin.routing.legs import findings
from seamargin.routing.passages import PASSAGES
from seamargin.routing.ports import find_port
from seamargin.voyage.waterways import waterways_of
from seamargin_gui.dialogs import reporting
from seamargin_gui.panels.overview import Entry, ListBar, Overview
from seamargin_gui.panels.route_sections import RouteChoice
from seamargin_gui.widgets.form import Form
from seamargin_gui.widgets.labels import muted, vertical
from seamargin_gui.widgets.place_row import PlaceEditor

_KEYS = tuple(PASSAGES)


class Way(QWidget):
    def __init__(self, choice: RouteChoice) -> None:
        super().__init__()
        self._choice = choice
        self._in_sight: int | None = None
        """The passage on the way that the list was last scrolled to."""
        self.passages = Overview("Closed passages", 7)
        self.passages.ticked.connect(self._close)
        self.waypoints = Overview("Waypoints", 4)
        self.new_waypoint = PlaceEditor()
        self.new_waypoint.setAccessibleName("New waypoint")
        self.new_waypoint.setPlaceholderText("Add a port or position")
        self.new_waypoint.named.connect(self._add)
        self.bar = ListBar("Waypoints")
        self._again = self.bar.add("redo", "Find route again", "Find the sea route and its distance again", self._find)
        self._remove = self.bar.add("remove", "Remove waypoint", "Remove this waypoint", self._drop)
        caption = muted("Tick to close. The figure is what closing, or opening again, does to the distance.", wrap=True)
        column = vertical(self, spacing=3)
        for widget in (caption, self.passages, self.bar, self.waypoints, self.new_waypoint):
            column.addWidget(widget)

    def refresh(self) -> None:
        leg = self._choice.leg
        other_way_nm = search.other_way_nm if (search := findings(leg)) else {}

        def detail(key: str) -> str:
            if key in other_way_nm:
                return f"{other_way_nm[key]:+,.0f} nm".replace("-", "−")
            return "taken" if key in leg.passages else ""

        self.passages.show_entries([Entry(PASSAGES[key], detail(key), ticked=key in leg.avoid) for key in _KEYS])
        on_the_way = [row for row, key in enumerate(_KEYS) if key in (*leg.passages, *leg.avoid)]
        if on_the_way and self._in_sight not in on_the_way:
            self._in_sight = on_the_way[0]
            self.passages.scrollToItem(self.passages.item(self._in_sight), Overview.ScrollHint.PositionAtCenter)
        current = min(max(self.waypoints.currentRow(), 0), len(leg.via) - 1)
        self.waypoints.show_entries([Entry(place.label) for place in leg.via], current)
        self.waypoints.setVisible(bool(leg.via))
        self._remove.setEnabled(bool(leg.via))
        self._again.setEnabled(bool(leg.places))

    def _close(self, row: int, closed: bool) -> None:
        label = f"{'Close' if closed else 'Open'} {PASSAGES[_KEYS[row]]}"
        with reporting(self, "The route stays as it was."):
            self._choice.reroute(label, lambda leg: with_passage_closed(leg, _KEYS[row], closed))
        self.refresh()

    def _add(self, text: str) -> None:
        if text:
            with reporting(self, "The waypoint was not added."):
                self._choice.reroute("Add waypoint", lambda leg: with_waypoint(leg, len(leg.via), find_port(text)))
                self.new_waypoint.clear()

    def _drop(self) -> None:
        row = max(self.waypoints.currentRow(), 0)
        self._choice.reroute("Remove waypoint", lambda leg: with_waypoint(leg, row, None))

    def _find(self) -> None:
        self._choice.reroute("Find route", lambda leg: leg)


class Waterways(QWidget):
    def __init__(self, choice: RouteChoice) -> None:
        super().__init__()
        self._choice, self._document, self._wanted = choice, choice.document, ""
        self.list = Overview("Canals and ports", 6)
        self.list.chosen.connect(lambda row: self.choose(self._keys()[row]))
        self.list.ticked.connect(self._apply)
        self.bar = ListBar()
        self.bar.add("add", "Add canal or port", "Add a canal or port with limits of your own", self._add)
        self._remove = self.bar.add(
            "remove", "Remove own limits", "Remove your own entry, or restore a bundled one", self._drop
        )
        self._form = Form(self._document, Waterway, self._path, [n for n in declared_fields(Waterway) if n != "key"])
        caption = muted("Ticked ones limit the ship on this leg. A sea route ticks its own canals.", wrap=True)
        source = muted("Empty is no limit. The bundled limits are from secondary sources: check them.", wrap=True)
        column = vertical(self, spacing=3)
        for widget in (caption, self.list, self.bar, self._form, source):
            column.addWidget(widget)

    def choose(self, key: str) -> None:
        if key != self._key():
            self._wanted = key
            self._document.withdraw()
            self.refresh()
            self._form.refresh()

    def refresh(self) -> None:
        study, met = self._document.study, self._choice.leg.passages
        own = {each.key: "own" for each in study.waterways}
        own.update((each.key, "edited") for each in bundled_waterways() if each.key in own)
        entries = [Entry(each.name, own.get(key, ""), ticked=key in met) for key, each in waterways_of(study).items()]
        self.list.show_entries(entries, self._keys().index(self._key()))
        self._remove.setEnabled(self._key() in own)

    def _keys(self) -> list[str]:
        return list(waterways_of(self._document.study))

    def _key(self) -> str:
        return self._wanted if self._wanted in self._keys() else self._keys()[0]

    def _path(self) -> FieldPath:
        return ("waterway", self._key())

    def _apply(self, row: int, applied: bool) -> None:
        self._choice.set_leg("Change limits", with_limits_of(self._choice.leg, self._keys()[row], applied))

    def _add(self) -> None:
        study, choice = self._document.study, self._choice
        name = unused_name("New port", (each.name for each in study.waterways))
        waterway = Waterway(key=unused_name("own", self._keys()), name=name)
        study = with_leg(study, choice.leg_index, with_limits_of(choice.leg, waterway.key, True))
        self._document.apply("Add canal or port", with_waterway(study, waterway))
        self.choose(waterway.key)

    def _drop(self) -> None:
        self._document.change("Remove own limits", lambda study: without_waterway(study, self._key()))
