"""What to know before trusting a design's indices."""

import math
from collections.abc import Iterator

from seamargin.inputs.eedi_details import Drive, EediDetails
from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.kinds import PASSENGER_SHIPS, ShipType
from seamargin.inputs.record import declared_fields
from seamargin.results.index import design_machinery
from seamargin.results.result import DesignResult
from seamargin.rules.lines import is_exempt
from seamargin.rules.machinery import is_plain
from seamargin.rules.sources import term_rule, unverified

_ONLY_FOR = {
    "common_structural_rules": (ShipType.BULK_CARRIER, ShipType.TANKER),
    "carries_lng": (ShipType.GAS_CARRIER,),
    **dict.fromkeys(("shuttle_tanker", "chemical_tanker"), (ShipType.TANKER,)),
    **dict.fromkeys(("cranes", "side_loaders_t", "ramps_t"), (ShipType.GENERAL_CARGO,)),
    **dict.fromkeys(("reliquefied_pct", "compressors"), (ShipType.LNG_CARRIER,)),
}
_NEEDS = {
    "chemical_tanker": ("cargo_volume_m3",),
    "carries_lng": ("cargo_volume_m3",),
    "reliquefied_pct": ("cargo_volume_m3", "boil_off_pct_day"),
    "cranes": ("crane_load_t", "crane_reach_m"),
}


def index_cautions(design: DesignResult) -> Iterator[Caution]:
    """Their paths start at the design."""
    vessel, eedi = design.vessel, design.eedi
    if eedi.phase is None:
        message = "Its dates are before the first phase, so no EEDI is required."
        yield Caution(Code.BEFORE_FIRST_PHASE, message, ("eedi", "contract_date"))
    elif is_exempt(vessel.ship_type, vessel.eedi):
        message = "No EEDI or EEXI is required of this type of ship with this drive."
        yield Caution(Code.DRIVE_EXEMPT, message, ("eedi", "drive"))
    elif math.isnan(eedi.required):
        message = f"Phase {eedi.phase} requires no EEDI of a ship of this type and size."
        yield Caution(Code.SIZE_EXEMPT, message, ("deadweight_t",))
    if vessel.ship_type in PASSENGER_SHIPS:
        yield from _of_passenger_ship(design)
    if not is_plain(vessel):
        yield from _of_details(design)
        yield from _of_dual_fuel(design)


def _of_passenger_ship(design: DesignResult) -> Iterator[Caution]:
    vessel, details = design.vessel, design.vessel.eedi
    if "aux_power_kw" in design.eedi.estimated_fields:
        formula = "an unverified formula" if unverified(term_rule("passenger_auxiliary")) else "a formula"
        message = (
            f"PAE, {design.particulars['aux_power_kw']:,.0f} kW, is estimated from the gross tonnage by {formula}, for "
            "the EEDI and the voyage. The rule asks for a passenger ship's own electric load."
        )
        yield Caution(Code.ELECTRIC_LOAD_ESTIMATED, message, ("eedi", "sea_load_kw"), advice="Type it.")
    if vessel.ship_type is ShipType.CRUISE and details.drive is None:
        message = "With a shaft generator or motor, the engines are taken to be on the shaft."
        if details.drive_of(vessel.ship_type) is Drive.ELECTRIC:
            message = "It is taken as diesel-electric: the SMCR is the motors', and only the auxiliary SFOC counts."
        yield Caution(Code.DRIVE_ASSUMED, message, ("eedi", "drive"))


