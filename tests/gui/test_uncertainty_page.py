import pytest
from PySide6.QtWidgets import QApplication

from driving import cell, drawn, part, type_into
from seamargin import load_example


@pytest.fixture
def page(window):
    window.document.reset(load_example("panamax-slender"))
    return settled(window.show_view("Alternatives").show_page("Uncertainty"))


def settled(page):
    for _ in range(2):
        QApplication.processEvents()
        page.catch_up()
        page.worker.settle()
    return page


def test_a_typed_range_reaches_the_chances_and_can_be_undone(window, page):
    def chance_pct():
        return cell(settled(page).answer.table(), "chance_cheapest_pct", "30 % wider")

    assert "“10 % wider” is the cheapest" in part(page, "verdict").text()
    assert part(page, "warning").isVisible() and "disagree" in part(page, "warning").text()
    before = chance_pct()
    type_into(window, ("uncertainty", "own_power_pct"), "0")
    assert window.document.study.uncertainty.own_power_pct == 0
    assert chance_pct() < before
    window.document.history.undo()
    assert chance_pct() == before


def test_bands_follow_the_chosen_design(page):
    def banded():
        settled(page)
        return [
            name.removesuffix(", 90 % of the draws") for name in drawn(part(page, "bands").views[1]) if "draws" in name
        ]

    page.document.choose(2)
    assert banded() == ["30 % wider"]
    page.document.choose(1)
    assert banded() == ["10 % wider"]
