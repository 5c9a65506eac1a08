"""The words of a header or a cell, and what they mean."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import groupby

from seamargin.bundled import table

# Letters that Unicode does not take apart, and signs that stand for a word.
_PLAIN = str.maketrans({"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "ı": "i", "đ": "d", "%": " pct ", "$": " usd "})
_ACCENT = re.compile("[\u0300-\u036f]")
CJK = "\u3005\u3041-\u3096\u30a1-\u30fa\u30fc\u3400-\u9fff\uac00-\ud7a3"
"""For a character class: the letters of Chinese, Japanese and Korean, whose words are not set apart by spaces."""
_CJK_RUN = re.compile(f"[{CJK}]+")
_SPACED_OUT = re.compile(rf"(?<![{CJK}])[{CJK}](?:\s+[{CJK}])+(?![{CJK}])")  # "合 计", to fill its cell
_WORD = re.compile(rf"[{CJK}]+|[^\W\d_{CJK}]+|\d+")
_LISTS = ("blank", "summary", "note")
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
        # Composed again, or Hangul and voiced kana would stay in pieces.
        text = unicodedata.normalize("NFC", _ACCENT.sub("", unicodedata.normalize("NFKD", text)))
        text = _SPACED_OUT.sub(lambda match: "".join(match[0].split()), text)
    return _joined().sub(lambda match: re.sub("[ -]", "", match[0]), text.casefold().translate(_PLAIN))


@cache
def _joined() -> re.Pattern[str]:
    phrases = "|".join(table("sheet_words")["joined"]).replace(" ", "[ -]")
    return re.compile(rf"\b(?:{phrases})\b")


def plain_words(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def is_cjk(word: str) -> bool:
    return bool(_CJK_RUN.match(word))


def _listed(words: str) -> list[str]:
    return [fold(word) for word in words.split()]


@cache
def word_list(name: str) -> frozenset[str]:
    lists = (table("sheet_words")[name], *(language.get(name, "") for language in table("sheet_languages").values()))
    return frozenset(_listed(" ".join(lists)))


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
    return {word: units()[key] for key, entry in table("sheet_units").items() for word in _listed(entry["words"])}


@cache
def vocabulary() -> dict[str, frozenset[str]]:
    """Each known word's meanings. A unit means "unit_" and its measure."""
    known = {word: frozenset({f"unit_{unit.measure}"}) for word, unit in unit_words().items()}
    for meanings in (table("sheet_words")["meanings"], *table("sheet_languages").values()):
        for meaning, words in meanings.items():
            for word in () if meaning in _LISTS else _listed(words):
                known[word] = known.get(word, frozenset()) | {meaning}
    return known


@lru_cache(maxsize=4096)
def header_words(text: str) -> tuple[str, ...]:
    """A header's words, with phrases joined and compounds split as the vocabulary has them."""
    text = _TONNES_A_DAY.sub("tday", _SEA_MARGIN.sub("sea margin", INDEX_UNIT.sub(" gtnm ", text)))
    camel_parts = {fold(word): _CAMEL_PART.findall(word) for word in _WORD.findall(text) if word.isascii()}
    words: list[str] = []
    for word in _join_phrases([part for run in plain_words(text) for part in _cut(run)]):
        if is_cjk(word):
            words.append(word)
        elif parts := _split_compound(word):
            words += parts
        else:
            words += _join_phrases([fold(part) for part in camel_parts.get(word) or [word]])
    return tuple(words)


def _cut(run: str) -> list[str]:
    """Cuts Chinese, Japanese or Korean into the fewest known words that leave the least unknown."""
    if not is_cjk(run) or len(run) > _LONGEST_COMPOUND:
        return [run]
    known = vocabulary()
    # For each start of the run: its unknown letters, its number of parts, and the parts.
    best: list[tuple[int, int, tuple[str, ...]]] = [(0, 0, ())]
    for end in range(1, len(run) + 1):
        ways = (
            (unknown + (0 if run[at:end] in known else end - at), count + 1, (*parts, run[at:end]))
            for at, (unknown, count, parts) in enumerate(best)
        )
        best.append(min(ways))
    # A single letter beside unknown ones is a part of their word: the 长 of 长江 is no length.
    words: list[str] = []
    for loose, group in groupby(best[-1][2], key=lambda part: len(part) == 1 or part not in known):
        parts = list(group)
        words += ["".join(parts)] if loose and any(part not in known for part in parts) else parts
    return words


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
