"""What the user measures ships and designs against."""

from typing import Annotated

from seamargin.inputs.fields import Choice, Labelled, Number
from seamargin.inputs.record import Record


class BenchmarkLine(Labelled):
    REFERENCE = "reference", "IMO reference line"
    REQUIRED = "required", "Required EEDI"
    FITTED = "fitted", "Fitted to the fleet"
    VERIFIED = "verified", "Verified EEDIs"


# fmt: off
class BenchmarkChoice(Record):
    line: Annotated[BenchmarkLine, Choice(
        "Benchmark", "The IMO's reference line, the phase's required value, a line fitted to the loaded fleet, or the "
        "median verified EEDI of built bulk carriers, tankers and container ships.",
        BenchmarkLine)] = BenchmarkLine.REQUIRED
    less_pct: Annotated[float, Number(
        "Benchmark less", "How far under that line the benchmark lies.", "%", 0, 90, 1)] = 0
# fmt: on
