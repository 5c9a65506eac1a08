"""Random fleets, written in random styles, read back."""

import csv
import io
import math
import random

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from seamargin.files.sheets.read import read_fleet
from seamargin.inputs.errors import InputError

TYPES = {"Bulk Carrier": "bulk_carrier", "Crude Oil Tanker": "tanker", "Containerschiff": "container"}
LENGTHS = {"m": 1, "ft": 0.3048}
SHARES = {"%": 1, "": 100}
# Headers, units with their size in the field's unit, and the decimals that are written.
COLUMNS = {
    "deadweight_t": (["DWT", "Summer deadweight", "Tragfähigkeit"], {"t": 1, "long tons": 1.016047}, 0),
    "lpp_m": (["Lpp", "LBP", "Length between perpendiculars"], LENGTHS, 2),
    "beam_m": (["B", "Breadth moulded", "Manga"], LENGTHS, 3),
    "draught_m": (["T", "Ts", "Draft", "Scantling draught", "Tirant d'eau"], LENGTHS, 2),
    "speed_kn": (["Vs", "Service speed", "Snelheid"], {"kn": 1, "knots": 1}, 1),
    "power_kw": (["MCR", "Main engine power", "Leistung"], {"kW": 1, "PS": 0.735499}, 0),
    "design_draught_m": (["Td", "Design draft", "Draught (design)", "Entwurfstiefgang"], LENGTHS, 2),
    "ncr_kw": (["NCR", "CSR", "Normal output"], {"kW": 1, "PS": 0.735499}, 0),
    "sea_margin_pct": (["S.M.", "Sea margin", "Service margin"], SHARES, 2),
    "service_load_pct": (["Service load", "NCR/CSR", "Service rating"], SHARES, 2),
}


def random_ship(chance):
    root, speed = chance.uniform(12, 65), chance.uniform(11, 20)
    sizes = {"deadweight_t": root**3, "lpp_m": 5.3 * root, "beam_m": 0.8 * root, "draught_m": 0.33 * root}
    power, load = root**2 * speed**3 / chance.uniform(400, 700), chance.uniform(65, 95)
    engine = {"power_kw": power, "ncr_kw": max(power * load / 100, 210), "service_load_pct": load}
    point = {"design_draught_m": chance.uniform(0.27, 0.32) * root, "sea_margin_pct": chance.choice([0, 10, 15, 25])}
    return sizes | engine | point | {"speed_kn": speed}


def random_table(chance, *, as_text):
    """The rows, and the values that they hold."""
    ships = [random_ship(chance) for _ in range(chance.randint(1, 12))]
    decimal, thousands = chance.choice([(".", ""), (".", ","), (",", "."), (",", ""), (",", "\xa0"), (".", "'")])
    unit_place, case = chance.choice(["header", "row", "cell"]), chance.choice([str, str.upper, str.lower])
    listed = chance.choices(list(TYPES), k=len(ships))
    names = [chance.choice(["Göta, Älv", 'The "Star"', "=Sum; 1", "Aurora"]) + f" {n}" for n in range(len(ships))]
    expected = {"name": names, "ship_type": [TYPES[words] for words in listed]}
    columns = [["Vessel", "", *names], ["Type", "", *listed], ["Air draught", "", *["40"] * len(ships)]]
    left_out = chance.sample(list(COLUMNS)[-4:], chance.randint(0, 3))
    for field, (headers, units, decimals) in COLUMNS.items():
        if field in left_out:
            continue
        header, unit = chance.choice(headers), chance.choice(list(units))
        cells, expected[field] = [], []
        for index, ship in enumerate(ships):
            number = round(ship[field] / units[unit], decimals)
            text = f"{number:,.{decimals}f}".translate({ord(","): thousands, ord("."): decimal})
            cell = f"{text} {unit}" if unit_place == "cell" else text if as_text or chance.random() < 0.2 else number
            missing = index and chance.random() < 0.1
            cells.append(chance.choice(["", "-", "n/a"]) if missing else cell)
            expected[field].append(math.nan if missing else number * units[unit])
        columns.append([f"{header} ({unit})" if unit and unit_place == "header" else header, unit, *cells])
    if "ncr_kw" in expected:
        stated = np.array(expected.get("service_load_pct", math.nan))
        derived = 100 * np.divide(expected["ncr_kw"], expected["power_kw"])
        expected["service_load_pct"] = np.where(np.isnan(stated), derived, stated).tolist()
    chance.shuffle(columns)
    header, units, *body = map(list, zip(*columns, strict=True))
    above = chance.choice([[], [["Fleet list, 2024"], []], [["Brief"], ["DWT", "4500"], []]])
    below = chance.choice([[], [[], ["Source: the owners' own lists."]]])
    return [*above, list(map(case, header)), *([units] if unit_place == "row" else []), *body, *below], expected


@pytest.mark.parametrize("seed", range(200))
def test_a_random_fleet_in_a_random_style_reads_back(tmp_path, seed):
    chance, path = random.Random(seed), tmp_path / "fleet"
    as_text = seed % 4 > 0
    rows, expected = random_table(chance, as_text=as_text)
    if as_text:
        text = io.StringIO()
        csv.writer(text, delimiter=chance.choice(",;\t|")).writerows(rows)
        path.write_bytes(text.getvalue().encode(chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])))
    else:
        book = openpyxl.Workbook()
        for row, cells in enumerate(rows, 1):
            for column, value in enumerate(cells, 1):
                book.active.cell(row, column, value).data_type = "s" if isinstance(value, str) else "n"
        book.save(path)
    fleet = read_fleet(path)
    for field, values in expected.items():
        assert fleet.values[field].tolist() == (approx(values, rel=1e-6, nan_ok=True) if field in COLUMNS else values)
    assert fleet.values.keys() == {*expected, "listed_type"}
    assert not fleet.impossible


CELLS = st.sampled_from(
    [
        *("", "Name", "DWT", "Type", "IMO", "Built", "LOA", "B", "T", "Speed", "MCR (MW)", "Fuel", "listed_type", "m"),
        *("Td", "Design draught", "Draught (design/scantling)", "NCR", "NCR (kW)", "S.M.", "85%", "0.85", "12/14"),
        *("Total", "Tanker", "HFO", "0", "-1", "14,5", "1.250", "81500", "1e308", "9074729", "2016", "n/a", '"', "²"),
    ]
)


@given(st.lists(st.lists(CELLS | st.text(max_size=4), max_size=6), max_size=7))
def test_any_table_gives_a_fleet_or_a_refusal(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes("\n".join(map(";".join, rows)).encode())
    try:
        fleet = read_fleet(path)
    except InputError as error:
        assert "any.csv" in str(error)
    else:
        assert {len(array) for array in (*fleet.values.values(), *fleet.own_columns.values())} == {len(fleet)} != {0}
