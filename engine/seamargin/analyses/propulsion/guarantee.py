"""The guarantee: a tender's sentence on speed and consumption, its table, and the table that a towing tank prints."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, WordsLook, Workings, fixed_option
from seamargin.analyses.common import Row, case_colour, draught_text, featured, particular_text, table_by_design
from seamargin.analyses.powering.method_spread import curve_table
from seamargin.analyses.powering.speed import lowest_useful_kn, power_range_rows
from seamargin.analyses.propulsion.engine import ENGINE, load_diagram
from seamargin.charts.blocks import Block, Listing, Paragraph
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
    Stroke,
    Table,
)
from seamargin.charts.sheet import Sheet
from seamargin.hydro.froude import froude_number
from seamargin.hydro.holtrop import Holtrop, plate_friction_n
from seamargin.hydro.power import PowerModel
from seamargin.hydro.wind import STILL_AIR_DRAG, frontal_drag_n
from seamargin.inputs.kinds import Draught
from seamargin.inputs.methods import EfficiencyMethod
from seamargin.inputs.power_curve import CurveQuantity
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.guarantee import Guarantee, guarantees
from seamargin.results.methods import calm_words, power_basis_words
from seamargin.results.propeller import working_point
from seamargin.results.ranges import Ranges
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules.firing import Consumption
from seamargin.rules.fuels import heating_value_kj_kg
from seamargin.units import KNOT_M_S, Array, Values

_HEADROOM_OVER_SMCR = 1.2
_IN_ORDER = (Draught.DESIGN, Draught.SUMMER, Draught.BALLAST)


@dataclass(frozen=True, eq=False)
class Guarantees:
    result: StudyResult
    of: dict[DesignResult, Guarantee]


def sentence(found: Guarantees, design: DesignResult) -> str:
    own, figures = found.of[design], design.particulars
    main, oil_t = own.main, own.main_t_day(own.main.oil_g_kwh)
    burning = f"{oil_t:.1f} t of {_lower(main.oil.label)}"
    if main.gas and main.gas_g_kwh:
        burning = f"{own.main_t_day(main.gas_g_kwh):.1f} t of {_lower(main.gas.label)}"
        burning += f" and {oil_t:.1f} t of oil" * (oil_t > 0)
    draught, load = (
        particular_text(design, "design_draught_m"),
        particular_text(design, "service_load_pct", 1).removesuffix(".0"),
    )
    return (
        f"{design.name}: {own.speed_kn:.2f} knots at the design draught of {draught} m, at NCR ({own.ncr_kw:,.0f} kW, "
        f"{load} % of an SMCR of {figures['power_kw']:,.0f} kW) with {figures['sea_margin_pct']:g} % sea margin, "
        f"burning {burning} a day."
    )


def _lower(label: str) -> str:
    return label if label.isupper() else label.lower()


def _fuel_words(consumption: Consumption) -> str:
    burnt = ((consumption.gas, consumption.gas_g_kwh), (consumption.oil, consumption.oil_g_kwh))
    fuels = [fuel for fuel, g_kwh in burnt if fuel and g_kwh]
    return fuels[0].label + " and oil" * (len(fuels) > 1)


def guarantee_table(found: Guarantees) -> Table:
    result, designs = found.result, found.result.shown
    swirl_factors = np.resize(result.sailing().ships.basis.swirl_factor, len(result.designs))

    def row(quantity: Quantity, value: Callable[[Guarantee], object], *rests_on: str) -> Row:
        """An estimate unless all the fields that it rests on are typed."""
        return Row(
            quantity, lambda d: value(found.of[d]), lambda d: not all(getattr(d.vessel, name) for name in rests_on)
        )

    def typed(quantity: Quantity, name: str) -> Row:
        shown = replace(quantity, typed=True)
        return Row(shown, lambda design: design.particulars[name], lambda d: getattr(d.vessel, name) is None)

    def at(draught: Draught) -> Iterator[Row]:
        words, field = draught.label.lower(), "draught_m" if draught is Draught.SUMMER else f"{draught}_draught_m"
        yield typed(Q.draught_m.case(draught.value, draught.label), field)

        def unmeasured(name: str, design: DesignResult) -> bool:
            vessel, draught_m = design.vessel, found.of[design].at[draught].draught_m
            tested = any(abs((curve.draught_m or vessel.draught_m) / draught_m - 1) < 0.02 for curve in vessel.curves)
            speeds_kn, own = vessel.followed_speeds_kn or [0], found.of[design].at[draught]
            beyond = not min(speeds_kn) <= getattr(own, name) <= max(speeds_kn)
            guessed = vessel.power_kw is None or (name == "speed_kn" and vessel.service_load_pct is None)
            return not tested or beyond or guessed or vessel.carries_over or bool(swirl_factors[design.position] < 1)

        def speed(quantity: Quantity, name: str) -> Row:
            quantity = quantity.case(draught.value, f"{quantity.label}, {words}")
            return Row(quantity, lambda design: getattr(found.of[design].at[draught], name), partial(unmeasured, name))

        yield speed(Q.guarantee_speed_kn, "speed_kn")
        yield speed(Q.trial_speed_kn, "trial_speed_kn")

    def fuel(case: str, label: str, g_kwh: Callable[[Guarantee], Values]) -> Row:
        quantity = Q.guarantee_fuel_t_day.case(case, label)
        return row(quantity, lambda own: own.main_t_day(g_kwh(own)) if own.main.gas_g_kwh else None, "sfoc_curve")

    dual = [
        fuel("gas", "   of which gas or methanol", lambda own: own.main.gas_g_kwh),
        fuel("pilot", "   of which oil", lambda own: own.main.oil_g_kwh),
        fuel("oil", "The same energy on oil alone", lambda own: own.main_on_oil.g_kwh),
    ]
    draught, speed, trial = at(Draught.DESIGN)
    rows = (
        speed,
        row(Q.guarantee_fuel_t_day, lambda own: own.fuel_t_day, "sfoc_curve", "power_kw"),
        *(dual if any(found.of[design].main.gas_g_kwh for design in designs) else ()),
        row(Q.auxiliary_t_day, lambda own: own.auxiliary_t_day, "aux_sfc_g_kwh", "aux_power_kw"),
        draught,
        *(
            [Row(Q.engine, lambda d: d.vessel.engine_name or None)]
            if any(d.vessel.engine_name for d in designs)
            else ()
        ),
        typed(Q.power_kw("SMCR"), "power_kw"),
        row(Q.ncr_kw, lambda own: own.ncr_kw, "power_kw", "service_load_pct"),
        typed(Q.engine_load_pct("NCR over SMCR", decimals=1), "service_load_pct"),
        typed(Q.sea_margin_needed_pct.case("stated", "Sea margin")(decimals=0), "sea_margin_pct"),
        row(Q.sfoc_g_kwh, lambda own: float(own.main.g_kwh), "sfoc_curve"),
        row(Q.fuel.case("main", "Main engine burns"), lambda own: _fuel_words(own.main)),
        row(Q.fuel.case("generators", "Generators burn"), lambda own: _fuel_words(own.generators)),
        trial,
        *at(Draught.SUMMER),
        *at(Draught.BALLAST),
        Row(Q.speed_kn, lambda design: design.vessel.speed_kn),
        Row(Q.calm_design_power_kw, lambda design: design.particulars["calm_design_power_kw"], lambda _: True),
        *power_range_rows(),
        row(Q.smcr_for_design_speed_kw, lambda own: own.smcr_for_design_speed_kw, "curves", "service_load_pct"),
    )
    burnt = dict.fromkeys(fuel for own in (found.of[d].main for d in designs) for fuel in (own.oil, own.gas) if fuel)
    values = "; ".join(f"{_lower(fuel.label)} {heating_value_kj_kg(fuel):,g} kJ/kg" for fuel in burnt)
    note = (
        "Calm deep water and a clean hull. A stated SMCR gives the speed; an estimated one is that which gives the "
        f"design speed. Fuel is as on the test bed, with no tolerance ({values}), and is the same at every draught. "
        "The low and high ends are meant to hold eight built ships in ten."
    )
    if any(
        each.rotors or each.air_lubrication or each.shaft_generator_kw or each.scrubber
        for each in (d.vessel for d in designs)
    ):
        note += " Rotors, air lubrication, shaft generator and scrubber are off."
    return table_by_design("Guarantee", result.study, designs, rows, note)


def trial_chart(found: Guarantees, design: DesignResult) -> Chart:
    result, own, figures = found.result, found.of[design], design.particulars
    ships, smcr_kw, margin_pct = result.sailing().ships, figures["power_kw"], figures["sea_margin_pct"]
    low_kn = min(lowest_useful_kn(design), np.floor(0.8 * own.speed_kn))
    high_kn = float(np.ceil(max(design.vessel.speed_kn, *(at.trial_speed_kn for at in own.at.values())) + 0.2))
    speeds_kn, lines = np.linspace(low_kn, high_kn, 41), []
    outside = Ranges(ships).calm_outside(speeds_kn)[design.position, 0]
    for index, draught in enumerate(_IN_ORDER):
        power_kw = ships.at(draught).brake_kw(speeds_kn)[0, design.position, 0]
        name = f"{draught.label}, {draught_text(result, design, draught)} m"
        lines.append(Line(name=name, x=speeds_kn, y=power_kw, colour=case_colour(index), doubtful=outside))
    with_margin = f"Design draught with {margin_pct:g} % sea margin"
    lines.append(replace(lines[0], name=with_margin, y=lines[0].y * (1 + margin_pct / 100), stroke=Stroke.DASHED))
    x, y = np.atleast_1d(own.speed_kn, own.ncr_kw)
    points = [Points(name="Guarantee point", x=x, y=y, colour=INK, marker=Marker.RING)]
    of_brake = [each for each in design.vessel.measurements if each.quantity is CurveQuantity.BRAKE]
    if of_brake and not design.vessel.carries_over:
        x, y = (np.concatenate([getattr(each, name) for each in of_brake]) for name in ("speeds_kn", "powers_kw"))
        points.append(Points(name="Measured", x=x, y=y, colour=INK, marker=Marker.DIAMOND))
    return Chart(
        title=f"Speed and power on trial: {design.name}",
        x=Axis("Speed", "kn", float(low_kn), high_kn),
        y=Axis("Brake power", "kW", 0, float(f"{_HEADROOM_OVER_SMCR * smcr_kw:.2g}")),
        series=(*lines, *points),
        guides=(Guide(f"SMCR {smcr_kw:,.0f} kW", smcr_kw), Guide(f"NCR {own.ncr_kw:,.0f} kW", own.ncr_kw)),
        keys=(
            *(Key(line.name, line.colour, line.stroke) for line in lines),
            *(Key(each.name, marker=each.marker) for each in points),
        ),
        note=f"Calm deep water and a clean hull. Power: {calm_words(result.study.methods, [design.vessel])}."
        + " Dotted: outside the method's range." * bool(outside.any()),
    )


def resistance_charts(found: Guarantees, design: DesignResult, draught: Draught) -> tuple[Chart, Chart]:
    table = tank_table(found, design, draught)
    speeds_kn, top_kn, bands = np.asarray(table.columns[0].values), np.zeros(len(table)), []
    parts = (each for each in table.columns if each.key != Q.resistance_kn.key and Q.resistance_kn.covers(each.key))
    for index, part in enumerate(parts):
        colour = Colour(Palette.PART, index)
        bands.append(Band(name=part.label, x=speeds_kn, base=top_kn, y=top_kn + part.values, colour=colour))
        top_kn = bands[-1].y
    lines = [
        Line(name=column.label, x=speeds_kn, y=np.asarray(column.values), colour=case_colour(index))
        for index, column in enumerate(map(table.column, (Q.effective_power_kw, Q.brake_power_kw)))
    ]
    speed = Axis("Speed", "kn", speeds_kn[0], speeds_kn[-1])
    return (
        Chart(
            title=f"Resistance: {design.name}",
            x=speed,
            y=Axis("RT", "kN", 0),
            series=tuple(bands),
            keys=tuple(Key(band.name, band.colour) for band in bands),
        ),
        Chart(
            title=f"Effective and brake power: {design.name}",
            x=speed,
            y=Axis("Power", "kW", 0),
            series=tuple(lines),
            keys=tuple(Key(line.name, line.colour, line.stroke) for line in lines),
        ),
    )


def tank_table(found: Guarantees, design: DesignResult, draught: Draught) -> Table:
    ships, row, methods = found.result.sailing().ships, design.position, found.result.study.methods
    model, top_kn = ships.at(draught), max(found.of[design].at[draught].trial_speed_kn, design.vessel.speed_kn)
    step_kn = 0.5 if design.vessel.speed_kn < 18 else 1.0
    speeds_kn = np.arange(lowest_useful_kn(design), top_kn + step_kn, step_kn)
    speeds_m_s, point = KNOT_M_S * speeds_kn, working_point(ships, model, speeds_kn)

    def own(values: Values) -> Array:
        return np.broadcast_to(values, point.rpm.shape)[0, row, 0]

    total_n, delivered_kw = own(model.calm_resistance_n(speeds_m_s)), own(point.brake_kw * ships.basis.shaft_efficiency)
    effective_kw, wake, deduction = (
        total_n * speeds_m_s / 1000,
        own(model.wake_at(speeds_m_s)),
        own(model.thrust_deduction),
    )
    hull, rotative, swirl = (1 - deduction) / (1 - wake), own(model.rotative_efficiency), own(ships.basis.swirl_factor)
    by_propeller = (
        Column.of(Q.wake_fraction, wake),
        Column.of(Q.thrust_deduction, deduction),
        Column.of(Q.efficiency.case("hull", "ηH"), hull),
        Column.of(Q.efficiency.case("open_water", "η0"), effective_kw / delivered_kw * swirl / (hull * rotative)),
        Column.of(Q.efficiency.case("rotative", "ηR"), rotative),
    )
    parts_n = {name: own(values) for name, values in _known_parts_n(model, design, speeds_m_s).items()}
    rest = "Wave" if "Form" in parts_n else "Residuary"
    parts_n[rest] = total_n - sum(parts_n.values())
    columns = (
        Column.of(Q.water_speed_kn("Speed", decimals=1), speeds_kn),
        Column.of(Q.froude_number, own(froude_number(speeds_kn, model.hull.waterline_length_m))),
        *(Column.of(Q.resistance_kn.case(name.lower(), name), values / 1000) for name, values in parts_n.items()),
        Column.of(Q.resistance_kn, total_n / 1000),
        Column.of(Q.effective_power_kw("PE"), effective_kw),
        *(by_propeller if methods.efficiency.by_propeller else ()),
        Column.of(Q.efficiency, effective_kw / delivered_kw),
        Column.of(Q.delivered_power_kw, delivered_kw),
        Column.of(Q.brake_power_kw("PB"), own(point.brake_kw)),
        Column.of(Q.rpm("n"), own(point.rpm)),
    )
    note = f"Calm deep water, clean hull, no sea margin. Power: {calm_words(methods, [design.vessel])}. "
    note += "Friction is a flat plate's, by ITTC 1957. "
    note += (
        "Wave holds bulb and transom." if rest == "Wave" else "Residuary is all the rest: form, waves and roughness."
    )
    if swirl[0] < 1:
        note += f" ηD holds the {100 * (1 - swirl[0]):.1f} % that its devices save."
    if methods.efficiency is not EfficiencyMethod.B_SERIES:
        note += f' The rpm is the B-series propeller\'s; the efficiency is by "{methods.efficiency.label}".'
    draught_m = draught_text(found.result, design, draught)
    return Table(f"Resistance and propulsion: {design.name}, {draught.label.lower()} {draught_m} m", columns, note)


def _known_parts_n(model: PowerModel, design: DesignResult, speeds_m_s: Array) -> dict[str, Array]:
    """Only Holtrop's method, as it was published, says more than friction and air."""
    method, friction_n = model.calm_water, plate_friction_n(model.hull, speeds_m_s)
    if type(method) is Holtrop and design.particulars["resistance_factor"] == 1 and not design.vessel.measurements:
        parts = method.resistance(speeds_m_s)
        return {
            "Friction": friction_n,
            "Form": parts.form_n,
            "Appendages": parts.appendage_n,
            "Correlation": parts.correlation_n,
        }
    return {"Friction": friction_n, "Air": frontal_drag_n(speeds_m_s, model.hull.frontal_area_m2, STILL_AIR_DRAG)}


