"""Smooth interpolation and root finding, on arrays."""

from collections.abc import Callable

import numpy as np

from seamargin.units import Array, Values

_SCAN = np.linspace(0, 1, 33)
_TOLERANCE = 1e-8
_MOST_STEPS = 40


def monotone_slopes(x: Array, y: Array) -> Array:
    """`x` does not fall. Where it repeats, the curve has ended."""
    width = np.diff(x)
    open_ = width > 1e-9
    chord = np.where(open_, np.diff(y) / np.where(open_, width, 1), 0.0)
    (wide_before, wide_after), (before, after) = (
        (np.concatenate([0 * each[..., :1], each], -1), np.concatenate([each, 0 * each[..., :1]], -1))
        for each in (width * open_, chord)
    )
    weight_before, weight_after = 2 * wide_after + wide_before, wide_after + 2 * wide_before
    same_way = before * after > 0
    harmonic = (weight_before + weight_after) * before * after
    harmonic = harmonic / np.where(same_way, weight_before * after + weight_after * before, 1)
    return np.where(wide_before * wide_after == 0, before + after, np.where(same_way, harmonic, 0.0))


def hermite(share: Values, width: Array, ends: tuple[Array, Array], slopes: tuple[Array, Array]) -> Array:
    """The value at this share of an interval."""
    rise = ends[1] - ends[0]
    bend = (1 - share) * (width * slopes[0] - rise) - share * (width * slopes[1] - rise)
    return ends[0] + share * (rise + (1 - share) * bend)


def refined(x: Array, y: Array, steps: int) -> Array:
    """The curve at `steps` even steps across each interval, and at the last point."""
    slopes = monotone_slopes(x, y)[..., None]
    ends = (y[..., :-1, None], y[..., 1:, None])
    inner = hermite(np.arange(steps) / steps, np.diff(x)[..., None], ends, (slopes[..., :-1, :], slopes[..., 1:, :]))
    return np.concatenate([inner.reshape(*inner.shape[:-2], -1), y[..., -1:]], axis=-1)


def highest_within(
    power_at: Callable[[Array], Array], limit: Values, top: Values, known: tuple[Array, Array] | None = None
) -> Array:
    """The highest speed up to `top` whose power is within the limit; 0 if there is none.

    A scan brackets it, since power need not rise with speed when a ship creeps in heavy seas. False position
    then closes in on the cube root of power, which is nearly straight. `known` speeds up to the top, with
    their power, take the scan's place, and are extended down to rest if need be.
    """
    speeds, power = known or (top * _SCAN, power_at(top * _SCAN))
    if known and np.any(power[..., :1] > limit):
        slower = speeds[..., :1] * _SCAN[:-1:4]
        speeds, power = np.concatenate([slower, speeds], axis=-1), np.concatenate([power_at(slower), power], axis=-1)
    count = power.shape[-1]
    target = np.cbrt(limit)
    excess = np.cbrt(power) - target
    speeds = np.broadcast_to(speeds, excess.shape)
    within = excess <= 0
    last = count - 1 - np.argmax(within[..., ::-1], axis=-1, keepdims=True)
    bracketed = last < count - 1
    lower = np.minimum(last, count - 2)
    old, new = (np.take_along_axis(speeds, index, -1) for index in (lower, lower + 1))
    old_excess, new_excess = (np.take_along_axis(excess, index, -1) for index in (lower, lower + 1))
    for _ in range(_MOST_STEPS):
        # Finished elements stand still, so that none depends on how long the others take.
        open_ = bracketed & (np.abs(new_excess) > _TOLERANCE * target)
        if not open_.any():
            break
        step = new_excess * (new - old) / np.where(open_, new_excess - old_excess, 1)
        trial = np.where(open_, new - step, new)
        trial_excess = np.cbrt(power_at(trial)) - target
        crossed = trial_excess * new_excess < 0
        # Anderson and Björck's weight on the end that stays put.
        weight = 1 - trial_excess / np.where(open_, new_excess, np.inf)
        old_excess = np.where(crossed, new_excess, old_excess * np.where(weight > 0, weight, 0.5))
        old, new, new_excess = np.where(crossed, new, old), trial, trial_excess
    return np.where(within.any(axis=-1, keepdims=True), new, 0.0)


def lowest_point(speeds: Array, values: Array, low: Values, high: Values) -> Array:
    """The speed between `low` and `high` at which a curve is least, refined by a parabola.

    The curve is known at rising speeds on the last axis; a speed may repeat at the end.
    """
    speeds = np.broadcast_to(speeds, values.shape)
    # The first point past `high` takes part, or a curve that falls all the way would stop a step short.
    before = np.concatenate([speeds[..., :1] - np.inf, speeds[..., :-1]], axis=-1)
    best = np.argmin(np.where(before < high, values, np.inf), axis=-1, keepdims=True)
    middle = np.clip(best, 1, values.shape[-1] - 2)
    (x0, x1, x2), (y0, y1, y2) = (
        [np.take_along_axis(array, middle + shift, -1) for shift in (-1, 0, 1)] for array in (speeds, values)
    )
    usable = (x1 > x0) & (x2 > x1) & np.isfinite(y0 + y1 + y2)
    y0, y1, y2 = (np.where(usable, y, 0) for y in (y0, y1, y2))
    left, right = (y1 - y0) / np.where(usable, x1 - x0, 1), (y2 - y1) / np.where(usable, x2 - x1, 1)
    convex = right > left
    vertex = (x0 + x1) / 2 - left / np.where(convex, right - left, 1) * (x2 - x0) / 2
    speed = np.where(convex, np.clip(vertex, x0, x2), np.take_along_axis(speeds, best, -1))
    return np.minimum(np.maximum(speed, low), high)


def polynomial_at(coefficients: Array, x: Values) -> Array:
    """The coefficients are on the first axis, lowest power first."""
    value = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        value = value * x + coefficient
    return value


def interpolated(at: Values, x: Array, *curves: Array) -> list[Array]:
    """Each curve, linear between the points `x` of its own row, and level beyond them. `x` must not fall."""
    rows = np.broadcast_shapes(np.shape(at)[:-1], x.shape[:-1], *(each.shape[:-1] for each in curves))
    x, count = np.broadcast_to(x, (*rows, x.shape[-1])), x.shape[-1]
    at, row = np.clip(at, x[..., :1], x[..., -1:]), np.arange(np.prod(rows, dtype=int)).reshape(*rows, 1)
    # One search serves all rows, since each is shifted clear of the one before.
    shift = row * (np.ptp(x) + 1)
    lower = np.clip(np.searchsorted((x + shift).ravel(), at + shift) - 1, row * count, (row + 1) * count - 2)
    flat = x.ravel()
    share = np.clip((at - flat[lower]) / np.maximum(flat[lower + 1] - flat[lower], 1e-12), 0, 1)
    return [y[lower] + share * (y[lower + 1] - y[lower]) for y in (np.broadcast_to(y, x.shape).ravel() for y in curves)]
