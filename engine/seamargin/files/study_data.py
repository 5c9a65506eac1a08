"""A study's results, as plain data."""

from typing import Any

from seamargin.files.rival_data import rival_data
from seamargin.files.voyage_data import trip_data, voyage_data
from seamargin.files.voyage_extra_data import extra_data
from seamargin.results.carbon_intensity import SPEEDS, design_cii
from seamargin.results.existing_ship import DesignEexi, design_eexis
from seamargin.results.result import Condition, DesignResult, StudyResult
from seamargin.results.voyage import Voyage
from seamargin.rules.minimum_power import meets_minimum_power, minimum_power_kw, unverified_sources
from seamargin.voyage.allowances import allowances_pct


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
