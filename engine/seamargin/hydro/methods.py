"""The calm-water and wave methods, each with its function, its range and its source.

A new one takes a module of its own, a member of `CalmMethod` or `WaveMethod`, and an entry here.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from types import ModuleType
from typing import Literal, Protocol

import numpy as np

from seamargin.hydro import harvald, hollenbach, holtrop, lindstad, snnm, stawave
from seamargin.hydro.calibrated import Calibrated
from seamargin.hydro.designs import Designs
from seamargin.hydro.froude import unit_speed_m_s
from seamargin.hydro.hull import Hull
from seamargin.hydro.power_basis import PowerBasis
from seamargin.hydro.seas import Seas
from seamargin.hydro.seaway import Seaway
from seamargin.inputs.methods import CalmMethod, WaveMethod
from seamargin.units import Array, Mask, Values

_ROUNDING = 5e-4  # ranges are published to two digits, so 84.99 m by 17 m has an L/B of 5


class CalmWater(Protocol):
    """A hull at one draught, as a method sees it."""

    def resistance_n(self, speed_m_s: Values) -> Array: ...

    def wake_at(self, speed_m_s: Values) -> Array: ...

    @property
    def thrust_deduction(self) -> Array: ...

    def rotative_efficiency(self, blade_area_ratio: Values) -> Values: ...


CalmFunction = Callable[[Hull, PowerBasis, Values], CalmWater]
"""Of a hull, its ship, and the share of the deadweight on board."""
AddedResistance = Callable[[Values], Values]
"""Newtons at a speed in m/s."""


@dataclass(frozen=True)
class Ratio:
    """A figure of the laden hulls and the range that a method allows it."""

    label: str
    field: str
    values: Array
    low: Values
    high: Values

    @property
    def outside(self) -> Mask:
        return (self.values < self.low * (1 - _ROUNDING)) | (self.values > self.high * (1 + _ROUNDING))


@dataclass(frozen=True, kw_only=True)
class Method:
    name: str
    source: str
    range: str
    accuracy: str
    ratios: Callable[[Hull], list[Ratio]] = lambda hull: []


@dataclass(frozen=True, kw_only=True)
class Calm(Method):
    function: CalmFunction
    top_speed_m_s: Callable[[Hull, Designs], Values] = lambda hull, designs: np.inf
    band: tuple[CalmFunction, CalmFunction] | None = None
    """The lowest and the highest that its source gives."""


@dataclass(frozen=True, kw_only=True)
class Waves(Method):
    function: Callable[[Hull, PowerBasis, Seas], AddedResistance] | None
    """None for a margin on the power, which stands for the wind too."""
    froude_range: tuple[float, float] = (0, np.inf)


def _holtrop(edition: Literal[1982, 1984]) -> CalmFunction:
    return lambda hull, basis, load: holtrop.Holtrop(hull, edition)


def _holtrop_ratios(hull: Hull) -> list[Ratio]:
    return [
        Ratio("prismatic coefficient", "block_coefficient", hull.prismatic_coefficient, *holtrop.PRISMATIC_RANGE),
        Ratio("L/B", "beam_m", hull.waterline_length_m / hull.beam_m, *holtrop.LENGTH_TO_BEAM_RANGE),
        Ratio("B/T", "draught_m", hull.beam_m / hull.draught_m, *holtrop.BEAM_TO_DRAUGHT_RANGE),
    ]


def _holtrop_top_m_s(hull: Hull, designs: Designs) -> Array:
    return holtrop.top_speed_m_s(hull, designs.form("usual_top_froude"))


def _harvald_ratios(hull: Hull) -> list[Ratio]:
    return [
        Ratio("prismatic coefficient", "block_coefficient", hull.prismatic_coefficient, *harvald.PRISMATIC_RANGE),
        Ratio("length over the cube root of volume", "lpp_m", hull.slenderness, *harvald.SLENDERNESS_RANGE),
    ]


def _hollenbach(lines: hollenbach.Lines) -> CalmFunction:
    def function(hull: Hull, basis: PowerBasis, load: Values) -> CalmWater:
        span_m = np.maximum(basis.design_draught_m - basis.ballast_draught_m, 0.1 * basis.laden.draught_m)
        return hollenbach.Hollenbach(hull, np.clip((basis.design_draught_m - hull.draught_m) / span_m, 0, 1), lines)

    return function


def _hollenbach_ratios(hull: Hull) -> list[Ratio]:
    return [
        Ratio(label, field, values, *(np.where(hull.propellers > 1, *ends) for ends in zip(twin, single, strict=True)))
        for label, field, values, (single, twin) in (
            ("length", "lpp_m", hull.lpp_m, hollenbach.LENGTH_RANGES_M),
            ("block coefficient", "block_coefficient", hull.block_coefficient_pp, hollenbach.BLOCK_RANGES),
            ("L/B", "beam_m", hull.lpp_m / hull.beam_m, hollenbach.LENGTH_TO_BEAM_RANGES),
            ("B/T", "draught_m", hull.beam_m / hull.draught_m, hollenbach.BEAM_TO_DRAUGHT_RANGES),
        )
    ]


def _in_spectrum(method: WaveMethod, hull: Hull, basis: PowerBasis, seas: Seas) -> AddedResistance:
    return Seaway(snnm.WaveHull.of(hull), seas, method).resistance_n


def _stawave_1(hull: Hull, basis: PowerBasis, seas: Seas) -> AddedResistance:
    return lambda speed_m_s: stawave.stawave_1_n(hull, seas.height_m) * seas.share_from(stawave.in_sector)


def _wave_ratios(method: ModuleType, hull: Hull) -> list[Ratio]:
    return [
        Ratio("length", "lpp_m", hull.lpp_m, *method.LENGTH_RANGE_M),
        Ratio("L/B", "beam_m", hull.lpp_m / hull.beam_m, *method.LENGTH_TO_BEAM_RANGE),
        Ratio("B/T", "draught_m", hull.beam_m / hull.draught_m, *method.BEAM_TO_DRAUGHT_RANGE),
        Ratio("block coefficient", "block_coefficient", hull.block_coefficient_pp, *method.BLOCK_RANGE),
    ]


_HOLTROP_RANGE = (
    "Prismatic coefficient 0.55 to 0.85 (0.89 with a caution), L/B 3.9 to 15, B/T 2.1 to 4; deep water, clean hull"
)
_LINDSTAD = "Lindstad, Jullumstrø and Sandaas, Energy Policy 59 (2013)"
_ITTC_TRIALS = "ITTC Recommended Procedure 7.5-04-01-01.1"

CALM_METHODS = {
    CalmMethod.CALIBRATED: Calm(
        function=lambda hull, basis, load: Calibrated(hull, basis),
        ratios=_holtrop_ratios,
        top_speed_m_s=_holtrop_top_m_s,
        name="Calibrated to built ships: the mean of Holtrop 1984 and Guldhammer–Harvald, times a fitted factor",
        source="Holtrop (1984); Kristensen and Lützen (2012); yards' figures in RINA's Significant Ships, 2003 to 2022",
        range="Prismatic coefficient 0.55 to 0.89, L/B 3.9 to 15, B/T 2.1 to 4; deep water, clean hull",
        accuracy="Fitted at the design speed and draught; elsewhere the curve has the two methods' shape.",
    ),
    CalmMethod.HOLTROP: Calm(
        function=_holtrop(1984),
        ratios=_holtrop_ratios,
        top_speed_m_s=_holtrop_top_m_s,
        name="Holtrop 1984",
        source="Holtrop, International Shipbuilding Progress 31 (1984)",
        range=_HOLTROP_RANGE,
        accuracy="On the KCS tank test it is off by -3 to +11 % at model scale, and 16 % high at ship scale.",
    ),
    CalmMethod.HOLTROP_1982: Calm(
        function=_holtrop(1982),
        ratios=_holtrop_ratios,
        top_speed_m_s=_holtrop_top_m_s,
        name="Holtrop and Mennen 1982",
        source="Holtrop and Mennen, International Shipbuilding Progress 29 (1982)",
        range=_HOLTROP_RANGE,
        accuracy="On the KCS tank test it is off by -2 to +9 %. Hollows in which the wave resistance of a full hull "
        "would fall are bridged, which adds up to 6 %.",
    ),
    CalmMethod.HARVALD: Calm(
        function=lambda hull, basis, load: harvald.Harvald(hull, basis.laden, basis.harvald_group),
        ratios=_harvald_ratios,
        top_speed_m_s=lambda hull, designs: harvald.top_froude(hull) * unit_speed_m_s(hull.waterline_length_m),
        name="Guldhammer and Harvald, as updated by Kristensen",
        source="Harvald, Resistance and Propulsion of Ships (1983); Kristensen and Lützen (2012)",
        range="Prismatic coefficient 0.50 to 0.86, length over the cube root of volume 4 to 8, Froude number to 0.33",
        accuracy="Checked against the US EPA's implementation. The charts end at a prismatic coefficient of 0.80.",
    ),
    CalmMethod.HOLLENBACH: Calm(
        function=_hollenbach("mean"),
        band=(_hollenbach("best"), _hollenbach("poor")),
        ratios=_hollenbach_ratios,
        top_speed_m_s=lambda hull, designs: hollenbach.top_speed_m_s(hull),
        name="Hollenbach, mean lines",
        source="Hollenbach, Ship Technology Research 45 (1998); Birk, Fundamentals of Ship Hydrodynamics (2019)",
        range="Single screw: length 42 to 205 m, block coefficient 0.60 to 0.83, L/B 4.7 to 7.1, B/T 2 to 4",
        accuracy="Checked against Birk's example; its wake and thrust deduction are unverified. It hardly responds to "
        "fullness at low speed, so it is no guide to the best hull.",
    ),
    CalmMethod.SCALED: Calm(
        function=lindstad.Scaled,
        name="Scaled from the reference design by wetted surface, Froude number and block coefficient",
        source=_LINDSTAD,
        range="Hulls like the reference ship",
        accuracy="Not checked against tests. It credits slender hulls with more than the other methods do.",
    ),
}

WAVE_METHODS = {
    WaveMethod.SNNM: Waves(
        function=partial(_in_spectrum, WaveMethod.SNNM),
        ratios=partial(_wave_ratios, snnm),
        froude_range=snnm.FROUDE_RANGE,
        name="SNNM in an ITTC spectrum, with cos² spreading if short-crested",
        source=f"{_ITTC_TRIALS}; Liu and Papanikolaou, Ocean Engineering 206 (2020)",
        range="Length 75 to 400 m, L/B 5 to 8, B/T 2 to 8, block coefficient 0.52 to 0.88 (0.90 with a caution), "
        "Froude number 0.09 to 0.30 (unverified)",
        accuracy="On KVLCC2 in head waves, inside the measured band at four of five wavelengths and 20 % above it at "
        "the fifth.",
    ),
    WaveMethod.LINDSTAD: Waves(
        function=lambda hull, basis, seas: partial(lindstad.added_resistance_n, hull, basis.scaled_from.hull, seas),
        name="Lindstad's drag coefficient, scaled by beam and bow length",
        source=_LINDSTAD,
        range="The seas for which the coefficient is given",
        accuracy="As good as the coefficient, which Lindstad (2013) does not print.",
    ),
    WaveMethod.STAWAVE_1: Waves(
        function=_stawave_1,
        name="STAWAVE-1, from reflection at the bow",
        source=_ITTC_TRIALS,
        range="Waves within 45° of the bow, and up to 2.25 √(L/100) m (unverified)",
        accuracy="Made for sea trials. It leaves out the ship's motions, and gives nothing outside its sector.",
    ),
    WaveMethod.STAWAVE_2: Waves(
        function=partial(_in_spectrum, WaveMethod.STAWAVE_2),
        ratios=partial(_wave_ratios, stawave),
        froude_range=stawave.FROUDE_RANGE,
        name="STAWAVE-2 in an ITTC spectrum",
        source=_ITTC_TRIALS,
        range="Waves within 45° of the bow; length 75 to 350 m, L/B 4 to 9, B/T 2.2 to 5.5, Froude number 0.1 to 0.3",
        accuracy="On KVLCC2, 18 to 31 % under the measured band in waves longer than the ship. It gives nothing "
        "outside its sector.",
    ),
    WaveMethod.FLAT: Waves(
        function=None,
        name="A flat margin on calm-water power",
        source="Custom",
        range="Near the design speed",
        accuracy="Understates the weather at low speed, and is blind to the hull and the route.",
    ),
}
