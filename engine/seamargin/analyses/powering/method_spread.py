"""One design by every method in turn, so that the methods' spread can be seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, Workings, the_result
from seamargin.analyses.common import case_colour
from seamargin.analyses.powering.seaway import legs_name
from seamargin.analyses.powering.speed import LOADING, SEA_SHOWN
from seamargin.charts.cells import over_pct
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
from seamargin.charts.sheet import Sheet
from seamargin.hydro.designs import Designs
from seamargin.hydro.methods import CALM_METHODS
from seamargin.hydro.power import PowerModel
from seamargin.hydro.ships import Ships, build_ships
from seamargin.inputs.errors import WAVE_METHOD_CODES
from seamargin.inputs.kinds import Draught
from seamargin.inputs.methods import CalmMethod, WaveMethod
from seamargin.inputs.power_curve import CurveQuantity, MeasuredCurve
from seamargin.inputs.sea import Scatter
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.quantities import Q
from seamargin.results.evaluate import evaluate
from seamargin.results.ranges import Ranges
from seamargin.results.result import LADEN_ON_ROUTE, Condition, DesignResult, StudyResult
from seamargin.units import Array, Mask

_STEP_KN = 0.25
_BAND = Colour(Palette.PART, 1)
_NOTE = "The solid line is in use. Dotted: outside the method's range."


@dataclass(frozen=True, kw_only=True, eq=False)
class MethodCurve:
    label: str
    in_use: bool
    speed_kn: Array
    power_kw: Array
    doubtful: Mask
    design_kw: float
    """At the design speed."""
    remark: str = ""
    band_kw: tuple[Array, ...] = ()
    """The lowest and the highest, if the method gives them."""


class CalmSpread:
    """On trial at one draught, in the quantity that was measured there, or else in brake power."""

    def __init__(self, study: Study, position: int, at: Draught | MeasuredCurve = Draught.SUMMER) -> None:
        """`at` names the draught, or is the measured curve whose draught it is."""
        self._study, self.vessel = study, (vessel := study.designs[position])
        chosen = study.methods.calm
        if isinstance(at, Draught):
            self.draught_m = self._ships(vessel, chosen).draught_m(at).item()
        else:
            self.draught_m = vessel.share_of_summer(at.draught_m) * vessel.draught_m
        share = self.draught_m / vessel.draught_m
        there = (
            measured
            for measured in vessel.measurements
            if abs(vessel.share_of_summer(measured.draught_m) - share) < 0.01
        )
        self.measured = measured = next(there, None)
        self.quantity = measured.quantity if measured else CurveQuantity.BRAKE
        ends_kn = (study.route.lowest_speed_kn, 1.1 * vessel.speed_kn, *(measured.speeds_kn if measured else ()))
        self._speed_kn = np.arange(np.floor(min(ends_kn)), np.ceil(max(ends_kn)) + _STEP_KN / 2, _STEP_KN)
        bare = vessel.replace(power_curve=None, other_curves=(), known_power_kw=None, resistance_factor=None)
        adjusted = bool(vessel.measurements) or vessel.resistance_factor is not None
        self.curves = [
            self._curve(method.label, bare, method, method is chosen and not adjusted) for method in CalmMethod
        ]
        self.bare = self.curves[list(CalmMethod).index(chosen)]
        """The study's method, with nothing that the user has measured."""
        if adjusted:
            self.curves.append(self._curve(_adjustment(vessel), vessel, chosen, True))
        self.in_use = next(curve for curve in self.curves if curve.in_use)

    def _ships(self, vessel: Vessel, method: CalmMethod) -> Ships:
        study = self._study
        return build_ships(Designs([vessel]), study.methods.replace(calm=method), study.designs[study.reference_index])

    def _curve(self, label: str, vessel: Vessel, method: CalmMethod, in_use: bool) -> MethodCurve:
        study, speed_kn, ships = self._study, np.append(self._speed_kn, vessel.speed_kn), self._ships(vessel, method)

        def power_kw(model: PowerModel) -> Array:
            power = model.power(speed_kn)
            return {
                CurveQuantity.BRAKE: power.brake_kw,
                CurveQuantity.DELIVERED: power.brake_kw * ships.basis.shaft_efficiency,
                CurveQuantity.EFFECTIVE: power.effective_kw,
            }[self.quantity].ravel()

        model, doubtful = ships.at(np.array(self.draught_m)), Ranges(ships).calm_outside(speed_kn).ravel()
        mean_kw, remarks = power_kw(model), ["Outside its range."] * int(doubtful[-1])
        edges_kw = [] if vessel.measurements else [power_kw(model.by(each)) for each in CALM_METHODS[method].band or ()]
        if edges_kw:
            remarks.append(f"Best to poor lines: {edges_kw[0][-1]:,.0f} to {edges_kw[1][-1]:,.0f} kW.")
        if method is CalmMethod.SCALED:
            remarks.append(f"From {study.designs[study.reference_index].name}.")
        return MethodCurve(
            label=label,
            in_use=in_use,
            speed_kn=speed_kn[:-1],
            power_kw=mean_kw[:-1],
            doubtful=doubtful[:-1],
            design_kw=float(mean_kw[-1]),
            remark=" ".join(remarks),
            band_kw=tuple(edge_kw[:-1] for edge_kw in edges_kw),
        )


