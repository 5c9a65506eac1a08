"""A study as a workbook and as plain data."""

from collections.abc import Mapping, Sequence
from typing import Any

from seamargin.analyses.basis import cautions_table, inputs_table, methods_table, particulars_table, route_table
from seamargin.analyses.compliance.cii import SPEEDS, design_cii
from seamargin.analyses.compliance.eedi import eedi_chart, eedi_table
from seamargin.analyses.compliance.eexi import DesignEexi, design_eexis
from seamargin.analyses.compliance.remedies import index_sheets
from seamargin.analyses.design.method_ranking import uncertainty_sheets
from seamargin.analyses.design.scorecard import rival_data, rival_sheets
from seamargin.analyses.design.short_sea import short_sea_sheets
from seamargin.analyses.design.sweep import design_space_sheets
from seamargin.analyses.fleet.similar import similar_table
from seamargin.analyses.fleet.workbook import fleet_sheets
from seamargin.analyses.outlook.exports import touched_outlook_sheets
from seamargin.analyses.powering.method_spread import seaway_sheets
from seamargin.analyses.powering.speed import SpeedCharts, speed_table, trial_table
from seamargin.analyses.powering.summary import PRIORITIES, summary_table, trip_table
from seamargin.analyses.voyage.emissions import extra_data, extra_sheets
from seamargin.analyses.voyage.sensitivity import trip_data, voyage_data, voyage_sheets
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import CHART_DATA, Link, Sheet, parted
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.rating import rate_fleet
from seamargin.inputs.kinds import Draught
from seamargin.results.result import Condition, DesignResult, StudyResult
from seamargin.results.voyage import Voyage
from seamargin.rules.minimum_power import meets_minimum_power, minimum_power_kw, unverified_sources
from seamargin.voyage.allowances import allowances_pct

_HOLDS = {
    "Summary": "The designs side by side: speed, cost, CO₂ and EEDI",
    "Fleet": "Each ship's index, deviation and rank, and its figures",
    "Fleet charts": "The ships against the IMO's lines, type by type",
    "Fitted lines": "The lines fitted to this fleet, and how well they fit",
    "Outliers": "The ships that were left out of the fitted lines",
    "Problems": "What was missing, ambiguous or impossible in the fleet",
    "Fleet methods": "What the ratings rest on, and how each header was read",
    "Formulas": "Each ship's EIV and deviation, as live formulas",
    "Constants": "The rules' constants that those formulas use",
    "Particulars": "Each design's particulars, typed or estimated",
    "Speed": "Power, fuel, cost and CO₂ at each speed",
    "Draughts": "Power and fuel at the summer, design and ballast draught",
    "Round trip": "The trip at the design, least-cost and least-CO₂ speeds",
    "Seaway": "The sea margin that this trade needs, and the speed lost",
    "Spread of methods": "The base design's power by each method",
    "Scatter tables": "The seas' shares of time by wave height and period",
    "Measured curves": "The designs' own curves of speed and power",
    "Priorities": "Speed, cost, profit and CO₂ under each priority",
    "Costs": "The cost per tonne in its parts",
    "Sections": "The speed on each section of the route, by priority",
    "Abatement": "What slowing down saves in CO₂, and what it costs",
    "Fuel prices": "How speed, cost and CO₂ answer to fuel and carbon prices",
    "Other seas": "The base design's cost, profit and CO₂ in other seas",
    "Weather routing": "The direct route against a longer one in calmer seas",
    "Charter party": "Speed and consumption in good weather",
    "Exhaust": "Estimates of NOx, SOx, particles, methane and N₂O",
    "EU costs": "The ETS and FuelEU, year by year",
    "Findings": "What the sweep found, and reasons to doubt it",
    "Optimum": "The best hull against the base, and what each limit costs",
    "Design space": "The ranges that were swept, and their maps",
    "Sweep": "Every swept design, the best first",
    "Rivals": "Payback and present value against the base design",
    "Scorecard": "Each design against the targets",
    "How sure": "The chance that each design is the cheapest",
    "Ranking by method": "Ranking and power under two calm-water methods",
    "Short sea": "Power and cost at two speeds, and CO₂ beside a truck",
    "EEDI": "Each design's attained and required EEDI, term by term",
    "EEDI details": "The further inputs of the EEDI",
    "EEXI and minimum power": "The EEXI, any power limit, and the least power allowed",
    "CII": "The carbon intensity rating, year by year",
    "What would it take": "Changes that would bring each design to the benchmark",
    "Rule sources": "Each rule, its date, and what it was checked against",
    "Similar ships": "Each design's engine beside those of similar ships",
    "Outlook": "A whole fleet's CO₂, as usual and with each measure",
    "Fleet year": "That fleet's work, fuel, CO₂ and cost in a year, by type",
    "Fleet classes": "The same year by class, and one ship's days",
    "Larger ships": "What replacing smaller ships by larger ones avoids",
    "Lower speeds": "What slowing the whole fleet avoids",
    "Lower speeds by type": "The same for each ship type",
    "Air and sea": "CO₂ and cost of the scenarios of air and sea freight",
    "Air and sea carriers": "One trip of the freighter and of each ship",
    "Outlook inputs": "The assumptions of the outlook",
    "Type inputs": "The outlook's figures for each ship type",
    "Class inputs": "The outlook's figures for each class",
    "Outlook cautions": "Reasons to doubt the outlook",
    "Inputs": "The route, and the study's other inputs",
    "Methods": "The methods used, and their sources",
    "Cautions": "Reasons to doubt the figures",
}


