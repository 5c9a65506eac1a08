import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from driving import choose, part, pick
from seamargin import load_example
from seamargin_gui.document import Document
from seamargin_gui.pages.air_and_sea import add_air_and_sea_page
from seamargin_gui.pages.view import View

SHARE = ("air_and_sea", "policies", 4, "services", 1, "share_pct")


@pytest.fixture
def page(qtbot):
    view = View(Document(load_example("air-and-sea")))
    add_air_and_sea_page(view)
    qtbot.addWidget(view)
    view.show()
    page = view.page("Air and sea")
    page.worker.settle()
    yield page
    page.worker.stop()


def enter(page, path, text):
    page.document.field_wanted.emit(path)
    row = page.inputs.row_at(path)
    row.editor.selectAll()
    QTest.keyClicks(row.editor, text)
    QTest.keyClick(row.editor, Qt.Key.Key_Return)
    page.worker.settle()
    return row


def test_a_typed_share_is_redrawn_and_undone_in_one_step(page):
    def drawn_mt():
        return [x.tolist() for _, x, _ in part(page, "charts").views[0].drawn()]

    before = drawn_mt()
    enter(page, SHARE, "0")
    # With nothing on the slow ships, two speeds are today's one.
    assert [ends[4] for ends in before] != pytest.approx([ends[0] for ends in before])
    assert [ends[4] for ends in drawn_mt()] == pytest.approx([ends[0] for ends in before])
    page.document.history.undo()
    page.worker.settle()
    assert drawn_mt() == before


def test_a_share_over_100_is_refused_by_the_name_of_its_service(page):
    assert "Ultra-large ship at 22 km/h" in enter(page, SHARE, "120").problem.text()
    assert page.document.study == load_example("air-and-sea")
    pick(page.services.choice, "Today")
    assert not page.document.refusals


def test_scenarios_and_services_come_and_go(page):
    services, document = page.services, page.document
    services.copy.trigger()
    services.add.trigger()
    enter(page, ("air_and_sea", "policies", 6, "services", 2, "speed_km_h"), "30")
    services.removals[0].trigger()
    assert [each.speed_km_h for each in document.study.air_and_sea.policies[6].services] == [22, 30]
    while services.remove.isEnabled():
        services.remove.trigger()
    page.worker.settle()
    choose(page, "Show", "Cost")
    assert part(page, "charts").views[0].chart.title == "Cost of air and sea"
    assert len(page.answer.outcomes) == 1
    while document.history.canUndo():
        document.history.undo()
    assert document.study == load_example("air-and-sea")
