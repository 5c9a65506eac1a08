"""Power, its parts, fuel and cost against speed."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, Option, TableLook, Workings, fixed_option
from seamargin.analyses.common import (
    Row,
    cargo_axis,
    design_colour,
    design_keys,
    design_point,
    per_cargo,
    table_by_design,
)
from seamargin.charts.cells import decimals_for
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
    Series,
    Stroke,
    Table,
)
from seamargin.charts.sheet import Sheet
from seamargin.inputs.kinds import Draught
from seamargin.quantities import Q, Quantity
from seamargin.results.methods import allowance_words, methods_line
from seamargin.results.result import LADEN_ON_ROUTE, Condition, DesignResult, PowerCurve, StudyResult
from seamargin.units import Array, Mask

HEADROOM_OVER_MCR = 1.3
_LOWEST_OF_DESIGN_SPEED = 0.7
DOUBT = Key("Beyond engine or method", INK, Stroke.DOTTED)
_REMARKS = np.array(["", "Over SMCR", "Out of range", "Over SMCR, out of range"])


class SpeedCharts:
    """The shown designs in one loading and sea. `chosen` is the design whose parts and limits are drawn."""

    def __init__(self, result: StudyResult, chosen: int, condition: Condition = LADEN_ON_ROUTE) -> None:
        self.result, self.condition, self.chosen = result, condition, result.designs[chosen]
        self.curves: Mapping[DesignResult, PowerCurve] = {
            design: result.power_curve(design, condition) for design in result.shown
        }
        service = f" In service: {words}." if (words := allowance_words(result.study)) else ""
        methods = methods_line(result.study.methods, result.study.designs)
        self._note = f"{methods}{service} Dotted: beyond the engine or a method's range."

    def all(self) -> tuple[Chart, Chart, Chart, Chart]:
        return self.power(), self.cost(), self.parts(), self.fuel()

    @property
    def loading(self) -> str:
        if self.condition.draught is not None:
            return f"at the {self.condition.draught.label.lower()}"
        load_pct = self.condition.load_pct
        if load_pct is None:
            loads_pct = {leg.load_pct for leg in self.result.study.route.legs} - {0}
            load_pct = loads_pct.pop() if len(loads_pct) == 1 else 100
        return loading_name(load_pct)

    @property
    def sea(self) -> str:
        return self.condition.sea or "Route's seas"

    def power(self, *, boundary: bool = True) -> Chart:
        series: list[Series] = []
        for design, curve in self.curves.items():
            speed_kn, power, mcr_kw = curve.speed_kn, curve.power, design.particulars["power_kw"]
            if not np.allclose(power.calm_kw, power.brake_kw):
                calm_doubt = curve.calm_out_of_range | (power.calm_kw > mcr_kw)
                series.append(_line(design, "on trial", speed_kn, power.calm_kw, calm_doubt, Stroke.DASHED))
            series.append(_line(design, self.sea, speed_kn, power.brake_kw, curve.doubtful))
        for design, curve in self.curves.items():
            mcr_kw, boundary_kn = design.particulars["power_kw"], design.particulars["boundary_speed_kn"]
            reach_kn = np.interp(mcr_kw, np.maximum.accumulate(curve.power.brake_kw), curve.speed_kn, np.nan, np.nan)
            at_boundary_kw = np.interp(boundary_kn, curve.speed_kn, curve.power.calm_kw, np.nan, np.nan)
            series.append(design_point(design, "at SMCR", reach_kn, mcr_kw, Marker.RING))
            if boundary and not np.isnan(at_boundary_kw):
                series.append(design_point(design, "boundary speed", boundary_kn, at_boundary_kw, Marker.DIAMOND))
        most_kw = max((design.particulars["power_kw"] for design in self.curves), default=1000)
        return Chart(
            title=f"Brake power, {self.loading}",
            x=self._speed_axis(),
            y=Axis("Power", "kW", 0, _round_up(HEADROOM_OVER_MCR * most_kw)),
            series=tuple(series),
            keys=(
                Key(self.sea, stroke=Stroke.SOLID),
                Key("Trial", stroke=Stroke.DASHED),
                Key("SMCR", marker=Marker.RING),
                *[Key("Boundary speed", marker=Marker.DIAMOND)] * boundary,
            ),
            design_keys=design_keys(self.result.shown),
            note=self._note,
        )

    def parts(self) -> Chart:
        design = self.chosen
        curve = self.curves.get(design) or self.result.power_curve(design, self.condition)
        power, figures = curve.power, design.particulars
        parts = {
            "Calm": power.calm_kw,
            "Waves": power.waves_kw,
            "Wind": power.wind_kw,
            "Propeller loss": power.lost_efficiency_kw,
            "Fouling and ageing": power.allowances_kw,
            "Auxiliary": np.full_like(power.calm_kw, figures["aux_power_kw"]),
        }
        series: list[Series] = []
        top_kw = np.zeros_like(power.calm_kw)
        for index, (name, part_kw) in enumerate(parts.items()):
            if np.abs(part_kw).max() > 1e-3:
                colour = Colour(Palette.PART, index)
                series.append(Band(name=name, x=curve.speed_kn, base=top_kw, y=top_kw + part_kw, colour=colour))
                top_kw = top_kw + part_kw
        keys = tuple(Key(band.name, band.colour) for band in series)
        if power.devices_kw.any():
            keys += (Key("Brake power with rotors or air", stroke=Stroke.SOLID),)
        series.append(Line(name="Brake power", x=curve.speed_kn, y=power.brake_kw, colour=INK, doubtful=curve.doubtful))
        return Chart(
            title=f"Power by part: {design.name}",
            x=self._speed_axis(design),
            y=Axis("Power", "kW", 0, _round_up(HEADROOM_OVER_MCR * (figures["power_kw"] + figures["aux_power_kw"]))),
            series=tuple(series),
            guides=(Guide("SMCR", figures["power_kw"]), Guide("Boundary", figures["boundary_speed_kn"], vertical=True)),
            keys=keys,
            note=f"{self.sea}, {self.loading}. The line is the brake power. {self._note}",
        )

    def fuel(self) -> Chart:
        within_engine = [curve.fuel_t_per_day[~curve.beyond_engine] for curve in self.curves.values()]
        most_t = max((float(fuel.max()) for fuel in within_engine if len(fuel)), default=None)
        return Chart(
            title=f"Fuel per day at sea, {self.loading}",
            x=self._speed_axis(),
            y=Axis("Fuel", "t/day", 0, most_t and _round_up(HEADROOM_OVER_MCR * most_t)),
            series=tuple(
                _line(design, "", curve.speed_kn, curve.fuel_t_per_day, curve.doubtful)
                for design, curve in self.curves.items()
            ),
            keys=(Key(self.sea, stroke=Stroke.SOLID), DOUBT),
            design_keys=design_keys(self.result.shown),
            note=f"Main and auxiliary engines. {self._note}",
        )

    def cost(self) -> Chart:
        """Lindstad's (2013) two-sided chart, of the whole round trip whatever the condition."""
        lines: list[Series] = []
        optima: list[Series] = []
        sailing, study = self.result.sailing_designs, self.result.study
        unit_t = study.route.unit_t
        for design in sailing:
            trip, doubtful = design.curve, self.result.trip_doubtful(design)
            lines.append(_line(design, "", trip.speed_kn, unit_t * trip.cost_per_t, doubtful))
            lines.append(
                _line(design, "", unit_t * trip.co2_g_per_tnm, unit_t * trip.cost_per_t, doubtful, mirrored=True)
            )
            for priority, what, marker in (
                ("cost", "least cost", Marker.RING),
                ("emissions", "least CO₂", Marker.DIAMOND),
            ):
                best = design.at_speed[priority]
                cost, co2 = unit_t * best.cost_per_t, unit_t * best.co2_g_per_tnm
                optima.append(design_point(design, what, best.speed_kn, cost, marker))
                optima.append(design_point(design, what, co2, cost, marker, mirrored=True))
        # Against a current, a slow ship's cost has no bound.
        most_cost, most_co2 = (
            max((float(getattr(design.at_speed["design"], name)) for design in sailing), default=0) * 3 * unit_t
            for name in ("cost_per_t", "co2_g_per_tnm")
        )
        runaway = any(unit_t * design.curve.cost_per_t[0] > 2 * most_cost > 0 for design in sailing)
        return Chart(
            title="Cost and CO₂ of the round trip",
            x=self._speed_axis(),
            mirrored_x=replace(
                cargo_axis(study, Q.co2_g_per_tnm("CO₂")), high=_round_up(most_co2) if runaway and most_co2 else None
            ),
            y=replace(cargo_axis(study, Q.cost_per_t("Cost")), high=_round_up(most_cost) if runaway else None),
            series=(*lines, *optima),
            keys=(Key("Least cost", marker=Marker.RING), Key("Least CO₂", marker=Marker.DIAMOND)),
            design_keys=design_keys(self.result.shown),
            note=f"At one ordered speed on all legs; a ship slows where its engine cannot hold it. {self._note}",
        )

    def _speed_axis(self, design: DesignResult | None = None) -> Axis:
        designs = [design] if design else self.result.shown or [self.chosen]
        top_kn = max(float(each.curve.speed_kn[-1]) for each in designs)
        return Axis("Speed", "kn", float(np.floor(self.result.study.route.lowest_speed_kn)), top_kn)


