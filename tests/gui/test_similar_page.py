import numpy as np

from seamargin import load_example
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin_gui.document import Document
from seamargin_gui.pages.fleet import SimilarPage
from seamargin_gui.panels.power_check import PowerCheck


def shown(qtbot, kind):
    document = Document(load_example("panamax-slender"))
    qtbot.addWidget(widget := kind(document))
    widget.show()
    return document, widget


def test_the_check_follows_edits_and_warns(qtbot):
    document, check = shown(qtbot, PowerCheck)
    assert check.estimate.text().startswith("Class medians suggest") and not check.warning.isVisible()
    assert document.edit("Speed", ("designs", document.chosen, "speed_kn"), 18)
    assert check.warning.isVisible() and "its speed" in check.warning.text()


def test_the_page_shows_the_loaded_fleet_and_shares_its_selection(qtbot):
    document, page = shown(qtbot, SimilarPage)
    page.fill()
    assert "published class medians" in page.ships.table.note
    values = {
        "name": np.array(["Far", "<b>Near</b>"], dtype=object),
        "ship_type": np.full(2, "bulk_carrier", dtype=object),
        "deadweight_t": np.array([40_000.0, 80_000.0]),
        "power_kw": np.array([7000.0, 9000.0]),
    }
    document.set_fleet(Fleet(source="ours.csv", rows=np.array([2, 3]), values=values))
    page.fill()
    assert page.ships.table.columns[0].values == ["<b>Near</b>", "Far"] and "ours.csv" in page.ships.table.note
    page.chart.picked.emit(1)
    assert page.ships.selected_keys().tolist() == [1]


def test_the_page_says_when_there_is_nothing_to_compare_with(qtbot):
    document, page = shown(qtbot, SimilarPage)
    assert document.edit("Type", ("designs", document.chosen, "ship_type"), ShipType.LNG_CARRIER)
    page.fill()
    assert not page.chart.isVisible() and "No built ships" in page.summary.estimate.text()
