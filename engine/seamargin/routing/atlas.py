"""The monthly climate of the oceans: the bundled atlas, and an office's own table where that reaches."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from seamargin.bundled import resource_path
from seamargin.inputs.climate_table import ClimateTable
from seamargin.inputs.errors import InputError
from seamargin.inputs.place import Point
from seamargin.inputs.sea import usual_wind_m_s
from seamargin.routing.sphere import EARTH_RADIUS_NM, arc_nm, vectors
from seamargin.units import Array, Indices, Mask

SOURCE = (
    "Waves: monthly means read off the published maps of Colosi, Villas Bôas and Gille (2021) and of the KNMI/ERA-40 "
    "atlas (Sterl and Caires, 2005). Wind: NOAA Blended Sea Winds."
)
LIMITS = (
    "Heights are within 0.2 m rms at offshore buoys, too high near coasts, and unchecked in enclosed seas. "
    "It is a climate for planning: the ship does not dodge storms."
)
SECTORS_FROM_DEG: Array = np.linspace(0, 315, 8)
TABLE_REACH_NM = 300.0
_MISSING = 255
_COPIED = 4
_NEAREST_DEG = 2
_FAR_NORTH_DEG = 66.0
# South, north, west and east: the Baltic, the Mediterranean and Black Seas, the Red Sea and the Gulf.
_ENCLOSED = ((53, 66, 9.5, 31), (30, 41, -5.5, 3), (30, 47.5, 3, 42), (12.5, 30, 32, 44), (23, 31, 47, 56.5))
_USUAL_HEIGHT_SCATTER, _USUAL_PERIOD_SCATTER = 0.4, 0.15
_WIND_SEA_S_PER_ROOT_M = 3.55  # Tz of a fully developed sea (Pierson and Moskowitz)
_TABLE_ROSE = np.array([1, 0.6, 0.25, 0.12, 0.08])  # by eighths of a turn from the waves: a chosen spread


@dataclass(frozen=True, kw_only=True)
class Climate:
    """(position, month), and for the wind's rose the sector after those. The height is NaN where nothing is known."""

    height_m: Array
    height_sd_m: Array
    period_s: Array
    """Zero-crossing."""
    period_sd_s: Array
    wave_from_deg: Array
    """NaN if it is not known."""
    wind_share: Array
    wind_m_s: Array
    weak: Mask
    own: Mask
    """From the office's table."""

    @property
    def mean_wind_m_s(self) -> Array:
        return np.sum(self.wind_share * self.wind_m_s, axis=-1)


@cache
def _file(name: str) -> dict[str, Array] | None:
    """None if the program was built without it."""
    if not (path := resource_path("climate", f"{name}.npz")).exists():
        return None
    with np.load(path) as stored:
        return dict(stored)


def has_atlas() -> bool:
    return _file("waves") is not None


def source_of(own: ClimateTable | None) -> str:
    table_first = (
        f"The study's own table ({own.source or 'no source stated'}), and elsewhere the atlas. " if own else ""
    )
    return f"{table_first}{SOURCE} {LIMITS}"


def climate_at(positions: Array, months: Sequence[int], own: ClimateTable | None = None) -> Climate:
    """`positions` are rows of latitude and longitude. The atlas serves where an own table has nothing."""
    bundled = _from_atlas(positions, months)
    if own is None:
        return bundled
    typed = _from_table(positions, months, own)
    covered = ~np.isnan(typed.height_m)
    both = {name: np.where(covered.T, values.T, getattr(bundled, name).T).T for name, values in vars(typed).items()}
    return Climate(**both | {"own": covered})


