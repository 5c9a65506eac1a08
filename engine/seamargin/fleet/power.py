"""The power that each ship of a sheet needs, and likely has installed. Its own listed power is never used."""

from dataclasses import dataclass

import numpy as np

from seamargin.fleet.as_designs import NEEDED, FleetDesigns
from seamargin.fleet.calibration import OfficeFit, calibrate
from seamargin.fleet.plausibility import by_row, lacking
from seamargin.fleet.similar import Basis, installed_power, typed_like
from seamargin.hydro.ships import build_ships
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Cells, Fleet, Problem
from seamargin.inputs.methods import CalmMethod, Methods
from seamargin.results.index import attained_and_required
from seamargin.results.ranges import Ranges
from seamargin.units import Array

_PLAIN_HOLTROP = Methods(calm=CalmMethod.HOLTROP, speed_at_summer_draught=True)
# The engine's weight tells on the hull, so the plain figures size it alike for all ships.
_PLAIN_DESIGN_POINT = {"design_draught_m": np.nan, "service_load_pct": 90, "sea_margin_pct": 15}
_NO_PHYSICS = "no effective or brake power is worked out"


@dataclass(frozen=True, kw_only=True, eq=False)
class FleetPower:
    fleet: Fleet
    calibration: Fleet | None
    office_fit: OfficeFit | None
    """None without a calibration sheet, or with one that has too few usable ships."""
    effective_power_kw: Array
    """Laden, in calm water, by Holtrop's method. NaN where a ship's dimensions are missing or impossible."""
    brake_power_kw: Array
    trial_power_kw: Array
    """Calibrated, at the design draught."""
    eedi: Array
    """With the engine that a design would be given."""
    predicted_mcr_kw: Array
    """From similar ships; for a type without any, as a design's engine is sized from its power curve."""
    predicted_mcr_low_kw: Array
    predicted_mcr_high_kw: Array
    predicted_mcr_basis: Cells
    problems: tuple[Problem, ...]


def fleet_power(fleet: Fleet, calibration: Fleet | None = None) -> FleetPower:
    installed = installed_power(fleet, calibration)
    office_fit, refusals = None, []
    try:
        office_fit = None if calibration is None else calibrate(typed_like(calibration, fleet))
    except InputError as error:  # its engines still serve as similar ships
        refusals.append(Problem(None, None, f"{error} Trial power and EEDI keep the bundled calibration."))
    (effective_kw, brake_kw, trial_kw, eedi, sized_kw), problems = _by_physics(fleet, office_fit)
    from_curve = np.isnan(installed.power_kw) & ~np.isnan(sized_kw)
    return FleetPower(
        fleet=fleet,
        calibration=calibration,
        office_fit=office_fit,
        effective_power_kw=effective_kw,
        brake_power_kw=brake_kw,
        trial_power_kw=trial_kw,
        eedi=eedi,
        predicted_mcr_kw=np.where(from_curve, sized_kw, installed.power_kw),
        predicted_mcr_low_kw=installed.low_kw,
        predicted_mcr_high_kw=installed.high_kw,
        predicted_mcr_basis=np.where(from_curve, Basis.POWER_CURVE.value, installed.basis),
        problems=by_row((*problems, *refusals, *installed.problems)),
    )


def _by_physics(fleet: Fleet, office_fit: OfficeFit | None) -> tuple[Array, list[Problem]]:
    """Holtrop's effective and brake power; then the calibrated trial power, EEDI and engine."""
    sheet = FleetDesigns(fleet)
    from_overall = np.isnan(fleet.usable("lpp_m")) & ~np.isnan(fleet.usable("loa_m"))
    problems = list(fleet.problems)
    if from_overall.any():
        message = f"{from_overall.sum():,} ships have no Lpp; it is estimated from the length overall."
        problems.append(Problem(None, fleet.header_of("loa_m"), message))
    for name in ("ship_type", *NEEDED):
        consequence = "neither physics nor class medians give a power" if name == "ship_type" else _NO_PHYSICS
        problems += lacking(fleet, name, ~from_overall | (name != "lpp_m"), consequence)
    message = f"No ship has these dimensions and this deadweight together, so {_NO_PHYSICS}."
    problems += (Problem(row, None, message) for row in fleet.rows[sheet.complete & ~sheet.possible].tolist())

    methods = Methods(calibration=office_fit.calibration if office_fit else None)
    factors = office_fit.without_themselves(fleet) if office_fit else np.ones(len(fleet))
    figures = np.full((5, len(fleet)), np.nan)
    for rows, designs in sheet.groups():
        alike = {name: np.full(len(designs), value) for name, value in _PLAIN_DESIGN_POINT.items()}
        speed_kn, plain = designs.typed("speed_kn"), build_ships(designs.varying(**alike), _PLAIN_HOLTROP)
        power = plain.laden_in_calm.power(speed_kn)
        ships = build_ships(designs.varying(resistance_factor=factors[rows]), methods)
        eedi, _ = attained_and_required(ships, phase=0)
        computed = (power.effective_kw, power.brake_kw, ships.calm_design_power_kw, eedi, ships.mcr_kw)
        figures[:, rows] = [np.ravel(values) for values in computed]
        message = "The hull or its speed is outside the range of Holtrop's method; its power may be far off."
        outside = Ranges(plain).calm_outside(speed_kn).ravel()
        problems += (Problem(row, None, message) for row in fleet.rows[rows][outside].tolist())
    return figures, problems
