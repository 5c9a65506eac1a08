"""A design's EEXI with the power limit that would make it comply."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import Analysis, TableLook, Workings
from seamargin.analyses.common import Row, table_by_design
from seamargin.analyses.compliance.cii import delivery_year
from seamargin.analyses.compliance.eedi import on_estimates, unverified_note
from seamargin.bundled import table
from seamargin.charts.description import Table
from seamargin.charts.sheet import Sheet
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships
from seamargin.inputs.study import Study
from seamargin.quantities import Q, Quantity
from seamargin.results.index import Verdict, design_machinery, index_model, index_ship, with_device_credits
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules import eexi, lines
from seamargin.rules.eedi import Attained
from seamargin.rules.firing import generators_stated_fuel, stated_fuel
from seamargin.rules.fuels import carbon_factor, sfc_load_factor
from seamargin.rules.lines import is_exempt
from seamargin.rules.sources import unverified
from seamargin.units import Array, Values, deviation_pct

LOWEST_LIMIT_OF_MCR = 0.1
_CURVE = np.linspace(0, 1, 600)
_LIMITS_TRIED = 2000
_FIRST_EEDI_DELIVERY = 2016


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignEexi:
    terms: Attained
    """Under the design's own power limit, if it has one."""
    required: float
    compliant_limit_kw: float
    """The highest limit that complies. NaN if none is needed, or none is enough."""
    speed_at_limit_kn: float
    approximate_speed_kn: float
    """The Vref that the rule would give without a speed-power curve."""
    needs_limit: bool
    too_close: bool
    """The required value lies within the range of the estimate."""
    default_consumption: bool
    unverified: tuple[str, ...]

    @property
    def attained(self) -> float:
        return float(self.terms.index)

    @property
    def deviation_pct(self) -> float:
        return float(deviation_pct(self.attained, self.required))


def design_eexis(study: Study, designs: Sequence[DesignResult]) -> list[DesignEexi]:
    if not designs:
        return []
    vessels = Designs([design.vessel for design in designs])
    ships = build_ships(vessels, study.methods, study.designs[study.reference_index])
    shaft_kw = np.reshape([design.eedi.terms.powers.shaft_kw for design in designs], (-1, 1, 1))
    speeds_kn = 1.25 * ships.speed_bound_kn(np.maximum(ships.mcr_kw, shaft_kw)) * _CURVE
    brake_kw = np.maximum.accumulate(index_model(ships).brake_kw(speeds_kn), axis=-1)
    return [_eexi(design, speeds_kn[row, 0], brake_kw[row, 0]) for row, design in enumerate(designs)]


def _eexi(design: DesignResult, speeds_kn: Array, brake_kw: Array) -> DesignEexi:
    vessel, figures = design.vessel, design.particulars
    ship, machinery = index_ship(vessel, figures), design_machinery(vessel, figures)
    unlimited, by_default = _with_default_consumption(design)

    def on_curve_kn(shaft_kw: Values) -> Array:
        return np.interp(np.cbrt(shaft_kw), np.cbrt(brake_kw), speeds_kn)

    def limited(limit_kw: Values) -> Attained:
        """Speed and SFC move along their curves from the EEDI's own, which may be typed."""
        powers = eexi.limited_powers(machinery, limit_kw)
        # A shaft generator can take all of a small engine, which leaves no speed to scale from.
        speed_kn = ship.speed_kn * on_curve_kn(powers.shaft_kw) / (on_curve_kn(unlimited.powers.shaft_kw) or np.nan)
        terms = with_device_credits(eexi.attained_eexi(ship, unlimited, powers, speed_kn), vessel, figures)
        if (by_default and not (vessel.main_sfc_g_kwh or vessel.sfoc_curve)) or not machinery.conventional:
            return terms
        now, before = (
            sfc_load_factor(each.main_kw / ship.mcr_kw, vessel.sfoc_curve) for each in (powers, unlimited.powers)
        )
        return replace(terms, main_co2_g_kwh=terms.main_co2_g_kwh * now / before)

    size = (ship.deadweight_t, ship.gross_tonnage)
    required = np.nan if is_exempt(ship.ship_type, vessel.eedi) else float(eexi.required_eexi(ship.ship_type, *size))
    needs_limit = bool(limited(np.inf).index > required)
    limit_kw = np.nan
    if needs_limit:
        limits_kw = np.ceil(ship.mcr_kw * np.linspace(LOWEST_LIMIT_OF_MCR, 1, _LIMITS_TRIED))
        limit_kw = float(max(limits_kw[limited(limits_kw).index <= required], default=np.nan))
    own_limit_kw = vessel.eedi.power_limit_kw or np.inf
    terms = limited(own_limit_kw if own_limit_kw < ship.mcr_kw else np.inf)
    other_plant = vessel.shaft_generator_kw or not machinery.conventional
    doubts = [table("eexi")["limit_with_other_plant"]] if other_plant and (needs_limit or own_limit_kw < np.inf) else []
    approximate_kn = eexi.approximate_speed_kn(
        ship.ship_type, lines.line_size(ship.ship_type, *size), terms.powers.main_kw
    )
    return DesignEexi(
        terms=terms,
        required=required,
        compliant_limit_kw=limit_kw,
        speed_at_limit_kn=float(limited(limit_kw).speed_kn),
        approximate_speed_kn=float(approximate_kn) if machinery.conventional else np.nan,
        needs_limit=needs_limit,
        too_close=design.eedi.too_close(float(terms.index), required),
        default_consumption=by_default,
        unverified=(*terms.factors.unverified, *unverified(*doubts)),
    )


