"""The EEDI's sum, term by term, and what it rests on."""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter

import numpy as np

from seamargin.charts.benchmark_words import benchmark_note
from seamargin.charts.common import CO2_INTENSITY, Row, table_by_design
from seamargin.charts.description import Column, Table
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.standing import design_standing
from seamargin.inputs.eedi_details import EediDetails, OtherEngine
from seamargin.inputs.fields import Field, Labelled, Number
from seamargin.inputs.record import declared_fields
from seamargin.results.index import Verdict, design_machinery
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules.factors import weather_factor
from seamargin.rules.fuels import carbon_factor
from seamargin.rules.powers import MAIN_ENGINE_LOAD
from seamargin.rules.sources import all_sources
from seamargin.voyage.engines import stated_fuel

_USUAL_PME = f"{100 * MAIN_ENGINE_LOAD:g} % of MCR"


def rests_on(*names: str) -> Callable[[DesignResult], bool]:
    return lambda design: any(name in design.eedi.estimated_fields for name in names)


def on_estimates(design: DesignResult) -> bool:
    return design.eedi.estimated


def range_rows(designs: Sequence[DesignResult]) -> list[Row]:
    rows = [
        Row("EEDI, low end", CO2_INTENSITY, 2, lambda design: design.eedi.low, on_estimates),
        Row("EEDI, high end", CO2_INTENSITY, 2, lambda design: design.eedi.high, on_estimates),
    ]
    return rows if any(map(on_estimates, designs)) else []


def verdict_rows(label: str) -> tuple[Row, Row]:
    """A deviation that is too close to call is not coloured as a pass or a miss."""
    return (
        Row(label, "%", 1, lambda d: d.eedi.deviation_pct, on_estimates, lambda d: d.eedi.verdict != Verdict.TOO_CLOSE),
        Row("EEDI verdict", "", None, lambda design: design.eedi.verdict and design.eedi.verdict.label),
    )


def range_note(designs: Sequence[DesignResult]) -> str:
    said = " An estimated EEDI has a range meant to hold eight built ships in ten; a limit in it is too close to call."
    return said * any(map(on_estimates, designs))


def eedi_table(result: StudyResult) -> Table:
    """The result first, then the terms that apply to any of the designs."""
    rows = (*_result_rows(result), *_term_rows(result.shown), *_weather_rows(result.shown))
    note = "EEDI = CO₂ over transport work (MEPC.364(79)). Negative is better. " + " ".join(_pme_notes(result.shown))
    note += range_note(result.shown) + benchmark_note(Benchmark.of(result.study), result.shown)
    doubts = dict.fromkeys(source for design in result.shown for source in design.eedi.terms.factors.unverified)
    return table_by_design("The EEDI, term by term", result.study, result.shown, rows, note + unverified_note(*doubts))


def unverified_note(*sources: str) -> str:
    return f" Unverified: {'; '.join(sources)}." if sources else ""


def details_table(result: StudyResult) -> Table:
    """What is typed beyond a plain ship; empty if nothing is."""

    def row(label: str, field: Field, value: Callable[[EediDetails], object]) -> Row:
        def shown(design: DesignResult) -> object:
            typed = value(design.vessel.eedi) if design.vessel.eedi else None
            if isinstance(typed, bool):
                return "yes" if typed else None
            if isinstance(typed, Labelled):
                return typed.label
            return typed if isinstance(field, Number) else typed and str(typed)

        return Row(label, getattr(field, "unit", ""), None, shown)

    def of_engine(index: int, name: str) -> Callable[[EediDetails], object]:
        return lambda details: getattr(details.other_engines[index], name) if details.other_engines[index:] else None

    engines = max((len(design.vessel.eedi.other_engines) for design in result.shown), default=0)
    rows = [row(field.label, field, attrgetter(name)) for name, field in declared_fields(EediDetails).items()]
    rows += [
        row(f"Engine {index + 2}: {field.label}", field, of_engine(index, name))
        for index in range(engines)
        for name, field in declared_fields(OtherEngine).items()
    ]
    typed = [each for each in rows if any(each.value(design) is not None for design in result.shown)]
    return table_by_design("Details for the EEDI", result.study, result.shown, typed)


def sources_table() -> Table:
    sources = all_sources()
    columns = (
        Column("Rule", [each.source for each in sources]),
        Column("Date", [each.date.isoformat() for each in sources]),
        Column("Checked against", [each.checked for each in sources]),
    )
    return Table("The rules' sources", columns)


def _result_rows(result: StudyResult) -> Iterator[Row]:
    study, benchmark = result.study, Benchmark.of(result.study)
    dated = any(design.eedi.phase != study.rules.phase for design in result.shown)
    yield Row("Attained EEDI", CO2_INTENSITY, 2, lambda design: design.eedi.attained, on_estimates)
    yield from range_rows(result.shown)
    label = "Required" if dated else f"Required, phase {study.rules.phase}"
    yield Row(label, CO2_INTENSITY, 2, lambda design: design.eedi.required)
    yield from verdict_rows("Against required")
    if dated:
        yield Row("Phase", "", 0, lambda design: design.eedi.phase)
    if not benchmark.is_required:

        def against(design: DesignResult) -> object:
            return design_standing(design, benchmark).deviation_pct

        yield Row(f"Against: {benchmark.label}", "%", 1, against, on_estimates, deviation=True)
    yield Row("Reference line", CO2_INTENSITY, 2, lambda design: design.eedi.reference)
    yield Row("Against the line", "%", 1, lambda d: d.eedi.deviation_from_reference_pct, on_estimates, deviation=True)


