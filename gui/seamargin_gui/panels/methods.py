"""The method for each part of the power."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QPushButton

from seamargin.inputs import methods
from seamargin.inputs.methods import PRESETS, CalmMethod, Methods
from seamargin.results.methods import calibration_words
from seamargin_gui.document import Document
from seamargin_gui.panels.panel import Panel
from seamargin_gui.widgets.form import Form, names_in
from seamargin_gui.widgets.labels import muted, text_button


class MethodsPanel(Panel):
    title = "Methods"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        bar = QHBoxLayout()
        self.presets = {name: QPushButton(name) for name in PRESETS}
        for name, button in self.presets.items():
            button.clicked.connect(partial(self._use, name))
            bar.addWidget(button)
        self.column.addLayout(bar)
        self.calibration = muted(wrap=True)
        self.calibrate_action = QAction("&Calibrate on a sheet of built ships…", self)
        self.calibrate_action.triggered.connect(self._calibrate)
        self.calibrate_button = text_button(
            "Calibrate on your ships…", "Fit the power to a sheet of built ships with their engines.", self._calibrate
        )
        self.bundled_button = text_button(
            "Use the bundled calibration",
            "Drops the study's own calibration.",
            lambda: document.edit("Use the bundled calibration", ("methods", "calibration"), None),
        )
        for group in (methods.CHOICE, methods.PAPERS, methods.CONSUMPTION):
            names = names_in(Methods, group)
            form = Form(document, Methods, lambda: ("methods",), names, options={"reference_design": self._references})
            self.add_group(group, form, expanded=group == methods.CHOICE)
            if group == methods.CHOICE:
                for widget in (self.calibration, self.calibrate_button, self.bundled_button):
                    self.column.addWidget(widget)
        self._notes = muted(wrap=True)
        self.add_group("Sources and accuracy", self._notes)

    def refresh(self) -> None:
        result, study = self.document.result, self.document.study
        notes, calibrated = result.methods, study.methods.calm is CalmMethod.CALIBRATED
        self.calibration.setText(calibration_words(study, [design.particulars for design in result.shown]))
        self.calibration.setVisible(calibrated)
        self.bundled_button.setVisible(study.methods.calibration is not None)
        self._notes.setText(
            "\n\n".join(f"{note.part}: {note.method}. {note.source}. {note.accuracy}" for note in notes)
        )
        super().refresh()

    def _calibrate(self) -> None:
        from seamargin_gui.importing.calibration_dialog import calibrate_on_sheet

        calibrate_on_sheet(self.window(), self.document)

    def _references(self) -> list[tuple[str, object]]:
        return [("The first", None), *((design.name, design.name) for design in self.document.study.designs)]

    def _use(self, preset: str) -> None:
        study = self.document.study
        self.document.apply("Change methods", study.replace(methods=study.methods.replace(**PRESETS[preset])))
