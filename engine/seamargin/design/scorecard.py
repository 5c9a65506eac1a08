"""Concepts against functional requirements: the method of Lindstad, Eskeland, Sandaas and Steen (2016)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from seamargin.design.figures import FIGURES, figures_of
from seamargin.design.rivals import is_doubtful, ship_price
from seamargin.hydro.designs import Designs
from seamargin.inputs.design_space import Objective
from seamargin.inputs.requirements import FIGURE_KEYS, Bound, ServiceSpeed, Target
from seamargin.quantities import Q
from seamargin.results.evaluate import round_trip_of
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import METRES_PER_NM
from seamargin.voyage.speeds import full_power_speed_kn

_OF_THE_SERVICE = (
    *(Q.cost_per_nm, Q.daily_cost_per_dwt, Q.yearly_cost_m("Yearly cost"), Q.co2_g_per_tkm, Q.trips_per_year),
    *(Q.round_trip_days, Q.speed_reserve_kn, Q.length_to_beam),
)
_BY_KEY = FIGURES | {quantity.key: quantity for quantity in _OF_THE_SERVICE} | {"building_price_m": Q.investment_m}
KEY_FIGURES = {key: _BY_KEY[key] for key in FIGURE_KEYS}
"""By the keys that targets have in a study file."""

_MORE_IS_BETTER = (
    *("profit_per_day", "cargo_t_per_year", "trips_per_year", "ordered_speed_kn", "speed_reserve_kn", "speed_kn"),
    *("boundary_speed_kn", "deadweight_t", "length_to_beam", "gm_m", "roll_period_s"),
)
_SUGGESTED = {
    "cost_per_1000_tnm": 1.0,
    "co2_g_per_tnm": 0.9,
    "cargo_t_per_year": 1.0,
    "building_price_m": 1.1,
    "draught_m": 1.0,
}
"""Times the base design's figure."""


@dataclass(frozen=True)
class Score:
    target: Target
    value: float
    """NaN where the design has no such figure, as GM without a centre of gravity."""
    too_close: bool = False
    """The target lies within the range of an estimated EEDI."""

    @property
    def margin(self) -> float:
        """To spare, in the figure's unit; negative for a miss."""
        over = 0.0 if math.isclose(self.value, self.target.level) else self.value - self.target.level
        return over if self.target.bound is Bound.AT_LEAST else -over

    @property
    def margin_pct(self) -> float:
        """NaN where a share of the target means nothing."""
        level = self.target.level
        return 100 * self.margin / abs(level) if level and KEY_FIGURES[self.target.figure].unit != "%" else math.nan

    @property
    def met(self) -> bool | None:
        return None if math.isnan(self.value) else self.margin >= 0


@dataclass(frozen=True, kw_only=True, eq=False)
class Concept:
    design: DesignResult
    scores: tuple[Score, ...]
    doubtful: bool

    @property
    def met_count(self) -> int:
        return sum(bool(score.met) for score in self.scores)

    @property
    def surely_met_count(self) -> int:
        return sum(bool(score.met) and not score.too_close for score in self.scores)


@dataclass(frozen=True, kw_only=True, eq=False)
class Scorecard:
    result: StudyResult
    targets: tuple[Target, ...]
    suggested: bool
    """The study has no targets of its own."""
    base_figures: Mapping[str, float]
    concepts: tuple[Concept, ...]
    """The designs that are shown and can sail."""


def scorecard(result: StudyResult) -> Scorecard:
    designs, typed = list(result.sailing_designs), result.study.requirements.targets
    figures = {each: key_figures(result, each) for each in {*designs, result.base} if each.sails}
    base_figures = figures.get(result.base, {})
    targets = typed or suggested_targets(base_figures)
    concepts = (
        Concept(
            design=design,
            scores=tuple(_score(design, target, figures[design][target.figure]) for target in targets),
            doubtful=figures[design]["speed_reserve_kn"] < -0.01
            or is_doubtful(result, design, figures[design]["ordered_speed_kn"]),
        )
        for design in designs
    )
    return Scorecard(
        result=result, targets=targets, suggested=not typed, base_figures=base_figures, concepts=tuple(concepts)
    )


def _score(design: DesignResult, target: Target, value: float) -> Score:
    zero = {"eedi": 0, "eedi_deviation_pct": 100}.get(target.figure)
    return Score(target, value, zero is not None and design.eedi.too_close(zero + value, zero + target.level))


def key_figures(result: StudyResult, design: DesignResult) -> dict[str, float]:
    study, needs, vessel = result.study, result.study.requirements, design.vessel
    ordered_kn = needs.common_speed_kn or (vessel.speed_kn if needs.speed is ServiceSpeed.DESIGN else None)
    space = study.design_space.model_copy(update={"objective": Objective.COST, "required_speed_kn": ordered_kn})
    round_trip = round_trip_of(study, Designs([vessel]))
    figures = figures_of(round_trip, study.replace(design_space=space))
    trip = round_trip.at(figures["ordered_speed_kn"])
    figures |= {
        "ordered_speed_kn": trip.speed_kn,
        "cost_per_nm": trip.cost / study.route.distance_nm,
        "daily_cost_per_dwt": trip.per_day(trip.cost) / vessel.deadweight_t,
        "yearly_cost_m": trip.per_year(trip.cost) / 1e6,
        "co2_g_per_tkm": trip.co2_g_per_tnm * 1000 / METRES_PER_NM,
        "trips_per_year": trip.trips_per_year,
        "round_trip_days": trip.days,
        "speed_reserve_kn": full_power_speed_kn(round_trip.sailing) - trip.speed_kn,
        "length_to_beam": figures["lpp_m"] / vessel.beam_m,
    }
    numbers = {key: float(figures[key].item()) for key in KEY_FIGURES}
    # A ship that cannot hold the ordered speed must not be credited with it.
    if numbers["speed_reserve_kn"] < 0:
        numbers["ordered_speed_kn"] += numbers["speed_reserve_kn"]
    return numbers | {"building_price_m": ship_price(design, study) / 1e6}


def target_like_base(figure: str, base_figures: Mapping[str, float], times: float = 1.0) -> Target:
    """Rounded to the side on which the base design meets it."""
    at_least, scale = figure in _MORE_IS_BETTER, 10 ** (KEY_FIGURES[figure].decimals or 0)
    steps = round(times * base_figures.get(figure, math.nan) * scale, 6)
    level = (math.floor if at_least else math.ceil)(steps) / scale if math.isfinite(steps) else 0.0
    return Target.of(figure, Bound.AT_LEAST if at_least else Bound.AT_MOST, level)


def suggested_targets(base_figures: Mapping[str, float]) -> tuple[Target, ...]:
    """The base design's cost, cargo and draught, with a tenth less CO2 for a tenth more price; and the EEDI."""
    if not base_figures:
        return ()
    targets = [target_like_base(figure, base_figures, times) for figure, times in _SUGGESTED.items()]
    if math.isfinite(base_figures["eedi_deviation_pct"]):
        targets.append(Target.of("eedi_deviation_pct", Bound.AT_MOST, 0))
    return tuple(targets)
