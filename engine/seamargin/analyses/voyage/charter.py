"""Speed and daily consumption in good weather, at three draughts, as a charter party quotes them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, Inputs, TableLook, Workings, input_groups
from seamargin.analyses.common import design_colour, design_keys, listed, particular_text
from seamargin.charts.blocks import Block, Listing
from seamargin.charts.description import INK, Axis, Chart, Column, Key, Line, Stroke, Table
from seamargin.charts.sheet import Sheet
from seamargin.hydro.power import ON_TRIAL, Allowances, PowerModel
from seamargin.hydro.ships import Ships
from seamargin.inputs.assumptions import SPEEDS, WEATHER, CharterTerms
from seamargin.inputs.kinds import Draught
from seamargin.inputs.methods import WaveMethod
from seamargin.inputs.record import number_field
from seamargin.inputs.route import SERVICE, Leg, Route, SeaShare, Section
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.methods import allowance_words
from seamargin.results.ranges import Ranges
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import HOURS_PER_DAY, KNOT_M_S, Array, Mask
from seamargin.voyage.allowances import on_trial
from seamargin.voyage.bunkers import grades_burnt
from seamargin.voyage.sailing import Sailing

LOADINGS = {"laden": "Laden", "design": "Design", "ballast": "Ballast"}
ENGINE_LOADS_PCT = np.linspace(10, 100, 37)
_LOWEST_OF_DESIGN_SPEED = 0.6
_STROKES = (Stroke.SOLID, Stroke.THIN, Stroke.DASHED)


@dataclass(frozen=True, kw_only=True, eq=False)
class Consumption:
    """(loading, design, speed). NaN where the engine cannot hold the speed."""

    main_t_day: Array
    load_pct: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Charter:
    result: StudyResult
    speeds_kn: Array
    allowances: Allowances
    clean: Consumption
    """With no allowance."""
    in_service: Consumption
    out_of_range: Mask
    """(design, speed)."""
    sea_auxiliary_t_day: Array
    port_t_day: Array
    sfc_g_kwh: Array
    """Of the main engine at `ENGINE_LOADS_PCT`: (design, load)."""


def charter(result: StudyResult) -> Charter:
    study, ships = result.study, result.sailing().ships
    speeds_kn, sailing = _speeds_kn(study), charter_sailing(ships, study)
    as_quoted, burning, ranges = _at_three_draughts(sailing, speeds_kn), sailing.burning, Ranges(ships)
    clean = as_quoted
    if sailing.allowances != ON_TRIAL:
        clean = _at_three_draughts(charter_sailing(ships, on_trial(study)), speeds_kn)
    tried_kn = np.minimum(speeds_kn, sailing.top_speed_kn)
    loads_kw = ships.mcr_kw * ENGINE_LOADS_PCT / 100
    in_waves = study.voyage.charter.wave_height_m > 0
    return Charter(
        result=result,
        speeds_kn=speeds_kn,
        allowances=sailing.allowances,
        clean=clean,
        in_service=as_quoted,
        out_of_range=(ranges.calm_outside(tried_kn) | (ranges.waves_outside(tried_kn) & in_waves))[:, 0],
        sea_auxiliary_t_day=HOURS_PER_DAY * burning.auxiliary_t_h(burning.sea_aux_kw).ravel(),
        port_t_day=HOURS_PER_DAY * burning.auxiliary_t_h(sailing.engines.port_power_kw).ravel(),
        sfc_g_kwh=(burning.main_sfc_g_kwh(loads_kw) + 0 * loads_kw)[:, 0],
    )


def consumption(sailing: Sailing, speeds_kn: Array, model: PowerModel | None = None) -> Consumption:
    """In the sailing's own loadings, or in those of another model of the same ships and seas."""
    model, tried_kn = model or sailing.model, np.minimum(speeds_kn, sailing.top_speed_kn)
    brake_kw = model.brake_kw(tried_kn)
    mcr_kw, shares = sailing.ships.mcr_kw, sailing.climates.shares[-1]
    # A quoted speed must be held on every heading of the weather.
    held = (shares @ (brake_kw > mcr_kw * model.load_limit(tried_kn)) == 0) & (speeds_kn <= sailing.top_speed_kn)[:, 0]
    return Consumption(
        main_t_day=np.where(held, shares @ (HOURS_PER_DAY * sailing.burning.main_t_h(brake_kw)), np.nan),
        load_pct=np.where(held, shares @ (100 * (brake_kw + sailing.burning.take_off_kw) / mcr_kw), np.nan),
    )


