"""The ships on the route, before any price comes in: what speed, power and fuel each section takes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import count

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro import shallow
from seamargin.hydro.climates import Climates, climates_of, with_ocean
from seamargin.hydro.designs import Designs
from seamargin.hydro.numerics import highest_within, interpolated
from seamargin.hydro.power import Power, PowerModel
from seamargin.hydro.ships import Ships, build_ships
from seamargin.inputs.kinds import Draught
from seamargin.inputs.market import Market
from seamargin.inputs.methods import Methods
from seamargin.inputs.route import Holding
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.units import KNOT_M_S, Array, Values, mapped
from seamargin.voyage.allowances import allowances_of
from seamargin.voyage.burning import Burning
from seamargin.voyage.course import CANAL_KN, course_of
from seamargin.voyage.engines import Engines
from seamargin.voyage.loading import Loadings

SPEED_STEP_KN = 0.25
STILL_WATER = SeaState(name="Calm water", wind_speed_m_s=0)
_TRIED_OF_REACH = np.array([0.3, 0.6, 0.8, 0.9, 0.96, 1])
_POWER_SETTINGS = np.linspace(0, 1, 49)
Afloat = tuple[Engines, Burning, Loadings, PowerModel]


@dataclass(frozen=True, kw_only=True)
class Effort:
    """Means over each section's seas: (section, design, 1, speed)."""

    ordered_kn: Array
    deep_water_kn: Array
    """The ordered speed, less what the engine cannot hold."""
    main_kw: Array
    main_t_h: Array
    """Of what the design burns where the oil is the market's."""


