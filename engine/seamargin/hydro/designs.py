"""Designs as columns, so that one ship and ten thousand run the same formulas."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from seamargin.bundled import table
from seamargin.caching import cached_property
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.vessel import MOST_LOST_OF_DEADWEIGHT, Vessel
from seamargin.units import Array, Mask, Values


class Designs:
    """Every array has the shape (design, 1, 1), ready to broadcast over seas and speeds.

    `varied` replaces fields by arrays of values: one vessel then stands for many variants of itself.
    """

    def __init__(self, vessels: Sequence[Vessel], varied: Mapping[str, Array] | None = None) -> None:
        self.vessels = tuple(vessels)
        self._varied = varied or {}
        self._typed = {name: _column(values) for name, values in self._varied.items()}
        self._count = max((len(values) for values in self._typed.values()), default=len(self.vessels))
        self._forms: dict[str, Array] = {}

    def __len__(self) -> int:
        return self._count

    def typed(self, name: str) -> Array:
        """A field as typed; NaN where it is left to its estimate."""
        if name not in self._typed:
            self._typed[name] = self.each(lambda vessel: getattr(vessel, name))
        return self._typed[name]

    @cached_property
    def net_deadweight_t(self) -> Array:
        """With the fittings on board."""
        deadweight_t = self.typed("deadweight_t")
        return np.maximum(deadweight_t - self.typed("lost_deadweight_t"), (1 - MOST_LOST_OF_DEADWEIGHT) * deadweight_t)

    def varying(self, **columns: Array) -> "Designs":
        """The same, with these fields typed too."""
        return Designs(self.vessels, {**self._varied, **columns})

    def is_typed(self, name: str) -> Mask:
        return ~np.isnan(self.typed(name))

    def typed_or_estimated(self, name: str, estimate: Values) -> Array:
        typed = self.typed(name)
        return np.where(np.isnan(typed), estimate, typed)

    def each(self, value_of: Callable[[Vessel], float | None]) -> Array:
        column = _column([value_of(vessel) for vessel in self.vessels])
        return column if len(column) == self._count else np.broadcast_to(column, (self._count, 1, 1))

    def only(self, position: int) -> Mask:
        """The rows of one vessel: one design, or all its variants."""
        return (np.arange(len(self.vessels)) == position)[:, None, None]

    def form(self, key: str) -> Array:
        """A coefficient of each design's ship type. A list of coefficients unpacks along a new first axis."""
        if key not in self._forms:
            values = np.array([hull_form(vessel.ship_type)[key] for vessel in self.vessels], dtype=float)
            self._forms[key] = values.T[..., None, None]
        return self._forms[key]

    def by_size(self, key: str) -> Array:
        """A ratio that the type's table gives at a few deadweights, interpolated in their logarithm."""
        log_deadweight = np.log(self.typed("deadweight_t"))

        def of_type(ship_type: ShipType) -> Array:
            deadweights_t, ratios = np.array(hull_form(ship_type)[key]).T
            return np.asarray(np.interp(log_deadweight, np.log(deadweights_t), ratios))

        return self.by_type(of_type)

    def fitted(self, figure: str) -> Array:
        """The coefficients of each design's type that were fitted to built ships, along a new first axis."""
        return np.array([table("calibration")[figure][vessel.ship_type] for vessel in self.vessels]).T[..., None, None]

    def as_measured(self) -> "Designs":
        """Each with the hull that its curves and known point belong to."""
        return Designs(
            [
                vessel.model_copy(update=vars(vessel.measured_on))
                if vessel.measured_on and vessel.carries_over
                else vessel
                for vessel in self.vessels
            ]
        )

    def by_type(self, estimate: Callable[[ShipType], Values]) -> Array:
        """Joins estimates that are worked out for one ship type at a time."""
        joined = np.zeros((self._count, 1, 1))
        ship_types = {vessel.ship_type for vessel in self.vessels}
        if len(ship_types) == 1:
            return joined + estimate(*ship_types)
        for ship_type in ship_types:
            of_type = _column([vessel.ship_type is ship_type for vessel in self.vessels]) > 0
            joined = np.where(of_type, estimate(ship_type), joined)
        return joined


@cache
def hull_form(ship_type: ShipType | str) -> dict[str, Any]:
    entry = table("hull_forms")[ship_type]
    return {**hull_form(entry["like"]), **entry} if "like" in entry else entry


def _column(values: Sequence[float | None] | Array) -> Array:
    return np.array(values, dtype=float).reshape(-1, 1, 1)