def _data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    found = workings.of(GUARANTEE)
    own, figures = found.of[design], design.particulars
    return {
        **asdict(own.at[Draught.DESIGN]),
        "power_kw": own.ncr_kw,
        "fuel_t_day": own.fuel_t_day,
        "fuel": _fuel_words(own.main),
        "oil_t_day": own.main_t_day(own.main.oil_g_kwh),
        "auxiliary_t_day": own.auxiliary_t_day,
        "smcr_kw": figures["power_kw"],
        "sea_margin_pct": figures["sea_margin_pct"],
        "smcr_for_design_speed_kw": own.smcr_for_design_speed_kw,
        **{draught.value: asdict(own.at[draught]) for draught in _IN_ORDER[1:]},
    }


def _report(workings: Workings) -> Iterator[Block]:
    found, design = workings.of(GUARANTEE), featured(workings.result)
    yield Paragraph(power_basis_words(workings.study, [each.particulars for each in workings.result.shown]))
    yield Listing(guarantee_table(found), strong=(0, 1))
    yield trial_chart(found, design)
    measured = {curve: each.vessel for each in reversed(workings.result.shown) for curve in each.vessel.curves}
    yield from (Listing(curve_table(vessel, curve)) for curve, vessel in measured.items())
    yield load_diagram(workings.of(ENGINE, {DESIGN: design}), suggest=False)