class Sailing:
    """Sea 0 is still water; the study's seas follow, and then the atlas's. Sections are the course's reaches.

    A section's shares are shares of time. At constant speed the ship slows in any condition where the engine cannot
    hold the ordered speed; at constant power the ordered speed is her mean. In shallow water she keeps the power of
    the ordered speed, and goes slower.
    """

    def __init__(self, ships: Ships, study: Study, draught: Draught | None = None) -> None:
        """With a `draught`, the ships float at it on every leg, whatever they carry."""
        self.ships, self.study, self.route = ships, study, study.route
        self.allowances = allowances_of(study)
        self.course, self.climates = course_of(study.route), self._climates(study)
        self.engines, self.burning, self.loadings, self.model = self._afloat(study, draught)

        reaches = self.course.reaches
        self.sections, self.leg_of = [reach.section for reach in reaches], np.array([reach.leg for reach in reaches])
        self.canal_kn = np.array([reach.canal_kn for reach in reaches], dtype=float).reshape(-1, 1, 1, 1)
        """NaN on the open sea."""
        self.loading_of = np.array(self.loadings.of_leg)[self.leg_of]
        self.distance_nm = self._column("distance_nm")
        sea_index = {sea.name: index + 1 for index, sea in enumerate(study.seas)}
        self.shares = np.zeros((len(self.sections), len(self.loadings.loads_pct), len(self.climates.shares)))
        """(section, loading, sea)."""
        of_the_atlas = count(len(sea_index) + 1)
        for shares, loading, reach in zip(self.shares, self.loading_of, reaches, strict=True):
            shares[loading, next(of_the_atlas) if reach.ocean else 0] = not reach.section.seas
            for share in reach.section.seas:
                shares[loading, sea_index[share.sea]] += share.share_pct
        self.shares /= self.shares.sum(axis=(1, 2), keepdims=True)

    def _climates(self, study: Study) -> Climates:
        return climates_on(study)

    def _afloat(self, study: Study, draught: Draught | None) -> Afloat:
        """The costly part, which a subclass may take from another sailing of the same ships in the same seas."""
        ships, seas = self.ships, self.climates.conditions
        engines, burning = _machinery(ships, study.market, study.methods, self.allowances.sfc_tolerance)
        loadings = Loadings(ships, burning, study)
        if draught is None:
            cargo_t = loadings.share_of_full * ships.designs.net_deadweight_t
            model = ships.loaded(loadings.carried_t, seas, cargo_t=cargo_t, allowances=self.allowances)
        else:
            model = ships.at(draught, seas, self.allowances, len(loadings.loads_pct))
        return engines, burning, loadings, model

    def _column(self, name: str) -> Array:
        return np.array([getattr(section, name) for section in self.sections], dtype=float).reshape(-1, 1, 1, 1)

    @cached_property
    def top_speed_kn(self) -> Array:
        """Where the curves end: a whole knot past the design speed and past full power in calm water."""
        bound_kn = self.ships.speed_bound_kn(self.ships.mcr_kw)
        design_kn = self.ships.designs.typed("speed_kn")
        wanted_kn = np.maximum(1.08 * design_kn, np.minimum(bound_kn, 1.5 * design_kn))
        return np.ceil(np.maximum(wanted_kn, self.route.lowest_speed_kn + 1))

    @cached_property
    def speeds_kn(self) -> Array:
        """Quarter knots from the lowest speed. A design's top speed repeats where others go on."""
        lowest_kn = self.route.lowest_speed_kn
        steps = np.arange(np.floor(lowest_kn / SPEED_STEP_KN), self.top_speed_kn.max() / SPEED_STEP_KN + 1)
        return np.clip(steps * SPEED_STEP_KN, lowest_kn, self.top_speed_kn)

    @cached_property
    def power(self) -> Power:
        """At those speeds in every loading and condition, whatever the engine has."""
        return self.model.power(self.speeds_kn)

    @cached_property
    def curve_kw(self) -> Array:
        """Its brake power alone."""
        return self.power.brake_kw

    @cached_property
    def curve(self) -> Effort:
        return self._effort(self.speeds_kn, lambda: self.curve_kw)

    @cached_property
    def reach_kn(self) -> Array:
        """The speed at full power in each loading and condition, up to the top speed."""
        return self._full_power[0]

    @property
    def most_kw(self) -> Array:
        """What full power is there: the service limit, or less where the propeller runs into the torque limit."""
        return self._full_power[1]

    @property
    def service_limit_kw(self) -> Array:
        return self.ships.mcr_kw * (self.route.service_limit_pct / 100)

    @cached_property
    def _full_power(self) -> tuple[Array, Array]:
        mcr_kw, share = self.service_limit_kw, self.route.service_limit_pct / 100

        def limit_at(speed_kn: Array) -> Values:
            return np.minimum(self.model.load_limit(speed_kn) / share, 1)

        if self.route.sailed_at is Holding.POWER:
            # All its speeds are interpolated, so this one is too; a search would take a third of a redraw.
            (free_kn,) = interpolated(np.cbrt(mcr_kw), self._root_kw, self.speeds_kn)
            tried_kn = free_kn * np.append(0.01, _TRIED_OF_REACH)
            limits = limit_at(tried_kn) + 0 * tried_kn
            needed = _rising(np.cbrt(self.brake_kw(tried_kn) / limits), tried_kn)
            reach_kn, limit = interpolated(np.cbrt(mcr_kw), needed, tried_kn, limits)
            return np.where(needed[..., :1] > np.cbrt(mcr_kw), 0, reach_kn), mcr_kw * limit
        reach_kn = highest_within(self.brake_kw, mcr_kw, self.top_speed_kn, (self.speeds_kn, self.curve_kw))
        if not np.any((at_reach := limit_at(reach_kn)) < 1):
            return reach_kn, mcr_kw

        def as_if_unlimited_kw(speed_kn: Array) -> Array:
            return self.brake_kw(speed_kn) / limit_at(speed_kn)

        tried_kn = reach_kn * _TRIED_OF_REACH
        limited_kn = highest_within(as_if_unlimited_kw, mcr_kw, reach_kn, (tried_kn, as_if_unlimited_kw(tried_kn)))
        binds = (at_reach < 1) & ((limited_kn < reach_kn) | (reach_kn == 0))
        return np.where(binds, limited_kn, reach_kn), mcr_kw * np.where(binds, limit_at(limited_kn), 1)

    def brake_kw(self, speed_kn: Values) -> Array:
        return self.model.brake_kw(speed_kn)

    @property
    def highest_reach_kn(self) -> Array:
        """At full power in the easiest loading and condition of the route. To order more changes nothing."""
        sailed = (self.shares.sum(axis=0) @ self.climates.shares)[:, None, :, None] > 0
        return np.where(sailed, self.reach_kn, 0).max(axis=(0, 2))[:, None]

    def mix(self, load_pct: float | None = None) -> Array:
        """Weights (loading, sea) by distance, over the legs with this load; by default over all with cargo."""
        loads_pct = np.array(self.loadings.loads_pct)[self.loading_of]
        weights = self.distance_nm.ravel() * (loads_pct > 0 if load_pct is None else loads_pct == load_pct)
        return np.einsum("s,slk->lk", weights / weights.sum(), self.shares)

    def averaged(self, weights: Array, values: Array) -> Array:
        """Values (loading, design, condition, speed) under weights (..., loading, sea): (..., design, 1, speed)."""
        by_sea = self.climates.mean(values).transpose(0, 2, 1, 3)
        mean = weights.reshape(*weights.shape[:-2], -1) @ by_sea.reshape(-1, by_sea.shape[2] * by_sea.shape[3])
        return mean.reshape(*weights.shape[:-2], by_sea.shape[2], 1, by_sea.shape[3])

    def effort(self, speed_kn: Values) -> Effort:
        """At one ordered speed for all sections."""
        return self._effort(speed_kn, lambda: self.brake_kw(speed_kn))

    def effort_by_section(self, ordered_kn: Array) -> Effort:
        """At a speed of each section's own: (section, design, 1, 1)."""
        if self.route.sailed_at is Holding.POWER:
            return self.effort(ordered_kn)
        on_all = self.effort(ordered_kn[..., 0].transpose(1, 2, 0))
        return mapped(on_all, lambda values: np.einsum("sdks->sdk", values)[..., None])

    def _effort(self, speed_kn: Values, brake_kw: Callable[[], Array]) -> Effort:
        by_power = self.route.sailed_at is Holding.POWER
        effort = self._at_constant_power(speed_kn) if by_power else self._at_constant_speed(speed_kn, brake_kw())
        if np.isnan(self.canal_kn).all():
            return effort
        at_sea = np.isnan(self.canal_kn)
        figures = {name: np.where(at_sea, getattr(effort, name), own) for name, own in self._in_canals.items()}
        return Effort(ordered_kn=effort.ordered_kn, **figures)

    @cached_property
    def _in_canals(self) -> dict[str, Array]:
        speeds_kn, place = np.unique(np.nan_to_num(self.canal_kn.ravel(), nan=CANAL_KN), return_inverse=True)
        effort = self._at_constant_speed(speeds_kn, self.brake_kw(speeds_kn))
        own = {name: np.take_along_axis(each, place.reshape(-1, 1, 1, 1), -1) for name, each in vars(effort).items()}
        return {name: values for name, values in own.items() if name != "ordered_kn"}

    def _at_constant_power(self, speed_kn: Values) -> Effort:
        mean_kn, *roots = self._by_power
        root_kw, root_t_h = interpolated(speed_kn, mean_kn, *roots)
        sailed_kn = np.minimum(speed_kn, mean_kn[..., -1:]) + 0 * root_kw
        ordered_kn = np.broadcast_to(speed_kn, sailed_kn.shape)
        return Effort(ordered_kn=ordered_kn, deep_water_kn=sailed_kn, main_kw=root_kw**3, main_t_h=root_t_h**3)

    @cached_property
    def _root_kw(self) -> Array:
        return _rising(np.cbrt(self.curve_kw), self.speeds_kn)

    @cached_property
    def _by_power(self) -> tuple[Array, Array, Array]:
        """Each section's mean speed, and the cube roots of power and fuel, from idling to full power.

        Where a setting would leave her under the lowest speed, the ship takes the power that keeps her steering.
        Against the cube root of power, speed is nearly straight.
        """
        root_kw, most = self._root_kw, np.cbrt(self.most_kw)
        settings = np.cbrt(self.service_limit_kw) * _POWER_SETTINGS
        taken = np.minimum(np.clip(settings, root_kw[..., :1], root_kw[..., -1:]), most)
        (speed_kn,) = interpolated(settings + 0 * taken, root_kw, self.speeds_kn)
        speed_kn = np.where(settings >= most, self.reach_kn, np.minimum(speed_kn, self.reach_kn))
        main_kw = taken**3
        mean_kn, mean_kw, mean_t_h = (
            self.averaged(self.shares, each) for each in (speed_kn, main_kw, self.burning.main_t_h(main_kw))
        )
        return np.maximum.accumulate(mean_kn, axis=-1), np.cbrt(mean_kw), np.cbrt(mean_t_h)

    def _at_constant_speed(self, speed_kn: Values, brake_kw: Array) -> Effort:
        sailed_kn = np.where(brake_kw <= self.most_kw, speed_kn, np.minimum(self.reach_kn, speed_kn))
        main_kw = np.minimum(brake_kw, self.most_kw)
        mean_kn = self.averaged(self.shares, sailed_kn)
        return Effort(
            ordered_kn=np.broadcast_to(speed_kn, mean_kn.shape),
            deep_water_kn=mean_kn,
            main_kw=self.averaged(self.shares, main_kw),
            main_t_h=self.averaged(self.shares, self.burning.main_t_h(main_kw)),
        )

    def through_water_kn(self, deep_water_kn: Array) -> Array:
        if all(section.water_depth_m is None for section in self.sections):
            return deep_water_kn
        hull, depth_m = self.model.hull, np.nan_to_num(self._column("water_depth_m"), nan=np.inf)
        midship_m2 = (hull.midship_coefficient * hull.beam_m * hull.draught_m)[self.loading_of]
        return deep_water_kn * (1 - shallow.speed_loss(deep_water_kn * KNOT_M_S, midship_m2, depth_m))

    @cached_property
    def current_kn(self) -> Array:
        return self._column("current_kn")


