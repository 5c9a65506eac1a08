"""The window speaks to the one who types; the report's reader has no fields to fill."""

import re
from collections.abc import Iterable
from dataclasses import replace

from seamargin.charts.blocks import Block, Listing
from seamargin.charts.description import Chart, Column
from seamargin.inputs.route import Leg, Section
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.inputs.waterway import Waterway

_ON_PAPER = {"untyped": "estimated", "typed": "stated", "Typed": "Stated"}
_WORDS = "|".join(rf"\b{re.escape(words)}(?!\w)" for words in _ON_PAPER)


class Wording:
    def __init__(self, study: Study) -> None:
        sections = (section for leg in study.route.legs for section in leg.sections)
        named: tuple[Iterable[Vessel | SeaState | Leg | Section | Waterway], ...]
        named = (study.designs, study.seas, study.route.legs, sections, study.waterways)
        names = {each.name for group in named for each in group}
        at_risk = sorted((name for name in names if re.search(_WORDS, name)), key=len)
        self._kept = {name: name for name in reversed(at_risk)}
        self._pattern = re.compile("|".join((*map(re.escape, self._kept), _WORDS)))

    def text(self, text: str) -> str:
        """The names in the study stay as they are."""
        return self._pattern.sub(lambda match: self._kept.get(match[0]) or _ON_PAPER[match[0]], text)

    def block(self, block: Block) -> Block:
        """Paragraphs are written for the report, or by the study's author."""
        if isinstance(block, Listing):
            columns = tuple(map(self._column, block.table.columns))
            return replace(block, table=replace(block.table, columns=columns, note=self.text(block.table.note)))
        return replace(block, note=self.text(block.note)) if isinstance(block, Chart) else block

    def _column(self, column: Column) -> Column:
        values = [self.text(cell) if isinstance(cell, str) else cell for cell in column.values]
        return replace(column, label=self.text(column.label), values=values)
