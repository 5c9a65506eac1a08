"""Added resistance in regular waves by the SNNM method, per wave amplitude squared (N/m²).

Source: ITTC Recommended Procedure 7.5-04-01-01.1, after Liu and Papanikolaou, Ocean Engineering 206 (2020).
The heading is 0 in head seas and runs to pi; the frequency is the wave's own. Short names are the source's.
"""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from seamargin.hydro.froude import unit_speed_m_s
from seamargin.hydro.hull import Hull
from seamargin.units import GRAVITY_M_S2, SEA_WATER_KG_M3, Array, Mask, Values

LENGTH_RANGE_M = (75.0, 400.0)
LENGTH_TO_BEAM_RANGE = (5.0, 8.0)
BEAM_TO_DRAUGHT_RANGE = (2.0, 8.0)
BLOCK_RANGE = (0.52, 0.90)
PUBLISHED_BLOCK_LIMIT = 0.88  # most Panamax bulk carriers lie just past it
FROUDE_RANGE = (0.09, 0.30)

_LEAST_EXPONENT = -50.0  # smaller numbers are slow in single precision
_RHO_G = SEA_WATER_KG_M3 * GRAVITY_M_S2


@dataclass(frozen=True, kw_only=True)
class WaveHull:
    """The hull as the wave methods see it. Length and block coefficient are between perpendiculars."""

    length_m: Array
    beam_m: Array
    draught_m: Array
    """The deeper of fore and aft."""
    mean_draught_m: Array
    block: Array
    gyradius: Array
    trim_rad: Array
    bow_angle_rad: Array
    stern_angle_rad: Array

    @classmethod
    def of(cls, hull: Hull) -> Self:
        return cls(
            length_m=hull.lpp_m,
            beam_m=hull.beam_m,
            draught_m=hull.draught_m + np.abs(hull.stern_trim_m) / 2,
            mean_draught_m=hull.draught_m,
            block=hull.block_coefficient_pp,
            gyradius=hull.pitch_gyradius,
            # The resonance's width has a pole at a trim of 0.032.
            trim_rad=np.minimum(np.arctan(np.abs(hull.stern_trim_m) / hull.lpp_m), 0.025),
            bow_angle_rad=np.arctan(0.495 * hull.beam_m / hull.entrance_length_m),
            stern_angle_rad=np.arctan(0.495 * hull.beam_m / hull.run_length_m),
        )

    def with_extra_axis(self, precision: type[np.floating] = np.float64) -> Self:
        """All arrays at one shape, with an axis more at the end."""
        names = [field.name for field in fields(self)]
        arrays = np.broadcast_arrays(*(getattr(self, name) for name in names))
        return type(self)(
            **{name: array[..., None].astype(precision) for name, array in zip(names, arrays, strict=True)}
        )

    @property
    def unit_speed_m_s(self) -> Array:
        return unit_speed_m_s(self.length_m)


def added_resistance_n_m2(hull: WaveHull, speed_m_s: Values, frequency_rad_s: Values, heading_rad: Values) -> Array:
    wave = (speed_m_s, frequency_rad_s, heading_rad)
    return motion_n_m2(hull, *wave) + reflection_n_m2(hull, *wave)


def motion_n_m2(hull: WaveHull, speed_m_s: Values, frequency_rad_s: Values, heading_rad: Values) -> Array:
    """The part from heave and pitch, which peaks where they resonate."""
    length, beam, block = hull.length_m, hull.beam_m, hull.block
    froude = speed_m_s / hull.unit_speed_m_s
    breadth = np.maximum(beam / hull.draught_m, 1.2)  # the logarithm below divides, and vanishes at 1
    natural_s = (
        2.142
        * np.cbrt(hull.gyradius)
        * np.sqrt(length / (2 * np.pi * GRAVITY_M_S2))
        * (block / 0.65) ** 0.17
        * np.maximum(1 - 0.111 / block * np.log(breadth / 2.75), 0.2)
    )
    encounter = (1.157 * froude - 1.377 * froude**2) * np.abs(np.cos(heading_rad))
    encounter = np.maximum(encounter + 0.618 * (13 + np.cos(2 * heading_rad)) / 14, 0.1)
    log_tuning = np.log(natural_s * encounter) + np.log(frequency_rad_s)

    # ob^b1 exp(b1/d1 (1 - ob^d1)), in logarithms and in place: this array has every axis, and its cost is the method's.
    d1_below = 566 * (length * block / beam) ** -2.66
    d1_above = -566 * (length / beam) ** -2.66 * (4 - 125 * hull.trim_rad)

    def exponent(b1: float, d1: Array, log_tuning: Array) -> Array:
        """It is 0 at resonance, so the two sides add up."""
        own = np.exp(d1 * log_tuning)
        own -= 1
        own *= -1 / d1
        own += log_tuning
        own *= b1
        return own

    resonance = exponent(11.0, d1_below, np.minimum(log_tuning, 0)) + exponent(
        -8.5, d1_above, np.maximum(log_tuning, 0)
    )
    resonance = np.exp(np.maximum(resonance, _LEAST_EXPONENT))
    scale = 3859.2 * _RHO_G * beam**2 / length * block**1.34 * hull.gyradius**2 / np.log(breadth)
    return scale * (1 + 28.7 * hull.trim_rad) * _amplitude(hull, speed_m_s, frequency_rad_s, heading_rad) * resonance


