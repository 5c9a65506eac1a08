"""The two-stroke engines whose layout field holds a design's SMCR, with the SFOC that derating gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from seamargin.bundled import table
from seamargin.hydro.ships import Ships
from seamargin.inputs.edits import with_values
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.propulsion import EngineType, SfocCurve, bundled_engines
from seamargin.inputs.study import Study
from seamargin.rules.firing import stated_fuel
from seamargin.rules.fuels import mass_ratio

MOST_RPM_SHIFT = 0.15
_ROUNDING = 1e-9


@dataclass(frozen=True, kw_only=True)
class EngineFit:
    engine: EngineType
    cylinders: int
    smcr_kw: float
    """Of each engine."""
    rpm: float
    rpm_shift: float
    """From the propeller's own."""

    @property
    def name(self) -> str:
        return (
            f"{self.cylinders}{self.engine.name}"
            if self.engine.name[0].isalpha()
            else f"{self.engine.name}, {self.cylinders} cylinders"
        )

    @property
    def pressure_share(self) -> float:
        """The mean effective pressure over that of L1."""
        return self.smcr_kw / (self.cylinders * self.engine.l1_kw) * self.engine.highest_rpm / self.rpm

    def sfoc_g_kwh(self, load_pct: float) -> float:
        rule = table("engines")["sfoc"]
        at_load = self.engine.sfoc_g_kwh * float(np.interp(load_pct, rule["load_pct"], rule["of_full_load"]))
        return at_load - rule["derating_g_kwh"] * (1 - self.pressure_share)


def engine_types(study: Study) -> tuple[EngineType, ...]:
    return study.engines or bundled_engines()


def fitting_engines(types: Sequence[EngineType], smcr_kw: float, rpm: float, load_pct: float) -> list[EngineFit]:
    """By their SFOC at this load. If none fits at this rpm, those that do at one nearby, the nearest first."""
    nearby = [fit for fit in _at_nearest_rpm(types, smcr_kw, rpm) if abs(fit.rpm_shift) <= MOST_RPM_SHIFT]
    exact = sorted((fit for fit in nearby if not fit.rpm_shift), key=lambda fit: fit.sfoc_g_kwh(load_pct))
    return exact or sorted(nearby, key=lambda fit: abs(fit.rpm_shift))


def _at_nearest_rpm(types: Sequence[EngineType], smcr_kw: float, rpm: float) -> Iterator[EngineFit]:
    for engine in types:
        for cylinders in range(engine.least_cylinders, engine.most_cylinders + 1):
            on_top, on_bottom = (engine.highest_rpm * smcr_kw / (cylinders * kw) for kw in (engine.l1_kw, engine.l2_kw))
            lowest, highest = max(engine.lowest_rpm, on_top), min(engine.highest_rpm, on_bottom)
            if lowest <= highest + _ROUNDING:
                own = min(max(rpm, lowest), highest)
                yield EngineFit(engine=engine, cylinders=cylinders, smcr_kw=smcr_kw, rpm=own, rpm_shift=own / rpm - 1)


@dataclass(frozen=True)
class EngineChoice:
    fits: list[EngineFit]
    message: str
    """Empty if some fit as they are."""


def engine_choice(study: Study, ships: Ships, row: int) -> EngineChoice:
    line, types = ships.shaft_line, engine_types(study)
    if not line.direct[row]:
        message = "The engines are geared or electric, so no two-stroke engine is listed and no torque limit applies."
        return EngineChoice([], f"{message} For an engine on the shaft, type an engine speed under 300 rpm.")
    smcr_kw, rpm = (ships.mcr_kw / ships.hull.propellers)[row].item(), line.rated_rpm[row].item()
    fits = fitting_engines(types, smcr_kw, rpm, 100 * (ships.ncr_kw / ships.mcr_kw)[row].item())
    none = f"No engine of the table fits {smcr_kw:,.0f} kW at {rpm:.1f} rpm"
    if fits:
        shifted = f"{none}. Those listed fit at another speed: use one, and the pitch is matched to it."
        return EngineChoice(fits, shifted if fits[0].rpm_shift else "")
    remedy = "Add the engine to the table, or change the SMCR."
    if nearest := min(_at_nearest_rpm(types, smcr_kw, rpm), key=lambda fit: abs(fit.rpm_shift), default=None):
        remedy = (
            f"The nearest is the {nearest.name} at {nearest.rpm:.0f} rpm: type that engine speed, or add to the table."
        )
    if rpm > max(engine.highest_rpm for engine in types) or smcr_kw < min(
        each.least_cylinders * each.l2_kw * each.lowest_rpm / each.highest_rpm for each in types
    ):
        remedy = "Such a ship usually has a geared four-stroke engine: type its speed, above 300 rpm."
    return EngineChoice([], f"{none}, or within {100 * MOST_RPM_SHIFT:g} % of that speed. {remedy}")


def with_engine(study: Study, position: int, fit: EngineFit) -> Study:
    """Its name, its speed and its SFOC curve become the design's own. The SMCR stays typed or estimated, as it was."""
    loads_pct = table("engines")["sfoc"]["load_pct"]
    of_diesel = mass_ratio(stated_fuel(study.designs[position]), Fuel.DIESEL)
    sfoc_g_kwh = tuple(round(of_diesel * fit.sfoc_g_kwh(load_pct), 1) for load_pct in loads_pct)
    curve = SfocCurve(source=f"{fit.name}, indicative", loads_pct=loads_pct, sfoc_g_kwh=sfoc_g_kwh)
    # Rounded towards the middle of the layout field, so that the engine still fits.
    rpm = (np.ceil if fit.rpm_shift > 0 else np.floor if fit.rpm_shift else np.round)(10 * fit.rpm) / 10
    changes: dict[str, object] = {"sfoc_curve": curve, "main_sfc_g_kwh": None, "engine_rpm": max(float(rpm), 40.0)}
    changes["engine_name"] = fit.name
    return with_values(study, {("designs", position, name): value for name, value in changes.items()})
