"""The Panamax paper's nine hulls by its own methods. The example of that name has others, so it is not used here."""

from operator import itemgetter
from typing import Any

import numpy as np

from seamargin.design.variants import Variants
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships
from seamargin.inputs.design_space import Hold, Variable
from seamargin.inputs.methods import CalmMethod, EfficiencyMethod, Methods
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.evaluate import evaluate
from seamargin.units import Array
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import Sailing, sailing_of
from seamargin.voyage.trip import Trip

TOLERANCE = 0.07
BLOCK_TOLERANCE = 0.025  # the paper reads its optima to the nearest 0.05
_BLOCKS = np.linspace(0.59, 0.87, 29)  # the span of the paper's hulls


@declare_study(Kind.FITTED, known_in="panamax_slender")
def figures() -> Figures:
    paper = published("panamax_slender")
    study, hulls = Study(**paper["study"]), paper["hulls"]
    base = study.designs[0]
    designs = tuple(
        base.replace(name=f"{loa_m} × {beam_m} m", lpp_m=base.lpp_m * loa_m / hulls["loa_m"][0], beam_m=beam_m)
        for loa_m, beam_m in zip(hulls["loa_m"], hulls["beam_m"], strict=True)
    )
    study = study.replace(designs=designs)
    yield from _powers(paper, study)
    yield from _standard_ship(paper, study.replace(designs=designs[:1]))
    yield from _least_cost_blocks(paper, study)
    yield _by_holtrop(paper, designs[0], designs[-1])


def _powers(paper: dict[str, Any], study: Study) -> Figures:
    speed_kn = paper["speed_kn"]
    for design, power_kw in zip(evaluate(study).designs, paper["hulls"]["power_kw"], strict=True):
        computed = np.interp(speed_kn, design.curve.speed_kn, design.power_kw)
        yield Figure(f"{design.name}: power at {speed_kn} kn, kW", power_kw, computed, TOLERANCE * power_kw)


def _standard_ship(paper: dict[str, Any], study: Study) -> Figures:
    standard, name = paper["standard"], study.designs[0].name
    trips = _trips(sailing_of(study), study, standard["fuel_usd_per_t"], paper["speed_kn"])
    co2 = standard["co2_g_per_tnm"]
    yield Figure(f"{name}: CO₂, g/t·nm", co2, trips[0].co2_g_per_tnm, TOLERANCE * co2)
    for price, cost, trip in zip(standard["fuel_usd_per_t"], standard["usd_per_1000_tnm"], trips, strict=True):
        item = f"{name}, fuel at {price:,} USD/t: cost, USD/1000 t·nm"
        yield Figure(item, cost, trip.cost_per_1000_tnm, TOLERANCE * cost)


def _least_cost_blocks(paper: dict[str, Any], study: Study) -> Figures:
    """As in figure 2: the mean cost of the eight wider hulls, with the deadweight following the block coefficient."""
    wider, (prices, printed) = study.designs[1:], itemgetter("fuel_usd_per_t", "block_coefficient")(paper["least_cost"])
    points: dict[Variable, Array] = {
        Variable.LENGTH: np.repeat([each.lpp_m for each in wider], len(_BLOCKS)),
        Variable.BEAM: np.repeat([each.beam_m for each in wider], len(_BLOCKS)),
        Variable.BLOCK: np.tile(_BLOCKS, len(wider)),
    }
    sailing = sailing_of(study, Variants(study).designs(points, Hold.BLOCK))
    blocks = [
        float(_BLOCKS[trip.cost_per_1000_tnm.reshape(len(wider), -1).mean(axis=0).argmin()])
        for trip in _trips(sailing, study, prices, paper["speed_kn"])
    ]
    falls = blocks[0] >= blocks[1] >= blocks[2] and blocks[0] > blocks[2]
    yield Figure("Least-cost Cb falls from 120 to 1,200 USD/t and never rises, 1 if so", 1, float(falls), 0)
    for price, block, computed in zip(prices, printed, blocks, strict=True):
        item = f"Fuel at {price:,} USD/t: least-cost Cb between 0.59 and 0.87"
        yield Figure(item, block, computed, BLOCK_TOLERANCE)


def _by_holtrop(paper: dict[str, Any], standard: Vessel, slender: Vessel) -> Figure:
    """The paper adds the same 15 % to each hull, so its ratio is that of calm water."""
    methods = Methods(calm=CalmMethod.HOLTROP, efficiency=EfficiencyMethod.THRUST_LOADING, speed_at_summer_draught=True)
    first, last = build_ships(Designs([standard, slender]), methods).laden_in_calm.brake_kw(paper["speed_kn"])
    first_kw, *_, last_kw = paper["hulls"]["holtrop_power_kw"]
    item, share_pct = f"{slender.name}: power by Holtrop, % of the standard ship's", 100 * last_kw / first_kw
    return Figure(item, share_pct, 100 * last / first, TOLERANCE * share_pct, Kind.OTHER_PROGRAM)


def _trips(sailing: Sailing, study: Study, fuel_prices: list[float], speed_kn: float) -> list[Trip]:
    markets = (study.market.replace(fuel_price_per_t=price) for price in fuel_prices)
    return [RoundTrip(sailing, study.replace(market=market)).at(speed_kn) for market in markets]