def _of_details(design: DesignResult) -> Iterator[Caution]:
    vessel, details, fields = design.vessel, design.vessel.eedi, declared_fields(EediDetails)
    if details.dated and design.eedi.phase is not None:
        name = next(name for name in ("contract_date", "keel_date", "delivery_date") if getattr(details, name))
        message = f"Its dates put it in phase {design.eedi.phase}, whatever the study's phase."
        yield Caution(Code.PHASE_BY_DATES, message, ("eedi", name))
    for source in design.eedi.terms.factors.unverified:
        yield Caution(Code.UNVERIFIED_RULE, f"The attained EEDI rests on an unverified rule: {source}.", ("ship_type",))
    for name, types in _ONLY_FOR.items():
        if getattr(details, name) and vessel.ship_type not in types:
            message = f'"{fields[name].label}" does not count for this type of ship.'
            yield Caution(Code.DETAIL_UNUSED, message, ("eedi", name))
    for name, needed in _NEEDS.items():
        for lacking in (other for other in needed if getattr(details, name) and getattr(details, other) is None):
            message = f'"{fields[name].label}" counts in full only with "{fields[lacking].label}".'
            yield Caution(Code.DETAIL_MISSING, message, ("eedi", lacking), serious=True, advice="Type it.")
    for name, limits in (
        ("propulsion_limit_kw", design_machinery(vessel, design.particulars).usable_share < 1),
        ("power_limit_kw", (details.power_limit_kw or 0) < design.particulars["power_kw"]),
    ):
        if getattr(details, name) and not limits:
            message = f'"{fields[name].label}" is not under the SMCR, so it limits nothing.'
            yield Caution(Code.POWER_LIMIT_UNUSED, message, ("eedi", name))
    if details.drive is Drive.STEAM and vessel.aux_power_kw is None:
        message = "PAE follows the rule for diesel ships. It would be 0 if the turbines supplied it."
        yield Caution(Code.STEAM_AUXILIARY_POWER, message, ("aux_power_kw",), advice="Type 0 if they do.")
    if any((details.shaft_motor_kw, details.propulsion_limit_kw, details.saved_main_kw, details.saved_aux_kw)):
        message = "Shaft motor, propulsion limit and energy saving count in the EEDI and EEXI, not in voyage or CII."
        yield Caution(Code.COUNTS_IN_INDEX_ONLY, message, ("power_kw",))


def _of_dual_fuel(design: DesignResult) -> Iterator[Caution]:
    vessel, details, fields = design.vessel, design.vessel.eedi, declared_fields(EediDetails)
    machinery = design_machinery(vessel, design.particulars)
    firing, main, generators = machinery.firing, next(machinery.firing.main_engines), machinery.generators
    for burner, prefix in ((main, ""), (generators, "aux_")):
        gas, pilot = f"{prefix}gas_sfc_g_kwh", f"{prefix}pilot_sfc_g_kwh"
        if burner.gas and burner.gas_g_kwh and burner.pilot_g_kwh is None and not burner.has_pilot:
            message = f'"{fields[gas].label}" counts in full only with "{fields[pilot].label}".'
            yield Caution(Code.DETAIL_MISSING, message, ("eedi", pilot), serious=True, advice="Type it.")
        for name in (gas, pilot):
            if getattr(details, name) and burner.gas is None:
                message = f'"{fields[name].label}" does not count, since those engines burn oil alone.'
                yield Caution(Code.DETAIL_UNUSED, message, ("eedi", name), advice="Add dual fuel, or clear it.")
    if not firing.switches:
        for name in (name for name in ("lng_tanks_m3", "hfo_tanks_m3", "diesel_tanks_m3") if getattr(details, name)):
            yield Caution(Code.DETAIL_UNUSED, f'"{fields[name].label}" count only with dual fuel.', ("eedi", name))
    elif machinery.gas_availability() == 0:
        message = f"Without {firing.gas.label} tanks the dual-fuel engines count as burning oil."
        yield Caution(Code.NO_GAS_TANKS, message, ("eedi", "lng_tanks_m3"), serious=True)
    elif details.lng_tanks_m3 is None:
        message = (
            f"{firing.gas.label} is taken as the primary fuel. For that, its tanks must hold about half the energy."
        )
        yield Caution(Code.GAS_TAKEN_AS_PRIMARY, message, ("eedi", "lng_tanks_m3"), advice="Type the tanks under EEDI.")
    elif details.hfo_tanks_m3 is None and details.diesel_tanks_m3 is None:
        message = "With no oil tanks stated, gas counts as the primary fuel."
        yield Caution(Code.NO_OIL_TANKS, message, ("eedi", "hfo_tanks_m3"), serious=True)
    if vessel.shaft_generator and vessel.shaft_generator.output_kw and details.shaft_generator_kw:
        message = "The shaft generator under Fuels and devices takes the place of that under EEDI."
        yield Caution(Code.DETAIL_UNUSED, message, ("eedi", "shaft_generator_kw"))
