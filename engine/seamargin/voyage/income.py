"""What a round trip earns (Lindstad, Asbjørnslett and Jullumstrø, 2013, eq. 4)."""

from seamargin.inputs.market import Market
from seamargin.units import HOURS_PER_DAY, Array
from seamargin.voyage.round_trip import RoundTrip


def income_is_estimated(market: Market) -> bool:
    return market.freight_rate_per_t is None and market.hire_per_day is None


def income(round_trip: RoundTrip) -> Array:
    """A rate per tonne, or hire and fuel for the days at the contract speed. It does not depend on the speed sailed.

    With neither, the market is taken to pay just what the trip costs at the design speed. The paper takes the
    cargo's capital cost off the income; here it is in the cost, which gives the same profit.
    """
    market, sailing = round_trip.market, round_trip.sailing
    design_kn = round_trip.ships.designs.typed("speed_kn")
    if market.freight_rate_per_t is not None:
        return market.freight_rate_per_t * round_trip.cargo_t
    if market.hire_per_day is None:
        return round_trip.at(design_kn).cost
    contract_kn = design_kn if market.contract_speed_kn is None else market.contract_speed_kn + 0 * design_kn
    days = sailing.distance_nm / (HOURS_PER_DAY * contract_kn)
    if market.contract_fuel_t_per_day is None:
        fuel = round_trip.burnt_at_sea(round_trip.passage(sailing.effort(contract_kn)))
    else:
        fuel = round_trip.at_sea.burnt(days * market.contract_fuel_t_per_day, 0.0, 0.0)
    return (days * market.hire_per_day + fuel.cost).sum(axis=0)
