"""Lindstad, Asbjørnslett and Strømman (2012), as the example `economies-of-scale` gives it.

"Model" items start from table 1's operating profiles. "Arithmetic" items start from the paper's own figures by type.
Freight work is arithmetic in both: it only multiplies the printed columns.
"""

from typing import Any

import numpy as np

from seamargin.files.examples import load_example
from seamargin.inputs.study import Study
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.outlook.groups import groups_of
from seamargin.outlook.path import growth_factor
from seamargin.units import DAYS_PER_YEAR, Array
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.voyage.abatement import abatement_cost_per_t
from seamargin.voyage.ship_cost import daily_rate

WORK_TOLERANCE, MODEL_TOLERANCE, ARITHMETIC_TOLERANCE = 0.02, 0.08, 0.02
_COST_ROUNDING = 50
_FLEETS = ("today's ships", "large ships")
_YEARS = ("2007", "2050")

_Sums = tuple[Array, Array, Array]
"""Freight work, CO2 and cost, each as (fleet, type)."""


@declare_study(Kind.FITTED, known_in="economies_of_scale")
def figures() -> Figures:
    paper, study = published("economies_of_scale"), load_example("economies-of-scale")
    yield from _classes(paper, study)
    yield from _totals(paper, study, "Model", Kind.FITTED)
    yield from _totals(paper, study, "Arithmetic", Kind.ARITHMETIC)


def _classes(paper: dict[str, Any], study: Study) -> Figures:
    stage = evaluate_outlook(study).path.first_year
    for index, name in enumerate(stage.classes.names):
        work_bn, co2_g = paper["classes"][name]
        tolerance = WORK_TOLERANCE * work_bn + (5 if work_bn >= 10 else 0.5)  # half the last printed digit
        item = f"Model, table 1, {name}"
        work = stage.year.work_tnm[index] / 1e9
        yield Figure(f"{item}: freight work, billion t·nm", work_bn, work, tolerance, Kind.ARITHMETIC)
        co2 = stage.year.co2_g_per_tnm[index]
        yield Figure(f"{item}: CO₂, g/t·nm", co2_g, co2, MODEL_TOLERANCE * co2_g)


def _totals(paper: dict[str, Any], study: Study, prefix: str, kind: Kind) -> Figures:
    fitted = kind is Kind.FITTED
    share = MODEL_TOLERANCE if fitted else ARITHMETIC_TOLERANCE

    def sums(year: str, **market: float) -> _Sums:
        priced = study.replace(market=study.market.replace(**market))
        return _modelled(priced, year) if fitted else _from_types(paper, priced, year)

    def figure(item: str, printed: float, computed: Array, rounding: float = 0) -> Figure:
        return Figure(f"{prefix}, {item}", printed, computed, share * abs(printed) + rounding, kind)

    for year in _YEARS:
        work_tnm, co2_t, _ = sums(year)
        printed = paper["work_bn_tnm"][year]
        item = f"{prefix}, table 2, {year}: freight work, billion t·nm"
        yield Figure(item, printed, work_tnm[0].sum() / 1e9, WORK_TOLERANCE * printed, Kind.ARITHMETIC)
        for fleet, printed, own_t in zip(_FLEETS, paper["co2_mt"][year], co2_t, strict=True):
            yield figure(f"table 2, {year}, {fleet}: CO₂, Mt", printed, own_t.sum() / 1e6)
        for case in (case for case in paper["costs"] if year in case):
            work_tnm, _, cost = sums(year, **case.get("market", {}))
            for fleet, printed, mean in zip(_FLEETS, case[year], 1e6 * cost.sum(1) / work_tnm.sum(1), strict=False):
                yield figure(f"{case['case']}, {year}, {fleet}: cost, USD/million t·nm", printed, mean, _COST_ROUNDING)

    _, co2_t, cost = (values.sum(axis=1) for values in sums("2050"))
    abatement = abatement_cost_per_t(cost[1], co2_t[1], cost[0], co2_t[0])
    yield figure("section 4, all types: abatement cost, USD/t", paper["abatement_usd_per_t"], abatement, 5)

    work_tnm, co2_t, cost = sums("2007")
    abatement = abatement_cost_per_t(cost[1], co2_t[1], cost[0], co2_t[0])
    for index, group in enumerate(groups_of(study)):
        own = paper["types"][group.name]
        avoided_g = own["co2_g"][0] - own["co2_g"][1]
        derived = (own["cost"][1] - own["cost"][0]) / avoided_g
        item = f"{group.name}: abatement cost derived from tables 2 and 4, USD/t"
        yield figure(item, derived, abatement[index], 2 * _COST_ROUNDING / avoided_g)
        if not fitted:
            for fleet, printed, mean in zip(_FLEETS, own["cost"], (1e6 * cost / work_tnm)[:, index], strict=True):
                yield figure(f"table 4, {group.name}, {fleet}: cost, USD/million t·nm", printed, mean, _COST_ROUNDING)


def _modelled(study: Study, year: str) -> _Sums:
    path = evaluate_outlook(
        study.replace(outlook=study.outlook.replace(scenario="none")) if year == "2007" else study
    ).path
    fleets = path.as_usual.by_group, path.last.by_group
    work_tnm, co2_t, cost = (
        np.array([getattr(each, name) for each in fleets]) for name in ("work_tnm", "co2_t", "cost")
    )
    return work_tnm, co2_t, cost


def _from_types(paper: dict[str, Any], study: Study, year: str) -> _Sums:
    """The printed ships, prices and CO2 of each type, with the program's growth and daily rate."""
    groups, market = groups_of(study), study.market

    def printed(name: str) -> Array:
        return np.array([paper["types"][group.name][name] for group in groups]).T

    growth = np.array([growth_factor(group, study.outlook, 2007) if year == "2050" else 1 for group in groups])
    work_tnm = 1e9 * printed("work_bn_tnm") * growth * np.ones((2, 1))
    co2_t = work_tnm * printed("co2_g") / 1e6
    ship_cost = printed("ships") * growth * DAYS_PER_YEAR * daily_rate(printed("price_musd"), market, DAYS_PER_YEAR)
    return work_tnm, co2_t, ship_cost + co2_t / study.outlook.carbon_factor * market.fuel_price_per_t
