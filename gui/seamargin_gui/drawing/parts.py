"""What pages are put together from: charts, tables and their notes."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QSplitter, QWidget

from seamargin.charts.description import Chart, Table
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.drawing.legend import LegendBar
from seamargin_gui.widgets.labels import heading, horizontal, muted, vertical
from seamargin_gui.widgets.table_view import TableView

_LEAST_CHART_PX = 130
_ROUND_BARS_PX = 80
"""What a chart's title, legend and lower axis take of its height."""
_BAR_PX = 12
_WHOLE_CHART_PX = 265


class ChartGrid(QWidget):
    """Charts two abreast under one legend of the designs. A double click gives one of them all the room."""

    def __init__(self, count: int, columns: int = 2) -> None:
        super().__init__()
        self._count = count
        self._legend = LegendBar()
        self._columns = self._usual_columns = columns
        self._wanted_height_px = 0
        self._whole = False
        self._grid = QGridLayout()
        self._grid.setSpacing(4)
        layout = vertical(self, spacing=2)
        layout.addWidget(self._legend)
        layout.addLayout(self._grid, 1)

    @cached_property
    def views(self) -> list[ChartView]:
        """Made when first wanted, since most of a view's pages are never opened."""
        views = [ChartView(show_design_keys=False, parent=self) for _ in range(self._count)]
        for index, view in enumerate(views):
            view.setMinimumSize(_LEAST_CHART_PX, _LEAST_CHART_PX)
            self._grid.addWidget(view, *divmod(index, self._columns))
            if self._count > 1:
                view.expand_requested.connect(lambda view=view: self._expand(view))
            view.show()
        if self.isVisible() and (layout := self.layout()):
            layout.activate()
        return views

    def show_charts(self, charts: Sequence[Chart]) -> None:
        self._legend.show_keys(max((chart.design_keys for chart in charts), key=len))
        for view, chart in zip(self.views, charts, strict=True):
            view.show_chart(chart)
        self._wanted_height_px = _ROUND_BARS_PX + _BAR_PX * max(len(chart.y.categories) for chart in charts)
        if self._whole:
            row_px = max(self._wanted_height_px + _ROUND_BARS_PX, _WHOLE_CHART_PX)
            self.setMinimumHeight(math.ceil(self._count / self._usual_columns) * row_px)
        self._arrange()

    def keep_whole(self) -> None:
        self._whole = True

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """Charts in one column stand abreast when they would otherwise be too low to name every bar."""
        count = self._count
        crowded = self._usual_columns == 1 and count * self._wanted_height_px > self.height()
        if (columns := count if crowded else self._usual_columns) != self._columns:
            self._columns = columns
            for index, view in enumerate(self.views):
                self._grid.removeWidget(view)
                self._grid.addWidget(view, *divmod(index, columns))

    def _expand(self, chosen: ChartView) -> None:
        restore = any(view.isHidden() for view in self.views)
        for view in self.views:
            view.setVisible(restore or view is chosen)
        chosen.setFocus(Qt.FocusReason.OtherFocusReason)


class ChartsPage(QWidget):
    """Charts with a note under them."""

    def __init__(self, count: int, columns: int = 2) -> None:
        super().__init__()
        self.grid, self._note = ChartGrid(count, columns), muted(wrap=True)
        layout = vertical(self, spacing=3)
        layout.addWidget(self.grid, 1)
        layout.addWidget(self._note)

    def keep_whole(self) -> None:
        """On a page that scrolls."""
        self.grid.keep_whole()

    def show_charts(self, charts: Sequence[Chart], note: str | None = None) -> None:
        """Unless one is given, the note is the first chart's."""
        self.grid.show_charts(charts)
        self._note.setText(charts[0].note if note is None else note)
        self._note.setVisible(bool(self._note.text()))


class TablePage(QWidget):
    """A table with its note under it."""

    def __init__(self, *, sortable: bool = False) -> None:
        super().__init__()
        self.view = TableView(sortable)
        self._note = muted(wrap=True)
        self.whole, self._title = False, heading("")
        layout = vertical(self, spacing=3)
        layout.addWidget(self._title)
        self._title.hide()
        layout.addWidget(self.view, 1)
        self.foot = horizontal(spacing=6)
        self.foot.addWidget(self._note, 1)
        layout.addLayout(self.foot)

    def keep_whole(self) -> None:
        """On a page that scrolls, it has all its rows and a title."""
        self.whole = True
        self._title.show()

    def show_table(self, table: Table, keys: NDArray[np.intp] | None = None) -> None:
        self.view.show_table(table, keys)
        if self.whole:
            self._title.setText(table.title)
            self.view.setFixedHeight(self.view.whole_height_px())
        self._note.setText(table.note)
        self._note.setVisible(bool(table.note))


def scrolled(*parts: QWidget) -> QScrollArea:
    """Under one another, like a document."""
    area, sheet = QScrollArea(widgetResizable=True), QWidget()
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    column = vertical(sheet, spacing=10)
    for part in parts:
        column.addWidget(part, isinstance(part, ChartsPage))
    area.setWidget(sheet)
    return area


def split(orientation: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
    """Each part with its share of the room."""
    splitter = QSplitter(orientation, childrenCollapsible=False)
    for widget, _ in parts:
        splitter.addWidget(widget)
    splitter.setSizes([100 * share for _, share in parts])
    return splitter
