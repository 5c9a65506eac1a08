"""The look of a table: its header, its cells, its columns' widths, and those that stay in sight."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from seamargin.charts.cells import cell_line, deviation_colour, is_unknown, one_line, sample_rows
from seamargin.charts.description import Column, Table
from seamargin.quantities import Q
from seamargin_gui.widgets.table_model import Index, TableModel

PADDING_PX = 8

_LEFT = (Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter).value
_RIGHT = (Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter).value
_ELIDE = Qt.TextElideMode.ElideRight
_ELIDE_NAME = Qt.TextElideMode.ElideMiddle
"""Names often differ only at their ends."""
_LONG_LABEL_CHARACTERS = 22
_SELECTED = QStyle.StateFlag.State_Selected
_FOCUSED = QStyle.StateFlag.State_HasFocus
_ARROW_PX = 11
_ASSURED_CHARACTERS = 24


def _tinted(ground: QColor, tint: QColor, share: float) -> QColor:
    return QColor(
        round(ground.red() + share * (tint.red() - ground.red())),
        round(ground.green() + share * (tint.green() - ground.green())),
        round(ground.blue() + share * (tint.blue() - ground.blue())),
    )


def label_lines(column: Column) -> list[str]:
    """A long label, such as a design's name, also takes the line that a unit would have."""
    label = one_line(column.label)
    spaces = [place for place, character in enumerate(label) if character == " "]
    if column.unit or len(label) <= _LONG_LABEL_CHARACTERS or not spaces:
        return [label]
    middle = min(spaces, key=lambda place: abs(2 * place - len(label)))
    return [label[:middle], label[middle + 1 :]]


class Look:
    """Colours and fonts, worked out once for each palette because cells are painted by the hundred."""

    def __init__(self, widget: QWidget) -> None:
        self.follow(widget)

    def follow(self, widget: QWidget) -> None:
        palette = widget.palette()
        self.base, self.ink = palette.base().color(), palette.text().color()
        accent = palette.color(QPalette.ColorGroup.Active, QPalette.ColorRole.Highlight)
        self.dark = self.base.lightness() < 128
        self.muted = _tinted(self.base, self.ink, 0.6)
        self.rule = _tinted(self.base, self.ink, 0.22)
        self.stripe = _tinted(self.base, self.ink, 0.035)
        self.heading = _tinted(self.base, self.ink, 0.06)
        # A tint, not the full highlight, so that coloured and grey text stay legible on it.
        self.selected = _tinted(self.base, accent, 0.32 if self.dark else 0.2)
        self.focus = accent
        self.font, self.italic, self.bold = QFont(widget.font()), QFont(widget.font()), QFont(widget.font())
        self.italic.setItalic(True)
        self.bold.setWeight(QFont.Weight.DemiBold)
        self.metrics, self.italic_metrics = QFontMetrics(self.font), QFontMetrics(self.italic)
        self.bold_metrics = QFontMetrics(self.bold)

    def cell_width(self, column: Column, row: int) -> int:
        metrics = self.italic_metrics if column.is_estimate(row) else self.metrics
        return metrics.horizontalAdvance(cell_line(column, row)[:300]) + 2 * PADDING_PX + 1

    def column_width(self, column: Column, *, sortable: bool) -> int:
        label = max(map(self.bold_metrics.horizontalAdvance, label_lines(column))) + (_ARROW_PX if sortable else 0)
        heading = max(label, self.metrics.horizontalAdvance(column.unit)) + 2 * PADDING_PX + 1
        return max([heading, *(self.cell_width(column, row) for row in sample_rows(column))])


class CellPainter(QStyledItemDelegate):
    def __init__(self, model: TableModel, look: Look, parent: QWidget) -> None:
        super().__init__(parent)
        self._model, self._look = model, look

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        look, rect, state = self._look, option.rect, option.state
        if state & _SELECTED:
            painter.fillRect(rect, look.selected)
        elif index.row() % 2:
            painter.fillRect(rect, look.stripe)
        if state & _FOCUSED:
            painter.fillRect(rect.left(), rect.bottom(), rect.width(), 1, look.focus)
        column, row = self._model.cell(index)
        estimate = column.is_estimate(row)
        if colour := deviation_colour(column, row, dark=look.dark):
            painter.setPen(QColor(colour))
        else:
            painter.setPen(look.muted if estimate or is_unknown(column.values[row]) else look.ink)
        painter.setFont(look.italic if estimate else look.font)
        rect = rect.adjusted(PADDING_PX, 0, -PADDING_PX, 0)
        text = (look.italic_metrics if estimate else look.metrics).elidedText(
            cell_line(column, row), _ELIDE if index.column() else _ELIDE_NAME, rect.width()
        )
        alignment = _RIGHT if self._model.numeric[index.column()] else _LEFT
        painter.drawText(rect, alignment | Qt.TextFlag.TextDontClip.value, text)


