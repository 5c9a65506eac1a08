"""The charts and the table of the Seaway page."""

import numpy as np

from seamargin.charts.common import design_colour, design_keys, design_point
from seamargin.charts.description import Axis, Chart, Column, Guide, Key, Line, Marker, Series, Table
from seamargin.charts.speed import loading_name
from seamargin.inputs.methods import WaveMethod
from seamargin.results.methods import methods_line
from seamargin.results.result import LADEN_ON_ROUTE, Condition, StudyResult
from seamargin.results.seaway import CUSTOMARY_MARGIN_PCT, HEADINGS_DEG, HEIGHTS_M, SeawayResult
from seamargin.units import Array, Mask

_SLOWEST_OF_DESIGN_SPEED = 0.6  # below it the calm power is so small that the margin dwarfs the chart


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

    def margin_table(self) -> Table:
        shown, margin = self.result.shown, self.seaway.design_margin
        rows = [design.position for design in shown]
        return Table(
            "Sea margin needed at the design speed",
            (
                Column("Design", [design.name for design in shown]),
                Column("Speed", margin.speed_kn[rows], "kn", 1),
                Column("Calm", margin.clean_calm_kw[rows], "kW", 0),
                Column("Needed", margin.needed_pct[rows], "%", 1),
                Column(
                    f"Over {CUSTOMARY_MARGIN_PCT:g} %",
                    margin.needed_pct[rows] - CUSTOMARY_MARGIN_PCT,
                    "points",
                    1,
                    deviation=True,
                ),
                Column("Waves", margin.waves_pct[rows], "%", 1),
                Column("Wind", margin.wind_pct[rows], "%", 1),
                Column("Lost η", margin.lost_efficiency_pct[rows], "%", 1),
                Column("Fouling, ageing", margin.fouling_pct[rows], "%", 1),
                Column("Slowed", margin.beyond_engine_pct[rows], "% of time", 0),
            ),
            f"Margin: mean power that holds the speed in the route's seas, on {self._legs}, over the clean hull's in "
            f'calm water. Slowed: the engine cannot hold it. Added power is for "{self.seaway.sea.name}", by '
            f"{self.seaway.heading_method.label}; speed lost is at constant power, {self._heading}, by "
            f"{self.seaway.height_method.label}.",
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
        methods = methods_line(self.result.study.methods.replace(waves=waves))
        return f"On {self._legs}. {methods} Dotted: outside a method's range or, for the margin, beyond the engine."
