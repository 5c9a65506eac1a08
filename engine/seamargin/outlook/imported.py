"""An imported fleet as types and bands of size. Ships, sizes, speeds and engines are its own; the rest is borrowed."""

import hashlib
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seamargin.fleet.indices import once_per_fleet, rows_by_type
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.outlook import ShipGroup, SizeClass, world_fleet_2007
from seamargin.inputs.record import number_field
from seamargin.units import Array, Mask

BAND_EDGES_T = (5000, 15_000, 35_000, 60_000, 85_000, 120_000, 200_000)
_BANDS = ("0-5k", "5-15k", "15-35k", "35-60k", "60-85k", "85-120k", "120-200k", "200k+")
_TYPES = (
    # The name, the ship type, a word of the listed type, and the type of 2007 that lends its profiles.
    ("Dry bulk", ShipType.BULK_CARRIER, "", "Dry bulk"),
    ("Combination", ShipType.COMBINATION_CARRIER, "", "Dry bulk"),
    ("General cargo", ShipType.GENERAL_CARGO, "", "General cargo"),
    ("Container", ShipType.CONTAINER, "", "Container"),
    ("Reefer", ShipType.REEFER, "", "Reefer"),
    ("RoRo", ShipType.RORO_CARGO, "", "RoRo"),
    ("Vehicles", ShipType.VEHICLE_CARRIER, "", "RoRo"),
    ("Chemicals", ShipType.TANKER, "chem", "Chemicals"),
    ("Oil products", ShipType.TANKER, "product", "Oil products"),
    ("Oil tankers", ShipType.TANKER, "", "Crude oil"),
    ("LNG", ShipType.LNG_CARRIER, "", "LNG"),
    ("LPG", ShipType.GAS_CARRIER, "", "LPG"),
)
_MOST_SHIPS_IN_ROW = 100_000
_COUNT_HEADER = re.compile(r"((number|no|nr|count) of )?(ships|vessels)( in class)?|((ship|vessel) )?count")


@dataclass(frozen=True, kw_only=True)
class Grouped:
    """Counts are of ships."""

    groups: tuple[ShipGroup, ...]
    mark: str
    """Differs between two fleets whose ships differ, and survives saving."""
    newest_year: int | None
    count_header: str | None
    rows_without_count: int
    without_profile: float
    """Passenger ships, and ships of no known type."""
    without_deadweight: float
    without_speed: float
    without_power: float


@once_per_fleet
def grouped(fleet: Fleet) -> Grouped:
    header, listed_counts = _counts(fleet)
    counts = np.where(np.isnan(listed_counts), 1.0, listed_counts)
    deadweight_t, speed_kn, power_kw = (_possible(fleet, name) for name in ("deadweight_t", "speed_kn", "power_kw"))
    band, sized = np.searchsorted(BAND_EDGES_T, deadweight_t, side="right"), ~np.isnan(deadweight_t)
    lenders = {group.name: group for group in world_fleet_2007()}
    groups, kind = [], np.zeros(len(fleet))
    for name, ship_type, lender, of_type in _types(fleet):
        kind[of_type] = 1 + [each[0] for each in _TYPES].index(name)
        rows, classes = np.flatnonzero(of_type & sized & (counts > 0)), []
        for index in np.unique(band[rows]):
            own = rows[band[rows] == index]
            ships = counts[own], deadweight_t[own], speed_kn[own], power_kw[own]
            classes.append(_size_class(_BANDS[index], _profiles(lenders, lender), *ships))
        if classes:
            own_fields = {"name": name, "ship_type": ship_type, "classes": tuple(classes[::-1]), "estimated": True}
            groups.append(lenders[lender].replace(**own_fields))

    placed, years = (kind > 0) & sized, fleet.usable("year_built")
    years = years[placed & ~np.isnan(years)]
    facts = np.nan_to_num([kind, counts, deadweight_t, speed_kn, power_kw]).astype("<f4")
    return Grouped(
        groups=tuple(groups),
        mark=hashlib.sha256(facts.tobytes()).hexdigest()[:16],
        newest_year=int(years.max()) if years.size else None,
        count_header=header,
        rows_without_count=int(np.isnan(listed_counts).sum()) if header else 0,
        without_profile=float(counts[kind == 0].sum()),
        without_deadweight=float(counts[(kind > 0) & ~sized].sum()),
        without_speed=float(counts[placed & np.isnan(speed_kn)].sum()),
        without_power=float(counts[placed & np.isnan(power_kw)].sum()),
    )


