"""The EEDI's powers and consumption for any machinery (MEPC.364(79))."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seamargin.inputs.eedi_details import Compressors, Drive, EediDetails
from seamargin.inputs.kinds import PASSENGER_SHIPS, Fuel, ShipType
from seamargin.rules.fuels import carbon_factor, heating_value_kj_kg
from seamargin.rules.powers import (
    MAIN_ENGINE_LOAD,
    SHAFT_MACHINE_LOAD,
    Powers,
    auxiliary_power_kw,
    direct_drive,
    known_or,
    passenger_auxiliary_kw,
)
from seamargin.rules.sources import term_rule
from seamargin.units import Array, Values

_SECONDS_PER_DAY = 86_400


class Consumption(NamedTuple):
    """In g/kWh, as means over the engines and over their time on gas."""

    stated_g_kwh: Values
    """Of the design's stated fuel, with the pilot oil."""
    lng_g_kwh: Values = 0.0
    """Of dual-fuel engines."""

    def co2_g_kwh(self, fuel: Fuel) -> Values:
        return carbon_factor(fuel) * self.stated_g_kwh + carbon_factor(Fuel.LNG) * self.lng_g_kwh


class _Engine(NamedTuple):
    share: float
    sfc_g_kwh: Values
    gas_g_kwh: float | None
    pilot_g_kwh: float | None


def is_plain(ship_type: ShipType, details: EediDetails) -> bool:
    """Whether its powers follow from the MCR alone, with no need of a `Machinery`."""
    return not details and ship_type not in PASSENGER_SHIPS


