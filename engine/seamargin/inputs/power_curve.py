"""A design's own calm-water curve, from a tank, CFD or a trial."""

from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Labelled, Number, Numbers, Text
from seamargin.inputs.record import Record
from seamargin.inputs.tank_test import TankTest

MOST_POINTS = 100


class CurveQuantity(Labelled):
    BRAKE = "brake", "Brake power"
    DELIVERED = "delivered", "Delivered power"
    EFFECTIVE = "effective", "Effective power"


class CurveUse(Labelled):
    REPLACE = "replace", "Replaces the method"
    CALIBRATE = "calibrate", "Calibrates the method"


# fmt: off
class MeasuredCurve(Record):
    """In calm deep water, with a clean hull."""

    source: Annotated[str, Text("Source", "The report or trial that the curve is from.")] = ""
    draught_m: Annotated[float | None, Number(
        "Draught", "Amidships, at which the curve holds. Empty is the scantling draught.", "m", 0.5, 35)] = None
    quantity: Annotated[CurveQuantity, Choice(
        "Quantity", "At the engine's flange, at the propeller, or resistance times speed.",
        CurveQuantity)] = CurveQuantity.BRAKE
    use: Annotated[CurveUse, Choice(
        "Use", "Follow the points, or scale the method's curve by one factor that fits them best.",
        CurveUse)] = CurveUse.REPLACE
    speeds_kn: Annotated[tuple[float, ...], Numbers("Speed", "Rising.", "kn", 1, 50, 1)]
    powers_kw: Annotated[tuple[float, ...], Numbers("Power", "At each speed.", "kW", 1, 300_000, 0)]
    tank_test: TankTest | None = None
    """If there is one, the quantity, the speeds and the powers are extrapolated from it."""
    # fmt: on

    def __init__(self, /, **values: Any) -> None:
        if isinstance(given := values.get("tank_test"), TankTest | dict):
            try:
                test = TankTest(**given) if isinstance(given, dict) else given
                points = {"speeds_kn": test.ship_speeds_kn.round(4), "powers_kw": test.effective_powers_kw.round(2)}
            except InputError as error:
                raise InputError(str(error), "tank_test", *error.path) from None
            values |= {"tank_test": test, "quantity": CurveQuantity.EFFECTIVE, **points}
        super().__init__(**values)

    @model_validator(mode="after")
    def _check_points(self) -> Self:
        if len(self.speeds_kn) != len(self.powers_kw) or not 1 <= len(self.speeds_kn) <= MOST_POINTS:
            raise InputError(f"A curve needs a power for each speed, and 1 to {MOST_POINTS} points.", "powers_kw")
        for (slow_kn, slow_kw), (fast_kn, fast_kw) in pairwise(zip(self.speeds_kn, self.powers_kw, strict=True)):
            if fast_kn < slow_kn + 0.01:
                raise InputError(f"The speeds must rise, but {fast_kn:g} kn follows {slow_kn:g} kn.", "speeds_kn")
            if fast_kw / fast_kn <= slow_kw / slow_kn:
                raise InputError(
                    f"Power must rise faster than speed, but {fast_kw:,g} kW at {fast_kn:g} kn follows "
                    f"{slow_kw:,g} kW at {slow_kn:g} kn.",
                    "powers_kw",
                )
        return self


# fmt: off
class MeasuredHull(Record):
    """The hull that a design's curves and known point belong to, as it was typed then."""

    lpp_m: Annotated[float, Number("Lpp", "Between perpendiculars.", "m", 15, 500, 1)]
    beam_m: Annotated[float, Number("Beam", "Moulded.", "m", 3, 100)]
    draught_m: Annotated[float, Number("Scantling draught", "Moulded.", "m", 1, 35)]
    deadweight_t: Annotated[float, Number("Deadweight", "At that draught.", "t", 20, 700_000, 0)]
    block_coefficient: Annotated[float | None, Number("Block coefficient", "On Lpp.", "", 0.35, 0.95, 3)] = None
    lightweight_t: Annotated[float | None, Number("Lightweight", "The empty ship.", "t", 5, 150_000, 0)] = None
    waterline_length_m: Annotated[float | None, Number("Waterline length", "Laden.", "m", 15, 550, 1)] = None
    wetted_surface_m2: Annotated[float | None, Number("Wetted surface", "Laden.", "m²", 30, 80_000, 0)] = None
    # fmt: on

    def differs_from(self, other: "MeasuredHull") -> bool:
        """A detail that only one of them has typed describes the same hull better; it does not change it."""
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return any(own != others for own, others in pairs if own is not None and others is not None)
