"""A whole fleet's types and classes, and the assumptions of its outlook."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Annotated, Any, Self

from pydantic import model_validator

from seamargin.bundled import table
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import MONEY, Choice, Flag, Labelled, Number, Text
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.record import Record, first_repeat
from seamargin.units import DAYS_PER_YEAR, HOURS_PER_DAY

_LEAP_DAY = 1
OPERATION, GROWTH, MEASURES = "Engines and fuel", "Growth and target", "Measures"


@contextmanager
def errors_of(name: object, joint: str = ": ") -> Iterator[None]:
    """A fleet has dozens of classes with the same fields, so an error must say whose it is."""
    try:
        yield
    except InputError as error:
        of_class = error.path[:1] == ("classes",) and len(error.path) > 2
        lead = name[:60] + (", " if of_class else joint) if isinstance(name, str) and name.strip() else ""
        raise InputError(f"{lead}{error}", *error.path) from None


# fmt: off
class SizeClass(Record):
    size: Annotated[str, Text("Class", "A name for the band of sizes.", 60, required=True)]
    ships: Annotated[float, Number("Ships", "In the first year.", "", 0, 1e9, 0)]
    deadweight_t: Annotated[float, Number("Deadweight", "The class's mean.", "t", 20, 700_000, 0)]
    payload_t: Annotated[float, Number("Payload", "Deadweight less bunkers and tare.", "t", 1, 700_000, 0)]
    utilisation_pct: Annotated[float, Number("Utilisation", "Of the payload, on a cargo voyage.", "%", 1, 100, 0)]
    distance_nm: Annotated[float, Number("Distance", "Of a voyage, laden or in ballast.", "nm", 1, 30_000, 0)]
    speed_kn: Annotated[float, Number("Speed", "On the open sea.", "kn", 3, 45, 1)]
    power_kw: Annotated[float, Number("SMCR", "Of the main engine.", "kW", 10, 200_000, 0)]
    cargo_voyages: Annotated[float, Number("Laden voyages", "In a year.", "", 0.1, 5000, 1)]
    ballast_voyages: Annotated[float, Number("Ballast voyages", "In a year.", "", 0, 5000, 1)]
    port_days: Annotated[float, Number("In port", "To load and discharge, for each cargo voyage.", "days", 0, 365, 1)]
    slow_days: Annotated[float, Number("Slow zones", "And waiting, for each voyage.", "days", 0, 365, 1)]

    def __init__(self, /, **values: Any) -> None:
        with errors_of(values.get("size")):
            super().__init__(**values)

    @model_validator(mode="after")
    def _check_profile(self) -> Self:
        if self.operating_days > DAYS_PER_YEAR + _LEAP_DAY:
            cause = f"Its voyages take {self.operating_days:,.1f} days, which is more than a year."
            raise InputError(f"{cause} Lower the number of voyages first.", "cargo_voyages")
        if self.payload_t > self.deadweight_t:
            cause = f"Its payload of {self.payload_t:,.0f} t exceeds its deadweight of {self.deadweight_t:,.0f} t."
            raise InputError(cause, "payload_t")
        return self

    @property
    def operating_days(self) -> float:
        voyage_days = self.distance_nm / (HOURS_PER_DAY * self.speed_kn) + self.slow_days
        return (self.cargo_voyages + self.ballast_voyages) * voyage_days + self.cargo_voyages * self.port_days


class ShipGroup(Record):
    name: Annotated[str, Text("Type", "Ships that can take each other's cargo.", 60, required=True)]
    ship_type: Annotated[ShipType, Choice("Ship type", "For the estimate of the lightweight.", ShipType)]
    classes: tuple[SizeClass, ...]
    estimated: Annotated[bool, Flag("Estimated", "The operating profiles are borrowed from another fleet.")] = False
    price_musd: Annotated[float, Number("Newbuilding price", "At the reference deadweight.", "MUSD", 0.01, 5000, 1)]
    price_deadweight_t: Annotated[float, Number("Reference dwt", "Of the priced ship.", "t", 20, 700_000, 0)]
    price_exponent: Annotated[float, Number("Price exponent", "Price grows as deadweight to this power.", "", 0, 1.5)]
    cargo_value_usd_per_t: Annotated[float, Number(
        "Cargo value", "The market's interest is charged on it while it is on board.", "USD/t", 0, 1e7, 0)]
    wave_margin_pct: Annotated[float, Number(
        "Wave margin", "Power against waves over that in calm water, at today's speed.", "%", 0, 100, 1)]
    growth_factor: Annotated[float | None, Number(
        "Growth", "Freight work in the last year over that in the first. Empty follows the scenario.",
        "×", 0, 100)] = None
    replaced_pct: Annotated[float, Number(
        "Replaced", "The share of the smaller ships' work that goes to the larger class.", "%", 0, 100, 0)] = 100.0
    replaced_by_t: Annotated[float | None, Number(
        "New size", "The class nearest to this deadweight. Empty is the largest.", "t", 20, 700_000, 0)] = None
    slender_saving_pct: Annotated[float, Number(
        "Slender saving", "Of the fuel, by a more slender hull.", "%", 0, 100, 0)]
    # fmt: on

    def __init__(self, /, **values: Any) -> None:
        with errors_of(values.get("name")):
            super().__init__(**values)

    @model_validator(mode="after")
    def _check_classes(self) -> Self:
        if not self.classes:
            raise InputError("A type needs at least one class.", "classes")
        return self


@cache
def world_fleet_2007() -> tuple[ShipGroup, ...]:
    listed = table("world_fleet_2007")
    return tuple(_group(listed["columns"], **group) for group in listed["groups"])


def _group(columns: list[str], classes: list[list[Any]], prices: list[list[float]], **fields: Any) -> ShipGroup:
    (small_t, small_musd), (large_t, large_musd) = prices
    return ShipGroup(
        classes=tuple(_size_class(**dict(zip(columns, row, strict=True))) for row in classes),
        price_musd=large_musd,
        price_deadweight_t=large_t,
        price_exponent=round(math.log(large_musd / small_musd) / math.log(large_t / small_t), 3),
        **fields,
    )


def _size_class(cargo_voyage_days: float, ballast_voyage_days: float, **fields: Any) -> SizeClass:
    """By the paper's eq. 1, a cargo voyage is a ballast voyage plus the time in port."""
    sea_days = fields["distance_nm"] / (HOURS_PER_DAY * fields["speed_kn"])
    days = cargo_voyage_days * fields["cargo_voyages"] + ballast_voyage_days * fields["ballast_voyages"]
    if days > DAYS_PER_YEAR:  # the printed figures are rounded, and so do not always fit into a year
        for name in ("cargo_voyages", "ballast_voyages"):
            fields[name] = math.floor(10 * fields[name] * DAYS_PER_YEAR / days) / 10
    slow_days = round(ballast_voyage_days - sea_days, 2)
    return SizeClass(port_days=cargo_voyage_days - ballast_voyage_days, slow_days=slow_days, **fields)