def _at_three_draughts(sailing: Sailing, speeds_kn: Array) -> Consumption:
    at_design = sailing.ships.at(Draught.DESIGN, sailing.climates.conditions, sailing.allowances)
    by_legs, design = consumption(sailing, speeds_kn), consumption(sailing, speeds_kn, at_design)
    return Consumption(
        **{name: np.insert(both, 1, vars(design)[name][0], axis=0) for name, both in vars(by_legs).items()}
    )


def _speeds_kn(study: Study) -> Array:
    shown = [design for design in study.designs if not design.hidden] or study.designs
    terms, design_kn = study.voyage.charter, [design.speed_kn for design in shown]
    highest_kn = terms.highest_kn or max(np.ceil(max(design_kn)) + 1, terms.lowest_kn or 0)
    lowest_kn = terms.lowest_kn or min(np.floor(_LOWEST_OF_DESIGN_SPEED * min(design_kn)), highest_kn)
    return np.round(np.arange(lowest_kn, highest_kn + 1e-6, terms.step_kn), 6)


def charter_sailing(ships: Ships, study: Study) -> Sailing:
    """Laden and in ballast, in good weather. Owners describe a clean hull: fouling and ageing count only if typed."""
    terms = study.voyage.charter
    sea = SeaState(
        wave_height_m=terms.wave_height_m,
        wind_speed_m_s=terms.wind_kn * KNOT_M_S,
        heading_deg=terms.heading_deg or 0,
        heading_spread_deg=180 if terms.heading_deg is None else 0,
    )
    # The longest leg sets the bunkers on board.
    longest_nm = min(max(leg.distance_nm for leg in study.route.legs), number_field(Section, "distance_nm").high)
    section = Section(distance_nm=longest_nm, seas=(SeaShare(sea=sea.name, share_pct=100),))
    legs = tuple(Leg(load_pct=load_pct, sections=(section,)) for load_pct in (100.0, 0.0))
    typed = {name: getattr(study.route, name) or 0.0 for name in ("fouling_pct", "ageing_pct")}
    # Laden is at the summer draught, whatever the study's cargo would stow to.
    route = study.route.replace(legs=legs, stowage_m3_per_t=None, cargo_unit="tonne", **typed)
    return Sailing(ships, study.replace(seas=(sea,), route=route))


def charter_table(charter: Charter, design: DesignResult, *, conditions: bool = True) -> Table:
    study, row = charter.result.study, design.position
    grades = grades_burnt(charter.result.sailing().burning.diets[row][:1], [None], study.market)
    fuel = listed([grade.label for grade in grades]) + " together" * (len(grades) > 1)
    draughts = ("draught_m", "design_draught_m", "ballast_draught_m")
    laden, at_design, ballast = (particular_text(design, name) for name in draughts)
    note = (
        f"{design.name}, main engine. {fuel}. "
        "Auxiliaries add "
        f"{charter.sea_auxiliary_t_day[row]:.1f} t/day at sea and burn {charter.port_t_day[row]:.1f} in port. "
        f"Draughts: {laden} m laden, {at_design} m design, {ballast} m in ballast. "
        f"{_conditions(charter) if conditions else 'Conditions as above.'} "
        "No figure where the engine cannot hold the speed."
    )
    if len(outside_kn := charter.speeds_kn[charter.out_of_range[row] & _held(charter, row)]):
        note += f" Outside a method's range: {', '.join(f'{speed:g}' for speed in outside_kn)} kn."
    return Table(f"Speed and consumption: {design.name}", tuple(_columns(charter, row)), note)


def charter_chart(charter: Charter) -> Chart:
    designs = charter.result.shown
    return Chart(
        title="Main engine consumption in good weather",
        x=Axis("Speed", "kn"),
        y=Axis("Fuel", "t/day", 0),
        series=tuple(
            Line(
                name=f"{design.name}, {loading.lower()}",
                x=charter.speeds_kn,
                y=charter.in_service.main_t_day[index, design.position],
                colour=design_colour(design.position),
                stroke=_STROKES[index],
                doubtful=charter.out_of_range[design.position],
            )
            for design in designs
            for index, loading in enumerate(LOADINGS.values())
        ),
        keys=tuple(Key(name, INK, stroke) for name, stroke in zip(LOADINGS.values(), _STROKES, strict=True)),
        design_keys=design_keys(designs),
        note=_conditions(charter),
    )


def engine_load_chart(charter: Charter) -> Chart:
    designs = charter.result.shown
    usual = "the Fourth IMO GHG Study's load curve, laid through the SFOC at 75 % of SMCR"
    own = [design.name for design in designs if design.vessel.sfoc_curve]
    basis = (
        f"the engine's own curve for {listed(own)}{f', and else {usual}' * (len(own) < len(designs))}" if own else usual
    )
    curve = f"On the fuel that each design sails on, by {basis}."
    return Chart(
        title="Main engine consumption by load",
        x=Axis("Load", "% SMCR"),
        y=Axis("SFOC", "g/kWh"),
        series=tuple(
            Line(
                name=design.name,
                x=ENGINE_LOADS_PCT,
                y=charter.sfc_g_kwh[design.position],
                colour=design_colour(design.position),
            )
            for design in designs
        ),
        design_keys=design_keys(designs),
        note="The study's methods set a constant SFOC." if charter.result.study.methods.constant_sfc_g_kwh else curve,
    )


