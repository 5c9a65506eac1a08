"""A design's EEDI: its reference speed from its own power curve, its sum, and its place against the rule."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from seamargin.hydro.devices import AirLayer
from seamargin.hydro.power import PowerModel
from seamargin.hydro.rotors import eedi_credit_kw
from seamargin.hydro.ships import Ships
from seamargin.inputs.eedi_details import Drive
from seamargin.inputs.fields import Labelled
from seamargin.inputs.kinds import PASSENGER_SHIPS
from seamargin.inputs.methods import Methods
from seamargin.inputs.vessel import Vessel
from seamargin.results.likely import eedi_range
from seamargin.rules import lines
from seamargin.rules.eedi import Attained, IndexShip, attained_eedi, deadweight_share
from seamargin.rules.firing import stated_fuel
from seamargin.rules.fuels import carbon_factor
from seamargin.rules.lines import BEFORE_PHASE_0, is_exempt, phase_of
from seamargin.rules.machinery import Machinery, is_plain
from seamargin.rules.powers import MAIN_ENGINE_LOAD
from seamargin.rules.whole_eedi import whole_eedi
from seamargin.units import KNOT_M_S, Array, Values, deviation_pct
from seamargin.voyage.engines import Engines, by_details, machinery_of

SLOWEST_REFERENCE_KN = 0.1


class Verdict(Labelled):
    MET = "met", "Met"
    TOO_CLOSE = "too_close", "Too close to call"
    NOT_MET = "not_met", "Not met"


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignIndex:
    """In g CO2 per tonne-mile. NaN where the rule requires nothing of this type and size."""

    attained: float
    low: float
    high: float
    """The range that is meant to hold eight ships in ten. With all typed, both are the attained value."""
    reference: float
    required: float
    phase: int | None
    """From the design's dates if it has any, and None if they are before phase 0."""
    terms: Attained
    estimated_fields: tuple[str, ...]
    """The inputs of the sum that the user has not typed."""

    @property
    def estimated(self) -> bool:
        return bool(self.estimated_fields)

    @property
    def verdict(self) -> Verdict | None:
        """Against the required value, if there is one."""
        return self.against(self.required)

    def against(self, limit: float) -> Verdict | None:
        if math.isnan(limit):
            return None
        return Verdict.MET if self.high <= limit else Verdict.NOT_MET if self.low > limit else Verdict.TOO_CLOSE

    def too_close(self, figure: float, limit: float) -> bool:
        """Whether a limit lies in the range of a figure that is as uncertain as this index."""
        return figure > 0 and self.against(limit * self.attained / figure) is Verdict.TOO_CLOSE

    @property
    def deviation_pct(self) -> float:
        """From the required value; negative is better."""
        return float(deviation_pct(self.attained, self.required))

    @property
    def deviation_from_reference_pct(self) -> float:
        return float(deviation_pct(self.attained, self.reference))


def index_model(ships: Ships) -> PowerModel:
    """In calm water, at the rule's capacity."""
    share = ships.designs.each(lambda vessel: deadweight_share(vessel.ship_type))
    return ships.laden_in_calm if np.all(share == 1) else ships.loaded(share * ships.designs.net_deadweight_t)


@lru_cache(maxsize=1)  # edits of prices and seas keep the ships
def curve_speed_kn(ships: Ships) -> Array:
    """On the design's own curve, at the shaft power of the rule: 75 % of MCR for a plain ship."""
    plain_kw = MAIN_ENGINE_LOAD * ships.mcr_kw
    shaft_kw = by_details(ships.designs, plain_kw, lambda vessel: machinery_of(vessel, ships).powers().shaft_kw)
    speed_kn = index_model(ships).speed_kn(shaft_kw, 1.25 * ships.speed_bound_kn(np.maximum(ships.mcr_kw, shaft_kw)))
    return np.maximum(speed_kn, SLOWEST_REFERENCE_KN)


def reference_speed_kn(ships: Ships) -> Array:
    return ships.designs.typed_or_estimated("reference_speed_kn", curve_speed_kn(ships))


def design_index(vessel: Vessel, particulars: Mapping[str, float], phase: int, methods: Methods) -> DesignIndex:
    """`phase` holds unless the design has dates."""
    ship = index_ship(vessel, particulars)
    terms, own_phase = (
        _attained(vessel, particulars),
        int(phase_of(vessel.ship_type, vessel.eedi, ship.deadweight_t, phase)),
    )
    estimated_fields = _estimated_fields(vessel)
    low, high = eedi_range(float(terms.index), vessel, estimated_fields, methods)
    return DesignIndex(
        attained=float(terms.index),
        low=low,
        high=high,
        reference=float(lines.reference_line(vessel.ship_type, own_phase, ship.deadweight_t, ship.gross_tonnage)),
        required=float(_required(vessel, ship, own_phase)),
        phase=None if own_phase == BEFORE_PHASE_0 else own_phase,
        terms=terms,
        estimated_fields=estimated_fields,
    )


