"""10,000 and 100,000 designs, laden and in ballast, in calm water and a 4 m head sea with SNNM."""

import sys
import time

from reporting import Measured, peak_memory_mb, report

from seamargin import load_example
from seamargin.design.sweep import sweep
from seamargin.inputs.design_space import DesignSpace, Range
from seamargin.inputs.methods import WaveMethod
from seamargin.voyage.sailing import sailing_of


def timed(study, *extra):
    ranges = (
        Range(variable="lpp_m", low=200, high=260, steps=100),
        Range(variable="beam_m", low=32, high=46, steps=100),
    )
    start = time.perf_counter()
    swept = sweep(study.replace(design_space=DesignSpace(ranges=(*ranges, *extra))))
    return time.perf_counter() - start, peak_memory_mb(), len(swept)


def main():
    study = load_example("panamax-slender")
    small_s, small_mb, small = timed(study)
    large_s, large_mb, large = timed(study, Range(variable="draught_m", low=13, high=16, steps=10))
    assert (small, large) == (10_000, 100_000) and study.methods.waves is WaveMethod.SNNM
    assert [leg.load_pct for leg in study.route.legs] == [100, 0]
    assert {(sea.wave_height_m, sea.heading_deg) for sea in study.seas} == {(4, 0), (0, 0)}
    figures = [
        Measured("Speeds for each design", sailing_of(study).speeds_kn.shape[-1], at_least=20),
        Measured("100,000 designs", large_s, "s", decimals=1),
        Measured("100,000 over 10,000", large_s / small_s, "times", at_most=12, decimals=1),
        Measured("Memory, 100,000 designs", large_mb, "MB", at_most=1000),
        Measured("Memory, 10,000 designs", small_mb, "MB", at_most=500),
        Measured("10,000 designs", small_s, "s", at_most=5, decimals=2),
    ]
    return report("A sweep of the Panamax through the whole engine", figures)


if __name__ == "__main__":
    sys.exit(main())
