"""How far each variant stays within each limit."""

from collections.abc import Iterator, Mapping
from functools import reduce

import numpy as np

from seamargin.inputs.errors import InputError
from seamargin.inputs.methods import CalmMethod
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import BEAM_TO_DRAUGHT_LIMITS, LENGTH_TO_BEAM_LIMITS
from seamargin.inputs.waterway import Waterway
from seamargin.results.ranges import Ranges
from seamargin.rules.minimum_power import in_adverse_weather, minimum_power_kw
from seamargin.units import Array, Values
from seamargin.voyage.loading import DRAUGHT_ROUNDING_M
from seamargin.voyage.round_trip import DRIFTING_KN, RoundTrip
from seamargin.voyage.speeds import fastest_through_water_kn
from seamargin.voyage.waterways import allowed_draught_m, sea_draught_m, waterways_of

FLOATS, POSSIBLE, SAILS = "Enough buoyancy", "Ship-like proportions", "Sails the route"
REACHES_SPEED = "Reaches the required speed"
CANNOT_BE_LIFTED = (FLOATS, POSSIBLE, SAILS)
_BALANCE_OF_DISPLACEMENT = 5e-4


def margins(round_trip: RoundTrip, study: Study, figures: Mapping[str, Array]) -> dict[str, Array]:
    """By the limit's name, the share by which it is kept; negative where it is broken, NaN where it is not checked."""
    named = (
        *_physical(round_trip, study, figures),
        *_chosen(round_trip, study, figures),
        *_canals(round_trip, study, figures),
    )
    return {name: np.broadcast_to(margin, round_trip.ships.mcr_kw.shape) for name, margin in named}


def method_margin(round_trip: RoundTrip, ordered_kn: Array) -> Array:
    """How far inside the calm-water method's range the hull and its speeds lie; NaN if it has none."""
    return reduce(np.minimum, method_margins(round_trip, ordered_kn).values())


def method_margins(round_trip: RoundTrip, ordered_kn: Array) -> dict[str, Array]:
    """The same, for each quantity that has a range."""
    ranges = Ranges(round_trip.ships)
    fastest_kn = np.maximum(ordered_kn, round_trip.ships.designs.typed("speed_kn"))
    inside = {ratio.label: _between(ratio.values, ratio.low, ratio.high) for ratio in ranges.calm}
    inside["Froude number"] = _at_most(fastest_kn, ranges.calm_top_speed_kn)
    return {name: each if ranges.calm else np.full_like(each, np.nan) for name, each in inside.items()}


def _physical(round_trip: RoundTrip, study: Study, figures: Mapping[str, Array]) -> Iterator[tuple[str, Array]]:
    sailing, length, beam = round_trip.sailing, figures["lpp_m"], figures["beam_m"]
    # The block coefficient is held within 0.45 to 0.90, so beyond that the hull and its weight part.
    empty_t = figures["lightweight_t"] + round_trip.ships.designs.typed("extra_displacement_t")
    misfit = np.abs((figures["deadweight_t"] + empty_t) / figures["displacement_t"] - 1)
    yield FLOATS, np.where(misfit > _BALANCE_OF_DISPLACEMENT, -misfit, 1.0)
    proportions = (
        _between(length / beam, *LENGTH_TO_BEAM_LIMITS),
        _between(beam / figures["draught_m"], *BEAM_TO_DRAUGHT_LIMITS),
    )
    yield POSSIBLE, reduce(np.minimum, proportions, _between(figures["bow_length_m"] / length, 0.02, 0.6))
    ground_kn = fastest_through_water_kn(sailing) + sailing.current_kn
    afloat = sailing.loadings.draught_limit_m + DRAUGHT_ROUNDING_M >= sailing.model.hull.draught_m
    depths_m = np.reshape([section.water_depth_m or np.inf for section in sailing.sections], (-1, 1, 1, 1))
    clear = depths_m > sailing.model.hull.aft_draught_m[sailing.loading_of]
    yield SAILS, np.where(((ground_kn > DRIFTING_KN) & clear).all(axis=0) & afloat.all(axis=0), 1.0, -1.0)
    if (required_kn := study.design_space.required_speed_kn) is not None:
        ships = round_trip.ships
        yield REACHES_SPEED, _at_most(ships.laden_in_calm.brake_kw(required_kn), ships.mcr_kw)


