"""What the concepts are to achieve, and how their money is weighed."""

from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import MONEY, Choice, Labelled, Number, Text
from seamargin.inputs.record import Record

SPEED, INVESTMENT = "Speed in service", "Investment"
MOST_TARGETS = 40

MONEY_FIGURES = (
    *("cost_per_1000_tnm", "cost_per_t", "cost_per_nm", "daily_cost_per_dwt", "yearly_cost_m", "profit_per_day"),
    *("building_price_m", "daily_rate"),
)
FIGURE_KEYS = (
    *MONEY_FIGURES,
    *("co2_g_per_tnm", "co2_g_per_tkm", "fuel_t_per_day", "eedi", "eedi_deviation_pct"),
    *("cargo_t_per_year", "trips_per_year", "round_trip_days", "ordered_speed_kn", "speed_reserve_kn"),
    *("speed_kn", "boundary_speed_kn", "calm_design_power_kw", "power_kw"),
    *("deadweight_t", "lightweight_t", "displacement_t", "loa_m", "lpp_m", "beam_m", "draught_m", "length_to_beam"),
    *("block_coefficient", "bow_length_m", "gm_m", "roll_period_s"),
)
"""The key figures that can have a target, in the order in which they are offered."""


class Bound(Labelled):
    AT_MOST = "at_most", "At most"
    AT_LEAST = "at_least", "At least"


class ServiceSpeed(Labelled):
    COST = "cost", "Least cost"
    DESIGN = "design", "Design speed"


# fmt: off
class Target(Record):
    """A functional requirement. Money has a field of its own, so that a change of currency converts it."""

    figure: Annotated[str, Text("Figure", "The key figure that is judged.", 40, required=True)]
    bound: Annotated[Bound, Choice("Must be", "The side of the target that meets it.", Bound)] = Bound.AT_MOST
    value: Annotated[float | None, Number("Target", "In the figure's unit.", "", -1e15, 1e15)] = None
    amount: Annotated[float | None, Number("Target", "In the figure's unit.", MONEY, -1e15, 1e15)] = None
    # fmt: on

    @model_validator(mode="after")
    def _check_figure(self) -> Self:
        if self.figure not in FIGURE_KEYS:
            raise InputError(f'"{self.figure}" is not a key figure. They are {", ".join(FIGURE_KEYS)}.', "figure")
        wanted = level_field(self.figure)
        if [name for name in ("value", "amount") if getattr(self, name) is not None] != [wanted]:
            raise InputError(f'The target for {self.figure} needs one number, as "{wanted}".', wanted)
        return self

    @classmethod
    def of(cls, figure: str, bound: Bound, level: float) -> Self:
        return cls(figure=figure, bound=bound, **{level_field(figure): level})

    @property
    def level(self) -> float:
        return float(getattr(self, level_field(self.figure)))


def level_field(figure: str) -> str:
    return "amount" if figure in MONEY_FIGURES else "value"


# fmt: off
class Requirements(Record):
    speed: Annotated[ServiceSpeed, Choice(
        "Service speed", "Each design's own, on all legs, for payback and requirements.", ServiceSpeed,
        group=SPEED)] = ServiceSpeed.COST
    common_speed_kn: Annotated[float | None, Number(
        "Equal speed", "One ordered speed for all designs. Empty, they are first compared at the base's design speed.",
        "kn", 3, 45, 1, group=SPEED)] = None
    discount_rate_pct: Annotated[float | None, Number(
        "Discount rate", "In real terms. Estimated as the return that the market's cost of the ship pays on its price.",
        "%/year", 0, 50, 1, group=INVESTMENT)] = None
    upkeep_pct: Annotated[float, Number(
        "OPEX share", "The part of the yearly CAPEX and OPEX that is OPEX, as a share of the building price. "
        "The rest is capital. Not used with an annuity.", "%", 0, 100, 1, group=INVESTMENT)] = 3.0
    targets: tuple[Target, ...] = ()
    """With none, the scorecard suggests some from the base design."""
    # fmt: on

    @model_validator(mode="after")
    def _check_count(self) -> Self:
        if len(self.targets) > MOST_TARGETS:
            raise InputError(f"A study has at most {MOST_TARGETS} targets.", "targets")
        return self
