"""Every study that the program is checked against."""

from seamargin.validation import (
    air_and_sea,
    built_ships,
    calm_water,
    economies_of_scale,
    lower_speeds,
    outlook_2050,
    panamax_slender,
    propulsion,
    sea_and_market,
    short_sea,
    tankers,
    thesis_bulkers,
)
from seamargin.validation.checks import Check, KnownDifference, StudyFigures, Validation
from seamargin.validation.holtrop import example_1982, example_1984, peer_1984
from seamargin.validation.rules import cii_figures, design_index_figures, eedi_figures, eexi_figures, fueleu_figures
from seamargin.validation.tank_tests import kcs, kvlcc2
from seamargin.validation.weather import derived, snnm_peer, stawave_peer

STUDIES: dict[str, StudyFigures] = {
    "built-ships": built_ships.figures,
    "holtrop-1982": example_1982,
    "holtrop-1984": example_1984,
    "holtrop-1984-peer": peer_1984,
    "guldhammer-harvald-peer": calm_water.harvald_figures,
    "hollenbach-peer": calm_water.hollenbach_figures,
    "powering-derived": calm_water.derived_figures,
    "b-series-peer": propulsion.spreadsheet_figures,
    "propulsion-examples": propulsion.example_figures,
    "propulsion-derived": propulsion.derived_figures,
    "rotor-wind-tunnel": propulsion.wind_tunnel_figures,
    "lightweight-peer": propulsion.lightweight_figures,
    "kcs-tank-test": kcs,
    "kvlcc2-tank-test": kvlcc2,
    "snnm-peer": snnm_peer,
    "stawave-peer": stawave_peer,
    "weather-derived": derived,
    "eedi": eedi_figures,
    "eexi": eexi_figures,
    "cii": cii_figures,
    "fueleu": fueleu_figures,
    "design-index": design_index_figures,
    "thesis-bulkers": thesis_bulkers.figures,
    "lower-speeds": lower_speeds.figures,
    "sea-and-market": sea_and_market.figures,
    "tankers": tankers.figures,
    "panamax-slender": panamax_slender.figures,
    "short-sea": short_sea.figures,
    "economies-of-scale": economies_of_scale.figures,
    "air-and-sea": air_and_sea.figures,
    "outlook-2050": outlook_2050.figures,
}


def all_checks() -> Validation:
    findings = [figure.finding(study) for study, figures in STUDIES.items() for figure in figures()]
    return Validation(
        checks=tuple(finding for finding in findings if isinstance(finding, Check)),
        known_differences=tuple(finding for finding in findings if isinstance(finding, KnownDifference)),
    )
