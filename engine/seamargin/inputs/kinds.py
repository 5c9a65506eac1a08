"""Ship types and fuels, as the IMO's rules name them, and the draughts that every ship has."""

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


class Fuel(Labelled):
    DIESEL = "diesel", "Diesel/gas oil"
    LFO = "lfo", "Light fuel oil"
    HFO = "hfo", "Heavy fuel oil"
    LNG = "lng", "LNG"
    METHANOL = "methanol", "Methanol"
    PROPANE = "propane", "Propane"
    BUTANE = "butane", "Butane"
    ETHANE = "ethane", "Ethane"
    ETHANOL = "ethanol", "Ethanol"

    @property
    def is_oil(self) -> bool:
        return self in (Fuel.DIESEL, Fuel.LFO, Fuel.HFO)


class Draught(Labelled):
    SUMMER = "summer", "Summer draught"
    DESIGN = "design", "Design draught"
    BALLAST = "ballast", "Ballast draught"
