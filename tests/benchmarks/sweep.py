"""Sweeps of the Panamax with a new study's methods: in calm water and a 4 m head sea, and on the atlas."""

import sys
import time

import numpy as np
from redraw import on_the_atlas, with_new_defaults
from reporting import Measured, peak_memory_mb, report

from seamargin import load_example
from seamargin.design.sweep import sweep
from seamargin.inputs.design_space import DesignSpace, Range
from seamargin.inputs.methods import WaveMethod
from seamargin.results.evaluate import round_trip_of

CHECKED = 40
FINE_KN = np.arange(6, 14, 0.005)


def timed(study, *extra):
    ranges = (
        Range(variable="lpp_m", low=200, high=260, steps=100),
        Range(variable="beam_m", low=32, high=46, steps=100),
    )
    start = time.perf_counter()
    swept = sweep(study.replace(design_space=DesignSpace(ranges=(*ranges, *extra))))
    return time.perf_counter() - start, swept


def worst_misses(swept):
    """Of the best hull and some others, each as a design of its own at every two-hundredth of a knot."""
    some = np.random.default_rng(0).choice(np.flatnonzero(swept.possible), CHECKED)
    speeds_kn, costs_pct = [], []
    for index in (swept.best(), *some):
        study = swept.study.replace(designs=[swept.vessel(index, "Checked")], base_design=None)
        costs = round_trip_of(study).at(FINE_KN).cost_per_t.ravel()
        speeds_kn.append(swept.figures["ordered_speed_kn"][index] - FINE_KN[costs.argmin()])
        costs_pct.append(100 * (swept.figures["cost_per_t"][index] / costs.min() - 1))
    return np.abs(speeds_kn).max(), np.abs(costs_pct).max()


def main():
    study = with_new_defaults(load_example("panamax-slender"))
    assert study.methods.waves is WaveMethod.SNNM and [leg.load_pct for leg in study.route.legs] == [100, 0]
    assert {(sea.wave_height_m, sea.heading_deg) for sea in study.seas} == {(4, 0), (0, 0)}
    figures = []
    for seas, own in (("Typed seas", study), ("Atlas", on_the_atlas())):
        seconds, swept = timed(own)
        memory_mb, (speed_kn, cost_pct) = peak_memory_mb(), worst_misses(swept)
        figures += [
            Measured(f"{seas}: {len(swept):,} designs", seconds, "s", at_most=2.5, decimals=2),
            Measured("   memory", memory_mb, "MB", at_most=500),
            Measured("   best speed off a fine grid's, at worst", speed_kn, "kn", at_most=0.05, decimals=3),
            Measured("   least cost off a fine grid's, at worst", cost_pct, "%", at_most=0.1, decimals=4),
        ]
    seconds, swept = timed(study, Range(variable="draught_m", low=13, high=16, steps=10))
    figures += [
        Measured(f"Typed seas: {len(swept):,} designs", seconds, "s", decimals=1),
        Measured("   over 10,000", seconds / figures[0].value, "times", at_most=12, decimals=1),
        Measured("   memory", peak_memory_mb(), "MB", at_most=1000),
    ]
    return report("Sweeps of the Panamax through the whole engine", figures)


if __name__ == "__main__":
    sys.exit(main())
