"""Twelve long names can be told apart on a small screen, and a copied figure does not spoil the exit."""

import os
import subprocess
import sys

from PySide6.QtCore import QRect

from seamargin.charts.description import Column, Table
from seamargin_gui.widgets.table_view import TableView

COPY_AND_LEAVE = """
from seamargin_gui.shell.application import application, unattended_window
from seamargin_gui.drawing.export_dialog import ExportChoice, copy_to_clipboard
app, window = application(), unattended_window(None, None)
window.show()
copy_to_clipboard(window.view.figure_view().chart, ExportChoice(dpi=96, kind="svg"))
"""


def test_a_wide_table_keeps_its_rows_names_in_sight_and_its_headers_apart(qtbot):
    names = [f"Kamsarmax 82,000 dwt, the yard's own proposal, revision {number}" for number in range(10, 22)]
    columns = (Column("Quantity", ["Speed", "Cost"]), *(Column(name, [13, 5], decimals=0) for name in names))
    qtbot.addWidget(view := TableView())
    view.show_table(Table("Designs", columns))
    view.resize(700, 200)
    view.show()

    def picture(widget, left_px, width_px):
        return widget.grab(QRect(left_px, 0, width_px, widget.height())).toImage()

    header = view.horizontalHeader()
    first, second = (picture(header, header.sectionPosition(n), header.sectionSize(n)) for n in (1, 2))
    assert first.size() == second.size() and first != second
    before = picture(view.viewport(), 0, view.columnWidth(0) - 1)
    view.horizontalScrollBar().setValue(400)
    assert header.offset() == 400 and picture(view.viewport(), 0, view.columnWidth(0) - 1) == before


def test_the_program_ends_cleanly_with_a_vector_figure_on_the_clipboard():
    offscreen = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    ended = subprocess.run([sys.executable, "-c", COPY_AND_LEAVE], env=offscreen, capture_output=True, check=False)
    assert ended.returncode == 0, ended.stderr
