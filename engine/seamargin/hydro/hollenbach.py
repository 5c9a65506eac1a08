"""Calm-water resistance by Hollenbach's regression of 433 Vienna tank models, with its best and poor lines.

The coefficients and their sources are in the table `hollenbach`. The residual coefficient holds the form drag, and
the models carried their rudders, so no appendage is added. The propulsion factors are unverified.
"""

from dataclasses import replace
from typing import Literal

import numpy as np

from seamargin.bundled import table
from seamargin.caching import cached_property
from seamargin.hydro.froude import unit_speed_m_s
from seamargin.hydro.holtrop import in_water_and_still_air_n
from seamargin.hydro.hull import Hull
from seamargin.ittc import friction_coefficient, gross_form_factor, ship_wake
from seamargin.units import SEA_WATER_VISCOSITY_M2_S, Array, Values

Lines = Literal["best", "mean", "poor"]

# Of single and of twin screws.
LENGTH_RANGES_M = ((42.0, 205.0), (31.0, 207.0))
BLOCK_RANGES = ((0.60, 0.83), (0.51, 0.78))
LENGTH_TO_BEAM_RANGES = ((4.71, 7.11), (3.96, 7.13))
BEAM_TO_DRAUGHT_RANGES = ((1.99, 4.0), (2.31, 6.11))

_TWIN_FITTINGS = (2, 2, 2, 1)  # rudders, brackets, bossings, side thrusters
_BALLAST_WATERLINE_OF_LPP = 0.98
_MODEL_LENGTH_M, _TANK_VISCOSITY_M2_S = 6.5, 1.139e-6
_MOST_FROUDE = 0.45  # past the range, where the polynomials would fall with speed
_MOST_OF_CRITICAL_SPEED = 2.0  # far past the range, where the factor for high speeds would overflow


def froude_length_m(hull: Hull) -> Array:
    lpp, surface = hull.lpp_m, hull.length_over_surface_m
    return np.where(surface < lpp, surface, np.minimum(lpp + 2 / 3 * (surface - lpp), 1.0667 * lpp))


def top_speed_m_s(hull: Hull) -> Array:
    columns, block = table("hollenbach"), hull.block_coefficient_pp
    froude = np.where(hull.propellers > 1, *(_quadratic(columns[name]["g"], block) for name in ("twin", "design")))
    return froude * unit_speed_m_s(froude_length_m(hull))


def residual_coefficient(hull: Hull, name: str, speed_m_s: Values) -> Array:
    """On the wetted surface, by one column of the table. Outside the column's speeds it is held."""
    column, lpp, block = table("hollenbach")[name], hull.lpp_m, np.maximum(hull.block_coefficient_pp, 0.49)
    (f1, f2, f3), (e1, e2) = column["f"], column["e"]
    froude = np.maximum(speed_m_s / unit_speed_m_s(froude_length_m(hull)), np.minimum(f1, f1 + f2 * (f3 - block)))
    froude = np.minimum(froude, _MOST_FROUDE)
    standard = _quadratic([_quadratic(row, froude) for row in column["b"]], block)
    if name == "design":
        standard = standard - 25 * (0.6 - np.minimum(block, 0.6)) ** 2
    if "d" in column:
        over = np.clip(froude / np.maximum(_quadratic(column["d"], block), 0.05), 1, _MOST_OF_CRITICAL_SPEED)
        standard = standard * over ** (10 * block * (over - 1) if name == "ballast" else over)
    proportions = (
        np.maximum(hull.beam_m / hull.draught_m, 1.99),
        np.minimum(lpp / hull.beam_m, 7.11),
        np.minimum(hull.length_over_surface_m / hull.waterline_length_m, 1.05),
        np.minimum(hull.waterline_length_m / lpp, 1.06),
        1 + hull.stern_trim_m / lpp,
        np.clip(hull.propeller_diameter_m / hull.aft_draught_m, 0.43, 0.84),
        *(1 + count for count in _TWIN_FITTINGS),
    )
    factor = e1 * lpp**e2 * hull.beam_m * hull.draught_m / (10 * hull.wetted_surface_m2)
    for proportion, exponent in zip(proportions, column["a"], strict=True):
        factor = factor * proportion**exponent
    return np.maximum(standard, 0) * factor


