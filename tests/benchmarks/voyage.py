"""All priorities for six designs on a route of 20 sections in the North Atlantic, and the redraw on that study."""

import statistics
import sys
import time

from redraw import MOST_MS, drag, median_redraw_ms, open_window, six_designs
from reporting import Measured, report

from seamargin import Leg, Route, SeaShare, SeaState, Section, load_example
from seamargin.bundled import table
from seamargin.inputs.sea import Scatter
from seamargin.results.evaluate import round_trip_of
from seamargin.voyage.priorities import plans


def atlantic_study():
    scatter = Scatter(**table("scatter_tables")["north_atlantic_rev2"])
    seas = (SeaState(name="Atlantic", scatter=scatter, heading_spread_deg=180), SeaState(name="Coast", wave_height_m=1))

    def section(number):
        shares = (SeaShare(sea="Atlantic", share_pct=100 - 5 * number), SeaShare(sea="Coast", share_pct=5 * number))
        return Section(
            distance_nm=250 + 20 * number,
            current_kn=0.2 * number - 1,
            water_depth_m=40 if number == 9 else None,
            oil="diesel" if number == 0 else None,
            seas=shares,
        )

    legs = tuple(Leg(load_pct=load, passage_days=13, sections=tuple(map(section, range(10)))) for load in (100, 0))
    study = six_designs(load_example("panamax-slender"))
    return study.replace(seas=seas, route=Route(legs=legs), market=study.market.replace(freight_rate_per_t=18))


def main():
    study, times_ms = atlantic_study(), []
    for _ in range(15):
        start = time.perf_counter()
        plans(round_trip_of(study))
        times_ms.append(1000 * (time.perf_counter() - start))
    app, window = open_window(study)
    figures = []
    for label, path, values in (
        ("fuel price", ("market", "fuel_price_per_t"), drag(600, 600)),
        ("wave height", ("seas", 1, "wave_height_m"), drag(1, 3)),
        ("beam", ("designs", 0, "beam_m"), drag(32, 10)),
    ):
        median_ms = median_redraw_ms(app, window, path, values, window.view.part("charts").grid.views)
        figures.append(Measured(f"Edit to redraw, {label}", median_ms, "ms", at_most=MOST_MS, decimals=1))
    figures.append(Measured("All priorities, from the inputs", statistics.median(times_ms), "ms", at_most=200))
    return report("Six designs, 20 sections, the North Atlantic table at all headings", figures)


if __name__ == "__main__":
    sys.exit(main())
