import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel
from pytest import approx

from driving import cell, choose, drawn, part, pick, type_into
from seamargin import Vessel, evaluate
from seamargin.files.examples import load_example
from seamargin.inputs.fields import Number
from seamargin.inputs.record import declared_fields
from seamargin_gui.dialogs import Button

BEAM, DRAUGHT, MCR = (("designs", 0, name) for name in ("beam_m", "draught_m", "power_kw"))
BASE = "Standard Panamax"


def power_line(window, name=f"{BASE}, Route's seas"):
    return drawn(part(window.view, "charts").views[0])[name]


def test_typing_a_beam_moves_power_cost_and_eedi(window):
    study = window.document.study
    before_kw, before = power_line(window)[1], [figure.value for figure in window.headlines.figures]
    type_into(window, BEAM, "36,5")

    wider = study.replace(designs=(study.designs[0].replace(beam_m=36.5), *study.designs[1:]))
    expected = evaluate(wider).designs[0]
    assert window.document.study == wider
    assert power_line(window)[1] == approx(expected.power_kw)
    assert power_line(window)[1][40] != approx(before_kw[40], rel=0.005)
    assert drawn(part(window.view, "charts").views[1])[BASE][1] == approx(expected.curve.cost_per_t)
    assert all(figure.value != approx(old) for figure, old in zip(window.headlines.figures, before, strict=True))
    assert window.vessel.sketch.design.vessel.beam_m == 36.5
    eedi = window.show_view("eedi")
    assert drawn(eedi.chart)[f"{BASE}, estimated"][1] == approx([expected.eedi.attained])


def test_a_pause_in_typing_is_enough(window, qtbot):
    row = type_into(window, BEAM, "34.", enter=False)
    qtbot.waitUntil(lambda: window.document.study.designs[0].beam_m == 34)
    assert row.editor.text() == "34."
    QTest.keyClicks(row.editor, "5\r")
    window.menus.actions["Undo"].trigger()
    assert row.editor.text() == "32.2"
    assert not window.document.modified


@pytest.mark.parametrize(
    ("field", "text", "words"),
    [
        ("beam_m", "-5", "Beam must lie between 3 and 100 m, not -5"),
        ("beam_m", "wide", 'Beam must be a number, not "wide"'),
        ("beam_m", "", "Beam is needed"),
        ("depth_m", "12", "Draught 14.55 m exceeds the depth of 12 m"),
        ("deadweight_t", "120,000", "Deadweight 120,000 t is more than the 105,649 t"),
    ],
)
def test_impossible_input_is_marked_and_the_last_result_stays(window, field, text, words):
    study, before_kw = window.document.study, power_line(window)[1]
    row = type_into(window, ("designs", 0, field), text)

    assert words in row.problem.text() and row.problem.isVisible()
    assert row.editor.text() == text
    assert window.document.stale and words in window.cautions.list.item(0).text()
    assert window.document.study == study
    assert power_line(window)[1] == approx(before_kw)
    QTest.keyClick(row.editor, Qt.Key.Key_Escape)
    assert not window.document.stale and not row.problem.isVisible() and row.editor.text() != text


def test_a_value_passed_on_the_way_to_a_refused_one_is_not_kept(window, qtbot):
    row = type_into(window, ("designs", 0, "deadweight_t"), "70000", enter=False)
    qtbot.waitUntil(lambda: window.document.study.designs[0].deadweight_t == 70_000)
    QTest.keyClicks(row.editor, "0\r")
    assert window.document.study.designs[0].deadweight_t == 80_000
    assert row.editor.text() == "700000" and window.document.stale and not window.document.modified


def test_refused_entries_are_taken_once_they_fit_together(window):
    coaster = {"lpp_m": "85", "beam_m": "17", "draught_m": "6", "deadweight_t": "4680"}
    for field, text in coaster.items():
        type_into(window, ("designs", 0, field), text)
        assert window.document.stale == (field != "deadweight_t")
    design = window.document.study.designs[0]
    assert (design.lpp_m, design.beam_m, design.draught_m, design.deadweight_t) == (85, 17, 6, 4680)


