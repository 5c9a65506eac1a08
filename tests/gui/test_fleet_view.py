import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx

from driving import column, drawn, pick
from seamargin.charts.description import Palette
from seamargin.charts.scales import limits
from seamargin.inputs.fleet import Fleet
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.drawing.readout import describe, hit_at


@pytest.fixture
def view(window):
    window.show_view("fleet")
    window.view.invitation.world.click()
    return window.view


def enter(editor, text):
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)


def test_the_verdict_is_in_sight_and_designs_are_ranked(view):
    table = view.ships.view
    last = [each.key for each in table.table.columns].index("benchmark")
    assert table.columnViewportPosition(last) + table.columnWidth(last) <= table.viewport().width()
    deviations, ranks = column(table.table, "deviation_from_benchmark_pct"), column(table.table, "rank")
    bulkers = [each for each, kind in zip(deviations, column(table.table, "ship_type"), strict=True) if "Bulk" in kind][
        4:
    ]
    assert column(table.table, "name")[0] == "Design: Standard Panamax"
    assert ranks[0] == 1 + sum(each < deviations[0] for each in bulkers)
    assert set(column(table.table, "index_kind")) == {"EIV"} and "ranked by its own EIV" in table.table.note


def test_filters_act_on_table_and_chart(view):
    pick(view.ship_type, "Tanker")
    enter(view.sizes.low, "100 000")
    enter(view.years.high, "2015")
    fleet = view.document.study.fleet
    sizes, years = fleet.numbers("deadweight_t"), fleet.numbers("year_built")
    wanted = sizes[(fleet.texts("ship_type") == "tanker") & (sizes >= 100_000) & (years <= 2015)]
    assert len(wanted) and column(view.ships.view.table, "deadweight_t") == list(wanted)
    assert drawn(view.chart)["Fleet"][0] == approx(wanted)
    enter(view.sizes.high, "1")
    for page in view.page_names:
        view.show_page(page)
    assert len(view.ships.view.table) == 0


@pytest.mark.parametrize("logarithmic", [False, True])
def test_the_chosen_benchmark_is_drawn_and_can_be_undone(view, logarithmic):
    view.logarithmic.setChecked(logarithmic)
    pick(view.benchmark, "IMO reference line")
    view.less.setValue(12)
    sizes, line = drawn(view.chart)["IMO reference line less 12 %"]
    assert line == approx(0.88 * 961.79 * np.minimum(sizes, 279_000) ** -0.477)
    assert column(view.ships.view.table, "benchmark")[4] == approx(0.88 * 6.4354, abs=1e-4)
    view.document.history.undo()
    assert view.less.value() == 0 and column(view.ships.view.table, "benchmark")[4] == approx(6.4354, abs=1e-4)


def test_hover_names_a_ship_and_the_selection_is_shared(view):
    view.whole_fleet.click()
    marks = view.chart.canvas.data_item.marks
    cloud = next(mark for mark in marks if mark.series.name == "Fleet")
    hit = hit_at([cloud], cloud.x[0], cloud.y[0])
    assert describe(hit, view.chart.chart.y).startswith("Bulk Carrier 25-40k")
    view.show_page("Regression")
    view.fits.outliers.selectRow(0)
    (outlier,) = view.fits.outliers.selected_keys()
    view.show_page("Ranking")
    assert list(view.ships.view.selected_keys()) == list(view.chart.canvas.data_item.selected) == [outlier]
    assert outlier in next(each for each in view.chart.chart.series if each.name == "Fleet").keys


def test_editing_a_design_does_not_rate_the_fleet_again(view):
    rating, before = view.document.rating, column(view.ships.view.table, "attained")[0]
    view.document.edit("Speed", ("designs", 0, "speed_kn"), 13)
    assert view.document.rating is rating and column(view.ships.view.table, "attained")[0] < before


