"""The Fleet view: ships and designs ranked against the benchmark, and the ships most like a design."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QPushButton, QVBoxLayout, QWidget

from seamargin.analyses.compliance.eedi import eedi_chart
from seamargin.analyses.fleet.ranking import Ranking, ReportPlots, group_chart, on_neighbours
from seamargin.analyses.fleet.ships import fits_table, outliers_of, outliers_table, problems_table
from seamargin.analyses.fleet.similar import nearest_table, similar_chart
from seamargin.files.examples import DESCRIPTION, world_fleet
from seamargin.fleet.as_designs import design_from_ship
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.indices import rows_by_type
from seamargin.fleet.rating import Rating
from seamargin.fleet.selection import Group, ShipFilter, Span, group_label, peer_groups
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import BenchmarkChoice, BenchmarkLine
from seamargin.units import Mask
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.drawing.parts import ChartsPage, TablePage, split
from seamargin_gui.pages.index_view import IndexView
from seamargin_gui.panels.power_check import PowerCheck
from seamargin_gui.widgets.editors import NumberEditor
from seamargin_gui.widgets.labels import horizontal, muted, set_plain_tip, vertical
from seamargin_gui.widgets.table_view import TableView

SIZE = Number("DWT", "Deadweight in tonnes; a cruise ship's gross tonnage.", "t", 0, 1_000_000, 0)
YEAR = Number("Built", "Year of delivery.", "", 1850, 2100, 0, whole=True)
_FITTED = BenchmarkChoice(line=BenchmarkLine.FITTED)
RANKING, FITS, INDEX_2007, HULLS, SIMILAR = "Ranking", "Regression", "DNV index", "Hull form", "Similar ships"


class SpanFilter(QWidget):
    """From and to. An empty field sets no limit; nor does an unreadable one, which is marked."""

    changed = Signal()

    def __init__(self, field: Number) -> None:
        super().__init__()
        self._field = field
        self.span: Span = (None, None)
        self.low, self.high = NumberEditor(), NumberEditor()
        layout = horizontal(self, spacing=3)
        layout.addWidget(muted(field.label))
        for editor, word in ((self.low, "from"), (self.high, "to")):
            editor.setPlaceholderText(word)
            editor.setAccessibleName(f"{field.label} {word}")
            editor.setFixedWidth(editor.fontMetrics().horizontalAdvance(f"{field.high:.0f}") + 14)
            editor.entered.connect(self._read)
            editor.escaped.connect(editor.clear)
            editor.escaped.connect(self._read)
            layout.addWidget(editor)
        self.clear()

    def clear(self) -> None:
        """Sends no signal."""
        self.low.clear()
        self.high.clear()
        self.span = (self._limit(self.low), self._limit(self.high))

    def _read(self) -> None:
        self.span = (self._limit(self.low), self._limit(self.high))
        self.changed.emit()

    def _limit(self, editor: NumberEditor) -> float | None:
        limit, refusal = None, ""
        try:
            limit = self._field.parse(editor.text()) if editor.text().strip() else None
        except InputError as error:
            refusal = str(error)
        editor.mark_refused(bool(refusal))
        set_plain_tip(editor, refusal or self._field.help)
        return limit


class Invitation(QWidget):
    """Stands in for every page until there is a fleet."""

    def __init__(self, import_fleet: Callable[[], None], use_world_fleet: Callable[[], None]) -> None:
        super().__init__()
        self.own, self.world = QPushButton("Import a fleet sheet…"), QPushButton("Use the world fleet's class medians")
        self.own.clicked.connect(lambda: import_fleet())
        self.world.clicked.connect(lambda: use_world_fleet())
        layout = QVBoxLayout(self)
        layout.setContentsMargins(90, 0, 90, 0)
        layout.addStretch()
        any_table = "Any table with a row for each ship: type, deadweight, speed and engine power."
        for button, text in ((self.own, any_table), (self.world, DESCRIPTION)):
            label = muted(text, wrap=True)
            label.setAlignment(Qt.AlignmentFlag.AlignHCenter)
            layout.addWidget(button, alignment=Qt.AlignmentFlag.AlignHCenter)
            layout.addWidget(label)
            layout.addSpacing(24)
        layout.addStretch()


class FitsPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.chart, self.outliers, self.fits = ChartView(show_design_keys=False), TableView(True), TablePage()
        beside = split(Qt.Orientation.Horizontal, (self.chart, 52), (self.outliers, 48))
        vertical(self, spacing=0).addWidget(split(Qt.Orientation.Vertical, (beside, 55), (self.fits, 45)))


class SimilarPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.summary, self.chart, self.ships = PowerCheck(document), ChartView(), TableView()
        self.summary.estimate.set_tone(lambda theme: theme.text)
        self._note = muted(wrap=True)
        self._splitter = split(Qt.Orientation.Vertical, (self.chart, 56), (self.ships, 44))
        layout = vertical(self, spacing=4)
        layout.addWidget(self.summary)
        layout.addWidget(self._splitter, 1)
        layout.addWidget(self._note)
        layout.addStretch()
        self.ships.selection_changed.connect(self.chart.select)
        self.chart.picked.connect(self._picked)

    def fill(self) -> None:
        self.summary.refresh()  # it may hear of a change only after the view that calls this
        check = self.summary.check
        for widget in (self._splitter, self._note):
            widget.setVisible(check is not None)
        if check is not None:
            self.chart.show_chart(similar_chart(check))
            table = nearest_table(check)
            self.ships.show_table(table, check.nearest)
            self._note.setText(table.note)
            self.chart.select(self.ships.selected_keys())

    def _picked(self, position: int) -> None:
        self.ships.select_keys([position])
        self.chart.select([position])


@dataclass(frozen=True, eq=False)
class _Shown:
    """What holds for as long as only designs change."""

    rating: Rating
    filter: ShipFilter
    passed: Mask
    ranking: Ranking


class FleetView(IndexView):
    title = "Fleet"

    def __init__(self, document: Document, import_fleet: Callable[[], None]) -> None:
        super().__init__(document)
        self._fleet: Fleet | None = None
        self._shown: _Shown | None = None
        self._tabled: dict[str, object] = {}
        self._followed: Group | None = None
        self._import_fleet = import_fleet

    def build(self) -> None:
        if self.page_names:
            return
        document = self.document
        self.invitation = Invitation(self._import_fleet, lambda: document.set_fleet(world_fleet()))
        self.chart, self.ships, self.problems = ChartView(), TablePage(sortable=True), TablePage(sortable=True)
        self.fits, self.index_plots, self.hull_plots = FitsPage(), ChartsPage(4), ChartsPage(4)
        self.problems.hide()
        parts = (self.chart, 48), (self.ships, 52), (self.problems, 40)
        ranking, self._switches = QWidget(), horizontal(spacing=10)
        column = vertical(ranking, spacing=2)
        column.addLayout(self._switches)
        column.addWidget(split(Qt.Orientation.Vertical, *parts), 1)
        self.add_page(RANKING, ranking, self._fill_ships)
        self.add_page(FITS, self.fits, self._fill_fits)
        self.add_page(INDEX_2007, self.index_plots, lambda: self.index_plots.show_charts(self._plots().index()))
        self.add_page(HULLS, self.hull_plots, lambda: self.hull_plots.show_charts(self._plots().hulls()))
        self.similar = SimilarPage(document)
        self.add_page(SIMILAR, self.similar, self.similar.fill)
        self.rows.addWidget(self.invitation, 1)

        self.sizes, self.years = SpanFilter(SIZE), SpanFilter(YEAR)
        for span in (self.sizes, self.years):
            span.changed.connect(self.invalidate)
            self.bar.addWidget(span)
        self.whole_fleet = self._add_switch(
            "All sizes", "Off, the chart shows the ships near the designs' size.", False
        )
        self.whole_fleet.toggled.connect(self.chart.reset_zoom)
        self.whole_fleet.toggled.connect(self.invalidate)
        self.with_chart = self._add_switch("Chart", "Without the chart, the table has all the room.")
        self.with_chart.toggled.connect(self.chart.setVisible)
        self.with_designs = self._add_switch("Designs", "List the study's designs among the ships.")
        self.with_designs.toggled.connect(self.invalidate)
        self.with_problems = self._add_switch("Problems", "What is missing or impossible in the fleet's sheet.", False)
        self.with_problems.toggled.connect(self.problems.setVisible)
        self.with_problems.toggled.connect(self.invalidate)
        self._switches.addStretch()
        self.make_design = QPushButton("Add as a design")
        self.make_design.setEnabled(False)
        self.make_design.clicked.connect(lambda: self._activate(int(self.ships.view.selected_keys()[0])))
        self._switches.addWidget(self.make_design)

        self._charts = [self.chart, self.fits.chart, *self.index_plots.grid.views, *self.hull_plots.grid.views]
        for chart in self._charts:
            chart.picked.connect(lambda position: self._select(np.array([position])))
        for table in (self.ships.view, self.fits.outliers):
            table.selection_changed.connect(lambda keys, table=table: self._select(keys, table))
            table.row_activated.connect(self._activate)
        self.fits.fits.view.selection_changed.connect(self._follow_fit)

    def _add_switch(self, text: str, hint: str, checked: bool = True) -> QCheckBox:
        switch = QCheckBox(text)
        switch.setChecked(checked)
        switch.setToolTip(hint)
        self._switches.addWidget(switch)
        return switch

    def refresh(self) -> None:
        self.build()
        rating = self.document.rating
        if self._fleet is not self.document.study.fleet:
            self._start_on(self.document.study.fleet)
        self.with_problems.setText(f"Problems in the sheet ({len(rating.problems) if rating else 0:,})")
        inviting = rating is None and self.page_name != SIMILAR
        self.invitation.setVisible(inviting)
        self.pages.setVisible(not inviting)
        for control in (self.sizes, self.years, self.benchmark_row):
            control.setVisible(rating is not None and self.page_name != SIMILAR)
        if not inviting:
            super().refresh()

    def _start_on(self, fleet: Fleet | None) -> None:
        self._fleet, self._shown, self._followed, self._tabled = fleet, None, None, {}
        groups = peer_groups(fleet) if fleet is not None else {}
        self.ship_type.show_options([("All types", None), *((group_label(group), group) for group in groups)], None)
        self.sizes.clear()
        self.years.clear()
        self._select(np.arange(0))

    def _current(self) -> _Shown:
        rating, wanted = self.document.rating, ShipFilter(self.ship_type.value, self.sizes.span, self.years.span)
        assert rating is not None
        if self._shown is None or self._shown.rating is not rating or self._shown.filter != wanted:
            passed = wanted.passed(rating.fleet)
            self._shown = _Shown(rating, wanted, passed, Ranking(rating, passed))
        return self._shown

    def _charted_group(self) -> Group:
        """A chart has one type: the chosen one, or else that of the last ship picked, the design's or the largest."""
        shown = self._current()
        groups = peer_groups(shown.rating.fleet)
        wanted = (shown.filter.group, self._followed, self.document.design.vessel.ship_type)
        found = next((group for group in wanted if group is not None and group in groups), None)
        return found or max(groups, key=lambda group: len(groups[group]), default=ShipType.BULK_CARRIER)

    def _is_new(self, page: str, subject: object) -> bool:
        """Whether the page's table shows something else, as it does not after the edit of a design."""
        before, self._tabled[page] = self._tabled.get(page), subject
        return before != subject

    def _fill_ships(self) -> None:
        shown, designs, logarithmic = self._current(), self.document.result.shown, self.logarithmic.isChecked()
        group = self._charted_group()
        chart = group_chart(shown.ranking.rating, group, designs, shown.passed, logarithmic=logarithmic)
        sizes_chosen = self.whole_fleet.isChecked() or shown.filter.size != (None, None)
        self.chart.show_chart(chart if sizes_chosen else on_neighbours(chart))
        listed = [design for design in designs if shown.filter.group in (None, design.vessel.ship_type)]
        listed = listed if self.with_designs.isChecked() else []
        table = shown.ranking.table(listed)
        count = f"{len(shown.ranking.ships):,} of {len(shown.passed):,} ships."
        self.ships.show_table(replace(table, note=f"{count} {table.note}"), shown.ranking.keys(listed))
        if self.with_problems.isChecked() and self._is_new("Problems", shown.rating):
            self.problems.show_table(problems_table(shown.rating.problems))
        self._offer_design()

    def _fill_fits(self) -> None:
        shown, group = self._current(), self._charted_group()
        rating, logarithmic = shown.rating, self.logarithmic.isChecked()
        if isinstance(group, ShipType):
            fitted, designs = Benchmark(_FITTED, rating.phase, rating.fleet), self.document.result.shown
            chart = eedi_chart(
                group, rating.phase, designs, rating, logarithmic=logarithmic, benchmark=fitted, shown=shown.passed
            )
        else:
            chart = group_chart(rating, group, (), shown.passed, logarithmic=logarithmic)
        self.fits.chart.show_chart(chart)
        if self._is_new(FITS, (shown, group)):
            dropped = outliers_of(rating)
            dropped = dropped[shown.passed[dropped]]
            self.fits.outliers.show_table(outliers_table(rating, dropped), dropped)
            table, fit = fits_table(rating), rating.fits.get(group) if isinstance(group, ShipType) else None
            if fit is not None and fit.cautions:
                table = replace(table, note=f"{group_label(group)}: {' '.join(fit.cautions)} {table.note}")
            self.fits.fits.show_table(table)
            self.fits.fits.view.select_keys([n for n, each in enumerate(rows_by_type(rating.fleet)) if each is group])

    def _plots(self) -> ReportPlots:
        shown, designs, logarithmic = self._current(), self.document.result.shown, self.logarithmic.isChecked()
        return ReportPlots(shown.rating.fleet, self._charted_group(), designs, shown.passed, logarithmic=logarithmic)

    def _select(self, keys: NDArray[np.int64], origin: object = None) -> None:
        """One selection for every chart and table."""
        for chart in self._charts:
            chart.select(keys)
        for table in (self.ships.view, self.fits.outliers):
            if table is not origin:
                table.select_keys(keys)
        self._offer_design()
        if len(keys) == 1 and self._fleet is not None:
            if keys[0] < 0:
                self._follow(self.document.study.designs[~int(keys[0])].ship_type)
            else:
                self._follow(next(group for group, ships in peer_groups(self._fleet).items() if keys[0] in ships))

    def _follow_fit(self, rows: NDArray[np.int64]) -> None:
        if len(rows) == 1 and self._fleet is not None:
            ship_type = list(rows_by_type(self._fleet))[int(rows[0])]
            if self.ship_type.value is not None:
                self.ship_type.setCurrentIndex(self.ship_type.findText(ship_type.label))
            self._follow(ship_type)

    def _follow(self, group: Group) -> None:
        self._followed = group
        self.invalidate()

    def _offer_design(self) -> None:
        keys = self.ships.view.selected_keys()
        self.make_design.setEnabled(len(keys) == 1 and bool(keys[0] >= 0))

    def _activate(self, key: int) -> None:
        """A design's row goes to the design; a ship's makes one of it."""
        study = self.document.study
        if key < 0:
            self.document.choose(~key)
        elif study.fleet is not None:
            with reporting(self, "The ship did not become a design."):
                self.document.add_design(design_from_ship(study.fleet, key))
