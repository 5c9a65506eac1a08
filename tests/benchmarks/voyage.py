"""On the atlas's seas: finding a route with its climate, and the speeds of all priorities."""

import statistics
import sys
import time

from redraw import on_the_atlas
from reporting import Measured, report

from seamargin.results.evaluate import round_trip_of
from seamargin.voyage.course import course_of
from seamargin.voyage.priorities import plans


def main():
    start = time.perf_counter()
    study = on_the_atlas()
    course_of(study.route)
    finding_s, times_ms = time.perf_counter() - start, []
    timed = study.route.replace(legs=[leg.replace(passage_days=40) for leg in study.route.legs])
    study = study.replace(route=timed, market=study.market.replace(freight_rate_per_t=40))
    for _ in range(15):
        start = time.perf_counter()
        plans(round_trip_of(study))
        times_ms.append(1000 * (time.perf_counter() - start))
    figures = [
        Measured("Finding the route and its climate", finding_s, "s", at_most=1, decimals=2),
        Measured("All priorities, from the inputs", statistics.median(times_ms), "ms", at_most=200),
    ]
    return report("Six designs, Santos to Qingdao and back, on the atlas", figures)


if __name__ == "__main__":
    sys.exit(main())
