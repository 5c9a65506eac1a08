"""Which EEDI phase binds a ship (MARPOL Annex VI, regulations 19 and 24, and MEPC.1/Circ.795)."""

from datetime import date

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.eedi_details import Drive, EediDetails
from seamargin.inputs.kinds import ShipType
from seamargin.units import Values

BEFORE_PHASE_0 = -1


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
