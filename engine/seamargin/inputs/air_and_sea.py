"""An air freighter against container ships. Defaults: Lindstad and Strømman, paper 5 of Lindstad's thesis (2013).

Aircraft and charter prices are in US dollars, so that the defaults hold in a study of any currency.
"""

from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Flag, Labelled, Number, Text
from seamargin.inputs.record import Record, first_repeat

MOST_POLICIES, MOST_SERVICES = 12, 6
TRADE, SHIFT, STATISTICS, ALL_SHIPS = "Trade", "Modal shift to air", "Freight work", "Common to all ships"
OUTLOOK = "As a measure of the outlook"
AIR_AND_SEA_APPLIES = (
    "An air freighter against container ships, after Lindstad (2013). Offered and exported once it is included, "
    "one of its inputs is changed, or the outlook has it as a measure."
)


class Concept(Labelled):
    CURRENT = "current", "Today's ship"
    FAST = "fast", "Fast ship"
    LARGE = "large", "Ultra-large ship"


# fmt: off
class Freighter(Record):
    """A Boeing 747-8F."""

    hold_m3: Annotated[float, Number("Hold volume", "Room for cargo.", "m³", 1, 5000, 0)] = 857.0
    filled_pct: Annotated[float, Number("Load factor", "Of the hold, on the mean flight.", "%", 1, 100, 0)] = 75.0
    cargo_kg_m3: Annotated[float, Number("Cargo density", "Of air cargo.", "kg/m³", 10, 2000, 0)] = 90.0
    empty_t: Annotated[float, Number("Empty mass", "On landing, with reserve fuel.", "t", 1, 1000, 0)] = 207.0
    most_take_off_t: Annotated[float, Number("Max. take-off mass", "With cargo and fuel.", "t", 1, 2000, 0)] = 440.0
    range_factor_km: Annotated[float, Number(
        "Range factor", "Breguet's: speed times lift over drag, over specific consumption. The default is fitted.",
        "km", 5000, 100_000, 0)] = 32_300.0
    speed_km_h: Annotated[float, Number("Speed", "From take-off to landing.", "km/h", 100, 1200, 0)] = 850.0
    stops: Annotated[int, Number("Fuel stops", "They cut the flight into equal legs.", "", 0, 5, 0, whole=True)] = 0
    turnaround_hours: Annotated[float, Number("Turnaround", "Paid time on the ground, per leg.", "h", 0, 100, 1)] = 5.0
    waiting_days: Annotated[float, Number(
        "Dwell time", "At the airports. The default makes up the two days of Lindstad (2013).",
        "days", 0, 30, 1)] = 1.3
    hourly_usd: Annotated[float, Number("Aircraft cost", "All costs but fuel and fees.", "USD/h", 0, 1e6, 0)] = 4000.0
    fees_usd: Annotated[float, Number("Fees", "Airport and flying fees, per leg.", "USD", 0, 1e7, 0)] = 25_000.0
    fuel_usd_per_t: Annotated[float, Number("Jet fuel", "Price.", "USD/t", 0, 1e5, 0)] = 1000.0
    carbon_factor: Annotated[float, Number(
        "Carbon factor", "CO₂ per tonne of fuel. Contrails and other effects at altitude are left out.", "t/t",
        0.01, 12)] = 3.16


class ContainerShip(Record):
    teu: Annotated[float, Number("Capacity", "Container slots.", "TEU", 100, 50_000, 0)]
    mcr_kw: Annotated[float, Number("SMCR", "Of the main engine.", "kW", 500, 300_000, 0)]
    design_speed_km_h: Annotated[float, Number("Design speed", "46 km/h is about 25 kn.", "km/h", 10, 80, 0)]
    daily_usd: Annotated[float, Number("Daily rate", "CAPEX and OPEX.", "USD/day", 0, 1e7, 0)]
    port_days: Annotated[float, Number(
        "Ports and canals", "With waiting, one way. The defaults are fitted to the times of Lindstad (2013).",
        "days", 0, 100, 1)]


