"""The least installed power for manoeuvring in adverse weather, by levels 1 and 2 of MEPC.1/Circ.850."""

from dataclasses import dataclass
from operator import itemgetter

import numpy as np

from seamargin.bundled import table
from seamargin.hydro.rotors import stopped_drag_area_m2
from seamargin.hydro.ships import Ships
from seamargin.inputs.eedi_details import EediDetails
from seamargin.inputs.kinds import ShipType
from seamargin.rules.lines import is_exempt, stepped
from seamargin.rules.sources import unverified
from seamargin.units import KNOT_M_S, Array, Values, mapped


def minimum_power_kw(ship_type: ShipType, deadweight_t: Values, details: EediDetails | None = None) -> Array:
    """Of all main engines' MCR. NaN for a type or size that has no line, and for a drive that needs no EEDI."""
    rule = table("minimum_power")
    steps = [(size, a * deadweight_t + b) for size, a, b in rule["lines"].get(ship_type, ())]
    covered = np.greater_equal(deadweight_t, rule["scope"]["from_deadweight_t"])
    exempt = details is not None and is_exempt(ship_type, details)
    return np.where(covered & (not exempt), stepped(deadweight_t, np.nan, steps), np.nan)


@dataclass(frozen=True, kw_only=True)
class InAdverseWeather:
    """At the summer draught, head to wind and waves."""

    wind_m_s: Array
    wave_height_m: Array
    calm_n: Array
    wind_n: Array
    waves_n: Array
    thrust_n: Array
    """Of all screws, with what the rudder takes."""
    rpm: Array
    required_kw: Array
    available_kw: Array
    """At that rpm."""

    @property
    def reserve(self) -> Array:
        """Negative if the engine falls short."""
        return self.available_kw / self.required_kw - 1


def in_adverse_weather(ships: Ships, speed_kn: Values | None = None) -> InAdverseWeather:
    """By default at the speed of level 2. The propeller is the B-series one, whichever method gives the efficiency."""
    rule, weather, hull = table("minimum_power")["level_2"], table("minimum_power")["adverse_conditions"], ships.hull
    speed_m_s, line, designs = (
        KNOT_M_S * (rule["speed_kn"] if speed_kn is None else speed_kn),
        ships.shaft_line,
        ships.designs,
    )
    wind_m_s, height_m = (
        np.interp(hull.lpp_m, weather["lpp_m"], weather[key]) for key in ("wind_m_s", "wave_height_m")
    )
    waves, bluntness = rule["waves"], hull.beam_m * hull.draught_m / hull.lpp_m
    waves_n = waves["factor"] * (waves["base_m_s"] + speed_m_s) * bluntness ** waves["exponent"] * height_m**2
    drag = np.where(designs.typed("deck_cranes") > 0, weather["wind_drag_with_cranes"], weather["wind_drag"])
    rotors_m2 = designs.each(lambda vessel: stopped_drag_area_m2(vessel.rotors))
    wind_n = 0.5 * weather["air_kg_m3"] * (drag * hull.frontal_area_m2 + rotors_m2) * (wind_m_s + speed_m_s) ** 2
    calm_n = ships.laden_in_calm.calm_resistance_n(speed_m_s)
    thrust_n = (calm_n + wind_n + waves_n) / (1 - weather["thrust_deduction"] - weather["rudder_of_thrust"])
    advance_m_s = (1 - weather["wake"]) * speed_m_s
    hertz = line.screw.revolutions_hz(thrust_n / hull.propellers, advance_m_s)
    limit_kw = designs.each(lambda vessel: vessel.eedi.propulsion_limit_kw or np.inf)
    return InAdverseWeather(
        wind_m_s=wind_m_s,
        wave_height_m=height_m,
        calm_n=calm_n,
        wind_n=wind_n,
        waves_n=waves_n,
        thrust_n=thrust_n,
        rpm=60 * hertz,
        required_kw=hull.propellers * line.screw.power_at_w(hertz, advance_m_s) / (1000 * ships.basis.shaft_efficiency),
        available_kw=np.minimum(ships.mcr_kw * line.load_limit(60 * hertz), limit_kw),
    )


@dataclass(frozen=True)
class MinimumPower:
    """Of one design. The verdicts are None where no minimum applies."""

    mcr_kw: float
    least_kw: float
    weather: InAdverseWeather

    @property
    def level_1_met(self) -> bool | None:
        return None if np.isnan(self.least_kw) else self.mcr_kw >= self.least_kw

    @property
    def level_2_met(self) -> bool | None:
        return None if np.isnan(self.least_kw) else self.weather.reserve.item() >= 0

    @property
    def met(self) -> bool | None:
        return self.level_1_met or self.level_2_met


def minimum_powers(ships: Ships) -> list[MinimumPower]:
    weather = in_adverse_weather(ships)
    return [
        MinimumPower(
            ships.mcr_kw[row].item(),
            float(minimum_power_kw(vessel.ship_type, vessel.net_deadweight_t, vessel.eedi)),
            mapped(weather, itemgetter(row)),
        )
        for row, vessel in enumerate(ships.designs.vessels)
    ]


def unverified_sources() -> tuple[str, ...]:
    return unverified(*table("minimum_power").values())
