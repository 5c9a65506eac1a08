"""A hull from its main dimensions. The coefficients and their sources are in the table `hull_forms`."""

import numpy as np

from seamargin.hydro.designs import Designs, hull_form
from seamargin.hydro.froude import froude_number
from seamargin.hydro.hull import Hull
from seamargin.hydro.wind import STILL_AIR_DRAG
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import Methods
from seamargin.units import AIR_KG_M3, SEA_WATER_KG_M3, Array, Values

GEARED_ABOVE_RPM = 300
OVERALL_OF_LPP = 1.04
BOW_OF_ENTRANCE = 0.86  # of a parabolic waterline
TONNES_PER_TEU = 12  # deadweight per slot of the typical container ships
BULB_OF_LPP = 0.025  # how far it reaches past the waterline
TODAYS_YEAR = 2026

# Chosen, not fitted: the built ships change at about 2014, and at about 25,000 dwt.
_CHANGE_YEAR, _CHANGE_YEARS = 2013.5, 1.5
_SMALL_SHIP_T = 25_000


def year_built(designs: Designs) -> Array:
    return designs.typed_or_estimated("year_built", TODAYS_YEAR)


def oldness(designs: Designs, change_year: float = _CHANGE_YEAR) -> Array:
    """From 1 for a ship built well before a change, by default the EEDI's coming into force, to 0 for one of today."""
    return 1 / (1 + np.exp((year_built(designs) - change_year) / _CHANGE_YEARS))


def smallness(designs: Designs, half_at_t: float = _SMALL_SHIP_T) -> Array:
    """From 1 for a coaster to 0 for a large ship."""
    return 1 / (1 + (designs.typed("deadweight_t") / half_at_t) ** 2)


def following_built_ships(designs: Designs, figure: str, small: Array, old: Array) -> Array:
    """A figure that is fitted for a large, new ship of each type, with a factor if she is small and one if old."""
    large_and_new, if_small, if_old = designs.fitted(figure)
    return large_and_new * if_small**small * if_old**old


def design_draught_m(designs: Designs, methods: Methods) -> Array:
    of_summer = 1.0 if methods.speed_at_summer_draught else designs.by_size("design_draught_of_summer")
    summer_m = designs.typed("draught_m")
    # The hull that a curve was measured on may be shallower than the design draught of the hull it went to.
    return np.minimum(designs.typed_or_estimated("design_draught_m", of_summer * summer_m), summer_m)


def service_load_pct(designs: Designs) -> Array:
    usual_pct = following_built_ships(designs, "service_load_pct", smallness(designs), oldness(designs))
    return designs.typed_or_estimated("service_load_pct", usual_pct)


def depth_m(designs: Designs) -> Array:
    by_draught = designs.typed("draught_m") * designs.by_size("depth_of_draught")
    return designs.typed_or_estimated(
        "depth_m", np.maximum(by_draught, designs.form("depth_of_beam") * designs.typed("beam_m"))
    )


def propellers(designs: Designs) -> Array:
    twin = (year_built(designs) >= designs.form("twin_screw_from_year")) & (
        designs.typed("deadweight_t") < designs.form("twin_screw_below_t")
    )
    return designs.typed_or_estimated("propellers", np.where(twin, 2.0, 1.0))


def _propeller_diameter_m(designs: Designs) -> Array:
    by_age = designs.form("propeller_new_over_old") ** (0.5 - oldness(designs))
    return designs.typed_or_estimated(
        "propeller_diameter_m", by_age * designs.by_size("propeller_of_draught") * designs.typed("draught_m")
    )


def length_overall_m(designs: Designs) -> Array:
    return designs.typed_or_estimated("loa_m", OVERALL_OF_LPP * designs.typed("lpp_m"))


def gross_tonnage(ship_type: ShipType, deadweight_t: Values) -> Array:
    """By the ratio to deadweight that the classes of this type have."""
    class_deadweight_t, class_tonnage = np.array(hull_form(ship_type)["deadweight_and_tonnage"]).T
    return deadweight_t * np.interp(deadweight_t, class_deadweight_t, class_tonnage / class_deadweight_t)


def engine_rpm(designs: Designs) -> Array:
    return designs.typed_or_estimated("engine_rpm", np.where(designs.typed("deadweight_t") >= 10_000, 100.0, 750.0))


def shaft_efficiency(designs: Designs) -> Array:
    return designs.typed_or_estimated("shaft_efficiency", np.where(engine_rpm(designs) > GEARED_ABOVE_RPM, 0.965, 0.99))


