"""The parts that a report is made of. All text is plain, never markup."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from seamargin.charts.cells import deviation_colour, is_unknown
from seamargin.charts.description import Chart, Colour, Table
from seamargin.inputs.study import Study
from seamargin.inputs.tender import Tender
from seamargin.inputs.vessel import Vessel

ALARM_COLOUR, DOUBT_COLOUR = "#b8291f", "#a86400"
RESERVATION = "Concept estimate, not a verified technical file"
"""At the foot of every page."""
_KEPT_TABLES = 2


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Subheading:
    text: str


@dataclass(frozen=True)
class Notice:
    """Set apart, so that no reader misses it."""

    heading: str
    text: str
    warning: bool = False


class Emphasis(NamedTuple):
    bold: bool = False
    estimate: bool = False
    colour: str | None = None


@dataclass(frozen=True)
class Listing:
    table: Table
    headings: Mapping[int, str] = field(default_factory=dict)
    """By the row that each stands above."""
    strong: Collection[int] = ()
    """The rows that are results or totals."""
    alarming: Collection[tuple[int, int]] = ()
    """Row and column of the cells that say that something fails."""
    doubtful: Collection[tuple[int, int]] = ()
    """Likewise, that it may fail."""

    def emphasis(self, row: int, column: int) -> Emphasis:
        """Alike in the PDF, the Word file and the workbook."""
        cell, shown = (row, column), self.table.columns[column]
        warning = ALARM_COLOUR if cell in self.alarming else DOUBT_COLOUR if cell in self.doubtful else None
        return Emphasis(
            bold=warning is not None or row in self.strong,
            estimate=shown.is_estimate(row) and not is_unknown(shown.values[row]),
            colour=warning or deviation_colour(shown, row),
        )


@dataclass(frozen=True, eq=False)
class RouteMap:
    study: Study
    title: str


@dataclass(frozen=True, eq=False)
class ProfileAndPlan:
    title: str
    vessel: Vessel
    particulars: Mapping[str, float]
    """Typed or estimated, by the vessel's field names."""
    note: str = ""


Figure = Chart | RouteMap | ProfileAndPlan
Block = Paragraph | Subheading | Notice | Listing | Figure


@dataclass(frozen=True)
class Chapter:
    title: str
    blocks: tuple[Block, ...]
    one_page: bool = False

    @property
    def dispensable(self) -> list[Block]:
        """What a chapter of one page gives up, in this order, sooner than run over: charts, third and later tables."""
        tables = [block for block in self.blocks if isinstance(block, Listing)][_KEPT_TABLES:]
        return [*(block for block in self.blocks if isinstance(block, Chart)), *tables[::-1]] if self.one_page else []


@dataclass(frozen=True, kw_only=True)
class Report:
    title: str
    subtitle: str
    tender: Tender
    facts: Mapping[str, str]
    """For the cover: client, date and so on."""
    edition: str
    """Revision and date, for the foot of each page."""
    standing: Notice
    """What the report is, and what it is not."""
    program: str
    colours: Mapping[str, Colour]
    """Of the designs, by name."""
    chapters: tuple[Chapter, ...]


def numbered(chapter: Chapter, number: int) -> Iterator[tuple[Block, str]]:
    """Tables and figures are each counted within their chapter, as "2.1". Other blocks have no number."""
    tables, figures = count(1), count(1)
    for block in chapter.blocks:
        counter = tables if isinstance(block, Listing) else figures if isinstance(block, Figure) else None
        yield block, f"{number}.{next(counter)}" if counter else ""


def headings_of(groups: Sequence[str]) -> dict[int, str]:
    """A heading wherever the rows' group changes."""
    return {row: group for row, group in enumerate(groups) if row == 0 or group != groups[row - 1]}
