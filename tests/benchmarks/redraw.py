"""From an edit to redrawn plots with six designs, and the memory of the open window."""

import compileall
import gc
import os
import statistics
import sys
import time
from importlib.util import find_spec

from reporting import Measured, peak_memory_mb, report

EDITS, RUNS = 120, 5
MOST_MS = 25


def compile_product():
    """As an installation does, and pyqtgraph's did."""
    for package in ("seamargin", "seamargin_gui"):
        compileall.compile_dir(find_spec(package).submodule_search_locations[0], quiet=1)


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
    window.settle()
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


def with_new_defaults(study):
    """The methods and the rules that File > New sets, in the study's own seas."""
    from seamargin.inputs.library import starting_study

    new = starting_study()
    kept = {name: getattr(new.route, name) for name in ("sailed_at", "service_limit_pct", "year")}
    return study.replace(methods=new.methods, route=study.route.replace(**kept))


def on_the_atlas():
    """Six Panamaxes in a new study, from Santos to Qingdao and back."""
    from seamargin import load_example
    from seamargin.inputs.library import starting_study, with_found_legs
    from seamargin.routing.legs import rerouted
    from seamargin.routing.ports import find_port

    study, ends = starting_study(), {"origin": find_port("Santos"), "destination": find_port("Qingdao")}
    study = with_found_legs(study, rerouted(study.route.legs, 0, lambda leg: leg.replace(**ends)))
    return study.replace(designs=six_designs(load_example("panamax-slender")).designs)


def main():
    from seamargin import load_example

    app, window = open_window(load_example("panamax-slender"))
    figures = [Measured("Memory, open on the example", peak_memory_mb(), "MB", at_most=300)]
    typed, yardsticks_ms = with_new_defaults(six_designs(window.document.study)), []
    for seas, study, height in (
        ("Atlas", on_the_atlas(), (("route", "atlas_height_pct"), drag(80, 60))),
        ("Typed seas", typed, (("seas", 0, "wave_height_m"), drag(1, 4))),
    ):
        edits = {
            "fuel price": (("market", "fuel_price_per_t"), drag(600, 600)),
            "wave height": height,
            "beam": (("designs", 0, "beam_m"), drag(32, 10)),
        }
        medians_ms = {label: [] for label in edits}
        for _ in range(RUNS):
            window.document.reset(study)
            settle(app)
            for label, edit in edits.items():
                medians_ms[label].append(median_redraw_ms(app, window, *edit, window.view.part("charts").grid.views))
        yardsticks_ms.append(bare_plots_ms(app))
        for label, runs_ms in medians_ms.items():
            figures.append(Measured(f"{seas}, {label}: best of {RUNS} runs", min(runs_ms), "ms", decimals=1))
            figures.append(Measured(f"{seas}, {label}: worst", max(runs_ms), "ms", at_most=MOST_MS, decimals=1))
    title = f"Median from an edit to painted charts: six designs, four charts, 1366 x 768, {app.platformName()}"
    return report(title, figures, ("four bare pyqtgraph plots", statistics.mean(yardsticks_ms)))


if __name__ == "__main__":
    sys.exit(main())
