"""The round trip: its legs, their ports and sections, and the time off the open sea."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from seamargin.analyses.common import load_words, way_words, zone_words
from seamargin.inputs import route, route_edits
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.route import Leg, Route
from seamargin.inputs.study import Study
from seamargin.results.route_cautions import leg_doubts
from seamargin.routing.legs import findings
from seamargin.routing.ports import find_port
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.panels.overview import Entry, ListBar, Overview
from seamargin_gui.panels.panel import Panel
from seamargin_gui.panels.route_climate import ClimateSource, Season
from seamargin_gui.panels.route_sections import RouteChoice, Sections
from seamargin_gui.panels.route_way import Waterways, Way
from seamargin_gui.widgets.field_rows import FieldRow
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import Label, muted, text_button
from seamargin_gui.widgets.place_row import PlaceRow

_TERMS = ("port_dues", "canal_dues", "draught_limit_m", "passage_days")
_RULES = ("eu_calls", "uk_calls", "calls_as_typed", "areas_as_typed")
_WAY_BACK = "Add the way back: currents are reversed, but typed seas keep their headings"
_NEW_LEG = "Add a leg after this one: name its port, and the next leg starts there"
_FOLLOWS = "It follows the way out until you change its ports, passages or waypoints."


class RoutePanel(Panel):
    title = "Route"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.choice = choice = RouteChoice(self, document)
        choice.changed.connect(self.invalidate)
        self.legs = Overview("Legs", 5)
        self.legs.chosen.connect(choice.choose)
        self.bar = ListBar("Legs")
        add = self._action("add", "Add leg", route_edits.with_new_leg, 1, _NEW_LEG)
        add.triggered.connect(self._show)
        self._action("way_back", "Add the way back", route_edits.with_way_back, 1, _WAY_BACK)
        self._up = self._action("up", "Move leg up", lambda study, i: route_edits.with_leg_moved(study, i, i - 1), -1)
        self._down = self._action(
            "down", "Move leg down", lambda study, i: route_edits.with_leg_moved(study, i, i + 1), 1
        )
        self._remove = self._action("remove", "Remove leg", route_edits.without_leg, 0)
        ends = Form(document, Leg, choice.leg_path, ["name"])
        for name, label in (("origin", "From"), ("destination", "To")):
            ends.add_row(PlaceRow(document, label, partial(self._end_path, name), partial(self._set_end, name)))
        load = Form(document, Leg, choice.leg_path, ["load_pct"], sliders={"load_pct": (0, 100)})
        self.summary, self.doubts = muted(wrap=True), Label("", lambda theme: theme.warning, wrap=True)
        self.retrace = text_button(
            "Return by the leg before", "Takes that leg's ports, route and distance in reverse.", self._retrace
        )
        self.season, self.climate = Season(document), ClimateSource(document)
        for widget in (self.season, self.bar, self.legs, ends, load, self.summary, self.doubts, self.retrace):
            self.column.addWidget(widget)
        self.sections, self.way, self.waterways = Sections(choice), Way(choice), Waterways(choice)
        self.add_group("Sections", self.sections, expanded=True)
        self.add_group("Passages and waypoints", self.way)
        self.add_group("Dues, draught and arrival", Form(document, Leg, choice.leg_path, _TERMS))
        self.counted = muted(wrap=True)
        self.add_group("Calls and control areas", self.counted).add(Form(document, Leg, choice.leg_path, _RULES))
        self.add_group("Limits of canals and ports", self.waterways)
        self.column.addWidget(muted("For the whole round trip"))
        self.add_group(route.CLIMATE, self.climate)
        for group in (route.SERVICE, route.TIME, route.CANALS, route.CARGO, route.SPEED):
            self.add_group(group, Form(document, Route, lambda: ("route",), names_in(Route, group)))

    def fill_menu(self, menu: QMenu) -> None:
        for bar in (self.bar, self.sections.bar, self.way.bar, self.waterways.bar):
            menu.addActions(bar.actions())
            menu.addSeparator()
        menu.aboutToShow.connect(self.catch_up)
        menu.triggered.connect(self._show)

    def refresh(self) -> None:
        trip, index, leg = self.document.study.route, self.choice.leg_index, self.choice.leg
        entries = [
            Entry(leg.name, f"{leg.distance_nm:,.0f} nm", tip=f"{leg.name}, {load_words(leg)}. {way_words(leg)}")
            for leg in trip.legs
        ]
        self.legs.show_entries(entries, index)
        self._up.setEnabled(index > 0)
        self._down.setEnabled(index < len(entries) - 1)
        self._remove.setEnabled(len(entries) > 1)
        follows = index > 0 and route_edits.is_out_and_back(trip.legs)
        words = f"{load_words(leg).capitalize()}. {way_words(leg)} {zone_words(trip, index)}".strip()
        self.summary.setText(f"{words} {_FOLLOWS}" if follows and leg.track else words)
        self.counted.setText(f"Counted: {zone_words(trip, index) or 'nothing from the ports.'} Override it here.")
        doubts = [*leg_doubts(trip, index), *(search.notes if (search := findings(leg)) else ())]
        self.doubts.setText("\n".join(doubts))
        self.doubts.setVisible(bool(doubts))
        before = trip.legs[index - 1]
        self.retrace.setVisible(
            index > 0 and bool(before.track) and (not leg.track or (len(entries) == 2 and not follows))
        )
        for part in (self.season, self.sections, self.way, self.waterways, self.climate):
            part.refresh()
        super().refresh()

    def row_at(self, path: FieldPath) -> FieldRow | None:
        match path:
            case ("route", "legs", int(leg), "sections", int(section), *_):
                self.choice.choose(leg, section)
            case ("route", "legs", int(leg), *_) if leg != self.choice.leg_index:
                self.choice.choose(leg)
            case ("waterway", str(key), _):
                self.waterways.choose(key)
        return super().row_at(path)

    def _show(self) -> None:
        """An action means the chosen leg, so it has to be seen. One that ends nowhere yet asks for its port."""
        leg = self.choice.leg
        self.document.field_wanted.emit(self._end_path("destination" if leg.origin and not leg.places else "name"))

    def _end_path(self, name: str) -> FieldPath:
        return (*self.choice.leg_path(), name)

    def _set_end(self, name: str, text: str) -> None:
        held = getattr(self.choice.leg, name)
        if text == (held.label if held else ""):
            self.document.withdraw(self._end_path(name))
        else:
            self.choice.reroute(
                f"Change {name}", lambda leg: route_edits.with_end(leg, name, find_port(text) if text else None)
            )

    def _retrace(self) -> None:
        before = self.document.study.route.legs[self.choice.leg_index - 1]
        with reporting(self, "The route stays as it was."):
            self.choice.reroute("Return by the leg before", lambda leg: route_edits.returning_by(leg, before))

    def _action(
        self, picture: str, text: str, edit: Callable[[Study, int], Study], step: int, tip: str = ""
    ) -> QAction:
        def work() -> None:
            index = self.choice.leg_index
            self.document.apply(text, edit(self.document.study, index))
            self.choice.choose(index + step)

        action = self.bar.add(picture, text, tip or text, work)
        action.setStatusTip(tip)
        return action
