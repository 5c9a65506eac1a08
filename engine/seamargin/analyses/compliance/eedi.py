"""The EEDI: its sum term by term, and the designs on the phase lines."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from operator import attrgetter

import numpy as np

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, Workings, the_result
from seamargin.analyses.common import CO2_INTENSITY, Row, design_keys, design_point, shown_types, table_by_design
from seamargin.analyses.fleet.ship_points import (
    FLEET_COLOUR,
    fit_summary,
    keyed,
    plotted_ships,
    ship_points,
    ships_key,
    size_axis,
)
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.description import (
    INK,
    Axis,
    Band,
    Chart,
    Colour,
    Column,
    Key,
    Line,
    Marker,
    Palette,
    Series,
    Stroke,
    Table,
)
from seamargin.charts.sheet import Sheet
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.like_with_like import types_with_eivs
from seamargin.fleet.rating import Rating
from seamargin.fleet.selection import ship_sizes
from seamargin.fleet.standing import design_standing, index_among
from seamargin.fleet.verified import SAMPLE, SOURCE, VerifiedEedis, verified_eedis
from seamargin.inputs.eedi_details import EediDetails, OtherEngine
from seamargin.inputs.errors import Code
from seamargin.inputs.fields import Field, Labelled, Number
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.record import declared_fields
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.index import Verdict, design_machinery
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules import lines
from seamargin.rules.eedi import weather_factor
from seamargin.rules.firing import Consumption, stated_fuel
from seamargin.rules.fuels import carbon_factor
from seamargin.rules.powers import MAIN_ENGINE_LOAD
from seamargin.rules.sources import all_sources
from seamargin.units import Array, Mask

_MOST_MARKED_OUTLIERS = 40
"""More would hide the cloud, whose fringe they are."""
_QUARTILES_COLOUR, _MEDIAN_COLOUR = Colour(Palette.PART, 2), Colour(Palette.PART, 7)
_USUAL_PME = f"{100 * MAIN_ENGINE_LOAD:g} % of SMCR"


def benchmark_note(benchmark: Benchmark, designs: Sequence[DesignResult]) -> str:
    """Sentences to append, each after a space. The IMO's own lines need none."""
    said = []
    for design in designs if benchmark.fitted or benchmark.verified else ():
        standing = design_standing(design, benchmark)
        if standing.kind == "EIV":
            said.append("The line is fitted to EIVs, so the design's own EIV is set against it.")
        if math.isnan(standing.benchmark):
            said.append(f"{design.vessel.ship_type.label}: {benchmark.why_none(design.vessel.ship_type)}")
        elif standing.extrapolated:
            said.append("The benchmark is extrapolated beyond the sizes of the ships that it rests on.")
    return "".join(f" {sentence}" for sentence in dict.fromkeys(said))


