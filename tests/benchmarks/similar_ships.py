"""Errors of the installed power for class medians left out of the estimate, and its time for large fleets."""

import sys
import time
import timeit

import numpy as np
from reporting import Measured, peak_memory_mb, report

from seamargin import evaluate, load_example
from seamargin.bundled import resource_path
from seamargin.files.sheets.read import read_fleet
from seamargin.fleet.power import fleet_power
from seamargin.fleet.similar import from_classes, similar_ships
from seamargin.fleet.similar_search import class_medians, of_type
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType

BULK = ShipType.BULK_CARRIER
SHIPS = 50_000


def median_error(label, predicted_kw, listed_kw):
    errors_pct = 100 * np.abs(predicted_kw / listed_kw - 1)
    return Measured(f"{label} ({len(listed_kw)}): median error", np.median(errors_pct), "%", decimals=1)


def errors():
    """A class is never its own example, so a run on the bundled tables leaves each out in turn."""
    bulk, world = (
        read_fleet(resource_path("fleets", f"{name}-class-medians.csv")) for name in ("bulk-carrier", "world-fleet")
    )
    yield median_error("Bulk classes, each left out", fleet_power(bulk).predicted_mcr_kw, bulk.numbers("power_kw"))
    is_bulk = world.texts("ship_type") == BULK.value
    classes = class_medians(BULK)[1]
    found = from_classes(of_type(world, BULK, is_bulk), classes[classes.positions < len(bulk)], BULK)
    yield median_error("World bulk classes from the 18", found.power_kw, world.numbers("power_kw")[is_bulk])
    predicted_kw = fleet_power(world).predicted_mcr_kw
    others = ~is_bulk & ~np.isnan(predicted_kw)
    yield median_error("Other classes, each left out", predicted_kw[others], world.numbers("power_kw")[others])


def invented_fleet(seed):
    """For timing only."""
    random, classes = np.random.default_rng(seed), class_medians(BULK)[0]
    picks = random.integers(18, size=SHIPS)
    names = ("deadweight_t", "loa_m", "lpp_m", "beam_m", "draught_m", "speed_kn", "power_kw")
    values = {name: classes.numbers(name)[picks] * random.normal(1, 0.01, SHIPS) for name in names}
    values |= {
        "year_built": classes.numbers("year_built")[picks],
        "ship_type": np.full(SHIPS, BULK.value, dtype=object),
    }
    return Fleet(source="invented", rows=np.arange(SHIPS) + 2, values=values)


def times():
    design, large = evaluate(load_example("panamax-slender")).base, invented_fleet(1)
    for label, fleet, limit_ms in (("the medians", None, 1), (f"{SHIPS:,} ships", large, 5)):
        seconds = min(timeit.repeat(lambda fleet=fleet: similar_ships(design, fleet), number=1, repeat=50))
        yield Measured(f"One design against {label}", 1000 * seconds, "ms", at_most=limit_ms, decimals=2)
    other, start = invented_fleet(2), time.process_time()
    fleet_power(other, large)
    seconds = time.process_time() - start
    yield Measured("Peak memory", peak_memory_mb(), "MB", at_most=1000)
    yield Measured(f"{SHIPS:,} ships from {SHIPS:,} others", seconds, "s", at_most=10, decimals=1)


if __name__ == "__main__":
    sys.exit(report("Similar ships", [*errors(), *times()]))