@dataclass(frozen=True)
class Machinery:
    """One details record, with arrays of the figures that vary from design to design."""

    ship_type: ShipType
    details: EediDetails
    mcr_kw: Values
    typed_aux_kw: Values = np.nan
    gross_tonnage: Values = np.nan
    """Gives a passenger ship's PAE where no load is typed."""

    @property
    def drive(self) -> Drive:
        return self.details.drive_of(self.ship_type)

    @property
    def conventional(self) -> bool:
        return self.drive is Drive.DIRECT

    @property
    def load(self) -> float:
        """The share of MCR that the rule counts."""
        if self.ship_type is ShipType.LNG_CARRIER and not self.conventional:
            return term_rule("lng_carriers")["load"]
        return MAIN_ENGINE_LOAD

    @property
    def drive_efficiency(self) -> float:
        """From the engines to the flange at which the design's MCR is rated."""
        if self.drive is not Drive.ELECTRIC:
            return 1.0
        if self.ship_type is ShipType.LNG_CARRIER:
            return term_rule("lng_carriers")["electrical_efficiency"]
        return self.details.motor_efficiency * self.details.generator_efficiency

    @property
    def driven_by_auxiliaries(self) -> bool:
        """The rule counts a cruise ship's propulsion motors as shaft motors, and gives it no main engine."""
        return self.drive is Drive.ELECTRIC and self.ship_type is not ShipType.LNG_CARRIER

    @property
    def ship_service_kw(self) -> Array:
        """PAE without the cargo plant."""
        details = self.details
        if details.sea_load_kw is not None:
            rule_kw: Values = details.sea_load_kw / details.generator_efficiency
        else:
            by_engine_kw = auxiliary_power_kw(self.mcr_kw + self._shaft_motor_kw / SHAFT_MACHINE_LOAD)
            rule_kw = known_or(passenger_auxiliary_kw(self.ship_type, self.gross_tonnage), by_engine_kw)
        return known_or(self.typed_aux_kw, rule_kw)

    @property
    def usable_share(self) -> Array:
        """What a propulsion limit leaves of the rated power of main engines and shaft motor together."""
        return np.minimum(1, (self.details.propulsion_limit_kw or np.inf) / (self.mcr_kw + self._motor_output_kw))

    def powers(self, most_kw: Values = np.inf) -> Powers:
        """`most_kw` caps what the main engines or propulsion motors give the shaft, and leaves PAE alone."""
        details = self.details
        direct = direct_drive(self.mcr_kw, self.ship_service_kw, details.shaft_generator_kw or 0)
        share = self.usable_share
        # A limit takes the place of the shaft generator's deduction: option 2 of the rule.
        shaft_kw = np.where(share < 1, MAIN_ENGINE_LOAD * share * self.mcr_kw, direct.shaft_kw)
        shaft_kw = shaft_kw * (self.load / MAIN_ENGINE_LOAD)
        cargo_plant_kw = self._cargo_plant_kw(shaft_kw / self.drive_efficiency)
        shaft_kw = np.minimum(shaft_kw, most_kw)
        engines_kw = shaft_kw / self.drive_efficiency
        main_kw: Values = 0.0 if self.driven_by_auxiliaries else engines_kw
        motor_kw = engines_kw if self.driven_by_auxiliaries else share * self._shaft_motor_kw
        aux_kw = direct.aux_kw + cargo_plant_kw
        return Powers(
            main_kw=main_kw,
            aux_kw=aux_kw,
            shaft_kw=shaft_kw + SHAFT_MACHINE_LOAD * share * self._motor_output_kw,
            cargo_plant_kw=cargo_plant_kw,
            from_shaft_kw=direct.from_shaft_kw,
            motor_kw=motor_kw,
            # Nothing can save more than there is.
            saved_main_kw=np.minimum(details.saved_main_share * (details.saved_main_kw or 0), main_kw + motor_kw),
            saved_aux_kw=np.minimum(details.saved_aux_share * (details.saved_aux_kw or 0), aux_kw),
        )

    def gas_availability(self) -> Values:
        """fDFgas: the gas's share of the energy in the tanks, over the dual-fuel engines' share of the power."""
        details, powers = self.details, self.powers()
        if not (details.dual_fuel and details.lng_tanks_m3):
            return 0.0
        gas = _tank_energy_kj(Fuel.LNG, details.lng_tanks_m3)
        oil = _tank_energy_kj(Fuel.HFO, details.hfo_tanks_m3) + _tank_energy_kj(Fuel.DIESEL, details.diesel_tanks_m3)
        main_share = sum(engine.share for engine in self._main_engines(np.nan) if engine.gas_g_kwh)
        dual_kw = main_share * powers.main_kw + bool(details.aux_gas_sfc_g_kwh) * powers.aux_kw
        return np.minimum(1, (powers.main_kw + powers.aux_kw) / np.maximum(dual_kw, 1e-9) * gas / (gas + oil))

    def consumption(self, main_sfc_g_kwh: Values, aux_sfc_g_kwh: Values) -> tuple[Consumption, Consumption]:
        """Of the main engines and of the auxiliaries."""
        availability, details = self.gas_availability(), self.details
        on_gas = np.where(availability >= term_rule("dual_fuel")["primary_from"], 1, availability)

        def mean(*engines: _Engine) -> Consumption:
            stated: Values = 0.0
            lng: Values = 0.0
            for share, sfc_g_kwh, gas_g_kwh, pilot_g_kwh in engines:
                gas_time = on_gas if gas_g_kwh else 0.0
                stated = stated + share * (gas_time * (pilot_g_kwh or 0) + (1 - gas_time) * sfc_g_kwh)
                lng = lng + share * gas_time * (gas_g_kwh or 0)
            return Consumption(stated, lng)

        auxiliaries = _Engine(1, aux_sfc_g_kwh, details.aux_gas_sfc_g_kwh, details.aux_pilot_sfc_g_kwh)
        return mean(*self._main_engines(main_sfc_g_kwh)), mean(auxiliaries)

    @property
    def _shaft_motor_kw(self) -> float:
        return SHAFT_MACHINE_LOAD * (self.details.shaft_motor_kw or 0) / self.details.generator_efficiency

    @property
    def _motor_output_kw(self) -> float:
        return (self.details.shaft_motor_kw or 0) * self.details.motor_efficiency

    def _main_engines(self, sfc_g_kwh: Values) -> Iterator[_Engine]:
        details = self.details
        rest = 1 - sum(other.share_pct for other in details.other_engines) / 100
        yield _Engine(rest, sfc_g_kwh, details.gas_sfc_g_kwh, details.pilot_sfc_g_kwh)
        for other in details.other_engines:
            own_g_kwh = other.sfc_g_kwh or sfc_g_kwh
            yield _Engine(other.share_pct / 100, own_g_kwh, other.gas_sfc_g_kwh, other.pilot_sfc_g_kwh)

    def _cargo_plant_kw(self, main_kw: Values) -> Values:
        if self.ship_type is not ShipType.LNG_CARRIER:
            return 0.0
        details, rule = self.details, term_rule("lng_carriers")
        plant = rule["reliquefaction"]
        m3_per_day = (details.cargo_volume_m3 or 0) * (details.boil_off_pct_day or 0) / 100
        kg_s = m3_per_day * (details.reliquefied_pct or 0) / 100 * plant["density_kg_m3"] / _SECONDS_PER_DAY
        gas_kg_kwh = sum(engine.share * (engine.gas_g_kwh or 0) for engine in self._main_engines(np.nan)) / 1000
        compressing = {
            None: 0,
            Compressors.LOW_PRESSURE: rule["low_pressure_share"],
            Compressors.HIGH_PRESSURE: rule["high_pressure_kwh_kg"] * gas_kg_kwh,
        }[details.compressors]
        return kg_s * plant["heat_kj_kg"] / plant["cooling_performance"] + compressing * main_kw


def _tank_energy_kj(fuel: Fuel, volume_m3: float | None) -> float:
    density_kg_m3, filled = term_rule("dual_fuel")["tanks"][fuel]
    return (volume_m3 or 0) * density_kg_m3 * filled * heating_value_kj_kg(fuel)
