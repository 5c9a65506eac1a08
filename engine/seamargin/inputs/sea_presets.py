"""Seas by Beaufort or WMO number, and whole climates that are laid on a route."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import Any

from seamargin.bundled import table
from seamargin.inputs.edits import with_sea
from seamargin.inputs.route import SeaShare
from seamargin.inputs.sea import Scatter, SeaState
from seamargin.inputs.study import Study
from seamargin.units import KNOT_M_S


@dataclass(frozen=True)
class ScaleStep:
    """One number of the Beaufort scale or of the WMO's sea-state code."""

    number: int
    name: str
    wave_height_m: float
    wind_speed_m_s: float | None = None

    def set_in(self, sea: SeaState) -> SeaState:
        """The heading stays; the period goes back to its estimate."""
        return sea.replace(
            wave_height_m=self.wave_height_m, wind_speed_m_s=self.wind_speed_m_s, peak_period_s=None, scatter=None
        )

    def describes(self, sea: SeaState) -> bool:
        return (sea.wave_height_m, sea.wind_speed_m_s) == (self.wave_height_m, self.wind_speed_m_s)


@cache
def beaufort_scale() -> tuple[ScaleStep, ...]:
    scale = table("seas")["beaufort"]
    rows = zip(scale["names"], scale["wave_height_m"], scale["wind_kn"], strict=True)
    return tuple(
        ScaleStep(number, name, height_m, round(wind_kn * KNOT_M_S, 1))
        for number, (name, height_m, wind_kn) in enumerate(rows)
    )


@cache
def wmo_scale() -> tuple[ScaleStep, ...]:
    scale = table("seas")["wmo"]
    rows = zip(scale["names"], scale["wave_height_m"], strict=True)
    return tuple(ScaleStep(number, name, height_m) for number, (name, height_m) in enumerate(rows))


@dataclass(frozen=True)
class ClimatePreset:
    name: str
    source: str
    shares_pct: tuple[tuple[SeaState, float], ...] = ()


CALM_WATER = ClimatePreset("Calm water", "No waves and no wind.")


@cache
def climate_presets() -> tuple[ClimatePreset, ...]:
    def share(share_pct: float, scatter: str | None = None, **fields: Any) -> tuple[SeaState, float]:
        return SeaState(scatter=Scatter(**table("scatter_tables")[scatter]) if scatter else None, **fields), share_pct

    listed = (
        ClimatePreset(entry["name"], entry["source"], tuple(share(**sea) for sea in entry["seas"]))
        for entry in table("seas")["climates"]
    )
    return CALM_WATER, *listed


def with_climate(study: Study, climate: ClimatePreset, sections: Collection[tuple[int, int]] | None = None) -> Study:
    """On the sections given as (leg, section), or on all. A sea that the study already has is used again."""
    shares = []
    # Where the route has months, a section without seas has the atlas's.
    calm = [(SeaState(name="Still", wind_speed_m_s=0), 100.0)] if study.route.months else []
    for sea, share_pct in climate.shares_pct or calm:
        same = next((own for own in study.seas if own.replace(name=sea.name) == sea), None)
        study = study if same else with_sea(study, sea)
        shares.append(SeaShare(sea=(same or study.seas[-1]).name, share_pct=share_pct))
    legs = tuple(
        leg.replace(
            sections=tuple(
                section.replace(seas=tuple(shares)) if sections is None or (at_leg, at) in sections else section
                for at, section in enumerate(leg.sections)
            )
        )
        for at_leg, leg in enumerate(study.route.legs)
    )
    return study.replace(route=study.route.replace(legs=legs))
