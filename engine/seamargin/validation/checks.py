"""A reference figure beside the computed one."""

import tomllib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import wraps
from typing import Any

import numpy as np

from seamargin.bundled import resource_path
from seamargin.units import Values


class Kind(StrEnum):
    """What agreement with a figure shows, from the most to the least."""

    MEASURED = "measured"
    PUBLISHED_EXAMPLE = "published_example"
    OTHER_PROGRAM = "other_program"
    FITTED = "fitted"
    """It rests on a constant that was fitted to the same source."""
    ARITHMETIC = "arithmetic"
    """It only adds up the source's own numbers, or repeats our own calculation."""

    @property
    def label(self) -> str:
        return self.replace("_", " ")


@dataclass(frozen=True)
class Check:
    study: str
    item: str
    """Names the unit, and says so if the figure is not a published or measured one."""
    published: float
    computed: float
    tolerance: float
    """Absolute, in the item's unit."""
    fitted: bool
    ok: bool
    kind: Kind


@dataclass(frozen=True)
class KnownDifference:
    study: str
    item: str
    published: float
    computed: float
    reason: str
    kind: Kind
    found_pct: float
    expected_pct: float
    band_points: float
    ok: bool


@dataclass(frozen=True)
class Tally:
    """Each figure of the kind counts once: a known difference outside its band has failed."""

    kind: Kind
    passed: int
    known_differences: int
    failed: int


@dataclass(frozen=True)
class Validation:
    checks: tuple[Check, ...]
    known_differences: tuple[KnownDifference, ...]

    @property
    def failures(self) -> list[Check | KnownDifference]:
        findings: tuple[Check | KnownDifference, ...] = (*self.checks, *self.known_differences)
        return [finding for finding in findings if not finding.ok]

    def tally(self, kind: Kind) -> Tally:
        return Tally(
            kind,
            passed=sum(check.ok for check in self.checks if check.kind is kind),
            known_differences=sum(known.ok for known in self.known_differences if known.kind is kind),
            failed=sum(failure.kind is kind for failure in self.failures),
        )


@dataclass(frozen=True)
class Miss:
    """An explained miss of the tolerance. It fails once it is no longer the miss that was explained."""

    expected_pct: float
    """100 × (computed / published - 1)."""
    band_points: float
    """To either side of that."""
    reason: str


@dataclass(frozen=True)
class Figure:
    """What a study reports of one figure."""

    item: str
    published: float
    computed: Values
    """One value, in an array of any shape."""
    tolerance: float
    kind: Kind | None = None
    """Only where it is not the study's."""
    known: Miss | None = None

    def finding(self, study: str) -> Check | KnownDifference:
        assert self.kind is not None, f"{study} needs @declare_study, which gives its figures their kind"
        published, computed = float(self.published), float(np.asarray(self.computed).item())
        if miss := self.known:
            found_pct = 100 * (computed / published - 1)
            sizes = found_pct, float(miss.expected_pct), float(miss.band_points)
            within = abs(found_pct - miss.expected_pct) <= miss.band_points
            return KnownDifference(study, self.item, published, computed, miss.reason, self.kind, *sizes, within)
        tolerance = float(self.tolerance)
        within = abs(computed - published) <= tolerance
        return Check(study, self.item, published, computed, tolerance, self.kind is Kind.FITTED, within, self.kind)


Figures = Iterator[Figure]
StudyFigures = Callable[[], Figures]


def published(name: str) -> dict[str, Any]:
    """A file of reference figures, with their source and kind."""
    return tomllib.loads(resource_path("published", f"{name}.toml").read_text(encoding="utf-8"))


def declare_study(kind: Kind, *, known_in: str | None = None) -> Callable[[StudyFigures], StudyFigures]:
    """Gives a study's figures their kind, and the misses that the published file `known_in` lists by item."""

    def decorate(figures: StudyFigures) -> StudyFigures:
        @wraps(figures)
        def declared() -> Figures:
            misses = _known_misses(known_in) if known_in else {}
            for figure in figures():
                yield replace(figure, kind=figure.kind or kind, known=misses.pop(figure.item, figure.known))
            if misses:
                raise LookupError(f"{known_in}.toml expects a miss of items that the study lacks: {list(misses)}")

        return declared

    return decorate


def _known_misses(name: str) -> dict[str, Miss]:
    return {
        item: Miss(expected_pct, cause["band_points"], cause["reason"])
        for cause in published(name)["known"]
        for item, expected_pct in cause["expected_pct"].items()
    }
