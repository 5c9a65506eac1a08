"""Where a design stands: against the benchmark, and among the ships of its type."""

from dataclasses import dataclass, replace

import numpy as np

from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.like_with_like import design_eiv, has_eiv, types_with_eivs
from seamargin.fleet.rating import Rating
from seamargin.fleet.selection import peer_groups
from seamargin.inputs.fleet import Fleet
from seamargin.results.result import DesignResult
from seamargin.units import deviation_pct


@dataclass(frozen=True, kw_only=True)
class Standing:
    """NaN where there is no benchmark, or no ship to be ranked among."""

    kind: str
    """Of the index: "EIV" if the design is set among EIVs or against a line fitted to them, else "EEDI"."""
    index: float
    benchmark: float
    extrapolated: bool
    rank: float = np.nan
    """The place that the design would take if it alone joined the fleet."""
    rank_of: float = np.nan
    ranked_by_index: bool = False
    ranked_by_both: bool = False
    """The ships have both kinds of index, and each was compared with the design's of its own kind."""

    @property
    def deviation_pct(self) -> float:
        return float(deviation_pct(self.index, self.benchmark))


def index_among(fleet: Fleet | None, design: DesignResult) -> tuple[str, float]:
    """The kind of index that most ships of the design's type have, and the design's own of that kind."""
    if fleet is not None and design.vessel.ship_type in types_with_eivs(fleet):
        return "EIV", design_eiv(fleet, design.vessel, design.particulars)
    return "EEDI", design.eedi.attained


def design_standing(design: DesignResult, benchmark: Benchmark, rating: Rating | None = None) -> Standing:
    """Among the ships of the rating, which must be one against the same benchmark; without one, against that alone."""
    vessel = design.vessel
    ship = vessel.ship_type, vessel.net_deadweight_t, design.particulars["gross_tonnage"]
    kind, index = index_among(benchmark.fitted_to_eivs(vessel.ship_type) if rating is None else rating.fleet, design)
    value = design.eedi.required if benchmark.is_required else float(benchmark.for_index(design.eedi).value(*ship))
    standing = Standing(kind=kind, index=index, benchmark=value, extrapolated=bool(benchmark.extrapolated(*ship)))
    return standing if rating is None else _ranked(standing, design, rating, float(benchmark.value(*ship)))


def standing_by(kind: str, design: DesignResult, rating: Rating) -> Standing:
    """By its "EIV" or its "EEDI", in a rating that ranks only the ships which have that kind."""
    index = design_eiv(rating.fleet, design.vessel, design.particulars) if kind == "EIV" else design.eedi.attained
    return replace(design_standing(design, rating.against, rating), kind=kind, index=index, ranked_by_both=False)


def _ranked(standing: Standing, design: DesignResult, rating: Rating, fleets_line: float) -> Standing:
    peers = peer_groups(rating.fleet).get(design.vessel.ship_type, np.arange(0))
    peers = peers[~np.isnan(rating.rank[peers])]
    on_line = ~np.isnan(rating.benchmark[peers])
    by_index = bool(np.isnan(fleets_line) or not on_line.any())
    rivals = peers[~on_line if by_index else on_line]
    if not len(rivals):
        return standing
    theirs, eivs = rating.attained[rivals], has_eiv(rating.fleet)[rivals]
    own = np.where(eivs, design_eiv(rating.fleet, design.vessel, design.particulars), design.eedi.attained)
    if not by_index:
        theirs, own = deviation_pct(theirs, rating.benchmark[rivals]), deviation_pct(own, fleets_line)
    return replace(
        standing,
        rank=1 + int(np.count_nonzero(theirs < own)),
        rank_of=len(rivals) + 1,
        ranked_by_index=by_index,
        ranked_by_both=bool((eivs != (standing.kind == "EIV")).any()),
    )
