"""How sure the comparison is: each design's chance of being the cheapest, its bands, and what moves it most."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import (
    DESIGN,
    Analysis,
    ChartsLook,
    TableLook,
    WordsLook,
    Workings,
    input_groups,
)
from seamargin.analyses.common import (
    CO2_INTENSITY,
    COST_PER_WORK,
    design_case,
    design_colour,
    design_keys,
    design_point,
    quantities_table,
    unit_in,
)
from seamargin.analyses.design.rivals import NOTHING_TO_COMPARE
from seamargin.analyses.powering.speed import HEADROOM_OVER_MCR
from seamargin.charts.bars import plain_bars, tornado
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.cells import fixed, over_pct, significant
from seamargin.charts.description import INK, Axis, Band, Bars, Chart, Column, Guide, Line, Marker, Series, Table
from seamargin.charts.sheet import Sheet
from seamargin.design.draws import Source, Span
from seamargin.design.uncertainty import BAND_DRAWS, BAND_PCT, DesignSpread, Spread, rivals_of, spread, typed_cost
from seamargin.inputs.fields import MONEY
from seamargin.inputs.methods import WaveMethod
from seamargin.inputs.tender import ReportSection
from seamargin.inputs.uncertainty import GROUPS, Uncertainty
from seamargin.quantities import Q, Quantity
from seamargin.results.methods import method_name
from seamargin.results.result import DesignResult
from seamargin.units import Array

ASSUMED = "The ranges are assumptions."
WITHIN = f"{BAND_PCT[1] - BAND_PCT[0]} %"
_MOST_OF_TYPED = 4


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
        designs, spread, base = self.designs, self.spread, self.result.base
        chances = [self.chances[design] for design in designs]
        excess_pct = np.array([self._over_base_pct(design) for design in designs]).T

        def band(quantity: Quantity, what: str, ends: Array) -> list[tuple[Quantity, Any]]:
            return [
                (quantity.case(f"p{pct}", f"{what}, {pct}th percentile"), end.tolist())
                for pct, end in zip(BAND_PCT, ends, strict=True)
            ]

        def drawn(name: str) -> Array:
            return np.percentile([getattr(spread.of[design], name) for design in designs], BAND_PCT, axis=1)

        low_excess, high_excess = band(Q.cost_vs_base_pct, "Over base", excess_pct[[0, 2]])
        under_base = [
            None if design is base or not base.sails else spread.chance_under_base(design) for design in designs
        ]
        rows = [
            (Q.chance_cheapest_pct, [100 * chance for chance in chances]),
            (Q.sampling_error_points, [100 * spread.sampling_error(chance) for chance in chances]),
            (Q.chance_under_base_pct, [None if chance is None else 100 * chance for chance in under_base]),
            (Q.cost_per_1000_tnm("Cost as typed"), [typed_cost(design) for design in designs]),
            *band(Q.cost_per_1000_tnm(decimals=2), "Cost", drawn("costs")),
            low_excess,
            (Q.cost_vs_base_pct.case("p50", "Over base, median"), excess_pct[1].tolist()),
            high_excess,
            *band(Q.least_cost_speed_kn, "Speed", drawn("speeds_kn")),
        ]
        quantities, values = zip(*rows, strict=True)
        signed = [Q.cost_vs_base_pct.covers(quantity.key) for quantity in quantities]
        columns = (
            Column.of(
                design_case(design), own, decimals=[quantity.decimals for quantity in quantities], deviation=signed
            )
            for design, own in zip(designs, zip(*values, strict=True), strict=True)
        )
        return quantities_table("Uncertainty", self.study, quantities, columns, self.note())

    def ranges_table(self) -> Table:
        spans, sources = self.spread.spans, list(self.spread.spans)

        def ends(name: str) -> list[float]:
            return [getattr(spans[source], name) * (1 if source is Source.CARBON else 100) for source in sources]

        columns = (
            Column.of(Q.input, [source.label for source in sources]),
            Column.of(
                Q.unit,
                [unit_in(self.study, f"{MONEY}/t") if source is Source.CARBON else "% of typed" for source in sources],
            ),
            *(Column.of(Q.range_end.case(name, name.capitalize()), ends(name)) for name in ("low", "typed", "high")),
            Column.of(Q.drawn, ["For each design" if source.is_own else "Once for all" for source in sources]),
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


def band_charts(spread: Spread, chosen: DesignResult) -> tuple[Chart, Chart, Chart]:
    """Every rival's curve as typed, with a band on the chosen design's."""
    result, designs = spread.result, spread.rivals
    banded = [design for design in designs if design is chosen]
    most_kw = HEADROOM_OVER_MCR * max(design.particulars["power_kw"] for design in designs)
    draws = min(result.study.uncertainty.draws, BAND_DRAWS)
    note = (
        f"Lines are as typed; a band holds {WITHIN} of the first {draws:,} draws. Bands may overlap where the "
        "ranking is sure, since a shared error moves all designs. Dotted: beyond the engine or a method's range."
    )

    def chart(
        title: str, y: Axis, line: Callable[[DesignResult], Array], band: Callable[[DesignSpread], Array]
    ) -> Chart:
        series: list[Series] = []
        for design in banded:
            (low, high), colour = band(spread.of[design]), design_colour(design.position)
            name = f"{design.name}, {WITHIN} of the draws"
            series.append(Band(name=name, x=design.curve.speed_kn, base=low, y=high, colour=colour))
        for design in designs:
            colour, doubtful = design_colour(design.position), result.trip_doubtful(design)
            series.append(
                Line(name=design.name, x=design.curve.speed_kn, y=line(design), colour=colour, doubtful=doubtful)
            )
        # The cost of a ship that barely makes way has no bound.
        ceiling = _MOST_OF_TYPED * max(float(np.median(line(design))) for design in designs)
        if y.high is None and any(each.y.max() > ceiling for each in series):
            y = replace(y, high=ceiling)
        keys = design_keys(designs)
        return Chart(title=title, x=Axis("Speed", "kn"), y=y, series=tuple(series), design_keys=keys, note=note)

    power, cost, co2 = (
        Axis("Power", "kW", 0, most_kw),
        Axis("Cost", unit_in(result.study, COST_PER_WORK)),
        Axis("CO₂", CO2_INTENSITY),
    )
    return (
        chart("Brake power, laden", power, lambda each: each.power_kw, lambda each: each.power_band_kw),
        chart("Cost", cost, lambda each: each.curve.cost_per_1000_tnm, lambda each: each.cost_band),
        chart("CO₂", co2, lambda each: each.curve.co2_g_per_tnm, lambda each: each.co2_band_g_per_tnm),
    )


def tornadoes(spread: Spread, chosen: DesignResult) -> tuple[Chart, Chart]:
    """Of the design's cost, and of its difference from the base. For the base, that is its strongest rival's."""
    chances = spread.chances()
    base, likeliest = spread.result.base, sorted(chances, key=lambda design: -chances[design])
    chosen = chosen if chosen in spread.of else likeliest[0]
    rival = chosen if chosen is not base else next((each for each in likeliest if each is not base), base)
    own = {_label(source, spread.spans[source]): ends for source, ends in spread.of[chosen].at_ends.items()}
    cost = _tornado(
        f"Cost of {chosen.name}", Axis("Cost", unit_in(spread.result.study, COST_PER_WORK)), typed_cost(chosen), own
    )

    if chosen.vessel.daily_rate is not None:
        cost = replace(cost, note=f"{cost.note} A typed daily rate does not follow the yard price.")

    ends_pct: dict[str, tuple[float, float]] = {}
    rival_cost, base_cost = typed_cost(rival), typed_cost(base) if base.sails else np.nan

    def add(label: str, costs: tuple[float, float], base_costs: tuple[float, float]) -> None:
        ends_pct[label] = (float(over_pct(costs[0], base_costs[0])), float(over_pct(costs[1], base_costs[1])))

    for source, ends in spread.of[rival].at_ends.items() if rival is not base and base.sails else ():
        base_ends = spread.of[base].at_ends[source]
        add(_label(source, spread.spans[source]), ends, (base_cost, base_cost) if source.is_own else base_ends)
        if source.is_own:
            add(_label(source, spread.spans[source]).replace("this", "base"), (rival_cost, rival_cost), base_ends)
    axis, centre = Axis("Cost over the base", "%"), float(over_pct(rival_cost, base_cost)) if base.sails else 0.0
    difference = _tornado(f"{rival.name} against {base.name}", axis, centre, ends_pct)
    bars = (each for each in difference.series if isinstance(each, Bars))
    series = (
        replace(bar, labels=[fixed(end, 1, signed=True) * (end != centre) for end in bar.x.tolist()]) for bar in bars
    )
    return cost, replace(
        difference, series=tuple(series), guides=(*difference.guides, Guide("Equal", 0, vertical=True))
    )


def _label(source: Source, span: Span) -> str:
    if source is Source.CARBON:
        return f"{source.label} {span.low:,.0f} to {span.high:,.0f}"
    down, up = f"{100 * (1 - span.low):.3g}", f"{100 * (span.high - 1):.3g}"
    return f"{source.label} ±{up} %" if down == up else f"{source.label} −{down} to +{up} %"


def _tornado(title: str, axis: Axis, centre: float, ends: dict[str, tuple[float, float]]) -> Chart:
    low, high = np.reshape(list(ends.values()), (-1, 2)).T
    note = f"One input at a time at either end of its range, each design at its speed of least cost. {ASSUMED}"
    return replace(tornado(title, axis, centre, list(ends), low, high, ("Low end", "High end")), note=note)


def _data(workings: Workings, design: DesignResult) -> dict[str, Any] | None:
    if design not in rivals_of(workings.result):
        return None
    table = workings.of(UNCERTAINTY).table()
    return dict(
        zip((key.replace(".", "_") for key in table.row_keys), table.column(design_case(design)).values, strict=True)
    )


def _report(workings: Workings) -> Iterator[Block]:
    if not rivals_of(workings.result):
        yield NOTHING_TO_COMPARE
        return
    sure = workings.of(UNCERTAINTY)
    yield Paragraph(f"The comparison is repeated with the uncertain inputs drawn from their ranges. {sure.verdict()}")
    yield from (Listing(sure.table()), sure.chance_chart(), Listing(sure.ranges_table()))


def _exported_charts(sure: UncertaintyCharts) -> Sequence[Chart]:
    swings = (chart for chart in tornadoes(sure.spread, sure.result.base) if chart.y.categories)
    return sure.chance_chart(), *swings, *band_charts(sure.spread, max(sure.chances, key=sure.chances.__getitem__))


_SHEET = Sheet("Uncertainty", holds="The chance that each design is the cheapest", filters=False)
UNCERTAINTY = Analysis(
    key="uncertainty",
    title="Uncertainty",
    compute=lambda workings: UncertaintyCharts(spread(workings.result)),
    applies=rivals_of,
    inputs=input_groups(Uncertainty, ("uncertainty",), *GROUPS),
    looks=(
        WordsLook("verdict", _SHEET.name, UncertaintyCharts.verdict, sheet=_SHEET),
        ChartsLook("chances", _SHEET.name, lambda sure: [sure.chance_chart(), sure.difference_chart()], noted=False),
        ChartsLook("tornadoes", _SHEET.name, lambda sure, design: tornadoes(sure.spread, design), [DESIGN], columns=1),
        ChartsLook("bands", _SHEET.name, lambda sure, design: band_charts(sure.spread, design), [DESIGN], columns=3),
        TableLook("table", _SHEET.name, UncertaintyCharts.table, sheet=_SHEET),
        TableLook("ranges", None, UncertaintyCharts.ranges_table, sheet=_SHEET),
        ChartsLook("exported", None, _exported_charts, sheet=_SHEET),
    ),
    data=_data,
    section=ReportSection.UNCERTAINTY,
    report=_report,
)
ANALYSES = (UNCERTAINTY,)
