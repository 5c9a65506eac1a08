"""What the charts of a fleet share."""

from dataclasses import replace

import numpy as np

from seamargin.charts.cells import decimals_for, fixed
from seamargin.charts.description import Colour, Key, Marker, Palette, Points
from seamargin.fleet.fits import Fit
from seamargin.fleet.indices import once_per_fleet
from seamargin.fleet.selection import Group, peer_groups
from seamargin.inputs.fleet import Cells, Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.results.result import DesignResult
from seamargin.units import Array, Indices, Mask

FLEET_COLOUR = Colour(Palette.NEUTRAL, 1)


@once_per_fleet
def ship_names(fleet: Fleet) -> Cells:
    """A ship with no name goes by its row."""
    names = fleet.texts("name").copy()
    unnamed = ~names.astype(bool)
    names[unnamed] = [f"Row {row}" for row in fleet.rows[unnamed].tolist()]
    return names


def plotted_ships(fleet: Fleet, group: Group, shown: Mask | None, x: Array, y: Array) -> Indices:
    """Those of the group that are shown and have both values."""
    ships = peer_groups(fleet).get(group, np.arange(0))
    ships = ships if shown is None else ships[shown[ships]]
    return ships[~np.isnan(x[ships] + y[ships])]


def ship_points(
    fleet: Fleet, ships: Indices, x: Array, y: Array, name: str = "Fleet", marker: Marker = Marker.DOT
) -> Points:
    """A point's key is the ship's position in the fleet."""
    names = ship_names(fleet)[ships]
    return Points(name=name, x=x[ships], y=y[ships], colour=FLEET_COLOUR, marker=marker, names=names, keys=ships)


def keyed(point: Points, design: DesignResult) -> Points:
    return replace(point, keys=np.array([design_key(design)]))


def design_key(design: DesignResult) -> int:
    """Negative, to tell it from a ship's: the complement of its position."""
    return ~design.position


def ships_key(ships: Indices) -> Key:
    return Key(f"{len(ships):,} {'ship' if len(ships) == 1 else 'ships'} of the fleet", FLEET_COLOUR, marker=Marker.DOT)


def size_axis(group: Group) -> tuple[str, str]:
    return ("Gross tonnage", "GT") if group is ShipType.CRUISE else ("Deadweight", "t")


def fit_formula(fit: Fit) -> str:
    return f"{fixed(fit.a, decimals_for(fit.a, 5))} × size^{fixed(-fit.c, 4)}"


def fit_summary(fit: Fit) -> str:
    return f"{fit_formula(fit)} from {fit.count:,} ships, R² {fit.r_squared:.2f}, scatter {fit.scatter_pct:.1f} %"
