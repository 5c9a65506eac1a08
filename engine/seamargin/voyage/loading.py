"""What the ships carry on each leg."""

import numpy as np

from seamargin.hydro.estimates import length_overall_m
from seamargin.hydro.hull import at_draught
from seamargin.hydro.ships import Ships
from seamargin.inputs.route import CargoUnit, Leg, Route
from seamargin.inputs.study import Study
from seamargin.units import Array
from seamargin.voyage.burning import Burning
from seamargin.voyage.waterways import allowed_draught_m, on_the_way, sea_draught_m

BUNKER_RESERVE = 1.1
STORES_OF_DEADWEIGHT = 0.01
DRAUGHT_ROUNDING_M = 0.005  # so far over a limit still passes
LEAST_CARGO_OF_DEADWEIGHT = 0.05  # keeps the figures per tonne finite; a caution says when it acts


class Loadings:
    """Legs with the same load and the same limits share a loading. The heaviest load comes first."""

    def __init__(self, ships: Ships, burning: Burning, study: Study) -> None:
        route, deadweight_t = study.route, ships.designs.net_deadweight_t
        first_legs = {_kind(leg): leg for leg in sorted(route.legs, key=lambda leg: -leg.load_pct)}
        self.of_leg = [list(first_legs).index(_kind(leg)) for leg in route.legs]
        self.loads_pct = [leg.load_pct for leg in first_legs.values()]

        self.supplies_t = _supplies_t(ships, burning, route) if route.deduct_bunkers else np.zeros_like(deadweight_t)
        least_t = LEAST_CARGO_OF_DEADWEIGHT * deadweight_t
        by_weight_t = np.maximum(deadweight_t - self.supplies_t, least_t)
        self.capacity_t = np.fmin(by_weight_t, _by_space_t(ships, route))
        self.wanted_t = np.reshape(self.loads_pct, (-1, 1, 1, 1)) / 100 * self.capacity_t
        limits_m = np.stack([_draught_limits_m(ships, study, leg) for leg in first_legs.values()], axis=1)
        self.draught_limit_m, self.stated_limit_m = limits_m
        """The tightest limit as a draught at sea, and as it is stated for its own water."""
        self.cargo_t = self.wanted_t
        """(loading, design, 1, 1), less than is wanted where a draught limit short-loads the ship."""
        laden = ships.hull
        if np.any(self.draught_limit_m < laden.draught_m):
            draught_m = np.clip(self.draught_limit_m, laden.draught_m / 4, laden.draught_m)
            lost_t = laden.displacement_t - at_draught(laden, draught_m, np.zeros(1)).displacement_t
            self.cargo_t = np.minimum(self.wanted_t, np.maximum(by_weight_t - lost_t, least_t))
        self.carried_t = deadweight_t - by_weight_t + self.cargo_t
        self.share_of_full = self.cargo_t / by_weight_t


def _kind(leg: Leg) -> tuple[object, ...]:
    return leg.load_pct, leg.draught_limit_m, frozenset(leg.passages)


def _supplies_t(ships: Ships, burning: Burning, route: Route) -> Array:
    """Stores, and bunkers for the longest leg at the design speed with the sea margin."""
    hours = max(leg.distance_nm for leg in route.legs) / ships.designs.typed("speed_kn")
    bunkers_t = BUNKER_RESERVE * hours * burning.at_sea_t_h(ships.service_power_kw)
    return bunkers_t + STORES_OF_DEADWEIGHT * ships.designs.typed("deadweight_t")


def _by_space_t(ships: Ships, route: Route) -> Array:
    """NaN where the room for this cargo is not known."""
    typed = ships.designs.typed
    in_holds_t = typed("hold_volume_m3") / (route.stowage_m3_per_t or np.nan)
    room = {CargoUnit.TEU: "teu", CargoUnit.LANE_METRE: "lane_length_m", CargoUnit.CUBIC_METRE: "hold_volume_m3"}
    return np.fmin(in_holds_t, typed(room[route.cargo_unit]) * route.unit_t) if route.cargo_unit in room else in_holds_t


def _draught_limits_m(ships: Ships, study: Study, leg: Leg) -> Array:
    limits_m = np.full((2, *ships.hull.beam_m.shape), leg.draught_limit_m or np.inf)
    for waterway in on_the_way(study, leg.passages):
        stated_m = allowed_draught_m(waterway, length_overall_m(ships.designs), ships.hull.beam_m)
        at_sea_m = sea_draught_m(waterway, ships.hull, stated_m)
        limits_m = np.where(at_sea_m < limits_m[0], (at_sea_m, stated_m), limits_m)
    return limits_m
