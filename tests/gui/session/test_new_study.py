"""File > New, and the way from there to a tender pack."""

from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QToolBar

from driving import pick, type_into
from seamargin import load_study
from seamargin.files.pack_folder import STUDY
from seamargin.inputs.edits import with_value
from seamargin.inputs.errors import Code
from seamargin.inputs.library import new_study, typical_vessels
from seamargin.results.evaluate import evaluate
from seamargin.routing.ports import find_port
from seamargin.voyage.course import course_of
from seamargin.voyage.new_trade import study_between
from seamargin_gui.dialogs import Button

LEFT, OK = Qt.MouseButton.LeftButton, QDialogButtonBox.StandardButton.Ok


class Hands:
    """Counts each click, and each text with the key that ends it."""

    def __init__(self, qtbot):
        self.qtbot, self.count = qtbot, 0

    def click(self, widget, at=None):
        self.count += 1
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, LEFT, pos=at or widget.rect().center())

    def write(self, text, end=None):
        self.count += 1
        dialog = QApplication.activeModalWidget()
        dialog.activateWindow()  # off screen, a list that has closed does not hand the focus back
        self.qtbot.waitUntil(dialog.isActiveWindow)
        editor = dialog.focusWidget()
        QTest.keyClicks(editor, text)
        if end:
            QTest.keyClick(QApplication.activePopupWidget() or editor, end)

    def open(self, button, then):
        """`then` works in the dialog or menu that the click opens."""
        finished, timer = [], QTimer(interval=20)

        def work():
            if opened := QApplication.activePopupWidget() or QApplication.activeModalWidget():
                timer.stop()
                try:
                    then(opened)
                finally:
                    finished.append(opened.close())

        self.qtbot.wait(300)  # a late change of focus, from what was closed before, would shut a menu
        timer.timeout.connect(work)
        timer.start()
        self.click(button)
        self.qtbot.waitUntil(lambda: bool(finished))

    def choose(self, button, text):
        def at_menu(menu):
            self.click(menu, menu.actionGeometry(next(each for each in menu.actions() if each.text() == text)).center())

        self.open(button, at_menu)


def test_a_pack_with_two_alternatives_takes_at_most_20_steps(window, dialogs, qtbot, monkeypatch, tmp_path):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    dialogs.at_new_study, hands = QDialog.exec, Hands(qtbot)

    def tool(name):
        return window.findChild(QToolBar, "tools").widgetForAction(window.menus.actions[name])

    def at_form(form):
        hands.click(form.ship)
        ships = form.ship.view()
        qtbot.wait(QApplication.doubleClickInterval() + 100)  # until then the list takes a click for the opening one
        row = ships.model().index(form.ship.findText("Capesize (bulk carrier)"), 0)
        hands.click(ships.viewport(), ships.visualRect(row).center())
        for text in ("", "Tubarao", "Qingdao", ""):
            hands.write(text, Qt.Key.Key_Tab)
        hands.write("2030")
        hands.click(form.buttons.button(OK))

    hands.open(tool("New"), at_form)
    for name in ("Methanol dual fuel", "Rotor sails"):
        hands.choose(window.designs.add_alternative, name)
    hands.open(tool("Make the tender pack"), lambda dialog: hands.click(dialog.go))

    assert hands.count + len(dialogs.seen) <= 20
    study = load_study(next(tmp_path.rglob(STUDY)))
    assert any(tmp_path.rglob("*.pdf")) and study.title == "Capesize, Tubarao to Qingdao, 2030"
    assert [(each.name, each.linked_to, each.year_built, *each.fittings) for each in study.designs] == [
        ("Capesize", None, 2030),
        ("Methanol dual fuel", "Capesize", 2030, "dual_fuel"),
        ("Rotor sails", "Capesize", 2030, "rotors"),
    ]
    legs = study.route.legs
    assert [(leg.name, leg.load_pct) for leg in legs] == [("Tubarao to Qingdao", 100), ("Qingdao to Tubarao", 0)]
    assert all(leg.track for leg in legs) and course_of(study.route).ocean


