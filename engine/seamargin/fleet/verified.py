"""The verified EEDIs of built ships, as a median and quartiles that are smooth in size."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np

from seamargin.bundled import resource_path
from seamargin.inputs.kinds import ShipType
from seamargin.units import Array, Mask, Values

SOURCE = "EMSA, THETIS-MRV 2023"
SAMPLE = "The ships have scrubbers, so large ones are over-represented."
_SAME_CLASS = 1.1
"""Groups of different ages within this ratio of size are one class, or age would pass for a slope."""
_WITHIN_CLASS, _REACH = 1.05, 1.25
"""Ratios to the size of the outermost classes: what their own ships cover, and how far the curve is carried on."""


@dataclass(frozen=True, kw_only=True, eq=False)
class VerifiedEedis:
    """Of one type: an entry for each class of size, from the smallest. In g CO2 per tonne-mile."""

    deadweight_t: Array
    ships: Array
    lower: Array
    middle: Array
    upper: Array
    built: tuple[int, int]
    """The first year and the last."""

    @classmethod
    def of(cls, groups: list[dict[str, str]]) -> Self:
        """A class has the geometric means of its groups' figures, weighted by their ships."""
        groups = sorted(groups, key=lambda group: float(group["deadweight_t"]))

        def column(name: str) -> Array:
            return np.array([float(group[name]) for group in groups])

        sizes, ships = column("deadweight_t"), column("ships")
        classes = np.cumsum([0, *(sizes[1:] > _SAME_CLASS * sizes[:-1])])

        def pooled(name: str) -> Array:
            return np.exp(np.bincount(classes, ships * np.log(column(name))) / np.bincount(classes, ships))

        periods = [group["built"] for group in groups]  # such as 2014-19
        return cls(
            deadweight_t=pooled("deadweight_t"),
            ships=np.bincount(classes, ships).astype(float),
            lower=pooled("eedi_25"),
            middle=pooled("eedi_50"),
            upper=pooled("eedi_75"),
            built=(min(int(each[:4]) for each in periods), max(int(each[:2] + each[-2:]) for each in periods)),
        )

    @property
    def covered_t(self) -> tuple[float, float]:
        return self._widened(_WITHIN_CLASS)

    @property
    def reach_t(self) -> tuple[float, float]:
        return self._widened(_REACH)

    def _widened(self, ratio: float) -> tuple[float, float]:
        return round(float(self.deadweight_t[0]) / ratio, -3), round(float(self.deadweight_t[-1]) * ratio, -3)

    def median(self, deadweight_t: Values) -> Array:
        """Through each class's median; NaN beyond the reach. One power law would miss them by over a quartile."""
        size = np.where(_within(deadweight_t, self.reach_t), deadweight_t, np.nan)
        return np.exp(_natural_spline(np.log(size), np.log(self.deadweight_t), np.log(self.middle)))

    def quartiles(self, deadweight_t: Array) -> tuple[Array, Array]:
        """As shares of the median, so that they cannot cross it."""
        lower, upper = (
            np.interp(np.log(deadweight_t), np.log(self.deadweight_t), each / self.middle)
            for each in (self.lower, self.upper)
        )
        median = self.median(deadweight_t)
        return lower * median, upper * median

    def extrapolates(self, deadweight_t: Values) -> Mask:
        return _within(deadweight_t, self.reach_t) & ~_within(deadweight_t, self.covered_t)

    @property
    def summary(self) -> str:
        return f"{self.ships.sum():,.0f} ships built from {self.built[0]} to {self.built[1]}"


@cache
def verified_eedis() -> dict[ShipType, VerifiedEedis]:
    """For the types that have any."""
    groups = defaultdict(list)
    with resource_path("built_ships", "eedi_of_the_fleet.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            groups[ShipType(row["ship_type"])].append(row)
    return {ship_type: VerifiedEedis.of(rows) for ship_type, rows in groups.items()}


def why_no_verified(ship_type: ShipType) -> str:
    if (verified := verified_eedis().get(ship_type)) is None:
        types = ", ".join(each.label.lower() for each in verified_eedis())
        return f"There are no verified EEDIs of this type, only of: {types}."
    smallest, largest = verified.reach_t
    return f"The verified EEDIs of this type give a benchmark only from {smallest:,.0f} to {largest:,.0f} dwt."


def _within(size: Values, span: tuple[float, float]) -> Mask:
    return np.greater_equal(size, span[0]) & np.less_equal(size, span[1])


def _natural_spline(x: Array, knots: Array, values: Array) -> Array:
    """The cubic spline that is straight beyond its ends, as a line plus multiples of |x - knot|^3."""

    def terms(at: Array) -> Array:
        at = np.asarray(at)[..., None]
        return np.concatenate([np.abs(at - knots) ** 3, np.ones_like(at), at], axis=-1)

    at_knots = terms(knots)
    straight_ends = np.pad(at_knots[:, -2:].T, ((0, 0), (0, 2)))
    weights = np.linalg.solve(np.vstack([at_knots, straight_ends]), np.append(values, (0, 0)))
    return (terms(x) * weights).sum(axis=-1)
