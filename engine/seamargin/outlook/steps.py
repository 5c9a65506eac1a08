"""Larger ships and lower speeds, each alone on the first year's fleet; and the path's steps, type by type."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seamargin.inputs.outlook import Measure
from seamargin.inputs.study import Study
from seamargin.outlook.measures import Slowing, with_larger_ships
from seamargin.outlook.path import Path, Stage
from seamargin.outlook.year import Classes, Year, ratio
from seamargin.units import Array, mapped
from seamargin.voyage.abatement import abatement_cost_per_t

_PAPERS_COSTS_USD = (0, 20, 50)


def with_total(year: Year) -> Year:
    """The sum of the last axis, added at its end."""
    return mapped(year, lambda values: np.concatenate([values, values.sum(axis=-1, keepdims=True)], axis=-1))


def by_type(stage: Stage) -> Year:
    """Each type, and last all."""
    return with_total(stage.by_group)


class Step(NamedTuple):
    """Each type, and last all."""

    before: Year
    after: Year

    @property
    def avoided_t(self) -> Array:
        return self.before.co2_t - self.after.co2_t

    @property
    def cut_pct(self) -> Array:
        return 100 * ratio(self.avoided_t, self.before.co2_t)

    @property
    def extra_cost(self) -> Array:
        return self.after.cost - self.before.cost

    @property
    def abatement_cost(self) -> Array:
        """NaN where no CO2 is avoided."""
        return abatement_cost_per_t(self.after.cost, self.after.co2_t, self.before.cost, self.before.co2_t)


def steps_of(path: Path) -> dict[Measure, Step]:
    years = [by_type(stage) for stage in (path.as_usual, *path.after.values())]
    return {measure: Step(*years[n : n + 2]) for n, measure in enumerate(path.after)}


def scale_step(path: Path, study: Study) -> Step:
    return Step(by_type(path.first_year), by_type(Stage.of(with_larger_ships(path.first_year.classes), study)))


class Slowed(NamedTuple):
    """On the axes (case, type), with all types last. Its CO2 always has that of building the ships."""

    step: Step
    speed_kn: Array
    """The mean over the days at sea."""


def speed_cases(path: Path, study: Study) -> tuple[list[str], Slowed]:
    """The rows of table 1 in Lindstad, Asbjørnslett and Strømman (2011), and the study's own limit."""
    today, market = path.first_year.classes, study.market
    slowing = Slowing.of(today, study)
    own, papers = study.outlook.speed_abatement_cost, (market.per_usd * each for each in _PAPERS_COSTS_USD)
    costs = sorted([own, *(each for each in papers if not np.isclose(each, own))])
    cases = {
        "Today's speeds": today,
        "Least cost": slowing.cheapest(),
        **{f"Up to {round(cost, 2):,.10g} {market.currency}/t": slowing.at_cost(cost) for cost in costs},
        "Least CO₂": slowing.cleanest(),
    }
    return list(cases), _slowed(today, list(cases.values()), study)


def speed_curve(path: Path, study: Study) -> tuple[Array, Slowed]:
    today = path.first_year.classes
    costs = np.linspace(0, max(200 * study.market.per_usd, 1.25 * study.outlook.speed_abatement_cost), 41)
    slowing = Slowing.of(today, study)
    return costs, _slowed(today, [slowing.at_cost(cost) for cost in costs], study)


def _slowed(today: Classes, cases: Sequence[Classes], study: Study) -> Slowed:
    study = study.replace(market=study.market.replace(count_building_co2=True))
    shares = np.array([np.broadcast_to(case.speed_share, today.work_tnm.shape) for case in cases])
    stage = Stage.of(replace(today, speed_share=shares), study)
    knot_days = today.by_group(stage.year.sea_days * shares * today.typed["speed_kn"])
    after = by_type(stage)
    speed_kn = ratio(np.column_stack([knot_days, knot_days.sum(axis=-1)]), after.sea_days)
    return Slowed(Step(by_type(Stage.of(today, study)), after), speed_kn)
