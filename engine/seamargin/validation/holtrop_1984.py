"""The worked example of Holtrop (1984): a 50 m ship at 25 to 35 kn, term by term."""

import numpy as np

from seamargin.hydro.holtrop import Holtrop
from seamargin.units import GRAVITY_M_S2, KNOT_M_S
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import LABELS, holtrop_terms, hull_of

TOLERANCE = 0.002
FORCE_TOLERANCE_KN = 0.6  # the table prints whole kilonewtons
EXPONENT_TOLERANCE = 0.0005
ALLOWANCE_TOLERANCE = 0.000005  # printed to two digits


@declare_study(Kind.PUBLISHED_EXAMPLE)
def figures() -> Figures:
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
