"""The installed power of every ship of a sheet, estimated type by type."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from seamargin.fleet.by_type import ship_types
from seamargin.fleet.similar import estimate_power
from seamargin.fleet.similar_ships import Ships, of_type
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Cells, Fleet, Problem
from seamargin.inputs.kinds import ShipType
from seamargin.units import Array, Mask

_SHIPS_AT_ONCE = 20_000
# A fault in these does not keep a ship out of a calibration, so it would pass unseen.
_DESIGN_POINT = ("design_draught_m", "service_load_pct", "ncr_kw", "sea_margin_pct")


@dataclass(frozen=True, kw_only=True, eq=False)
class InstalledPower:
    """NaN and None where there is nothing to go by."""

    power_kw: Array
    low_kw: Array
    high_kw: Array
    basis: Cells
    problems: tuple[Problem, ...]


def installed_power(fleet: Fleet, calibration: Fleet | None) -> InstalledPower:
    power_kw, low_kw, high_kw = np.full((3, len(fleet)), np.nan)
    basis, unlike = np.full(len(fleet), None, dtype=object), np.zeros(len(fleet), dtype=bool)
    problems = [] if calibration is None else list(_calibration_problems(fleet, calibration))
    for ship_type, ships, examples in _groups(fleet, calibration):
        if calibration is not None and ship_type and not examples:
            message = f'"{calibration.source}" has no usable ship of the type {ship_type.label}, so it plays no part.'
            problems.append(Problem(None, None, message))
        sized = ships[~np.isnan(ships.log_size)]
        for first in range(0, len(sized), _SHIPS_AT_ONCE):
            part = sized[first : first + _SHIPS_AT_ONCE]
            if found := estimate_power(part, ship_type, examples):
                at, known = part.positions, ~np.isnan(found.log_power)
                power_kw[at], (low_kw[at], high_kw[at]) = found.power_kw, found.range_kw
                basis[at[known]], unlike[at] = found.basis[known], found.unlike & known
    message = "No known ship is like this one in size, proportions and speed, so its predicted MCR may be far off."
    problems += (Problem(row, None, message) for row in fleet.rows[unlike].tolist())
    return InstalledPower(power_kw=power_kw, low_kw=low_kw, high_kw=high_kw, basis=basis, problems=tuple(problems))


def typed_like(calibration: Fleet, fleet: Fleet) -> Fleet:
    """If the fleet has one type, the calibration's ships that have none are of that."""
    if (only := _only_type(fleet)) is None:
        return calibration
    types = np.where(_untyped(calibration), only.value, calibration.texts("ship_type"))
    return replace(calibration, values={**calibration.values, "ship_type": types})


def _groups(fleet: Fleet, calibration: Fleet | None) -> Iterator[tuple[ShipType | None, Ships, Ships | None]]:
    """Ships of a type that the IMO does not know are compared with those listed in the same words."""
    typed = None if calibration is None else typed_like(calibration, fleet)
    for ship_type, chosen in ship_types(fleet):
        examples = None
        if typed is not None:
            examples = of_type(typed, ship_type, typed.texts("ship_type") == ship_type.value).as_examples()
        yield ship_type, of_type(fleet, ship_type, chosen), examples
    if calibration is None:
        return
    own_words, other_words = _other_types(fleet), _other_types(calibration)
    if only := _only_type(calibration):
        other_words[calibration.texts("ship_type") == only.value] = ""
    for words in set(own_words) & set(other_words) - {None}:
        examples = of_type(calibration, None, other_words == words).as_examples()
        yield None, of_type(fleet, None, own_words == words), examples


def _calibration_problems(fleet: Fleet, calibration: Fleet) -> Iterator[Problem]:
    source = f'"{calibration.source}"'
    without = int(np.isnan(calibration.usable("power_kw")).sum())
    if without == len(calibration):
        raise InputError(f"{source} cannot calibrate: it gives no ship's engine power. Add a column such as MCR (kW).")
    if without:
        yield Problem(None, None, f"Ships of {source} left out for a missing or impossible engine power: {without:,}.")
    if (untyped := _untyped(calibration).sum()) and (only := _only_type(fleet)):
        yield Problem(None, None, f"Ships of {source} that have no type, and are taken as {only.label}: {untyped:,}.")
    if (untyped := _untyped(fleet).sum()) and (only := _only_type(calibration)):
        yield Problem(
            None, None, f"Ships that have no type, and are compared with {only.label} of {source}: {untyped:,}."
        )
    for problem in calibration.problems:
        if problem.row is None:
            yield Problem(None, problem.column, f"In {source}: {problem.message}")
        elif calibration.columns.get(problem.column or "") in _DESIGN_POINT:
            yield Problem(None, problem.column, f"In row {problem.row} of {source}: {problem.message}")


def _only_type(fleet: Fleet) -> ShipType | None:
    present = [ship_type for ship_type, _ in ship_types(fleet)]
    return present[0] if len(present) == 1 else None


def _untyped(fleet: Fleet) -> Mask:
    return np.asarray(_other_types(fleet) == "")


def _other_types(fleet: Fleet) -> Cells:
    """None for a ship of a known type; else the sheet's words for it, which may be empty."""
    pairs = zip(fleet.texts("ship_type"), fleet.texts("listed_type"), strict=True)
    return np.array([None if known else str(words or "").casefold() for known, words in pairs], dtype=object)
