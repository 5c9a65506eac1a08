"""What the sea costs each design: power by heading, speed by wave height, and the margin that its trade needs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, Workings
from seamargin.analyses.common import design_colour, design_keys, design_point, featured
from seamargin.analyses.powering.speed import LOADING, SEA_SHOWN, SPEED_CURVES, loading_name, lowest_useful_kn
from seamargin.caching import cached_property
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.description import Axis, Chart, Column, Guide, Key, Line, Marker, Series, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.methods import WaveMethod
from seamargin.inputs.sea import SeaState
from seamargin.inputs.sea_presets import CALM_WATER, with_climate
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.methods import methods_line
from seamargin.results.ranges import Ranges
from seamargin.results.result import LADEN_ON_ROUTE, Condition, DesignResult, StudyResult
from seamargin.units import Array, Mask, mapped
from seamargin.voyage.sailing import Sailing

CUSTOMARY_MARGIN_PCT = 15.0
HEADINGS_DEG = np.linspace(0, 180, 13)
HEIGHTS_M = np.linspace(0, 8, 17)
STAND_IN_SEA = SeaState(name="3 m sea", wave_height_m=3)
_PUSHED_OF_DESIGN_SPEED = 1.25  # more than any following wind adds
_SLOWEST_OF_DESIGN_SPEED = 0.6  # below it the calm power is so small that the margin dwarfs the chart


@dataclass(frozen=True, kw_only=True)
class Margin:
    """Mean power on the route over that of the clean hull in calm water, whatever the engine has: (design, speed)."""

    speed_kn: Array
    clean_calm_kw: Array
    needed_pct: Array
    waves_pct: Array
    wind_pct: Array
    lost_efficiency_pct: Array
    fouling_pct: Array
    """With ageing."""
    beyond_engine_pct: Array
    """The share of the time in which the engine cannot hold the speed."""


class SeawayResult:
    """Arrays start with the axis of all the study's designs. The margin is the route's, whichever sea is named."""

    def __init__(self, result: StudyResult, condition: Condition = LADEN_ON_ROUTE) -> None:
        self.result, self.study = result, result.study
        self._sailing = result.sailing(condition.draught)
        self._draught = condition.draught
        self._weights = self._sailing.mix(condition.load_pct)
        self._design_kn = self._sailing.ships.designs.typed("speed_kn")
        named = [sea for sea in self.study.seas if sea.name == condition.sea]
        self.sea = named[0] if named else self._weightiest_sea()
        waves = self.study.methods.waves
        # A flat margin knows no sea, and Lindstad's drag coefficient holds for one heading only.
        self.height_method = WaveMethod.SNNM if waves is WaveMethod.FLAT else waves
        self.heading_method = WaveMethod.SNNM if waves is WaveMethod.LINDSTAD else self.height_method

    @cached_property
    def margin(self) -> Margin:
        """At the speeds of the designs' curves."""
        return self._margin(self._sailing.speeds_kn)

    @cached_property
    def design_margin(self) -> Margin:
        """At the design speed: (design,)."""
        return mapped(self._margin(self._design_kn), lambda values: values[:, 0])

    @cached_property
    def added_by_heading(self) -> tuple[Array, Mask]:
        """Kilowatts for waves and wind at the design speed (design, heading), and where they are doubtful."""
        seas = [self.sea.replace(heading_deg=each, heading_spread_deg=0) for each in HEADINGS_DEG]
        sailing = self._in(seas, self.heading_method)
        brake_kw = self._by_sea(sailing, sailing.model.brake_kw(self._design_kn))
        outside = Ranges(sailing.ships).waves_outside(self._design_kn)[:, 0]
        added_kw = brake_kw[:, 1:] - brake_kw[:, :1]
        return added_kw, np.broadcast_to(outside, added_kw.shape)

    @cached_property
    def speed_lost(self) -> tuple[Array, Mask]:
        """Knots lost at the power of the design speed in calm water (design, height), and where that is doubtful.

        The heading is the sea's; period and wind grow with the waves.
        """
        growing = self.sea.replace(scatter=None, peak_period_s=None, wind_speed_m_s=None)
        sailing = self._in([growing.replace(wave_height_m=each) for each in HEIGHTS_M], self.height_method)
        calm_kw = sailing.model.brake_kw(self._design_kn)[..., :1, :]
        reach_kn = sailing.model.speed_kn(calm_kw, _PUSHED_OF_DESIGN_SPEED * self._design_kn)
        speed_kn = self._by_sea(sailing, reach_kn)[:, 1:]
        outside = Ranges(sailing.ships).waves_outside(speed_kn[:, None])[:, 0]
        return self._design_kn[:, 0] - speed_kn, outside | (speed_kn < self.study.route.lowest_speed_kn)

    def _margin(self, speed_kn: Array) -> Margin:
        sailing = self._sailing
        power = sailing.model.power(speed_kn)

        def mean(values: Array) -> Array:
            return sailing.averaged(self._weights, values)[:, 0]

        clean_kw = mean(power.calm_kw)
        return Margin(
            speed_kn=speed_kn[:, 0],
            clean_calm_kw=clean_kw,
            needed_pct=100 * (mean(power.brake_kw - power.devices_kw) / clean_kw - 1),
            waves_pct=100 * mean(power.waves_kw) / clean_kw,
            wind_pct=100 * mean(power.wind_kw) / clean_kw,
            lost_efficiency_pct=100 * mean(power.lost_efficiency_kw) / clean_kw,
            fouling_pct=100 * mean(power.allowances_kw) / clean_kw,
            beyond_engine_pct=mean(np.where(power.brake_kw > sailing.most_kw, 100.0, 0.0)),
        )

    def _weightiest_sea(self) -> SeaState:
        """The one that brings the route most wave energy."""
        climates = self._sailing.climates
        energy = self._weights.sum(axis=0) * climates.mean(climates.conditions.height_m**2)[:, 0]
        if not energy.any():
            return STAND_IN_SEA
        if energy[len(self.study.seas) + 1 :].sum() < energy.max():
            return self.study.seas[int(np.argmax(energy)) - 1]
        height_m = round(float(np.sqrt(energy.sum() / self._weights.sum())), 1)
        return SeaState(name="The route's mean height", wave_height_m=min(height_m, 20))

    def _in(self, seas: list[SeaState], method: WaveMethod) -> Sailing:
        """The same hulls and loadings in other seas, without rotors or air lubrication."""
        ships, methods = self._sailing.ships, self.study.methods.replace(waves=method)
        numbered = tuple(sea.replace(name=str(number)) for number, sea in enumerate(seas))
        study = with_climate(self.study.replace(route=self.study.route.replace(months=())), CALM_WATER)
        study = study.replace(seas=numbered, methods=methods)
        return Sailing(
            replace(ships, basis=replace(ships.basis, methods=methods, sea_devices=None)), study, self._draught
        )

    def _by_sea(self, sailing: Sailing, values: Array) -> Array:
        """From (loading, design, condition, 1) to (design, sea), with still water first."""
        return np.einsum("l,lds->ds", self._weights.sum(axis=1), sailing.climates.mean(values)[..., 0])