def contents_sheet(parts: Mapping[str, Sequence[Sheet]]) -> Sheet:
    """Of a workbook with these sheets, under the name of each part."""
    rows = [
        (part, each.name, _HOLDS.get(sheet.name, "") if each.name == sheet.name else f"The charts of {sheet.name}")
        for part, sheets in parts.items()
        for sheet in sheets
        for each in parted(sheet)
    ]
    if any(sheet.charts for sheets in parts.values() for sheet in sheets):
        rows.append((rows[-1][0], CHART_DATA, "The numbers that the charts draw"))
    under, names, holds = zip(*rows, strict=True)
    columns = (
        Column("Part", [part if under.index(part) == row else "" for row, part in enumerate(under)]),
        Column("Sheet", [Link(name) for name in names]),
        Column("What it holds", holds),
    )
    return Sheet("Contents", (Table("Contents", columns),), filters=False)


def study_sheets(result: StudyResult, *, uncertainty: bool = True) -> list[Sheet]:
    study = result.study
    speed = SpeedCharts(result, study.base_index)
    types = dict.fromkeys(design.vessel.ship_type for design in result.shown)
    benchmark = Benchmark.of(study)
    eedi_charts = tuple(eedi_chart(each, study.rules.phase, result.shown, benchmark=benchmark) for each in types)
    at_draughts = (
        speed_table(SpeedCharts(result, study.base_index, Condition(draught=draught))) for draught in Draught
    )
    parts = {
        "Summary": [Sheet("Summary", (summary_table(result),), (speed.cost(),), filters=False)],
        "Fleet": _own_fleet_sheets(result),
        "Speed and power": [
            Sheet("Particulars", (particulars_table(result),), filters=False),
            Sheet("Speed", (speed_table(speed),), (speed.power(), speed.parts(), speed.fuel())),
            Sheet("Draughts", (trial_table(result), *at_draughts), (speed.on_trial(),), filters=False),
            Sheet("Round trip", tuple(trip_table(result, priority) for priority in PRIORITIES)),
            *seaway_sheets(result),
        ],
        "Voyage": [*voyage_sheets(Voyage(result)), *extra_sheets(result)],
        "Design": [
            *design_space_sheets(study),
            *rival_sheets(result),
            *(uncertainty_sheets(result) if uncertainty else ()),
            *short_sea_sheets(result),
        ],
        "Rules and benchmarks": [
            Sheet("EEDI", (eedi_table(result),), eedi_charts, filters=False),
            *index_sheets(result),
            Sheet("Similar ships", (similar_table(result),), filters=False),
        ],
        "Outlook": touched_outlook_sheets(study),
        "Basis": [
            Sheet("Inputs", (route_table(result), inputs_table(result))),
            Sheet("Methods", (methods_table(result),), filters=False),
            Sheet("Cautions", (cautions_table(result.cautions),)),
        ],
    }
    return [contents_sheet(parts), *(sheet for sheets in parts.values() for sheet in sheets)]


