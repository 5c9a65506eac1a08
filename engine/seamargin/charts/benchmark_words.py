"""What a reader must know of a design's deviation from the benchmark."""

import math
from collections.abc import Sequence

from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.standing import design_standing
from seamargin.results.result import DesignResult


def benchmark_note(benchmark: Benchmark, designs: Sequence[DesignResult]) -> str:
    """Sentences to append, each after a space. The IMO's own lines need none."""
    said = []
    for design in designs if benchmark.fitted or benchmark.verified else ():
        standing = design_standing(design, benchmark)
        if standing.kind == "EIV":
            said.append("The line is fitted to EIVs, so the design's own EIV is set against it.")
        if math.isnan(standing.benchmark):
            said.append(f"{design.vessel.ship_type.label}: {benchmark.why_none(design.vessel.ship_type)}")
        elif standing.extrapolated:
            said.append("The benchmark is extrapolated beyond the sizes of the ships that it rests on.")
    return "".join(f" {sentence}" for sentence in dict.fromkeys(said))
