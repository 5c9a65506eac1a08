"""The phases, and the reference and required lines of the EEDI."""

from collections.abc import Iterable
from datetime import date
from typing import Any

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.eedi_details import Drive, EediDetails
from seamargin.inputs.kinds import ShipType
from seamargin.units import Array, Values

BEFORE_PHASE_0 = -1
PHASES = (0, 1, 2, 3)
Steps = Iterable[tuple[float, Values]]
"""Values that each hold from a size on."""


def phase_of(ship_type: ShipType, details: EediDetails, deadweight_t: Values, undated: int) -> Values:
    """The later of the phases reached by the contract (or else the keel) and by the delivery."""
    if not details.dated:
        return undated
    usual, early = table("eedi_phases")["phases"], table("eedi_phases")["early_phase_3"]

    def reached(start: list[date]) -> bool:
        typed = (details.contract_date, None if details.contract_date else details.keel_date, details.delivery_date)
        return any(day is not None and day >= first for day, first in zip(typed, start, strict=True))

    starts = dict(enumerate(usual["starts"]))
    if table("eedi_lines")[ship_type].get("first_phase") == 1:
        del starts[0]
        starts[1] = usual["late_phase_1"]
    phase = max((phase for phase, start in starts.items() if reached(start)), default=BEFORE_PHASE_0)
    is_early = np.greater_equal(deadweight_t, early["from_deadweight_t"].get(ship_type, np.inf))
    return np.where(is_early & reached(early["start"]), 3, phase)


def is_exempt(ship_type: ShipType, details: EediDetails) -> bool:
    """By its drive. A cruise ship is covered only with a turbine or electric drive."""
    direct = details.drive_of(ship_type) is Drive.DIRECT
    if ship_type is ShipType.CRUISE:
        return direct
    return ship_type is not ShipType.LNG_CARRIER and not direct


def line_size(ship_type: ShipType, deadweight_t: Values, gross_tonnage: Values) -> Array:
    """What the line is a function of: the full deadweight, or a cruise ship's gross tonnage."""
    return np.asarray(gross_tonnage if ship_type is ShipType.CRUISE else deadweight_t, dtype=float)


def reference_line(ship_type: ShipType, phase: int, deadweight_t: Values, gross_tonnage: Values = np.nan) -> Array:
    """In g CO2 per tonne-mile. The phase matters because the ro-ro lines were raised from phase 2."""
    rule = _rule(ship_type)
    if phase >= 2:
        rule = {**rule, **rule.get("from_phase_2", {})}
    a = rule["a"]
    if light := rule.get("light"):
        ratio = np.divide(deadweight_t, gross_tonnage)
        a = np.where(ratio >= light["limit"], a, light["factor"] * ratio ** light["exponent"])
    return a * np.minimum(line_size(ship_type, deadweight_t, gross_tonnage), rule.get("size_cap", np.inf)) ** -rule["c"]


def reduction_pct(ship_type: ShipType, phase: int, size: Values) -> Array:
    """How far under the line the phase requires; NaN where it requires nothing of this type and size."""
    rule = _rule(ship_type)
    full = rule["sizes"][1]
    if phase == 0:
        return np.where(np.greater_equal(size, full) & (rule.get("first_phase", 0) == 0), 0.0, np.nan)
    special = rule.get("phase_3", {}) if phase == 3 else {}
    at_smallest, at_full = special.get("reduction_at_smallest_pct", 0), rule["reduction_pct"][phase - 1]
    return rising_pct(ship_type, size, at_smallest, at_full, special.get("steps", ()))


def rising_pct(ship_type: ShipType, size: Values, at_smallest: float, at_full: float, steps: Steps) -> Array:
    """A reduction that rises between the type's two sizes and then steps; NaN under the first."""
    smallest, full = _rule(ship_type)["sizes"]
    reduction = np.where(np.less(size, full), np.interp(size, (smallest, full), (at_smallest, at_full)), at_full)
    return np.where(np.greater_equal(size, smallest), stepped(size, reduction, steps), np.nan)


def stepped(size: Values, below: Values, steps: Steps) -> Values:
    for from_size, value in steps:
        below = np.where(np.greater_equal(size, from_size), value, below)
    return below


def required_eedi(ship_type: ShipType, phase: int, deadweight_t: Values, gross_tonnage: Values = np.nan) -> Array:
    reduction = reduction_pct(ship_type, phase, line_size(ship_type, deadweight_t, gross_tonnage))
    return (1 - reduction / 100) * reference_line(ship_type, phase, deadweight_t, gross_tonnage)


def corner_sizes(ship_type: ShipType) -> list[float]:
    """Where a line or a phase starts, bends or steps."""
    rule = _rule(ship_type)
    caps = [part["size_cap"] for part in (rule, rule.get("from_phase_2", {})) if "size_cap" in part]
    return [*rule["sizes"], *caps, *(size for size, _ in rule.get("phase_3", {}).get("steps", ()))]


def _rule(ship_type: ShipType) -> dict[str, Any]:
    return table("eedi_lines")[ship_type]
