"""Where the rules' constants come from, and how well each is checked."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple

from seamargin.bundled import table

TABLES = ("eedi_lines", "eedi_phases", "eedi_terms", "eexi", "cii", "minimum_power", "fuels", "blends")


class Source(NamedTuple):
    source: str
    date: date
    checked: str


def term_rule(name: str) -> dict[str, Any]:
    return table("eedi_terms")[name]


def unverified(*rules: Mapping[str, Any]) -> tuple[str, ...]:
    """The sources of those rules whose figures have been seen neither in the text nor in an implementation."""
    return tuple(rule["source"] for rule in rules if rule["checked"] == "unverified")


def all_sources() -> list[Source]:
    return list(dict.fromkeys(source for name in TABLES for source in _sources_in(table(name))))


def _sources_in(entry: Mapping[str, Any]) -> Iterator[Source]:
    if "source" in entry:
        yield Source(entry["source"], entry["date"], entry["checked"])
    for part in entry.values():
        if isinstance(part, dict):
            yield from _sources_in(part)
