"""The route as it is sailed: its sections, cut where control areas, canals and the climate change them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro.ocean import Combinations, Mixed
from seamargin.inputs.climate_table import ClimateTable
from seamargin.inputs.market import Oil
from seamargin.inputs.place import Track
from seamargin.inputs.route import EuCalls, Leg, Route, Section, UkCalls
from seamargin.routing import zones
from seamargin.routing.atlas import Climate, climate_at, current_along_kn
from seamargin.routing.passages import CANALS_NM, PASSAGE_NAMES, through
from seamargin.routing.sphere import steps_along, vectors
from seamargin.units import Array, Indices, Mask, mapped

CANAL_KN = 8.0
_STEP_NM, _MOST_READINGS = 4.0, 200
_SHORTEST_NM = 12.0  # a track that grazes an area does not change its oil
_SHORTEST_CLIMATE_NM = 300.0
_CLIMATE_CUTS = 8  # for the whole route
_WORTH_A_CUT_M = 0.08  # of the wave height that is as hard on the ship, as a root mean square over the leg


@dataclass(frozen=True, kw_only=True, eq=False)
class Reach:
    """A typed section, or a part of one."""

    leg: int
    place: int
    """Of the typed section on its leg."""
    section: Section
    """With the distance, current, oil and NOx area that hold here."""
    sulphur_area: bool = False
    canal_kn: float | None = None
    ocean: Mixed | None = None
    mean_height_m: float = np.nan
    """Of the atlas, like the next."""
    mean_wind_m_s: float = np.nan
    own_share: float = 0.0
    """Of its seas, from the office's own table."""

    @property
    def source(self) -> str:
        return "Wave atlas" if self.own_share == 0 else "Own table" if self.own_share > 0.999 else "Own table and atlas"


class Call(NamedTuple):
    """One end of a leg."""

    oil: Oil | None
    nox_area: bool
    eu_share: float
    uk_share: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Way:
    """One leg."""

    reaches: tuple[Reach, ...]
    eu_calls: EuCalls
    uk_calls: UkCalls
    calls: tuple[Call, ...]
    heights_m: Array
    """The atlas's mean at equal steps along the track; NaN where it is not used."""
    empty_nm: float = 0.0
    """Where the atlas is wanted and has nothing. The nearest reading on the leg stands in, or else calm water."""
    weak_nm: float = 0.0

    @property
    def sulphur_nm(self) -> float:
        return sum(reach.section.distance_nm for reach in self.reaches if reach.sulphur_area)


@dataclass(frozen=True, eq=False)
class Course:
    ways: tuple[Way, ...]

    @cached_property
    def reaches(self) -> tuple[Reach, ...]:
        return tuple(reach for way in self.ways for reach in way.reaches)

    @cached_property
    def ocean(self) -> tuple[Mixed, ...]:
        return tuple(reach.ocean for reach in self.reaches if reach.ocean)

    @cached_property
    def calls(self) -> tuple[Call, ...]:
        return tuple(call for way in self.ways for call in way.calls)


class _Terms(NamedTuple):
    """All of the route that a leg's way depends on, so that other edits find it ready."""

    months: tuple[int, ...]
    has_year: bool
    sulphur_areas: tuple[str, ...]
    nox_areas: tuple[str, ...]
    currents: bool
    climate_table: ClimateTable | None
    canals_h: tuple[tuple[str, float], ...]
    port_oil: Oil | None
    port_nox_area: bool
    climate_cuts: int