def test_an_estimate_is_grey_until_typed_over_and_returns_when_cleared(window):
    row = window.go_to_field(MCR)
    estimate = row.editor.placeholderText()
    assert row.editor.text() == "" and estimate == f"{window.document.design.particulars['power_kw']:.0f}"
    type_into(window, MCR, "9 000 kW")
    assert drawn(part(window.view, "charts").views[0])[f"{BASE}, at SMCR"][1] == approx([9000])
    type_into(window, MCR, "")
    assert window.document.study.designs[0].power_kw is None and row.editor.placeholderText() == estimate


def test_every_field_of_a_design_is_in_the_window(window):
    for name, field in declared_fields(Vessel).items():
        if isinstance(field, Number):
            assert window.go_to_field(("designs", 1, name)).editor.hasFocus(), name


def test_a_drag_is_live_and_one_undo_step(window, qtbot):
    slider = window.go_to_field(BEAM).slider
    QTest.mousePress(slider, Qt.MouseButton.LeftButton, pos=slider.rect().center())
    beams_m = []
    for shift in (4, 8, 12):
        QTest.mouseMove(slider, slider.rect().center() + QPoint(shift, 0))
        qtbot.wait(1)
        beams_m.append(window.document.study.designs[0].beam_m)
    QTest.mouseRelease(slider, Qt.MouseButton.LeftButton)
    assert 32.2 < beams_m[0] < beams_m[1] < beams_m[2]
    assert window.document.history.count() == 1
    window.menus.actions["Undo"].trigger()
    assert window.document.study.designs[0].beam_m == 32.2
    window.menus.actions["Redo"].trigger()
    assert window.document.study.designs[0].beam_m == beams_m[2]


def test_arrow_keys_step_a_number(window):
    QTest.keyClick(window.go_to_field(BEAM).editor, Qt.Key.Key_Up)
    assert window.document.study.designs[0].beam_m == 32.3


def test_sea_route_and_market_reach_the_plots(window):
    for allowance in ("fouling_pct", "ageing_pct"):
        type_into(window, ("route", allowance), "0")
    calm_kw = power_line(window, f"{BASE}, on trial")[1]
    added_kw = power_line(window)[1] - calm_kw
    type_into(window, ("route", "legs", 0, "sections", 0, "share_of", "Head sea"), "30")
    assert power_line(window)[1] - calm_kw == approx(2 * added_kw)
    assert [share.share_pct for share in window.document.study.route.legs[0].sections[0].seas] == [30, 70]
    type_into(window, ("seas", 0, "wave_height_m"), "0")
    assert power_line(window)[1] == approx(calm_kw)
    best_kn = drawn(part(window.view, "charts").views[1])[f"{BASE}, least cost"][0]
    type_into(window, ("market", "fuel_price_per_t"), "1200")
    assert drawn(part(window.view, "charts").views[1])[f"{BASE}, least cost"][0] < best_kn - 1


def test_renaming_or_removing_a_sea_keeps_the_route_whole(window, dialogs):
    dialogs.answer = Button.Yes
    type_into(window, ("seas", 0, "name"), "Winter")
    assert window.document.study.route.legs[1].sections[0].seas[0].sea == "Winter"
    choose(window.view, "Sea", "Winter")
    assert f"{BASE}, Winter" in drawn(part(window.view, "charts").views[0])
    for _ in range(2):
        window.panels[0].remove.click()
    assert window.document.study.seas == () and f"{BASE}, Route's seas" in drawn(part(window.view, "charts").views[0])
    window.panels[0].add.click()
    assert window.go_to_field(("seas", 0, "wave_height_m")).editor.text() == "2.5"


