import numpy as np
import openpyxl
import pytest

from seamargin.charts import bars
from seamargin.charts.description import Axis, Band, Chart, Colour, Contours, Palette
from seamargin.charts.sheet import Sheet
from seamargin.files.workbook.write import write_workbook

COST = Axis("Cost", "USD/t")
STEPS = np.arange(11.0)


@pytest.fixture
def written(tmp_path):
    def write(chart):
        write_workbook(tmp_path / "out.xlsx", [Sheet("Chart", charts=(chart,))])
        book = openpyxl.load_workbook(tmp_path / "out.xlsx")

        def cells(source):
            found = book["Chart data"][source.f.rsplit("!", 1)[1]]
            return [row[0].value for row in found] if isinstance(found, tuple) else found.value

        return book["Chart"]._charts[0], cells

    return write


def shading(chart, cells):
    """The place, foot and height of every stroke."""
    columns = [[cells(part.numRef) for part in (s.xVal, s.yVal, s.errBars.plus)] for s in chart.series if s.errBars]
    return np.concatenate(columns, axis=1)


def test_a_waterfall_floats_on_unseen_bars_and_crosses_zero(written):
    chart, cells = written(bars.waterfall("", COST, ("=Start", 10), [("A", -4), ("B", -9)], "End"))
    assert chart.grouping == "stacked"
    assert cells(chart.series[0].cat.strRef) == ["=Start", "A", "B", "End"]
    assert [(s.tx.v, cells(s.val.numRef)) for s in chart.series[:4]] == [
        ("Total", [10, None, None, -3]),
        ("Space under Decrease", [None, 6, None, None]),
        ("Decrease", [None, 4, 6, None]),
        ("Decrease below zero", [None, None, -3, None]),
    ]


def test_a_tornado_grows_from_its_centre(written):
    chart, cells = written(bars.tornado("", COST, 25, ["Sea", "Fuel"], [24, 20], [27, 31]))
    assert (chart.barDir, chart.overlap, chart.x_axis.crossesAt) == ("bar", 100, 25)
    assert [cells(s.val.numRef) for s in chart.series] == [[20, 24], [31, 27]]


def test_an_abatement_curve_is_filled_on_its_side_of_zero(written):
    x, foot, height = shading(*written(bars.stepped_bars("", COST, COST, ["A", "B"], [10, 30], [40, -20])))
    assert set(zip(x > 30, foot, height, strict=True)) == {(False, -20, 20), (True, 0, 40)}


def test_a_spread_is_shaded_between_its_edges(written):
    band = Band(name="A", x=STEPS, base=STEPS, y=2 * STEPS, colour=Colour(Palette.DESIGN))
    x, foot, height = shading(*written(Chart(title="", x=COST, y=COST, series=(band,))))
    assert len(x) > 100
    assert [*foot, *height] == pytest.approx([*x, *x])


def test_a_map_is_numbered_lines_over_its_forbidden_region(written):
    z = np.add.outer(STEPS, 2 * STEPS)
    forbidden = np.meshgrid(STEPS, STEPS)[1] > 7
    grid = Contours(name="Cost", x=STEPS, y=STEPS, z=z, levels=(0, 12.5, 30), forbidden=forbidden)
    chart, cells = written(Chart(title="", x=COST, y=COST, series=(grid,)))
    named = {cells(s.tx.strRef): s for s in chart.series}
    for name in ("Cost 12.5", "12.5"):
        x, y = (np.array(cells(part.numRef), dtype=float) for part in (named[name].xVal, named[name].yVal))
        assert 2 * x + y == pytest.approx(12.5)
    _, foot, height = shading(chart, cells)
    assert ((foot > 7) & (foot < 8) & np.isclose(foot + height, 10)).all()


@pytest.mark.parametrize("size", [0, 1])
@pytest.mark.parametrize("value", [np.nan, 0.0])
def test_charts_with_nothing_to_show_are_still_written(written, size, value):
    names, values = ["A"] * size, [value] * size
    grid = Contours(name="", x=STEPS[: 2 * size], y=STEPS[: 2 * size], z=np.full((2 * size, 2 * size), value))
    for chart in (
        bars.stacked_bars("", COST, names, {"Fuel": values}),
        bars.waterfall("", COST, ("Start", value), [], "End"),
        bars.tornado("", COST, 5, names, values, values),
        bars.stepped_bars("", COST, COST, names, values, values),
        Chart(title="", x=COST, y=COST, series=(grid,)),
    ):
        assert written(chart)[0].series
