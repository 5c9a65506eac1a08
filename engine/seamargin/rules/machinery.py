"""The EEDI's powers and consumption for any machinery (MEPC.364(79))."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from seamargin.inputs.eedi_details import Compressors, Drive, EediDetails
from seamargin.inputs.kinds import PASSENGER_SHIPS, Fuel, ShipType
from seamargin.inputs.vessel import Vessel
from seamargin.rules.firing import Burner, Consumption, Firing
from seamargin.rules.fuels import heating_value_kj_kg, mass_ratio, usual_diesel_sfc_g_kwh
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
_OTHER_TANK = (800, 0.95)  # for a fuel that the table lacks


def is_plain(vessel: Vessel) -> bool:
    """Whether its powers follow from the MCR alone and all its engines burn one fuel, with no need of a `Machinery`."""
    fitted = vessel.dual_fuel or vessel.generator_fuel or vessel.shaft_generator
    return not (vessel.eedi or fitted or vessel.ship_type in PASSENGER_SHIPS)


@dataclass(frozen=True)
class Machinery:
    """One design's plant, with arrays of the figures that vary from variant to variant."""

    ship_type: ShipType
    firing: Firing
    mcr_kw: Values
    typed_aux_kw: Values = np.nan
    gross_tonnage: Values = np.nan
    """Gives a passenger ship's PAE where no load is typed."""
    fitted_generator_kw: float = 0.0
    """A shaft generator's rated output, in place of that of the details."""

    @classmethod
    def of(cls, vessel: Vessel, mcr_kw: Values, typed_aux_kw: Values, gross_tonnage: Values = np.nan) -> Self:
        return cls(vessel.ship_type, Firing.of(vessel), mcr_kw, typed_aux_kw, gross_tonnage, vessel.shaft_generator_kw)

    @property
    def details(self) -> EediDetails:
        return self.firing.details

    @property
    def shaft_generator_kw(self) -> Values:
        rated_kw = self.fitted_generator_kw or self.details.shaft_generator_kw or 0.0
        return rated_kw if rated_kw < np.inf else self.ship_service_kw / SHAFT_MACHINE_LOAD**2

    @property
    def generators(self) -> Burner:
        return self.firing.generators(propel=self.driven_by_auxiliaries)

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
        direct = direct_drive(self.mcr_kw, self.ship_service_kw, self.shaft_generator_kw)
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
        details, firing = self.details, self.firing
        if not firing.switches:
            return 0.0
        if not details.lng_tanks_m3:
            return float(details.lng_tanks_m3 is None and not firing.needs_tanks)
        gas, powers = _tank_energy_kj(firing.gas, details.lng_tanks_m3), self.powers()
        oil = _tank_energy_kj(Fuel.HFO, details.hfo_tanks_m3) + _tank_energy_kj(Fuel.DIESEL, details.diesel_tanks_m3)
        main_share = sum(engine.share for engine in firing.main_engines if engine.gas)
        dual_kw = main_share * powers.main_kw + (self.generators.gas is firing.gas) * powers.aux_kw
        return np.minimum(1, (powers.main_kw + powers.aux_kw) / np.maximum(dual_kw, 1e-9) * gas / (gas + oil))

    def time_on_gas(self) -> Values:
        """As the EEDI counts it."""
        availability = self.gas_availability() if self.firing.switches else 1.0
        return np.where(availability >= term_rule("dual_fuel")["primary_from"], 1, availability)

    def consumption(
        self, main_sfc_g_kwh: Values, aux_sfc_g_kwh: Values, time_on_gas: Values | None = None
    ) -> tuple[Consumption, Consumption]:
        """Of the main engines and of the auxiliaries."""
        on_gas, generators = self.time_on_gas() if time_on_gas is None else time_on_gas, self.generators
        engines = [(engine.share, engine.consumption(main_sfc_g_kwh, on_gas)) for engine in self.firing.main_engines]
        main = Consumption(
            engines[0][1].oil,
            sum(share * each.oil_g_kwh for share, each in engines),
            next((each.gas for _, each in engines if each.gas), None),
            sum(share * each.gas_g_kwh for share, each in engines),
        )
        return main, generators.consumption(aux_sfc_g_kwh, on_gas if generators.gas is self.firing.gas else 1.0)

    @property
    def _shaft_motor_kw(self) -> float:
        return SHAFT_MACHINE_LOAD * (self.details.shaft_motor_kw or 0) / self.details.generator_efficiency

    @property
    def _motor_output_kw(self) -> float:
        return (self.details.shaft_motor_kw or 0) * self.details.motor_efficiency

    def _cargo_plant_kw(self, main_kw: Values) -> Values:
        if self.ship_type is not ShipType.LNG_CARRIER:
            return 0.0
        details, rule = self.details, term_rule("lng_carriers")
        plant = rule["reliquefaction"]
        m3_per_day = (details.cargo_volume_m3 or 0) * (details.boil_off_pct_day or 0) / 100
        kg_s = m3_per_day * (details.reliquefied_pct or 0) / 100 * plant["density_kg_m3"] / _SECONDS_PER_DAY
        usual_g_kwh = usual_diesel_sfc_g_kwh("slow_speed") * mass_ratio(self.firing.stated, Fuel.DIESEL)
        on_gas = (engine for engine in self.firing.main_engines if engine.gas_g_kwh or self.firing.dual_fuel)
        gas_kg_kwh = sum(engine.share * engine.consumption(usual_g_kwh, 1).gas_g_kwh for engine in on_gas) / 1000
        compressing = {
            None: 0,
            Compressors.LOW_PRESSURE: rule["low_pressure_share"],
            Compressors.HIGH_PRESSURE: rule["high_pressure_kwh_kg"] * gas_kg_kwh,
        }[details.compressors]
        return kg_s * plant["heat_kj_kg"] / plant["cooling_performance"] + compressing * main_kw


def _tank_energy_kj(fuel: Fuel, volume_m3: float | None) -> float:
    density_kg_m3, filled = (term_rule("dual_fuel")["tanks"] | term_rule("other_dual_fuel")["tanks"]).get(
        fuel, _OTHER_TANK
    )
    return (volume_m3 or 0) * density_kg_m3 * filled * heating_value_kj_kg(fuel)
