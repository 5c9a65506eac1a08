"""Sections 2.3 and 2.4 of Lindstad, Asbjørnslett and Strømman (2011), as the example `lower-speeds` gives them."""

from typing import Any

from seamargin.files.examples import load_example
from seamargin.hydro.designs import Designs
from seamargin.inputs.study import Study
from seamargin.units import Values
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.voyage.abatement import free_abatement_speed_kn
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import sailing_of
from seamargin.voyage.speeds import best_speeds_kn

TOLERANCE = 0.15
SPEED_TOLERANCE_KN = 2


@declare_study(Kind.FITTED)
def figures() -> Figures:
    ships, example = published("lower_speeds")["ships"], load_example("lower-speeds")
    for design in example.designs:
        ship = _with_derived(ships[design.name])
        study = _on_trade(example, ship["trade"]) if "trade" in ship else example
        sailing = sailing_of(study, Designs([design]))
        bare = study.replace(market=study.market.replace(interest_pct=0, count_building_co2=False))
        for key, what, computed in _computed(RoundTrip(sailing, study), RoundTrip(sailing, bare)):
            if key in ship:
                tolerance = SPEED_TOLERANCE_KN if key.endswith("_kn") else TOLERANCE * ship[key]
                yield Figure(f"{design.name}: {what}", ship[key], computed, tolerance)


def _with_derived(ship: dict[str, Any]) -> dict[str, Any]:
    """The paper gives these as shares of a printed figure."""
    return ship | {
        "design_fuel_co2": ship["design_co2"] * (1 - ship["design_building_pct"] / 100),
        "least_fuel_co2": ship["least_co2"] * (1 - ship["least_building_pct"] / 100),
        "free_abatement_co2": ship["design_co2"] * (1 - ship["free_abatement_saving_pct"] / 100),
    }


def _on_trade(study: Study, trade: dict[str, Any]) -> Study:
    legs = tuple(
        leg.replace(load_pct=load_pct, sections=(leg.sections[0].replace(distance_nm=trade["distance_nm"]),))
        for leg, load_pct in zip(study.route.legs, trade["loads_pct"], strict=True)
    )
    market = study.market.replace(cargo_value_per_t=trade["cargo_usd_per_t"])
    return study.replace(route=study.route.replace(legs=legs), market=market)


def _computed(whole: RoundTrip, bare: RoundTrip) -> list[tuple[str, str, Values]]:
    """`bare` counts neither interest on the cargo nor the CO2 of building the ship."""
    best_kn, bare_kn = best_speeds_kn(whole), best_speeds_kn(bare)
    design, cheapest, cleanest = (whole.at(best_kn[priority]) for priority in ("design", "cost", "emissions"))
    free_kn = free_abatement_speed_kn(whole)
    return [
        ("least_cost_kn", "speed of least cost without cargo capital, kn", bare_kn["cost"]),
        ("least_cost_with_cargo_kn", "speed of least cost with cargo capital, kn", best_kn["cost"]),
        ("least_co2_kn", "speed of least CO₂ without building, kn", bare_kn["emissions"]),
        ("least_co2_with_building_kn", "speed of least CO₂ with building, kn", best_kn["emissions"]),
        ("free_abatement_kn", "speed at which abatement is free, kn", free_kn),
        ("design_co2", "CO₂ at the design speed with building, g/t·nm", design.co2_g_per_tnm),
        ("design_fuel_co2", "CO₂ at the design speed without building, g/t·nm", design.fuel_co2_g_per_tnm),
        ("least_co2", "least CO₂ with building, g/t·nm", cleanest.co2_g_per_tnm),
        ("least_fuel_co2", "CO₂ at that speed without building, g/t·nm", cleanest.fuel_co2_g_per_tnm),
        ("free_abatement_co2", "CO₂ where abatement is free, g/t·nm", whole.at(free_kn).co2_g_per_tnm),
        ("least_cost", "least cost without cargo capital, USD/1000 t·nm", bare.at(bare_kn["cost"]).cost_per_1000_tnm),
        ("least_cost_with_cargo", "least cost with cargo capital, USD/1000 t·nm", cheapest.cost_per_1000_tnm),
    ]
