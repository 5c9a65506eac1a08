"""A hull at one draught, and how it changes with the weight on board."""

from dataclasses import dataclass, replace

import numpy as np

from seamargin.units import SEA_WATER_T_M3, Array

MOST_TRIM_OF_LENGTH = 0.015  # MARPOL Annex I, regulation 18


@dataclass(frozen=True, kw_only=True)
class Hull:
    """What the resistance methods need to know. Coefficients are on the waterline length unless named."""

    lpp_m: Array
    waterline_length_m: Array
    length_over_surface_m: Array
    """From the aft end of the waterline to the foremost point under water."""
    beam_m: Array
    draught_m: Array
    stern_trim_m: Array
    volume_m3: Array
    midship_coefficient: Array
    waterplane_coefficient: Array
    lcb_pct: Array
    """Of the waterline length, forward of its middle."""
    wetted_surface_m2: Array
    entrance_angle_deg: Array
    """NaN leaves it to Holtrop's formula."""
    bulb_area_m2: Array
    bulb_height_m: Array
    transom_area_m2: Array
    stern_shape: Array
    appendage_area_m2: Array
    appendage_factor: Array
    propellers: Array
    propeller_diameter_m: Array
    entrance_length_m: Array
    run_length_m: Array
    bow_length_m: Array
    pitch_gyradius: Array
    frontal_area_m2: Array
    side_area_m2: Array

    @property
    def fore_draught_m(self) -> Array:
        return self.draught_m - self.stern_trim_m / 2

    @property
    def aft_draught_m(self) -> Array:
        return self.draught_m + self.stern_trim_m / 2

    @property
    def block_coefficient(self) -> Array:
        return self.volume_m3 / (self.waterline_length_m * self.beam_m * self.draught_m)

    @property
    def block_coefficient_pp(self) -> Array:
        return self.volume_m3 / (self.lpp_m * self.beam_m * self.draught_m)

    @property
    def prismatic_coefficient(self) -> Array:
        return self.block_coefficient / self.midship_coefficient

    @property
    def slenderness(self) -> Array:
        return self.waterline_length_m / np.cbrt(self.volume_m3)

    @property
    def displacement_t(self) -> Array:
        return SEA_WATER_T_M3 * self.volume_m3


def draught_for(laden: Hull, displacement_t: Array) -> Array:
    """The mean draught at which the hull floats a lighter load. It inverts the law of `at_draught`."""
    emptiness = 1 - laden.block_coefficient
    wanted = laden.block_coefficient * np.clip(displacement_t / laden.displacement_t, 0.02, 1)
    share = np.ones_like(wanted)
    for _ in range(6):  # Newton's method, from above on a convex curve
        root = np.cbrt(share)
        share = share - (share - emptiness * root**2 - wanted) / (1 - 2 / 3 * emptiness / root)
    return laden.draught_m * share


def at_draught(laden: Hull, draught_m: Array, surface_loss: Array) -> Hull:
    """The hull at a lighter draught, trimmed by the stern as far as it takes to immerse the propeller.

    Block and midship coefficients follow Riddlesworth, the wetted surface Kristensen and Lützen, whose
    `surface_loss` is the area lost per metre of draught and metre of length plus beam.
    """
    rise_m = laden.draught_m - draught_m
    ratio = laden.draught_m / draught_m
    block = np.maximum(1 - (1 - laden.block_coefficient) * np.cbrt(ratio), laden.block_coefficient / 2)
    immersion_m = np.minimum(laden.propeller_diameter_m, laden.draught_m) - draught_m
    trim_m = np.clip(2 * immersion_m, 0, np.minimum(MOST_TRIM_OF_LENGTH * laden.lpp_m, draught_m))
    # A bulb at the surface counts for nothing. It fades, since an optimiser would settle on the edge of a step.
    emerged_m = laden.bulb_height_m / 0.6
    fading_m = np.maximum(np.minimum(1.1 * emerged_m, laden.draught_m) - emerged_m, 1e-6)
    bulb_share = np.where(rise_m > 1e-6, np.clip((draught_m - trim_m / 2 - emerged_m) / fading_m, 0, 1), 1)
    surface_m2 = laden.wetted_surface_m2 - surface_loss * rise_m * (laden.waterline_length_m + laden.beam_m)
    return replace(
        laden,
        draught_m=draught_m,
        stern_trim_m=trim_m,
        volume_m3=block * laden.waterline_length_m * laden.beam_m * draught_m,
        midship_coefficient=np.maximum(1 - (1 - laden.midship_coefficient) * ratio, laden.midship_coefficient / 2),
        waterplane_coefficient=np.minimum(
            laden.waterplane_coefficient - 2 / 3 * (laden.block_coefficient - block),
            np.maximum(laden.waterplane_coefficient, 0.999),
        ),
        wetted_surface_m2=np.maximum(surface_m2, laden.wetted_surface_m2 / ratio),
        bulb_area_m2=bulb_share * laden.bulb_area_m2,
        transom_area_m2=np.maximum(laden.transom_area_m2 - rise_m * laden.beam_m, 0),
        frontal_area_m2=laden.frontal_area_m2 + laden.beam_m * rise_m,
        side_area_m2=laden.side_area_m2 + laden.lpp_m * rise_m,
    )


def ballast_draught_m(laden: Hull, lightweight_t: Array) -> Array:
    """The MARPOL minimum, deeper if the propeller needs it or the empty ship is heavier than that."""
    marpol_m = 2 + 0.02 * laden.lpp_m
    for_propeller_m = laden.propeller_diameter_m - MOST_TRIM_OF_LENGTH * laden.lpp_m / 2
    empty_m = draught_for(laden, lightweight_t)
    return np.clip(np.maximum(np.maximum(marpol_m, for_propeller_m), empty_m), laden.draught_m / 4, laden.draught_m)