class Service(Record):
    ship: Annotated[Concept, Choice("Ship", "Which of the three sails it.", Concept)] = Concept.CURRENT
    speed_km_h: Annotated[float, Number("Speed", "On the open sea. 22 km/h is about 12 kn.", "km/h", 5, 80, 0)] = 46.0
    # Wider than is possible, so that the policy's own check can name the service.
    share_pct: Annotated[float | None, Number(
        "Share", "Of all cargo, air cargo included. Empty takes what the air and the other services leave.",
        "%", 0, 1e6, 0)] = None

    @property
    def label(self) -> str:
        return f"{self.ship.label} at {self.speed_km_h:g} km/h"


class Policy(Record):
    """A scenario: the services that carry the sea cargo."""

    name: Annotated[str, Text("Name", "Of the scenario.", 60, required=True)]
    services: tuple[Service, ...]

    @model_validator(mode="after")
    def _check_shares(self) -> Self:
        if not 1 <= len(self.services) <= MOST_SERVICES:
            raise InputError(f'"{self.name}" needs 1 to {MOST_SERVICES} services.', "services")
        total_pct = 0.0
        for index, service in enumerate(self.services):
            total_pct += service.share_pct or 0.0
            if round(total_pct, 9) > 100:
                raise InputError(
                    f'"{service.label}" brings the shares of "{self.name}" to {total_pct:g} %. The most is 100 %.',
                    "services", index, "share_pct")
        if all(service.share_pct is not None for service in self.services):
            raise InputError(
                f'One service of "{self.name}" must have an empty share: it takes what the air and the others leave.',
                "services", 0, "share_pct")
        return self


_SLOW_AND_LARGE = Service(ship=Concept.LARGE, speed_km_h=22, share_pct=70)
_PAPER_POLICIES = (
    Policy(name="Today", services=(Service(),)),
    Policy(name="Slower", services=(Service(speed_km_h=39),)),
    Policy(name="Larger", services=(Service(ship=Concept.LARGE),)),
    Policy(name="Larger, slower", services=(Service(ship=Concept.LARGE, speed_km_h=39),)),
    Policy(name="Two speeds", services=(Service(), _SLOW_AND_LARGE)),
    Policy(name="Two speeds, fast", services=(Service(ship=Concept.FAST, speed_km_h=56), _SLOW_AND_LARGE)),
)


