"""Every study that the program is checked against."""

from seamargin.validation import (
    air_and_sea,
    built_ships,
    calm_water,
    design_index,
    economies_of_scale,
    eedi,
    fueleu,
    holtrop_1982,
    holtrop_1984,
    holtrop_1984_peer,
    kcs,
    kvlcc2,
    lower_speeds,
    outlook_2050,
    panamax_slender,
    sea_and_market,
    short_sea,
    snnm_peer,
    stawave_peer,
    tankers,
    thesis_bulkers,
    weather_derived,
)
from seamargin.validation.checks import Check, KnownDifference, StudyFigures, Validation

STUDIES: dict[str, StudyFigures] = {
    "built-ships": built_ships.figures,
    "holtrop-1982": holtrop_1982.figures,
    "holtrop-1984": holtrop_1984.figures,
    "holtrop-1984-peer": holtrop_1984_peer.figures,
    "guldhammer-harvald-peer": calm_water.harvald_figures,
    "hollenbach-peer": calm_water.hollenbach_figures,
    "powering-derived": calm_water.derived_figures,
    "kcs-tank-test": kcs.figures,
    "kvlcc2-tank-test": kvlcc2.figures,
    "snnm-peer": snnm_peer.figures,
    "stawave-peer": stawave_peer.figures,
    "weather-derived": weather_derived.figures,
    "eedi": eedi.figures,
    "eexi": eedi.eexi_figures,
    "cii": eedi.cii_figures,
    "fueleu": fueleu.figures,
    "design-index": design_index.figures,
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
