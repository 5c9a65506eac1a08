"""The general cargo ships of Lindstad, Eskeland, Sandaas and Steen (2016), and their printed power as a curve."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from seamargin.bundled import table
from seamargin.inputs.edits import with_design
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.power_curve import MeasuredCurve
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel

PRINTED_SPEEDS_KN = (12.0, 16.0)
SEA_MARGIN_PCT = 35.0
CURVE_SOURCE = "Lindstad et al. (2016), table 2, less its 35 % sea margin; calculated there, not measured"

_DIMENSIONS = ("lpp_m", "beam_m", "draught_m", "deadweight_t")
_BLOCK_ROUNDING = 0.006


@dataclass(frozen=True, kw_only=True)
class PaperShip:
    name: str
    lpp_m: float
    beam_m: float
    draught_m: float
    depth_m: float
    block_coefficient: float
    deadweight_t: float
    lightweight_t: float
    price_meur: float
    eur_per_day: float
    power_12_kn_kw: float
    power_16_kn_kw: float

    @property
    def curve(self) -> MeasuredCurve:
        """In calm water: the study adds its own seas or margin. The printed power holds no auxiliaries."""
        printed_kw = (self.power_12_kn_kw, self.power_16_kn_kw)
        calm_kw = tuple(round(power_kw / (1 + SEA_MARGIN_PCT / 100), 1) for power_kw in printed_kw)
        return MeasuredCurve(source=CURVE_SOURCE, speeds_kn=PRINTED_SPEEDS_KN, powers_kw=calm_kw)

    def vessel(self, per_euro: float) -> Vessel:
        return Vessel(
            name=self.name,
            ship_type=ShipType.GENERAL_CARGO,
            speed_kn=PRINTED_SPEEDS_KN[0],
            sea_margin_pct=SEA_MARGIN_PCT,
            building_price_m=round(self.price_meur * per_euro, 6),
            daily_rate=round(self.eur_per_day * per_euro, 4),
            **{name: getattr(self, name) for name in (*_DIMENSIONS, "depth_m", "block_coefficient", "lightweight_t")},
        )

    def is_hull_of(self, vessel: Vessel, block_coefficient: float | None = None) -> bool:
        """Whatever she is called. `block_coefficient` is the estimate, for a design that has none typed."""
        block = vessel.block_coefficient or block_coefficient or 0
        return (
            vessel.ship_type is ShipType.GENERAL_CARGO
            and all(abs(getattr(vessel, name) - getattr(self, name)) < 0.011 for name in _DIMENSIONS)
            and abs(block - self.block_coefficient) < _BLOCK_ROUNDING
        )


@cache
def family() -> tuple[PaperShip, ...]:
    listed = table("short_sea_family")
    return tuple(PaperShip(**dict(zip(listed["columns"], row, strict=True))) for row in listed["ships"])


def paper_ship(vessel: Vessel, block_coefficient: float | None = None) -> PaperShip | None:
    return next((ship for ship in family() if ship.is_hull_of(vessel, block_coefficient)), None)


def has_paper_curve(vessel: Vessel) -> bool:
    return vessel.power_curve is not None and vessel.power_curve.source == CURVE_SOURCE


def has_outgrown_paper_curve(vessel: Vessel, block_coefficient: float | None = None) -> bool:
    """Whether she sails on the paper's power for a hull that is no longer hers."""
    if not has_paper_curve(vessel):
        return False
    ship = paper_ship(vessel, block_coefficient)
    return ship is None or ship.curve != vessel.power_curve


def with_paper_ships(study: Study, ships: Iterable[PaperShip]) -> Study:
    """A hull that the study has already is shown, not added again."""
    for ship in ships:
        if any(map(ship.is_hull_of, study.designs)):
            shown = (design.replace(hidden=False) if ship.is_hull_of(design) else design for design in study.designs)
            study = study.replace(designs=tuple(shown))
        else:
            study = with_design(study, ship.vessel(study.market.per_euro))
    return study


def without_paper_power(study: Study) -> Study:
    designs = (design.replace(power_curve=None) if has_paper_curve(design) else design for design in study.designs)
    return study.replace(designs=tuple(designs))
