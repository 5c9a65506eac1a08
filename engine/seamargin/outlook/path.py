"""From the first year, by growth, through the measures in their order (Lindstad, 2013, section 6.2)."""

from dataclasses import dataclass, replace

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.outlook import Measure, Outlook, Scenario, ShipGroup
from seamargin.inputs.study import Study
from seamargin.outlook.air_and_sea import container_factors
from seamargin.outlook.measures import Slowing, with_larger_ships, with_other_modes, with_saving
from seamargin.outlook.savings import savings_of
from seamargin.outlook.year import Classes, Year, year_of
from seamargin.units import mapped

SCENARIOS_END = 2050
_GROWTH = {Scenario.CONTAINER_LED: (6.15, 1.85), Scenario.EQUAL: (2.66, 2.66), Scenario.NONE: (1.0, 1.0)}
"""Freight work in 2050 over that in 2007, of container ships and of the others: the thesis's tables 5 and 6."""


@dataclass(frozen=True, eq=False)
class Stage:
    classes: Classes
    year: Year
    """By class."""

    @classmethod
    def of(cls, classes: Classes, study: Study) -> "Stage":
        return cls(classes, year_of(classes, study))

    @property
    def by_group(self) -> Year:
        return mapped(self.year, self.classes.by_group)


@dataclass(frozen=True, kw_only=True, eq=False)
class Path:
    first_year: Stage
    as_usual: Stage
    """The last year's work, done by the first year's ships."""
    after: dict[Measure, Stage]
    target_co2_t: float

    @property
    def last(self) -> Stage:
        """After all the measures."""
        return [self.as_usual, *self.after.values()][-1]

    def before(self, measure: Measure) -> Stage:
        return [self.as_usual, *self.after.values()][list(self.after).index(measure)]


def growth_factor(group: ShipGroup, outlook: Outlook, first_year: int) -> float:
    if group.growth_factor is not None:
        return group.growth_factor
    by_2050 = _GROWTH[outlook.scenario][group.ship_type is not ShipType.CONTAINER]
    return by_2050 ** (max(outlook.last_year - first_year, 0) / (SCENARIOS_END - table("world_fleet_2007")["year"]))


def path_of(today: Classes, first_year: int, study: Study) -> Path:
    growth = np.array([growth_factor(group, study.outlook, first_year) for group in today.groups])
    first, after = Stage.of(today, study), {}
    classes = grown = replace(today, work_tnm=today.work_tnm * growth[today.group_of])
    for measure in study.outlook.measures:
        classes = with_measure(classes, measure, study)
        after[measure] = Stage.of(classes, study)
    target_t = float(first.year.total.co2_t) * (1 - study.outlook.target_cut_pct / 100)
    return Path(first_year=first, as_usual=Stage.of(grown, study), after=after, target_co2_t=target_t)


def with_measure(classes: Classes, measure: Measure, study: Study) -> Classes:
    outlook = study.outlook
    match measure:
        case Measure.SCALE:
            return with_larger_ships(classes)
        case Measure.SPEED:
            return Slowing.of(classes, study).at_cost(outlook.speed_abatement_cost)
        case Measure.SLENDER:
            share = outlook.slender_ships_pct / 100
            saving_pct = savings_of(study, classes.groups).slender_pct[classes.group_of]
            # Nobody pays for a slender hull that saves nothing.
            price_pct = np.where(saving_pct > 0, outlook.slender_price_pct, 0.0)
            return with_saving(classes, share * saving_pct, share * price_pct)
        case Measure.ROUTING:
            return with_saving(
                classes, outlook.routed_voyages_pct / 100 * savings_of(study, classes.groups).routing_pct
            )
        case Measure.AIR_AND_SEA:
            return with_other_modes(classes, *container_factors(study))
