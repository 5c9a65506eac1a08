"""What the checks of one design report, and how the findings of several become a study's cautions."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from seamargin.inputs.errors import Caution, FieldPath

Finding = tuple[str | FieldPath, str, bool]
"""The design's field or the path to it, the message, and whether it is serious."""

NOTE, SERIOUS = False, True


class Common(NamedTuple):
    """A note that many designs get, and that is said once for all of them."""

    field: str
    before: str
    speed_kn: float | None = None
    """Stands between the two texts, as the span over the designs."""
    after: str = ""


class Findings(NamedTuple):
    name: str
    position: int
    own: tuple[Caution, ...]
    common: tuple[Common, ...]


UNCHECKED = Findings("", 0, (), ())


def design_caution(name: str, position: int, finding: Finding) -> Caution:
    field, message, serious = finding
    return Caution(message, ("designs", position, *([field] if isinstance(field, str) else field)), name, serious)


def gathered(designs: Sequence[Findings]) -> tuple[Caution, ...]:
    """Serious cautions first."""
    own = [caution for design in designs for caution in design.own]
    return tuple(sorted([*own, *_said_once(designs)], key=lambda caution: not caution.serious))


def _said_once(designs: Sequence[Findings]) -> Iterator[Caution]:
    alike: dict[tuple[str, str], list[tuple[Findings, Common]]] = {}
    for design in designs:
        for note in design.common:
            alike.setdefault((note.before, note.after), []).append((design, note))
    for (before, after), found in alike.items():
        names = "All designs" if len(found) == len(designs) > 1 else ", ".join(design.name for design, _ in found)
        span = _span(note.speed_kn for _, note in found if note.speed_kn is not None)
        yield Caution(f"{names}: {before}{span}{after}", ("designs", found[0][0].position, found[0][1].field))


def _span(speeds_kn: Iterable[float]) -> str:
    texts = [f"{speed_kn:.1f}" for speed_kn in sorted(speeds_kn)]
    return " to ".join(dict.fromkeys(texts[:1] + texts[-1:]))