class Hollenbach:
    def __init__(self, hull: Hull, ballast_share: Values = 0.0, lines: Lines = "mean") -> None:
        """`ballast_share` runs from 0 at the design draught to 1 in ballast, since their columns do not meet."""
        self.hull, self._lines, self._twin = hull, lines, hull.propellers > 1
        self._ballast_share = np.where(self._twin, 0.0, ballast_share)
        waterline_m = _BALLAST_WATERLINE_OF_LPP * hull.lpp_m
        forward_m = hull.length_over_surface_m - hull.waterline_length_m
        self._in_ballast = replace(hull, waterline_length_m=waterline_m, length_over_surface_m=waterline_m + forward_m)

    def resistance_n(self, speed_m_s: Values) -> Array:
        return self._resistance_n(speed_m_s, self._lines)

    def _resistance_n(self, speed_m_s: Values, lines: Lines) -> Array:
        total_n = self._by_column(self.hull, "design", speed_m_s, lines)
        if np.any(self._twin):
            total_n = np.where(self._twin, self._by_column(self.hull, "twin", speed_m_s, lines), total_n)
        if np.any(self._ballast_share):
            total_n += self._ballast_share * (self._by_column(self._in_ballast, "ballast", speed_m_s, lines) - total_n)
        return total_n

    def _by_column(self, hull: Hull, name: str, speed_m_s: Values, lines: Lines) -> Array:
        residual, columns = residual_coefficient(hull, name, speed_m_s), table("hollenbach")
        if lines == "best" and f"{name}_best" in columns:  # which can overtake the mean for long or fast ships
            residual = np.minimum(residual, residual_coefficient(hull, f"{name}_best", speed_m_s))
        friction = friction_coefficient(speed_m_s * froude_length_m(hull) / SEA_WATER_VISCOSITY_M2_S)
        coefficient = friction + residual + np.maximum(0.35 - 0.002 * hull.lpp_m, 0) / 1000
        total_n = in_water_and_still_air_n(hull, speed_m_s, coefficient)
        return total_n * (columns[name]["h"] if lines == "poor" else 1)

    def wake_at(self, speed_m_s: Values) -> Array:
        """The model's, scaled to the ship by ITTC 1978 with the form factor of Gross and Watanabe."""
        hull, deduction, moving_m_s = self.hull, self.thrust_deduction, np.maximum(speed_m_s, 0.5)
        model_wake = np.clip(1 - (1 - deduction) / self._model_hull_efficiency(moving_m_s), 0, 0.7)
        length = hull.waterline_length_m
        reynolds = moving_m_s * length / SEA_WATER_VISCOSITY_M2_S
        model_reynolds = moving_m_s * np.sqrt(_MODEL_LENGTH_M / length) * _MODEL_LENGTH_M / _TANK_VISCOSITY_M2_S
        form = gross_form_factor(hull.block_coefficient, length, hull.beam_m, hull.draught_m)
        scaled = ship_wake(model_wake, deduction, friction_coefficient(model_reynolds), form, length, reynolds)
        return np.where(self._twin, model_wake, scaled)

    def _model_hull_efficiency(self, speed_m_s: Array) -> Array:
        hull, block = self.hull, self.hull.block_coefficient_pp
        disc = hull.propeller_diameter_m**2 / (hull.beam_m * hull.draught_m)
        design = 0.948 * block**0.3977 * (hull.beam_m / hull.draught_m) ** 0.1727 * disc**-0.1334
        if self._lines != "mean":
            design = design * (self.resistance_n(speed_m_s) / self._resistance_n(speed_m_s, "mean")) ** 0.58
        ballast = 1.055 * block**1.0099 * (hull.lpp_m / hull.beam_m) ** 0.2991 * _BALLAST_WATERLINE_OF_LPP**-3.2806
        ballast = ballast * (hull.propeller_diameter_m / hull.draught_m) ** -0.2317
        return self._by_kind(design, ballast, 1.125 * block**0.1202 * disc**-0.0285)

    @cached_property
    def thrust_deduction(self) -> Array:
        return self._by_kind(0.190, 0.195, 0.150)

    def rotative_efficiency(self, blade_area_ratio: Values) -> Array:
        return self._by_kind(1.009, 1.0, 0.981)

    def _by_kind(self, design: Values, ballast: Values, twin: Values) -> Array:
        return np.where(self._twin, twin, design + self._ballast_share * (ballast - design))


def _quadratic(coefficients: list[Values], x: Values) -> Values:
    constant, linear, square = coefficients
    return constant + x * (linear + x * square)
