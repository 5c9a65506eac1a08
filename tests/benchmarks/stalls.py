"""The longest that the window holds still: when a view is first opened, and when it shows 50,000 ships."""

import sys
import tempfile
import time
from pathlib import Path

from fleet_sheet import MANY, write_sheet
from redraw import compile_product, on_the_atlas, open_window, settle
from reporting import Measured, report

MOST_MS = 150
FIRST_LOOK_S = 2.0
"""From the start until the first click."""


def longest_stall_ms(app, window, act):
    """Until the work that it starts is done and shown. A pass of the event loop is what the user waits for."""
    from PySide6.QtCore import QTimer

    from seamargin_gui.background import Worker

    QTimer.singleShot(0, act)
    longest_s, quiet_from = 0.0, time.perf_counter()
    while time.perf_counter() < quiet_from + 0.3:
        start = time.perf_counter()
        app.processEvents()
        time.sleep(0.002)  # inside the timing, since a worker may keep the interpreter meanwhile
        longest_s = max(longest_s, pass_s := time.perf_counter() - start)
        if pass_s > 0.02 or any(each.busy for each in window.findChildren(Worker)):
            quiet_from = time.perf_counter()
    return 1000 * longest_s


def main():
    from seamargin.files.sheets.read import read_fleet

    compile_product()
    app, window = open_window(on_the_atlas())
    settle(app, FIRST_LOOK_S)
    figures = []

    def measure(label, act, most_ms=MOST_MS):
        figures.append(Measured(label, longest_stall_ms(app, window, act), "ms", at_most=most_ms))

    for view in window.views[1:]:
        measure(f"Opening {view.title}", lambda view=view: window.show_view(view.title))
    pages_ms = {}
    for view in window.views:
        longest_stall_ms(app, window, lambda view=view: window.show_view(view.title))
        for name in view.page_names[1:]:
            pages_ms[name] = longest_stall_ms(app, window, lambda view=view, name=name: view.show_page(name))
    figures += [
        Measured(f"Of the other pages: {name}", pages_ms[name], "ms")
        for name in sorted(pages_ms, key=pages_ms.get)[-5:]
    ]
    with tempfile.TemporaryDirectory() as folder:
        write_sheet(sheet := Path(folder, "fleet.xlsx"), MANY)
        fleet = read_fleet(sheet)
    window.show_view("fleet").show_page("Ranking")
    settle(app)
    measure(f"Showing {MANY:,} ships", lambda: window.document.set_fleet(fleet))
    window.document.history.setClean()
    window.close()
    return report(f"The longest stall, with six designs on the atlas, {app.platformName()}", figures)


if __name__ == "__main__":
    sys.exit(main())