class QuickSailing(Sailing):
    """For the thousands of hulls of a sweep: no parts of the power, and the waves' integral in single precision."""

    def _climates(self, study: Study) -> Climates:
        return _in_single_precision(climates_on(study))

    @cached_property
    def curve_kw(self) -> Array:
        return self.brake_kw(self.speeds_kn)


@lru_cache(maxsize=2)
def _in_single_precision(climates: Climates) -> Climates:
    return replace(climates, conditions=replace(climates.conditions, precision=np.float32))


@lru_cache(maxsize=1)  # an edit of the seas keeps it
def _machinery(ships: Ships, market: Market, methods: Methods, sfc_tolerance: float) -> tuple[Engines, Burning]:
    engines = Engines.of(ships)
    return engines, Burning(ships, engines, market, methods, sfc_tolerance)


def _rising(needed: Array, speeds_kn: Array) -> Array:
    """So that a power gives the highest speed that it is enough for, though creeping may take more."""
    return np.minimum.accumulate(needed[..., ::-1], axis=-1)[..., ::-1] + 1e-7 * speeds_kn


def climates_on(study: Study) -> Climates:
    named = climates_of((STILL_WATER, *study.seas), study.methods.waves)
    return with_ocean(named, course_of(study.route).ocean, study.route.atlas_height_factor)


def sailing_of(study: Study, designs: Designs | None = None) -> Sailing:
    """The study's route, sailed by its own designs or by others."""
    reference = study.designs[study.reference_index]
    return Sailing(build_ships(designs or Designs(study.designs), study.methods, reference), study)
