"""Which fuels a design's engines burn, and how much of each for a kWh."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Self

from seamargin.inputs.eedi_details import EediDetails, OtherEngine
from seamargin.inputs.fittings import DualFuel
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.vessel import Vessel
from seamargin.rules.fuels import carbon_factor, mass_ratio, usual_pilot_pct
from seamargin.units import Values


class Consumption(NamedTuple):
    """In g/kWh, as means over the engines and over their time on gas. Methanol and ammonia count as gas here."""

    oil: Fuel
    oil_g_kwh: Values
    """With the pilot oil."""
    gas: Fuel | None = None
    gas_g_kwh: Values = 0.0

    @property
    def g_kwh(self) -> Values:
        return self.oil_g_kwh + self.gas_g_kwh

    @property
    def co2_g_kwh(self) -> Values:
        return carbon_factor(self.oil) * self.oil_g_kwh + (carbon_factor(self.gas) if self.gas else 0) * self.gas_g_kwh


class Burner(NamedTuple):
    """One kind of engine."""

    share: float
    """Of the power of the main engines, or of the generators."""
    stated: Fuel
    """The fuel of its SFC."""
    gas: Fuel | None
    sfc_g_kwh: float | None
    """If it is typed."""
    gas_g_kwh: float | None
    pilot_g_kwh: float | None
    pilot_pct: float

    @property
    def oil(self) -> Fuel:
        return self.stated if self.stated.is_oil else Fuel.DIESEL

    @property
    def has_pilot(self) -> bool:
        return bool(self.pilot_pct if self.pilot_g_kwh is None else self.pilot_g_kwh)

    def consumption(self, usual_g_kwh: Values, time_on_gas: Values) -> Consumption:
        """What is not typed for the gas follows from the oil, at the same energy."""
        sfc_g_kwh = self.sfc_g_kwh or usual_g_kwh
        on_oil_g_kwh = sfc_g_kwh * mass_ratio(self.oil, self.stated)
        if self.gas is None:
            return Consumption(self.oil, on_oil_g_kwh)
        pilot_g_kwh = on_oil_g_kwh * self.pilot_pct / 100 if self.pilot_g_kwh is None else self.pilot_g_kwh
        typed_g_kwh = self.gas_g_kwh or (self.sfc_g_kwh if self.gas is self.stated else None)
        gas_g_kwh = typed_g_kwh or (on_oil_g_kwh - pilot_g_kwh) * mass_ratio(self.gas, self.oil)
        oil_g_kwh = time_on_gas * pilot_g_kwh + (1 - time_on_gas) * on_oil_g_kwh
        return Consumption(self.oil, oil_g_kwh, self.gas, time_on_gas * gas_g_kwh)


@dataclass(frozen=True)
class Firing:
    details: EediDetails
    stated: Fuel = Fuel.DIESEL
    """Engines are tested on diesel oil, unless the user names another fuel."""
    dual_fuel: DualFuel | None = None
    generator_fuel: Fuel | None = None
    main_sfc_g_kwh: float | None = None
    aux_sfc_g_kwh: float | None = None

    @classmethod
    def of(cls, vessel: Vessel) -> Self:
        typed = vessel.main_sfc_g_kwh, vessel.aux_sfc_g_kwh
        return cls(vessel.eedi, stated_fuel(vessel), vessel.dual_fuel, vessel.generator_fuel, *typed)

    @property
    def gas(self) -> Fuel:
        """What a gas SFC and the gas tanks are for."""
        if self.dual_fuel:
            return Fuel(self.dual_fuel.fuel.value)
        return next((fuel for fuel in (self.stated, self.generator_fuel) if fuel and not fuel.is_oil), Fuel.LNG)

    @property
    def switches(self) -> bool:
        """Whether its engines can go over to oil, so that the tanks decide how the EEDI counts them."""
        return bool(self.dual_fuel or self.details.dual_fuel)

    @property
    def needs_tanks(self) -> bool:
        """A gas SFC alone does not say that the ship can carry the gas."""
        return self.details.dual_fuel and self.gas is Fuel.LNG and not self._names_gas

    @property
    def main_engines(self) -> Iterator[Burner]:
        details, on_gas = self.details, bool(self.dual_fuel) or not self.stated.is_oil
        rest = 1 - sum(other.share_pct for other in details.other_engines) / 100
        engines: list[tuple[float, float | None, EediDetails | OtherEngine]] = [(rest, None, details)]
        engines += [(other.share_pct / 100, other.sfc_g_kwh, other) for other in details.other_engines]
        for share, own_g_kwh, engine in engines:
            sfc_g_kwh = own_g_kwh or self.main_sfc_g_kwh
            gas = self.gas if on_gas or engine.gas_sfc_g_kwh else None
            pilot_pct = self._pilot_pct(self.gas) if self.dual_fuel else 0.0
            yield Burner(share, self.stated, gas, sfc_g_kwh, engine.gas_sfc_g_kwh, engine.pilot_sfc_g_kwh, pilot_pct)

    def generators(self, *, propel: bool = False) -> Burner:
        """Where they also `propel` the ship, they are the engines that a dual-fuel system is for."""
        details, own, gas, stated = self.details, self.generator_fuel, None, self.stated
        if own is not None:
            gas, stated = (None, own) if own.is_oil else (own, stated)
        elif (propel and self.dual_fuel) or (details.aux_gas_sfc_g_kwh and stated.is_oil):
            gas = self.gas
        elif not stated.is_oil:
            gas = stated
        pilot_pct = self._pilot_pct(gas) if gas and (own or self.dual_fuel) else 0.0
        return Burner(
            1, stated, gas, self.aux_sfc_g_kwh, details.aux_gas_sfc_g_kwh, details.aux_pilot_sfc_g_kwh, pilot_pct
        )

    @property
    def _names_gas(self) -> bool:
        return bool(self.dual_fuel) or any(fuel and not fuel.is_oil for fuel in (self.stated, self.generator_fuel))

    def _pilot_pct(self, gas: Fuel) -> float:
        typed = self.dual_fuel.pilot_pct if self.dual_fuel and gas is self.gas else None
        return usual_pilot_pct(gas) if typed is None else typed


def stated_fuel(vessel: Vessel) -> Fuel:
    return vessel.fuel or Fuel.DIESEL


def generators_stated_fuel(vessel: Vessel) -> Fuel:
    own = vessel.generator_fuel
    return own if own and own.is_oil else stated_fuel(vessel)
