"""Prices. The defaults are example values, not quotations."""

from typing import Annotated, ClassVar

from seamargin.inputs.fields import MONEY, Choice, Flag, Labelled, Number, Text
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.record import Record

FUEL, SHIP, CARGO = "Fuel and carbon", "Cost of the ship", "Cargo"
FREIGHT, EU, CURRENCY = "Freight market", "Emission rules", "Currency"
PATHS = "Price paths"
PER_TONNE = f"{MONEY}/t"
_IN_THE_COST = "In the trip's cost and the choice of speed, where the route has a year."
_UNPRICED = [fuel for fuel in Fuel if "price" not in fuel.row]

# Any ship with oil engines may sail on any oil, and carbon fees are measured against the oil's price and CO2.
if unfit := [fuel for fuel in Fuel if fuel.is_oil and (fuel in _UNPRICED or not fuel.row["carbon_factor"])]:
    raise ValueError(f'In fuels.toml the oil "{unfit[0]}" needs a price and a carbon factor above 0.')


class Oil(Labelled):
    """The fuels that are oils, heaviest first."""

    HFO: ClassVar["Oil"]
    vars().update({fuel.name: (fuel.value, fuel.label) for fuel in reversed(Fuel) if fuel.is_oil})


def _names(fuels: list[Fuel]) -> str:
    *others, last = (fuel.label for fuel in fuels)
    return f"{', '.join(others)} and {last}".capitalize()


