"""The default methods against groups of built ships. The factors were fitted to the same groups.

Each row of the bundled files is the geometric mean of three to five like ships; their sources are in the table
`calibration`, with the errors that are left when each group is kept out of the fit.
"""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from seamargin.analyses.voyage.charter import charter_sailing, consumption
from seamargin.bundled import resource_path
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import Ships, build_ships
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import EfficiencyMethod, Methods
from seamargin.inputs.route import Leg, Route, SeaShare, Section
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.index import attained_and_required
from seamargin.units import Array
from seamargin.validation.checks import Figure, Figures, Kind, declare_study
from seamargin.voyage.sailing import Sailing

MAIN_TYPES = (ShipType.BULK_CARRIER, ShipType.TANKER, ShipType.CONTAINER)
STEADY_OF_MEAN_SPEED = 1.06  # the one speed that burns per mile what the tracks of 166 of these ships do

_SIX_AND_YEAR = ("ship_type", "lpp_m", "beam_m", "draught_m", "deadweight_t", "speed_kn", "year_built")


@dataclass(frozen=True)
class Groups:
    rows: tuple[dict[str, Any], ...]

    @classmethod
    def of(cls, name: str) -> "Groups":
        with resource_path("built_ships", f"{name}.csv").open(encoding="utf-8", newline="") as file:
            return cls(tuple({key: _value(key, text) for key, text in row.items()} for row in csv.DictReader(file)))

    def __getitem__(self, name: str) -> Array:
        return np.array([row[name] for row in self.rows])

    def vessels(self, *also: str, **typed: Array) -> list[Vessel]:
        """From the six numbers and the year, the named columns, and further figures for each group."""
        return [
            Vessel(
                name=str(place),
                **{name: row[name] for name in (*_SIX_AND_YEAR, *also)},
                **{name: values[place].item() for name, values in typed.items()},
            )
            for place, row in enumerate(self.rows)
        ]


def _value(key: str, text: str) -> str | float:
    return text if key in ("ship_type", "built") else float(text)


def built(vessels: list[Vessel], efficiency: EfficiencyMethod = EfficiencyMethod.THRUST_LOADING) -> Ships:
    return build_ships(Designs(vessels), Methods(efficiency=efficiency))


def eedi(vessels: list[Vessel]) -> Array:
    return np.array([attained_and_required(built([vessel]), 3)[0].item() for vessel in vessels])


def fuel_kg_nm(groups: Groups, **allowances_pct: float) -> Array:
    """As the ships were sailed: two legs at 90 % load to one in ballast, in 2 m seas from all headings."""
    sea = SeaState(wave_height_m=2, heading_spread_deg=180)
    section = Section(distance_nm=5000, seas=(SeaShare(sea=sea.name, share_pct=100),))
    route = Route(legs=tuple(Leg(load_pct=load, sections=(section,)) for load in (90, 90, 0))).replace(**allowances_pct)
    vessels = groups.vessels("power_kw")
    sailing = Sailing(built(vessels), Study(designs=(vessels[0],), seas=(sea,), route=route))
    effort = sailing.effort(STEADY_OF_MEAN_SPEED * groups["mean_speed_kn"][:, None, None])
    fuel_t_h = effort.main_t_h + sailing.burning.auxiliary_t_h(sailing.burning.sea_aux_kw)
    return 1000 * np.mean(fuel_t_h / effort.deep_water_kn, axis=0).ravel()


def charter_t_day(groups: Groups, **allowances_pct: float) -> Array:
    """Laden, at the described speed; NaN where the engine cannot hold it."""
    vessels = groups.vessels("power_kw")
    sailing = charter_sailing(built(vessels), Study(designs=(vessels[0],), route=Route().replace(**allowances_pct)))
    return consumption(sailing, groups["laden_speed_kn"][:, None, None]).main_t_day[0].ravel()


@declare_study(Kind.FITTED)
def figures() -> Figures:
    """The tolerances are what the program must reach on single ships."""
    power, weight, index, service, charter = map(Groups.of, ("power", "weight", "eedi", "service", "charter"))
    trial = built(power.vessels("design_draught_m")).calm_design_power_kw.ravel() / power["calm_brake_kw"]
    main = np.isin(power["ship_type"], MAIN_TYPES)
    yield _error("Trial power of bulk carriers, tankers and container ships", trial[main], 7)
    for ship_type in MAIN_TYPES:
        yield _bias(f"Trial power, {ship_type.label.lower()}s", trial[power["ship_type"] == ship_type], 6)
    yield _error("Trial power of other types", trial[~main], 15)
    by_series = built(power.vessels("design_draught_m"), EfficiencyMethod.B_SERIES).calm_design_power_kw.ravel()
    yield from _both("Trial power with a B-series propeller", (by_series / power["calm_brake_kw"])[main], 7, 6)
    for efficiency, off_kn in product((EfficiencyMethod.THRUST_LOADING, EfficiencyMethod.B_SERIES), (0, -1.5, 1.5)):
        engined = power.vessels("design_draught_m", "power_kw", "service_load_pct")
        ships = built([vessel.replace(speed_kn=vessel.speed_kn + off_kn) for vessel in engined], efficiency)
        error_kn = np.median(np.abs(ships.guarantee_speed_kn.ravel() - power["speed_kn"])[main])
        item = f"Guarantee speed, {efficiency.label}, design speed typed {off_kn:+g} kn off: median error, kn"
        yield Figure(item, 0, error_kn, 0.35)
    yield _error("Lightweight", built(weight.vessels()).weights.lightweight_t.ravel() / weight["lightweight_t"], 8)
    yield from _both("EEDI from six numbers", eedi(index.vessels()) / index["eedi"], 7, 7)
    yield from _both("EEDI with the MCR typed", eedi(index.vessels("power_kw")) / index["eedi"], 6, 6)
    yield from _both("Fuel per mile in service", fuel_kg_nm(service) / service["fuel_kg_nm"], 12, 7)
    described = charter_t_day(charter) / charter["laden_main_t_day"]
    yield from _both("Described consumption", described[~np.isnan(described)], 12, 7)
    yield Figure("Groups that reach their described speed, %", 100, 100 * np.mean(~np.isnan(described)), 30)


def _both(what: str, ratios: Array, most_error_pct: float, most_bias_pct: float) -> Iterator[Figure]:
    yield _error(what, ratios, most_error_pct)
    yield _bias(what, ratios, most_bias_pct)


def _error(what: str, ratios: Array, most_pct: float) -> Figure:
    return Figure(f"{what}: median error, %", 0, 100 * np.median(np.abs(ratios - 1)), most_pct)


def _bias(what: str, ratios: Array, most_pct: float) -> Figure:
    return Figure(f"{what}: median, % of the built ships'", 100, 100 * np.median(ratios), most_pct)
