"""Waves and wind against other programs and a separate calculation."""

import numpy as np

from seamargin.hydro.designs import hull_form
from seamargin.hydro.seas import PEAK_OF_MEAN_PERIOD, Seas
from seamargin.hydro.seaway import Seaway
from seamargin.hydro.snnm import WaveHull
from seamargin.hydro.stawave import stawave_1_n, stawave_2_n_m2
from seamargin.hydro.wind import WindCoefficients, blendermann_resistance_n
from seamargin.inputs.methods import WaveMethod
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import added_resistance_coefficient, hull_of, unit_force_n_m2, wave_frequency_rad_s

TOLERANCE = 0.0001  # the last digit given
REGULAR_TOLERANCE = 0.0001  # the last digit given
IRREGULAR_TOLERANCE = 0.005  # of the figure: the programs integrate over different frequencies
WAVE_TOLERANCE = 0.01
WIND_TOLERANCE_KN = 0.05  # the last digit given


@declare_study(Kind.OTHER_PROGRAM)
def snnm_peer() -> Figures:
    peer = published("snnm_peer")
    for name, hull in peer["hulls"].items():
        for heading_deg, values in hull["by_heading"].items():
            for wavelength, value in zip(peer["wavelength_of_length"], values, strict=True):
                yield Figure(
                    f"{name}: added resistance coefficient at {heading_deg}°, λ/L {wavelength}",
                    value,
                    added_resistance_coefficient(hull["ship"], wavelength, float(heading_deg)),
                    TOLERANCE,
                )


@declare_study(Kind.OTHER_PROGRAM)
def stawave_peer() -> Figures:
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


@declare_study(Kind.ARITHMETIC)
def derived() -> Figures:
    derived, ship = published("weather_derived"), published("kvlcc2")["ship"]
    headings_deg, waves, wind = derived["heading_deg"], derived["waves"], derived["wind"]
    period_s = PEAK_OF_MEAN_PERIOD * waves["mean_period_s"]
    for crests in ("long", "short"):
        seas = Seas.from_arrays(waves["height_m"], period_s, np.array(headings_deg), short_crested=crests == "short")
        computed_kn = Seaway(WaveHull.of(hull_of(ship)), seas).resistance_n(ship["V"]).ravel() / 1000
        for heading_deg, value, computed in zip(headings_deg, waves[f"{crests}_crested_kn"], computed_kn, strict=True):
            item = f"KVLCC2 in a {crests}-crested {waves['height_m']} m sea from {heading_deg}°, kN"
            yield Figure(item, value, computed, WAVE_TOLERANCE * value)

    coefficients = WindCoefficients(*hull_form(wind["ship_type"])["wind"])
    areas_m2 = wind["frontal_area_m2"], wind["side_area_m2"]
    for heading_deg, value in zip(headings_deg, wind["resistance_kn"], strict=True):
        force_n = blendermann_resistance_n(
            wind["speed_m_s"], wind["wind_m_s"], np.radians(heading_deg), *areas_m2, coefficients
        )
        item = f"Laden tanker in a {wind['wind_m_s']} m/s wind from {heading_deg}°, kN"
        yield Figure(item, value, force_n / 1000, WIND_TOLERANCE_KN)
