"""STAWAVE-2 in regular and irregular head seas against two other programs, and STAWAVE-1 worked by hand."""

from seamargin.hydro.seas import PEAK_OF_MEAN_PERIOD, Seas
from seamargin.hydro.seaway import Seaway
from seamargin.hydro.snnm import WaveHull
from seamargin.hydro.stawave import stawave_1_n, stawave_2_n_m2
from seamargin.inputs.methods import WaveMethod
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import hull_of, unit_force_n_m2, wave_frequency_rad_s

REGULAR_TOLERANCE = 0.0001  # the last digit given
IRREGULAR_TOLERANCE = 0.005  # of the figure: the programs integrate over different frequencies


@declare_study(Kind.OTHER_PROGRAM)
def figures() -> Figures:
    peer, ships = published("stawave_peer"), published("snnm_peer")["hulls"]
    by_hand = peer["stawave_1"]
    yield Figure(
        f"KVLCC2: STAWAVE-1 at Hs {by_hand['Hs']} m, kN (derived from the formula)",
        by_hand["mean_kN"],
        stawave_1_n(hull_of({**ships["KVLCC2"]["ship"], "LBWL": by_hand["LBWL"]}), by_hand["Hs"]) / 1000,
        0.1,  # the last digit given
        Kind.ARITHMETIC,
    )
    for name, values in peer["hulls"].items():
        ship = ships[name]["ship"]
        hull, unit_n_m2 = WaveHull.of(hull_of(ship)), unit_force_n_m2(ship)
        for wavelength, value in zip(peer["wavelength_of_length"], values["regular"], strict=True):
            frequency_rad_s = wave_frequency_rad_s(ship, wavelength)
            computed = stawave_2_n_m2(hull, ship["V"], frequency_rad_s) / unit_n_m2
            yield Figure(f"{name}: added resistance coefficient, λ/L {wavelength}", value, computed, REGULAR_TOLERANCE)
        for sea in values["irregular"]:
            seaway = Seaway(hull, Seas.from_arrays(sea["Hs"], PEAK_OF_MEAN_PERIOD * sea["T1"]), WaveMethod.STAWAVE_2)
            yield Figure(
                f"{name}: mean added resistance at Hs {sea['Hs']} m and T1 {sea['T1']} s, kN",
                sea["mean_kN"],
                seaway.resistance_n(ship["V"]) / 1000,
                IRREGULAR_TOLERANCE * sea["mean_kN"],
            )
