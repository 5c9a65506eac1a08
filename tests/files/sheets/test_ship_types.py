import pytest

from seamargin.files.sheets.kinds import fuel_kind, ship_type_named
from seamargin.inputs.kinds import Fuel, ShipType

NAMES = {
    "bulk_carrier": "bulk; BULKER; Ore Carrier; Chip Carrier; Open Hatch Carrier; Massengutfrachter; Vraquier",
    "tanker": "Product Carrier; Chemical & Oil Carrier; Chemical Bulk Tanker; Shuttle Tanker; VLCC; Pétrolier",
    "container": "Fully Cellular Container; Containership; Porte-conteneurs; Container Ship (LNG fuelled)",
    "general_cargo": "Multi-Purpose; Multi-Purpose/Heavy Lift Cargo; Open Hatch Cargo Ship; Stückgutschiff",
    "roro_cargo": "roro; Ro-Ro; Ro-Ro/Container; Container/ro-ro cargo ship",
    "vehicle_carrier": "Pure Car Carrier; PCTC; Vehicles Carrier",
    "gas_carrier": "LPG Carrier; LPG Tanker; Liquified Gas Tanker",
    "lng_carrier": "LNG Tanker; Liquefied natural gas carrier",
    "reefer": "Refrigerated cargo carrier",
    "combination_carrier": "Ore/Oil Carrier; OBO",
    "roro_passenger": "Pass./Car Ferry; Ro-pax ship; Ro-Ro Freight/Passenger; Passenger/Ro-Ro Ship (Vehicles)",
    "cruise": "Passenger/Cruise",
    None: "FPSO; Pipe Layer; Offshore Supply; Tug; Other ship types; Livestock Carrier; Panamax; Cargo; ",
}


@pytest.mark.parametrize("key", NAMES)
def test_names_met_in_registers(key):
    names = NAMES[key].split("; ")
    assert {name: ship_type_named(name) for name in names} == dict.fromkeys(names, key)


def test_every_key_and_label_names_its_own_kind():
    assert all(ship_type_named(kind.value) is kind is ship_type_named(kind.label) for kind in ShipType)
    for fuel in Fuel:
        assert [(kind.key, kind.doubt) for kind in map(fuel_kind, (fuel.value, fuel.label))] == [(fuel, None)] * 2


def test_loose_and_unknown_names_are_named_once(read_text):
    fleet = read_text(
        *("Type;DWT;Fuel", "Ferry;4000;MGO", "Ferry;4000;VLSFO", "Zeppelin;4000;LNG, MDO", "Tug;400;Coal"),
        *(";4000;IFO 380",),
        ship_type=ShipType.TANKER,
    )
    assert fleet.texts("ship_type").tolist() == ["roro_passenger", "roro_passenger", "tanker", None, "tanker"]
    assert fleet.texts("fuel").tolist() == ["diesel", "hfo", "lng", None, "hfo"]
    places = [(problem.row, problem.column) for problem in fleet.problems]
    assert places == [(2, "Type"), (3, "Fuel"), (4, "Type"), (4, "Fuel"), (5, "Fuel")]
