"""Calm-water resistance, wake and thrust deduction by Holtrop's regression.

Sources: Holtrop and Mennen, An approximate power prediction method, Int. Shipbuilding Progress 29 (1982);
Holtrop, A statistical re-analysis of resistance and propulsion data, ibid. 31 (1984). Short names are the
papers' symbols. The floors under differences only act on hulls far outside the regression's range.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro.froude import unit_speed_m_s
from seamargin.hydro.hull import Hull
from seamargin.hydro.wave_curve import LEAST_GROWTH, WaveCurve
from seamargin.hydro.wind import STILL_AIR_DRAG, frontal_drag_n
from seamargin.ittc import friction_coefficient
from seamargin.units import GRAVITY_M_S2, SEA_WATER_KG_M3, SEA_WATER_VISCOSITY_M2_S, Array, Values

PRISMATIC_RANGE = (0.55, 0.89)
PUBLISHED_PRISMATIC_LIMIT = 0.85
LENGTH_TO_BEAM_RANGE = (3.9, 15.0)
BEAM_TO_DRAUGHT_RANGE = (2.1, 4.0)
FULL_PRISMATIC = 0.75
FULL_HULL_TOP_FROUDE = 0.24  # that of tankers and bulk carriers, the only full hulls in Holtrop's data
MOST_WAKE = 0.5  # the regression diverges for very full hulls

_RHO_G = SEA_WATER_KG_M3 * GRAVITY_M_S2


@dataclass(frozen=True)
class Resistance:
    friction_coefficient: Array
    friction_n: Array
    """Of a flat plate, without the form factor."""
    form_n: Array
    appendage_n: Array
    wave_n: Array
    bulb_n: Array
    transom_n: Array
    correlation_n: Array

    @property
    def viscous_n(self) -> Array:
        return self.friction_n + self.form_n + self.appendage_n

    @property
    def total_n(self) -> Array:
        return self.viscous_n + self.wave_n + self.bulb_n + self.transom_n + self.correlation_n


def top_speed_m_s(hull: Hull, froude_of_type: Values) -> Array:
    froude = np.where(hull.prismatic_coefficient > FULL_PRISMATIC, FULL_HULL_TOP_FROUDE, froude_of_type)
    return froude * unit_speed_m_s(hull.waterline_length_m)


def plate_friction_n(hull: Hull, speed_m_s: Values) -> Array:
    coefficient = friction_coefficient(speed_m_s * hull.waterline_length_m / SEA_WATER_VISCOSITY_M2_S)
    return 0.5 * SEA_WATER_KG_M3 * np.square(speed_m_s) * coefficient * hull.wetted_surface_m2


def in_water_and_still_air_n(hull: Hull, speed_m_s: Values, total_coefficient: Values) -> Array:
    """For the methods that give one coefficient of the wetted surface."""
    in_water_n = 0.5 * SEA_WATER_KG_M3 * np.square(speed_m_s) * hull.wetted_surface_m2 * total_coefficient
    return in_water_n + frontal_drag_n(speed_m_s, hull.frontal_area_m2, STILL_AIR_DRAG)


class Holtrop:
    """The regression's coefficients for a hull, worked out once for any number of speeds."""

    def __init__(
        self, hull: Hull, edition: Literal[1982, 1984] = 1984, viscosity_m2_s: float = SEA_WATER_VISCOSITY_M2_S
    ) -> None:
        self.hull, self.edition, self.viscosity_m2_s = hull, edition, viscosity_m2_s
        length, beam, draught = hull.waterline_length_m, hull.beam_m, hull.draught_m
        self.cp = cp = np.clip(hull.prismatic_coefficient, 0.35, 0.94)
        self.run_m = length * np.maximum(1 - cp + 0.06 * cp * hull.lcb_pct / (4 * cp - 1), 0.02)
        self._fore_fineness = np.maximum(1 - cp - 0.0225 * hull.lcb_pct, 0.005)
        self._aft_fineness = np.maximum(1 - cp + 0.0225 * hull.lcb_pct, 0.005)
        self._aft_emptiness = np.maximum(1 - (1.45 * cp - 0.315 - 0.0225 * hull.lcb_pct), 0.02)
        self.bulb_height_m = np.minimum(hull.bulb_height_m, 0.6 * hull.fore_draught_m)

        width = beam / length
        self.c7 = np.where(width < 0.11, 0.229577 * width**0.33333, np.where(width < 0.25, width, 0.5 - 0.0625 / width))
        self.c1 = 2223105 * self.c7**3.78613 * (draught / beam) ** 1.07961 * (90 - self.entrance_angle_deg) ** -1.37565
        bulb_depth_m = 0.31 * np.sqrt(hull.bulb_area_m2) + hull.fore_draught_m - self.bulb_height_m
        self.c3 = 0.56 * hull.bulb_area_m2**1.5 / (beam * draught * bulb_depth_m)
        self.c2 = np.exp(-1.89 * np.sqrt(self.c3))
        self.c5 = np.maximum(1 - 0.8 * hull.transom_area_m2 / (beam * draught * hull.midship_coefficient), 0.1)
        slenderness = hull.slenderness
        self.c15 = np.clip(-1.69385 + (slenderness - 8) / 2.36, -1.69385, 0)
        c16 = np.where(cp < 0.8, 8.07981 * cp - 13.8673 * cp**2 + 6.984388 * cp**3, 1.73014 - 0.7067 * cp)
        self.m1 = np.minimum(0.0140407 * length / draught - 1.75254 / slenderness - 4.79323 * width - c16, -0.5)
        self.lam = 1.446 * cp - 0.03 * np.minimum(1 / width, 12)
        shallow_bow = 0.04 - np.minimum(hull.fore_draught_m / length, 0.04)
        self.correlation_allowance = (
            0.006 * (length + 100) ** -0.16
            - 0.00205
            + 0.003 * np.sqrt(length / 7.5) * hull.block_coefficient**4 * self.c2 * shallow_bow
        )

    @cached_property
    def entrance_angle_deg(self) -> Array:
        hull, length = self.hull, self.hull.waterline_length_m
        fineness = (
            (length / hull.beam_m) ** 0.80856
            * (1 - hull.waterplane_coefficient) ** 0.30484
            * self._fore_fineness**0.6367
            * (self.run_m / hull.beam_m) ** 0.34574
            * (100 * hull.volume_m3 / length**3) ** 0.16302
        )
        return np.where(np.isnan(hull.entrance_angle_deg), 1 + 89 * np.exp(-fineness), hull.entrance_angle_deg)

    @cached_property
    def c12(self) -> Array:
        depth = self.hull.draught_m / self.hull.waterline_length_m
        return np.where(depth > 0.05, depth**0.2228446, 48.20 * np.maximum(depth - 0.02, 0) ** 2.078 + 0.479948)

    @cached_property
    def form_factor(self) -> Array:
        """1 + k1."""
        hull, length = self.hull, self.hull.waterline_length_m
        if self.edition == 1982:
            shape = (hull.beam_m / self.run_m) ** 0.92497 * (0.95 - self.cp) ** -0.521448 * self._aft_fineness**0.6906
            return (1 + 0.003 * hull.stern_shape) * (0.93 + self.c12 * shape)
        return 0.93 + (
            0.487118
            * (1 + 0.011 * hull.stern_shape)
            * (hull.beam_m / length) ** 1.06806
            * (hull.draught_m / length) ** 0.46106
            * (length / self.run_m) ** 0.121563
            * (length**3 / hull.volume_m3) ** 0.36486
            * (1 - self.cp) ** -0.604247
        )

    @cached_property
    def c17(self) -> Array:
        hull, length = self.hull, self.hull.waterline_length_m
        return (
            6919.3
            * hull.midship_coefficient**-1.3346
            * (hull.volume_m3 / length**3) ** 2.00977
            * np.maximum(length / hull.beam_m - 2, 0.01) ** 1.40692
        )

    @cached_property
    def m3(self) -> Array:
        hull = self.hull
        return (
            -7.2035 * (hull.beam_m / hull.waterline_length_m) ** 0.326869 * (hull.draught_m / hull.beam_m) ** 0.605375
        )

    def froude(self, speed_m_s: Values) -> Array:
        return speed_m_s / unit_speed_m_s(self.hull.waterline_length_m)

    def friction_coefficient(self, speed_m_s: Values) -> Array:
        return friction_coefficient(speed_m_s * self.hull.waterline_length_m / self.viscosity_m2_s)

    def resistance(self, speed_m_s: Values) -> Resistance:
        hull = self.hull
        pressure_pa = 0.5 * SEA_WATER_KG_M3 * np.square(speed_m_s)
        friction = self.friction_coefficient(speed_m_s)
        friction_n = pressure_pa * friction * hull.wetted_surface_m2
        return Resistance(
            friction_coefficient=friction,
            friction_n=friction_n,
            form_n=friction_n * (self.form_factor - 1),
            appendage_n=pressure_pa * friction * (hull.appendage_area_m2 * hull.appendage_factor),
            wave_n=self._wave_n(self.froude(speed_m_s)),
            bulb_n=self._bulb_n(speed_m_s),
            transom_n=pressure_pa
            * hull.transom_area_m2
            * 0.2
            * np.maximum(1 - 0.2 * self.transom_froude(speed_m_s), 0),
            # The papers print the bare hull's area, but both worked examples include the appendages.
            correlation_n=pressure_pa
            * ((hull.wetted_surface_m2 + hull.appendage_area_m2) * self.correlation_allowance),
        )

    def resistance_n(self, speed_m_s: Values) -> Array:
        return self.resistance(speed_m_s).total_n

    def interference(self, froude: Values) -> Array:
        """m2 of 1982 or m4 of 1984: the amplitude of the humps and hollows."""
        if self.edition == 1982:
            return self.c15 * self.cp**2 * np.exp(-0.1 / np.square(froude))
        return 0.4 * self.c15 * np.exp(-0.034 * np.power(froude, -3.29))

    def _wave_n(self, froude: Array) -> Array:
        scale_n = self.c2 * self.c5 * self.hull.volume_m3 * _RHO_G * (froude > 0)
        moving = np.maximum(froude, 1e-3)
        if self.edition == 1982 or np.all(froude <= 0.4):
            return scale_n * self.c1 * self._slow_waves.at(moving)
        slow = self.c1 * self._slow_waves.at(np.minimum(moving, 0.4))
        # For full hulls the two regressions can cross, and resistance must not fall as speed rises.
        fast_froude = np.maximum(moving, 0.55)
        fast = np.maximum(self.c17 * self._fast_waves.at(fast_froude), slow * (fast_froude / 0.4) ** LEAST_GROWTH)
        return scale_n * (slow + np.clip((froude - 0.4) / 0.15, 0, 1) * (fast - slow))

    @cached_property
    def _slow_waves(self) -> WaveCurve:
        return WaveCurve(self.m1, self.lam, self.interference)

    @cached_property
    def _fast_waves(self) -> WaveCurve:
        return WaveCurve(self.m3, self.lam, self.interference)

    @cached_property
    def bulb_emergence(self) -> Array:
        """PB."""
        return 0.56 * np.sqrt(self.hull.bulb_area_m2) / (self.hull.fore_draught_m - 1.5 * self.bulb_height_m)

    def bulb_froude(self, speed_m_s: Values) -> Array:
        cover_m = self.hull.fore_draught_m - self.bulb_height_m - 0.25 * np.sqrt(self.hull.bulb_area_m2)
        return speed_m_s / np.sqrt(GRAVITY_M_S2 * np.maximum(cover_m, 0.05) + 0.15 * np.square(speed_m_s))

    def _bulb_n(self, speed_m_s: Values) -> Array:
        scale_n = 0.11 * np.exp(-3 / np.maximum(self.bulb_emergence, 0.1) ** 2) * self.hull.bulb_area_m2**1.5 * _RHO_G
        froude = self.bulb_froude(speed_m_s)
        return scale_n * froude * froude**2 / (1 + froude**2)

    def transom_froude(self, speed_m_s: Values) -> Array:
        hull = self.hull
        depth_m = 2 * hull.transom_area_m2 / (hull.beam_m * (1 + hull.waterplane_coefficient))
        return speed_m_s / unit_speed_m_s(np.maximum(depth_m, 1e-9))

    def viscous_coefficient(self, friction: Values) -> Array:
        """CV."""
        hull = self.hull
        weighted_m2 = self.form_factor * hull.wetted_surface_m2 + hull.appendage_factor * hull.appendage_area_m2
        return friction * (weighted_m2 / (hull.wetted_surface_m2 + hull.appendage_area_m2)) + self.correlation_allowance

    def wake_at(self, speed_m_s: Values) -> Array:
        return self.wake_fraction(self.viscous_coefficient(self.friction_coefficient(speed_m_s)))

    def wake_fraction(self, viscous: Values) -> Array:
        constant, linear, square = self._wake_polynomial
        return np.clip(constant + viscous * (linear + viscous * square), 0, MOST_WAKE)

    @cached_property
    def _wake_polynomial(self) -> tuple[Array, Array, Array]:
        """The wake fraction is a quadratic in CV, the only term that depends on speed."""
        hull, cp, emptiness = self.hull, self.cp, self._aft_emptiness
        length, beam, aft, diameter = (
            hull.waterline_length_m,
            hull.beam_m,
            hull.aft_draught_m,
            hull.propeller_diameter_m,
        )
        block, stern = np.minimum(hull.block_coefficient, 0.94), hull.stern_shape
        breadth = beam / aft
        c8 = (hull.wetted_surface_m2 / (length * diameter)) * np.where(
            breadth < 5, breadth, (7 * breadth - 25) / np.maximum(breadth - 3, 2)
        )
        c9 = np.where(c8 < 28, c8, 32 - 16 / np.maximum(c8 - 24, 4))
        c11 = np.where(aft / diameter < 2, aft / diameter, 0.0833333 * (aft / diameter) ** 3 + 1.33333)
        lead, bluntness = c9 * length / aft, np.sqrt(beam / (length * emptiness))
        if self.edition == 1982:
            constant = 0.24558 * bluntness - 0.09726 / (0.95 - cp) + 0.11434 / (0.95 - block) + 0.002 * stern
            linear, square = 0.0661875 * lead + 0.75 * stern, 1.21756 * lead * c11 / emptiness
        else:
            c19 = np.where(
                cp < 0.7,
                0.12997 / (0.95 - block) - 0.11056 / (0.95 - cp),
                0.18567 / (1.3571 - hull.midship_coefficient) - 0.71276 + 0.38648 * cp,
            )
            c20 = 1 + 0.015 * stern
            constant = c20 * (0.27915 * bluntness + c19)
            linear, square = c20 * 0.050776 * lead, c20 * 0.93405 * lead * c11 / emptiness
        twin = hull.propellers > 1
        return (
            np.where(twin, 0.3095 * block - 0.23 * self._propeller_size, constant),
            np.where(twin, 10 * block, linear),
            np.where(twin, 0.0, square),
        )

    @cached_property
    def thrust_deduction(self) -> Array:
        hull = self.hull
        width = hull.beam_m / hull.waterline_length_m
        if self.edition == 1982:
            c10 = np.where(1 / width > 5.2, width, 0.25 - 0.003328402 / np.maximum(width - 0.134615385, 0.05))
            single = (
                0.001979 / (width * self._aft_emptiness) + 1.0585 * c10 - 0.00524 - 0.1418 * self._propeller_size**2
            )
        else:
            single = 0.25014 * width**0.28956 * self._propeller_size**-0.2624 / self._aft_fineness**0.01762
        twin = 0.325 * hull.block_coefficient - 0.1885 * self._propeller_size
        return np.clip(np.where(hull.propellers > 1, twin, single + 0.0015 * hull.stern_shape), 0, 0.5)

    def rotative_efficiency(self, blade_area_ratio: Values) -> Array:
        """Twin screws are taken to have a pitch equal to their diameter."""
        aft_fullness = self.cp - 0.0225 * self.hull.lcb_pct
        single = 0.9922 - 0.05908 * blade_area_ratio + 0.07424 * aft_fullness
        return np.where(self.hull.propellers > 1, 0.9737 + 0.111 * aft_fullness - 0.06325, single)

    @cached_property
    def _propeller_size(self) -> Array:
        return self.hull.propeller_diameter_m / np.sqrt(self.hull.beam_m * self.hull.draught_m)
