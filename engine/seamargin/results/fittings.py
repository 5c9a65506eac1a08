"""A design's propeller, fuels and devices: what stands in for their untyped fields, and what to know of them."""

from collections.abc import Iterator, Mapping

import numpy as np

from seamargin.bundled import table
from seamargin.hydro.devices import SWIRL_DEVICES, net_saving, swirl_pct
from seamargin.hydro.rotors import eedi_credit_kw
from seamargin.hydro.ships import Ships
from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Market
from seamargin.inputs.vessel import Vessel
from seamargin.results.index import design_machinery
from seamargin.rules.fuels import Grade, carbon_factor, heating_value_kj_kg, usual_pilot_pct
from seamargin.units import KNOT_M_S
from seamargin.voyage.bunkers import grade_price_per_t, grades_burnt, price_field
from seamargin.voyage.sailing import Sailing

_BEST_ENGINE_EFFICIENCY = 0.62
_LIGHT_OF_OCEAN_WIND = 0.75


def part_estimate(
    ships: Ships, row: int, figures: Mapping[str, float], market: Market, part: str, name: str
) -> float | None:
    """For a field of the design's propeller or of one of its fittings."""
    vessel = ships.designs.vessels[row]
    match part, name:
        case "propeller", _:
            line = ships.shaft_line
            known = {
                "blades": line.screw.blades.count,
                "pitch_ratio": line.screw.pitch_ratio,
                "area_ratio": line.screw.blades.area_ratio,
                "light_running_pct": 100 * line.light_running,
            }
            return known[name][row].item() if name in known else None
        case _, "lost_deadweight_t":
            return getattr(vessel, part).weight_t
        case "pre_swirl" | "post_swirl", "saving_pct" | "held_pct":
            return swirl_pct(ships.designs, ships.basis.methods, part)[name == "held_pct"][row].item()
        case "dual_fuel", "pilot_pct" if vessel.dual_fuel and vessel.eedi.pilot_sfc_g_kwh is None:
            return usual_pilot_pct(Fuel(vessel.dual_fuel.fuel.value))
        case "dual_fuel", "time_pct":
            return 100 * float(design_machinery(vessel, figures).time_on_gas())
        case "blend", "intensity_g_mj" | "price_per_t" if vessel.blend:
            grade = Grade(Fuel(vessel.blend.kind.row["like"]), vessel.blend)
            return grade.certified_g_mj if name == "intensity_g_mj" else grade_price_per_t(grade, market)
        case "shaft_generator", "output_kw":
            return float(design_machinery(vessel, figures).shaft_generator_kw)
        case "rotors", "credit_kw" if vessel.rotors:
            return float(eedi_credit_kw(vessel.rotors, KNOT_M_S * figures["reference_speed_kn"]))
    return None


def fuel_cautions(
    vessel: Vessel, figures: Mapping[str, float], sailing: Sailing, row: int, market: Market
) -> Iterator[Caution]:
    """Their paths start at the design, as do those of `device_cautions`."""
    if not (vessel.fuel or vessel.generator_fuel or vessel.dual_fuel or vessel.blend or vessel.sfoc_curve):
        return
    grades, machinery = grades_burnt(sailing.burning.diets[row], [None], market), design_machinery(vessel, figures)
    if unpriced := [grade.label for grade in grades if getattr(market, price_field(grade.fuel)) is None]:
        message = f"{unpriced[0]} is priced as fuel oil of the same energy until the market has a price for it."
        yield Caution(Code.FUEL_PRICED_AS_OIL, message, ("dual_fuel", "fuel") if vessel.dual_fuel else ("fuel",))
    main = next(machinery.firing.main_engines)
    if main.gas is main.stated and not main.has_pilot and main.pilot_g_kwh is None and machinery.conventional:
        message = f"Its engines are taken to burn {main.stated.label} alone, with no pilot oil."
        advice = "Type a pilot SFOC, or add dual fuel under Fuels and devices."
        yield Caution(Code.NO_PILOT_OIL, message, ("fuel",), serious=not carbon_factor(main.stated), advice=advice)
    if 3.6e6 / (figures["main_sfc_g_kwh"] * heating_value_kj_kg(main.stated)) > _BEST_ENGINE_EFFICIENCY:
        message = f"No engine makes a kWh from {figures['main_sfc_g_kwh']:.0f} g of {main.stated.label}."
        advice = "If that SFOC is for oil, clear the fuel and add dual fuel under Fuels and devices."
        yield Caution(Code.ODD_SFC, message, ("main_sfc_g_kwh",), serious=True, advice=advice)
    if vessel.sfoc_curve and vessel.main_sfc_g_kwh is not None:
        message = "The SFOC curve is scaled to go through the stated SFOC at 75 % load."
        yield Caution(Code.SFOC_CURVE_SCALED, message, ("main_sfc_g_kwh",), advice="Clear it to follow the curve.")
    if blend := vessel.blend:
        grade, row_of = Grade(Fuel(blend.kind.row["like"]), blend), blend.kind.row
        if blend.share_pct and grade not in grades:
            message = (
                f"The blend has no effect: the design burns no {'oil' if grade.fuel.is_oil else grade.fuel.label}."
            )
            yield Caution(Code.BLEND_UNUSED, message, ("blend", "kind"), serious=True, advice="Choose another.")
            return
        if blend.intensity_g_mj is None:
            message = f"The intensity of its {grade.label}, {grade.certified_g_mj:g} g/MJ, is an example."
            yield Caution(Code.BLEND_ESTIMATED, message, ("blend", "intensity_g_mj"), advice="Type the certificate's.")
        if blend.price_per_t is None and "price_usd_t" not in row_of:
            message = f"Its {grade.label} is priced as fossil fuel of the same energy, which is far too low."
            yield Caution(Code.BLEND_UNPRICED, message, ("blend", "price_per_t"), serious=True, advice="Type a price.")


