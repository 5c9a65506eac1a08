"""Fuels, and what engines burn of them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.fittings import Blend
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.propulsion import SfocCurve
from seamargin.units import Array, Values

_USUAL_PILOT_PCT = 5.0


def carbon_factor(fuel: Fuel) -> float:
    """Tonnes of CO2 per tonne of fuel."""
    return table("fuels")["fuels"][fuel]["carbon_factor"]


def heating_value_kj_kg(fuel: Fuel) -> float:
    return table("fuels")["fuels"][fuel]["heating_value"]


def mass_ratio(fuel: Fuel, instead_of: Fuel) -> float:
    """Tonnes of `fuel` that hold the energy of a tonne of the other."""
    return heating_value_kj_kg(instead_of) / heating_value_kj_kg(fuel)


def usual_pilot_pct(fuel: Fuel) -> float:
    """Of a dual-fuel engine's energy."""
    return fuel.row.get("pilot_pct", _USUAL_PILOT_PCT)


@dataclass(frozen=True)
class Grade:
    """What is bunkered: a fossil fuel, or the pure bio or e-fuel of a blend that burns like it."""

    fuel: Fuel
    blend: Blend | None = None
    high_sulphur: bool = False

    @property
    def label(self) -> str:
        return self.blend.kind.label if self.blend else "High-sulphur oil" if self.high_sulphur else self.fuel.label

    @property
    def heating_value_kj_kg(self) -> float:
        return self._own.get("heating_value", heating_value_kj_kg(self.fuel))

    @property
    def carbon_factor(self) -> float:
        """From the funnel, wherever the carbon came from."""
        return self._own.get("carbon_factor", carbon_factor(self.fuel))

    @property
    def fossil_carbon_factor(self) -> float:
        return 0.0 if self.blend else self.carbon_factor

    @property
    def certified_g_mj(self) -> float:
        typed = self.blend.intensity_g_mj if self.blend else None
        return self._own["intensity_g_mj"] if typed is None else typed

    @property
    def synthetic(self) -> bool:
        return self._own.get("synthetic", False)

    @property
    def credited_in_cii(self) -> bool:
        """MEPC.1/Circ.905 knows biofuels only, and only the better ones."""
        most_g_mj = table("blends")["rules"]["most_for_cii_g_mj"]
        return self.blend is not None and not self.synthetic and self.certified_g_mj <= most_g_mj

    @property
    def cii_carbon_factor(self) -> float:
        if self.credited_in_cii:
            return max(self.certified_g_mj * self.heating_value_kj_kg / 1e6, 0.0)
        return carbon_factor(self.fuel)

    @property
    def _own(self) -> dict[str, Any]:
        return self.blend.kind.row if self.blend else {}


def usual_diesel_sfc_g_kwh(engine: str) -> float:
    """Of a modern "slow_speed", "medium_speed", "steam_turbine" or "auxiliary" engine."""
    return table("fuels")["consumption"][f"{engine}_g_kwh"]


def sfc_load_factor(share_of_mcr: Values, own: SfocCurve | None = None) -> Array:
    """A main engine's consumption at this load, to be divided by that at another. Only such ratios mean anything.

    Beyond its points, an engine's own curve goes on with the shape of the usual one.
    """
    if own is not None:
        loads = np.array(own.loads_pct) / 100
        beyond = sfc_load_factor(share_of_mcr) / sfc_load_factor(np.clip(share_of_mcr, loads[0], loads[-1]))
        return beyond * np.interp(share_of_mcr, loads, own.sfoc_g_kwh)
    square, linear, constant = table("fuels")["consumption"]["load_curve"]
    return (np.multiply(square, share_of_mcr) + linear) * share_of_mcr + constant
