"""Which fields a header could name, by its words and its unit alone."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from seamargin.bundled import table
from seamargin.files.sheets.words import Unit, header_words, is_cjk, unit_words, vocabulary
from seamargin.inputs.fleet import SHIP_FIELDS

LONGEST_HEADER = 200
_SURE_SCORE = 8
_FIELD_NAME_SCORE = 30
_UNKNOWN_WORD_COST = 3
_ALWAYS_ALLOWED = frozenset({"filler", "ship"})
_SOMETHING_ELSE = frozenset({"other", "auxiliary", "generator"})
_LOOK_ALIKES = {"в": "b", "т": "t", "н": "h", "β": "b", "τ": "t"}  # Symbols typed on a Russian or Greek keyboard.


@dataclass(frozen=True)
class Heading:
    """What stands above one column."""

    text: str
    unit: str = ""
    """From a row of units."""
    group: str = ""
    """From a cell over several columns."""
    surely_grouped: bool = False
    """False if the group's cell stands to the left, and may not reach this far."""


@dataclass(frozen=True)
class Match:
    field: str
    score: float
    sure: bool
    """The header settles it, whatever the values."""
    unit: Unit | None = None
    doubts: tuple[str, ...] = ()

    @property
    def by_field_name(self) -> bool:
        return self.score == _FIELD_NAME_SCORE


def field_rules() -> dict[str, dict[str, Any]]:
    return table("sheet_fields")


def measure_of(field: str | None) -> str | None:
    """Such as "length"; None for a field that has no units, or for no field."""
    return field_rules().get(field or "", {}).get("measure")


def meanings_of(text: str) -> frozenset[str]:
    return frozenset().union(*(vocabulary().get(word, ()) for word in header_words(text[:LONGEST_HEADER])))


def heading_matches(heading: Heading) -> tuple[Match, ...]:
    text = f"{heading.text} {heading.unit}"
    alone = header_matches(text)
    if not heading.group:
        return alone
    # A group's unknown words, such as "Performance", say nothing against the columns under it.
    known = [word for word in header_words(heading.group) if word in vocabulary()]
    if together := header_matches(" ".join([*known, text]) if heading.text else f"{heading.group} {text}"):
        return together
    if not meanings_of(heading.group) & _SOMETHING_ELSE:
        return alone
    if heading.surely_grouped:
        return ()
    doubt = f'It may belong under "{heading.group}".'
    return tuple(replace(match, score=match.score - 3, sure=False, doubts=(*match.doubts, doubt)) for match in alone)


@lru_cache(maxsize=4096)
def header_matches(text: str) -> tuple[Match, ...]:
    if len(text) > LONGEST_HEADER or not (words := header_words(text)):
        return ()
    matches = _matches(words) or _matches_in_one_language(words)
    if any(match.field == "design_draught_m" for match in matches):
        matches = tuple(match for match in matches if match.field != "draught_m")
    # A bare "fuel" is a field's name too, but may well head a consumption: it is left to the rules.
    if "_" in (name := text.strip().lower()) and name in SHIP_FIELDS:
        unit = next((match.unit for match in matches if match.field == name), None)
        return (Match(name, _FIELD_NAME_SCORE, sure=True, unit=unit),)
    return matches


def _matches(words: tuple[str, ...]) -> tuple[Match, ...]:
    return tuple(match for field, rule in field_rules().items() for match in _match(field, rule, words))


def _script(word: str) -> str:
    return "CJK" if is_cjk(word) else unicodedata.name(word[0], "").partition(" ")[0]


def _matches_in_one_language(words: tuple[str, ...]) -> tuple[Match, ...]:
    """Words in a script of which none is known are likely a translation of the rest."""
    telling = (word for word in words if word in vocabulary() and word not in unit_words())
    scripts = {_script(word) for word in telling}
    foreign = [word for word in words if word.isalpha() and word not in vocabulary() and _script(word) not in scripts]
    if not scripts or not foreign:
        return ()
    doubt = f'"{" ".join(foreign)}" in its header was not understood.'
    return tuple(
        replace(match, score=match.score - _UNKNOWN_WORD_COST, sure=False, doubts=(*match.doubts, doubt))
        for match in _matches(tuple(word for word in words if word not in foreign))
    )


def _without_symbols(words: list[str], rule: dict[str, Any]) -> list[str]:
    """Drops the symbol that only repeats the field's name, as in "Draught T (m)"."""
    symbols = rule.get("symbols", ())
    kept = [
        word
        for word in words
        if _LOOK_ALIKES.get(word, word) not in symbols or (word in vocabulary() and word not in unit_words())
    ]
    meanings = frozenset().union(*(vocabulary().get(word, ()) for word in kept))
    named = any(meanings.issuperset(form.split()) for form in rule["forms"] if not form.startswith("unit_"))
    return kept if named else words


def _match(field: str, rule: dict[str, Any], words: tuple[str, ...]) -> Iterator[Match]:
    symbol = words[0] if words[0] in rule.get("symbols", ()) else None
    rest = [word for word in words[bool(symbol) :] if word in vocabulary() or not word.isdigit()]
    if "symbols" in rule:
        rest = _without_symbols(rest, rule)
    unknown = [word for word in rest if word not in vocabulary()]
    meanings = frozenset().union(*(vocabulary().get(word, ()) for word in rest))
    forms = {form: score for form, score in rule["forms"].items() if meanings.issuperset(form.split())}
    if symbol and all(form.startswith("unit_") for form in forms):
        forms = {symbol: rule["symbols"][symbol]}
    if not forms:
        return
    form = max(forms, key=forms.__getitem__)
    modifiers, measure = rule.get("with", {}), rule.get("measure")
    extra = meanings - set(form.split()) - _ALWAYS_ALLOWED - {f"unit_{measure}"}
    if not extra <= modifiers.keys() | {meaning for other in forms for meaning in other.split()}:
        return
    if unknown and (rule.get("strict") or forms[form] < _SURE_SCORE) and field != "ship_type":
        return
    changes = [modifiers.get(meaning, 0) for meaning in extra] + [-_UNKNOWN_WORD_COST] * len(unknown)
    doubts = [doubt for key, doubt in rule.get("doubts", {}).items() if key == form or key in extra - forms.keys()]
    if unknown and field != "ship_type":
        doubts.append(f'"{" ".join(unknown)}" in its header was not understood.')
    stated = [unit for word in rest if (unit := unit_words().get(word)) and unit.measure == measure]
    # "Horsepower (PS)": the plain unit says more than the doubtful one.
    unit = min(stated, key=lambda unit: unit.imperial is not None, default=None)
    sure = forms[form] >= _SURE_SCORE and min(changes, default=0) >= 0
    yield Match(field, forms[form] + sum(changes), sure, unit, tuple(doubts))
