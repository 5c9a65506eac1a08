"""What would it take? The least change of each kind that brings a design to the benchmark."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seamargin.fleet import design_changes
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.like_with_like import design_eiv
from seamargin.fleet.standing import design_standing
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import Ships, build_ships
from seamargin.inputs.errors import InputError
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.evaluate import round_trip_of
from seamargin.results.index import curve_speed_kn, design_index
from seamargin.results.particulars import particulars
from seamargin.results.result import DesignResult
from seamargin.rules.lines import deviation_pct
from seamargin.rules.minimum_power import minimum_power_kw
from seamargin.units import Array

FUELS = (Fuel.LNG, Fuel.METHANOL, Fuel.PROPANE)
_STEPS, _PASSES = 12, 3
_Change = Callable[[DesignResult, float], Vessel]


class Outcome(NamedTuple):
    """A design, evaluated afresh."""

    vessel: Vessel
    particulars: dict[str, float]
    attained: float
    """The EEDI; or the EIV, if the benchmark is fitted to EIVs."""
    benchmark: float

    @property
    def reaches(self) -> bool:
        return self.attained <= self.benchmark

    @property
    def deviation_pct(self) -> float:
        return float(deviation_pct(self.attained, self.benchmark))

    @property
    def warnings(self) -> list[str]:
        mcr_kw, found = self.particulars["power_kw"], []
        least_kw = float(minimum_power_kw(self.vessel.ship_type, self.vessel.deadweight_t, self.vessel.eedi))
        if mcr_kw < least_kw:
            found.append(f"Under minimum, {least_kw:,.0f} kW")
        if self.particulars["calm_design_power_kw"] > mcr_kw:
            found.append("Misses design speed")
        return found


@dataclass(frozen=True)
class Remedy:
    design: DesignResult
    change: str
    outcome: Outcome
    changed: bool = True
    """False for the design as it is."""


def remedies(study: Study, design: DesignResult) -> list[Remedy]:
    """The design as it is and, if that misses the benchmark, each change. One that is not enough shows its best."""
    standing = design_standing(design, Benchmark.of(study))
    present = Outcome(design.vessel, dict(design.particulars), standing.index, standing.benchmark)
    found = [Remedy(design, "As it is", present, changed=False)]
    if present.attained > present.benchmark:
        found += _changes(study, design, present.attained)
    return found


def _changes(study: Study, design: DesignResult, attained: float) -> Iterator[Remedy]:
    def named(change: str, outcome: Outcome) -> Remedy:
        vessel = outcome.vessel.replace(name=f"{design.name[:150]}, {change[0].lower()}{change[1:]}")
        return Remedy(design, change, outcome._replace(vessel=vessel))

    for label, figure, change, most in (
        ("Speed", "speed_kn", design_changes.slower, 0.5),
        ("Power", "power_kw", design_changes.derated, 0.75),
        ("Deadweight", "deadweight_t", design_changes.enlarged, 2.0),
    ):
        if outcome := _least(study, design, change, most):
            change_pct = deviation_pct(outcome.particulars[figure], design.particulars[figure])
            yield named(f"{label} {change_pct:+.1f} %".replace("-", "−"), outcome)
    vessels = []
    for fuel in FUELS:
        with suppress(InputError):
            vessels.append(design_changes.refuelled(design, fuel))
    for outcome in _evaluated(study, vessels):
        if outcome.vessel.fuel and outcome.attained < attained:
            yield named(f"On {outcome.vessel.fuel.label}", outcome)


def _least(study: Study, design: DesignResult, change: _Change, most: float) -> Outcome | None:
    """Scans, since the benchmark may step with size, and scans again within the first stretch that reaches it."""
    low, high, best = 0.0, most, None
    for _ in range(_PASSES):
        shares, vessels = np.linspace(low, high, _STEPS + 1).tolist(), {}
        for index in range(1, _STEPS + 1):
            with suppress(InputError):
                vessels[index] = change(design, shares[index])
        outcomes = _evaluated(study, _with_typed_figures_scaled(study, design.vessel, list(vessels.values())))
        first = next(((index, each) for index, each in zip(vessels, outcomes, strict=False) if each.reaches), None)
        if first is None:
            rated = [each for each in outcomes if each.attained > each.benchmark]
            return best or min(rated, key=lambda each: each.deviation_pct, default=None)
        low, high, best = shares[first[0] - 1], shares[first[0]], first[1]
    return best


def _with_typed_figures_scaled(study: Study, original: Vessel, vessels: list[Vessel]) -> list[Vessel]:
    """A typed MCR keeps its margin at a new design speed, and a typed Vref its ratio to the curve's."""

    def scaled(name: str, decimals: int, of_ships: Callable[[Ships], Array]) -> list[Vessel]:
        ships = build_ships(Designs([original, *vessels]), study.methods, study.designs[study.reference_index])
        first, *others = np.ravel(of_ships(ships)).tolist()
        changed = []
        with suppress(InputError):  # the rest lie further beyond the field's range
            for vessel, value in zip(vessels, others, strict=True):
                changed.append(vessel.replace(**{name: round(getattr(original, name) * value / first, decimals)}))
        return changed

    if original.power_kw and any(vessel.speed_kn != original.speed_kn for vessel in vessels):
        vessels = scaled("power_kw", 0, lambda ships: ships.calm_design_power_kw)
    return scaled("reference_speed_kn", 3, curve_speed_kn) if original.reference_speed_kn else vessels


def _evaluated(study: Study, vessels: Sequence[Vessel]) -> list[Outcome]:
    if not vessels:
        return []
    columns, benchmark, outcomes = particulars(round_trip_of(study, Designs(vessels))), Benchmark.of(study), []
    for row, vessel in enumerate(vessels):
        figures = {name: float(values[row]) for name, values in columns.items()}
        index = design_index(vessel, figures, study.rules.phase, study.methods)
        line = float(benchmark.for_index(index).value(vessel.ship_type, vessel.deadweight_t, figures["gross_tonnage"]))
        fleet = benchmark.fitted_to_eivs(vessel.ship_type)
        attained = index.attained if fleet is None else design_eiv(fleet, vessel, figures)
        outcomes.append(Outcome(vessel, figures, attained, line))
    return outcomes
