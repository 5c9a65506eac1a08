"""How sure a comparison of designs is: the spread of their costs, what causes it, and who is cheapest how often."""

from dataclasses import dataclass

import numpy as np

from seamargin.design.draws import DrawnVoyages, Source, Span, draw
from seamargin.hydro.designs import Designs
from seamargin.hydro.numerics import lowest_point
from seamargin.inputs.errors import InputError
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import Array
from seamargin.voyage.sailing import sailing_of

BAND_PCT = (5, 95)
BAND_DRAWS = 1000
"""The bands on the curves rest on the first draws only, which bounds their memory."""
_VALUES_AT_ONCE = 60_000
COST_TIE = 1e-9  # costs that differ by a smaller share are equal
_NORMAL_95 = 1.96


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignSpread:
    """Costs are per 1,000 tonne-miles at the speed of least cost. Bands are (edge, speed of the design's curve)."""

    costs: Array
    """One for each draw."""
    speeds_kn: Array
    stalling_share: float
    """Of the draws: the ship is too slow to steer on some section, and its cost is rough."""
    at_ends: dict[Source, tuple[float, float]]
    """The cost with one source at its low and its high end, and the others as typed."""
    power_band_kw: Array
    cost_band: Array
    co2_band_g_per_tnm: Array


@dataclass(frozen=True, eq=False)
class Spread:
    result: StudyResult
    spans: dict[Source, Span]
    of: dict[DesignResult, DesignSpread]
    """The rivals, and the base even if it is hidden."""

    @property
    def rivals(self) -> list[DesignResult]:
        return rivals_of(self.result)

    def chances(self) -> dict[DesignResult, float]:
        """The share of the draws in which each rival is the cheapest."""
        shares = cheapest_shares(np.array([self.of[design].costs for design in self.rivals]))
        return dict(zip(self.rivals, shares.tolist(), strict=True))

    def chance_under_base(self, design: DesignResult) -> float:
        return float(cheapest_shares(np.array([self.of[design].costs, self.of[self.result.base].costs]))[0])

    def sampling_error(self, chance: float) -> float:
        """The farther end of Wilson's 95 % interval, which unlike the plain formula is not zero at 0 and 1."""
        draws, square = self.result.study.uncertainty.draws, _NORMAL_95**2
        half_width = _NORMAL_95 * np.sqrt(draws * chance * (1 - chance) + square / 4)
        return float((abs(square * (0.5 - chance)) + half_width) / (draws + square))


def rivals_of(result: StudyResult) -> list[DesignResult]:
    return list(result.sailing_designs)


def typed_cost(design: DesignResult) -> float:
    return float(design.at_speed["cost"].cost_per_1000_tnm)


def cheapest_shares(costs: Array) -> Array:
    """From (design, draw). Designs that tie share the draw."""
    cheapest = costs <= costs.min(axis=0) * (1 + COST_TIE)
    return np.asarray(np.mean(cheapest / cheapest.sum(axis=0), axis=1))


def spread(result: StudyResult, *, with_ends: bool = True) -> Spread:
    """Without the ends of the ranges, which only a tornado chart needs, it is quicker."""
    study, rivals = result.study, rivals_of(result)
    if not rivals:
        cause = "No shown design can sail the route" if result.shown else "Every design is hidden"
        raise InputError(f"{cause}, so there is nothing to compare.", "designs")
    designs = [design for design in result.designs if design in rivals or (design is result.base and design.sails)]
    voyages = DrawnVoyages(study, sailing_of(study, Designs([design.vessel for design in designs])).ships)
    costs, speeds_kn, stalls, bands = _sampled(voyages, draw(study, [design.name for design in designs]))
    at_ends = {
        source: [voyages.at_least_cost({source: end}).cost_per_1000_tnm.ravel() for end in (span.low, span.high)]
        for source, span in voyages.spans.items()
        if with_ends and span.low < span.high
    }
    of = {}
    for row, design in enumerate(designs):
        power_kw, cost, co2 = bands[:, :, row, : len(design.curve.speed_kn)]
        of[design] = DesignSpread(
            costs=costs[row],
            speeds_kn=speeds_kn[row],
            stalling_share=float(stalls[row].mean()),
            at_ends={source: (float(low[row]), float(high[row])) for source, (low, high) in at_ends.items()},
            power_band_kw=power_kw,
            cost_band=cost,
            co2_band_g_per_tnm=co2,
        )
    return Spread(result, voyages.spans, of)


def _sampled(voyages: DrawnVoyages, drawn: dict[Source, Array]) -> tuple[Array, Array, Array, Array]:
    """Least costs, their speeds and the stalls (design, draw), and the bands (quantity, edge, design, speed)."""
    sailing, draws = voyages.as_typed, voyages.study.uncertainty.draws
    grid_kn, step = sailing.speeds_kn, max(_VALUES_AT_ONCE // (len(sailing.sections) * sailing.speeds_kn.size), 8)
    at_best, for_bands = [], []
    for first in range(0, draws, step):
        some = {source: values[..., first : first + step, :] for source, values in drawn.items()}
        curves = voyages.curves(some)
        cost = curves.trip.cost_per_1000_tnm
        best_kn = lowest_point(grid_kn, cost, sailing.route.lowest_speed_kn, curves.highest_kn)
        at_best.append(np.stack([_read_off(grid_kn, cost, best_kn), best_kn, curves.stalls]))
        if first < BAND_DRAWS:
            for_bands.append(np.stack([curves.laden_kw, cost, curves.trip.co2_g_per_tnm])[:, :, : BAND_DRAWS - first])
    bands = np.percentile(np.concatenate(for_bands, axis=2), BAND_PCT, axis=2).swapaxes(0, 1)
    costs, speeds_kn, stalls = np.concatenate(at_best, axis=2)[..., 0]
    return costs, speeds_kn, stalls, bands


def _read_off(grid_kn: Array, values: Array, speed_kn: Array) -> Array:
    """On the parabola through the three points of a curve around this speed."""
    last = np.argmax(grid_kn, axis=-1, keepdims=True)
    middle = np.clip(np.sum(grid_kn <= speed_kn, axis=-1, keepdims=True) - 1, 1, last - 1)
    (x0, x1, x2), (y0, y1, y2) = (
        [np.take_along_axis(array, middle + shift, -1) for shift in (-1, 0, 1)] for array in (grid_kn, values)
    )
    left, right = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
    return np.asarray(y1 + (speed_kn - x1) * (left + (right - left) * (speed_kn - x0) / (x2 - x0)))