def test_crowded_line_labels_are_tied_to_their_lines(view):
    view.whole_fleet.click()
    pick(view.benchmark, "Fitted to the fleet")
    item = view.chart.canvas.data_item
    ends = {mark.series.label: mark.y[-1] for mark in item.marks if getattr(mark.series, "label", "")}
    assert len(ends) == 5 and {label.text: label.leader.y1() for label in item.labels} == approx(ends)


def test_ships_with_no_size_are_charted_by_rank(view):
    values = {"ship_type": np.array(["bulk_carrier"] * 3, object), "stated_index": np.array([9.0, 2.0, 8.0])}
    view.document.set_fleet(Fleet(source="stated", rows=np.arange(3) + 2, values=values))
    assert drawn(view.chart)["Fleet"][0] == approx([3, 1, 2])
    assert column(view.ships.view.table, "rank")[0] == 2
    assert column(view.ships.view.table, "index_kind")[0] == "EEDI"
    for page in view.page_names:
        view.show_page(page)


def test_the_table_can_have_the_page_and_the_ships_alone(view, qtbot):
    before_px = view.ships.view.height()
    view.with_chart.click()
    view.with_designs.click()
    qtbot.waitUntil(lambda: view.ships.view.height() > before_px + 100)
    assert len(view.ships.view.table) == len(view.document.study.fleet)


def test_the_verified_eedis_can_be_the_benchmark(view, window):
    pick(view.benchmark, "Verified EEDIs")
    window.show_view("eedi")
    # The Kamsarmaxes of the bundled table have medians of 3.58 and 3.64.
    assert np.interp(81_400, *drawn(window.view.chart)["Median verified EEDI"]) == approx(3.61, abs=0.01)


def test_the_rank_follows_the_filter(view):
    values = {"ship_type": np.array(["bulk_carrier"] * 4, object), "deadweight_t": np.full(4, 80_000.0)}
    values |= {"stated_index": np.array([1.0, 2.0, 20.0, 30.0]), "year_built": np.array([2000.0, 2020, 2020, 2000])}
    view.document.set_fleet(Fleet(source="stated", rows=np.arange(4) + 2, values=values))

    def ranks():
        table = view.ships.view.table
        return list(zip(column(table, "rank"), column(table, "rank_of"), strict=True))[3:]

    assert ranks() == [(3, 5), (1, 4), (2, 4), (3, 4), (4, 4)]
    enter(view.years.low, "2010")
    assert ranks() == [(2, 3), (1, 2), (2, 2)]


def test_the_chart_opens_on_the_designs_neighbours(view):
    sizes = np.geomspace(5_000, 400_000, 1000)
    indices = np.where(np.arange(1000) == 630, 90, 961.79 * sizes**-0.477)  # a stray one at 79,000 t
    values = {"ship_type": np.array(["bulk_carrier"] * 1000, object), "deadweight_t": sizes, "stated_index": indices}
    view.document.set_fleet(Fleet(source="wide", rows=np.arange(1000) + 2, values=values))
    x, y, _ = limits(view.chart.chart)
    assert 55_000 < x[0] < 75_000 and 85_000 < x[1] < 125_000 and y[1] < 7
    view.whole_fleet.click()
    x, y, _ = limits(view.chart.chart)
    assert x[0] <= 5_000 and x[1] >= 400_000 and y[1] >= 90


def test_five_pages_each_with_a_chart_in_which_only_designs_have_their_colours(view):
    assert len(view.page_names) == 5
    names = tuple(design.name for design in view.document.study.designs)
    for page in view.page_names:
        view.show_page(page)
        charts = [each.chart for each in view.findChildren(ChartView) if each.isVisible()]
        assert charts
        for series in (series for chart in charts for series in chart.series):
            assert (series.colour.palette is Palette.DESIGN) == series.name.startswith(names)


def test_the_sheets_problems_open_under_the_ranking(view):
    count = len(view.document.rating.problems)
    assert count and f"({count})" in view.with_problems.text() and not view.problems.isVisible()
    view.with_problems.click()
    assert view.problems.isVisible() and view.chart.isVisible() and len(view.problems.view.table) == count
