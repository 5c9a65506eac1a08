"""A study's priorities and its abatement. Each is worked out when first asked for."""

from dataclasses import dataclass
from operator import itemgetter

import numpy as np

from seamargin.caching import cached_property
from seamargin.results.evaluate import round_trip_of
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import Array, mapped
from seamargin.voyage.abatement import abatement_cost_per_t, free_abatement_speed_kn, ships_needed
from seamargin.voyage.priorities import Plan, Priority, plans
from seamargin.voyage.round_trip import Passage, RoundTrip
from seamargin.voyage.trip import Trip


@dataclass(frozen=True, kw_only=True, eq=False)
class Abatement:
    """A trip, or a curve of trips, against the same design at its design speed."""

    saved_pct: Array
    extra_cost_pct: Array
    cost_per_t_co2: Array
    ships: Array
    """For the transport work of one ship at the design speed."""


def abatement(design: DesignResult, trip: Trip) -> Abatement:
    base = design.at_speed["design"]
    return Abatement(
        saved_pct=100 * (1 - trip.co2_t / (base.co2_t or np.nan)),
        extra_cost_pct=100 * (trip.cost / (base.cost or np.nan) - 1),
        cost_per_t_co2=abatement_cost_per_t(trip.cost, trip.co2_t, base.cost, base.co2_t),
        ships=ships_needed(trip, base),
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignPlan:
    """One design under one priority."""

    trip: Trip
    income: Array
    profit: Array
    passage: Passage
    """By section."""
    load_pct: Array
    """Of the main engine, by section."""
    leg_speeds_kn: Array
    """Over the ground."""
    waiting_h: float
    late_h: Array
    """By leg."""
    out_of_range: bool
    """Whether some section's speed lies outside a method's range."""


class Voyage:
    def __init__(self, result: StudyResult) -> None:
        self.result, self.study = result, result.study
        self._own: dict[tuple[int, Priority], DesignPlan] = {}

    @cached_property
    def round_trip(self) -> RoundTrip:
        return round_trip_of(self.study)

    @cached_property
    def plans(self) -> dict[Priority, Plan]:
        return plans(self.round_trip)

    @property
    def sailing_designs(self) -> tuple[DesignResult, ...]:
        return self.result.sailing_designs

    def plan(self, design: DesignResult, priority: Priority) -> DesignPlan:
        if (key := (design.position, priority)) not in self._own:
            self._own[key] = self._design_plan(design, self.plans[priority])
        return self._own[key]

    def free_abatement(self, design: DesignResult) -> Trip:
        """At the lowest single speed that costs no more than the design speed."""
        return mapped(self._free, itemgetter((design.position, 0, 0)))

    @cached_property
    def _free(self) -> Trip:
        return self.round_trip.at(free_abatement_speed_kn(self.round_trip))

    def _design_plan(self, design: DesignResult, plan: Plan) -> DesignPlan:
        own, by_part = itemgetter((design.position, 0, 0)), itemgetter((slice(None), design.position, 0, 0))
        passage, sailing = mapped(plan.passage, by_part), self.round_trip.sailing
        leg_nm, leg_h = (np.bincount(sailing.leg_of, each) for each in (sailing.distance_nm.ravel(), passage.hours))
        outside = self.result.power_curve(design).out_of_range
        return DesignPlan(
            trip=mapped(plan.trip, own),
            income=own(plan.income),
            profit=own(plan.profit),
            passage=passage,
            load_pct=100 * passage.main_kw / design.particulars["power_kw"],
            leg_speeds_kn=leg_nm / leg_h,
            waiting_h=float(by_part(plan.waiting_h).sum()),
            late_h=by_part(plan.late_h),
            out_of_range=bool(np.any(np.interp(passage.water_kn, design.curve.speed_kn, outside) > 0.5)),
        )
