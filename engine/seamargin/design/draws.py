"""The uncertain inputs, their seeded draws, and the round trip with those in place of the typed ones."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro.power import Power
from seamargin.hydro.ships import Ships
from seamargin.inputs.fields import Labelled
from seamargin.inputs.kinds import Draught
from seamargin.inputs.record import number_field
from seamargin.inputs.route import Route
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.units import Array, Mask, Values
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import Afloat, Effort, Sailing
from seamargin.voyage.ship_cost import daily_rate
from seamargin.voyage.speeds import best_speeds_kn, highest_speed_kn
from seamargin.voyage.trip import Trip

_POWER_STEP, _WAVES_STEP = 0.05, 0.1
_HIGHEST_WAVES_M = number_field(SeaState, "wave_height_m").high
_HIGHEST_ATLAS_PCT = number_field(Route, "atlas_height_pct").high


class Source(Labelled):
    """Each is a factor on the typed value, but for the carbon price, which is the price itself."""

    FUEL = "fuel", "Fuel price"
    CARBON = "carbon", "Carbon price"
    WAVES = "waves", "Wave height"
    SHARED_POWER = "shared_power", "Power, all hulls"
    OWN_POWER = "own_power", "Power, this hull"
    SHARED_PRICE = "shared_price", "Yard price, all ships"
    OWN_PRICE = "own_price", "Yard price, this ship"

    @property
    def is_own(self) -> bool:
        return self in (Source.OWN_POWER, Source.OWN_PRICE)


Drawn = Mapping[Source, Values]
"""A value of each source. Many draws are (draw, 1) if all designs share them, and else (design, draw, 1)."""


@dataclass(frozen=True)
class Span:
    """A triangular distribution that peaks at the typed value."""

    low: float
    typed: float
    high: float

    def quantile(self, share: Array) -> Array:
        width, below, above = self.high - self.low, self.typed - self.low, self.high - self.typed
        rising = self.low + np.sqrt(share * width * below)
        return np.where(share * width < below, rising, self.high - np.sqrt((1 - share) * width * above))


def spans(study: Study) -> dict[Source, Span]:
    ranges, carbon = study.uncertainty, study.market.carbon_price_per_t

    def factor(down_pct: float, up_pct: float) -> Span:
        return Span(1 - down_pct / 100, 1.0, 1 + up_pct / 100)

    return {
        Source.FUEL: factor(ranges.fuel_down_pct, ranges.fuel_up_pct),
        Source.CARBON: Span(max(carbon - ranges.carbon_down_per_t, 0.0), carbon, carbon + ranges.carbon_up_per_t),
        Source.WAVES: factor(ranges.waves_down_pct, ranges.waves_up_pct),
        Source.SHARED_POWER: factor(ranges.shared_power_pct, ranges.shared_power_pct),
        Source.OWN_POWER: factor(ranges.own_power_pct, ranges.own_power_pct),
        Source.SHARED_PRICE: factor(ranges.shared_price_pct, ranges.shared_price_pct),
        Source.OWN_PRICE: factor(ranges.own_price_pct, ranges.own_price_pct),
    }


def draw(study: Study, names: Sequence[str]) -> dict[Source, Array]:
    """Each source has a stream of its own, and so has each design by its name: none depends on which others exist."""

    def shares(*key: str) -> Array:
        digest = hashlib.sha256("\n".join((str(study.uncertainty.seed), *key)).encode()).digest()
        return np.random.Generator(np.random.PCG64(int.from_bytes(digest, "big"))).random((study.uncertainty.draws, 1))

    return {
        source: span.quantile(np.stack([shares(source, name) for name in names]) if source.is_own else shares(source))
        for source, span in spans(study).items()
    }


class MisjudgedSailing(Sailing):
    """The same ships, with the same engines and cargo, take `factor` times the predicted brake power."""

    def __init__(self, predicted: Sailing, factor: float) -> None:
        self._predicted, self._factor = predicted, factor
        super().__init__(predicted.ships, predicted.study)

    def _afloat(self, study: Study, draught: Draught | None) -> Afloat:
        return self._predicted.engines, self._predicted.burning, self._predicted.loadings, self._predicted.model

    @cached_property
    def top_speed_kn(self) -> Array:
        return self._predicted.top_speed_kn

    @cached_property
    def power(self) -> Power:
        return replace(self._predicted.power, brake_kw=self._factor * self._predicted.power.brake_kw)

    def brake_kw(self, speed_kn: Values) -> Array:
        return self._factor * self.model.brake_kw(speed_kn)


class DrawnRoundTrip(RoundTrip):
    """At drawn prices. Many draws lie along the axis that the mean over the seas leaves free."""

    def __init__(self, sailing: Sailing, study: Study, drawn: Drawn) -> None:
        super().__init__(sailing, study)
        self.make_fuel_dearer(drawn[Source.FUEL])
        self.market = study.market.model_copy(update={"carbon_price_per_t": drawn[Source.CARBON]})
        cost, factor = self.ship_cost, drawn[Source.SHARED_PRICE] * drawn[Source.OWN_PRICE]
        rate = daily_rate(factor * cost.building_price_m, study.market, study.route.days_per_year)
        bare_rate = self.ships.designs.typed_or_estimated("daily_rate", rate)
        self.ship_cost = replace(cost, bare_daily_rate=bare_rate, fittings_daily_rate=factor * cost.fittings_daily_rate)


@dataclass(frozen=True, kw_only=True, eq=False)
class DrawnCurves:
    """(design, draw, speed)."""

    trip: Trip
    laden_kw: Array
    highest_kn: Array
    """The highest speed worth ordering."""
    stalls: Mask
    """Full power gives less than the route's lowest speed on some section."""


