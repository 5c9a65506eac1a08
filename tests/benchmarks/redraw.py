"""From an edit to redrawn plots with six designs, and the memory of the open window."""

import gc
import os
import statistics
import sys
import time

from reporting import Measured, peak_memory_mb, report

EDITS = 120
MOST_MS = 33


def open_window(study):
    if not os.environ.get("DISPLAY") and sys.platform == "linux":
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from seamargin_gui.document import Document
    from seamargin_gui.shell.application import SMALLEST_SCREEN, application
    from seamargin_gui.shell.window import Window

    app = application()
    window = Window(Document(study))
    window.resize(*SMALLEST_SCREEN)
    window.show()
    settle(app)
    gc.freeze()  # as the program does once its window stands
    return app, window


def settle(app, seconds=0.3):
    until = time.perf_counter() + seconds
    while time.perf_counter() < until:
        app.processEvents()
        time.sleep(0.005)


def median_ms(app, step, values, charts):
    """Each step is timed until Qt has nothing left to paint."""
    from PySide6.QtCore import QEvent, QObject

    painted = []

    class Spy(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Paint:
                painted.append(watched)
            return False

    spy, times_ms = Spy(), []
    for chart in charts:
        chart.viewport().installEventFilter(spy)
    for value in values:
        painted.clear()
        start = time.perf_counter()
        step(value)
        count = 0
        while not count or count < len(painted):
            count = len(painted)
            app.processEvents()
        times_ms.append(1000 * (time.perf_counter() - start))
    return statistics.median(times_ms)


def median_redraw_ms(app, window, path, values, charts):
    """Each edit goes the way of a slider's."""
    gesture = object()

    def edit(value):
        assert window.document.edit("Drag", path, value, gesture)

    return median_ms(app, edit, values, [chart.canvas for chart in charts])


def bare_plots_ms(app):
    """The yardstick: four pyqtgraph plots of six lines each, with new data and no engine."""
    import numpy as np
    import pyqtgraph as pg
    from PySide6.QtWidgets import QGridLayout, QWidget

    page, speeds = QWidget(), np.linspace(4, 17, 53)
    grid, plots = QGridLayout(page), [pg.PlotWidget() for _ in range(4)]
    for place, plot in enumerate(plots):
        grid.addWidget(plot, *divmod(place, 2))
    lines = [plot.plot(pen=pg.mkPen(number, width=2), antialias=True) for plot in plots for number in range(6)]
    page.resize(790, 520)
    page.show()
    settle(app)

    def draw(factor):
        for number, line in enumerate(lines):
            line.setData(speeds, (1 + number / 10) * speeds**factor)

    found_ms = median_ms(app, draw, drag(2.8, 0.2), plots)
    page.close()
    return found_ms


def six_designs(study):
    base = study.designs[0]
    return study.replace(designs=tuple(base.replace(name=f"Beam {beam} m", beam_m=beam) for beam in range(32, 44, 2)))


def drag(start, span):
    return [round(start + span * (step + 1) / EDITS, 3) for step in range(EDITS)]


def main():
    from seamargin import load_example

    app, window = open_window(load_example("panamax-slender"))
    memory_mb = peak_memory_mb()
    window.document.reset(six_designs(window.document.study))
    settle(app)
    charts = window.view.part("charts").grid.views
    figures = [Measured("Memory, open on the example", memory_mb, "MB", at_most=300)]
    for label, path, values in (
        ("fuel price", ("market", "fuel_price_per_t"), drag(600, 600)),
        ("wave height", ("seas", 0, "wave_height_m"), drag(1, 4)),
        ("beam", ("designs", 0, "beam_m"), drag(32, 10)),
    ):
        median_ms = median_redraw_ms(app, window, path, values, charts)
        figures.append(Measured(f"Edit to redraw, {label}", median_ms, "ms", at_most=MOST_MS, decimals=1))
    return report(f"Six designs, four charts, 1366 x 768, platform {app.platformName()}", figures)


if __name__ == "__main__":
    sys.exit(main())