def device_cautions(vessel: Vessel, sailing: Sailing, row: int) -> Iterator[Caution]:
    if not (fittings := vessel.fittings):
        return
    if unpriced := vessel.unpriced:
        labels = "; ".join(fitting.label for fitting in unpriced)
        place = next(name for name, fitting in fittings.items() if fitting is unpriced[0])
        message = f"Not priced, so the cost is too low and no payback time is given: {labels}."
        yield Caution(Code.FITTING_UNPRICED, message, (place, "price_m"), advice="Type the extra CAPEX.")
    for place in ("dual_fuel", "scrubber", "rotors"):
        if (fitting := fittings.get(place)) and fitting.weight_t is None and fitting.lost_deadweight_t is None:
            yield Caution(
                Code.FITTING_WEIGHTLESS,
                f"No weight or lost deadweight is stated for the {type(fitting).title.lower()}.",
                (place, "weight_t"),
            )
    for place in (place for place in SWIRL_DEVICES if place in fittings):
        saving_pct, held_pct = (
            each[row].item() for each in swirl_pct(sailing.ships.designs, sailing.ships.basis.methods, place)
        )
        if held_pct >= 0.05:
            message = (
                f"{fittings[place].label}: {100 * net_saving(saving_pct, held_pct):.1f} % is counted of its "
                f"{saving_pct:g} %, since the power curve holds {held_pct:.1f} % for a usual device already."
            )
            yield Caution(Code.DEVICE_IN_CURVE, message, (place, "held_pct"))
        if vessel.reference_speed_kn is not None:
            message = f"{fittings[place].label} counts in the EEDI only through Vref, which is stated."
            yield Caution(
                Code.DEVICE_NOT_IN_INDEX, message, ("reference_speed_kn",), advice="Clear it, or type the new one."
            )
    if vessel.rotors and vessel.rotors.mean_wind_m_s is None:
        wind_m_s, ocean_m_s = mean_wind_m_s(sailing), table("devices")["rotor"]["ocean_wind_m_s"]
        if wind_m_s < _LIGHT_OF_OCEAN_WIND * ocean_m_s:
            message = (
                f"The route's seas have a mean wind of {wind_m_s:.1f} m/s, against about {ocean_m_s:g} m/s on the "
                "oceans, so the rotors save little."
            )
            advice = "Type the rotors' mean wind, or give the seas their winds."
            yield Caution(Code.LITTLE_WIND, message, ("rotors", "mean_wind_m_s"), serious=wind_m_s < 1, advice=advice)
    if (vessel.rotors or vessel.air_lubrication) and vessel.eedi.saved_main_kw:
        message = "The stated propulsion saved counts in the EEDI beside the credit of its rotors or air lubrication."
        yield Caution(
            Code.CREDIT_TWICE, message, ("eedi", "saved_main_kw"), serious=True, advice="Clear it if it is theirs."
        )


def mean_wind_m_s(sailing: Sailing) -> float:
    """By distance."""
    by_sea = sailing.climates.mean(sailing.climates.conditions.wind_m_s)[:, 0]
    return float(np.average(sailing.shares.sum(axis=1) @ by_sea, weights=sailing.distance_nm.ravel()))
