"""The Air and sea page: a freighter against container ships, and the editor of their scenarios."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from seamargin.analyses.analysis import Inputs, input_groups
from seamargin.analyses.outlook.air_and_sea import mode_headlines
from seamargin.analyses.outlook.exports import AIR_AND_SEA
from seamargin.inputs import air_and_sea
from seamargin.inputs.air_and_sea import (
    MOST_POLICIES,
    MOST_SERVICES,
    AirAndSea,
    Concept,
    ContainerShip,
    Freighter,
    Policy,
    Service,
)
from seamargin.inputs.edits import with_policy_copied, with_service_added, without_policy, without_service
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.market import Market
from seamargin.inputs.record import replaced_at
from seamargin_gui.document import Document
from seamargin_gui.pages.analysis import AnalysisPages
from seamargin_gui.pages.outlook_inputs import OutlookCautions, OutlookHeadlines
from seamargin_gui.pages.view import Surroundings, View
from seamargin_gui.panels.overview import ListBar
from seamargin_gui.panels.panel import Panel
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import horizontal, muted, vertical
from seamargin_gui.widgets.watcher import Watcher

ROOT: FieldPath = ("air_and_sea",)


class Services(Watcher):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._wanted = document.study.air_and_sea.chosen
        self.choice = ChoiceEditor("Scenario to edit")
        self.choice.chosen.connect(self.choose)
        bar = ListBar()
        self.copy = bar.add("add", "Copy scenario", "Add a copy of this scenario", self._copy)
        self.remove = bar.add("remove", "Remove scenario", "Remove this scenario", self._remove)
        head = horizontal(spacing=3)
        head.addWidget(self.choice, 1)
        head.addWidget(bar)
        self.name = Form(document, Policy, self._path, ["name"])
        column = vertical(self, spacing=3)
        column.addLayout(head)
        column.addWidget(self.name)

        self.forms = [
            Form(document, Service, partial(self._service_path, place), Service.model_fields)
            for place in range(MOST_SERVICES)
        ]
        self._blocks = [QWidget() for _ in self.forms]
        self._captions = [muted() for _ in self.forms]
        self.removals: list[QAction] = []
        for place, (block, form) in enumerate(zip(self._blocks, self.forms, strict=True)):
            bar, text = ListBar(), f"Remove service {place + 1}"
            if place == 0:
                self.add = bar.add("add", "Add service", "Add a service to this scenario", self._add_service)
            self.removals.append(bar.add("remove", text, text, partial(self._remove_service, place)))
            rows = vertical(block, spacing=0)
            head = horizontal(spacing=3)
            head.addWidget(self._captions[place], 1)
            head.addWidget(bar)
            rows.addLayout(head)
            rows.addWidget(form)
            column.addWidget(block)

    def scenario_options(self) -> list[tuple[str, object]]:
        return [(policy.name, index) for index, policy in enumerate(self.document.study.air_and_sea.policies)]

    def choose(self, index: int) -> None:
        """Entries that were refused in another scenario are dropped, since they can no longer be seen."""
        self._wanted = index
        for path in list(self.document.refusals):
            if path[:2] == (*ROOT, "policies") and path[:3] != self._path():
                self.document.withdraw(path)
        self.invalidate()

    def refresh(self) -> None:
        options, count = self.scenario_options(), len(self._policy.services)
        self.choice.show_options(options, self._index)
        self.copy.setEnabled(len(options) < MOST_POLICIES)
        self.remove.setEnabled(len(options) > 1)
        self.add.setEnabled(count < MOST_SERVICES)
        for place, block in enumerate(self._blocks):
            block.setVisible(place < count)
            self.removals[place].setEnabled(count > 1 and place < count)
        for form in (self.name, *self.forms):
            form.refresh()
        for place, service in enumerate(self._policy.services):
            rest = "" if service.share_pct is not None else ": takes the rest"
            self._captions[place].setText(f"Service {place + 1}{rest}")

    @property
    def _index(self) -> int:
        return min(self._wanted, len(self.document.study.air_and_sea.policies) - 1)

    @property
    def _policy(self) -> Policy:
        return self.document.study.air_and_sea.policies[self._index]

    def _path(self) -> FieldPath:
        return (*ROOT, "policies", self._index)

    def _service_path(self, place: int) -> FieldPath:
        """A form may be asked once more after its service is gone, before it is hidden."""
        return (*self._path(), "services", min(place, len(self._policy.services) - 1))

    def _set(self, label: str, path: FieldPath, value: object) -> None:
        self.document.apply(label, replaced_at(self.document.study, path, value))

    def _copy(self) -> None:
        case = with_policy_copied(self.document.study.air_and_sea, self._index)
        self._set("Copy scenario", ROOT, case)
        self.choose(len(case.policies) - 1)

    def _remove(self) -> None:
        self._set("Remove scenario", ROOT, without_policy(self.document.study.air_and_sea, self._index))

    def _add_service(self) -> None:
        self._set("Add service", self._path(), with_service_added(self._policy))

    def _remove_service(self, place: int) -> None:
        self._set("Remove service", self._path(), without_service(self._policy, place))


def add_air_and_sea_page(view: View) -> "AirAndSeaPage":
    page = AirAndSeaPage(view.document)
    view.add_view(page)
    view.document.field_wanted.connect(partial(_go_to_field, view, page))
    return page


def _go_to_field(view: View, page: "AirAndSeaPage", path: FieldPath) -> None:
    """The window finds only the fields of the scenario that is being edited."""
    if path[:1] != ROOT:
        return
    view.show_page(page.title)
    if len(path) > 2 and isinstance(scenario := path[2], int):
        page.services.choose(scenario)
    if row := page.inputs.row_at(path):
        page.inputs.reveal(row)


class AirAndSeaPage(AnalysisPages):
    title = AIR_AND_SEA.title

    def __init__(self, document: Document) -> None:
        super().__init__(document, [AIR_AND_SEA], Panel(document))
        self.services = Services(document)
        self.inputs.column.addWidget(Form(document, AirAndSea, lambda: ROOT, ["included"]))
        self.inputs.add_group("Scenarios", self.services, expanded=True)
        options = dict.fromkeys(names_in(AirAndSea, air_and_sea.OUTLOOK), self.services.scenario_options)
        step = Form(document, AirAndSea, lambda: ROOT, options, options=options)
        self.inputs.add_group(air_and_sea.OUTLOOK, step, expanded=True)
        self.add_inputs(input_groups(AirAndSea, ROOT, air_and_sea.TRADE, air_and_sea.SHIFT))
        folded = (
            Inputs(air_and_sea.STATISTICS, AirAndSea, ROOT),
            Inputs("Air freighter", Freighter, (*ROOT, "freighter"), list(Freighter.model_fields)),
            *(
                Inputs(ship.label, ContainerShip, (*ROOT, ship.value), list(ContainerShip.model_fields))
                for ship in Concept
            ),
            Inputs(air_and_sea.ALL_SHIPS, AirAndSea, ROOT),
            Inputs("Market", Market, ("market",), ["fuel_price_per_t", "carbon_price_per_t"]),
        )
        self.add_inputs(folded, expanded=False)


class ModePage(QObject):
    def __init__(self, view: View) -> None:
        super().__init__(view)
        self.page = page = add_air_and_sea_page(view)
        self.headlines, self.cautions = OutlookHeadlines(view.document), OutlookCautions(view.document)
        self.surroundings = Surroundings(page.inputs, self.headlines, self.cautions)
        page.shown.connect(self._take)

    def _take(self) -> None:
        if (comparison := self.page.answer) is None:
            return
        self.headlines.show_figures(mode_headlines(comparison))
        self.cautions.show_cautions(comparison.cautions)
