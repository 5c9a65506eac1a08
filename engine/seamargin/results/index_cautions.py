"""What to know before trusting a design's indices."""

import math
from collections.abc import Iterator

from seamargin.inputs.eedi_details import Drive, EediDetails
from seamargin.inputs.kinds import PASSENGER_SHIPS, ShipType
from seamargin.inputs.record import declared_fields
from seamargin.results.design_cautions import NOTE, SERIOUS, Finding
from seamargin.results.index import design_machinery
from seamargin.results.result import DesignResult
from seamargin.rules.lines import is_exempt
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
    "gas_sfc_g_kwh": ("pilot_sfc_g_kwh",),
    "aux_gas_sfc_g_kwh": ("aux_pilot_sfc_g_kwh",),
}


def index_findings(design: DesignResult) -> Iterator[Finding]:
    vessel, eedi = design.vessel, design.eedi
    if eedi.phase is None:
        yield ("eedi", "contract_date"), "Its dates are before the first phase, so no EEDI is required.", NOTE
    elif is_exempt(vessel.ship_type, vessel.eedi):
        yield ("eedi", "drive"), "No EEDI or EEXI is required of this type of ship with this drive.", NOTE
    elif math.isnan(eedi.required):
        yield "deadweight_t", f"Phase {eedi.phase} requires no EEDI of a ship of this type and size.", NOTE
    if vessel.ship_type in PASSENGER_SHIPS:
        yield from _passenger_findings(design)
    if vessel.eedi:
        yield from _detail_findings(design)


def _passenger_findings(design: DesignResult) -> Iterator[Finding]:
    vessel, details = design.vessel, design.vessel.eedi
    if "aux_power_kw" in design.eedi.estimated_fields:
        formula = "an unverified formula" if unverified(term_rule("passenger_auxiliary")) else "a formula"
        message = (
            f"PAE, {design.particulars['aux_power_kw']:,.0f} kW, is estimated from the gross tonnage by {formula}, for "
            "the EEDI and the voyage. The rule asks for a passenger ship's own electric load: type it."
        )
        yield ("eedi", "sea_load_kw"), message, NOTE
    if vessel.ship_type is ShipType.CRUISE and details.drive is None:
        message = "With a shaft generator or motor, the engines are taken to be on the shaft."
        if details.drive_of(vessel.ship_type) is Drive.ELECTRIC:
            message = "It is taken as diesel-electric: the MCR is the motors', and only the auxiliary SFC counts."
        yield ("eedi", "drive"), message, NOTE


def _detail_findings(design: DesignResult) -> Iterator[Finding]:
    vessel, details, fields = design.vessel, design.vessel.eedi, declared_fields(EediDetails)
    if details.dated and design.eedi.phase is not None:
        name = next(name for name in ("contract_date", "keel_date", "delivery_date") if getattr(details, name))
        yield ("eedi", name), f"Its dates put it in phase {design.eedi.phase}, whatever the study's phase.", NOTE
    for source in design.eedi.terms.factors.unverified:
        yield "ship_type", f"The attained EEDI rests on an unverified rule: {source}.", NOTE
    for name, types in _ONLY_FOR.items():
        if getattr(details, name) and vessel.ship_type not in types:
            yield ("eedi", name), f'"{fields[name].label}" does not count for this type of ship.', NOTE
    for name, needed in _NEEDS.items():
        for lacking in (each for each in needed if getattr(details, name) and getattr(details, each) is None):
            message = f'"{fields[name].label}" counts in full only with "{fields[lacking].label}". Type it.'
            yield ("eedi", lacking), message, SERIOUS
    if details.dual_fuel and not details.lng_tanks_m3:
        yield ("eedi", "lng_tanks_m3"), "Without LNG tanks the dual-fuel engines count as burning oil.", SERIOUS
    elif details.dual_fuel and details.hfo_tanks_m3 is None and details.diesel_tanks_m3 is None:
        yield ("eedi", "hfo_tanks_m3"), "With no oil tanks typed, gas counts as the primary fuel.", SERIOUS
    for name, limits in (
        ("propulsion_limit_kw", design_machinery(vessel, design.particulars).usable_share < 1),
        ("power_limit_kw", (details.power_limit_kw or 0) < design.particulars["power_kw"]),
    ):
        if getattr(details, name) and not limits:
            yield ("eedi", name), f'"{fields[name].label}" is not under the MCR, so it limits nothing.', NOTE
    if details.drive is Drive.STEAM and vessel.aux_power_kw is None:
        yield "aux_power_kw", "PAE follows the rule for diesel ships. Type 0 if the turbines supply it.", NOTE
    if any((details.shaft_motor_kw, details.propulsion_limit_kw, details.saved_main_kw, details.saved_aux_kw)):
        message = "Shaft motor, propulsion limit and energy saving count in the EEDI and EEXI, not in voyage or CII."
        yield "power_kw", message, NOTE
