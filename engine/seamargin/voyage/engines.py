"""What the designs' engines burn: on the test bed, which the EEDI takes, and in service."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seamargin.bundled import table
from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import GEARED_ABOVE_RPM, engine_rpm, oldness
from seamargin.hydro.ships import Ships
from seamargin.inputs.eedi_details import Drive
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Market
from seamargin.inputs.methods import Methods
from seamargin.inputs.vessel import Vessel
from seamargin.rules.fuels import mass_ratio, sfc_load_factor, usual_diesel_sfc_g_kwh
from seamargin.rules.machinery import Consumption, Machinery, is_plain
from seamargin.rules.powers import MAIN_ENGINE_LOAD, auxiliary_power_kw
from seamargin.units import Array, Values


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
        slow, medium = usual_diesel_sfc_g_kwh("slow_speed"), usual_diesel_sfc_g_kwh("medium_speed")
        slow = slow * (table("calibration")["new_slow_speed_sfc_g_kwh"] / slow) ** (1 - oldness(designs))
        main_on_diesel = np.where(engine_rpm(designs) > GEARED_ABOVE_RPM, medium, slow)
        main_on_diesel = by_details(designs, main_on_diesel, lambda vessel: _drive_sfc_g_kwh(vessel, main_on_diesel))
        plain_aux_kw = designs.typed_or_estimated("aux_power_kw", auxiliary_power_kw(ships.mcr_kw))
        aux_power_kw = by_details(designs, plain_aux_kw, lambda vessel: machinery_of(vessel, ships).ship_service_kw)
        return cls(
            mcr_kw=ships.mcr_kw,
            aux_power_kw=aux_power_kw,
            port_power_kw=designs.typed_or_estimated("port_power_kw", aux_power_kw),
            main_sfc_g_kwh=designs.typed_or_estimated("main_sfc_g_kwh", main_on_diesel * of_diesel),
            aux_sfc_g_kwh=designs.typed_or_estimated("aux_sfc_g_kwh", usual_diesel_sfc_g_kwh("auxiliary") * of_diesel),
        )


class Burning:
    """The engines on the fuel that they sail on. Consumption carries over from the stated fuel by energy."""

    def __init__(
        self, ships: Ships, engines: Engines, market: Market, methods: Methods, tolerance: float = 0.0
    ) -> None:
        designs, each = ships.designs, ships.designs.each
        self._engines, self._constant_sfc_g_kwh = engines, methods.constant_sfc_g_kwh
        of_stated = each(lambda vessel: mass_ratio(service_fuel(vessel, market), stated_fuel(vessel)))
        main_g_kwh, aux_g_kwh = engines.main_sfc_g_kwh * of_stated, engines.aux_sfc_g_kwh * of_stated
        plain = np.broadcast_arrays(main_g_kwh, aux_g_kwh, engines.aux_power_kw, 0.0)
        main_g_kwh, aux_g_kwh, self.sea_aux_kw, self.lng_share = by_details(
            designs, np.array(plain), lambda vessel: _in_service(machinery_of(vessel, ships), engines, of_stated)
        )
        # The stated consumption holds at the EEDI's load, so the load curve is laid through that point.
        self._base_sfc_g_kwh = (1 + tolerance) * main_g_kwh / sfc_load_factor(MAIN_ENGINE_LOAD)
        self._aux_g_kwh = (1 + tolerance) * aux_g_kwh

    def main_t_h(self, brake_kw: Values) -> Array:
        if self._constant_sfc_g_kwh is not None:
            return np.multiply(brake_kw, self._constant_sfc_g_kwh / 1e6)
        load = np.minimum(brake_kw / self._engines.mcr_kw, 1)
        return brake_kw * sfc_load_factor(load) * (self._base_sfc_g_kwh / 1e6)

    def auxiliary_t_h(self, power_kw: Array) -> Array:
        return power_kw * (self._constant_sfc_g_kwh or self._aux_g_kwh) / 1e6

    def at_sea_t_h(self, brake_kw: Values) -> Array:
        return self.main_t_h(brake_kw) + self.auxiliary_t_h(self.sea_aux_kw)


def by_details(designs: Designs, plain: Array, detailed: Callable[[Vessel], Values]) -> Array:
    """`plain`, but for each design with details or passengers. `detailed` works on the columns of all designs."""
    vessels = designs.vessels
    for position, vessel in enumerate(vessels):
        if not is_plain(vessel.ship_type, vessel.eedi):
            plain = np.where((np.arange(len(vessels)) == position)[:, None, None], detailed(vessel), plain)
    return plain


def machinery_of(vessel: Vessel, ships: Ships) -> Machinery:
    typed_aux_kw = ships.designs.typed("aux_power_kw")
    return Machinery(vessel.ship_type, vessel.eedi, ships.mcr_kw, typed_aux_kw, ships.gross_tonnage)


def _drive_sfc_g_kwh(vessel: Vessel, on_the_shaft: Array) -> Values:
    if vessel.eedi.drive_of(vessel.ship_type) is Drive.DIRECT:
        return on_the_shaft
    return usual_diesel_sfc_g_kwh("steam_turbine" if vessel.eedi.drive is Drive.STEAM else "medium_speed")


def _in_service(machinery: Machinery, engines: Engines, of_stated: Array) -> Array:
    """Main and auxiliary SFC, auxiliary power at sea, and the share of LNG in the fuel's mass.

    All main engines run at one load, and dual-fuel engines are on gas for the share of time that the EEDI counts.
    """

    def mass_g_kwh(consumption: Consumption) -> Array:
        return consumption.stated_g_kwh * of_stated + consumption.lng_g_kwh

    powers = machinery.powers()
    main, aux = machinery.consumption(engines.main_sfc_g_kwh, engines.aux_sfc_g_kwh)
    main = aux if machinery.driven_by_auxiliaries else main
    main_kw = powers.shaft_kw / machinery.drive_efficiency
    lng_g_h = main_kw * main.lng_g_kwh + powers.aux_kw * aux.lng_g_kwh
    lng_share = lng_g_h / (main_kw * mass_g_kwh(main) + powers.aux_kw * mass_g_kwh(aux))
    main_g_kwh = mass_g_kwh(main) / machinery.drive_efficiency
    return np.array(np.broadcast_arrays(main_g_kwh, mass_g_kwh(aux), powers.aux_kw, lng_share))


def stated_fuel(vessel: Vessel) -> Fuel:
    """Engines are tested on diesel oil, unless the user names another fuel."""
    return vessel.fuel or Fuel.DIESEL


def service_fuel(vessel: Vessel, market: Market) -> Fuel:
    fuel = stated_fuel(vessel)
    return Fuel(market.oil.value) if fuel.is_oil else fuel
