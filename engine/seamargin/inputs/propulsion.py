"""A design's propeller and its engine's consumption curve, and the engines that a study chooses from."""

from functools import cache
from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from seamargin.bundled import table
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Flag, Number, Numbers, Text
from seamargin.inputs.record import Record

MOST_ENGINE_TYPES = 200


# fmt: off
class Propeller(Record):
    """Its diameter and the engine's speed are the design's own fields."""

    blades: Annotated[int | None, Number(
        "Blades", "Estimated as four on a full hull and five on a fine one.", "", 2, 7, 0, whole=True)] = None
    pitch_ratio: Annotated[float | None, Number(
        "Pitch ratio", "P/D. Estimated as the best for the diameter, or as what meets a typed engine speed.",
        "", 0.2, 2.5, 3)] = None
    area_ratio: Annotated[float | None, Number(
        "Blade area ratio", "Expanded. Estimated by Keller's formula at SMCR.", "", 0.1, 1.6, 3)] = None
    light_running_pct: Annotated[float | None, Number(
        "Light running margin", "How much faster than the engine's layout curve it turns on trial. Usually 4 to 7 %.",
        "%", 0, 15, 1)] = None
    free_rpm: Annotated[bool, Flag(
        "Best pitch at any rpm", "The pitch need not meet a typed engine speed, as behind a gear.")] = False
    # fmt: on

    def __bool__(self) -> bool:
        """False if nothing is typed, and the file then has no such table."""
        return any(value is not None and value is not False for value in vars(self).values())


# fmt: off
class SfocCurve(Record):
    """Of the main engine on the test bed, on the design's fuel."""

    source: Annotated[str, Text("Source", "The engine, or the maker's sheet.")] = ""
    loads_pct: Annotated[tuple[float, ...], Numbers("Load", "Of SMCR, rising.", "%", 5, 115, 0)]
    sfoc_g_kwh: Annotated[tuple[float, ...], Numbers("SFOC", "At each load.", "g/kWh", 100, 600, 1)]
    # fmt: on

    @model_validator(mode="after")
    def _check_points(self) -> Self:
        if len(self.loads_pct) != len(self.sfoc_g_kwh) or not 2 <= len(self.loads_pct) <= 100:
            raise InputError("An SFOC curve needs an SFOC for each load, and 2 to 100 points.", "sfoc_g_kwh")
        for (low, at_low), (high, at_high) in pairwise(zip(self.loads_pct, self.sfoc_g_kwh, strict=True)):
            if high <= low:
                raise InputError(f"The loads must rise, but {high:g} % follows {low:g} %.", "loads_pct")
            if high * at_high <= low * at_low:
                message = f"At {high:g} % the engine would burn no more than at {low:g} %. Check both figures."
                raise InputError(message, "sfoc_g_kwh")
        return self


# fmt: off
class EngineType(Record):
    """A two-stroke engine's layout field: L1 and L2 at the highest speed, L3 and L4 at the lowest."""

    name: Annotated[str, Text("Type", "Without the number of cylinders.", 60, required=True)]
    least_cylinders: Annotated[int, Number("Least cylinders", "That it is built with.", "", 1, 20, 0, whole=True)]
    most_cylinders: Annotated[int, Number("Most cylinders", "That it is built with.", "", 1, 20, 0, whole=True)]
    lowest_rpm: Annotated[float, Number("L3 speed", "The lowest at SMCR.", "rpm", 30, 300, 0)]
    highest_rpm: Annotated[float, Number("L1 speed", "The highest at SMCR.", "rpm", 30, 300, 0)]
    l1_kw: Annotated[float, Number("L1 per cylinder", "The most at the highest speed.", "kW", 50, 10_000, 0)]
    l2_kw: Annotated[float, Number("L2 per cylinder", "The least at the highest speed.", "kW", 50, 10_000, 0)]
    sfoc_g_kwh: Annotated[float, Number("SFOC at L1", "At full load, for 42,700 kJ/kg.", "g/kWh", 120, 250, 1)]
    # fmt: on

    @model_validator(mode="after")
    def _check_field(self) -> Self:
        for name, low, high, fault in (
            ("least_cylinders", self.least_cylinders, self.most_cylinders, "least cylinders are more than its most"),
            ("lowest_rpm", self.lowest_rpm, self.highest_rpm, "L3 speed is above its L1 speed"),
            ("l2_kw", self.l2_kw, self.l1_kw, "L2 power is above its L1 power"),
        ):
            if low > high:
                raise InputError(f"{self.name}: its {fault}.", name)
        return self


@cache
def bundled_engines() -> tuple[EngineType, ...]:
    return tuple(EngineType(**entry) for entry in table("engines")["types"])
