"""How sure the comparison is: the chance that each design is the cheapest, and the spread of its cost."""

from dataclasses import replace

import numpy as np

from seamargin.charts.bars import plain_bars
from seamargin.charts.common import COST_PER_WORK, design_colour, design_point, unit_in
from seamargin.charts.description import INK, Axis, Bars, Chart, Column, Guide, Marker, Series, Table
from seamargin.charts.numbers import over_pct, significant
from seamargin.charts.uncertainty_bands import WITHIN
from seamargin.design.draws import Source
from seamargin.design.method_ranking import method_name
from seamargin.design.uncertainty import BAND_PCT, Spread, typed_cost
from seamargin.inputs.fields import MONEY
from seamargin.inputs.methods import WaveMethod
from seamargin.results.result import DesignResult

ASSUMED = "The ranges are assumptions."


class UncertaintyCharts:
    def __init__(self, spread: Spread) -> None:
        self.spread, self.result, self.study = spread, spread.result, spread.result.study
        self._method = f"By {method_name(self.study.methods.calm)}"
        self.designs, self.chances = spread.rivals, spread.chances()
        self._cost_unit, self._names = unit_in(self.study, COST_PER_WORK), [design.name for design in self.designs]

    def verdict(self) -> str:
        if len(self.designs) < 2:
            return "There is one design only. Add or show another to see which is the cheapest."
        first, second = sorted(self.designs, key=lambda design: -self.chances[design])[:2]
        lead, chance = self.chances[first] - self.chances[second], self.chances[first]
        if lead <= self.spread.sampling_error(chance) + self.spread.sampling_error(self.chances[second]):
            both = f"{self._chance(first)} and {self._chance(second)}"
            return (
                f"{self._method}, the draws cannot tell “{first.name}” from “{second.name}”: their chances are {both}."
            )
        said = f"{self._method}, “{first.name}” is the cheapest in {self._chance(first)} of the draws"
        if self.chances[second] == 0:
            return f"{said}."
        return f"{said}, and “{second.name}” in {self._chance(second)}."

    def note(self) -> str:
        ranges, remarks = self.study.uncertainty, ""
        if self.study.methods.waves is WaveMethod.FLAT:
            remarks += " A flat sea margin does not follow the wave height."
        if any(design.vessel.daily_rate is not None for design in self.designs):
            remarks += " A typed daily rate does not follow the building price."
        worst = max(self.designs, key=lambda design: self.spread.of[design].stalling_share)
        if (share := self.spread.of[worst].stalling_share) > 0:
            remarks += (
                f" In {significant(100 * share, 2)} % of the draws “{worst.name}” is too slow to steer on a section; "
            )
            remarks += "those costs are rough."
        if stopped := [design.name for design in self.result.shown if not design.sails]:
            remarks += f" Left out, as they cannot sail the route: {', '.join(stopped)}."
        return (
            f"Cost per tonne-mile, each design at its speed of least cost in each of {ranges.draws:,} draws "
            f"(seed {ranges.seed}). ± is the 95 % sampling error. {ASSUMED}{remarks}"
        )

    def chance_chart(self) -> Chart:
        colours = [design_colour(design.position) for design in self.designs]
        chances_pct = [100 * self.chances[design] for design in self.designs]
        axis = Axis("Share of the draws", "%", 0)
        chart = plain_bars("Chance of being the cheapest", axis, self._names, chances_pct, colours, horizontal=True)
        bars = (each for each in chart.series if isinstance(each, Bars))
        series = (replace(bar, labels=[self._chance(each)]) for bar, each in zip(bars, self.designs, strict=True))
        return replace(chart, series=tuple(series), note=self.note())

    def difference_chart(self) -> Chart:
        series: list[Series] = []
        for row, design in enumerate(self.designs):
            low, middle, high = self._over_base_pct(design)
            place, colour = np.array([float(row)]), design_colour(design.position)
            name = f"{design.name}, {WITHIN} of the draws"
            series.append(
                Bars(name=name, x=np.array([high]), y=place, base=low, colour=colour, width=0.45, horizontal=True)
            )
            series.append(replace(design_point(design, "median", middle, place, Marker.DIAMOND), colour=INK))
        return Chart(
            title=f"Cost against {self.result.base.name}",
            x=Axis(f"Median and {WITHIN} of the draws", "%"),
            y=Axis("", categories=tuple(self._names)),
            series=tuple(series),
            guides=(Guide("", 0, vertical=True),),
            note=self.note(),
        )

    def table(self) -> Table:
        designs, spread, (low, high) = self.designs, self.spread, BAND_PCT
        costs = np.percentile([spread.of[design].costs for design in designs], BAND_PCT, axis=1)
        speeds_kn = np.percentile([spread.of[design].speeds_kn for design in designs], BAND_PCT, axis=1)
        excess_pct, base = np.array([self._over_base_pct(design) for design in designs]).T, self.result.base
        under_pct = [
            100 * spread.chance_under_base(each) if each is not base and base.sails else None for each in designs
        ]
        rows = [
            ("Chance, cheapest", "%", 1, [100 * self.chances[design] for design in designs]),
            (
                "Its sampling error",
                "± points",
                1,
                [100 * spread.sampling_error(self.chances[each]) for each in designs],
            ),
            ("Chance, under base", "%", 1, under_pct),
            ("Cost as typed", self._cost_unit, 3, [typed_cost(design) for design in designs]),
            (f"Cost, {low}th percentile", self._cost_unit, 2, costs[0].tolist()),
            (f"Cost, {high}th percentile", self._cost_unit, 2, costs[1].tolist()),
            (f"Over base, {low}th percentile", "%", 1, excess_pct[0].tolist()),
            ("Over base, median", "%", 1, excess_pct[1].tolist()),
            (f"Over base, {high}th percentile", "%", 1, excess_pct[2].tolist()),
            (f"Speed, {low}th percentile", "kn", 1, speeds_kn[0].tolist()),
            (f"Speed, {high}th percentile", "kn", 1, speeds_kn[1].tolist()),
        ]
        labels, units, decimals, values = zip(*rows, strict=True)
        signed = [label.startswith("Over base") for label in labels]
        columns = (
            Column(name, own, decimals=decimals, deviation=signed)
            for name, own in zip(self._names, zip(*values, strict=True), strict=True)
        )
        return Table("How sure", (Column("Quantity", labels), Column("Unit", units), *columns), self.note())

    def ranges_table(self) -> Table:
        spans, sources = self.spread.spans, list(self.spread.spans)

        def ends(name: str) -> list[float]:
            return [getattr(spans[each], name) * (1 if each is Source.CARBON else 100) for each in sources]

        columns = (
            Column("Input", [each.label for each in sources]),
            Column(
                "Unit",
                [unit_in(self.study, f"{MONEY}/t") if each is Source.CARBON else "% of typed" for each in sources],
            ),
            *(Column(name.capitalize(), ends(name), decimals=1) for name in ("low", "typed", "high")),
            Column("Drawn", ["For each design" if each.is_own else "Once for all" for each in sources]),
        )
        return Table("Ranges", columns, f"{ASSUMED} Each is triangular, with its peak at the typed value.")

    def _chance(self, design: DesignResult) -> str:
        chance = self.chances[design]
        decimals = int(self.spread.sampling_error(chance) < 0.0095)
        return f"{100 * chance:.{decimals}f} ± {100 * self.spread.sampling_error(chance):.{decimals}f} %"

    def _over_base_pct(self, design: DesignResult) -> list[float]:
        """The band's low edge, the median and the high edge of the difference, taken draw by draw."""
        if (base := self.spread.of.get(self.result.base)) is None:
            return [np.nan] * 3
        excess_pct = over_pct(self.spread.of[design].costs, base.costs)
        return [float(each) for each in np.percentile(excess_pct, (BAND_PCT[0], 50, BAND_PCT[1]))]