def lowest_useful_kn(design: DesignResult) -> float:
    return float(np.floor(_LOWEST_OF_DESIGN_SPEED * design.vessel.speed_kn))


def loading_name(load_pct: float) -> str:
    return {0.0: "in ballast", 100.0: "laden"}.get(load_pct, f"{load_pct:g} % loaded")


def _line(
    design: DesignResult,
    what: str,
    x: Array,
    y: Array,
    doubtful: Mask,
    stroke: Stroke = Stroke.SOLID,
    *,
    mirrored: bool = False,
) -> Line:
    name = f"{design.name}, {what}" if what else design.name
    colour = design_colour(design.position)
    return Line(name=name, x=x, y=y, colour=colour, stroke=stroke, doubtful=doubtful, mirrored=mirrored)


def _round_up(value: float) -> float:
    """To a coarse step, so that an axis stands still while a slider moves."""
    decade = 10 ** np.floor(np.log10(value))
    return float(decade * next(step for step in (1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10) if decade * step >= value))


def speed_table(charts: SpeedCharts, step_kn: float = 0.5) -> Table:
    """A row for each shown design and speed."""
    result = charts.result
    kept = {design: curve.speed_kn % step_kn == 0 for design, curve in charts.curves.items()}

    def joined(values: Callable[[DesignResult, PowerCurve], Array]) -> Array:
        parts = [values(design, curve)[kept[design]] for design, curve in charts.curves.items()]
        return np.concatenate(parts) if parts else np.empty(0)

    def column(quantity: Quantity, values: Callable[[DesignResult, PowerCurve], Array]) -> Column:
        shown, factor = per_cargo(result.study, quantity)
        return Column.of(shown, factor * joined(values))

    def to_three_digits(shown: Column) -> Column:
        return replace(shown, decimals=decimals_for(float(np.min(shown.values)), 3) if len(shown.values) else 0)

    fouling = column(Q.allowances_kw, lambda _, curve: curve.power.allowances_kw)
    devices = column(Q.devices_kw, lambda _, curve: curve.power.devices_kw)
    remarks = joined(lambda design, curve: curve.beyond_engine + 2.0 * curve.out_of_range).astype(int)
    return Table(
        f"Power and fuel ({charts.sea}, {charts.loading}), and the round trip, by speed",
        (
            Column.of(Q.design, [design.name for design, rows in kept.items() for _ in range(rows.sum())]),
            column(Q.water_speed_kn("Speed"), lambda _, curve: curve.speed_kn),
            column(Q.trial_power_kw, lambda _, curve: curve.power.calm_kw),
            column(Q.waves_kw, lambda _, curve: curve.power.waves_kw),
            column(Q.wind_kw, lambda _, curve: curve.power.wind_kw),
            column(Q.lost_efficiency_kw, lambda _, curve: curve.power.lost_efficiency_kw),
            *([fouling] if np.any(fouling.values) else []),
            *([devices] if np.any(devices.values) else []),
            column(Q.brake_power_kw("Brake"), lambda _, curve: curve.power.brake_kw),
            column(Q.fuel_t_per_day("Fuel"), lambda _, curve: curve.fuel_t_per_day),
            column(Q.mean_speed_kn("Sailed"), lambda design, _: design.curve.mean_speed_kn),
            to_three_digits(column(Q.cost_per_t("Cost"), lambda design, _: design.curve.cost_per_t)),
            to_three_digits(column(Q.co2_g_per_tnm("CO₂"), lambda design, _: design.curve.co2_g_per_tnm)),
            Column.of(Q.remark, _REMARKS[remarks].tolist()),
        ),
        "Calm is the power on trial. Brake power and fuel per day are what the speed needs in service. Sailed speed, "
        "cost and CO₂ are of the round trip as it is loaded: the ship slows where its engine cannot hold the speed.",
    )