def eedi_chart(
    ship_type: ShipType,
    phase: int,
    designs: Sequence[DesignResult],
    rating: Rating | None = None,
    *,
    logarithmic: bool = False,
    benchmark: Benchmark | None = None,
    shown: Mask | None = None,
) -> Chart:
    """One type's lines, with the designs of that type and, if a rating is given, the `shown` ships of it.

    The benchmark is the rating's unless one is given. Among ships that have EIVs, the designs are drawn by their own.
    """
    benchmark = benchmark or (rating.against if rating else None)
    designs = [design for design in designs if design.vessel.ship_type is ship_type]
    deadweight_t = np.array([design.vessel.net_deadweight_t for design in designs])
    tonnage = np.array([design.particulars["gross_tonnage"] for design in designs])
    series: list[Series] = []
    clouds: list[Series] = []
    keys: list[Key] = []
    among_eivs = rating is not None and ship_type in types_with_eivs(rating.fleet)
    line_of_eivs = benchmark.fitted_to_eivs(ship_type) if benchmark and not among_eivs else None
    for design, size in zip(designs, lines.line_size(ship_type, deadweight_t, tonnage), strict=True):
        what = "EIV" if among_eivs else "estimated" if design.eedi.estimated else ""
        _, index = index_among(rating.fleet if rating else None, design)
        series.append(keyed(design_point(design, what, size, index), design))
        if line_of_eivs is not None:
            series.append(design_point(design, "EIV", size, index_among(line_of_eivs, design)[1], Marker.RING))
    if line_of_eivs is not None and designs:
        keys.append(Key("Designs' EIV, for the fitted line", marker=Marker.RING))
    fit = benchmark.fit(ship_type) if benchmark else None
    if rating is not None:
        fleet, all_sizes = rating.fleet, ship_sizes(rating.fleet)
        ships = plotted_ships(fleet, ship_type, shown, all_sizes, rating.attained)
        clouds.append(ship_points(fleet, ships, all_sizes, rating.attained))
        keys.append(ships_key(ships))
        if fit is not None and 0 < len(dropped := ships[rating.outlier[ships]]) <= _MOST_MARKED_OUTLIERS:
            clouds.append(ship_points(fleet, dropped, all_sizes, rating.attained, "Outliers", Marker.DIAMOND))
            keys.append(Key(f"{len(dropped):,} left out of the fit", FLEET_COLOUR, marker=Marker.DIAMOND))
        deadweight_t = np.append(deadweight_t, fleet.usable("deadweight_t")[ships])
        tonnage = np.append(tonnage, fleet.usable("gross_tonnage")[ships])

    sizes = lines.line_size(ship_type, deadweight_t, tonnage)
    sizes = sizes[np.isfinite(sizes)] if np.isfinite(sizes).any() else np.array([20_000, 100_000])
    ratios = (tonnage / deadweight_t)[np.isfinite(tonnage / deadweight_t)]
    tonnage_per_t = float(np.median(ratios)) if len(ratios) else 3.0
    smallest, largest = (float(f"{size:.1e}") for size in (0.7 * sizes.min(), 1.25 * sizes.max()))
    rule_lines = _rule_lines(ship_type, phase, benchmark, smallest, largest, tonnage_per_t)
    note = "Lines: MARPOL Annex VI, regulation 24."
    if ship_type is ShipType.VEHICLE_CARRIER:
        note += f" Drawn for a deadweight of {1 / tonnage_per_t:.2f} times the gross tonnage; each ship has its own."
    if fit is not None:
        note += f" Fitted line: {fit_summary(fit)}, dotted where extrapolated. {' '.join(fit.cautions)}".rstrip()
    elif benchmark is not None and benchmark.fitted:
        note += f" {benchmark.why_none(ship_type)}"
    chosen, built = benchmark is not None and benchmark.verified, list[Series]()
    verified = verified_eedis().get(ship_type) if chosen or not among_eivs else None
    if verified is not None and (built := _verified_series(verified, smallest, largest)):
        heavy = benchmark is not None and chosen and not benchmark.choice.less_pct
        keys.append(Key("Median verified EEDI", INK if heavy else _MEDIAN_COLOUR, Stroke.SOLID))
        keys += [Key("Quartiles", each.colour) for each in built if isinstance(each, Band)]
        built = built[:-1] if heavy else built  # the benchmark's line is then the median
        note += f" Verified EEDIs: {verified.summary} ({SOURCE}), dotted where extrapolated. {SAMPLE}"
    if benchmark is not None and chosen and np.isnan(benchmark.value(ship_type, sizes)).any():
        note += f" {benchmark.why_none(ship_type)}"
    if among_eivs and designs:
        note += " Most of the ships have an EIV, so the designs are drawn by their own EIV, not their EEDI."
    elif any(design.eedi.estimated for design in designs):
        note += " The designs' EEDI rests on estimates."
    return Chart(
        title=f"{'EIV' if among_eivs else 'EEDI'}: {ship_type.label}",
        x=Axis(*size_axis(ship_type), smallest, largest, logarithmic),
        y=Axis("EIV" if among_eivs else "Index", CO2_INTENSITY, logarithmic=logarithmic),
        series=(*built, *clouds, *rule_lines, *series),
        keys=tuple(keys),
        design_keys=design_keys(designs, None),
        note=note,
    )


