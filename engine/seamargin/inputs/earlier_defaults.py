"""What a study of format 1 took for granted, and the one step from there to today's defaults."""

from typing import Any

from seamargin.inputs.methods import PRESETS, CalmMethod
from seamargin.inputs.route import ALLOWANCES
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel

_SERVICE_LOAD_PCT, _LIGHTWEIGHT_FACTOR = 90.0, 1.0


def from_format_1(saved: dict[str, Any]) -> dict[str, Any]:
    """The file's tables with those defaults written out. What is no table is left for the study to refuse."""

    def filled(table: object, **defaults: object) -> object:
        return defaults | table if isinstance(table, dict) else table

    upgraded = saved | {
        "methods": filled(saved.get("methods", {}), calm=CalmMethod.HOLTROP.value, speed_at_summer_draught=True),
        "route": filled(saved.get("route", {}), **dict.fromkeys(ALLOWANCES, 0)),
    }
    if isinstance(designs := saved.get("designs"), list):
        upgraded["designs"] = [filled(design, service_load_pct=_SERVICE_LOAD_PCT) for design in designs]
    return upgraded


def has_earlier_defaults(study: Study) -> bool:
    methods = study.methods
    return methods.speed_at_summer_draught and methods.calm in (CalmMethod.HOLTROP, CalmMethod.HOLTROP_1982)


def with_todays_defaults(study: Study) -> Study:
    """Only what stands at its earlier default is given up to its estimate."""

    def moved(design: Vessel) -> Vessel:
        earlier = {"service_load_pct": _SERVICE_LOAD_PCT, "lightweight_factor": _LIGHTWEIGHT_FACTOR}
        changes: dict[str, object] = {name: None for name, value in earlier.items() if getattr(design, name) == value}
        # A typed factor on Holtrop's resistance would be counted a second time on the calibrated curve.
        return design.replace(**changes, resistance_factor=None)

    standard = {name: PRESETS["Standard"][name] for name in ("calm", "speed_at_summer_draught")}
    return study.replace(
        designs=tuple(map(moved, study.designs)),
        methods=study.methods.replace(**standard),
        route=study.route.replace(**{name: None for name in ALLOWANCES if getattr(study.route, name) == 0}),
    )
