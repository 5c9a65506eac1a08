"""A short sea service: the speeds and the year that it is judged on, the truck, and the road legs at its ends."""

from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import MONEY, Flag, Number
from seamargin.inputs.record import Record

COMPARISON, SPEEDS, YEAR, TRUCK, DISTANCES = "Short sea", "Speeds", "Operating profile", "Truck", "Road distances"
LARGEST_SHIP_DWT = 25_000  # where the survey of the North European fleet by Lindstad et al. (2016) ends
LONGEST_LEG_NM = 1500  # Rotterdam to Gibraltar is within it, and no ocean crossing
SHORT_SEA_APPLIES = (
    f"The designs against a truck. Offered and exported if a design is under {LARGEST_SHIP_DWT:,} dwt and no leg is "
    f"over {LONGEST_LEG_NM:,} nm, or once it is included or one of its inputs is changed."
)
_PAPER = "Lindstad et al. (2016)"
_SPEED = f"Above her design speed a ship gets the engine that it takes. {_PAPER} compare 12 and 16 kn."
_LEG = "By truck, between door and port. The 50 km are an example."


# fmt: off
class Road(Record):
    included: Annotated[bool, Flag("Always include", SHORT_SEA_APPLIES, group=COMPARISON)] = False

    low_speed_kn: Annotated[float, Number("Low speed", _SPEED, "kn", 4, 30, 1, group=SPEEDS)] = 12.0
    high_speed_kn: Annotated[float, Number("High speed", _SPEED, "kn", 4, 30, 1, group=SPEEDS)] = 16.0
    engine_cost_per_kw_day: Annotated[float | None, Number(
        "Extra SMCR, daily",
        f"Added to the daily rate for each kW of SMCR beyond her own. Empty is 0.32 EUR, fitted to {_PAPER}, table 2.",
        f"{MONEY}/kW", 0, 1e6, group=SPEEDS)] = None

    sea_days: Annotated[float | None, Number(
        "Days at sea",
        f"The rest of the days in service are spent in port. Empty follows the route; {_PAPER} take 200 of 360.",
        "a year", 1, 366, 0, group=YEAR)] = None
    utilisation_pct: Annotated[float | None, Number(
        "Utilisation",
        f"Mean cargo over deadweight, with laden power on all legs. Empty follows the route; {_PAPER} take 50 %.",
        "%", 1, 100, 0, group=YEAR)] = None

    truck_co2_g_per_tkm: Annotated[float, Number(
        "CO₂", f"From the exhaust, per tonne of cargo. The middle of the 50 to 70 that {_PAPER} quote.",
        "g/t·km", 1, 2000, 0, group=TRUCK)] = 60.0
    truck_spread_pct: Annotated[float, Number(
        "Spread, ±", "The band about the truck's CO₂. 17 % spans 50 to 70 g.", "%", 0, 90, 0, group=TRUCK)] = 17.0

    to_port_km: Annotated[float, Number("Pre-carriage", _LEG, "km", 0, 5000, 0, group=DISTANCES)] = 50.0
    from_port_km: Annotated[float, Number("On-carriage", _LEG, "km", 0, 5000, 0, group=DISTANCES)] = 50.0
    direct_km: Annotated[float | None, Number(
        "Truck alone", "From door to door by truck alone. Empty is as far as the cargo goes by sea.",
        "km", 1, 50_000, 0, group=DISTANCES)] = None
    # fmt: on

    @model_validator(mode="after")
    def _check_speeds(self) -> Self:
        if self.high_speed_kn <= self.low_speed_kn:
            raise InputError(
                f"The high speed, {self.high_speed_kn:g} kn, must be above the low one, {self.low_speed_kn:g} kn.",
                "high_speed_kn",
            )
        return self

    @property
    def speeds_kn(self) -> tuple[float, float]:
        return self.low_speed_kn, self.high_speed_kn

    @property
    def legs_km(self) -> float:
        return self.to_port_km + self.from_port_km
