"""Six designs from Santos to Qingdao and back on the atlas: finding the route, the redraw, and all priorities."""

import statistics
import sys
import time

from redraw import MOST_MS, drag, median_redraw_ms, open_window, six_designs
from reporting import Measured, report

from seamargin import load_example
from seamargin.inputs.library import starting_study, with_found_legs
from seamargin.results.evaluate import round_trip_of
from seamargin.routing.legs import rerouted
from seamargin.routing.ports import find_port
from seamargin.voyage.course import course_of
from seamargin.voyage.priorities import plans


def on_the_atlas():
    """With the seconds that the route and its climate take from cold."""
    study, start = starting_study(), time.perf_counter()
    ends = {"origin": find_port("Santos"), "destination": find_port("Qingdao")}
    study = with_found_legs(study, rerouted(study.route.legs, 0, lambda leg: leg.replace(**ends, passage_days=40)))
    course_of(study.route)
    seconds, designs = time.perf_counter() - start, six_designs(load_example("panamax-slender")).designs
    return study.replace(designs=designs, market=study.market.replace(freight_rate_per_t=40)), seconds


def main():
    (study, finding_s), times_ms = on_the_atlas(), []
    for _ in range(15):
        start = time.perf_counter()
        plans(round_trip_of(study))
        times_ms.append(1000 * (time.perf_counter() - start))
    app, window = open_window(study)
    figures = [Measured("Finding the route and its climate", finding_s, "s", at_most=1, decimals=2)]
    for label, path, values in (
        ("fuel price", ("market", "fuel_price_per_t"), drag(600, 600)),
        ("wave height", ("route", "atlas_height_pct"), drag(80, 60)),
        ("beam", ("designs", 0, "beam_m"), drag(32, 10)),
    ):
        median_ms = median_redraw_ms(app, window, path, values, window.view.part("charts").grid.views)
        figures.append(Measured(f"Edit to redraw, {label}", median_ms, "ms", at_most=MOST_MS, decimals=1))
    figures.append(Measured("All priorities, from the inputs", statistics.median(times_ms), "ms", at_most=200))
    return report("Six designs, Santos to Qingdao and back, on the atlas", figures)


if __name__ == "__main__":
    sys.exit(main())
