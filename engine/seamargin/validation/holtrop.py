"""Holtrop's methods against their worked examples and another program."""

import numpy as np

from seamargin.hydro.holtrop import Holtrop
from seamargin.hydro.hull import Hull
from seamargin.hydro.power import PowerModel
from seamargin.hydro.power_basis import PowerBasis
from seamargin.hydro.propeller import blade_area_ratio
from seamargin.inputs.methods import CalmMethod, Methods
from seamargin.units import GRAVITY_M_S2, KNOT_M_S
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import LABELS, holtrop_terms, hull_of

TOLERANCE = 0.002
TOTAL_TOLERANCE = 0.0002
PRINTED_FORCE_N = 1.0
FORCE_TOLERANCE_KN = 0.6  # the table prints whole kilonewtons
EXPONENT_TOLERANCE = 0.0005
ALLOWANCE_TOLERANCE = 0.000005  # printed to two digits
PEER_TOLERANCE = 0.0005


def example_hull() -> Hull:
    """The wetted surface is an input here: the program estimates it by another formula than Holtrop's."""
    example = published("holtrop_1982")
    return hull_of({**example["ship"], "S": example["terms"]["S"]})


@declare_study(Kind.PUBLISHED_EXAMPLE, known_in="holtrop_1982")
def example_1982() -> Figures:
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

    plant = PowerBasis(
        methods=Methods(calm=CalmMethod.HOLTROP_1982),
        laden=hull,
        design_speed_m_s=speed_kn * KNOT_M_S,
        shaft_efficiency=example["propulsion"]["shaft_efficiency"],
        blade_area_ratio=terms["EAR"],
    )
    shaft_power_kw = example["propulsion"]["shaft_power_kw"]
    yield Figure("Shaft power, kW", shaft_power_kw, PowerModel(plant).brake_kw(speed_kn), TOLERANCE * shaft_power_kw)


@declare_study(Kind.PUBLISHED_EXAMPLE)
def example_1984() -> Figures:
    example = published("holtrop_1984")
    table = example["by_speed"]
    method = Holtrop(hull_of({**example["ship"], "S": example["terms"]["S"]}))
    by_speed = [holtrop_terms(method, speed_kn * KNOT_M_S) for speed_kn in table["V_kn"]]
    for symbol, value in example["terms"].items():
        if symbol != "S":
            tolerance = ALLOWANCE_TOLERANCE if symbol == "CA" else TOLERANCE * abs(value)
            yield Figure(LABELS.get(symbol, symbol), value, by_speed[0][symbol], tolerance)
    for row, terms in enumerate(by_speed):
        at = f"at {table['V_kn'][row]} kn"
        froude = terms["Fn"] * np.sqrt(GRAVITY_M_S2 / example["exponents_gravity_m_s2"])
        humps = method.interference(froude) * np.cos(method.lam / froude**2)
        yield Figure(f"m4 cos(λ/Fn²) {at}", table["m4_cos"][row], humps, EXPONENT_TOLERANCE)
        yield Figure(f"m3 Fn^-0.9 {at}", table["m3_Fn"][row], method.m3 * froude**-0.9, EXPONENT_TOLERANCE)
        for symbol in ("RW", "RAPP", "RTR", "RT"):
            item = f"{LABELS[symbol].removesuffix(', N')} {at}, kN"
            yield Figure(item, table[f"{symbol}_kN"][row], terms[symbol] / 1000, FORCE_TOLERANCE_KN)


@declare_study(Kind.OTHER_PROGRAM)
def peer_1984() -> Figures:
    peer = published("holtrop_1984_peer")
    speed_m_s = published("holtrop_1982")["ship"]["V_kn"] * KNOT_M_S
    for name, case, hull in (
        ("205 m ship at 25 kn", peer["ship_of_1982"], example_hull()),
        ("Full 150 m hull", peer["full_hull"], hull_of(peer["full_hull"]["ship"])),
    ):
        method = Holtrop(hull)
        terms = {**holtrop_terms(method, speed_m_s), "w": method.wake_fraction(case["CV"])}
        for symbol, value in case["terms"].items():
            yield Figure(f"{name}: {LABELS[symbol]}", value, terms[symbol], PEER_TOLERANCE * value)
