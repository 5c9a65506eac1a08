"""Irregular seas and wind, against a separate calculation from the same formulas."""

import numpy as np

from seamargin.hydro.designs import hull_form
from seamargin.hydro.seas import PEAK_OF_MEAN_PERIOD, Seas
from seamargin.hydro.seaway import Seaway
from seamargin.hydro.snnm import WaveHull
from seamargin.hydro.wind import WindCoefficients, blendermann_resistance_n
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import hull_of

WAVE_TOLERANCE = 0.01
WIND_TOLERANCE_KN = 0.05  # the last digit given


@declare_study(Kind.ARITHMETIC)
def figures() -> Figures:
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
