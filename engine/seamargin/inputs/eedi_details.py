"""What the EEDI needs to know of a ship that is not a plain one. Every field may be left out."""

from datetime import date
from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Date, Flag, Labelled, Number
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.record import Record

DATES, ENGINES, DUAL_FUEL = "Dates and power limit", "Drive and engines", "Dual fuel"
SHAFT, SAVING, FACTORS, LNG_PLANT = (
    "Shaft generator and motor",
    "Energy saving",
    "Correction factors",
    "LNG cargo plant",
)
MOST_OTHER_ENGINES = 7


class Drive(Labelled):
    DIRECT = "direct", "Engines on the shaft"
    ELECTRIC = "diesel_electric", "Diesel-electric"
    STEAM = "steam_turbine", "Steam turbine"


class IceClass(Labelled):
    IA_SUPER = "ia_super", "IA Super"
    IA = "ia", "IA"
    IB = "ib", "IB"
    IC = "ic", "IC"


class Compressors(Labelled):
    LOW_PRESSURE = "low_pressure", "Low pressure"
    HIGH_PRESSURE = "high_pressure", "High pressure"


_GAS = "At 75 % SMCR, on the design's second fuel. Without one, typing it makes the engine dual-fuel with LNG."
_PILOT = "The oil that it burns beside the gas."


# fmt: off
class OtherEngine(Record):
    """A main engine unlike the first, on the same oil. The first has what is left of the design's MCR."""

    share_pct: Annotated[float, Number("Share of SMCR", "Of the design's whole SMCR.", "%", 1, 99, 1)]
    sfc_g_kwh: Annotated[float | None, Number(
        "SFOC", "At 75 % SMCR. That of the first engine if left empty.", "g/kWh", 100, 600, 0)] = None
    gas_sfc_g_kwh: Annotated[float | None, Number("Gas SFOC", _GAS, "g/kWh", 80, 500, 0)] = None
    pilot_sfc_g_kwh: Annotated[float | None, Number("Pilot SFOC", _PILOT, "g/kWh", 0, 60, 1)] = None


