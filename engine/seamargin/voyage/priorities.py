"""A speed for each section under each priority.

Cost and CO2 are sums over the sections, so each section has its own best speed. Profit per day and a fixed
arrival tie the sections together only through their total time, so they come down to finding one price of time.
"""

from dataclasses import dataclass

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro.numerics import refined
from seamargin.inputs.fields import Labelled
from seamargin.units import HOURS_PER_DAY, Array, Indices, Mask, mapped
from seamargin.voyage.income import income
from seamargin.voyage.round_trip import Passage, RoundTrip
from seamargin.voyage.sailing import Effort
from seamargin.voyage.trip import Trip

_STEPS_PER_QUARTER_KNOT = 8
_MOST_PRICE_STEPS = 60


class Priority(Labelled):
    DESIGN = "design", "Design speed"
    SHARE = "share", "Slow steaming"
    COST = "cost", "Least cost"
    PROFIT_PER_DAY = "profit_per_day", "Most profit per day"
    PROFIT_PER_TNM = "profit_per_tnm", "Most profit per t·nm"
    EMISSIONS = "emissions", "Least CO₂"
    ARRIVAL = "arrival", "Fixed arrival"


@dataclass(frozen=True, kw_only=True, eq=False)
class Plan:
    """The trip's arrays are (design, 1, 1); the others have the section or the leg in front."""

    passage: Passage
    trip: Trip
    income: Array
    waiting_h: Array
    """After each section, where the ship would arrive early."""
    late_h: Array
    """For each leg, by how much even full power misses a fixed arrival."""

    @property
    def profit(self) -> Array:
        return self.income - self.trip.cost


def plans(round_trip: RoundTrip) -> dict[Priority, Plan]:
    planner = Planner(round_trip)
    return {priority: planner.plan(priority) for priority in Priority}


class Planner:
    """Chooses among speeds a thirty-second of a knot apart, interpolated between the sailing's quarter knots."""

    def __init__(self, round_trip: RoundTrip) -> None:
        self._round_trip, self._sailing = round_trip, round_trip.sailing
        curve, steps = self._sailing.curve, _STEPS_PER_QUARTER_KNOT
        # Against the speed as sailed, so that a curve that the engine cuts short ends exactly at full power.
        self._efforts = Effort(
            ordered_kn=refined(curve.ordered_kn, curve.ordered_kn, steps),
            deep_water_kn=refined(curve.deep_water_kn, curve.deep_water_kn, steps),
            main_kw=refined(curve.deep_water_kn, curve.main_kw, steps),
            main_t_h=refined(curve.deep_water_kn, curve.main_t_h, steps),
        )
        self._options = round_trip.passage(self._efforts)
        self._cost = round_trip.section_cost(self._options)
        self._income = income(round_trip)

    def plan(self, priority: Priority) -> Plan:
        round_trip, route = self._round_trip, self._round_trip.route
        design_kn = round_trip.ships.designs.typed("speed_kn")
        match priority:
            case Priority.DESIGN:
                return self._plan(self._sailing.effort(design_kn))
            case Priority.SHARE:
                share_kn = np.maximum(design_kn * route.speed_share_pct / 100, route.lowest_speed_kn)
                return self._plan(self._sailing.effort(share_kn))
            case Priority.EMISSIONS:
                return self._exact(_least(round_trip.section_co2_t(self._options)))
            case Priority.PROFIT_PER_DAY:
                return self._most_profit_per_day()
            case Priority.ARRIVAL:
                return self._fixed_arrival()
        # The income and the tonne-miles are fixed, so the most profit per tonne-mile is the least cost.
        return self._least_cost

    def _plan(self, effort: Effort, allowed_h: Array | None = None) -> Plan:
        passage, leg_of = self._round_trip.passage(effort), self._sailing.leg_of
        leg_h = _by_leg(passage.hours, leg_of)
        spare_h = np.nan_to_num(np.zeros_like(leg_h) if allowed_h is None else allowed_h - leg_h)
        spare_h = np.where(np.abs(spare_h) < 1e-6, 0, spare_h)
        ends_leg = np.append(np.diff(leg_of) > 0, True)[:, None, None, None]
        waiting_h = ends_leg * np.maximum(spare_h, 0)[leg_of]
        return Plan(
            passage=passage,
            trip=self._round_trip.account(passage, waiting_h),
            income=self._income,
            waiting_h=waiting_h,
            late_h=np.maximum(-spare_h, 0),
        )

    @cached_property
    def _least_cost(self) -> Plan:
        return self._exact(_least(self._cost))

    def _exact(self, choice: Indices) -> Plan:
        """Interpolation only chooses the speeds; the figures come from the power chain."""
        return self._plan(self._sailing.effort_by_section(_taken(self._efforts.ordered_kn, choice)))

    def _chosen(self, choice: Indices) -> Effort:
        return mapped(self._efforts, lambda values: _taken(values, choice))

    def _most_profit_per_day(self) -> Plan:
        """Dinkelbach's method: an hour is priced at the profit per hour of the best plan so far."""
        choice = _least(self._cost)
        for _ in range(_MOST_PRICE_STEPS):
            plan = self._plan(self._chosen(choice))
            per_hour = plan.profit / (HOURS_PER_DAY * plan.trip.days)
            choice, before = _least(self._cost + per_hour * self._options.hours), choice
            if np.array_equal(choice, before):
                break
        return self._exact(choice)

    def _fixed_arrival(self) -> Plan:
        """The least cost that arrives on time. Legs without a fixed time sail at least cost.

        With the time fixed, only fuel is at stake, and an hour at sea saves an hour's fuel at anchor.
        """
        round_trip, hours, leg_of = self._round_trip, self._options.hours, self._sailing.leg_of
        allowed_h = HOURS_PER_DAY * np.array([leg.passage_days for leg in round_trip.route.legs], dtype=float)
        allowed_h = allowed_h.reshape(-1, 1, 1, 1)
        longer, usual = (round_trip.fuel_cost_in_port(round_trip.stay(h)) for h in (1.0, 0.0))
        fuel_cost = round_trip.fuel_cost_at_sea(self._options) - hours * (longer - usual)
        cost = np.where(np.isnan(allowed_h)[leg_of], self._cost, fuel_cost)

        slow, fast = _bracket(cost, hours, leg_of, allowed_h)
        slow_effort, fast_effort = self._chosen(slow), self._chosen(fast)
        slow_h, fast_h = _taken(hours, slow), _taken(hours, fast)
        # The two plans differ by a step on a few sections. The time between them is made up in equal parts.
        gain_h = _by_leg(slow_h - fast_h, leg_of)
        share = np.nan_to_num(np.clip((_by_leg(slow_h, leg_of) - allowed_h) / np.maximum(gain_h, 1e-12), 0, 1))[leg_of]
        of_fast = share * fast_h / (share * fast_h + (1 - share) * slow_h)
        blend = {
            name: values + of_fast * (vars(fast_effort)[name] - values) for name, values in vars(slow_effort).items()
        }
        return self._plan(Effort(**blend), allowed_h)


