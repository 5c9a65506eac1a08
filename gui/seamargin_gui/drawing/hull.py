"""A ship's schematic outline, in metres from the aft perpendicular, the keel and the centre line.

Only the main dimensions are the design's own. The rest is a hint of the type, on which no figure depends.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF

from seamargin.inputs.kinds import ShipType
from seamargin.inputs.vessel import Vessel

_HIGH_SIDED = (ShipType.VEHICLE_CARRIER, ShipType.RORO_CARGO, ShipType.RORO_PASSENGER, ShipType.CRUISE)
_GAS = (ShipType.GAS_CARRIER, ShipType.LNG_CARRIER)
_AFT_SHARE_OF_OVERHANG = 0.55
_BAY_M, _TIER_M, _LEAST_TWO_ISLANDS_M = 14.2, 2.6, 330


class _Box(NamedTuple):
    """On the centre line. Its foot is measured from the main deck."""

    aft_m: float
    length_m: float
    breadth_m: float
    height_m: float
    foot_m: float = 0.0


class Outline:
    def __init__(self, vessel: Vessel, particulars: Mapping[str, float]) -> None:
        self._vessel, self._particulars = vessel, particulars
        self._lpp_m, self._beam_m, self._depth_m = vessel.lpp_m, vessel.beam_m, particulars["depth_m"]
        self.stern_m = -_AFT_SHARE_OF_OVERHANG * (particulars["loa_m"] - vessel.lpp_m)
        self.stem_m = self.stern_m + particulars["loa_m"]
        self._run_m = particulars["run_length_m"]
        self._entrance_m = min(particulars["entrance_length_m"], self._lpp_m - self._run_m)
        self._forecastle_m = min(3.0, 0.15 * self._depth_m)
        self._boxes = sorted(self._on_deck(), key=lambda box: box.foot_m + box.height_m)
        self.top_m = self._depth_m + max(box.foot_m + box.height_m for box in self._boxes)

    def profile(self) -> QPainterPath:
        length, depth, draught = self._lpp_m, self._depth_m, self._particulars["design_draught_m"]
        bulb = min(self.stem_m - length, 0.6 * self._particulars["bulb_area_m2"] ** 0.5)
        boss, bow_top = 0.42 * draught, depth + self._forecastle_m
        path = QPainterPath(QPointF(self.stern_m, depth))
        path.lineTo(self.stern_m, draught)
        path.lineTo(0.2 * boss, 0.88 * draught)
        path.cubicTo(1.7 * boss, 0.8 * draught, 1.9 * boss, 0.5 * draught, boss, 0.38 * draught)
        path.lineTo(boss, 0.28 * draught)
        path.cubicTo(1.6 * boss, 0.2 * draught, 1.6 * boss, 0, 3 * boss, 0)
        path.lineTo(length - 0.6 * draught, 0)
        path.cubicTo(length + 0.5 * bulb, 0, length + bulb, 0.2 * draught, length + bulb, 0.45 * draught)
        path.cubicTo(length + bulb, 0.8 * draught, length, 0.7 * draught, length, draught)
        path.quadTo(length, (draught + bow_top) / 2, self.stem_m, bow_top)
        path.lineTo(0.945 * length, bow_top)
        path.lineTo(0.935 * length, depth)
        path.closeSubpath()
        return path

    def stern_gear(self) -> list[QPolygonF]:
        """The rudder, whose stock is the aft perpendicular, and the propeller's blades."""
        draught = self._particulars["design_draught_m"]
        aft = max(self.stern_m / draught, -0.27)
        rudder = [(aft, 0.9), (0.12, 0.85), (0.09, 0.06), (0.75 * aft, 0.06)]
        blades = [(0.35, 0.64), (0.4, 0.5), (0.3, 0.16), (0.35, 0.02), (0.4, 0.16), (0.3, 0.5)]
        return [QPolygonF([QPointF(x * draught, z * draught) for x, z in shape]) for shape in (rudder, blades)]

    def works_in_profile(self) -> list[QRectF]:
        return [QRectF(box.aft_m, self._depth_m + box.foot_m, box.length_m, box.height_m) for box in self._boxes]

    def works_in_plan(self) -> list[QRectF]:
        """From the lowest up, and none wider than the deck under it."""
        along, half = self._deck_edge()
        rects = []
        for box in self._boxes:
            room_m = 1.92 * float(np.interp([box.aft_m, box.aft_m + box.length_m], along, half).min())
            breadth_m = min(box.breadth_m, room_m)
            rects.append(QRectF(box.aft_m, -breadth_m / 2, box.length_m, breadth_m))
        return rects

    def waterline(self) -> QPolygonF:
        return _mirrored(*self._edge(0, self._lpp_m, 1.0, transom=0.3, bluntness=1.0))

    def deck(self) -> QPolygonF:
        return _mirrored(*self._deck_edge())

    def _deck_edge(self) -> tuple[list[float], list[float]]:
        boxy = self._vessel.ship_type in (ShipType.CONTAINER, *_HIGH_SIDED)
        return self._edge(self.stern_m, self.stem_m, 0.7, transom=0.9 if boxy else 0.55, bluntness=1.6)

    def _edge(
        self, aft_m: float, fore_m: float, ends: float, *, transom: float, bluntness: float
    ) -> tuple[list[float], list[float]]:
        """Half-breadths, with parabolic ends over a share `ends` of the entrance and the run."""
        along = np.linspace(0, 1, 20) ** 2
        shape = 1 - (1 - along) ** 2
        x = np.concatenate([aft_m + along * ends * self._run_m, fore_m - along[::-1] * ends * self._entrance_m])
        y = np.concatenate([transom + (1 - transom) * shape, shape[::-1] ** (1 / bluntness)])
        return x.tolist(), (self._beam_m / 2 * y).tolist()

    def _on_deck(self) -> Iterator[_Box]:
        length, beam, kind = self._lpp_m, self._beam_m, self._vessel.ship_type
        if kind in _HIGH_SIDED:
            yield _Box(0.01 * length, 0.88 * length, beam, 0.36 * beam)
            yield _Box(0.78 * length, 0.09 * length, beam, 0.1 * beam, 0.36 * beam)
            yield _Box(0.1 * length, 0.05 * length, 0.25 * beam, 0.16 * beam, 0.36 * beam)
        elif kind is ShipType.CONTAINER:
            yield from self._container_deck()
        else:
            house_m = min(0.5 * beam, 19)
            yield from self._house(0.085 * length, 0.06 * length, house_m)
            yield _Box(0.035 * length, 0.035 * length, 0.25 * beam, 0.95 * house_m)
            yield from self._tank_deck() if kind is ShipType.TANKER or kind in _GAS else self._hatches()

    def _house(self, aft_m: float, length_m: float, height_m: float) -> Iterator[_Box]:
        yield _Box(aft_m, length_m, 0.72 * self._beam_m, 0.84 * height_m)
        yield _Box(aft_m + 0.45 * length_m, 0.6 * length_m, self._beam_m, 0.16 * height_m, 0.84 * height_m)
        yield _Box(aft_m + 0.6 * length_m, 0.06 * length_m, 0.1 * self._beam_m, 0.25 * height_m, height_m)

    def _hatches(self) -> Iterator[_Box]:
        length, beam = self._lpp_m, self._beam_m
        holds = 3 if length < 130 else 5 if length < 205 else 7 if length < 260 else 9
        pitch_m = 0.76 * length / holds
        for hold in range(holds):
            aft_m = 0.165 * length + hold * pitch_m
            yield _Box(aft_m + 0.16 * pitch_m, 0.68 * pitch_m, 0.5 * beam, 0.07 * beam)
            if hold and self._vessel.deck_cranes:
                yield _Box(aft_m - 0.05 * pitch_m, 0.1 * pitch_m, 0.1 * beam, 0.42 * beam)
                yield _Box(aft_m, 0.8 * pitch_m, 0.04 * beam, 0.025 * beam, 0.32 * beam)

    def _tank_deck(self) -> Iterator[_Box]:
        length, beam = self._lpp_m, self._beam_m
        trunk_m = 0.14 * beam * (self._vessel.ship_type in _GAS)
        if trunk_m:
            yield _Box(0.17 * length, 0.72 * length, 0.7 * beam, trunk_m)
        yield _Box(0.17 * length, 0.72 * length, 0.09 * beam, 0.04 * beam, trunk_m)
        for line in range(3):  # the manifold
            yield _Box((0.5 + 0.014 * line) * length, 0.005 * length, 0.84 * beam, 0.065 * beam, trunk_m)
        yield _Box(0.475 * length, 0.007 * length, 0.04 * beam, 0.26 * beam, trunk_m)  # the hose crane
        yield _Box(0.475 * length, 0.07 * length, 0.02 * beam, 0.015 * beam, trunk_m + 0.22 * beam)

    def _container_deck(self) -> Iterator[_Box]:
        length, beam = self._lpp_m, self._beam_m
        bays, tiers = max(round(0.92 * length / _BAY_M), 3), max(round(beam / 5.5), 2)
        pitch_m, house_m = 0.92 * length / bays, (tiers + 2.5) * _TIER_M
        funnel = round(0.17 * bays) if length > 170 else 0
        house = round(0.62 * bays) if length > _LEAST_TWO_ISLANDS_M else funnel + 1
        for bay in range(bays):
            aft_m = 0.005 * length + bay * pitch_m
            if bay == house:
                yield from self._house(aft_m, 0.85 * pitch_m, house_m)
            elif bay == funnel:
                yield _Box(aft_m + 0.25 * pitch_m, 0.55 * pitch_m, 0.3 * beam, 0.92 * house_m)
            else:
                lowered = max(bay - bays + 3, 0)  # for the view from the bridge
                for tier in range(max(tiers - lowered, 1)):
                    yield _Box(aft_m, 0.88 * pitch_m, beam, _TIER_M, tier * _TIER_M)


def _mirrored(along_m: list[float], half_breadths_m: list[float]) -> QPolygonF:
    side = [QPointF(x, y) for x, y in zip(along_m, half_breadths_m, strict=True)]
    return QPolygonF([*side, *(QPointF(point.x(), -point.y()) for point in reversed(side))])
