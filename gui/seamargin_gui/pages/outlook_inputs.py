"""What stands around each page of the outlook: its inputs, headline figures and cautions."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QKeySequence, QPainter
from PySide6.QtWidgets import QWidget

from seamargin.analyses.outlook.cells import MARKET_FIELDS, TypeRows
from seamargin.analyses.powering.summary import Headline
from seamargin.charts.cells import fixed
from seamargin.inputs import outlook
from seamargin.inputs.errors import Caution
from seamargin.inputs.market import Market
from seamargin.inputs.outlook import FleetSource, Measure, Outlook
from seamargin.outlook.estimates import standing_in
from seamargin.outlook.evaluate import OutlookResult
from seamargin.results.caution_lines import CautionLine, caution_lines
from seamargin_gui.document import Document
from seamargin_gui.pages.outlook_grid import OutlookGrid
from seamargin_gui.panels.cautions import CautionList
from seamargin_gui.panels.headlines import Headlines
from seamargin_gui.panels.overview import Entry, ListBar, Overview
from seamargin_gui.panels.panel import Panel
from seamargin_gui.panels.vessel import narrow_units
from seamargin_gui.theme import Theme, deviation_tone, scaled_font
from seamargin_gui.widgets.editors import NumberEditor
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import heading, muted, vertical

_SPEED = ("speed_abatement_cost", "most_speed_cut_pct")
_SHARES = ("savings_from_study", "slender_ships_pct", "slender_price_pct", "routed_voyages_pct", "routing_saving_pct")


class MeasureList(QWidget):
    """The ticked measures in their order, and under them the others."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._current = document, next(iter(Measure))
        self.list, self.bar = Overview("Measures, in their order", 8), ListBar("Applied in this order")
        self.list.setAccessibleDescription("Space ticks a measure. Ctrl+Up and Ctrl+Down move it.")
        self.list.ticked.connect(self._tick)
        self.list.chosen.connect(self._choose)
        self.earlier = self.bar.add("up", "Apply earlier", "Apply earlier (Ctrl+Up)", lambda: self.shift(-1))
        self.later = self.bar.add("down", "Apply later", "Apply later (Ctrl+Down)", lambda: self.shift(1))
        for action, keys in ((self.earlier, "Ctrl+Up"), (self.later, "Ctrl+Down")):
            action.setShortcut(QKeySequence(keys))
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.list.addAction(action)
        column = vertical(self, spacing=1)
        column.addWidget(self.list)
        column.addWidget(self.bar)

    @property
    def _applied(self) -> tuple[Measure, ...]:
        return self._document.study.outlook.measures

    @property
    def _listed(self) -> list[Measure]:
        return list(dict.fromkeys((*self._applied, *Measure)))

    def refresh(self) -> None:
        applied, row = self._applied, self._listed.index(self._current)
        entries = [
            Entry(each.label, str(number) if each in applied else "", ticked=each in applied)
            for number, each in enumerate(self._listed, 1)
        ]
        self.list.show_entries(entries, row)
        self.earlier.setEnabled(0 < row < len(applied))
        self.later.setEnabled(row < len(applied) - 1)

    def shift(self, step: int) -> None:
        order, row = list(self._applied), self._listed.index(self._current)
        if row < len(order) and 0 <= row + step < len(order):
            order.insert(row + step, order.pop(row))
            self._document.edit("Move measure", ("outlook", "measures"), tuple(order))

    def _choose(self, row: int) -> None:
        self._current = self._listed[row]
        self.refresh()

    def _tick(self, row: int, ticked: bool) -> None:
        self._current = self._listed[row]
        others = tuple(each for each in self._applied if each is not self._current)
        self._document.edit("Change measures", ("outlook", "measures"), (*others, self._current) if ticked else others)


class OutlookInputs(Panel):
    def __init__(self, document: Document, title: str) -> None:
        super().__init__(document)
        self.grids: dict[str, OutlookGrid] = {}
        """By their first field."""
        self.column.addWidget(heading(title))
        self.column.addWidget(self.form(["source"]))

    def form(self, names: Sequence[str]) -> Form:
        return Form(self.document, Outlook, lambda: ("outlook",), names)

    def add_by_type(self, title: str, names: Sequence[str], note: str, *, expanded: bool = False) -> None:
        grid = self.grids[names[0]] = OutlookGrid(self.document, TypeRows(), ["name", *names], title, whole=False)
        content = QWidget()
        column = vertical(content, spacing=3)
        for widget in (grid, grid.problem, muted(note, wrap=True)):
            column.addWidget(widget)
        self.add_group(title, content, expanded=expanded)

    def add_prices(self, *, expanded: bool = False) -> None:
        group = self.add_group(
            "Market", Form(self.document, Market, lambda: ("market",), MARKET_FIELDS), expanded=expanded
        )
        group.add(muted("Shared with the study's designs.", wrap=True))
        narrow_units(self)

    def show_result(self, worked_out: OutlookResult) -> None:
        for grid in self.grids.values():
            grid.refresh(standing_in(worked_out))