def _verified_series(verified: VerifiedEedis, smallest: float, largest: float) -> list[Series]:
    """The quartiles where there are ships, then the median as far as it reaches. Nothing if that is out of sight."""

    def sizes_in(span: tuple[float, float]) -> Array:
        low, high = max(smallest, span[0]), min(largest, span[1])
        corners = [size for size in (*verified.deadweight_t, *verified.covered_t) if low < size < high]
        return np.unique([*np.geomspace(low, high, 40), *corners]) if low < high else np.empty(0)

    series: list[Series] = []
    if len(x := sizes_in(verified.covered_t)):
        lower, upper = verified.quartiles(x)
        series.append(
            Band(name="Verified EEDIs, width of the middle half", x=x, y=upper, base=lower, colour=_QUARTILES_COLOUR)
        )
    if len(x := sizes_in(verified.reach_t)):
        median, doubtful = verified.median(x), verified.extrapolates(x)
        series.append(Line(name="Median verified EEDI", x=x, y=median, colour=_MEDIAN_COLOUR, doubtful=doubtful))
    return series


def _rule_lines(
    ship_type: ShipType, phase: int, benchmark: Benchmark | None, smallest: float, largest: float, tonnage_per_t: float
) -> list[Line]:
    """The benchmark is the one heavy line."""
    fit = benchmark.fit(ship_type) if benchmark else None
    corners = [*lines.corner_sizes(ship_type), *((fit.smallest, fit.largest) if fit else ())]
    if benchmark is not None and benchmark.verified and (verified := verified_eedis().get(ship_type)):
        corners += [*verified.covered_t, *verified.reach_t]
    beside = [size + side for size in corners for side in (-0.01, 0) if smallest < size < largest]
    sizes = np.unique([*np.geomspace(smallest, largest, 60), *beside])
    size = (sizes, sizes if ship_type is ShipType.CRUISE else tonnage_per_t * sizes)

    def line(label: str, values: Array, heavy: bool, light: Stroke = Stroke.THIN) -> Line:
        stroke, colour = (Stroke.SOLID, INK) if heavy else (light, Colour(Palette.NEUTRAL, 1))
        return Line(name=label, label=label, x=sizes, y=values, colour=colour, stroke=stroke)

    own: list[Line] = []
    heavy_phase: int | None = phase
    if benchmark is not None and (benchmark.fitted or benchmark.verified or benchmark.choice.less_pct):
        chosen = line(benchmark.label, benchmark.value(ship_type, *size), True)
        label = "Benchmark" if benchmark.choice.less_pct or benchmark.verified else benchmark.label
        own, heavy_phase = [replace(chosen, label=label, doubtful=benchmark.extrapolated(ship_type, *size))], None
    elif benchmark is not None and not benchmark.is_required:
        heavy_phase = 0
    return [
        line("Reference", lines.reference_line(ship_type, phase, *size), heavy_phase == 0, Stroke.DASHED),
        *(
            line(f"Phase {each}", lines.required_eedi(ship_type, each, *size), each == heavy_phase)
            for each in lines.PHASES[1:]
        ),
        *own,
    ]


def rests_on(*names: str) -> Callable[[DesignResult], bool]:
    return lambda design: any(name in design.eedi.estimated_fields for name in names)


def on_estimates(design: DesignResult) -> bool:
    return design.eedi.estimated


def range_rows(designs: Sequence[DesignResult]) -> list[Row]:
    rows = [
        Row(Q.eedi_low, lambda design: design.eedi.low, on_estimates),
        Row(Q.eedi_high, lambda design: design.eedi.high, on_estimates),
    ]
    return rows if any(map(on_estimates, designs)) else []


def verdict_rows(label: str) -> tuple[Row, Row]:
    """A deviation that is too close to call is not coloured as a pass or a miss."""
    return (
        Row(
            Q.eedi_deviation_pct(label),
            lambda d: d.eedi.deviation_pct,
            on_estimates,
            lambda d: d.eedi.verdict != Verdict.TOO_CLOSE,
        ),
        Row(Q.eedi_verdict, lambda design: design.eedi.verdict and design.eedi.verdict.label),
    )


