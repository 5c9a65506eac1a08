"""Every analysis, by family. A family's modules are loaded when it is first wanted, so that the window starts fast."""

from enum import Enum
from functools import cache
from importlib import import_module
from typing import Any

from seamargin.analyses.analysis import Analysis
from seamargin.inputs.errors import FieldPath


class Family(Enum):
    """Its part of a workbook, and its modules. Each of those lists its `ANALYSES`."""

    POWERING = "Speed and power", ("speed", "summary", "seaway", "method_spread")
    PROPULSION = "Guarantee and propulsion", ("guarantee", "propeller", "engine", "fittings")
    VOYAGE = (
        "Voyage",
        (
            "priorities",
            "climate",
            "abatement",
            "other_ways",
            "charter",
        ),
    )
    DESIGN = (
        "Alternatives",
        (
            "comparison",
            "rivals",
            "scorecard",
            "life",
            "sensitivity",
            "uncertainty",
            "method_ranking",
            "sweep",
        ),
    )
    COMPLIANCE = "Rules and benchmarks", ("eedi", "overview", "minimum_power", "eexi", "cii", "emissions", "remedies")
    FLEET = "Fleet", ("workbook", "similar")
    OUTLOOK = "Scenarios", ("exports", "short_sea", "weather_routing")

    def __init__(self, part: str, modules: tuple[str, ...]) -> None:
        self.part, self.modules = part, modules


@cache
def analyses_of(family: Family) -> tuple[Analysis[Any], ...]:
    modules = (import_module(f"seamargin.analyses.{family.name.lower()}.{name}") for name in family.modules)
    return tuple(analysis for module in modules for analysis in module.ANALYSES)


def all_analyses() -> list[Analysis[Any]]:
    return [analysis for family in Family for analysis in analyses_of(family)]


def family_with_field(path: FieldPath) -> Family | None:
    for family in Family:
        listed = (inputs for analysis in analyses_of(family) for inputs in analysis.inputs)
        if any(path[:-1] == inputs.path and path[-1] in inputs.names for inputs in listed):
            return family
    return None
