"""What weather routing, the charter party's table, the exhaust and the EU costs assume beside the route."""

from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Flag, Labelled, Number, Text
from seamargin.inputs.record import Record

PASSAGE, WAVES, DIRECT, DETOUR = "Passage", "Wave heights", "Direct route", "Longer route"
WEATHER, SPEEDS = "Good weather", "Speeds"
SULPHUR, ENGINES, EU = "Sulphur", "Engines", "EU rules"
WAYS = "Other ways"
ROUTING = "Weather routing"
ROUTING_APPLIES = (
    "A direct route against a longer one in calmer seas, after Lindstad et al. (2013). "
    "Offered and exported once it is included or one of its inputs is changed."
)
LAST_EU_YEAR = 2050
_HEIGHT = "Significant. A sea of the study with this height and heading lends its period, wind and wave drag."
_SHARE = "Of this route's distance. What the heavy and the light sea leave is moderate."
_HEADING = "Where waves and wind come from: 0 is dead ahead, 180 astern."


class NoxTier(Labelled):
    ONE = "tier_1", "Tier I"
    TWO = "tier_2", "Tier II"
    THREE = "tier_3", "Tier III"


class GasEngine(Labelled):
    OTTO_MEDIUM = "otto_medium", "Otto, medium speed"
    OTTO_SLOW = "otto_slow", "Otto, slow speed"
    DIESEL_SLOW = "diesel_slow", "Diesel, slow speed"
    SPARK = "spark", "Lean-burn spark"


# fmt: off
class RoutingCase(Record):
    """The defaults are the stormy North Atlantic of Lindstad, Asbjørnslett and Jullumstrø (2013), table 4."""

    distance_nm: Annotated[float, Number(
        "Direct", "The length of the direct route.", "nm", 10, 30_000, 0, group=PASSAGE)] = 3600.0
    extra_distance_pct: Annotated[float, Number(
        "Longer by", "What the way round the weather adds to it.", "%", 0, 300, 1, group=PASSAGE)] = 25.0
    load_pct: Annotated[float, Number(
        "Load", "Share of the cargo capacity on board; 0 is ballast.", "%", 0, 100, 0, group=PASSAGE)] = 100.0
    heading_deg: Annotated[float, Number("Heading", _HEADING, "°", 0, 180, 0, group=PASSAGE)] = 0.0
    light_m: Annotated[float, Number("Light sea", _HEIGHT, "m", 0, 20, 1, group=WAVES)] = 1.0
    moderate_m: Annotated[float, Number("Moderate sea", _HEIGHT, "m", 0, 20, 1, group=WAVES)] = 4.0
    heavy_m: Annotated[float, Number("Heavy sea", _HEIGHT, "m", 0, 20, 1, group=WAVES)] = 8.0
    direct_light_pct: Annotated[float, Number("In light sea", _SHARE, "%", 0, 100, 1, group=DIRECT)] = 8.0
    direct_heavy_pct: Annotated[float, Number("In heavy sea", _SHARE, "%", 0, 100, 1, group=DIRECT)] = 55.0
    detour_light_pct: Annotated[float, Number("In light sea", _SHARE, "%", 0, 100, 1, group=DETOUR)] = 6.4
    detour_heavy_pct: Annotated[float, Number("In heavy sea", _SHARE, "%", 0, 100, 1, group=DETOUR)] = 6.4
    # fmt: on

    @model_validator(mode="after")
    def _check_shares(self) -> Self:
        for name, shares_pct in (("direct_heavy_pct", self.direct_pct), ("detour_heavy_pct", self.detour_pct)):
            if (total_pct := shares_pct[0] + shares_pct[2]) > 100 + 1e-9:
                raise InputError(f"The light and the heavy sea take {total_pct:g} % of the route. Reduce one.", name)
        return self

    @property
    def heights_m(self) -> tuple[float, float, float]:
        return self.light_m, self.moderate_m, self.heavy_m

    @property
    def direct_pct(self) -> tuple[float, float, float]:
        return _with_rest(self.direct_light_pct, self.direct_heavy_pct)

    @property
    def detour_pct(self) -> tuple[float, float, float]:
        return _with_rest(self.detour_light_pct, self.detour_heavy_pct)


def _with_rest(light_pct: float, heavy_pct: float) -> tuple[float, float, float]:
    return light_pct, max(round(100 - light_pct - heavy_pct, 9), 0), heavy_pct


