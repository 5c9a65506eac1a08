"""The attained EEDI of a plain ship, with its correction factors (MEPC.364(79))."""

from dataclasses import dataclass

import numpy as np

from seamargin.hydro.froude import unit_speed_m_s
from seamargin.inputs.kinds import PASSENGER_SHIPS, ShipType
from seamargin.rules.powers import Powers, direct_drive, known_or, passenger_auxiliary_kw
from seamargin.rules.sources import term_rule, unverified
from seamargin.units import Array, Values


@dataclass(frozen=True, kw_only=True)
class IndexShip:
    """One or many ships of one type. NaN is unknown, and makes whatever needs it unknown."""

    ship_type: ShipType
    deadweight_t: Values
    speed_kn: Values
    """The reference speed."""
    mcr_kw: Values
    gross_tonnage: Values = np.nan
    lpp_m: Values = np.nan
    beam_m: Values = np.nan
    draught_m: Values = np.nan
    block_coefficient: Values = np.nan
    lightweight_t: Values = np.nan

    @property
    def capacity(self) -> Values:
        if self.ship_type is ShipType.CRUISE:
            return self.gross_tonnage
        return deadweight_share(self.ship_type) * self.deadweight_t

    @property
    def volume_m3(self) -> Values:
        return self.block_coefficient * self.lpp_m * self.beam_m * self.draught_m

    def froude(self, length_m: Values) -> Array:
        return term_rule("design")["knot_m_s"] * self.speed_kn / unit_speed_m_s(length_m)


def deadweight_share(ship_type: ShipType) -> float:
    """The part of the deadweight at which the capacity and the reference speed are taken."""
    return term_rule("powers")["container_capacity_share"] if ship_type is ShipType.CONTAINER else 1.0


@dataclass(frozen=True, kw_only=True)
class Factors:
    fj: Values = 1.0
    fi: Values = 1.0
    fc: Values = 1.0
    fl: Values = 1.0
    fm: Values = 1.0
    unverified: tuple[str, ...] = ()


def type_factors(ship: IndexShip) -> Factors:
    return Factors(fj=roro_factor(ship) * _general_cargo_factor(ship), fc=passenger_capacity_factor(ship))


def roro_factor(ship: IndexShip) -> Values:
    """1 where the hull is unknown, which overstates the index."""
    exponents = term_rule("design")["roro_exponents"].get(ship.ship_type)
    if exponents is None:
        return 1.0
    alpha, beta, gamma = exponents
    proportions = (ship.lpp_m / ship.beam_m) ** beta * (ship.beam_m / ship.draught_m) ** gamma
    return np.fmin(1, np.cbrt(ship.volume_m3) / (ship.froude(ship.lpp_m) ** alpha * proportions * ship.lpp_m))


def passenger_capacity_factor(ship: IndexShip) -> Values:
    if ship.ship_type is not ShipType.RORO_PASSENGER:
        return 1.0
    return volume_carrier_factor(ship, term_rule("design")["roro_passenger"])


def volume_carrier_factor(ship: IndexShip, rule: dict[str, float]) -> Array:
    """fc of a ship with little deadweight for its gross tonnage."""
    return np.fmax(1, (np.divide(ship.deadweight_t, ship.gross_tonnage) / rule["below"]) ** rule["exponent"])


def weather_factor(ship_type: ShipType, capacity: Values) -> Values:
    """The standard fw; NaN for a type that has none."""
    slope, base = term_rule("weather")["lines"].get(ship_type, (np.nan, np.nan))
    return slope * np.log(capacity) + base


def _general_cargo_factor(ship: IndexShip) -> Values:
    if ship.ship_type is not ShipType.GENERAL_CARGO:
        return 1.0
    rule = term_rule("design")["general_cargo"]
    froude = np.minimum(rule["highest_froude"], ship.froude(np.cbrt(ship.volume_m3)))
    fullness = ship.block_coefficient ** rule["block_exponent"]
    return np.fmin(1, rule["factor"] / (froude ** rule["froude_exponent"] * fullness))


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