def test_the_table_gives_the_charts_numbers(window):
    speeds_kn, power_kw = power_line(window)
    window.view.show_page("Speed table")
    table = {column.key: np.array(column.values) for column in part(window.view, "table").view.table.columns}
    rows = table["design"] == BASE
    assert table["brake_power_kw"][rows] == approx(np.interp(table["water_speed_kn"][rows], speeds_kn, power_kw))
    parts_kw = (
        table["trial_power_kw"]
        + table["waves_kw"]
        + table["wind_kw"]
        + table["lost_efficiency_kw"]
        + table["allowances_kw"]
    )
    assert parts_kw == approx(table["brake_power_kw"])
    trip = part(window.show_view("voyage").show_page("Round trip"), "designs").view.table
    assert cell(trip, "yearly_cost_m", BASE) * 1e6 == approx(
        cell(trip, "cost_per_t", BASE) * cell(trip, "cargo_t_per_year", BASE)
    )


def test_the_list_adds_duplicates_renames_hides_and_sets_the_base(window, dialogs):
    designs, document = window.designs, window.document
    next(action for action in designs.library.actions() if action.text().startswith("VLCC")).trigger()
    designs.duplicate.trigger()
    assert [design.name for design in document.study.designs[-2:]] == ["VLCC", "VLCC (2)"]
    designs.set_as_base.trigger()
    designs.list.currentItem().setText("<b>A & B</b>")
    assert document.study.base_design == "<b>A & B</b>" and document.design.vessel.deadweight_t == 300_000
    designs.list.currentItem().setText("VLCC")
    assert 'Two designs are called "VLCC"' in dialogs.seen[0] and designs.list.currentItem().text() == "<b>A & B</b>"
    designs.list.item(0).setCheckState(Qt.CheckState.Unchecked)
    assert BASE not in drawn(part(window.view, "charts").views[1])
    designs.remove.trigger()
    assert document.study.base_design is None and document.study.designs[-1].name == "VLCC"
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in window.vessel.findChildren(QLabel))


def test_every_page_copes_with_all_designs_hidden(window):
    for row in range(window.designs.list.count()):
        window.designs.list.item(row).setCheckState(Qt.CheckState.Unchecked)
    assert drawn(part(window.view, "charts").views[0]) == {}
    for view in window.views:
        window.show_view(view.title)
        for page in view.page_names:
            view.show_page(page)
            assert not window.grab().isNull()


def test_a_caution_leads_to_its_field(window):
    pick(window.go_to_field(("methods", "calm")).editor, "Holtrop 1984")
    window.document.choose(1)
    cautions = window.cautions.list
    assert not cautions.findItems("prismatic", Qt.MatchFlag.MatchContains)
    cautions.itemClicked.emit(*cautions.findItems("notes on method", Qt.MatchFlag.MatchContains))
    item = next(item for row in range(cautions.count()) if "prismatic" in (item := cautions.item(row)).text())
    cautions.itemClicked.emit(item)
    assert window.document.chosen == 0 and window.focusWidget().accessibleName() == "Block coefficient"


def test_the_papers_methods_favour_the_slender_hull_more(window):
    def saving():
        window.document.choose(2)
        return window.headlines.figures[0].change

    by_holtrop = saving()
    window.panels[-1].presets["Lindstad (2013)"].click()
    assert saving() < by_holtrop - 5 < -5


def test_what_fails_leads_the_cautions_once_for_all_designs(window):
    window.document.reset(load_example("kamsarmax-fuels"))
    type_into(window, ("designs", 0, "power_kw"), "4500")
    window.settle()
    texts = [window.cautions.list.item(row).text() for row in range(window.cautions.list.count())]
    assert texts[0].startswith("Minimum power. Kamsarmax: Not met") and texts[0].count("Not met") == 3
    assert sum("The design speed takes" in text for text in texts) == 1
    assert "notes on method" in texts[-1]
