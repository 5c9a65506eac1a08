"""Each design's figures by field name, with the estimate where nothing is typed."""

import numpy as np

from seamargin.hydro import estimates
from seamargin.hydro.holtrop import Holtrop
from seamargin.hydro.weight import lightweight_factor
from seamargin.inputs.fields import Number
from seamargin.inputs.record import declared_fields
from seamargin.inputs.vessel import Vessel
from seamargin.quantities import Q
from seamargin.results.index import reference_speed_kn
from seamargin.units import Array, Values
from seamargin.voyage.engines import running_rpm
from seamargin.voyage.round_trip import RoundTrip

DERIVED = (
    *(Q.displacement_t, Q.prismatic_coefficient, Q.calm_design_power_kw, Q.calibration_factor),
    *(Q.boundary_speed_kn, Q.cargo_capacity_t, Q.net_deadweight_t),
)
"""Figures that follow from a design and cannot be typed."""

_ON_HULL = (
    *("waterline_length_m", "midship_coefficient", "waterplane_coefficient", "wetted_surface_m2", "bulb_area_m2"),
    *("bulb_height_m", "appendage_area_m2", "appendage_factor", "propellers", "propeller_diameter_m"),
    *("entrance_length_m", "run_length_m", "bow_length_m", "frontal_area_m2", "side_area_m2"),
    *("length_over_surface_m", "displacement_t", "prismatic_coefficient"),
)


def particulars(round_trip: RoundTrip) -> dict[str, Array]:
    """One flat array a figure. A field without an estimate, such as the known power, is NaN until typed."""
    ships, engines, cost = round_trip.ships, round_trip.engines, round_trip.ship_cost
    designs = ships.designs
    resolved: dict[str, Values] = {
        **{name: getattr(ships.hull, name) for name in _ON_HULL},
        "block_coefficient": ships.weights.block_coefficient,
        "lightweight_t": ships.weights.lightweight_t,
        "depth_m": ships.depth_m,
        "loa_m": estimates.length_overall_m(designs),
        "gross_tonnage": ships.gross_tonnage,
        "design_draught_m": ships.basis.design_draught_m,
        "ballast_draught_m": ships.basis.ballast_draught_m,
        "year_built": estimates.year_built(designs),
        "lightweight_factor": lightweight_factor(designs),
        "service_load_pct": estimates.service_load_pct(designs),
        "lcb_pct": estimates.lcb_pct_of_lpp(designs),
        "entrance_angle_deg": Holtrop(ships.hull).entrance_angle_deg,
        "power_kw": ships.mcr_kw,
        "engine_rpm": running_rpm(ships),
        "shaft_efficiency": ships.basis.shaft_efficiency,
        "main_sfc_g_kwh": engines.main_sfc_g_kwh,
        "aux_sfc_g_kwh": engines.aux_sfc_g_kwh,
        "aux_power_kw": engines.aux_power_kw,
        "port_power_kw": engines.port_power_kw,
        "reference_speed_kn": reference_speed_kn(ships),
        "building_price_m": cost.building_price_m,
        "daily_rate": cost.bare_daily_rate,
        "net_deadweight_t": designs.net_deadweight_t,
        "reference_price_m": cost.reference_price_m,
        "reference_lightweight_t": cost.reference_lightweight_t,
        "building_co2_t": cost.building_co2_t,
        "resistance_factor": ships.basis.resistance_factor,
        "calibration_factor": ships.basis.built_factor + np.zeros_like(ships.mcr_kw),
        "calm_design_power_kw": ships.calm_design_power_kw,
        "boundary_speed_kn": ships.boundary_speed_kn,
        "cargo_capacity_t": round_trip.sailing.loadings.capacity_t,
    }
    numbers = [name for name, field in declared_fields(Vessel).items() if isinstance(field, Number)]
    return {
        name: np.ravel(resolved[name] if name in resolved else designs.typed(name))
        for name in [*numbers, *(quantity.key for quantity in DERIVED)]
    }
