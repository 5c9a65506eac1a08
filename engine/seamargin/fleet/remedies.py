"""What would it take? The least change of each kind that brings a design to the benchmark, and fuels and devices."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from operator import or_
from typing import NamedTuple

import numpy as np

from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.like_with_like import design_eiv
from seamargin.fleet.standing import design_standing
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import Ships, build_ships
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.fittings import FITTINGS, DualFuel, Fitting, SecondFuel
from seamargin.inputs.kinds import Fuel, ShipType
from seamargin.inputs.links import linked
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.evaluate import round_trip_of
from seamargin.results.index import curve_speed_kn, design_index
from seamargin.results.particulars import particulars
from seamargin.results.result import DesignResult
from seamargin.rules.firing import stated_fuel
from seamargin.rules.minimum_power import MinimumPower, minimum_powers
from seamargin.units import Array, deviation_pct
from seamargin.voyage.speeds import best_speeds_kn

_POWER_OF_LENGTH = {"m": 1, "m²": 2, "t": 3, "GT": 3}
_DEVICES = ("pre_swirl", "post_swirl", "air_lubrication", "shaft_generator", "rotors")
_MOST_COMBINATIONS = 3
FUELS = tuple(fuel for fuel in Fuel if fuel.row.get("remedy"))
_STEPS, _PASSES = 12, 3
_Change = Callable[[Vessel, float, float], Vessel]
"""Of a design, its MCR, and the share by which it changes."""
_Kit = dict[str, Fitting]


def slower(vessel: Vessel, mcr_kw: float, share: float) -> Vessel:
    """A lower design speed. A typed MCR is left for the caller to scale along the power curve."""
    known_kn = vessel.known_speed_kn or (vessel.speed_kn if vessel.known_power_kw else None)
    return vessel.replace(speed_kn=round(vessel.speed_kn * (1 - share), 2), known_speed_kn=known_kn)


def derated(vessel: Vessel, mcr_kw: float, share: float) -> Vessel:
    """A smaller engine in the same ship, which eats into its margins."""
    return vessel.replace(power_kw=round(mcr_kw * (1 - share)))


def enlarged(vessel: Vessel, mcr_kw: float, share: float) -> Vessel:
    """A ship of the same proportions and more deadweight, with the same engine."""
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
    return vessel.replace(**changes, power_kw=round(mcr_kw), assumed=vessel.assumed)


def _on_offer(study: Study, vessel: Vessel) -> tuple[_Kit, list[_Kit]]:
    """The devices that the design lacks, and the second fuels. One that the study has priced is taken from there."""

    def priced(name: str, usual: Fitting) -> Fitting:
        like = (each for other in study.designs if (each := other.fittings.get(name)) and each.price_m is not None)
        return next((each for each in like if name != "dual_fuel" or each.label == usual.label), usual)

    no_room = ["rotors"] * (vessel.ship_type is ShipType.CONTAINER) + ["shaft_generator"] * bool(
        vessel.shaft_generator_kw
    )
    devices = {name: priced(name, FITTINGS[name]()) for name in _DEVICES if name not in (*vessel.fittings, *no_room)}
    on_oil = stated_fuel(vessel).is_oil and not (vessel.dual_fuel or vessel.eedi.dual_fuel)
    return devices, [
        {"dual_fuel": priced("dual_fuel", DualFuel(fuel=SecondFuel(fuel.value)))} for fuel in FUELS if on_oil
    ]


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


@dataclass(frozen=True)
class Remedy:
    design: DesignResult
    change: str
    outcome: Outcome
    speed_kn: float
    """At NCR with the sea margin."""
    cost_per_t: float
    """At the speed of least cost."""
    minimum_power: MinimumPower

    @property
    def changed(self) -> bool:
        return self.outcome.vessel is not self.design.vessel

    @property
    def unpriced(self) -> bool:
        return any(each not in self.design.vessel.unpriced for each in self.outcome.vessel.unpriced)

    @property
    def warnings(self) -> list[str]:
        figures = self.outcome.particulars
        listed = ["Not priced"] * self.unpriced + ["Under the minimum power"] * (self.minimum_power.met is False)
        return listed + ["Misses design speed"] * (figures["calm_design_power_kw"] > figures["power_kw"])

    @property
    def vessel(self) -> Vessel:
        """To add to the study."""
        words = self.change if self.change[1].isupper() else f"{self.change[0].lower()}{self.change[1:]}"
        return linked(self.outcome.vessel.replace(name=f"{self.design.name[:80]}, {words[:110]}"), self.design.vessel)


def remedies(study: Study, design: DesignResult) -> list[Remedy]:
    """The design as it is and, if that misses the benchmark, each change. One that is not enough shows its best.

    Those that are enough come first, the cheapest first. One without a price cannot be ranked, and follows them.
    """
    standing = design_standing(design, Benchmark.of(study))
    present = Outcome(design.vessel, dict(design.particulars), standing.index, standing.benchmark)
    alone, combined = _changes(study, present) if present.attained > present.benchmark else ({}, {})
    first, *listed = _sailed(study, design, {"As it is": present, **alone, **combined})
    listed.sort(
        key=lambda each: (not each.outcome.reaches, each.minimum_power.met is False, each.unpriced, each.cost_per_t)
    )
    surplus = [each for each in listed if each.change in combined][_MOST_COMBINATIONS:]
    return [first, *(each for each in listed if not any(each is other for other in surplus))]


def _changes(study: Study, present: Outcome) -> tuple[dict[str, Outcome], dict[str, Outcome]]:
    """By their words: those that are always listed, and the least combinations that are enough."""
    alone = {}
    for label, figure, change, most in (
        ("Speed", "speed_kn", slower, 0.5),
        ("Power", "power_kw", derated, 0.75),
        ("Deadweight", "deadweight_t", enlarged, 2.0),
    ):
        if outcome := _least(study, present, change, most):
            alone[f"{label} {_change_words(outcome, present, figure)}"] = outcome

    devices, fuels = _on_offer(study, present.vessel)
    singles = _fitted(study, present.vessel, [*({name: fitting} for name, fitting in devices.items()), *fuels])
    singles = [(kit, outcome) for kit, outcome in singles if outcome.deviation_pct < present.deviation_pct - 0.05]
    alone |= {_kit_words(kit): outcome for kit, outcome in singles}
    short = [kit for kit, outcome in singles if not outcome.reaches]
    parts, fuels = [kit for kit in short if "dual_fuel" not in kit], [kit for kit in short if "dual_fuel" in kit]
    sets = [reduce(or_, chosen) for count in range(len(parts)) for chosen in combinations(parts, count + 1)]
    tried = _fitted(study, present.vessel, [fuel | kit for fuel in ({}, *fuels) for kit in sets if len(fuel | kit) > 1])
    enough = [(kit, outcome) for kit, outcome in tried if outcome.reaches]
    least = {
        _kit_words(kit): each for kit, each in enough if not any(other.items() < kit.items() for other, _ in enough)
    }
    for kit, outcome in tried:
        if sets and kit == sets[-1] and not outcome.reaches and (slowed := _least(study, outcome, slower, 0.5)):
            alone[f"{_kit_words(kit)}, and speed {_change_words(slowed, outcome, 'speed_kn')}"] = slowed
    return alone, least


def _fitted(study: Study, vessel: Vessel, kits: Sequence[_Kit]) -> list[tuple[_Kit, Outcome]]:
    possible, vessels = [], []
    for kit in kits:
        with suppress(InputError):
            vessels.append(vessel.replace(**kit))
            possible.append(kit)
    return list(zip(possible, _evaluated(study, _with_typed_figures_scaled(study, vessel, vessels)), strict=False))


def _kit_words(kit: _Kit) -> str:
    first, *others = (fitting.label for fitting in kit.values())
    return " + ".join([first, *map(str.lower, others)])


def _change_words(changed: Outcome, before: Outcome, figure: str) -> str:
    return f"{deviation_pct(changed.particulars[figure], before.particulars[figure]):+.1f} %".replace("-", "−")


def _sailed(study: Study, design: DesignResult, outcomes: Mapping[str, Outcome]) -> Iterator[Remedy]:
    round_trip = round_trip_of(study, Designs([outcome.vessel for outcome in outcomes.values()]))
    ships, costs = round_trip.ships, round_trip.at(best_speeds_kn(round_trip)["cost"]).cost_per_t
    figures = zip(ships.guarantee_speed_kn.ravel().tolist(), costs.ravel().tolist(), minimum_powers(ships), strict=True)
    return (
        Remedy(design, change, outcome, *own) for (change, outcome), own in zip(outcomes.items(), figures, strict=True)
    )


def _least(study: Study, design: Outcome, change: _Change, most: float) -> Outcome | None:
    """Scans, since the benchmark may step with size, and scans again within the first stretch that reaches it."""
    low, high, best = 0.0, most, None
    for _ in range(_PASSES):
        shares, vessels = np.linspace(low, high, _STEPS + 1).tolist(), {}
        for index in range(1, _STEPS + 1):
            with suppress(InputError):
                vessels[index] = change(design.vessel, design.particulars["power_kw"], shares[index])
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
    return scaled("reference_speed_kn", 3, curve_speed_kn) if original.reference_speed_kn and vessels else vessels


def _evaluated(study: Study, vessels: Sequence[Vessel]) -> list[Outcome]:
    if not vessels:
        return []
    columns, benchmark, outcomes = particulars(round_trip_of(study, Designs(vessels))), Benchmark.of(study), []
    for row, vessel in enumerate(vessels):
        figures = {name: float(values[row]) for name, values in columns.items()}
        index = design_index(vessel, figures, study.rules.phase, study.methods)
        line = float(
            benchmark.for_index(index).value(vessel.ship_type, vessel.net_deadweight_t, figures["gross_tonnage"])
        )
        fleet = benchmark.fitted_to_eivs(vessel.ship_type)
        attained = index.attained if fleet is None else design_eiv(fleet, vessel, figures)
        outcomes.append(Outcome(vessel, figures, attained, line))
    return outcomes
