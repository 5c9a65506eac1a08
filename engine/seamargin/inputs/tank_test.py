"""A towing tank's results at model scale, and what they come to for the ship by ITTC 1978."""

from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from seamargin import ittc
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number, Numbers
from seamargin.inputs.record import Record
from seamargin.units import AIR_KG_M3, GRAVITY_M_S2, KNOT_M_S, SEA_WATER_KG_M3, SEA_WATER_VISCOSITY_M2_S, Array

PROHASKA_FROUDE = (0.1, 0.2)
_LEAST_FOR_PROHASKA = 3
_LIKELY_FORM_FACTOR = (0.0, 0.6)


# fmt: off
class TankTest(Record):
    scale: Annotated[float, Number("Scale", "The ship's length over the model's.", "", 2, 200, 1)]
    length_m: Annotated[float, Number("Model length", "Of the waterline.", "m", 0.5, 20, 3)]
    wetted_surface_m2: Annotated[float, Number("Model wetted surface", "As it was towed.", "m²", 0.05, 100, 3)]
    water_temperature_c: Annotated[float, Number("Tank water", "Fresh.", "°C", 1, 35, 1)] = 15.0
    form_factor: Annotated[float | None, Number(
        "Form factor k", "The tank's own. Estimated from the slowest runs by Prohaska's method.", "", 0, 0.8, 3)] = None
    frontal_area_m2: Annotated[float, Number(
        "Ship's frontal area", "Above the water, for the drag in still air.", "m²", 0, 6000, 0)]
    bilge_keels_m2: Annotated[float, Number(
        "Ship's bilge keels", "Their wetted area, if the model had none.", "m²", 0, 2000, 0)] = 0.0
    wake: Annotated[float | None, Number(
        "Model wake", "From self-propulsion near the design speed. Empty keeps the method's.", "", 0, 0.8, 3)] = None
    thrust_deduction: Annotated[float | None, Number(
        "Thrust deduction", "From the same test. Empty keeps the method's.", "", 0, 0.4, 3)] = None
    rotative_efficiency: Annotated[float | None, Number(
        "Rotative efficiency", "From the same test. Empty keeps the method's.", "", 0.85, 1.15, 3)] = None
    speeds_m_s: Annotated[tuple[float, ...], Numbers("Model speed", "Rising.", "m/s", 0.1, 15, 3)]
    resistances_n: Annotated[tuple[float, ...], Numbers("Model resistance", "At each speed.", "N", 0.01, 10_000, 2)]
    # fmt: on

    @model_validator(mode="after")
    def _check_runs(self) -> Self:
        if len(self.speeds_m_s) != len(self.resistances_n) or not self.speeds_m_s:
            raise InputError("A tank test needs a resistance for each speed, and at least one run.", "resistances_n")
        for slow, fast in pairwise(self.speeds_m_s):
            if fast <= slow:
                raise InputError(f"The model's speeds must rise, but {fast:g} m/s follows {slow:g} m/s.", "speeds_m_s")
        if self.wake is not None and self.thrust_deduction is None:
            raise InputError("The model's wake is scaled with its thrust deduction. Type that too.", "thrust_deduction")
        total, friction = self.model_coefficients
        if not np.all((total > friction) & (total < 10 * friction)):
            ratios = total / friction
            raise InputError(
                f"The resistance is {ratios.min():.2g} to {ratios.max():.2g} times a flat plate's friction, which no "
                "model has. Check that it is in newtons, and the model's length and wetted surface.",
                "resistances_n",
            )
        return self

    @property
    def model_coefficients(self) -> tuple[Array, Array]:
        """CT and CF at each speed."""
        density, viscosity = ittc.fresh_water(self.water_temperature_c)
        speeds = np.array(self.speeds_m_s)
        total = np.array(self.resistances_n) / (0.5 * density * speeds**2 * self.wetted_surface_m2)
        return total, ittc.friction_coefficient(speeds * self.length_m / viscosity)

    @property
    def used_form_factor(self) -> float:
        """By Prohaska's method, 1 + k is where CT/CF against Fn⁴/CF meets the axis."""
        if self.form_factor is not None:
            return self.form_factor
        froude = np.array(self.speeds_m_s) / np.sqrt(GRAVITY_M_S2 * self.length_m)
        slow = (froude.round(2) >= PROHASKA_FROUDE[0]) & (froude.round(2) <= PROHASKA_FROUDE[1])
        if slow.sum() < _LEAST_FOR_PROHASKA:
            message = "Prohaska's method needs three runs at Froude numbers of 0.1 to 0.2. Type the form factor."
            raise InputError(message, "form_factor")
        total, friction = self.model_coefficients
        found = float(np.polyfit((froude**4 / friction)[slow], (total / friction)[slow], 1)[1]) - 1
        if not _LIKELY_FORM_FACTOR[0] <= found <= _LIKELY_FORM_FACTOR[1]:
            raise InputError(f"Prohaska's method gives k = {found:.2f}. Type the tank's own.", "form_factor")
        return found

    @property
    def ship_speeds_kn(self) -> Array:
        return np.array(self.speeds_m_s) * np.sqrt(self.scale) / KNOT_M_S

    @property
    def effective_powers_kw(self) -> Array:
        speeds_m_s, surface_m2 = KNOT_M_S * self.ship_speeds_kn, self.wetted_surface_m2 * self.scale**2
        coefficient = ittc.ship_coefficient(
            *self.model_coefficients, self.used_form_factor, *self._ship_flow, self.bilge_keels_m2 / surface_m2
        )
        drag_kg_m = SEA_WATER_KG_M3 * surface_m2 * coefficient + AIR_KG_M3 * self.frontal_area_m2 * ittc.AIR_DRAG
        return 0.5 * drag_kg_m * speeds_m_s**3 / 1000

    def ship_wake(self, speed_kn: float) -> float | None:
        """Of a single screw."""
        if self.wake is None or self.thrust_deduction is None:
            return None
        friction = self.model_coefficients[1]
        wakes = ittc.ship_wake(self.wake, self.thrust_deduction, friction, self.used_form_factor, *self._ship_flow)
        return float(np.interp(speed_kn, self.ship_speeds_kn, wakes))

    @property
    def _ship_flow(self) -> tuple[float, Array]:
        """Its length, and its Reynolds number at each speed."""
        length_m = self.length_m * self.scale
        return length_m, KNOT_M_S * self.ship_speeds_kn * length_m / SEA_WATER_VISCOSITY_M2_S
