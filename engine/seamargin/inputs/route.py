"""A round trip: legs, each cut into sections with their own seas, and the time off the open sea."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import field_validator, model_validator

from seamargin.inputs.climate_table import ClimateTable
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import MONEY, Choice, Flag, Labelled, Number, Text
from seamargin.inputs.market import Oil
from seamargin.inputs.place import Place, Track, TrackText, track_from_text
from seamargin.inputs.record import Record

SHARE_ROUNDING_PCT = 0.11  # lets 33.3 three times pass
MOST_SECTIONS = 200
TIME, CARGO, SPEED, SERVICE = "Time off the open sea", "Cargo", "Speed", "Allowances in service"
CLIMATE, CANALS = "Sea climate", "Canals"
ALLOWANCES = ("fouling_pct", "ageing_pct", "sfc_tolerance_pct")


class CargoUnit(Labelled):
    TONNE = "tonne", "t"
    TEU = "teu", "TEU"
    LANE_METRE = "lane_metre", "lane m"
    CUBIC_METRE = "cubic_metre", "m³"


class EuCalls(Labelled):
    NONE = "none", "Neither end"
    ONE = "one", "One end"
    BOTH = "both", "Both ends"


class UkCalls(Labelled):
    NONE = "none", "Neither end"
    ONE = "one", "One end"
    BOTH = "both", "Both ends"
    NORTHERN_IRELAND = "northern_ireland", "Both, one in Northern Ireland"


class Holding(Labelled):
    SPEED = "constant_speed", "Constant speed"
    POWER = "constant_power", "Constant power"


# fmt: off
class SeaShare(Record):
    sea: Annotated[str, Text("Sea", "The name of one of the study's seas.", required=True)]
    share_pct: Annotated[float, Number("Share", "Of the time on this section.", "%", 0, 100, 0)]


class Section(Record):
    name: Annotated[str, Text("Name", "What the section is called in tables.")] = ""
    distance_nm: Annotated[float, Number("Distance", "Over the ground.", "nm", 1, 30_000, 0)]
    current_kn: Annotated[float, Number("Current", "Along the track: positive helps the ship.", "kn", -15, 15, 1)] = 0.0
    water_depth_m: Annotated[float | None, Number(
        "Water depth", "Shallow water costs speed (Lackenby). Empty is deep water.", "m", 1, 11_000, 0)] = None
    oil: Annotated[Oil | None, Choice(
        "Oil burnt", "By oil engines here, as in an emission control area.", Oil, "As the market's")] = None
    nox_area: Annotated[bool, Flag(
        "NOx control area", "The tier for control areas holds here. The Mediterranean limits only sulphur.")] = False
    seas: tuple[SeaShare, ...] = ()
    """If there are none: the atlas's on a leg with ports, where the route has months, and else calm water."""

    @model_validator(mode="after")
    def _check_shares(self) -> Self:
        total_pct = sum(share.share_pct for share in self.seas)
        if self.seas and abs(total_pct - 100) > SHARE_ROUNDING_PCT:
            raise InputError(f"The shares of the seas add up to {total_pct:g} %, not 100 %.", "seas")
        return self


