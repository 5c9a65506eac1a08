"""The EEDI view: the designs on the phase lines with the sum, the other indices, and the way to a benchmark."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QWidget

from seamargin.analyses.compliance.cii import cii_chart, cii_table
from seamargin.analyses.compliance.eedi import eedi_chart, eedi_table, sources_table
from seamargin.analyses.compliance.eexi import eexi_table, minimum_power_table
from seamargin.fleet.benchmark import Benchmark
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.drawing.parts import TablePage, split
from seamargin_gui.pages.index_view import IndexView
from seamargin_gui.pages.remedies import RemediesPage

_REMEDIES = "What would it take?"


class EediView(IndexView):
    title = "EEDI"

    def build(self) -> None:
        if self.page_names:
            return
        document = self.document
        self.chart, self.terms = ChartView(), TablePage()
        self.eexi, self.minimum_power = TablePage(), TablePage()
        self.cii_chart, self.cii = ChartView(), TablePage()
        self.remedies, self.sources = RemediesPage(document), TablePage()
        self.add_page("EEDI", _stacked(self.chart, self.terms, 55), self._fill)
        self.add_page("EEXI and minimum power", _stacked(self.eexi, self.minimum_power, 68), self._fill_eexi)
        self.add_page("CII", _stacked(self.cii_chart, self.cii, 58), self._fill_cii)
        self.add_page(_REMEDIES, self.remedies, self.remedies.fill)
        self.add_page("Rules", self.sources, lambda: self.sources.show_table(sources_table()))
        self._followed: object = None

    def refresh(self) -> None:
        self.build()
        charted = self.page_name == "EEDI"
        self.choices.setVisible(charted or self.page_name == _REMEDIES)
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

    def _fill_eexi(self) -> None:
        self.eexi.show_table(eexi_table(self.document.result))
        self.minimum_power.show_table(minimum_power_table(self.document.result))

    def _fill_cii(self) -> None:
        self.cii_chart.show_chart(cii_chart(self.document.design))
        self.cii.show_table(cii_table(self.document.result))


def _stacked(upper: QWidget, lower: QWidget, upper_pct: int) -> QSplitter:
    return split(Qt.Orientation.Vertical, (upper, upper_pct), (lower, 100 - upper_pct))