# fmt: off
class CharterTerms(Record):
    wind_kn: Annotated[float, Number(
        "Wind", "True wind. Beaufort 4 ends at 16 kn.", "kn", 0, 60, 0, group=WEATHER)] = 16.0
    wave_height_m: Annotated[float, Number(
        "Wave height", "Significant. Douglas sea state 3 ends at 1.25 m.", "m", 0, 10, group=WEATHER)] = 1.25
    heading_deg: Annotated[float | None, Number(
        "Heading", f"{_HEADING} Empty is all headings alike.", "°", 0, 180, 0, group=WEATHER)] = None
    lowest_kn: Annotated[float | None, Number(
        "From", "Empty is about 60 % of the design speed.", "kn", 1, 45, 1, group=SPEEDS)] = None
    highest_kn: Annotated[float | None, Number(
        "To", "Empty is a knot above the design speed.", "kn", 1, 50, 1, group=SPEEDS)] = None
    step_kn: Annotated[float, Number("Step", "Between the table's rows.", "kn", 0.1, 5, group=SPEEDS)] = 1.0
    # fmt: on

    @model_validator(mode="after")
    def _check_speeds(self) -> Self:
        if self.lowest_kn and self.highest_kn and self.lowest_kn > self.highest_kn:
            message = f"The table would run from {self.lowest_kn:g} down to {self.highest_kn:g} kn. Raise its end."
            raise InputError(message, "highest_kn")
        return self


# fmt: off
class EmissionTerms(Record):
    hfo_sulphur_pct: Annotated[float, Number(
        "Heavy fuel oil", "By mass. A design with a scrubber has its own figure.", "%", 0, 5,
        group=SULPHUR)] = 0.5
    lfo_sulphur_pct: Annotated[float, Number("Light fuel oil", "By mass.", "%", 0, 5, group=SULPHUR)] = 0.5
    diesel_sulphur_pct: Annotated[float, Number("Gas oil", "By mass.", "%", 0, 5, group=SULPHUR)] = 0.1
    nox_tier: Annotated[NoxTier, Choice(
        "NOx tier", "The engines are taken to emit just the limit.", NoxTier, group=ENGINES)] = NoxTier.TWO
    control_area_tier: Annotated[NoxTier | None, Choice(
        "In control areas", "The tier on sections, and in port, that the route marks as a NOx area.",
        NoxTier, "The same", group=ENGINES)] = None
    gas_engine: Annotated[GasEngine | None, Choice(
        "Gas engine", "Sets the main engine's methane slip. Estimated as an Otto engine of the design's speed.",
        GasEngine, group=ENGINES)] = None
    generator_gas_engine: Annotated[GasEngine | None, Choice(
        "Gas generators", "Sets their methane slip. Estimated as medium-speed Otto engines, or with electric drive "
        "as the gas engine above.", GasEngine, group=ENGINES)] = None
    auxiliary_rpm: Annotated[float, Number(
        "Generators", "Their speed sets their NOx limit.", "rpm", 200, 3600, 0, group=ENGINES)] = 900.0
    first_year: Annotated[int, Number(
        "First year", "Of the ship on this trade, if the route has no year. FuelEU counts its deficits from here.",
        "", 2024, LAST_EU_YEAR, 0, whole=True, group=EU)] = 2027
    rising_penalty: Annotated[bool, Flag(
        "Rising penalty", "FuelEU adds a tenth for each year in deficit in a row. Off shows each year as a first.",
        group=EU)] = True


class WaysAsked(Record):
    leg: Annotated[int, Number(
        "Leg", "The number of the leg whose ways are compared.", "", 1, 200, 0, whole=True, group=WAYS)] = 1
    waypoints: Annotated[str, Text(
        "Via", 'Ports or positions, as "40N 45W". A semicolon parts two ways; ">" joins the points of one.',
        1000, group=WAYS)] = ""
    papers_case: Annotated[bool, Flag(
        "Always include", ROUTING_APPLIES, group=ROUTING)] = False
# fmt: on


class VoyageAssumptions(Record):
    other_ways: WaysAsked = WaysAsked()
    weather_routing: RoutingCase = RoutingCase()
    charter: CharterTerms = CharterTerms()
    emissions: EmissionTerms = EmissionTerms()

    @property
    def asks_for_papers_case(self) -> bool:
        return self.other_ways.papers_case or self.weather_routing != RoutingCase()