class EediDetails(Record):
    contract_date: Annotated[date | None, Date(
        "Contract", "With any date typed, the dates set this design's phase.", group=DATES)] = None
    keel_date: Annotated[date | None, Date("Keel laid", "Counts only without a contract date.", group=DATES)] = None
    delivery_date: Annotated[date | None, Date("Delivery", "A late one raises the phase.", group=DATES)] = None
    power_limit_kw: Annotated[float | None, Number(
        "EEXI power limit", "An overridable limit on the SMCR. It acts on the EEXI alone.", "kW", 10, 200_000, 0,
        group=DATES)] = None

    drive: Annotated[Drive | None, Choice(
        "Drive", "With electric drive, the design's SMCR is the rated output of the propulsion motors. Assumed "
        "diesel-electric for a cruise ship, and on the shaft for others.", Drive,
        "By type (assumed)", group=ENGINES)] = None
    sea_load_kw: Annotated[float | None, Number(
        "Electric load at sea", "Without propulsion. Over the generators' efficiency it gives PAE.",
        "kW", 1, 50_000, 0, group=ENGINES)] = None
    generator_efficiency: Annotated[float, Number(
        "Generator efficiency", "Mean of the generators. The default is an assumption.", "", 0.7, 1, 3,
        group=ENGINES)] = 0.95
    motor_efficiency: Annotated[float, Number(
        "Motor efficiency", "Of shaft or propulsion motors with their converters. The default is an assumption.",
        "", 0.7, 1, 3, group=ENGINES)] = 0.95
    other_engines: tuple[OtherEngine, ...] = ()

    gas_sfc_g_kwh: Annotated[float | None, Number("Main gas SFOC", _GAS, "g/kWh", 80, 500, 0, group=DUAL_FUEL)] = None
    pilot_sfc_g_kwh: Annotated[float | None, Number(
        "Main pilot SFOC", _PILOT, "g/kWh", 0, 60, 1, group=DUAL_FUEL)] = None
    aux_gas_sfc_g_kwh: Annotated[float | None, Number(
        "Auxiliary gas SFOC", "At 50 % load, on the same gas. Typing it makes them dual-fuel.", "g/kWh", 80, 500, 0,
        group=DUAL_FUEL)] = None
    aux_pilot_sfc_g_kwh: Annotated[float | None, Number(
        "Auxiliary pilot SFOC", _PILOT, "g/kWh", 0, 60, 1, group=DUAL_FUEL)] = None
    lng_tanks_m3: Annotated[float | None, Number(
        "Gas tanks", "For LNG, or the design's second fuel. With the cargo tanks, if they feed the engines.",
        "m³", 0, 300_000, 0, group=DUAL_FUEL)] = None
    hfo_tanks_m3: Annotated[float | None, Number(
        "Heavy fuel tanks", "Net volume.", "m³", 0, 50_000, 0, group=DUAL_FUEL)] = None
    diesel_tanks_m3: Annotated[float | None, Number(
        "Diesel tanks", "Net volume.", "m³", 0, 50_000, 0, group=DUAL_FUEL)] = None

    shaft_generator_kw: Annotated[float | None, Number(
        "Shaft generator", "Rated electrical output. Add one under Fuels and devices for it to count at sea too.",
        "kW", 0, 50_000, 0, group=SHAFT)] = None
    propulsion_limit_kw: Annotated[float | None, Number(
        "Propulsion limit", "A verified, fixed limit on the power to the propeller, a shaft motor's included.",
        "kW", 10, 200_000, 0, group=SHAFT)] = None
    shaft_motor_kw: Annotated[float | None, Number(
        "Shaft motor", "Rated electrical consumption.", "kW", 0, 50_000, 0, group=SHAFT)] = None

    saved_main_kw: Annotated[float | None, Number(
        "Propulsion saved", "Peff, such as by sails or air lubrication.", "kW", 0, 50_000, 0, group=SAVING)] = None
    saved_main_share: Annotated[float, Number(
        "feff, propulsion", "The saving's availability: 1 for always.", "", 0, 1, group=SAVING)] = 1.0
    saved_aux_kw: Annotated[float | None, Number(
        "Electricity saved", "PAEeff, such as by waste heat recovery.", "kW", 0, 50_000, 0, group=SAVING)] = None
    saved_aux_share: Annotated[float, Number(
        "feff, electricity", "The saving's availability: 1 for always.", "", 0, 1, group=SAVING)] = 1.0

    ice_class: Annotated[IceClass | None, Choice(
        "Ice class", "Finnish-Swedish, or its equal. Gives fj, fi and fm.", IceClass, "None", group=FACTORS)] = None
    common_structural_rules: Annotated[bool, Flag(
        "Common Structural Rules", "fi of a bulk carrier or oil tanker built to them.", group=FACTORS)] = False
    shuttle_tanker: Annotated[bool, Flag(
        "Shuttle tanker, redundant drive", "fj, from 80,000 to 160,000 t deadweight.", group=FACTORS)] = False
    chemical_tanker: Annotated[bool, Flag("Chemical tanker", "fc, from the cargo volume.", group=FACTORS)] = False
    carries_lng: Annotated[bool, Flag(
        "Gas carrier that carries LNG", "fc, from the cargo volume, with engines on the shaft.", group=FACTORS)] = False
    cargo_volume_m3: Annotated[float | None, Number(
        "Cargo volume", "Of holds or tanks, for fc and for reliquefaction.", "m³", 10, 900_000, 0,
        group=FACTORS)] = None
    strengthening_t: Annotated[float | None, Number(
        "Voluntary steel", "Deadweight lost to voluntary strengthening, for fi.", "t", 0, 20_000, 0,
        group=FACTORS)] = None
    cranes: Annotated[int | None, Number(
        "Cranes", "Of a general cargo ship, for fl.", "", 0, 12, 0, whole=True, group=FACTORS)] = None
    crane_load_t: Annotated[float | None, Number(
        "Crane load", "Safe working load; the mean if they differ.", "t", 1, 3000, 0, group=FACTORS)] = None
    crane_reach_m: Annotated[float | None, Number(
        "Crane reach", "At that load; the mean by load if they differ.", "m", 1, 100, 1, group=FACTORS)] = None
    side_loaders_t: Annotated[float | None, Number(
        "Side loaders", "Deadweight lost to them in a general cargo ship.", "t", 0, 5000, 0, group=FACTORS)] = None
    ramps_t: Annotated[float | None, Number(
        "Ro-ro ramps", "Deadweight lost to them in a general cargo ship.", "t", 0, 5000, 0, group=FACTORS)] = None
    weather_factor: Annotated[float | None, Number(
        "Weather factor", "fw, for the optional EEDIweather. The IMO's standard value if left empty.", "", 0.3, 1, 3,
        group=FACTORS)] = None

    boil_off_pct_day: Annotated[float | None, Number(
        "Boil-off", "Of the cargo volume.", "%/day", 0, 1, 3, group=LNG_PLANT)] = None
    reliquefied_pct: Annotated[float | None, Number(
        "Reliquefied", "The share of the boil-off.", "%", 0, 100, 0, group=LNG_PLANT)] = None
    compressors: Annotated[Compressors | None, Choice(
        "Compressors", "That feed boil-off gas to the engines.", Compressors, "None", group=LNG_PLANT)] = None
    # fmt: on

    def __bool__(self) -> bool:
        """False for a plain ship, whose file then has no such table."""
        return self.__dict__ != _PLAIN

    @property
    def dated(self) -> bool:
        return any((self.contract_date, self.keel_date, self.delivery_date))

    @property
    def dual_fuel(self) -> bool:
        """Whether any engine has a gas SFC."""
        return any((self.gas_sfc_g_kwh, self.aux_gas_sfc_g_kwh, *(each.gas_sfc_g_kwh for each in self.other_engines)))

    @property
    def conventional(self) -> bool:
        """As typed. A cruise ship needs `drive_of`."""
        return self.drive in (None, Drive.DIRECT)

    def drive_of(self, ship_type: ShipType) -> Drive:
        """The typed drive, or else the type's usual one. A shaft generator or motor implies engines on the shaft."""
        electric = ship_type is ShipType.CRUISE and not (self.shaft_generator_kw or self.shaft_motor_kw)
        return self.drive or (Drive.ELECTRIC if electric else Drive.DIRECT)

    @model_validator(mode="after")
    def _check_possible(self) -> Self:
        if len(self.other_engines) > MOST_OTHER_ENGINES:
            raise InputError(f"A design has at most {MOST_OTHER_ENGINES + 1} unlike main engines.", "other_engines")
        if (share_pct := sum(engine.share_pct for engine in self.other_engines)) >= 100:
            message = f"The other engines have {share_pct:g} % of SMCR and leave none for the first. Reduce a share."
            raise InputError(message, "other_engines")
        dates = filter(None, (self.contract_date, self.keel_date))
        if self.delivery_date and (late := [day for day in dates if day > self.delivery_date]):
            message = f"Delivery on {self.delivery_date} is before the contract or keel date, {late[0]}. Correct one."
            raise InputError(message, "delivery_date")
        if self.drive is Drive.ELECTRIC and (self.shaft_generator_kw or self.shaft_motor_kw):
            raise InputError("An electric drive has no shaft generator or shaft motor. Clear them first.", "drive")
        return self


_PLAIN = {name: field.default for name, field in EediDetails.model_fields.items()}
