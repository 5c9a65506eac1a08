"""Telling what a column holds, and in which unit."""

import pytest
from pytest import approx

from seamargin.inputs.fleet import SHIP_FIELDS

SHIP = {
    "name": "Aurora",
    "imo": 9074729,
    "ship_type": "tanker",
    "year_built": 2016,
    "deadweight_t": 81500,
    "gross_tonnage": 44000,
    "loa_m": 229,
    "lpp_m": 225,
    "beam_m": 32.2,
    "draught_m": 14.4,
    "depth_m": 20,
    "speed_kn": 14.3,
    "power_kw": 9930,
}


def about(fleet, column):
    return " ".join(problem.message for problem in fleet.problems if problem.column == column)


@pytest.mark.parametrize(
    "headers",
    [
        "ShipName;LRIMOShipNo;ShiptypeLevel5;DateOfBuild;Deadweight;GrossTonnage;LengthOverallLOA;"
        "LengthBetweenPerpendicularsLBP;BreadthMoulded;Draught;Depth;Speedservice;Powerkwmax",
        "Name of Ship;IMO No.;Type of ship;Year of Built;Summer DWT (mt);G.T.;L.O.A.;Length b.p.;B mld;"
        "Draft (SSW);Moulded depth;Speed laden;M/E Output (kW)",
        "Schiffsname;IMO-Nr.;Schiffstyp;Baujahr;Tragfähigkeit [t];BRZ;Länge ü.a.;Länge zwischen den Loten;Breite;"
        "Tiefgang;Seitenhöhe;Dienstgeschwindigkeit;Hauptmaschinenleistung in kW",
        "Nom du navire;Numéro OMI;Type;Année de construction;Port en lourd;Jauge brute;Longueur hors tout;"
        "Longueur entre perpendiculaires;Largeur;Tirant d'eau;Creux;Vitesse (nœuds);Puissance (kW)",
        "Buque;IMO;Tipo;Año de construcción;Peso muerto;Arqueo bruto;Eslora total;Eslora entre perpendiculares;"
        "Manga;Calado;Puntal;Velocidad de servicio;Potencia kW",
        "Fartøynavn;IMO;Skipstype;Byggeår;Dødvekt;Bruttotonnasje;Største lengde;Lpp;Bredde;Dypgående;Dybde;Fart;"
        "Motorkraft kW",
    ],
)
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
def test_headers_of_registers_and_other_languages(read_text, headers, case):
    fleet = read_text(case(headers), ";".join(map(str, SHIP.values())))
    assert list(fleet.columns.values()) == list(SHIP)
    assert {name: fleet.values[name][0] for name in SHIP} == SHIP
    assert fleet.problems == ()


def test_field_names_are_headers(read_text):
    ship = SHIP | {"listed_type": "Product Carrier", "block_coefficient": 0.87, "lightweight_t": 13000, "fuel": "lng"}
    ship |= {"main_sfc_g_kwh": 165, "aux_sfc_g_kwh": 210, "aux_power_kw": 496, "shaft_generator_kw": 0}
    ship |= {"daily_fuel_t": 28.5, "stated_index": 4.1, "stated_index_kind": "EEXI"}
    ship |= {"design_draught_m": 12.2, "service_load_pct": 85, "sea_margin_pct": 15, "ncr_kw": 8440}
    assert ship.keys() == SHIP_FIELDS.keys()
    fleet = read_text(",".join(ship), ",".join(map(str, ship.values())))
    assert {name: values[0] for name, values in fleet.values.items()} == ship
    assert fleet.problems == ()


@pytest.mark.parametrize(
    ("header", "value"),
    [
        *[("Air draught (m)", 14), ("Ballast draft", 7), ("Hatch length (m)", 170), ("Lane length", 200)],
        *[("Average speed (kn)", 11), ("Engine speed", 20), ("Total aux engine power (kW)", 2400), ("CSR", "Yes")],
        *[("Service load (kW)", 500), ("Engine margin (%)", 10), ("Profit margin", 15), ("Range (sm)", 30)],
        *[("Bow thruster kW", 900), ("Power at 75% MCR", 7000), ("Net tonnage", 27000), ("Reporting Period", 2020)],
        *[("Capacity (metric tons)", 48000), ("Fuel per transport work (dwt) [g / dwt carried · n miles]", 900)],
        *[("Fuel", 28), ("Engine Type", "SSD"), ("Subtype", "Handysize"), ("Built by", "Yard"), ("B", "Yes")],
    ],
)
def test_decoys_stay_the_users_own(read_text, header, value):
    fleet = read_text(f"IMO;Name;{header}", f"9074729;Aurora;{value}")
    assert list(fleet.own_columns) == [header]


