"""The EEXI and the minimum propulsion power, as tables."""

import math
from collections.abc import Callable

from seamargin.charts.common import CO2_INTENSITY, Row, table_by_design
from seamargin.charts.description import Table
from seamargin.charts.eedi_terms import on_estimates, rests_on, unverified_note
from seamargin.results.existing_ship import DesignEexi, design_eexis
from seamargin.results.index import Verdict
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules.minimum_power import meets_minimum_power, minimum_power_kw, unverified_sources
from seamargin.rules.phases import is_exempt


def eexi_table(result: StudyResult) -> Table:
    of = dict(zip(result.shown, design_eexis(result.study, result.shown), strict=True))

    def row(label: str, unit: str, decimals: int, value: Callable[[DesignEexi], object]) -> Row:
        return Row(label, unit, decimals, lambda design: value(of[design]), on_estimates)

    def limit_pct(design: DesignResult) -> float:
        return 100 * of[design].compliant_limit_kw / design.particulars["power_kw"]

    limit_rows = (
        row("Highest limit that complies", "kW", 0, lambda eexi: eexi.compliant_limit_kw),
        Row("That limit, of MCR", "%", 1, limit_pct, on_estimates),
        row("Vref at that limit", "kn", 2, lambda eexi: eexi.speed_at_limit_kn),
    )
    rows = (
        row("Attained EEXI", CO2_INTENSITY, 2, lambda eexi: eexi.attained),
        Row("Required EEXI", CO2_INTENSITY, 2, lambda design: of[design].required),
        Row("Against required", "%", 1, lambda d: of[d].deviation_pct, on_estimates, lambda d: not of[d].too_close),
        Row("Power limit", "", None, lambda design: _limit_text(of[design])),
        *(limit_rows if any(eexi.needs_limit for eexi in of.values()) else ()),
        row("PME, main power", "kW", 0, lambda eexi: eexi.terms.powers.main_kw),
        row("CF·SFC of the main engines", "g/kWh", 1, lambda eexi: eexi.terms.main_co2_g_kwh),
        row("Vref", "kn", 2, lambda eexi: eexi.terms.speed_kn),
        row("Vref by the rule's approximation", "kn", 2, lambda eexi: eexi.approximate_speed_kn),
    )
    note = "MEPC.350(78). Under a limit, Vref and SFC follow the design's curves."
    if any(eexi.default_consumption for eexi in of.values()):
        note += " An SFC that is not typed takes the rule's high default, so the EEXI exceeds the EEDI."
    note += unverified_note(*dict.fromkeys(source for eexi in of.values() for source in eexi.unverified))
    return table_by_design("EEXI", result.study, result.shown, rows, note)


def minimum_power_table(result: StudyResult) -> Table:
    def least_kw(design: DesignResult) -> float:
        return float(minimum_power_kw(design.vessel.ship_type, design.vessel.deadweight_t, design.vessel.eedi))

    def verdict(design: DesignResult) -> str:
        if is_exempt(design.vessel.ship_type, design.vessel.eedi):
            return "Does not apply"
        met = meets_minimum_power(design.particulars["power_kw"], least_kw(design))
        return {None: "No line", True: "Met", False: "Not met"}[met]

    rows = (
        Row("Minimum power, level 1", "", None, verdict),
        Row("Minimum MCR", "kW", 0, least_kw),
        Row("Installed MCR", "kW", 0, lambda design: design.particulars["power_kw"], rests_on("power_kw")),
    )
    note = "A ship that fails level 1 may still pass level 2. Neither applies to a drive that needs no EEDI."
    note += unverified_note(*unverified_sources())
    return table_by_design("Minimum propulsion power", result.study, result.shown, rows, note)


def _limit_text(eexi: DesignEexi) -> str:
    if math.isnan(eexi.required):
        return "Not required"
    if eexi.too_close:
        return Verdict.TOO_CLOSE.label
    if not eexi.needs_limit:
        return "Not needed"
    return "None is enough" if math.isnan(eexi.compliant_limit_kw) else "Needed"
