"""A study's design space: its sweep, its base design judged alike, and its optimum."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from seamargin.design.optimum import Optimum, optimum
from seamargin.design.sweep import Progress, Sweep, base_alone, sweep, sweep_points, variants_of
from seamargin.design.variants import Variants
from seamargin.frames import data_frame
from seamargin.inputs.design_space import USUAL_STEPS, Hold, Objective, Range, Variable, range_between, usual_range
from seamargin.inputs.edits import ranges_of, with_ranges
from seamargin.inputs.errors import InputError
from seamargin.inputs.study import Study, require_study
from seamargin.results.sensitivity import PRICE_FACTORS, oil_price_per_t, with_fuel_prices
from seamargin.voyage.income import income_is_estimated

if TYPE_CHECKING:
    from pandas import DataFrame

DIMENSIONS = (Variable.BEAM, Variable.LENGTH, Variable.DRAUGHT)
_FULLEST, _FINEST, _HULLS = 0.88, 0.55, 45


@dataclass(frozen=True, kw_only=True, eq=False)
class Exploration:
    swept: Sweep
    base: Sweep
    income_is_estimated: bool
    optimum: Optimum | None = None
    conflict: str = ""
    """Why there is no optimum. With neither, it has not been sought yet."""

    @property
    def study(self) -> Study:
        return self.swept.study

    @property
    def ranges(self) -> tuple[Range, ...]:
        return ranges_of(self.study)

    @property
    def finished(self) -> bool:
        return self.optimum is not None or bool(self.conflict)

    @property
    def holds_deadweight(self) -> bool:
        return self.study.design_space.hold is Hold.DEADWEIGHT and Variable.BLOCK not in self.swept.points

    @property
    def base_figures(self) -> dict[str, float]:
        return self.base.figures_at(0)

    @property
    def optimum_figures(self) -> dict[str, float] | None:
        """None if the limits allow no ship; `conflict` then says why."""
        return self.optimum.best.figures_at(0) if self.optimum else None

    def by_key(self) -> dict[str, Any]:
        """Each figure over all swept designs, for JSON and data frames. A hull that cannot exist keeps its point."""
        swept = self.swept
        varied = {variable.value: values for variable, values in swept.points.items()}
        return {key: swept.shown(key) for key in swept.figures} | varied | {"allowed": swept.allowed()}

    def __repr__(self) -> str:
        return f"<Sweep of {self.study.designs[self.study.base_index].name!r}: see to_dataframe() and optimum_figures>"

    def to_dataframe(self) -> "DataFrame":
        """A row for each swept design, with the keys of `designs` in the JSON of `seamargin sweep`."""
        return data_frame(self.by_key())


@dataclass(frozen=True)
class Gain:
    """Of one variant over another. Positive is better."""

    aim_pct: float
    """NaN where a share means nothing, as of a loss."""
    money_per_year: float
    co2_t_per_year: float


def swept_only(study: Study, progress: Progress | None = None) -> Exploration:
    swept = sweep(study, progress)
    return Exploration(
        swept=swept, base=base_alone(swept.variants), income_is_estimated=income_is_estimated(study.market)
    )


def optimised(exploration: Exploration, progress: Progress | None = None) -> Exploration:
    try:
        return replace(exploration, optimum=optimum(exploration.swept, progress))
    except InputError as error:
        return replace(exploration, conflict=str(error))


def sweep_designs(study: Study) -> Exploration:
    """The base design varied over the study's `design_space`, and the best hull, as `seamargin sweep` gives them."""
    require_study(study, "A sweep")
    return optimised(swept_only(study))


def same_space(one: Study, other: Study) -> bool:
    """Whether both give the same sweep, as they do when a rival is added."""

    def bearing(study: Study) -> tuple[object, ...]:
        ships = (study.designs[study.base_index], study.designs[study.reference_index])
        trade = (study.seas, study.route, study.waterways, study.market, study.voyage)
        return *ships, *trade, study.methods, study.rules.phase, study.design_space

    return bearing(one) == bearing(other)


def gain(before: Sweep, after: Sweep) -> Gain:
    """Cost and CO2 are for the transport work that `before` does in a year; profit is for one ship."""
    old, new = before.figures_at(0), after.figures_at(0)
    thousand_tnm = old["cargo_t_per_year"] * old["cost_per_t"] / (old["cost_per_1000_tnm"] or np.nan)
    money = (old["cost_per_1000_tnm"] - new["cost_per_1000_tnm"]) * thousand_tnm
    share = float((before.score[0] - after.score[0]) / abs(before.score[0])) if before.score[0] else np.nan
    if before.study.design_space.objective is Objective.PROFIT:
        money = (new["profit_per_day"] - old["profit_per_day"]) * before.study.route.days_per_year
        share = share if old["profit_per_day"] >= 1 else np.nan
    return Gain(100 * share, money, (old["co2_g_per_tnm"] - new["co2_g_per_tnm"]) * thousand_tnm / 1000)


def slender_series(study: Study, dimension: Variable = Variable.BEAM) -> list[Sweep]:
    """One dimension of the base design changed at equal deadweight, at each of several fuel prices."""
    study = study.replace(design_space=study.design_space.replace(hold=Hold.DEADWEIGHT))
    own = variants_of(study)
    blocks = np.linspace(_FULLEST, min(_FINEST, 0.85 * own.base_block), _HULLS)
    values = np.clip(own.base_value(dimension) * own.base_block / blocks, dimension.field.low, dimension.field.high)
    factors = PRICE_FACTORS if oil_price_per_t(study.market) else (1.0,)
    # own.study has the freight rate, which so stays the same at all prices.
    priced = (variants_of(with_fuel_prices(own.study, factor)) for factor in factors)
    return [sweep_points(variants, {dimension: values.round(2)}) for variants in priced]


def with_variable(study: Study, variable: Variable, varied: bool) -> Study:
    """Steps that were the usual number stay so, which keeps the sweep quick."""
    before = ranges_of(study)
    ranges = [each for each in before if each.variable is not variable]
    if varied:
        ranges.append(usual_range(variable, Variants(study).base_value(variable), USUAL_STEPS[len(before)]))
    if not ranges:
        raise InputError("A sweep needs one variable. Tick another before this one is dropped.")
    old, new = USUAL_STEPS[len(before)], USUAL_STEPS[len(ranges)]
    ranges.sort(key=lambda each: list(Variable).index(each.variable))
    return with_ranges(study, tuple(span.replace(steps=new) if span.steps == old else span for span in ranges))


def with_usual_ranges(study: Study) -> Study:
    """The same variables, about the base design."""
    variants, variables = Variants(study), [each.variable for each in ranges_of(study)]
    steps = USUAL_STEPS[len(variables)]
    return with_ranges(study, tuple(usual_range(each, variants.base_value(each), steps) for each in variables))


def with_wider_ranges(study: Study, optimum: Optimum) -> Study:
    """Each end at which the optimum lies moves out by half the span."""

    def wider(span: Range) -> Range:
        if span.variable not in optimum.at_range_ends:
            return span
        half = (span.high - span.low) / 2
        if optimum.best.point(0)[span.variable] < span.low + half:
            return span.replace(low=range_between(span.variable, span.low - half, span.high + half, 2).low)
        return span.replace(high=range_between(span.variable, span.low - half, span.high + half, 2).high)

    return with_ranges(study, tuple(map(wider, ranges_of(study))))
