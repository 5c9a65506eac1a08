"""The EIV, the IMO's line and the deviation as live formulas, the same in every row whatever the ship's type."""

import re
from dataclasses import replace

import numpy as np

from seamargin.charts.common import CO2_INTENSITY
from seamargin.charts.description import Column, Table
from seamargin.charts.fleet import field_column
from seamargin.files.constants_sheet import constants_sheet
from seamargin.files.workbook.sheet import Formula, Sheet
from seamargin.fleet.rating import Rating
from seamargin.inputs.kinds import ShipType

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
    inputs["other"] = Column(
        "EEDI or stated index", other, CO2_INTENSITY, 2, estimated=rating.estimated[:count] & ~np.isnan(other)
    )
    order = list(dict.fromkeys(["name", "ship_type", *_RESULTS, *inputs, *(key for key, *_ in _WORKING)]))

    def address(match: re.Match[str]) -> str:
        tens, units = divmod(order.index(match[1]), 26)
        return f"{chr(ord('A') + tens - 1) if tens else ''}{chr(ord('A') + units)}{{row}}"

    columns = dict(inputs)
    for key, label, unit, decimals, text in _WORKING:
        cells = [Formula(re.sub(r"\[(\w+)]", address, text))] * count
        columns[key] = Column(label, cells, unit, decimals, deviation=key.startswith("vs_"))
    title = f"EIV and deviation in phase {rating.phase}, as live formulas"
    if count < len(fleet):
        title += f": the first {count:,} of {len(fleet):,} ships"
    note = (
        "Change a ship's figures here, or a value on the sheet Constants, and this sheet follows; the others do not. "
        "Copy a row to add a ship. An EEDI or a stated index takes the EIV's place in the deviations. "
        "If the results are empty, enable editing so that they are calculated."
    )
    table = Table(title, tuple(columns[key] for key in order), note)
    return [Sheet("Formulas", (table,)), constants_sheet(rating.phase)]