def range_note(designs: Sequence[DesignResult]) -> str:
    said = " An estimated EEDI has a range meant to hold eight built ships in ten; a limit in it is too close to call."
    return said * any(map(on_estimates, designs))


def eedi_table(result: StudyResult, *, doubts: bool = True) -> Table:
    """The result first, then the terms that apply to any of the designs."""
    rows = (*_result_rows(result), *_term_rows(result.shown), *_weather_rows(result.shown))
    note = "EEDI = CO₂ over transport work (MEPC.364(79)). Negative is better. " + " ".join(_pme_notes(result.shown))
    note += range_note(result.shown) + benchmark_note(Benchmark.of(result.study), result.shown)
    sources = dict.fromkeys(source for design in result.shown for source in design.eedi.terms.factors.unverified)
    note += unverified_note(*sources) * doubts
    return table_by_design("The EEDI, term by term", result.study, result.shown, rows, note)


def unverified_note(*sources: str) -> str:
    return f" Unverified: {'; '.join(sources)}." if sources else ""


def details_table(result: StudyResult) -> Table:
    """What is typed beyond a plain ship; empty if nothing is."""

    unused = {caution.path for caution in result.cautions if caution.code is Code.DETAIL_UNUSED}

    def row(quantity: Quantity, field: Field, value: Callable[[EediDetails], object]) -> Row:
        def shown(design: DesignResult) -> object:
            typed = value(design.vessel.eedi) if design.vessel.eedi else None
            if ("designs", design.position, "eedi", quantity.key) in unused:
                return "not used"
            if isinstance(typed, bool):
                return "yes" if typed else None
            if isinstance(typed, Labelled):
                return typed.label
            return typed if isinstance(field, Number) else typed and str(typed)

        return Row(quantity(decimals=None), shown)

    def of_engine(index: int, name: str) -> Callable[[EediDetails], object]:
        return lambda details: getattr(details.other_engines[index], name) if details.other_engines[index:] else None

    engines = max((len(design.vessel.eedi.other_engines) for design in result.shown), default=0)
    rows = [
        row(Quantity.of(name, field), field, attrgetter(name)) for name, field in declared_fields(EediDetails).items()
    ]
    rows += [
        row(Quantity.of(name, field).case(index, f"Engine {index + 2}: {field.label}"), field, of_engine(index, name))
        for index in range(engines)
        for name, field in declared_fields(OtherEngine).items()
    ]
    typed = [row for row in rows if any(row.value(design) is not None for design in result.shown)]
    return table_by_design("Details for the EEDI", result.study, result.shown, typed)


def sources_table() -> Table:
    sources = all_sources()
    columns = (
        Column.of(Q.rule, [source.source for source in sources]),
        Column.of(Q.date, [source.date.isoformat() for source in sources]),
        Column.of(Q.checked_against, [source.checked for source in sources]),
    )
    return Table("The rules' sources", columns)


def _result_rows(result: StudyResult) -> Iterator[Row]:
    study, benchmark = result.study, Benchmark.of(result.study)
    dated = any(design.eedi.phase != study.rules.phase for design in result.shown)
    yield Row(Q.eedi, lambda design: design.eedi.attained, on_estimates)
    yield from range_rows(result.shown)
    label = "Required" if dated else f"Required, phase {study.rules.phase}"
    yield Row(Q.required_eedi(label), lambda design: design.eedi.required)
    yield from verdict_rows("Against required")
    if dated:
        yield Row(Q.phase, lambda design: design.eedi.phase)
    if not benchmark.is_required:

        def against(design: DesignResult) -> object:
            return design_standing(design, benchmark).deviation_pct

        yield Row(Q.deviation_from_benchmark_pct(f"Against: {benchmark.label}"), against, on_estimates, deviation=True)
    yield Row(Q.reference_line, lambda design: design.eedi.reference)
    yield Row(
        Q.deviation_from_reference_pct, lambda d: d.eedi.deviation_from_reference_pct, on_estimates, deviation=True
    )