class PathInputs(OutlookInputs):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "Growth and measures")
        self._first_year, self._year_in_use = self.form(["first_year"]), ""
        self.column.addWidget(self._first_year)
        self.column.addWidget(self.form([name for name in names_in(Outlook, outlook.GROWTH) if name != "first_year"]))
        self.add_by_type("Growth by type", ["growth_factor"], "Grey follows the scenario. Delete returns to it.")
        self.measures = MeasureList(document)
        self.add_group("Measures", self.measures, expanded=True)
        self.add_group("Lower speeds", self.form(_SPEED), expanded=True)
        self.add_group("Slender hulls and routing", self.form(_SHARES), expanded=True)
        self.add_by_type("Slender saving by type", ["slender_saving_pct"], "The defaults are from Lindstad (2013).")
        if others := [name for name in names_in(Outlook, outlook.MEASURES) if name not in (*_SPEED, *_SHARES)]:
            self.add_group("Other measures", self.form(others))
        self.add_prices()

    def refresh(self) -> None:
        self._first_year.setVisible(self.document.study.outlook.source is FleetSource.IMPORTED)
        super().refresh()
        self.measures.refresh()
        self._show_estimate()

    def show_result(self, worked_out: OutlookResult) -> None:
        super().show_result(worked_out)
        self._year_in_use = str(worked_out.first_year)
        self._show_estimate()

    def _show_estimate(self) -> None:
        for editor in self._first_year.findChildren(NumberEditor):
            editor.setPlaceholderText(self._year_in_use)


def year_inputs(document: Document) -> OutlookInputs:
    inputs = OutlookInputs(document, "Base year")
    inputs.add_group(outlook.OPERATION, inputs.form(names_in(Outlook, outlook.OPERATION)), expanded=True)
    inputs.add_prices(expanded=True)
    return inputs


def scale_inputs(document: Document) -> OutlookInputs:
    inputs = OutlookInputs(document, "Economies of scale")
    note = "The share of the smaller ships' work that goes to the class nearest this deadweight. Grey is the largest."
    inputs.add_by_type("Replacement", ["replaced_pct", "replaced_by_t"], note, expanded=True)
    inputs.add_prices()
    return inputs


def speed_inputs(document: Document) -> OutlookInputs:
    inputs = OutlookInputs(document, "Slow steaming")
    inputs.column.addWidget(inputs.form([*_SPEED, "efficiency_at_rest"]))
    note = "Both make slowing down less worthwhile."
    inputs.add_by_type("Cargo value and waves", ["cargo_value_usd_per_t", "wave_margin_pct"], note)
    inputs.add_prices(expanded=True)
    return inputs


class OutlookHeadlines(Headlines):
    """A figure's `change_unit` is its last line."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.setFixedHeight(self._cards_px)  # no line of basis stands under them

    def refresh(self) -> None:
        self.update()

    def show_figures(self, figures: Iterable[Headline]) -> None:
        self.figures = tuple(figures)
        self.update()

    def _tip(self, figure: Headline) -> str:
        return figure.help

    def _paint_figure(self, painter: QPainter, box: QRectF, figure: Headline, theme: Theme) -> None:
        small, large, flags = scaled_font(self, 0.92), scaled_font(self, 1.55, bold=True), Qt.AlignmentFlag
        value = fixed(figure.value, figure.decimals, signed=figure.is_deviation)
        painter.setFont(large)
        painter.setPen(QColor(deviation_tone(figure.value, theme) if figure.is_deviation else theme.text))
        painter.drawText(box, flags.AlignVCenter, value)
        beside = box.adjusted(painter.fontMetrics().horizontalAdvance(value) + 4, 6, 0, 0)
        painter.setFont(small)
        painter.setPen(QColor(theme.muted))
        for place, flag, text in (
            (box, flags.AlignTop, figure.label),
            (beside, flags.AlignVCenter, figure.unit + " est." * figure.estimated),
            (box.adjusted(0, 0, 0, 2), flags.AlignBottom, figure.change_unit),
        ):
            fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, round(place.width()))
            painter.drawText(place, flag, fitted)


class OutlookCautions(CautionList):
    cautions: Sequence[Caution] = ()

    def show_cautions(self, cautions: Sequence[Caution]) -> None:
        self.cautions = cautions
        self.invalidate()

    def _lines(self) -> list[CautionLine]:
        return list(caution_lines(self.cautions))
