"""The least installed power for manoeuvring in adverse weather, by assessment level 1 (MEPC.1/Circ.850)."""

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.eedi_details import EediDetails
from seamargin.inputs.kinds import ShipType
from seamargin.rules.lines import is_exempt, stepped
from seamargin.rules.sources import unverified
from seamargin.units import Array, Values


def minimum_power_kw(ship_type: ShipType, deadweight_t: Values, details: EediDetails | None = None) -> Array:
    """Of all main engines' MCR. NaN for a type or size that has no line, and for a drive that needs no EEDI."""
    rule = table("minimum_power")
    steps = [(size, a * deadweight_t + b) for size, a, b in rule["lines"].get(ship_type, ())]
    covered = np.greater_equal(deadweight_t, rule["scope"]["from_deadweight_t"])
    exempt = details is not None and is_exempt(ship_type, details)
    return np.where(covered & (not exempt), stepped(deadweight_t, np.nan, steps), np.nan)


def meets_minimum_power(mcr_kw: float, least_kw: float) -> bool | None:
    """None where no minimum applies."""
    return None if np.isnan(least_kw) else mcr_kw >= least_kw


def unverified_sources() -> tuple[str, ...]:
    return unverified(*table("minimum_power").values())
