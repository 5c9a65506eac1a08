"""What a sheet of a workbook holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from seamargin.charts.description import Chart, Table

CHART_DATA = "Chart data"
"""The last sheet of a workbook with charts."""
SCREEN_ROWS = 40
"""What stands under a table longer than this is easily missed."""


@dataclass(frozen=True)
class Formula:
    """A cell that the spreadsheet works out. No text ever becomes one, whatever it starts with."""

    text: str
    """Without the leading "=", and with "{row}" for the cell's own row number."""


class Link(str):
    """The name of a sheet, in a cell that leads to it."""


class Place(NamedTuple):
    """Values of a sheet's tables, counted from 0: one cell, or with no row a whole column."""

    table: int
    column: int
    row: int | None = None


@dataclass(frozen=True)
class Sheet:
    """Tables one under another, then charts. After long tables the charts get a sheet of their own."""

    name: str
    tables: tuple[Table, ...] = ()
    charts: tuple[Chart, ...] = ()
    filters: bool = True
    """For a single table whose rows are alike, and so can be sorted."""
    names: Mapping[str, Place] = field(default_factory=dict)
    """What the workbook's formulas call these cells."""
    holds: str = ""
    """Its line in the contents."""


def parted(sheet: Sheet) -> tuple[Sheet, ...]:
    """The one or two worksheets that it is written as."""
    if sheet.charts and sum(map(len, sheet.tables)) > SCREEN_ROWS:
        return replace(sheet, charts=()), Sheet(
            f"{sheet.name} charts", charts=sheet.charts, holds=f"The charts of {sheet.name}"
        )
    return (sheet,)
