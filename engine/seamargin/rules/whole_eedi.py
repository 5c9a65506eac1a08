"""The attained EEDI with all its terms and correction factors (MEPC.364(79))."""

import math
from dataclasses import replace

import numpy as np

from seamargin.inputs.eedi_details import EediDetails
from seamargin.inputs.kinds import Fuel, ShipType
from seamargin.rules.eedi import Attained, Factors, IndexShip, type_factors
from seamargin.rules.lines import stepped
from seamargin.rules.machinery import Machinery
from seamargin.rules.sources import term_rule, unverified
from seamargin.units import Values


def whole_eedi(ship: IndexShip, machinery: Machinery, main_sfc_g_kwh: Values, aux_sfc_g_kwh: Values) -> Attained:
    main, aux = machinery.consumption(main_sfc_g_kwh, aux_sfc_g_kwh)
    factors = all_factors(ship, machinery.details)
    if machinery.details.shaft_motor_kw and np.any(machinery.usable_share < 1):
        factors = replace(factors, unverified=factors.unverified + unverified(term_rule("limit_with_shaft_motor")))
    if any(each.gas not in (None, Fuel.LNG) and np.any(each.oil_g_kwh) for each in (main, aux)):
        factors = replace(factors, unverified=factors.unverified + unverified(term_rule("other_dual_fuel")))
    return Attained(
        powers=machinery.powers(),
        factors=factors,
        main_co2_g_kwh=main.co2_g_kwh,
        aux_co2_g_kwh=aux.co2_g_kwh,
        capacity=ship.capacity,
        speed_kn=ship.speed_kn,
    )


def all_factors(ship: IndexShip, details: EediDetails) -> Factors:
    of_type = type_factors(ship)
    fj = [of_type.fj, _ice_power(ship, details), _shuttle_tanker(ship, details)]
    fi = [_ice_capacity(ship, details), _structural_rules(ship, details), _without(ship, details.strengthening_t)]
    doubts = []
    if any(sum(bool(np.any(factor != 1)) for factor in several) > 1 for several in (fj, fi)):
        doubts.append(term_rule("several_factors"))
    fl: Values = 1.0
    if ship.ship_type is ShipType.GENERAL_CARGO:
        fl = _cranes(ship, details) * _without(ship, details.side_loaders_t) * _without(ship, details.ramps_t)
        if details.side_loaders_t or details.ramps_t:
            doubts.append(term_rule("cargo_gear"))
    return Factors(
        fj=math.prod(fj),
        fi=math.prod(fi),
        fc=of_type.fc * _cubic_capacity(ship, details),
        fl=fl,
        fm=term_rule("ice")["fm"].get(details.ice_class, 1.0),
        unverified=unverified(*doubts),
    )


def _ice_power(ship: IndexShip, details: EediDetails) -> Values:
    rule = term_rule("ice")["power"].get(ship.ship_type)
    if rule is None or details.ice_class is None:
        return 1.0
    open_water_kw, least = (k * ship.deadweight_t**n for k, n in (rule["open_water"], rule[details.ice_class]))
    return np.minimum(1, np.maximum(open_water_kw / ship.mcr_kw, least))


def _ice_capacity(ship: IndexShip, details: EediDetails) -> Values:
    if details.ice_class is None or ship.ship_type is ShipType.CRUISE:  # it corrects a deadweight
        return 1.0
    rule = term_rule("ice")
    base, per_t = rule["capacity"][details.ice_class]
    reference_block = stepped(ship.deadweight_t, 0, rule["block"].get(ship.ship_type, ()))
    return (base + per_t / ship.deadweight_t) * np.fmax(1, reference_block / ship.block_coefficient)


def _shuttle_tanker(ship: IndexShip, details: EediDetails) -> Values:
    if not (details.shuttle_tanker and ship.ship_type is ShipType.TANKER):
        return 1.0
    rule = term_rule("design")["shuttle_tanker"]
    low, high = rule["deadweight_t"]
    return np.where((ship.deadweight_t >= low) & (ship.deadweight_t <= high), rule["factor"], 1.0)


def _structural_rules(ship: IndexShip, details: EediDetails) -> Values:
    if not (details.common_structural_rules and ship.ship_type in (ShipType.BULK_CARRIER, ShipType.TANKER)):
        return 1.0
    return 1 + term_rule("design")["common_structural_rules"] * ship.lightweight_t / ship.deadweight_t


def _without(ship: IndexShip, lost_t: float | None) -> Values:
    """The deadweight that the ship would have without something, over the one it has."""
    return 1.0 if ship.ship_type is ShipType.CRUISE else 1 + (lost_t or 0) / ship.deadweight_t


def _cranes(ship: IndexShip, details: EediDetails) -> Values:
    rule = term_rule("design")["crane"]
    each_t = rule["per_t_m"] * (details.crane_load_t or 0) * (details.crane_reach_m or 0) + rule["base_t"]
    return 1 + (details.cranes or 0) * each_t / ship.capacity


def _cubic_capacity(ship: IndexShip, details: EediDetails) -> Values:
    name = {
        ShipType.BULK_CARRIER: "light_bulk_carrier",
        ShipType.TANKER: "chemical_tanker" if details.chemical_tanker else None,
        ShipType.GAS_CARRIER: "gas_carrier_with_lng" if details.carries_lng and details.conventional else None,
    }.get(ship.ship_type)
    if name is None or details.cargo_volume_m3 is None:
        return 1.0
    rule, ratio = term_rule("design")[name], ship.deadweight_t / details.cargo_volume_m3
    return np.where(ratio < rule["below"], ratio ** rule["exponent"] - rule["less"], 1.0)
