import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage
from pytest import approx

from gui.drawing import sample_charts as samples
from seamargin import load_example
from seamargin.charts.colours import hex_colour
from seamargin.charts.description import Axis, Bars, Key, Line
from seamargin.inputs.errors import InputError
from seamargin_gui.drawing.export import (
    COLUMN,
    PAGE,
    SIZES,
    SLIDE,
    figure_bytes,
    figure_image,
    save_figure_file,
    text_size_pt,
)
from seamargin_gui.map.painting import MapFigure

pytestmark = pytest.mark.usefixtures("qapp")

SVG = "{http://www.w3.org/2000/svg}"
LONG = "Kamsarmax 82,000 dwt with long bow, Mewis duct, rotor sails and derated engine B"
NAMES = ("散货船 カムサマックス", "ناقلة البضائع 82", "เรือบรรทุกสินค้า", "Балкер «Волга»", "<b>A &amp; B</b>", "=1+1", "7")


def svg_of(figure, size=PAGE):
    return ElementTree.fromstring(figure_bytes(figure, "svg", size))


def texts(svg):
    return [text.text.strip("\u202b\u202c") for text in svg.iter(f"{SVG}text")]


def named(*names):
    return replace(samples.power(), design_keys=tuple(Key(name, samples.design(n)) for n, name in enumerate(names)))


def centre_of(image, colour):
    pixels = np.array(image.constBits()).view(np.uint32).reshape(image.height(), image.width())
    rows, columns = np.nonzero(pixels == QColor(hex_colour(colour)).rgb())
    return np.array([columns.min() + columns.max(), rows.min() + rows.max()]) / 2


@pytest.mark.parametrize(
    ("size", "dpi", "pixels"), [(COLUMN, 600, (2008, 2008)), (PAGE, 300, (1890, 1181)), (SLIDE, 96, (1134, 605))]
)
def test_a_png_states_its_resolution_and_is_white(tmp_path, size, dpi, pixels):
    save_figure_file(samples.power(), tmp_path / "Effekt på sjø.PNG", size, dpi)
    image = QImage(str(tmp_path / "Effekt på sjø.PNG"))
    assert (image.width(), image.height()) == pixels
    assert image.dotsPerMeterX() * 0.0254 == approx(dpi, abs=0.02)
    assert image.pixelColor(0, 0).name() == "#ffffff"


def test_vector_files_state_their_size_for_charts_and_the_map():
    for figure in (samples.power(), MapFigure(load_example("short-sea"))):
        svg = svg_of(figure, SLIDE)
        assert (svg.get("width"), svg.get("height")) == ("300mm", "160mm")
        assert figure.title in texts(svg)
        assert not list(svg.iter(f"{SVG}image"))
        pdf = figure_bytes(figure, "pdf", SLIDE)
        points = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", pdf).groups()
        assert [float(side) for side in points] == approx([300 / 25.4 * 72, 160 / 25.4 * 72], abs=0.5)
        assert b"/ToUnicode" in pdf


@pytest.mark.parametrize(("size", "dpi"), [(COLUMN, 300), (PAGE, 150), (SLIDE, 150)])
def test_points_stand_where_logarithmic_axes_put_them(size, dpi):
    # Circle, square and diamond, which are symmetric about their centres.
    places = {0: (2e3, 2.0), 1: (2e5, 50.0), 3: (7e3, 30.0)}
    axes = {"x": Axis("x", low=1e3, high=1e6, logarithmic=True), "y": Axis("y", low=1, high=100, logarithmic=True)}
    chart = samples.bare(*(samples.point("", x, y, samples.design(n)) for n, (x, y) in places.items()), **axes)
    image = figure_image(chart, size, dpi)
    first, second, third = (centre_of(image, samples.design(n)) for n in places)
    shares = np.array([math.log(3.5) / math.log(100), math.log(15) / math.log(25)])
    assert third == approx(first + shares * (second - first), abs=1.5)
    ticks = {text.text: float(text.get("x")) for text in svg_of(chart, size).iter(f"{SVG}text")}
    across = ticks["1,000"] + math.log10(7) * (ticks["10,000"] - ticks["1,000"])
    assert third[0] / dpi * 25.4 == approx(across * size.mm_per_px, abs=0.3)


def clip_of_each_line(svg):
    """The left, top, right and bottom that each polyline is clipped to."""
    boxes = {}
    for clip in svg.iter(f"{SVG}clipPath"):
        corners = np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", clip[0].get("d")), dtype=float).reshape(-1, 2)
        boxes[f"url(#{clip.get('id')})"] = (*corners.min(axis=0), *corners.max(axis=0)) if len(corners) else None
    return [
        (boxes[group.get("clip-path")], line)
        for group in svg.iter(f"{SVG}g")
        if group.get("clip-path")
        for line in group.iter(f"{SVG}polyline")
    ]


def test_an_svg_clips_a_curve_to_its_plot():
    line = Line(name="", x=np.array([-100.0, 100]), y=np.array([-100.0, 100]), colour=samples.design(0))
    ((box, drawn),) = clip_of_each_line(
        svg_of(samples.bare(line, x=Axis("", low=0, high=1), y=Axis("", low=0, high=1)))
    )
    assert float(drawn.get("points").split(",")[0]) < 0 < box[0] < box[2] < 640


def test_an_svg_keeps_what_is_drawn_after_hatching():
    chart = samples.design_space(20)
    boxes = [box for box, _ in clip_of_each_line(svg_of(replace(chart, series=chart.series[:1])))]
    plot = max(boxes, key=lambda box: (box[2] - box[0]) * (box[3] - box[1]))
    assert boxes[-1] == approx(plot)


def test_names_come_out_as_typed_and_in_one_piece():
    assert set(NAMES) <= set(texts(svg_of(named(*NAMES))))
    assert "Bell" in texts(svg_of(replace(named("Be\x07ll"), title="A\x00")))


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("name", [LONG, "船" * 80])
def test_long_names_wrap_and_lose_nothing(size, name):
    bars = Bars(
        name="", x=np.array([9.9]), y=np.zeros(1), colour=samples.design(0), horizontal=True, labels=["9.9 at 12 kn"]
    )
    lying = samples.bare(bars, x=Axis("", low=0, high=10), y=Axis("", categories=(name,)))
    for chart in (named(name), lying):
        assert name.replace(" ", "") in "".join(texts(svg_of(chart, size))).replace(" ", "")
    assert "9.9 at 12 kn" in texts(svg_of(lying, size))


def test_type_is_legible_at_every_size_and_gives_way_only_to_a_long_legend():
    assert [text_size_pt(samples.power(), size) for size in SIZES] == approx([7.0, 7.8, 12.5], abs=0.05)
    assert text_size_pt(named(*[LONG] * 12), COLUMN) < 6


def test_a_refused_figure_leaves_the_earlier_file(tmp_path):
    path = tmp_path / "power.png"
    path.write_bytes(b"earlier")
    with pytest.raises(InputError, match="must be from 30 to 1,200 dpi"):
        save_figure_file(samples.power(), path, PAGE, 1e6)
    with pytest.raises(InputError, match='cannot be saved as "jpg"'):
        save_figure_file(samples.power(), tmp_path / "power.jpg")
    assert [(each, each.read_bytes()) for each in tmp_path.iterdir()] == [(path, b"earlier")]