def _term_rows(designs: Sequence[DesignResult]) -> list[Row]:
    def figure(label: str, name: str, unit: str, decimals: int) -> Row:
        return Row(label, unit, decimals, lambda design: design.particulars[name], rests_on(name))

    def term(label: str, name: str, unit: str, decimals: int, *inputs: str) -> Row:
        value, scale = attrgetter(f"eedi.terms.{name}"), 1000 if unit == "kg/h" else 1
        return Row(label, unit, decimals, lambda design: float(value(design)) / scale, rests_on(*inputs))

    def unless(neutral: float, row: Row) -> list[Row]:
        return [row] if any(row.value(design) != neutral for design in designs) else []

    def gas_availability(design: DesignResult) -> float:
        return float(design_machinery(design.vessel, design.particulars).gas_availability())

    mcr, main, aux, pae = "power_kw", "main_sfc_g_kwh", "aux_sfc_g_kwh", "aux_power_kw"
    pme = _USUAL_PME if all(map(_has_usual_pme, designs)) else "main power"
    factors = {"fi": "capacity", "fc": "cubic capacity", "fl": "cargo gear", "fm": "ice class"}
    return [
        figure("Main engine MCR", mcr, "kW", 0),
        figure("SFC of the main engine", main, "g/kWh", 1),
        figure("SFC of the auxiliaries", aux, "g/kWh", 1),
        Row("CF, carbon factor", "t/t", 3, lambda design: carbon_factor(stated_fuel(design.vessel))),
        *unless(0, Row("fDFgas, gas availability", "", 3, gas_availability)),
        term(f"PME, {pme}", "powers.main_kw", "kW", 0, mcr),
        term("× CF·SFC of all main engines", "main_co2_g_kwh", "g/kWh", 1, main),
        *unless(1, term("× fj, design factor", "factors.fj", "", 3)),
        term("= CO₂ of the main engines", "main_co2_g_h", "kg/h", 1, mcr, main),
        term("PAE, auxiliary power", "powers.aux_kw", "kW", 0, mcr, pae),
        *unless(0, term("of it for the cargo plant", "powers.cargo_plant_kw", "kW", 0)),
        *unless(0, term("of it from the shaft, at the main rate", "powers.from_shaft_kw", "kW", 0)),
        term("× CF·SFC of the auxiliaries", "aux_co2_g_kwh", "g/kWh", 1, aux),
        term("= CO₂ of the auxiliaries", "aux_co2_g_h", "kg/h", 1, mcr, aux, pae),
        *unless(0, term("PPTI, power for motors", "powers.motor_kw", "kW", 0)),
        *unless(0, term("= CO₂ for motors, with fj", "motor_co2_g_h", "kg/h", 1, aux)),
        *unless(0, term("feff·Peff, propulsion saved", "powers.saved_main_kw", "kW", 0)),
        *unless(0, term("feff·PAEeff, electricity saved", "powers.saved_aux_kw", "kW", 0)),
        *unless(0, term("= CO₂ saved", "saved_co2_g_h", "kg/h", 1, main, aux)),
        term("CO₂ in all", "co2_g_h", "kg/h", 1, mcr, main, aux, pae),
        term("Capacity", "capacity", "t or GT", 0),
        *(row for name, of in factors.items() for row in unless(1, term(f"× {name}, {of}", f"factors.{name}", "", 3))),
        figure("× Vref, reference speed", "reference_speed_kn", "kn", 2),
        term("= Transport work", "transport_work", "t·nm/h", 0, "reference_speed_kn"),
        term("Shaft power at Vref", "powers.shaft_kw", "kW", 0, mcr),
    ]


def _has_usual_pme(design: DesignResult) -> bool:
    return bool(np.isclose(design.eedi.terms.powers.main_kw, MAIN_ENGINE_LOAD * design.particulars["power_kw"]))


def _pme_notes(designs: Sequence[DesignResult]) -> Iterator[str]:
    yield f"PME, the main power, is {_USUAL_PME}."
    plants = [design_machinery(design.vessel, design.particulars) for design in designs]
    if any(plant.details.shaft_generator_kw or plant.usable_share < 1 for plant in plants):
        yield "A shaft generator or a propulsion limit lowers it."
    for load in {plant.load for plant in plants} - {MAIN_ENGINE_LOAD}:
        yield f"An LNG carrier with turbines or electric drive counts {100 * load:g} %, and any electrical losses."
    if any(plant.driven_by_auxiliaries for plant in plants):
        yield "A diesel-electric ship counts it as PPTI instead, with the electrical losses."


def _weather_rows(designs: Sequence[DesignResult]) -> list[Row]:
    def fw(design: DesignResult) -> float:
        vessel = design.vessel
        return vessel.eedi.weather_factor or float(weather_factor(vessel.ship_type, design.eedi.terms.capacity))

    if all(np.isnan(fw(design)) for design in designs):
        return []
    return [
        Row("fw, weather factor", "", 3, fw),
        Row("EEDIweather, optional", CO2_INTENSITY, 2, lambda design: design.eedi.attained / fw(design), on_estimates),
    ]