def _adjustment(vessel: Vessel) -> str:
    if vessel.carries_over:
        return "Carried over from another hull"
    if vessel.followed_speeds_kn:
        return "Measured curve"
    return "Fitted to what was measured" if vessel.measurements else "With the typed factor"


def wave_spread(study: Study, position: int, condition: Condition = LADEN_ON_ROUTE) -> list[MethodCurve]:
    """The power added by waves and wind: what the study would give if each method were chosen."""
    vessel, reference = study.designs[position].replace(hidden=False), study.designs[study.reference_index]
    designs = (vessel,) if position == study.reference_index else (vessel, reference.replace(hidden=True))
    curves = []
    for method in WaveMethod:
        methods = study.methods.replace(waves=method, reference_design=reference.name)
        result = evaluate(study.replace(designs=designs, base_design=None, methods=methods, fleet=None))
        curve = result.power_curve(result.designs[0], condition)
        added_kw = curve.power.brake_kw - curve.power.calm_kw - curve.power.allowances_kw
        cautions = [caution for caution in result.cautions if caution.code in WAVE_METHOD_CODES]
        remark = " ".join(caution.text for caution in cautions)
        if method is WaveMethod.LINDSTAD:
            remark = remark or "Rests on each sea's wave drag Cw."
        curves.append(
            MethodCurve(
                label=method.label,
                in_use=method is study.methods.waves,
                speed_kn=curve.speed_kn,
                power_kw=added_kw,
                doubtful=curve.out_of_range | any(caution.serious for caution in cautions),
                design_kw=float(np.interp(vessel.speed_kn, curve.speed_kn, added_kw, np.nan, np.nan)),
                remark=remark,
            )
        )
    return curves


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
            f"Spread of methods: {vessel.name}",
            (
                Column.of(Q.part, [part for part, _ in rows]),
                Column.of(Q.method, [curve.label for _, curve in rows]),
                Column.of(Q.method_power_kw, [curve.design_kw for _, curve in rows]),
                Column.of(Q.against_that_in_use_pct, off_pct),
                Column.of(Q.remark, [("In use. " * curve.in_use + curve.remark).strip() for _, curve in rows]),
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
    lines = [
        Line(
            name=curve.label,
            x=curve.speed_kn,
            y=curve.power_kw,
            colour=case_colour(index),
            stroke=Stroke.SOLID if curve.in_use else Stroke.DASHED,
            doubtful=curve.doubtful,
        )
        for index, curve in enumerate(curves)
        if only is None or curve in only
    ]
    return tuple(lines), tuple(Key(line.name, line.colour, line.stroke) for line in lines)


def _scatter_table(name: str, scatter: Scatter) -> Table:
    by_period = zip(scatter.periods_s, zip(*scatter.shares, strict=True), strict=True)
    return Table(
        f"{name}: shares of the time",
        (
            Column.of(Q.wave_height_m, scatter.heights_m),
            *(Column.of(Q.time_share.case(period_s, f"{period_s:g} s"), shares) for period_s, shares in by_period),
        ),
        f"Periods: {scatter.period_kind.label}. The table takes the place of this sea's wave height and period.",
    )


def curve_table(design: Vessel, curve: MeasuredCurve) -> Table:
    draught = "" if curve.draught_m is None else f" at {curve.draught_m:g} m"
    other_hull = " It is another hull's, and is carried over by the method's ratio." * design.carries_over
    return Table(
        f"{design.name}: measured curve{draught}",
        (
            Column.of(Q.water_speed_kn("Speed", decimals=2), curve.speeds_kn),
            Column.of(Q.measured_power_kw(curve.quantity.label), curve.powers_kw),
        ),
        f"{curve.use.label}. Source: {curve.source or 'not stated'}.{other_hull}",
    )


def _method_charts(workings: Workings, design: DesignResult, loading: Condition, sea: str | None) -> MethodCharts:
    return MethodCharts(workings.study, design.position, replace(loading, sea=sea))


def _typed_tables(result: StudyResult) -> Iterator[Sheet]:
    study = result.study
    if scatters := tuple(_scatter_table(sea.name, sea.scatter) for sea in study.seas if sea.scatter):
        yield Sheet(
            "Scatter tables", scatters, filters=False, holds="The seas' shares of time by wave height and period"
        )
    if curves := tuple(curve_table(design, curve) for design in study.designs for curve in design.curves):
        yield Sheet("Measured curves", curves, filters=False, holds="The designs' own curves of speed and power")


_SHEET = Sheet("Spread of methods", holds="The base design's power by each method", filters=False)
METHOD_SPREAD = Analysis(
    key="method_spread",
    title="Spread of methods",
    compute=_method_charts,
    options=(DESIGN, LOADING, SEA_SHOWN),
    looks=(
        ChartsLook("methods", "Methods", MethodCharts.all, sheet=_SHEET, noted=False, columns=1),
        TableLook("spread", "Methods", MethodCharts.table, sheet=_SHEET, long=True),
    ),
)
ANALYSES = (METHOD_SPREAD, Analysis(key="typed_tables", title="Typed tables", compute=the_result, sheets=_typed_tables))
