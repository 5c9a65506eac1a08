"""The worked example of Holtrop and Mennen (1982): a 205 m ship at 25 kn, term by term."""

from seamargin.hydro.holtrop import Holtrop
from seamargin.hydro.hull import Hull
from seamargin.hydro.plant import Plant
from seamargin.hydro.power import PowerModel
from seamargin.hydro.propeller import blade_area_ratio
from seamargin.inputs.methods import CalmMethod, Methods
from seamargin.units import KNOT_M_S
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import LABELS, holtrop_terms, hull_of

TOLERANCE = 0.002
TOTAL_TOLERANCE = 0.0002
PRINTED_FORCE_N = 1.0


def example_hull() -> Hull:
    """The wetted surface is an input here: the program estimates it by another formula than Holtrop's."""
    example = published("holtrop_1982")
    return hull_of({**example["ship"], "S": example["terms"]["S"]})


@declare_study(Kind.PUBLISHED_EXAMPLE, known_in="holtrop_1982")
def figures() -> Figures:
    example, hull = published("holtrop_1982"), example_hull()
    speed_kn, method = example["ship"]["V_kn"], Holtrop(hull, 1982)
    terms = holtrop_terms(method, speed_kn * KNOT_M_S)
    terms["EAR"] = blade_area_ratio(terms["RT"] / (1 - terms["t"]), hull.propeller_diameter_m, hull.aft_draught_m)
    terms["etaR"] = method.rotative_efficiency(terms["EAR"])
    for symbol, value in example["terms"].items():
        if symbol != "S":
            tolerance = abs(value) * (TOTAL_TOLERANCE if symbol == "RT" else TOLERANCE)
            floor = PRINTED_FORCE_N if symbol in ("RB", "RTR") else 0
            yield Figure(LABELS.get(symbol, symbol), value, terms[symbol], max(tolerance, floor))

    plant = Plant(
        methods=Methods(calm=CalmMethod.HOLTROP_1982),
        laden=hull,
        design_speed_m_s=speed_kn * KNOT_M_S,
        shaft_efficiency=example["propulsion"]["shaft_efficiency"],
        blade_area_ratio=terms["EAR"],
    )
    shaft_power_kw = example["propulsion"]["shaft_power_kw"]
    yield Figure("Shaft power, kW", shaft_power_kw, PowerModel(plant).brake_kw(speed_kn), TOLERANCE * shaft_power_kw)
