"""Each ship's index against the IMO's lines and the chosen benchmark, and its rank."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.fits import Fit, fleet_fits
from seamargin.fleet.indices import Indices, ship_indices, ship_types
from seamargin.fleet.like_with_like import has_eiv
from seamargin.fleet.selection import peer_groups
from seamargin.frames import data_frame
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import WHOLE_FIELDS, Fleet, Problem, whole_numbers
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import Rules
from seamargin.rules import lines
from seamargin.units import Array, Mask, deviation_pct

if TYPE_CHECKING:
    from pandas import DataFrame

_USUAL = Rules()
_RANKS = ("rank", "rank_of")
_RESULTS = (
    *("index_kind", "attained", "estimated", "stated", "reference", "required"),
    *("deviation_pct", "deviation_from_reference_pct", "benchmark", "deviation_from_benchmark_pct", "extrapolated"),
    *("outlier", *_RANKS, "ranked_by_index", "design_index", "design_index_estimated"),
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Rating(Indices):
    """One value for each ship of the fleet; NaN or None where it cannot be worked out."""

    fleet: Fleet
    phase: int
    against: Benchmark
    reference: Array
    required: Array
    benchmark: Array
    extrapolated: Mask
    """The benchmark is read outside the sizes of the ships that it rests on."""
    rank: Array
    """Within the type, from 1 for the best. Ships with no deviation are ranked among themselves by their index."""
    rank_of: Array
    """How many ships the rank is among."""

    @property
    def deviation_pct(self) -> Array:
        """From the required value, whatever the benchmark."""
        return deviation_pct(self.attained, self.required)

    @property
    def deviation_from_reference_pct(self) -> Array:
        return deviation_pct(self.attained, self.reference)

    @property
    def deviation_from_benchmark_pct(self) -> Array:
        return deviation_pct(self.attained, self.benchmark)

    @property
    def ranked_by_index(self) -> Mask:
        return ~np.isnan(self.rank) & np.isnan(self.benchmark)

    @property
    def fits(self) -> Mapping[ShipType, Fit]:
        return fleet_fits(self.fleet)

    @property
    def outlier(self) -> Mask:
        """Dropped from the fit of its type."""
        dropped = np.zeros(len(self.fleet), bool)
        for fit in self.fits.values():
            dropped[fit.outliers] = True
        return dropped

    def among(self, ships: Mask) -> "Rating":
        """With only these ships ranked."""
        rank, rank_of = _ranks(self.fleet, np.where(ships, self.attained, np.nan), self.benchmark)
        return replace(self, rank=rank, rank_of=rank_of)

    def by_key(self) -> dict[str, list[Any]]:
        """Each ship's fields and results, for JSON and data frames."""
        results = {key: getattr(self, key).tolist() for key in _RESULTS}
        return self.fleet.by_key() | results | {key: whole_numbers(getattr(self, key)) for key in _RANKS}

    def to_dataframe(self) -> "DataFrame":
        """A row for each ship, with the keys of `ships[]` in the JSON of `seamargin fleet`."""
        return data_frame(self.by_key(), (*WHOLE_FIELDS, *_RANKS))


def rate_fleet(
    fleet: Fleet, phase: int = _USUAL.phase, benchmark: Benchmark | str | None = None, less_pct: float = 0
) -> Rating:
    """Each ship's index, deviation and rank, as `seamargin fleet` gives them.

    `benchmark` is "required" (the default), "reference", "fitted" or "verified", and `less_pct` lowers that line.
    """
    if not isinstance(fleet, Fleet):
        raise InputError(f"A fleet is needed, not a {type(fleet).__name__}. read_fleet makes one.", "fleet")
    phase = Rules(phase=phase).phase
    if isinstance(benchmark, Benchmark):
        against = benchmark
    else:
        line = _USUAL.benchmark.line if benchmark is None else benchmark
        against = Benchmark(_USUAL.benchmark.replace(line=line, less_pct=less_pct), phase, fleet)
    indices = ship_indices(fleet)
    reference, required, values = (np.full(len(fleet), np.nan) for _ in range(3))
    extrapolated = np.zeros(len(fleet), bool)
    deadweight_t, gross_tonnage = fleet.usable("deadweight_t"), fleet.usable("gross_tonnage")
    for ship_type, rows in ship_types(fleet):
        size = deadweight_t[rows], gross_tonnage[rows]
        reference[rows] = lines.reference_line(ship_type, phase, *size)
        required[rows] = lines.required_eedi(ship_type, phase, *size)
        values[rows] = against.value(ship_type, *size)
        extrapolated[rows] = against.extrapolated(ship_type, *size)
    rank, rank_of = _ranks(fleet, indices.attained, values)
    doubts = (*_fit_problems(fleet, against), *_verified_problems(fleet, against, values))
    return Rating(
        **vars(replace(indices, problems=(*doubts, *indices.problems))),
        fleet=fleet,
        phase=phase,
        against=against,
        reference=reference,
        required=required,
        benchmark=values,
        extrapolated=extrapolated,
        rank=rank,
        rank_of=rank_of,
    )


def _ranks(fleet: Fleet, index: Array, benchmark: Array) -> tuple[Array, Array]:
    rank, rank_of = np.full((2, len(fleet)), np.nan)
    deviation = deviation_pct(index, benchmark)
    for peers in peer_groups(fleet).values():
        for measure in (deviation[peers], np.where(np.isnan(deviation[peers]), index[peers], np.nan)):
            known = ~np.isnan(measure)
            rank[peers[known]] = np.searchsorted(np.sort(measure[known]), measure[known]) + 1
            rank_of[peers[known]] = known.sum()
    return rank, rank_of


def _fit_problems(fleet: Fleet, against: Benchmark) -> list[Problem]:
    problems = []
    for ship_type, _ in ship_types(fleet) if against.fitted else ():
        fit = against.fit(ship_type)
        if doubts := (against.why_none(ship_type),) if fit is None else fit.cautions:
            problems.append(Problem(None, None, f"{ship_type.label}, fitted line: {' '.join(doubts)}"))
    return problems


def _verified_problems(fleet: Fleet, against: Benchmark, values: Array) -> list[Problem]:
    if not against.verified:
        return []
    sized = ~np.isnan(fleet.usable("deadweight_t"))
    messages = [
        f"{ship_type.label}: no benchmark for {count:,} of {rows.sum():,} ships. {against.why_none(ship_type)}"
        for ship_type, rows in ship_types(fleet)
        if (count := np.count_nonzero(rows & sized & np.isnan(values)))
    ]
    if count := np.count_nonzero(has_eiv(fleet) & ~np.isnan(values)):
        messages.append(
            f"An EIV is set against verified EEDIs for {count:,} of {len(fleet):,} ships. It is mostly higher than the "
            "ship's EEDI, so the deviation is overstated."
        )
    return [Problem(None, None, message) for message in messages]
