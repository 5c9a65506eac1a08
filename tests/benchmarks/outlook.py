"""From an edit to the Scenarios view's redrawn charts, for the world fleet and for 50,000 imported ships."""

import sys
import tempfile
import time
from pathlib import Path

from fleet_sheet import MANY, write_sheet
from redraw import open_window, settle
from reporting import Measured, report

EDITS = 15
WORLD_MS, IMPORTED_MS = 100, 1000
CASES = (
    ("Base year", ("outlook", "sfc_g_kwh"), 170),
    ("Ship size", ("market", "fuel_price_per_t"), 500),
    ("Fleet speed", ("outlook", "speed_abatement_cost"), 20),
    ("By type", ("outlook", "speed_abatement_cost"), 40),
    ("Outlook", ("outlook", "speed_abatement_cost"), 60),
)


def redraw_ms(app, window, path, value):
    """Until the charts of the edited study are painted, however many threads that takes."""
    from seamargin_gui.drawing.chart_view import ChartView

    charts = [chart for chart in window.outlook.findChildren(ChartView) if chart.isVisible()]
    before, start = [chart.chart for chart in charts], time.perf_counter()
    assert window.document.edit("Edit", path, value)
    while window.outlook.parts.outlook.study is not window.document.study:
        app.processEvents()
        time.sleep(0.001)
    app.processEvents()
    window.repaint()
    elapsed_ms = 1000 * (time.perf_counter() - start)
    assert charts and all(chart.chart is not old for chart, old in zip(charts, before, strict=True))
    return elapsed_ms


def pages(app, window, fleet, most_ms):
    for page, path, first in CASES:
        window.outlook.show_page(page)
        settle(app)
        times_ms = sorted(redraw_ms(app, window, path, first + step + 0.5) for step in range(EDITS))
        yield Measured(f"{fleet}: {page}", times_ms[EDITS // 2], "ms", at_most=most_ms)


def main():
    from seamargin import load_example
    from seamargin.files.sheets.read import read_fleet

    with tempfile.TemporaryDirectory() as folder:
        write_sheet(sheet := Path(folder, "fleet.xlsx"), MANY)
        fleet = read_fleet(sheet)
    app, window = open_window(load_example("panamax-slender"))
    window.show_view("scenarios")
    world = list(pages(app, window, "World fleet", WORLD_MS))
    window.document.set_fleet(fleet)
    settle(app)
    first_ms = redraw_ms(app, window, ("outlook", "source"), "imported")
    assert round(window.outlook.parts.outlook.path.first_year.year.total.ships) == MANY
    first = Measured(f"{MANY:,} ships: choosing them", first_ms, "ms", at_most=IMPORTED_MS)
    imported = list(pages(app, window, f"{MANY:,} ships", IMPORTED_MS))
    title = f"Median from an edit to redrawn charts, 1366 x 768, platform {app.platformName()}"
    return report(title, [first, *imported, *world])


if __name__ == "__main__":
    sys.exit(main())