def _term_rows(designs: Sequence[DesignResult]) -> list[Row]:
    def figure(quantity: Quantity, name: str) -> Row:
        return Row(quantity, lambda design: design.particulars[name], rests_on(name))

    def term(quantity: Quantity, name: str, *inputs: str) -> Row:
        value, scale = attrgetter(f"eedi.terms.{name}"), 1000 if quantity.unit == "kg/h" else 1
        return Row(quantity, lambda design: float(value(design)) / scale, rests_on(*inputs))

    def unless(neutral: float, row: Row) -> list[Row]:
        return [row] if any(row.value(design) != neutral for design in designs) else []

    def gas_availability(design: DesignResult) -> float:
        return float(design_machinery(design.vessel, design.particulars).gas_availability())

    def on_gas(quantity: Quantity, value: Callable[[Consumption], object]) -> list[Row]:
        def of(design: DesignResult) -> object:
            figures, plant = design.particulars, design_machinery(design.vessel, design.particulars)
            own = plant.consumption(figures["main_sfc_g_kwh"], figures["aux_sfc_g_kwh"])[plant.driven_by_auxiliaries]
            return value(own) if own.gas_g_kwh and own.oil_g_kwh else None

        return [Row(quantity, of, rests_on("dual_fuel", "main_sfc_g_kwh"))] if any(map(of, designs)) else []

    mcr, main, aux, pae = "power_kw", "main_sfc_g_kwh", "aux_sfc_g_kwh", "aux_power_kw"
    pme = _USUAL_PME if all(map(_has_usual_pme, designs)) else "main power"
    factors = {"fi": "capacity", "fc": "cubic capacity", "fl": "cargo gear", "fm": "ice class"}
    return [
        figure(Q.power_kw("SMCR"), mcr),
        figure(Q.main_sfc_g_kwh("SFOC of the main engine", decimals=1), main),
        figure(Q.aux_sfc_g_kwh("SFOC of the auxiliaries", decimals=1), aux),
        Row(Q.carbon_factor, lambda design: carbon_factor(stated_fuel(design.vessel))),
        *unless(0, Row(Q.gas_availability, gas_availability)),
        *on_gas(Q.gas_g_kwh, lambda own: own.gas_g_kwh),
        *on_gas(
            Q.carbon_factor.case("gas", "CF of the second fuel"),
            lambda own: own.gas and f"{carbon_factor(own.gas):.3f}",
        ),
        *on_gas(Q.oil_g_kwh, lambda own: own.oil_g_kwh),
        term(Q.pme_kw(f"PME, {pme}"), "powers.main_kw", mcr),
        term(Q.main_co2_g_kwh, "main_co2_g_kwh", main, "dual_fuel"),
        *unless(1, term(Q.design_factor, "factors.fj")),
        term(Q.main_co2_kg_h, "main_co2_g_h", mcr, main),
        term(Q.pae_kw, "powers.aux_kw", mcr, pae),
        *unless(0, term(Q.cargo_plant_kw, "powers.cargo_plant_kw")),
        *unless(0, term(Q.from_shaft_kw, "powers.from_shaft_kw")),
        term(Q.aux_co2_g_kwh, "aux_co2_g_kwh", aux),
        term(Q.aux_co2_kg_h, "aux_co2_g_h", mcr, aux, pae),
        *unless(0, term(Q.motor_kw, "powers.motor_kw")),
        *unless(0, term(Q.motor_co2_kg_h, "motor_co2_g_h", aux)),
        *unless(0, term(Q.saved_main_kw, "powers.saved_main_kw", "rotors", "air_lubrication")),
        *unless(0, term(Q.saved_aux_kw, "powers.saved_aux_kw")),
        *unless(0, term(Q.saved_co2_kg_h, "saved_co2_g_h", main, aux)),
        term(Q.co2_kg_h, "co2_g_h", mcr, main, aux, pae),
        term(Q.capacity, "capacity"),
        *(
            row
            for name, of in factors.items()
            for row in unless(1, term(Q.correction_factor.case(name, f"× {name}, {of}"), f"factors.{name}"))
        ),
        figure(Q.reference_speed_kn("× Vref, reference speed"), "reference_speed_kn"),
        term(Q.transport_work, "transport_work", "reference_speed_kn"),
        term(Q.shaft_power_at_vref_kw, "powers.shaft_kw", mcr),
    ]