class AirAndSea(Record):
    """The price of the ships' fuel and the carbon price are the market's."""

    included: Annotated[bool, Flag("Always include", AIR_AND_SEA_APPLIES)] = False

    air_km: Annotated[float, Number("Air distance", "One way.", "km", 100, 20_000, 0, group=TRADE)] = 10_000.0
    sea_km: Annotated[float, Number("Sea distance", "One way.", "km", 100, 50_000, 0, group=TRADE)] = 20_000.0
    inland_days: Annotated[float, Number(
        "Inland transit", "Collection and delivery, alike for both modes; time only. The 4 days are an example.",
        "days", 0, 60, 1, group=TRADE)] = 4.0

    air_share_pct: Annotated[float | None, Number(
        "Air share", "Of the volume, at the time saved below. Empty follows from the freight work.", "%", 0, 100, 1,
        group=SHIFT)] = None
    air_lead_days: Annotated[float, Number(
        "Time saved by air", "Against sea cargo, at the air share above.", "days", 0, 200, 0, group=SHIFT)] = 26.0
    shift_pct_per_week: Annotated[float, Number(
        "Shift per week",
        "Moves to air for each further week that air saves. A judgement of Lindstad (2013), not a measurement.",
        "points", 0, 50, 1, group=SHIFT)] = 2.0
    urgent_pct: Annotated[float, Number(
        "Urgent cargo", "The part of the sea cargo that might fly. It takes the quickest services.", "%", 1, 100, 0,
        group=SHIFT)] = 20.0
    fixed_air_share: Annotated[bool, Flag(
        "Same air share in all scenarios", "That of the first scenario.", group=SHIFT)] = False

    air_work_billion_tkm: Annotated[float, Number(
        "Air freight", "Billions a year. The default is the world's in 2010.", "10⁹ t·km", 0, 1e6, 0,
        group=STATISTICS)] = 180.0
    sea_work_billion_tkm: Annotated[float, Number(
        "Containers", "Billions a year. The default is the world's, from Lindstad (2013).", "10⁹ t·km", 0.001, 1e7, 0,
        group=STATISTICS)] = 13_884.0
    sea_detour: Annotated[float, Number(
        "Sea/air distance", "The mean ratio of the distances in this freight work.", "", 0.5, 10, 1,
        group=STATISTICS)] = 2.0

    freighter: Freighter = Freighter()
    current: ContainerShip = ContainerShip(
        teu=6500, mcr_kw=60_000, design_speed_km_h=46, daily_usd=30_000, port_days=10)
    fast: ContainerShip = ContainerShip(teu=6500, mcr_kw=110_000, design_speed_km_h=56, daily_usd=33_000, port_days=6)
    large: ContainerShip = ContainerShip(
        teu=18_000, mcr_kw=110_000, design_speed_km_h=42, daily_usd=60_000, port_days=13.5)

    teu_m3: Annotated[float, Number("Cargo in a TEU", "When loaded.", "m³", 1, 40, 1, group=ALL_SHIPS)] = 24.6
    loaded_pct: Annotated[float, Number(
        "Slots loaded", "The rest are free or hold empty boxes.", "%", 1, 100, 0, group=ALL_SHIPS)] = 69.0
    cargo_kg_m3: Annotated[float, Number(
        "Cargo density", "Of sea cargo. It does not change the power.", "kg/m³", 10, 2000, 0, group=ALL_SHIPS)] = 370.0
    handling_usd_per_teu: Annotated[float, Number(
        "Handling", "With port and canal dues, per loaded TEU.", "USD", 0, 1e5, 0, group=ALL_SHIPS)] = 600.0
    design_load_pct: Annotated[float, Number(
        "Engine load", "At the design speed, waves included.", "% SMCR", 10, 100, 0, group=ALL_SHIPS)] = 95.0
    wave_margin_pct: Annotated[float, Number(
        "Wave margin", "Of the calm-water power at the design speed.", "%", 0, 100, 1, group=ALL_SHIPS)] = 2.5
    efficiency_at_rest: Annotated[float, Number(
        "Propeller constant j", "The part of the propeller's efficiency that does not fall with speed.", "", 0.1, 1,
        group=ALL_SHIPS)] = 0.3
    sfc_g_kwh: Annotated[float, Number("SFOC", "Of all engines.", "g/kWh", 100, 500, 0, group=ALL_SHIPS)] = 190.0
    carbon_factor: Annotated[float, Number(
        "Carbon factor", "CO₂ per tonne of fuel.", "t/t", 0.01, 4, group=ALL_SHIPS)] = 3.17

    policies: tuple[Policy, ...] = _PAPER_POLICIES
    """The others are compared with the first."""
    chosen: Annotated[int, Number(
        "Scenario", "The scenario that the outlook applies to container ships.", "", 0, MOST_POLICIES - 1, 0,
        whole=True, group=OUTLOOK)] = 4
    improves_on: Annotated[int, Number(
        "Baseline", "The scenario that stands for the measures before it: larger and slower ships.", "",
        0, MOST_POLICIES - 1, 0, whole=True, group=OUTLOOK)] = 3
    # fmt: on

    @model_validator(mode="after")
    def _check_policies(self) -> Self:
        names = [policy.name for policy in self.policies]
        if not 1 <= len(names) <= MOST_POLICIES:
            raise InputError(f"There must be 1 to {MOST_POLICIES} scenarios, not {len(names)}.", "policies")
        if (index := first_repeat(names)) is not None:
            raise InputError(f'Two scenarios are called "{names[index]}".', "policies", index, "name")
        for key in ("chosen", "improves_on"):
            if (index := getattr(self, key)) >= len(names):
                raise InputError(f"There is no scenario {index}; they count from 0 to {len(names) - 1}.", key)
        return self

    def ship(self, concept: Concept) -> ContainerShip:
        return {Concept.CURRENT: self.current, Concept.FAST: self.fast, Concept.LARGE: self.large}[concept]
