"""The two ways to object to an input: refuse the impossible, caution against the doubtful."""

from dataclasses import KW_ONLY, dataclass
from enum import StrEnum, auto

FieldPath = tuple[str | int, ...]


class InputError(ValueError):
    """Input that is refused. The message names the cause; `path` leads to the field, where there is one."""

    def __init__(self, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.path: FieldPath = path

    @property
    def field(self) -> str | None:
        return next((step for step in reversed(self.path) if isinstance(step, str)), None)


class Code(StrEnum):
    """The cause of a caution. Code looks at this, since the words may change."""

    # A design
    ASSUMED_FIGURES = auto()
    BLOCK_HELD = auto()
    WEIGHTS_DISAGREE = auto()
    ODD_LIGHTWEIGHT = auto()
    KNOWN_POWER_MISSING = auto()
    KNOWN_POWER_UNUSED = auto()
    OTHER_HULL_MEASURED = auto()
    PAPER_CURVE_OUTGROWN = auto()
    CURVE_EXTENDED = auto()
    RESISTANCE_FACTOR_UNUSED = auto()
    UNLIKE_REFERENCE = auto()
    CALM_HULL_RANGE = auto()
    PAST_PRISMATIC_LIMIT = auto()
    CALM_SPEED_RANGE = auto()
    WAKE_HELD = auto()
    ODD_RESISTANCE = auto()
    WAVE_HULL_RANGE = auto()
    WAVE_SPEED_RANGE = auto()
    WAVE_HEADING_RANGE = auto()
    WAVE_HEIGHT_RANGE = auto()
    ENGINE_TOO_SMALL = auto()
    MARGINS_NOT_MET = auto()
    TOO_SLOW_TO_STEER = auto()
    NO_CARGO = auto()
    PRICE_OF_OTHER_TYPE = auto()
    FUEL_PRICED_AS_OIL = auto()
    CHEAPEST_AT_FULL_POWER = auto()
    CHEAPEST_AT_LOWEST_SPEED = auto()
    SLOWS_IN_SEA = auto()
    ABOVE_BOUNDARY_SPEED = auto()
    EEDI_ESTIMATED = auto()
    PRICE_ESTIMATED = auto()
    LITTLE_CALIBRATION = auto()
    NO_ALLOWANCES = auto()
    LIGHT_LEG_RANGE = auto()
    UNUSUAL_PROPORTIONS = auto()
    WAVE_BLOCK_LIMIT = auto()
    # Its propeller, fuels and devices
    PROPELLER_OUTSIDE_SERIES = auto()
    NO_PITCH_FOR_RPM = auto()
    ODD_LIGHT_RUNNING = auto()
    PROPELLER_NOT_IN_POWER = auto()
    PROPELLER_CAVITATES = auto()
    PROPELLER_TIP_SPEED = auto()
    NO_PILOT_OIL = auto()
    ODD_SFC = auto()
    SFOC_CURVE_SCALED = auto()
    BLEND_UNUSED = auto()
    BLEND_ESTIMATED = auto()
    BLEND_UNPRICED = auto()
    FITTING_UNPRICED = auto()
    FITTING_WEIGHTLESS = auto()
    DEVICE_IN_CURVE = auto()
    DEVICE_NOT_IN_INDEX = auto()
    LITTLE_WIND = auto()
    CREDIT_TWICE = auto()
    # Its indices
    BEFORE_FIRST_PHASE = auto()
    DRIVE_EXEMPT = auto()
    SIZE_EXEMPT = auto()
    ELECTRIC_LOAD_ESTIMATED = auto()
    DRIVE_ASSUMED = auto()
    PHASE_BY_DATES = auto()
    UNVERIFIED_RULE = auto()
    DETAIL_UNUSED = auto()
    DETAIL_MISSING = auto()
    NO_GAS_TANKS = auto()
    GAS_TAKEN_AS_PRIMARY = auto()
    NO_OIL_TANKS = auto()
    POWER_LIMIT_UNUSED = auto()
    STEAM_AUXILIARY_POWER = auto()
    COUNTS_IN_INDEX_ONLY = auto()
    # The route
    TOO_LARGE_FOR_WATERWAY = auto()
    OVER_DRAUGHT_LIMIT = auto()
    SHORT_LOADED = auto()
    CANNOT_SAIL = auto()
    AGROUND = auto()
    NO_NOX_AREA = auto()
    NO_CLIMATE = auto()
    WEAK_CLIMATE = auto()
    CANAL_COUNTED_TWICE = auto()
    CANAL_WITHOUT_DUES = auto()
    OLDER_THAN_ROUTE = auto()
    RULE_NOT_PRICED = auto()
    CARBON_PRICED_TWICE = auto()
    NEXT_LEG_UNROUTED = auto()
    GAP_BETWEEN_LEGS = auto()
    DUES_WITHOUT_CANAL = auto()
    PORT_INLAND = auto()
    # The outlook
    EDITS_UNUSED = auto()
    NO_IMPORTED_FLEET = auto()
    FLEET_OF_2007 = auto()
    PROFILES_BORROWED = auto()
    SHIPS_PER_ROW = auto()
    SHIPS_WITHOUT_TYPE = auto()
    SHIPS_WITHOUT_DEADWEIGHT = auto()
    SHIPS_WITHOUT_SPEED = auto()
    SHIPS_WITHOUT_POWER = auto()
    FIRST_YEAR_ASSUMED = auto()
    NO_GROWTH = auto()
    SCENARIO_EXTENDED = auto()
    MEASURE_RAISES_CO2 = auto()
    FEEDERS_LEFT_OUT = auto()
    BUILDING_CO2_LEFT_OUT = auto()
    NET_OF_CARBON_PRICE = auto()
    SLENDER_SAVING = auto()
    ROUTING_SAVING = auto()
    NO_CONTAINER_SHIPS = auto()
    AIR_AND_SEA_STEP = auto()
    SLOWING_COUNTED_TWICE = auto()
    SIZE_COUNTED_TWICE = auto()
    FREIGHTER_OVERLOADED = auto()
    SERVICE_BEYOND_ENGINE = auto()
    SHARES_SQUEEZED = auto()
    STALE_FIGURES = auto()


WAVE_METHOD_CODES = frozenset(
    {
        Code.WAVE_HULL_RANGE,
        Code.WAVE_SPEED_RANGE,
        Code.WAVE_HEADING_RANGE,
        Code.WAVE_HEIGHT_RANGE,
        Code.WAVE_BLOCK_LIMIT,
    }
)


@dataclass(frozen=True)
class Caution:
    """Something to know before trusting a result that was computed all the same."""

    code: Code
    message: str
    """Stands alone on a report, whose reader has no fields to fill."""
    path: FieldPath = ()
    """From the study to the field that causes or cures it, such as ("designs", 0, "beam_m")."""
    design: str | None = None
    _: KW_ONLY
    serious: bool = False
    """The numbers may be far off, as opposed to a note on what they rest on."""
    advice: str = ""
    """What to do about it in the window."""

    @property
    def text(self) -> str:
        return f"{self.message} {self.advice}" if self.advice else self.message

    def __str__(self) -> str:
        return f"{self.design}: {self.text}" if self.design else self.text
