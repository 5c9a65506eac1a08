"""The choice of method for each part of the power, an office's calibration, and the papers' constants."""

from typing import Annotated, Any, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Flag, Labelled, Number, Text
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.record import Record, first_repeat

CHOICE, PAPERS, CONSUMPTION = "Method for each part", "Constants of Lindstad (2013)", "Consumption"


# fmt: off
class TypeFactors(Record):
    """The three multiply: the first in full, the others as far as a ship is small or old."""

    ship_type: Annotated[ShipType, Choice("Type", "The ships that the factors are for.", ShipType)]
    ships: Annotated[int, Number("Ships", "How many of this type were fitted.", "", 0, 1e7, 0, whole=True)]
    factor: Annotated[float, Number("Factor", "On the resistance of a large, new ship.", "", 0.1, 10, 3)]
    small_factor: Annotated[float, Number("If small", "What a small ship takes beyond that.", "", 0.1, 10, 3)] = 1.0
    old_factor: Annotated[float, Number(
        "If old", "What a ship from before the EEDI takes beyond that.", "", 0.1, 10, 3)] = 1.0
    error_pct: Annotated[float | None, Number(
        "Error", "The median error in trial power, with each ship left out of the fit.", "%", 0, 1e4, 1)] = None


class Calibration(Record):
    """An office's own. For the types that it has, it stands in for the bundled one."""

    source: Annotated[str, Text("Source", "The sheet of built ships that it was fitted to.")] = ""
    types: tuple[TypeFactors, ...]
    # fmt: on

    @model_validator(mode="after")
    def _check_types(self) -> Self:
        if (index := first_repeat([each.ship_type for each in self.types])) is not None:
            raise InputError(f"{self.types[index].ship_type.label} is calibrated twice.", "types", index)
        return self




class CalmMethod(Labelled):
    CALIBRATED = "calibrated", "Calibrated to built ships"
    HOLTROP = "holtrop", "Holtrop 1984"
    HOLTROP_1982 = "holtrop_1982", "Holtrop–Mennen 1982"
    HARVALD = "guldhammer_harvald", "Guldhammer–Harvald"
    HOLLENBACH = "hollenbach", "Hollenbach"
    SCALED = "scaled", "Scaled from reference"

    @property
    def short_name(self) -> str:
        """As in "the Hollenbach method"."""
        return self.value if self in (CalmMethod.CALIBRATED, CalmMethod.SCALED) else self.label


class WaveMethod(Labelled):
    SNNM = "snnm", "SNNM"
    LINDSTAD = "lindstad", "Lindstad"
    STAWAVE_1 = "stawave_1", "STAWAVE-1"
    STAWAVE_2 = "stawave_2", "STAWAVE-2"
    FLAT = "flat", "Flat sea margin"


class WindMethod(Labelled):
    BLENDERMANN = "blendermann", "Blendermann"
    FRONTAL_DRAG = "frontal_drag", "Frontal drag"


class EfficiencyMethod(Labelled):
    B_SERIES = "b_series", "B-series propeller"
    THRUST_LOADING = "thrust_loading", "Thrust loading"
    LINDSTAD = "lindstad", "Lindstad"
    CONSTANT = "constant", "Constant"

    @property
    def by_propeller(self) -> bool:
        """Whether it goes through wake, thrust deduction and the propeller in open water."""
        return self in (EfficiencyMethod.B_SERIES, EfficiencyMethod.THRUST_LOADING)


# fmt: off
class Methods(Record):
    calm: Annotated[CalmMethod, Choice(
        "Calm water", "The published methods are untuned. Lindstad (2013) scales the reference design's power.",
        CalmMethod, group=CHOICE)] = CalmMethod.CALIBRATED
    waves: Annotated[WaveMethod, Choice(
        "Waves", "SNNM integrates over the spectrum. Lindstad takes a drag coefficient for each sea.",
        WaveMethod, group=CHOICE)] = WaveMethod.SNNM
    wind: Annotated[WindMethod, Choice(
        "Wind", "Blendermann's coefficients at any angle, or Lindstad's (2013) frontal drag.",
        WindMethod, group=CHOICE)] = WindMethod.BLENDERMANN
    efficiency: Annotated[EfficiencyMethod, Choice(
        "Efficiency", "A fixed-pitch propeller with the torque limit, the best for each load, or a formula.",
        EfficiencyMethod, group=CHOICE)] = EfficiencyMethod.THRUST_LOADING
    flat_margin_pct: Annotated[float, Number(
        "Flat sea margin", "Stands for waves and wind on the whole route, if that is the method for waves.",
        "%", 0, 200, 0, group=CHOICE)] = 15.0
    speed_at_summer_draught: Annotated[bool, Flag(
        "Speed at scantling draught", "As Lindstad (2013): an untyped design draught is the scantling draught.",
        group=CHOICE)] = False
    calibration: Calibration | None = None

    reference_design: Annotated[str | None, Text(
        "Reference design", "The ship that the methods of Lindstad (2013) scale from; the first if none is named.",
        group=PAPERS)] = None
    design_efficiency: Annotated[float, Number(
        "Efficiency η₀", "At the design speed in calm water; also the constant efficiency.", "", 0.2, 0.95,
        group=PAPERS)] = 0.65
    efficiency_at_rest: Annotated[float, Number(
        "Share at rest, j", "The part of η₀ that does not fall with speed.", "", 0.1, 1, group=PAPERS)] = 0.7
    efficiency_loss_per_m: Annotated[float, Number(
        "Loss in waves, r", "The share of η₀ lost per metre of wave height.", "1/m", 0, 0.1, 3, group=PAPERS)] = 0.04
    cargo_share_of_power: Annotated[float, Number(
        "Cargo's share, m", "The share of scaled calm-water power that goes when the cargo does.", "", 0, 0.8,
        group=PAPERS)] = 0.35
    air_drag_coefficient: Annotated[float, Number(
        "Air drag Ca", "On the frontal area.", "", 0, 2, group=PAPERS)] = 0.8

    constant_sfc_g_kwh: Annotated[float | None, Number(
        "Constant SFOC", "For all engines at all loads on the voyage; Lindstad (2013) uses 190. Never in the EEDI.",
        "g/kWh", 100, 600, 0, group=CONSUMPTION)] = None
    carbon_factor: Annotated[float | None, Number(
        "Carbon factor", "Replaces the fuel's IMO factor on the voyage; Lindstad (2013) uses 3.17. Never in the EEDI.",
        "t/t", 0, 4, 3, group=CONSUMPTION)] = None
    # fmt: on

    @property
    def need_reference(self) -> bool:
        """Whether one of them scales from the reference design."""
        return self.calm is CalmMethod.SCALED or self.waves is WaveMethod.LINDSTAD


PRESETS: dict[str, dict[str, Any]] = {
    "Standard": {
        **{name: Methods.model_fields[name].default for name in ("calm", "waves", "wind", "speed_at_summer_draught")},
        "efficiency": EfficiencyMethod.B_SERIES,
    },
    "Lindstad (2013)": {
        "calm": CalmMethod.SCALED,
        "waves": WaveMethod.LINDSTAD,
        "wind": WindMethod.FRONTAL_DRAG,
        "efficiency": EfficiencyMethod.LINDSTAD,
        "speed_at_summer_draught": True,
    },
}
