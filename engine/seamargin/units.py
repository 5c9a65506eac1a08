"""Physical constants, unit conversions and the array types of the engine."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Values = Array | float

GRAVITY_M_S2 = 9.81
SEA_WATER_KG_M3 = 1025.0
SEA_WATER_T_M3 = SEA_WATER_KG_M3 / 1000
SEA_WATER_VISCOSITY_M2_S = 1.1883e-6  # at 15 degrees Celsius
AIR_KG_M3 = 1.225

METRES_PER_NM = 1852.0
KNOT_M_S = METRES_PER_NM / 3600
CREEPING_M_S = 0.05  # stands in for rest where something is divided by the speed
HOURS_PER_DAY = 24.0
DAYS_PER_YEAR = 365.0

_Arrays = TypeVar("_Arrays")


def mapped(arrays: _Arrays, change: Callable[[Array], Array]) -> _Arrays:
    """The same kind of dataclass with `change` applied to each of its arrays."""
    return type(arrays)(**{name: change(values) for name, values in vars(arrays).items()})


def deviation_pct(attained: Values, benchmark: Values) -> Array:
    """Negative is better."""
    return 100 * (np.divide(attained, benchmark) - 1)
