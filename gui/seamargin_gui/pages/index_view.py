"""What the views with an EEDI chart share: the choice of ship type, benchmark and axes."""

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QWidget

from seamargin.inputs.fields import Number
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import BenchmarkChoice, BenchmarkLine
from seamargin.rules.lines import PHASES
from seamargin_gui.document import Document
from seamargin_gui.pages.view import View
from seamargin_gui.widgets.editors import ChoiceEditor
from seamargin_gui.widgets.labels import horizontal, muted, set_plain_tip

_PATH = ("rules", "benchmark")


class IndexView(View):
    """The pages' buttons have the first row; the choices have a second."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.benchmark_row = QWidget()
        row = horizontal(self.benchmark_row, spacing=6)
        self.rows.insertWidget(1, self.benchmark_row)
        self.ship_type = self.add_choice("Type", 10, row)
        self.benchmark, self.phase = ChoiceEditor("Benchmark"), ChoiceEditor("Phase")
        self.benchmark.setMinimumContentsLength(14)
        self.phase.setMinimumContentsLength(1)
        self.benchmark.chosen.connect(lambda line: document.edit("Change benchmark", (*_PATH, "line"), line))
        self.phase.chosen.connect(lambda phase: document.edit("Change EEDI phase", ("rules", "phase"), phase))
        self.less = _percentage()
        self.less.valueChanged.connect(lambda less: document.edit("Change benchmark", (*_PATH, "less_pct"), less))
        set_plain_tip(self.benchmark, declared_fields(BenchmarkChoice)["line"].help)
        self.logarithmic = QCheckBox("Log axes")
        self.logarithmic.toggled.connect(self.invalidate)
        for caption, editor in (("Benchmark", self.benchmark), ("less", self.less), ("Phase", self.phase)):
            row.addWidget(muted(caption))
            row.addWidget(editor)
        row.addStretch()
        row.addWidget(self.logarithmic)

    def refresh(self) -> None:
        rules = self.document.study.rules
        self.phase.show_options([(str(phase), phase) for phase in PHASES], rules.phase)
        self.benchmark.show_options([(line.label, line) for line in BenchmarkLine], rules.benchmark.line)
        if self.less.value() != rules.benchmark.less_pct:
            self.less.blockSignals(True)
            self.less.setValue(rules.benchmark.less_pct)
            self.less.blockSignals(False)
        super().refresh()


def _percentage() -> QDoubleSpinBox:
    field = declared_fields(BenchmarkChoice)["less_pct"]
    assert isinstance(field, Number)
    box = QDoubleSpinBox(minimum=field.low, maximum=field.high, decimals=field.decimals, suffix=" %")
    box.setKeyboardTracking(False)
    box.setAccessibleName(field.label)
    set_plain_tip(box, field.help)
    return box
