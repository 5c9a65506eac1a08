"""The parts of Holtrop (1984) that have no printed example, against another program."""

from seamargin.hydro.holtrop import Holtrop
from seamargin.units import KNOT_M_S
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.holtrop_1982 import example_hull
from seamargin.validation.symbols import LABELS, holtrop_terms, hull_of

TOLERANCE = 0.0005


@declare_study(Kind.OTHER_PROGRAM)
def figures() -> Figures:
    peer = published("holtrop_1984_peer")
    speed_m_s = published("holtrop_1982")["ship"]["V_kn"] * KNOT_M_S
    for name, case, hull in (
        ("205 m ship at 25 kn", peer["ship_of_1982"], example_hull()),
        ("Full 150 m hull", peer["full_hull"], hull_of(peer["full_hull"]["ship"])),
    ):
        method = Holtrop(hull)
        terms = {**holtrop_terms(method, speed_m_s), "w": method.wake_fraction(case["CV"])}
        for symbol, value in case["terms"].items():
            yield Figure(f"{name}: {LABELS[symbol]}", value, terms[symbol], TOLERANCE * value)
