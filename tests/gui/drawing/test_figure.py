from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import QBuffer, QSize
from PySide6.QtGui import QPainter
from PySide6.QtSvg import QSvgGenerator

from gui.drawing import sample_charts as samples
from seamargin.charts.description import Axis, Band, Guide, Line, Points
from seamargin_gui.drawing.export import figure_image, paint_figure

pytestmark = pytest.mark.usefixtures("qapp")


def ink(image):
    pixels = np.array(image.constBits()).reshape(image.height(), image.width(), 4)
    return 1 - pixels[..., :3].mean() / 255


def test_lines_and_text_keep_their_weight_at_any_resolution():
    coarse, fine = (ink(figure_image(samples.two_sided(), dpi=dpi)) for dpi in (200, 500))
    assert coarse > 0.02
    assert fine == pytest.approx(coarse, rel=0.1)


def test_a_vector_figure_has_real_text_and_its_whole_legend():
    buffer, svg = QBuffer(), QSvgGenerator()
    svg.setOutputDevice(buffer)
    svg.setSize(QSize(1600, 1000))
    with QPainter(svg) as painter:
        paint_figure(painter, painter.viewport(), replace(samples.power(count=12), note="A concept estimate"))
    text = bytes(buffer.data().data()).decode()
    for words in ("Power against speed", "&lt;b&gt;A &amp; B&lt;/b&gt;", "Variant 12", "A concept estimate", "20,000"):
        assert f">{words}</text>" in text
    assert "<image" not in text


values = st.sampled_from([np.nan, np.inf, 0.0, -1.0, 1.0, 2.5, 1e6])


@settings(max_examples=60)
@given(st.lists(st.tuples(values, values), max_size=4), st.booleans(), st.booleans())
def test_awkward_data_still_draws(pairs, logarithmic, two_sided):
    x, y = np.array(pairs).reshape(-1, 2).T
    own = {"name": "", "x": x, "y": y, "colour": samples.design(3), "mirrored": two_sided}
    axis = Axis("Any", logarithmic=logarithmic)
    chart = samples.bare(
        Band(base=np.zeros_like(y), **own),
        Line(label="End", doubtful=x > 1, **own),
        Points(**own),
        x=axis,
        y=axis,
        mirrored_x=axis if two_sided else None,
        guides=(Guide("Zero", 0), Guide("Unknown", np.nan), Guide("One", 1, vertical=True)),
    )
    assert ink(figure_image(chart, dpi=50)) > 0
