"""The Short sea page: the designs against a truck."""

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from seamargin.analyses.outlook.short_sea import SHORT_SEA, power_source, warnings
from seamargin_gui.document import Document
from seamargin_gui.pages.analysis import AnalysisPages
from seamargin_gui.pages.short_sea_menu import ShortSeaMenu
from seamargin_gui.widgets.labels import Label, horizontal, text_button


class ShortSeaPage(AnalysisPages):
    """With the ships of Lindstad et al. (2016) and their power on offer."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, [SHORT_SEA])
        self.menu = ShortSeaMenu(self, document)
        self.add_button = _menu_button("Add ships of Lindstad et al. (2016)", self.menu.ships)
        self.bar.insertWidget(self.bar.indexOf(self.inputs_button), self.add_button)
        self.notice = Label(wrap=True)
        self.use_button, self.back_button = (
            text_button(action.iconText(), action.toolTip(), action.trigger)
            for action in (self.menu.use_power, self.menu.drop_power)
        )
        self._banner = QWidget()
        line = horizontal(self._banner, spacing=8)
        line.setContentsMargins(6, 0, 6, 0)
        line.addWidget(self.notice, 1)
        line.addWidget(self.use_button)
        line.addWidget(self.back_button)
        self.rows.insertWidget(1, self._banner)
        self.shown.connect(self.invalidate)

    def refresh(self) -> None:
        super().refresh()
        self.menu.follow_study()
        # Both buttons act on the study as it is now; the words wait for its answer.
        offered = self.menu.use_power.isEnabled()
        had_focus = self.use_button.hasFocus() or self.back_button.hasFocus()
        self.use_button.setText(self.menu.use_power.iconText())
        self.use_button.setVisible(offered)
        self.back_button.setVisible(self.menu.drop_power.isEnabled())
        if had_focus and not (self.use_button.hasFocus() or self.back_button.hasFocus()):
            (self.use_button if offered else self.back_button).setFocus()
        if not self.worker.busy:
            said = warnings(self.answer) if self.answer else []
            self.notice.set_tone(lambda theme: theme.bad if said else theme.muted)
            self.notice.setText(" ".join(said) or (power_source(self.answer) if self.answer else ""))
        self._banner.setVisible(bool(self.notice.text()) or offered or self.menu.drop_power.isEnabled())


def _menu_button(text: str, menu: QMenu) -> QPushButton:
    button = QPushButton(text)
    button.setToolTip("The general cargo ships of Lindstad, Eskeland, Sandaas and Steen (2016).")
    button.setMenu(menu)
    return button
