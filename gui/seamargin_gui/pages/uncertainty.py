"""The page that says how sure the comparison of the designs is, beside the ranges that it rests on."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from seamargin.analyses.design.method_ranking import MethodRankingCharts, rankings
from seamargin.analyses.design.uncertainty import UncertaintyCharts, band_charts, tornadoes
from seamargin.design.uncertainty import spread
from seamargin.inputs.uncertainty import GROUPS, Uncertainty
from seamargin.results.result import DesignResult, StudyResult
from seamargin.voyage.priorities import Priority
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import ChartGrid, TablePage
from seamargin_gui.pages.analysis import InputsPage
from seamargin_gui.widgets.labels import Label, heading, muted, vertical


@dataclass(frozen=True)
class Answer:
    sure: UncertaintyCharts
    methods: MethodRankingCharts


def _answer(result: StudyResult, _: Priority) -> Answer:
    drawn = spread(result)
    return Answer(UncertaintyCharts(drawn), MethodRankingCharts(rankings(drawn)))


class HowSurePage(InputsPage[Answer]):
    title = "How sure"

    def __init__(self, document: Document) -> None:
        super().__init__(document, _answer)
        for group in GROUPS:
            self.add_inputs(Uncertainty, ("uncertainty",), group)
        self.banded = self.add_choice("Band on", 12)
        self.bar.removeWidget(self.inputs_button)
        self.bar.addWidget(self.inputs_button)
        self.banded.show_options([("Chosen design", False), ("All designs", True)], False)

        self.verdict, self.methods_verdict = heading(""), heading("")
        for label in (self.verdict, self.methods_verdict):
            label.setWordWrap(True)
        self.warning = Label("", lambda theme: theme.bad, wrap=True)
        self._notes = {name: muted(wrap=True) for name in ("Chance", "Bands", "Tornado")}
        self.chances, self.tornadoes = ChartGrid(2, columns=1), ChartGrid(2, columns=1)
        self.bands, self.by_method, self.ranking = ChartGrid(3, columns=3), ChartGrid(1), TablePage()

        self._add("Chance", self._show_chances, self.verdict, self.warning, self.chances)
        self._add("Bands", self._show_bands, self.bands)
        self._add("Tornado", self._show_tornadoes, self.tornadoes)
        self._add("Methods", self._show_methods, self.methods_verdict, self.by_method, self.ranking)
        self.add_table("Equal speed", lambda answer: answer.methods.equal_speed_table())
        self.table = self.add_table("Table", lambda answer: answer.sure.table())

    def refresh(self) -> None:
        self.set_offered(self.banded, self.page_name == "Bands")
        super().refresh()

    def _add(self, name: str, show: Callable[[Answer], None], *widgets: QWidget) -> None:
        page = QWidget()
        column = vertical(page, spacing=3)
        for widget in (*widgets, *([self._notes[name]] if name in self._notes else [])):
            column.addWidget(widget, 0 if isinstance(widget, Label) else 1)
        self.add_result(name, page, show)

    def _chosen(self, answer: Answer) -> DesignResult:
        return answer.sure.result.designs[self.document.design.position]

    def _show_chances(self, answer: Answer) -> None:
        self.verdict.setText(answer.sure.verdict())
        self.warning.setText(answer.methods.verdict())
        self.warning.setVisible(answer.methods.disagree)
        self.chances.show_charts([answer.sure.chance_chart(), answer.sure.difference_chart()])
        self._notes["Chance"].setText(answer.sure.note())

    def _show_bands(self, answer: Answer) -> None:
        charts = band_charts(answer.sure.spread, None if self.banded.value else self._chosen(answer))
        self.bands.show_charts(charts)
        self._notes["Bands"].setText(charts[0].note)

    def _show_tornadoes(self, answer: Answer) -> None:
        charts = tornadoes(answer.sure.spread, self._chosen(answer))
        self.tornadoes.show_charts(charts)
        self._notes["Tornado"].setText(charts[0].note)

    def _show_methods(self, answer: Answer) -> None:
        self.methods_verdict.setText(answer.methods.verdict())
        self.by_method.show_charts([answer.methods.chart()])
        self.ranking.show_table(answer.methods.table())
