"""The methods against the tank tests of KCS and KVLCC2."""

from typing import Literal

import numpy as np

from seamargin.hydro.designs import Designs
from seamargin.hydro.holtrop import Holtrop
from seamargin.hydro.hull import Hull
from seamargin.hydro.ships import Ships, build_ships
from seamargin.inputs.methods import CalmMethod, Methods
from seamargin.inputs.vessel import Vessel
from seamargin.units import KNOT_M_S, SEA_WATER_KG_M3, Array
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import added_resistance_coefficient

TOLERANCE = 0.10  # what a regression over many hulls is expected to give for one


@declare_study(Kind.MEASURED, known_in="kcs")
def kcs() -> Figures:
    test = published("kcs")
    model, ship = test["model"], test["ship"]
    known, estimated = kcs_hull(detailed=True), kcs_hull(detailed=False)
    cases: tuple[tuple[str, Hull, Literal[1982, 1984]], ...] = (
        ("Holtrop 1984", known, 1984),
        ("Holtrop 1984 from main dimensions", estimated, 1984),
        ("Holtrop 1982", known, 1982),
    )
    for name, hull, edition in cases:
        computed = model_coefficients(hull, edition)
        for froude, measured, value in zip(model["froude"], model["total_coefficient"], computed, strict=True):
            yield Figure(
                f"{name}: model's 1000 CT at Fn {froude}",
                round(1000 * measured, 3),
                1000 * value,
                TOLERANCE * 1000 * measured,
            )
    for calm in (CalmMethod.HOLTROP, CalmMethod.HARVALD, CalmMethod.HOLLENBACH, CalmMethod.CALIBRATED):
        in_calm = _kcs(calm, detailed=True).laden_in_calm
        for speed_kn, resistance_kn in zip(ship["speed_kn"], ship["resistance_kn"], strict=True):
            yield Figure(
                f"{calm.label}: ship's resistance at {speed_kn} kn, kN (derived from the model test)",
                resistance_kn,
                in_calm.calm_resistance_n(speed_kn * KNOT_M_S) / 1000,
                TOLERANCE * resistance_kn,
            )


def kcs_hull(*, detailed: bool) -> Hull:
    return _kcs(CalmMethod.HOLTROP, detailed=detailed).hull


def _kcs(calm: CalmMethod, *, detailed: bool) -> Ships:
    """As the program makes it from what a user would type."""
    test = published("kcs")
    vessel = Vessel(name="KCS", **test["main_dimensions"], **(test["details"] if detailed else {}))
    return build_ships(Designs([vessel]), Methods(calm=calm, speed_at_summer_draught=True))


def model_coefficients(hull: Hull, edition: Literal[1982, 1984]) -> Array:
    """CT at the test's speeds: the ship at the model's Froude and Reynolds numbers, with no correlation allowance."""
    model = published("kcs")["model"]
    scale = model["scale"]
    speed_m_s = np.array(model["speed_m_s"]) * np.sqrt(scale)
    resistance = Holtrop(hull, edition, model["viscosity_m2_s"] * scale**1.5).resistance(speed_m_s)
    reference_n = 0.5 * SEA_WATER_KG_M3 * speed_m_s**2 * model["area_m2"] * scale**2
    return np.ravel((resistance.total_n - resistance.correlation_n) / reference_n)


@declare_study(Kind.MEASURED, known_in="kvlcc2")
def kvlcc2() -> Figures:
    test = published("kvlcc2")
    for wavelength, low, high in zip(test["wavelength_of_length"], test["lowest"], test["highest"], strict=True):
        yield Figure(
            f"Added resistance coefficient at λ/L {wavelength} (measured {low} to {high})",
            round((low + high) / 2, 3),
            added_resistance_coefficient(test["ship"], wavelength, 0),
            round((high - low) / 2, 3),
        )
