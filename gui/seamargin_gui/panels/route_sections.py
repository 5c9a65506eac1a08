"""The chosen leg, its sections, and how much of their time each sea takes."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from seamargin.inputs import route_edits
from seamargin.inputs.errors import FieldPath, InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.months import ALL_MONTHS
from seamargin.inputs.record import declared_fields, replaced_at
from seamargin.inputs.route import Leg, SeaShare, Section
from seamargin.inputs.route_edits import with_leg, with_seas_everywhere, with_shares
from seamargin.routing.sphere import run_nm
from seamargin.voyage.course import course_of
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.map.scene import section_colour
from seamargin_gui.panels.overview import Entry, ListBar, Overview
from seamargin_gui.route_finding import reroute
from seamargin_gui.widgets.field_rows import NumberRow
from seamargin_gui.widgets.form import Form
from seamargin_gui.widgets.labels import clear, muted, text_button, vertical

_LONGEST_NAME_PX = 100
_ROUNDING_NM = 2


class RouteChoice(QObject):
    """The numbers always exist in the study, also just after an undo."""

    changed = Signal()

    def __init__(self, panel: QWidget, document: Document) -> None:
        super().__init__(panel)
        self._panel, self.document = panel, document
        self._wanted = (0, 0)

    @property
    def leg_index(self) -> int:
        return min(self._wanted[0], len(self.document.study.route.legs) - 1)

    @property
    def section_index(self) -> int:
        return min(self._wanted[1], len(self.leg.sections) - 1)

    @property
    def leg(self) -> Leg:
        return self.document.study.route.legs[self.leg_index]

    @property
    def section(self) -> Section:
        return self.leg.sections[self.section_index]

    def leg_path(self) -> FieldPath:
        return ("route", "legs", self.leg_index)

    def section_path(self) -> FieldPath:
        return (*self.leg_path(), "sections", self.section_index)

    def choose(self, leg: int, section: int = 0) -> None:
        if (leg, section) != self._wanted:
            self._wanted = (max(leg, 0), max(section, 0))
            self.document.withdraw()
            self.changed.emit()

    def set_leg(self, label: str, leg: Leg) -> None:
        self.document.apply(label, with_leg(self.document.study, self.leg_index, leg))

    def reroute(self, label: str, change: Callable[[Leg], Leg]) -> None:
        reroute(self._panel, self.document, label, self.leg_index, change)


class Shares(QWidget):
    def __init__(self, choice: RouteChoice) -> None:
        super().__init__()
        self.choice = choice
        self._seas: list[str] = []
        self._typed: tuple[object, dict[str, float]] = (None, {})
        """The section as the last entry left it, and the shares that were typed for it."""
        self._caption = muted(wrap=True)
        self._rows = vertical(spacing=0)
        self.everywhere = text_button("Use these seas everywhere", "On every section of every leg.", self._spread)
        self.atlas = text_button("Use the atlas here", "In place of this section's typed seas.", self._use_atlas)
        column = vertical(self, spacing=3)
        column.addWidget(self._caption)
        column.addLayout(self._rows)
        column.addWidget(self.everywhere)
        column.addWidget(self.atlas)

    def refresh(self) -> None:
        document, section = self.choice.document, self.choice.section
        if (seas := [sea.name for sea in document.study.seas]) != self._seas:
            self._seas = seas
            clear(self._rows)
            form = Form(document, Section, self.choice.section_path, ())
            self._rows.addWidget(form)
            form.follow(self._caption)
            for sea in seas:
                form.add_row(_ShareRow(self, sea))
        calm = "Calm water. Give a sea a share:" if seas else "Calm water. The Sea panel adds seas."
        route, own = document.study.route, (self.choice.leg_index, self.choice.section_index)
        heights_m = [
            reach.mean_height_m * route.atlas_height_factor
            for reach in course_of(route).reaches
            if reach.ocean and (reach.leg, reach.place) == own
        ]
        if heights_m:
            span = " to ".join(dict.fromkeys(f"{each:.1f}" for each in (min(heights_m), max(heights_m))))
            calm = f"Seas of the climate: Hs {span} m. Or give a sea a share:"
        self._caption.setText("Seas, by time:" if section.seas else calm)
        self.atlas.setVisible(bool(section.seas and self.choice.leg.track))
        legs = document.study.route.legs
        self.everywhere.setVisible(any(each.seas != section.seas for leg in legs for each in leg.sections))

    def enter(self, sea: str, share_pct: float, gesture: object) -> bool:
        """Among three seas or more, a share that was just typed must not move when the next one is."""
        document, at = self.choice.document, self.choice.section_path()
        path = (*at, "share_of", sea)
        if len(self._seas) < 3 or (share_pct == 0 and not self.choice.section.seas):
            return document.edit("Change Share", path, share_pct, gesture)
        typed = dict(self._typed[1]) if self._typed[0] == (at, self.choice.section) else {}
        for each, refusal in document.refusals.items():
            if each[:-1] == path[:-1] and isinstance(refusal.value, int | float):
                typed[str(each[-1])] = refusal.value
        typed[sea] = share_pct
        try:
            section = with_shares(self.choice.section, typed, self._seas)
        except InputError as error:
            document.refuse(path, str(error), share_pct)
            return False
        self._typed = ((at, section), typed)
        document.apply("Change Share", replaced_at(document.study, at, section), gesture=gesture)
        return True

    def _use_atlas(self) -> None:
        study = replaced_at(self.choice.document.study, (*self.choice.section_path(), "seas"), ())
        self.choice.document.apply(
            "Use the atlas", replaced_at(study, ("route", "months"), study.route.months or ALL_MONTHS)
        )

    def _spread(self) -> None:
        self.choice.document.change("Use seas everywhere", lambda s: with_seas_everywhere(s, self.choice.section))


class _ShareRow(NumberRow):
    def __init__(self, shares: Shares, sea: str) -> None:
        share, choice = declared_fields(SeaShare)["share_pct"], shares.choice
        assert isinstance(share, Number)
        field = replace(share, label=sea, help=f"{share.help} The seas that you have not just typed make up the rest.")
        super().__init__(choice.document, field, lambda: (*choice.section_path(), "share_of", sea), cleared=0)
        self.label.setText(shares.fontMetrics().elidedText(sea, Qt.TextElideMode.ElideMiddle, _LONGEST_NAME_PX))
        self._shares, self._sea = shares, sea

    def _set(self, value: object, gesture: object = None) -> bool:
        assert isinstance(value, int | float)
        return self._shares.enter(self._sea, value, gesture)


class Sections(QWidget):
    def __init__(self, choice: RouteChoice) -> None:
        super().__init__()
        self._choice = choice
        self.list = Overview("Sections", 6)
        self.list.chosen.connect(lambda row: choice.choose(choice.leg_index, row))
        self.bar = ListBar()
        self._action("add", "Add section", "Add a section after this one", route_edits.with_new_section, 1)
        self._action("split", "Split section", "Split this section in two", route_edits.with_section_split)
        self._merge = self._action(
            "merge", "Merge section with next", "Extend this section over the next", route_edits.with_sections_merged
        )
        self._remove = self._action("remove", "Remove section", "Remove this section", route_edits.without_section)
        self._misfit = muted(wrap=True)
        self.fit = text_button(
            "Fit to the sea route", "The longest of the other sections makes up the difference.", self._fit
        )
        self.shares = Shares(choice)
        form = Form(choice.document, Section, choice.section_path, declared_fields(Section))
        column = vertical(self, spacing=3)
        for widget in (self.list, self.bar, form, self._misfit, self.fit, self.shares):
            column.addWidget(widget)

    def refresh(self) -> None:
        choice, route = self._choice, self._choice.document.study.route
        index, leg = choice.leg_index, choice.leg
        entries = [
            Entry(
                f"{index + 1}.{number + 1} {section.name}",
                f"{section.distance_nm:,.0f} nm",
                section_colour(route, index, number),
            )
            for number, section in enumerate(leg.sections)
        ]
        self.list.show_entries(entries, choice.section_index)
        self._merge.setEnabled(choice.section_index < len(entries) - 1)
        self._remove.setEnabled(len(entries) > 1)
        found_nm = self._found_nm()
        self._misfit.setText(f"The sea route is {found_nm:,.0f} nm. The typed {leg.distance_nm:,.0f} nm are sailed.")
        for widget in (self._misfit, self.fit):
            widget.setVisible(abs(found_nm - leg.distance_nm) > _ROUNDING_NM)
        self.shares.refresh()

    def _found_nm(self) -> float:
        leg = self._choice.leg
        return round(run_nm(leg.track_points)[-1]) if leg.track else leg.distance_nm

    def _fit(self) -> None:
        choice = self._choice
        with reporting(self, "The sections stay as they were."):
            choice.set_leg("Fit sections", route_edits.made_up_to(choice.leg, self._found_nm(), choice.section_index))

    def _action(self, picture: str, text: str, hint: str, edit: Callable[[Leg, int], Leg], step: int = 0) -> QAction:
        def work() -> None:
            choice, number = self._choice, self._choice.section_index
            choice.set_leg(text, edit(choice.leg, number))
            choice.choose(choice.leg_index, number + step)

        return self.bar.add(picture, text, hint, work)
