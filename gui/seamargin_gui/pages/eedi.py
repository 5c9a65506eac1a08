"""The Rules view: the designs on the phase lines with the sum, the other indices, and the way to a benchmark."""

from PySide6.QtCore import Qt

from seamargin.analyses.catalogue import Family
from seamargin.analyses.compliance.eedi import eedi_chart, eedi_table
from seamargin.fleet.benchmark import Benchmark
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.drawing.parts import TablePage, split
from seamargin_gui.pages.analysis import add_family
from seamargin_gui.pages.index_view import IndexView


class RulesView(IndexView):
    title, family = "Rules", Family.COMPLIANCE

    def build(self) -> None:
        if self.page_names:
            return
        from seamargin_gui.pages.remedies import RemediesPage

        self.chart, self.terms, self.remedies = ChartView(), TablePage(), RemediesPage(self.document)
        self.add_page("EEDI", split(Qt.Orientation.Vertical, (self.chart, 55), (self.terms, 45)), self._fill)
        self.add_page(self.remedies.title, self.remedies, self.remedies.fill)
        add_family(self, Family.COMPLIANCE, {})
        self._followed: object = None

    def refresh(self) -> None:
        self.build()
        charted = self.page_name == "EEDI"
        self.benchmark_row.setVisible(charted or self.page_name == self.remedies.title)
        self.set_offered(self.ship_type, charted)
        self.logarithmic.setVisible(charted)
        super().refresh()

    def _fill(self) -> None:
        result, chosen_type = self.document.result, self.document.design.vessel.ship_type
        types = dict.fromkeys(design.vessel.ship_type for design in (*result.shown, self.document.design))
        wanted = self.ship_type.value if self._followed == (self.document.chosen, chosen_type) else chosen_type
        self._followed = (self.document.chosen, chosen_type)
        self.ship_type.show_options([(each.label, each) for each in types], wanted)
        benchmark, logarithmic = Benchmark.of(result.study), self.logarithmic.isChecked()
        self.chart.show_chart(
            eedi_chart(
                self.ship_type.value, benchmark.phase, result.shown, logarithmic=logarithmic, benchmark=benchmark
            )
        )
        self.terms.show_table(eedi_table(result))
