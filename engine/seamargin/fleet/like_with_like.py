"""A design's index as a fleet would have it. An EIV is mostly higher than the EEDI, so the two are never compared."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from seamargin.fleet.indices import once_per_fleet, rows_by_type, ship_indices
from seamargin.fleet.selection import ship_sizes
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.vessel import Vessel
from seamargin.results.index import index_ship
from seamargin.rules.eedi import estimated_index_value
from seamargin.units import Mask

_OPTIONAL = ("gross_tonnage", "lpp_m", "beam_m", "draught_m", "block_coefficient")
"""Without these a ship still gets an EIV, but not the corrections of the ro-ro types."""


def design_eiv(fleet: Fleet, vessel: Vessel, particulars: Mapping[str, float]) -> float:
    """The EIV that the design would get as a row of this fleet: at its design speed, from what the other rows give."""
    unknown = dict.fromkeys(_left_out(fleet).get(vessel.ship_type, ()), np.nan)
    ship = replace(index_ship(vessel, {**particulars, **unknown}), speed_kn=vessel.speed_kn)
    return float(estimated_index_value(ship).index)


@once_per_fleet
def has_eiv(fleet: Fleet) -> Mask:
    """Stated or worked out. Callers must not change the mask."""
    return ship_indices(fleet).index_kind == "EIV"


@once_per_fleet
def types_with_eivs(fleet: Fleet) -> frozenset[ShipType]:
    """Those in which most ships' index is an EIV. If any have a size, only they count: they alone meet a line."""
    rated = ~np.isnan(ship_indices(fleet).attained)
    sized = rated & ~np.isnan(ship_sizes(fleet))
    return frozenset(
        ship_type
        for ship_type, rows in rows_by_type(fleet).items()
        if _most(has_eiv(fleet)[rows & (sized if sized[rows].any() else rated)])
    )


@once_per_fleet
def _left_out(fleet: Fleet) -> dict[ShipType, list[str]]:
    worked_out = has_eiv(fleet) & ~ship_indices(fleet).stated
    missing = {name: np.isnan(fleet.usable(name)) for name in _OPTIONAL}
    return {
        ship_type: [name for name in _OPTIONAL if _most(missing[name][rows & worked_out])]
        for ship_type, rows in rows_by_type(fleet).items()
    }


def _most(holds: Mask) -> bool:
    return bool(2 * np.count_nonzero(holds) > len(holds))
