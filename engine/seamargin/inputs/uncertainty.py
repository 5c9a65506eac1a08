"""How far the uncertain inputs may lie from their typed values. The defaults are assumptions, not forecasts."""

from typing import Annotated

from seamargin.inputs.fields import Number
from seamargin.inputs.market import PER_TONNE
from seamargin.inputs.record import Record

PRICES, SEA, POWER = "Fuel and carbon price", "Sea climate", "Error of the power method"
BUILDING, DRAW = "Building price", "The draw"
GROUPS = (PRICES, SEA, POWER, BUILDING, DRAW)


# fmt: off
class Uncertainty(Record):
    """A range holds every draw. The typed value is the likeliest, and the likelihood falls evenly to either end."""

    fuel_down_pct: Annotated[float, Number(
        "Fuel, down", "How far all fuel prices may lie under the market's, together. The default is an assumption.",
        "%", 0, 100, 0, group=PRICES)] = 40.0
    fuel_up_pct: Annotated[float, Number(
        "Fuel, up", "How far all fuel prices may lie over the market's, together. The default is an assumption.",
        "%", 0, 500, 0, group=PRICES)] = 60.0
    carbon_down_per_t: Annotated[float, Number(
        "Carbon, down", "Off the market's carbon price, as far as zero. The default is an assumption.",
        PER_TONNE, 0, 1e8, 0, group=PRICES)] = 50.0
    carbon_up_per_t: Annotated[float, Number(
        "Carbon, up", "On top of the market's carbon price. The default is an assumption.",
        PER_TONNE, 0, 1e8, 0, group=PRICES)] = 100.0

    waves_down_pct: Annotated[float, Number(
        "Waves, down", "Off every wave height. Estimated periods and winds follow. The default is an assumption.",
        "%", 0, 50, 0, group=SEA)] = 20.0
    waves_up_pct: Annotated[float, Number(
        "Waves, up", "On every wave height. Estimated periods and winds follow. The default is an assumption.",
        "%", 0, 100, 0, group=SEA)] = 20.0

    shared_power_pct: Annotated[float, Number(
        "Common to all hulls", "One error in brake power for all. The default is assumed, after the scatter of "
        "built ships about the calibrated method.", "±%", 0, 30, 0, group=POWER)] = 15.0
    own_power_pct: Annotated[float, Number(
        "For each hull", "A further error, drawn for each design. The default is an assumption: half of the 20 points "
        "by which the methods disagree on a slender Panamax.", "±%", 0, 30, 0, group=POWER)] = 10.0

    shared_price_pct: Annotated[float, Number(
        "Common to all ships", "The yards' market, the same for all designs. It leaves a typed daily rate alone. "
        "The default is an assumption.", "±%", 0, 90, 0, group=BUILDING)] = 25.0
    own_price_pct: Annotated[float, Number(
        "For each ship", "A further error, drawn for each design. The default is an assumption: the estimate misses "
        "one of the prices of Lindstad et al. (2013) by 3 points.", "±%", 0, 90, 0, group=BUILDING)] = 3.0

    draws: Annotated[int, Number(
        "Draws", "Four times as many halve the sampling error.", "", 100, 20_000, 0, whole=True, group=DRAW)] = 2000
    seed: Annotated[int, Number(
        "Seed", "The same seed gives the same draws.", "", 0, 999_999, 0, whole=True, group=DRAW)] = 1
# fmt: on
