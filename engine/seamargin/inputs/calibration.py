"""Factors on calm-water resistance that were fitted to built ships."""

from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Number, Text
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.record import Record, first_repeat


# fmt: off
class TypeFactors(Record):
    """The three multiply: the first in full, the others as far as a ship is small or old."""

    ship_type: Annotated[ShipType, Choice("Type", "The ships that the factors are for.", ShipType)]
    ships: Annotated[int, Number("Ships", "How many of this type were fitted.", "", 0, 1e7, 0, whole=True)]
    factor: Annotated[float, Number("Factor", "On the resistance of a large, new ship.", "", 0.1, 10, 3)]
    small_factor: Annotated[float, Number("If small", "What a small ship takes beyond that.", "", 0.1, 10, 3)] = 1.0
    old_factor: Annotated[float, Number(
        "If old", "What a ship from before the EEDI takes beyond that.", "", 0.1, 10, 3)] = 1.0
    error_pct: Annotated[float | None, Number(
        "Error", "The median error in trial power, with each ship left out of the fit.", "%", 0, 1e4, 1)] = None


class Calibration(Record):
    """An office's own. For the types that it has, it stands in for the bundled one."""

    source: Annotated[str, Text("Source", "The sheet of built ships that it was fitted to.")] = ""
    types: tuple[TypeFactors, ...]
    # fmt: on

    @model_validator(mode="after")
    def _check_types(self) -> Self:
        if (index := first_repeat([each.ship_type for each in self.types])) is not None:
            raise InputError(f"{self.types[index].ship_type.label} is calibrated twice.", "types", index)
        return self