class FleetSource(Labelled):
    WORLD = "world_2007", "World fleet of 2007"
    IMPORTED = "imported", "Imported fleet"


class Scenario(Labelled):
    CONTAINER_LED = "container_led", "Containers lead"
    EQUAL = "equal", "All types alike"
    NONE = "none", "No growth"


class Measure(Labelled):
    SCALE = "scale", "Larger ships"
    SPEED = "speed", "Lower speeds"
    SLENDER = "slender", "Slender hulls"
    ROUTING = "routing", "Weather routing"
    AIR_AND_SEA = "air_and_sea", "Air and sea"


# fmt: off
class Outlook(Record):
    """Prices, interest and the ships' life are the market's."""

    source: Annotated[FleetSource, Choice("Fleet", "Whose year is worked out.", FleetSource)] = FleetSource.WORLD
    groups: tuple[ShipGroup, ...] = ()
    """The source's groups once one is edited; until then none."""
    groups_from: Annotated[str, Text(
        "Edited fleet", "Marks the fleet that the types were copied from. They are used for no other.",
        80)] = FleetSource.WORLD.value

    cargo_load_pct: Annotated[float, Number(
        "Load, laden", "Engine load at sea, auxiliaries and weather included.", "% SMCR", 1, 120, 0,
        group=OPERATION)] = 95.0
    ballast_load_pct: Annotated[float, Number(
        "Load, ballast", "Engine load at sea.", "% SMCR", 1, 120, 0, group=OPERATION)] = 80.0
    liner_load_pct: Annotated[float, Number(
        "Load, liners", "Engine load at sea of classes without ballast voyages.", "% SMCR", 1, 120, 0,
        group=OPERATION)] = 90.0
    off_sea_load_pct: Annotated[float, Number(
        "Load, in port", "Also in slow zones and waiting. The default is fitted to the 2007 fleet's CO₂.",
        "% SMCR", 0, 100, 0, group=OPERATION)] = 20.0
    sfc_g_kwh: Annotated[float, Number("SFOC", "Of all engines.", "g/kWh", 100, 500, 0, group=OPERATION)] = 190.0
    carbon_factor: Annotated[float, Number(
        "Carbon factor", "CO₂ per tonne of fuel.", "t/t", 0.01, 4, group=OPERATION)] = 3.17
    efficiency_at_rest: Annotated[float, Number(
        "Propeller constant j", "The part of the propeller's efficiency that does not fall with speed.", "", 0.1, 1,
        group=OPERATION)] = 0.3

    scenario: Annotated[Scenario, Choice(
        "Growth", "Those of Lindstad (2013), from 2007 to 2050. A type's own factor overrides it.", Scenario,
        group=GROWTH)] = Scenario.CONTAINER_LED
    first_year: Annotated[int | None, Number(
        "First year", "Of an imported fleet. Estimated as the year of its newest ship.", "", 1950, 2100, 0, whole=True,
        group=GROWTH)] = None
    last_year: Annotated[int, Number(
        "Last year", "A scenario grows at a steady rate until then.", "", 2008, 2100, 0, whole=True,
        group=GROWTH)] = 2050
    target_cut_pct: Annotated[float, Number(
        "Target CO₂ cut", "The cut in CO₂ from the first year's.", "%", 0, 100, 0, group=GROWTH)] = 50.0

    measures: tuple[Measure, ...] = (Measure.SCALE, Measure.SPEED, Measure.SLENDER, Measure.ROUTING)
    """In the order in which they apply. Air and sea is left to the user, since it overlaps with lower speeds."""
    speed_abatement_cost: Annotated[float, Number(
        "Abatement cost limit", "Ships slow down until the avoided CO₂ costs this much on average.",
        f"{MONEY}/t", 0, 1e8, 0, group=MEASURES)] = 50.0
    most_speed_cut_pct: Annotated[float, Number(
        "Max. speed reduction", "Of today's speed.", "%", 0, 80, 0, group=MEASURES)] = 70.0
    savings_from_study: Annotated[bool, Flag(
        "Savings from this study", "Of its slender designs and its weather routing, in place of the typed shares.",
        group=MEASURES)] = False
    slender_ships_pct: Annotated[float, Number(
        "Slender ships", "The share of the ships that are built slender.", "%", 0, 100, 0, group=MEASURES)] = 100.0
    slender_price_pct: Annotated[float, Number(
        "Price premium", "Over a full hull's. Lindstad (2013) has 31.5 against 30 million.", "%", -50, 200, 0,
        group=MEASURES)] = 5.0
    routed_voyages_pct: Annotated[float, Number(
        "Voyages routed", "The share on which weather routing matters.", "%", 0, 100, 0, group=MEASURES)] = 20.0
    routing_saving_pct: Annotated[float, Number(
        "Routing saving", "Of the fuel, on those voyages.", "%", 0, 100, 0, group=MEASURES)] = 35.0
    # fmt: on

    @model_validator(mode="after")
    def _check_lists(self) -> Self:
        if (index := first_repeat(self.measures)) is not None:
            raise InputError(f'"{self.measures[index].label}" is listed twice. A measure applies once.', "measures")
        names = [group.name for group in self.groups]
        if (index := first_repeat(names)) is not None:
            raise InputError(f'Two types are called "{names[index]}".', "groups", index, "name")
        return self
