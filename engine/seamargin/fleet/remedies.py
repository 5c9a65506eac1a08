"""What would it take? The least change of each kind that brings a design to the benchmark."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.like_with_like import design_eiv
from seamargin.fleet.standing import design_standing
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import Ships, build_ships
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.evaluate import round_trip_of
from seamargin.results.index import curve_speed_kn, design_index
from seamargin.results.particulars import particulars
from seamargin.results.result import DesignResult
from seamargin.rules.fuels import mass_ratio
from seamargin.rules.minimum_power import minimum_power_kw
from seamargin.units import Array, deviation_pct
from seamargin.voyage.engines import stated_fuel

_POWER_OF_LENGTH = {"m": 1, "m²": 2, "t": 3, "GT": 3}
_GAS_FIELDS = dict.fromkeys(("gas_sfc_g_kwh", "pilot_sfc_g_kwh"))
FUELS = tuple(fuel for fuel in Fuel if fuel.row.get("remedy"))
_STEPS, _PASSES = 12, 3
_Change = Callable[[DesignResult, float], Vessel]


def slower(design: DesignResult, share: float) -> Vessel:
    """A lower design speed. A typed MCR is left for the caller to scale along the power curve."""
    vessel = design.vessel
    known_kn = vessel.known_speed_kn or (vessel.speed_kn if vessel.known_power_kw else None)
    return vessel.replace(speed_kn=round(vessel.speed_kn * (1 - share), 2), known_speed_kn=known_kn)


def derated(design: DesignResult, share: float) -> Vessel:
    """A smaller engine in the same ship, which eats into its margins."""
    return design.vessel.replace(power_kw=round(design.particulars["power_kw"] * (1 - share)))


def enlarged(design: DesignResult, share: float) -> Vessel:
    """A ship of the same proportions and more deadweight, with the same engine."""
    vessel = design.vessel
    scale = (1 + share) ** (1 / 3)
    changes: dict[str, object] = {
        name: round(value * scale ** _POWER_OF_LENGTH[field.unit], 0 if field.unit in ("t", "GT") else 3)
        for name, field in declared_fields(Vessel).items()
        if isinstance(field, Number) and field.unit in _POWER_OF_LENGTH and (value := getattr(vessel, name))
        if name != "reference_lightweight_t"
    }
    changes.pop("known_draught_m", None)
    if vessel.curves or vessel.carries_over:
        changes["measured_on"] = vessel.measured_on or vessel.hull
    elif vessel.known_power_kw:
        changes["measured_on"] = None
        changes["known_draught_m"] = vessel.known_draught_m and round(vessel.known_draught_m * scale, 3)
        changes["known_power_kw"] = round(vessel.known_power_kw * scale**2)  # at one Admiralty coefficient
    if vessel.eedi.cargo_volume_m3:
        changes["eedi"] = vessel.eedi.replace(cargo_volume_m3=round(vessel.eedi.cargo_volume_m3 * scale**3))
    return vessel.replace(**changes, power_kw=round(design.particulars["power_kw"]), assumed=vessel.assumed)


def refuelled(design: DesignResult, fuel: Fuel) -> Vessel:
    """All engines on one other fuel, at the same consumption of energy."""
    vessel = design.vessel

    def converted(sfc_g_kwh: float | None) -> float | None:
        return sfc_g_kwh and round(sfc_g_kwh * mass_ratio(fuel, stated_fuel(vessel)), 1)

    others = (each.replace(sfc_g_kwh=converted(each.sfc_g_kwh), **_GAS_FIELDS) for each in vessel.eedi.other_engines)
    return vessel.replace(
        fuel=fuel,
        main_sfc_g_kwh=converted(vessel.main_sfc_g_kwh),
        aux_sfc_g_kwh=converted(vessel.aux_sfc_g_kwh),
        eedi=vessel.eedi.replace(
            other_engines=tuple(others), aux_gas_sfc_g_kwh=None, aux_pilot_sfc_g_kwh=None, **_GAS_FIELDS
        ),
    )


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
        mcr_kw, listed = self.particulars["power_kw"], []
        least_kw = float(minimum_power_kw(self.vessel.ship_type, self.vessel.deadweight_t, self.vessel.eedi))
        if mcr_kw < least_kw:
            listed.append(f"Under minimum, {least_kw:,.0f} kW")
        if self.particulars["calm_design_power_kw"] > mcr_kw:
            listed.append("Misses design speed")
        return listed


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
    listed = [Remedy(design, "As it is", present, changed=False)]
    if present.attained > present.benchmark:
        listed += _changes(study, design, present.attained)
    return listed


def _changes(study: Study, design: DesignResult, attained: float) -> Iterator[Remedy]:
    def named(change: str, outcome: Outcome) -> Remedy:
        vessel = outcome.vessel.replace(name=f"{design.name[:150]}, {change[0].lower()}{change[1:]}")
        return Remedy(design, change, outcome._replace(vessel=vessel))

    for label, figure, change, most in (
        ("Speed", "speed_kn", slower, 0.5),
        ("Power", "power_kw", derated, 0.75),
        ("Deadweight", "deadweight_t", enlarged, 2.0),
    ):
        if outcome := _least(study, design, change, most):
            change_pct = deviation_pct(outcome.particulars[figure], design.particulars[figure])
            yield named(f"{label} {change_pct:+.1f} %".replace("-", "−"), outcome)
    vessels = []
    for fuel in FUELS:
        with suppress(InputError):
            vessels.append(refuelled(design, fuel))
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
            rated = [outcome for outcome in outcomes if outcome.attained > outcome.benchmark]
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
