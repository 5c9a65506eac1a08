import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest

from seamargin.charts.colours import hex_colour
from seamargin.charts.description import (
    Axis,
    Band,
    Chart,
    Colour,
    Column,
    Guide,
    Key,
    Line,
    Palette,
    Points,
    Stroke,
    Table,
)
from seamargin.charts.sheet import Sheet
from seamargin.files.workbook import traces
from seamargin.files.workbook.write import write_workbook
from seamargin.inputs.errors import InputError

BLUE, CALM, WAVES = Colour(Palette.DESIGN, 0), Colour(Palette.PART, 0), Colour(Palette.PART, 1)
X = np.array([1.0, 2, 3, 4])
LINE = Line(name="=Alfa", x=X, y=X**2, colour=BLUE)
CHART = Chart(title="Power", x=Axis("Speed", "kn", 0, 5), y=Axis("Power", "kW", 0, 20), series=(LINE,))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "out.xlsx"


def written(path, **changes):
    write_workbook(path, [Sheet("Speed", charts=(replace(CHART, **changes),))])
    book = openpyxl.load_workbook(path)
    return book, book["Speed"]._charts


def cells(book, reference):
    sheet, area = reference.f.rsplit("!", 1)
    found = book[sheet.strip("'")][area]
    return [row[0].value for row in found] if isinstance(found, tuple) else found.value


def drawn(book, chart):
    """Each series as Excel would read it from the cells."""
    return [(cells(book, s.tx.strRef), cells(book, s.xVal.numRef), cells(book, s.yVal.numRef)) for s in chart.series]


def legend(book, chart):
    hidden = {entry.idx for entry in chart.legend.legendEntry if entry.delete}
    return [name for n, (name, _, _) in enumerate(drawn(book, chart)) if n not in hidden]


def test_a_line_reads_its_numbers_from_the_data_sheet(path):
    book, (chart,) = written(path)
    assert book.sheetnames == ["Speed", "Chart data"]
    assert drawn(book, chart) == [("=Alfa", [1, 2, 3, 4], [1, 4, 9, 16])]
    assert not any(cell.data_type == "f" for row in book["Chart data"] for cell in row)
    assert "#" + chart.series[0].spPr.ln.solidFill.srgbClr.lower() == hex_colour(BLUE)
    assert chart.legend is None
    assert (chart.y_axis.scaling.min, chart.y_axis.scaling.max) == (0, 20)
    assert chart.x_axis.title.tx.rich.p[0].r[0].t == "Speed (kn)"


def test_what_excel_would_assume_wrongly_is_spelt_out(path):
    written(path)
    with zipfile.ZipFile(path) as archive:
        root = ElementTree.fromstring(archive.read("xl/charts/chart1.xml"))
    places = {"valAx/{*}delete": 2, "title/{*}overlay": 3, "smooth": 1, "varyColors": 1, "roundedCorners": 1}
    for place, count in places.items():
        assert [element.get("val") for element in root.findall(f".//{{*}}{place}")] == ["0"] * count


def test_the_stretch_that_touches_doubtful_points_is_dotted(path):
    book, (chart,) = written(path, series=(replace(LINE, doubtful=X > 3),))
    dashes = [series.spPr.ln.prstDash for series in chart.series]
    assert dict(zip(dashes, (x for _, x, _ in drawn(book, chart)), strict=True)) == {
        "sysDot": [3, 4],
        "solid": [1, 2, 3],
    }


def test_the_legend_holds_the_keys_alone_and_says_that_bands_add_up(path):
    calm = Band(name="Calm", x=X, base=0 * X, y=X, colour=CALM)
    waves = Band(name="Waves", x=X, base=X, y=3 * X, colour=WAVES)
    keys = (Key("=Alfa", BLUE, Stroke.SOLID),)
    book, (chart,) = written(path, series=(calm, waves, LINE), design_keys=keys, guides=(Guide("SMCR", 15),))
    assert legend(book, chart) == ["=Alfa", "Calm", "Waves (top of its band)"]
    assert ("Waves", [1, 2, 3, 4], [3, 6, 9, 12]) in drawn(book, chart)
    assert ("SMCR", [0, 5], [15, 15]) in drawn(book, chart)


def test_a_label_stands_where_its_line_leaves_the_plot(path):
    line = Line(name="Line", label="Phase 2", x=np.array([0.0, 10]), y=np.array([0.0, 10]), colour=BLUE)
    book, (chart,) = written(path, series=(line,))
    assert drawn(book, chart)[-1] == ("Phase 2", [pytest.approx(5)], [pytest.approx(5)])
    assert chart.series[-1].dLbls.showSerName


def test_two_sides_share_their_vertical_range(path):
    mirrored = replace(LINE, y=10 * X**2, mirrored=True)
    book, (left, right) = written(path, mirrored_x=Axis("CO₂"), y=Axis("Cost"), series=(LINE, mirrored))
    assert (left.x_axis.scaling.orientation, right.x_axis.scaling.orientation) == ("maxMin", "minMax")
    assert left.y_axis.scaling.max == right.y_axis.scaling.max >= 160
    assert [drawn(book, side)[0][2] for side in (left, right)] == [[10, 40, 90, 160], [1, 4, 9, 16]]
    assert (left.anchor.to.col, left.anchor._from.row) == (right.anchor._from.col, right.anchor._from.row)


def test_a_logarithmic_axis_gets_no_value_it_cannot_show(path):
    points = Points(name="Fleet", x=X, y=np.array([0, 10, np.nan, 1000]), colour=BLUE, names=list("abcd"))
    book, (chart,) = written(path, y=Axis("Power", low=1, logarithmic=True), series=(points,))
    assert chart.y_axis.scaling.logBase == 10
    assert drawn(book, chart) == [("Fleet", [2, 4], [10, 1000])]
    assert [cell.value for cell in book["Chart data"]["E"][-2:]] == ["b", "d"]


def test_a_thinned_cloud_says_so(path, monkeypatch):
    monkeypatch.setattr(traces, "MOST_POINTS", 2)
    book, (chart,) = written(path, series=(Points(name="Fleet", x=X, y=X, colour=BLUE),))
    assert drawn(book, chart)[0][1] == [1, 3]
    assert book["Speed"]["A"][-1].value == 'Of "Fleet", one point in 2 is drawn.'


def test_a_chart_of_nothing_is_still_written(path):
    book, (chart,) = written(path, series=(replace(LINE, y=X * np.nan, label="Gone"),))
    assert drawn(book, chart) == [("No data", [None], [None])]


def test_charts_do_not_hide_under_a_long_table(path):
    write_workbook(path, [Sheet("Fleet", (Table("Ships", (Column("N", range(100)),)),), (CHART,))])
    charts = {sheet.title: len(sheet._charts) for sheet in openpyxl.load_workbook(path)}
    assert charts == {"Fleet": 0, "Fleet charts": 1, "Chart data": 0}


def test_more_series_than_excel_draws_are_refused(path):
    with pytest.raises(InputError, match="256 series"):
        written(path, series=(LINE,) * 256)