def _cells(positions: Array, months: Sequence[int], size_deg: int = 1) -> tuple[Indices, Indices, Indices]:
    north, east = positions.T[..., None]
    rows = np.clip(np.floor((north + 80) / size_deg), 0, 160 // size_deg - 1).astype(int)
    return np.array(months) - 1, rows, np.floor((east + 180) / size_deg).astype(int) % (360 // size_deg)


def _scaled(stored: Array, unit: float) -> Array:
    return np.where(stored == _MISSING, np.nan, unit * stored)


def _from_atlas(positions: Array, months: Sequence[int]) -> Climate:
    waves, wind, (north, east) = _file("waves"), _file("wind"), positions.T[..., None]
    if waves is None:
        nothing = np.full((len(positions), len(months)), np.nan)
        return _completed(nothing, nothing, nothing, nothing, nothing, np.nan * nothing[..., None], 0 * nothing > 0)
    month, row, column = at = _cells(positions, months)
    weak = (waves["hs_source"][at] == _COPIED) | (north > _FAR_NORTH_DEG)
    for south_deg, north_deg, west_deg, east_deg in _ENCLOSED:
        weak |= (south_deg < north) & (north < north_deg) & (west_deg < east) & (east < east_deg)
    height_m = np.where(np.abs(north) < 80, _scaled(waves["hs_mean"][at], 0.05), np.nan)
    share = speed_m_s = np.full((*height_m.shape, len(SECTORS_FROM_DEG)), np.nan)
    if wind is not None:
        month, row, column = _cells(positions, months, 2)
        share, speed_m_s = (
            _scaled(wind[name][month, :, row, column], unit) for name, unit in (("share", 1), ("speed", 0.5))
        )
        share = np.nan_to_num(share + 0 * speed_m_s)
        # The sectors' speeds are coarser than their mean.
        mean_m_s, by_rose = _scaled(wind["speed_mean"][month, row, column], 0.1), np.nansum(share * speed_m_s, axis=-1)
        factor = mean_m_s * share.sum(axis=-1) / np.where(by_rose > 0, by_rose, np.nan)
        speed_m_s = np.nan_to_num(speed_m_s) * factor[..., None]
    return _completed(
        height_m,
        _scaled(waves["hs_sd"][at], 0.02),
        _scaled(waves["tz_mean"][at], 0.1),
        _scaled(waves["tz_sd"][at], 0.1),
        np.where(waves["dir_from"][at] < 0, np.nan, waves["dir_from"][at]),
        speed_m_s,
        weak,
        share,
    )


def _from_table(positions: Array, months: Sequence[int], own: ClimateTable) -> Climate:
    """The nearest row of each month."""
    places, here = vectors(np.column_stack([own.latitude_deg, own.longitude_deg])), vectors(positions)
    nearest = np.full((len(positions), len(months)), -1)
    for column, month in enumerate(months):
        if (rows := np.flatnonzero(np.array(own.month or [month] * len(places)) == month)).size:
            closeness = here @ places[rows].T
            within = closeness.max(axis=1) > np.cos(TABLE_REACH_NM / EARTH_RADIUS_NM)
            nearest[:, column] = np.where(within, rows[closeness.argmax(axis=1)], -1)

    def read(values: Sequence[float]) -> Array:
        return np.append(values, np.nan)[nearest if values else 0 * nearest]

    columns = own.wave_height_m, own.height_sd_m, own.period_s, (), own.wave_from_deg
    height_m, height_sd_m, period_s, period_sd_s, from_deg = map(read, columns)
    wind_m_s = read(own.wind_m_s)[..., None]
    return _completed(height_m, height_sd_m, period_s, period_sd_s, from_deg, wind_m_s, np.zeros(nearest.shape, bool))


def _completed(
    height_m: Array,
    height_sd_m: Array,
    period_s: Array,
    period_sd_s: Array,
    from_deg: Array,
    wind_m_s: Array,
    weak: Mask,
    wind_share: Array | None = None,
) -> Climate:
    """What is missing beside the height is estimated from it. No period is shorter than a wind sea's."""
    period_s = np.fmax(period_s, _WIND_SEA_S_PER_ROOT_M * np.sqrt(height_m))
    eighths = np.abs((SECTORS_FROM_DEG - from_deg[..., None] + 180) % 360 - 180) / 45
    share = np.nan_to_num(np.interp(eighths, np.arange(len(_TABLE_ROSE)), _TABLE_ROSE), nan=1)
    if wind_share is not None:
        share = np.where(np.isnan(wind_m_s), share, wind_share)
    return Climate(
        height_m=height_m,
        height_sd_m=np.where(np.isnan(height_sd_m), _USUAL_HEIGHT_SCATTER * height_m, height_sd_m),
        period_s=period_s,
        period_sd_s=np.where(np.isnan(period_sd_s), _USUAL_PERIOD_SCATTER * period_s, period_sd_s),
        wave_from_deg=from_deg,
        wind_share=share / share.sum(axis=-1, keepdims=True),
        wind_m_s=np.where(np.isnan(wind_m_s), usual_wind_m_s(height_m)[..., None], wind_m_s) + 0 * share,
        weak=weak,
        own=np.zeros_like(weak),
    )


def current_along_kn(positions: Array, course_deg: Array, months: Sequence[int]) -> Array:
    """The mean over the months; positive helps the ship."""
    if (currents := _file("currents")) is None:
        return np.zeros(len(positions))
    east_kn, north_kn = (0.05 * currents[name][_cells(positions, months)].mean(axis=1) for name in ("east", "north"))
    return east_kn * np.sin(np.radians(course_deg)) + north_kn * np.cos(np.radians(course_deg))


def mean_from_deg(from_deg: Array, weights: Array) -> Array:
    """Over the last axis, leaving out what is NaN."""
    return np.degrees(np.angle(np.nansum(weights * np.exp(1j * np.radians(from_deg)), axis=-1))) % 360


@dataclass(frozen=True, kw_only=True)
class Means:
    """The fields are keys of the JSON of `seamargin climate`."""

    wave_height_m: float
    zero_crossing_period_s: float
    wave_from_deg: float
    wind_m_s: float
    notes: tuple[str, ...]


def means_at(point: Point, months: Sequence[int]) -> Means:
    """Up a river or on the coast, those of the nearest cell of sea."""
    if not has_atlas():
        raise InputError("This copy of Seamargin has no climate atlas.")
    around = (
        np.array(point) + np.mgrid[-_NEAREST_DEG : _NEAREST_DEG + 1, -_NEAREST_DEG : _NEAREST_DEG + 1].reshape(2, -1).T
    )
    climate = _from_atlas(around, months)
    away_nm = np.where(np.isnan(climate.height_m).any(axis=1), np.inf, arc_nm(vectors(around), vectors(point)))
    if np.isinf(away_nm[at := int(np.argmin(away_nm))]):
        raise InputError(f"The atlas has no waves at or near {point} then: it is land, ice, a lake or the far north.")
    notes = {
        f"The atlas has nothing here. These are the means of the sea about {away_nm[at]:.0f} nm away.": away_nm[at] > 1,
        "The atlas is weak here: near a coast, in the far north or in an enclosed sea.": climate.weak[at].any(),
    }
    return Means(
        wave_height_m=round(climate.height_m[at].mean(), 3),
        zero_crossing_period_s=round(climate.period_s[at].mean(), 2),
        wave_from_deg=round(float(mean_from_deg(climate.wave_from_deg[at], climate.height_m[at])), 1) % 360,
        wind_m_s=round(climate.mean_wind_m_s[at].mean(), 2),
        notes=tuple(note for note, holds in notes.items() if holds),
    )


def height_map_m(months: Sequence[int], own: ClimateTable | None) -> Array:
    """In cells of a degree, rising from 80° S and 180° W, for a map."""
    waves = _file("waves")
    stored = np.full((1, 160, 360), _MISSING) if waves is None else waves["hs_mean"][np.array(months) - 1]
    known = stored != _MISSING
    bundled_m = 0.05 * np.sum(stored * known, axis=0) / np.where(known.any(axis=0), known.sum(axis=0), np.nan)
    if own is None:
        return bundled_m
    rows = np.isin(own.month or [months[0]] * len(own.wave_height_m), months)
    _, row, column = _cells(np.column_stack([own.latitude_deg, own.longitude_deg])[rows], months)
    cell = (360 * row + column).ravel()
    total_m, count = (np.bincount(cell, each, 160 * 360) for each in (np.array(own.wave_height_m)[rows], None))
    return np.where(count > 0, total_m / np.maximum(count, 1), bundled_m.ravel()).reshape(160, 360)
