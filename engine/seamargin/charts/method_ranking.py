"""The ranking under both calm-water methods: a verdict, a chart and a table."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from seamargin.charts.bars import grouped_bars
from seamargin.charts.common import COST_PER_WORK, unit_in
from seamargin.charts.description import Axis, Chart, Column, Table
from seamargin.charts.numbers import over_pct
from seamargin.design.method_ranking import Ranking, reversed_pairs
from seamargin.design.uncertainty import rivals_of, typed_cost
from seamargin.results.result import DesignResult


def _named(*names: str) -> str:
    """In quotation marks, since a name such as "Longer, 30 % wider" would run into the sentence."""
    return " and ".join(f"“{name}”" for name in names) or "none"


class MethodRankingCharts:
    def __init__(self, rankings: tuple[Ranking, Ranking]) -> None:
        self.rankings = rankings
        self.result = next(each.result for each in rankings if each.in_use)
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
            first, second = (f"{_named(*each.cheapest)} by {each.name}" for each in self.rankings)
            return f"The methods disagree. The cheapest is {first}, but {second}."
        winner = _named(*own.cheapest)
        if pairs := reversed_pairs(own, papers):
            more = f" In all, {len(pairs)} pairs change places." if len(pairs) > 1 else ""
            swap = f"{own.name} puts {_named(pairs[0][0])} before {_named(pairs[0][1])}, the scaling after it."
            return f"Both methods make {winner} the cheapest, but they disagree on the rest: {swap}{more}"
        return f"The whole ranking is the same by {own.name} and by {papers.name}. The cheapest is {winner}."

    def chart(self) -> Chart:
        members = {each.label: self._over_base_pct(each) for each in self.rankings}
        title, names = f"Cost against {self.result.base.name}, by method", [design.name for design in self.designs]
        chart = grouped_bars(title, Axis("Cost per tonne-mile over the base", "%"), names, members, horizontal=True)
        return replace(chart, note=self.verdict())

    def table(self) -> Table:
        study, names = self.result.study, [design.name for design in self.designs]

        def pair(unit: str, decimals: int, values_of: Callable[[Ranking], Mapping[str, float]]) -> list[Column]:
            both = ((each.label, values_of(each)) for each in self.rankings)
            return [Column(label, [values.get(name) for name in names], unit, decimals) for label, values in both]

        columns = [
            Column("Design", names),
            *pair("rank", 0, lambda each: each.ranks),
            *pair("chance, %", 0, lambda each: {name: 100 * chance for name, chance in each.chances.items()}),
            *pair(unit_in(study, COST_PER_WORK), 3, lambda each: each.costs),
        ]
        doubts = [self._doubt(design) for design in self.designs]
        in_use = next(each.name for each in self.rankings if each.in_use)
        note = (
            f"Rank and cost are as typed, at the speed of least cost. The study uses {in_use}; the reference is "
            f"{study.designs[study.reference_index].name}. The other method brings its own propulsive efficiency and "
            "sizes untyped engines anew; waves, wind and allowances stay the study's."
        )
        return Table("Ranking by method", (*columns, *([Column("Doubtful", doubts)] if any(doubts) else [])), note)

    def equal_speed_table(self) -> Table:
        base, names = self.result.base, [design.name for design in self.designs]
        rows = [design.position for design in self.designs]
        speed_kn = self.result.study.requirements.common_speed_kn or base.vessel.speed_kn
        columns = [Column("Design", names)]
        for each in self.rankings:
            power_kw, co2 = each.at_speed(speed_kn)
            columns += [
                Column(each.label, power_kw[rows], "kW", 0),
                Column("Power", over_pct(power_kw, power_kw[base.position])[rows], "%", 1, deviation=True),
                Column("CO₂", over_pct(co2, co2[base.position])[rows], "%", 1, deviation=True),
            ]
        note = (
            "Trial power at the summer draught; then that power, and the round trip's CO₂ per tonne-mile, against the "
            "base design. The papers scale the reference ship's whole resistance by wetted surface, Froude number and "
            "block coefficient, so a finer hull saves on friction too. The other methods count friction apart: it "
            "follows the wetted surface, and fine lines save only on the rest, which is small at a low Froude number."
        )
        return Table(f"Both methods at {speed_kn:g} kn", tuple(columns), note)

    def _doubt(self, design: DesignResult) -> str:
        labels = [each.label for each in self.rankings if each.doubtful(design)]
        return "Both" if len(labels) > 1 else "".join(labels)

    def _over_base_pct(self, ranking: Ranking) -> list[float]:
        base, costs = ranking.result.base, ranking.costs
        base_cost = typed_cost(base) if base.sails else np.nan
        return [float(over_pct(costs.get(design.name, np.nan), base_cost)) for design in self.designs]
