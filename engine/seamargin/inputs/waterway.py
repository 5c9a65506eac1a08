"""The size limits of canals and ports."""

from functools import cache
from typing import Annotated, Self

from pydantic import model_validator

from seamargin.bundled import table
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number, Text
from seamargin.inputs.kinds import PASSENGER_SHIPS, ShipType
from seamargin.inputs.record import Record
from seamargin.units import SEA_WATER_T_M3


# fmt: off
class Waterway(Record):
    """A limit that is not given does not exist."""

    key: Annotated[str, Text("Key", "What legs call it. A bundled waterway's key replaces that one.", required=True)]
    name: Annotated[str, Text("Name", "For tables and cautions.", required=True)]
    length_m: Annotated[float | None, Number("Length", "The most, overall.", "m", 10, 1000)] = None
    liner_length_m: Annotated[float | None, Number(
        "Liners' length", "The most for container and passenger ships, if theirs differs.", "m", 10, 1000)] = None
    beam_m: Annotated[float | None, Number("Beam", "The most.", "m", 2, 200)] = None
    draught_m: Annotated[float | None, Number("Draught", "The most.", "m", 1, 50)] = None
    water_density_t_m3: Annotated[float | None, Number(
        "Water density", "In which the draughts hold. A ship sinks deeper in fresh water, 1.0. Empty is sea water.",
        "t/m³", 0.99, SEA_WATER_T_M3, 4)] = None
    air_draught_m: Annotated[float | None, Number("Air draught", "The most.", "m", 1, 200)] = None
    full_draught_beam_m: Annotated[float | None, Number(
        "Full draught to beam", "Of full draught; wider ships must draw less.", "m", 2, 200)] = None
    widest_draught_m: Annotated[float | None, Number(
        "Draught at most beam", "The most draught at the most beam.", "m", 1, 50)] = None
    full_draught_length_m: Annotated[float | None, Number(
        "Full draught to length", "Of full draught; longer ships must draw less.", "m", 10, 1000)] = None
    longest_draught_m: Annotated[float | None, Number(
        "Draught at most length", "The most draught at the most length.", "m", 1, 50)] = None
    # fmt: on

    def length_for(self, ship_type: ShipType) -> float | None:
        liner = ship_type is ShipType.CONTAINER or ship_type in PASSENGER_SHIPS
        return (self.liner_length_m if liner else None) or self.length_m

    @model_validator(mode="after")
    def _check_tapers(self) -> Self:
        for size, full_m, most_m in (
            ("beam", self.full_draught_beam_m, self.beam_m),
            ("length", self.full_draught_length_m, self.length_m),
        ):
            if full_m and most_m and full_m > most_m:
                message = f"The full draught holds to a {size} of {full_m:g} m, beyond the most, {most_m:g} m."
                raise InputError(message, f"full_draught_{size}_m")
        return self


@cache
def bundled_waterways() -> tuple[Waterway, ...]:
    return tuple(Waterway(**entry) for entry in table("waterways")["waterways"])
