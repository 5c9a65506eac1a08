"""The Payback and Requirements pages, driven as a person would."""

import pytest
from PySide6.QtCore import Qt

from driving import cell, pick, type_into
from seamargin.analyses.design.rivals import rivals_table
from seamargin_gui.pages.views import AlternativesView


def page_of(window, name):
    view = window.findChild(AlternativesView)
    window.show_view(view.title)
    page = view.show_page(name)
    page.inputs_button.setChecked(True)
    window.settle()
    return page


def test_the_series_of_the_market_panel_shows_in_the_rivals(window):
    page = page_of(window, "Payback")
    single = cell(rivals_table(page.answer), "extra_price_m", "30 % wider")
    type_into(window, ("market", "series_ships"), "2")
    type_into(window, ("market", "series_saving_pct"), "10")
    window.settle()
    table = rivals_table(page.answer)
    assert cell(table, "extra_price_m", "30 % wider") == pytest.approx(0.95 * single)
    assert "A series of 2 takes 5.0 % off" in table.note


def test_targets_are_added_typed_and_removed_one_undo_step_each(window, qtbot):
    page, document = page_of(window, "Requirements"), window.document
    editor, before = page.targets, document.study
    editor.add.trigger()
    pick(editor.figure, "Beam")
    assert document.study.requirements.targets[-1].level == 32.2
    editor.level.editor.selectAll()
    qtbot.keyClicks(editor.level.editor, "36")
    qtbot.keyClick(editor.level.editor, Qt.Key.Key_Return)
    window.settle()
    assert [each.scores[-1].met for each in page.answer.concepts] == [True, True, False, False]
    for _ in range(3):
        document.history.undo()
    assert document.study == before

    for _ in before.requirements.targets:
        editor.remove.trigger()
    window.settle()
    assert page.answer.suggested and editor.start.isVisible()
    editor.start.click()
    assert document.study.requirements.targets == page.answer.targets
