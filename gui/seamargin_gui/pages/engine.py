"""What can be done under the table of engines that fit."""

from collections.abc import Sequence

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from seamargin.results.engine_choice import EngineFit, with_engine
from seamargin_gui.dialogs import reporting
from seamargin_gui.document import Document
from seamargin_gui.drawing.parts import TablePage
from seamargin_gui.widgets.labels import text_button


class EngineButtons(QObject):
    def __init__(self, document: Document, table: QWidget) -> None:
        super().__init__(table)
        assert isinstance(table, TablePage)
        self._document, self._table = document, table
        self._fits: Sequence[EngineFit] = ()
        self.use = text_button("", "Its speed and its SFOC curve become the design's.", self._use)
        self.edit = text_button("Engine table…", "Correct the engines, or add your own.", self._edit_table)
        table.foot.addWidget(self.use)
        table.foot.addWidget(self.edit)
        table.view.selection_changed.connect(self._name_choice)

    def offer(self, fits: Sequence[EngineFit]) -> None:
        if [fit.name for fit in fits] != [fit.name for fit in self._fits]:
            self._table.view.clearSelection()
        self._fits = fits
        self._name_choice()

    def _chosen(self) -> EngineFit | None:
        """The selected one, or else the first."""
        rows = [row for row in (*self._table.view.selected_keys().tolist(), 0) if row < len(self._fits)]
        return self._fits[rows[0]] if rows else None

    def _name_choice(self) -> None:
        fit = self._chosen()
        self.use.setEnabled(fit is not None)
        self.use.setText(f"Use the {fit.name.replace('&', '&&')}" if fit else "Use this engine")

    def _use(self) -> None:
        if fit := self._chosen():
            with reporting(self._table, "The engine was not taken."):
                self._document.apply("Use engine", with_engine(self._document.study, self._document.chosen, fit))

    def _edit_table(self) -> None:
        from seamargin_gui.importing.engine_dialogs import edit_engine_types

        edit_engine_types(self._table, self._document)
