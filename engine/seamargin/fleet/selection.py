"""The groups that ships are compared within, and the part of a fleet that the user looks at."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seamargin.fleet.indices import once_per_fleet, rows_by_type
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.rules.lines import line_size
from seamargin.units import Array, Mask

Group = ShipType | str
"""A type with an IMO line, or the sheet's own word for another."""
Span = tuple[float | None, float | None]

_UNTYPED = "No type"


def group_label(group: Group) -> str:
    return group.label if isinstance(group, ShipType) else group


@once_per_fleet
def peer_groups(fleet: Fleet) -> dict[Group, NDArray[np.intp]]:
    """The positions of each group's ships."""
    groups: dict[Group, NDArray[np.intp]] = {each: np.flatnonzero(rows) for each, rows in rows_by_type(fleet).items()}
    others: dict[str, list[int]] = {}
    listed = fleet.texts("listed_type")
    for position in np.flatnonzero(np.equal(fleet.texts("ship_type"), np.array(None))).tolist():
        others.setdefault((listed[position] or _UNTYPED).casefold(), []).append(position)
    return groups | {listed[ships[0]] or _UNTYPED: np.array(ships) for _, ships in sorted(others.items())}


@once_per_fleet
def ship_sizes(fleet: Fleet) -> Array:
    """What each ship's line is a function of; the deadweight where it has no line."""
    sizes, tonnage = fleet.usable("deadweight_t"), fleet.usable("gross_tonnage")
    for ship_type, rows in rows_by_type(fleet).items():
        sizes[rows] = line_size(ship_type, sizes[rows], tonnage[rows])
    return sizes


@dataclass(frozen=True)
class ShipFilter:
    """None sets no limit. A ship whose size or year is unknown does not pass a limit on it."""

    group: Group | None = None
    size: Span = (None, None)
    year: Span = (None, None)

    def passed(self, fleet: Fleet) -> Mask:
        passed = np.full(len(fleet), self.group is None)
        if self.group is not None and self.group in peer_groups(fleet):
            passed[peer_groups(fleet)[self.group]] = True
        for values, (low, high) in ((ship_sizes(fleet), self.size), (fleet.usable("year_built"), self.year)):
            if low is not None:
                passed &= values >= low
            if high is not None:
                passed &= values <= high
        return passed
