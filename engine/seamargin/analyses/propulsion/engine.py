"""The main engine: its layout and load diagram, and the engines of the table that fit."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, WordsLook, Workings
from seamargin.analyses.common import case_colour, featured
from seamargin.bundled import table
from seamargin.caching import cached_property
from seamargin.charts.blocks import Block, Listing
from seamargin.charts.description import (
    INK,
    Axis,
    Chart,
    Colour,
    Column,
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
from seamargin.hydro.shaft_line import load_limit
from seamargin.inputs.propulsion import SfocCurve
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.engine_choice import EngineChoice, EngineFit, engine_choice
from seamargin.results.propeller import working_point
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules.fuels import sfc_load_factor
from seamargin.rules.minimum_power import in_adverse_weather
from seamargin.units import Array

_LOWEST_OF_RATED_RPM, _HIGHEST_OF_RATED_RPM = 0.55, 1.12
_OF_TRIAL_SPEED = np.linspace(0.45, 1, 23)
_GREY = Colour(Palette.NEUTRAL, 1)


@dataclass(frozen=True, eq=False)
class EngineRoom:
    result: StudyResult
    design: DesignResult

    @cached_property
    def choice(self) -> EngineChoice:
        return engine_choice(self.result.study, self.result.sailing().ships, self.design.position)

    @property
    def drawn(self) -> EngineFit | None:
        """The engine that the design names, or else the first."""
        name = self.design.vessel.engine_name
        fits = [fit for fit in self.choice.fits if fit.name == name or not name]
        return fits[0] if fits else None


def load_diagram(room: EngineRoom, *, suggest: bool = True) -> Chart:
    """Of one engine, if there are two. A design that names none may have the first that fits suggested."""
    ships, row, design = room.result.sailing().ships, room.design.position, room.design
    model, screws, margin_pct = ships.design_in_calm, design.particulars["propellers"], design.vessel.sea_margin_pct
    rated_rpm, smcr_kw = ships.shaft_line.rated_rpm[row].item(), design.particulars["power_kw"] / screws
    speeds_kn = _OF_TRIAL_SPEED * ships.trial_speed_kn(model, ships.mcr_kw)
    trial = working_point(ships, model, speeds_kn)
    service = working_point(ships, model, speeds_kn, trial.brake_kw * (1 + margin_pct / 100))
    heavy, ncr = (
        in_adverse_weather(ships, np.linspace(0, 12, 49)),
        working_point(ships, model, ships.guarantee_speed_kn, ships.ncr_kw),
    )
    weather = f"{heavy.wave_height_m[row].item():.1f} m head seas and {heavy.wind_m_s[row].item():.0f} m/s of wind"

    def curve(index: int, name: str, rpm: Array, power_kw: Array) -> Line:
        x, y = rpm[row, 0], power_kw[row, 0] / screws
        return Line(
            name=name, x=x, y=y, colour=case_colour(index), doubtful=y > 1.001 * smcr_kw * load_limit(x / rated_rpm)
        )

    def point(name: str, rpm: float, power_kw: float, marker: Marker) -> Points:
        return Points(name=name, x=np.array([rpm]), y=np.array([power_kw]), colour=INK, marker=marker)

    fastest = table("engines")["load_diagram"]["speed_limit"]
    shares = np.unique([*np.linspace(_LOWEST_OF_RATED_RPM, 0.96, 42), 1, fastest])
    lines = [
        Line(
            name="Load limit",
            x=rated_rpm * np.append(shares, fastest),
            y=smcr_kw * np.append(load_limit(shares), 0),
            colour=INK,
        ),
        Line(
            name="Layout curve",
            x=rated_rpm * shares[:-1],
            y=smcr_kw * shares[:-1] ** 3,
            colour=_GREY,
            stroke=Stroke.THIN,
        ),
        curve(0, "Trial", trial.rpm, trial.brake_kw),
        curve(1, f"Service, {margin_pct:g} % margin", service.rpm, service.brake_kw),
        curve(2, "Heavy weather", heavy.rpm, heavy.required_kw),
    ]
    top_rpm, top_kw = _HIGHEST_OF_RATED_RPM * rated_rpm, 1.15 * smcr_kw
    if (suggest or design.vessel.engine_name) and (fit := room.drawn):
        engine = fit.engine
        rpm = np.array(
            [engine.highest_rpm, engine.highest_rpm, engine.lowest_rpm, engine.lowest_rpm, engine.highest_rpm]
        )
        at_top_kw = fit.cylinders * np.array([engine.l1_kw, engine.l2_kw, engine.l2_kw, engine.l1_kw, engine.l1_kw])
        lines.append(
            Line(name=fit.name, x=rpm, y=at_top_kw * rpm / engine.highest_rpm, colour=_GREY, stroke=Stroke.DASHED)
        )
        top_rpm, top_kw = max(top_rpm, 1.03 * engine.highest_rpm), max(top_kw, 1.05 * at_top_kw[0])
    points = (
        point("SMCR", rated_rpm, smcr_kw, Marker.DIAMOND),
        point("Guarantee point", ncr.rpm[row].item(), ncr.brake_kw[row].item() / screws, Marker.RING),
    )
    return Chart(
        title=f"Layout and load diagram: {design.name}",
        x=Axis("Shaft speed", "rpm", 5 * np.ceil(_LOWEST_OF_RATED_RPM * rated_rpm / 5), 5 * np.ceil(top_rpm / 5)),
        y=Axis("Power" + " of each engine" * (screws > 1), "kW", 0, float(f"{1.03 * top_kw:.2g}")),
        series=(*lines, *points),
        keys=(
            *(Key(line.name, line.colour, line.stroke) for line in lines),
            *(Key(p.name, marker=p.marker) for p in points),
        ),
        note=f"SMCR {smcr_kw:,.0f} kW at {rated_rpm:.1f} rpm, with a light running margin of "
        f"{100 * ships.shaft_line.light_running[row].item():.1f} %. Trial and service are at the design draught; heavy "
        f"weather is {weather} at the scantling draught. The limit is a typical two-stroke's. Dotted: beyond it.",
    )


def sfoc_chart(curve: SfocCurve | None) -> Chart:
    series: tuple[Series, ...] = ()
    if curve is not None:
        loads_pct, colour = np.unique([*np.linspace(10, 100, 91), *curve.loads_pct]), case_colour(0)
        beyond = (loads_pct < curve.loads_pct[0]) | (loads_pct > curve.loads_pct[-1])
        series = (
            Line(name="In use", x=loads_pct, y=sfc_load_factor(loads_pct / 100, curve), colour=colour, doubtful=beyond),
            Points(
                name="Given", x=np.array(curve.loads_pct), y=np.array(curve.sfoc_g_kwh), colour=INK, marker=Marker.RING
            ),
        )
    return Chart(
        title="SFOC of the main engine",
        x=Axis("Load", "% of SMCR", 0, 110),
        y=Axis("SFOC", "g/kWh") if curve else Axis("SFOC", "g/kWh", 140, 200),
        series=series,
        keys=(Key("Extended with the usual curve's shape", stroke=Stroke.DOTTED),),
    )


def engines_table(room: EngineRoom) -> Table:
    fits, load_pct = room.choice.fits, room.design.particulars["service_load_pct"]
    columns = (
        Column.of(Q.engine, [fit.name for fit in fits]),
        Column.of(Q.l1_kw, [fit.cylinders * fit.engine.l1_kw for fit in fits]),
        Column.of(Q.power_kw("SMCR"), [fit.smcr_kw for fit in fits]),
        Column.of(Q.rpm("At"), [fit.rpm for fit in fits]),
        Column.of(Q.pressure_pct, [100 * fit.pressure_share for fit in fits]),
        Column.of(Q.sfoc_g_kwh, [fit.sfoc_g_kwh(load_pct) for fit in fits], estimated=[True] * len(fits)),
    )
    whose = "the study's own table" if room.result.study.engines else "MAN's programme of 2021, with unverified SFOC"
    note = f"Indicative, from {whose}. ISO conditions and 42,700 kJ/kg, with no tolerance. Ask the maker."
    return Table(f"Engines that fit: {room.design.name}", columns, note)


def _data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    choice, load_pct = workings.of(ENGINE, {DESIGN: design}).choice, design.particulars["service_load_pct"]
    fits = [
        {"name": fit.name, "rpm": fit.rpm, "mep_pct": 100 * fit.pressure_share, "sfoc_g_kwh": fit.sfoc_g_kwh(load_pct)}
        for fit in choice.fits
    ]
    return {"fits": fits, "message": choice.message or None}


def _report(workings: Workings) -> Iterator[Block]:
    room = workings.of(ENGINE, {DESIGN: featured(workings.result)})
    if room.choice.fits:
        yield Listing(engines_table(room))


_SHEET = Sheet("Engine", holds="The base design's load diagram, and the engines that fit", filters=False)
ENGINE = Analysis(
    key="engine",
    title="Engine",
    compute=lambda workings, design: EngineRoom(workings.result, design),
    options=[DESIGN],
    live=True,
    looks=(
        WordsLook("engine_message", "Engine", lambda room: room.choice.message, sheet=_SHEET, warns=True),
        ChartsLook("load_diagram", "Engine", lambda room: [load_diagram(room)], sheet=_SHEET, height=5),
        TableLook("engines", "Engine", engines_table, sheet=_SHEET, height=2),
    ),
    data=_data,
    section=ReportSection.PROPULSION,
    report=_report,
)
ANALYSES = (ENGINE,)