def _counts(fleet: Fleet) -> tuple[str | None, Array]:
    """The ships that each row stands for, if a column says so; NaN where it does not."""
    for header, cells in fleet.own_columns.items():
        if _COUNT_HEADER.fullmatch(" ".join(re.findall("[a-z]+", header.lower()))):
            counts = np.array([cell if type(cell) in (int, float) else np.nan for cell in cells], dtype=float)
            counts[~((counts >= 0) & (counts <= _MOST_SHIPS_IN_ROW))] = np.nan
            if not np.isnan(counts).all():
                return header, counts
    return None, np.full(len(fleet), np.nan)


def _types(fleet: Fleet) -> Iterator[tuple[str, ShipType, str, Mask]]:
    left, listed = dict(rows_by_type(fleet)), fleet.texts("listed_type")
    for name, ship_type, word, lender in _TYPES:
        if ship_type not in left:
            continue
        rows = left[ship_type].copy()
        if word:
            named = {words: word in str(words).lower() for words in set(listed[rows])}
            rows[rows] = [named[words] for words in listed[left[ship_type]]]
        left[ship_type] = left[ship_type] & ~rows
        yield name, ship_type, lender, rows


def _profiles(lenders: dict[str, ShipGroup], name: str) -> tuple[SizeClass, ...]:
    """The smallest product tankers are printed with voyages of 149 nm in 12 days, which is no profile to lend."""
    classes = lenders[name].classes
    return (*classes[:-1], lenders["Chemicals"].classes[-1]) if name == "Oil products" else classes


def _size_class(
    size: str, profiles: tuple[SizeClass, ...], counts: Array, deadweight_t: Array, speed_kn: Array, power_kw: Array
) -> SizeClass:
    """The ships work as many days as the class of 2007 that is nearest in size, on the same voyages."""
    mean_t = float(np.average(deadweight_t, weights=counts))
    like = min(profiles, key=lambda profile: abs(math.log(profile.deadweight_t / mean_t)))
    timed, powered = ~np.isnan(speed_kn), ~np.isnan(power_kw)
    mean_kn = float(np.average(speed_kn[timed], weights=counts[timed])) if timed.any() else like.speed_kn
    # A missing engine follows the Admiralty coefficient of the band's other ships, or else that of the class of 2007.
    need = deadweight_t ** (2 / 3) * np.where(timed, speed_kn, mean_kn) ** 3
    kw_per_need = like.power_kw / (like.deadweight_t ** (2 / 3) * like.speed_kn**3)
    if powered.any():
        kw_per_need = (counts @ np.nan_to_num(power_kw)) / (counts @ (need * powered))
    mean_kw = np.average(np.where(powered, power_kw, kw_per_need * need), weights=counts)

    mean_kn = round(mean_kn, 2)
    voyages = like.operating_days / like.model_copy(update={"speed_kn": mean_kn}).operating_days
    return like.replace(
        size=size,
        ships=min(float(counts.sum()), _limits("ships")[1]),
        deadweight_t=round(mean_t),
        payload_t=round(mean_t * like.payload_t / like.deadweight_t),
        speed_kn=mean_kn,
        power_kw=round(float(np.clip(mean_kw, *_limits("power_kw")))),
        cargo_voyages=math.floor(100 * like.cargo_voyages * voyages) / 100,
        ballast_voyages=math.floor(100 * like.ballast_voyages * voyages) / 100,
    )


def _possible(fleet: Fleet, name: str) -> Array:
    values, (low, high) = fleet.usable(name), _limits(name)
    return np.where((values >= low) & (values <= high), values, np.nan)


def _limits(name: str) -> tuple[float, float]:
    field = number_field(SizeClass, name)
    return field.low, field.high
