"""Each design's propeller where it works, and what is wrong with it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seamargin.hydro.b_series import PITCH_RANGE, Blades, area_range
from seamargin.hydro.power import PowerModel
from seamargin.hydro.propeller import burrill, burrill_limits, shaft_pressure_pa
from seamargin.hydro.ships import Ships
from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.methods import EfficiencyMethod
from seamargin.units import CREEPING_M_S, KNOT_M_S, Array, Values

FASTEST_TIP_M_S = 39.0
USUAL_LIGHT_RUNNING = (0.03, 0.10)
_TRIED_OF_DIAMETER = np.linspace(0.3, 1.7, 141)


@dataclass(frozen=True, kw_only=True)
class WorkingPoint:
    """Of each screw."""

    speed_kn: Array
    brake_kw: Array
    """Of all engines."""
    thrust_n: Array
    advance_m_s: Array
    rpm: Array
    advance_ratio: Array
    thrust_coefficient: Array
    torque_coefficient: Array
    efficiency: Array


def working_point(ships: Ships, model: PowerModel, speed_kn: Values, brake_kw: Values | None = None) -> WorkingPoint:
    """In the model's calm water, or against the resistance that takes this power."""
    screw, speed_m_s = ships.shaft_line.screw, np.maximum(KNOT_M_S * speed_kn, CREEPING_M_S)
    resistance_n = (
        model.calm_resistance_n(speed_m_s) if brake_kw is None else model.resistance_for_n(brake_kw, speed_m_s)
    )
    thrust_n, advance_m_s = np.broadcast_arrays(*model.screw_load(resistance_n, speed_m_s))
    hertz = screw.revolutions_hz(thrust_n, advance_m_s)
    ratio = screw.advance_ratio(hertz, advance_m_s)
    return WorkingPoint(
        speed_kn=speed_kn + 0 * hertz,
        brake_kw=model.brake_kw_for(resistance_n, speed_m_s, 0.0),
        thrust_n=thrust_n,
        advance_m_s=advance_m_s,
        rpm=60 * hertz,
        advance_ratio=ratio,
        thrust_coefficient=screw.thrust_coefficient(ratio),
        torque_coefficient=screw.torque_coefficient(ratio),
        efficiency=screw.efficiency(ratio),
    )


class Propellers:
    """At the design draught. Arrays are (design, 1, 1)."""

    def __init__(self, ships: Ships) -> None:
        self.ships, self.line, model = ships, ships.shaft_line, ships.design_in_calm
        screw, diameter_m = self.line.screw, ships.hull.propeller_diameter_m
        self.at_guarantee = working_point(ships, model, ships.guarantee_speed_kn, ships.ncr_kw)
        self.without_margin = working_point(ships, model, ships.guarantee_speed_kn)
        self.at_smcr = full = working_point(ships, model, ships.trial_speed_kn(model, ships.mcr_kw))
        self.tip_m_s = np.pi * diameter_m * full.rpm / 60
        pressure_pa = shaft_pressure_pa(diameter_m, model.hull.aft_draught_m)
        self.cavitation_number, self.thrust_loading = burrill(
            full.thrust_n, full.advance_m_s, self.tip_m_s, screw.projected_area_m2, pressure_pa
        )
        self.loading_at_5_pct, self.loading_at_10_pct = burrill_limits(self.cavitation_number)

    def cautions(self, row: int) -> Iterator[Caution]:
        yield from matching_cautions(self.ships, row)
        if self.thrust_loading[row] > self.loading_at_10_pct[row]:
            message = "By Burrill's diagram, more than 10 % of the blades' backs cavitates at SMCR."
            advice = "Give it more blade area or a larger diameter."
            yield Caution(Code.PROPELLER_CAVITATES, message, ("propeller", "area_ratio"), advice=advice)
        if (tip_m_s := self.tip_m_s[row].item()) > FASTEST_TIP_M_S:
            message = (
                f"The tips reach {tip_m_s:.0f} m/s at SMCR; above {FASTEST_TIP_M_S:.0f} m/s they tend to cavitate."
            )
            advice = "More pitch or more blades would slow them."
            yield Caution(Code.PROPELLER_TIP_SPEED, message, ("propeller", "pitch_ratio"), advice=advice)


