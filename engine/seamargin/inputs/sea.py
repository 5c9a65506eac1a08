"""A sea state, or a whole climate of them: waves and the wind that comes with them."""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from seamargin.bundled import table
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Flag, Labelled, Number, Numbers, Text
from seamargin.inputs.record import Record
from seamargin.units import KNOT_M_S, Array, Values

MOST_SCATTER_BINS = 60


class PeriodKind(Labelled):
    PEAK = "peak", "Peak, Tp"
    MEAN = "mean", "Mean, T1"
    ZERO_CROSSING = "zero_crossing", "Zero-crossing, Tz"
    ENERGY = "energy", "Energy, T0m1"


# fmt: off
class Scatter(Record):
    """How often each wave height comes with each period. The shares may have any total, such as 100,000."""

    period_kind: Annotated[PeriodKind, Choice(
        "Period", "Which period the table's columns give.", PeriodKind)] = PeriodKind.PEAK
    heights_m: Annotated[tuple[float, ...], Numbers("Wave height", "Of each row.", "m", 0, 20, 1)]
    periods_s: Annotated[tuple[float, ...], Numbers("Period", "Of each column.", "s", 1.5, 25, 1)]
    shares: Annotated[tuple[tuple[float, ...], ...], Numbers(
        "Share", "Of the time, a row for each height.", "", 0, 1e12, depth=2)]
    # fmt: on

    @model_validator(mode="after")
    def _check_table(self) -> Self:
        rows, columns = len(self.heights_m), len(self.periods_s)
        if not (1 <= rows <= MOST_SCATTER_BINS and 1 <= columns <= MOST_SCATTER_BINS):
            raise InputError(f"A scatter table has 1 to {MOST_SCATTER_BINS} heights and periods.", "shares")
        if len(self.shares) != rows or any(len(row) != columns for row in self.shares):
            raise InputError(f"The scatter table needs {rows} rows of {columns} shares, one for each bin.", "shares")
        if math.fsum(map(sum, self.shares)) < 1e-9:
            raise InputError("The scatter table is empty: all its shares are zero.", "shares")
        return self

    @property
    def mean_height_m(self) -> float:
        totals = [math.fsum(row) for row in self.shares]
        return math.fsum(total * height_m for total, height_m in zip(totals, self.heights_m, strict=True)) / sum(totals)


# fmt: off
class SeaState(Record):
    name: Annotated[str, Text("Name", "What the route calls this sea.", required=True)] = "Sea"
    wave_height_m: Annotated[float, Number("Wave height", "Significant height Hs.", "m", 0, 20, 1)] = 0.0
    peak_period_s: Annotated[float | None, Number(
        "Peak period", "Tp. Estimated for a fully developed wind sea.", "s", 2, 25, 1)] = None
    heading_deg: Annotated[float, Number(
        "Heading", "Where waves and wind come from: 0 is dead ahead, 180 astern.", "°", 0, 180, 0)] = 0.0
    heading_spread_deg: Annotated[float, Number(
        "Heading spread", "The heading varies evenly this far to either side; 180 is all headings alike.",
        "±°", 0, 180, 0)] = 0.0
    wind_speed_m_s: Annotated[float | None, Number(
        "Wind speed", "True wind at 10 m. Estimated from the wave height by the Beaufort scale.",
        "m/s", 0, 50, 1)] = None
    short_crested: Annotated[bool, Flag(
        "Short-crested", "Spread the waves over 90° either side of the heading, as at sea.")] = True
    wave_drag_coefficient: Annotated[float, Number(
        "Wave drag Cw", "Of the reference design in this sea. Only Lindstad's wave method uses it.",
        "", -1, 5)] = 0.1
    scatter: Scatter | None = None
    """Makes this sea a climate: the table takes the place of the wave height and the period."""
# fmt: on


def usual_wind_m_s(height_m: Values) -> Array:
    scale = table("seas")["beaufort"]
    return KNOT_M_S * np.asarray(np.interp(height_m, scale["wave_height_m"], scale["wind_kn"]))
