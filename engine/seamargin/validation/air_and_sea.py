"""Air and sea (Lindstad and Strømman, in Lindstad 2013), as the bundled example `air-and-sea` gives it.

"Model" items come from the aircraft's and the ships' particulars, and all rest on the fitted range factor or days
off the open sea. "Arithmetic" items only add up the paper's own statistics, shares and unit figures.
"""

from dataclasses import replace
from typing import Any

from seamargin.files.examples import load_example
from seamargin.inputs.study import Study
from seamargin.outlook.air_and_sea import (
    Haul,
    Outcome,
    compare_modes,
    container_factors,
    flight,
    most_cargo_t,
    outcome_of,
    present_air_share_pct,
    present_work_billion_m3km,
)
from seamargin.units import Values
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published

TOLERANCE, SHARE_TOLERANCE_POINTS = 0.02, 1.0


@declare_study(Kind.FITTED, known_in="air_and_sea")
def figures() -> Figures:
    paper, study = published("air_and_sea"), load_example("air-and-sea")
    yield from _carriers(study, paper)
    case = study.air_and_sea
    share_pct, work = paper["air_share_pct"], paper["work_billion_m3km"]
    item = "Arithmetic: air's share, %"
    yield Figure(item, share_pct, present_air_share_pct(case), SHARE_TOLERANCE_POINTS, Kind.ARITHMETIC)
    yield _arithmetic("freight work, billion m3.km", work, sum(present_work_billion_m3km(case)))
    for number, table in paper["tables"].items():
        trade = case.replace(sea_km=table["sea_km"], fixed_air_share=table["fixed_air_share"])
        yield from _table(study.replace(air_and_sea=trade), paper, number)

    co2_mt = paper["tables"]["3"]["co2_mt"]
    yield _model("table 3, scenario 4 over 3", "CO2 ratio", co2_mt[4] / co2_mt[3], container_factors(study).co2)
    before_mt, after_mt = paper["thesis_containers_mt"]
    yield _arithmetic("the thesis's fifth step, from table 3, CO2 ratio", after_mt / before_mt, co2_mt[4] / co2_mt[3])


def _carriers(study: Study, paper: dict[str, Any]) -> Figures:
    printed, freighter = paper["freighter"], study.air_and_sea.freighter
    full = freighter.replace(filled_pct=100, cargo_kg_m3=1000 * printed["full_load_t"] / freighter.hold_m3)
    for km, fuel_t in printed["fuel_t"].items():
        yield _model(f"fuel for {int(km):,} km", "t", fuel_t, flight(full, int(km), study.market).fuel_t)
    for km, cargo_t in printed["most_cargo_t"].items():
        yield _model(f"cargo over {int(km):,} km", "t", cargo_t, most_cargo_t(freighter, int(km)))
    comparison = compare_modes(study)
    yield _model("freighter's CO2", "g/m3.km", printed["co2"], comparison.air.co2_g_per_m3km)
    yield _model("freighter's cost", "USD/1000 m3.km", printed["cost"], comparison.air.cost_per_1000_m3km)
    ships = {
        service.label: haul
        for outcome in comparison.outcomes
        for service, haul in zip(outcome.policy.services, outcome.hauls[1:], strict=True)
    }
    for label, co2 in paper["ship_co2"].items():
        yield _model(label, "g CO2/m3.km", co2, ships[label].co2_g_per_m3km)


def _table(study: Study, paper: dict[str, Any], number: str) -> Figures:
    table = paper["tables"][number]
    for row, outcome in enumerate(compare_modes(study).outcomes):
        name = f"table {number}, scenario {row}"
        share_pct, co2_mt, cost = (table[key][row] for key in ("air_share_pct", "co2_mt", "cost_billion"))
        if row == 0 or not table["fixed_air_share"]:
            item = f"Model: {name}: air's share, %"
            yield Figure(item, share_pct, outcome.share_pct[0], SHARE_TOLERANCE_POINTS)
        yield _model(f"{name}: CO2", "Mt", co2_mt, outcome.co2_mt.sum())
        yield _model(f"{name}: cost", "billion USD", cost, outcome.cost_billion.sum())
        summed = _with_printed_figures(study, outcome, paper["freighter"], table, row)
        yield _arithmetic(f"{name}: CO2, Mt", co2_mt, summed.co2_mt.sum())
        yield _arithmetic(f"{name}: cost, billion USD", cost, summed.cost_billion.sum())


def _with_printed_figures(study: Study, own: Outcome, air: dict[str, Any], table: dict[str, Any], row: int) -> Outcome:
    case = study.air_and_sea

    def printed(haul: Haul, co2_g: float, usd_per_1000: float) -> Haul:
        m3km = haul.cargo_m3 * case.air_km
        return replace(haul, co2_t=co2_g * m3km / 1e6, fuel_cost=usd_per_1000 * m3km / 1000, time_cost=0.0, fees=0.0)

    hauls = map(
        printed, own.hauls, (air["co2"], *table["service_co2"][row]), (air["cost"], *table["service_cost"][row])
    )
    return outcome_of(case, own.policy, list(hauls), table["air_share_pct"][row], own.air_lead_days)


def _model(name: str, unit: str, printed: float, computed: Values) -> Figure:
    return Figure(f"Model: {name}, {unit}", printed, computed, TOLERANCE * printed)


def _arithmetic(item: str, printed: float, computed: float) -> Figure:
    return Figure(f"Arithmetic: {item}", printed, computed, TOLERANCE * printed, Kind.ARITHMETIC)
