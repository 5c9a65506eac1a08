import numpy as np
import pytest

from seamargin.charts.contours import contour_map, region, smoothed
from seamargin.charts.description import Contours

GRID = np.linspace(-2, 2, 81)
RADIUS = np.hypot(*np.meshgrid(GRID, GRID))


def holds(area, column, row):
    """By the crossings of a ray."""
    crossings = 0
    for x, y in map(np.transpose, area.loops):
        n = np.flatnonzero((y[:-1] > row) != (y[1:] > row))
        crossings += np.count_nonzero(x[n] + (x[n + 1] - x[n]) * (row - y[n]) / (y[n + 1] - y[n]) > column)
    return crossings % 2 == 1


def test_the_level_of_a_cone_is_a_whole_circle_without_the_border():
    x, y = region(RADIUS, 1.01).edge_line(GRID, GRID)
    assert np.hypot(x, y)[np.isfinite(x)] == pytest.approx(1.01, abs=1e-3)
    assert np.nansum(np.hypot(np.diff(x), np.diff(y))) == pytest.approx(2 * np.pi * 1.01, rel=1e-3)


@pytest.mark.parametrize("smooth", [False, True])
def test_every_grid_point_of_noise_is_on_its_own_side(smooth):
    z = np.random.default_rng(3).random((12, 17))
    area = region(smoothed(z > 0.5) if smooth else z, 0.5)
    inside = [[holds(area, column, row) for column in range(1, 16)] for row in range(1, 11)]
    assert inside == (z > 0.5)[1:-1, 1:-1].tolist()


def test_a_gap_makes_no_false_level():
    z = np.where(RADIUS < 1, np.nan, np.meshgrid(GRID, GRID)[0])
    mapped = contour_map(Contours(name="", x=GRID, y=GRID, z=z, levels=(-1, 0.52, 3)))
    x, y = mapped.above[0].edge_line(GRID, GRID)
    assert x[np.isfinite(x)] == pytest.approx(0.52)
    assert np.nanmin(np.hypot(x, y)) >= 1
    assert mapped.labels == ("≤ -1.00", "0.52", "3.00")
