"""The methods laid over one another, for one design."""

from collections.abc import Sequence

import numpy as np

from seamargin.charts.description import (
    INK,
    Axis,
    Band,
    Chart,
    Colour,
    Column,
    Guide,
    Key,
    Line,
    Marker,
    Palette,
    Points,
    Series,
    Stroke,
    Table,
)
from seamargin.charts.numbers import over_pct
from seamargin.charts.seaway import legs_name
from seamargin.inputs.kinds import Draught
from seamargin.inputs.study import Study
from seamargin.results.method_spread import CalmSpread, MethodCurve, wave_spread
from seamargin.results.result import LADEN_ON_ROUTE, Condition

_BAND = Colour(Palette.PART, 1)
_NOTE = "The solid line is in use. Dotted: outside the method's range."


class MethodCharts:
    def __init__(self, study: Study, position: int, condition: Condition = LADEN_ON_ROUTE) -> None:
        draught = condition.draught or (Draught.BALLAST if condition.load_pct == 0 else Draught.SUMMER)
        self.calm, self.waves = CalmSpread(study, position, draught), wave_spread(study, position, condition)
        legs = legs_name(condition)
        self._sea = f'"{condition.sea}" on {legs}' if condition.sea else f"the route's seas on {legs}"

    def all(self) -> tuple[Chart, Chart]:
        vessel = self.calm.vessel
        lines, keys = _drawn(self.waves)
        return calm_chart(self.calm), Chart(
            title=f"Waves and wind: {vessel.name}",
            x=Axis("Speed", "kn"),
            y=Axis("Added power", "kW"),
            series=lines,
            guides=(Guide("Design", vessel.speed_kn, vertical=True),),
            keys=keys,
            note=f"In {self._sea}. {_NOTE}",
        )

    def table(self) -> Table:
        parts = {"Calm water": self.calm.curves, "Waves and wind": self.waves}
        rows = [(part, curve) for part, curves in parts.items() for curve in curves]
        used_kw = {part: curve.design_kw for part, curve in rows if curve.in_use}
        off_pct = [
            float(over_pct(curve.design_kw, used_kw[part])) if used_kw[part] >= 1 and not curve.in_use else None
            for part, curve in rows
        ]
        vessel = self.calm.vessel
        return Table(
            f"The methods' spread: {vessel.name}",
            (
                Column("Part", [part for part, _ in rows]),
                Column("Method", [curve.label for _, curve in rows]),
                Column("Power", [curve.design_kw for _, curve in rows], "kW", 0),
                Column("Against that in use", off_pct, "%", 1),
                Column("Remark", [("In use. " * curve.in_use + curve.remark).strip() for _, curve in rows]),
            ),
            f"At {vessel.speed_kn:g} kn. Calm water: {self.calm.quantity.label.lower()} on trial, at a draught of "
            f"{self.calm.draught_m:.2f} m. Waves and wind: added brake power in {self._sea}. {_NOTE}",
        )


def calm_chart(spread: CalmSpread, curves: Sequence[MethodCurve] | None = None) -> Chart:
    """Of all the spread's curves, or of some."""
    series, keys = _drawn(spread.curves, curves)
    for curve in curves or spread.curves:
        if curve.band_kw:
            name, (best_kw, poor_kw) = f"{curve.label}, best to poor", curve.band_kw
            series = (Band(name=name, x=curve.speed_kn, base=best_kw, y=poor_kw, colour=_BAND), *series)
            keys += (Key(name, _BAND),)
    if measured := spread.measured:
        x, y = np.array(measured.speeds_kn), np.array(measured.powers_kw)
        series += (Points(name=measured.source or "Measured", x=x, y=y, colour=INK, marker=Marker.RING),)
        keys += (Key("Measured on that hull" if spread.vessel.carries_over else "Measured", marker=Marker.RING),)
    return Chart(
        title=f"Calm water: {spread.vessel.name}",
        x=Axis("Speed", "kn"),
        y=Axis(spread.quantity.label, "kW", 0),
        series=series,
        guides=(Guide("Design", spread.vessel.speed_kn, vertical=True),),
        keys=keys,
        note=f"On trial, at a draught of {spread.draught_m:.2f} m. {_NOTE}",
    )


def _drawn(
    curves: Sequence[MethodCurve], only: Sequence[MethodCurve] | None = None
) -> tuple[tuple[Series, ...], tuple[Key, ...]]:
    """Only one design is drawn, so the designs' strong colours are free to tell the methods apart."""
    lines = [
        Line(
            name=curve.label,
            x=curve.speed_kn,
            y=curve.power_kw,
            colour=Colour(Palette.DESIGN, index),
            stroke=Stroke.SOLID if curve.in_use else Stroke.DASHED,
            doubtful=curve.doubtful,
        )
        for index, curve in enumerate(curves)
        if only is None or curve in only
    ]
    return tuple(lines), tuple(Key(line.name, line.colour, line.stroke) for line in lines)