class DrawnVoyages:
    """Ships as built, on the study's route, in whatever is drawn."""

    def __init__(self, study: Study, ships: Ships) -> None:
        self.study, self.ships, self.spans = study, ships, spans(study)
        self._sailings: dict[float, Sailing] = {}
        self.as_typed = self._in_waves(1.0)

    def at_least_cost(self, changed: dict[Source, float]) -> Trip:
        """One case, in which the other sources have their typed values. Nothing is interpolated."""
        case = {source: span.typed for source, span in self.spans.items()} | changed
        factor = case[Source.SHARED_POWER] * case[Source.OWN_POWER]
        round_trip = DrawnRoundTrip(MisjudgedSailing(self._in_waves(case[Source.WAVES]), factor), self.study, case)
        return round_trip.at(best_speeds_kn(round_trip)["cost"])

    def curves(self, drawn: Drawn) -> DrawnCurves:
        """Of many draws at once.

        Prices act exactly. Speed and fuel rate are interpolated between sailings on a lattice of wave height and
        power error, since a sailing for each draw would take minutes.
        """
        (waves, powers), table = self._lattice, self._table
        by_waves = _weights(np.square(drawn[Source.WAVES]), waves**2)  # added resistance goes with the square
        by_power = _weights(drawn[Source.SHARED_POWER] * drawn[Source.OWN_POWER], powers)
        weights = (by_waves[..., :, None] * by_power[..., None, :]).reshape(*by_power.shape[:-1], -1)
        water_kn, main_kw, main_t_h, laden_kw, highest_kn = (weights @ values for values in table)
        ordered_kn = np.broadcast_to(self.as_typed.speeds_kn, (*water_kn.shape[:2], 1, water_kn.shape[3]))
        effort = Effort(ordered_kn=ordered_kn, deep_water_kn=water_kn, main_kw=main_kw, main_t_h=main_t_h)
        round_trip = DrawnRoundTrip(self.as_typed, self.study, drawn)
        return DrawnCurves(
            trip=round_trip.account(round_trip.passage(effort)),
            laden_kw=laden_kw,
            highest_kn=highest_kn,
            stalls=np.where(np.isnan(self.as_typed.canal_kn), water_kn[..., -1:], np.inf).min(axis=0)
            < self.study.route.lowest_speed_kn,
        )

    @cached_property
    def _lattice(self) -> tuple[Array, Array]:
        shared, own = self.spans[Source.SHARED_POWER], self.spans[Source.OWN_POWER]
        power = Span(shared.low * own.low, 1.0, shared.high * own.high)
        return _nodes(self.spans[Source.WAVES], _WAVES_STEP), _nodes(power, _POWER_STEP)

    @cached_property
    def _table(self) -> list[Array]:
        """What `curves` interpolates, with the lattice's points on the axis of the draws."""
        rows = []
        for waves in self._lattice[0].tolist():
            for factor in self._lattice[1].tolist():
                sailing = MisjudgedSailing(self._in_waves(waves), factor)
                effort, laden_kw = sailing.curve, sailing.averaged(sailing.mix(), sailing.power.brake_kw)
                rows.append(
                    (effort.deep_water_kn, effort.main_kw, effort.main_t_h, laden_kw, highest_speed_kn(sailing))
                )
        return [np.concatenate(values, axis=-2) for values in zip(*rows, strict=True)]

    def _in_waves(self, factor: float) -> Sailing:
        if factor not in self._sailings:
            seas = tuple(_heightened(sea, factor) for sea in self.study.seas)
            route = self.study.route
            route = route.replace(atlas_height_pct=min(factor * route.atlas_height_pct, _HIGHEST_ATLAS_PCT))
            self._sailings[factor] = Sailing(self.ships, self.study.replace(seas=seas, route=route))
        return self._sailings[factor]


def _heightened(sea: SeaState, factor: float) -> SeaState:
    def height_m(typed_m: float) -> float:
        return min(factor * typed_m, _HIGHEST_WAVES_M)

    scatter = sea.scatter and sea.scatter.replace(heights_m=tuple(map(height_m, sea.scatter.heights_m)))
    return sea.replace(wave_height_m=height_m(sea.wave_height_m), scatter=scatter)


def _nodes(span: Span, step: float) -> Array:
    """The typed value, both ends, and points between them no more than a step apart."""
    sides = (
        np.linspace(span.typed, end, 1 + int(np.ceil(abs(end - span.typed) / step - 1e-9)))
        for end in (span.low, span.high)
    )
    return np.unique(np.concatenate(list(sides)))


def _weights(values: Values, nodes: Array) -> Array:
    """Of each node in a linear interpolation: from (..., 1) to (..., node)."""
    return np.concatenate([np.interp(values, nodes, only) for only in np.eye(len(nodes))], axis=-1)
