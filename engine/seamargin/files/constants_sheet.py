"""The rules' constants as named cells, for the sheet of live formulas."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from seamargin.bundled import table
from seamargin.charts.description import Column, Table
from seamargin.files.workbook.sheet import Place, Sheet
from seamargin.inputs.kinds import ShipType
from seamargin.rules import lines
from seamargin.rules.eedi import unverified_eiv_source
from seamargin.rules.index_ship import deadweight_share
from seamargin.rules.sources import term_rule
from seamargin.units import GRAVITY_M_S2

_BEYOND_ANY_SHIP = 10_000_000


def constants_sheet(phase: int) -> Sheet:
    names, meanings, values, units = zip(*_general(phase), strict=True)
    listed = (Column("Constant", meanings), Column("Value", values), Column("Unit", units), Column("Name", names))
    note = _with_unverified(
        "Formulas call each value by its name. The EIV is that of MEPC.231(65).", map(unverified_eiv_source, ShipType)
    )
    bands_note = "Linear within a band. Of a ship in no band, nothing is required."
    by_type, bands = _by_type(phase), _bands(phase)
    tables = (
        Table("Constants", listed, note),
        Table(
            f"Reference lines, a × size^−c, in phase {phase}",
            tuple(by_type.values()),
            "MARPOL Annex VI, regulation 24.",
        ),
        Table(f"Reduction required in phase {phase}", tuple(bands.values()), bands_note),
    )
    places = {name: Place(0, 1, row) for row, name in enumerate(names)}
    for number, columns in enumerate((by_type, bands), 1):
        places |= {name: Place(number, column) for column, name in enumerate(columns)}
    return Sheet("Constants", tables, names=places)


def _general(phase: int) -> list[tuple[str, str, float, str]]:
    eiv, powers, design = term_rule("eiv"), term_rule("powers"), term_rule("design")
    aux, passenger, vehicle = powers["auxiliary"], term_rule("passenger_auxiliary"), term_rule("eiv_vehicle_carrier")
    ropax, cruise = passenger[ShipType.RORO_PASSENGER], passenger[ShipType.CRUISE]
    light = _line_rule(ShipType.VEHICLE_CARRIER, phase)["light"]
    square, linear, constant = vehicle["polynomial"]
    return [
        ("Main_load", "PME over MCR", powers["main_load"], ""),
        ("Carbon_factor", "Carbon factor", eiv["carbon_factor"], "t/t"),
        ("Main_SFC", "SFC of the main engine", eiv["main_sfc_g_kwh"], "g/kWh"),
        ("Aux_SFC", "SFC of the auxiliaries", eiv["aux_sfc_g_kwh"], "g/kWh"),
        ("Large_MCR", "A large engine starts at", aux["from_kw"], "kW"),
        ("Aux_share_small", "Small engine: PAE over MCR", aux["small_share"], ""),
        ("Aux_share_large", "Large engine: PAE over MCR", aux["large_share"], ""),
        ("Aux_base_large", "Large engine: added to PAE", aux["large_base_kw"], "kW"),
        ("Knot", "One knot, in the Froude number Fn", design["knot_m_s"], "m/s"),
        ("Gravity", "Gravity, in Fn", GRAVITY_M_S2, "m/s²"),
        ("Ropax_aux_factor", "Ro-ro passenger: factor of PAE", ropax["factor"], "kW"),
        ("Ropax_aux_exponent", "Ro-ro passenger: exponent of GT, in PAE", ropax["exponent"], ""),
        ("Cruise_aux_factor", "Cruise ship: PAE for each GT", cruise["factor"], "kW"),
        ("Cruise_aux_base", "Cruise ship: added to PAE", cruise["base_kw"], "kW"),
        ("Ropax_limit", "Ro-ro passenger: fc applies under a DWT/GT of", design["roro_passenger"]["below"], ""),
        ("Ropax_exponent", "Ro-ro passenger: exponent of fc", design["roro_passenger"]["exponent"], ""),
        ("Vehicle_square", "Vehicle factor: times Fn²", square, ""),
        ("Vehicle_linear", "Vehicle factor: times Fn", linear, ""),
        ("Vehicle_constant", "Vehicle factor: added", constant, ""),
        ("Vehicle_divisor", "Vehicle factor: divisor", vehicle["divisor"], ""),
        ("Vehicle_from", "Vehicle factor: lowest Fn (not of the rule)", vehicle["froude"][0], ""),
        ("Vehicle_to", "Vehicle factor: highest Fn (not of the rule)", vehicle["froude"][1], ""),
        ("Light_limit", "Vehicle carrier: light under a DWT/GT of", light["limit"], ""),
        ("Light_factor", "Light vehicle carrier: factor of a", light["factor"], ""),
        ("Light_exponent", "Light vehicle carrier: exponent of DWT/GT, in a", light["exponent"], ""),
    ]


def _line_rule(ship_type: ShipType, phase: int) -> dict[str, Any]:
    rule = table("eedi_lines")[ship_type]
    return {**rule, **(rule.get("from_phase_2", {}) if phase >= 2 else {})}


def _by_type(phase: int) -> dict[str, Column]:
    rules = [_line_rule(ship_type, phase) for ship_type in ShipType]
    exponents = term_rule("design")["roro_exponents"]
    froude, length, beam = zip(*(exponents.get(ship_type, [None] * 3) for ship_type in ShipType), strict=True)
    return {
        "Types": Column("Type", [ship_type.label for ship_type in ShipType]),
        "Line_a": Column("a", [rule["a"] for rule in rules], decimals=2),
        "Line_c": Column("c", [rule["c"] for rule in rules], decimals=3),
        "Size_cap": Column("Size cap", [rule.get("size_cap") for rule in rules], "t", 0),
        "Capacity_share": Column("Capacity over size", [deadweight_share(each) for each in ShipType], "", 1),
        "Froude_exponent": Column("Exponent of Fn, in fj", froude, decimals=2),
        "Length_exponent": Column("Exponent of L/B, in fj", length, decimals=2),
        "Beam_exponent": Column("Exponent of B/T, in fj", beam, decimals=2),
    }


def _bands(phase: int) -> dict[str, Column]:
    """The engine's reductions as straight pieces between the sizes at which they bend or step."""
    bands: list[tuple[str, float, float, float, float]] = []
    for ship_type in ShipType:
        for low, high in pairwise(sorted({*lines.corner_sizes(ship_type), _BEYOND_ANY_SHIP})):
            start, middle = lines.reduction_pct(ship_type, phase, np.array([low, (low + high) / 2])).tolist()
            if np.isnan(start):
                continue
            end = round(2 * middle - start, 9)
            if bands and bands[-1][0] == ship_type.label and bands[-1][3:] == (start, start) == (end, end):
                bands[-1] = (ship_type.label, bands[-1][1], high, start, end)
            else:
                bands.append((ship_type.label, low, high, start, end))
    types, lows, highs, starts, ends = zip(*bands, strict=True)
    return {
        "Band_type": Column("Type", types),
        "Band_from": Column("From size", lows, "t or GT", 0),
        "Band_to": Column("To under", highs, "t or GT", 0),
        "Band_start": Column("Reduction from", starts, "%", 0),
        "Band_end": Column("Reduction to", ends, "%", 0),
    }


def _with_unverified(note: str, sources: Iterable[str | None]) -> str:
    return " ".join([note, *(f"Unverified: {source}." for source in dict.fromkeys(sources) if source)])
