"""One design by every method in turn, so that the methods' spread can be seen."""

from dataclasses import dataclass

import numpy as np

from seamargin.hydro.designs import Designs
from seamargin.hydro.methods import CALM_METHODS
from seamargin.hydro.power import PowerModel
from seamargin.hydro.ships import Ships, build_ships
from seamargin.inputs.kinds import Draught
from seamargin.inputs.methods import CalmMethod, WaveMethod
from seamargin.inputs.power_curve import CurveQuantity, MeasuredCurve
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.evaluate import evaluate
from seamargin.results.ranges import Ranges
from seamargin.results.result import LADEN_ON_ROUTE, Condition
from seamargin.units import Array, Mask

_STEP_KN = 0.25


@dataclass(frozen=True, kw_only=True, eq=False)
class MethodCurve:
    label: str
    in_use: bool
    speed_kn: Array
    power_kw: Array
    doubtful: Mask
    design_kw: float
    """At the design speed."""
    remark: str = ""
    band_kw: tuple[Array, ...] = ()
    """The lowest and the highest, if the method gives them."""


class CalmSpread:
    """On trial at one draught, in the quantity that was measured there, or else in brake power."""

    def __init__(self, study: Study, position: int, at: Draught | MeasuredCurve = Draught.SUMMER) -> None:
        """`at` names the draught, or is the measured curve whose draught it is."""
        self._study, self.vessel = study, (vessel := study.designs[position])
        chosen = study.methods.calm
        if isinstance(at, Draught):
            self.draught_m = self._ships(vessel, chosen).draught_m(at).item()
        else:
            self.draught_m = vessel.share_of_summer(at.draught_m) * vessel.draught_m
        share = self.draught_m / vessel.draught_m
        there = (each for each in vessel.measurements if abs(vessel.share_of_summer(each.draught_m) - share) < 0.01)
        self.measured = measured = next(there, None)
        self.quantity = measured.quantity if measured else CurveQuantity.BRAKE
        ends_kn = (study.route.lowest_speed_kn, 1.1 * vessel.speed_kn, *(measured.speeds_kn if measured else ()))
        self._speed_kn = np.arange(np.floor(min(ends_kn)), np.ceil(max(ends_kn)) + _STEP_KN / 2, _STEP_KN)
        bare = vessel.replace(power_curve=None, other_curves=(), known_power_kw=None, resistance_factor=None)
        adjusted = bool(vessel.measurements) or vessel.resistance_factor is not None
        self.curves = [self._curve(each.label, bare, each, each is chosen and not adjusted) for each in CalmMethod]
        self.bare = self.curves[list(CalmMethod).index(chosen)]
        """The study's method, with nothing that the user has measured."""
        if adjusted:
            self.curves.append(self._curve(_adjustment(vessel), vessel, chosen, True))
        self.in_use = next(curve for curve in self.curves if curve.in_use)

    def _ships(self, vessel: Vessel, method: CalmMethod) -> Ships:
        study = self._study
        return build_ships(Designs([vessel]), study.methods.replace(calm=method), study.designs[study.reference_index])

    def _curve(self, label: str, vessel: Vessel, method: CalmMethod, in_use: bool) -> MethodCurve:
        study, speed_kn, ships = self._study, np.append(self._speed_kn, vessel.speed_kn), self._ships(vessel, method)

        def power_kw(model: PowerModel) -> Array:
            power = model.power(speed_kn)
            return {
                CurveQuantity.BRAKE: power.brake_kw,
                CurveQuantity.DELIVERED: power.brake_kw * ships.plant.shaft_efficiency,
                CurveQuantity.EFFECTIVE: power.effective_kw,
            }[self.quantity].ravel()

        model, doubtful = ships.at(np.array(self.draught_m)), Ranges(ships).calm_outside(speed_kn).ravel()
        mean_kw, remarks = power_kw(model), ["Outside its range."] * int(doubtful[-1])
        edges_kw = [] if vessel.measurements else [power_kw(model.by(each)) for each in CALM_METHODS[method].band or ()]
        if edges_kw:
            remarks.append(f"Best to poor lines: {edges_kw[0][-1]:,.0f} to {edges_kw[1][-1]:,.0f} kW.")
        if method is CalmMethod.SCALED:
            remarks.append(f"From {study.designs[study.reference_index].name}.")
        return MethodCurve(
            label=label,
            in_use=in_use,
            speed_kn=speed_kn[:-1],
            power_kw=mean_kw[:-1],
            doubtful=doubtful[:-1],
            design_kw=float(mean_kw[-1]),
            remark=" ".join(remarks),
            band_kw=tuple(edge_kw[:-1] for edge_kw in edges_kw),
        )


def _adjustment(vessel: Vessel) -> str:
    if vessel.carries_over:
        return "Carried over from another hull"
    if vessel.followed_speeds_kn:
        return "Measured curve"
    return "Fitted to what was measured" if vessel.measurements else "With the typed factor"


def wave_spread(study: Study, position: int, condition: Condition = LADEN_ON_ROUTE) -> list[MethodCurve]:
    """The power added by waves and wind: what the study would give if each method were chosen."""
    vessel, reference = study.designs[position].replace(hidden=False), study.designs[study.reference_index]
    designs = (vessel,) if position == study.reference_index else (vessel, reference.replace(hidden=True))
    curves = []
    for method in WaveMethod:
        methods = study.methods.replace(waves=method, reference_design=reference.name)
        result = evaluate(study.replace(designs=designs, base_design=None, methods=methods, fleet=None))
        curve = result.power_curve(result.designs[0], condition)
        added_kw = curve.power.brake_kw - curve.power.calm_kw - curve.power.allowances_kw
        cautions = [caution for caution in result.cautions if method.label in caution.message]
        remark = " ".join(caution.message for caution in cautions)
        if method is WaveMethod.LINDSTAD:
            remark = remark or "Rests on each sea's wave drag Cw."
        curves.append(
            MethodCurve(
                label=method.label,
                in_use=method is study.methods.waves,
                speed_kn=curve.speed_kn,
                power_kw=added_kw,
                doubtful=curve.out_of_range | any(caution.serious for caution in cautions),
                design_kw=float(np.interp(vessel.speed_kn, curve.speed_kn, added_kw, np.nan, np.nan)),
                remark=remark,
            )
        )
    return curves
