"""Lightweight, and the block coefficient that floats it together with the deadweight."""

from dataclasses import dataclass

import numpy as np

from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import following_built_ships, oldness, smallness
from seamargin.units import SEA_WATER_T_M3, Array

ESTIMATED_BLOCK_RANGE = (0.45, 0.90)
TYPED_BLOCK_RANGE = (0.35, 0.95)
WEIGHT_MARGIN = 1.025


@dataclass(frozen=True)
class Weights:
    block_coefficient: Array
    """On Lpp."""
    lightweight_t: Array
    estimated_lightweight_t: Array
    """What the estimate says, whether or not it is used."""


def lightweight_factor(designs: Designs) -> Array:
    usual = following_built_ships(designs, "lightweight_factor", *small_and_old(designs))
    return designs.typed_or_estimated("lightweight_factor", usual)


def small_and_old(designs: Designs) -> tuple[Array, Array]:
    """Large bulk carriers and tankers were lighter before the Common Structural Rules, which ships met from 2009."""
    small = smallness(designs, 40_000)
    return small, (1 - small) * oldness(designs, 2009)


def lightweight_t(designs: Designs, depth_m: Array, block: Array, mcr_kw: Array, engine_rpm: Array) -> Array:
    """Steel, outfit and machinery by Watson (1998), times the factor. Ro-ro and passenger ships go by their box."""
    length, beam, draught = (designs.typed(name) for name in ("lpp_m", "beam_m", "draught_m"))
    houses = np.interp(length, (0, 100, 300), (0, 200, 400))
    numeral = length * (beam + draught) + 0.85 * length * (depth_m - draught) + houses
    block_at_depth = block + (1 - block) * (0.8 * depth_m - draught) / (3 * draught)
    steel_t = designs.form("steel") * numeral**1.36 * (1 + 0.5 * (block_at_depth - 0.7))
    at_150_m, at_300_m = designs.form("outfit_t_m2")
    outfit_t = (at_150_m + (at_300_m - at_150_m) * np.clip(length / 150 - 1, 0, 1)) * length * beam
    machinery_t = 12 * (mcr_kw / engine_rpm) ** 0.84 + designs.form("machinery") * mcr_kw**0.7
    share_of_box = designs.form("lightweight_of_box")
    watson_t = WEIGHT_MARGIN * (steel_t + outfit_t + machinery_t)
    return lightweight_factor(designs) * np.where(share_of_box > 0, share_of_box * box_t(designs), watson_t)


def box_t(designs: Designs) -> Array:
    return SEA_WATER_T_M3 * designs.typed("lpp_m") * designs.typed("beam_m") * designs.typed("draught_m")


def balance(designs: Designs, depth_m: Array, mcr_kw: Array, engine_rpm: Array) -> Weights:
    """Whichever of lightweight and block coefficient is not typed follows from the other."""
    box, deadweight_t = box_t(designs), designs.typed("deadweight_t") + designs.typed("extra_displacement_t")
    from_typed_weight = np.clip((deadweight_t + designs.typed("lightweight_t")) / box, *TYPED_BLOCK_RANGE)
    known_block = designs.typed_or_estimated("block_coefficient", from_typed_weight)
    free = np.isnan(known_block)

    # The lightweight is linear in the block coefficient, so the balance has a closed form.
    at_zero_t, at_one_t = lightweight_t(designs, depth_m, np.array([0.0, 1.0])[:, None, None, None], mcr_kw, engine_rpm)
    slope_t = at_one_t - at_zero_t
    floating = (deadweight_t + at_zero_t) / np.maximum(box - slope_t, 0.01 * box)
    block = np.where(free, np.clip(floating, *ESTIMATED_BLOCK_RANGE), known_block)
    estimated_t = at_zero_t + slope_t * block
    return Weights(
        block_coefficient=block,
        lightweight_t=designs.typed_or_estimated(
            "lightweight_t", np.where(free, estimated_t, block * box - deadweight_t)
        ),
        estimated_lightweight_t=estimated_t,
    )