class Leg(Record):
    name: Annotated[str, Text("Name", "What the leg is called in tables.", required=True)] = "Leg"
    load_pct: Annotated[float, Number(
        "Load", "Share of the cargo capacity on board; 0 is ballast.", "%", 0, 100, 0)] = 100.0
    draught_limit_m: Annotated[float | None, Number(
        "Draught limit", "Of a port or fairway. A deeper ship is short-loaded.", "m", 1, 50, 1)] = None
    passage_days: Annotated[float | None, Number(
        "Time allowed", "The time that the fixed arrival allows this leg at sea.", "days", 0.01, 1000, 1)] = None
    port_dues: Annotated[float, Number("Port dues", "For the calls of this leg.", MONEY, 0, 1e12, 0)] = 0.0
    canal_dues: Annotated[float, Number("Canal dues", "For the canals of this leg.", MONEY, 0, 1e12, 0)] = 0.0
    eu_calls: Annotated[EuCalls, Choice(
        "EEA ports", "The EU's rules count half of a leg with one such end, and all of one with two.",
        EuCalls)] = EuCalls.NONE
    uk_calls: Annotated[UkCalls, Choice(
        "UK ports", "The UK ETS counts the time in such a port, and a leg between two.", UkCalls)] = UkCalls.NONE
    calls_as_typed: Annotated[bool, Flag(
        "Calls as typed", 'Off, "Neither end" leaves it to the ports, in a route with a year.')] = False
    areas_as_typed: Annotated[bool, Flag(
        "Control areas as typed", "Off, the track finds them, in a route with a year. A section's own oil always holds."
    )] = False
    passages: tuple[str, ...] = ()
    """The canals and straits on the way, by key. Those that are waterways of the study limit the ship."""
    origin: Place | None = None
    destination: Place | None = None
    via: tuple[Place, ...] = ()
    avoid: tuple[str, ...] = ()
    """The passages that are closed to this leg, by key."""
    track: Annotated[str, TrackText(
        "Track", "The line that was found, as latitudes and longitudes. It is drawn; the sections are sailed.")] = ""
    sections: tuple[Section, ...]

    @model_validator(mode="after")
    def _check_sections(self) -> Self:
        if not self.sections:
            raise InputError(f'Leg "{self.name}" needs at least one section.', "sections")
        return self

    @property
    def distance_nm(self) -> float:
        return sum(section.distance_nm for section in self.sections)

    @property
    def places(self) -> tuple[Place, ...]:
        """From origin to destination; none unless both are named."""
        return (self.origin, *self.via, self.destination) if self.origin and self.destination else ()

    @property
    def track_points(self) -> Track:
        return track_from_text(self.track)