def attained_and_required(ships: Ships, phase: int) -> tuple[Array, Array]:
    """The figures of `design_index` for variants of one vessel, each as (variant, 1, 1)."""
    engines = Engines.of(ships)
    (vessel,) = ships.designs.vessels
    figures = {
        **{name: ships.designs.typed(name) for name in ("lpp_m", "beam_m", "draught_m", "speed_kn")},
        "net_deadweight_t": ships.designs.net_deadweight_t,
        "design_draught_m": ships.basis.design_draught_m,
        "calm_design_power_kw": ships.calm_design_power_kw,
        "reference_speed_kn": reference_speed_kn(ships),
        "power_kw": ships.mcr_kw,
        "gross_tonnage": ships.gross_tonnage,
        "block_coefficient": ships.weights.block_coefficient,
        "lightweight_t": ships.weights.lightweight_t,
        "main_sfc_g_kwh": engines.main_sfc_g_kwh,
        "aux_sfc_g_kwh": engines.aux_sfc_g_kwh,
        "aux_power_kw": engines.aux_power_kw,
    }
    ship = index_ship(vessel, figures)
    phases = phase_of(vessel.ship_type, vessel.eedi, ship.deadweight_t, phase)
    required = np.full(ships.mcr_kw.shape, np.nan)
    for each in np.unique(phases):
        required = np.where(phases == each, _required(vessel, ship, int(each)), required)
    return _attained(vessel, figures).index, required


def index_ship(vessel: Vessel, figures: Mapping[str, Values]) -> IndexShip:
    same = ("gross_tonnage", "lpp_m", "beam_m", "draught_m", "block_coefficient")
    return IndexShip(
        ship_type=vessel.ship_type,
        speed_kn=figures["reference_speed_kn"],
        mcr_kw=figures["power_kw"],
        deadweight_t=figures["net_deadweight_t"],
        lightweight_t=figures["lightweight_t"] + vessel.extra_weight_t,
        **{name: figures[name] for name in same},
    )


def design_machinery(vessel: Vessel, figures: Mapping[str, Values]) -> Machinery:
    return Machinery.of(vessel, figures["power_kw"], figures["aux_power_kw"])


def _attained(vessel: Vessel, figures: Mapping[str, Values]) -> Attained:
    ship, fuel = index_ship(vessel, figures), stated_fuel(vessel)
    main_g_kwh, aux_g_kwh = figures["main_sfc_g_kwh"], figures["aux_sfc_g_kwh"]
    if is_plain(vessel):
        factor = carbon_factor(fuel)
        terms = attained_eedi(ship, factor * main_g_kwh, factor * aux_g_kwh, figures["aux_power_kw"])
    else:
        terms = whole_eedi(ship, design_machinery(vessel, figures), main_g_kwh, aux_g_kwh)
    return with_device_credits(terms, vessel, figures)


def with_device_credits(terms: Attained, vessel: Vessel, figures: Mapping[str, Values]) -> Attained:
    """Rotors and air lubrication are off at Vref, and count as Peff there (MEPC.1/Circ.896)."""
    if not (vessel.rotors or vessel.air_lubrication):
        return terms
    powers, speed_m_s = terms.powers, KNOT_M_S * terms.speed_kn
    saved_kw = powers.saved_main_kw + (eedi_credit_kw(vessel.rotors, speed_m_s) if vessel.rotors else 0)
    if air := vessel.air_lubrication:
        design_point = figures["calm_design_power_kw"], KNOT_M_S * figures["speed_kn"], figures["design_draught_m"]
        # The compressors run on the generators' fuel.
        dearer = terms.aux_co2_g_kwh / np.maximum(terms.main_co2_g_kwh, 1e-9) if np.any(powers.main_kw) else 1.0
        layer = AirLayer.of(air.saving_pct, air.compressors_pct, *design_point)
        saved_kw = saved_kw + layer.saved_kw(speed_m_s, figures["draught_m"], dearer)
    return replace(terms, powers=replace(powers, saved_main_kw=np.minimum(saved_kw, powers.main_kw + powers.motor_kw)))


def _required(vessel: Vessel, ship: IndexShip, phase: int) -> Values:
    if phase == BEFORE_PHASE_0 or is_exempt(vessel.ship_type, vessel.eedi):
        return np.nan
    return lines.required_eedi(vessel.ship_type, phase, ship.deadweight_t, ship.gross_tonnage)


def _estimated_fields(vessel: Vessel) -> tuple[str, ...]:
    needed = ["power_kw", "reference_speed_kn", "main_sfc_g_kwh", "aux_sfc_g_kwh", "deadweight_t"]
    if vessel.ship_type in ("vehicle_carrier", "roro_passenger", "cruise"):
        needed.append("gross_tonnage")
    if vessel.ship_type in ("roro_cargo", "roro_passenger", "general_cargo"):
        needed += ["lpp_m", "beam_m", "draught_m"] + ["block_coefficient"] * (vessel.lightweight_t is None)
    if vessel.ship_type in PASSENGER_SHIPS and vessel.eedi.sea_load_kw is None:
        needed.append("aux_power_kw")
    if vessel.eedi.drive_of(vessel.ship_type) is Drive.ELECTRIC and vessel.ship_type != "lng_carrier":
        needed.remove("main_sfc_g_kwh")
    if vessel.block_coefficient is None and (vessel.eedi.common_structural_rules or vessel.eedi.ice_class):
        needed.append("lightweight_t")
    if vessel.sfoc_curve and "main_sfc_g_kwh" in needed:
        needed.remove("main_sfc_g_kwh")
    by_devices = ["rotors"] * bool(vessel.rotors and vessel.rotors.credit_kw is None)
    by_devices += ["air_lubrication"] * bool(vessel.air_lubrication)
    by_devices += ["dual_fuel"] * bool(vessel.dual_fuel and vessel.eedi.gas_sfc_g_kwh is None)
    return (*(name for name in needed if getattr(vessel, name) is None or name in vessel.assumed), *by_devices)
