"""The attained EEDI (MEPC.364(79)) and the estimated index value, EIV (MEPC.231(65)), in g CO2 per tonne-mile."""

from dataclasses import dataclass

import numpy as np

from seamargin.inputs.kinds import PASSENGER_SHIPS, ShipType
from seamargin.rules.factors import Factors, passenger_capacity_factor, roro_factor, type_factors
from seamargin.rules.index_ship import IndexShip
from seamargin.rules.powers import Powers, direct_drive, known_or, passenger_auxiliary_kw
from seamargin.rules.sources import term_rule, unverified
from seamargin.units import Array, Values


@dataclass(frozen=True, kw_only=True)
class Attained:
    """The index with the terms of its sum."""

    powers: Powers
    factors: Factors
    main_co2_g_kwh: Values
    """The carbon factor times the SFC, over all main engines."""
    aux_co2_g_kwh: Values
    capacity: Values
    speed_kn: Values

    @property
    def main_co2_g_h(self) -> Values:
        return self.factors.fj * self.powers.main_kw * self.main_co2_g_kwh

    @property
    def aux_co2_g_h(self) -> Values:
        from_shaft_kw = self.powers.from_shaft_kw
        return from_shaft_kw * self.main_co2_g_kwh + (self.powers.aux_kw - from_shaft_kw) * self.aux_co2_g_kwh

    @property
    def motor_co2_g_h(self) -> Values:
        return self.factors.fj * self.powers.motor_kw * self.aux_co2_g_kwh

    @property
    def saved_co2_g_h(self) -> Values:
        """Saved propulsion power is credited at the mean rate of all that drives the shaft."""
        powers = self.powers
        motor_share = powers.motor_kw / np.maximum(powers.main_kw + powers.motor_kw, 1e-9)
        mean_g_kwh = self.main_co2_g_kwh + motor_share * (self.aux_co2_g_kwh - self.main_co2_g_kwh)
        return powers.saved_main_kw * mean_g_kwh + powers.saved_aux_kw * self.aux_co2_g_kwh

    @property
    def co2_g_h(self) -> Values:
        return self.main_co2_g_h + self.aux_co2_g_h + self.motor_co2_g_h - self.saved_co2_g_h

    @property
    def transport_work(self) -> Values:
        factors = self.factors
        return factors.fi * factors.fc * factors.fl * factors.fm * self.capacity * self.speed_kn

    @property
    def index(self) -> Array:
        return np.divide(self.co2_g_h, self.transport_work)


def attained_eedi(
    ship: IndexShip,
    main_co2_g_kwh: Values,
    aux_co2_g_kwh: Values,
    aux_power_kw: Values = np.nan,
    *,
    shaft_generator_kw: Values = np.nan,
) -> Attained:
    """The two CO2 rates are the carbon factor times the SFC. An unknown auxiliary power follows the rule.

    `shaft_generator_kw` is the rated electrical output, NaN or 0 for none; it counts by option 1.
    """
    aux_power_kw = known_or(aux_power_kw, passenger_auxiliary_kw(ship.ship_type, ship.gross_tonnage))
    return Attained(
        powers=direct_drive(ship.mcr_kw, aux_power_kw, shaft_generator_kw),
        factors=type_factors(ship),
        main_co2_g_kwh=main_co2_g_kwh,
        aux_co2_g_kwh=aux_co2_g_kwh,
        capacity=ship.capacity,
        speed_kn=ship.speed_kn,
    )


def estimated_index_value(ship: IndexShip) -> Attained:
    """For a ship of which only power, speed and size are known. The reference lines were fitted to this."""
    rule = term_rule("eiv")
    carbon_factor = rule["carbon_factor"] * _vehicle_carrier_factor(ship)
    return Attained(
        powers=direct_drive(ship.mcr_kw, passenger_auxiliary_kw(ship.ship_type, ship.gross_tonnage)),
        factors=Factors(fj=roro_factor(ship), fc=passenger_capacity_factor(ship)),
        main_co2_g_kwh=carbon_factor * rule["main_sfc_g_kwh"],
        aux_co2_g_kwh=carbon_factor * rule["aux_sfc_g_kwh"],
        capacity=ship.capacity,
        speed_kn=ship.speed_kn,
    )


def unverified_eiv_source(ship_type: ShipType) -> str | None:
    """The unverified rule that this type's EIV rests on, if any."""
    special = {ShipType.VEHICLE_CARRIER: "eiv_vehicle_carrier", **dict.fromkeys(PASSENGER_SHIPS, "passenger_auxiliary")}
    return next(iter(unverified(term_rule(special[ship_type]))), None) if ship_type in special else None


def _vehicle_carrier_factor(ship: IndexShip) -> Values:
    """1 where the length is unknown."""
    if ship.ship_type is not ShipType.VEHICLE_CARRIER:
        return 1.0
    rule, froude = term_rule("eiv_vehicle_carrier"), ship.froude(ship.lpp_m)
    low, high = rule["froude"]
    return np.where((froude >= low) & (froude <= high), np.polyval(rule["polynomial"], froude) / rule["divisor"], 1.0)
