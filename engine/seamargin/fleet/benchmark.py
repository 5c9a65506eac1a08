"""The line that ships and designs are measured against."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from seamargin.fleet.fits import FEWEST_SHIPS, Fit, fleet_fits
from seamargin.fleet.like_with_like import types_with_eivs
from seamargin.fleet.verified import VerifiedEedis, verified_eedis, why_no_verified
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import BenchmarkChoice, BenchmarkLine, Study
from seamargin.results.index import DesignIndex
from seamargin.rules import lines
from seamargin.units import Array, Mask, Values


@dataclass(frozen=True)
class Benchmark:
    choice: BenchmarkChoice
    phase: int
    fleet: Fleet | None = None
    """What a fitted line is fitted to."""

    @classmethod
    def of(cls, study: Study) -> Self:
        return cls(study.rules.benchmark, study.rules.phase, study.fleet)

    def for_index(self, index: DesignIndex) -> Self:
        """A design with dates has its own phase."""
        return self if index.phase is None else replace(self, phase=index.phase)

    @property
    def fitted(self) -> bool:
        return self.choice.line is BenchmarkLine.FITTED

    @property
    def verified(self) -> bool:
        return self.choice.line is BenchmarkLine.VERIFIED

    @property
    def is_required(self) -> bool:
        """Whether it is just the phase's required value."""
        return self.choice.line is BenchmarkLine.REQUIRED and not self.choice.less_pct

    @property
    def label(self) -> str:
        line = {
            BenchmarkLine.REFERENCE: "IMO reference line",
            BenchmarkLine.REQUIRED: f"Phase {self.phase}",
            BenchmarkLine.FITTED: "Fitted line",
            BenchmarkLine.VERIFIED: "Median verified EEDI",
        }[self.choice.line]
        return f"{line} less {self.choice.less_pct:g} %" if self.choice.less_pct else line

    def fit(self, ship_type: ShipType) -> Fit | None:
        """The fit that the benchmark rests on, if any."""
        return fleet_fits(self.fleet).get(ship_type) if self.fitted and self.fleet is not None else None

    def fitted_to_eivs(self, ship_type: ShipType) -> Fleet | None:
        """The fleet, if the line is one of its EIVs. Only a design's own EIV may then be set against it."""
        fleet = self.fleet if self.fit(ship_type) else None
        return fleet if fleet is not None and ship_type in types_with_eivs(fleet) else None

    def suited_to(self, kind: str, ship_type: ShipType) -> Self:
        """Itself if it is a line of that kind of index; else the IMO's, whose reference line is one of EIVs."""
        of_eivs = self.fitted_to_eivs(ship_type) is not None
        if self.choice.line is BenchmarkLine.REFERENCE or of_eivs == (kind == "EIV"):
            return self
        line = BenchmarkLine.REFERENCE if kind == "EIV" else BenchmarkLine.REQUIRED
        return replace(self, choice=BenchmarkChoice(line=line))

    def _verified(self, ship_type: ShipType) -> VerifiedEedis | None:
        return verified_eedis().get(ship_type) if self.verified else None

    def value(self, ship_type: ShipType, deadweight_t: Values, gross_tonnage: Values = np.nan) -> Array:
        """In g CO2 per tonne-mile. NaN where the phase requires nothing, or the line has no ships to rest on."""
        if self.fitted:
            fit, size = self.fit(ship_type), lines.line_size(ship_type, deadweight_t, gross_tonnage)
            line = np.nan * size if fit is None else fit.value(size)
        elif self.verified:
            verified, size = self._verified(ship_type), lines.line_size(ship_type, deadweight_t, gross_tonnage)
            line = np.nan * size if verified is None else verified.median(size)
        else:
            rule = lines.required_eedi if self.choice.line is BenchmarkLine.REQUIRED else lines.reference_line
            line = rule(ship_type, self.phase, deadweight_t, gross_tonnage)
        return (1 - self.choice.less_pct / 100) * line

    def extrapolated(self, ship_type: ShipType, deadweight_t: Values, gross_tonnage: Values = np.nan) -> Mask:
        """Where a line is read outside the sizes of the ships that it rests on."""
        basis = self.fit(ship_type) or self._verified(ship_type)
        size = lines.line_size(ship_type, deadweight_t, gross_tonnage)
        return np.zeros(size.shape, bool) if basis is None else basis.extrapolates(size)

    def why_none(self, ship_type: ShipType) -> str:
        """Why a ship of this type and of known size may have no value."""
        if self.verified:
            return why_no_verified(ship_type)
        if not self.fitted:
            return f"Phase {self.phase} requires nothing of this type and size."
        if self.fleet is None:
            return "No fleet is loaded to fit a line to."
        return f"No line can be fitted: it takes {FEWEST_SHIPS} ships of the type, of different sizes, with an index."
