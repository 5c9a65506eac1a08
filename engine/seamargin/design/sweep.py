"""Many variants of the base design, each taken through the whole engine."""

import math
import os
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seamargin.caching import cached_property
from seamargin.design.figures import AIMS, figures_of
from seamargin.design.limits import CANNOT_BE_LIFTED, margins, method_margin
from seamargin.design.variants import Points, Variants
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships
from seamargin.inputs.design_space import Range, Variable
from seamargin.inputs.edits import ranges_of
from seamargin.inputs.errors import InputError
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.evaluate import round_trip_of
from seamargin.units import Array, Mask
from seamargin.voyage.course import course_of
from seamargin.voyage.income import income_is_estimated
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import QuickSailing, climates_on

Progress = Callable[[float], None]
"""Told the share that is done. It may raise to cancel."""

MOST_VARIANTS = 250_000
_CONDITIONS_A_CHUNK = 6000  # variants times loadings times seas: large enough to outweigh Python, small in memory
_MOST_THREADS = 4  # each holds a chunk in memory
_ROUNDING = 1e-9
_Judged = tuple[dict[str, Array], dict[str, Array], dict[str, Array]]


@dataclass(frozen=True, kw_only=True, eq=False)
class Sweep:
    """Flat arrays, with one value for each variant."""

    variants: Variants
    points: Points
    figures: Mapping[str, Array]
    margins: Mapping[str, Array]
    """By limit: negative where it is broken, NaN where it cannot be checked."""
    method_margin: Array
    """How far inside the calm-water method's range, whether or not that is a limit."""

    def __len__(self) -> int:
        return len(self.method_margin)

    @property
    def study(self) -> Study:
        return self.variants.study

    @property
    def score(self) -> Array:
        """The objective, signed so that less is better."""
        name, sign = AIMS[self.study.design_space.objective]
        return sign * self.figures[name]

    @cached_property
    def possible(self) -> Mask:
        return self.allowed([limit for limit in self.margins if limit not in CANNOT_BE_LIFTED])

    def breach(self, lifted: Collection[str] = ()) -> Array:
        """The sum of the shares by which limits are broken."""
        broken = (np.fmax(-margin - _ROUNDING, 0) for name, margin in self.margins.items() if name not in lifted)
        return sum(broken, np.zeros(len(self)))

    def allowed(self, lifted: Collection[str] = ()) -> Mask:
        return self.breach(lifted) == 0

    def broken(self, index: int) -> list[str]:
        return [name for name, margin in self.margins.items() if margin[index] < -_ROUNDING]

    def shown(self, name: str) -> Array:
        """A figure, with NaN for the hulls that cannot exist or cannot sail the route."""
        return np.where(self.possible, self.figures[name], np.nan)

    def best(self, lifted: Collection[str] = ()) -> int | None:
        allowed = self.allowed(lifted)
        return int(np.argmin(np.where(allowed, self.score, np.inf))) if allowed.any() else None

    def ranking(self) -> NDArray[np.intp]:
        """The allowed variants from best to worst, then the others from the nearest to allowed."""
        return np.lexsort((self.score, self.breach()))

    def point(self, index: int) -> dict[Variable, float]:
        return {variable: float(values[index]) for variable, values in self.points.items()}

    def figures_at(self, index: int) -> dict[str, float]:
        return {key: float(values[index]) for key, values in self.figures.items()}

    def vessel(self, index: int, name: str) -> Vessel:
        return self.variants.vessel(self.point(index), self.study.design_space.hold, name)


def variants_of(study: Study) -> Variants:
    """Without a freight market, all variants earn the rate per tonne that the base design costs at its design speed."""
    if income_is_estimated(study.market):
        base = study.designs[study.base_index]
        rate = round_trip_of(study, Designs([base])).at(np.array([base.speed_kn])).cost_per_t.item()
        study = study.replace(market=study.market.replace(freight_rate_per_t=min(rate, 1e10)))
    return Variants(study)


def count_of(ranges: tuple[Range, ...]) -> int:
    return math.prod(span.steps for span in ranges)


def refuse_too_many(ranges: tuple[Range, ...]) -> None:
    if (count := count_of(ranges)) > MOST_VARIANTS:
        message = f"These ranges make {count:,} designs, and a sweep takes up to {MOST_VARIANTS:,}. Use fewer steps."
        raise InputError(message, "design_space", "ranges")


def grid(ranges: tuple[Range, ...]) -> Points:
    """The last range varies fastest, so that the arrays reshape to the ranges' steps."""
    refuse_too_many(ranges)
    axes = (np.linspace(span.low, span.high, span.steps).round(4) for span in ranges)
    return {
        each.variable: values.ravel() for each, values in zip(ranges, np.meshgrid(*axes, indexing="ij"), strict=True)
    }


def sweep(study: Study, progress: Progress | None = None) -> Sweep:
    """The study's ranges."""
    points = grid(ranges_of(study))
    return sweep_points(variants_of(study), points, progress)


def sweep_points(variants: Variants, points: Points, progress: Progress | None = None) -> Sweep:
    study, count = variants.study, len(next(iter(points.values())))
    conditions = len(climates_on(study).conditions)
    loadings, sections = len(study.route.legs), len(course_of(study.route).reaches)
    size = max(_CONDITIONS_A_CHUNK // max(loadings * conditions, sections // 2), 16)

    def chunk(start: int) -> _Judged:
        some = {variable: values[start : start + size] for variable, values in points.items()}
        return _judged(study, variants.designs(some, study.design_space.hold))

    # numpy lets go of the interpreter while it works, so threads use all cores.
    pool, parts = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)), []
    try:
        for done in pool.map(chunk, range(0, count, size)):
            parts.append(done)
            if progress is not None:
                progress(min(len(parts) * size / count, 1))
    finally:
        pool.shutdown(cancel_futures=True)
    return _joined(variants, points, parts)


def base_alone(variants: Variants) -> Sweep:
    """The base design as it is typed, judged like a variant."""
    points = {variable: np.array([variants.base_value(variable)]) for variable in Variable}
    return _joined(variants, points, [_judged(variants.study, Designs([variants.base]))])


def _judged(study: Study, designs: Designs) -> _Judged:
    ships = build_ships(designs, study.methods, study.designs[study.reference_index])
    round_trip = RoundTrip(QuickSailing(ships, study), study)
    figures = figures_of(round_trip, study)
    return figures, margins(round_trip, study, figures), {"": method_margin(round_trip, figures["ordered_speed_kn"])}


def _joined(variants: Variants, points: Points, parts: list[_Judged]) -> Sweep:
    figures, kept, inside = (
        {name: np.concatenate([part[name].ravel() for part in kind]) for name in kind[0]}
        for kind in zip(*parts, strict=True)
    )
    return Sweep(variants=variants, points=points, figures=figures, margins=kept, method_margin=inside[""])


def pareto_front(cost: Array, co2: Array, allowed: Mask) -> list[int]:
    """The allowed variants that no other beats on both counts, from the cheapest to the cleanest."""
    order = np.flatnonzero(allowed)[np.lexsort((co2[allowed], cost[allowed]))]
    cleanest_so_far = np.minimum.accumulate(np.append(np.inf, co2[order]))[:-1]
    return order[co2[order] < cleanest_so_far].tolist()