def legs_name(condition: Condition) -> str:
    load_pct = condition.load_pct
    legs = "the legs with cargo" if load_pct is None else f"the legs sailed {loading_name(load_pct)}"
    return f"{legs}, at the {condition.draught.label.lower()}" if condition.draught else legs


class SeawayCharts:
    def __init__(self, result: StudyResult, condition: Condition = LADEN_ON_ROUTE) -> None:
        self.result, self.seaway = result, SeawayResult(result, condition)
        self._route = Condition(condition.load_pct, draught=condition.draught)
        self._legs = legs_name(condition)

    def all(self) -> tuple[Chart, Chart, Chart]:
        return self.by_heading(), self.speed_lost(), self.margin()

    def by_heading(self) -> Chart:
        seaway = self.seaway
        return Chart(
            title="Added power by heading",
            x=Axis("Heading off the bow", "°", 0, 180),
            y=Axis("Added power", "kW"),
            series=self._lines(HEADINGS_DEG, *seaway.added_by_heading),
            design_keys=design_keys(self.result.shown),
            note=f'Waves and wind of "{seaway.sea.name}", at the design speed. {self._note(seaway.heading_method)}',
        )

    def speed_lost(self) -> Chart:
        return Chart(
            title="Speed lost in waves",
            x=Axis("Wave height", "m", 0, float(HEIGHTS_M[-1])),
            y=Axis("Speed lost", "kn"),
            series=self._lines(HEIGHTS_M, *self.seaway.speed_lost),
            design_keys=design_keys(self.result.shown),
            note=f"At the power of the design speed in calm water, {self._heading}; period and wind grow with the "
            f"waves. {self._note(self.seaway.height_method)}",
        )

    def margin(self) -> Chart:
        margin, at_design = self.seaway.margin, self.seaway.design_margin
        series: list[Series] = []
        for design in self.result.shown:
            row, curve = design.position, self.result.power_curve(design, self._route)
            kept = np.flatnonzero(curve.speed_kn >= _SLOWEST_OF_DESIGN_SPEED * design.vessel.speed_kn)
            x, y, colour = curve.speed_kn[kept], margin.needed_pct[row, kept], design_colour(row)
            series.append(Line(name=design.name, x=x, y=y, colour=colour, doubtful=curve.doubtful[kept]))
            point = at_design.speed_kn[row], at_design.needed_pct[row]
            series.append(design_point(design, "design speed", *point, Marker.RING))
        shown_pct = np.concatenate([[0, CUSTOMARY_MARGIN_PCT], *(each.y for each in series)])
        low_pct, high_pct = 10 * np.floor(shown_pct.min() / 10 + 1e-9), 10 * np.ceil(shown_pct.max() / 10)
        return Chart(
            title="Sea margin on this trade",
            x=Axis("Speed", "kn"),
            y=Axis("Margin needed", "%", float(low_pct), float(high_pct)),
            series=tuple(series),
            guides=(Guide(f"Customary {CUSTOMARY_MARGIN_PCT:g} %", CUSTOMARY_MARGIN_PCT),),
            keys=(Key("Design speed", marker=Marker.RING),),
            design_keys=design_keys(self.result.shown),
            note=f"Mean power in the route's seas over the clean hull's in calm water. "
            f"{self._note(self.result.study.methods.waves)}",
        )

    def margin_table(self, *, beside_charts: bool = True) -> Table:
        shown, margin = self.result.shown, self.seaway.design_margin
        rows = [design.position for design in shown]
        aided = any(design.vessel.rotors or design.vessel.air_lubrication for design in shown)
        devices = " The margin leaves out what rotors or air lubrication save." * aided
        of_charts = (
            f' Added power is for "{self.seaway.sea.name}", by {self.seaway.heading_method.label}; speed lost is at '
            f"constant power, {self._heading}, by {self.seaway.height_method.label}."
        )
        return Table(
            f"Sea margin needed at the design speed, on {self._legs}",
            (
                Column.of(Q.design, [design.name for design in shown]),
                Column.of(Q.water_speed_kn("Speed"), margin.speed_kn[rows]),
                Column.of(Q.trial_power_kw, margin.clean_calm_kw[rows]),
                Column.of(Q.sea_margin_needed_pct, margin.needed_pct[rows]),
                Column.of(
                    Q.over_customary_points(f"Above {CUSTOMARY_MARGIN_PCT:g} %"),
                    margin.needed_pct[rows] - CUSTOMARY_MARGIN_PCT,
                    deviation=True,
                ),
                Column.of(Q.waves_margin_pct, margin.waves_pct[rows]),
                Column.of(Q.wind_margin_pct, margin.wind_pct[rows]),
                Column.of(Q.lost_efficiency_margin_pct, margin.lost_efficiency_pct[rows]),
                Column.of(Q.allowances_margin_pct, margin.fouling_pct[rows]),
                Column.of(Q.slowed_pct, margin.beyond_engine_pct[rows]),
            ),
            f"Margin: mean power that holds the speed in the route's seas, over the clean hull's in "
            f"calm water. Slowed: the engine cannot hold it.{devices}{of_charts * beside_charts}",
        )

    @property
    def _heading(self) -> str:
        sea = self.seaway.sea
        if sea.heading_spread_deg == 180:
            return "over all headings"
        spread = f" ± {sea.heading_spread_deg:g}" if sea.heading_spread_deg else ""
        return f"at heading {sea.heading_deg:g}{spread}°"

    def _lines(self, x: Array, y: Array, doubtful: Mask) -> tuple[Line, ...]:
        rows = ((design.name, design.position) for design in self.result.shown)
        return tuple(
            Line(name=name, x=x, y=y[at], colour=design_colour(at), doubtful=doubtful[at]) for name, at in rows
        )

    def _note(self, waves: WaveMethod) -> str:
        methods = methods_line(self.result.study.methods.replace(waves=waves), self.result.study.designs)
        return f"On {self._legs}. {methods} Dotted: outside a method's range or, for the margin, beyond the engine."


