"""An analysis, declared once. The window, the workbook, the terminal, the JSON and the report all read this."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Generic, TypeVar

from seamargin.charts.blocks import Block
from seamargin.charts.description import Chart, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.record import Record, declared_fields
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection, Tender
from seamargin.results.result import DesignResult, StudyResult

Answer = TypeVar("Answer")
Content = TypeVar("Content", covariant=True)
Picks = Mapping["Option", object]


@dataclass(frozen=True)
class Inputs:
    """Fields of the record at `path`: those named, or else its group of that title."""

    title: str
    record: type[Record]
    path: FieldPath
    only: Sequence[str] = ()

    @property
    def names(self) -> Sequence[str]:
        return self.only or [name for name, field in declared_fields(self.record).items() if field.group == self.title]


def input_groups(record: type[Record], path: FieldPath, *titles: str) -> tuple[Inputs, ...]:
    return tuple(Inputs(title, record, path) for title in titles)


@dataclass(frozen=True, eq=False)
class Option:
    """A way to look at an analysis. It belongs to the window, not to the study; exports take the default."""

    label: str
    choices: Callable[[StudyResult], Sequence[tuple[str, object]]]
    default: object = None
    offered: Callable[[Study], Collection[object]] | None = None
    """The choices that the window has, if not all."""

    def in_window(self, result: StudyResult) -> list[tuple[str, object]]:
        return [each for each in self.choices(result) if not self.offered or each[1] in self.offered(result.study)]


def fixed_option(label: str, choices: Mapping[Any, str], default: object = None) -> Option:
    listed = [(text, value) for value, text in choices.items()]
    return Option(label, lambda _: listed, listed[0][1] if default is None else default)


DESIGN = Option("Design", lambda result: [(design.name, design) for design in result.shown])
"""The chosen design in the window, and the base design in an export."""


@dataclass(frozen=True, eq=False)
class Look(Generic[Content]):
    key: str
    page: str | None
    """In the window, where looks with one page stand under one another. None if it is only exported."""
    make: Callable[..., Content]
    """Of the analysis's answer, and then of each option's value."""
    options: Sequence[Option] = ()
    _: KW_ONLY
    sheet: Sheet | None = None
    """The workbook's, still empty. Looks that name one sheet share it."""
    each: Option | None = None
    """The workbook has one for each of this option's choices."""
    only: Sequence[object] = ()
    """Or for these of them."""
    when: Callable[..., object] = lambda *_: True
    """Whether it is exported; of the same as `make`."""
    height: int = 1
    """Its share of the page."""
    beside: bool = False
    """It stands to the right of the look before it."""
    in_window: Callable[[Any, Study], object] = lambda content, _: content
    """What the window shows of it; None for nothing."""


@dataclass(frozen=True, eq=False, kw_only=True)
class TableLook(Look[Table]):
    printed: bool | Callable[..., object] = False
    """By `seamargin run`; a function is of the same as `make`."""
    titled: bool = False
    """The window says its title too, since that names a design or a choice."""
    sortable: bool = False
    long: bool = False
    """Its page scrolls as a whole, as any page of more than two rows does."""


@dataclass(frozen=True, eq=False, kw_only=True)
class ChartsLook(Look[Sequence[Chart]]):
    columns: int = 2
    noted: bool = True
    """The window shows the longest of their notes."""


@dataclass(frozen=True, eq=False, kw_only=True)
class WordsLook(Look[str]):
    """A verdict above a page. In the workbook it leads the note of the sheet's first table."""

    warns: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Analysis(Generic[Answer]):
    key: str
    title: str
    compute: Callable[..., Answer]
    """Of the workings, and then of each option's value."""
    options: Sequence[Option] = ()
    looks: Sequence[Look[Any]] = ()
    inputs: Sequence[Inputs] = ()
    live: bool = False
    """Quick enough to follow a drag; any other is worked out on another thread."""
    applies: Callable[[StudyResult], object] = lambda _: True
    """Whether the workbook and the terminal have it."""
    asked_for: Callable[[Study], bool] = lambda _: True
    """Whether the window has its pages."""
    sheets: Callable[[Answer], Iterable[Sheet]] | None = None
    """Beside those of its looks, for a subject whose page is a class of its own."""
    data: Callable[["Workings", DesignResult], object] | None = None
    """What the JSON has under its key, for each design."""
    section: ReportSection | None = None
    report: Callable[["Workings"], Iterable[Block]] | None = None
    """Its part of that section, if that is not the tables and charts of its sheets."""
    leads: int = 0
    """In its section, the higher go first."""


class Workings:
    """The answers for one result, each worked out once."""

    def __init__(self, result: StudyResult) -> None:
        self.result, self.study = result, result.study
        self._answers: dict[tuple[object, ...], Any] = {}

    def of(self, analysis: Analysis[Answer], picks: Picks | None = None) -> Answer:
        values = self._values(analysis.options, picks or {})
        if (analysis, *values) not in self._answers:
            self._answers[analysis, *values] = analysis.compute(self, *values)
        return self._answers[analysis, *values]

    def for_cover(self, tender: Tender) -> "Workings":
        """With the same answers, on which a cover has no bearing."""
        other = copy(self)
        other.study = self.study.model_copy(update={"tender": tender})
        return other

    def arguments(self, analysis: Analysis[Any], look: Look[Any], picks: Picks | None = None) -> tuple[object, ...]:
        """Of the look's functions."""
        return self.of(analysis, picks), *self._values(look.options, picks or {})

    def exported(self, analysis: Analysis[Any]) -> Iterator[tuple[Sheet, Any]]:
        """Each table, set of charts or verdict that goes to a sheet, with that sheet."""
        for look in analysis.looks:
            if look.sheet is None:
                continue
            cases: list[Picks] = [{}]
            if each := look.each:
                cases = [{each: value} for value in look.only or [value for _, value in each.choices(self.result)]]
            for picks in cases:
                if look.when(*(arguments := self.arguments(analysis, look, picks))):
                    yield look.sheet, look.make(*arguments)

    def _values(self, options: Sequence[Option], picks: Picks) -> list[object]:
        return [picks.get(option, self.result.base if option is DESIGN else option.default) for option in options]


def the_result(workings: Workings) -> StudyResult:
    """The `compute` of an analysis that only shows what is worked out already."""
    return workings.result


def filled(begun: Iterable[Sheet], contents: Iterable[tuple[Sheet, Any]]) -> list[Sheet]:
    """Those sheets and any further ones, each with the tables, charts and verdicts that name it."""
    sheets, verdict = {sheet.name: sheet for sheet in begun}, ""
    for empty, content in contents:
        sheet = sheets.get(empty.name, empty)
        if isinstance(content, str):
            verdict = content.strip()
        elif isinstance(content, Table):
            table, verdict = replace(content, note=f"{verdict} {content.note}") if verdict else content, ""
            sheets[sheet.name] = replace(sheet, tables=(*sheet.tables, table))
        else:
            sheets[sheet.name] = replace(sheet, charts=(*sheet.charts, *content))
    return list(sheets.values())
