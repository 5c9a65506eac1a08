"""Built ships in the form in which they are compared, and the search for the nearest ones.

They are statistics, each of at least ten ships, from publicly posted register listings: 1,265 bulk carriers
(2019-2020) by size and age, and 4,501 ships (March 2025) by type and size. A row is no single ship.
"""

import csv
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from seamargin.bundled import resource_path
from seamargin.fleet.plausibility import first_known
from seamargin.hydro.estimates import OVERALL_OF_LPP, gross_tonnage
from seamargin.inputs.fleet import Cells, Fleet
from seamargin.inputs.kinds import FULL_HULLS, ShipType
from seamargin.inputs.library import nearest_typical
from seamargin.units import Array, Mask

Positions = NDArray[np.intp]

TRAITS = ("deadweight_t", "gross_tonnage", "loa_m", "lpp_m", "beam_m", "draught_m", "speed_kn", "year_built")
DEADWEIGHT, TONNAGE, LOA, LPP, BEAM, DRAUGHT, SPEED, YEAR = range(len(TRAITS))
LAST_YEAR_BEFORE_STEP = 2013

_PATTERN_SIZES_T = np.geomspace(1_000, 400_000, 14)
_WORLD = "world-fleet-class-medians.csv"
_HEADERS = {
    "year_built": "Year built",
    "deadweight_t": "DWT (t)",
    "gross_tonnage": "GT",
    "loa_m": "LOA (m)",
    "lpp_m": "Lpp (m)",
    "beam_m": "Beam (m)",
    "draught_m": "Draught (m)",
    "speed_kn": "Service speed (kn)",
    "power_kw": "Main engine MCR (kW)",
    "ship_count": "Ships in class",
}
_TANKERS = ("Tanker", "Product Carrier", "Chemical")
_LISTED_AS = {
    ShipType.BULK_CARRIER: ("Bulk Carrier", "Ore Carrier"),
    ShipType.TANKER: _TANKERS,
    ShipType.COMBINATION_CARRIER: _TANKERS,
    ShipType.CONTAINER: ("Fully Cellular Container",),
    ShipType.GENERAL_CARGO: ("Multi-Purpose",),
    ShipType.RORO_CARGO: ("Ro-Ro/Container", "Ro-Ro 5", "Ro-Ro 1"),
    ShipType.VEHICLE_CARRIER: ("Pure Car Carrier",),
    ShipType.GAS_CARRIER: ("LPG Carrier",),
    ShipType.REEFER: ("Reefer",),
    ShipType.RORO_PASSENGER: ("Pass./Car Ferry", "Ro-Ro Freight/Passenger"),
}
"""How the names of the world fleet's classes begin."""
_LARGEST_BULK_CLASS_T = 190_000
_YEARS_IN_WORLD_CLASS = 12
NEIGHBOURS = 8
SIZE_EXPONENT = 0.55
POWER_AFTER_STEP = 0.8

# For each of TRAITS: the difference that counts as a distance of 1; the difference within which two ships pass for
# sisters; and what it adds to be beyond that. Sisters mostly share an engine, and mere look-alikes often do not.
_UNIT, _SISTERS_WITHIN, _NOT_SISTERS = np.array(
    [
        (0.04, 0.010, 0.5),
        (0.08, 0.005, 0.3),
        (0.04, 0.002, 0.3),
        (0.03, 0.002, 0.4),
        (0.04, 0.002, 0.3),
        (0.04, 0.003, 0.3),
        (0.05, 1, 0),
        (6, 1, 0),
    ],
    dtype=np.float32,
).T[..., None, None]
_NOT_LISTED = 0.4
_OTHER_HULL = 2
_SAME_DEADWEIGHT = 0.02
_CANDIDATES = 512
"""Only so many examples, the nearest in size, are compared with a ship, so that time grows in step with the ships."""
_PAIRS_AT_ONCE = 30_000

# Registers do not say at which load a listed speed holds, so a small difference in it says nothing about the engine.
# Full ships of one design are listed at a wider range of speeds than fast ones.
_SPEED_NOISE, _SPEED_NOISE_OF_FULL_SHIPS, _SPEED_EXPONENT = 0.03, 0.12, 2.5

