"""Fitting the calibrated method to built ships: the bundled groups, or an office's own sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seamargin.fleet.as_designs import NEEDED, FleetDesigns
from seamargin.fleet.similar_search import found_among, of_type
from seamargin.hydro import estimates
from seamargin.hydro.calibrated import type_factors
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import SHIP_FIELDS, Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import Calibration, Methods, TypeFactors
from seamargin.units import Array, Mask

LEAST_SHIPS = 5
FARTHEST_RATIO = 2.0
"""A ship that takes over twice or under half of what the others do has a wrong figure, and is left out."""

# Each is the scatter of ships squared over the square of what the term is expected to be worth.
_PENALTY_ON_SLOPES, _PENALTY_ON_TYPES = 0.1, 0.5


@dataclass(frozen=True)
class Fit:
    """Of a figure's logarithm: a level for each type, and two slopes that all share."""

    common_level: float
    levels: dict[ShipType, float]
    if_small: float
    if_old: float
    left_out: Array
    """What each ship is predicted to have by the fit to all the others."""

    def factors(self, ship_type: ShipType) -> Array:
        """For a large new ship, if small, and if old."""
        return np.exp([self.levels.get(ship_type, self.common_level), self.if_small, self.if_old])


def fit(values: Array, ship_types: Sequence[ShipType], small: Array, old: Array, firmness: float = 1.0) -> Fit:
    """Ridge regression: a type with few ships stays near the others, and a slope that no ship shows near none."""
    present = list(dict.fromkeys(ship_types))
    of_type = np.array([[each is own for each in present] for own in ship_types], dtype=float)
    terms = np.column_stack([np.ones(len(values)), np.ravel(small), np.ravel(old), of_type])
    penalties = [0, *[firmness * _PENALTY_ON_SLOPES] * 2, *[_PENALTY_ON_TYPES] * len(present)]
    weights, logs = np.linalg.solve(terms.T @ terms + np.diag(penalties), terms.T), np.log(values)
    level, if_small, if_old, *offsets = coefficients = weights @ logs
    leverage = np.einsum("st,ts->s", terms, weights)
    left_out = np.exp(logs - (logs - terms @ coefficients) / (1 - leverage))
    levels = {ship_type: level + offset for ship_type, offset in zip(present, offsets, strict=True)}
    return Fit(level, levels, if_small, if_old, left_out)


def trial_power_kw(designs: Designs, factors: Array, methods: Methods) -> Array:
    return build_ships(designs.varying(resistance_factor=factors), methods).calm_design_power_kw.ravel()


def needed_factors(designs: Designs, power_kw: Array, methods: Methods) -> Array:
    """On each ship's resistance, to meet her trial power."""
    factors = np.ones(len(designs))
    for _ in range(6):  # power grows as resistance to a power near 1.25
        factors = factors * (power_kw / trial_power_kw(designs, factors, methods)) ** 0.8
    return factors


def median_error_pct(predicted: Array, actual: Array) -> float:
    return float(100 * np.nanmedian(np.abs(predicted / actual - 1)))


@dataclass(frozen=True, kw_only=True, eq=False)
class OfficeFit:
    """The arrays have a value for each ship of the sheet; NaN for one that cannot be worked out."""

    fleet: Fleet
    calibration: Calibration
    fitted: Mask
    actual_kw: Array
    """On trial: MCR times service load, less the sea margin."""
    bundled_kw: Array
    left_out_kw: Array
    left_out_share: Array
    """Her resistance by the fit to the others, over that by the fit to all."""

    def without_themselves(self, fleet: Fleet) -> Array:
        """Factors on resistance that undo, for each ship of a fleet, her own part in this fit."""
        ships, built = (of_type(each, None, np.ones(len(each), dtype=bool)) for each in (fleet, self.fleet))
        return np.append(self.left_out_share, 1.0)[found_among(ships, built)]

    @property
    def error_pct(self) -> float:
        return median_error_pct(self.left_out_kw, self.actual_kw)

    @property
    def is_worse(self) -> bool:
        return self.error_pct > self.bundled_error_pct

    @property
    def bundled_error_pct(self) -> float:
        return median_error_pct(self.bundled_kw, self.actual_kw)