def _held(charter: Charter, row: int) -> Mask:
    return np.asarray(np.isfinite(charter.clean.main_t_day[:, row]).any(axis=0))


def _columns(charter: Charter, row: int) -> Iterator[Column]:
    whole_tenths = np.allclose(charter.speeds_kn, charter.speeds_kn.round(1))
    yield Column.of(Q.water_speed_kn("Speed", decimals=1 if whole_tenths else 2), charter.speeds_kn)
    for index, (key, loading) in enumerate(LOADINGS.items()):
        yield Column.of(Q.main_t_day.case(key, loading), charter.in_service.main_t_day[index, row])
        if charter.allowances.fouling or charter.allowances.ageing:
            yield Column.of(Q.clean_main_t_day.case(key, f"{loading}, clean"), charter.clean.main_t_day[index, row])
        yield Column.of(
            Q.engine_load_pct.case(key, f"Engine, {loading.lower()}"), charter.in_service.load_pct[index, row]
        )


def _conditions(charter: Charter) -> str:
    study = charter.result.study
    terms, allowances = study.voyage.charter, charter.allowances
    heading = "all headings" if terms.heading_deg is None else f"{terms.heading_deg:g}°"
    held = f"It holds {allowance_words(allowances) or 'no allowance'}"
    if allowances.fouling or allowances.ageing:
        held += "; the clean figures hold none"
    else:
        held += "; the hull is new and clean"
    drag = " The wave drag is the default one." if study.methods.waves is WaveMethod.LINDSTAD else ""
    return (
        f"Wind {terms.wind_kn:g} kn and waves {terms.wave_height_m:g} m from {heading}, deep water, no current. "
        f'{held}. A prediction, with no "about" margin.{drag}'
    )


def _charter_data(quoted: Charter, row: int) -> dict[str, Any]:
    by_loading = {
        loading: {
            "main_t_day": quoted.in_service.main_t_day[index, row].tolist(),
            "clean_main_t_day": quoted.clean.main_t_day[index, row].tolist(),
            "load_pct": quoted.in_service.load_pct[index, row].tolist(),
        }
        for index, loading in enumerate(LOADINGS)
    }
    return {
        "speed_kn": quoted.speeds_kn.tolist(),
        "out_of_range": quoted.out_of_range[row].tolist(),
        **by_loading,
        "sea_auxiliary_t_day": quoted.sea_auxiliary_t_day[row],
        "port_t_day": quoted.port_t_day[row],
    }


def _report(workings: Workings) -> Iterator[Block]:
    """Designs that burn the same share a table."""
    quoted, told = workings.of(CHARTER), list[tuple[list[str], Table, Array]]()
    for design in workings.result.shown:
        own_t_day = quoted.in_service.main_t_day[:, design.position]
        same = next((names for names, _, t_day in told if np.allclose(t_day, own_t_day, equal_nan=True)), None)
        if same is None:
            table = charter_table(quoted, design, conditions=not told)
            held = np.flatnonzero(_held(quoted, design.position)).tolist()
            told.append(([design.name], table.with_rows(held or [0]), own_t_day))
        else:
            same.append(design.name)
    yield from (Listing(replace(table, title=f"Speed and consumption: {listed(names)}")) for names, table, _ in told)


_SHEET = Sheet("Charter party", holds="Speed and consumption in good weather")
CHARTER: Analysis[Charter] = Analysis(
    key="charter",
    title="Charter party",
    compute=lambda workings: charter(workings.result),
    inputs=(
        *input_groups(CharterTerms, ("voyage", "charter"), WEATHER, SPEEDS),
        Inputs(SERVICE, Route, ("route",), ["sfc_tolerance_pct"]),
    ),
    looks=(
        ChartsLook(
            "curves", _SHEET.name, lambda own: [charter_chart(own), engine_load_chart(own)], sheet=_SHEET, noted=False
        ),
        TableLook("table", _SHEET.name, charter_table, [DESIGN], sheet=_SHEET, each=DESIGN, printed=True, long=True),
    ),
    data=lambda workings, design: _charter_data(workings.of(CHARTER), design.position),
    section=ReportSection.SPEED,
    report=_report,
    leads=1,
)
ANALYSES = (CHARTER,)