LIKENESS_LIMITS = {"size": 0.35, "length": 0.10, "beam": 0.12, "draught": 0.15, "speed": 0.12}
"""Logarithms of ratios. The dimensions are compared after scaling to the same deadweight."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Ships:
    """The ships lie along the last axis of every array. An unknown figure is NaN."""

    positions: Positions
    """In the fleet that they come from."""
    traits: NDArray[np.float32]
    """One row for each of TRAITS: its logarithm, but the year as it is."""
    log_size: Array
    """Of the deadweight, or else of one that suits the ship's dimensions or tonnage."""
    log_power: Array
    late_share: Array
    """1 if built after the step in power, 0 if before; between for a class that spans it."""
    weight: Array
    imo: Array
    name_key: NDArray[np.int64]
    """0 without a name."""
    traits_key: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.positions)

    def __getitem__(self, chosen: Positions | Mask | slice) -> "Ships":
        return Ships(**{name: values[..., chosen] for name, values in vars(self).items()})

    def as_examples(self) -> "Ships":
        """Those that an estimate can rest on, by rising size."""
        known = self[~np.isnan(self.log_size + self.log_power)]
        return known[np.argsort(known.log_size, kind="stable")]


def of_type(fleet: Fleet, ship_type: ShipType | None, chosen: Mask) -> Ships:
    """Impossible values are left out."""
    figures = {name: fleet.usable(name)[chosen] for name in (*TRAITS, "power_kw", "imo")}
    return described(figures, fleet.texts("name")[chosen], ship_type, np.flatnonzero(chosen))


def described(figures: Mapping[str, Array], names: Cells, ship_type: ShipType | None, positions: Positions) -> Ships:
    unknown = np.full(len(positions), np.nan)
    traits = np.array([figures.get(name, unknown) for name in TRAITS])
    traits[:YEAR] = np.log(traits[:YEAR])
    compact = traits.astype(np.float32)
    words = ("".join(str(name or "").casefold().split()) for name in names)
    mixers = np.int64(1_000_003) ** np.arange(len(TRAITS))
    return Ships(
        positions=positions,
        traits=compact,
        log_size=_log_size(traits, ship_type),
        log_power=np.log(figures.get("power_kw", unknown)),
        late_share=np.clip(traits[YEAR] - LAST_YEAR_BEFORE_STEP, 0, 1),
        weight=np.ones(len(positions)),
        imo=figures.get("imo", unknown),
        name_key=np.array([hash(word) if word else 0 for word in words], dtype=np.int64),
        traits_key=mixers @ np.where(np.isnan(compact), 0, compact.view(np.int32)),
    )


def log_dimensions(traits: NDArray[np.floating]) -> Array:
    """Length, beam and draught; the length is Lpp, or else taken from the length overall."""
    length = np.where(np.isnan(traits[LPP]), traits[LOA] - np.log(OVERALL_OF_LPP), traits[LPP])
    return np.array([length, traits[BEAM], traits[DRAUGHT]], dtype=float)


def _log_size(traits: Array, ship_type: ShipType | None) -> Array:
    size: Array = traits[DEADWEIGHT].copy()
    if ship_type is None or not np.isnan(size).any():
        return size
    own, patterns = _measures(traits), _measures(_patterns(ship_type))
    pattern_size = np.log(_PATTERN_SIZES_T)
    for measure, of_patterns in zip(own, patterns, strict=True):
        order = np.argsort(of_patterns)
        suited = measure + np.interp(measure, of_patterns[order], (pattern_size - of_patterns)[order])
        size = np.where(np.isnan(size), suited, size)
    return size


def _measures(traits: Array) -> tuple[Array, ...]:
    """Logarithms of volumes that tell a ship's size, the best first."""
    length, beam, draught = log_dimensions(traits)
    return length + beam + draught, traits[TONNAGE], 1.5 * (length + beam), 3 * length


@cache
def _patterns(ship_type: ShipType) -> Array:
    traits = np.full((len(TRAITS), len(_PATTERN_SIZES_T)), np.nan)
    traits[TONNAGE] = gross_tonnage(ship_type, _PATTERN_SIZES_T)
    for column, size_t in enumerate(_PATTERN_SIZES_T):
        typical = nearest_typical(ship_type, size_t)
        dimensions_m = np.array([typical.lpp_m, typical.beam_m, typical.draught_m])
        traits[LPP:SPEED, column] = dimensions_m * (size_t / typical.deadweight_t) ** (1 / 3)
    return np.log(traits)


