"""What lies under the pointer, and its values in words."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF

from seamargin.charts.cells import decimals_for, fixed
from seamargin.charts.description import Axis, Band, Bars, Contours, Line, Palette, Points, YearAxis
from seamargin.charts.scales import Scale
from seamargin_gui.drawing.bars import bar_boxes
from seamargin_gui.drawing.layout import Pane
from seamargin_gui.drawing.marks import Mark

_REACH = 9.0
_SNAP = 24.0
"""Within this distance along a line the read-out gives a computed point; further off, it says that it reads between."""


class Hit(NamedTuple):
    mark: Mark
    row: int
    x: float
    y: float
    distance: float
    between: bool = False


def hit_at(marks: Sequence[Mark], x: float, y: float) -> Hit | None:
    """A marker wins over the line that it sits on, and anything wins over an area."""
    here = [mark for mark in reversed(marks) if mark.pane.rect.adjusted(-5, -5, 5, 5).contains(x, y)]
    hits = [hit for mark in here if (hit := _point_hit(mark, x, y) or _line_hit(mark, x, y))]
    if hits:
        return min(hits, key=lambda hit: (not _is_marker(hit.mark), hit.distance))
    return next((hit for mark in here if (hit := _area_hit(mark, x, y))), None)


def key_at(marks: Sequence[Mark], x: float, y: float) -> int | None:
    hit = hit_at([mark for mark in marks if isinstance(mark.series, Points | Bars | Contours)], x, y)
    if hit is None or not isinstance(series := hit.mark.series, Points | Bars | Contours):
        return None
    if series.keys is None:
        return hit.row if isinstance(series, Contours) else None
    return int(series.keys.flat[hit.row])


def describe(hit: Hit, y_axis: Axis) -> str:
    series, pane = hit.mark.series, hit.mark.pane
    if isinstance(series, Bars):
        return _describe_bar(series, hit.row, pane, y_axis)
    if isinstance(series, Contours):
        return _describe_grid_point(series, hit.row, pane, y_axis)
    x, y = pane.values(hit.x, hit.y) if hit.between else (series.x[hit.row], series.y[hit.row])
    name = series.name
    if isinstance(series, Points) and series.names is not None:
        name = str(series.names[hit.row] or name)
    lines = [name, _value(pane.x_axis, pane.x, float(x), hit.between), _value(y_axis, pane.y, float(y), hit.between)]
    if isinstance(series, Band):
        base = float(series.base[hit.row])
        if series.colour.palette is Palette.DESIGN:
            low, high = (_number(pane.y, value) for value in sorted((base, float(y))))
            lines[2] = f"{y_axis.label}: {low} to {high} {y_axis.unit}".rstrip()
        else:
            lines[2] = _value(y_axis, pane.y, float(y) - base)
    if isinstance(series, Line) and series.doubtful is not None and series.doubtful[hit.row]:
        lines.append("Outside the method's range or beyond the engine")
    return "\n".join(line for line in lines if line)


def _describe_bar(bars: Bars, row: int, pane: Pane, y_axis: Axis) -> str:
    along, across = ((pane.x_axis, pane.x), (y_axis, pane.y))[:: -1 if bars.horizontal else 1]
    # Bars of differing widths measure something by them; others only stand at a place.
    measures = isinstance(bars.width, np.ndarray) and not along[0].categories
    place = _value(*along, float((bars.widths if measures else bars.positions)[row]))
    value = _value(*across, float(bars.ends[row] - (0 if bars.reads_end else bars.bases[row])))
    name = bars.name if bars.names is None else bars.names[row]
    lines = (place, name, value) if along[0].categories else (name, place, value)
    return "\n".join(line for line in lines if line)


def _describe_grid_point(grid: Contours, point: int, pane: Pane, y_axis: Axis) -> str:
    row, column = divmod(point, len(grid.x))
    known = grid.z[np.isfinite(grid.z)]
    span = Scale(float(known.min()), float(known.max()))
    lines = [
        _value(Axis(grid.name, grid.unit), span, float(grid.z[row, column])),
        _value(pane.x_axis, pane.x, float(grid.x[column])),
        _value(y_axis, pane.y, float(grid.y[row])),
    ]
    if grid.forbidden is not None and grid.forbidden[row, column]:
        lines.append(grid.forbidden_label)
    return "\n".join(lines)


def _value(axis: Axis, scale: Scale, value: float, between: bool = False) -> str:
    if axis.categories:
        return axis.categories[round(value)] if 0 <= round(value) < len(axis.categories) else ""
    if isinstance(axis, YearAxis):
        return f"{axis.label}: {value:.0f}"
    return f"{axis.label}: {'about ' if between else ''}{_number(scale, value)} {axis.unit}".rstrip()


def _number(scale: Scale, value: float) -> str:
    return fixed(value, max(decimals_for(value), 0 if scale.logarithmic else decimals_for(scale.high - scale.low)))


def _is_marker(mark: Mark) -> bool:
    return isinstance(mark.series, Points) and not mark.is_cloud


def _point_hit(mark: Mark, x: float, y: float) -> Hit | None:
    if not isinstance(mark.series, Points):
        return None
    near = (mark.visible & (mark.x > x - _REACH) & (mark.x < x + _REACH)).nonzero()[0]
    hit = _nearest(mark, near, x, y)
    return hit if hit and hit.distance <= _REACH else None


def _nearest(mark: Mark, rows: NDArray[np.intp], x: float, y: float) -> Hit | None:
    if not len(rows):
        return None
    distances = np.hypot(mark.x[rows] - x, mark.y[rows] - y)
    row = int(rows[distances.argmin()])
    return Hit(mark, row, float(mark.x[row]), float(mark.y[row]), float(distances.min()))


def _line_hit(mark: Mark, x: float, y: float) -> Hit | None:
    if not isinstance(mark.series, Line):
        return None
    vertex = _nearest(mark, mark.visible.nonzero()[0], x, y)
    finite = np.isfinite(mark.x) & np.isfinite(mark.y)
    starts = (finite[:-1] & finite[1:]).nonzero()[0]
    if not len(starts):
        return vertex if vertex and vertex.distance <= _REACH else None
    x0, y0 = mark.x[starts], mark.y[starts]
    dx, dy = mark.x[starts + 1] - x0, mark.y[starts + 1] - y0
    share = np.clip(((x - x0) * dx + (y - y0) * dy) / np.maximum(dx * dx + dy * dy, 1e-12), 0, 1)
    foot_x, foot_y = x0 + share * dx, y0 + share * dy
    n = int(np.hypot(foot_x - x, foot_y - y).argmin())
    distance = math.hypot(foot_x[n] - x, foot_y[n] - y)
    if distance > _REACH:
        return None
    if vertex and vertex.distance <= _SNAP:
        return vertex._replace(distance=distance)
    row, doubtful = int(starts[n]), mark.series.doubtful
    row += bool(doubtful is not None and doubtful[row + 1])
    return Hit(mark, row, float(foot_x[n]), float(foot_y[n]), distance, between=True)


def _area_hit(mark: Mark, x: float, y: float) -> Hit | None:
    if isinstance(mark.series, Bars):
        return _bar_hit(mark, mark.series, x, y)
    if isinstance(mark.series, Contours):
        return _grid_hit(mark, mark.series, x, y)
    return _band_hit(mark, x, y) if isinstance(mark.series, Band) else None


def _bar_hit(mark: Mark, bars: Bars, x: float, y: float) -> Hit | None:
    left, top, right, bottom = bar_boxes(bars, mark.pane).T
    # A sliver can be pointed at from just outside.
    wider, taller = np.maximum(2 - (right - left) / 2, 0), np.maximum(2 - (bottom - top) / 2, 0)
    inside = (left - wider <= x) & (x <= right + wider) & (top - taller <= y) & (y <= bottom + taller)
    if not len(rows := (inside & (bars.ends != bars.bases)).nonzero()[0]):
        return None
    row = int(rows[-1])
    middle = QRectF(QPointF(left[row], top[row]), QPointF(right[row], bottom[row])).adjusted(-1, -1, 1, 1)
    centre = middle.intersected(mark.pane.rect.adjusted(-5, -5, 5, 5)).center()
    return Hit(mark, row, centre.x(), centre.y(), 0.0)


def _grid_hit(mark: Mark, grid: Contours, x: float, y: float) -> Hit | None:
    if not grid.z.size or not (mark.x.min() - 1 <= x <= mark.x.max() + 1 and mark.y.min() - 1 <= y <= mark.y.max() + 1):
        return None
    column, row = int(np.abs(mark.x - x).argmin()), int(np.abs(mark.y - y).argmin())
    if not np.isfinite(grid.z[row, column]):
        return None
    return Hit(mark, row * len(grid.x) + column, float(mark.x[column]), float(mark.y[row]), 0.0)


def _band_hit(mark: Mark, x: float, y: float) -> Hit | None:
    base = mark.base
    rows = (np.isfinite(mark.x) & np.isfinite(mark.y) & np.isfinite(base)).nonzero()[0]
    if not len(rows) or not mark.x[rows].min() - 1 <= x <= mark.x[rows].max() + 1:
        return None
    row = int(rows[np.abs(mark.x[rows] - x).argmin()])
    top, foot = sorted((float(mark.y[row]), float(base[row])))
    if not top <= y <= foot:
        return None
    return Hit(mark, row, float(mark.x[row]), (max(top, mark.pane.top) + min(foot, mark.pane.bottom)) / 2, 0.0)
