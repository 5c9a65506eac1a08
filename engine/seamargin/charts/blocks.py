"""The parts that a report is made of. All text is plain, never markup."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from seamargin.charts.description import Chart, Colour, Table
from seamargin.inputs.study import Study
from seamargin.inputs.tender import Tender
from seamargin.inputs.vessel import Vessel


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


@dataclass(frozen=True)
class Finding:
    label: str
    value: str
    unit: str
    design: str


@dataclass(frozen=True)
class Findings:
    """A few large figures side by side."""

    each: tuple[Finding, ...]


@dataclass(frozen=True)
class Listing:
    table: Table
    headings: Mapping[int, str] = field(default_factory=dict)
    """By the row that each stands above."""
    strong: Collection[int] = ()
    """The rows that are results or totals."""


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


Figure = Chart | RouteMap
Block = Paragraph | Subheading | Notice | Findings | Listing | Figure


@dataclass(frozen=True)
class Chapter:
    title: str
    blocks: tuple[Block, ...]
    one_page: bool = False

    @property
    def dispensable(self) -> list[Block]:
        """What a chapter of one page gives up, in this order, sooner than run over: later tables, then figures."""
        tables = [block for block in self.blocks if isinstance(block, Listing)]
        return [*tables[:0:-1], *(block for block in self.blocks if isinstance(block, Chart))] if self.one_page else []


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


def headings_of(groups: Sequence[str]) -> dict[int, str]:
    """A heading wherever the rows' group changes."""
    return {row: group for row, group in enumerate(groups) if row == 0 or group != groups[row - 1]}
