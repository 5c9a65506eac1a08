"""The EIV, the IMO's line and the deviation as live formulas, with the rules' constants as named cells."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from seamargin.analyses.common import CO2_INTENSITY
from seamargin.analyses.fleet.ships import field_column
from seamargin.bundled import table
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Formula, Place, Sheet
from seamargin.fleet.rating import Rating
from seamargin.inputs.kinds import ShipType
from seamargin.quantities import Q
from seamargin.rules import lines
from seamargin.rules.eedi import deadweight_share, unverified_eiv_source
from seamargin.rules.sources import term_rule
from seamargin.units import GRAVITY_M_S2

_BEYOND_ANY_SHIP = 10_000_000
MOST_SHIPS = 5000
"""With more, a spreadsheet is slow to open."""

_NUMBERS = (
    "deadweight_t",
    "gross_tonnage",
    "speed_kn",
    "power_kw",
    "lpp_m",
    "beam_m",
    "draught_m",
    "block_coefficient",
)


def constants_sheet(phase: int) -> Sheet:
    names, meanings, values, units = zip(*_general(phase), strict=True)
    listed = (
        Column.of(Q.constant, meanings),
        Column.of(Q.value, values),
        Column.of(Q.unit, units),
        Column.of(Q.cell_name, names),
    )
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
    return Sheet("Constants", tables, names=places, holds="The rules' constants that those formulas use")


def _general(phase: int) -> list[tuple[str, str, float, str]]:
    eiv, powers, design = term_rule("eiv"), term_rule("powers"), term_rule("design")
    aux, passenger, vehicle = powers["auxiliary"], term_rule("passenger_auxiliary"), term_rule("eiv_vehicle_carrier")
    ropax, cruise = passenger[ShipType.RORO_PASSENGER], passenger[ShipType.CRUISE]
    light = _line_rule(ShipType.VEHICLE_CARRIER, phase)["light"]
    square, linear, constant = vehicle["polynomial"]
    return [
        ("Main_load", "PME over MCR", powers["main_load"], ""),
        ("Carbon_factor", "Carbon factor", eiv["carbon_factor"], "t/t"),
        ("Main_SFC", "SFOC of the main engine", eiv["main_sfc_g_kwh"], "g/kWh"),
        ("Aux_SFC", "SFOC of the auxiliaries", eiv["aux_sfc_g_kwh"], "g/kWh"),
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
        "Types": Column.of(Q.ship_type, [ship_type.label for ship_type in ShipType]),
        "Line_a": Column.of(Q.line_a, [rule["a"] for rule in rules]),
        "Line_c": Column.of(Q.line_c, [rule["c"] for rule in rules]),
        "Size_cap": Column.of(Q.size_cap_t, [rule.get("size_cap") for rule in rules]),
        "Capacity_share": Column.of(Q.capacity_over_size, [deadweight_share(ship_type) for ship_type in ShipType]),
        "Froude_exponent": Column.of(Q.exponent_of_fn_in_fj, froude),
        "Length_exponent": Column.of(Q.exponent_of_l_b_in_fj, length),
        "Beam_exponent": Column.of(Q.exponent_of_b_t_in_fj, beam),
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
        "Band_type": Column.of(Q.ship_type, types),
        "Band_from": Column.of(Q.from_size, lows),
        "Band_to": Column.of(Q.to_under, highs),
        "Band_start": Column.of(Q.reduction_from_pct, starts),
        "Band_end": Column.of(Q.reduction_to_pct, ends),
    }


def _with_unverified(note: str, sources: Iterable[str | None]) -> str:
    return " ".join([note, *(f"Unverified: {source}." for source in dict.fromkeys(sources) if source)])


def _of_type(name: str) -> str:
    return f"INDEX({name},[type_row])"


def _if_type(ship_type: ShipType, formula: str, otherwise: str) -> str:
    return f'IF([ship_type]="{ship_type.label}",{formula},{otherwise})'


def _given(cells: str, formula: str, otherwise: str = '""') -> str:
    """Blank, not an error or a zero, unless each of these cells holds a number."""
    return f"IF(COUNT({cells})={cells.count('[')},{formula},{otherwise})"


_RATIO, _BOTH_SIZES = "[deadweight_t]/[gross_tonnage]", "[deadweight_t],[gross_tonnage]"
_SIZE = _if_type(ShipType.CRUISE, *(_given(size, size) for size in ("[gross_tonnage]", "[deadweight_t]")))
_CAPACITY = _given("[type_row],[size]", f"{_of_type('Capacity_share')}*[size]")
_USUAL_PAE = "IF([power_kw]>=Large_MCR,Aux_share_large*[power_kw]+Aux_base_large,Aux_share_small*[power_kw])"
_ROPAX_PAE = _given("[gross_tonnage]", "Ropax_aux_factor*[gross_tonnage]^Ropax_aux_exponent", _USUAL_PAE)
_CRUISE_PAE = _given("[gross_tonnage]", "Cruise_aux_factor*[gross_tonnage]+Cruise_aux_base", _USUAL_PAE)
_PAE = _if_type(ShipType.RORO_PASSENGER, _ROPAX_PAE, _if_type(ShipType.CRUISE, _CRUISE_PAE, _USUAL_PAE))
_FJ = _given(
    "[type_row],[froude],[beam_m],[draught_m],[block_coefficient]",
    f"IF({_of_type('Froude_exponent')}>0,MIN(1,([block_coefficient]*[lpp_m]*[beam_m]*[draught_m])^(1/3)"
    f"/([froude]^{_of_type('Froude_exponent')}*([lpp_m]/[beam_m])^{_of_type('Length_exponent')}"
    f"*([beam_m]/[draught_m])^{_of_type('Beam_exponent')}*[lpp_m])),1)",
    "1",
)
_FC = _given(_BOTH_SIZES, f"MAX(1,({_RATIO}/Ropax_limit)^Ropax_exponent)", "1")
_VEHICLE = _given(
    "[froude]",
    "IF(AND([froude]>=Vehicle_from,[froude]<=Vehicle_to),"
    "(Vehicle_square*[froude]^2+Vehicle_linear*[froude]+Vehicle_constant)/Vehicle_divisor,1)",
    "1",
)
_EIV = "[vehicle]*Carbon_factor*([fj]*Main_SFC*[pme]+Aux_SFC*[pae])/([fc]*[capacity]*[speed_kn])"
_VEHICLE_A = _given(
    _BOTH_SIZES, f"IF({_RATIO}<Light_limit,Light_factor*({_RATIO})^Light_exponent,{_of_type('Line_a')})"
)
_LINE = f"[a]*IF({_of_type('Size_cap')}>0,MIN([size],{_of_type('Size_cap')}),[size])^(-{_of_type('Line_c')})"
_IN_BAND = "(Band_type=[ship_type])*(Band_from<=[size])*(Band_to>[size])"
_WITHIN_BAND = "Band_start+(Band_end-Band_start)*([size]-Band_from)/(Band_to-Band_from)"
_REDUCTION = f'IF(SUMPRODUCT({_IN_BAND})=0,"",SUMPRODUCT({_IN_BAND}*({_WITHIN_BAND})))'

# Key, label, unit, decimals and formula, in which [key] stands for that column's cell in the same row.
_WORKING = (
    ("type_row", "Type's row", "", 0, 'IFERROR(MATCH([ship_type],Types,0),"")'),
    ("size", "Size", "t or GT", 0, _SIZE),
    ("capacity", "Capacity", "t or GT", 0, f'IF([ship_type]="",[size],{_CAPACITY})'),
    ("pme", "PME", "kW", 0, _given("[power_kw]", "Main_load*[power_kw]")),
    ("pae", "PAE", "kW", 0, _given("[power_kw]", _PAE)),
    ("froude", "Fn", "", 3, _given("[speed_kn],[lpp_m]", "Knot*[speed_kn]/SQRT(Gravity*[lpp_m])")),
    ("fj", "fj", "", 3, _FJ),
    ("fc", "fc", "", 3, _if_type(ShipType.RORO_PASSENGER, _FC, "1")),
    ("vehicle", "Vehicle factor", "", 3, _if_type(ShipType.VEHICLE_CARRIER, _VEHICLE, "1")),
    ("eiv", "EIV", CO2_INTENSITY, 2, _given("[pme],[capacity],[speed_kn]", _EIV)),
    ("index", "Index used", CO2_INTENSITY, 2, _given("[other]", "[other]", "[eiv]")),
    ("a", "a", "", 2, _if_type(ShipType.VEHICLE_CARRIER, _VEHICLE_A, _given("[type_row]", _of_type("Line_a")))),
    ("reference", "Reference", CO2_INTENSITY, 2, _given("[a],[size]", _LINE)),
    ("vs_reference", "Vs reference", "%", 1, _given("[index],[reference]", "100*([index]/[reference]-1)")),
    ("reduction", "Reduction", "%", 1, _given("[size]", _REDUCTION)),
    ("required", "Required", CO2_INTENSITY, 2, _given("[reduction],[reference]", "(1-[reduction]/100)*[reference]")),
    ("vs_required", "Vs required", "%", 1, _given("[index],[required]", "100*([index]/[required]-1)")),
)
_RESULTS = ("eiv", "index", "reference", "vs_reference", "required", "vs_required")
"""These stand beside the name; then come the inputs, and last the steps between."""


def formula_sheets(rating: Rating) -> list[Sheet]:
    """The sheet of formulas, and that of the constants which they name."""
    fleet, count = rating.fleet, min(len(rating.fleet), MOST_SHIPS)
    inputs = {name: field_column(name, fleet.texts(name)[:count]) for name in ("name", "ship_type")}
    inputs |= {name: field_column(name, fleet.usable(name)[:count]) for name in _NUMBERS}
    # With no type a ship has the plain EIV. One that has none, such as a ferry, keeps the sheet's word for its type.
    unrated = np.equal(fleet.texts("ship_type"), np.array(None)) & np.isnan(rating.attained)
    types = np.where(unrated[:count], fleet.texts("listed_type")[:count], inputs["ship_type"].values)
    inputs["ship_type"] = replace(inputs["ship_type"], values=types)
    worked_here = (rating.index_kind == "EIV") & ~rating.stated
    other = np.where(worked_here, np.nan, rating.attained)[:count]
    inputs["other"] = Column.of(
        Q.attained("EEDI or stated index"), other, estimated=rating.estimated[:count] & ~np.isnan(other)
    )
    order = list(dict.fromkeys(["name", "ship_type", *_RESULTS, *inputs, *(key for key, *_ in _WORKING)]))

    def address(match: re.Match[str]) -> str:
        tens, units = divmod(order.index(match[1]), 26)
        return f"{chr(ord('A') + tens - 1) if tens else ''}{chr(ord('A') + units)}{{row}}"

    columns = dict(inputs)
    for key, label, unit, decimals, text in _WORKING:
        cells = [Formula(re.sub(r"\[(\w+)]", address, text))] * count
        columns[key] = Column.of(
            Q.formula(unit=unit, decimals=decimals).case(key, label), cells, deviation=key.startswith("vs_")
        )
    title = f"EIV and deviation in phase {rating.phase}, as live formulas"
    if count < len(fleet):
        title += f": the first {count:,} of {len(fleet):,} ships"
    note = (
        "Change a ship's figures here, or a value on the sheet Constants, and this sheet follows; the others do not. "
        "Copy a row to add a ship. An EEDI or a stated index takes the EIV's place in the deviations. "
        "If the results are empty, enable editing so that they are calculated."
    )
    table = Table(title, tuple(columns[key] for key in order), note)
    return [
        Sheet("Formulas", (table,), holds="Each ship's EIV and deviation, as live formulas"),
        constants_sheet(rating.phase),
    ]
