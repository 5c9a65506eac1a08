"""A design's propeller, matched to its hull and its engine, and the load that the engine can take at each speed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seamargin.bundled import table
from seamargin.hydro import harvald
from seamargin.hydro.b_series import PITCH_RANGE, Blades, Screw, area_range
from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import GEARED_ABOVE_RPM, engine_rpm
from seamargin.hydro.hull import Hull
from seamargin.hydro.propeller import BLADES, blade_area_ratio
from seamargin.inputs.eedi_details import Drive
from seamargin.units import Array, Mask, Values

LIGHT_RUNNING_PCT = 5.0


@dataclass(frozen=True, kw_only=True, eq=False)
class ShaftLine:
    screw: Screw
    design_load: tuple[Array, Array]
    """The thrust and the speed of advance that it is matched for."""
    rated_rpm: Array
    """The shaft's, at SMCR."""
    light_running: Array
    direct: Mask
    """A two-stroke engine turns the propeller, with no gear or motor between."""
    rpm_given: Mask
    wanted_pitch_ratio: Array
    wanted_area_ratio: Array
    """The screw's own are held within the series."""

    def load_limit(self, rpm: Values) -> Array:
        return load_limit(rpm / self.rated_rpm)


def load_limit(share_of_rated_rpm: Array) -> Array:
    """The greatest continuous load of a two-stroke engine, as a share of SMCR."""
    speed, limit = share_of_rated_rpm, np.minimum(share_of_rated_rpm, 1)
    for up_to, square, linear in reversed(table("engines")["load_diagram"]["torque_limit"]):
        limit = np.where(speed < up_to, (square * speed + linear) * speed, limit)
    return limit


def rated_over_design_rpm(mcr_over_design_power: Values, light_running: Values) -> Array:
    return np.cbrt(mcr_over_design_power) / (1 + light_running)


def matched(
    designs: Designs, hull: Hull, thrust_n: Array, advance_m_s: Array, mcr_over_power: Callable[[Screw | None], Array]
) -> ShaftLine:
    """For this thrust of each screw in calm water. `mcr_over_power` is SMCR over the brake power there."""

    def typed(name: str) -> Array:
        return designs.each(lambda vessel: getattr(vessel.propeller, name))

    def typed_or(name: str, estimate: Values) -> Array:
        return np.where(np.isnan(values := typed(name)), estimate, values)

    count = typed_or("blades", BLADES + (designs.form("harvald_group") == harvald.FINE))
    light, reserve = typed_or("light_running_pct", LIGHT_RUNNING_PCT) / 100, mcr_over_power(None)
    at_mcr_n, diameter_m = thrust_n * reserve ** (2 / 3), hull.propeller_diameter_m
    least, most = area_range(count)
    by_keller = blade_area_ratio(at_mcr_n, diameter_m, hull.aft_draught_m, count, hull.propellers)
    wanted_area = typed_or("area_ratio", np.maximum(by_keller, least))
    blades = Blades(diameter_m, count, np.clip(wanted_area, least, most))

    on_shaft = designs.each(lambda vessel: vessel.eedi.drive_of(vessel.ship_type) is Drive.DIRECT) > 0
    direct, stated_rpm = on_shaft & (engine_rpm(designs) <= GEARED_ABOVE_RPM), designs.typed("engine_rpm")
    rpm_given = direct & ~np.isnan(stated_rpm) & (typed("free_rpm") == 0)
    wanted_pitch = free_pitch = typed_or("pitch_ratio", blades.best_pitch(thrust_n, advance_m_s))
    # The power that sets the rpm depends a little on the pitch that meets it.
    for _ in range(3 if rpm_given.any() else 1):
        if rpm_given.any():
            hertz = np.where(rpm_given, stated_rpm / 60 / rated_over_design_rpm(reserve, light), 1)
            meeting = typed_or("pitch_ratio", blades.pitch_for(thrust_n, advance_m_s, hertz))
            wanted_pitch = np.where(rpm_given, meeting, free_pitch)
        screw = blades.pitched(np.clip(wanted_pitch, *PITCH_RANGE))
        reserve = mcr_over_power(screw)
    on_trial_rpm = 60 * screw.revolutions_hz(thrust_n, advance_m_s) * rated_over_design_rpm(reserve, 0)
    # Where no pitch meets the stated speed, the engine is taken at one that the propeller can have.
    keeps_rpm = rpm_given & (~np.isnan(typed("pitch_ratio")) | (screw.pitch_ratio == wanted_pitch))
    rated_rpm = np.where(keeps_rpm, stated_rpm, on_trial_rpm / (1 + light))
    return ShaftLine(
        screw=screw,
        design_load=(thrust_n, advance_m_s),
        rated_rpm=rated_rpm,
        light_running=on_trial_rpm / rated_rpm - 1,
        direct=direct,
        rpm_given=rpm_given,
        wanted_pitch_ratio=wanted_pitch,
        wanted_area_ratio=wanted_area,
    )
