"""Guldhammer-Harvald-Kristensen and Hollenbach against other programs, and their whole chain worked separately."""

from typing import Any

import numpy as np

from seamargin.hydro import harvald, hollenbach
from seamargin.hydro.methods import CALM_METHODS
from seamargin.hydro.power import PowerModel
from seamargin.hydro.power_basis import PowerBasis
from seamargin.hydro.propeller import open_water_power_w
from seamargin.hydro.wind import STILL_AIR_DRAG
from seamargin.inputs.methods import EfficiencyMethod, Methods
from seamargin.ittc import friction_coefficient
from seamargin.units import AIR_KG_M3, KNOT_M_S, SEA_WATER_KG_M3, SEA_WATER_VISCOSITY_M2_S, Values
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import LABELS, hull_of

TOLERANCE = 0.0001

_WITH_BULB = {"ABT": 1, "Cst": 0}  # Guldhammer-Harvald asks only whether there is one


@declare_study(Kind.OTHER_PROGRAM)
def harvald_figures() -> Figures:
    peer = published("harvald_peer")
    for case in peer["ships"]:
        terms = _harvald_terms(case, case["speed_kn"] * peer["knot_m_s"], peer["margin"])
        for symbol, value in case["terms"].items():
            yield Figure(f"{case['name']}: {LABELS[symbol]}", value, terms[symbol], TOLERANCE * abs(value))


def _harvald_terms(case: dict[str, Any], speed_m_s: float, margin: float) -> dict[str, Values]:
    """No one hull has the stored coefficients. So CM gives the resistance its CP, and T gives the wake its CB."""
    ship, stored = case["ship"], case["stored"]
    block = ship["VOL"] / (ship["L"] * ship["B"] * ship["T"])
    towed, propelled = (
        harvald.Harvald(hull, hull, harvald.FULL if case["full"] else harvald.FINE)
        for hull in (
            hull_of(ship | _WITH_BULB | {"CM": block / stored["CP"], "AF": _frontal_m2(stored["CAA"], ship["S"])}),
            hull_of(ship | _WITH_BULB | {"T": ship["T"] * block / stored["CB"]}),
        )
    )
    total_n, wake, deduction = margin * towed.resistance_n(speed_m_s), propelled.wake_at(0), propelled.thrust_deduction
    thrust_n, advance_m_s = total_n / (1 - deduction), (1 - wake) * speed_m_s
    return {
        "CR": towed.residual_coefficient(speed_m_s),
        "CA": towed.correlation_allowance,
        "RT": total_n,
        "w": wake,
        "t": deduction,
        "eta0": thrust_n * advance_m_s / open_water_power_w(thrust_n, advance_m_s, ship["D"]),
    }


@declare_study(Kind.OTHER_PROGRAM)
def hollenbach_figures() -> Figures:
    peer = published("hollenbach_peer")
    yield from _birks_ship(peer["example"], peer["knot_m_s"])
    for case in peer["residuals"]:
        for column, values in case["columns"].items():
            for speed_kn, value in zip(case["speed_kn"], values, strict=True):
                computed = hollenbach.residual_coefficient(hull_of(case["ship"]), column, speed_kn * KNOT_M_S)
                lines = "best" if column.endswith("_best") else "mean"
                item = f"{case['name']}, {lines} lines: residual coefficient at {speed_kn} kn"
                yield Figure(item, value, computed, TOLERANCE * value)


def _birks_ship(case: dict[str, Any], knot_m_s: float) -> Figures:
    """The program adds no appendage to this method, so the friction of the example's bilge keels is added here."""
    air, keels, speed_m_s = case["air"], case["bilge_keels"], np.array(case["speed_kn"]) * knot_m_s
    hull = hull_of(case["ship"] | {"AF": air["AF"] * air["drag"] / STILL_AIR_DRAG})
    friction = friction_coefficient(speed_m_s * hollenbach.froude_length_m(hull) / SEA_WATER_VISCOSITY_M2_S)
    keels_n = 0.5 * SEA_WATER_KG_M3 * speed_m_s**2 * keels["SAPP"] * keels["K2"] * friction
    best_n, mean_n, poor_n = (
        hollenbach.Hollenbach(hull, lines=lines).resistance_n(speed_m_s) for lines in ("best", "mean", "poor")
    )
    totals_n = {"best": best_n + keels_n, "mean": mean_n + keels_n, "poor": poor_n / mean_n * (mean_n + keels_n)}
    for lines, total_n in totals_n.items():
        for speed_kn, value, computed in zip(case["speed_kn"], case[lines], total_n.ravel(), strict=True):
            item = f"Birk's ship, {lines} lines: total resistance at {speed_kn:g} kn, N"
            yield Figure(item, value, computed, TOLERANCE * value)


@declare_study(Kind.ARITHMETIC)
def derived_figures() -> Figures:
    derived = published("powering_derived")
    ship, speed_kn = derived["ship"] | _WITH_BULB, derived["speed_kn"]
    ship["AF"] = _frontal_m2(derived["air_coefficient"], ship["S"])
    for case in derived["methods"]:
        methods = Methods(calm=case["calm"], efficiency=EfficiencyMethod.THRUST_LOADING)
        for place, beam_m in enumerate(derived["beam_m"]):
            plant = PowerBasis(
                methods=methods,
                laden=hull_of(ship | {"B": beam_m}),
                design_speed_m_s=speed_kn * KNOT_M_S,
                shaft_efficiency=derived["shaft_efficiency"],
                blade_area_ratio=np.nan,
            )
            model, band = PowerModel(plant), CALM_METHODS[methods.calm].band
            if band and case.get("best"):
                model = model.by(band[0])
            power = model.power(speed_kn)
            terms = {
                "PE_kW": power.effective_kw,
                "w": model.calm_water.wake_at(speed_kn * KNOT_M_S),
                "t": model.calm_water.thrust_deduction,
                "PB_kW": power.brake_kw,
            }
            for symbol, values in case["terms"].items():
                item = f"{case['name']}, beam {beam_m} m: {LABELS[symbol]}"
                yield Figure(item, values[place], terms[symbol], TOLERANCE * values[place])


def _frontal_m2(air_coefficient: float, wetted_surface_m2: float) -> float:
    """The area whose drag in still air is this coefficient on the wetted surface."""
    return air_coefficient * wetted_surface_m2 * SEA_WATER_KG_M3 / (AIR_KG_M3 * STILL_AIR_DRAG)
