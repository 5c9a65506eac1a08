"""From an office's sheet of built ships to the study's own calibration, with its errors shown first."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from seamargin.analyses.fleet.similar import fit_table, fit_verdict
from seamargin.fleet.calibration import OfficeFit, calibrate
from seamargin.inputs.methods import CalmMethod
from seamargin_gui.background import wait_for
from seamargin_gui.dialogs import path_to_open, reporting
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import TablePage
from seamargin_gui.importing.drops import SHEETS
from seamargin_gui.importing.reading import fleet_from_file
from seamargin_gui.widgets.labels import Label, vertical


def calibrate_on_sheet(window: QWidget, document: Document) -> None:
    with reporting(window, "The power was not calibrated. Your open work is unchanged."):
        if path := path_to_open(window, "Calibrate on built ships", None, SHEETS):
            fleet = fleet_from_file(window, path, preview=True, verb="Calibrate")
            fit = wait_for(window, f"Fitting to {path.name}…", lambda _: calibrate(fleet))
            dialog = CalibrationDialog(window, fit)
            if dialog.exec():
                methods = document.study.methods.replace(calm=CalmMethod.CALIBRATED, calibration=fit.calibration)
                document.apply("Calibrate on built ships", document.study.replace(methods=methods))
            dialog.deleteLater()


class CalibrationDialog(QDialog):
    def __init__(self, parent: QWidget, fit: OfficeFit) -> None:
        super().__init__(parent)
        table, self.page = fit_table(fit, with_verdict=False), TablePage(sortable=True)
        self.setWindowTitle(table.title)
        self.page.show_table(table)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.use = buttons.addButton("&Use in this study", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.button(QDialogButtonBox.StandardButton.Cancel).setDefault(fit.is_worse)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = vertical(self, spacing=6)
        column.setContentsMargins(10, 10, 10, 10)
        column.addWidget(
            Label(fit_verdict(fit), lambda theme: theme.warning if fit.is_worse else theme.text, wrap=True)
        )
        column.addWidget(self.page, 1)
        column.addWidget(buttons)
        self.resize(920, 560)