def laden_hull(designs: Designs, block_pp: Array) -> Hull:
    typed, typed_or_estimated, form = designs.typed, designs.typed_or_estimated, designs.form
    lpp, beam, draught = typed("lpp_m"), typed("beam_m"), typed("draught_m")
    length = typed_or_estimated("waterline_length_m", form("waterline_of_lpp") * lpp)
    volume = block_pp * lpp * beam * draught
    block = block_pp * lpp / length
    midship = typed_or_estimated("midship_coefficient", form("midship_coefficient"))

    scale, sides, base, by_block = form("wetted_surface")
    surface = typed_or_estimated(
        "wetted_surface_m2", scale * (volume / draught + sides * length * draught) * (base - by_block * block)
    )
    entrance = typed_or_estimated("entrance_length_m", _waterline_end_m(form("entrance_length"), block_pp, lpp))
    frontal = typed_or_estimated("frontal_area_m2", _frontal_area_m2(designs, surface))
    screws, bulb_m2 = propellers(designs), typed_or_estimated("bulb_area_m2", 0.08 * midship * beam * draught)
    return Hull(
        lpp_m=lpp,
        waterline_length_m=length,
        length_over_surface_m=typed_or_estimated("length_over_surface_m", length + (bulb_m2 > 0) * BULB_OF_LPP * lpp),
        beam_m=beam,
        draught_m=draught,
        stern_trim_m=np.zeros_like(draught),
        volume_m3=volume,
        midship_coefficient=midship,
        waterplane_coefficient=typed_or_estimated("waterplane_coefficient", np.minimum(0.55 + 0.45 * block, 0.99)),
        # The waterline's extra length lies aft, which moves its middle aft of midships.
        lcb_pct=(lcb_pct_of_lpp(designs) * lpp + 50 * (length - lpp)) / length,
        wetted_surface_m2=surface,
        entrance_angle_deg=typed("entrance_angle_deg"),
        bulb_area_m2=bulb_m2,
        bulb_height_m=typed_or_estimated("bulb_height_m", 0.4 * draught),
        transom_area_m2=typed("transom_area_m2"),
        stern_shape=typed("stern_shape"),
        appendage_area_m2=typed_or_estimated("appendage_area_m2", 0.04 * length * draught),
        appendage_factor=typed_or_estimated("appendage_factor", np.where(screws > 1, 2.8, 1.5)),
        propellers=screws,
        propeller_diameter_m=_propeller_diameter_m(designs),
        entrance_length_m=entrance,
        run_length_m=typed_or_estimated("run_length_m", _waterline_end_m(form("run_length"), block_pp, lpp)),
        bow_length_m=typed_or_estimated("bow_length_m", BOW_OF_ENTRANCE * entrance),
        pitch_gyradius=typed("pitch_gyradius"),
        frontal_area_m2=frontal,
        side_area_m2=typed_or_estimated("side_area_m2", form("side_of_frontal_area") * frontal),
    )


def lcb_pct_of_lpp(designs: Designs) -> Array:
    froude = froude_number(designs.typed("speed_kn"), designs.typed("lpp_m"))
    return designs.typed_or_estimated("lcb_pct", np.clip(8.8 - 38.9 * froude, -4, 3.5))


def _waterline_end_m(coefficients: Array, block_pp: Array, lpp_m: Array) -> Array:
    base, by_block = coefficients
    return lpp_m * np.clip(base + by_block * block_pp, 0.08, 0.5)


def _frontal_area_m2(designs: Designs, wetted_surface_m2: Array) -> Array:
    """The area that gives Kristensen's still-air resistance, with ramps for the steps between his classes."""
    deadweight_t = designs.typed("deadweight_t")

    def of_type(ship_type: ShipType) -> Array:
        match hull_form(ship_type)["frontal_area"]:
            case "beam squared":
                return designs.typed("beam_m") ** 2
            case "container":
                per_mille = np.maximum(0.09, 0.28 * (deadweight_t / TONNES_PER_TEU) ** -0.126)
            case _:
                per_mille = np.interp(deadweight_t, (45_000, 65_000, 180_000, 220_000), (0.07, 0.05, 0.05, 0.04))
        return per_mille / 1000 * wetted_surface_m2 * SEA_WATER_KG_M3 / (AIR_KG_M3 * STILL_AIR_DRAG)

    return designs.by_type(of_type)