def trial_table(result: StudyResult) -> Table:
    ships, designs = result.sailing().ships, result.shown

    def rows_at(draught: Draught) -> tuple[Row, Row]:
        power_kw = ships.at(draught).brake_kw(ships.designs.typed("speed_kn")).ravel()
        field = "draught_m" if draught is Draught.SUMMER else f"{draught.value}_draught_m"
        return (
            Row(
                Q.draught_m.case(draught.value, draught.label),
                lambda d: result.draughts_m(d)[draught],
                lambda d: not getattr(d.vessel, field),
            ),
            Row(
                Q.trial_power_kw.case(draught.value, f"Power at the {draught.label.lower()}"),
                lambda d: power_kw[d.position],
                lambda _: True,
            ),
        )

    rows = (
        Row(Q.speed_kn, lambda design: design.vessel.speed_kn),
        *rows_at(Draught.DESIGN),
        *power_range_rows(),
        *rows_at(Draught.SUMMER),
        *rows_at(Draught.BALLAST),
    )
    note = "Brake power in calm water, with a clean hull. The low and high ends are meant to hold eight ships in ten."
    return table_by_design("Trial power at the design speed", result.study, designs, rows, note)


def power_range_rows() -> tuple[Row, Row]:
    return (
        Row(Q.trial_power_low_kw, lambda design: design.trial_power_range_kw[0], lambda _: True),
        Row(Q.trial_power_high_kw, lambda design: design.trial_power_range_kw[1], lambda _: True),
    )


