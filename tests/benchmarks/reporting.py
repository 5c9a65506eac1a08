"""How every benchmark prints its figures beside their targets."""

import os
import platform
import statistics
import timeit
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Measured:
    """A figure without a target is printed for information."""

    label: str
    value: float
    unit: str = ""
    at_least: float | None = None
    at_most: float | None = None
    decimals: int = 0

    @property
    def met(self) -> bool:
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )

    @property
    def verdict(self) -> str:
        limits = (("at least", self.at_least), ("at most", self.at_most))
        target = " and ".join(f"{words} {limit:,g}" for words, limit in limits if limit is not None)
        return f"target {target}: {'met' if self.met else 'FALLS SHORT'}" if target else ""


def fixed_work_ms() -> float:
    """Arrays and plain Python in about equal parts, as in the engine. The median of nine."""
    values = np.linspace(0.1, 1, 20_000)

    def work() -> None:
        for _ in range(100):
            np.exp(values * values).sum()
        sum(len(str(number)) for number in range(100_000))

    return 1000 * statistics.median(timeit.repeat(work, number=1, repeat=9))


def report(title: str, figures: Sequence[Measured], yardstick: tuple[str, float] | None = None) -> int:
    """Prints the figures in order, so the headline goes last. Returns the script's exit code.

    Beside each time stands its ratio to the yardstick, a name with its milliseconds in this run.
    """
    name, yardstick_ms = yardstick or ("a fixed piece of work", fixed_work_ms())
    print(title)
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    print(f"Ratios are to {name}, which took {yardstick_ms:.1f} ms")
    label_width = max(len(figure.label) for figure in figures)
    unit_width = max(len(figure.unit) for figure in figures)
    for figure in figures:
        value = f"{figure.value:>12,.{figure.decimals}f} {figure.unit:<{unit_width}}"
        in_ms = {"ms": 1, "s": 1000}.get(figure.unit)
        ratio = f"{in_ms * figure.value / yardstick_ms:>9,.2f} x" if in_ms else " " * 11
        print(f"{figure.label:<{label_width}}  {value}{ratio}  {figure.verdict}".rstrip())
    return 0 if all(figure.met for figure in figures) else 1


def peak_memory_mb() -> float:
    """Of this process so far. Not on Windows."""
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if platform.system() == "Darwin" else 1e3)
