"""Section 6.1 of Lindstad's thesis, as the bundled example `thesis-bulkers` gives it."""

from typing import Any

import numpy as np

from seamargin.files.examples import load_example
from seamargin.results.evaluate import evaluate
from seamargin.results.result import DesignResult
from seamargin.units import Array
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published

TOLERANCE = 0.07
SPEED_TOLERANCE_KN = 0.6


@declare_study(Kind.FITTED)
def figures() -> Figures:
    thesis, study = published("thesis_bulkers"), load_example("thesis-bulkers")
    by_price = {
        price: evaluate(study.replace(market=study.market.replace(fuel_price_per_t=price))).designs
        for price in thesis["least_cost"]["fuel_usd_per_t"]
    }
    panamax_by_price = {price: designs[0] for price, designs in by_price.items()}
    yield from _emissions(thesis, panamax_by_price[study.market.fuel_price_per_t])
    yield from _costs(thesis, panamax_by_price)
    yield from _rivals(thesis, list(by_price.values()))


def _emissions(thesis: dict[str, Any], panamax: DesignResult) -> Figures:
    for speed_kn, co2 in zip(thesis["co2"]["speed_kn"], thesis["co2"]["g_per_tnm"], strict=True):
        computed = np.interp(speed_kn, panamax.curve.speed_kn, panamax.curve.co2_g_per_tnm)
        yield Figure(f"Panamax: CO₂ at {speed_kn} kn, g/t·nm", co2, computed, TOLERANCE * co2)
    speed_kn, computed = thesis["least_co2_speed_kn"], panamax.speeds_kn["emissions"]
    yield Figure("Panamax: speed of least CO₂, kn", speed_kn, computed, SPEED_TOLERANCE_KN)


def _costs(thesis: dict[str, Any], panamax_by_price: dict[float, DesignResult]) -> Figures:
    least = thesis["least_cost"]
    for price, speed_kn, cost in zip(
        least["fuel_usd_per_t"], least["speed_kn"], least["usd_per_1000_tnm"], strict=True
    ):
        trip, case = panamax_by_price[price].at_speed["cost"], f"Panamax, fuel at {price:,} USD/t"
        yield Figure(f"{case}: speed of least cost, kn", speed_kn, trip.speed_kn, SPEED_TOLERANCE_KN)
        yield Figure(f"{case}: least cost, USD/1000 t·nm", cost, trip.cost_per_1000_tnm, TOLERANCE * cost)
    slow, speed_kn = thesis["cost_at_least_co2"], thesis["least_co2_speed_kn"]
    for price, cost in zip(slow["fuel_usd_per_t"], slow["usd_per_1000_tnm"], strict=True):
        item = f"Panamax, fuel at {price:,} USD/t: cost at {speed_kn} kn, USD/1000 t·nm"
        yield Figure(item, cost, _cost_at(panamax_by_price[price], speed_kn), TOLERANCE * cost)


def _rivals(thesis: dict[str, Any], by_price: list[tuple[DesignResult, ...]]) -> Figures:
    """The thesis gives these as statements, so the figure is the number of cases in which each holds."""
    speeds_kn = thesis["co2"]["speed_kn"]
    slender_wins = sum(
        bool(slender.at_speed["cost"].cost_per_1000_tnm < panamax.at_speed["cost"].cost_per_1000_tnm)
        for panamax, slender, _ in by_price
    )
    capesize_wins = sum(
        int(np.sum(_cost_at(capesize, speeds_kn) < _cost_at(panamax, speeds_kn))) for panamax, _, capesize in by_price
    )
    yield Figure("Slender cheaper than Panamax at least cost, number of fuel prices", len(by_price), slender_wins, 0)
    cases = len(by_price) * len(speeds_kn)
    yield Figure("Capesize cheaper than Panamax, number of fuel prices and speeds", cases, capesize_wins, 0)


def _cost_at(design: DesignResult, speed_kn: float | list[float]) -> Array:
    return np.asarray(np.interp(speed_kn, design.curve.speed_kn, design.curve.cost_per_1000_tnm))
