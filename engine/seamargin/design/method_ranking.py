"""The designs ranked by cost under a method of resistance and under the papers' scaling."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from seamargin.design.uncertainty import COST_TIE, Spread, rivals_of, spread, typed_cost
from seamargin.inputs.methods import CalmMethod, EfficiencyMethod
from seamargin.results.evaluate import evaluate
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import Array
from seamargin.voyage.allowances import allowances_pct
from seamargin.voyage.round_trip import RoundTrip


@dataclass(frozen=True, eq=False)
class Ranking:
    result: StudyResult
    in_use: bool
    chances: dict[str, float]
    """Of being the cheapest, in the same draws under either method."""

    @property
    def name(self) -> str:
        return method_name(self.result.study.methods.calm)

    @property
    def label(self) -> str:
        return self.result.study.methods.calm.short_name.replace("scaled", "scaling").split()[0].title()

    @property
    def costs(self) -> dict[str, float]:
        """Per 1,000 tonne-miles at the speed of least cost, by name, the cheapest first."""
        return {design.name: typed_cost(design) for design in sorted(rivals_of(self.result), key=typed_cost)}

    @property
    def ranks(self) -> dict[str, int]:
        """From 1; designs that tie have the same."""
        costs = self.costs
        return {
            name: 1 + sum(other < cost * (1 - COST_TIE) for other in costs.values()) for name, cost in costs.items()
        }

    @property
    def cheapest(self) -> list[str]:
        return [name for name, rank in self.ranks.items() if rank == 1]

    def at_speed(self, speed_kn: float) -> tuple[Array, Array]:
        """Of every design: trial power at the summer draught, and CO2 per tonne-mile of the round trip."""
        sailing = self.result.sailing()
        speeds_kn = np.full(sailing.ships.mcr_kw.shape, speed_kn)
        trip = RoundTrip(sailing, self.result.study).at(np.minimum(speeds_kn, sailing.top_speed_kn))
        return sailing.ships.laden_in_calm.brake_kw(speeds_kn).ravel(), np.ravel(trip.co2_g_per_tnm)

    def doubtful(self, design: DesignResult) -> bool:
        """Whether the calm-water method is used beyond its range, or on a ship unlike its reference."""
        own = self.result.designs[design.position]
        outside = self.result.power_curve(own).calm_out_of_range
        unlike = (each for each in self.result.cautions if "power is scaled from" in each.message)
        at_best = np.interp(own.speeds_kn["cost"], own.curve.speed_kn, outside) > 0
        return bool(at_best) or any(each.design == own.name for each in unlike)


def method_name(calm: CalmMethod) -> str:
    """As in "by the papers' scaling"."""
    names = {CalmMethod.SCALED: "the papers' scaling", CalmMethod.CALIBRATED: "the calibrated method"}
    return names.get(calm, calm.label)


def rankings(own: Spread) -> tuple[Ranking, Ranking]:
    """One is the study itself. The other takes its calm-water method with that method's own propulsive efficiency."""
    result, study = own.result, own.result.study

    def under(calm: CalmMethod, efficiency: EfficiencyMethod) -> StudyResult:
        methods = study.methods.replace(calm=calm, efficiency=efficiency)
        return evaluate(study.replace(methods=methods, route=study.route.replace(**allowances_pct(study))))

    def ranking(of: StudyResult) -> Ranking:
        chances = (own if of is result else spread(of, with_ends=False)).chances() if rivals_of(of) else {}
        return Ranking(of, of is result, {design.name: chance for design, chance in chances.items()})

    scaled = study.methods.calm is CalmMethod.SCALED
    built = under(CalmMethod.CALIBRATED, EfficiencyMethod.THRUST_LOADING) if scaled else result
    papers = result if scaled else under(CalmMethod.SCALED, EfficiencyMethod.LINDSTAD)
    return ranking(built), ranking(papers)


def reversed_pairs(first: Ranking, second: Ranking) -> list[tuple[str, str]]:
    """Pairs of which the first name is the cheaper in the first ranking, and the dearer in the second."""
    one, other = first.ranks, second.ranks
    both = [name for name in one if name in other]
    return [(a, b) for a, b in combinations(both, 2) if one[a] < one[b] and other[a] > other[b]]
