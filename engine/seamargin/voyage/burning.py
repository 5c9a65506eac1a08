"""What the designs burn in service: which fuels, and how many tonnes an hour."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seamargin.hydro.ships import Ships
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.market import Market, Oil
from seamargin.inputs.methods import Methods
from seamargin.inputs.vessel import Vessel
from seamargin.rules.firing import Consumption, stated_fuel
from seamargin.rules.fuels import Grade, heating_value_kj_kg, mass_ratio
from seamargin.rules.machinery import is_plain
from seamargin.units import Array, Values
from seamargin.voyage.engines import Engines, machinery_of, sfc_at_load


def service_fuel(vessel: Vessel, market: Market) -> Fuel:
    """Of its boilers, and of its engines unless they are dual-fuel. A scrubber and a blend are left aside."""
    fuel = stated_fuel(vessel)
    return Fuel(market.oil.value) if fuel.is_oil else fuel


@dataclass(frozen=True)
class Diet:
    """The fuels of one design's main engines, generators or boilers."""

    vessel: Vessel
    gas: Fuel | None
    gas_share: Values
    """Of the energy; for each variant, if there are many."""
    own_oil: Fuel | None = None
    """Burnt wherever the ship is."""

    def grades_t(self, energy_of: Fuel, oil: Oil) -> dict[Grade, Values]:
        """What gives the energy of a tonne of one fuel, where oil engines burn that oil."""
        vessel, blend = self.vessel, self.vessel.blend
        liquid = Grade(self.own_oil or Fuel(oil.value))
        if vessel.scrubber and self.own_oil is None:
            liquid = Grade(Fuel.HFO, high_sulphur=True)
        tonnes: dict[Grade, Values] = {}
        for grade, share in ((liquid, 1 - self.gas_share), (Grade(self.gas or Fuel.LNG), self.gas_share)):
            parts = {grade: 1.0}
            if blend and blend.kind.replaces(grade.fuel):
                like = Grade(Fuel(blend.kind.row["like"]), blend)
                parts = {grade: 1 - blend.share_pct / 100, like: blend.share_pct / 100}
            mean_kj_kg = sum(of_mass * part.heating_value_kj_kg for part, of_mass in parts.items())
            tonnes |= {
                part: share * of_mass * heating_value_kj_kg(energy_of) / mean_kj_kg for part, of_mass in parts.items()
            }
        return {grade: mass_t for grade, mass_t in tonnes.items() if np.any(mass_t)}


class Diets(NamedTuple):
    main: Diet
    generators: Diet
    boilers: Diet


class Burning:
    """Consumption carries over from fuel to fuel by energy. Tonnes are of what is burnt on the market's oil."""

    def __init__(
        self, ships: Ships, engines: Engines, market: Market, methods: Methods, tolerance: float = 0.0
    ) -> None:
        self._designs, self._mcr_kw, self._by_load = ships.designs, engines.mcr_kw, methods.constant_sfc_g_kwh is None
        self.diets: list[Diets] = []
        own = [self._of_design(place, ships, engines, market, methods) for place in range(len(ships.designs.vessels))]
        main_g_kwh, aux_g_kwh, self.sea_aux_kw, self.take_off_kw = np.concatenate(own, axis=1)
        """The generators' load at sea, and what a shaft generator takes from the main engine for the rest."""
        with_tolerance = 1 + self._by_load * tolerance
        self._main_t_kwh, self._aux_t_kwh = with_tolerance * main_g_kwh / 1e6, with_tolerance * aux_g_kwh / 1e6

    def _of_design(self, place: int, ships: Ships, engines: Engines, market: Market, methods: Methods) -> Array:
        vessel, rows = ships.designs.vessels[place], slice(place, place + 1 if len(ships.designs.vessels) > 1 else None)

        def own(values: Values) -> Values:
            return values[rows] if isinstance(values, np.ndarray) and values.ndim and len(values) > 1 else values

        usual, stated = service_fuel(vessel, market), stated_fuel(vessel)
        boilers = Diet(vessel, None, 0.0) if usual.is_oil else Diet(vessel, usual, 1.0)
        diets = Diets(boilers, boilers, boilers)
        stated_g_kwh = [own(engines.main_sfc_g_kwh), own(engines.aux_sfc_g_kwh)]
        aux_kw = own(engines.aux_power_kw)
        from_shaft_kw: Values = 0.0
        if not is_plain(vessel):
            machinery, time_pct = machinery_of(vessel, ships), vessel.dual_fuel.time_pct if vessel.dual_fuel else None
            on_gas = None if time_pct is None else time_pct / 100
            main, aux = machinery.consumption(engines.main_sfc_g_kwh, engines.aux_sfc_g_kwh, on_gas)
            own_oil = vessel.generator_fuel if vessel.generator_fuel and vessel.generator_fuel.is_oil else None
            burners = ((aux, own_oil) if machinery.driven_by_auxiliaries else (main, None)), (aux, own_oil)
            for index, (consumption, oil) in enumerate(burners):
                gas_g_kwh, stated_g_kwh[index] = map(own, _as_energy_of(stated, consumption))
                diet = Diet(vessel, consumption.gas, gas_g_kwh / stated_g_kwh[index], oil)
                diets = diets._replace(**{Diets._fields[index]: diet})
            stated_g_kwh[0] = stated_g_kwh[0] / machinery.drive_efficiency
            aux_kw = own(machinery.powers().aux_kw)
            if vessel.shaft_generator:
                from_shaft_kw = np.minimum(own(machinery.shaft_generator_kw), aux_kw)
        self.diets.append(diets)
        if methods.constant_sfc_g_kwh is not None:
            stated, stated_g_kwh = usual, [methods.constant_sfc_g_kwh] * 2
        pumps = 1 + (vessel.scrubber.extra_fuel_pct / 100 if vessel.scrubber else 0)
        burnt_g_kwh = [
            pumps * g_kwh * sum(diet.grades_t(stated, market.oil).values())
            for diet, g_kwh in zip(diets, stated_g_kwh, strict=False)
        ]
        take_off_kw = from_shaft_kw / (vessel.shaft_generator.efficiency if vessel.shaft_generator else 1)
        return np.array(np.broadcast_arrays(own(engines.mcr_kw), *burnt_g_kwh, aux_kw - from_shaft_kw, take_off_kw)[1:])

    def main_sfc_g_kwh(self, engine_kw: Values) -> Array:
        by_load = sfc_at_load(self._designs, np.minimum(engine_kw / self._mcr_kw, 1)) if self._by_load else 1.0
        return 1e6 * self._main_t_kwh * by_load

    def main_t_h(self, brake_kw: Values) -> Array:
        """At this power to the propeller."""
        engine_kw = brake_kw + self.take_off_kw
        return engine_kw * self.main_sfc_g_kwh(engine_kw) / 1e6

    def auxiliary_t_h(self, power_kw: Array) -> Array:
        return power_kw * self._aux_t_kwh

    def at_sea_t_h(self, brake_kw: Values) -> Array:
        return self.main_t_h(brake_kw) + self.auxiliary_t_h(self.sea_aux_kw)


def _as_energy_of(fuel: Fuel, consumption: Consumption) -> tuple[Values, Values]:
    """The gas, and gas and oil together, as grams of that fuel."""
    gas_g_kwh = consumption.gas_g_kwh * (mass_ratio(fuel, consumption.gas) if consumption.gas else 0)
    return gas_g_kwh, gas_g_kwh + consumption.oil_g_kwh * mass_ratio(fuel, consumption.oil)
