"""Cautions as they are read: one line for each cause across all designs, and what fails first."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from seamargin.inputs.errors import Caution, Code, FieldPath
from seamargin.inputs.fields import Labelled

_MOST_SIDE_BY_SIDE = 3
_FAILURES = {
    *(Code.ENGINE_TOO_SMALL, Code.MARGINS_NOT_MET, Code.TOO_SLOW_TO_STEER, Code.NO_CARGO),
    *(Code.TOO_LARGE_FOR_WATERWAY, Code.OVER_DRAUGHT_LIMIT, Code.CANNOT_SAIL, Code.AGROUND),
}


class Weight(Labelled):
    """From the heaviest."""

    FAILS = "fails", "Fails"
    WARNING = "warning", "Warning"
    NOTE = "note", "Note"


@dataclass(frozen=True)
class CautionLine:
    weight: Weight
    said: Mapping[str, str]
    """By the design's name, or by "" for the whole study."""
    paths: Mapping[str, FieldPath]
    advice: str = ""
    subject: str = ""
    """Leads a line whose wordings are short enough to stand side by side."""

    def groups(self, design_count: int) -> list[str]:
        """Each wording once, after the designs that it holds for."""
        return [self._named(message, design_count) for message in dict.fromkeys(self.said.values())]

    def brief(self, design_count: int, first: str) -> str:
        """In the words for that design, if it has any."""
        if self.subject and len(groups := self.groups(design_count)) <= _MOST_SIDE_BY_SIDE:
            return f"{self.subject}. {' '.join(groups)}"
        message = self.said.get(first) or next(iter(self.said.values()))
        others = ", ".join(name for name, own in self.said.items() if own != message)
        return " ".join(
            filter(
                None,
                (
                    self.subject and f"{self.subject}.",
                    self._named(message, design_count),
                    others and f"Likewise {others}.",
                    self.advice,
                ),
            )
        )

    def path(self, first: str) -> FieldPath:
        return self.paths.get(first) or next(iter(self.paths.values()))

    def _named(self, message: str, design_count: int) -> str:
        names = [name for name, own in self.said.items() if own == message]
        whom = "All designs" if len(names) == design_count > 1 else ", ".join(names)
        return f"{whom}: {message}" if whom else message


def caution_lines(cautions: Iterable[Caution]) -> list[CautionLine]:
    by_cause: dict[tuple[object, ...], list[Caution]] = {}
    for caution in cautions:
        # A note that names its designs itself is a line already.
        apart = caution.design is None and caution.path[:1] != ("route",) and caution.message
        by_cause.setdefault((caution.code, caution.serious, caution.design is None, apart), []).append(caution)
    return heaviest_first(map(_line, by_cause.values()))


def heaviest_first(lines: Iterable[CautionLine]) -> list[CautionLine]:
    return sorted(lines, key=lambda line: list(Weight).index(line.weight))


def _line(alike: Sequence[Caution]) -> CautionLine:
    first, names = alike[0], dict.fromkeys(caution.design or "" for caution in alike)
    own = {name: [caution for caution in alike if (caution.design or "") == name] for name in names}
    return CautionLine(
        Weight.FAILS if first.code in _FAILURES else Weight.WARNING if first.serious else Weight.NOTE,
        {name: " ".join(dict.fromkeys(caution.message for caution in each)) for name, each in own.items()},
        {name: each[0].path for name, each in own.items()},
        " ".join(dict.fromkeys(caution.advice for caution in alike if caution.advice)),
    )
