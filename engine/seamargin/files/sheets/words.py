"""The words of a header or a cell, and what they mean."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from seamargin.bundled import table

# Letters that Unicode does not take apart, and signs that stand for a word.
_PLAIN = str.maketrans({"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "ı": "i", "đ": "d", "%": " pct ", "$": " usd "})
_ACCENT = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[^\W\d_]+|\d+")
_CAMEL_PART = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
INDEX_UNIT = re.compile(
    r"(?<![a-z])g(?:r|rams?)?[ ._-]*(?:co[2₂])?[ _]*(?:[/._]|per)[ _(]*(?:tonnes?|tons?|dwt|gt|t)[ ·*./_×x-]*"
    r"(?:nmi?|n?\.? ?miles?|sm)(?![a-z])",
    re.IGNORECASE,
)
"""The many spellings of gCO₂/t·nm, whose words would each mean something else."""
# Single letters, which as a phrase of the vocabulary would be found in "ship's M/E" or taken for the draught Td.
_SEA_MARGIN = re.compile(r"(?<![\w'’/])s[./]? ?m(?![\w/])", re.IGNORECASE)
_TONNES_A_DAY = re.compile(r"\bt ?/ ?d\b", re.IGNORECASE)
_LONGEST_PHRASE = 5
_LONGEST_COMPOUND = 60


@dataclass(frozen=True)
class Unit:
    key: str
    label: str
    measure: str
    factor: float
    """To the field's own unit."""
    imperial: str | None
    doubt: str | None


def fold(text: str) -> str:
    """In lower case and without accents."""
    if not text.isascii():
        text = _ACCENT.sub("", unicodedata.normalize("NFKD", text))
    return text.casefold().translate(_PLAIN)


def plain_words(text: str) -> list[str]:
    return _WORD.findall(fold(text))


@cache
def word_list(name: str) -> frozenset[str]:
    return frozenset(fold(table("sheet_words")[name]).split())


def is_blank(text: str) -> bool:
    """Whether a cell says that there is no value: nothing, a dash, "n/a"."""
    letters = "".join(plain_words(text))
    return not letters or letters in word_list("blank")


@cache
def units() -> dict[str, Unit]:
    return {
        key: Unit(
            key, entry.get("label", key), entry["measure"], entry["factor"], entry.get("imperial"), entry.get("doubt")
        )
        for key, entry in table("sheet_units").items()
    }


@cache
def unit_words() -> dict[str, Unit]:
    return {word: units()[key] for key, entry in table("sheet_units").items() for word in fold(entry["words"]).split()}


@cache
def vocabulary() -> dict[str, frozenset[str]]:
    """Each known word's meanings. A unit means "unit_" and its measure."""
    known = {word: frozenset({f"unit_{unit.measure}"}) for word, unit in unit_words().items()}
    for meaning, words in table("sheet_words")["meanings"].items():
        for word in fold(words).split():
            known[word] = known.get(word, frozenset()) | {meaning}
    return known


@lru_cache(maxsize=4096)
def header_words(text: str) -> tuple[str, ...]:
    """A header's words, with phrases joined and compounds split as the vocabulary has them."""
    text = _TONNES_A_DAY.sub("tday", _SEA_MARGIN.sub("sea margin", INDEX_UNIT.sub(" gtnm ", text)))
    camel_parts = {fold(word): _CAMEL_PART.findall(word) for word in _WORD.findall(text) if word.isascii()}
    words: list[str] = []
    for word in _join_phrases(plain_words(text)):
        if parts := _split_compound(word):
            words += parts
        else:
            words += _join_phrases([fold(part) for part in camel_parts.get(word) or [word]])
    return tuple(words)


def _join_phrases(words: list[str]) -> list[str]:
    joined, start = [], 0
    while start < len(words):
        ends = range(min(len(words), start + _LONGEST_PHRASE), start + 1, -1)
        end = next((end for end in ends if "".join(words[start:end]) in vocabulary()), start + 1)
        joined.append("".join(words[start:end]))
        start = end
    return joined


def _split_compound(word: str) -> tuple[str, ...] | None:
    """The fewest known words that spell this one."""
    if word in vocabulary():
        return (word,)
    if len(word) > _LONGEST_COMPOUND:
        return None
    spelt: dict[int, tuple[str, ...]] = {0: ()}
    for end in range(2, len(word) + 1):
        ways = [(*spelt[at], word[at:end]) for at in spelt if end - at > 1 and word[at:end] in vocabulary()]
        if ways:
            spelt[end] = min(ways, key=len)
    parts = spelt.get(len(word))
    # Short words alone spell too much by chance.
    return parts if parts and max(map(len, parts)) > 2 and len(word) >= 2.5 * len(parts) else None