@cache
def class_medians(ship_type: ShipType) -> tuple[Fleet, Ships]:
    """The classes of this type, which may be none, as a table and as examples."""
    beginnings = _LISTED_AS.get(ship_type, ())
    world = [row for row in _rows(_WORLD) if row["Name"].startswith(beginnings)]
    by_age = []
    if ship_type is ShipType.BULK_CARRIER:
        by_age = _rows("bulk-carrier-class-medians.csv")
        world = [row for row in world if float(row["DWT (t)"]) > _LARGEST_BULK_CLASS_T]
    rows = by_age + world
    values = {name: np.array([float(row.get(header) or "nan") for row in rows]) for name, header in _HEADERS.items()}
    counts = values.pop("ship_count")
    values["name"] = np.array([row["Name"] for row in rows], dtype=object)
    fleet = Fleet(source="the bundled class medians", rows=np.arange(len(rows)) + 2, values=values)
    classes = of_type(fleet, ship_type, np.ones(len(rows), dtype=bool))
    # The world fleet's classes are not split by age, so one whose median year is near the step lies on both sides.
    spanning = np.clip(0.5 + (classes.traits[YEAR] - LAST_YEAR_BEFORE_STEP - 0.5) / _YEARS_IN_WORLD_CLASS, 0, 1)
    late_share = np.where(classes.positions < len(by_age), classes.late_share, spanning)
    return fleet, replace(classes, late_share=late_share, weight=np.sqrt(counts)).as_examples()


def is_world_fleet(fleet: Fleet) -> bool:
    """Whether a loaded fleet is just the bundled one, whose rows must not pass for single ships."""
    bundled = [(row["Name"], float(row[_HEADERS["power_kw"]])) for row in _rows(_WORLD)]
    return len(fleet) == len(bundled) and bundled == list(
        zip(fleet.texts("name"), fleet.numbers("power_kw"), strict=True)
    )


@cache
def _rows(file_name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(resource_path("fleets", file_name).read_text(encoding="utf-8").splitlines()))


@dataclass(frozen=True, kw_only=True, eq=False)
class Neighbours:
    """Arrays of ships by their neighbours, the nearest first."""

    chosen: Positions
    """Among the examples."""
    distance: Array
    """0 for a twin, about 1 for a sister, 3 and more for another design; infinite where there are too few examples."""
    log_power: Array
    """The neighbour's power, brought to the ship's size, speed and age."""
    for_speed: Array
    """The part of that which is owed to the difference in speed."""
    gaps: Array
    """The ship over its neighbour, with a leading axis for LIKENESS_LIMITS; 0 where unknown."""

    @property
    def excess(self) -> Array:
        """The gaps as multiples of their limits."""
        return np.abs(self.gaps) / np.array(list(LIKENESS_LIMITS.values()))[:, None, None]

    @property
    def any_alike(self) -> Mask:
        return np.asarray(((self.excess.max(axis=0) <= 1) & np.isfinite(self.distance)).any(axis=1))


