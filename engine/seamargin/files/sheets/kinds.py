"""From a sheet's many words to a ship type or a fuel."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from seamargin.bundled import table
from seamargin.files.sheets.words import CJK, fold, plain_words
from seamargin.inputs.kinds import Fuel, ShipType


@dataclass(frozen=True)
class Kind:
    key: str | None
    """None for something known that the rules have no place for, such as a tug."""
    doubt: str | None = None


def kinds_in(text: str, family: str) -> list[tuple[int, Kind]]:
    """Every rule of the family that matches, in the rules' order, each with where in the text it does."""
    words = " ".join(plain_words(text[:200]))
    return [(match.start(), kind) for pattern, kind in _rules(family) if (match := pattern.search(words))]


@cache
def _rules(family: str) -> list[tuple[re.Pattern[str], Kind]]:
    rules = _fuel_rules() if family == "fuels" else _ship_rules()
    return [(_compiled(pattern), kind) for pattern, kind in rules]


def _compiled(pattern: str) -> re.Pattern[str]:
    # Only the letters beyond ASCII are folded: the pattern's own signs must stay.
    folded = re.sub(r"[^\x00-\x7f]+", lambda letters: fold(letters[0]), pattern.replace("\n", ""))
    return re.compile(rf"(?:\b|(?=[{CJK}]))(?:{folded})")


def _ship_rules() -> Iterator[tuple[str, Kind]]:
    return ((rule["pattern"], Kind(rule.get("key"), rule.get("doubt"))) for rule in table("sheet_kinds")["ship_types"])


def _fuel_rules() -> Iterator[tuple[str, Kind]]:
    for fuel in Fuel:
        yield fuel.row.get("words") or re.escape(" ".join(plain_words(fuel.label))), Kind(fuel.value)
        if "doubtful_words" in fuel.row:
            yield fuel.row["doubtful_words"], Kind(fuel.value, fuel.row["doubt"])


def ship_type_named(text: str) -> ShipType | None:
    """The type that "bulk", "Ore Carrier" or "roro_cargo" means; None if unknown, or if it has no reference line."""
    kind = ship_kind(text)
    return ShipType(kind.key) if kind and kind.key else None


def ship_kind(text: str) -> Kind | None:
    """None if the words name no known kind of ship."""
    return next((kind for _, kind in kinds_in(text, "ship_types")), None)


def fuel_kind(text: str) -> Kind | None:
    """None if the words name no known fuel. Of several, the first that is written is taken."""
    named = [kind for _, kind in sorted(kinds_in(text, "fuels"), key=lambda match: match[0])]
    if len({kind.key for kind in named}) > 1:
        return Kind(named[0].key, "It is the first of several fuels.")
    return named[0] if named else None