def _loadings(result: StudyResult) -> list[tuple[str, object]]:
    loads_pct = sorted({leg.load_pct for leg in result.study.route.legs}, reverse=True)
    of_legs = [(loading_name(load).removeprefix("in ").capitalize(), Condition(load)) for load in loads_pct]
    return [*of_legs, *((draught.label, Condition(draught=draught)) for draught in Draught)]


def _seas(result: StudyResult) -> list[tuple[str, object]]:
    return [("Route's seas", None), *((sea.name, sea.name) for sea in result.study.seas)]


def _speed_charts(workings: Workings, design: DesignResult, loading: Condition, sea: str | None) -> SpeedCharts:
    return SpeedCharts(workings.result, design.position, replace(loading, sea=sea))


LOADING, SEA_SHOWN = Option("Loading", _loadings, LADEN_ON_ROUTE), Option("Sea", _seas)
_DRAUGHT = fixed_option("Draught", {draught: draught.label for draught in Draught})
_SPEED = Sheet("Speed", holds="Power, fuel, cost and CO₂ at each speed")
_DRAUGHTS = Sheet("Draughts", holds="Power and fuel at the summer, design and ballast draught", filters=False)


def _at_draught(charts: SpeedCharts, draught: Draught) -> Table:
    return speed_table(SpeedCharts(charts.result, charts.chosen.position, Condition(draught=draught)))


SPEED_CURVES = Analysis(
    key="speed",
    title="Speed",
    compute=_speed_charts,
    options=(DESIGN, LOADING, SEA_SHOWN),
    live=True,
    looks=(
        ChartsLook("charts", "Curves", SpeedCharts.all, noted=False),
        ChartsLook("tabled", "Speed table", lambda charts: (charts.power(), charts.fuel()), noted=False, height=4),
        TableLook("table", "Speed table", speed_table, sheet=_SPEED, sortable=True, height=5),
        ChartsLook("power", None, lambda charts: (charts.power(), charts.parts(), charts.fuel()), sheet=_SPEED),
        TableLook("trial", None, lambda charts: trial_table(charts.result), sheet=_DRAUGHTS),
        TableLook("draughts", None, _at_draught, [_DRAUGHT], sheet=_DRAUGHTS, each=_DRAUGHT),
    ),
)
ANALYSES = (SPEED_CURVES,)