def course_of(route: Route) -> Course:
    """A route without a year, months or canal times is sailed as it is typed."""
    year = route.year
    terms = _Terms(
        route.months,
        year is not None,
        () if year is None else zones.sulphur_areas(year, route.months),
        () if year is None else zones.nox_areas(year),
        route.currents,
        route.climate_table,
        tuple((key, getattr(route, f"{key}_h")) for key in CANALS_NM if route.canal_times),
        route.port_oil,
        route.port_nox_area,
        max(_CLIMATE_CUTS // len(route.legs), 1),
    )
    return _course(route.legs, terms)


def sailed_legs(route: Route) -> tuple[Leg, ...]:
    """With their reaches as sections."""
    pairs = zip(route.legs, course_of(route).ways, strict=True)
    return tuple(leg.replace(sections=tuple(reach.section for reach in way.reaches)) for leg, way in pairs)


@lru_cache(maxsize=32)
def _course(legs: tuple[Leg, ...], terms: _Terms) -> Course:
    # A slider's load, dues or draught must not send the leg through the atlas again.
    idle = {"load_pct": 0, "port_dues": 0, "canal_dues": 0, "passage_days": None, "draught_limit_m": None}
    bare = (leg.replace(name="Leg", **idle) for leg in legs)
    return Course(tuple(_way(index, leg, terms) for index, leg in enumerate(bare)))


@lru_cache(maxsize=128)
def _way(index: int, leg: Leg, terms: _Terms) -> Way:
    eu_calls, uk_calls = leg.eu_calls, leg.uk_calls
    if terms.has_year and leg.places and not leg.calls_as_typed:
        ends = leg.places[0], leg.places[-1]
        eu_calls = zones.eu_calls_of(*ends) if eu_calls is EuCalls.NONE else eu_calls
        uk_calls = zones.uk_calls_of(*ends) if uk_calls is UkCalls.NONE else uk_calls
    if leg.areas_as_typed:
        terms = terms._replace(sulphur_areas=(), nox_areas=())
    way = Way(
        reaches=tuple(Reach(leg=index, place=place, section=section) for place, section in enumerate(leg.sections)),
        eu_calls=eu_calls,
        uk_calls=uk_calls,
        calls=tuple(_calls(leg, terms, eu_calls, uk_calls)),
        heights_m=np.array([np.nan]),
    )
    if not (leg.track or leg.places) or not (terms.months or terms.has_year or terms.canals_h):
        return way
    if not (track := leg.track_points):
        from seamargin.routing.sea_route import sea_route  # slow to load, and a study from the window has its tracks

        track = sea_route(leg.places, leg.avoid).track
    return _Survey(leg, track, terms).cut(index, way)


def _calls(leg: Leg, terms: _Terms, eu_calls: EuCalls, uk_calls: UkCalls) -> Iterator[Call]:
    """Time in a port counts in full under the port's own rules."""
    eu_ends, uk_ends = list(EuCalls).index(eu_calls), min(list(UkCalls).index(uk_calls), 2)
    if not leg.places or not terms.has_year:
        yield from [Call(terms.port_oil, terms.port_nox_area, eu_ends / 2, uk_ends / 2)] * 2
        return
    for place in (leg.places[0], leg.places[-1]):
        sulphur, nox = (
            zones.within_areas(np.array([place.point]), keys).item() for keys in (terms.sulphur_areas, terms.nox_areas)
        )
        as_found = eu_calls is zones.eu_calls_of(leg.places[0], leg.places[-1])
        oil = terms.port_oil or (Oil("diesel") if sulphur else None)
        yield Call(oil, terms.port_nox_area or nox, zones.in_eea(place) if as_found else eu_ends / 2, uk_ends / 2)


class _Survey:
    """A leg in short steps of its typed distance."""

    def __init__(self, leg: Leg, track: Track, terms: _Terms) -> None:
        self.leg, self.terms = leg, terms
        self.positions, self.course_deg = steps_along(track, _STEP_NM)
        self.step_nm = leg.distance_nm / len(self.positions)
        self.at_nm = (np.arange(len(self.positions)) + 0.5) * self.step_nm
        self.sulphur, self.nox = (
            self._steady(zones.within_areas(self.positions, keys)) for keys in (terms.sulphur_areas, terms.nox_areas)
        )
        self.ends_nm = np.cumsum([0, *(section.distance_nm for section in leg.sections)])
        self.canals = list(self._canals())
        place = np.searchsorted(self.ends_nm[1:-1], self.at_nm)
        self.on_atlas = np.array([bool(terms.months) and not section.seas for section in leg.sections])[place]
        for _, from_nm, to_nm in self.canals:
            self.on_atlas &= (self.at_nm < from_nm) | (self.at_nm > to_nm)
        steps = max(3, -(-len(place) // _MOST_READINGS))
        self.read = np.arange(min(steps, len(place)) // 2, len(place), steps)
        """The steps at which the atlas is read."""
        self.reading_of = np.minimum(np.arange(len(place)) // steps, len(self.read) - 1)

    def cut(self, index: int, way: Way) -> Way:
        terms, combinations, climate = self.terms, None, None
        changes = np.flatnonzero(np.diff(self.sulphur) | np.diff(self.nox)) + 1
        canal_ends_nm = [float(round(end_nm)) for _, *ends_nm in self.canals for end_nm in ends_nm]
        fixed_nm = _joined(list(self.ends_nm), canal_ends_nm, 1)
        ends_nm = _joined(fixed_nm, np.round(changes * self.step_nm).tolist(), _STEP_NM)
        if self.on_atlas.any():
            found = climate_at(self.positions[self.read], terms.months, terms.climate_table)
            empty = np.isnan(found.height_m)
            way = replace(way, empty_nm=self._atlas_nm(empty), weak_nm=self._atlas_nm(found.weak & ~empty))
            if not empty.all():
                climate = _filled(mapped(found, lambda values: values[:, ~empty.all(axis=0)]))
                combinations = Combinations(climate, self.course_deg[self.read])
                heights_m = np.where(self.on_atlas, climate.height_m.mean(axis=1)[self.reading_of], np.nan)
                ends_nm, way = self._by_climate(ends_nm, combinations.mean_hardness), replace(way, heights_m=heights_m)
        return replace(
            way, reaches=tuple(self._reach(index, *span, climate, combinations) for span in pairwise(ends_nm))
        )

    def _reach(
        self, index: int, from_nm: float, to_nm: float, climate: Climate | None, combinations: Combinations | None
    ) -> Reach:
        middle_nm, steps = (from_nm + to_nm) / 2, self._steps(from_nm, to_nm)
        place = int(np.searchsorted(self.ends_nm[1:-1], middle_nm))
        typed, sulphur = self.leg.sections[place], bool(self.sulphur[steps].mean() > 0.5)
        section = typed.replace(
            name=typed.name or "Sulphur area" * sulphur,
            distance_nm=max(round(to_nm - from_nm, 6), 1),
            oil=typed.oil or (Oil("diesel") if sulphur else None),
            nox_area=typed.nox_area or bool(self.nox[steps].mean() > 0.5),
        )
        reach = Reach(leg=index, place=place, section=section, sulphur_area=sulphur)
        for key, start_nm, end_nm in self.canals:
            if start_nm < middle_nm < end_nm:
                still = section.replace(name=PASSAGE_NAMES[key], seas=(), current_kn=0, water_depth_m=None)
                return replace(
                    reach, section=still, canal_kn=min(CANALS_NM[key] / dict(self.terms.canals_h)[key], CANAL_KN)
                )
        if self.terms.currents and self.terms.months:
            along_kn = current_along_kn(self.positions[steps], self.course_deg[steps], self.terms.months).mean()
            current_kn = np.clip(typed.current_kn + round(along_kn, 2), -15, 15)
            reach = replace(reach, section=section.replace(current_kn=current_kn))
        if typed.seas or climate is None or combinations is None:
            return reach
        shares = np.bincount(self.reading_of[steps], minlength=len(self.read)) / len(steps)
        return replace(
            reach,
            ocean=combinations.mixed(shares),
            mean_height_m=shares @ climate.height_m.mean(axis=1),
            own_share=shares @ climate.own.mean(axis=1),
            mean_wind_m_s=shares @ climate.mean_wind_m_s.mean(axis=1),
        )

    def _steps(self, from_nm: float, to_nm: float) -> Indices:
        """At least one."""
        first, last = np.minimum(np.searchsorted(self.at_nm, [from_nm, to_nm]), [len(self.at_nm) - 1, len(self.at_nm)])
        return np.arange(first, max(last, first + 1))

    def _atlas_nm(self, by_reading: Mask) -> float:
        return self.step_nm * float(by_reading.mean(axis=1)[self.reading_of] @ self.on_atlas)

    def _steady(self, inside: Mask) -> Mask:
        starts = [0, *(np.flatnonzero(np.diff(inside)) + 1), len(inside)]
        for start, end in pairwise(starts[1:]):
            if (end - start) * self.step_nm < _SHORTEST_NM:
                inside[start:end] = inside[start - 1]
        return inside

    def _canals(self) -> Iterator[tuple[str, float, float]]:
        """About the gate, which lies near the middle."""
        points = vectors(self.positions)
        for key, _ in self.terms.canals_h:
            for step in np.flatnonzero(through([key], points[:-1], points[1:])):
                start_nm = round(
                    max(min((step + 1) * self.step_nm - CANALS_NM[key] / 2, self.ends_nm[-1] - CANALS_NM[key]), 0)
                )
                yield key, start_nm, min(start_nm + CANALS_NM[key], self.ends_nm[-1])

    def _by_climate(self, ends_nm: list[float], hardness: Array) -> list[float]:
        """Each further cut goes where it takes most of the scatter out of a reach."""
        as_height_m, least = (
            np.sqrt(np.maximum(hardness, 0))[self.reading_of],
            round(_SHORTEST_CLIMATE_NM / self.step_nm),
        )

        def best_cut(steps: Indices) -> tuple[float, float]:
            if len(steps) <= 2 * least + 1 or not self.on_atlas[steps[len(steps) // 2]]:
                return 0.0, 0.0
            before = np.arange(max(least, 1), len(steps) - least)
            excess = np.cumsum(as_height_m[steps] - as_height_m[steps].mean())[before - 1]
            gain = excess**2 * len(steps) / (before * (len(steps) - before))
            return gain.max(), round(steps[before[gain.argmax()]] * self.step_nm)

        for _ in range(self.terms.climate_cuts):
            gain, at_nm = max(best_cut(self._steps(*span)) for span in pairwise(ends_nm))
            if gain < len(self.at_nm) * _WORTH_A_CUT_M**2:
                break
            ends_nm = _joined(ends_nm, [at_nm], 1)
        return ends_nm


def _joined(ends_nm: list[float], more_nm: list[float], apart_nm: float) -> list[float]:
    ends_nm = list(ends_nm)
    for at_nm in more_nm:
        if min(abs(at_nm - end_nm) for end_nm in ends_nm) >= apart_nm:
            ends_nm.append(at_nm)
    return sorted(map(float, ends_nm))


def _filled(climate: Climate) -> Climate:
    """A reading that is missing takes the nearest of its month."""
    count, months = climate.height_m.shape
    apart = np.abs(np.arange(count) - np.arange(count)[:, None])[..., None]
    nearest = np.argmin(np.where(np.isnan(climate.height_m), count, apart), axis=1)
    return mapped(climate, lambda values: values[nearest, np.arange(months)])
