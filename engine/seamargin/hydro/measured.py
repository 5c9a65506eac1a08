"""Calm-water resistance from what the user knows: single points or whole curves, each at its draught."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seamargin.hydro.numerics import hermite, monotone_slopes
from seamargin.inputs.power_curve import CurveQuantity, CurveUse, MeasuredCurve
from seamargin.units import CREEPING_M_S, KNOT_M_S, Array, Mask, Values

_SQUARE_LAW = 2.0


@dataclass(frozen=True)
class MeasuredResistance:
    """Resistance through the points of the curves that replace the method: (design, 1, point).

    It is smooth in the logarithms. Below the points it falls as the speed squared, and above them it goes on
    as steeply as it ended.
    """

    replaces: Mask
    log_speed: Array
    log_resistance: Array

    def at(self, speed_m_s: Values) -> Array:
        x, y = self.log_speed, self.log_resistance
        slopes, wanted = monotone_slopes(x, y), np.log(np.maximum(speed_m_s, 1e-9))
        last_slope = np.take_along_axis(slopes, np.argmax(x, axis=-1, keepdims=True), -1)
        value = y[..., :1] + _SQUARE_LAW * np.minimum(wanted - x[..., :1], 0)
        value = value + np.maximum(last_slope, _SQUARE_LAW) * np.maximum(wanted - x[..., -1:], 0)
        for point in range(x.shape[-1] - 1):
            (x0, x1), ends, end_slopes = ((each[..., [point]], each[..., [point + 1]]) for each in (x, y, slopes))
            share = np.clip((wanted - x0) / np.maximum(x1 - x0, 1e-9), 0, 1)
            value = value + hermite(share, x1 - x0, ends, end_slopes) - ends[0]
        return np.exp(value)


@dataclass(frozen=True)
class Measurement:
    """One of each design, as what it takes over the method on the hull and at the draught that were measured."""

    share_of_summer: Array
    method_n: Callable[[Values], Array]
    fitted_factor: Array
    """The least-squares one in the logarithms."""
    curve: MeasuredResistance | None

    def factor(self, speed_m_s: Values) -> Array:
        if self.curve is None:
            return self.fitted_factor
        moving_m_s = np.maximum(speed_m_s, CREEPING_M_S)
        return np.where(self.curve.replaces, self.curve.at(moving_m_s) / self.method_n(moving_m_s), self.fitted_factor)


@dataclass(frozen=True)
class Measurements:
    """From the lightest draught. Between two of them the factor on the method is interpolated, beyond them held."""

    parts: tuple[Measurement, ...]

    def factor(self, share_of_summer: Values, speed_m_s: Values) -> Array:
        return self._at(share_of_summer, [part.factor(speed_m_s) for part in self.parts])

    def fitted_factor(self, share_of_summer: Values) -> Array:
        return self._at(share_of_summer, [part.fitted_factor for part in self.parts])

    def _at(self, share_of_summer: Values, factors: list[Array]) -> Array:
        factor = factors[0]
        for (light, deep), (at_light, at_deep) in zip(pairwise(self.parts), pairwise(factors), strict=True):
            span = np.maximum(deep.share_of_summer - light.share_of_summer, 1e-9)
            factor = factor * (at_deep / at_light) ** np.clip((share_of_summer - light.share_of_summer) / span, 0, 1)
        return factor


def fitted(
    curves: Sequence[MeasuredCurve | None],
    typed_factor: Array,
    shaft_efficiency: Array,
    method_n: Callable[[Array], Array],
    resistance_for_n: Callable[[Array, Array], Array],
) -> tuple[Array, MeasuredResistance | None]:
    """The factor on the method's resistance, and the curves that replace it. Without a curve it is the typed one."""
    stand_in = next(filter(None, curves))
    filled = [curve or stand_in for curve in curves]
    counts = np.reshape([len(curve.speeds_kn) for curve in filled], (-1, 1, 1))

    def padded(values: list[tuple[float, ...]]) -> Array:
        return np.array([(*row, *row[-1:] * (counts.max() + 1 - len(row))) for row in values])[:, None]

    def flags(values: list[bool]) -> Mask:
        return np.reshape(values, (-1, 1, 1))

    speed_m_s = KNOT_M_S * padded([curve.speeds_kn for curve in filled])
    power_kw = padded([curve.powers_kw for curve in filled])
    delivered = flags([curve.quantity is CurveQuantity.DELIVERED for curve in filled])
    power_kw = np.where(delivered, power_kw / shaft_efficiency, power_kw)
    by_method_n, resistance_n = method_n(speed_m_s), resistance_for_n(power_kw, speed_m_s)
    effective = flags([curve.quantity is CurveQuantity.EFFECTIVE for curve in filled])
    resistance_n = np.where(effective, 1000 * power_kw / speed_m_s, resistance_n)

    real = np.arange(power_kw.shape[-1]) < counts
    factor = np.exp(np.sum(real * np.log(resistance_n / by_method_n), axis=-1, keepdims=True) / counts)
    factor = np.where(flags([curve is not None for curve in curves]), factor, typed_factor)
    replaces = flags([curve is not None and curve.use is CurveUse.REPLACE for curve in curves])
    if not replaces.any():
        return factor, None
    log_speed, log_resistance = np.broadcast_arrays(np.log(speed_m_s), np.log(resistance_n))
    return factor, MeasuredResistance(replaces, log_speed, log_resistance)
