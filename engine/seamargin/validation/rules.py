"""The IMO's and the EU's rules, and the design index of 2007, against their worked examples."""

from typing import Any

import numpy as np

from seamargin.inputs.eedi_details import EediDetails
from seamargin.inputs.kinds import Fuel, ShipType
from seamargin.rules import cii, eexi, eu
from seamargin.rules.design_index import average_sfc_g_kwh, co2_design_index
from seamargin.rules.eedi import Attained, IndexShip
from seamargin.rules.firing import Firing
from seamargin.rules.fuels import Grade, carbon_factor
from seamargin.rules.lines import reference_line
from seamargin.rules.machinery import Machinery
from seamargin.rules.whole_eedi import whole_eedi
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published

PEER_TOLERANCE = 0.0005


def attained(case: dict[str, Any]) -> tuple[Attained, Machinery]:
    """An EEXI if the case has a power limit."""
    sizes = {name: case.get(name, np.nan) for name in ("deadweight_t", "gross_tonnage", "speed_kn", "mcr_kw")}
    ship = IndexShip(ship_type=ShipType(case["ship_type"]), **sizes)
    machinery = Machinery(ship.ship_type, Firing(EediDetails(**case.get("details", {}))), ship.mcr_kw)
    # An engine that runs on gas alone has no figure for oil.
    terms = whole_eedi(ship, machinery, case.get("main_sfc_g_kwh", 0), case.get("aux_sfc_g_kwh", 0))
    if limit_kw := machinery.details.power_limit_kw:
        terms = eexi.attained_eexi(ship, terms, eexi.limited_powers(machinery, limit_kw), ship.speed_kn)
    return terms, machinery


@declare_study(Kind.PUBLISHED_EXAMPLE, known_in="eedi")
def eedi_figures() -> Figures:
    for case in published("eedi")["attained"]:
        index, item = attained(case)[0].index, f"{case['source']}: attained, g/t·nm"
        if "published" in case:
            label = item + " (unverified)" * case["unverified"]
            yield Figure(label, case["published"], index, case["tolerance"])
        if "peer_computed" in case:
            yield Figure(f"{item} (peer-computed)", case["peer_computed"], index, PEER_TOLERANCE, Kind.OTHER_PROGRAM)


@declare_study(Kind.PUBLISHED_EXAMPLE)
def eexi_figures() -> Figures:
    examples = published("eedi")
    case = examples["eexi"]
    item = f"{case['source']}: attained EEXI, g/t·nm (the power limit is unverified)"
    yield Figure(item, case["published"], attained(case)[0].index, case["tolerance"])
    case = examples["eexi_required"]
    ship = (ShipType(case["ship_type"]), case["deadweight_t"])
    yield _peer(case, "reference", "g/t·nm", reference_line(ship[0], eexi.LINE_PHASE, ship[1]))
    yield _peer(case, "required", "g/t·nm", eexi.required_eexi(*ship))
    case = examples["eexi_averages"]
    speed_kn, mcr_kw = eexi.averages(ShipType(case["ship_type"]), case["deadweight_t"])
    yield _peer(case, "speed", "kn", speed_kn)
    yield _peer(case, "power", "kW", mcr_kw)


@declare_study(Kind.PUBLISHED_EXAMPLE)
def cii_figures() -> Figures:
    examples = published("eedi")
    case = examples["cii_rating"]
    ends = cii.boundaries(ShipType(case["ship_type"]), 0, case["required"])
    for letter, stated, end in zip(cii.RATINGS, case["boundaries"], ends, strict=False):
        yield Figure(f"{case['source']}: upper end of {letter}, g/t·nm", stated, end, case["tolerance"])
    yield _rating(f"{case['source']} (unverified)", case["rating"], cii.rating(case["attained"], ends))
    case = examples["cii"]
    ship = (ShipType(case["ship_type"]), case["deadweight_t"])
    index = float(cii.attained_cii(case["fuel_t"] * carbon_factor(Fuel(case["fuel"])), ship[1], case["distance_nm"]))
    required = cii.required_cii(*ship, case["year"])
    yield _peer(case, "attained", "g/t·nm", index)
    yield _peer(case, "reference", "g/t·nm", cii.reference_cii(*ship))
    yield _peer(case, "required", "g/t·nm", required)
    rating = cii.rating(index, cii.boundaries(*ship, required))
    yield _rating(f"{_ship(case)} (peer-computed)", case["rating"], rating, Kind.OTHER_PROGRAM)


def _ship(case: dict[str, Any]) -> str:
    return f"{ShipType(case['ship_type']).label} of {case['deadweight_t']:,} dwt"


def _peer(case: dict[str, Any], name: str, unit: str, computed: Any) -> Figure:
    value, tolerance = case[name]
    return Figure(f"{_ship(case)}: {name}, {unit} (peer-computed)", value, computed, tolerance, Kind.OTHER_PROGRAM)


def _rating(item: str, stated: str, computed: str, kind: Kind | None = None) -> Figure:
    return Figure(
        f"{item}: rating, 1 for A to 5 for E", cii.RATINGS.index(stated) + 1, cii.RATINGS.index(computed) + 1, 0, kind
    )


@declare_study(Kind.PUBLISHED_EXAMPLE)
def fueleu_figures() -> Figures:
    case = published("fueleu")
    use = eu.fuel_use({Grade(Fuel(fuel)): tonnes for fuel, tonnes in case["fuel_t"].items()}, None)
    for key, item, computed in (
        ("energy_mj", "energy, MJ", use.energy_mj),
        ("intensity_g_mj", "intensity, g/MJ", use.intensity_g_mj),
        ("balance_g", "balance, g", eu.balance_g(use, case["year"])),
        ("penalty_eur", "penalty, EUR", eu.penalty_eur(use, case["year"], 1)),
    ):
        label = f"ESSF example 1, quoted at second hand: {item}"
        yield Figure(label, case[key]["published"], computed, case[key]["tolerance"])


@declare_study(Kind.PUBLISHED_EXAMPLE, known_in="design_index")
def design_index_figures() -> Figures:
    for case in published("design_index")["cases"]:
        name, sfc_g_kwh, mcr_kw = case["name"], case["sfc_g_kwh"], case["mcr_kw"]
        index = co2_design_index(sfc_g_kwh, mcr_kw, case["deadweight_t"], case["speed_kn"])
        half_a_digit = 0.5 * 10 ** -case["decimals"]
        yield Figure(f"{name}: index, g/t·km", case["index"], index, half_a_digit)
        if "daily_fuel_t" in case:
            daily_fuel_t = sfc_g_kwh / average_sfc_g_kwh(1, mcr_kw)
            yield Figure(f"{name}: fuel, t/day", case["daily_fuel_t"], daily_fuel_t, 0.5, Kind.ARITHMETIC)
