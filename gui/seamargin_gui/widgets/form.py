"""Forms made from the fields' declarations."""

from collections.abc import Callable, Iterable, Mapping

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QShowEvent
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QWidget

from seamargin.inputs.errors import FieldPath
from seamargin.inputs.fields import Choice, Date, Field, Flag, Number
from seamargin.inputs.record import Record, declared_fields
from seamargin_gui.document import Document
from seamargin_gui.theme import scaled_font, theme_of
from seamargin_gui.widgets.editors import Slider
from seamargin_gui.widgets.field_rows import (
    SLIDER,
    UNIT,
    ChoiceRow,
    DateRow,
    FieldRow,
    FlagRow,
    NumberRow,
    Options,
    TextRow,
)
from seamargin_gui.widgets.labels import vertical
from seamargin_gui.widgets.tab_order import chain

Span = tuple[float, float] | None
"""Of a slider; None follows the value."""


def names_in(record_type: type[Record], group: str) -> list[str]:
    return [name for name, field in declared_fields(record_type).items() if field.group == group]


class Form(QWidget):
    """Rows for some fields of the record at `path_of()`. They are made when the form is first seen."""

    def __init__(
        self,
        document: Document,
        record_type: type[Record],
        path_of: Callable[[], FieldPath],
        names: Iterable[str],
        *,
        sliders: Mapping[str, Span] | None = None,
        options: Mapping[str, Options] | None = None,
    ) -> None:
        super().__init__()
        self._document, self._record_type, self._path_of = document, record_type, path_of
        self._names, self._sliders, self._options = list(names), sliders or {}, options or {}
        self._rows: dict[str, FieldRow] = {}
        self._extra_rows: list[FieldRow] = []
        self._grid = QGridLayout(self)
        self._grid.setHorizontalSpacing(6)
        self._grid.setVerticalSpacing(3)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(SLIDER, 1)
        self._grid.setColumnMinimumWidth(UNIT, self.fontMetrics().horizontalAdvance("USD/day"))

    def add_row(self, row: FieldRow) -> None:
        """A row of another kind, after the declared ones."""
        self.build()
        self._extra_rows.append(row)
        row.place(self._grid)
        self._order_tabs()

    def follow(self, widget: QWidget) -> None:
        """In the tab order, for a form that is made later than its neighbours."""
        chain([widget, self])
        self._order_tabs()

    def row_at(self, path: FieldPath) -> FieldRow | None:
        if path[:-1] == self._path_of() and path[-1] in self._names:
            self.build()
            return self._rows[str(path[-1])]
        return next((row for row in self._extra_rows if row.path == path), None)

    def refresh(self) -> None:
        if self.isVisible():
            for row in (*self._rows.values(), *self._extra_rows):
                row.refresh()

    def setVisible(self, visible: bool) -> None:
        if visible:
            self.build()
        super().setVisible(visible)

    def showEvent(self, event: QShowEvent) -> None:
        self.build()
        self.refresh()

    def build(self) -> None:
        for name in self._names:
            if name not in self._rows:
                self._rows[name] = self._row(name, declared_fields(self._record_type)[name])
                self._rows[name].place(self._grid)
                self._order_tabs()

    def _order_tabs(self) -> None:
        """Qt puts widgets that are made late at the end of the tab order; they belong where the form stands."""
        chain([self, *(row.editor for row in (*self._rows.values(), *self._extra_rows))])

    def _row(self, name: str, field: Field) -> FieldRow:
        def path_of() -> FieldPath:
            return (*self._path_of(), name)

        info = self._record_type.model_fields[name]
        if name in self._options:
            return ChoiceRow(self._document, field, path_of, self._options[name])
        if isinstance(field, Number):
            slider = Slider(field, self._sliders[name]) if name in self._sliders else None
            cleared = ... if info.is_required() else info.default
            return NumberRow(self._document, field, path_of, cleared=cleared, slider=slider)
        if isinstance(field, Choice):
            listed: list[tuple[str, object]] = [(option.label, option) for option in field.options]
            options = [(field.untyped, None), *listed] if info.default is None else listed
            return ChoiceRow(self._document, field, path_of, lambda: options)
        if isinstance(field, Date):
            return DateRow(self._document, field, path_of)
        return (FlagRow if isinstance(field, Flag) else TextRow)(self._document, field, path_of)


class Group(QWidget):
    """A heading that folds its content away."""

    def __init__(self, title: str, content: QWidget, *, expanded: bool = False) -> None:
        super().__init__()
        self.content = content
        self.button = _Heading(title)
        self._column = vertical(self, spacing=3)
        self._column.addWidget(self.button)
        self._column.addWidget(content)
        self.button.setChecked(expanded)
        self.button.toggled.connect(content.setVisible)  # only now, or a form would make its rows unseen
        if not expanded:
            content.hide()

    def add(self, more: QWidget) -> None:
        self._column.addWidget(more)
        self.button.toggled.connect(more.setVisible)
        more.setVisible(self.button.isChecked())


class _Heading(QAbstractButton):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title
        self.setAccessibleName(title)
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setFont(scaled_font(self, bold=True))
        self.setFixedHeight(self.fontMetrics().height() + 7)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, middle = theme_of(self), self.height() / 2
        corners = ((1, -2), (5, 2), (9, -2)) if self.isChecked() else ((3, -4), (7, 0), (3, 4))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.muted), 1.5))
            painter.drawPolyline([QPointF(x, middle + y) for x, y in corners])
            painter.setPen(QColor(theme.accent if self.hasFocus() else theme.text))
            title = self.fontMetrics().elidedText(self.title, Qt.TextElideMode.ElideRight, self.width() - 15)
            painter.drawText(self.rect().adjusted(15, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, title)
