"""Between the papers' symbols, in which the reference figures are kept, and the engine's names."""

from collections.abc import Mapping

import numpy as np

from seamargin.hydro import snnm
from seamargin.hydro.holtrop import Holtrop
from seamargin.hydro.hull import Hull
from seamargin.hydro.snnm import WaveHull
from seamargin.units import GRAVITY_M_S2, SEA_WATER_KG_M3, Array, Values

_HULL_FIELDS = {
    "L": "waterline_length_m",
    "Lpp": "lpp_m",
    "Los": "length_over_surface_m",
    "B": "beam_m",
    "T": "draught_m",
    "trim": "stern_trim_m",
    "VOL": "volume_m3",
    "CM": "midship_coefficient",
    "CWP": "waterplane_coefficient",
    "lcb": "lcb_pct",
    "S": "wetted_surface_m2",
    "iE": "entrance_angle_deg",
    "ABT": "bulb_area_m2",
    "hB": "bulb_height_m",
    "AT": "transom_area_m2",
    "Cst": "stern_shape",
    "SAPP": "appendage_area_m2",
    "K2": "appendage_factor",
    "screws": "propellers",
    "D": "propeller_diameter_m",
    "LE": "entrance_length_m",
    "LRw": "run_length_m",
    "LBWL": "bow_length_m",
    "kyy": "pitch_gyradius",
    "AF": "frontal_area_m2",
    "AL": "side_area_m2",
}

_COEFFICIENTS = ("c1", "c2", "c3", "c5", "c7", "c12", "c15", "c17", "m1", "m3", "lam")

LABELS = {
    "Fn": "Froude number",
    "CB": "Block coefficient",
    "CP": "Prismatic coefficient",
    "LR": "Length of run, m",
    "K1": "Form factor 1 + k1",
    "CF": "Friction coefficient",
    "iE": "Half entrance angle, °",
    "lam": "λ",
    "PB": "Emergence of the bulb",
    "Fni": "Froude number of the bulb",
    "FnT": "Froude number of the transom",
    "CA": "Correlation allowance",
    "CR": "Residual coefficient",
    "CV": "Viscous coefficient",
    "RF": "Frictional resistance, N",
    "RAPP": "Appendage resistance, N",
    "RW": "Wave resistance, N",
    "RB": "Bulb resistance, N",
    "RTR": "Transom resistance, N",
    "RA": "Correlation resistance, N",
    "RT": "Total resistance, N",
    "PE_kW": "Effective power, kW",
    "PB_kW": "Brake power, kW",
    "w": "Wake fraction",
    "t": "Thrust deduction",
    "EAR": "Blade area ratio",
    "eta0": "Open-water efficiency",
    "etaR": "Relative rotative efficiency",
}
"""The regression's numbered coefficients go by their symbols."""


def hull_of(symbols: Mapping[str, float]) -> Hull:
    """A single-screw hull. What the source does not give is NaN, so that no figure can rest on it unseen."""
    given = {"Lpp": symbols["L"], "screws": 1, "trim": symbols.get("TA", 0) - symbols.get("TF", 0), **symbols}
    if "CB" in symbols:
        given["VOL"] = symbols["CB"] * symbols["L"] * symbols["B"] * symbols["T"]
    if "Cb" in symbols:
        given["VOL"] = symbols["Cb"] * symbols["Lpp"] * symbols["B"] * symbols["T"]
    return Hull(**{field: np.full((1, 1, 1), float(given.get(key, np.nan))) for key, field in _HULL_FIELDS.items()})


def holtrop_terms(method: Holtrop, speed_m_s: float) -> dict[str, Values]:
    resistance, froude = method.resistance(speed_m_s), method.froude(speed_m_s)
    viscous = method.viscous_coefficient(resistance.friction_coefficient)
    return {
        **{name: getattr(method, name) for name in _COEFFICIENTS},
        "m2" if method.edition == 1982 else "m4": method.interference(froude),
        "Fn": froude,
        "CB": method.hull.block_coefficient,
        "CP": method.cp,
        "LR": method.run_m,
        "K1": method.form_factor,
        "CF": resistance.friction_coefficient,
        "iE": method.entrance_angle_deg,
        "PB": method.bulb_emergence,
        "Fni": method.bulb_froude(speed_m_s),
        "FnT": method.transom_froude(speed_m_s),
        "CA": method.correlation_allowance,
        "CV": viscous,
        "RF": resistance.friction_n,
        "RAPP": resistance.appendage_n,
        "RW": resistance.wave_n,
        "RB": resistance.bulb_n,
        "RTR": resistance.transom_n,
        "RA": resistance.correlation_n,
        "RT": resistance.total_n,
        "PE_kW": resistance.total_n * speed_m_s / 1000,
        "w": method.wake_fraction(viscous),
        "t": method.thrust_deduction,
    }


def added_resistance_coefficient(ship: Mapping[str, float], wavelength_of_length: float, heading_deg: float) -> Array:
    """SNNM's mean force in regular waves over rho g amplitude² B²/L."""
    frequency_rad_s = wave_frequency_rad_s(ship, wavelength_of_length)
    force = snnm.added_resistance_n_m2(WaveHull.of(hull_of(ship)), ship["V"], frequency_rad_s, np.radians(heading_deg))
    return force / unit_force_n_m2(ship)


def wave_frequency_rad_s(ship: Mapping[str, float], wavelength_of_length: float) -> Values:
    return np.sqrt(2 * np.pi * GRAVITY_M_S2 / (wavelength_of_length * ship["L"]))


def unit_force_n_m2(ship: Mapping[str, float]) -> float:
    return SEA_WATER_KG_M3 * GRAVITY_M_S2 * ship["B"] ** 2 / ship["L"]
