"""The power chain: calm water, waves and wind, through the propeller, to the engine's flange."""

from dataclasses import dataclass

import numpy as np

from seamargin.caching import cached_property
from seamargin.hydro import lindstad, rotors
from seamargin.hydro.holtrop import plate_friction_n
from seamargin.hydro.hull import Hull
from seamargin.hydro.methods import CALM_METHODS, WAVE_METHODS, AddedResistance, CalmFunction, CalmWater
from seamargin.hydro.numerics import highest_within, polynomial_at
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
_WIND_NODES_M_S = np.array([0.0, 3.0, 7.0, 13.0, 24.0])
_WIND_FROM_NODES = np.linalg.inv(np.vander(_WIND_NODES_M_S, increasing=True))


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
    devices_kw: Array
    """Of rotors and air lubrication, net of what drives them. Negative is a saving."""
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
        self._devices = None if seas is CALM else basis.sea_devices
        self._last: tuple[Values | None, tuple[Values, Values]] = None, (0.0, 0.0)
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
        resistance_n, saved_kw = self._with_devices(speed_kn)
        brake_kw = self.brake_kw_for(resistance_n, speed_m_s, self.seas.height_m)
        return brake_kw if self._devices is None else np.maximum(brake_kw - saved_kw, 0)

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
        aided_kw = brake_kw
        if self._devices is not None:
            thrust_n, saved_kw = self._by_devices(speed_m_s)
            if self._flat:
                aided_kw = brake_kw - thrust_n * kw_per_n
            elif self._rotors is not None:
                aided_kw = self.brake_kw_for(total_n - thrust_n, speed_m_s, self.seas.height_m)
            aided_kw = np.maximum(aided_kw - saved_kw, 0)
        return Power(
            brake_kw=aided_kw,
            devices_kw=aided_kw - brake_kw,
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
        resistance_n, share = np.maximum(resistance_n, 0), (1 + self._allowances.ageing) * self.basis.swirl_factor
        if self.methods.efficiency.by_propeller:
            load, shaft_line = self.screw_load(resistance_n, speed_m_s), self.basis.shaft_line
            if shaft_line is None:
                return open_water_power_w(*load, self.hull.propeller_diameter_m) * (share * self._kw_per_open_water_w)
            return shaft_line.screw.power_w(*load) * (share * self._kw_per_open_water_w)
        efficiency: Values = self.methods.design_efficiency
        if self.methods.efficiency is EfficiencyMethod.LINDSTAD:
            efficiency = lindstad.efficiency(speed_m_s / self.basis.design_speed_m_s, height_m, self.methods)
        return resistance_n * (share * speed_m_s) / (1000 * efficiency)

    def resistance_for_n(self, brake_kw: Values, speed_m_s: Array) -> Array:
        """The resistance that takes this power in calm water."""
        resistance_n = self.calm_water.resistance_n(speed_m_s)
        for _ in range(14):  # power grows as resistance to a power between 1 and 1.7
            resistance_n = resistance_n * (brake_kw / self.brake_kw_for(resistance_n, speed_m_s, 0.0)) ** 0.77
        return resistance_n

    def screw_load(self, resistance_n: Values, speed_m_s: Values) -> tuple[Array, Array]:
        """The thrust of each screw, and its speed of advance."""
        return resistance_n / self._resistance_per_thrust, (1 - self.wake_at(speed_m_s)) * speed_m_s

    def load_limit(self, speed_kn: Values) -> Values:
        """The share of SMCR that the engine can give at the rpm which this speed takes."""
        if not self.limits_torque:
            return 1.0
        shaft_line, speed_m_s = self.basis.shaft_line, speed_kn * KNOT_M_S
        assert shaft_line is not None
        resistance_n = np.maximum(self._with_devices(speed_kn)[0], 0)
        rpm = 60 * shaft_line.screw.revolutions_hz(*self.screw_load(resistance_n, speed_m_s))
        return np.where(shaft_line.direct, shaft_line.load_limit(rpm), 1)

    @property
    def limits_torque(self) -> bool:
        """A flat margin is no resistance, so it says nothing of the rpm."""
        return self.basis.shaft_line is not None and not self._flat

    def wake_at(self, speed_m_s: Values) -> Array:
        wake, tested = self.calm_water.wake_at(speed_m_s), self.basis.tested
        return wake if tested is None else np.clip(wake + tested.wake, 0, 0.8)

    @cached_property
    def thrust_deduction(self) -> Array:
        return self.calm_water.thrust_deduction + getattr(self.basis.tested, "thrust_deduction", 0.0)

    @cached_property
    def rotative_efficiency(self) -> Values:
        by_method = self.calm_water.rotative_efficiency(self.basis.blade_area_ratio)
        return by_method + getattr(self.basis.tested, "rotative_efficiency", 0.0)

    def _with_devices(self, speed_kn: Values) -> tuple[Values, Values]:
        """The whole resistance less their thrust, and the power saved. Kept, since power and load limit both ask."""
        asked_kn, found = self._last
        if asked_kn is not speed_kn:
            speed_m_s = speed_kn * KNOT_M_S
            thrust_n, saved_kw = self._by_devices(speed_m_s)
            found = sum(self.resistances_n(speed_m_s), -thrust_n), saved_kw
            self._last = speed_kn, found
        return found

    def _by_devices(self, speed_m_s: Values) -> tuple[Values, Values]:
        """Thrust, and the power that is saved beside it."""
        if self._devices is None:
            return 0.0, 0.0
        thrust_n, drive_kw = (0.0, 0.0) if self._rotors is None else rotors.at_speed(self._rotors, speed_m_s)
        air = self._devices.air
        return thrust_n, -drive_kw if air is None else air.saved_kw(speed_m_s, self.hull.draught_m) - drive_kw

    @cached_property
    def _rotors(self) -> Array | None:
        return self._devices.rotors_in(self.seas) if self._devices else None

    @cached_property
    def _resistance_per_thrust(self) -> Array:
        return (1 - self.thrust_deduction) * self.hull.propellers

    @cached_property
    def _waves_n(self) -> AddedResistance:
        function = WAVE_METHODS[self.methods.waves].function
        assert function is not None
        return function(self.hull, self.basis, self.seas)

    def _wind_n(self, speed_m_s: Values) -> Array:
        if self.seas.wind_mix is None:
            return self._in_wind_n(speed_m_s, self.seas.wind_m_s, self.seas.heading_rad)
        return polynomial_at(self._wind_polynomials, np.minimum(speed_m_s, _WIND_NODES_M_S[-1]))

    @cached_property
    def _wind_polynomials(self) -> Array:
        """The mean over each sea's winds is smooth in the ship's speed, so a few speeds give it."""
        assert self.seas.wind_mix is not None
        wind_m_s, angle_rad, share = (np.tile(each, len(_WIND_NODES_M_S)) for each in self.seas.wind_mix)
        each_n = share * self._in_wind_n(
            np.repeat(_WIND_NODES_M_S, self.seas.wind_mix[0].shape[1]), wind_m_s, angle_rad
        )
        mean_n = each_n.reshape(*each_n.shape[:-1], len(_WIND_NODES_M_S), -1).sum(axis=-1)
        return np.moveaxis(mean_n @ _WIND_FROM_NODES.T, -1, 0)[..., None]

    def _in_wind_n(self, speed_m_s: Values, wind_m_s: Array, angle_rad: Array) -> Array:
        hull = self.hull
        if self.methods.wind is WindMethod.BLENDERMANN:
            assert self._wind is not None
            return blendermann_resistance_n(
                speed_m_s, wind_m_s, angle_rad, hull.frontal_area_m2, hull.side_area_m2, self._wind
            )
        drag = self.methods.air_drag_coefficient
        in_wind_n = frontal_drag_n(speed_m_s + wind_m_s * np.cos(angle_rad), hull.frontal_area_m2, drag)
        # Every calm-water curve holds the drag in still air, be it Holtrop's or one through a known power.
        return in_wind_n - frontal_drag_n(speed_m_s, hull.frontal_area_m2, drag)

    @cached_property
    def _kw_per_open_water_w(self) -> Array:
        return self.hull.propellers / (1000 * self.rotative_efficiency * self.basis.shaft_efficiency)