class Heading(QHeaderView):
    def __init__(self, model: TableModel, look: Look, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._model, self._look = model, look
        self.pinned = 0
        """How many columns stay in sight at the left."""

    def sizeHint(self) -> QSize:
        lines = 2 if any(column.unit or label_lines(column)[1:] for column in self._model.table.columns) else 1
        return QSize(self.length(), lines * self._look.metrics.height() + 10)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            whole = self.viewport().rect()
            painter.fillRect(whole, self._look.heading)
            painter.fillRect(0, whole.bottom(), whole.width(), 1, self._look.rule)
            for section, column in enumerate(self._model.table.columns):
                rect = QRect(self.sectionViewportPosition(section), 0, self.sectionSize(section), whole.height())
                if rect.intersects(event.rect()):
                    self._paint_section(painter, rect, section, column)
            for section in range(min(self.pinned, self.count()) if self.offset() else 0):
                rect = QRect(self.sectionPosition(section), 0, self.sectionSize(section), whole.height())
                painter.fillRect(rect.adjusted(0, 0, 0, -1), self._look.heading)
                self._paint_section(painter, rect, section, self._model.table.columns[section])

    def _paint_section(self, painter: QPainter, rect: QRect, section: int, column: Column) -> None:
        look, numeric = self._look, self._model.numeric[section]
        alignment, height = _RIGHT if numeric else _LEFT, look.metrics.height()
        painter.fillRect(rect.right(), 6, 1, rect.height() - 12, look.rule)
        line = QRect(rect.left() + PADDING_PX, 4, rect.width() - 2 * PADDING_PX, height)
        sorted_here = self.isSortIndicatorShown() and self.sortIndicatorSection() == section
        room = line.width() - (_ARROW_PX if sorted_here else 0)
        label, *more = (look.bold_metrics.elidedText(each, _ELIDE_NAME, room) for each in label_lines(column))
        painter.setFont(look.bold)
        painter.setPen(look.ink)
        for number, text in enumerate((label, *more)):
            painter.drawText(line.translated(0, number * height), alignment, text)
        painter.setFont(look.font)
        painter.setPen(look.muted)
        unit = look.metrics.elidedText(one_line(column.unit), _ELIDE, line.width())
        painter.drawText(line.translated(0, height), alignment, unit)
        if sorted_here:
            beside = look.bold_metrics.horizontalAdvance(label) + _ARROW_PX - 3
            self._paint_arrow(
                painter, line.right() - beside if numeric else line.left() + beside, line.center().y() + 1
            )

    def _paint_arrow(self, painter: QPainter, x: float, y: float) -> None:
        tip = -2.5 if self.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder else 2.5
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self._look.muted)
        painter.drawPolygon([QPointF(x - 4, y - tip), QPointF(x + 4, y - tip), QPointF(x, y + tip)])
        painter.restore()


class ColumnWidths:
    def __init__(self, look: Look) -> None:
        self._look = look
        self.wanted: list[int] = []
        self.dragged: set[int] = set()
        """The columns whose width the user has set."""

    def start_over(self, count: int) -> None:
        self.dragged.clear()
        self.wanted = [0] * count

    def widen(self, columns: Sequence[Column], *, sortable: bool) -> None:
        """Columns only grow while the headers stay, so that they do not jitter as the numbers change."""
        self.wanted = [
            max(width, self._look.column_width(column, sortable=sortable))
            for width, column in zip(self.wanted, columns, strict=True)
        ]

    def share(self, view: QTableView) -> None:
        """Long text is cut short, and gets back whatever room the other columns leave."""
        assured = _ASSURED_CHARACTERS * self._look.metrics.horizontalAdvance("0")
        widths = [
            view.columnWidth(section) if section in self.dragged else min(wanted, assured)
            for section, wanted in enumerate(self.wanted)
        ]
        spare = view.viewport().width() - sum(widths)
        if spare < 0:  # it scrolls in any case, so the rows' names may as well be read
            spare = max(min(self.wanted[0], view.viewport().width() // 3) - widths[0], 0)
        for section, (width, wanted) in enumerate(zip(widths, self.wanted, strict=True)):
            if section not in self.dragged:
                extra = min(wanted - width, spare)
                spare -= extra
                view.setColumnWidth(section, width + extra)


def pinned_count(view: QTableView, table: Table) -> int:
    """None where they would leave too little room for the figures."""
    count = 2 if [column.key for column in table.columns[1:2]] == [Q.unit.key] else 1
    return count if 0 < sum(map(view.columnWidth, range(count))) < 0.6 * view.viewport().width() else 0


def paint_pinned(view: QTableView, count: int, look: Look) -> None:
    """Over the columns that have slid under them."""
    header, model, first = view.horizontalHeader(), view.model(), view.rowAt(0)
    if not count or not header.offset() or first < 0:
        return
    last = view.rowAt(view.viewport().height() - 1)
    width_px = sum(map(view.columnWidth, range(count)))
    with QPainter(view.viewport()) as painter:
        painter.fillRect(0, 0, width_px, view.viewport().height(), look.base)
        for row in range(first, last + 1 if last >= 0 else model.rowCount()):
            for column in range(count):
                index, option = model.index(row, column), QStyleOptionViewItem()
                option.rect = view.visualRect(index).translated(header.offset(), 0)
                if view.selectionModel().isSelected(index):
                    option.state = QStyle.StateFlag.State_Selected
                view.itemDelegate().paint(painter, option, index)
        painter.fillRect(QRect(width_px - 1, 0, 1, view.viewport().height()), look.rule)
