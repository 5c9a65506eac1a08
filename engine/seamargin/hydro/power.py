"""The power chain: calm water, waves and wind, through the propeller, to the engine's flange."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seamargin.hydro import lindstad
from seamargin.hydro.holtrop import plate_friction_n
from seamargin.hydro.hull import Hull
from seamargin.hydro.methods import CALM_METHODS, WAVE_METHODS, AddedResistance, CalmFunction, CalmWater
from seamargin.hydro.numerics import highest_within
from seamargin.hydro.power_basis import PowerBasis
from seamargin.hydro.propeller import open_water_power_w
from seamargin.hydro.seas import CALM, Seas
from seamargin.hydro.wind import WindCoefficients, blendermann_resistance_n, frontal_drag_n
from seamargin.inputs.methods import EfficiencyMethod, WindMethod
from seamargin.units import KNOT_M_S, Array, Values


@dataclass(frozen=True)
class Allowances:
    """What a ship in service takes beyond the same ship on trial, as shares."""

    fouling: float = 0.0
    """Of the hull's friction."""
    ageing: float = 0.0
    """Of the brake power."""
    sfc_tolerance: float = 0.0
    """Of the engines' consumption on the test bed."""


ON_TRIAL = Allowances()


@dataclass(frozen=True, kw_only=True)
class Power:
    """Brake power in its parts, which add up to `brake_kw` unless the weather pushes the ship along."""

    brake_kw: Array
    calm_kw: Array
    """On trial."""
    allowances_kw: Array
    """For fouling and ageing, in calm water."""
    waves_kw: Array
    wind_kw: Array
    lost_efficiency_kw: Array
    """What the calm-water part costs extra because the propeller works harder in the sea."""
    effective_kw: Array
    efficiency: Array


