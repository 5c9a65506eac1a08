"""Characters that no installed font has. They are reported, and printed as their numbers in place of boxes."""

import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import Any, TypeVar

import numpy as np
from PySide6.QtGui import QTextLayout

from seamargin.charts.blocks import Listing, ProfileAndPlan, Report, RouteMap, numbered
from seamargin.charts.description import Bars, Points
from seamargin.inputs.record import Record
from seamargin.inputs.study import Study
from seamargin.inputs.tender import Tender
from seamargin_gui.drawing.look import Look

_Part = TypeVar("_Part")
_PRINTED = {Study: ("route",), Tender: ("office",), ProfileAndPlan: ("title", "note")}
"""Of these, only some fields reach the paper."""
_MOST_CHARACTERS, _MOST_PLACES = 8, 6


@cache
def has_glyph(character: str) -> bool:
    if character.isascii() or unicodedata.category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp"):
        return True  # or needs none
    layout = QTextLayout(character, Look.for_print().text.font)
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(0 not in run.glyphIndexes() for run in layout.glyphRuns())


def printable(part: _Part) -> _Part:
    """A report or a figure, with a stand-in for each character that would be a box."""
    return _rewritten(part, lambda text: "".join(map(_stand_in, text)))


def _stand_in(character: str) -> str:
    if unicodedata.category(character) in ("Cc", "Cs") and character != "\n":
        return " "
    return character if has_glyph(character) else f"[{_code(character)}]"


def _code(character: str) -> str:
    return f"U+{ord(character):04X}"


def missing_glyphs_warning(reports: Sequence[Report]) -> str:
    """Which characters, and where. Empty if all can be printed."""
    found = [(place, _lacking(part)) for report in reports for place, part in _places(report)]
    if not (characters := list(dict.fromkeys(each for _, lacking in found for each in lacking))):
        return ""
    places = list(dict.fromkeys(place for place, lacking in found if lacking))
    # The message itself can show such a character only as a box.
    named = [f"{_code(each)} {unicodedata.name(each, '').title()}".strip() for each in characters]
    return (
        f"No font on this computer has: {_some(named, _MOST_CHARACTERS)}.\n\n"
        f"Where: {_some(places, _MOST_PLACES)}.\n\n"
        f"The PDF and the figures show each by its number, as {_stand_in(characters[0])}. Word and Excel keep the "
        "text as typed. Change the text, or install a font for its script and start Seamargin again."
    )


def _some(words: Sequence[str], most: int) -> str:
    return "; ".join(words[:most]) + (f"; and {len(words) - most} more" if len(words) > most else "")


def _places(report: Report) -> Iterator[tuple[str, object]]:
    yield "the title", report.title
    yield from ((f'"{label}" on the cover', text) for label, text in report.facts.items())
    yield "the subtitle", report.subtitle
    yield from ((f'the name of the design "{printable(name)}"', name) for name in report.colours)
    for number, chapter in enumerate(report.chapters, 1):
        for block, label in numbered(chapter, number):
            if label:
                kind = "table" if isinstance(block, Listing) else "map" if isinstance(block, RouteMap) else "figure"
                yield f"a {kind} under {chapter.title}", block
            else:
                yield f"the text under {chapter.title}", block


def _lacking(part: object) -> list[str]:
    lacking: list[str] = []

    def note(text: str) -> str:
        lacking.extend(each for each in text if not has_glyph(each))
        return text

    _rewritten(part, note)
    return lacking


def _rewritten(part: Any, rewrite: Callable[[str], str]) -> Any:
    """The same object, wherever none of its text changes."""
    if isinstance(part, str):
        plain = part.isascii() and part.isprintable()
        return part if plain or (text := rewrite(part)) == part else text
    if isinstance(part, Mapping):
        pairs = list(part.items())
        return part if (new := _rewritten(pairs, rewrite)) is pairs else dict(new)
    if isinstance(part, list | tuple) or (isinstance(part, np.ndarray) and part.dtype.kind in "UO"):
        old = list(part)
        new = tuple(_rewritten(each, rewrite) for each in old)
        return part if all(a is b for a, b in zip(old, new, strict=True)) else new
    held = {name: getattr(part, name) for name in _printed_fields(part)}
    if not (changes := {name: new for name, old in held.items() if (new := _rewritten(old, rewrite)) is not old}):
        return part
    # Unchecked, since a stand-in may make a name longer than one that can be typed.
    return part.model_copy(update=changes) if isinstance(part, Record) else replace(part, **changes)


def _printed_fields(part: object) -> Sequence[str]:
    if type(part) in _PRINTED:
        return _PRINTED[type(part)]
    if is_dataclass(part):
        return [each.name for each in fields(part) if each.name != "names" or not isinstance(part, Points | Bars)]
    return list(type(part).model_fields) if isinstance(part, Record) else ()