@pytest.mark.parametrize(
    ("header", "cell", "field", "expected"),
    [
        ("LOA (ft)", "1000", "loa_m", 304.8),
        ("Draft", "32' 6\"", "draught_m", 9.906),
        ("DWT (long tons)", "10000", "deadweight_t", 10160.47),
        ("DWT '000", "81.5", "deadweight_t", 81500),
        ("DWT", "81 500 t", "deadweight_t", 81500),
        ("DWT", "abt. 81'500 dwt", "deadweight_t", 81500),
        ("DWT", "81.500,5", "deadweight_t", 81500.5),
        ("DWT", "8150²", "deadweight_t", 8150),
        ("Power (PS)", "10000", "power_kw", 7354.99),
        ("Power (imperial hp)", "10000", "power_kw", 7457.0),
        ("MCR (MW)", "9,930", "power_kw", 9930),
        ("MCR (kW)", "9,930", "power_kw", 9930),
        ("MCR (kW)", "9.93 MW", "power_kw", 9930),
        ("Main engine", "2 x 4,500 kW at 500 rpm", "power_kw", 9000),
        ("Speed", "14,5 kn", "speed_kn", 14.5),
        ("Speed (km/h)", "18.52", "speed_kn", 10),
        ("Built", "17/05/2016", "year_built", 2016),
        ("Built", "201605", "year_built", 2016),
        ("Built", "May-98", "year_built", 1998),
        ("Built", "42507", "year_built", 2016),
    ],
)
def test_units_and_ways_to_write(read_text, header, cell, field, expected):
    fleet = read_text(f"Name\t{header}", f"Aurora\t{cell}")
    assert fleet.numbers(field)[0] == approx(expected, abs=0.005)


def test_the_best_of_several_columns_is_read(read_text):
    fleet = read_text(
        "Name,Max speed,Service speed,Laden draught,Summer draught,Power (hp),Power (kW)",
        "Aurora,15.5,14,12.2,14.4,,9930",
    )
    assert list(fleet.own_columns) == ["Max speed", "Laden draught", "Power (hp)"]
    assert '"Laden draught" could be meant' in about(fleet, "Summer draught")


def test_values_tell_depth_from_draught(read_text):
    fleet = read_text("Name,Lpp,B,d,D", "Aurora,225,32.2,14.4,20")
    assert (fleet.columns["d"], fleet.columns["D"]) == ("draught_m", "depth_m")


@pytest.mark.parametrize(
    ("header", "cell", "field", "value", "doubt"),
    [
        ("Length", "229", "loa_m", 229, "LOA or Lpp"),
        ("Length", "751", "loa_m", 228.9, "feet"),
        ("Max Speed (kn)", "15", "speed_kn", 15, "maximum speed"),
        ("Power", "9930", "power_kw", 9930, "no unit"),
        ("Power", "9.9", "power_kw", 9900, "MW"),
        ("BHP", "13501", "power_kw", 9930, "metric"),
        ("GT", "44.000", "gross_tonnage", 44000, "not 44"),
        ("Year", "2020", "year_built", 2020, "another year"),
        ("Guaranteed speed", "14", "speed_kn", 14, '"guaranteed"'),
        ("Aux power (kW)", "500", "aux_power_kw", 500, "not the installed"),
    ],
)
def test_a_guess_is_named(read_text, header, cell, field, value, doubt):
    fleet = read_text(f"Name,DWT,{header}", f"Aurora,81500,{cell}")
    assert fleet.numbers(field)[0] == approx(value, abs=0.05)
    assert doubt in about(fleet, header)


def test_a_sheet_in_feet_has_long_tons_and_imperial_horsepower(read_text):
    fleet = read_text("Name,Length (ft),Breadth,DWT (tons),HP", "Laker,730,75,30000,10000")
    read = [fleet.numbers(name)[0] for name in ("beam_m", "deadweight_t", "power_kw")]
    assert read == approx([22.86, 30481.4, 7457.0], abs=0.05)
    assert all(about(fleet, header) for header in ("Breadth", "DWT (tons)", "HP"))


def test_power_beside_a_count_of_engines_is_doubted(read_text):
    fleet = read_text("Name,No. of main engines,Engine power (kW)", "Aurora,2,4500")
    assert "2 main engines" in about(fleet, "Engine power (kW)")


def test_own_columns_keep_codes_as_text(read_text):
    fleet = read_text("Name,DWT,Code,TEU,TEU,", "Aurora,81500,007,1200,,x", "Boreas,4000,12,,5,")
    assert {header: cells.tolist() for header, cells in fleet.own_columns.items()} == {
        "Code": ["007", "12"],
        "TEU": [1200, None],
        "TEU (column E)": [None, 5],
        "Column F": ["x", None],
    }
