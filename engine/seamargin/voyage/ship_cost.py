"""What a ship costs to build, and to have for a day (Lindstad, Jullumstrø and Sandaas, 2013, eq. 4)."""

from dataclasses import dataclass

import numpy as np

from seamargin.bundled import table
from seamargin.hydro.ships import Ships
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.market import Market
from seamargin.inputs.study import Study
from seamargin.units import Array, Values

LEARNING_ENDS_AT_SHIP = 8  # Lindstad, Eskeland, Sandaas and Steen (2016): after five to eight
BUILDING_CO2_OF_LIGHTWEIGHT = 4.3  # Lindstad, Asbjørnslett and Strømman (2011), who call it high


@dataclass(frozen=True, kw_only=True)
class ShipCost:
    reference_price_m: Array
    reference_lightweight_t: Array
    building_price_m: Array
    """Like the lightweight that it follows, without the fittings."""
    series_price_m: Array
    """The mean for a ship of the series, with them."""
    bare_daily_rate: Array
    fittings_daily_rate: Array
    building_co2_t: Array

    @property
    def daily_rate(self) -> Array:
        return self.bare_daily_rate + self.fittings_daily_rate

    @classmethod
    def of(cls, ships: Ships, market: Market, days_per_year: float) -> "ShipCost":
        designs, deadweight_t = ships.designs, ships.designs.typed("deadweight_t")
        usual_price_m = market.per_usd * designs.by_type(lambda ship_type: usual_price_musd(ship_type, deadweight_t))
        usual_weight_t = designs.by_type(lambda ship_type: usual_lightweight_t(ship_type, deadweight_t))
        reference_price_m = designs.typed_or_estimated("reference_price_m", usual_price_m)
        reference_weight_t = designs.typed_or_estimated("reference_lightweight_t", usual_weight_t)
        by_weight = 1 + market.weight_share_of_price * (ships.weights.lightweight_t / reference_weight_t - 1)
        price_m = designs.typed_or_estimated("building_price_m", reference_price_m * by_weight)
        fittings_m = designs.typed("extra_price_m")
        return cls(
            reference_price_m=reference_price_m,
            reference_lightweight_t=reference_weight_t,
            building_price_m=price_m,
            series_price_m=(price_m + fittings_m) * series_factor(market),
            bare_daily_rate=designs.typed_or_estimated("daily_rate", daily_rate(price_m, market, days_per_year)),
            fittings_daily_rate=np.asarray(daily_rate(fittings_m, market, days_per_year) - market.fixed_cost_per_day),
            building_co2_t=designs.typed_or_estimated(
                "building_co2_t",
                BUILDING_CO2_OF_LIGHTWEIGHT * (ships.weights.lightweight_t + designs.typed("extra_weight_t")),
            ),
        )


def daily_rate(building_price_m: Values, market: Market, days_per_year: float) -> Values:
    yearly = yearly_share(market)
    return 1e6 * building_price_m * series_factor(market) * yearly / days_per_year + market.fixed_cost_per_day


def yearly_share(market: Market) -> float:
    """The part of the building price that the daily rate charges each year."""
    interest_pct = market.annuity_interest_pct
    return market.yearly_cost_pct / 100 if interest_pct is None else annuity(interest_pct, market.ship_life_years)


def series_factor(market: Market) -> float:
    """The mean price in a series over that of a single ship, by a learning curve."""
    exponent = np.log2(1 - market.series_saving_pct / 100)
    return float(np.mean(np.minimum(np.arange(market.series_ships) + 1, LEARNING_ENDS_AT_SHIP) ** exponent))


def annuity(interest_pct: float, years: float) -> float:
    """The yearly payment that pays off a loan of 1."""
    rate = interest_pct / 100
    return rate / (1 - (1 + rate) ** -years) if rate > 1e-9 else 1 / years


def price_type(ship_type: ShipType) -> ShipType:
    """The type whose prices stand in for this one's; itself where it has its own."""
    return ShipType(table("building_prices")["borrowed"].get(ship_type, ship_type))


def usual_price_musd(ship_type: ShipType, deadweight_t: Values) -> Array:
    return _by_size(ship_type, deadweight_t, 1, table("building_prices")["price_exponent"])


def usual_lightweight_t(ship_type: ShipType, deadweight_t: Values) -> Array:
    exponent = table("building_prices")["types"][price_type(ship_type)]["lightweight_exponent"]
    return _by_size(ship_type, deadweight_t, 2, exponent)


def _by_size(ship_type: ShipType, deadweight_t: Values, column: int, exponent: float) -> Array:
    """A power law between the listed ships, and one with this exponent beyond them."""
    listed = np.log(table("building_prices")["types"][price_type(ship_type)]["ships"])
    size = np.log(deadweight_t)
    beyond = size - np.clip(size, listed[0, 0], listed[-1, 0])
    return np.exp(np.interp(size, listed[:, 0], listed[:, column]) + exponent * beyond)


def implied_rate_pct(yearly_share: float, years: float) -> float:
    """The interest at which this yearly payment pays off a loan of 1; 0 if it does not even repay it."""
    low_pct, high_pct = 0.0, 100 * yearly_share
    for _ in range(60):
        middle_pct = (low_pct + high_pct) / 2
        low_pct, high_pct = (
            (middle_pct, high_pct) if annuity(middle_pct, years) < yearly_share else (low_pct, middle_pct)
        )
    return low_pct


def capital_share(study: Study) -> float:
    """The part of the building price that the daily rate charges each year for capital."""
    market = study.market
    if market.annuity_interest_pct is not None:
        return yearly_share(market)
    return max(market.yearly_cost_pct - study.requirements.upkeep_pct, 0) / 100


def discount_rate_pct(study: Study) -> float:
    """Untyped, it is the rate at which a net present value agrees with the cost per tonne-mile."""
    typed = study.requirements.discount_rate_pct
    return implied_rate_pct(capital_share(study), study.market.ship_life_years) if typed is None else typed