# fmt: off
class Market(Record):
    fuel_price_per_t: Annotated[float, Number(
        "Fuel oil", "Heavy or light. The example is for low-sulphur oil.", PER_TONNE, 0, 1e8, 0, group=FUEL)] = 550.0
    carbon_price_per_t: Annotated[float, Number(
        "Carbon price", "On all fossil CO₂ from the ship's fuel.", PER_TONNE, 0, 1e8, 0, group=FUEL)] = 0.0
    oil: Annotated[Oil, Choice(
        "Oil burnt", "What ships with oil engines sail on.", Oil, group=FUEL)] = Oil.HFO
    gas_oil_price_per_t: Annotated[float, Number(
        "Gas oil", "Marine diesel or gas oil.", PER_TONNE, 0, 1e8, 0, group=FUEL)] = 750.0
    lng_price_per_t: Annotated[float, Number(
        "LNG", "For designs that burn it.", PER_TONNE, 0, 1e8, 0, group=FUEL)] = 750.0
    methanol_price_per_t: Annotated[float, Number(
        "Methanol", "For designs that burn it.", PER_TONNE, 0, 1e8, 0, group=FUEL)] = 450.0
    ammonia_price_per_t: Annotated[float, Number(
        "Ammonia", "For designs that burn it.", PER_TONNE, 0, 1e8, 0, group=FUEL)] = 550.0
    high_sulphur_price_per_t: Annotated[float, Number(
        "High-sulphur oil", "For designs with a scrubber.", PER_TONNE, 0, 1e8, 0, group=FUEL)] = 450.0
    other_fuel_price_per_t: Annotated[float | None, Number(
        "Other fuels", f"{_names(_UNPRICED)}. Estimated as fuel oil of the same energy.",
        PER_TONNE, 0, 1e8, 0, group=FUEL)] = None

    yearly_cost_pct: Annotated[float, Number(
        "CAPEX and OPEX", "A year, as a share of the building price.", "%", 0, 100, 0,
        group=SHIP)] = 11.0
    fixed_cost_per_day: Annotated[float, Number(
        "Fixed OPEX", "Running cost that does not depend on the price.", f"{MONEY}/day", 0, 1e10, 0,
        group=SHIP)] = 2000.0
    weight_share_of_price: Annotated[float, Number(
        "Price by weight", "The share of an estimated building price that follows the lightweight.",
        "", 0, 1, group=SHIP)] = 0.4
    series_ships: Annotated[int, Number(
        "Ships in the series", "Building prices are for a single ship; a series lowers their mean.", "", 1, 200, 0,
        whole=True, group=SHIP)] = 1
    series_saving_pct: Annotated[float, Number(
        "Series saving", "Off the price each time the count of ships doubles, up to the eighth ship.", "%", 0, 40, 1,
        group=SHIP)] = 0.0
    annuity_interest_pct: Annotated[float | None, Number(
        "Annuity rate", "If typed, CAPEX is an annuity over the ship's life, and all OPEX is fixed.",
        "%/year", 0, 50, 1, group=SHIP)] = None
    ship_life_years: Annotated[float, Number(
        "Ship's life", "For the annuity, net present values and the CO₂ of building.", "years", 1, 60, 0,
        group=SHIP)] = 25.0
    count_building_co2: Annotated[bool, Flag(
        "Count CO₂ of building", "Spread over the ship's life. The carbon price does not apply to it.",
        group=SHIP)] = False

    cargo_value_per_t: Annotated[float, Number(
        "Cargo value", "Interest is charged on it while it is on board.", PER_TONNE, 0, 1e10, 0, group=CARGO)] = 0.0
    cargo_value_of_fuel_price: Annotated[float | None, Number(
        "Value in oil prices", "Ties it to the price of fuel oil, as for crude. A carbon price is left out.",
        "", 0, 100, group=CARGO)] = None
    interest_pct: Annotated[float, Number("Interest", "On the cargo's value.", "%/year", 0, 100, 1, group=CARGO)] = 6.0
    financed_days: Annotated[float | None, Number(
        "Extra days financed", "Beyond each laden passage. Estimated as the leg's share of the time in port.",
        "days", 0, 365, 1, group=CARGO)] = None

    freight_rate_per_t: Annotated[float | None, Number(
        "Freight rate", "Per tonne of cargo. It goes before a hire.", PER_TONNE, 0, 1e10, group=FREIGHT)] = None
    hire_per_day: Annotated[float | None, Number(
        "Hire", "In place of a freight rate. For the days that the distance takes at the contract speed.",
        f"{MONEY}/day", 0, 1e10, 0, group=FREIGHT)] = None
    contract_speed_kn: Annotated[float | None, Number(
        "Contract speed", "With the hire. Empty is each ship's design speed.", "kn", 3, 45, 1, group=FREIGHT)] = None
    contract_fuel_t_per_day: Annotated[float | None, Number(
        "Contract fuel", "Paid with the hire. Empty is what each ship burns at the contract speed.",
        "t/day", 0, 1000, 1, group=FREIGHT)] = None

    eu_allowance_per_t: Annotated[float, Number(
        "EU allowance", "For the ETS. The example is 75 EUR.", PER_TONNE, 0, 1e8, 1, group=EU)] = 82.5
    per_euro: Annotated[float, Number(
        "One euro", "For FuelEU's penalty, which is set in euros.", MONEY, 1e-4, 1e6, group=EU)] = 1.1
    uk_allowance_per_t: Annotated[float, Number(
        "UK allowance", "For the UK ETS. The example is 50 GBP.", PER_TONNE, 0, 1e8, 1, group=EU)] = 65.0
    count_ets: Annotated[bool, Flag("Count EU ETS", _IN_THE_COST, group=EU)] = True
    count_fueleu: Annotated[bool, Flag("Count FuelEU", _IN_THE_COST, group=EU)] = True
    count_uk_ets: Annotated[bool, Flag("Count UK ETS", _IN_THE_COST, group=EU)] = True
    count_net_zero: Annotated[bool, Flag(
        "IMO Net-Zero draft", "A scenario from 2028, worldwide: the framework is not adopted.", group=EU)] = False

    fuel_rise_pct: Annotated[float, Number(
        "Fuels rise by", "All fuel prices, from the route's year on.", "%/year", -20, 20, 1, group=PATHS)] = 0.0
    allowance_rise_pct: Annotated[float, Number(
        "Carbon rises by", "The carbon price, and EU and UK allowances.", "%/year", -20, 20, 1, group=PATHS)] = 0.0

    currency: Annotated[str, Text("Currency", "Of all amounts in the study.", 8, required=True, group=CURRENCY)] = "USD"
    per_usd: Annotated[float, Number(
        "One US dollar", "For the estimated building prices, which are in dollars.", MONEY, 1e-4, 1e6, 3,
        group=CURRENCY)] = 1.0
    # fmt: on

    @property
    def cargo_value(self) -> float:
        """Per tonne."""
        tie = self.cargo_value_of_fuel_price
        return self.cargo_value_per_t if tie is None else tie * self.fuel_price_per_t
