"""What a design may be fitted with: other fuels, a scrubber, and devices that save power."""

from typing import Annotated, Any, ClassVar

from seamargin.bundled import table
from seamargin.inputs.fields import MONEY, Choice, Labelled, Number
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.record import Record

EXTRAS = "Price and weight"
_SAVING = "Of the propulsion power, on a hull with no such device. Estimated at the low end of what is claimed."
_HELD = "What the power curve has of this already. A new ship's calibrated curve holds the usual devices."


class SecondFuel(Labelled):
    """The fuels that are no oils."""

    METHANOL: ClassVar["SecondFuel"]
    vars().update({fuel.name: (fuel.value, fuel.label) for fuel in Fuel if not fuel.is_oil})


class BlendKind(Labelled):
    FAME: ClassVar["BlendKind"]
    vars().update({key.upper(): (key, row["label"]) for key, row in table("blends")["blends"].items()})

    @property
    def row(self) -> dict[str, Any]:
        return table("blends")["blends"][self]

    def replaces(self, fuel: Fuel) -> bool:
        like = Fuel(self.row["like"])
        return fuel is like or (fuel.is_oil and like.is_oil)


class PreSwirlKind(Labelled):
    DUCT_WITH_FINS = "duct_with_fins", "Duct with fins"
    WAKE_DUCT = "wake_duct", "Wake-equalising duct"
    STATOR = "pre_swirl_stator", "Pre-swirl stator"


class PostSwirlKind(Labelled):
    TWISTED_RUDDER = "twisted_rudder", "Twisted rudder with bulb"
    RUDDER_BULB = "rudder_bulb", "Rudder bulb"
    BOSS_CAP_FINS = "boss_cap_fins", "Boss cap fins"


# fmt: off
class Fitting(Record):
    """The design's own price, lightweight and deadweight are those without it."""

    title: ClassVar[str]
    price_m: Annotated[float | None, Number(
        "Extra CAPEX", "Installed. Without it the design gets no payback time.", f"M{MONEY}", 0, 1e6,
        group=EXTRAS)] = None
    weight_t: Annotated[float | None, Number(
        "Extra weight", "Adds to the lightweight.", "t", 0, 20_000, 0, group=EXTRAS)] = None
    lost_deadweight_t: Annotated[float | None, Number(
        "Lost deadweight", "Estimated as the weight. More if it takes cargo space; less makes the hull fuller.",
        "t", 0, 50_000, 0, group=EXTRAS)] = None

    @property
    def label(self) -> str:
        return self.title

    @property
    def lost_t(self) -> float:
        return (self.weight_t or 0.0) if self.lost_deadweight_t is None else self.lost_deadweight_t


class DualFuel(Fitting):
    title = "Dual fuel"
    fuel: Annotated[SecondFuel, Choice(
        "Second fuel", "Of the main engines. Their SFOC is converted by energy, unless a gas SFOC is typed under EEDI.",
        SecondFuel)] = SecondFuel.METHANOL
    pilot_pct: Annotated[float | None, Number(
        "Pilot oil", "Its share of the energy. A pilot SFOC that is typed under EEDI goes before it.", "%", 0, 50,
        1)] = None
    time_pct: Annotated[float | None, Number(
        "Time on second fuel", "In service; the rest is on oil. Estimated as the EEDI counts it.", "%", 0, 100,
        0)] = None

    @property
    def label(self) -> str:
        return f"{self.fuel.label} dual fuel"


class Blend(Fitting):
    title = "Bio or e-fuel blend"
    kind: Annotated[BlendKind, Choice(
        "Blended in", "It replaces the oil, or the fossil fuel of its name, in all engines.",
        BlendKind)] = BlendKind.FAME
    share_pct: Annotated[float, Number("Share", "Of the blend's mass: 30 for B30.", "%", 0, 100, 0)] = 30.0
    intensity_g_mj: Annotated[float | None, Number(
        "Certified intensity", "Of the pure fuel, over its life cycle, from its proof of sustainability.",
        "g/MJ", -200, 150, 1)] = None
    price_per_t: Annotated[float | None, Number(
        "Fuel price", "Of the pure fuel. The estimate is an example.", f"{MONEY}/t", 0, 1e8, 0)] = None

    @property
    def label(self) -> str:
        return f"{self.share_pct:g} % {self.kind.label}"


