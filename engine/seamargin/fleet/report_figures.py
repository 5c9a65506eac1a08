"""The figures that the 2007 report plots, for ships and designs by the same rules."""

from collections.abc import Sequence

import numpy as np

from seamargin.fleet.fits import Fit, fit_line
from seamargin.fleet.indices import once_per_fleet, ship_indices, ship_types
from seamargin.fleet.plausibility import first_known, lengths_m
from seamargin.fleet.selection import Group, peer_groups
from seamargin.hydro.froude import froude_number
from seamargin.inputs.fleet import Fleet
from seamargin.results.result import DesignResult
from seamargin.rules import design_index as report
from seamargin.units import Array

_TYPED = ("deadweight_t", "speed_kn", "lpp_m", "beam_m", "draught_m", "main_sfc_g_kwh")


@once_per_fleet
def report_figures(fleet: Fleet) -> dict[str, Array]:
    """What the sheet gives is used; the report's formulas fill the gaps."""
    deadweight_t, speed_kn = fleet.usable("deadweight_t"), fleet.usable("speed_kn")
    lpp_m = lengths_m(fleet)
    lightweight_t = fleet.usable("lightweight_t")
    for ship_type, rows in ship_types(fleet):
        lightweight_t[rows] = first_known(lightweight_t[rows], report.lightweight_t(ship_type, deadweight_t[rows]))
    displacement_t = deadweight_t + lightweight_t
    block = report.block_coefficient(displacement_t, lpp_m, fleet.usable("beam_m"), fleet.usable("draught_m"))
    return {
        "design_index": ship_indices(fleet).design_index,
        "deadweight_t": deadweight_t,
        "speed_kn": speed_kn,
        "year_built": fleet.usable("year_built"),
        "lpp_m": lpp_m,
        "froude_number": froude_number(speed_kn, lpp_m),
        "block_coefficient": first_known(fleet.usable("block_coefficient"), block),
        "length_displacement_ratio": report.length_displacement_ratio(displacement_t, lpp_m),
    }


def design_figures(designs: Sequence[DesignResult]) -> dict[str, Array]:
    """A design with no typed consumption takes the report's, as a ship does, or it would look better than it is."""
    values: dict[str, np.ndarray] = {
        name: np.array([getattr(design.vessel, name) for design in designs], float) for name in _TYPED
    }
    for name in ("power_kw", "block_coefficient", "lightweight_t"):
        values[name] = np.array([design.particulars[name] for design in designs], float)
    values["fuel"] = np.array([design.vessel.fuel and design.vessel.fuel.value for design in designs], object)
    return report_figures(Fleet(source="", rows=np.arange(len(designs)), values=values))


@once_per_fleet
def design_index_fits(fleet: Fleet) -> dict[Group, Fit | None]:
    """The report's benchmark: a power law in deadweight for each type."""
    figures = report_figures(fleet)
    return {
        group: fit_line(figures["deadweight_t"][ships], figures["design_index"][ships])
        for group, ships in peer_groups(fleet).items()
    }
