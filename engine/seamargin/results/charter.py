"""Speed and daily consumption in good weather, at three draughts, as a charter party quotes them."""

from dataclasses import dataclass

import numpy as np

from seamargin.hydro.power import ON_TRIAL, Allowances, PowerModel
from seamargin.hydro.ships import Ships
from seamargin.inputs.kinds import Draught
from seamargin.inputs.record import number_field
from seamargin.inputs.route import Leg, SeaShare, Section
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.results.ranges import Ranges
from seamargin.results.result import StudyResult
from seamargin.units import HOURS_PER_DAY, KNOT_M_S, Array, Mask
from seamargin.voyage.allowances import on_trial
from seamargin.voyage.sailing import Sailing

LOADINGS = {"laden": "Laden", "design": "Design", "ballast": "Ballast"}
ENGINE_LOADS_PCT = np.linspace(10, 100, 37)
_LOWEST_OF_DESIGN_SPEED = 0.6


@dataclass(frozen=True, kw_only=True, eq=False)
class Consumption:
    """(loading, design, speed). NaN where the engine cannot hold the speed."""

    main_t_day: Array
    load_pct: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Charter:
    result: StudyResult
    speeds_kn: Array
    allowances: Allowances
    clean: Consumption
    """With no allowance."""
    in_service: Consumption
    out_of_range: Mask
    """(design, speed)."""
    sea_auxiliary_t_day: Array
    port_t_day: Array
    sfc_g_kwh: Array
    """Of the main engine at `ENGINE_LOADS_PCT`: (design, load)."""


def charter(result: StudyResult) -> Charter:
    study, ships = result.study, result.sailing().ships
    speeds_kn, sailing = _speeds_kn(study), charter_sailing(ships, study)
    as_quoted, burning, ranges = _at_three_draughts(sailing, speeds_kn), sailing.burning, Ranges(ships)
    clean = as_quoted
    if sailing.allowances != ON_TRIAL:
        clean = _at_three_draughts(charter_sailing(ships, on_trial(study)), speeds_kn)
    tried_kn = np.minimum(speeds_kn, sailing.top_speed_kn)
    loads_kw = ships.mcr_kw * ENGINE_LOADS_PCT / 100
    in_waves = study.voyage.charter.wave_height_m > 0
    return Charter(
        result=result,
        speeds_kn=speeds_kn,
        allowances=sailing.allowances,
        clean=clean,
        in_service=as_quoted,
        out_of_range=(ranges.calm_outside(tried_kn) | (ranges.waves_outside(tried_kn) & in_waves))[:, 0],
        sea_auxiliary_t_day=HOURS_PER_DAY * burning.auxiliary_t_h(burning.sea_aux_kw).ravel(),
        port_t_day=HOURS_PER_DAY * burning.auxiliary_t_h(sailing.engines.port_power_kw).ravel(),
        sfc_g_kwh=(1e6 * burning.main_t_h(loads_kw) / loads_kw)[:, 0],
    )


def consumption(sailing: Sailing, speeds_kn: Array, model: PowerModel | None = None) -> Consumption:
    """In the sailing's own loadings, or in those of another model of the same ships and seas."""
    brake_kw = (model or sailing.model).brake_kw(np.minimum(speeds_kn, sailing.top_speed_kn))
    mcr_kw, shares = sailing.ships.mcr_kw, sailing.climates.shares[-1]
    # A quoted speed must be held on every heading of the weather.
    held = (shares @ (brake_kw > mcr_kw) == 0) & (speeds_kn <= sailing.top_speed_kn)[:, 0]
    return Consumption(
        main_t_day=np.where(held, shares @ (HOURS_PER_DAY * sailing.burning.main_t_h(brake_kw)), np.nan),
        load_pct=np.where(held, shares @ (100 * brake_kw / mcr_kw), np.nan),
    )


def _at_three_draughts(sailing: Sailing, speeds_kn: Array) -> Consumption:
    at_design = sailing.ships.at(Draught.DESIGN, sailing.climates.conditions, sailing.allowances)
    by_legs, design = consumption(sailing, speeds_kn), consumption(sailing, speeds_kn, at_design)
    return Consumption(
        **{name: np.insert(both, 1, vars(design)[name][0], axis=0) for name, both in vars(by_legs).items()}
    )


def _speeds_kn(study: Study) -> Array:
    shown = [design for design in study.designs if not design.hidden] or study.designs
    terms, design_kn = study.voyage.charter, [design.speed_kn for design in shown]
    highest_kn = terms.highest_kn or max(np.ceil(max(design_kn)) + 1, terms.lowest_kn or 0)
    lowest_kn = terms.lowest_kn or min(np.floor(_LOWEST_OF_DESIGN_SPEED * min(design_kn)), highest_kn)
    return np.round(np.arange(lowest_kn, highest_kn + 1e-6, terms.step_kn), 6)


def charter_sailing(ships: Ships, study: Study) -> Sailing:
    """Laden and in ballast, in good weather. Owners describe a clean hull: fouling and ageing count only if typed."""
    terms = study.voyage.charter
    sea = SeaState(
        wave_height_m=terms.wave_height_m,
        wind_speed_m_s=terms.wind_kn * KNOT_M_S,
        heading_deg=terms.heading_deg or 0,
        heading_spread_deg=180 if terms.heading_deg is None else 0,
    )
    # The longest leg sets the bunkers on board.
    longest_nm = min(max(leg.distance_nm for leg in study.route.legs), number_field(Section, "distance_nm").high)
    section = Section(distance_nm=longest_nm, seas=(SeaShare(sea=sea.name, share_pct=100),))
    legs = tuple(Leg(load_pct=load_pct, sections=(section,)) for load_pct in (100.0, 0.0))
    typed = {name: getattr(study.route, name) or 0.0 for name in ("fouling_pct", "ageing_pct")}
    # Laden is at the summer draught, whatever the study's cargo would stow to.
    route = study.route.replace(legs=legs, stowage_m3_per_t=None, cargo_unit="tonne", **typed)
    return Sailing(ships, study.replace(seas=(sea,), route=route))