def _report(workings: Workings) -> Iterator[Block]:
    result = workings.result
    speed, seaway = workings.of(SPEED_CURVES, {DESIGN: featured(result)}), workings.of(SEA_MARGIN)
    margin, rows = seaway.seaway.design_margin, [design.position for design in result.shown]
    for_age = f", and {_span(margin.fouling_pct[rows])} more for fouling and ageing" if margin.fouling_pct.any() else ""
    yield Paragraph(
        "In service, waves and wind add resistance, and the propeller loses efficiency. "
        f"At the design speed, {speed.loading}, the seas assumed "
        f"for this trade need a sea margin of {_span((margin.needed_pct - margin.fouling_pct)[rows])}{for_age}. The "
        f"customary allowance is {CUSTOMARY_MARGIN_PCT:g}\u00a0%."
    )
    design, chart = featured(result), speed.power(boundary=False)
    chart = replace(chart, title=f"Brake power in service, {speed.loading} at {result.laden_draught_m(design):.2f} m")
    lowest_kn = min(lowest_useful_kn(design), np.floor(design.speeds_kn["cost"]) - 1)
    yield replace(chart, x=replace(chart.x, low=max(lowest_kn, chart.x.low or 0)))
    yield Listing(seaway.margin_table(beside_charts=False))


def _span(shares_pct: Array) -> str:
    return "\u00a0to\u00a0".join(dict.fromkeys(f"{pct:z.0f}" for pct in (min(shares_pct), max(shares_pct)))) + "\u00a0%"


def _data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    margin = workings.of(SEA_MARGIN).seaway.design_margin
    return {name: values[design.position] for name, values in vars(margin).items()}


_SHEET = Sheet("Seaway", holds="The sea margin that this trade needs, and the speed lost", filters=False)
SEA_MARGIN = Analysis(
    key="sea_margin",
    title="Seaway",
    compute=lambda workings, loading, sea: SeawayCharts(workings.result, replace(loading, sea=sea)),
    options=(LOADING, SEA_SHOWN),
    looks=(
        ChartsLook("seaway", "Sea margin", SeawayCharts.all, sheet=_SHEET, columns=3, noted=False, height=5),
        TableLook("margins", "Sea margin", SeawayCharts.margin_table, sheet=_SHEET, height=4),
    ),
    data=_data,
    section=ReportSection.SPEED,
    report=_report,
)
ANALYSES = (SEA_MARGIN,)