class Route(Record):
    legs: tuple[Leg, ...] = (
        Leg(name="Laden", sections=(Section(distance_nm=5000),)),
        Leg(name="Ballast", load_pct=0, sections=(Section(distance_nm=5000),)),
    )
    year: Annotated[int | None, Number(
        "Year", "The first on this trade: its control areas and rules hold. Empty is none.", "", 2000, 2100, 0,
        whole=True)] = None
    months: tuple[int, ...] = ()
    """Of sailing, 1 to 12. With any, a section that has no seas takes them from the atlas."""
    currents: Annotated[bool, Flag(
        "Ocean currents", "The atlas's strong currents, added to a section's own. They are rough.",
        group=CLIMATE)] = False
    atlas_height_pct: Annotated[float, Number(
        "Wave heights", "Of those of the atlas, or of your table.", "%", 0, 400, 0, group=CLIMATE)] = 100.0
    climate_table: ClimateTable | None = None

    port_days: Annotated[float, Number(
        "Time in port", "All calls of one round trip.", "days", 0, 200, 1, group=TIME)] = 8.0
    waiting_days: Annotated[float, Number(
        "Waiting", "At anchor in one round trip, on the power in port.", "days", 0, 200, 1, group=TIME)] = 0.0
    slow_zone_days: Annotated[float, Number(
        "In slow zones", "Under pilot, beside the legs' distances.", "days", 0, 200, 1, group=TIME)] = 0.0
    slow_zone_load_pct: Annotated[float, Number(
        "Power in slow zones", "Of the main engine in slow zones.", "% SMCR", 0, 100, 0, group=TIME)] = 20.0
    port_oil: Annotated[Oil | None, Choice(
        "Oil burnt", "By oil engines off the open sea.", Oil, "As the market's", group=TIME)] = None
    port_nox_area: Annotated[bool, Flag(
        "NOx control area", "The NOx tier for control areas holds off the open sea.", group=TIME)] = False
    days_per_year: Annotated[float, Number(
        "Days in service", "A year's trips and its cost are spread over these.", "a year", 30, 366, 0,
        group=TIME)] = 350.0

    deduct_bunkers: Annotated[bool, Flag(
        "Deduct bunkers", "Cargo is the deadweight less stores and the bunkers for the longest leg.",
        group=CARGO)] = True
    stowage_m3_per_t: Annotated[float | None, Number(
        "Stowage factor", "With a design's hold volume, it limits the cargo.", "m³/t", 0.1, 50, group=CARGO)] = None
    cargo_unit: Annotated[CargoUnit, Choice(
        "Cargo unit", "The unit in which cost and CO₂ are given.", CargoUnit,
        group=CARGO)] = CargoUnit.TONNE
    tonnes_per_unit: Annotated[float | None, Number(
        "Weight of a unit", "Estimated as 10 t a TEU, 2 t a lane metre, or from the stowage factor.",
        "t", 0.01, 100, group=CARGO)] = None
    heating_kg_per_t_day: Annotated[float, Number(
        "Cargo heating", "Fuel per tonne of cargo and day at sea.", "kg/t·d", 0, 10, 3, group=CARGO)] = 0.0
    pumping_kg_per_t: Annotated[float, Number(
        "Cargo handling", "Fuel in port per tonne of cargo, as for pumping it ashore.", "kg/t", 0, 50,
        group=CARGO)] = 0.0

    canal_times: Annotated[bool, Flag(
        "Canals take their time", "On a leg with ports they are sailed in still water, at 8 kn at most.",
        group=CANALS)] = False
    suez_h: Annotated[float, Number("Suez", "From end to end.", "h", 1, 100, 0, group=CANALS)] = 14.0
    panama_h: Annotated[float, Number("Panama", "From end to end.", "h", 1, 100, 0, group=CANALS)] = 10.0
    kiel_h: Annotated[float, Number("Kiel", "From end to end.", "h", 1, 100, 0, group=CANALS)] = 9.0

    sailed_at: Annotated[Holding, Choice(
        "Sailed at", "Through the changing seas of a section. At constant power a speed is the mean over them.",
        Holding, group=SPEED)] = Holding.SPEED
    service_limit_pct: Annotated[float, Number(
        "Service limit", "The most that the engine gives at sea.", "% SMCR", 30, 100, 0, group=SPEED)] = 100.0
    lowest_speed_kn: Annotated[float, Number(
        "Lowest speed", "At which the ship still steers. Curves and optima start here.", "kn", 1, 20, 1,
        group=SPEED)] = 4.0
    speed_share_pct: Annotated[float, Number(
        "Slow steaming", "The share of the design speed that the speed optimisation compares.", "%", 10, 100, 0,
        group=SPEED)] = 80.0

    fouling_pct: Annotated[float | None, Number(
        "Fouling", "Added to the hull's friction, as a mean between two dockings. Never in the EEDI.",
        "%", 0, 200, 0, group=SERVICE)] = None
    ageing_pct: Annotated[float | None, Number(
        "Ageing", "Added to the brake power, for the wear of plating and propeller by mid-life. Never in the EEDI.",
        "%", 0, 100, 0, group=SERVICE)] = None
    sfc_tolerance_pct: Annotated[float | None, Number(
        "SFOC tolerance", "Added to the engines' consumption on the test bed. Never in the EEDI.",
        "%", 0, 50, 0, group=SERVICE)] = None
    # fmt: on

    @field_validator("months", mode="before")
    @classmethod
    def _check_months(cls, months: object) -> object:
        listed = months if isinstance(months, Iterable) and not isinstance(months, str) else [months]
        return tuple(dict.fromkeys(Number("Month", "", "", 1, 12, whole=True).check(month) for month in listed))

    @model_validator(mode="after")
    def _check_legs(self) -> Self:
        if not any(leg.load_pct >= 0.1 for leg in self.legs):
            raise InputError("No leg carries cargo, so there is no cost per tonne. Load one.", "legs")
        if sum(len(leg.sections) for leg in self.legs) > MOST_SECTIONS:
            raise InputError(f"A route has at most {MOST_SECTIONS} sections.", "legs")
        return self

    @property
    def distance_nm(self) -> float:
        return sum(leg.distance_nm for leg in self.legs)

    @property
    def atlas_height_factor(self) -> float:
        return self.atlas_height_pct / 100

    @property
    def stay_days(self) -> float:
        return self.port_days + self.waiting_days + self.slow_zone_days

    @property
    def unit_t(self) -> float:
        """The weight of one unit of cargo."""
        if self.cargo_unit is CargoUnit.TONNE:
            return 1.0
        usual_t = {CargoUnit.TEU: 10.0, CargoUnit.LANE_METRE: 2.0}
        return self.tonnes_per_unit or usual_t.get(self.cargo_unit, 1 / (self.stowage_m3_per_t or 1))
