"""What the designs' engines burn on the test bed, which the EEDI and the guarantee take."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seamargin.bundled import table
from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import GEARED_ABOVE_RPM, engine_rpm, oldness
from seamargin.hydro.ships import Ships
from seamargin.inputs.eedi_details import Drive
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.vessel import Vessel
from seamargin.rules.firing import generators_stated_fuel, stated_fuel
from seamargin.rules.fuels import mass_ratio, sfc_load_factor, usual_diesel_sfc_g_kwh
from seamargin.rules.machinery import Machinery, is_plain
from seamargin.rules.powers import MAIN_ENGINE_LOAD, auxiliary_power_kw
from seamargin.units import Array, Values

_USUAL_AT_STATED_LOAD = sfc_load_factor(MAIN_ENGINE_LOAD)


@dataclass(frozen=True, kw_only=True)
class Engines:
    mcr_kw: Array
    aux_power_kw: Array
    port_power_kw: Array
    main_sfc_g_kwh: Array
    """On the design's stated fuel."""
    aux_sfc_g_kwh: Array

    @classmethod
    def of(cls, ships: Ships) -> "Engines":
        designs = ships.designs
        of_diesel = designs.each(lambda vessel: mass_ratio(stated_fuel(vessel), Fuel.DIESEL))
        aux_of_diesel = designs.each(lambda vessel: mass_ratio(generators_stated_fuel(vessel), Fuel.DIESEL))
        slow, medium = usual_diesel_sfc_g_kwh("slow_speed"), usual_diesel_sfc_g_kwh("medium_speed")
        slow = slow * (table("calibration")["new_slow_speed_sfc_g_kwh"] / slow) ** (1 - oldness(designs))
        main_on_diesel = np.where(engine_rpm(designs) > GEARED_ABOVE_RPM, medium, slow)
        main_on_diesel = by_details(designs, main_on_diesel, lambda vessel: _drive_sfc_g_kwh(vessel, main_on_diesel))
        plain_aux_kw = designs.typed_or_estimated("aux_power_kw", auxiliary_power_kw(ships.mcr_kw))
        aux_power_kw = by_details(designs, plain_aux_kw, lambda vessel: machinery_of(vessel, ships).ship_service_kw)
        by_curve = designs.each(_stated_by_curve_g_kwh)
        return cls(
            mcr_kw=ships.mcr_kw,
            aux_power_kw=aux_power_kw,
            port_power_kw=designs.typed_or_estimated("port_power_kw", aux_power_kw),
            main_sfc_g_kwh=designs.typed_or_estimated(
                "main_sfc_g_kwh", np.where(np.isnan(by_curve), main_on_diesel * of_diesel, by_curve)
            ),
            aux_sfc_g_kwh=designs.typed_or_estimated(
                "aux_sfc_g_kwh", usual_diesel_sfc_g_kwh("auxiliary") * aux_of_diesel
            ),
        )


def sfc_at_load(designs: Designs, share_of_mcr: Values) -> Array:
    """Over that at the EEDI's load, where the stated SFC holds. The designs are on the third axis from the end."""
    factor = sfc_load_factor(share_of_mcr) / _USUAL_AT_STATED_LOAD
    for position, vessel in enumerate(designs.vessels):
        if curve := vessel.sfoc_curve:
            own = sfc_load_factor(share_of_mcr, curve) / sfc_load_factor(MAIN_ENGINE_LOAD, curve)
            factor = np.where(designs.only(position), own, factor)
    return factor


def by_details(designs: Designs, plain: Array, detailed: Callable[[Vessel], Values]) -> Array:
    """`plain`, but for each design that needs a `Machinery`. `detailed` works on the columns of all designs."""
    for position, vessel in enumerate(designs.vessels):
        if not is_plain(vessel):
            plain = np.where(designs.only(position), detailed(vessel), plain)
    return plain


def machinery_of(vessel: Vessel, ships: Ships) -> Machinery:
    return Machinery.of(vessel, ships.mcr_kw, ships.designs.typed("aux_power_kw"), ships.gross_tonnage)


def _drive_sfc_g_kwh(vessel: Vessel, on_the_shaft: Array) -> Values:
    if vessel.eedi.drive_of(vessel.ship_type) is Drive.DIRECT:
        return on_the_shaft
    return usual_diesel_sfc_g_kwh("steam_turbine" if vessel.eedi.drive is Drive.STEAM else "medium_speed")


def _stated_by_curve_g_kwh(vessel: Vessel) -> float | None:
    return float(sfc_load_factor(MAIN_ENGINE_LOAD, vessel.sfoc_curve)) if vessel.sfoc_curve else None


def running_rpm(ships: Ships) -> Array:
    """With a B-series propeller, an engine on the shaft turns as that needs."""
    usual_rpm, line = engine_rpm(ships.designs), ships.basis.shaft_line
    if line is None:
        return usual_rpm
    by_propeller_rpm = np.where(line.direct, np.minimum(line.rated_rpm, GEARED_ABOVE_RPM), usual_rpm)
    return ships.designs.typed_or_estimated("engine_rpm", by_propeller_rpm)
