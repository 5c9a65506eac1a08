"""Ways to change a design for a lower EEDI. Each gives a whole design that could have been typed."""

from seamargin.inputs.fields import Number
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.record import declared_fields
from seamargin.inputs.vessel import Vessel
from seamargin.results.result import DesignResult
from seamargin.rules.fuels import mass_ratio
from seamargin.voyage.engines import stated_fuel

_POWER_OF_LENGTH = {"m": 1, "m²": 2, "t": 3, "GT": 3}
_GAS_FIELDS = dict.fromkeys(("gas_sfc_g_kwh", "pilot_sfc_g_kwh"))


def slower(design: DesignResult, share: float) -> Vessel:
    """A lower design speed. A typed MCR is left for the caller to scale along the power curve."""
    vessel = design.vessel
    known_kn = vessel.known_speed_kn or (vessel.speed_kn if vessel.known_power_kw else None)
    return vessel.replace(speed_kn=round(vessel.speed_kn * (1 - share), 2), known_speed_kn=known_kn)


def derated(design: DesignResult, share: float) -> Vessel:
    """A smaller engine in the same ship, which eats into its margins."""
    return design.vessel.replace(power_kw=round(design.particulars["power_kw"] * (1 - share)))


def enlarged(design: DesignResult, share: float) -> Vessel:
    """A ship of the same proportions and more deadweight, with the same engine."""
    vessel = design.vessel
    scale = (1 + share) ** (1 / 3)
    changes: dict[str, object] = {
        name: round(value * scale ** _POWER_OF_LENGTH[field.unit], 0 if field.unit in ("t", "GT") else 3)
        for name, field in declared_fields(Vessel).items()
        if isinstance(field, Number) and field.unit in _POWER_OF_LENGTH and (value := getattr(vessel, name))
        if name != "reference_lightweight_t"
    }
    changes.pop("known_draught_m", None)
    if vessel.curves or vessel.carries_over:
        changes["measured_on"] = vessel.measured_on or vessel.hull
    elif vessel.known_power_kw:
        changes["measured_on"] = None
        changes["known_draught_m"] = vessel.known_draught_m and round(vessel.known_draught_m * scale, 3)
        changes["known_power_kw"] = round(vessel.known_power_kw * scale**2)  # at one Admiralty coefficient
    if vessel.eedi.cargo_volume_m3:
        changes["eedi"] = vessel.eedi.replace(cargo_volume_m3=round(vessel.eedi.cargo_volume_m3 * scale**3))
    return vessel.replace(**changes, power_kw=round(design.particulars["power_kw"]), assumed=vessel.assumed)


def refuelled(design: DesignResult, fuel: Fuel) -> Vessel:
    """All engines on one other fuel, at the same consumption of energy."""
    vessel = design.vessel

    def converted(sfc_g_kwh: float | None) -> float | None:
        return sfc_g_kwh and round(sfc_g_kwh * mass_ratio(fuel, stated_fuel(vessel)), 1)

    others = (each.replace(sfc_g_kwh=converted(each.sfc_g_kwh), **_GAS_FIELDS) for each in vessel.eedi.other_engines)
    return vessel.replace(
        fuel=fuel,
        main_sfc_g_kwh=converted(vessel.main_sfc_g_kwh),
        aux_sfc_g_kwh=converted(vessel.aux_sfc_g_kwh),
        eedi=vessel.eedi.replace(
            other_engines=tuple(others), aux_gas_sfc_g_kwh=None, aux_pilot_sfc_g_kwh=None, **_GAS_FIELDS
        ),
    )
