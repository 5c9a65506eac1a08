"""What the sea costs each design: power by heading, speed by wave height, and the margin that its trade needs."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seamargin.inputs.methods import WaveMethod
from seamargin.inputs.sea import SeaState
from seamargin.inputs.sea_presets import CALM_WATER, with_climate
from seamargin.results.ranges import Ranges
from seamargin.results.result import LADEN_ON_ROUTE, Condition, StudyResult
from seamargin.units import Array, Mask, mapped
from seamargin.voyage.sailing import Sailing

CUSTOMARY_MARGIN_PCT = 15.0
HEADINGS_DEG = np.linspace(0, 180, 13)
HEIGHTS_M = np.linspace(0, 8, 17)
STAND_IN_SEA = SeaState(name="3 m sea", wave_height_m=3)
_PUSHED_OF_DESIGN_SPEED = 1.25  # more than any following wind adds


@dataclass(frozen=True, kw_only=True)
class Margin:
    """Mean power on the route over that of the clean hull in calm water, whatever the engine has: (design, speed)."""

    speed_kn: Array
    clean_calm_kw: Array
    needed_pct: Array
    waves_pct: Array
    wind_pct: Array
    lost_efficiency_pct: Array
    fouling_pct: Array
    """With ageing."""
    beyond_engine_pct: Array
    """The share of the time in which the engine cannot hold the speed."""


class SeawayResult:
    """Arrays start with the axis of all the study's designs. The margin is the route's, whichever sea is named."""

    def __init__(self, result: StudyResult, condition: Condition = LADEN_ON_ROUTE) -> None:
        self.result, self.study = result, result.study
        self._sailing = result.sailing(condition.draught)
        self._draught = condition.draught
        self._weights = self._sailing.mix(condition.load_pct)
        self._design_kn = self._sailing.ships.designs.typed("speed_kn")
        named = [sea for sea in self.study.seas if sea.name == condition.sea]
        self.sea = named[0] if named else self._weightiest_sea()
        waves = self.study.methods.waves
        # A flat margin knows no sea, and Lindstad's drag coefficient holds for one heading only.
        self.height_method = WaveMethod.SNNM if waves is WaveMethod.FLAT else waves
        self.heading_method = WaveMethod.SNNM if waves is WaveMethod.LINDSTAD else self.height_method

    @cached_property
    def margin(self) -> Margin:
        """At the speeds of the designs' curves."""
        return self._margin(self._sailing.speeds_kn)

    @cached_property
    def design_margin(self) -> Margin:
        """At the design speed: (design,)."""
        return mapped(self._margin(self._design_kn), lambda values: values[:, 0])

    @cached_property
    def added_by_heading(self) -> tuple[Array, Mask]:
        """Kilowatts for waves and wind at the design speed (design, heading), and where they are doubtful."""
        seas = [self.sea.replace(heading_deg=each, heading_spread_deg=0) for each in HEADINGS_DEG]
        sailing = self._in(seas, self.heading_method)
        brake_kw = self._by_sea(sailing, sailing.model.brake_kw(self._design_kn))
        outside = Ranges(sailing.ships).waves_outside(self._design_kn)[:, 0]
        added_kw = brake_kw[:, 1:] - brake_kw[:, :1]
        return added_kw, np.broadcast_to(outside, added_kw.shape)

    @cached_property
    def speed_lost(self) -> tuple[Array, Mask]:
        """Knots lost at the power of the design speed in calm water (design, height), and where that is doubtful.

        The heading is the sea's; period and wind grow with the waves.
        """
        growing = self.sea.replace(scatter=None, peak_period_s=None, wind_speed_m_s=None)
        sailing = self._in([growing.replace(wave_height_m=each) for each in HEIGHTS_M], self.height_method)
        calm_kw = sailing.model.brake_kw(self._design_kn)[..., :1, :]
        reach_kn = sailing.model.speed_kn(calm_kw, _PUSHED_OF_DESIGN_SPEED * self._design_kn)
        speed_kn = self._by_sea(sailing, reach_kn)[:, 1:]
        outside = Ranges(sailing.ships).waves_outside(speed_kn[:, None])[:, 0]
        return self._design_kn[:, 0] - speed_kn, outside | (speed_kn < self.study.route.lowest_speed_kn)

    def _margin(self, speed_kn: Array) -> Margin:
        sailing = self._sailing
        power = sailing.model.power(speed_kn)

        def mean(values: Array) -> Array:
            return sailing.averaged(self._weights, values)[:, 0]

        clean_kw = mean(power.calm_kw)
        return Margin(
            speed_kn=speed_kn[:, 0],
            clean_calm_kw=clean_kw,
            needed_pct=100 * (mean(power.brake_kw) / clean_kw - 1),
            waves_pct=100 * mean(power.waves_kw) / clean_kw,
            wind_pct=100 * mean(power.wind_kw) / clean_kw,
            lost_efficiency_pct=100 * mean(power.lost_efficiency_kw) / clean_kw,
            fouling_pct=100 * mean(power.allowances_kw) / clean_kw,
            beyond_engine_pct=mean(np.where(power.brake_kw > sailing.ships.mcr_kw, 100.0, 0.0)),
        )

    def _weightiest_sea(self) -> SeaState:
        """The one that brings the route most wave energy."""
        climates = self._sailing.climates
        energy = self._weights.sum(axis=0) * climates.mean(climates.conditions.height_m**2)[:, 0]
        return self.study.seas[int(np.argmax(energy)) - 1] if energy.any() else STAND_IN_SEA

    def _in(self, seas: list[SeaState], method: WaveMethod) -> Sailing:
        """The same ships and loadings in other seas."""
        ships, methods = self._sailing.ships, self.study.methods.replace(waves=method)
        numbered = tuple(sea.replace(name=str(number)) for number, sea in enumerate(seas))
        study = with_climate(self.study, CALM_WATER).replace(seas=numbered, methods=methods)
        return Sailing(replace(ships, plant=replace(ships.plant, methods=methods)), study, self._draught)

    def _by_sea(self, sailing: Sailing, values: Array) -> Array:
        """From (loading, design, condition, 1) to (design, sea), with still water first."""
        return np.einsum("l,lds->ds", self._weights.sum(axis=1), sailing.climates.mean(values)[..., 0])