def calibrate(fleet: Fleet) -> OfficeFit:
    """Corrects the bundled factors of the sheet's types. Raises InputError if it has too few usable ships."""
    sheet, mcr_kw, methods = FleetDesigns(fleet), fleet.usable("power_kw"), Methods()
    groups = list(sheet.groups(~np.isnan(mcr_kw)))
    actual_kw, bundled_kw, left_out_kw, needed, small, old = np.full((6, len(fleet)), np.nan)
    for rows, designs in groups:
        trial_share = estimates.service_load_pct(designs) / (100 + designs.typed("sea_margin_pct"))
        actual_kw[rows] = mcr_kw[rows] * trial_share.ravel()
        bundled_kw[rows] = trial_power_kw(designs, np.ones(len(designs)), methods)
        needed[rows] = needed_factors(designs, actual_kw[rows], methods)
        small[rows], old[rows] = estimates.smallness(designs).ravel(), estimates.oldness(designs).ravel()
    fitted = ~np.isnan(needed)
    if fitted.any():
        over = np.log(actual_kw / bundled_kw)
        fitted &= np.abs(over - np.nanmedian(over)) < np.log(FARTHEST_RATIO)
        fitted &= np.abs(over) < 2 * np.log(FARTHEST_RATIO)
    if fitted.sum() < LEAST_SHIPS:
        raise InputError(_too_few(fleet, sheet, int(fitted.sum()), int(np.sum(~np.isnan(needed) & ~fitted))))

    listed = fleet.texts("ship_type")
    # Single ships scatter more than groups do, and the bundled slopes are already near the truth.
    fitted_line = fit(
        needed[fitted], [ShipType(each) for each in listed[fitted]], small[fitted], old[fitted], firmness=10
    )
    by_all, by_others = np.ones((2, len(fleet)))
    by_others[fitted] = fitted_line.left_out
    for ship_type in fitted_line.levels:
        rows = (listed == ship_type.value) & ~np.isnan(needed)
        level, if_small, if_old = fitted_line.factors(ship_type)
        by_all[rows] = level * if_small ** small[rows] * if_old ** old[rows]
        if np.sum(rows & fitted) == 1:
            by_others[rows] = 1  # without her, the type keeps its bundled factors
    by_others = np.where(fitted, by_others, by_all)
    for rows, designs in groups:
        left_out_kw[rows] = trial_power_kw(designs, by_others[rows], methods)

    def corrected(ship_type: ShipType) -> TypeFactors:
        bundled, rows = type_factors(ship_type), listed == ship_type.value
        factors = fitted_line.factors(ship_type) * (bundled.factor, bundled.small_factor, bundled.old_factor)
        return TypeFactors(
            ship_type=ship_type,
            ships=int(np.sum(rows & fitted)),
            **dict(zip(("factor", "small_factor", "old_factor"), factors.round(4).tolist(), strict=True)),
            error_pct=round(median_error_pct(left_out_kw[rows], actual_kw[rows]), 1),
        )

    return OfficeFit(
        fleet=fleet,
        calibration=Calibration(source=fleet.source[:200], types=tuple(map(corrected, fitted_line.levels))),
        fitted=fitted,
        actual_kw=actual_kw,
        bundled_kw=bundled_kw,
        left_out_kw=left_out_kw,
        left_out_share=by_others / by_all,
    )


def _too_few(fleet: Fleet, sheet: FleetDesigns, usable: int, far_off: int) -> str:
    lacking = {"a known type": int(np.equal(fleet.texts("ship_type"), np.array(None)).sum())}
    lacking |= {f"a {SHIP_FIELDS[name].label.lower()}": int(np.isnan(sheet.columns[name]).sum()) for name in NEEDED}
    lacking["an MCR"] = int(np.isnan(fleet.usable("power_kw")).sum())
    causes = [f"{count:,} without {what}" for what, count in lacking.items() if count]
    if impossible := int(np.sum(sheet.complete & ~sheet.possible)) + far_off:
        causes.append(f"{impossible:,} with figures that do not fit together")
    return (
        f'"{fleet.source}" has too few usable ships to calibrate the power curve: {usable} of {len(fleet):,}, and at '
        f"least {LEAST_SHIPS} are needed. " + (f"It has {', '.join(causes)}." if causes else "Add more ships.")
    )