def neighbours(ships: Ships, examples: Ships, ship_type: ShipType | None, across_step: float) -> Neighbours:
    """`across_step` is the distance added between ships on either side of the step. No ship is its own neighbour."""
    width = min(_CANDIDATES, len(examples))
    starts = np.clip(np.searchsorted(examples.log_size, ships.log_size) - width // 2, 0, len(examples) - width)
    chosen = np.empty((len(ships), min(NEIGHBOURS, width)), dtype=np.intp)
    distance, hull_distance = np.empty(chosen.shape), np.empty(chosen.shape)
    step = _PAIRS_AT_ONCE // width
    for part in (slice(first, first + step) for first in range(0, len(ships), step)):
        total, of_hull = _distances(ships[part], _candidates(examples, starts[part], width), across_step)
        rows = np.arange(len(total))[:, None]
        best = np.argpartition(total, chosen.shape[1] - 1, axis=1)[:, : chosen.shape[1]]
        best = best[rows, np.argsort(total[rows, best], axis=1)]
        chosen[part] = starts[part, None] + best
        distance[part], hull_distance[part] = total[rows, best], of_hull[rows, best]

    size_gap = ships.log_size[:, None] - examples.log_size[chosen]
    near = examples.traits[:, chosen]
    shape_gaps = log_dimensions(ships.traits)[..., None] - log_dimensions(near) - size_gap / 3
    gaps = first_known(np.array([size_gap, *shape_gaps, ships.traits[SPEED, :, None] - near[SPEED]]), 0)
    # Sisters delivered on either side of the step still share an engine.
    later = first_known(ships.late_share[:, None] - examples.late_share[chosen], 0) * np.minimum(
        hull_distance / _OTHER_HULL, 1
    )
    for_speed = _for_speed(gaps[-1], ship_type)
    log_power = examples.log_power[chosen] + SIZE_EXPONENT * size_gap + np.log(POWER_AFTER_STEP) * later + for_speed
    return Neighbours(chosen=chosen, distance=distance, log_power=log_power, for_speed=for_speed, gaps=gaps)


def _candidates(examples: Ships, starts: Positions, width: int) -> Ships:
    if starts.min() == starts.max():
        shared = slice(starts[0], starts[0] + width)
        return Ships(**{name: values[..., None, shared] for name, values in vars(examples).items()})
    return Ships(
        **{name: sliding_window_view(values, width, axis=-1)[..., starts, :] for name, values in vars(examples).items()}
    )


def _distances(ships: Ships, others: Ships, across_step: float) -> tuple[Array, Array]:
    """In all, and in the hull alone."""
    own = ships.traits[..., None]
    apart = np.abs(own - others.traits)
    by_trait = apart / _UNIT + _NOT_SISTERS * np.minimum(apart / _SISTERS_WITHIN, 1)
    not_listed = np.where(np.isnan(own), 0, _NOT_LISTED).astype(np.float32)
    by_trait = np.where(np.isnan(apart), not_listed, by_trait)
    by_size = np.abs(ships.log_size[:, None] - others.log_size) / _UNIT[DEADWEIGHT] + _NOT_SISTERS[DEADWEIGHT]
    by_trait[DEADWEIGHT] = np.where(np.isnan(apart[DEADWEIGHT]), by_size, by_trait[DEADWEIGHT])
    of_hull = by_trait[:SPEED].sum(axis=0)
    eras_apart = first_known(np.abs(ships.late_share[:, None] - others.late_share), 0)
    total = of_hull + by_trait[SPEED] + by_trait[YEAR] + across_step * eras_apart
    return np.where(_same_ship(ships, others, apart[DEADWEIGHT]), np.inf, total), of_hull


def found_among(ships: Ships, others: Ships) -> Positions:
    """Where each ship herself stands among the others, or -1."""
    found = np.full(len(ships), -1)
    for key in ("traits_key", "name_key", "imo"):
        places = {value: place for place, value in enumerate(getattr(others, key).tolist())}
        tried = np.array([places.get(value, 0) for value in getattr(ships, key).tolist()], dtype=np.intp)
        apart = np.abs(ships.traits[DEADWEIGHT] - others.traits[DEADWEIGHT, tried])
        found = np.where(_same_ship(ships, others[tried[:, None]], apart[:, None]).ravel(), tried, found)
    return found


def _same_ship(ships: Ships, others: Ships, deadweights_apart: Array) -> Mask:
    """By IMO number; without, by name and size; without either, whenever every particular is the same."""
    imo, name = ships.imo[:, None], ships.name_key[:, None]
    by_name = (name == others.name_key) & ~(deadweights_apart > _SAME_DEADWEIGHT)
    by_traits = ships.traits_key[:, None] == others.traits_key
    unnumbered = np.where((name != 0) & (others.name_key != 0), by_name, by_traits)
    return np.where(np.isnan(imo) | np.isnan(others.imo), unnumbered, imo == others.imo)


def _for_speed(speed_gap: Array, ship_type: ShipType | None) -> Array:
    """No change within the noise, then in proportion to speed while it may still be noise, then steeply."""
    steep_from = _SPEED_NOISE_OF_FULL_SHIPS if ship_type in FULL_HULLS else _SPEED_NOISE
    gap = np.abs(speed_gap)
    rise = np.maximum(gap - _SPEED_NOISE, 0) + (_SPEED_EXPONENT - 1) * np.maximum(gap - steep_from, 0)
    return np.asarray(np.sign(speed_gap) * rise)