def _guarantees(workings: Workings) -> Guarantees:
    result = workings.result
    return Guarantees(
        result, dict(zip(result.designs, guarantees(result.sailing().ships, result.designs), strict=True))
    )


_DRAUGHT = fixed_option("Draught", {draught: draught.label for draught in _IN_ORDER})
_SHEET = Sheet("Guarantee", holds="Speed and fuel at NCR with the sea margin, at three draughts", filters=False)
_TANK = Sheet("Resistance and propulsion", holds="The table that a towing tank would print", filters=False)
GUARANTEE = Analysis(
    key="guarantee",
    title="Guarantee",
    compute=_guarantees,
    live=True,
    looks=(
        WordsLook("sentence", "Guarantee", sentence, [DESIGN], sheet=_SHEET),
        ChartsLook("trial", "Guarantee", lambda *of: [trial_chart(*of)], [DESIGN], sheet=_SHEET, noted=False),
        TableLook("guarantee", "Guarantee", guarantee_table, sheet=_SHEET, printed=True, long=True),
        ChartsLook("resistance", "Resistance", resistance_charts, [DESIGN, _DRAUGHT], noted=False),
        TableLook("tank", "Resistance", tank_table, [DESIGN, _DRAUGHT], sheet=_TANK, each=DESIGN, titled=True),
    ),
    data=_data,
    section=ReportSection.SPEED,
    report=_report,
    leads=2,
)
ANALYSES = (GUARANTEE,)
