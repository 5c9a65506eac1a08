from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QGuiApplication, QImage

from gui.drawing import sample_charts as samples
from seamargin.charts.description import Axis
from seamargin_gui import theme
from seamargin_gui.drawing.chart_view import ChartView
from seamargin_gui.drawing.export_dialog import ExportChoice, ExportDialog, last_choice
from seamargin_gui.settings import write_setting


@pytest.fixture
def view(qtbot):
    view = ChartView()
    qtbot.addWidget(view)
    view.show_chart(samples.fuel())
    view.show()
    yield view
    QGuiApplication.clipboard().clear()


def choose(view, *texts):
    dialog = next(each for each in view.findChildren(ExportDialog) if each.isVisible())
    for editor, text in zip((dialog.sizes, dialog.kinds, dialog.resolutions), texts, strict=False):
        assert editor.findText(text) >= 0
        editor.setCurrentText(text)
    return dialog


def test_plain_copy_repeats_the_last_choice(view, dialogs, tmp_path):
    dialogs.path = tmp_path / "Fuel 1.5"
    view.save_figure()
    dialog = choose(view, "Column, 85 × 85 mm", "PNG picture", "150 dpi")
    assert dialog.summary.text().startswith("502 × 502 pixels")
    dialog.go.click()
    view.copy_figure()
    assert QGuiApplication.clipboard().image().width() == 502
    assert QImage(str(tmp_path / "Fuel 1.5.png")) == QGuiApplication.clipboard().image()


def test_the_preview_follows_the_size_and_cancelling_remembers_nothing(view):
    view.copy_figure_as()
    before = choose(view).preview.grab().toImage()
    dialog = choose(view, "Column, 85 × 85 mm")
    assert dialog.preview.grab().toImage() != before
    dialog.reject()
    assert last_choice() == ExportChoice()


def test_a_copied_drawing_shows_the_zoom_and_comes_with_a_picture(view):
    axis = Axis("", low=0, high=100)
    view.show_chart(samples.bare(samples.point("A", 50, 50, samples.design(0)), x=axis, y=axis))
    view.canvas.zoom_by(5)
    view.copy_figure_as()
    choose(view, "Page, 160 × 100 mm", "SVG drawing").go.click()
    content = QGuiApplication.clipboard().mimeData()
    svg = ElementTree.fromstring(content.data("image/svg+xml").data())
    ticks = [int(text.text) for text in svg.findall(".//{*}text") if text.text.isdigit()]
    assert (min(ticks), max(ticks)) == (40, 60)
    assert content.hasImage()


def test_the_dark_theme_gives_the_same_figure(view):
    palette, copies = QGuiApplication.palette(), []
    try:
        for each in (theme.LIGHT, theme.DARK):
            theme.apply_theme(each)
            view.copy_figure()
            copies.append(QGuiApplication.clipboard().image())
    finally:
        QGuiApplication.instance().setPalette(palette)
    assert copies[0] == copies[1]
    assert copies[1].pixelColor(0, 0).name() == "#ffffff"


def test_a_failed_save_says_why_and_lets_the_user_try_again(view, dialogs, tmp_path):
    dialogs.path = tmp_path / "gone" / "fuel.png"
    view.save_figure()
    choose(view).go.click()
    assert "its folder does not exist" in dialogs.seen[0]
    dialogs.path = tmp_path / "fuel"
    choose(view, "Slide, 300 × 160 mm", "PDF document").go.click()
    assert (tmp_path / "fuel.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("stored", ["page", {"size": [], "dpi": 1e9, "kind": None}])
def test_a_damaged_choice_gives_the_usual_one(qapp, stored):
    write_setting("figure", stored)
    assert last_choice() == ExportChoice()
