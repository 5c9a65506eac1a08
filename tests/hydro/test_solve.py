import numpy as np
import pytest
from pytest import approx

from seamargin.hydro.numerics import highest_within, lowest_point


@pytest.mark.parametrize(("limit", "speed"), [(1000, 10), (1e6, 20), (0.001, 0.1)])
def test_inverts_a_cube_up_to_the_top(limit, speed):
    assert highest_within(lambda v: v**3, limit, 20).item() == approx(speed)


@pytest.mark.parametrize(("limit", "speed"), [(14, 7), (9, 0)])
def test_takes_the_higher_of_two_speeds_or_none(limit, speed):
    assert highest_within(lambda v: 10 + (v - 5) ** 2, limit, 20).item() == approx(speed)


@pytest.mark.parametrize(("vertex", "high", "best"), [(6.3, 10, 6.3), (1, 10, 4), (8.4, 7.6, 7.6), (12, 10, 10)])
def test_lowest_point_of_a_parabola(vertex, high, best):
    speeds = np.array([4.0, 5, 6, 7, 8, 9, 10, 10])
    assert lowest_point(speeds, (speeds - vertex) ** 2, 4, high).item() == approx(best)
