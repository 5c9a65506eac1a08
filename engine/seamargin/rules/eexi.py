"""The EEXI of existing ships (MARPOL Annex VI, regulation 25, and MEPC.350(78))."""

from dataclasses import replace

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.kinds import ShipType
from seamargin.rules import lines
from seamargin.rules.eedi import Attained, IndexShip, volume_carrier_factor
from seamargin.rules.machinery import Machinery
from seamargin.rules.powers import MAIN_ENGINE_LOAD, Powers
from seamargin.units import Array, Values

LINE_PHASE = 2
"""The EEXI takes the lines as they stood in this phase of the EEDI."""


def required_eexi(ship_type: ShipType, deadweight_t: Values, gross_tonnage: Values = np.nan) -> Array:
    """NaN under the smallest size."""
    rule, size = table("eexi")["reduction_pct"][ship_type], lines.line_size(ship_type, deadweight_t, gross_tonnage)
    reduction_pct = lines.rising_pct(ship_type, size, 0, rule["full"], rule.get("steps", ()))
    return (1 - reduction_pct / 100) * lines.reference_line(ship_type, LINE_PHASE, deadweight_t, gross_tonnage)


def limited_powers(machinery: Machinery, limit_kw: Values) -> Powers:
    """Under an overridable limit on the MCR; infinite for none."""
    return machinery.powers(table("eexi")["attained"]["limited_load"] * limit_kw)


def attained_eexi(ship: IndexShip, unlimited: Attained, powers: Powers, speed_kn: Values) -> Attained:
    """The EEDI's sum at other powers and their speed. fj stays that of the unlimited ship."""
    factors = unlimited.factors
    if ship.ship_type is ShipType.VEHICLE_CARRIER:
        factors = replace(factors, fc=volume_carrier_factor(ship, table("eexi")["attained"]["vehicle_carrier"]))
    return replace(unlimited, powers=powers, factors=factors, speed_kn=speed_kn)


def averages(ship_type: ShipType, size: Values) -> tuple[Array, Array]:
    """The speed in knots and the MCR in kW of the average ship of this type and size."""

    def line(factor: float, exponent: float, cap: float = np.inf) -> Array:
        return factor * np.minimum(size, cap) ** exponent

    rule = table("eexi")["averages"][ship_type]
    return line(*rule["speed"]), line(*rule["mcr"])


def approximate_speed_kn(ship_type: ShipType, size: Values, main_kw: Values) -> Array:
    """The Vref that the rule gives a ship with no speed-power curve."""
    speed_kn, mcr_kw = averages(ship_type, size)
    margin = table("eexi")["averages"]["speed_margin"]
    safe_kn = speed_kn - np.minimum(margin["share"] * speed_kn, margin["most_kn"])
    return safe_kn * np.cbrt(main_kw / (MAIN_ENGINE_LOAD * mcr_kw))