class PowerModel:
    """Designs at some loadings in some seas. Speeds are through the water and broadcast on the last axis."""

    def __init__(
        self,
        basis: PowerBasis,
        hull: Hull | None = None,
        load_of_deadweight: Values = 1.0,
        seas: Seas = CALM,
        wind: WindCoefficients | None = None,
        allowances: Allowances = ON_TRIAL,
    ) -> None:
        self.basis, self.hull, self.seas = basis, hull or basis.laden, seas
        self.methods = basis.methods
        self._load_of_deadweight, self._wind, self._allowances = load_of_deadweight, wind, allowances
        self._flat = WAVE_METHODS[self.methods.waves].function is None and seas is not CALM

    @cached_property
    def calm_water(self) -> CalmWater:
        """By the chosen method alone, with nothing that the user has measured."""
        return CALM_METHODS[self.methods.calm].function(self.hull, self.basis, self._load_of_deadweight)

    def with_basis(self, basis: PowerBasis) -> "PowerModel":
        """The same hulls with other machinery, without working out the method's coefficients again."""
        model = PowerModel(basis, self.hull, self._load_of_deadweight, self.seas, self._wind, self._allowances)
        model.calm_water = self.calm_water
        return model

    def by(self, function: CalmFunction) -> "PowerModel":
        """The same ships by another calm-water function, such as the edge of a method's band."""
        model = self.with_basis(self.basis)
        model.calm_water = function(self.hull, self.basis, self._load_of_deadweight)
        return model

    def brake_kw(self, speed_kn: Values) -> Array:
        if self._flat:
            return self.power(speed_kn).brake_kw
        speed_m_s = speed_kn * KNOT_M_S
        return self.brake_kw_for(sum(self.resistances_n(speed_m_s)), speed_m_s, self.seas.height_m)

    def power(self, speed_kn: Values) -> Power:
        speed_m_s = speed_kn * KNOT_M_S
        clean_n, fouling_n, waves_n, wind_n = self.resistances_n(speed_m_s)
        calm_n = clean_n + fouling_n
        total_n = np.maximum(calm_n + waves_n + wind_n, 1e-9)
        calm_kw = trial_kw = self.brake_kw_for(calm_n, speed_m_s, 0.0)
        if self._allowances.fouling or self._allowances.ageing:
            trial_kw = self.brake_kw_for(clean_n, speed_m_s, 0.0) / (1 + self._allowances.ageing)
        if self._flat:
            margin = np.full_like(self.seas.height_m, self.methods.flat_margin_pct / 100)
            brake_kw, waves_n, total_n = (1 + margin) * calm_kw, margin * total_n, (1 + margin) * total_n
        else:
            brake_kw = self.brake_kw_for(total_n, speed_m_s, self.seas.height_m)
        kw_per_n = brake_kw / total_n
        return Power(
            brake_kw=brake_kw,
            calm_kw=trial_kw,
            allowances_kw=calm_kw - trial_kw,
            waves_kw=waves_n * kw_per_n,
            wind_kw=wind_n * kw_per_n,
            lost_efficiency_kw=calm_n * kw_per_n - calm_kw,
            effective_kw=total_n * speed_m_s / 1000,
            efficiency=speed_m_s / 1000 / np.maximum(kw_per_n, 1e-30),
        )

    def speed_kn(self, brake_kw: Values, top_speed_kn: Values) -> Array:
        """The highest speed that this power reaches, up to the top speed; 0 if the ship makes no way."""
        return highest_within(self.brake_kw, brake_kw, top_speed_kn)

    def resistances_n(self, speed_m_s: Values) -> tuple[Array, Values, Values, Values]:
        """Of the clean hull in calm water, and of fouling, waves and wind."""
        fouling = self._allowances.fouling
        in_calm_n = self.calm_resistance_n(speed_m_s), fouling and fouling * plate_friction_n(self.hull, speed_m_s)
        if self.seas is CALM or self._flat:
            return *in_calm_n, 0.0, 0.0
        return *in_calm_n, self._waves_n(speed_m_s), self._wind_n(speed_m_s)

    def calm_resistance_n(self, speed_m_s: Values) -> Array:
        """Of the clean hull."""
        basis, factor = self.basis, self.basis.resistance_factor
        if basis.measured is not None:
            factor = basis.measured.factor(self.hull.draught_m / basis.laden.draught_m, speed_m_s)
        return factor * self.calm_water.resistance_n(speed_m_s)

    def brake_kw_for(self, resistance_n: Values, speed_m_s: Values, height_m: Values) -> Array:
        """The brake power that overcomes a resistance. None is needed when the weather pushes harder."""
        resistance_n, aged = np.maximum(resistance_n, 0), 1 + self._allowances.ageing
        if self.methods.efficiency is EfficiencyMethod.THRUST_LOADING:
            calm_water = self.calm_water
            thrust_n = resistance_n / ((1 - calm_water.thrust_deduction) * self.hull.propellers)
            advance_m_s = (1 - calm_water.wake_at(speed_m_s)) * speed_m_s
            each_w = open_water_power_w(thrust_n, advance_m_s, self.hull.propeller_diameter_m)
            return each_w * (aged * self._brake_kw_per_open_water_w)
        efficiency: Values = self.methods.design_efficiency
        if self.methods.efficiency is EfficiencyMethod.LINDSTAD:
            efficiency = lindstad.efficiency(speed_m_s / self.basis.design_speed_m_s, height_m, self.methods)
        return resistance_n * (aged * speed_m_s) / (1000 * efficiency)

    @cached_property
    def _waves_n(self) -> AddedResistance:
        function = WAVE_METHODS[self.methods.waves].function
        assert function is not None
        return function(self.hull, self.basis, self.seas)

    def _wind_n(self, speed_m_s: Values) -> Array:
        seas, hull = self.seas, self.hull
        if self.methods.wind is WindMethod.BLENDERMANN:
            assert self._wind is not None
            return blendermann_resistance_n(
                speed_m_s, seas.wind_m_s, seas.heading_rad, hull.frontal_area_m2, hull.side_area_m2, self._wind
            )
        drag = self.methods.air_drag_coefficient
        in_wind_n = frontal_drag_n(speed_m_s + seas.wind_m_s * np.cos(seas.heading_rad), hull.frontal_area_m2, drag)
        # Every calm-water curve holds the drag in still air, be it Holtrop's or one through a known power.
        return in_wind_n - frontal_drag_n(speed_m_s, hull.frontal_area_m2, drag)

    @cached_property
    def _brake_kw_per_open_water_w(self) -> Array:
        rotative = self.calm_water.rotative_efficiency(self.basis.blade_area_ratio)
        return self.hull.propellers / (1000 * rotative * self.basis.shaft_efficiency)