def _own_fleet_sheets(result: StudyResult) -> list[Sheet]:
    study = result.study
    if study.fleet is None:
        return []
    return fleet_sheets(rate_fleet(study.fleet, study.rules.phase, Benchmark.of(study)), result)


def study_data(result: StudyResult) -> dict[str, Any]:
    designs = zip(
        result.designs,
        design_eexis(result.study, result.designs),
        voyage_data(Voyage(result)),
        extra_data(result),
        rival_data(result),
        strict=True,
    )
    return {
        "version": result.version,
        "title": result.study.title,
        "designs": [
            _design(result, design) | _other_indices(design, eexi) | planned | extras | judged
            for design, eexi, planned, extras, judged in designs
        ],
        "methods": [{"part": note.part, "method": note.method, "source": note.source} for note in result.methods],
        "allowances": allowances_pct(result.study),
        "cautions": [
            {
                "design": caution.design,
                "field": next((step for step in reversed(caution.path) if isinstance(step, str)), None),
                "message": caution.message,
                "serious": caution.serious,
            }
            for caution in result.cautions
        ],
    }


def _design(result: StudyResult, design: DesignResult) -> dict[str, Any]:
    curve, eedi = design.curve, design.eedi
    return {
        "name": design.name,
        "hidden": design.vessel.hidden,
        "sails": design.sails,
        "particulars": dict(design.particulars),
        "curve": {
            "speed_kn": curve.speed_kn,
            "power_kw": design.power_kw,
            "cost_per_t": curve.cost_per_t,
            "co2_g_per_tnm": curve.co2_g_per_tnm,
            "doubtful": result.trip_doubtful(design),
        },
        "trial": _trial(result, design),
        "speeds": design.speeds_kn,
        "trips": {priority: trip_data(trip) for priority, trip in design.at_speed.items()},
        "eedi": {
            "attained": eedi.attained,
            "low": eedi.low,
            "high": eedi.high,
            "verdict": eedi.verdict and eedi.verdict.value,
            "reference": eedi.reference,
            "required": eedi.required,
            "phase": eedi.phase,
            "deviation_pct": eedi.deviation_pct,
            "deviation_from_reference_pct": eedi.deviation_from_reference_pct,
            "estimated": eedi.estimated,
        },
    }


def _trial(result: StudyResult, design: DesignResult) -> dict[str, Any]:
    low_kw, high_kw = design.trial_power_range_kw
    at_draughts = {
        draught.value: {
            "draught_m": draught_m,
            "power_kw": result.power_curve(design, Condition(draught=draught)).power.calm_kw,
        }
        for draught, draught_m in result.draughts_m(design).items()
    }
    return {"low_kw": low_kw, "high_kw": high_kw, "speed_kn": design.curve.speed_kn, **at_draughts}


def _other_indices(design: DesignResult, eexi: DesignEexi) -> dict[str, Any]:
    vessel = design.vessel
    cii, least_kw = design_cii(design), float(minimum_power_kw(vessel.ship_type, vessel.deadweight_t, vessel.eedi))
    names = ("attained", "required", "deviation_pct", "needs_limit", "compliant_limit_kw", "speed_at_limit_kn")
    return {
        "eexi": {name: getattr(eexi, name) for name in (*names, "too_close", "default_consumption", "unverified")}
        | {"estimated": design.eedi.estimated},
        "cii": {"attained": cii.attained, "required": cii.required, "rating": {at: cii.ratings(at) for at in SPEEDS}},
        "minimum_power": {
            "required_kw": least_kw,
            "met": meets_minimum_power(design.particulars["power_kw"], least_kw),
            "unverified": unverified_sources(),
        },
    }