def _chosen(round_trip: RoundTrip, study: Study, figures: Mapping[str, Array]) -> Iterator[tuple[str, Array]]:
    limits, ships = study.design_space.limits, round_trip.ships
    if limits.method_range:
        by_holtrop = study.methods.calm in (CalmMethod.HOLTROP, CalmMethod.HOLTROP_1982)
        name = "Holtrop's range" if by_holtrop else "The method's range"
        yield name, method_margin(round_trip, figures["ordered_speed_kn"])
    if limits.eedi:
        yield "Required EEDI", -figures["eedi_deviation_pct"] / 100
    if limits.minimum_power:
        vessel = ships.designs.vessels[0]
        least_kw = minimum_power_kw(vessel.ship_type, ships.designs.net_deadweight_t, vessel.eedi)
        margin = _at_least(ships.mcr_kw, least_kw)
        yield "Minimum power", np.maximum(margin, in_adverse_weather(ships).reserve) if limits.by_level_2 else margin
    if limits.boundary_speed:
        yield "Boundary speed", _at_most(figures["speed_kn"], figures["boundary_speed_kn"])
    for name, values, unit, least, most in (
        ("Length overall", figures["loa_m"], " m", None, limits.most_length_m),
        ("Beam", figures["beam_m"], " m", None, limits.most_beam_m),
        ("Draught", figures["draught_m"], " m", None, limits.most_draught_m),
        ("Deadweight", figures["deadweight_t"], " t", limits.least_deadweight_t, limits.most_deadweight_t),
        ("L/B", figures["lpp_m"] / figures["beam_m"], "", limits.least_length_to_beam, None),
        ("B/T", figures["beam_m"] / figures["draught_m"], "", None, limits.most_beam_to_draught),
        ("L/D", figures["lpp_m"] / ships.depth_m, "", None, limits.most_length_to_depth),
        ("Block coefficient", figures["block_coefficient"], "", limits.least_block, None),
        ("Roll period", figures["roll_period_s"], " s", limits.least_roll_period_s, None),
    ):
        if least is not None:
            yield f"{name} at least {least:,g}{unit}", _at_least(values, least)
        if most is not None:
            yield f"{name} at most {most:,g}{unit}", _at_most(values, most)
    yield f"GM at least {limits.least_gm_m:g} m", (figures["gm_m"] - limits.least_gm_m) / (0.1 * figures["beam_m"])


def _canals(round_trip: RoundTrip, study: Study, figures: Mapping[str, Array]) -> Iterator[tuple[str, Array]]:
    """A canal that is only on the route short-loads a deep ship instead of forbidding it."""
    known, chosen = waterways_of(study), study.design_space.limits.waterways
    if unknown := [key for key in chosen if key not in known]:
        raise InputError(f'There is no waterway "{unknown[0]}". They are {", ".join(known)}.', "design_space", "limits")
    on_route = [key for leg in study.route.legs for key in leg.passages if key in known]
    for key in dict.fromkeys((*chosen, *on_route)):
        waterway: Waterway = known[key]
        stated_m = allowed_draught_m(waterway, figures["loa_m"], figures["beam_m"])
        allowed_m = sea_draught_m(waterway, round_trip.ships.hull, stated_m)
        for what, values, most in (
            ("length", figures["loa_m"], waterway.length_for(round_trip.ships.designs.vessels[0].ship_type)),
            ("beam", figures["beam_m"], waterway.beam_m),
            ("draught", figures["draught_m"], allowed_m if key in chosen and waterway.draught_m else None),
            ("air draught", round_trip.ships.designs.typed("air_draught_m"), waterway.air_draught_m),
        ):
            if most is not None:
                yield f"{waterway.name}: {what}", _at_most(values, most)


def _at_most(values: Array, most: Values) -> Array:
    return 1 - values / most


def _at_least(values: Array, least: Values) -> Array:
    return values / least - 1


def _between(values: Array, low: Values, high: Values) -> Array:
    return np.minimum(_at_least(values, low), _at_most(values, high))
