"""The nearest examples of each ship, and what each of them says about its power."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from seamargin.fleet.gaps import first_known
from seamargin.fleet.similar_ships import DEADWEIGHT, SPEED, YEAR, Positions, Ships, log_dimensions
from seamargin.inputs.kinds import FULL_HULLS, ShipType
from seamargin.units import Array, Mask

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
