"""Ship types and fuels, as the IMO's rules name them, and the draughts that every ship has."""

from typing import Any, ClassVar

from seamargin.bundled import table
from seamargin.inputs.fields import Labelled


class ShipType(Labelled):
    BULK_CARRIER = "bulk_carrier", "Bulk carrier"
    TANKER = "tanker", "Tanker"
    CONTAINER = "container", "Container ship"
    GENERAL_CARGO = "general_cargo", "General cargo"
    RORO_CARGO = "roro_cargo", "Ro-ro cargo"
    VEHICLE_CARRIER = "vehicle_carrier", "Vehicle carrier"
    GAS_CARRIER = "gas_carrier", "Gas carrier"
    LNG_CARRIER = "lng_carrier", "LNG carrier"
    REEFER = "reefer", "Reefer"
    COMBINATION_CARRIER = "combination_carrier", "Combination carrier"
    RORO_PASSENGER = "roro_passenger", "Ro-ro passenger"
    CRUISE = "cruise", "Cruise ship"


FULL_HULLS = frozenset({ShipType.BULK_CARRIER, ShipType.TANKER, ShipType.COMBINATION_CARRIER})
PASSENGER_SHIPS = frozenset({ShipType.RORO_PASSENGER, ShipType.CRUISE})


_FUELS = {key: row for key, row in table("fuels")["fuels"].items() if isinstance(row, dict)}


class Fuel(Labelled):
    """A member for each row of fuels.toml. Only those that the code names are declared here."""

    DIESEL: ClassVar["Fuel"]
    HFO: ClassVar["Fuel"]
    LNG: ClassVar["Fuel"]
    METHANOL: ClassVar["Fuel"]
    vars().update({key.upper(): (key, row["label"]) for key, row in _FUELS.items()})

    @property
    def row(self) -> dict[str, Any]:
        return _FUELS[self]

    @property
    def is_oil(self) -> bool:
        return _FUELS[self].get("oil", False)


class Draught(Labelled):
    SUMMER = "summer", "Scantling draught"
    DESIGN = "design", "Design draught"
    BALLAST = "ballast", "Ballast draught"
