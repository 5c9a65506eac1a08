"""NOx, SOx, particles, methane and N2O of marine engines (Fourth IMO GHG Study; MARPOL Annex VI, regulation 13).

A factor that the tables do not have is NaN.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.assumptions import GasEngine, NoxTier
from seamargin.inputs.kinds import Fuel
from seamargin.rules.sources import unverified

BY_POWER = ("nox", "particles", "methane", "nitrous_oxide")
"""The emissions that follow an engine's work. SOx follows the fuel."""


def nox_limit_g_kwh(tier: NoxTier, rpm: float) -> float:
    rule = _rule("nox")
    limit = rule[tier]
    if rpm < rule["slow_below_rpm"]:
        return limit["slow"]
    return limit["fast"] if rpm >= rule["fast_from_rpm"] else limit["a"] * rpm ** -limit["c"]


def sox_per_t(sulphur: float) -> float:
    """Tonnes of SO2 from a tonne of fuel with this mass fraction of sulphur."""
    rule = _rule("sulphur")
    return rule["so2_per_sulphur"] * rule["share_to_so2"] * sulphur


def fine_share() -> float:
    """PM2.5 over PM10."""
    return _rule("sulphur")["fine_share"]


def factors_g_kwh(
    fuel: Fuel, gas_engine: GasEngine, nox_limit: float, sulphur: float, sfc_g_kwh: float, *, main: bool
) -> dict[str, float]:
    """Of a piston engine at a normal load, for each of `BY_POWER`."""
    known = {"nox": nox_limit, **fuel.row.get("exhaust", {})}
    if not main and "auxiliary_nitrous_oxide" in known:
        known["nitrous_oxide"] = known["auxiliary_nitrous_oxide"]
    if "at_sulphur" in known:
        rule = _rule("sulphur")
        sulphate = rule["sulphate_per_sulphur"] * rule["share_to_sulphate"]
        known["particles"] = max(known["particles"] + sulphate * sfc_g_kwh * (sulphur - known["at_sulphur"]), 0)
    if fuel is Fuel.LNG:
        gases = _rule("gases")
        known["methane"] = gases["lng_methane"][gas_engine]
        known["nitrous_oxide"] = gases["lng_nitrous_oxide"][gas_engine]
        if gas_engine is not GasEngine.DIESEL_SLOW:
            known["nox"] = _rule("otto_nox")["g_kwh"]
    return {name: known.get(name, np.nan) for name in BY_POWER}


def low_load_multiplier(emission: str, share_of_mcr: float) -> float:
    rule = _rule("low_load")
    loads, power = np.array(rule["share_of_mcr"]), rule["linear_in_load_to_the"]
    # Negated, since the power falls with the load and the interpolation needs it to rise.
    return float(np.interp(-(max(share_of_mcr, loads[0]) ** power), -(loads**power), rule[emission]))


def usual_gas_generator() -> GasEngine:
    return GasEngine(_rule("gas_generators")["engine"])


def unverified_sources(gas_engines: Iterable[GasEngine | None], *, usual_generators: bool) -> tuple[str, ...]:
    """Of the factors in use. A ship that burns no LNG has no `gas_engines`."""
    otto = any(engine not in (None, GasEngine.DIESEL_SLOW) for engine in gas_engines)
    names = ["nox", "sulphur", "gases", "low_load", *["otto_nox"] * otto, *["gas_generators"] * usual_generators]
    return unverified(*map(_rule, names))


def _rule(name: str) -> dict[str, Any]:
    return table("exhaust")[name]
