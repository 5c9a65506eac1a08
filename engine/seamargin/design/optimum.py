"""The best variant within the ranges and the limits, and what holds it there."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from seamargin.design.figures import AIMS
from seamargin.design.limits import CANNOT_BE_LIFTED, FLOATS, POSSIBLE, REACHES_SPEED, SAILS, method_margins
from seamargin.design.sweep import Progress, Sweep, sweep_points
from seamargin.hydro.methods import Ratio
from seamargin.inputs.design_space import Objective, Variable
from seamargin.inputs.edits import ranges_of
from seamargin.inputs.errors import InputError
from seamargin.results.evaluate import round_trip_of
from seamargin.results.ranges import Ranges
from seamargin.units import Array

_POPULATION_A_VARIABLE = 30
_GENERATIONS_A_VARIABLE = 10
_BINDING_MARGIN = 0.004
_EDGE_OF_METHOD = 0.01
_NUDGE, _LEAST_STEP = 0.001, 0.007
_IMPOSSIBLE = {
    FLOATS: "is too small or too large for its weight",
    POSSIBLE: "has proportions that no ship has",
    SAILS: "is stopped by the route's depth, seas or current",
}


@dataclass(frozen=True)
class Binding:
    limit: str
    lifted: Sweep | None
    """The one best variant without this limit; None for a limit of physics."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Optimum:
    best: Sweep
    """Of one variant."""
    binding: tuple[Binding, ...]
    at_range_ends: tuple[Variable, ...]
    """A wider range of these may hold a better ship."""
    method_edges: tuple[str, ...]
    """The quantities that are at or past the edge of the calm-water method's range."""
    outside_wave_method: tuple[str, ...]
    """The quantities that are outside the range of the method for waves."""
    unusual: tuple[Ratio, ...]
    """Those of L/B and B/T that are outside what is usual for the type."""
    step_pct: float
    """How much worse a hull is that hardly differs, where a method changes its formula; else 0."""

    @property
    def at_edge_of_method(self) -> bool:
        """At or past the edge of the calm-water method's range, where the winner may be its artefact."""
        return bool(self.method_edges)


def optimum(swept: Sweep, progress: Progress | None = None) -> Optimum:
    """Starts from a sweep of the study's ranges, and is never worse. Raises InputError if no ship is allowed."""
    report = progress or (lambda _: None)
    best = _search(swept, (), lambda share: report(share / 2))
    if not best.allowed()[0]:
        raise InputError(conflict(swept), "design_space", "limits")
    tight = [name for name, margin in best.margins.items() if margin[0] < _BINDING_MARGIN]
    binding = []
    for done, name in enumerate(tight):
        lifted = None
        if name not in CANNOT_BE_LIFTED:
            lifted = _search(swept, (name,), lambda share, done=done: report((1 + (done + share) / len(tight)) / 2))  # type: ignore[misc]
        if lifted is None or lifted.score[0] < best.score[0] - 1e-6 * abs(best.score[0]):
            binding.append(Binding(name, lifted))
    point = best.point(0)
    at_ends = (
        each.variable
        for each in ranges_of(swept.study)
        if min(point[each.variable] - each.low, each.high - point[each.variable]) < 0.004 * (each.high - each.low)
    )
    alone = round_trip_of(swept.study, swept.variants.designs(best.points, swept.study.design_space.hold))
    inside = method_margins(alone, best.figures["ordered_speed_kn"])
    edges = tuple(name for name, margin in inside.items() if margin.item() < _EDGE_OF_METHOD)
    meets_waves = bool(alone.sailing.climates.conditions.height_m.any())
    ranges = Ranges(alone.ships)
    return Optimum(
        best=best,
        binding=tuple(binding),
        at_range_ends=tuple(at_ends),
        method_edges=edges,
        outside_wave_method=tuple(each.label for each in ranges.waves if meets_waves and each.outside.any()),
        unusual=tuple(each for each in ranges.usual if each.outside.any()),
        step_pct=_step_pct(best),
    )


def conflict(swept: Sweep) -> str:
    """Names a smallest set of limits that no variant of the sweep keeps together."""
    lifted: set[str] = set()
    # Where no hull can exist at all, lifting one of the user's limits would not help.
    none_possible = not swept.possible.any()
    for name in sorted(swept.margins, key=lambda name: (name in CANNOT_BE_LIFTED) == none_possible):
        if not swept.allowed({*lifted, name}).any():
            lifted.add(name)
    clashing = [f'"{name}"' for name in swept.margins if name not in lifted]
    if clashing == [f'"{REACHES_SPEED}"']:
        return "No ship within the ranges reaches the required speed. Lower it, or raise or vary the design speed."
    if none_possible:
        causes = " or ".join(words for name, words in _IMPOSSIBLE.items() if name not in lifted)
        return f"Every hull within the ranges {causes}. Move the ranges nearer to the base design."
    if len(clashing) == 1:
        return f"No ship within the ranges keeps the limit {clashing[0]}. Lift it, widen the ranges or vary more."
    return (
        f"No ship within the ranges keeps {' and '.join(clashing)} together. Lift one, widen the ranges or vary more."
    )


def _step_pct(best: Sweep) -> float:
    """Cost or CO2 is compared, since a profit may be near zero."""
    nudges = _NUDGE * np.concatenate([np.eye(len(best.points)), -np.eye(len(best.points))])
    points = {variable: values * (1 + nudges[:, n]) for n, (variable, values) in enumerate(best.points.items())}
    emissions = best.study.design_space.objective is Objective.EMISSIONS
    figure = AIMS[Objective.EMISSIONS if emissions else Objective.COST][0]
    rise = float(np.max(sweep_points(best.variants, points).figures[figure] / (best.figures[figure][0] or np.nan) - 1))
    return 100 * rise if rise > _LEAST_STEP else 0.0


def _search(swept: Sweep, lifted: Collection[str], progress: Progress) -> Sweep:
    """Differential evolution, seeded. An allowed ship beats any other; of the others the nearest to allowed wins."""
    ranges, random = ranges_of(swept.study), np.random.default_rng(0)
    low, high = (np.array([getattr(span, end) for span in ranges]) for end in ("low", "high"))
    size, generations = _POPULATION_A_VARIABLE * len(ranges), _GENERATIONS_A_VARIABLE * len(ranges)

    def tried(population: Array) -> Sweep:
        return sweep_points(swept.variants, {each.variable: population[:, n] for n, each in enumerate(ranges)})

    ranked = np.lexsort((swept.score, swept.breach(lifted)))
    chosen = np.concatenate([ranked[: size // 3], random.choice(ranked, size)])[:size]
    population = np.column_stack([swept.points[span.variable][chosen] for span in ranges])
    breach, score = swept.breach(lifted)[chosen], swept.score[chosen]
    for generation in range(generations):
        progress(generation / generations)
        leaders = np.lexsort((score, breach))[random.integers(size // 6, size=size)]
        first, second = random.integers(size, size=(2, size))
        step = population[leaders] - population + population[first] - population[second]
        trials = np.clip(population + random.uniform(0.3, 0.9, (size, 1)) * step, low, high).round(4)
        outcome = tried(trials)
        trial_breach = outcome.breach(lifted)
        better = (trial_breach < breach) | ((trial_breach == breach) & (outcome.score < score))
        population = np.where(better[:, None], trials, population)
        breach, score = np.where(better, trial_breach, breach), np.where(better, outcome.score, score)
    return tried(population[np.lexsort((score, breach))[:1]])
