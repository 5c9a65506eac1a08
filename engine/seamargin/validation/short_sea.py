"""Table 2 of Lindstad, Eskeland, Sandaas and Steen (2016), as the bundled example `short-sea` gives it."""

from seamargin.files.examples import load_example
from seamargin.inputs.short_sea_family import SEA_MARGIN_PCT, family, with_paper_ships
from seamargin.inputs.study import Study
from seamargin.results.evaluate import evaluate
from seamargin.results.short_sea import ShortSea, short_sea, with_paper_power
from seamargin.units import HOURS_PER_DAY
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published

COST_TOLERANCE_EUR = 0.015
FAST_COST_TOLERANCE = 0.02
FUEL_TOLERANCE = 0.01
BOUNDARY_TOLERANCE_KN = 0.1
POWER_TOLERANCE = 0.10
SLENDER_BLOCK, SLENDER_FROM_M = 0.70, 74.99


@declare_study(Kind.FITTED, known_in="short_sea")
def figures() -> Figures:
    paper = published("short_sea")
    result = evaluate(with_paper_ships(load_example("short-sea"), family()))
    rows = {design.name: design.position for design in result.designs}
    for name, speed_kn in paper["boundary_speed_kn"].items():
        computed_kn = result.designs[rows[name]].particulars["boundary_speed_kn"]
        yield Figure(
            f"{name}: boundary speed, kn", speed_kn, computed_kn, BOUNDARY_TOLERANCE_KN, Kind.PUBLISHED_EXAMPLE
        )
    yield from _by_holtrop(short_sea(result), rows)

    cheap, dear = (_at_price(with_paper_power(result), price) for price in paper["fuel_eur_per_t"])
    low, high = cheap.compared
    for name, ship in paper["ships"].items():
        row, fuel_t_h = rows[name], ship["fuel_t_per_h"]
        burnt_t_h = cheap.trip.fuel_t_per_sea_day[row, low] / HOURS_PER_DAY
        yield Figure(f"{name}: fuel at 12 kn, t/h", fuel_t_h, burnt_t_h, FUEL_TOLERANCE * fuel_t_h)
        for service, price, cost in zip((cheap, dear), paper["fuel_eur_per_t"], ship["eur_per_dwt_day"], strict=True):
            item = f"{name}: daily cost at 12 kn, fuel at {price} EUR/t, EUR/dwt"
            yield Figure(item, cost, service.cost_per_dwt_day[row, low], COST_TOLERANCE_EUR)
        if cost := ship.get("at_16_kn"):
            item = f"{name}: daily cost built for 16 kn, fuel at 400 EUR/t, EUR/dwt"
            yield Figure(item, cost, cheap.cost_per_dwt_day[row, high], FAST_COST_TOLERANCE * cost)


def _by_holtrop(service: ShortSea, rows: dict[str, int]) -> Figures:
    low, high = service.compared
    for ship in family():
        power_kw = service.calm_kw[rows[ship.name]] * (1 + SEA_MARGIN_PCT / 100)
        if ship.block_coefficient <= SLENDER_BLOCK and ship.lpp_m >= SLENDER_FROM_M:
            item, printed_kw = f"{ship.name}: power at 12 kn by Holtrop, kW", ship.power_12_kn_kw
            yield Figure(item, printed_kw, power_kw[low], POWER_TOLERANCE * printed_kw)
        if ship.name in ("A", "A-3", "B"):
            item, printed_kw = f"{ship.name}: power at 16 kn by Holtrop, kW", ship.power_16_kn_kw
            yield Figure(item, printed_kw, power_kw[high], POWER_TOLERANCE * printed_kw)


def _at_price(study: Study, per_t: float) -> ShortSea:
    return short_sea(evaluate(study.replace(market=study.market.replace(gas_oil_price_per_t=per_t))))