def fill(form, *ports, year="2030"):
    for editor, text in zip((*form.ports, form.year), (*ports, *[""] * (3 - len(ports)), year), strict=True):
        editor.setText(text)
    form.buttons.button(OK).click()


def test_a_feeder_calls_at_three_ports_loaded_and_counts_in_teu(window, dialogs):
    def at_form(form):
        pick(form.ship, "2,800 TEU feeder (container ship)")
        form.title.setText("Baltic loop")
        fill(form, "Rotterdam", "Hamburg", "Gdansk")

    dialogs.at_new_study = at_form
    window.files.new()
    study = window.document.study
    assert (study.title, study.route.cargo_unit, study.designs[0].teu) == ("Baltic loop", "teu", 2800)
    assert [(leg.name, leg.load_pct, leg.avoid) for leg in study.route.legs] == [
        ("Rotterdam to Hamburg", 100, ()),
        ("Hamburg to Gdansk", 100, ("kiel", "oresund")),
        ("Gdansk to Rotterdam", 100, ("kiel", "oresund")),
    ]
    assert "too deep for the Kiel Canal" in dialogs.seen[0] and window.document.modified


def test_the_notes_of_the_search_are_told(window, dialogs):
    dialogs.at_new_study = lambda form: fill(form, "Murmansk", "80N 5E")
    window.files.new()
    assert "polar waters" in dialogs.seen[0]


@pytest.mark.parametrize(
    ("ports", "year", "message"),
    [
        (("Roterdam", "Hamburg"), "2030", "Near to it: Rotterdam"),
        (("Rotterdam", ""), "2030", "Name a port"),
        (("Rotterdam", "NLRTM"), "2030", "the same place"),
        (("Rotterdam", "Hamburg"), "30", "Year of delivery"),
    ],
)
def test_a_wrong_entry_is_named_and_the_form_stays(window, dialogs, ports, year, message):
    before, forms = window.document.study, []
    dialogs.at_new_study = lambda form: (form.show(), fill(form, *ports, year=year), forms.append(form))
    window.files.new()
    assert forms[0].isVisible() and message in forms[0].problem.text() and forms[0].ports[0].text() == ports[0]
    assert window.document.study is before


def test_cancelling_the_form_or_the_question_loses_nothing(window, dialogs):
    type_into(window, ("designs", 0, "beam_m"), "33")
    before, stayed = window.document.study, []
    dialogs.at_new_study = lambda form: form.reject()
    window.files.new()
    assert not dialogs.seen
    dialogs.answer = Button.Cancel
    dialogs.at_new_study = lambda form: (form.show(), fill(form, "Santos", "Qingdao"), stayed.append(form.isVisible()))
    window.files.new()
    assert "Save the changes" in dialogs.seen[0] and stayed == [True]
    assert window.document.study is before and window.document.modified


def test_a_blend_suits_the_ships_fuel(window):
    def trigger(menu, text):
        menu.aboutToShow.emit()
        next(each for each in menu.actions() if each.text() == text).trigger()
        return window.document.design.vessel

    assert trigger(window.designs.alternatives, "Methanol dual fuel").dual_fuel.fuel == "methanol"
    assert trigger(window.vessel.fittings.menu, "Bio or e-fuel blend").blend.kind == "bio_methanol"
    oil_ship = trigger(window.designs.alternatives, "30 % Biodiesel (FAME)")
    assert oil_ship.blend.kind == "fame" and oil_ship.dual_fuel is None


@pytest.mark.parametrize(("year", "built"), [(2090, 2095), (2010, 2010)])
def test_only_a_newbuildings_year_follows_the_routes(year, built):
    assert with_value(new_study(typical_vessels()[0], year), ("route", "year"), 2095).designs[0].year_built == built


def test_a_ship_too_deep_for_the_oresund_takes_the_great_belt():
    feeder = next(each for each in typical_vessels() if "2,800" in each.name)
    study = study_between(feeder, 2030, [find_port("Hamburg"), find_port("Gdansk")])
    assert all(set(leg.avoid) == {"kiel", "oresund"} for leg in study.route.legs)
    assert not [each for each in evaluate(study).cautions if each.code is Code.SHORT_LOADED]