def matching_cautions(ships: Ships, row: int) -> Iterator[Caution]:
    """Their paths start at the design. They are serious where the power rests on this propeller."""
    line, vessel = ships.shaft_line, ships.designs.vessels[row]
    sets_power, typed = ships.basis.methods.efficiency is EfficiencyMethod.B_SERIES, vessel.propeller
    pitch, wanted_pitch = line.screw.pitch_ratio[row].item(), line.wanted_pitch_ratio[row].item()
    area, wanted_area = line.screw.blades.area_ratio[row].item(), line.wanted_area_ratio[row].item()
    series = f"{PITCH_RANGE[0]:g} to {PITCH_RANGE[1]:g}"

    def caution(code: Code, path: tuple[str, ...], message: str, advice: str, *, serious: bool = True) -> Caution:
        return Caution(code, message, path, serious=serious and sets_power, advice=advice)

    if pitch != wanted_pitch and typed.pitch_ratio is not None:
        message = f"The pitch ratio of {wanted_pitch:g} is outside the B-series ({series}), so {pitch:g} is used."
        yield caution(
            Code.PROPELLER_OUTSIDE_SERIES, ("propeller", "pitch_ratio"), message, "Type one within, or clear it."
        )
    elif pitch != wanted_pitch:
        rpm, diameter_m = line.rated_rpm[row].item(), ships.hull.propeller_diameter_m[row].item()
        message = (
            f"No pitch ratio of the B-series ({series}) lets a {diameter_m:.2f} m propeller turn at "
            f"{vessel.engine_rpm:g} rpm. With {pitch:g}, the engine is taken at {rpm:.0f} rpm."
        )
        advice = f"Clear the engine speed, or type {'less' if pitch > wanted_pitch else 'more'} than {rpm:.0f} rpm"
        if best_m := best_diameter_m(ships, row):
            advice += f", or a diameter of {best_m:.1f} m"
        yield caution(Code.NO_PITCH_FOR_RPM, ("engine_rpm",), message, f"{advice}.")
    if area != wanted_area:
        blades = line.screw.blades.count[row].item()
        tested = "{:.2f} to {:.2f}".format(*map(float, area_range(blades)))
        lead = "The blade area ratio of" if typed.area_ratio else "Keller's blade area ratio of"
        message = (
            f"{lead} {wanted_area:.2f} is outside the B-series ({tested} for {blades:g} blades), so {area:.2f} is used."
        )
        advice = "Type one within, or clear it." if typed.area_ratio else "Type a larger diameter, or two propellers."
        serious = bool(typed.area_ratio) or wanted_area > 1.15 * area
        yield caution(Code.PROPELLER_OUTSIDE_SERIES, ("propeller", "area_ratio"), message, advice, serious=serious)
    if typed.pitch_ratio is not None and line.rpm_given[row]:
        light = line.light_running[row].item()
        message = f"The stated pitch and engine speed give a light running margin of {100 * light:.1f} %"
        if not USUAL_LIGHT_RUNNING[0] <= light <= USUAL_LIGHT_RUNNING[1]:
            advice = "Clear the pitch ratio, and it is matched to the engine."
            yield caution(
                Code.ODD_LIGHT_RUNNING, ("propeller", "pitch_ratio"), f"{message}; 4 to 7 % is usual.", advice
            )
        elif typed.light_running_pct is not None:
            yield Caution(
                Code.DETAIL_UNUSED, f"{message}, in place of the stated one.", ("propeller", "light_running_pct")
            )
    if not sets_power and typed.replace(free_rpm=False):
        message = "The propeller's details give its rpm, but not the power: the efficiency is by another method."
        field = next(name for name, value in vars(typed).items() if value is not None)
        advice = "Choose the B-series propeller under Methods."
        yield Caution(Code.PROPELLER_NOT_IN_POWER, message, ("propeller", field), advice=advice)


def best_diameter_m(ships: Ships, row: int) -> float | None:
    """For the typed engine speed, with the same wake and blades, as far as the draught has room. None if none suits."""
    line, hull = ships.shaft_line, ships.design_in_calm.hull
    blades, (thrust_n, advance_m_s) = line.screw.blades, (each[row] for each in line.design_load)
    diameters_m = _TRIED_OF_DIAMETER[:, None, None] * blades.diameter_m[row]
    tried = Blades(diameters_m, blades.count[row] + 0 * diameters_m, blades.area_ratio[row] + 0 * diameters_m)
    hertz = (
        line.screw.revolutions_hz(*line.design_load)[row] * ships.designs.typed("engine_rpm")[row] / line.rated_rpm[row]
    )
    pitch = tried.pitch_for(thrust_n, advance_m_s, hertz)
    possible = (pitch >= PITCH_RANGE[0]) & (pitch <= PITCH_RANGE[1])
    possible &= diameters_m <= np.maximum(0.74 * hull.draught_m[row], blades.diameter_m[row])
    power_w = np.where(possible, tried.pitched(np.clip(pitch, *PITCH_RANGE)).power_at_w(hertz, advance_m_s), np.inf)
    return diameters_m.item(np.argmin(power_w)) if possible.any() else None
