"""The designs ranked by cost under a method of resistance and under the papers' scaling."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, WordsLook, Workings
from seamargin.analyses.design.uncertainty import UNCERTAINTY
from seamargin.charts.bars import grouped_bars
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.cells import over_pct
from seamargin.charts.description import Axis, Chart, Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.design.uncertainty import COST_TIE, Spread, rivals_of, spread, typed_cost
from seamargin.inputs.errors import Code
from seamargin.inputs.methods import CalmMethod, EfficiencyMethod
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.evaluate import evaluate
from seamargin.results.methods import method_name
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
        unlike = (caution for caution in self.result.cautions if caution.code is Code.UNLIKE_REFERENCE)
        at_best = np.interp(own.speeds_kn["cost"], own.curve.speed_kn, outside) > 0
        return bool(at_best) or any(each.design == own.name for each in unlike)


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


def _named(*names: str) -> str:
    """In quotation marks, since a name such as "Longer, 30 % wider" would run into the sentence."""
    return " and ".join(f"“{name}”" for name in names) or "none"


class MethodRankingCharts:
    def __init__(self, rankings: tuple[Ranking, Ranking]) -> None:
        self.rankings = rankings
        self.result = next(ranking.result for ranking in rankings if ranking.in_use)
        self.designs = sorted(rivals_of(self.result), key=typed_cost)

    @property
    def disagree(self) -> bool:
        own, papers = self.rankings
        return own.cheapest != papers.cheapest or bool(reversed_pairs(own, papers))

    def verdict(self) -> str:
        own, papers = self.rankings
        if len(self.designs) < 2:
            return "There is one design only, so there is no ranking."
        if own.cheapest != papers.cheapest:
            first, second = (f"{_named(*ranking.cheapest)} by {ranking.name}" for ranking in self.rankings)
            return f"The methods disagree. The cheapest is {first}, but {second}."
        winner = _named(*own.cheapest)
        if pairs := reversed_pairs(own, papers):
            more = f" In all, {len(pairs)} pairs change places." if len(pairs) > 1 else ""
            swap = f"{own.name} puts {_named(pairs[0][0])} before {_named(pairs[0][1])}, the scaling after it."
            return f"Both methods make {winner} the cheapest, but they disagree on the rest: {swap}{more}"
        return f"The whole ranking is the same by {own.name} and by {papers.name}. The cheapest is {winner}."

    def chart(self) -> Chart:
        members = {ranking.label: self._over_base_pct(ranking) for ranking in self.rankings}
        title, names = f"Cost against {self.result.base.name}, by method", [design.name for design in self.designs]
        chart = grouped_bars(title, Axis("Cost per tonne-mile over the base", "%"), names, members, horizontal=True)
        return replace(chart, note=self.verdict())

    def table(self) -> Table:
        study, names = self.result.study, [design.name for design in self.designs]

        def pair(quantity: Quantity, values_of: Callable[[Ranking], Mapping[str, float]]) -> list[Column]:
            return [
                Column.of(quantity.case(place, ranking.label), [*map(values_of(ranking).get, names)])
                for place, ranking in enumerate(self.rankings)
            ]

        def chances_pct(ranking: Ranking) -> dict[str, float]:
            return {name: 100 * chance for name, chance in ranking.chances.items()}

        columns = [
            Column.of(Q.design, names),
            *pair(Q.rank_by_cost, lambda ranking: ranking.ranks),
            *pair(Q.chance_cheapest_pct(unit="chance, %", decimals=0), chances_pct),
            *pair(Q.cost_per_1000_tnm(study=study), lambda ranking: ranking.costs),
        ]
        doubts = [self._doubt(design) for design in self.designs]
        in_use = next(ranking.name for ranking in self.rankings if ranking.in_use)
        note = (
            f"Rank and cost are as typed, at the speed of least cost. The study uses {in_use}; the reference is "
            f"{study.designs[study.reference_index].name}. The other method brings its own propulsive efficiency and "
            "sizes untyped engines anew; waves, wind and allowances stay the study's."
        )
        return Table("Ranking by method", (*columns, *([Column.of(Q.doubtful, doubts)] if any(doubts) else [])), note)

    def equal_speed_table(self) -> Table:
        base, names = self.result.base, [design.name for design in self.designs]
        rows = [design.position for design in self.designs]
        speed_kn = self.result.equal_speed_kn
        columns = [Column.of(Q.design, names)]
        for place, ranking in enumerate(self.rankings):
            power_kw, co2 = ranking.at_speed(speed_kn)
            columns.append(Column.of(Q.trial_power_kw.case(place, ranking.label), power_kw[rows]))
            for quantity, values in ((Q.power_vs_base_pct, power_kw), (Q.co2_vs_base_pct("CO₂"), co2)):
                over_base_pct = over_pct(values, values[base.position])[rows]
                columns.append(Column.of(quantity.case(place, quantity.label), over_base_pct, deviation=True))
        note = (
            "Trial power at the scantling draught; then that power, and the trip's CO₂ per tonne-mile, against the "
            "base design. Lindstad (2013) scales the reference's whole resistance by wetted surface, Froude number and "
            "block coefficient, so a finer hull saves on friction too. The other methods count friction apart: it "
            "follows the wetted surface, and fine lines save only on the rest, which is small at a low Froude number. "
            "The other method brings its own propulsive efficiency here; Speed > Methods keeps the study's."
        )
        return Table(f"Both methods at {speed_kn:g} kn", tuple(columns), note)

    def _doubt(self, design: DesignResult) -> str:
        labels = [ranking.label for ranking in self.rankings if ranking.doubtful(design)]
        return "Both" if len(labels) > 1 else "".join(labels)

    def _over_base_pct(self, ranking: Ranking) -> list[float]:
        base, costs = ranking.result.base, ranking.costs
        base_cost = typed_cost(base) if base.sails else np.nan
        return [float(over_pct(costs.get(design.name, np.nan), base_cost)) for design in self.designs]


def _report(workings: Workings) -> Iterator[Block]:
    if rivals_of(workings.result):
        methods = workings.of(METHOD_RANKING)
        yield from (Paragraph(methods.verdict()), Listing(methods.table()), Listing(methods.equal_speed_table()))


_SHEET = Sheet("Ranking by method", holds="Ranking and power under two calm-water methods", filters=False)
METHOD_RANKING = Analysis(
    key="method_ranking",
    title="Ranking by method",
    compute=lambda workings: MethodRankingCharts(rankings(workings.of(UNCERTAINTY).spread)),
    applies=rivals_of,
    looks=(
        WordsLook("warning", UNCERTAINTY.title, lambda methods: methods.verdict() * methods.disagree, warns=True),
        WordsLook("methods_verdict", _SHEET.name, MethodRankingCharts.verdict, sheet=_SHEET),
        ChartsLook("by_method", _SHEET.name, lambda methods: [methods.chart()], sheet=_SHEET, noted=False),
        TableLook("ranking", _SHEET.name, MethodRankingCharts.table, sheet=_SHEET),
        TableLook("equal_speed", _SHEET.name, MethodRankingCharts.equal_speed_table, sheet=_SHEET),
    ),
    section=ReportSection.UNCERTAINTY,
    report=_report,
)
ANALYSES = (METHOD_RANKING,)
