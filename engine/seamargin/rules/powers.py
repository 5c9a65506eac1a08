"""The powers that the attained EEDI counts (MEPC.364(79)), in kW."""

from dataclasses import dataclass

import numpy as np

from seamargin.inputs.kinds import PASSENGER_SHIPS, ShipType
from seamargin.rules.sources import term_rule
from seamargin.units import Array, Values

MAIN_ENGINE_LOAD: float = term_rule("powers")["main_load"]
SHAFT_MACHINE_LOAD: float = term_rule("shaft_machines")["load"]


@dataclass(frozen=True, kw_only=True)
class Powers:
    main_kw: Values
    """PME."""
    aux_kw: Values
    """PAE, with the cargo plant."""
    shaft_kw: Values
    """At which the reference speed is taken."""
    cargo_plant_kw: Values = 0.0
    from_shaft_kw: Values = 0.0
    """The part of PAE that a shaft generator supplies."""
    motor_kw: Values = 0.0
    """PPTI."""
    saved_main_kw: Values = 0.0
    """feff times Peff."""
    saved_aux_kw: Values = 0.0
    """feff times PAEeff."""


def auxiliary_power_kw(mcr_kw: Values) -> Array:
    """PAE of a cargo ship."""
    rule = term_rule("powers")["auxiliary"]
    large_kw = rule["large_share"] * mcr_kw + rule["large_base_kw"]
    return np.where(np.greater_equal(mcr_kw, rule["from_kw"]), large_kw, rule["small_share"] * mcr_kw)


def passenger_auxiliary_kw(ship_type: ShipType, gross_tonnage: Values) -> Values:
    """An estimate of PAE, which on these ships follows the hotel and not the engine. NaN for a cargo ship."""
    if ship_type not in PASSENGER_SHIPS:
        return np.nan
    rule = term_rule("passenger_auxiliary")[ship_type]
    return rule["factor"] * np.power(gross_tonnage, rule["exponent"]) + rule["base_kw"]


def known_or(known_kw: Values, otherwise_kw: Values) -> Array:
    return np.where(np.isnan(known_kw), otherwise_kw, known_kw)


def take_off_kw(rated_output_kw: Values, aux_kw: Values) -> Array:
    """PPTO. A shaft generator counts only as far as it supplies PAE."""
    return np.minimum(SHAFT_MACHINE_LOAD * np.nan_to_num(rated_output_kw), aux_kw / SHAFT_MACHINE_LOAD)


def direct_drive(mcr_kw: Values, aux_kw: Values = np.nan, shaft_generator_kw: Values = 0.0) -> Powers:
    """Engines on the shaft, with a shaft generator by option 1. An unknown PAE follows the rule."""
    aux_kw = known_or(aux_kw, auxiliary_power_kw(mcr_kw))
    taken_kw = np.minimum(take_off_kw(shaft_generator_kw, aux_kw), mcr_kw)
    main_kw = MAIN_ENGINE_LOAD * (mcr_kw - taken_kw)
    return Powers(main_kw=main_kw, aux_kw=aux_kw, shaft_kw=main_kw, from_shaft_kw=SHAFT_MACHINE_LOAD * taken_kw)
