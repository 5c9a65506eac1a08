"""The charter party's table of speed and consumption, and its curves."""

from collections.abc import Iterator

import numpy as np

from seamargin.charts.common import design_colour, design_keys
from seamargin.charts.description import INK, Axis, Chart, Column, Key, Line, Stroke, Table
from seamargin.inputs.methods import WaveMethod
from seamargin.results.charter import ENGINE_LOADS_PCT, LOADINGS, Charter
from seamargin.results.methods import allowance_words
from seamargin.results.result import DesignResult
from seamargin.units import Mask
from seamargin.voyage.engines import service_fuel

_STROKES = (Stroke.SOLID, Stroke.THIN, Stroke.DASHED)


def charter_table(charter: Charter, design: DesignResult) -> Table:
    study, row = charter.result.study, design.position
    fuel = service_fuel(design.vessel, study.market).label
    note = (
        f"{design.name}, main engine. {fuel}{' and LNG together' if design.vessel.eedi.dual_fuel else ''}. "
        "Auxiliaries add "
        f"{charter.sea_auxiliary_t_day[row]:.1f} t/day at sea and burn {charter.port_t_day[row]:.1f} in port. "
        f"Draughts: {design.vessel.draught_m:.2f} m laden, {design.particulars['design_draught_m']:.2f} m design, "
        f"{design.particulars['ballast_draught_m']:.2f} m in ballast. {_conditions(charter)} "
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
    curve = (
        "The Fourth IMO GHG Study's load curve, laid through each design's SFC at 75 % MCR, on the fuel it sails on."
    )
    return Chart(
        title="Main engine consumption by load",
        x=Axis("Load", "% MCR"),
        y=Axis("SFC", "g/kWh"),
        series=tuple(
            Line(
                name=each.name,
                x=ENGINE_LOADS_PCT,
                y=charter.sfc_g_kwh[each.position],
                colour=design_colour(each.position),
            )
            for each in designs
        ),
        design_keys=design_keys(designs),
        note="The study's methods set a constant SFC." if charter.result.study.methods.constant_sfc_g_kwh else curve,
    )


def _held(charter: Charter, row: int) -> Mask:
    return np.asarray(np.isfinite(charter.clean.main_t_day[:, row]).any(axis=0))


def _columns(charter: Charter, row: int) -> Iterator[Column]:
    whole_tenths = np.allclose(charter.speeds_kn, charter.speeds_kn.round(1))
    yield Column("Speed", charter.speeds_kn, "kn", 1 if whole_tenths else 2)
    for index, loading in enumerate(LOADINGS.values()):
        yield Column(loading, charter.in_service.main_t_day[index, row], "t/day", 1)
        if charter.allowances.fouling or charter.allowances.ageing:
            yield Column(f"{loading}, clean", charter.clean.main_t_day[index, row], "t/day", 1)
        yield Column(f"{loading} load", charter.in_service.load_pct[index, row], "% MCR", 0)


def _conditions(charter: Charter) -> str:
    study = charter.result.study
    terms, allowances = study.voyage.charter, charter.allowances
    heading = "all headings" if terms.heading_deg is None else f"{terms.heading_deg:g}°"
    held = f"It holds {allowance_words(allowances) or 'no allowance'}"
    if allowances.fouling or allowances.ageing:
        held += "; the clean figures hold none"
    else:
        held += "; the hull is new and clean until the route has fouling or ageing typed"
    drag = " The wave drag is the default one." if study.methods.waves is WaveMethod.LINDSTAD else ""
    return (
        f"Wind {terms.wind_kn:g} kn and waves {terms.wave_height_m:g} m from {heading}, deep water, no current. "
        f'{held}. A prediction, with no "about" margin.{drag}'
    )
