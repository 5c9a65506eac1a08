import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx

from seamargin import load_example
from seamargin.inputs.edits import with_value
from seamargin_gui.document import Document
from seamargin_gui.pages.short_sea import ShortSeaPage
from seamargin_gui.pages.view import View


@pytest.fixture
def page(qtbot, dialogs):
    view = View(Document(load_example("short-sea")))
    pages = ShortSeaPage(view.document)
    pages.title = "Short sea"
    view.add_view(pages)
    qtbot.addWidget(view)
    view.resize(806, 500)
    view.show()
    yield answered(qtbot, view.show_page("Short sea"))


def answered(qtbot, page):
    qtbot.waitUntil(lambda: page.answer is not None and page.answer.study is page.document.study)
    qtbot.waitUntil(lambda: not page.worker.busy)
    page.refresh()
    return page


def test_one_click_takes_the_papers_power_and_one_goes_back(qtbot, page):
    document, before = page.document, page.document.study
    assert "Holtrop 1984 method does not hold" in page.notice.text()
    assert not page.back_button.isVisible()
    page.use_button.click()
    assert answered(qtbot, page).answer.cost_per_dwt_day[0, page.answer.compared[0]] == approx(1.71, abs=0.005)
    assert page.notice.text().startswith("On the power of Lindstad et al. (2016)")
    assert (document.history.count(), page.use_button.isVisible()) == (1, False)
    page.back_button.click()
    assert (document.study, document.history.count()) == (before, 2)
    answered(qtbot, page)


def test_a_changed_hull_is_named_and_its_curve_can_be_taken_off(qtbot, page):
    page.use_button.click()
    page.document.edit("Beam", ("designs", 0, "beam_m"), 15)
    assert "but still on its published power: A." in answered(qtbot, page).notice.text()
    page.use_button.click()
    assert [design.power_curve is None for design in page.document.study.designs[:2]] == [True, False]
    answered(qtbot, page)


def test_the_family_is_added_in_one_step(qtbot, page):
    page.document.reset(load_example("tankers"))
    page.menu.list_ships()
    page.menu.ships.actions()[0].trigger()
    assert (len(answered(qtbot, page).answer.designs), page.document.history.count()) == (26, 1)


def test_a_typed_speed_reaches_the_answer(qtbot, page):
    editor = page.inputs.row_at(("road", "high_speed_kn")).editor
    editor.selectAll()
    QTest.keyClicks(editor, "14.3")
    QTest.keyClick(editor, Qt.Key.Key_Return)
    service = answered(qtbot, page).answer
    assert service.speeds_kn[service.compared].tolist() == [12, 14.3]


def test_impossible_days_show_no_old_figures(qtbot, page):
    page.document.apply("Days", with_value(page.document.study, ("road", "sea_days"), 365))
    qtbot.waitUntil(lambda: page.answer is None)
    assert not page.pages.isVisible()
    assert page.notice.text() == ""
