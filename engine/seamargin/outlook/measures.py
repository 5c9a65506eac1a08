"""The measures. Each takes a fleet and gives one that does the same freight work in each group."""

import math
from dataclasses import dataclass, replace

import numpy as np

from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import Study
from seamargin.outlook.year import Classes, Year, year_of
from seamargin.units import Array, Indices, Mask, Values

_SPEED_STEP_PCT = 0.25


def larger_classes(classes: Classes) -> Indices:
    """For each class, the one of its group that replaces smaller ships."""
    deadweight_t, chosen = classes.typed["deadweight_t"], []
    for position, group in enumerate(classes.groups):
        own = np.flatnonzero(classes.group_of == position)
        wanted_t = group.replaced_by_t or deadweight_t[own].max()
        chosen.append(own[np.argmin(np.abs(np.log(deadweight_t[own] / wanted_t)))])
    return np.array(chosen)[classes.group_of]


def with_larger_ships(classes: Classes) -> Classes:
    """The work moves with the larger class's own voyages, as in the paper: no feeders, no dearer ports."""
    larger, deadweight_t = larger_classes(classes), classes.typed["deadweight_t"]
    moved_tnm = classes.work_tnm * (deadweight_t < deadweight_t[larger]) * classes.of_group("replaced_pct") / 100
    return replace(classes, work_tnm=classes.work_tnm - moved_tnm + np.bincount(larger, moved_tnm, len(larger)))


def with_saving(classes: Classes, fuel_saving_pct: Values, extra_price_pct: Values = 0.0) -> Classes:
    return replace(
        classes,
        fuel_factor=classes.fuel_factor * (1 - fuel_saving_pct / 100),
        price_factor=classes.price_factor * (1 + extra_price_pct / 100),
    )


def container_classes(classes: Classes) -> Mask:
    return np.array([group.ship_type is ShipType.CONTAINER for group in classes.groups])[classes.group_of]


def with_other_modes(classes: Classes, co2_factor: float, cost_factor: float) -> Classes:
    """Of container ships. The aircraft's share counts as their fuel, and the number of ships is left as it was."""
    shared = container_classes(classes)
    return replace(
        classes, mode_fuel_factor=np.where(shared, co2_factor, 1.0), mode_cost_factor=np.where(shared, cost_factor, 1.0)
    )


@dataclass(frozen=True, eq=False)
class Slowing:
    """Each class at falling speeds, from today's. Arrays are (speed, class), for one tonne-mile."""

    classes: Classes
    shares: Array
    year: Year

    @classmethod
    def of(cls, classes: Classes, study: Study) -> "Slowing":
        most_pct = study.outlook.most_speed_cut_pct
        shares = 1 - np.linspace(0, most_pct, math.ceil(most_pct / _SPEED_STEP_PCT) + 1) / 100
        # A class without work is slowed too, since a later measure may give it some.
        trial = replace(classes, speed_share=shares[:, None], work_tnm=np.ones_like(classes.work_tnm))
        return cls(classes, shares, year_of(trial, study))

    @property
    def co2_t(self) -> Array:
        """Always with the building of the extra ships, or the slowest speed would seem too good."""
        return self.year.fuel_co2_t + self.year.building_co2_t

    def at_cost(self, abatement_cost: float) -> Classes:
        """Each class at its cleanest speed among those whose avoided CO2 costs at most this a tonne, on average."""
        avoided_t, extra_cost = self.co2_t[0] - self.co2_t, self.year.cost - self.year.cost[0]
        return self._at(np.where(extra_cost <= abatement_cost * avoided_t, self.co2_t, np.inf))

    def cheapest(self) -> Classes:
        return self._at(self.year.cost)

    def cleanest(self) -> Classes:
        return self._at(self.co2_t)

    def _at(self, least_wins: Array) -> Classes:
        return replace(self.classes, speed_share=self.shares[np.argmin(least_wins, axis=0)])
