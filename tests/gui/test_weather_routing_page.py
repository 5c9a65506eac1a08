import pytest
from pytest import approx

from driving import cell, drawn, part, type_into


@pytest.fixture
def page(window):
    window.document.edit("Show", ("voyage", "other_ways", "papers_case"), True)
    return window.show_view("scenarios").show_page("Weather routing")


def test_a_longer_detour_takes_more_fuel_in_proportion_and_is_undone(window, page):
    def fuel_t():
        return cell(part(page, "table").view.table, "passage_fuel_t.longer", name)

    name = window.document.design.name
    before_t = fuel_t()
    type_into(window, ("voyage", "weather_routing", "extra_distance_pct"), "50")
    assert fuel_t() == approx(before_t * 1.5 / 1.25)
    window.document.history.undo()
    assert fuel_t() == approx(before_t)
    assert drawn(part(page, "charts").views[0])[name][0][0] == 0


def test_a_refusal_leads_back_to_its_field(window, page):
    path = ("voyage", "weather_routing", "direct_light_pct")
    type_into(window, path, "50")
    assert "105 %" in window.document.refusals[path].message
    page.inputs_button.click()
    window.show_view("speed")
    window.document.field_wanted.emit(path)
    assert window.focusWidget().isVisible()
    assert window.focusWidget().text() == "50"
