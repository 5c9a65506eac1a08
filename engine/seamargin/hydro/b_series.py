"""A fixed-pitch propeller of the Wageningen B-series, at full scale by ITTC 1978 in Holtrop's form."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from seamargin.bundled import table
from seamargin.caching import cached_property
from seamargin.hydro.numerics import lowest_point, polynomial_at
from seamargin.units import SEA_WATER_KG_M3, Array, Values

PITCH_RANGE: tuple[float, float] = tuple(table("wageningen_b")["pitch_ratio"])
_PITCHES = np.linspace(*PITCH_RANGE, 19)
_BLADE_ROUGHNESS_M = 30e-6
_MOST_TORQUE_OF_THRUST = 3.0  # 2 pi KQ / KT, which only a propeller near zero thrust exceeds


def area_range(blades: Values) -> tuple[Array, Array]:
    """What was tested."""
    tested = table("wageningen_b")["area_ratio"]
    ends = np.array(list(tested.values()))[np.asarray(blades, dtype=int) - int(min(tested))]
    return ends[..., 0], ends[..., 1]


@cache
def _terms() -> Array:
    """By the powers of (area ratio and blades, then KT or KQ, J and pitch ratio)."""
    terms = np.zeros((3, 3, 2, 4, 7))
    for which, name in enumerate(("KT", "KQ")):
        for coefficient, advance, pitch, area, blades, _ in table("wageningen_b")["terms"][name]:
            terms[area, blades, which, advance, pitch] += coefficient
    return terms


@dataclass(frozen=True, eq=False)
class Blades:
    """All of a propeller but its pitch: (design, 1, 1)."""

    diameter_m: Array
    count: Array
    area_ratio: Array
    full_scale: bool = True

    @property
    def chord_m(self) -> Array:
        """At three quarters of the radius."""
        return 2.073 * self.area_ratio * self.diameter_m / self.count

    @property
    def thickness_ratio(self) -> Array:
        return (0.0185 - 0.00125 * self.count) * self.diameter_m / self.chord_m

    @property
    def drag_saved(self) -> Array:
        """What the section's drag coefficient is lower than the model's."""
        rough = (1.89 + 1.62 * np.log10(self.chord_m / _BLADE_ROUGHNESS_M)) ** -2.5
        return (2 + 4 * self.thickness_ratio) * (0.003605 - rough)

    @cached_property
    def polynomials(self) -> Array:
        """(KT or KQ, power of J, design, 1, power of the pitch ratio)."""
        area, count = (each.reshape(-1, 1) ** np.arange(3) for each in np.broadcast_arrays(self.area_ratio, self.count))
        polynomials = np.einsum("da,dz,azkjp->kjdp", area, count, _terms())[..., None, :]
        if self.full_scale:
            saved = (self.drag_saved * self.chord_m * self.count / self.diameter_m)[..., 0]
            polynomials[0, 0, ..., 1] += 0.3 * saved
            polynomials[1, 0, ..., 0] -= 0.25 * saved
        return polynomials

    def pitched(self, pitch_ratio: Array) -> "Screw":
        """One ratio for each design, or several on the last axis."""
        powers = pitch_ratio ** np.arange(7)[:, None]
        thrust, torque = self.polynomials @ powers
        return Screw(self, pitch_ratio, thrust, torque)

    def best_pitch(self, thrust_n: Array, advance_m_s: Array) -> Array:
        tried = self._tried
        power_w = tried.power_at_w(tried.revolutions_hz(thrust_n, advance_m_s), advance_m_s)
        return lowest_point(_PITCHES, power_w, *PITCH_RANGE)

    def pitch_for(self, thrust_n: Array, advance_m_s: Array, revolutions_hz: Array) -> Array:
        """Beyond the series it is extended in a straight line, to show how far off it is."""
        excess_n = self._tried.thrust_n(revolutions_hz, advance_m_s) - thrust_n
        lower = np.clip((excess_n < 0).sum(axis=-1, keepdims=True) - 1, 0, len(_PITCHES) - 2)
        under, over = (np.take_along_axis(excess_n, lower + step, -1) for step in (0, 1))
        return _PITCHES[lower] - (_PITCHES[1] - _PITCHES[0]) * under / np.maximum(over - under, 1e-9)

    @cached_property
    def _tried(self) -> "Screw":
        return self.pitched(_PITCHES)


@dataclass(frozen=True, eq=False)
class Screw:
    blades: Blades
    pitch_ratio: Array
    thrust: Array
    torque: Array
    """KT and KQ are cubics in J, with their coefficients on the first axis."""

    def thrust_coefficient(self, advance_ratio: Values) -> Array:
        return polynomial_at(self.thrust, advance_ratio)

    def torque_coefficient(self, advance_ratio: Values) -> Array:
        return polynomial_at(self.torque, advance_ratio)

    def efficiency(self, advance_ratio: Values) -> Array:
        return (
            advance_ratio
            * self.thrust_coefficient(advance_ratio)
            / (2 * np.pi * self.torque_coefficient(advance_ratio))
        )

    def advance_ratio(self, revolutions_hz: Values, advance_m_s: Values) -> Array:
        return advance_m_s / (revolutions_hz * self.blades.diameter_m)

    def thrust_n(self, revolutions_hz: Values, advance_m_s: Values) -> Array:
        coefficient = self.thrust_coefficient(self.advance_ratio(revolutions_hz, advance_m_s))
        return self._thrust_scale * np.square(revolutions_hz) * coefficient

    def power_at_w(self, revolutions_hz: Array, advance_m_s: Values) -> Array:
        coefficient = self.torque_coefficient(self.advance_ratio(revolutions_hz, advance_m_s))
        return self._power_scale * revolutions_hz**2 * revolutions_hz * coefficient

    def power_w(self, thrust_n: Values, advance_m_s: Values) -> Array:
        """In open water. It goes to zero with the thrust, as when the weather pushes the ship along."""
        revolutions_hz = self.revolutions_hz(thrust_n, advance_m_s)
        idling_w = thrust_n * revolutions_hz * (_MOST_TORQUE_OF_THRUST * self.blades.diameter_m)
        return np.minimum(np.maximum(self.power_at_w(revolutions_hz, advance_m_s), 0), idling_w)

    def revolutions_hz(self, thrust_n: Values, advance_m_s: Values) -> Array:
        """But for one small term the thrust is a quadratic, so its root and two Newton steps settle it."""
        at_rest, linear, square, cube = self.thrust
        inflow, wanted = advance_m_s / self.blades.diameter_m, thrust_n / self._thrust_scale
        slope, inflow_2 = linear * inflow, inflow * inflow
        rest, small = square * inflow_2 - wanted, cube * inflow_2 * inflow
        guess = rest + cube * (0.6 * self.pitch_ratio) * inflow_2
        twice = 2 * at_rest
        hertz = (np.sqrt(np.maximum(slope * slope - 2 * twice * guess, 0)) - slope) / twice + 1e-9
        for _ in range(2):
            term = small / hertz
            hertz = hertz - ((at_rest * hertz + slope) * hertz + rest + term) / (twice * hertz + slope - term / hertz)
        return hertz

    @property
    def projected_area_m2(self) -> Array:
        blades = self.blades
        return np.pi / 4 * blades.diameter_m**2 * blades.area_ratio * (1.067 - 0.229 * self.pitch_ratio)

    @cached_property
    def _thrust_scale(self) -> Array:
        return SEA_WATER_KG_M3 * self.blades.diameter_m**4

    @cached_property
    def _power_scale(self) -> Array:
        return 2 * np.pi * self._thrust_scale * self.blades.diameter_m
