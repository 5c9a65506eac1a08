"""The contract point: the speed at NCR with the sea margin, and what the engines burn there on the test bed."""

from dataclasses import dataclass

import numpy as np

from seamargin.hydro.ships import Ships
from seamargin.inputs.kinds import Draught
from seamargin.results.index import design_machinery
from seamargin.results.result import DesignResult
from seamargin.rules.firing import Consumption
from seamargin.units import HOURS_PER_DAY
from seamargin.voyage.engines import sfc_at_load


@dataclass(frozen=True)
class AtDraught:
    """In calm deep water, with a clean hull."""

    draught_m: float
    speed_kn: float
    """At NCR with the sea margin."""
    trial_speed_kn: float
    """At SMCR, with no margin."""


@dataclass(frozen=True, kw_only=True)
class Guarantee:
    at: dict[Draught, AtDraught]
    ncr_kw: float
    smcr_for_design_speed_kw: float
    main: Consumption
    """At NCR. A dual-fuel engine is on its gas."""
    main_on_oil: Consumption
    generators: Consumption
    generators_kw: float

    @property
    def speed_kn(self) -> float:
        return self.at[Draught.DESIGN].speed_kn

    def main_t_day(self, g_kwh: object) -> float:
        return _t_day(self.ncr_kw, g_kwh)

    @property
    def fuel_t_day(self) -> float:
        return self.main_t_day(self.main.g_kwh)

    @property
    def auxiliary_t_day(self) -> float:
        return _t_day(self.generators_kw, self.generators.g_kwh)


def _t_day(power_kw: float, g_kwh: object) -> float:
    return HOURS_PER_DAY * power_kw * np.asarray(g_kwh).item() / 1e6


def guarantees(ships: Ships, designs: tuple[DesignResult, ...]) -> list[Guarantee]:
    """`ships` are those of all the designs."""
    model = ships.at(np.array([ships.draught_m(draught) for draught in Draught]), loadings=len(Draught))
    powers_kw = ships.guarantee_calm_kw, ships.mcr_kw
    service_kn, trial_kn = (ships.trial_speed_kn(model, power_kw)[..., 0, 0] for power_kw in powers_kw)
    service_kn[list(Draught).index(Draught.DESIGN)] = ships.guarantee_speed_kn.ravel()
    by_load = sfc_at_load(ships.designs, ships.ncr_kw / ships.mcr_kw).ravel()
    needed_kw = np.ravel(ships.mcr_kw * ships.calm_design_power_kw / ships.guarantee_calm_kw)

    def of(row: int, design: DesignResult) -> Guarantee:
        figures = design.particulars
        machinery, sfcs = (
            design_machinery(design.vessel, figures),
            (figures["main_sfc_g_kwh"], figures["aux_sfc_g_kwh"]),
        )

        def at_ncr(time_on_gas: float) -> Consumption:
            own = machinery.consumption(*sfcs, time_on_gas)[machinery.driven_by_auxiliaries]
            factor = by_load[row] / machinery.drive_efficiency
            return own._replace(oil_g_kwh=factor * own.oil_g_kwh, gas_g_kwh=factor * own.gas_g_kwh)

        firing = machinery.firing
        on_gas = float(not firing.switches or machinery.gas_availability() > 0)
        return Guarantee(
            at={
                draught: AtDraught(ships.draught_m(draught)[row].item(), service_kn[at, row], trial_kn[at, row])
                for at, draught in enumerate(Draught)
            },
            ncr_kw=ships.ncr_kw[row].item(),
            smcr_for_design_speed_kw=needed_kw[row],
            main=at_ncr(on_gas),
            main_on_oil=at_ncr(0),
            generators=machinery.consumption(*sfcs, on_gas)[1],
            generators_kw=float(machinery.powers().aux_kw),
        )

    return [of(row, design) for row, design in enumerate(designs)]
