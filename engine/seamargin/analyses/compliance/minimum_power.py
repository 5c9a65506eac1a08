"""The minimum propulsion power: a ship has it if she passes either level."""

from collections.abc import Callable, Iterator
from typing import Any

from seamargin.analyses.analysis import Analysis, TableLook, Workings
from seamargin.analyses.common import Row, table_by_design
from seamargin.analyses.compliance.eedi import rests_on, unverified_note
from seamargin.analyses.compliance.eexi import PAGE, SHEET
from seamargin.charts.blocks import Listing
from seamargin.charts.description import Table
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules.lines import is_exempt
from seamargin.rules.minimum_power import MinimumPower, minimum_powers, unverified_sources

_WORDS = {None: "No line", True: "Met", False: "Not met"}


def minimum_power_table(result: StudyResult, of_all: list[MinimumPower], *, doubts: bool = True) -> Table:
    def verdict(design: DesignResult) -> str:
        own = of_all[design.position]
        if is_exempt(design.vessel.ship_type, design.vessel.eedi):
            return "Does not apply"
        return "Met by level 2" if own.level_2_met and not own.level_1_met else _WORDS[own.met]

    def level(quantity: Quantity, met: Callable[[MinimumPower], bool | None]) -> Row:
        return Row(quantity, lambda d: None if (own := met(of_all[d.position])) is None else _WORDS[own])

    def figure(quantity: Quantity, name: str, scale: float = 1) -> Row:
        def value(design: DesignResult) -> float | None:
            own = of_all[design.position]
            return None if own.met is None else scale * getattr(own.weather, name).item()

        return Row(quantity, value, lambda design: value(design) is not None)

    rows = (
        Row(Q.overall_power_verdict, verdict),
        level(Q.minimum_power_verdict, lambda own: own.level_1_met),
        Row(Q.minimum_mcr_kw, lambda design: of_all[design.position].least_kw),
        Row(Q.power_kw("SMCR"), lambda design: design.particulars["power_kw"], rests_on("power_kw")),
        level(Q.level_2_verdict, lambda own: own.level_2_met),
        figure(Q.level_2_required_kw, "required_kw"),
        figure(Q.level_2_available_kw, "available_kw"),
        figure(Q.level_2_reserve_pct, "reserve", 100),
        figure(Q.rpm, "rpm"),
        figure(Q.wave_height_m("Significant wave height", decimals=2), "wave_height_m"),
        figure(Q.mean_wind_m_s("Wind"), "wind_m_s"),
    )
    note = (
        "Either level is enough. Level 2 is an estimate: by the rule's generic wave resistance, the design's frontal "
        "area, a B-series propeller and a typical torque limit. Neither applies to a drive that needs no EEDI."
    )
    return table_by_design(
        "Minimum propulsion power",
        result.study,
        result.shown,
        rows,
        note + unverified_note(*unverified_sources()) * doubts,
    )


def _data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    own = workings.of(MINIMUM_POWER)[1][design.position]
    figures = {name: getattr(own.weather, name).item() for name in ("required_kw", "available_kw", "rpm")}
    return {
        "required_kw": own.least_kw,
        "met": own.level_1_met,
        "level_2": None if own.met is None else {"met": own.level_2_met, **figures},
        "met_by_either_level": own.met,
        "unverified": unverified_sources(),
    }


def _report(workings: Workings) -> Iterator[Listing]:
    result, of_all = workings.of(MINIMUM_POWER)
    if any(of_all[design.position].met is not None for design in result.shown):
        yield Listing(minimum_power_table(result, of_all, doubts=False), strong=[0])


MINIMUM_POWER = Analysis(
    key="minimum_power",
    title="Minimum power",
    compute=lambda workings: (workings.result, minimum_powers(workings.result.sailing().ships)),
    live=True,
    looks=[TableLook("minimum_power", PAGE, lambda both: minimum_power_table(*both), sheet=SHEET, printed=True)],
    data=_data,
    section=ReportSection.EEDI,
    report=_report,
)
ANALYSES = (MINIMUM_POWER,)
