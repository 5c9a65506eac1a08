"""The ranges about an estimated power and EEDI that are meant to hold eight built ships in ten.

The ranges from six numbers are the scatter of single ships about a calibrated method, in the sources of the table
`calibration`. How they narrow with each typed figure is derived from those, or chosen where it says so. A range is
worked out as its widths below and above, in logarithms.
"""

import math
from collections.abc import Collection, Mapping

import numpy as np

from seamargin.bundled import table
from seamargin.hydro.calibrated import type_factors
from seamargin.inputs.fittings import FITTINGS
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import CalmMethod, Methods
from seamargin.inputs.vessel import Vessel
from seamargin.units import Array

FEW_SHIPS = 9
"""A type that was fitted to fewer has little data."""


def _widths(low: float, high: float) -> Array:
    return np.log([1 / low, high])


_POWER, _POWER_OF_NEW_SHIP, _NEW_FROM_YEAR = _widths(0.88, 1.15), _widths(0.94, 1.10), 2014
_EEDI = _widths(0.89, 1.15)
_EEDI_WITH_MCR = _EEDI * 5.2 / 6.6  # as the median errors of single ships, with and without it
_EIGHT_IN_TEN_OF_MEDIAN = 1.9  # of a normal distribution

# Chosen.
_MEASURED, _MEASURED_ELSEWHERE, _SFC, _OTHER_TERMS, _FITTINGS = 0.03, 0.05, 0.04, 0.01, 0.02
_WIDER_IF_FEW, _WIDER_IF_NONE = 1.5, 2.0


def trial_power_range_kw(vessel: Vessel, figures: Mapping[str, float], methods: Methods) -> tuple[float, float]:
    if vessel.measurements:
        design_share = figures["design_draught_m"] / vessel.draught_m
        there = any(
            abs(vessel.share_of_summer(measured.draught_m) - design_share) < 0.02 for measured in vessel.measurements
        )
        widths = np.full(2, _MEASURED if there and not vessel.carries_over else _MEASURED_ELSEWHERE)
    else:
        well_known = figures["year_built"] >= _NEW_FROM_YEAR and vessel.design_draught_m is not None
        widths = (_POWER_OF_NEW_SHIP if well_known else _POWER) * _by_data(vessel.ship_type, methods)
        widths = np.maximum(widths, _of_office(vessel.ship_type, methods)) + _untuned(methods)
    return _about(figures["calm_design_power_kw"], widths)


def eedi_range(attained: float, vessel: Vessel, estimated: Collection[str], methods: Methods) -> tuple[float, float]:
    """`estimated` are the inputs of the sum that are not typed. With none, the range is the figure itself."""
    sized, by_curve = "power_kw" in estimated, "reference_speed_kn" in estimated
    by_data, squares, bias = _by_data(vessel.ship_type, methods), np.zeros(2), np.zeros(2)
    if estimated:
        squares += (_SFC if "main_sfc_g_kwh" in estimated else _OTHER_TERMS) ** 2
    if any(name in FITTINGS for name in estimated):
        squares += _FITTINGS**2
    if sized:
        squares += (_EEDI**2 - _EEDI_WITH_MCR**2) * by_data**2
    # With the engine given, the index goes as the speed, and so as the cube root of the power.
    if (sized or by_curve) and vessel.measurements:
        squares += ((_MEASURED_ELSEWHERE if vessel.carries_over else _MEASURED) / (1 if sized else 3)) ** 2
    elif sized or by_curve:
        squares += (_EEDI_WITH_MCR**2 - _SFC**2) * by_data**2
        bias = _untuned(methods) / (1 if sized else 3)
    return _about(attained, np.sqrt(squares) + bias)


def _about(value: float, widths: Array) -> tuple[float, float]:
    return value * math.exp(-widths[0]), value * math.exp(widths[1])


def _by_data(ship_type: ShipType, methods: Methods) -> float:
    ships = max(type_factors(ship_type, office).ships for office in (None, methods.calibration))
    return 1.0 if ships >= FEW_SHIPS else _WIDER_IF_FEW if ships else _WIDER_IF_NONE


def _of_office(ship_type: ShipType, methods: Methods) -> float:
    """An office's ships may scatter more than the bundled ones."""
    own = type_factors(ship_type, methods.calibration)
    in_use = methods.calm is CalmMethod.CALIBRATED and own is not type_factors(ship_type)
    return in_use * _EIGHT_IN_TEN_OF_MEDIAN * math.log1p((own.error_pct or 0) / 100)


def _untuned(methods: Methods) -> Array:
    """How far built ships lie from a published method, beyond their own scatter. The papers scale from Holtrop."""
    if methods.calm is CalmMethod.CALIBRATED:
        return np.zeros(2)
    shares = table("calibration")["untuned"]
    return np.maximum(_widths(*shares.get(methods.calm, shares[CalmMethod.HOLTROP])), 0)