def _has_usual_pme(design: DesignResult) -> bool:
    return bool(np.isclose(design.eedi.terms.powers.main_kw, MAIN_ENGINE_LOAD * design.particulars["power_kw"]))


def _pme_notes(designs: Sequence[DesignResult]) -> Iterator[str]:
    yield f"PME, the main power, is {_USUAL_PME}."
    plants = [design_machinery(design.vessel, design.particulars) for design in designs]
    if any(plant.shaft_generator_kw or plant.usable_share < 1 for plant in plants):
        yield "A shaft generator or a propulsion limit lowers it."
    for load in {plant.load for plant in plants} - {MAIN_ENGINE_LOAD}:
        yield f"An LNG carrier with turbines or electric drive counts {100 * load:g} %, and any electrical losses."
    if any("rotors" in design.eedi.estimated_fields for design in designs):
        yield "The rotors' credit is estimated for an ocean wind from all sides, not by the IMO's own wind matrix."
    if any(plant.driven_by_auxiliaries for plant in plants):
        yield "A diesel-electric ship counts it as PPTI instead, with the electrical losses."


def _weather_rows(designs: Sequence[DesignResult]) -> list[Row]:
    def fw(design: DesignResult) -> float:
        vessel = design.vessel
        return vessel.eedi.weather_factor or float(weather_factor(vessel.ship_type, design.eedi.terms.capacity))

    if all(np.isnan(fw(design)) for design in designs):
        return []
    return [
        Row(Q.weather_factor, fw),
        Row(Q.eedi_weather, lambda design: design.eedi.attained / fw(design), on_estimates),
    ]


def _report(workings: Workings) -> Iterator[Block]:
    result = workings.result
    table, details = eedi_table(result, doubts=False), details_table(result)
    yield Paragraph(
        "The Energy Efficiency Design Index is the CO₂ that the main and auxiliary engines emit in an hour, divided "
        "by the transport work of that hour: capacity times reference speed. A design complies if its attained "
        "index is no higher than the required one (MARPOL Annex VI, regulations 22 and 24)."
    )
    starts = {Q.eedi: "Result", Q.power_kw: "Engines and fuel", Q.pme_kw: "CO₂ emitted"}
    starts |= {Q.capacity: "Transport work", Q.shaft_power_at_vref_kw: "For information"}
    headings = {table.rows(start)[0]: heading for start, heading in starts.items()}
    yield Listing(table, headings, table.rows(Q.eedi, Q.co2_kg_h, Q.transport_work))
    if len(details):
        yield Listing(details)
    yield from _charts(result)


def _charts(result: StudyResult) -> list[Chart]:
    phase, benchmark = result.study.rules.phase, Benchmark.of(result.study)
    return [eedi_chart(ship_type, phase, result.shown, benchmark=benchmark) for ship_type in shown_types(result)]


_SHEET = Sheet("EEDI", holds="Each design's attained and required EEDI, term by term", filters=False)
_DETAILS = Sheet("EEDI details", holds="The further inputs of the EEDI")
EEDI = Analysis(
    key="eedi",
    title="EEDI",
    compute=the_result,
    live=True,
    looks=(
        ChartsLook("charts", None, _charts, sheet=_SHEET),
        TableLook("terms", None, eedi_table, sheet=_SHEET),
        TableLook("details", None, details_table, sheet=_DETAILS, when=details_table),
    ),
    section=ReportSection.EEDI,
    report=_report,
)
ANALYSES = (EEDI,)