def _bracket(cost: Array, hours: Array, leg_of: Indices, allowed_h: Array) -> tuple[Indices, Indices]:
    """The choices just slower and just faster than the allowed time, at the same price of an hour."""
    slow, fast = (
        _least(cost),
        _least(hours + 1e-9 * hours.min(axis=-1, keepdims=True) * np.linspace(0, 1, hours.shape[-1])),
    )
    for _ in range(_MOST_PRICE_STEPS):
        (slow_cost, fast_cost), (slow_h, fast_h) = (
            [_by_leg(_taken(values, choice), leg_of) for choice in (slow, fast)] for values in (cost, hours)
        )
        open_: Mask = (slow_h > allowed_h) & (fast_h < allowed_h)
        per_hour = (fast_cost - slow_cost) / np.where(open_, slow_h - fast_h, np.inf)
        trial = _least(cost + per_hour[leg_of] * hours)
        trial_h = _by_leg(_taken(hours, trial), leg_of)
        open_ &= (trial_h < slow_h - 1e-9) & (trial_h > fast_h + 1e-9)
        if not open_.any():
            break
        slow = np.where((open_ & (trial_h > allowed_h))[leg_of], trial, slow)
        fast = np.where((open_ & (trial_h <= allowed_h))[leg_of], trial, fast)
    return slow, fast


def _least(values: Array) -> Indices:
    """Of equals, the slowest: to order more than the engine gives changes nothing but rounding."""
    least = values.min(axis=-1, keepdims=True)
    return np.argmax(values <= least + 1e-12 * np.abs(least), axis=-1, keepdims=True)


def _taken(values: Array, choice: Indices) -> Array:
    return np.take_along_axis(values, choice, -1)


def _by_leg(values: Array, leg_of: Indices) -> Array:
    return np.add.reduceat(values, np.flatnonzero(np.diff(leg_of, prepend=-1)), axis=0)