def _amplitude(hull: WaveHull, speed_m_s: Values, frequency_rad_s: Values, heading_rad: Values) -> Array:
    def a2(froude: Array) -> Array:
        fast = np.maximum(froude, 0.12)
        return np.where(froude < 0.12, 0.0072 + 0.1676 * froude, fast * np.sqrt(fast) * np.exp(-3.5 * fast))

    froude, fineness = speed_m_s / hull.unit_speed_m_s, 0.87 / hull.block
    ahead = np.cos(np.minimum(heading_rad, np.pi / 2))
    forward = fineness ** ((1 + froude) * ahead) * (1 + 2 * ahead) / 3 * a2(froude)
    if np.all(heading_rad <= np.pi / 2):
        return forward
    group_m_s = GRAVITY_M_S2 / (2 * frequency_rad_s)
    overtaking = (speed_m_s - group_m_s) / hull.unit_speed_m_s
    following = np.where(
        overtaking <= 0,
        fineness * 0.0072 * (2 * speed_m_s / group_m_s - 1),
        fineness ** np.where(overtaking < 0.12, 1, 1 + overtaking) * a2(overtaking),
    )
    return forward + (following - forward) * np.maximum(2 * heading_rad / np.pi - 1, 0)


def reflection_n_m2(hull: WaveHull, speed_m_s: Values, frequency_rad_s: Values, heading_rad: Values) -> Array:
    """The part from waves that the bow and the stern throw back. It is negative where they push."""
    advance = 2 * frequency_rad_s / GRAVITY_M_S2

    def side(angle: Array, sign: int, exposed: Mask | bool) -> tuple[Array, Array]:
        """The reflection at rest, and what a unit of speed times `advance` adds."""
        at_rest = np.sin(angle + sign * heading_rad) ** 2
        moving = np.cos(heading_rad) - np.cos(angle) * np.cos(angle + sign * heading_rad)
        return exposed * at_rest, exposed * moving

    def end(draught_m: Array, factor: Values, near: tuple[Array, Array], far: tuple[Array, Array]) -> Array:
        wave_number = np.square(frequency_rad_s) / GRAVITY_M_S2
        reach = 1 - np.exp(-2 * draught_m * np.maximum(wave_number - 2 * np.pi / (2.5 * hull.length_m), 0))
        scale = 2.25 / 4 * _RHO_G * hull.beam_m * factor
        return reach * (scale * (near[0] + far[0]) + scale * speed_m_s * (near[1] + far[1]) * advance)

    bow, stern = hull.bow_angle_rad, hull.stern_angle_rad
    froude = speed_m_s / hull.unit_speed_m_s
    on_both_bows = heading_rad <= bow
    fineness = np.where(on_both_bows, (0.87 / hull.block) ** ((1 + 4 * np.sqrt(froude)) * np.cos(heading_rad)), 1)
    root_cos = np.sqrt(np.abs(np.cos(heading_rad)))
    stern_draught_m = hull.draught_m * np.where(hull.block <= 0.75, (4 + root_cos) / 5, (2 + root_cos) / 3)
    at_bow = end(hull.draught_m, fineness, side(bow, 1, heading_rad <= np.pi - bow), side(bow, -1, on_both_bows))
    at_stern = end(
        stern_draught_m, 1, side(stern, -1, heading_rad >= stern), side(stern, 1, heading_rad >= np.pi - stern)
    )
    return at_bow - at_stern
