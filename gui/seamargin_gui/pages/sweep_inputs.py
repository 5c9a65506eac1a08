"""What a sweep varies, aims for and must keep to."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from seamargin.design.exploration import with_usual_ranges, with_variable
from seamargin.design.sweep import count_of
from seamargin.inputs import design_space
from seamargin.inputs.design_space import DesignSpace, Limits, Range, Variable
from seamargin.inputs.edits import ranges_of
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.fields import Number, Text
from seamargin.inputs.record import declared_fields, replaced_at
from seamargin.voyage.waterways import waterways_of
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.panels.overview import Entry, Overview
from seamargin_gui.panels.panel import Panel
from seamargin_gui.panels.vessel import narrow_units
from seamargin_gui.widgets.field_rows import ChoiceRow, FieldRow, NumberRow
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import horizontal, muted, text_button, vertical

_LIMITS = ("design_space", "limits")
_BASE = Text("Base", "The design that is varied, and that others are compared with.")


class RangeLine(QWidget):
    """A variable's tick box, and under it, while it is varied, its range."""

    def __init__(self, document: Document, variable: Variable) -> None:
        super().__init__()
        self._document, self._variable = document, variable
        unit = variable.field.unit
        self.box = QCheckBox(f"{variable.label} ({unit})" if unit else variable.label)
        self.box.clicked.connect(self._tick)
        self._numbers, self.rows = QWidget(), [self._row(name) for name in ("low", "high", "steps")]
        line, column = horizontal(self._numbers, spacing=4), vertical(self, spacing=1)
        line.addSpacing(12)
        column.addWidget(self.box)
        column.addWidget(self._numbers)
        for row, word in zip(self.rows, ("to", "in", "steps"), strict=True):
            row.editor.setFixedWidth(self.fontMetrics().horizontalAdvance("000.0") + 14)
            row.editor.setAccessibleName(f"{variable.label}: {row.field.label}")
            line.addWidget(row.editor)
            line.addWidget(muted(word))
            column.addWidget(row.problem)
            row.problem.hide()
        line.addStretch()

    @property
    def index(self) -> int | None:
        variables = [each.variable for each in ranges_of(self._document.study)]
        return variables.index(self._variable) if self._variable in variables else None

    def refresh(self) -> None:
        varied = self.index is not None
        self.box.setChecked(varied)
        self._numbers.setVisible(varied)
        for row in self.rows:
            if varied:
                row.refresh()
            else:
                row.problem.hide()

    def _row(self, name: str) -> NumberRow:
        field = declared_fields(Range)[name]
        assert isinstance(field, Number)
        return NumberRow(self._document, field, lambda: ("design_space", "ranges", self.index or 0, name))

    def _tick(self, varied: bool) -> None:
        with reporting(self, "The ranges were not changed."):
            self._document.change("Change ranges", partial(with_variable, variable=self._variable, varied=varied))
        self.refresh()


class SweepInputs(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.base = ChoiceRow(document, _BASE, lambda: ("base_design",), self._designs)
        aim = Form(document, DesignSpace, lambda: ("design_space",), ["required_speed_kn", "objective", "hold"])
        aim.add_row(self.base)
        self.column.addWidget(aim)

        self.use_chosen = text_button("Vary the chosen design", "Make the chosen design the base", self._use_chosen)
        self.column.addWidget(self.use_chosen)

        self.ranges = {variable: RangeLine(document, variable) for variable in Variable}
        self._count = muted()
        self.reset = text_button("Reset", "Ranges about the base design", self.reset_ranges)
        ranges, foot = QWidget(), horizontal(spacing=4)
        column = vertical(ranges, spacing=2)
        for line in self.ranges.values():
            column.addWidget(line)
        foot.addWidget(self._count, 1)
        foot.addWidget(self.reset)
        column.addLayout(foot)
        self.add_group("Ranges", ranges, expanded=True)

        self.waterways = Overview("Canals and ports that the ship must pass", 12)
        self.waterways.ticked.connect(self._tick_waterway)
        self.edit = text_button("Edit or add…", "Their limits are in the Route panel", self._edit_waterway)
        canals = QWidget()
        column = vertical(canals, spacing=3)
        for widget in (self.waterways, muted("Ticked ones must be passed at full draught.", wrap=True), self.edit):
            column.addWidget(widget)
        self.add_group("Canals and ports", canals)
        for group in (design_space.RULES, design_space.SIZE, design_space.PROPORTIONS, design_space.STABILITY):
            self.add_group(group, Form(document, Limits, lambda: _LIMITS, names_in(Limits, group)))
        narrow_units(self)

    def showEvent(self, event: QShowEvent) -> None:
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 38))
        super().showEvent(event)

    def refresh(self) -> None:
        super().refresh()
        study = self.document.study
        for line in self.ranges.values():
            line.refresh()
        self._count.setText(f"{count_of(ranges_of(study)):,} designs")
        # A variant that was just added is the chosen design too, so only another kind of ship gets the offer.
        base, other = study.designs[study.base_index], self.document.design.vessel
        self.use_chosen.setVisible(other.ship_type is not base.ship_type or not 0.5 < other.lpp_m / base.lpp_m < 2)
        self.reset.setEnabled(bool(study.design_space.ranges))
        chosen, on_route = study.design_space.limits.waterways, {k for leg in study.route.legs for k in leg.passages}
        entries = [
            Entry(each.name, "on route" if key in on_route else "", ticked=key in chosen)
            for key, each in waterways_of(study).items()
        ]
        self.waterways.show_entries(entries)

    def row_at(self, path: FieldPath) -> FieldRow | None:
        rows = (row for line in self.ranges.values() if line.index is not None for row in line.rows)
        return super().row_at(path) or next((row for row in rows if row.path == path), None)

    def reset_ranges(self) -> None:
        self.document.change("Reset ranges", with_usual_ranges)

    def _use_chosen(self) -> None:
        study = self.document.study.replace(base_design=self.document.design.name)
        self.document.apply("Set as base", with_usual_ranges(study))

    def _designs(self) -> list[tuple[str, object]]:
        return [(design.name, design.name) for design in self.document.study.designs]

    def _tick_waterway(self, row: int, ticked: bool) -> None:
        study = self.document.study
        keys, chosen = list(waterways_of(study)), study.design_space.limits.waterways
        wanted = tuple(key for key in keys if (ticked if key == keys[row] else key in chosen))
        self.document.apply("Change limits", replaced_at(study, (*_LIMITS, "waterways"), wanted))

    def _edit_waterway(self) -> None:
        key = list(waterways_of(self.document.study))[max(self.waterways.currentRow(), 0)]
        self.document.field_wanted.emit(("waterway", key, "length_m"))
