"""What a study comes to. A result keeps its study, its methods and its cautions, so that it can be traced."""

from collections.abc import Mapping
from dataclasses import dataclass
from operator import itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from seamargin.caching import cached_property
from seamargin.frames import data_frame
from seamargin.hydro.power import Power
from seamargin.hydro.ships import Ships
from seamargin.inputs.errors import Caution, Code, FieldPath
from seamargin.inputs.kinds import Draught
from seamargin.inputs.record import value_at
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.fittings import part_estimate
from seamargin.results.index import DesignIndex
from seamargin.results.methods import MethodNote
from seamargin.units import HOURS_PER_DAY, Array, Mask, mapped
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import Sailing, sailing_of
from seamargin.voyage.ship_cost import discount_rate_pct
from seamargin.voyage.trip import Trip

if TYPE_CHECKING:
    from pandas import DataFrame

TRIP_KEYS = ("mean_speed_kn", "days", "cargo_t", "fuel_t", "co2_t", "cost", "cost_per_t", "co2_g_per_tnm")
_EEDI_KEYS = (
    *("attained", "low", "high", "verdict", "reference", "required", "phase"),
    *("deviation_pct", "deviation_from_reference_pct", "estimated"),
)


@dataclass(frozen=True)
class Condition:
    """A loading and a sea to look at."""

    load_pct: float | None = None
    """The load of one of the legs; None for all legs with cargo."""
    sea: str | None = None
    """One of the study's seas; None for the mix that the route has."""
    draught: Draught | None = None
    """In place of what those legs float at."""


LADEN_ON_ROUTE = Condition()


@dataclass(frozen=True, kw_only=True, eq=False)
class PowerCurve:
    """One design in one condition. The engine's limit is marked, not applied."""

    speed_kn: Array
    power: Power
    fuel_t_per_day: Array
    """Of main and auxiliary engines."""
    beyond_engine: Mask
    calm_out_of_range: Mask
    out_of_range: Mask

    @property
    def doubtful(self) -> Mask:
        return self.beyond_engine | self.out_of_range


class SharedNote(NamedTuple):
    """A caution that many designs get, and that is said once for all of them."""

    code: Code
    field: str
    before: str
    speed_kn: float | None = None
    """Stands between the two texts, as the span over the designs."""
    after: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignResult:
    vessel: Vessel
    position: int
    """In the study's list of designs."""
    particulars: Mapping[str, float]
    """Every numeric field of the design, typed or estimated, and a few figures that follow from them."""
    curve: Trip
    """The round trip at rising ordered speeds."""
    power_kw: Array
    """Laden brake power in the route's seas at the curve's speeds, not capped by the engine."""
    at_speed: Mapping[str, Trip]
    """The round trip at the "design" speed, and at the speeds of least "cost" and least "emissions"."""
    sails: bool
    """False if a sea or a current stops the ship on some section. Its round trip then means nothing."""
    eedi: DesignIndex
    trial_power_range_kw: tuple[float, float]
    """About `calm_design_power_kw`, meant to hold eight ships in ten."""
    _at_equal_speed: Mapping[float, Trip]
    """By the speed at which the study compared its designs when this one was worked out."""
    _ships: Ships
    _row: int
    _power: Power
    _fuel_t_per_day: Array
    _calm_out_of_range: Mask
    _waves_out_of_range: Mask
    _cautions: tuple[Caution, ...] = ()
    _shared_notes: tuple[SharedNote, ...] = ()

    def __repr__(self) -> str:
        return f"<Result of the design {self.name!r}>"

    @property
    def name(self) -> str:
        return self.vessel.name

    @property
    def speeds_kn(self) -> dict[str, float]:
        return {priority: float(trip.speed_kn) for priority, trip in self.at_speed.items()}

    def by_key(self) -> dict[str, Any]:
        """The particulars and the headline figures, for JSON and data frames."""
        eedi = self.eedi
        return {
            "name": self.name,
            "ship_type": self.vessel.ship_type.value,
            "fuel": self.vessel.fuel and self.vessel.fuel.value,
            "hidden": self.vessel.hidden,
            "sails": self.sails,
            "particulars": dict(self.particulars),
            "speeds": self.speeds_kn,
            "trips": {at: {key: float(getattr(trip, key)) for key in TRIP_KEYS} for at, trip in self.at_speed.items()},
            "eedi": {key: getattr(eedi, key) for key in _EEDI_KEYS} | {"verdict": eedi.verdict and eedi.verdict.value},
        }


def equal_speed_kn(study: Study) -> float:
    return study.requirements.common_speed_kn or study.designs[study.base_index].speed_kn


