"""The start beside an empty pyqtgraph window, a tender pack of six designs, and memory over 1,000 edits."""

import gc
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from redraw import compile_product, open_window, settle, six_designs
from reporting import Measured, report

STARTS, PACKS, EDITS = 9, 3, 1000

# Takes the event loop's place in both programs, and ends them once each plot on show has been painted.
# It does not import Qt itself, since the order of imports changes their time.
UNTIL_DRAWN = """
import os, sys

def until_drawn(*_):
    from PySide6.QtCore import QEvent, QObject
    from PySide6.QtWidgets import QApplication, QGraphicsView

    waiting = {each.viewport() for each in QApplication.allWidgets() if isinstance(each, QGraphicsView)}
    waiting = {each for each in waiting if each.isVisible()}
    assert waiting

    class Spy(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Paint:
                waiting.discard(watched)
            return False

    spy = Spy()
    for each in waiting:
        each.installEventFilter(spy)
    while waiting:
        QApplication.processEvents()
    os._exit(0)

class OnceQtIsImported:
    def find_spec(self, *_):
        if widgets := getattr(sys.modules.get("PySide6.QtWidgets"), "QApplication", None):
            widgets.exec = until_drawn

sys.meta_path.insert(0, OnceQtIsImported())
"""
EMPTY = "import pyqtgraph\napp = pyqtgraph.mkQApp()\nplot = pyqtgraph.PlotWidget()\nplot.show()\napp.exec()"
OURS = "from seamargin_gui.start import main\nraise SystemExit(main([]) or 1)"


def start_s(program):
    with tempfile.TemporaryDirectory() as settings:
        began = time.perf_counter()
        environment = {**os.environ, "SEAMARGIN_CONFIG_DIR": settings}
        subprocess.run([sys.executable, "-c", UNTIL_DRAWN + program], env=environment, check=True, capture_output=True)
        return time.perf_counter() - began


def pack_s(study):
    from seamargin_gui.tender.pack import write_tender_pack

    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        write_tender_pack(study, Path(folder))
        return time.perf_counter() - began


def resident_mb():
    """Linux only."""
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def after_edits_mb(app, window, first, count):
    """Each is an undo step of its own, and every tenth goes to the next of the first four views."""
    fields = ((("designs", 0, "beam_m"), 33), (("market", "fuel_price_per_t"), 600), (("seas", 0, "wave_height_m"), 2))
    for step in range(first, first + count):
        path, value = fields[step % len(fields)]
        assert window.document.edit("Edit", path, value + step / 1000)
        if step % 10 == 0:
            window.settle()
            window.view_tabs.setCurrentIndex(step // 10 % 4)
        app.processEvents()
    window.settle()
    settle(app)
    return resident_mb()


def main():
    import seamargin

    compile_product()
    study = six_designs(seamargin.load_example("panamax-slender"))
    app, window = open_window(study)
    empty_s, ours_s = map(
        statistics.median, zip(*((start_s(EMPTY), start_s(OURS)) for _ in range(STARTS)), strict=True)
    )
    warm_mb = after_edits_mb(app, window, 0, 200)
    grown_mb = after_edits_mb(app, window, 200, EDITS) - warm_mb
    packs_s = [pack_s(study) for _ in range(PACKS)]
    figures = [
        Measured("Memory after 200 edits", warm_mb, "MB"),
        Measured(f"Growth over {EDITS:,} more", grown_mb, "MB", at_most=10, decimals=1),
        Measured("Tender pack of six designs, the first", packs_s[0], "s", at_most=5, decimals=2),
        Measured("Tender pack of six designs, the median", statistics.median(packs_s), "s", at_most=5, decimals=2),
        Measured("Start of an empty pyqtgraph window", empty_s, "s", decimals=2),
        Measured("Start of Seamargin", ours_s, "s", decimals=2),
        Measured("Start over the empty window's", ours_s / empty_s, "times", at_most=2, decimals=2),
    ]
    return report(f"The application, platform {app.platformName()}", figures)


if __name__ == "__main__":
    sys.exit(main())