class Scrubber(Fitting):
    title = "Scrubber"
    extra_fuel_pct: Annotated[float, Number(
        "Extra fuel", "For its pumps and back pressure. The ship burns high-sulphur oil everywhere.", "%", 0, 10,
        1)] = 2.0
    sulphur_pct: Annotated[float, Number(
        "Sulphur equivalent", "The sulphur in a fuel that would give the same exhaust.", "%", 0, 0.5)] = 0.1


class PreSwirl(Fitting):
    title = "Duct or pre-swirl stator"
    kind: Annotated[PreSwirlKind, Choice(
        "Device", "Ahead of the propeller.", PreSwirlKind)] = PreSwirlKind.DUCT_WITH_FINS
    saving_pct: Annotated[float | None, Number("Saving", _SAVING, "%", 0, 20, 1)] = None
    held_pct: Annotated[float | None, Number("Already in the curve", _HELD, "%", 0, 20, 1)] = None

    @property
    def label(self) -> str:
        return self.kind.label


class PostSwirl(Fitting):
    title = "Rudder bulb or boss cap fins"
    kind: Annotated[PostSwirlKind, Choice(
        "Device", "Behind the propeller.", PostSwirlKind)] = PostSwirlKind.TWISTED_RUDDER
    saving_pct: Annotated[float | None, Number("Saving", _SAVING, "%", 0, 20, 1)] = None
    held_pct: Annotated[float | None, Number("Already in the curve", _HELD, "%", 0, 20, 1)] = None

    @property
    def label(self) -> str:
        return self.kind.label


class AirLubrication(Fitting):
    title = "Air lubrication"
    saving_pct: Annotated[float, Number(
        "Net saving", "Of the trial power at the design speed and draught, after the compressors.", "%", 0, 20,
        1)] = 4.0
    compressors_pct: Annotated[float, Number(
        "Compressors", "Of the same power. They grow with the draught, and do not fall with the speed.", "%", 0, 10,
        1)] = 1.5


class ShaftGenerator(Fitting):
    title = "Shaft generator"
    output_kw: Annotated[float | None, Number(
        "Rated output", "Electrical. Estimated as the least that the EEDI counts for the whole auxiliary power.",
        "kW", 1, 50_000, 0)] = None
    efficiency: Annotated[float, Number("Efficiency", "From the shaft to the switchboard.", "", 0.7, 1)] = 0.9


class Rotors(Fitting):
    title = "Rotor sails"
    count: Annotated[int, Number("Rotors", "All alike.", "", 1, 12, 0, whole=True)] = 3
    height_m: Annotated[float, Number("Height", "Of each rotor.", "m", 5, 60, 0)] = 30.0
    diameter_m: Annotated[float, Number("Diameter", "Of each rotor.", "m", 1, 8, 1)] = 5.0
    foot_m: Annotated[float, Number("Foot above water", "The wind rises with height.", "m", 0, 50, 0)] = 8.0
    thrust_factor: Annotated[float, Number(
        "Thrust factor", "On the ideal thrust, for leeway, rudder drag and interference.", "", 0.1, 1)] = 0.75
    mean_wind_m_s: Annotated[float | None, Number(
        "Mean wind", "At 10 m, from all sides, on the whole route. Empty takes the winds of the route's seas.",
        "m/s", 1, 15, 1)] = None
    credit_kw: Annotated[float | None, Number(
        "EEDI credit", "feff × Peff by MEPC.1/Circ.896. Estimated for an ocean wind, not the IMO's own matrix.",
        "kW", 0, 50_000, 0)] = None
# fmt: on


FITTINGS: dict[str, type[Fitting]] = {
    "dual_fuel": DualFuel,
    "blend": Blend,
    "scrubber": Scrubber,
    "pre_swirl": PreSwirl,
    "post_swirl": PostSwirl,
    "air_lubrication": AirLubrication,
    "shaft_generator": ShaftGenerator,
    "rotors": Rotors,
}
"""By the design's field that holds each."""
