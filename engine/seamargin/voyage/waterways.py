"""What canals and ports allow a ship."""

from collections.abc import Iterable

import numpy as np

from seamargin.hydro.hull import Hull, at_draught, draught_for
from seamargin.inputs.study import Study
from seamargin.inputs.waterway import Waterway, bundled_waterways
from seamargin.units import SEA_WATER_T_M3, Array, Values


def waterways_of(study: Study) -> dict[str, Waterway]:
    """By key: the bundled ones, and the study's own in their place or beside them."""
    return {waterway.key: waterway for waterway in (*bundled_waterways(), *study.waterways)}


def on_the_way(study: Study, passages: Iterable[str]) -> list[Waterway]:
    known = waterways_of(study)
    return [known[key] for key in passages if key in known]


def allowed_draught_m(waterway: Waterway, length_overall_m: Values, beam_m: Values) -> Array:
    """In the waterway's own water; infinite where there is no limit.

    Between two beams the section B x T is interpolated, between two lengths T.
    """
    draught_m = np.full(np.broadcast(length_overall_m, beam_m).shape, waterway.draught_m or np.inf)
    if waterway.draught_m and waterway.beam_m and waterway.full_draught_beam_m and waterway.widest_draught_m:
        beams_m = np.array([waterway.full_draught_beam_m, waterway.beam_m])
        sections_m2 = beams_m * (waterway.draught_m, waterway.widest_draught_m)
        draught_m = np.minimum(draught_m, np.interp(beam_m, beams_m, sections_m2) / beam_m)
    if waterway.draught_m and waterway.length_m and waterway.full_draught_length_m and waterway.longest_draught_m:
        lengths_m = (waterway.full_draught_length_m, waterway.length_m)
        by_length_m = np.interp(length_overall_m, lengths_m, (waterway.draught_m, waterway.longest_draught_m))
        draught_m = np.minimum(draught_m, by_length_m)
    return draught_m


def sea_draught_m(waterway: Waterway, laden: Hull, draught_m: Array) -> Array:
    """What the hull draws at sea with the weight that sinks it to `draught_m` in the waterway."""
    if waterway.water_density_t_m3 is None or waterway.draught_m is None:
        return draught_m
    sunk = at_draught(laden, draught_m, np.zeros(1))
    return draught_for(sunk, sunk.displacement_t * waterway.water_density_t_m3 / SEA_WATER_T_M3)