@dataclass(frozen=True, kw_only=True, eq=False)
class StudyResult:
    study: Study
    version: str
    designs: tuple[DesignResult, ...]
    methods: tuple[MethodNote, ...]
    cautions: tuple[Caution, ...]
    _estimates: Mapping[FieldPath, float]
    _mixes: Mapping[float | None, Array]
    _rough: Mask
    _sailing: Sailing | None
    """Of all the designs, if they were worked out together. An edit of prices needs no new one."""

    def __repr__(self) -> str:
        return f"<Result of {[design.name for design in self.designs]}: see to_dataframe() and cautions>"

    @property
    def shown(self) -> tuple[DesignResult, ...]:
        return tuple(design for design in self.designs if not design.vessel.hidden)

    @property
    def sailing_designs(self) -> tuple[DesignResult, ...]:
        """The shown ones that make way on the whole route."""
        return tuple(design for design in self.shown if design.sails)

    @property
    def base(self) -> DesignResult:
        return self.designs[self.study.base_index]

    @property
    def equal_speed_kn(self) -> float:
        """At which the designs are first compared."""
        return equal_speed_kn(self.study)

    def at_equal_speed(self, design: DesignResult) -> Trip:
        if design.vessel.speed_kn == self.equal_speed_kn:
            return design.at_speed["design"]
        if self.equal_speed_kn in design._at_equal_speed:
            return design._at_equal_speed[self.equal_speed_kn]
        return mapped(self._trips_at_equal_speed, itemgetter((design.position, 0, 0)))

    @cached_property
    def _trips_at_equal_speed(self) -> Trip:
        sailing = self.sailing()
        return RoundTrip(sailing, self.study).at(np.full_like(sailing.ships.mcr_kw, self.equal_speed_kn))

    def to_dataframe(self) -> "DataFrame":
        """A row for each design. A particular has its own key, and any other figure its path in the JSON."""
        frame = data_frame([design.by_key() for design in self.designs])
        return frame.rename(columns=lambda key: key.removeprefix("particulars."))

    def sailing(self, draught: Draught | None = None) -> Sailing:
        """Of all the designs, as they are loaded or at one draught. Worked out again if an edit redid only some."""
        if draught not in self._sailings:
            self._sailings[draught] = (
                Sailing(self.sailing().ships, self.study, draught) if draught else sailing_of(self.study)
            )
        return self._sailings[draught]

    def laden_draught_m(self, design: DesignResult) -> float:
        """Amidships, on the leg where she is deepest."""
        return float(self.sailing().model.hull.draught_m[:, design.position].max())

    def draughts_m(self, design: DesignResult) -> dict[Draught, float]:
        return {draught: self.sailing().ships.draught_m(draught)[design.position].item() for draught in Draught}

    @cached_property
    def _sailings(self) -> dict[Draught | None, Sailing]:
        return {None: self._sailing} if self._sailing else {}

    def estimate(self, path: FieldPath) -> float | None:
        """What stands in for a field that is not typed; None if it is typed or has no estimate."""
        match path:
            case ("designs", int(position), str(name)):
                design = self.designs[position]
                untyped = getattr(design.vessel, name) is None or name in design.vessel.assumed
                value = design.particulars.get(name, np.nan)
                return value if untyped and not np.isnan(value) else None
            case ("designs", int(position), str(part), str(name)):
                design = self.designs[position]
                if getattr(getattr(design.vessel, part), name, ...) is not None:
                    return None
                return part_estimate(design._ships, design._row, design.particulars, self.study.market, part, name)
            case ("requirements", "discount_rate_pct") if self.study.requirements.discount_rate_pct is None:
                return discount_rate_pct(self.study)
        return self._estimates[path] if path in self._estimates and value_at(self.study, path) is None else None

    def power_curve(self, design: DesignResult, condition: Condition = LADEN_ON_ROUTE) -> PowerCurve:
        weights = self._mixes[condition.load_pct]
        if condition.sea is not None:
            chosen = 1 + [sea.name for sea in self.study.seas].index(condition.sea)
            weights = weights.sum(axis=1, keepdims=True) * (np.arange(weights.shape[1]) == chosen)
        if condition.draught is None:
            flat = weights.ravel()
            power, fuel_t_per_day = mapped(design._power, lambda values: flat @ values), flat @ design._fuel_t_per_day
        else:
            sailing, own = self.sailing(condition.draught), (design.position, 0, slice(len(design.power_kw)))
            power = mapped(sailing.power, lambda values: sailing.averaged(weights, values)[own])
            fuel_t_h = sailing.averaged(weights, sailing.burning.at_sea_t_h(sailing.power.brake_kw))
            fuel_t_per_day = HOURS_PER_DAY * fuel_t_h[own]
        in_waves = bool(np.any(weights[:, self._rough] > 0))
        return PowerCurve(
            speed_kn=design.curve.speed_kn,
            power=power,
            fuel_t_per_day=fuel_t_per_day,
            beyond_engine=power.brake_kw > design.particulars["power_kw"],
            calm_out_of_range=design._calm_out_of_range,
            out_of_range=design._calm_out_of_range | (design._waves_out_of_range & in_waves),
        )

    def trip_doubtful(self, design: DesignResult) -> Mask:
        """The speeds of the design's round trip that lie beyond its engine or a method's range."""
        in_waves = any(np.any(weights[:, self._rough] > 0) for weights in self._mixes.values())
        beyond_engine = design.power_kw > design.particulars["power_kw"]
        return beyond_engine | design._calm_out_of_range | (design._waves_out_of_range & in_waves)
