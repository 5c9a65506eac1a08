from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import QApplication

from gui.drawing import sample_charts as samples
from seamargin.charts.colours import hex_colour
from seamargin.charts.description import INK, Axis, Band, Chart, Colour, Guide, Line, Marker, Palette, Points
from seamargin.charts.scales import limits
from seamargin.inputs.fields import Number
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.widgets.editors import Slider

LEFT, NO_BUTTON, NO_KEY = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
TEN_BY_TEN = {"x": Axis("Speed", "kn", 0, 10), "y": Axis("Power", "kW", 0, 10)}
BLUE = samples.design(0)


@pytest.fixture
def view(qtbot):
    view = ChartView()
    qtbot.addWidget(view)
    view.resize(390, 235)
    view.show()
    return view


def at(view, across, up, pane=0):
    """The place at these shares of a pane's width and height."""
    rect = view.canvas.frame_item.layout.panes[pane].rect
    return QPointF(rect.left() + across * rect.width(), rect.bottom() - up * rect.height())


def colour_at(view, place):
    picture = view.canvas.grab().toImage()
    place = place * picture.devicePixelRatio()
    return picture.pixelColor(int(place.x()), int(place.y())).name()


def mouse(view, kind, place, button=NO_BUTTON, held=NO_BUTTON):
    port = view.canvas.viewport()
    QApplication.sendEvent(port, QMouseEvent(kind, place, port.mapToGlobal(place), button, held, NO_KEY))


def hover(view, place):
    mouse(view, QEvent.Type.MouseMove, place)
    return view.canvas.readout.text() if view.canvas.readout.isVisible() else None