def _with_default_consumption(design: DesignResult) -> tuple[Attained, bool]:
    """The EEDI's terms, with the EEXI's own figures for oil engines whose SFC is not typed."""
    vessel, terms, rule = design.vessel, design.eedi.terms, table("eexi")["unknown_consumption"]
    main_g_kwh = design.particulars["main_sfc_g_kwh"] if vessel.sfoc_curve else vessel.main_sfc_g_kwh
    typed = {"main_sfc_g_kwh": main_g_kwh, "aux_sfc_g_kwh": vessel.aux_sfc_g_kwh}
    fuels = {"main_sfc_g_kwh": stated_fuel(vessel), "aux_sfc_g_kwh": generators_stated_fuel(vessel)}
    machinery = design_machinery(vessel, design.particulars)
    on_gas = any(engine.gas for engine in (*machinery.firing.main_engines, machinery.generators))
    if all(typed.values()) or on_gas or not machinery.conventional:
        return terms, False
    sfcs = (sfc or rule[name] * rule["carbon_factor"] / carbon_factor(fuels[name]) for name, sfc in typed.items())
    main, aux = machinery.consumption(*sfcs)
    return replace(terms, main_co2_g_kwh=main.co2_g_kwh, aux_co2_g_kwh=aux.co2_g_kwh), True


def eexi_table(result: StudyResult, of_all: Sequence[DesignEexi]) -> Table:
    of = {design: of_all[design.position] for design in result.shown}

    def row(quantity: Quantity, value: Callable[[DesignEexi], object]) -> Row:
        return Row(quantity, lambda design: value(of[design]), on_estimates)

    def limit_pct(design: DesignResult) -> float:
        return 100 * of[design].compliant_limit_kw / design.particulars["power_kw"]

    limit_rows = (
        row(Q.compliant_limit_kw, lambda eexi: eexi.compliant_limit_kw),
        Row(Q.compliant_limit_pct, limit_pct, on_estimates),
        row(Q.speed_at_limit_kn, lambda eexi: eexi.speed_at_limit_kn),
    )
    rows = (
        row(Q.eexi, lambda eexi: eexi.attained),
        Row(Q.required_eexi, lambda design: of[design].required),
        Row(Q.eexi_deviation_pct, lambda d: of[d].deviation_pct, on_estimates, lambda d: not of[d].too_close),
        Row(Q.power_limit, lambda design: limit_words(design, of[design])),
        *(limit_rows if any(eexi.needs_limit for eexi in of.values()) else ()),
        row(Q.pme_kw, lambda eexi: eexi.terms.powers.main_kw),
        row(Q.main_co2_g_kwh("CF·SFC of the main engines"), lambda eexi: eexi.terms.main_co2_g_kwh),
        row(Q.reference_speed_kn("Vref"), lambda eexi: eexi.terms.speed_kn),
        row(Q.approximate_speed_kn, lambda eexi: eexi.approximate_speed_kn),
    )
    note = "MEPC.350(78). Under a limit, Vref and SFOC follow the design's curves."
    if any(eexi.default_consumption for eexi in of.values()):
        note += " An SFOC that is not typed takes the rule's high default, so the EEXI exceeds the EEDI."
    note += unverified_note(*dict.fromkeys(source for eexi in of.values() for source in eexi.unverified))
    return table_by_design("EEXI", result.study, result.shown, rows, note)


def eedi_serves(design: DesignResult, eexi: DesignEexi) -> bool:
    """A ship that has an EEDI may give it as her EEXI (MARPOL Annex VI, regulation 23.3)."""
    return has_eedi(design) and design.eedi.against(eexi.required) is Verdict.MET


def has_eedi(design: DesignResult) -> bool:
    return design.eedi.verdict is not None and delivery_year(design) >= _FIRST_EEDI_DELIVERY


def limit_words(design: DesignResult, eexi: DesignEexi) -> str:
    if math.isnan(eexi.required):
        return "Not required"
    if (eexi.needs_limit or eexi.too_close) and eedi_serves(design, eexi):
        return "None: the EEDI serves"
    if eexi.too_close:
        return Verdict.TOO_CLOSE.label
    if not eexi.needs_limit:
        return "Not needed"
    return "None is enough" if math.isnan(eexi.compliant_limit_kw) else "Needed"


def _eexi_data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    names = ("attained", "required", "deviation_pct", "needs_limit", "compliant_limit_kw", "speed_at_limit_kn")
    own = workings.of(EEXI)[1][design.position]
    data = {name: getattr(own, name) for name in (*names, "too_close", "default_consumption", "unverified")}
    return data | {"estimated": design.eedi.estimated}


PAGE = "Compliance"
SHEET = Sheet("EEXI and minimum power", holds="The EEXI, any power limit, and the least power allowed")
EEXI = Analysis(
    key="eexi",
    title="EEXI",
    compute=lambda workings: (workings.result, design_eexis(workings.study, workings.result.designs)),
    live=True,
    looks=[TableLook("eexi", PAGE, lambda both: eexi_table(*both), sheet=SHEET, printed=True)],
    data=_eexi_data,
)
ANALYSES = (EEXI,)