def wheel(view, place):
    view.grab()
    port = view.canvas.viewport()
    turn = (QPoint(), QPoint(0, 240), NO_BUTTON, NO_KEY, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(port, QWheelEvent(place, port.mapToGlobal(place), *turn))


@pytest.mark.parametrize("make", [*samples.SPEED_VIEW, lambda: samples.eedi(True, 900), samples.bare])
def test_what_is_drawn_is_the_latest_chart(view, make):
    view.show_chart(samples.power(0.5))
    view.show_chart(chart := make())
    view.grab()
    for (name, x, y), series in zip(view.drawn(), chart.series, strict=True):
        assert name == series.name
        np.testing.assert_allclose([x, y], [series.x, series.y])


@pytest.mark.parametrize(
    ("axes", "x", "y", "place"),
    [
        (TEN_BY_TEN, 2, 7, (0.2, 0.7)),
        ({"x": Axis("x", "", 1, 1e4, True), "y": Axis("y", "", 1, 100, True)}, 1000, 10, (0.75, 0.5)),
        ({**TEN_BY_TEN, "mirrored_x": Axis("CO₂", "", 0, 4)}, 3, 5, (0.25, 0.5, 1)),
    ],
)
def test_a_point_is_painted_where_it_belongs(view, axes, x, y, place):
    view.show_chart(samples.bare(samples.point("A", x, y, BLUE, mirrored="mirrored_x" in axes), **axes))
    assert colour_at(view, at(view, *place)) == hex_colour(BLUE)


def test_a_cloud_is_painted_where_it_belongs_and_follows_its_data(view):
    def cloud(x):
        dots = Points(name="", x=np.full(5000, x), y=np.full(5000, 3.3), colour=INK, marker=Marker.DOT)
        view.show_chart(samples.bare(dots, **TEN_BY_TEN))
        return [QColor(colour_at(view, at(view, across, 0.33))).lightness() < 128 for across in (0.25, 0.75)]

    assert cloud(2.5) == [True, False]
    assert cloud(7.5) == [False, True]


def test_gaps_are_empty_and_doubtful_stretches_dotted(view):
    x, y = np.arange(11.0), np.where(np.arange(11) == 4, np.nan, 5.5)
    view.show_chart(samples.bare(Line(name="", x=x, y=y, colour=INK, doubtful=x > 8), **TEN_BY_TEN))
    picture = view.canvas.grab().toImage()

    def inked(start, stop):
        places = [at(view, across, 0.55) * picture.devicePixelRatio() for across in np.linspace(start, stop, 60)]
        return np.mean([picture.pixelColor(int(p.x()), int(p.y())).lightness() < 150 for p in places])

    assert (inked(0.02, 0.28), inked(0.32, 0.48), inked(0.52, 0.78)) == (1, 0, 1)
    assert 0.2 < inked(0.81, 0.89) < 0.7


def test_the_readout_is_plain_text_with_units(view):
    ends = np.array([0.0, 10.0])
    band = Band(name="Wind", x=ends, y=np.array([4.0, 4.0]), base=np.array([1.0, 1.0]), colour=INK)
    line = Line(name="Limit", x=ends, y=np.array([9.0, 9.0]), colour=INK)
    ship = samples.point("Fleet", 2, 7, BLUE, names=["<b>A & B</b>"])
    view.show_chart(samples.bare(band, line, ship, **TEN_BY_TEN))
    assert hover(view, at(view, 0.21, 0.7)) == "<b>A & B</b>\nSpeed: 2.00 kn\nPower: 7.00 kW"
    assert view.canvas.readout.textFormat() == Qt.TextFormat.PlainText
    assert hover(view, at(view, 0.9, 0.2)) == "Wind\nSpeed: 10.0 kn\nPower: 3.00 kW"
    assert hover(view, at(view, 0.5, 0.9)) == "Limit\nSpeed: about 5.00 kn\nPower: about 9.00 kW"
    assert hover(view, at(view, 0.7, 0.6)) is None


def test_clicks_pick_and_expand_and_a_selection_is_ringed(view, qtbot):
    view.show_chart(samples.bare(samples.point("A", 2, 7, BLUE, keys=np.array([41])), **TEN_BY_TEN))
    before = view.canvas.grab().toImage()
    view.select([7])
    assert view.canvas.grab().toImage() == before
    view.select([41])
    assert view.canvas.grab().toImage() != before
    picks = []
    view.picked.connect(picks.append)
    for across in (0.2, 0.8):
        qtbot.mouseClick(view.canvas.viewport(), LEFT, pos=at(view, across, 0.7).toPoint())
    assert picks == [41]
    with qtbot.waitSignal(view.expand_requested, timeout=500):
        qtbot.mouseDClick(view.canvas.viewport(), LEFT)


def test_a_zoom_outlives_an_edit_until_it_is_reset_or_the_axes_change(view, qtbot):
    view.show_chart(samples.two_sided())
    whole = limits(view.chart)
    wheel(view, at(view, 0.5, 0.5, pane=1))
    zoomed = limits(view.figure)
    assert zoomed.x == whole.x
    for near, far in ((zoomed.mirrored_x, whole.mirrored_x), (zoomed.y, whole.y)):
        assert far[0] < near[0] < near[1] < far[1]
    view.show_chart(samples.two_sided(0.4))
    assert limits(view.figure) == zoomed
    qtbot.keyClick(view, Qt.Key.Key_Home)
    assert view.figure is view.chart
    qtbot.keyClick(view, Qt.Key.Key_Plus)
    assert view.figure is not view.chart
    view.show_chart(samples.fuel())
    assert view.figure is view.chart


def test_a_drag_pans_with_the_pointer(view):
    view.show_chart(samples.bare(samples.point("A", 2, 7, BLUE), **TEN_BY_TEN))
    view.grab()
    start, end = at(view, 0.5, 0.5), at(view, 0.8, 0.5)
    mouse(view, QEvent.Type.MouseButtonPress, start, LEFT, LEFT)
    mouse(view, QEvent.Type.MouseMove, end, held=LEFT)
    mouse(view, QEvent.Type.MouseButtonRelease, end, LEFT)
    assert limits(view.figure).x == pytest.approx((-3, 7), abs=0.1)


@pytest.mark.parametrize("key", [Qt.Key.Key_Plus, Qt.Key.Key_Minus])
def test_zooming_has_an_end(view, qtbot, key):
    view.show_chart(samples.eedi(True, 900))
    for _ in range(40):
        qtbot.keyClick(view, key)
    view.grab()
    low, high = limits(view.figure).x
    assert 1.001 < high / low < 1e8


def test_labels_neither_collide_nor_leave_the_picture(view):
    guides = (Guide("One", 8), Guide("Two", 8.1), Guide("Edge", 299_000, vertical=True), Guide("Out of sight", 900))
    view.show_chart(replace(samples.eedi(ships=50), guides=guides))
    labels = view.canvas.data_item.labels
    assert [label.text for label in labels] == ["Reference", "Phase 1", "Phase 2", "Phase 3", "One", "Two", "Edge"]
    assert all(QRectF(view.canvas.rect()).contains(label.box) for label in labels)
    assert all(a.box.intersected(b.box).height() < 0.01 for a, b in combinations(labels, 2))


def test_the_view_follows_a_change_of_palette(view):
    view.show_chart(samples.bare(samples.point("A", 2, 7, BLUE), **TEN_BY_TEN))
    view.grab()
    palette = view.palette()
    palette.setColor(QPalette.ColorRole.Base, QColor("#1e1f22"))
    view.setPalette(palette)
    assert colour_at(view, QPointF(2, 2)) == "#1e1f22"
    assert colour_at(view, at(view, 0.2, 0.7)) == hex_colour(BLUE, dark=True)


def lines_chart(*heights):
    x = np.linspace(0, 10, 11)
    lines = (Line(name=f"{n}", x=x, y=top * x / 10, colour=Colour(Palette.DESIGN, n)) for n, top in enumerate(heights))
    return Chart(title="Lines", x=Axis("x"), y=Axis("y"), series=tuple(lines))


def shown(qtbot, *charts):
    view = ChartView()
    qtbot.addWidget(view)
    view.resize(400, 300)
    view.show()
    for chart in charts:
        view.show_chart(chart)
        view.grab()
    return view


def test_lines_that_were_kept_as_a_picture_look_as_if_freshly_painted(qtbot):
    steps = [lines_chart(*each) for each in ((100, 30, 60), (100, 35, 60), (100, 40, 60), (100, 40, 70), (100, 20, 70))]
    dragged, fresh = (shown(qtbot, *charts).canvas.grab().toImage() for charts in (steps, steps[-1:]))
    pixels = [np.frombuffer(each.constBits(), np.uint8).astype(int) for each in (dragged, fresh)]
    # They differ only where the lines meet, since those that moved lie on top.
    assert np.count_nonzero(np.abs(pixels[0] - pixels[1]) > 8) < 300
    before = shown(qtbot, steps[-2]).canvas.grab().toImage()
    assert np.count_nonzero(np.abs(np.frombuffer(before.constBits(), np.uint8) - pixels[1]) > 8) > 3000


def test_an_axis_holds_still_while_a_slider_is_held_and_fits_again_afterwards(qtbot):
    view = shown(qtbot, lines_chart(100))

    def top():
        return view.canvas.frame_item.layout.panes[0].y.high

    slider = Slider(Number("Beam", "", "m", 3, 100), None)
    slider.setSliderDown(True)
    view.show_chart(lines_chart(30))
    assert top() == 100
    view.show_chart(lines_chart(200))
    assert top() == 200
    view.show_chart(lines_chart(30))
    slider.setSliderDown(False)
    qtbot.waitUntil(lambda: top() == 30)
